"""Reads the precisions of a layer's points, and propagates them to the space of the fit.

They come from one number, from fields, or from a file with the full covariance matrix. Only
`workflow.estimate` needs them. Here m counts a layer's pairs and any unpaired points after them.
"""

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
from .geoid import require_cover
from .pairing import SIDE_NAMES, require_finite
from .problem import Problem


@dataclass(frozen=True, eq=False)
class ObservedPoints:
    """One layer's points in the space of the fit, with their covariance.

    The paired points come first, followed by the unpaired ones if those were requested.

    Attributes
    ----------
    labels : list of str
        The points' names.
    points : (m, d) array
        Their coordinates.
    no_height : (m,) bool array
        The points whose height is missing or not used.
    covariance : BlockMatrix or None
        The covariance of all m points, or None if they are exact.
    """

    labels: list[str]
    points: Array
    no_height: Array
    covariance: BlockMatrix | None

    def covariance_of_pairs(self, count: int) -> BlockMatrix | None:
        """Return the covariance of the paired points alone.

        Parameters
        ----------
        count : int
            The number of pairs.

        Returns
        -------
        BlockMatrix or None
            The covariance of the first `count` points, or None if they are exact.
        """
        if self.covariance is None or count == len(self.labels):
            return self.covariance
        return self.covariance.take(np.arange(count))


def read_precisions(
    log: Log, problem: Problem, side: int, precisions: Precisions, include_unpaired: bool
) -> ObservedPoints:
    """Read one layer's precisions, and propagate them to the space of the fit.

    Parameters
    ----------
    log : Log
        Receives warnings about the precisions.
    problem : Problem
        The paired points.
    side : int
        0 for the source, 1 for the target.
    precisions : Precisions
        The numbers, fields or file to read.
    include_unpaired : bool
        Whether to include the points that only this layer has.

    Returns
    -------
    ObservedPoints
        The points and their covariance.

    Raises
    ------
    QgsProcessingException
        If the precisions are not a valid covariance, or the file does not cover the points.
    """
    pairing, conversion, size = problem.pairing, problem.conversions[side], problem.size
    layer, system = pairing.layers[side], SIDE_NAMES[side]
    # In a fit of heights alone, only the source can give a point its position.
    include_unpaired &= not (side == 1 and problem.options.fits_only_heights)
    unpaired = pairing.unpaired[side] if include_unpaired else np.array([], dtype=int)
    layer_rows = np.concatenate([pairing.rows[side], unpaired])
    labels = problem.labels + (pairing.unpaired_labels(side) if include_unpaired else [])
    layer_points = np.concatenate([problem.layer_points[side], layer.points[unpaired]])
    require_finite(layer_points, labels, system)
    no_height = np.isnan(layer.points[layer_rows, 2]) | (not problem.uses_heights)
    count = len(problem.labels)
    layer_points[count:][no_height[count:], 2] = np.median(problem.layer_points[side][:, 2])

    path = precisions.matrix_file.text
    with errors_as_messages(labels, Path(path).name):
        if path:
            require_manageable(len(layer_rows))
            matrix_file = read_matrix(path)
            log.report_notices(matrix_file.notices, file=Path(path).name)
            values = _covariance_from_file(
                problem, side, precisions, matrix_file, layer_rows, labels, no_height
            )
        else:
            values = _covariance_from_fields(log, problem, side, precisions, layer_rows, labels)
        covariance = checked_covariance(values, len(layer_rows), size, system)
    jacobians = None if covariance is None else conversion.jacobians(layer_points)
    if covariance is not None and jacobians is not None:
        covariance = covariance.mapped(jacobians[:, :size, :size])
    points = conversion.to_fit(layer_points)[:, :size]
    if conversion.geoid is not None:
        require_cover(conversion.geoid.grid, layer.name, labels, points[:, 2])
    return ObservedPoints(labels, points, no_height, covariance)


def _covariance_from_fields(
    log: Log,
    problem: Problem,
    side: int,
    precisions: Precisions,
    layer_rows: Array,
    labels: list[str],
) -> Array:
    """Return (m, d, d) covariances from the fields, or from the numbers where those are empty."""
    layer, size = problem.pairing.layers[side], problem.size
    blocks = np.zeros((len(layer_rows), size, size))
    fields = precisions.sigma_fields[:size]
    unstated = np.zeros(len(layer_rows), dtype=bool)
    for axis, (field, default) in enumerate(zip(fields, precisions.sigmas)):
        sigmas = (
            layer.table.numbers(field, layer_rows) if field else np.full(len(layer_rows), np.nan)
        )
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
        given = layer.present[layer_rows] if axis < 2 else ~np.isnan(layer.points[layer_rows, 2])
        unstated |= np.isnan(sigmas) & (default == 0) & given
        blocks[:, axis, axis] = np.where(np.isnan(sigmas), default, sigmas) ** 2
    for i, j, field in zip(*np.triu_indices(3, 1), precisions.covariance_fields):
        if field and j < size:
            values = layer.table.numbers(field, layer_rows)
            blocks[:, i, j] = blocks[:, j, i] = np.where(np.isnan(values), 0, values)
    if any(fields) and unstated.any():
        log.warn(
            tr(
                "“{layer}”: a coordinate has no standard deviation, and so counts as exact, at: "
                "{points}. If it is not exact, fill in the field or enter a standard deviation "
                "for the whole layer.",
                layer=layer.name,
                points=format_list([labels[row] for row in rows(unstated)]),
            )
        )
    return blocks


