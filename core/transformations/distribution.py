"""Spreads the residuals, so that control points land on their targets.

The correction is a function of the transformed position, so distances are in target units.
"""

from __future__ import annotations

import math
from collections.abc import Callable

import numpy as np

from ..base.arrays import HUGE, TINY, Array, chunks
from ..base.errors import Checkpoint, ConvergenceError, GeometryError, InputError, require_choice
from ..base.reasons import Reason
from .record import Record

METHODS = ("inverse_distance", "multiquadric", "thin_plate", "correlated_mean")
# All methods but the first solve a system of this size.
MAX_NODES = 5000
# Distances held at a time; they stay in the cache, and bound the memory.
_CELLS = 2**17
# Points thinner than this, against their extent, count as a sheet.
_SHEET = 0.1
_MEAN_RADIUS = 6371000.0
_RANK_TOLERANCE, _FLAT, _MAX_NODE_MISS = 1e-13, 1e-6, 1e-6
_MIN_SQUARE, _MIN_DEPTH, _STEEP = 1e-200, 1e-3, 0.5
_NOISE_ULPS, _STALL_IN_NOISE, _STALL_LENGTH = 16, 8, 1e-8
_UNDO_ROUNDS, _PLAIN_ROUNDS = 200, 6
_NUDGE_OF_EXTENT, _NUDGE_IN_NOISE = 1e-6, 1e3


