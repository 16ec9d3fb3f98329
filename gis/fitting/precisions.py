"""Each layer's covariance from a number, from fields or from a file, in the space of the fit."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

import numpy as np
from qgis.core import QgsProcessingException

from ...core import CovarianceError, Reason
from ...core.base.arrays import MAX_COORDINATE, Array, matvec, rows
from ...core.matching.ids import find_ids, id_text
from ...core.observations.blocks import BlockMatrix
from ...core.observations.covariances import checked_covariance, require_manageable
from ...core.survey.sights import FULL_CIRCLE
from ...core.text.covariance_file import MatrixFile, read_matrix
from ..log import Log
from ..messages.angle_units import AngleUnit
from ..messages.error_messages import errors_as_messages
from ..messages.language import tr
from ..messages.terms import format_list
from .fit_settings import Precisions
from .pairing import SYSTEMS, require_finite
from .problem import Problem


@dataclass(frozen=True, eq=False)
class ObservedPoints:
    """A layer's paired points, followed by any single ones, in the space of the fit.

    points: (m, d). no_height: (m,). covariance: None if they are exact.
    """

    labels: list[str]
    points: Array
    no_height: Array
    covariance: BlockMatrix | None

    def of_pairs(self, count: int) -> BlockMatrix | None:
        if self.covariance is None or count == len(self.labels):
            return self.covariance
        return self.covariance.take(np.arange(count))


def read_precisions(
    log: Log, problem: Problem, side: int, precisions: Precisions, with_singles: bool
) -> ObservedPoints:
    pairing, way, size = problem.pairing, problem.conversions[side], problem.size
    layer, system = pairing.layers[side], SYSTEMS[side]
    singles = pairing.singles[side] if with_singles else np.array([], dtype=int)
    chosen = np.concatenate([pairing.rows[side], singles])
    labels = problem.labels + (pairing.single_labels(side) if with_singles else [])
    given = np.concatenate([problem.given[side], layer.points[singles]])
    require_finite(given, labels, system)
    no_height = np.isnan(layer.points[chosen, 2]) | (not problem.uses_heights)
    count = len(problem.labels)
    given[count:][no_height[count:], 2] = np.median(problem.given[side][:, 2])

    path = precisions.matrix_file.text
    with errors_as_messages(labels, Path(path).name):
        if path:
            require_manageable(len(chosen))
            found = read_matrix(path)
            log.report_notices(found.notices, file=Path(path).name)
            values = _from_file(problem, side, precisions, found, chosen, labels, no_height)
        else:
            values = _from_fields(log, problem, side, precisions, chosen, labels)
        covariance = checked_covariance(values, len(chosen), size, system)
    jacobians = None if covariance is None else way.jacobians(given)
    if covariance is not None and jacobians is not None:
        covariance = covariance.mapped(jacobians[:, :size, :size])
    return ObservedPoints(labels, way.to_fit(given)[:, :size], no_height, covariance)


def _from_fields(
    log: Log, problem: Problem, side: int, precisions: Precisions, chosen: Array, labels: list[str]
) -> Array:
    """(m, d, d)."""
    layer, size = problem.pairing.layers[side], problem.size
    blocks = np.zeros((len(chosen), size, size))
    fields = precisions.sigma_fields[:size]
    unstated = np.zeros(len(chosen), dtype=bool)
    for axis, (field, default) in enumerate(zip(fields, precisions.sigmas)):
        sigmas = layer.table.numbers(field, chosen) if field else np.full(len(chosen), np.nan)
        bad = (sigmas < 0) | (sigmas > MAX_COORDINATE)
        if bad.any():
            message = tr(
                "“{layer}”: the standard deviation in “{field}” is negative or infinite at: "
                "{points}. Correct it.",
                layer=layer.name,
                field=field,
                points=format_list([labels[row] for row in rows(bad)]),
            )
            raise QgsProcessingException(message)
        unstated |= np.isnan(sigmas) & (default == 0) & ~np.isnan(layer.points[chosen, axis])
        blocks[:, axis, axis] = np.where(np.isnan(sigmas), default, sigmas) ** 2
    for i, j, field in zip(*np.triu_indices(3, 1), precisions.covariance_fields):
        if field and j < size:
            values = layer.table.numbers(field, chosen)
            blocks[:, i, j] = blocks[:, j, i] = np.where(np.isnan(values), 0, values)
    if any(fields) and unstated.any():
        log.warn(
            tr(
                "“{layer}”: a coordinate has no standard deviation, and so counts as exact, at: "
                "{points}. If it is not, fill the field or give the number.",
                layer=layer.name,
                points=format_list([labels[row] for row in rows(unstated)]),
            )
        )
    return blocks


def _from_file(
    problem: Problem,
    side: int,
    precisions: Precisions,
    found: MatrixFile,
    chosen: Array,
    labels: list[str],
    no_height: Array,
) -> Array:
    """(m·d, m·d). A height that the point lacks need not be in the file."""
    size = problem.size
    if found.labels is None:
        places = _bare_places(problem, side, len(found.values), chosen)[:, :size]
    else:
        places = _labelled_places(problem, side, found, chosen)[:, :size]
    lacking = places < 0
    lacking[no_height, 2:] = False
    if lacking.any():
        message = tr(
            "{parameter} has no row with the label {labels}. Add it to the matrix, or remove the "
            "point from the layer.",
            parameter=precisions.matrix_file.label,
            labels=format_list(
                [f"{labels[row]}:{'xyz'[axis]}" for row, axis in np.argwhere(lacking)]
            ),
        )
        raise QgsProcessingException(message)
    flat = places.ravel()
    matrix = found.values[np.ix_(flat, flat)]
    gaps = np.flatnonzero(flat < 0)
    matrix[gaps] = matrix[:, gaps] = 0
    matrix[gaps, gaps] = precisions.sigmas[2] ** 2
    return matrix


def _bare_places(problem: Problem, side: int, width: int, chosen: Array) -> Array:
    """(m, 3) rows of the matrix, −1 for none. It follows all features, or those with a position."""
    present = problem.pairing.layers[side].present
    sizes = (3,) if problem.uses_heights else (problem.size, 2, 3)
    for positions, count in (
        (chosen, len(present)),
        (np.cumsum(present)[chosen] - 1, present.sum()),
    ):
        for size in sizes:
            if width == count * size:
                return np.where(np.arange(3) < size, positions[:, None] * size + np.arange(3), -1)
    raise CovarianceError(
        Reason.MATRIX_OF_WRONG_SIZE,
        system=SYSTEMS[side],
        shape=(width, width),
        count=len(present),
        expected=(len(present) * sizes[0],) * 2,
    )


def _labelled_places(problem: Problem, side: int, found: MatrixFile, chosen: Array) -> Array:
    ids = problem.pairing.ids[side]
    names = list(dict.fromkeys(name for name, _ in found.labels or ()))
    owners = dict(zip(names, find_ids(names, [ids[row] for row in chosen])))
    exact = {id_text(value) for value in ids}
    places = np.full((len(chosen), 3), -1)
    for place, (name, axis) in enumerate(found.labels or ()):
        owner = owners[name]
        # A label that is some other point's very ID must not be taken loosely for this one's.
        if owner is None or (name in exact and id_text(ids[chosen[owner]]) != name):
            continue
        if places[owner, axis] < 0 or name in exact:
            places[owner, axis] = place
    return places


def read_free_bearings(problem: Problem, field: str, unit: AngleUnit) -> Array | None:
    """(n,) radians clockwise from the fit's north; NaN where the field is empty."""
    pairing = problem.pairing
    if not field:
        return None
    bearings = pairing.layers[1].table.numbers(field, pairing.rows[1]) * unit.radians
    beyond = np.abs(bearings) > FULL_CIRCLE
    if beyond.any():
        message = tr(
            "The free bearing is beyond a full circle at: {points}. Check the angle unit.",
            points=format_list([problem.labels[row] for row in rows(beyond)]),
        )
        raise QgsProcessingException(message)
    jacobians = problem.conversions[1].jacobians(problem.given[1])
    if jacobians is None:
        return bearings
    along = matvec(jacobians, np.column_stack([np.sin(bearings), np.cos(bearings), 0 * bearings]))
    if problem.geocentric:
        along = matvec(problem.options.frames, along)
    return np.arctan2(along[:, 0], along[:, 1])
