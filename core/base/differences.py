"""Numerical derivatives, for functions that have no formula for them, such as a reprojection."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from .arrays import Array, chunks


def central_differences(
    function: Callable[[Array], Array],
    points: Array,
    steps: Array,
    subtract: Callable[[Array, Array], Array] = np.subtract,
) -> Array:
    """Compute the Jacobian matrix of a function at each point, by central differences.

    Parameters
    ----------
    function : callable
        Maps any number of points, as rows of d coordinates, to a row of values for each.
    points : (n, d) array
        The points at which to differentiate.
    steps : (k,) or (n, k) array
        How far to go to either side along each of the first k axes, in the points' units.
    subtract : callable
        Turns the rows of values ahead and behind into rows of m differences. It is needed where a
        value wraps around, as a longitude does.

    Returns
    -------
    (n, m, k) array
        The derivatives of the m values by the first k coordinates.
    """
    size, axes = points.shape[1], steps.shape[-1]
    steps = np.broadcast_to(steps, (len(points), axes))
    jacobians = []
    # Even without points there is one pass, so that the empty result has the right shape.
    for part in chunks(max(len(points), 1)):
        offsets = steps[part, :, None] * np.eye(axes, size)
        # All offset points go into one call, since each call to PROJ has a fixed cost.
        around = np.concatenate([points[part, None] + offsets, points[part, None] - offsets])
        ahead, behind = np.split(function(around.reshape(-1, size)), 2)
        differences = subtract(ahead, behind)
        by_axis = differences.reshape(len(offsets), axes, differences.shape[1])
        jacobians.append(np.swapaxes(by_axis, 1, 2) / (2 * steps[part, None]))
    return np.concatenate(jacobians)
