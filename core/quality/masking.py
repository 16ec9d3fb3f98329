"""Blunders that hide each other from the test of one point at a time.

A consensus search on the linearised adjustment, quick enough to run on every fit: least trimmed
squares orders the points, and they join one by one until the rest stand apart beyond doubt.
"""

from __future__ import annotations

import itertools
import math
from contextlib import suppress
from functools import lru_cache

import numpy as np

from ..adjustment.gauss_helmert import Adjustment, adjust
from ..base.arrays import TINY, Array, matvec, sample_rows, transposed
from ..base.errors import Checkpoint, ConvergenceError, GeometryError
from ..base.quantiles import f_tail

SEARCHED, _SUBSETS = 120, 120
# The chance that the search finds a group in clean points, over all groups of one size.
_ALPHA = 0.004
# The least that the mildest of the group must add to vᵀPv, in variances of the others.
_STANDS_APART = 50.0
# The search knows one variance, though heights may have so many times the plan's.
_HEIGHT_ALLOWANCE = 9.0
# Beyond this share of the site, a misclosure bends the fit too far for its linearisation.
_NONLINEAR = 0.01
_RIDGE = 1e-12


class _Sums:
    """Each of m points' share of the normal equations, in parameters scaled alike."""

    def __init__(self, here: Adjustment, rows: Array, weights: Array) -> None:
        design, misses = here.design(here.points.source[:, rows]), here.misclosures.T[rows]
        scales = np.sqrt(np.einsum("niu,nij,nju->u", design, weights, design))
        scales = np.where(scales > 0, scales, 1.0)
        self.design, self.misses, self.weights = design / scales, misses, weights
        weighted = transposed(self.design) @ weights
        self.normals, self.rights = weighted @ self.design, matvec(weighted, misses)
        held = here.basis.T @ here.held_equations[0] @ here.basis / scales / scales[:, None]
        self.base = held + _RIDGE * np.diag(1 + held.diagonal())

    def squares(self, normals: Array, rights: Array) -> Array:
        """(b, m) every point's weighted square under the solutions of b sums."""
        steps = np.linalg.solve(normals + self.base, rights[..., None])[..., 0]
        left = self.misses[..., None] - self.design @ steps.T
        return (left * (self.weights @ left)).sum(axis=1).T

    def order(self, width: int) -> Array:
        """(m,) the best-agreeing points first."""
        count = len(self.misses)
        chosen = subsets(count, min(width, count), _SUBSETS)
        for _ in range(2):
            squares = self.squares(self.normals[chosen].sum(1), self.rights[chosen].sum(1))
            orders = np.argsort(squares, axis=1, kind="stable")
            half = orders[:, : max(count // 2 + 1, width + (width + 1 < count - 1))]
            best = np.argsort(np.take_along_axis(squares, half, 1).sum(axis=1))[:10]
            chosen = half[best]
        return orders[best[0]]

    def square_sums(self, order: Array) -> Array:
        """(m,) vᵀPv of the fit to the first point, the first two, and so on."""
        squares = self.squares(self.normals[order].cumsum(0), self.rights[order].cumsum(0))
        return np.tril(squares[:, order]).sum(axis=1)


def masked_blunders(here: Adjustment, checkpoint: Checkpoint) -> Array | None:
    """(n,) points in use that disagree with a majority of the others; None if there are none.

    It goes by the points' relative weights alone. Of many points, it looks at a sample.
    """
    points, model = here.points, here.model
    rows = sample_rows(points.used_mask, SEARCHED)
    count, ranks = len(rows), points.ranks[rows]
    weights = here.weights.diagonal()[rows]
    width = model.minimum_points + (points.with_heights_as_measured().directions is not None)
    sums = _Sums(here, rows, weights)
    order = sums.order(width)
    if np.abs(sums.misses).max() > _NONLINEAR * points.extent:
        core = np.isin(np.arange(points.count), rows[order[: max(count // 2 + 1, width)]])
        with suppress(GeometryError, ConvergenceError):
            sums = _Sums(adjust(model, points.using(core), None, checkpoint), rows, weights)
            order = sums.order(width)

    totals = sums.square_sums(order)
    fixed = model.parameter_count - (0 if points.held is None else len(points.held))
    redundancies = ranks[order].cumsum() - fixed
    floor = points.noise_floor(here.matrix) ** 2 * weights.max()
    allowance = _HEIGHT_ALLOWANCE if points.heights_apart else 1.0
    for kept in range(count // 2 + 1, count):
        redundancy = int(redundancies[kept - 1])
        if redundancy < 1:
            continue
        variance = max(totals[kept - 1] / redundancy, floor, TINY)
        gain = (totals[kept] - totals[kept - 1]) / variance / allowance
        if gain * allowance > _STANDS_APART and gain > 0:
            dof = int(redundancies[-1]) - redundancy
            left = math.inf if variance == floor else redundancy
            chance = f_tail(gain * (count - kept) / max(dof, 1), max(dof, 1), left)
            if chance * math.comb(count, kept) < _ALPHA:
                return np.isin(np.arange(points.count), rows[order[kept:]])
    return None


@lru_cache(maxsize=64)
def subsets(count: int, width: int, most: int) -> Array:
    """(b, width) rows among `count`: all sets, or the same random ones in every run."""
    if math.comb(count, width) <= most:
        return np.array(list(itertools.combinations(range(count), width)))
    generator = np.random.default_rng(1984)
    return np.array([generator.choice(count, width, replace=False) for _ in range(most)])
