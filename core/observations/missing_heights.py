"""Rules for heights that are missing or only look like heights. Points are (n, 3)."""

from __future__ import annotations

import numpy as np

from ..base.arrays import TINY, Array

# Two ellipsoids lie at most so many metres apart, and their gap is this smooth over a network.
_MAX_SEPARATION, _SMOOTH = 1000.0, 0.5
# A zero is far from the other heights beyond so many times their range.
_STRAY = 3.0
# Nor is a zero a real height so many units beyond the control points' heights.
_BEYOND = 10.0


def on_one_level(source: Array, target: Array) -> bool:
    """Points at height 0 on one ellipsoid lie at a smoothly changing height on the other."""
    heights = source[:, 2] + target[:, 2]
    known = np.isfinite(heights)
    plan = source[known, :2] - source[:, :2].mean(axis=0)
    design = np.column_stack([np.ones(len(plan)), plan, plan**2, plan.prod(axis=1)])
    design = design[:, : 6 if len(plan) > 7 else 3 if len(plan) > 3 else 1]
    design /= np.abs(design).max(axis=0, initial=TINY)
    left = heights[known] - design @ np.linalg.lstsq(design, heights[known], rcond=None)[0]
    smooth = np.abs(left).max(initial=0) < _SMOOTH
    return bool(smooth and np.abs(heights[known]).max(initial=0) < _MAX_SEPARATION)


def stray_zeros(points: Array) -> Array:
    """(n,) the heights of exactly 0 that lie far from the others, and may stand for none."""
    zero = points[:, 2] == 0
    others = points[~zero & ~np.isnan(points[:, 2]), 2]
    return zero & (len(others) > 1 and np.abs(others).min() > _STRAY * np.ptp(others))


def fill_heights(source: Array, target: Array, scale: float) -> None:
    """A conversion needs some height: for NaN the partner's, shifted as the others are."""
    low, high = source[:, 2], target[:, 2]
    both = ~np.isnan(low + high)
    rise = np.median((high - scale * low)[both]) if both.any() else 0.0
    low[np.isnan(low)] = ((high - rise) / scale)[np.isnan(low)]
    low[np.isnan(low)] = np.nanmedian(low)
    high[np.isnan(high)] = (scale * low + rise)[np.isnan(high)]


def zero_is_no_height(heights: Array) -> bool:
    """Whether a feature at exactly 0 among control points at these (n,) heights is a flat one."""
    gap = max(heights.min(), -heights.max())
    return bool(gap > _BEYOND)
