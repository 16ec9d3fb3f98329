"""The weighted means and the splines, which pass through their values."""

from __future__ import annotations

import math
from collections.abc import Callable

import numpy as np

from ..base.arrays import TINY, Array, chunks
from ..base.errors import Checkpoint, InputError
from ..messages.reasons import Reason
from .polynomial import redundancy_numbers

# All methods but inverse distance solve a system of this size.
MAX_NODES = 5000
# Distances held at a time; they stay in the cache, and bound the memory.
_CELLS = 2**17
_RANK_TOLERANCE, _FLAT, _MIN_SQUARE = 1e-13, 1e-6, 1e-200
# Among more nodes, the closest two weigh too little to be worth systems of their own.
_FEW_NODES = 500
_SPLINES = ("multiquadric", "thin_plate")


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
        self.method = method if len(nodes) > 1 else "inverse_distance"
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
        system = self._system(squares)
        self.factors = np.linalg.solve(
            system, np.pad(values, ((0, len(system) - len(nodes)), (0, 0)))
        )

    def _system(self, squares: Array) -> Array:
        trend = self._trend(self.nodes)
        corner = np.zeros((trend.shape[1],) * 2)
        return np.block([[self._kernel(squares), trend], [trend.T, corner]])

    @property
    def _block_rows(self) -> int:
        rows = max(_CELLS // len(self.nodes) // 16 * 16, 16)
        return 256 if self.method == "correlated_mean" else min(rows, 256)

    def __call__(self, points: Array) -> Array:
        rows = self._block_rows
        # Blocks of one shape give a vertex the same last bit wherever it stands.
        padded = np.pad((points - self.centre) / self.unit, ((0, -len(points) % rows), (0, 0)))
        blocks = [self._block(padded[part]) for part in chunks(len(padded), rows)]
        return np.concatenate(blocks)[: len(points)]

    def _block(self, points: Array) -> Array:
        squares = self._squares(points)
        if self.method in _SPLINES:
            count = len(self.nodes)
            bending = self._kernel(squares) @ self.factors[:count]
            return bending + self._trend(points) @ self.factors[count:]
        weights = np.reciprocal(np.maximum(squares, _MIN_SQUARE, out=squares), out=squares)
        if self.method == "correlated_mean":
            np.sqrt(weights, out=weights)
            weights *= self.decorrelate(weights)
        sums = weights @ self.factors
        return sums[:, :-1] / sums[:, -1:]

    def left_out(self, values: Array, rows: Array, checkpoint: Checkpoint) -> Array:
        """(m, k) what the other nodes' (n, k) values give at each of m nodes.

        NaN where the method itself changes without the node.
        """
        found = np.full((len(rows), values.shape[1]), np.nan)
        if len(self.nodes) == 1:
            return found
        if self.method in _SPLINES:
            return self._spline_left_out(values)[rows]
        for part in chunks(len(rows), self._block_rows):
            checkpoint()
            own = np.arange(len(rows[part])), rows[part]
            weights = 1 / np.maximum(self._squares(self.nodes[rows[part]]), _MIN_SQUARE)
            weights[own] = 0
            if self.method == "correlated_mean":
                near, units = np.sqrt(weights), np.zeros(weights.shape)
                units[own] = 1
                # The inverse without a row and a column is a Schur complement of the whole one.
                whole, inverse = self.decorrelate(near), self.decorrelate(units)
                weights = near * (whole - inverse * (whole[own] / inverse[own])[:, None])
            found[part] = weights @ values / weights.sum(axis=1, keepdims=True)
        return found

    def _spline_left_out(self, values: Array) -> Array:
        """By Rippa's formula: a node is missed by its factor over the inverse's diagonal."""
        count, squares = len(self.nodes), self._squares(self.nodes)
        inverse = np.linalg.inv(self._system(squares))[:count, :count]
        pivots = inverse.diagonal().copy()
        pivots[np.isnan(redundancy_numbers(np.linalg.qr(self._trend(self.nodes))[0]))] = np.nan
        if self.method == "multiquadric" and count <= _FEW_NODES:
            # The closest two set the smoothing.
            np.fill_diagonal(squares, np.inf)
            pivots[list(divmod(int(squares.argmin()), count))] = np.nan
        return values - inverse @ values / pivots[:, None]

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
