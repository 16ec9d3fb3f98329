"""The Processing algorithm helmert:stakeout, whose work is done in `gis.survey`."""

from __future__ import annotations

from typing import Any

from ...gis import compat
from ...gis.messages.language import mark, tr
from ...gis.survey.sights import write_stakeout
from ..framework import declare
from ..framework.base import Algorithm
from ..framework.job import Job
from . import station


class Stakeout(Algorithm):
    """Computes the total-station readings that lead to given points."""

    NAME = "stakeout"
    TITLE = mark("Stake-out values")
    GROUP = "survey"
    PAGE = "how-to/survey.md#readings-to-points-and-back"
    TAGS = mark("stake out,set out,polar,direction,zenith angle,slope distance")
    HELP = (
        mark(
            "Adds to each point the direction, zenith angle and slope distance at which an "
            "instrument sees it. It is the exact inverse of “Points from total-station readings”."
        ),
        mark(
            "Example: choose the corners of a planned building, give the station and its "
            "orientation, and take the table to the field."
        ),
    )
    POINT_INPUTS = ("INPUT",)

    def declare(self) -> list[declare.Parameter]:
        """List the parameters and outputs, in the order of the dialog."""
        return [
            declare.layer("INPUT", tr("Points"), tr("The points to stake out.")),
            *station.station_parameters(),
            *declare.advanced(*station.height_parameters()),
            declare.sink(
                "OUTPUT",
                tr("Stake-out values"),
                compat.POINT_SOURCE,
                tr("The points, with the fields direction, zenith and distance."),
            ),
        ]

    def execute(self, job: Job) -> dict[str, Any]:
        """Read the set-up, and write the points with their readings."""
        write_stakeout(
            job.log, job.outputs, job.points("INPUT"), station.read_set_up(job), job.sink()
        )
        return {}
