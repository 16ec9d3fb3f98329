"""The models side by side, in the log and as a table."""

from __future__ import annotations

from itertools import repeat
from typing import Any

from qgis.core import QgsCoordinateReferenceSystem, QgsGeometry

from ... import core
from ...core import Comparison, Reason
from .. import compat
from ..fields import fields_of
from ..fitting.problem import Problem, require_plausible_scale
from ..log import Log
from ..outputs.destination import Destination
from ..outputs.sinks import Sink
from ..outputs.staging import Outputs
from ..styles.loading import style_on_loading
from ..wording.explaining import worded
from ..wording.language import tr
from ..wording.terms import MODEL_NAMES, listed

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


def write_comparison(
    log: Log, outputs: Outputs, problem: Problem, comparison: Comparison, destination: Destination
) -> None:
    rows = []
    for index, candidate in enumerate(comparison.candidates):
        result, best = candidate.result, candidate.model == comparison.best
        figures: list[Any] = (
            [None] * 3 if result is None else [result.redundancy, result.rmse, result.sigma0]
        )
        row = [candidate.model, candidate.parameter_count, *figures, candidate.loo_rmse]
        rows.append([*row, _note(candidate, best), index])
        log.info(f"{tr(MODEL_NAMES[candidate.model])}: {_line(candidate, problem.labels)}")
        if best and result is not None:
            require_plausible_scale(problem, result)
            notices = [n for n in core.diagnose(result) if n.reason != Reason.REJECTED_POINTS]
    if comparison.left_out:
        points = listed([problem.labels[row] for row in comparison.left_out])
        log.warn(tr("Left out of every model as blunders: {points}.", points=points))
    if comparison.candidates[0].error is not None:
        log.warn(
            tr(
                "These points cannot determine the similarity, so the best of the other "
                "models may still be useless. Add points."
            )
        )
    log.info(f"{tr('Best model')}: {tr(MODEL_NAMES[comparison.best])}")
    log.tell(notices, problem.labels)
    kind, crs = compat.WkbType.NoGeometry, QgsCoordinateReferenceSystem()
    Sink(log, outputs, destination, fields_of(_FIELDS), kind, crs).write(
        repeat(QgsGeometry()), rows
    )
    style_on_loading(outputs, destination, tr("Model comparison"))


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
