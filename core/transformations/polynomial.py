"""Least-squares polynomials in two coordinates, which smooth their values."""

from __future__ import annotations

import numpy as np

from ..base.arrays import Array
from ..base.errors import GeometryError
from ..messages.reasons import Reason

DEGREES = {"quadratic": 2, "cubic": 3}
# Of the terms' smallest singular value to their largest: below it, nodes lie on one curve.
_ON_A_CURVE = 1e-4
# Of the nodes' width to their length.
_ON_A_LINE = 1e-3
_INDISPENSABLE = 1e-6


def redundancy_numbers(basis: Array) -> Array:
    """(n,) 1 − leverage in an orthonormal (n, u) basis; NaN for a row that it cannot spare."""
    shares = 1 - (basis**2).sum(axis=1)
    return np.where(shares > _INDISPENSABLE, shares, np.nan)


class Polynomial:
    """Near (n, k) values at (n, 2) nodes, all of one weight."""

    def __init__(self, nodes: Array, values: Array, degree: int) -> None:
        self.powers = [(a, b) for a in range(degree + 1) for b in range(degree + 1 - a)]
        if len(nodes) < len(self.powers):
            raise GeometryError(
                Reason.TOO_FEW_FOR_POLYNOMIAL,
                degree=degree,
                needed=len(self.powers),
                count=len(nodes),
            )
        self.centre = nodes.mean(axis=0)
        self.unit = float(np.abs(nodes - self.centre).max())
        _, spreads, axes = np.linalg.svd(nodes - self.centre, full_matrices=False)
        if not spreads[1] > _ON_A_LINE * spreads[0]:
            raise GeometryError(Reason.POLYNOMIAL_UNDETERMINED, degree=degree)
        # Along the principal axes and of unit spread, so that a long site loses no digits.
        self.axes = axes * (np.sqrt(len(nodes)) / spreads)[:, None]
        terms = np.column_stack(self._terms(nodes))
        lengths = np.linalg.norm(terms, axis=0)
        lengths = np.maximum(lengths, lengths[0])
        self.basis, strengths, turn = np.linalg.svd(terms / lengths, full_matrices=False)
        if not strengths[-1] > _ON_A_CURVE * strengths[0]:
            raise GeometryError(Reason.POLYNOMIAL_UNDETERMINED, degree=degree)
        self.factors = (turn.T / strengths) @ (self.basis.T @ values) / lengths[:, None]

    def __call__(self, points: Array) -> Array:
        """Without BLAS, whose last bit may depend on a point's place in the array."""
        result = np.zeros((len(points), self.factors.shape[1]))
        for term, factors in zip(self._terms(points), self.factors):
            result += term[:, None] * factors
        return result

    def left_out(self, values: Array, rows: Array) -> Array:
        """(m, k) what the other nodes' (n, k) values give at each of m nodes; NaN if too few."""
        own = self.basis[rows]
        misses = values[rows] - own @ (self.basis.T @ values)
        return values[rows] - misses / redundancy_numbers(own)[:, None]

    def _terms(self, points: Array) -> list[Array]:
        east, north = (points - self.centre).T
        along, across = (
            np.vander(a * east + b * north, self.powers[-1][0] + 1, True) for a, b in self.axes
        )
        return [along[:, a] * across[:, b] for a, b in self.powers]
