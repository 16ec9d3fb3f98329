"""Writes the residuals of a fit as a layer of points and as a layer of arrows.

Both are in the target's CRS, with one feature for each pair.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

import numpy as np
from qgis.core import QgsFields, QgsVectorLayer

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
from ..styles.loading import Style, style_on_loading

# The type of the field for each kind of numpy array.
_FIELD_TYPES = {"U": str, "b": bool, "f": float}


def _residual_columns(solution: Solution) -> dict[str, Array]:
    """Return the (n,) values of each computed field, by the field's name."""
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


def _fields_and_rows(
    solution: Solution, columns: dict[str, Array]
) -> tuple[QgsFields, Iterator[tuple[object, ...]]]:
    """Return the fields and the attribute rows for these columns, with the ID in front."""
    kinds = {name: _FIELD_TYPES[column.dtype.kind] for name, column in columns.items()}
    rows = zip(solution.problem.labels, *map(nan_to_none, columns.values()))
    fields, aliases = QgsFields(), _aliases(solution)
    for field in fields_of({"id": str, **kinds}):
        field.setAlias(aliases.get(field.name(), ""))
        fields.append(field)
    return fields, rows


def _aliases(solution: Solution) -> dict[str, str]:
    """Return the aliases that mark the residuals as leave-one-out errors, if they are."""
    if not solution.result.leave_one_out:
        return {}
    names = [*(f"res_{axis}" for axis in "xyz"[: solution.problem.size]), "res_len"]
    return {name: tr("{field} (leave-one-out)", field=name) for name in names}


def _with_aliases(solution: Solution, style: Style) -> Style:
    """Extend a style by the aliases, which not every file format keeps."""
    aliases = _aliases(solution)

    def apply(layer: QgsVectorLayer) -> None:
        style(layer)
        for name, alias in aliases.items():
            layer.setFieldAlias(layer.fields().lookupField(name), alias)

    return apply


def write_residuals(
    log: Log, outputs: Outputs, solution: Solution, destination: Destination, group: RunGroup
) -> None:
    """Write a point at each target, with its residual, its test and the source's attributes.

    Parameters
    ----------
    log : Log
        Receives warnings about the output.
    outputs : Outputs
        Stages the layer.
    solution : Solution
        The fit.
    destination : Destination
        Where the layer goes.
    group : RunGroup
        The group that the layer joins if QGIS loads it.
    """
    problem = solution.problem
    size = 3 if problem.uses_heights else 2
    computed, rows = _fields_and_rows(solution, _residual_columns(solution))
    table = problem.pairing.layers[0].table
    # Copy the source's fields, except for an ID field called "id", which would be a duplicate.
    kept = [i for i, name in enumerate(table.fields.names()) if not name == table.id_field == "id"]
    fields = join_fields(computed, [table.fields[i] for i in kept])
    kind = WkbType.PointZ if problem.uses_heights else WkbType.Point
    sink = Sink(log, outputs, destination, fields, kind, qgis_crs(problem.conversions[1].system))
    targets = solution.ends[1][:, :size].tolist()
    paired = problem.pairing.rows[0]
    source_values = [[values[i] for i in kept] for values in (table.rows[row] for row in paired)]
    sources = problem.pairing.layers[0].points[paired]
    log_stale_coordinate_fields(
        log, destination, fields.names()[len(computed) :], zip(source_values, sources, targets)
    )
    sink.write(map(point_geometry, targets), ([*a, *b] for a, b in zip(rows, source_values)))
    title = tr("Leave-one-out errors") if solution.result.leave_one_out else tr("Residuals")
    style = _with_aliases(solution, fit_styles.style_residuals)
    style_on_loading(outputs, destination, title, style, group=group)


def write_arrows(
    log: Log,
    outputs: Outputs,
    solution: Solution,
    destination: Destination,
    factor: float,
    group: RunGroup,
) -> None:
    """Write an exaggerated line from each transformed source point towards its target.

    Parameters
    ----------
    log, outputs, solution, destination, group
        As for `write_residuals`.
    factor : float
        The exaggeration.
    """
    problem = solution.problem
    size = 3 if problem.uses_heights else 2
    tails, tips, factors = solution.arrows(factor)
    fields, rows = _fields_and_rows(solution, {**_residual_columns(solution), "factor": factors})
    kind = WkbType.LineStringZ if problem.uses_heights else WkbType.LineString
    sink = Sink(log, outputs, destination, fields, kind, qgis_crs(problem.conversions[1].system))
    lines = np.stack([tails, tips], 1)[:, :, :size]
    sink.write(map(line_geometry, lines), rows)
    ending, style = f" ×{factor:.12g}", partial(fit_styles.style_arrows, factor=factor)
    title = tr("Leave-one-out arrows") if solution.result.leave_one_out else tr("Residual arrows")
    style_on_loading(
        outputs, destination, title + ending, _with_aliases(solution, style), ending, group
    )
