"""helmert:intersect"""

from __future__ import annotations

from typing import Any

from ...core import survey
from ...gis import compat
from ...gis.outputs.sinks import line_geometry, point_geometry
from ...gis.styles.loading import style_on_loading
from ...gis.survey.layers import by_axis, fall_of, write_records
from ...gis.survey.points import fitted, read_points
from ...gis.wording.figures import vector
from ...gis.wording.language import mark, tr
from ...gis.wording.terms import SHAPE_NAMES
from ..framework import declare
from ..framework.base import Algorithm
from ..framework.job import Job


class Intersect(Algorithm):
    NAME = "intersect"
    TITLE = mark("Intersect with a plane")
    GROUP = "survey"
    TAGS = mark("intersection,line,plane,piercing point,edge")
    HELP = (
        mark(
            "Finds the point where a line meets a plane, or the line where two planes meet. Each "
            "is given by points, and fitted to them if there are more than it needs."
        ),
        mark("Example: from points on two faces of a roof, find its ridge."),
    )
    POINT_INPUTS = ("FIRST", "SECOND")

    def declare(self) -> list[Any]:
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
        first = read_points(job, "FIRST")
        second = read_points(job, "SECOND", first.layer.system)
        fit: Any = (survey.fit_line, survey.fit_plane)[job.choice("FIRST_SHAPE")]
        fits = fitted(job, first, fit), fitted(job, second, survey.fit_plane)
        found = survey.intersect(fits[0].shape, fits[1].shape)
        job.tell(found.notices)
        place = found.place
        record: dict[str, Any] = {"angle": found.angle / job.angle_unit().radians}
        if isinstance(place, survey.Line):
            ends = place.outline()[0]
            kind, geometry = compat.WkbType.LineStringZ, line_geometry(ends)
            values = record | fall_of(job, place)
        else:
            ends = place[None]
            kind, geometry = compat.WkbType.PointZ, point_geometry(place.tolist())
            values = by_axis("", place) | record
        job.info(f"{tr('Intersection')}: {' – '.join(vector(end, 4) for end in ends)}")
        values |= {"rmse_1": fits[0].rmse, "rmse_2": fits[1].rmse}
        write_records(job, kind, [geometry], [values], first.layer.system or second.layer.system)
        style_on_loading(job, "OUTPUT", tr("Intersection"))
        return {}
