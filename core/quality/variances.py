"""Estimates one variance for the plan and another for the heights.

GNSS heights are usually noisier than GNSS positions. A 3D adjustment's vᵀPv and redundancy are
therefore split into two variance components. The point tests and the covariance of the parameters
use them.
"""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ..adjustment.state import Adjustment
from ..base.arrays import SMALL, Array, positive_part, symmetrised
from ..base.quantiles import f_tail, rounded_dof
from ..observations.blocks import BlockMatrix
from ..observations.pairs import Observations

# A variance is not estimated from less redundancy than this.
MIN_REDUNDANCY = 0.75
# The significance level at which heights count as noisier than the plan. It is generous, because
# missing this makes the heights look more precise than they are.
_NOISIER_ALPHA = 0.2
# The significance level at which heights count as more precise than the plan.
_QUIETER_ALPHA = 0.02


@dataclass(frozen=True, eq=False)
class VarianceComponent:
    """The share of the plan, or of the heights, in an adjustment's sums.

    Attributes
    ----------
    square_sum : float
        Its share of vᵀPv.
    redundancy : float
        Its share of the redundancy, which need not be a whole number.
    normal : (u, u) array
        Its share of the normal matrix, in the model's parameters.
    right : (u,) array
        Its share of the right-hand side. The two shares cancel at the solution.
    """

    square_sum: float
    redundancy: float
    normal: Array
    right: Array

    @property
    def estimable(self) -> bool:
        """Whether there is enough redundancy to estimate the variance."""
        return self.redundancy >= MIN_REDUNDANCY

    @property
    def variance(self) -> float:
        """The estimated variance of unit weight."""
        return self.square_sum / max(self.redundancy, MIN_REDUNDANCY)


def variance_components(adjustment: Adjustment) -> tuple[VarianceComponent, VarianceComponent]:
    """Split an adjustment's sums between the plan and the heights.

    Parameters
    ----------
    adjustment : Adjustment
        An adjustment in 3D.

    Returns
    -------
    plan, heights : VarianceComponent
        The two shares.
    """
    points, basis, moments = adjustment.points, adjustment.basis, adjustment.moments
    if moments is not None and points.frames is None:
        # Of the translation and the matrix's rows, these four entries act on z.
        whole, z_entries = moments.normal_matrix(), [2, 9, 10, 11]
        normal = basis[z_entries].T @ whole[np.ix_(z_entries, z_entries)] @ basis[z_entries]
        right = basis[z_entries[1:]].T @ (moments.yx - adjustment.matrix @ moments.xx)[2]
        squares, count = float(adjustment.axis_squares[2]), float(points.used_count)
    else:
        whole, up = adjustment.equations[0], points.up
        design = adjustment.design(adjustment.adjusted_source)
        height_design, weighted = (
            np.einsum("in,niu->nu", up, rows)
            for rows in (design, adjustment.weights.times_design(design))
        )
        height_misclosures, height_correlates = (
            (up * v).sum(axis=0) for v in (adjustment.misclosures, adjustment.correlates)
        )
        normal, right = (
            symmetrised(height_design.T @ weighted),
            (height_design.T @ height_correlates + weighted.T @ height_misclosures) / 2,
        )
        squares, count = (
            float(height_misclosures @ height_correlates),
            float(height_ranks(points)[points.used_mask].sum()),
        )
    redundancy = count - float(np.trace(adjustment.normal_inverse @ normal))
    plan = VarianceComponent(
        max(adjustment.square_sum - squares, 0.0),
        adjustment.redundancy - redundancy,
        basis.T @ whole @ basis - normal,
        -right,
    )
    return plan, VarianceComponent(max(squares, 0.0), redundancy, normal, right)


def height_ranks(points: Observations) -> Array:
    """Find the points that control their height.

    Parameters
    ----------
    points : Observations
        Pairs in 3D.

    Returns
    -------
    (n,) int array
        1 for a point that does, and 0 for one that does not.
    """
    return np.rint((points.up * points.controlled(points.up)).sum(axis=0)).astype(int)


def covariance_terms(adjustment: Adjustment) -> list[tuple[Array, float]]:
    """Compute the covariance of the transformation, as a sum with one term for each variance.

    One variance serves all coordinates, unless an F-test shows that the heights have another.

    Parameters
    ----------
    adjustment : Adjustment
        The adjustment.

    Returns
    -------
    list of (array, float)
        Each term with its degrees of freedom, which are infinite for a known variance. A term is a
        square matrix of the size d + d², for the transformed centre and then the matrix's rows. The
        list is empty if the variance is neither known nor estimable.
    """
    if adjustment.points.variance_known:
        return [(adjustment.cofactors, math.inf)]
    if adjustment.redundancy == 0:
        return []
    if adjustment.points.heights_apart and not adjustment.points.has_covariance:
        parts = variance_components(adjustment)
        if _variances_differ(*parts):
            gain = adjustment.basis @ adjustment.normal_inverse
            return [
                (p.variance * gain @ positive_part(p.normal) @ gain.T, p.redundancy) for p in parts
            ]
    variance = adjustment.square_sum / adjustment.redundancy
    return [(variance * adjustment.cofactors, adjustment.redundancy)]


def _variances_differ(plan: VarianceComponent, heights: VarianceComponent) -> bool:
    """Test whether the heights have a different variance from the plan, by an F-test."""
    if not (plan.estimable and heights.estimable and plan.variance + heights.variance > 0):
        return False
    dofs = rounded_dof(heights.redundancy), rounded_dof(plan.redundancy)
    above = f_tail(heights.variance / max(plan.variance, SMALL * heights.variance), *dofs)
    return above < _NOISIER_ALPHA or 1 - above < _QUIETER_ALPHA


def scale_height_sigmas(
    covariance: BlockMatrix | None, factor: float, up: Array
) -> BlockMatrix | None:
    """Multiply the standard deviations of the heights by a factor.

    Parameters
    ----------
    covariance : BlockMatrix or None
        The covariance of n points in 3D, or None if they are exact.
    factor : float
        The factor.
    up : (3, n) array
        The points' verticals.

    Returns
    -------
    BlockMatrix or None
        The new covariance, in which the plan's variances are unchanged.
    """
    if covariance is None or factor == 1:
        return covariance
    return covariance.mapped(np.eye(3) + (factor - 1) * up.T[:, :, None] * up.T[:, None])
