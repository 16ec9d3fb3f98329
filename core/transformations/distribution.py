"""Spreads the residuals, so that control points land on their targets, or near them.

The correction is a function of the transformed position, so distances are in target units.
"""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from ..base.arrays import HUGE, Array, chunks
from ..base.errors import Checkpoint, ConvergenceError, GeometryError, InputError, require_choice
from ..messages.reasons import Reason
from .interpolation import MAX_NODES, Interpolator
from .polynomial import DEGREES, Polynomial
from .record import ControlPoints, Record

# In the order of the DISTRIBUTE parameter, from 1.
METHODS = ("inverse_distance", "multiquadric", "thin_plate", "correlated_mean", *DEGREES)
DEFAULT_LENGTH = 1000.0
# Points thinner than this, against their extent, count as a sheet.
_SHEET = 0.1
_MEAN_RADIUS = 6371000.0
_MAX_NODE_MISS = 1e-6
_MIN_DEPTH, _STEEP = 1e-3, 0.5
_NOISE_ULPS, _STALL_IN_NOISE, _STALL_LENGTH = 16, 8, 1e-8
_UNDO_ROUNDS, _PLAIN_ROUNDS = 200, 6
_NUDGE_OF_EXTENT, _NUDGE_IN_NOISE = 1e-6, 1e3


class Distribution:
    """From a record's control points. `length` is d₀ of the correlated mean."""

    def __init__(
        self,
        record: Record,
        method: str,
        length: float = DEFAULT_LENGTH,
        checkpoint: Checkpoint = lambda: None,
    ) -> None:
        require_choice("method", method, METHODS)
        if record.points is None or not len(record.points.used.ids):
            raise InputError(Reason.NO_CONTROL_POINTS)
        if not 0 < length < HUGE:
            raise InputError(Reason.BAD_LENGTH, value=length)
        points, self.checkpoint = record.points.used, checkpoint
        moved = record.transformation.apply(points.source)
        self.points, self.geocentric = points, record.geocentric
        partial = bool((points.controls != "all").any())
        self.place = _chart(moved, record.geocentric, partial, flat=method in DEGREES)
        self.nodes = self.place(moved)
        self.noise = _NOISE_ULPS * np.spacing(np.abs(points.target).max())
        parts = _parts(points, record.geocentric, (points.target - moved)[:, :, None])
        self.fields = [
            self._field(
                self.nodes[mask], values[mask, :, 0], points.taken(mask).ids, method, length
            )
            for mask, values in parts
        ]

    def _field(
        self, nodes: Array, values: Array, ids: list[str], method: str, length: float
    ) -> Interpolator | Polynomial:
        if method in DEGREES:
            return Polynomial(nodes, values, DEGREES[method])
        first, same = _distinct(nodes)
        differs = np.abs(values - values[first[same]]).max(axis=1) > self.noise
        if not differs.any():
            try:
                field = Interpolator(nodes[first], values[first], method, length)
            except np.linalg.LinAlgError:
                raise GeometryError(Reason.NODES_COINCIDE, ids=ids) from None
            sample = slice(0, MAX_NODES)
            misses = np.abs(field(nodes[sample]) - values[sample]).max(axis=1)
            if misses.max() <= max(self.noise, _MAX_NODE_MISS * np.abs(values).max()):
                return field
            differs[np.argsort(misses)[-2:]] = True
        clashing = np.flatnonzero(np.isin(same, same[differs]))
        raise GeometryError(Reason.NODES_COINCIDE, ids=[ids[row] for row in clashing])

    def left_out(self, vectors: Array, rows: Array) -> Array:
        """(m, d, k) the corrections at m control points, each from all the others.

        `vectors` (n, d, k) are the residuals, and k − 1 more sets to be distributed alike.
        NaN where the answer takes a new distribution without the point.
        """
        result = np.zeros(vectors[rows].shape)
        for field, (mask, values) in zip(
            self.fields, _parts(self.points, self.geocentric, vectors)
        ):
            nodes, own, inside = self.nodes[mask], values[mask].reshape(mask.sum(), -1), mask[rows]
            places = (np.cumsum(mask) - 1)[rows[inside]]
            if isinstance(field, Polynomial):
                found = field.left_out(own, places)
            else:
                first, same = _distinct(nodes)
                found = field.left_out(own[first], same[places], self.checkpoint)
                twins = np.bincount(same)[same[places]] > 1
                found[twins] = own[places[twins]]
            result[inside] += found.reshape(-1, *vectors.shape[1:])
            if not inside.all():
                result[~inside, :, 0] += field(self.nodes[rows[~inside]])
        return result

    def correction(self, points: Array) -> Array:
        """(n, d) at (n, d) transformed points."""
        result = np.zeros(points.shape)
        for part in chunks(len(points)):
            self.checkpoint()
            result[part] = sum(field(self.place(points[part])) for field in self.fields)
        return result

    def apply(self, points: Array) -> Array:
        return points + self.correction(points)

    def undo(self, points: Array) -> Array:
        """The points that `apply` takes to these. Each converges by itself."""
        # Small shifts keep digits that whole coordinates would lose.
        shifts = np.zeros(points.shape)
        active = np.arange(len(points))
        misses = self.correction(points)
        reach = np.ones((len(points), 1))
        for round_ in range(_UNDO_ROUNDS):
            waiting = np.abs(misses).max(axis=1) > self.noise / 4
            active, misses, reach = active[waiting], misses[waiting], reach[waiting]
            if not len(active):
                return points - shifts
            here = points[active] - shifts[active]
            trial = shifts[active] + reach * (
                misses if round_ < _PLAIN_ROUNDS else self._newton(here, misses)
            )
            left = self.correction(points[active] - trial) - trial
            better = (left**2).sum(axis=1) < (misses**2).sum(axis=1)
            shifts[active[better]], misses[better] = trial[better], left[better]
            reach = np.where(better[:, None], np.minimum(reach * 2, 1), reach / 2)
            # The spline's own rounding ends the descent far from the control points.
            misses[
                ~better
                & (np.abs(misses).max(axis=1) < _STALL_IN_NOISE * self.noise + _STALL_LENGTH)
            ] = 0
        smooth = isinstance(self.fields[0], Polynomial)
        raise ConvergenceError(Reason.POLYNOMIAL_FOLDS if smooth else Reason.DISTRIBUTION_FOLDS)

    def _newton(self, points: Array, misses: Array) -> Array:
        steps = np.eye(points.shape[1]) * max(
            _NUDGE_OF_EXTENT * self.fields[0].unit, _NUDGE_IN_NOISE * self.noise
        )
        slopes = [(self.apply(points + s) - self.apply(points - s)) / (2 * s.max()) for s in steps]
        return (np.linalg.pinv(np.stack(slopes, axis=-1)) @ misses[..., None])[..., 0]


