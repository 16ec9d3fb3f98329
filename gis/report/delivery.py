"""Everything that `fit` and `estimate` write and say about a solution."""

from __future__ import annotations

from typing import Any

import numpy as np

from ...algorithms.framework.job import Job
from ...core import record_text
from ...core.base.arrays import Array
from ..compat import WkbType
from ..crs.systems import qgis_crs
from ..exchange.records import write_record
from ..fitting.problem import require_plausible_scale
from ..fitting.solution import Solution
from ..outputs.sinks import Sink, fields_of, joined, line_geometry, nullable, point_geometry
from ..styles import fit_styles
from ..styles.loading import style_on_loading
from ..wording.figures import fixed, summary
from ..wording.language import tr
from .page import report_html

_KINDS = {"U": str, "b": bool, "f": float}


def deliver(job: Job, solution: Solution) -> dict[str, Any]:
    result = solution.result
    factor = job.number("ARROW_SCALE", negative=False) or solution.arrow_factor
    require_plausible_scale(job, solution.problem, result)
    job.progress(0.5)
    _log(job, solution)
    write_record(job, record_text(solution.record, result.parameters))
    if job.outputs.wants("RESIDUALS"):
        _write_residuals(job, solution)
    job.progress(0.7)
    if job.outputs.wants("ARROWS"):
        _write_arrows(job, solution, factor)
    job.progress(0.9)
    if job.outputs.wants("REPORT"):
        job.outputs.write_text("REPORT", report_html(job, solution, factor))
    return {**solution.numbers, "PROJ": solution.proj}


def _log(job: Job, solution: Solution) -> None:
    result, decimals = solution.result, solution.decimals
    for line in summary(solution.record, result.parameters, job.angle_unit(), decimals):
        job.info(line)
    job.info(
        tr(
            "RMSE {rmse}, largest residual {largest}, σ₀ {sigma0}, points used {count}, redundancy "
            "{redundancy}",
            rmse=fixed(result.rmse, decimals),
            largest=fixed(result.max_residual, decimals),
            sigma0="–" if result.sigma0 is None else f"{result.sigma0:.4g}",
            count=result.point_count,
            redundancy=result.redundancy,
        )
    )
    if result.check_rmse is not None:
        job.info(f"{tr('RMSE of the check points')}: {fixed(result.check_rmse, decimals)}")
    if result.global_test:
        job.info(tr("The global test passed: the residuals agree with the given precisions."))
    job.tell(solution.notices, solution.problem.labels)


def _columns(solution: Solution) -> dict[str, Array]:
    result = solution.result

    def by_axis(prefix: str, values: Array) -> dict[str, Array]:
        return {f"{prefix}_{axis}": column for axis, column in zip("xyz", values.T)}

    columns = {
        "role": result.roles,
        **by_axis("res", solution.residuals),
        "res_len": result.residual_lengths,
        **by_axis("red", result.redundancy_numbers),
        "test": result.tests,
        "outlier": result.outliers,
        "mdb": result.mdb,
    }
    if result.variance_known:
        columns |= by_axis("vs", solution.corrections[0]) | by_axis("vt", solution.corrections[1])
    return columns


def _table(solution: Solution, columns: dict[str, Array]) -> tuple[Any, Any]:
    kinds = {name: _KINDS[column.dtype.kind] for name, column in columns.items()}
    rows = zip(solution.problem.labels, *map(nullable, columns.values()))
    return fields_of({"id": str, **kinds}), rows


def _write_residuals(job: Job, solution: Solution) -> None:
    problem = solution.problem
    computed, rows = _table(solution, _columns(solution))
    table = problem.pairing.layers[0].table
    # The ID is there already, under this very name.
    kept = [i for i, name in enumerate(table.fields.names()) if not name == table.id_field == "id"]
    fields = joined(computed, [table.fields[i] for i in kept])
    kind = WkbType.PointZ if problem.uses_heights else WkbType.Point
    sink = Sink(job, "RESIDUALS", fields, kind, qgis_crs(problem.ways[1].system))
    targets = solution.ends[1][:, : 2 + problem.uses_heights].tolist()
    own = (table.rows[row] for row in problem.pairing.rows[0])
    sink.write(
        map(point_geometry, targets), ([*a, *(b[i] for i in kept)] for a, b in zip(rows, own))
    )
    style_on_loading(job, "RESIDUALS", tr("Residuals"), fit_styles.residual_points)


def _write_arrows(job: Job, solution: Solution, factor: float) -> None:
    problem = solution.problem
    starts, targets = (points[:, : 2 + problem.uses_heights] for points in solution.ends)
    fields, rows = _table(solution, {**_columns(solution), "factor": np.full(len(starts), factor)})
    kind = WkbType.LineStringZ if problem.uses_heights else WkbType.LineString
    sink = Sink(job, "ARROWS", fields, kind, qgis_crs(problem.ways[1].system))
    sink.write(
        map(line_geometry, np.stack([starts, starts + factor * (targets - starts)], 1)), rows
    )
    title = f"{tr('Residual arrows')} ×{factor:.12g}"
    style_on_loading(job, "ARROWS", title, fit_styles.arrows, f" ×{factor:.12g}")
