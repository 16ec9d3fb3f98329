"""The distinct points of one set, with their neighbours and their local density.

The density tells how easily a point finds a partner by chance, which is what the a contrario test
compares each pair with.
"""

from __future__ import annotations

import math
from functools import cached_property

import numpy as np

from ..base.arrays import COORDINATE_ROUNDING, TINY, Array, transposed
from ..base.errors import Checkpoint
from ..observations.digits import DIGIT_SAMPLE, last_digit
from .kd_tree import KdTree

# This many nearest neighbours of each point are found once and kept.
NEIGHBOURS = 12
# The density around a point is estimated from this many neighbours.
_DENSITY_NEIGHBOURS = 6
# Two points are the same if they are closer than this share of the set's spacing.
_SAME_POINT = 1e-4
# Points that fill an ellipse evenly extend this many standard deviations from its centre.
_ELLIPSE_EXTENT = 2.0
# Points that fill a line evenly extend this many standard deviations to each side.
_LINE_EXTENT = 3**0.5
# A count is significant if it exceeds its expected value by this many standard deviations.
SIGNIFICANT_SIGMAS = 2.0
# A building's corner may differ from a right angle by this many radians, which is 2°.
_RIGHT_ANGLE_TOLERANCE = 0.035


def exceeds_chance(observed: float, expected: float) -> bool:
    """Test whether a count with a Poisson distribution is significantly too high.

    Parameters
    ----------
    observed, expected : float
        The count, and its mean if only chance is at work.

    Returns
    -------
    bool
    """
    return bool(observed > expected + SIGNIFICANT_SIGMAS * math.sqrt(expected))


