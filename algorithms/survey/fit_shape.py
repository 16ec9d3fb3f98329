"""The Processing algorithm helmert:fitshape, whose work is done in `gis.survey.shapes`."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsProcessingOutputDefinition, QgsProcessingOutputNumber

from ...gis import compat
from ...gis.messages.language import mark, tr
from ...gis.messages.terms import SHAPE_NAMES
from ...gis.survey.shapes import FITS, ShapeSettings, number_labels, write_shape
from ..framework import declare
from ..framework.base import Algorithm
from ..framework.job import Job


class FitShape(Algorithm):
    """Fits a line, a plane, a circle, a sphere or a cylinder to points."""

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

    def declare(self) -> list[declare.Parameter | QgsProcessingOutputDefinition]:
        """List the parameters and outputs, in the order of the dialog."""
        shapes = [tr(SHAPE_NAMES[name]) for name in FITS]
        part_help = tr(
            "A field that says base, side or top; empty is side. Three points on the base, three "
            "on the side and one on the top determine a cylinder."
        )
        return [
            declare.layer("INPUT", tr("Points"), tr("Points on the shape.")),
            declare.choice(
                "SHAPE",
                tr("Shape"),
                shapes,
                tr("The shape to fit. It may have any orientation in space."),
            ),
            declare.layer(
                "PROBE",
                tr("Probe points"),
                tr("Points to measure against the shape. They are not used in the fit."),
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
        """Fit the shape, write it, and return its numbers."""
        settings = ShapeSettings(
            points=job.points("INPUT"),
            shape=list(FITS)[job.choice("SHAPE")],
            part_field=job.text("PART"),
            probes=job.optional_points("PROBE"),
            unit=job.angle_unit(),
            shifts=job.context.transformContext(),
        )
        numbers = write_shape(
            job.log, job.outputs, settings, job.sink(), job.optional_sink("RESIDUALS")
        )
        return {key.upper(): value for key, value in numbers.items()}
