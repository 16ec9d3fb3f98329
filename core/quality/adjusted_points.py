"""The adjusted coordinates of both systems' points, and their covariances.

After `estimate`, each pair has one best position in the target system. A point that only one system
has is corrected too, through its covariance with the common points. The formulas follow Conzett
(1975), equations 24 to 26.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..base.arrays import Array, symmetrised
from ..observations.blocks import BlockDiagonal, BlockMatrix, Dense, times_each
from ..observations.covariances import require_manageable
from .reliability import adjusted_covariances
from .result import Result
from .variances import scale_height_sigmas


@dataclass(frozen=True, eq=False)
class Network:
    """All points of one system: the paired ones in their order, then those without a partner.

    Attributes
    ----------
    points : (m, d) array
        The coordinates.
    covariance : BlockMatrix or None
        Their covariance as it was given, or None if they are exact.
    up : (3, m) array or None
        Their verticals, if these are not the z axis.
    """

    points: Array
    covariance: BlockMatrix | None
    up: Array | None = None


@dataclass(frozen=True, eq=False)
class _Group:
    """The adjusted points that are derived from some `rows` of one network.

    `prior` is the whole network's covariance before the adjustment, in the target system. `design`
    (m, d, u) holds the points' derivatives by the parameters. `sign` is that of their correlation
    with the corrections, and `output_rows` are their rows in the result.
    """

    prior: BlockMatrix
    rows: Array
    design: Array
    sign: int
    output_rows: Array


class AdjustedPoints:
    """The adjusted points of a fit in the target system, with their covariances.

    The pairs come first, then the points that only the source has, and then those that only the
    target has. A pair that is not used in the fit lies at its transformed source point. The
    covariances include any variance factor that was estimated.

    Parameters
    ----------
    result : Result
        The fit.
    source, target : Network, optional
        All points of each system. Without them, only the pairs are adjusted.

    Attributes
    ----------
    points : (m, d) array
        The adjusted coordinates. They and their covariances are NaN for a point beyond the horizon
        of a projective fit.
    """

    def __init__(
        self, result: Result, source: Network | None = None, target: Network | None = None
    ) -> None:
        adjustment = self._adjustment = result.adjustment
        observed, size, count = adjustment.points, adjustment.model.size, adjustment.points.count
        self._variance = 1.0 if result.variance_known else (result.sigma0 or 1.0) ** 2
        source_prior = _prior_covariance(result, source, observed.source_covariance)
        moved, kept = adjustment.adjusted_source, np.zeros((0, size))
        if source is not None and len(source_prior.traces()) > count:
            moved = np.hstack([moved, (source.points[count:] - observed.origin[:size]).T])
        source_prior = source_prior.mapped(adjustment.jacobians_at(moved))
        target_prior = _prior_covariance(result, target, observed.target_covariance)
        self._pairs = np.arange(count)
        source_only = np.arange(count, len(source_prior.traces()))
        target_only = np.arange(count, len(target_prior.traces()))

        if len(source_only):
            shifts = self._single_point_shifts(source_prior, source_only)
            inverses = np.linalg.inv(adjustment.jacobians_at(moved[:, source_only]))
            moved[:, source_only] += times_each(inverses, shifts)
        images = adjustment.images(moved).T + observed.origin[size:]
        if target is not None and len(target_only):
            kept = target.points[count:] - self._single_point_shifts(target_prior, target_only).T
        self.points = np.concatenate([images, kept])

        # A pair's covariance can be derived from either system, with the same result. The one with
        # the smaller variance loses fewer digits.
        by_target = observed.used_mask & (observed.ranks == size)
        by_target &= target_prior.traces()[:count] <= source_prior.traces()[:count]
        source_rows = np.append(np.flatnonzero(~by_target), source_only)
        target_rows = np.append(np.flatnonzero(by_target), target_only)
        source_design = adjustment.design(moved[:, source_rows])
        target_design = np.zeros((len(target_rows), size, adjustment.model.parameter_count))
        target_output = np.where(target_rows < count, target_rows, target_rows + len(source_only))
        self._groups = [
            _Group(source_prior, source_rows, source_design, sign=1, output_rows=source_rows),
            _Group(target_prior, target_rows, target_design, sign=-1, output_rows=target_output),
        ]

    def __repr__(self) -> str:
        count, size = self.points.shape
        return f"<AdjustedPoints: {count} points in {size}D, {len(self._pairs)} of them paired>"

    def _single_point_shifts(self, prior: BlockMatrix, rows: Array) -> Array:
        """Compute the (d, m) shifts that the common points' corrections give to single points."""
        if isinstance(prior, Dense):
            return prior.take(rows, self._pairs).times(self._adjustment.correlates)
        return np.zeros((self._adjustment.model.size, len(rows)))

    @cached_property
    def blocks(self) -> Array:
        """Each point's own covariance, (m, d, d). It takes linear time without a full matrix."""
        adjustment, count = self._adjustment, len(self._pairs)
        result = np.empty((*self.points.shape, adjustment.model.size))
        for group in self._groups:
            own, cross = group.prior.diagonal()[group.rows], None
            if isinstance(group.prior, Dense):
                cross = group.prior.take(group.rows, self._pairs) if len(group.rows) else None
            result[group.output_rows] = adjusted_covariances(adjustment, own, cross, group.design)
            paired = group.rows < count
            if not isinstance(group.prior, Dense) and paired.any():
                design = np.zeros((count, *group.design.shape[1:]))
                design[group.rows[paired]] = group.design[paired]
                common = group.prior.take(self._pairs)
                every = adjusted_covariances(adjustment, common.diagonal(), common, design)
                result[group.output_rows[paired]] = every[group.rows[paired]]
        result[np.isnan(self.points[:, 0])] = np.nan
        return result * self._variance

    @cached_property
    def covariance(self) -> Array:
        """The full (m·d, m·d) covariance matrix, in the order x₁, y₁, (z₁), x₂ and so on."""
        require_manageable(len(self.points))
        adjustment, size = self._adjustment, self._adjustment.model.size
        total = self.points.size
        prior, cross = np.zeros((total, total)), np.zeros((total, size * len(self._pairs)))
        design = np.zeros((total, adjustment.model.parameter_count))
        for group in self._groups:
            output_rows = (group.output_rows[:, None] * size + np.arange(size)).ravel()
            dense = group.prior.dense()
            prior[np.ix_(output_rows, output_rows)] = dense.take(group.rows).matrix
            cross[output_rows] = group.sign * dense.take(group.rows, self._pairs).matrix
            design[output_rows] = group.design.reshape(-1, design.shape[1])
        gain = cross @ adjustment.weights.dense().matrix
        reduced = design - gain @ adjustment.design(adjustment.adjusted_source).reshape(
            -1, design.shape[1]
        )
        result = prior - design @ adjustment.cofactor_excess @ design.T - gain @ cross.T
        lost = np.isnan(self.points).ravel()
        result[lost] = result[:, lost] = np.nan
        return (
            symmetrised(result + reduced @ adjustment.normal_inverse @ reduced.T) * self._variance
        )


def _prior_covariance(
    result: Result, network: Network | None, pair_covariance: BlockMatrix | None
) -> BlockMatrix:
    """Return a network's covariance, rescaled in the same way as the fit rescaled the pairs'."""
    observed = result.adjustment.points
    count = observed.count if network is None else len(network.points)
    if network is None or network.covariance is None or count == observed.count:
        return pair_covariance or BlockDiagonal.isotropic(np.zeros(count), observed.size)
    up = np.tile(np.eye(3)[:, 2:], count) if network.up is None else network.up.copy()
    up[:, : observed.count] = observed.up
    prior = scale_height_sigmas(network.covariance, result.height_factor, up) or network.covariance
    if observed.inflation is None:
        return prior
    return prior.inflated(
        np.pad(observed.inflation, (0, count - observed.count), constant_values=1)
    )
