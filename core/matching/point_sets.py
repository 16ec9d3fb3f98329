"""One side's distinct points, and how densely they lie."""

from __future__ import annotations

import math
from functools import cached_property

import numpy as np

from ..base.arrays import COORDINATE_ROUNDING, TINY, Array, transposed
from ..base.errors import Checkpoint
from ..observations.digits import DIGIT_SAMPLE, last_digit
from .kd_tree import KdTree

NEIGHBOURS = 12
# So many neighbours tell the density around a point.
_AROUND = 6
# Closer than this share of the usual reach, two points are one.
_SAME_POINT = 1e-4
# Evenly spread points fill an ellipse of 2 standard deviations, or a line of √3 to each side.
_DISC, _LINE = 2.0, 3**0.5
# A count stands out from chance by so many standard deviations.
STANDS_OUT = 2.0
# Radians by which a building's corner may differ from a right angle.
_SQUARE = 0.035


def stands_out(seen: float, expected: float) -> bool:
    return bool(seen > expected + STANDS_OUT * math.sqrt(expected))


class PointSet:
    """`points` (n, d) are reduced to `centre`; `rows` (n,) are their rows in the caller's array.

    `step` is that of the lattice on which they lie, as rounded coordinates do; 0 if there is none.
    """

    def __init__(self, given: Array, rows: Array, checkpoint: Checkpoint) -> None:
        own = given[rows]
        self.given, self.rows, self.checkpoint = given, rows, checkpoint
        self.centre = np.median(own, axis=0)
        self.points = own - self.centre
        self.tree = KdTree(self.points, checkpoint)
        self.step = _step(own[:: len(own) // DIGIT_SAMPLE + 1, :2])
        self.rounding = max(COORDINATE_ROUNDING * float(np.abs(own).max()), TINY**0.25)

    @classmethod
    def distinct(cls, given: Array, checkpoint: Checkpoint) -> PointSet:
        """Sorted, so that the order of the points does not matter. Of repeats the first counts."""
        whole = cls(given, distinct_rows(given), checkpoint)
        return whole.thinned(_SAME_POINT * whole.spacing)

    def thinned(self, radius: float) -> PointSet:
        """Without the points that lie within `radius` of an earlier one."""
        distances, others = self.near
        repeated = ((distances <= radius) & (self.rows[others] < self.rows[:, None])).any(axis=1)
        return self.part(~repeated) if repeated.any() else self

    def part(self, kept: Array) -> PointSet:
        return PointSet(self.given, self.rows[kept], self.checkpoint)

    def __len__(self) -> int:
        return len(self.points)

    def neighbours(self, count: int, of: Array | slice = slice(None)) -> Array:
        """(n, count) rows of the nearest other points; fewer columns if there are not so many."""
        if count <= NEIGHBOURS:
            return self.near[1][of, :count]
        return self.tree.nearest(self.points[of], min(count + 1, len(self)))[1][:, 1:]

    @cached_property
    def near(self) -> tuple[Array, Array]:
        """(n, NEIGHBOURS) distances and rows."""
        distances, rows = self.tree.nearest(self.points, min(NEIGHBOURS + 1, len(self)))
        # Of two points at one place, either may come first.
        itself = rows[:, 1:] == np.arange(len(self))[:, None]
        return distances[:, 1:], np.where(itself, rows[:, :1], rows[:, 1:])

    @cached_property
    def lengths(self) -> Array:
        """All distances to near neighbours, sorted."""
        return np.sort(self.near[0], axis=None)

    @cached_property
    def reach(self) -> Array:
        """(n,) how far the set goes on around each point."""
        return self.near[0][:, :_AROUND].max(axis=1, initial=0)

    @cached_property
    def spacing(self) -> float:
        return float(np.median(self.reach))

    @cached_property
    def wide_reach(self) -> float:
        return float(np.sort(self.reach)[len(self) * 9 // 10])

    @cached_property
    def built_up(self) -> bool:
        """Whether a point and two of its three nearest make a right angle more than by chance."""
        sides = self.points[self.neighbours(3)] - self.points[:, None]
        sides /= self.near[0][:, :3, None]
        first, second = np.triu_indices(sides.shape[1], 1)
        cosines = np.abs((sides[:, first] * sides[:, second]).sum(axis=2))
        # Against twice the rate of random angles, since a large set shows any slight bias.
        return stands_out(np.sum(cosines < _SQUARE), 2 * cosines.size * 2 * _SQUARE / math.pi)

    @cached_property
    def _densities(self) -> tuple[Array, Array]:
        """(n,) points in a circle of radius 1, if they fill an area and if they lie on a line."""
        around = self.points[np.column_stack([np.arange(len(self)), self.neighbours(_AROUND)])]
        around -= around.mean(axis=1, keepdims=True)
        count = around.shape[1]
        variances = np.linalg.eigvalsh(transposed(around) @ around / count)
        major, minor = (np.sqrt(np.maximum(variances[:, axis], TINY**0.5)) for axis in (-1, -2))
        return count / (_DISC**2 * major * minor), count / (_LINE * major)

    def hit_chance(self, rows: Array, radius: Array | float) -> Array:
        """That a place near each of these points has some point within `radius`.

        Points in space count as lying on a surface, as most do; that errs on the safe side.
        """
        area, line = self._densities
        return np.minimum(area[rows] * radius, line[rows]) * radius


def _step(plan: Array) -> float:
    digit = last_digit(plan)
    if not digit or np.abs(plan).max() > digit / COORDINATE_ROUNDING:
        return 0.0
    return digit * float(np.gcd.reduce(np.rint((plan - plan[0]) / digit).astype(np.int64), None))


def distinct_rows(points: Array) -> Array:
    """The first row of each position, in the positions' order."""
    order = np.lexsort(points.T[::-1])
    return order[np.append(True, np.diff(points[order], axis=0).any(axis=1))[: len(order)]]
