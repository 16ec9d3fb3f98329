"""helmert:fitshape"""

from __future__ import annotations

from typing import Any

from qgis.core import QgsProcessingOutputNumber

from ...gis import compat
from ...gis.messages.language import mark, tr
from ...gis.messages.terms import SHAPE_NAMES
from ...gis.survey.shapes import FITS, ShapeSettings, number_labels, write_shape
from ..framework import declare
from ..framework.base import Algorithm
from ..framework.job import Job


class FitShape(Algorithm):
    NAME = "fitshape"
    TITLE = mark("Fit shape to points")
    GROUP = "survey"
    PAGE = "how-to/survey.md#shapes"
    TAGS = mark("line,plane,circle,sphere,cylinder,pipe,tank,dome,slope,best fit")
    HELP = (
        mark(
            "Fits a line, plane, circle, sphere or cylinder in space by the points' orthogonal "
            "distances. It needs no start values, and passes exactly through 2, 3, 3, 4 or 5 "
            "points. Five points can fit several cylinders."
        ),
        mark(
            "Example: fit a plane to points on a ramp for its slope and downhill bearing, and "
            "give further points as probes to see how far above it they lie."
        ),
    )
    POINT_INPUTS = ("INPUT", "PROBE")

    def declare(self) -> list[Any]:
        shapes = [tr(SHAPE_NAMES[name]) for name in FITS]
        part_help = tr(
            "A field that says base, side or top; empty is side. Three points on the base, three "
            "on the side and one on the top determine a cylinder."
        )
        return [
            declare.layer("INPUT", tr("Points"), tr("Points on the shape.")),
            declare.choice("SHAPE", tr("Shape"), shapes, tr("Each may lie in any direction.")),
            declare.layer(
                "PROBE",
                tr("Probe points"),
                tr("Points to measure against the shape. They have no say in the fit."),
                optional=True,
            ),
            declare.angle_unit(),
            *declare.advanced(declare.field("PART", "INPUT", tr("Part of a cylinder"), part_help)),
            declare.sink(
                "OUTPUT", tr("Shape"), compat.LINE_SOURCE, tr("Its outline, with its numbers.")
            ),
            declare.sink(
                "RESIDUALS",
                tr("Residuals"),
                compat.POINT_SOURCE,
                tr(
                    "Each point and probe with its distance and foot point. A distance is "
                    "positive above a plane and outside a sphere or cylinder."
                ),
            ),
            *(QgsProcessingOutputNumber(n.upper(), label) for n, label in number_labels().items()),
        ]

    def execute(self, job: Job) -> dict[str, Any]:
        settings = ShapeSettings(
            job.points("INPUT"),
            list(FITS)[job.choice("SHAPE")],
            job.text("PART"),
            job.optional_points("PROBE"),
            job.angle_unit(),
            job.context.transformContext(),
        )
        numbers = write_shape(
            job.log, job.outputs, settings, job.sink(), job.optional_sink("RESIDUALS")
        )
        return {key.upper(): value for key, value in numbers.items()}
