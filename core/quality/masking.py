"""Finds blunders that mask each other, so that testing one point at a time misses them.

The search works on the linearised adjustment, and so is quick enough to run on every fit.
Rousseeuw's least trimmed squares orders the points by how well they agree. They then join the fit
one by one, until an F-test shows that all the remaining ones stand apart.
"""

from __future__ import annotations

import itertools
import math
from contextlib import suppress
from functools import lru_cache

import numpy as np

from ..adjustment.gauss_helmert import adjust
from ..adjustment.state import Adjustment
from ..base.arrays import TINY, Array, matvec, sample_rows, transposed
from ..base.errors import Checkpoint, ConvergenceError, GeometryError
from ..base.quantiles import f_tail

# The search looks at a sample of at most this many points, which bounds its time.
MAX_SEARCHED_POINTS = 120
# Least trimmed squares starts from at most this many subsets of the points.
_SUBSETS = 120
# After each step it goes on with only this many of the best starts.
_KEPT_STARTS = 10
# The probability that the search finds a group among clean points, over all groups of one size.
_ALPHA = 0.004
# Even the mildest blunder of a group must add this many of the other points' variances to vᵀPv.
_MIN_JUMP = 50.0
# The search uses one variance. It allows for heights whose variance is this many times the plan's.
_HEIGHT_ALLOWANCE = 9.0
# A misclosure above this share of the site's extent bends the fit too far for its linearisation.
_MAX_LINEAR_SHARE = 0.01
# This is added to the diagonal, so that a subset that determines too little can still be solved.
_RIDGE = 1e-12


class _NormalEquations:
    """Each of m points' share of the normal equations, from which any subset is solved quickly.

    The parameters are scaled so that the whole normal matrix has a unit diagonal.
    """

    def __init__(self, adjustment: Adjustment, rows: Array, weights: Array) -> None:
        design, misses = (
            adjustment.design(adjustment.points.source[:, rows]),
            adjustment.misclosures.T[rows],
        )
        scales = np.sqrt(np.einsum("niu,nij,nju->u", design, weights, design))
        scales = np.where(scales > 0, scales, 1.0)
        self.design, self.misses, self.weights = design / scales, misses, weights
        weighted = transposed(self.design) @ weights
        self.normals, self.right_sides = weighted @ self.design, matvec(weighted, misses)
        held = (
            adjustment.basis.T
            @ adjustment.held_equations[0]
            @ adjustment.basis
            / scales
            / scales[:, None]
        )
        self.base = held + _RIDGE * np.diag(1 + held.diagonal())

    def squares(self, normals: Array, right_sides: Array) -> Array:
        """Solve b sets of normal equations, and return every point's weighted square, (b, m)."""
        steps = np.linalg.solve(normals + self.base, right_sides[..., None])[..., 0]
        remaining = self.misses[..., None] - self.design @ steps.T
        return (remaining * (self.weights @ remaining)).sum(axis=1).T

    def order(self, subset_size: int) -> Array:
        """Sort the (m,) points by least trimmed squares, with those that agree best first."""
        count = len(self.misses)
        chosen = subsets(count, min(subset_size, count), _SUBSETS)
        # The better half should have a point to spare, unless that leaves fewer than two outside.
        min_kept = subset_size + 1 if subset_size + 1 < count - 1 else subset_size
        for _ in range(2):
            squares = self.squares(self.normals[chosen].sum(1), self.right_sides[chosen].sum(1))
            orders = np.argsort(squares, axis=1, kind="stable")
            half = orders[:, : max(count // 2 + 1, min_kept)]
            best = np.argsort(np.take_along_axis(squares, half, 1).sum(axis=1))[:_KEPT_STARTS]
            chosen = half[best]
        return orders[best[0]]

    def square_sums(self, order: Array) -> Array:
        """Return the (m,) vᵀPv of the fits to the first point, the first two, and so on."""
        squares = self.squares(self.normals[order].cumsum(0), self.right_sides[order].cumsum(0))
        return np.tril(squares[:, order]).sum(axis=1)


def masked_blunders(adjustment: Adjustment, checkpoint: Checkpoint) -> Array | None:
    """Search for a group of control points that disagree with the majority.

    Only the points' relative weights count, and not their absolute precisions. Of many points, only
    a sample is searched.

    Parameters
    ----------
    adjustment : Adjustment
        The fit to all control points.
    checkpoint : callable
        Called now and then. It may raise an exception to cancel.

    Returns
    -------
    (n,) bool array or None
        The blunders, or None if there is no such group.
    """
    points, model = adjustment.points, adjustment.model
    rows = sample_rows(points.used_mask, MAX_SEARCHED_POINTS)
    count, ranks = len(rows), points.ranks[rows]
    weights = adjustment.weights.diagonal()[rows]
    subset_size = model.minimum_points
    if points.has_partial_points:
        # Some points control only some coordinates, so a subset needs one more.
        subset_size += 1
    equations = _NormalEquations(adjustment, rows, weights)
    order = equations.order(subset_size)
    if np.abs(equations.misses).max() > _MAX_LINEAR_SHARE * points.extent:
        majority = np.isin(np.arange(points.count), rows[order[: max(count // 2 + 1, subset_size)]])
        with suppress(GeometryError, ConvergenceError):
            equations = _NormalEquations(
                adjust(model, points.using(majority), None, checkpoint), rows, weights
            )
            order = equations.order(subset_size)

    totals = equations.square_sums(order)
    fixed = model.parameter_count - (0 if points.held is None else len(points.held))
    redundancies = ranks[order].cumsum() - fixed
    floor = points.noise_floor(adjustment.matrix) ** 2 * weights.max()
    allowance = _HEIGHT_ALLOWANCE if points.heights_apart else 1.0
    for kept in range(count // 2 + 1, count):
        redundancy = int(redundancies[kept - 1])
        if redundancy < 1:
            continue
        variance = max(totals[kept - 1] / redundancy, floor, TINY)
        gain = (totals[kept] - totals[kept - 1]) / variance / allowance
        if gain * allowance > _MIN_JUMP and gain > 0:
            dof = int(redundancies[-1]) - redundancy
            variance_dof = math.inf if variance == floor else redundancy
            chance = f_tail(gain * (count - kept) / max(dof, 1), max(dof, 1), variance_dof)
            # Bonferroni's bound allows for all the groups of this size that could have been found.
            if chance * math.comb(count, kept) < _ALPHA:
                return np.isin(np.arange(points.count), rows[order[kept:]])
    return None


@lru_cache(maxsize=64)
def subsets(count: int, subset_size: int, most: int) -> Array:
    """Choose the subsets from which least trimmed squares starts.

    Parameters
    ----------
    count : int
        The number of points.
    subset_size : int
        The number of points in each subset.
    most : int
        The largest number of subsets.

    Returns
    -------
    (b, subset_size) int array
        All subsets, or random ones that are the same in every run if there are more than `most`.
    """
    if math.comb(count, subset_size) <= most:
        return np.array(list(itertools.combinations(range(count), subset_size)))
    generator = np.random.default_rng(1984)
    return np.array([generator.choice(count, subset_size, replace=False) for _ in range(most)])
