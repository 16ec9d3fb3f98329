"""The numerical helpers for deciding whether a map projection's distortion shows in a fit.

`gis.fitting` projects the points, and uses these functions to locate the site and to measure how
the projection stretches it.
"""

from __future__ import annotations

import numpy as np

from ..base.arrays import Array

# A point is not part of the site if it is this many times the median distance from the middle.
_STRAY_FACTOR = 10.0
# One fit is clearly worse than another only if its RMSE is larger by this factor.
_MIN_RMSE_RATIO = 1.2


def centre_of(values: Array, slack: float) -> Array:
    """Average values without their gross errors.

    Parameters
    ----------
    values : (n, d) array
        The values.
    slack : float
        A value within this distance of the median never counts as a gross error.

    Returns
    -------
    (d,) array
        The mean of the other values.
    """
    distances = np.linalg.norm(values - np.median(values, axis=0), axis=1)
    return values[distances <= max(_STRAY_FACTOR * float(np.median(distances)), slack)].mean(axis=0)


def radius_of(points: Array) -> float:
    """Measure the size of a site.

    Parameters
    ----------
    points : (n, 2) or (n, 3) array
        Its points.

    Returns
    -------
    float
        Their RMS distance in plan from their centroid.
    """
    return float(np.linalg.norm(points[:, :2].std(axis=0)))


def probes_around(points: Array, radius: float) -> Array:
    """Lay out points at which to sample a projection's distortion.

    Parameters
    ----------
    points : (n, 2) or (n, 3) array
        The points of the site.
    radius : float
        The radius of the circle of samples.

    Returns
    -------
    (9, 2) array
        The centroid, and then eight points on the circle around it.
    """
    angles = np.arange(8) * np.pi / 4
    circle = np.column_stack([np.cos(angles), np.sin(angles)])
    return points[:, :2].mean(axis=0) + radius * np.vstack([[0, 0], circle])


def linear_part(start: Array, end: Array) -> Array:
    """Fit the matrix of an affine transformation in the plane, by least squares.

    Parameters
    ----------
    start, end : (n, 2) array
        The points before and after the transformation.

    Returns
    -------
    (2, 2) array
        The matrix, which acts on column vectors.
    """
    return np.linalg.lstsq(start - start.mean(axis=0), end - end.mean(axis=0), rcond=None)[0].T


def anisotropy(matrix: Array) -> float:
    """Measure how far a matrix is from conformal.

    Parameters
    ----------
    matrix : (d, d) array
        The matrix.

    Returns
    -------
    float
        The share by which its largest scale exceeds its smallest. It is 0 if they are equal.
    """
    largest, smallest = np.linalg.svd(matrix, compute_uv=False)
    return float(largest / smallest - 1)


def clearly_worse(rmse: float, other: float, least: float) -> bool:
    """Decide whether one fit has an error that another lacks.

    Parameters
    ----------
    rmse, other : float
        The RMSE of the fit in question, and that of the other fit.
    least : float
        The smallest additional error that matters. Errors add in their squares.

    Returns
    -------
    bool
        Whether `rmse` is clearly larger, both as a ratio and by `least`.
    """
    return rmse > _MIN_RMSE_RATIO * other and rmse**2 - other**2 > least**2
