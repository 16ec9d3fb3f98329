"""Computes exaggerated residual arrows, for the arrow layer, the report and the panel.

Residuals are far too small to see at the scale of the site, so they are multiplied by a round
factor. The arrow of a blunder that is not used in the fit is shortened to stay on the map.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ...core.base.arrays import Array

# A residual below this share of the site's extent is a rounding error, and is not exaggerated.
_NEGLIGIBLE_SHARE = 1e-9
# The longest arrow takes at most this share of the site's extent.
_LONGEST_ARROW_SHARE = 0.2


class Arrows(NamedTuple):
    """The arrows of n residuals.

    Attributes
    ----------
    tails, tips : (n, d) array
        Where each arrow starts and ends.
    factors : (n,) array
        Each arrow's exaggeration, which is lower where it was shortened.
    """

    tails: Array
    tips: Array
    factors: Array


def round_down(value: float) -> float:
    """Round down to 1, 2 or 5 times a power of ten.

    Parameters
    ----------
    value : float
        A positive number.

    Returns
    -------
    float
        The largest such number that does not exceed it.
    """
    power = 10.0 ** math.floor(math.log10(value))
    return power * max(step for step in (0.5, 1, 2, 5) if step * power <= value)


def _extent(points: Array) -> float:
    """Return the diagonal of the points' bounding box in plan."""
    return float(np.linalg.norm(np.ptp(points[:, :2], axis=0)))


def choose_exaggeration(starts: Array, targets: Array, used: Array, passed_checks: Array) -> float:
    """Choose a round exaggeration at which the arrows show but stay among the points.

    Parameters
    ----------
    starts, targets : (n, d) array
        The transformed source points and the target points.
    used, passed_checks : (n,) bool array
        The points used in the fit, and the check points that passed their test. Other points
        count only if these have no visible residual.

    Returns
    -------
    float
        The factor, which is at least 1.
    """
    lengths, extent = np.linalg.norm((targets - starts)[:, :2], axis=1), _extent(targets[used])
    for longest in (lengths[used | passed_checks].max(), lengths.max()):
        if longest > _NEGLIGIBLE_SHARE * extent > 0:
            return round_down(max(_LONGEST_ARROW_SHARE * extent / longest, 1.0))
    return 1.0


def residual_arrows(starts: Array, targets: Array, used: Array, factor: float) -> Arrows:
    """Compute an arrow from each transformed source point towards its target.

    Parameters
    ----------
    starts, targets : (n, d) array
        The transformed source points and the target points.
    used : (n,) bool array
        The points used in the fit. Only the arrows of other points may be shortened.
    factor : float
        The exaggeration.

    Returns
    -------
    Arrows
        The arrows, in the coordinates of the points.
    """
    vectors, factors = targets - starts, np.full(len(starts), float(factor))
    lengths = np.linalg.norm(vectors[:, :2], axis=1)
    limit = (
        max(_LONGEST_ARROW_SHARE * _extent(targets[used]), factor * lengths[used].max()) or math.inf
    )
    for row in np.flatnonzero(~used & (factor * lengths > limit)):
        factors[row] = min(factor, float(f"{limit / lengths[row]:.2g}"))
    centre = targets[used, :2].mean(axis=0)
    distances = [np.linalg.norm(ends[:, :2] - centre, axis=1) for ends in (starts, targets)]
    # An arrow that is shorter than its residual cannot touch both points. It is attached to the
    # one that is nearer to the centre of the site.
    at_target = (factors < min(factor, 1)) & (distances[1] < distances[0])
    drawn = factors[:, None] * vectors
    tails = np.where(at_target[:, None], targets - drawn, starts)
    return Arrows(tails, tails + drawn, factors)
