"""Späth's solvers for the plane, for points that have one weight each.

They are the solver "iterative" in 2D. Numbers in brackets are those of the equations in his paper
on the plane Helmert transformation with different scale factors.
"""

from __future__ import annotations

import numpy as np

from ..base.arrays import Array, flatten_matrices, matvec, transposed
from ..base.errors import ConvergenceError
from ..messages.reasons import Reason
from ..models.catalogue import AxisScales
from ..models.moments import Moments
from ..models.rotation import reflection, rotation_matrices

# The number of evenly spaced angles at which half a turn is scanned for minima.
_SCAN_STEPS = 720
# The number of further angles on either side of an angle where a narrow minimum is expected.
_VALLEY_STEPS = 200
# The nearest of those lies this many radians from it.
_NEAREST_OFFSET = 1e-9
# The farthest lies this many radians from it, where the even scan takes over.
_FARTHEST_OFFSET = 1e-2
# This many bisections narrow a bracket down to the rounding error.
_BISECTIONS = 60


def block_descent(products: Array) -> Array:
    """Find the rotation of the similarity or the rigid model, by equation (9).

    His descent alternates between (9) and (10), which gives the translation and the scale for an
    angle. About the centroids the translation is 0 for every angle, so one sweep is enough.

    Parameters
    ----------
    products : (2, 2) array
        Σ w·y·xᵀ of the centred target points y and source points x.

    Returns
    -------
    (2, 2) array
        The least-squares rotation matrix.
    """
    return rotation_matrices(
        np.array([np.arctan2(products[1, 0] - products[0, 1], np.trace(products))])
    )


def angle_search(model: AxisScales, moments: Moments) -> Array:
    """Fit a model with axis scales by searching over the angle, with the best scales (16) for each.

    Parameters
    ----------
    model : AxisScales
        The 2D model.
    moments : Moments
        The points' weighted moments.

    Returns
    -------
    (2, 2) array
        The matrix with the least sum of squares.

    Raises
    ------
    ConvergenceError
        If no minimum has the model's handedness.
    """
    form, mirror = moments.form(), reflection(2, model.mirror)

    def matrices(angles: Array) -> Array:
        return form.best_combination(model.by_axis(rotation_matrices(angles[:, None]) @ mirror))

    def falling(angles: Array) -> Array:
        candidates = matrices(angles)
        by_angle = flatten_matrices(model.derivatives(candidates)[:, 0])
        return (matvec(transposed(form.root), form.misfit(candidates)) * by_angle).sum(axis=1) < 0

    # For points on a narrow strip, the sum of squares has narrow valleys at the angles where an
    # axis of the model lies along the strip.
    along = mirror @ np.linalg.eigh(moments.xx)[1][:, -1]
    near = np.geomspace(_NEAREST_OFFSET, _FARTHEST_OFFSET, _VALLEY_STEPS)
    valleys = -np.arctan2(along[1], along[0]) + np.append(near, -near)
    scan = np.sort(
        np.r_[np.arange(_SCAN_STEPS) * np.pi / _SCAN_STEPS, valleys, valleys + np.pi / 2] % np.pi
    )
    scan = np.append(scan, scan[0] + np.pi)
    descending = falling(scan)
    # A mirror can reverse the sense of the angle, so minima cannot be told from maxima yet. All
    # turning points are refined, and the one with the least sum of squares is taken.
    brackets = np.flatnonzero(descending[:-1] != descending[1:])
    low, high = scan[brackets], scan[brackets + 1]
    for _ in range(_BISECTIONS):
        middle = (low + high) / 2
        keeps_direction = falling(middle) == descending[brackets]
        low, high = np.where(keeps_direction, middle, low), np.where(keeps_direction, high, middle)
    minima = matrices(low)
    minima = minima[(np.linalg.det(minima) < 0) == model.mirror]
    if not len(minima):
        raise ConvergenceError(Reason.NO_CONVERGENCE)
    return minima[np.argmin(form.cost(minima))]
