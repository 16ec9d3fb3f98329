"""A Delaunay triangulation of a rectangle, which can be refined by many vertices at a time.

The export for PROJ's `tinshift` refines it until it approximates a distribution of residuals.
Vertices are inserted incrementally, and Lawson's edge flips restore the Delaunay property.

The corners of a triangle run counter-clockwise. Side number 3·t + k belongs to triangle t and lies
opposite its corner k. The twin of a side is the same edge in the neighbouring triangle.
"""

from __future__ import annotations

import numpy as np

from ..base.arrays import Array

# An area or a circumcircle test counts as zero if it is below this share of its terms.
_ROUNDING = 1e-12
# A new vertex is rounded by at most this share of the triangles' height, to keep files short.
_SNAP = 0.05


def cross(first: Array, second: Array) -> Array:
    """Compute the cross product of plane vectors.

    Parameters
    ----------
    first, second : (..., 2) array
        The vectors.

    Returns
    -------
    (...) array
        Twice the signed area of the triangles that they span.
    """
    return first[..., 0] * second[..., 1] - first[..., 1] * second[..., 0]


def round_to_steps(values: Array, steps: Array) -> Array:
    """Round each row to as few decimals as its step allows.

    Parameters
    ----------
    values : (n, k) array
        The numbers to round.
    steps : (n,) array
        Each row is rounded to the largest power of ten that exceeds neither its step nor 1.

    Returns
    -------
    (n, k) array
        The rounded numbers.
    """
    factors = 10.0 ** np.clip(np.ceil(-np.log10(steps)), 0, 22)[:, None]
    return np.round(values * factors) / factors


def triangle_heights(corners: Array) -> Array:
    """Compute the smallest height of each triangle, which is that over its longest side.

    Parameters
    ----------
    corners : (m, 3, 2) array
        The corners of the triangles.

    Returns
    -------
    (m,) array
        The heights.
    """
    sides = corners - np.roll(corners, 1, axis=1)
    return np.abs(cross(sides[:, 0], sides[:, 1])) / np.linalg.norm(sides, axis=2).max(axis=1)


