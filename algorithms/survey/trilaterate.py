"""The Processing algorithm helmert:trilaterate, whose work is done in `gis.survey`."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsProcessingOutputDefinition, QgsProcessingOutputNumber

from ...gis import compat
from ...gis.messages.language import mark, tr
from ...gis.survey.trilateration import write_trilateration
from ..framework import declare
from ..framework.base import Algorithm
from ..framework.job import Job


class Trilaterate(Algorithm):
    """Computes a new point from its distances to known points."""

    NAME = "trilaterate"
    TITLE = mark("Point from distances (trilateration)")
    GROUP = "survey"
    PAGE = "how-to/survey.md#trilateration"
    TAGS = mark("trilateration,arc intersection,spheres,distances")
    HELP = (
        mark(
            "Finds a new point from its slope distances to known points. Three distances give two "
            "solutions, the lower first; more give the least-squares one. Known points without "
            "heights are solved in the plane, where two distances give two solutions."
        ),
        mark(
            "Example: three pillars have a field with the taped distance to a bolt. Of the two "
            "solutions, keep the one on the correct side of the pillars."
        ),
    )
    POINT_INPUTS = ("INPUT",)

    def declare(self) -> list[declare.Parameter | QgsProcessingOutputDefinition]:
        """List the parameters and outputs, in the order of the dialog."""
        return [
            declare.layer(
                "INPUT", tr("Known points"), tr("Each with its distance to the new point.")
            ),
            declare.field(
                "DISTANCE",
                "INPUT",
                tr("Slope distance field"),
                tr("If this is left empty, the field is found by its name."),
            ),
            declare.sink(
                "OUTPUT", tr("New point"), compat.POINT_SOURCE, tr("A point for each solution.")
            ),
            declare.sink(
                "RESIDUALS",
                tr("Residuals"),
                compat.POINT_SOURCE,
                tr("The known points, each with its measured minus its computed distance."),
            ),
            QgsProcessingOutputNumber("RMSE", tr("RMSE")),
        ]

    def execute(self, job: Job) -> dict[str, Any]:
        """Write the solutions, and return the RMSE of the first."""
        known, field = job.points("INPUT"), job.entry("DISTANCE")
        found = write_trilateration(
            job.log, job.outputs, known, field, job.sink(), job.optional_sink("RESIDUALS")
        )
        return {"RMSE": found.positions[0].rmse}