def _distinct(nodes: Array) -> tuple[Array, Array]:
    """A row for each place, and (n,) at which of these places each node lies."""
    _, first, same = np.unique(nodes, axis=0, return_index=True, return_inverse=True)
    return first, same.ravel()


def _parts(points: ControlPoints, geocentric: bool, vectors: Array) -> list[tuple[Array, Array]]:
    """(n, d, k) vectors, whole or as plan and height, each with the (n,) points that control it."""
    if (points.controls == "all").all() or vectors.shape[1] == 2:
        return [(np.ones(len(vectors), dtype=bool), vectors)]
    # The ellipsoid's normal, near enough.
    up = (points.target * [1, 1, 1.00674] if geocentric else np.array([[0, 0, 1.0]]))[:, :, None]
    vertical = up * (vectors * up).sum(axis=1)[:, None] / (up**2).sum(axis=1)[:, None]
    parts = [
        (points.controls != "height", vectors - vertical),
        (points.controls != "plan", vertical),
    ]
    return [(mask, values) for mask, values in parts if mask.any()]


def _chart(nodes: Array, geocentric: bool, partial: bool, flat: bool) -> Callable[[Array], Array]:
    """The coordinates in which distances count: the plan, a wall or, unless `flat`, a volume."""
    centre = nodes.mean(axis=0)
    if geocentric:
        axes = np.linalg.svd(centre[None])[2]
        axes[0] *= np.sign(axes[0] @ centre)

        def stereographic(points: Array) -> Array:
            turned = _projected(points, axes)
            depth = np.sqrt((turned**2).sum(axis=1)) + turned[:, 0]
            return turned[:, 1:] * (2 * _MEAN_RADIUS / np.maximum(depth, _MIN_DEPTH))[:, None]

        return stereographic
    if nodes.shape[1] == 3 and not partial:
        variances, axes = np.linalg.eigh((nodes - centre).T @ (nodes - centre))
        stacked = len(np.unique(nodes[:, :2], axis=0)) < len(np.unique(nodes, axis=0))
        tall = np.var(nodes[:, 2]) * len(nodes) > _SHEET**2 * variances[2]
        if tall and variances[0] <= _SHEET**2 * variances[1] and abs(axes[2, 0]) < _STEEP:
            return lambda points: _projected(points - centre, axes.T[1:])  # A wall.
        if not flat and (stacked or variances[0] > _SHEET**2 * variances[2]):
            return lambda points: points
    return lambda points: points[:, :2]


def _projected(points: Array, axes: Array) -> Array:
    return (points[:, None] * axes).sum(axis=2)
