"""Two sets of points, and the motions that may take the one onto the other."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ..base.arrays import TINY, Array, matvec, transposed
from ..models.rotation import nearest_orthogonal, reflection
from .kd_tree import squared_lengths
from .point_sets import PointSet

MATCH_MODELS = ("similarity", "rigid", "translation")


class Motion(NamedTuple):
    """(..., d, d) and (..., d), between the reduced coordinates of two sets."""

    matrix: Array
    shift: Array

    def __call__(self, points: Array) -> Array:
        """Of (..., n, d) points."""
        return points @ transposed(self.matrix) + self.shift[..., None, :]

    def inverse(self) -> Motion:
        back = np.linalg.inv(self.matrix)
        return Motion(back, -matvec(back, self.shift))

    @property
    def scale(self) -> Array:
        return np.sqrt(np.square(self.matrix).sum(axis=(-1, -2)) / self.shift.shape[-1])


def offset(motion: Motion, rough: Motion, places: Array) -> float:
    """How far apart two motions put (n, d) places, as a root mean square."""
    return float(np.sqrt(squared_lengths(motion(places) - rough(places)).mean()))


class Seeds(NamedTuple):
    """(h, b) rows of the moving and of the fixed points that may belong together."""

    moving: Array
    fixed: Array


@dataclass(frozen=True, eq=False)
class Scene:
    """`scale` is that of the models that do not estimate one."""

    moving: PointSet
    fixed: PointSet
    model: str
    scale: float
    mirror: bool

    @property
    def size(self) -> int:
        return self.moving.points.shape[1]

    @property
    def base(self) -> int:
        """So many pairs prove nothing, since some motion fits any such."""
        return 1 if self.model == "translation" else 2

    def redundancy(self, count: int) -> int:
        angles = 0 if self.model == "translation" else self.size * (self.size - 1) // 2
        return self.size * (count - 1) - angles - (self.model == "similarity")

    def swapped(self) -> Scene:
        return replace(self, moving=self.fixed, fixed=self.moving, scale=1 / self.scale)

    def fit(self, moving: Array, fixed: Array) -> Motion:
        """Least squares, for each of any number of (..., k) lists of rows at once."""
        left, right = self.moving.points[moving], self.fixed.points[fixed]
        start, end = left.mean(axis=-2), right.mean(axis=-2)
        left, right = left - start[..., None, :], right - end[..., None, :]
        moments = transposed(right) @ left
        hand = reflection(self.size, self.mirror)
        if self.model == "translation":
            matrix = np.broadcast_to(hand, moments.shape)
        elif self.size == 2:
            matrix = _nearest_turn(moments @ hand) @ hand
        else:
            matrix = nearest_orthogonal(moments, self.mirror)
        if self.model == "similarity":
            spread = np.square(left).sum(axis=(-1, -2)) + TINY
            matrix = matrix * ((matrix * moments).sum(axis=(-1, -2)) / spread)[..., None, None]
        else:
            matrix = matrix * self.scale
        return Motion(matrix, end - matvec(matrix, start))


def _nearest_turn(moments: Array) -> Array:
    """In the plane this needs no decomposition."""
    (a, b), (c, d) = np.moveaxis(moments, (-2, -1), (0, 1))
    angle = np.arctan2(c - b, a + d)
    turn = np.empty_like(moments)
    turn[..., 0, 0] = turn[..., 1, 1] = np.cos(angle)
    turn[..., 1, 0] = np.sin(angle)
    turn[..., 0, 1] = -turn[..., 1, 0]
    return turn