def _covariance_from_file(
    problem: Problem,
    side: int,
    precisions: Precisions,
    matrix_file: MatrixFile,
    layer_rows: Array,
    labels: list[str],
    no_height: Array,
) -> Array:
    """Return the (m·d, m·d) covariance of the points. The file may omit missing coordinates."""
    size = problem.size
    if matrix_file.labels is None:
        indices = _unlabelled_indices(problem, side, len(matrix_file.values), layer_rows)[:, :size]
    else:
        indices = _labelled_indices(problem, side, matrix_file, layer_rows)[:, :size]
    lacking = indices < 0
    lacking[no_height, 2:] = False
    lacking[~problem.pairing.layers[side].present[layer_rows], :2] = False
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
    flat = indices.ravel()
    matrix = matrix_file.values[np.ix_(flat, flat)]
    gaps = np.flatnonzero(flat < 0)
    matrix[gaps] = matrix[:, gaps] = 0
    matrix[gaps, gaps] = precisions.sigmas[2] ** 2
    return matrix


def _unlabelled_indices(problem: Problem, side: int, width: int, layer_rows: Array) -> Array:
    """Return the (m, 3) rows of each point's x, y and z in a matrix without labels, or -1.

    The matrix follows the order of the features. Its size shows whether it has two or three
    coordinates for each, and whether it includes the features that have no position.
    """
    present = problem.pairing.layers[side].present
    sizes = (3,) if problem.uses_heights else (problem.size, 2, 3)
    all_features = (layer_rows, len(present))
    features_with_position = (np.cumsum(present)[layer_rows] - 1, present.sum())
    # A benchmark has no position, but the matrix has to cover it.
    orders = [all_features, *([features_with_position] if present[layer_rows].all() else [])]
    for positions, count in orders:
        for size in sizes:
            if width == count * size:
                return np.where(np.arange(3) < size, positions[:, None] * size + np.arange(3), -1)
    raise CovarianceError(
        Reason.MATRIX_OF_WRONG_SIZE,
        system=SIDE_NAMES[side],
        shape=(width, width),
        count=len(present),
        expected=(len(present) * sizes[0],) * 2,
    )


def _labelled_indices(
    problem: Problem, side: int, matrix_file: MatrixFile, layer_rows: Array
) -> Array:
    """Return the (m, 3) rows of each point's x, y and z in a labelled matrix, or -1."""
    ids = problem.pairing.ids[side]
    names = list(dict.fromkeys(name for name, _ in matrix_file.labels or ()))
    point_of_label = dict(zip(names, find_ids(names, [ids[row] for row in layer_rows])))
    exact_ids = {id_text(value) for value in ids}
    indices = np.full((len(layer_rows), 3), -1)
    for index, (name, axis) in enumerate(matrix_file.labels or ()):
        point = point_of_label[name]
        # A label that is exactly another point's ID must not match this point by a loose spelling.
        if point is None or (name in exact_ids and id_text(ids[layer_rows[point]]) != name):
            continue
        if indices[point, axis] < 0 or name in exact_ids:
            indices[point, axis] = index
    return indices


def read_free_bearings(problem: Problem, field: str, unit: AngleUnit) -> Array | None:
    """Read the bearings along which target points may have moved.

    Parameters
    ----------
    problem : Problem
        The paired points.
    field : str
        The target layer's field of bearings, or "".
    unit : AngleUnit
        The unit of its values.

    Returns
    -------
    (n,) array or None
        The bearings in radians, clockwise from north in the space of the fit, with NaN where the
        field is empty. None if no field is named.

    Raises
    ------
    QgsProcessingException
        If a bearing exceeds a full circle, which suggests a wrong unit.
    """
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
    jacobians = problem.conversions[1].jacobians(problem.layer_points[1])
    if jacobians is None:
        return bearings
    directions = matvec(
        jacobians, np.column_stack([np.sin(bearings), np.cos(bearings), np.zeros_like(bearings)])
    )
    if problem.options.frames is not None:
        directions = matvec(problem.options.frames, directions)
    return np.arctan2(directions[:, 0], directions[:, 1])
