"""The residuals as points and as arrows."""

from __future__ import annotations

from functools import partial
from typing import Any

import numpy as np

from ...core.base.arrays import Array
from ..compat import WkbType
from ..crs.systems import qgis_crs
from ..fields import fields_of, join_fields
from ..fitting.solution import Solution
from ..log import Log
from ..messages.language import tr
from ..outputs.array_conversion import line_geometry, nan_to_none, point_geometry
from ..outputs.coordinate_columns import log_stale_coordinate_fields
from ..outputs.destination import Destination
from ..outputs.sinks import Sink
from ..outputs.staging import Outputs
from ..styles import fit_styles
from ..styles.groups import RunGroup
from ..styles.loading import style_on_loading

_KINDS = {"U": str, "b": bool, "f": float}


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
    if result.has_covariance:
        columns |= by_axis("vs", solution.corrections[0]) | by_axis("vt", solution.corrections[1])
    return columns


def _table(solution: Solution, columns: dict[str, Array]) -> tuple[Any, Any]:
    kinds = {name: _KINDS[column.dtype.kind] for name, column in columns.items()}
    rows = zip(solution.problem.labels, *map(nan_to_none, columns.values()))
    return fields_of({"id": str, **kinds}), rows


def write_residuals(
    log: Log, outputs: Outputs, solution: Solution, destination: Destination, group: RunGroup
) -> None:
    problem = solution.problem
    computed, rows = _table(solution, _columns(solution))
    table = problem.pairing.layers[0].table
    # The ID is there already, under this very name.
    kept = [i for i, name in enumerate(table.fields.names()) if not name == table.id_field == "id"]
    fields = join_fields(computed, [table.fields[i] for i in kept])
    kind = WkbType.PointZ if problem.uses_heights else WkbType.Point
    sink = Sink(log, outputs, destination, fields, kind, qgis_crs(problem.conversions[1].system))
    targets = solution.ends[1][:, : 2 + problem.uses_heights].tolist()
    paired = problem.pairing.rows[0]
    own = [[values[i] for i in kept] for values in (table.rows[row] for row in paired)]
    sources = problem.pairing.layers[0].points[paired]
    log_stale_coordinate_fields(
        log, destination, fields.names()[len(computed) :], zip(own, sources, targets)
    )
    sink.write(map(point_geometry, targets), ([*a, *b] for a, b in zip(rows, own)))
    style_on_loading(outputs, destination, tr("Residuals"), fit_styles.style_residuals, group=group)


def write_arrows(
    log: Log,
    outputs: Outputs,
    solution: Solution,
    destination: Destination,
    factor: float,
    group: RunGroup,
) -> None:
    problem = solution.problem
    tails, tips, factors = solution.arrows(factor)
    fields, rows = _table(solution, {**_columns(solution), "factor": factors})
    kind = WkbType.LineStringZ if problem.uses_heights else WkbType.LineString
    sink = Sink(log, outputs, destination, fields, kind, qgis_crs(problem.conversions[1].system))
    lines = np.stack([tails, tips], 1)[:, :, : 2 + problem.uses_heights]
    sink.write(map(line_geometry, lines), rows)
    ending, style = f" ×{factor:.12g}", partial(fit_styles.style_arrows, factor=factor)
    style_on_loading(outputs, destination, tr("Residual arrows") + ending, style, ending, group)
