"""Rules for heights that are missing, or that are only placeholders such as 0."""

from __future__ import annotations

import numpy as np

from ..base.arrays import TINY, Array

# The surfaces of two datums' ellipsoids lie at most this many metres apart.
_MAX_SEPARATION = 1000.0
# Over a network, their separation follows a low polynomial to within this many metres.
_SEPARATION_ROUGHNESS = 0.5
# That polynomial is quadratic from this many points, which leaves two to check it.
_MIN_POINTS_FOR_QUADRATIC = 8
# It is a plane from this many points, and a constant for fewer.
_MIN_POINTS_FOR_PLANE = 4
# A height of 0 is suspect if all others are further from it than this multiple of their range.
_STRAY_RANGES = 3.0
# A feature's height of 0 is not real if it is more than this many units beyond the control points'.
_MAX_GAP_TO_ZERO = 10.0


def on_one_level(source: Array, target: Array) -> bool:
    """Tell whether one system's heights are only the separation of the two ellipsoids.

    Points at height 0 on one ellipsoid lie at a small, smoothly changing height on the other.

    Parameters
    ----------
    source, target : (n, 3) array
        The points, with heights in metres. In one of the two, all heights are 0.

    Returns
    -------
    bool
        Whether the other's heights are that small and that smooth.
    """
    heights = source[:, 2] + target[:, 2]
    known = np.isfinite(heights)
    plan = source[known, :2] - source[:, :2].mean(axis=0)
    design = np.column_stack([np.ones(len(plan)), plan, plan**2, plan.prod(axis=1)])
    if len(plan) < _MIN_POINTS_FOR_PLANE:
        design = design[:, :1]
    elif len(plan) < _MIN_POINTS_FOR_QUADRATIC:
        design = design[:, :3]
    design /= np.abs(design).max(axis=0, initial=TINY)
    residuals = heights[known] - design @ np.linalg.lstsq(design, heights[known], rcond=None)[0]
    smooth = np.abs(residuals).max(initial=0) < _SEPARATION_ROUGHNESS
    return bool(smooth and np.abs(heights[known]).max(initial=0) < _MAX_SEPARATION)


def stray_zeros(points: Array) -> Array:
    """Find heights of exactly 0 that lie far from all others, and so may mean "unknown".

    Parameters
    ----------
    points : (n, 3) array
        The points, whose heights may be NaN.

    Returns
    -------
    (n,) bool array
        True at each such height.
    """
    zero = points[:, 2] == 0
    others = points[~zero & ~np.isnan(points[:, 2]), 2]
    return zero & (len(others) > 1 and np.abs(others).min() > _STRAY_RANGES * np.ptp(others))


def placeholder_zeros(points: Array, partners: Array) -> Array:
    """Find the stray zeros that the other system's heights do not confirm.

    Parameters
    ----------
    points, partners : (n, 3) array
        The same points in two systems. Their heights may be NaN.

    Returns
    -------
    (n,) bool array
        True at each of `stray_zeros` whose partner has a height, unless that height lies far from
        the others on the same side.
    """
    zero, heights = stray_zeros(points), partners[:, 2]
    others = ~zero & ~np.isnan(points[:, 2] + heights)
    if not (zero.any() and others.any()):
        return zero & ~np.isnan(heights)
    direction = -np.sign(np.median(points[others, 2]))
    gaps = direction * (heights - np.median(heights[others]))
    with np.errstate(invalid="ignore"):
        confirmed = (gaps > _STRAY_RANGES * np.ptp(heights[others])) & (heights != 0)
    return zero & ~confirmed & ~np.isnan(heights)


def fill_heights(source: Array, target: Array, scale: float) -> None:
    """Replace NaN heights in place, since a conversion between CRSs needs some height.

    A point gets its height in the other system, shifted by the median difference of the complete
    pairs. A point without either gets the median height.

    Parameters
    ----------
    source, target : (n, 3) array
        The paired points, which are changed.
    scale : float
        Target height units per source height unit.
    """
    source_z, target_z = source[:, 2], target[:, 2]
    both = ~np.isnan(source_z + target_z)
    rise = np.median((target_z - scale * source_z)[both]) if both.any() else 0.0
    source_z[np.isnan(source_z)] = ((target_z - rise) / scale)[np.isnan(source_z)]
    source_z[np.isnan(source_z)] = np.nanmedian(source_z)
    target_z[np.isnan(target_z)] = (scale * source_z + rise)[np.isnan(target_z)]


def zero_is_no_height(heights: Array) -> bool:
    """Tell whether a feature at a height of exactly 0 should be taken to have no height.

    Parameters
    ----------
    heights : (n,) array
        The control points' heights.

    Returns
    -------
    bool
        True if they all lie well above 0, or all well below it.
    """
    gap = max(heights.min(), -heights.max())
    return bool(gap > _MAX_GAP_TO_ZERO)
