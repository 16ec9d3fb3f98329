"""The models and the residual distributions side by side, in the log and as tables."""

from __future__ import annotations

from itertools import repeat
from typing import Any

from qgis.core import QgsCoordinateReferenceSystem, QgsGeometry

from ... import core
from ...core import Comparison, DistributionComparison, Reason, Result
from .. import compat
from ..fields import fields_of
from ..fitting.problem import Problem, require_plausible_scale
from ..log import Log
from ..messages.error_messages import message_for
from ..messages.language import tr
from ..messages.terms import DISTRIBUTION_NAMES, MODEL_NAMES, format_list, model_name
from ..outputs.destination import Destination
from ..outputs.sinks import Sink
from ..outputs.staging import Outputs
from ..styles.loading import style_on_loading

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
_DISTRIBUTION_FIELDS = {"method": int, "name": str, "loo_rmse": float, "note": str}
_INDISPENSABLE = "no point can be left out"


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
    require_plausible_scale(problem, comparison.best_result)
    if comparison.left_out:
        points = format_list([problem.labels[row] for row in comparison.left_out])
        log.warn(tr("Left out of every model as blunders: {points}.", points=points))
    if comparison.candidates[0].error is not None:
        log.warn(
            tr(
                "These points cannot determine the similarity, so the best of the other "
                "models may still be useless. Add points."
            )
        )
    log.info(f"{tr('Best model')}: {tr(MODEL_NAMES[comparison.best])}")
    _tell_of_best(log, comparison.best_result, problem.labels)
    _write_table(log, outputs, destination, _FIELDS, rows)
    style_on_loading(outputs, destination, tr("Model comparison"))


def write_distributions(
    log: Log,
    outputs: Outputs,
    problem: Problem,
    comparison: DistributionComparison,
    destination: Destination | None,
) -> None:
    rows = []
    log.info(tr("Leave-one-out error of the best model, by residual distribution:"))
    for index, candidate in enumerate(comparison.candidates):
        name, error = tr(DISTRIBUTION_NAMES[candidate.method]), candidate.error
        line, note = "–", _INDISPENSABLE
        if error is not None:
            line, note = message_for(error, problem.labels), str(error.reason)
        elif candidate.loo_rmse is not None:
            line, note = f"{candidate.loo_rmse:.4g}", "best" * (candidate.method == comparison.best)
        log.info(f"  {name}: {line}")
        rows.append([index, candidate.method or "none", candidate.loo_rmse, note])
    if comparison.best is None:
        log.info(tr("No distribution is clearly better than none."))
    else:
        log.info(
            tr(
                "Best distribution: {name}. Fit the best model, and apply it with this choice for "
                "“Distribute residuals” ({control.distribution}).",
                name=tr(DISTRIBUTION_NAMES[comparison.best]),
            )
        )
    if destination is not None:
        _write_table(log, outputs, destination, _DISTRIBUTION_FIELDS, rows)
        style_on_loading(outputs, destination, tr("Distribution comparison"))


def _write_table(
    log: Log, outputs: Outputs, destination: Destination, fields: dict[str, type], rows: list[Any]
) -> None:
    kind, crs = compat.WkbType.NoGeometry, QgsCoordinateReferenceSystem()
    Sink(log, outputs, destination, fields_of(fields), kind, crs).write(repeat(QgsGeometry()), rows)


def _tell_of_best(log: Log, result: Result, labels: list[str]) -> None:
    """Its notices, without those that the comparison itself answers."""
    for notice in core.diagnose(result):
        if notice.reason in (Reason.RICHER_MODEL, Reason.WRONG_MODEL):
            _tell_of_rival(log, result, notice.details["rival"], notice.details["rmse"])
        elif notice.reason not in (Reason.REJECTED_POINTS, Reason.NEIGHBOURS_AGREE):
            log.report_notices([notice], labels)


def _tell_of_rival(log: Log, result: Result, rival: dict[str, Any], rmse: float) -> None:
    """Only of one that was not compared: in another dimension, or on fewer points."""
    name = model_name(rival["models"][0], rival["size"], rival["heights"])
    if rival["heights"] != result.options.heights:
        log.warn(
            tr(
                "Another dimension fits clearly better, with an RMSE of {rmse}: {rival}. Compare "
                "again in that dimension ({control.dimension}).",
                rmse=f"{rmse:.3g}",
                rival=name,
            )
        )
    elif result.outliers.any():
        log.warn(
            tr(
                "The suspect points may hide a better model, with an RMSE of {rmse}: {rival}. "
                "Exclude them or choose a robust method, and compare again.",
                rmse=f"{rmse:.3g}",
                rival=name,
            )
        )


def _note(candidate: core.Candidate, best: bool) -> str:
    """In fixed words, since a result does not change with the language."""
    if candidate.result is None:
        return str(candidate.error.reason) if candidate.error else ""
    notes = ["best"] * best + [Reason.NO_REDUNDANCY] * (candidate.result.redundancy == 0)
    if candidate.result.redundancy and candidate.loo_rmse is None:
        notes.append(_INDISPENSABLE)
    return "; ".join(notes)


def _line(candidate: core.Candidate, labels: list[str]) -> str:
    if candidate.result is None:
        return message_for(candidate.error, labels) if candidate.error else ""
    return tr(
        "RMSE {rmse}, leave-one-out error {error}",
        rmse=f"{candidate.result.rmse:.4g}",
        error="–" if candidate.loo_rmse is None else f"{candidate.loo_rmse:.4g}",
    )