class PointSet:
    """A selection of the caller's points, centred and indexed for neighbour queries.

    Attributes
    ----------
    given : (m, d) array
        All of the caller's points.
    rows : (n,) int array
        The rows of `given` that belong to this set.
    checkpoint : callable
        Is called during long computations, and may raise to cancel them.
    centre : (d,) array
        The median of the points.
    points : (n, d) array
        The points minus `centre`.
    tree : KdTree
        The index of `points`.
    lattice_step : float
        The step of the lattice on which x and y lie, as rounded coordinates do, or 0 if none.
    rounding : float
        The floating-point error of a coordinate.
    """

    def __init__(self, given: Array, rows: Array, checkpoint: Checkpoint) -> None:
        selected = given[rows]
        self.given, self.rows, self.checkpoint = given, rows, checkpoint
        self.centre = np.median(selected, axis=0)
        self.points = selected - self.centre
        self.tree = KdTree(self.points, checkpoint)
        self.lattice_step = _lattice_step(selected[:: len(selected) // DIGIT_SAMPLE + 1, :2])
        self.rounding = max(COORDINATE_ROUNDING * float(np.abs(selected).max()), TINY**0.25)

    @classmethod
    def distinct(cls, given: Array, checkpoint: Checkpoint) -> PointSet:
        """Build the set of all distinct points. Of a repeated point, the first is kept.

        Parameters
        ----------
        given : (m, d) array
        checkpoint : callable
            May raise to cancel.

        Returns
        -------
        PointSet
            Sorted by position, so that the search does not depend on the order of the input.
        """
        whole = cls(given, distinct_rows(given), checkpoint)
        return whole.without_duplicates(_SAME_POINT * whole.spacing)

    def without_duplicates(self, radius: float) -> PointSet:
        """Drop each point that lies close to one that comes earlier in the caller's array.

        Parameters
        ----------
        radius : float
            The distance up to which two points are duplicates.

        Returns
        -------
        PointSet
            This same object if there are none.
        """
        is_earlier = self.rows[self._nearest[1]] < self.rows[:, None]
        repeated = ((self.neighbour_distances <= radius) & is_earlier).any(axis=1)
        return self.subset(~repeated) if repeated.any() else self

    def subset(self, kept: Array) -> PointSet:
        """Select some of the points.

        Parameters
        ----------
        kept : (n,) bool array

        Returns
        -------
        PointSet
            With a centre and densities of its own.
        """
        return PointSet(self.given, self.rows[kept], self.checkpoint)

    def __len__(self) -> int:
        return len(self.points)

    def neighbours(self, count: int, of: Array | slice = slice(None)) -> Array:
        """Find the nearest other points of the set.

        Parameters
        ----------
        count : int
            How many neighbours to find for each point.
        of : (q,) int array or slice
            The points whose neighbours are wanted. The default is all.

        Returns
        -------
        (q, count) int array
            Rows of this set, the nearest first. A small set gives fewer columns.
        """
        if count <= NEIGHBOURS:
            return self._nearest[1][of, :count]
        return self.tree.nearest(self.points[of], min(count + 1, len(self)))[1][:, 1:]

    @cached_property
    def _nearest(self) -> tuple[Array, Array]:
        """The (n, NEIGHBOURS) distances and rows of each point's neighbours."""
        distances, rows = self.tree.nearest(self.points, min(NEIGHBOURS + 1, len(self)))
        # A point is normally its own nearest, but one that coincides with it may come first.
        itself = rows[:, 1:] == np.arange(len(self))[:, None]
        return distances[:, 1:], np.where(itself, rows[:, :1], rows[:, 1:])

    @property
    def neighbour_distances(self) -> Array:
        """The (n, NEIGHBOURS) distances from each point to its neighbours, the nearest first."""
        return self._nearest[0]

    @cached_property
    def sorted_distances(self) -> Array:
        """All of `neighbour_distances` as one ascending list."""
        return np.sort(self.neighbour_distances, axis=None)

    @cached_property
    def local_radii(self) -> Array:
        """The (n,) radius of each point's neighbourhood: the distance to its sixth neighbour."""
        return self.neighbour_distances[:, :_DENSITY_NEIGHBOURS].max(axis=1, initial=0)

    @cached_property
    def spacing(self) -> float:
        """The median of `local_radii`, which is the set's typical length."""
        return float(np.median(self.local_radii))

    @cached_property
    def search_radius(self) -> float:
        """The distance within which a partner is sought: the 90th percentile of `local_radii`."""
        return float(np.sort(self.local_radii)[len(self) * 9 // 10])

    @cached_property
    def built_up(self) -> bool:
        """Whether the points make significantly many right angles with their three neighbours."""
        sides = self.points[self.neighbours(3)] - self.points[:, None]
        sides /= self.neighbour_distances[:, :3, None]
        first, second = np.triu_indices(sides.shape[1], 1)
        cosines = np.abs((sides[:, first] * sides[:, second]).sum(axis=2))
        expected = cosines.size * 2 * _RIGHT_ANGLE_TOLERANCE / math.pi
        # The test is against twice the expected number, since a large set shows any slight bias.
        return exceeds_chance(np.sum(cosines < _RIGHT_ANGLE_TOLERANCE), 2 * expected)

    @cached_property
    def _densities(self) -> tuple[Array, Array]:
        """The (n,) expected numbers of points within a distance of 1 around each point.

        The first assumes that the neighbours fill their ellipse, the second that they form a line.
        """
        rows = np.column_stack([np.arange(len(self)), self.neighbours(_DENSITY_NEIGHBOURS)])
        around = self.points[rows]
        around -= around.mean(axis=1, keepdims=True)
        count = around.shape[1]
        variances = np.linalg.eigvalsh(transposed(around) @ around / count)
        major, minor = (np.sqrt(np.maximum(variances[:, axis], TINY**0.5)) for axis in (-1, -2))
        return count / (_ELLIPSE_EXTENT**2 * major * minor), count / (_LINE_EXTENT * major)

    def hit_probability(self, rows: Array, radius: Array | float) -> Array:
        """Estimate the probability that a random position has a point of this set close to it.

        Points in 3D are taken to lie on a surface, as most do. Where they fill a volume, this
        overstates the probability, which errs on the safe side.

        Parameters
        ----------
        rows : int array
            The points whose local density applies.
        radius : float or array
            The distance that counts as close.

        Returns
        -------
        array
            In the shape of `rows`. It is the expected number of points within `radius`, which is
            the probability while it is small, and can exceed 1.
        """
        in_area, on_line = self._densities
        return np.minimum(in_area[rows] * radius, on_line[rows]) * radius


def _lattice_step(plan: Array) -> float:
    """Return the greatest common divisor of the differences of rounded coordinates, or else 0."""
    digit = last_digit(plan)
    if not digit or np.abs(plan).max() > digit / COORDINATE_ROUNDING:
        return 0.0
    return digit * float(np.gcd.reduce(np.rint((plan - plan[0]) / digit).astype(np.int64), None))


def distinct_rows(points: Array) -> Array:
    """Find the first row of each distinct position.

    Parameters
    ----------
    points : (n, d) array

    Returns
    -------
    (k,) int array
        Sorted by x, then y, then z.
    """
    order = np.lexsort(points.T[::-1])
    return order[np.append(True, np.diff(points[order], axis=0).any(axis=1))[: len(order)]]
