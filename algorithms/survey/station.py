"""The parameters of the instrument's set-up, which helmert:polar and helmert:stakeout share."""

from __future__ import annotations

from ...gis.messages.language import tr
from ...gis.survey.sights import SetUp
from ..framework import declare
from ..framework.declare import Parameter
from ..framework.job import Job


def station_parameters() -> list[Parameter]:
    """Declare the angle unit, the station's coordinates and the orientation.

    Returns
    -------
    list of Parameter
    """
    help_ = tr("The mark that the instrument stands over.")
    labels = (tr("Station x (east)"), tr("Station y (north)"), tr("Station z (height)"))
    return [
        declare.angle_unit(),
        *(declare.number(f"STATION_{a}", label, 0.0, help_) for a, label in zip("XYZ", labels)),
        declare.number(
            "ORIENTATION",
            tr("Orientation"),
            0.0,
            tr("The bearing of the direction 0, clockwise from north."),
            decimals=8,
        ),
    ]


def height_parameters() -> list[Parameter]:
    """Declare the heights of the instrument and of the prism.

    Returns
    -------
    list of Parameter
    """
    return [
        declare.number(
            "INSTRUMENT_HEIGHT",
            tr("Instrument height"),
            0.0,
            tr("The height of the instrument above the station's mark."),
        ),
        declare.number(
            "TARGET_HEIGHT",
            tr("Prism height"),
            0.0,
            tr("The target height, which is the height of the prism above its point."),
        ),
        declare.field(
            "TARGET_HEIGHT_FIELD",
            "INPUT",
            tr("Field with the prism height"),
            tr("A prism height for each point. Where it is empty, the general one is used."),
        ),
    ]


def read_set_up(job: Job) -> SetUp:
    """Read the values of these parameters.

    Parameters
    ----------
    job : Job

    Returns
    -------
    SetUp
    """
    unit = job.angle_unit()
    return SetUp(
        station=tuple(job.number(f"STATION_{axis}") for axis in "XYZ"),
        orientation=job.number("ORIENTATION") * unit.radians,
        instrument_height=job.number("INSTRUMENT_HEIGHT"),
        target_height=job.number("TARGET_HEIGHT"),
        target_height_field=job.text("TARGET_HEIGHT_FIELD"),
        unit=unit,
    )
