"""The Processing algorithm helmert:intersect, whose work is done in `gis.survey`."""

from __future__ import annotations

from typing import Any

from ...gis import compat
from ...gis.messages.language import mark, tr
from ...gis.messages.terms import SHAPE_NAMES
from ...gis.survey.intersection import IntersectSettings, write_intersection
from ..framework import declare
from ..framework.base import Algorithm
from ..framework.job import Job


class Intersect(Algorithm):
    """Intersects a line or a plane with a plane, each given by points."""

    NAME = "intersect"
    TITLE = mark("Intersect with a plane")
    GROUP = "survey"
    PAGE = "how-to/survey.md#shapes"
    TAGS = mark("intersection,line,plane,piercing point,edge")
    HELP = (
        mark(
            "Finds the point where a line meets a plane, or the line where two planes meet. Each "
            "is given by points, and fitted to them if there are more than it needs."
        ),
        mark("Example: from points on two faces of a roof, find its ridge."),
    )
    POINT_INPUTS = ("FIRST", "SECOND")

    def declare(self) -> list[declare.Parameter]:
        """List the parameters and outputs, in the order of the dialog."""
        shapes = [tr(SHAPE_NAMES[name]) for name in ("line", "plane")]
        return [
            declare.layer(
                "FIRST", tr("First points"), tr("At least two on a line, or three on a plane.")
            ),
            declare.choice(
                "FIRST_SHAPE", tr("First shape"), shapes, tr("What the first points lie on.")
            ),
            declare.layer("SECOND", tr("Points of a plane"), tr("At least three on a plane.")),
            *declare.advanced(declare.angle_unit()),
            declare.sink(
                "OUTPUT",
                tr("Intersection"),
                compat.GEOMETRY_SOURCE,
                tr("A point or a line, with the angle at which the two meet."),
            ),
        ]

    def execute(self, job: Job) -> dict[str, Any]:
        """Fit the two shapes, and write their intersection."""
        settings = IntersectSettings(
            first=job.points("FIRST"),
            first_is_line=job.choice("FIRST_SHAPE") == 0,
            second=job.points("SECOND"),
            unit=job.angle_unit(),
            shifts=job.context.transformContext(),
        )
        write_intersection(job.log, job.outputs, settings, job.sink())
        return {}
