"""helmert:compare"""

from __future__ import annotations

from itertools import repeat
from typing import Any

from qgis.core import QgsCoordinateReferenceSystem, QgsGeometry, QgsProcessingOutputNumber

from ... import core
from ...core import Reason
from ...core.adjustment.models import MODELS
from ...core.adjustment.options import FIT_SOLVERS
from ...gis import compat
from ...gis.fitting.problem import prepare, require_plausible_scale, weights
from ...gis.outputs.sinks import Sink, fields_of
from ...gis.styles.loading import style_on_loading
from ...gis.wording.explaining import explained, worded
from ...gis.wording.language import mark, tr
from ...gis.wording.terms import MODEL_NAMES, listed
from ..framework import declare
from ..framework.base import Algorithm
from ..framework.job import Job
from . import fit_parameters as parameters

_FIELDS = {
    "model": str,
    "params": int,
    "redundancy": int,
    "rmse": float,
    "sigma0": float,
    "loo_rmse": float,
    "note": str,
    "model_no": int,
}


class Compare(Algorithm):
    NAME = "compare"
    TITLE = mark("Compare models")
    GROUP = "fit"
    TAGS = mark("compare,model choice,leave one out,cross-validation")
    HELP = (
        mark(
            "Fits every model to the same points. More parameters always lower the RMSE, so look "
            "at the leave-one-out error: how far each point is missed by a fit without it."
        ),
        mark(
            "The best model is the simplest that is not significantly worse than any other. One "
            "blunder can hide the differences, so exclude it or choose a robust method."
        ),
        mark("Example: a scanned plan may have shrunk more along one axis. See whether it has."),
    )
    POINT_INPUTS = ("SOURCE", "TARGET")

    def declare(self) -> list[Any]:
        help_ = tr("One row for each model.")
        return [
            *parameters.layers(),
            *declare.advanced(
                *parameters.blunders(),
                parameters.weight(),
                *parameters.geometry(),
                parameters.fit_solver(),
            ),
            declare.sink("OUTPUT", tr("Model comparison"), compat.TABLE_SOURCE, help_),
            QgsProcessingOutputNumber("BEST_MODEL", tr("Best model")),
        ]

    def execute(self, job: Job) -> dict[str, Any]:
        problem = prepare(job)
        with explained(problem.labels):
            comparison = core.compare(
                problem.points[0],
                problem.points[1],
                weights(job, problem),
                solver=FIT_SOLVERS[job.choice("SOLVER")],
                **problem.options,
            )
        rows = []
        for index, candidate in enumerate(comparison.candidates):
            result, best = candidate.result, candidate.model == comparison.best
            figures: list[Any] = (
                [None] * 3 if result is None else [result.redundancy, result.rmse, result.sigma0]
            )
            row = [candidate.model, candidate.parameter_count, *figures, candidate.loo_rmse]
            rows.append([*row, _note(candidate, best), index])
            job.info(f"{tr(MODEL_NAMES[candidate.model])}: {_line(candidate, problem.labels)}")
            if best and result is not None:
                require_plausible_scale(job, problem, result)
                notices = [n for n in core.diagnose(result) if n.reason != Reason.REJECTED_POINTS]
        if comparison.left_out:
            points = listed([problem.labels[row] for row in comparison.left_out])
            job.warn(tr("Left out of every model as blunders: {points}.", points=points))
        if comparison.candidates[0].error is not None:
            job.warn(
                tr(
                    "These points cannot determine the similarity, so the best of the other "
                    "models may still be useless. Add points."
                )
            )
        job.info(f"{tr('Best model')}: {tr(MODEL_NAMES[comparison.best])}")
        job.tell(notices, problem.labels)
        kind, crs = compat.WkbType.NoGeometry, QgsCoordinateReferenceSystem()
        Sink(job, "OUTPUT", fields_of(_FIELDS), kind, crs).write(repeat(QgsGeometry()), rows)
        style_on_loading(job, "OUTPUT", tr("Model comparison"))
        return {"BEST_MODEL": list(MODELS).index(comparison.best)}


def _note(candidate: core.Candidate, best: bool) -> str:
    """In fixed words, since a result does not change with the language."""
    if candidate.result is None:
        return str(candidate.error.reason) if candidate.error else ""
    notes = ["best"] * best + [Reason.NO_REDUNDANCY] * (candidate.result.redundancy == 0)
    if candidate.result.redundancy and candidate.loo_rmse is None:
        notes.append("no point can be left out")
    return "; ".join(notes)


def _line(candidate: core.Candidate, labels: list[str]) -> str:
    if candidate.result is None:
        return worded(candidate.error, labels) if candidate.error else ""
    return tr(
        "RMSE {rmse}, leave-one-out error {error}",
        rmse=f"{candidate.result.rmse:.4g}",
        error="–" if candidate.loo_rmse is None else f"{candidate.loo_rmse:.4g}",
    )
