"""Whether a map projection's distortion shows in a fit. Points are (n, 2) or (n, 3)."""

from __future__ import annotations

import numpy as np

from ..base.arrays import Array

# A point is no part of the site beyond so many times the median distance from its middle.
_STRAY = 10.0
# A fit is clearly worse than another from this ratio of their RMSEs.
_CLEARLY = 1.2


def centre_of(values: Array, slack: float) -> Array:
    """(d,) the mean of (n, d) values, without gross errors. Within `slack` there are none."""
    distances = np.linalg.norm(values - np.median(values, axis=0), axis=1)
    return values[distances <= max(_STRAY * float(np.median(distances)), slack)].mean(axis=0)


def radius_of(points: Array) -> float:
    """The RMS distance in plan from the centre."""
    return float(np.linalg.norm(points[:, :2].std(axis=0)))


def probes_around(points: Array, radius: float) -> Array:
    """(9, 2) the points' centre, and a circle about it."""
    angles = np.arange(8) * np.pi / 4
    circle = np.column_stack([np.cos(angles), np.sin(angles)])
    return points[:, :2].mean(axis=0) + radius * np.vstack([[0, 0], circle])


def linear_part(start: Array, end: Array) -> Array:
    """(2, 2) the matrix that best takes the (n, 2) `start` to `end`, about their centres."""
    return np.linalg.lstsq(start - start.mean(axis=0), end - end.mean(axis=0), rcond=None)[0].T


def anisotropy(matrix: Array) -> float:
    """By how much the largest scale exceeds the smallest, as a share; 0 if conformal."""
    largest, smallest = np.linalg.svd(matrix, compute_uv=False)
    return float(largest / smallest - 1)


def clearly_worse(rmse: float, other: float, least: float) -> bool:
    """Whether `rmse` holds an error of `least` or more that `other` lacks, above their noise."""
    return rmse > _CLEARLY * other and rmse**2 - other**2 > least**2
