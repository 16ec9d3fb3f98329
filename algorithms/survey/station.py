"""The instrument's set-up, which `polar` and `stakeout` share."""

from __future__ import annotations

from ...gis.messages.language import tr
from ...gis.survey.sights import SetUp
from ..framework import declare
from ..framework.declare import Parameter
from ..framework.job import Job


def parameters() -> list[Parameter]:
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


def heights() -> list[Parameter]:
    return [
        declare.number(
            "INSTRUMENT_HEIGHT", tr("Instrument height"), 0.0, tr("Above the station's mark.")
        ),
        declare.number(
            "TARGET_HEIGHT",
            tr("Prism height"),
            0.0,
            tr("The target height: of the prism, above its point."),
        ),
        declare.field(
            "TARGET_HEIGHT_FIELD",
            "INPUT",
            tr("Field with the prism height"),
            tr("Overrides the number. Where the field is empty, the number counts."),
        ),
    ]


def set_up(job: Job) -> SetUp:
    unit = job.angle_unit()
    return SetUp(
        tuple(job.number(f"STATION_{axis}") for axis in "XYZ"),
        job.number("ORIENTATION") * unit.radians,
        job.number("INSTRUMENT_HEIGHT"),
        job.number("TARGET_HEIGHT"),
        job.text("TARGET_HEIGHT_FIELD"),
        unit,
    )
