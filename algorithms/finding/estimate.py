"""helmert:estimate"""

from __future__ import annotations

from typing import Any

from qgis.core import QgsProcessingOutputBoolean

from ... import core
from ...core.adjustment.options import ESTIMATE_SOLVERS
from ...gis import compat
from ...gis.fitting.precisions import free_bearings, observe
from ...gis.fitting.problem import chosen_model, prepare
from ...gis.fitting.solution import Solution
from ...gis.report.adjusted_layer import write_adjusted
from ...gis.report.delivery import deliver
from ...gis.wording.explaining import explained
from ...gis.wording.language import mark, tr
from ..framework import declare
from ..framework.base import Algorithm
from ..framework.job import Job
from . import fit_parameters as parameters


class Estimate(Algorithm):
    NAME = "estimate"
    TITLE = mark("Estimate with point covariances")
    GROUP = "fit"
    TAGS = mark("Gauss-Helmert,covariance,adjustment,network,free station,error ellipse")
    HELP = (
        mark(
            "Like “Fit Helmert”, but with errors in both systems. You say how precise the points "
            "are: as one number, in fields, or as the full matrix of a network adjustment. One of "
            "the systems may be exact."
        ),
        mark(
            "You also get corrections to both systems, adjusted points with error ellipses, and a "
            "global test of whether the residuals agree with your precisions."
        ),
        mark(
            "Example: the site survey is good to 3 mm and the GNSS points to 15 mm. Enter 0.003 "
            "for the source and 0.015 for the target."
        ),
    )
    POINT_INPUTS = ("SOURCE", "TARGET")

    def declare(self) -> list[Any]:
        source, target = parameters.precisions("SOURCE"), parameters.precisions("TARGET")
        bearing_help = tr(
            "A field of the target points: the bearing along which a point may have moved, and so "
            "has no say. Leave it empty at the other points."
        )
        adjusted_help = tr("Every point of either layer in the target system, with its precision.")
        return [
            *parameters.layers(),
            parameters.model(),
            source[0],
            target[0],
            *declare.advanced(
                *source[1:],
                *target[1:],
                declare.field("FREE_BEARING", "TARGET", tr("Free bearing field"), bearing_help),
                *parameters.blunders(),
                *parameters.geometry(),
                parameters.solver(["Gauss–Helmert", "Gauss–Markov"]),
                *parameters.display(),
            ),
            *parameters.outputs(),
            declare.sink("ADJUSTED", tr("Adjusted points"), compat.POINT_SOURCE, adjusted_help),
            QgsProcessingOutputBoolean("GLOBAL_TEST", tr("Global test passed")),
        ]

    def execute(self, job: Job) -> dict[str, Any]:
        problem = prepare(job)
        adjusted = job.outputs.wants("ADJUSTED")
        observed = [observe(job, problem, side, adjusted) for side in (0, 1)]
        job.progress(0.3)
        with explained(problem.labels):
            result = core.estimate(
                problem.points[0],
                problem.points[1],
                observed[0].of_pairs(len(problem.labels)),
                observed[1].of_pairs(len(problem.labels)),
                chosen_model(job),
                free_bearings=free_bearings(job, problem),
                solver=ESTIMATE_SOLVERS[job.choice("SOLVER")],
                **problem.options,
            )
            solution = Solution(problem, result)
            if adjusted:
                write_adjusted(job, solution, observed)
            return deliver(job, solution)