def _inverse_product(shared: Array, own: float) -> Callable[[Array], Array]:
    """Multiplies (m, n) rows by the inverse of `shared` + `own` · I.

    Over a long correlation length `shared` is L·Lᵀ with few columns, which saves most of the work.
    """
    count, rest = len(shared), shared.diagonal().copy()
    root = np.zeros((count // 3, count))
    for rank in range(len(root)):
        pivot = int(np.argmax(rest))
        if rest[pivot] < _RANK_TOLERANCE:
            thin = root[:rank]
            back = np.linalg.solve(thin @ thin.T + own * np.eye(rank), thin)
            return lambda rows: (rows - rows @ thin.T @ back) / own
        root[rank] = (shared[pivot] - root[:rank, pivot] @ root[:rank]) / math.sqrt(rest[pivot])
        rest -= root[rank] ** 2
    inverse = np.linalg.inv(shared + own * np.eye(count))
    return lambda rows: rows @ inverse


class Interpolator:
    """Passes through (n, k) values at (n, d) distinct nodes."""

    def __init__(self, nodes: Array, values: Array, method: str, length: float) -> None:
        self.method = method if len(nodes) > 1 else METHODS[0]
        self.centre = nodes.mean(axis=0)
        self.unit = float(np.abs(nodes - self.centre).max()) or 1.0
        self.nodes = (nodes - self.centre) / self.unit
        self.factors = np.column_stack([values, np.ones(len(values))])
        if self.method == "inverse_distance":
            return
        if len(nodes) > MAX_NODES:
            raise InputError(Reason.TOO_MANY_NODES, count=len(nodes), limit=MAX_NODES)
        squares = self._squares(self.nodes)
        if self.method == "correlated_mean":
            shared = 0.9 * np.exp(-math.log(1.8) * squares * (self.unit / length) ** 2)
            self.decorrelate = _inverse_product(shared, 0.1)
            return
        self.smoothing = 0.6 * squares[squares > 0].min()
        _, spreads, axes = np.linalg.svd(self.nodes, full_matrices=False)
        self.trend_axes = axes[(spreads > _FLAT * spreads[0]) & (self.method == "thin_plate")].T
        trend = self._trend(self.nodes)
        corner = np.zeros((trend.shape[1],) * 2)
        system = np.block([[self._kernel(squares), trend], [trend.T, corner]])
        self.factors = np.linalg.solve(system, np.pad(values, ((0, len(corner)), (0, 0))))

    def __call__(self, points: Array) -> Array:
        rows = max(_CELLS // len(self.nodes) // 16 * 16, 16)
        rows = 256 if self.method == "correlated_mean" else min(rows, 256)
        # Blocks of one shape give a vertex the same last bit wherever it stands.
        padded = np.pad((points - self.centre) / self.unit, ((0, -len(points) % rows), (0, 0)))
        blocks = [self._block(padded[part]) for part in chunks(len(padded), rows)]
        return np.concatenate(blocks)[: len(points)]

    def _block(self, points: Array) -> Array:
        squares = self._squares(points)
        if self.method in ("multiquadric", "thin_plate"):
            count = len(self.nodes)
            bending = self._kernel(squares) @ self.factors[:count]
            return bending + self._trend(points) @ self.factors[count:]
        weights = np.reciprocal(np.maximum(squares, _MIN_SQUARE, out=squares), out=squares)
        if self.method == "correlated_mean":
            np.sqrt(weights, out=weights)
            weights *= self.decorrelate(weights)
        sums = weights @ self.factors
        return sums[:, :-1] / sums[:, -1:]

    def _squares(self, points: Array) -> Array:
        squares = np.zeros((len(points), len(self.nodes)))
        for mine, theirs in zip(points.T, np.ascontiguousarray(self.nodes.T)):
            difference = np.subtract.outer(mine, theirs)
            squares += np.square(difference, out=difference)
        return squares

    def _kernel(self, squares: Array) -> Array:
        if self.method == "multiquadric":
            return np.sqrt(squares + self.smoothing)
        return squares * np.log(squares + TINY)

    def _trend(self, points: Array) -> Array:
        return np.column_stack([np.ones(len(points)), points @ self.trend_axes])


class Distribution:
    """From a record's control points. `length` is d₀ of the correlated mean."""

    def __init__(
        self,
        record: Record,
        method: str,
        length: float = 1000.0,
        checkpoint: Checkpoint = lambda: None,
    ) -> None:
        require_choice("method", method, METHODS)
        if record.points is None or not len(record.points.used.ids):
            raise InputError(Reason.NO_CONTROL_POINTS)
        if not 0 < length < HUGE:
            raise InputError(Reason.BAD_LENGTH, value=length)
        points, self.checkpoint = record.points.used, checkpoint
        moved = record.transformation.apply(points.source)
        residuals = points.target - moved
        partial = bool((points.controls != "all").any())
        self.place = _chart(moved, record.geocentric, partial)
        parts = [(np.ones(len(moved), dtype=bool), residuals)]
        if partial and moved.shape[1] == 3:
            # The ellipsoid's normal, near enough.
            up = points.target * [1, 1, 1.00674] if record.geocentric else np.array([[0, 0, 1.0]])
            vertical = up * (residuals * up).sum(axis=1)[:, None] / (up**2).sum(axis=1)[:, None]
            parts = [
                (points.controls != "height", residuals - vertical),
                (points.controls != "plan", vertical),
            ]
        self.noise = _NOISE_ULPS * np.spacing(np.abs(points.target).max())
        self.fields = [
            self._field(
                self.place(moved[mask]), values[mask], points.taken(mask).ids, method, length
            )
            for mask, values in parts
            if mask.any()
        ]

    def _field(
        self, nodes: Array, values: Array, ids: list[str], method: str, length: float
    ) -> Interpolator:
        _, first, same = np.unique(nodes, axis=0, return_index=True, return_inverse=True)
        same = same.ravel()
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
        raise ConvergenceError(Reason.DISTRIBUTION_FOLDS)

    def _newton(self, points: Array, misses: Array) -> Array:
        steps = np.eye(points.shape[1]) * max(
            _NUDGE_OF_EXTENT * self.fields[0].unit, _NUDGE_IN_NOISE * self.noise
        )
        slopes = [(self.apply(points + s) - self.apply(points - s)) / (2 * s.max()) for s in steps]
        return (np.linalg.pinv(np.stack(slopes, axis=-1)) @ misses[..., None])[..., 0]


def _chart(nodes: Array, geocentric: bool, partial: bool) -> Callable[[Array], Array]:
    """The coordinates in which distances count: the plan, unless the points fill a volume."""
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
        if stacked or variances[0] > _SHEET**2 * variances[2]:
            return lambda points: points
    return lambda points: points[:, :2]


def _projected(points: Array, axes: Array) -> Array:
    return (points[:, None] * axes).sum(axis=2)
