"""The parameters of `fit`, and those that `estimate`, `compare` and `match` share."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsProcessingOutputNumber, QgsProcessingOutputString

from ...core.models.catalogue import MODELS
from ...gis import compat
from ...gis.messages.language import tr
from ...gis.messages.terms import HEIGHT_NAMES, MODEL_NAMES, ROBUST_NAMES
from ..framework import declare
from ..framework.declare import Parameter


def layers() -> list[Parameter]:
    id_help = tr(
        "The field that says which points belong together. Left out, it is found by its name, such "
        "as id, point_no, Punktnummer or numéro."
    )
    return [
        declare.layer(
            "SOURCE",
            tr("Source points"),
            tr(
                "The control points in the system that you come from, such as a site grid: a point "
                "layer, a table with coordinate columns, or a coordinate list."
            ),
        ),
        declare.layer(
            "TARGET",
            tr("Target points"),
            tr(
                "The same points in the system that you want to reach, in any order. For a list of "
                "pairs, or a layer of lines from source to target, choose the source again."
            ),
        ),
        declare.field("SOURCE_ID", "SOURCE", tr("Source ID field"), id_help),
        declare.field("TARGET_ID", "TARGET", tr("Target ID field"), id_help),
        *declare.advanced(
            declare.choice(
                "PAIRING",
                tr("Pairing"),
                [tr("By ID"), tr("By the order of the features")],
                tr(
                    "By order, the first source point belongs to the first target point, and so "
                    "on. That needs no IDs, but equally many points."
                ),
            )
        ),
    ]


def model() -> Parameter:
    return declare.choice(
        "MODEL",
        tr("Model"),
        [tr(MODEL_NAMES[name]) for name in MODELS],
        tr(
            "The similarity shifts, turns and scales, and keeps every shape. Choose another only "
            "for a reason; “Compare models” shows whether there is one."
        ),
    )


def tolerance() -> Parameter:
    help_ = tr(
        "The largest residual that your job allows, in target units; 0 sets none. A larger one "
        "makes the verdict red, and a suspect point within it does not."
    )
    return declare.number("TOLERANCE", tr("Tolerance"), 0.0, help_)


def weight() -> Parameter:
    help_ = tr("A field of the source points. A point twice as precise has four times the weight.")
    return declare.field("WEIGHT", "SOURCE", tr("Weight field"), help_)


def blunders() -> list[Parameter]:
    return [
        declare.choice(
            "ROBUST",
            tr("Blunders (robust method)"),
            [tr(name) for name in ROBUST_NAMES.values()],
            tr(
                "Data snooping suits a few blunders, and high breakdown blunders in up to 45% of "
                "the points. Huber keeps every point, with less weight where its residual is "
                "large."
            ),
        ),
        declare.text(
            "EXCLUDE_IDS",
            tr("Excluded points"),
            tr("IDs, separated by commas, of points that get a residual but no say."),
        ),
        declare.text(
            "CHECK_IDS",
            tr("Check points"),
            tr("IDs, separated by commas, of points that test the fit without taking part in it."),
        ),
    ]


def fixed_scale() -> Parameter:
    return declare.number(
        "FIXED_SCALE",
        tr("Known scale of the rigid model"),
        1.0,
        tr("Target units for one source unit, such as 0.3048 from feet to metres."),
        decimals=12,
    )


def mirror() -> Parameter:
    return declare.flag(
        "MIRROR",
        tr("Mirrored"),
        tr("One system is left-handed, for instance because its x points north and its y east."),
    )


def space() -> Parameter:
    return declare.choice(
        "SPACE",
        tr("Space"),
        [
            tr("Automatic"),
            tr("Layer coordinates"),
            tr("Geocentric (datum shift)"),
            tr("Local ground plane"),
        ],
        tr(
            "Layer coordinates fits the numbers as they stand. Geocentric fits a datum shift "
            "between two ellipsoids. The local ground plane is true to scale at the site's "
            "height, for a GNSS site calibration. Automatic is layer coordinates unless a "
            "layer is in degrees or in Web Mercator."
        ),
    )


def geometry() -> list[Parameter]:
    dimensions = [tr("Automatic"), "2D", "3D", *map(tr, HEIGHT_NAMES.values())]
    z_help = tr("Heights from this field replace the geometry's Z.")
    return [
        declare.choice(
            "DIMENSION",
            tr("Dimension"),
            dimensions,
            tr(
                "Automatic is 3D if both layers have heights that are not all zero. The last two "
                "treat plan and height apart, as a GNSS site calibration does."
            ),
        ),
        declare.field("SOURCE_Z", "SOURCE", tr("Source height field"), z_help),
        declare.field("TARGET_Z", "TARGET", tr("Target height field"), z_help),
        declare.text(
            "PLAN_IDS",
            tr("Plan-only points"),
            tr("IDs, separated by commas, of points that control only x and y."),
        ),
        declare.text(
            "HEIGHT_IDS",
            tr("Height-only points"),
            tr("IDs, separated by commas, of points that control only z."),
        ),
        fixed_scale(),
        declare.number(
            "HEIGHT_SCALE",
            tr("Height scale"),
            1.0,
            tr(
                "Where plan and height are fitted apart: target height units for one source "
                "height unit, such as 0.3048 from feet to metres."
            ),
            decimals=12,
        ),
        mirror(),
        space(),
        declare.crs(
            "TARGET_CRS",
            tr("Convert target points to"),
            tr("The target points are reprojected to this CRS before the fit."),
        ),
        declare.number(
            "ALPHA",
            tr("False alarm rate"),
            0.05,
            tr("The chance that any point of a clean set is flagged, however many there are."),
        ),
    ]


def solver(options: list[str]) -> Parameter:
    help_ = tr("All solvers find the same solution. The others serve as a check on the first.")
    return declare.choice("SOLVER", tr("Solver"), options, help_)


def fit_solver() -> Parameter:
    return solver([tr("Direct"), tr("Iterative (Köchle, Späth)"), tr("Linearised")])


def display() -> list[Parameter]:
    help_ = tr("The factor on the arrows' length. 0 chooses a round one that shows well.")
    return [
        declare.angle_unit(),
        declare.number("ARROW_SCALE", tr("Arrow exaggeration"), 0.0, help_),
    ]


def precisions(prefix: str) -> list[Parameter]:
    """Its first is the one number for all coordinates."""
    system = tr("Source") if prefix == "SOURCE" else tr("Target")
    sigma_help = tr(
        "For every coordinate that no field or file covers; 0 is exact. In the layer's units, or "
        "in metres for a layer in degrees."
    )
    field_help = tr("Overrides the number. Where the field is empty, the number counts.")
    fields = [
        declare.field(f"{prefix}_S{axis.upper()}", prefix, f"{system}: {label}", field_help)
        for axis in "xyz"
        for label in [tr("field with the standard deviation of {axis}", axis=axis)]
    ] + [
        declare.field(f"{prefix}_C{(a + b).upper()}", prefix, f"{system}: {label}", help_)
        for a, b in (("x", "y"), ("x", "z"), ("y", "z"))
        for label in [tr("field with the covariance of {a} and {b}", a=a, b=b)]
        for help_ in [tr("In squared units. Where the field is empty, it is 0.")]
    ]
    return [
        declare.number(f"{prefix}_SIGMA", f"{system}: {tr('standard deviation')}", 0.0, sigma_help),
        declare.number(
            f"{prefix}_SIGMA_Z",
            f"{system}: {tr('standard deviation of heights')}",
            None,
            tr("Left out, heights are as precise as x and y."),
        ),
        *fields,
        declare.file(
            f"{prefix}_COVARIANCE",
            f"{system}: {tr('covariance matrix file')}",
            tr(
                "The full matrix of a network adjustment, singular or not, with labels such as "
                "P7:x or in the order of the features. It overrides the fields and numbers."
            ),
            optional=True,
        ),
    ]


def outputs() -> list[Any]:
    numbers = {
        "POINT_COUNT": tr("Points used"),
        "OUTLIER_COUNT": tr("Outliers"),
        "REDUNDANCY": tr("Redundancy"),
        "RMSE": tr("RMSE"),
        "CHECK_RMSE": tr("RMSE of the check points"),
        "SIGMA0": tr("Standard deviation of unit weight σ₀"),
        "MAX_RESIDUAL": tr("Largest residual"),
        "SCALE": tr("Scale"),
        "VERDICT": tr("Verdict: 0 the points agree, 1 read the remarks, 2 do not use, 3 unproven"),
    }
    return [
        declare.transformation_output(),
        declare.sink(
            "RESIDUALS",
            tr("Residuals"),
            compat.POINT_SOURCE,
            tr("A point at each target, with its residual and its test."),
        ),
        declare.sink(
            "ARROWS",
            tr("Residual arrows"),
            compat.LINE_SOURCE,
            tr("An exaggerated line from each transformed source point towards its target."),
        ),
        declare.file_output(
            "REPORT",
            tr("Report"),
            tr("HTML files") + " (*.html)",
            tr("The verdict, a plot, the parameters and the tests, ready to print."),
        ),
        *(QgsProcessingOutputNumber(name, label) for name, label in numbers.items()),
        proj_output(),
    ]


def proj_output() -> QgsProcessingOutputString:
    return QgsProcessingOutputString("PROJ", tr("PROJ string"))
