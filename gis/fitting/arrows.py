"""Residuals as exaggerated arrows that stay among the points."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ...core.base.arrays import Array

# Against the site's extent, a length below this is rounding and is not exaggerated.
INVISIBLE = 1e-9
# The share of the site's extent that an arrow may take.
_LONGEST = 0.2


class Arrows(NamedTuple):
    """(n, d) tails and tips, and (n,) each arrow's own exaggeration."""

    tails: Array
    tips: Array
    factors: Array


def round_down(value: float) -> float:
    """To 1, 2 or 5 times a power of ten."""
    power = 10.0 ** math.floor(math.log10(value))
    return power * max(step for step in (0.5, 1, 2, 5) if step * power <= value)


def _extent(points: Array) -> float:
    return float(np.linalg.norm(np.ptp(points[:, :2], axis=0)))


def choose_exaggeration(starts: Array, targets: Array, used: Array, sound: Array) -> float:
    """A round factor that suits the points used and the `sound` ones; both masks are (n,)."""
    lengths, extent = np.linalg.norm((targets - starts)[:, :2], axis=1), _extent(targets[used])
    for longest in (lengths[used | sound].max(), lengths.max()):
        if longest > INVISIBLE * extent > 0:
            return round_down(max(_LONGEST * extent / longest, 1.0))
    return 1.0


def residual_arrows(starts: Array, targets: Array, used: Array, factor: float) -> Arrows:
    """From (n, d) transformed source points. That of a point not `used` may get a lower factor."""
    vectors, factors = targets - starts, np.full(len(starts), float(factor))
    lengths = np.linalg.norm(vectors[:, :2], axis=1)
    limit = max(_LONGEST * _extent(targets[used]), factor * lengths[used].max()) or math.inf
    for row in np.flatnonzero(~used & (factor * lengths > limit)):
        factors[row] = min(factor, float(f"{limit / lengths[row]:.2g}"))
    centre = targets[used, :2].mean(axis=0)
    away = [np.linalg.norm(ends[:, :2] - centre, axis=1) for ends in (starts, targets)]
    # An arrow shorter than its residual cannot touch both ends, and keeps the one on the site.
    at_target = (factors < min(factor, 1)) & (away[1] < away[0])
    drawn = factors[:, None] * vectors
    tails = np.where(at_target[:, None], targets - drawn, starts)
    return Arrows(tails, tails + drawn, factors)
