"""Adjusted coordinates in the target system and their covariances (Conzett, 24 to 26)."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..base.arrays import Array, symmetrised
from ..observations.blocks import BlockDiagonal, BlockMatrix, Dense
from ..observations.covariances import require_manageable
from .reliability import adjusted_covariances
from .result import Result
from .variances import scale_height_sigmas


@dataclass(frozen=True, eq=False)
class Network:
    """One system's (m, d) points: the paired ones in their order, then those that it has alone.

    `covariance` is as given, or None if they are exact. `up` (3, m) are their verticals.
    """

    points: Array
    covariance: BlockMatrix | None
    up: Array | None = None


@dataclass(frozen=True, eq=False)
class _Group:
    """Adjusted points that follow from the `rows` of one network, and their (m, d, u) `design`.

    `prior` covers the whole network, in the target system. `sign` is that of its correlation with
    the corrections, and `places` are the rows of the result that it fills.
    """

    prior: BlockMatrix
    rows: Array
    design: Array
    sign: int
    places: Array


class AdjustedPoints:
    """The pairs, then the source's single points, then the target's.

    A pair without a say is where its source point goes. Single points are moved by their
    covariance with the common ones. Estimated variance factors are applied.
    """

    def __init__(
        self, result: Result, source: Network | None = None, target: Network | None = None
    ) -> None:
        here = self._here = result.adjustment
        observed, size, count = here.points, here.model.size, here.points.count
        self._variance = 1.0 if result.variance_known else (result.sigma0 or 1.0) ** 2
        own = _prior(result, source, observed.source_covariance).mapped(here.matrix)
        theirs = _prior(result, target, observed.target_covariance)
        self._pairs = np.arange(count)
        lone = [np.arange(count, len(prior.traces())) for prior in (own, theirs)]

        moved, kept = here.adjusted_source, np.zeros((0, size))
        if source is not None and len(lone[0]):
            shift = np.linalg.solve(here.matrix, self._shift(own, lone[0]))
            moved = np.hstack([moved, (source.points[count:] - observed.origin[:size]).T + shift])
        if target is not None and len(lone[1]):
            kept = target.points[count:] - self._shift(theirs, lone[1]).T
        images = moved.T @ here.matrix.T + here.offset + observed.origin[size:]
        self.points = np.concatenate([images, kept])

        # Both ways give a pair the same covariance; the smaller variance keeps more digits.
        by_target = observed.used_mask & (observed.ranks == size)
        by_target &= theirs.traces()[:count] <= own.traces()[:count]
        first = np.append(np.flatnonzero(~by_target), lone[0])
        second = np.append(np.flatnonzero(by_target), lone[1])
        fixed = np.zeros((len(second), size, here.model.parameter_count))
        self._groups = [
            _Group(own, first, here.design(moved[:, first]), 1, first),
            _Group(theirs, second, fixed, -1, second + (second >= count) * len(lone[0])),
        ]

    def _shift(self, prior: BlockMatrix, rows: Array) -> Array:
        """(d, m) what the corrections of the common points do to single ones."""
        if isinstance(prior, Dense):
            return prior.take(rows, self._pairs).times(self._here.correlates)
        return np.zeros((self._here.model.size, len(rows)))

    @cached_property
    def blocks(self) -> Array:
        """(m, d, d) each point's own covariance. Time is linear unless a full matrix was given."""
        here, count = self._here, len(self._pairs)
        result = np.empty((*self.points.shape, here.model.size))
        for group in self._groups:
            own, cross = group.prior.diagonal()[group.rows], None
            if isinstance(group.prior, Dense):
                cross = group.prior.take(group.rows, self._pairs) if len(group.rows) else None
            result[group.places] = adjusted_covariances(here, own, cross, group.design)
            paired = group.rows < count
            if not isinstance(group.prior, Dense) and paired.any():
                design = np.zeros((count, *group.design.shape[1:]))
                design[group.rows[paired]] = group.design[paired]
                common = group.prior.take(self._pairs)
                every = adjusted_covariances(here, common.diagonal(), common, design)
                result[group.places[paired]] = every[group.rows[paired]]
        return result * self._variance

    @cached_property
    def covariance(self) -> Array:
        """(m·d, m·d) in the order x₁ y₁ (z₁) x₂ …"""
        require_manageable(len(self.points))
        here, size = self._here, self._here.model.size
        total = self.points.size
        prior, cross = np.zeros((total, total)), np.zeros((total, size * len(self._pairs)))
        design = np.zeros((total, here.model.parameter_count))
        for group in self._groups:
            places = (group.places[:, None] * size + np.arange(size)).ravel()
            dense = group.prior.dense()
            prior[np.ix_(places, places)] = dense.take(group.rows).matrix
            cross[places] = group.sign * dense.take(group.rows, self._pairs).matrix
            design[places] = group.design.reshape(-1, design.shape[1])
        gain = cross @ here.weights.dense().matrix
        reduced = design - gain @ here.design(here.adjusted_source).reshape(-1, design.shape[1])
        result = prior - design @ here.cofactor_excess @ design.T - gain @ cross.T
        return symmetrised(result + reduced @ here.normal_inverse @ reduced.T) * self._variance


def _prior(result: Result, network: Network | None, of_pairs: BlockMatrix | None) -> BlockMatrix:
    """A network's covariance, with what the adjustment has done to that of the pairs."""
    observed = result.adjustment.points
    count = observed.count if network is None else len(network.points)
    if network is None or network.covariance is None or count == observed.count:
        return of_pairs or BlockDiagonal.isotropic(np.zeros(count), observed.size)
    up = np.tile(np.eye(3)[:, 2:], count) if network.up is None else network.up.copy()
    up[:, : observed.count] = observed.up
    prior = scale_height_sigmas(network.covariance, result.height_factor, up) or network.covariance
    if observed.inflation is None:
        return prior
    return prior.inflated(
        np.pad(observed.inflation, (0, count - observed.count), constant_values=1)
    )