class Mesh:
    """A Delaunay triangulation of a rectangle and of nodes within it.

    Parameters
    ----------
    low, high : (2,) array
        The lower left and the upper right corner of the rectangle.
    nodes : (k, 2) array
        Distinct points inside the rectangle.

    Attributes
    ----------
    vertices : (n, 2) array
        The rectangle's four corners, then the nodes, then the vertices that `split` added.
    triangles : (m, 3) int array
        The indices of each triangle's corners.
    errors : (m, 2) array
        Two approximation errors for each triangle, which the caller fills in. Both are −1 for a
        triangle that is new or has changed.
    """

    def __init__(self, low: Array, high: Array, nodes: Array) -> None:
        self.vertices = np.vstack([low, (high[0], low[1]), high, (low[0], high[1]), nodes])
        self.triangles = np.array([[0, 1, 2], [0, 2, 3]])
        self.errors = np.full((2, 2), -1.0)
        self._find_twins()
        # Each round inserts one node into every triangle that contains any. In a random order, that
        # divides the remaining nodes about evenly among the new triangles.
        waiting = 4 + np.random.default_rng(0).permutation(len(nodes))
        containing = np.zeros(len(nodes), dtype=int)
        while len(waiting):
            containing = self._locate(self.vertices[waiting], containing)
            first = np.unique(containing, return_index=True)[1]
            first = first[self._can_insert(self.vertices[waiting[first]], containing[first])]
            hosts = containing[first]
            (a, b, c), new = self.triangles[hosts].T, waiting[first]
            self._replace(hosts, (a, b, new), (b, c, new), (c, a, new))
            self._flip()
            waiting, containing = np.delete(waiting, first), np.delete(containing, first)

    def split(self, chosen: Array) -> None:
        """Refine triangles by inserting a vertex in the middle of their longest sides.

        Parameters
        ----------
        chosen : (k,) int array
            The triangles, most urgent first. If two splits would change the same triangle, only the
            earlier one is made.
        """
        corners = self.vertices[self.triangles[chosen]]
        lengths = np.linalg.norm(np.roll(corners, 1, axis=1) - np.roll(corners, 2, axis=1), axis=2)
        sides = self._independent_sides(3 * chosen + lengths.argmax(axis=1))
        twins = self._twins[sides]
        inner = twins >= 0
        both = np.stack([sides, np.where(inner, twins, sides)]) // 3
        clearance = np.minimum(
            *(triangle_heights(self.vertices[self.triangles[rows]]) for rows in both)
        )
        _, start, end = (self.vertices[corner] for corner in self._corners_of(sides))
        # On the border, the coordinate that both ends share stays as it is.
        middles = np.where(
            start == end, start, round_to_steps((start + end) / 2, _SNAP * clearance)
        )
        new = len(self.vertices) + np.arange(len(sides))
        self.vertices = np.vstack([self.vertices, middles])
        sides, new = np.concatenate([sides, twins[inner]]), np.concatenate([new, new[inner]])
        apex, left, right = self._corners_of(sides)
        self._replace(sides // 3, (apex, left, new), (apex, new, right))
        self._flip()

    def _corners_of(self, sides: Array) -> list[Array]:
        """Return the vertex opposite each side, the side's start and its end."""
        return [self.triangles[sides // 3, (sides + turn) % 3] for turn in range(3)]

    def _find_twins(self) -> None:
        """Find each side's twin in the neighbouring triangle, or −1 on the border."""
        start, end = (self.triangles[:, order].ravel() for order in ([1, 2, 0], [2, 0, 1]))
        keys = np.minimum(start, end).astype(np.int64) * len(self.vertices) + np.maximum(start, end)
        order = np.argsort(keys)
        pairs = np.flatnonzero(np.diff(keys[order]) == 0)
        self._twins = np.full(len(keys), -1)
        self._twins[order[pairs]], self._twins[order[pairs + 1]] = order[pairs + 1], order[pairs]

    def _replace(self, rows: Array, *parts: tuple[Array, Array, Array]) -> None:
        """Overwrite the triangles in `rows` with the first part, and append the other parts."""
        first, *others = map(np.column_stack, parts)
        self.triangles[rows], self.errors[rows] = first, -1
        self.triangles = np.vstack([self.triangles, *others])
        self.errors = np.vstack([self.errors, np.full((len(rows) * len(others), 2), -1.0)])
        self._find_twins()

    def _independent_sides(self, sides: Array) -> Array:
        """Select the sides that touch no triangle which an earlier side touches."""
        twins = self._twins[sides]
        touched = np.column_stack([sides, np.where(twins < 0, sides, twins)]) // 3
        ranks = np.arange(len(sides))[:, None]
        first = np.full(len(self.triangles), len(sides))
        np.minimum.at(first, touched, ranks)
        return sides[(first[touched] == ranks).all(axis=1)]

    def _can_insert(self, points: Array, hosts: Array) -> Array:
        """Return which of the (m, 2) points, each in another triangle, can be inserted together.

        A point on a side makes a triangle without area, which the next flip removes. Two of those
        that face each other cannot be flipped, so only one point may go onto a side at a time.
        """
        areas = self._areas_to_sides(points, hosts)
        on_side = areas.min(axis=1) <= _ROUNDING * areas.sum(axis=1)
        sides = 3 * hosts + areas.argmin(axis=1)
        return ~on_side | np.isin(sides, self._independent_sides(sides[on_side]))

    def _areas_to_sides(self, points: Array, hosts: Array) -> Array:
        """Return (m, 3) twice the signed area between each point and each side of its triangle."""
        rays = self.vertices[self.triangles[hosts]] - points[:, None]
        return cross(np.roll(rays, -1, axis=1), np.roll(rays, -2, axis=1))

    def _locate(self, points: Array, containing: Array) -> Array:
        """Walk from the given triangles to those that contain the points, and return these."""
        containing, active = containing.copy(), np.arange(len(points))
        while len(active):
            areas = self._areas_to_sides(points[active], containing[active])
            outside = areas.min(axis=1) < 0
            active, exits = active[outside], areas.argmin(axis=1)[outside]
            containing[active] = self._twins[3 * containing[active] + exits] // 3
        return containing

    def _flip(self) -> None:
        """Flip edges until no new triangle's circumcircle contains a corner of its neighbour."""
        unchecked = np.flatnonzero(self.errors[:, 0] < 0)
        while True:
            sides = (3 * unchecked[:, None] + np.arange(3)).ravel()
            sides = sides[self._twins[sides] >= 0]
            far = self.vertices[self._corners_of(self._twins[sides])[0]]
            a, b, c = (self.vertices[corner] - far for corner in self._corners_of(sides))
            areas = np.stack([cross(b, c), cross(c, a), cross(a, b)])
            terms = areas * (np.stack([a, b, c]) ** 2).sum(axis=2)
            inside = terms.sum(axis=0) > _ROUNDING * np.abs(terms).sum(axis=0)
            illegal = sides[inside & (areas[1:] > 0).all(axis=0)]
            if not len(illegal):
                return
            sides = self._independent_sides(illegal)
            twins = self._twins[sides]
            (apex, start, end), opposite = self._corners_of(sides), self._corners_of(twins)[0]
            self._replace(
                np.concatenate([sides, twins]) // 3,
                (np.tile(apex, 2), np.append(start, opposite), np.append(opposite, end)),
            )
            unchecked = np.unique(np.concatenate([illegal, twins]) // 3)
