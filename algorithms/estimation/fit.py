"""The algorithm helmert:fit, which fits a transformation to pairs of points."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from ...core.adjustment.options import FIT_SOLVERS
from ...core.transformations.distribution import METHODS
from ...gis.fitting import workflow
from ...gis.messages.language import mark
from ..framework.base import Algorithm
from ..framework.correlation_length import correlation_length
from ..framework.declare import advanced
from ..framework.job import Job
from . import fit_parameters as parameters
from .fit_settings import read_fit_settings, read_model, write_solution


class Fit(Algorithm):
    """Fits a model by least squares, with the source coordinates taken as exact."""

    NAME = "fit"
    TITLE = mark("Fit Helmert (2D/3D)")
    GROUP = "fit"
    PAGE = "tutorials/site-grid.md"
    TAGS = mark("fit,residuals,blunder,outlier,local grid")
    HELP = (
        mark(
            "Finds the transformation between two coordinate systems from points that are known in "
            "both, and tests each point for a blunder. Points are matched by their IDs."
        ),
        mark(
            "Read the verdict at the top of the report, then move your layers with “Apply "
            "transformation”. Use more points than the model needs: only the spare ones can check "
            "the result."
        ),
        mark(
            "Example: the source is six pillars in a site grid, and the target the same pillars "
            "measured by GNSS. Choose the two layers and run."
        ),
    )
    POINT_INPUTS = ("SOURCE", "TARGET")

    def declare(self) -> list[Any]:
        """Return the parameters and outputs, in the order of the dialog."""
        return [
            *parameters.layers(),
            parameters.model(),
            parameters.distribution(),
            *advanced(
                *parameters.blunders(),
                parameters.weight(),
                *parameters.geometry(),
                correlation_length(),
                parameters.fit_solver(),
                *parameters.display(),
            ),
            parameters.tolerance(),
            *parameters.outputs(),
        ]

    def execute(self, job: Job) -> dict[str, Any]:
        """Read the settings, fit, and write the outputs."""
        settings = replace(
            read_fit_settings(job, FIT_SOLVERS),
            distribution=(None, *METHODS)[job.choice("DISTRIBUTE")],
            correlation_length=job.number("CORRELATION_LENGTH"),
        )
        solution = workflow.fit(job.log, settings, read_model(job), job.text("WEIGHT"))
        return write_solution(job, solution)
