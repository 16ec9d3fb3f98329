"""Adjusted coordinates in the target system and their covariances."""

from __future__ import annotations

import numpy as np

from ..adjustment.gauss_helmert import Adjustment
from ..base.arrays import Array
from ..observations.blocks import BlockMatrix, Dense
from .point_checks import conditioned


def adjusted_pairs(adjustment: Adjustment) -> tuple[Array, Array]:
    """(n, d) and (n, d, d). A point without a say is where its source point goes."""
    points, size = adjustment.points, adjustment.model.size
    design = adjustment.design(adjustment.adjusted_source)
    source, target = points.source_covariance, points.target_covariance
    carried = None if source is None else source.mapped(adjustment.matrix)
    exact = np.zeros((points.count, size, size))
    from_source = exact if carried is None else carried.diagonal()
    from_target = exact if target is None else target.diagonal()
    # Both ways give the same covariance; the one from the smaller variance keeps more digits.
    by_target = points.used_mask & (points.ranks == size)
    by_target &= np.einsum("nii->n", from_target - from_source) <= 0
    covariances = conditioned(adjustment, from_source, carried, design)
    if by_target.any():
        covariances[by_target] = conditioned(adjustment, from_target, target, 0 * design)[by_target]
    return _images(adjustment, adjustment.adjusted_source), covariances


def carried_along(
    adjustment: Adjustment,
    system: str,
    coordinates: Array,
    covariance: BlockMatrix | None,
    paired: Array,
    single: Array,
) -> tuple[Array, Array]:
    """Points that only one system has, moved by their covariance with the common points.

    `coordinates` (m, d) and `covariance` cover that system's whole layer. `paired` holds its rows
    in the order of the adjustment's points, and `single` the rows wanted.
    """
    size, origin = adjustment.model.size, adjustment.points.origin
    own = np.zeros((len(single), size, size))
    shift, cross = np.zeros((size, len(single))), None
    if covariance is not None:
        if system == "source":
            covariance = covariance.mapped(adjustment.matrix)
        own = covariance.diagonal()[single]
        if isinstance(covariance, Dense):
            cross = covariance.take(single, paired)
            if adjustment.points.inflation is not None:
                cross = Dense(cross.matrix * np.repeat(adjustment.points.inflation, size), size)
            shift = cross.times(adjustment.correlates)
    if system == "target":
        fixed = np.zeros((len(single), size, adjustment.model.parameter_count))
        return coordinates[single] - shift.T, conditioned(adjustment, own, cross, fixed)
    moved = (coordinates[single] - origin[:size]).T + np.linalg.solve(adjustment.matrix, shift)
    return _images(adjustment, moved), conditioned(adjustment, own, cross, adjustment.design(moved))


def _images(adjustment: Adjustment, source: Array) -> Array:
    origin = adjustment.points.origin[adjustment.model.size :]
    return source.T @ adjustment.matrix.T + adjustment.offset + origin
