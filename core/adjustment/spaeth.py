"""Späth's solvers for the plane, for points that have one weight each."""

from __future__ import annotations

import numpy as np

from ..base.arrays import Array, flatten_matrices, matvec, transposed
from ..base.errors import ConvergenceError
from ..messages.reasons import Reason
from ..models.catalogue import AxisScales
from ..models.moments import Moments
from ..models.rotation import reflection, rotation_matrices

_NEAREST_OFFSET, _FARTHEST_OFFSET, _VALLEY_STEPS = 1e-9, 1e-2, 200
_SCAN_STEPS, _BISECTIONS = 720, 60


def block_descent(products: Array) -> Array:
    """Späth (9) for the angle. `products` is Σ y·xᵀ about the centroids.

    His other block, (10), gives translation and scale for that angle. About the centroids it
    returns a translation of 0 for every angle, so the descent is complete after one sweep.
    """
    return rotation_matrices(
        np.array([np.arctan2(products[1, 0] - products[0, 1], np.trace(products))])
    )


def angle_search(model: AxisScales, moments: Moments) -> Array:
    """Späth's search over the angle, with the best scales (16) for each."""
    form, hand = moments.form(), reflection(2, model.mirror)

    def matrices(angles: Array) -> Array:
        return form.best_combination(model.by_axis(rotation_matrices(angles[:, None]) @ hand))

    def falling(angles: Array) -> Array:
        here = matrices(angles)
        turning = flatten_matrices(model.derivatives(here)[:, 0])
        return (matvec(transposed(form.root), form.misfit(here)) * turning).sum(axis=1) < 0

    # A narrow strip of points has its narrow valleys where an axis of the model lies along it.
    along = hand @ np.linalg.eigh(moments.xx)[1][:, -1]
    near = np.geomspace(_NEAREST_OFFSET, _FARTHEST_OFFSET, _VALLEY_STEPS)
    valleys = -np.arctan2(along[1], along[0]) + np.append(near, -near)
    scan = np.sort(
        np.r_[np.arange(_SCAN_STEPS) * np.pi / _SCAN_STEPS, valleys, valleys + np.pi / 2] % np.pi
    )
    scan = np.append(scan, scan[0] + np.pi)
    descending = falling(scan)
    # A mirror can reverse the angle's sense, so every turning point is taken; the maxima lose.
    brackets = np.flatnonzero(descending[:-1] != descending[1:])
    low, high = scan[brackets], scan[brackets + 1]
    for _ in range(_BISECTIONS):
        middle = (low + high) / 2
        go_on = falling(middle) == descending[brackets]
        low, high = np.where(go_on, middle, low), np.where(go_on, high, middle)
    minima = matrices(low)
    minima = minima[(np.linalg.det(minima) < 0) == model.mirror]
    if not len(minima):
        raise ConvergenceError(Reason.NO_CONVERGENCE)
    return minima[np.argmin(form.cost(minima))]
