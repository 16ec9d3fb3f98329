"""helmert:fit"""

from __future__ import annotations

from typing import Any

from ... import core
from ...core.adjustment.options import FIT_SOLVERS
from ...gis.fitting.problem import chosen_model, prepare, weights
from ...gis.fitting.solution import Solution
from ...gis.report.delivery import deliver
from ...gis.wording.explaining import explained
from ...gis.wording.language import mark
from ..framework.base import Algorithm
from ..framework.declare import advanced
from ..framework.job import Job
from . import fit_parameters as parameters


class Fit(Algorithm):
    NAME = "fit"
    TITLE = mark("Fit Helmert (2D/3D)")
    GROUP = "fit"
    TAGS = mark("fit,residuals,blunder,outlier,local grid")
    HELP = (
        mark(
            "Finds the transformation between two coordinate systems from points that are known in "
            "both, and tests each point for a blunder. Points are matched by their IDs."
        ),
        mark(
            "Read the verdict at the top of the report, then move your layers with “Apply "
            "transformation”. Use more points than the model needs: only the spare ones prove the "
            "result."
        ),
        mark(
            "Example: the source is six pillars in a site grid, and the target the same pillars "
            "measured by GNSS. Choose the two layers and run."
        ),
    )
    POINT_INPUTS = ("SOURCE", "TARGET")

    def declare(self) -> list[Any]:
        return [
            *parameters.layers(),
            parameters.model(),
            *advanced(
                *parameters.blunders(),
                parameters.weight(),
                *parameters.geometry(),
                parameters.fit_solver(),
                *parameters.display(),
            ),
            *parameters.outputs(),
        ]

    def execute(self, job: Job) -> dict[str, Any]:
        problem = prepare(job)
        job.progress(0.3)
        with explained(problem.labels):
            result = core.fit(
                problem.points[0],
                problem.points[1],
                chosen_model(job),
                weights(job, problem),
                solver=FIT_SOLVERS[job.choice("SOLVER")],
                **problem.options,
            )
            return deliver(job, Solution(problem, result))
