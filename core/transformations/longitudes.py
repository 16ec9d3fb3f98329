"""The step that lets a matrix act on longitudes on both sides of 180°."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..base.arrays import Array
from .steps import Step


@dataclass(frozen=True)
class LongitudeStep(Step):
    """Adds whole turns to x, so that it lies within half a turn of a central longitude.

    No point moves on the Earth. This is `lon_wrap` in PROJ.

    Attributes
    ----------
    source_centre, target_centre : float
        The middle of the range of longitudes before and after the step, in the unit of x.
    full_turn : float
        360 for degrees, or 400 for grads.
    """

    source_centre: float
    target_centre: float
    full_turn: float = 360.0

    def apply(self, points: Array) -> Array:
        """Bring the longitudes into the new range."""
        result = points.copy()
        turns = np.round((points[:, 0] - self.target_centre) / self.full_turn)
        result[:, 0] -= self.full_turn * turns
        return result

    def inverse(self) -> LongitudeStep:
        """Swap the two ranges."""
        return replace(self, source_centre=self.target_centre, target_centre=self.source_centre)

    def derivatives(self, points: Array) -> Array:
        """Return the identity for every point."""
        return np.tile(np.eye(3), (len(points), 1, 1))
