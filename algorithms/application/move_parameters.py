"""Declares and reads the parameters that the three algorithms which move data have in common."""

from __future__ import annotations

from qgis.core import QgsProcessingParameterField

from ...core.transformations.distribution import METHODS
from ...gis.messages.language import tr
from ...gis.messages.terms import DISTRIBUTION_NAMES
from ...gis.moving.move_settings import NO_DISTRIBUTION, MeasureFields, MoveSettings, ZValues
from ..framework import declare
from ..framework.correlation_length import correlation_length
from ..framework.declare import Parameter
from ..framework.job import Job


def inverse() -> Parameter:
    """Declare the direction of the transformation.

    Returns
    -------
    Parameter
        The parameter INVERSE.
    """
    return declare.flag(
        "INVERSE", tr("Inverse"), tr("Go from the target system back to the source.")
    )


def distribution() -> list[Parameter]:
    """Declare the distribution of residuals.

    Returns
    -------
    list[Parameter]
        The parameters DISTRIBUTE and CORRELATION_LENGTH.
    """
    names = [tr(DISTRIBUTION_NAMES[method]) for method in (*METHODS, None)]
    methods = [tr("As stored in the file"), *names]
    stored = tr("Any other choice replaces the distribution that the file stores.")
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
    help_ = f"{help_} {smoothing} {stored}"
    return [
        declare.choice("DISTRIBUTE", tr("Distribute residuals"), methods, help_),
        correlation_length(),
    ]


def chosen_distribution(job: Job) -> str | None:
    """Read the parameter DISTRIBUTE.

    Parameters
    ----------
    job : Job
        The run whose parameters are read.

    Returns
    -------
    str or None
        A method, `NO_DISTRIBUTION`, or None for the distribution that the file stores.
        `with_chosen_distribution` applies the choice to a record.
    """
    return (None, *METHODS, NO_DISTRIBUTION)[job.choice("DISTRIBUTE")]


def z_values() -> Parameter:
    """Declare the treatment of Z.

    Returns
    -------
    Parameter
        The parameter Z_VALUES, whose options are in the order of `ZValues`.
    """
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
    """Declare the treatment of the input's and the output's CRS.

    Returns
    -------
    list[Parameter]
        The parameters IGNORE_CRS and OUTPUT_CRS.
    """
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
    """Read the transformation file and the common parameters.

    Parameters
    ----------
    job : Job
        The run whose parameters are read.
    with_z : bool
        Whether the algorithm has the parameter Z_VALUES.

    Returns
    -------
    MoveSettings
        The settings, without any fields to rotate or scale.
    """
    return MoveSettings(
        record=job.record(),
        inverse=job.flag("INVERSE"),
        distribution=chosen_distribution(job),
        correlation_length=job.number("CORRELATION_LENGTH"),
        ignore_crs=job.flag("IGNORE_CRS"),
        output_crs=job.crs("OUTPUT_CRS"),
        shifts=job.context.transformContext(),
        z_values=ZValues(job.choice("Z_VALUES")) if with_z else ZValues.AUTOMATIC,
    )


def measures() -> list[Parameter]:
    """Declare the fields that are rotated and scaled with their features.

    Returns
    -------
    list[Parameter]
        The parameters ANGLE_FIELDS, COUNTERCLOCKWISE, LENGTH_FIELDS and AREA_FIELDS.
    """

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
    """Read the parameters that `measures` declares.

    Parameters
    ----------
    job : Job
        The run whose parameters are read.

    Returns
    -------
    MeasureFields
        The fields' names. Each may be given as a list, or as a text with semicolons.
    """

    def names(parameter: str) -> tuple[str, ...]:
        value = job.value(parameter) or ()
        given = value if isinstance(value, (list, tuple)) else job.text(parameter).split(";")
        return tuple(dict.fromkeys(filter(None, map(str, given))))

    return MeasureFields(
        angles=names("ANGLE_FIELDS"),
        counterclockwise=job.flag("COUNTERCLOCKWISE"),
        lengths=names("LENGTH_FIELDS"),
        areas=names("AREA_FIELDS"),
    )
