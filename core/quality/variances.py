"""The variance of the plan and that of the heights, which GNSS makes differ."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ..adjustment.gauss_helmert import Adjustment
from ..base.arrays import SMALL, Array, positive_part, symmetrised
from ..base.quantiles import f_tail, rounded_dof
from ..observations.blocks import BlockMatrix
from ..observations.pairs import Observations

# Less redundancy than this estimates no variance.
LEAST_REDUNDANCY = 0.75
# The levels at which heights count as noisier, and as quieter. The first is the costly one to miss.
_NOISIER, _QUIETER = 0.2, 0.02


@dataclass(frozen=True, eq=False)
class VarianceComponent:
    """The plan's or the heights' share of an adjustment's sums.

    `normal` (u, u) and `right` (u,) are in the model's parameters.
    """

    square_sum: float
    redundancy: float
    normal: Array
    right: Array

    @property
    def estimable(self) -> bool:
        return self.redundancy >= LEAST_REDUNDANCY

    @property
    def variance(self) -> float:
        return self.square_sum / max(self.redundancy, LEAST_REDUNDANCY)


def variance_components(adjustment: Adjustment) -> tuple[VarianceComponent, VarianceComponent]:
    """Of an adjustment in 3D."""
    points, basis, moments = adjustment.points, adjustment.basis, adjustment.moments
    if moments is not None and points.frames is None:
        whole, of_z = moments.normal_matrix(), [2, 9, 10, 11]
        normal = basis[of_z].T @ whole[np.ix_(of_z, of_z)] @ basis[of_z]
        right = basis[of_z[1:]].T @ (moments.yx - adjustment.matrix @ moments.xx)[2]
        squares, count = float(adjustment.axis_squares[2]), float(points.used_count)
    else:
        whole, up = adjustment.equations[0], points.up
        design = adjustment.design(adjustment.adjusted_source)
        rises, weighted = (
            np.einsum("in,niu->nu", up, rows)
            for rows in (design, adjustment.weights.times_design(design))
        )
        misses, pulls = (
            (up * v).sum(axis=0) for v in (adjustment.misclosures, adjustment.correlates)
        )
        normal, right = symmetrised(rises.T @ weighted), (rises.T @ pulls + weighted.T @ misses) / 2
        squares, count = float(misses @ pulls), float(height_ranks(points)[points.used_mask].sum())
    redundancy = count - float(np.trace(adjustment.normal_inverse @ normal))
    plan = VarianceComponent(
        max(adjustment.square_sum - squares, 0.0),
        adjustment.redundancy - redundancy,
        basis.T @ whole @ basis - normal,
        -right,
    )
    return plan, VarianceComponent(max(squares, 0.0), redundancy, normal, right)


def height_ranks(points: Observations) -> Array:
    """(n,) 1 where a point controls its height."""
    return np.rint((points.up * points.controlled(points.up)).sum(axis=0)).astype(int)


def covariance_terms(adjustment: Adjustment) -> list[tuple[Array, float]]:
    """What the covariance of [image, matrix rows] is the sum of, each with its degrees of freedom.

    One variance serves all coordinates, unless the heights' differs. Empty without any.
    """
    if adjustment.points.variance_known:
        return [(adjustment.cofactors, math.inf)]
    if adjustment.redundancy == 0:
        return []
    if adjustment.points.heights_apart and not adjustment.points.has_covariance:
        parts = variance_components(adjustment)
        if _differ(*parts):
            gain = adjustment.basis @ adjustment.normal_inverse
            return [
                (p.variance * gain @ positive_part(p.normal) @ gain.T, p.redundancy) for p in parts
            ]
    variance = adjustment.square_sum / adjustment.redundancy
    return [(variance * adjustment.cofactors, adjustment.redundancy)]


def _differ(plan: VarianceComponent, heights: VarianceComponent) -> bool:
    if not (plan.estimable and heights.estimable and plan.variance + heights.variance > 0):
        return False
    dofs = rounded_dof(heights.redundancy), rounded_dof(plan.redundancy)
    above = f_tail(heights.variance / max(plan.variance, SMALL * heights.variance), *dofs)
    return above < _NOISIER or 1 - above < _QUIETER


def scale_height_sigmas(
    covariance: BlockMatrix | None, factor: float, up: Array
) -> BlockMatrix | None:
    """With the standard deviations along the (3, n) verticals times a factor."""
    if covariance is None or factor == 1:
        return covariance
    return covariance.mapped(np.eye(3) + (factor - 1) * up.T[:, :, None] * up.T[:, None])
