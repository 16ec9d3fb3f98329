"""The parameters that `apply` and `applyraster` share."""

from __future__ import annotations

from qgis.core import QgsProcessingParameterField

from ...core.transformations.distribution import METHODS
from ...gis.messages.language import tr
from ...gis.messages.terms import DISTRIBUTION_NAMES
from ...gis.moving.move_settings import MeasureFields, MoveSettings, ZValues
from ..framework import declare
from ..framework.correlation_length import correlation_length
from ..framework.declare import Parameter
from ..framework.job import Job


def inverse() -> Parameter:
    return declare.flag(
        "INVERSE", tr("Inverse"), tr("Go from the target system back to the source.")
    )


def distribution() -> list[Parameter]:
    methods = [tr(DISTRIBUTION_NAMES[method]) for method in (None, *METHODS)]
    help_ = tr(
        "Makes control points land on their targets, with their neighbourhood following. "
        "Multiquadric is a good first choice: smooth, and bounded outside the control points. The "
        "thin-plate spline is smoothest, but grows without bound outside them. Inverse distance "
        "never overshoots, but is flat at each point. The correlated mean keeps a cluster of "
        "points from outweighing a single one. The last two level off to a mean residual far "
        "outside."
    )
    smoothing = tr(
        "The polynomials smooth noisy control points, which then do not land exactly; they grow "
        "fast outside them. “Compare models” names the method that does best."
    )
    return [
        declare.choice("DISTRIBUTE", tr("Distribute residuals"), methods, f"{help_} {smoothing}"),
        correlation_length(),
    ]


def z_values() -> Parameter:
    return declare.choice(
        "Z_VALUES",
        tr("Z values"),
        [tr("Automatic"), tr("Transform"), tr("Keep"), tr("Convert the unit")],
        tr(
            "Automatic keeps Z where the transformation says nothing about it, as with levelled "
            "heights under a datum shift, and transforms it otherwise."
        )
        + " "
        + tr(
            "Under a 2D transformation, “Convert the unit” takes Z from the source's unit to the "
            "target's, as from millimetres to metres. From DXF to DXF, Automatic does that too."
        ),
    )


def crs_rules() -> list[Parameter]:
    return [
        declare.flag(
            "IGNORE_CRS",
            tr("Ignore the layer's CRS"),
            tr(
                "Take the coordinates as they stand. Otherwise a layer in another CRS than the "
                "transformation starts from is reprojected first."
            ),
        ),
        declare.crs(
            "OUTPUT_CRS",
            tr("Output CRS"),
            tr(
                "The result is reprojected to it. If the transformation names no CRS, it is "
                "assigned."
            ),
        ),
    ]


def move_settings(job: Job, with_z: bool = True) -> MoveSettings:
    return MoveSettings(
        job.record(),
        job.flag("INVERSE"),
        (None, *METHODS)[job.choice("DISTRIBUTE")],
        job.number("CORRELATION_LENGTH"),
        job.flag("IGNORE_CRS"),
        job.crs("OUTPUT_CRS"),
        job.context.transformContext(),
        ZValues(job.choice("Z_VALUES") if with_z else 0),
    )


def measures() -> list[Parameter]:
    def fields(name: str, label: str, help_: str) -> Parameter:
        return declare.with_help(
            QgsProcessingParameterField(
                name, label, None, "INPUT", allowMultiple=True, optional=True
            ),
            help_,
        )

    return [
        fields(
            "ANGLE_FIELDS",
            tr("Fields with directions"),
            tr(
                "In degrees, clockwise from north, as QGIS rotates symbols. "
                "They turn with the features."
            ),
        ),
        declare.flag(
            "COUNTERCLOCKWISE",
            tr("Directions run counter-clockwise from east"),
            tr("As in CAD drawings."),
        ),
        fields(
            "LENGTH_FIELDS", tr("Fields with lengths"), tr("They are scaled with the features.")
        ),
        fields("AREA_FIELDS", tr("Fields with areas"), tr("They are scaled with the features.")),
    ]


def measure_fields(job: Job) -> MeasureFields:
    def names(parameter: str) -> tuple[str, ...]:
        value = job.value(parameter) or ()
        given = value if isinstance(value, (list, tuple)) else job.text(parameter).split(";")
        return tuple(dict.fromkeys(filter(None, map(str, given))))

    return MeasureFields(
        names("ANGLE_FIELDS"),
        job.flag("COUNTERCLOCKWISE"),
        names("LENGTH_FIELDS"),
        names("AREA_FIELDS"),
    )
