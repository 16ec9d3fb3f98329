"""Tests and reliability, for `fit` and `estimate` alike."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ..adjustment.gauss_helmert import Adjustment
from ..base.arrays import Array, diagonal, times, transposed
from ..base.quantiles import f_critical, noncentrality
from ..observations.blocks import BlockMatrix, Dense

POWER = 0.8
# Below this share of a blunder in its own residual, a point is poorly checked.
POORLY_CHECKED = 0.1
_UNCHECKED = 1e-9
_MIN_SHARE_OF_OTHERS = 1e-15


def conditioned(
    adjustment: Adjustment, own: Array, cross: BlockMatrix | None, design: Array
) -> Array:
    """(m, d, d) covariance of m quantities once the adjustment has corrected them.

    `own` (m, d, d) is their covariance before, `cross` that with the misclosures, and `design`
    (m, d, u) how they depend on the parameters. All are in the target system.
    """
    result = own - design @ adjustment.slack @ transposed(design)
    if cross is not None:
        weighted = adjustment.weights.times_design(adjustment.design(adjustment.adjusted_source))
        design = design - cross.times_design(weighted)
        result = result - cross.around(adjustment.weights)
    return result + design @ adjustment.normal_inverse @ transposed(design)


@dataclass(frozen=True, eq=False)
class PointChecks:
    """How each of n points stands against all the others, whether it is used or not.

    redundancy: (n, d, d) blocks of the matrix that takes errors to residuals; 0 if not used.
    blunder: (n, d) its misclosure in an adjustment without it, in the directions others check.
    blunder_cofactor: (n,) the largest cofactor of that; NaN if some direction is unchecked.
    squares, dof: (n,) the weighted square of `blunder`, and the number of checked directions.
    weakest: (n,) the smallest share of a blunder that shows in its residual.
    precision: (n,) its largest weight.
    """

    redundancy: Array
    blunder: Array
    blunder_cofactor: Array
    squares: Array
    dof: Array
    weakest: Array
    precision: Array

    @classmethod
    def of(cls, adjustment: Adjustment) -> PointChecks:
        points = adjustment.points
        used, ranks = points.used_mask, points.ranks
        projectors = np.moveaxis(points.projectors, -1, 0)
        design = adjustment.design(adjustment.adjusted_source)
        weighted = adjustment.weights.times_design(design)
        gain = adjustment.normal_inverse @ transposed(weighted)
        redundancy = (projectors - projectors @ design @ gain) * used[:, None, None]
        weights = adjustment.weights.diagonal().copy()
        remaining = weights - weighted @ gain
        correlates = adjustment.correlates.T.copy()
        if not used.all():
            errors, covariances = _predictions(adjustment, np.flatnonzero(~used), design[~used])
            inside = projectors[~used]
            inverse_root = _inverse_root(inside @ covariances @ inside, ranks[~used])[0]
            weights[~used] = remaining[~used] = inverse_root @ transposed(inverse_root)
            correlates[~used] = times(remaining[~used], errors)

        whitening, precision = _inverse_root(weights, ranks)
        shares, axes = np.linalg.eigh(transposed(whitening) @ remaining @ whitening)
        checked = shares > _UNCHECKED
        root = whitening @ axes * (checked / np.sqrt(np.where(checked, shares, 1)))[:, None]
        standardised = times(transposed(root), correlates)
        dof = checked.sum(axis=1)
        largest = np.linalg.eigvalsh(root @ transposed(root))[:, -1]
        return cls(
            redundancy=redundancy,
            blunder=times(root, standardised),
            blunder_cofactor=np.where(dof == ranks, largest, np.nan),
            squares=(standardised**2).sum(axis=1),
            dof=dof,
            weakest=shares[np.arange(points.count), points.size - np.maximum(ranks, 1)],
            precision=precision,
        )


def _inverse_root(blocks: Array, ranks: Array) -> tuple[Array, Array]:
    """E with E·Eᵀ the pseudo-inverse of (n, d, d) blocks, and their largest eigenvalues."""
    values, vectors = np.linalg.eigh(blocks)
    kept = (np.arange(blocks.shape[-1])[::-1] < ranks[:, None]) & (values > 0)
    return vectors * (kept / np.sqrt(np.where(kept, values, 1)))[:, None], values[:, -1]


def _predictions(adjustment: Adjustment, unused: Array, design: Array) -> tuple[Array, Array]:
    """The unused points' misclosures, less what correlation explains, and their covariances."""
    covariance = adjustment.points.misclosure_covariance(adjustment.matrix)
    errors, cross = adjustment.misclosures[:, unused], None
    if isinstance(covariance, Dense):
        cross = covariance.take(unused, np.arange(adjustment.points.count))
        errors = errors - cross.times(adjustment.correlates)
    return errors.T, conditioned(adjustment, covariance.diagonal()[unused], cross, design)


@dataclass(frozen=True, eq=False)
class PointTests:
    """A test per point, at a level that makes `alpha` the chance of any false alarm among them."""

    adjustment: Adjustment
    checks: PointChecks
    tested: Array
    level: float

    @classmethod
    def of(cls, adjustment: Adjustment, tested: Array, alpha: float) -> PointTests:
        level = -math.expm1(math.log1p(-alpha) / max(int(tested.sum()), 1))
        return cls(adjustment, PointChecks.of(adjustment), tested, level)

    def _groups(self) -> list[tuple[Array, int, float]]:
        """The testable points, by their own degrees of freedom and those of the variance."""
        points, groups = self.adjustment.points, []
        for dof in range(1, points.size + 1):
            for used in (True, False):
                members = self.tested & (self.checks.dof == dof) & (points.used_mask == used)
                left = (
                    math.inf if points.variance_known else self.adjustment.redundancy - dof * used
                )
                if left > 0 and members.any():
                    groups.append((members, dof, left))
        return groups

    def ratios(self, level: float | None = None) -> Array:
        """(n,) each statistic over its critical value; NaN where there is no test."""
        adjustment, checks = self.adjustment, self.checks
        points = adjustment.points
        ratios = np.full(points.count, np.nan)
        noise = points.rounding(adjustment.matrix) ** 2 * checks.precision
        total = adjustment.square_sum
        for members, dof, left in self._groups():
            squares = checks.squares[members]
            variance: Array | float = 1.0
            if not points.variance_known:
                others = total - squares * points.used_mask[members]
                variance = np.maximum(others, _MIN_SHARE_OF_OTHERS * total) / left
            critical = dof * f_critical(self.level if level is None else level, dof, left)
            ratios[members] = squares / np.maximum(variance, noise[members]) / critical
        return ratios

    def detectable_blunders(self, variance: float | None) -> Array:
        """(n,) the length found with probability POWER in the worst direction; NaN if none is."""
        lengths = np.full(self.adjustment.points.count, np.nan)
        if variance is not None:
            for members, dof, left in self._groups():
                shift = noncentrality(self.level, POWER, dof, left)
                lengths[members] = np.sqrt(shift * variance * self.checks.blunder_cofactor[members])
        return lengths

    def poorly_checked(self) -> Array:
        """(n,) the points in use whose blunder could hide."""
        weak = (self.checks.weakest < POORLY_CHECKED) | np.isnan(self.ratios())
        return weak & self.adjustment.points.used_mask


def standard_deviations(covariances: Array) -> Array:
    return np.sqrt(np.maximum(diagonal(covariances), 0))
