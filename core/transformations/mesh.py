"""A Delaunay triangulation of a rectangle that grows by many vertices at a time.

Side 3·t + k of triangle t lies opposite its corner k. Corners run anticlockwise.
"""

from __future__ import annotations

import numpy as np

from ..base.arrays import Array

# Below this share of their terms, an area or a circle test is rounding.
_ROUNDING = 1e-12
# A new vertex is rounded by at most this share of the triangles' height, to keep files short.
_SNAP = 0.05


def cross(first: Array, second: Array) -> Array:
    return first[..., 0] * second[..., 1] - first[..., 1] * second[..., 0]


def round_to_steps(values: Array, steps: Array) -> Array:
    """(n, k) values, each row to the largest power of ten within its step of (n,), at most 1."""
    factors = 10.0 ** np.clip(np.ceil(-np.log10(steps)), 0, 22)[:, None]
    return np.round(values * factors) / factors


def triangle_heights(corners: Array) -> Array:
    """(m,) least heights of (m, 3, 2) triangles."""
    sides = corners - np.roll(corners, 1, axis=1)
    return np.abs(cross(sides[:, 0], sides[:, 1])) / np.linalg.norm(sides, axis=2).max(axis=1)


class Mesh:
    """`vertices` (n, 2): the rectangle's corners, the `nodes` within it, then those added.

    `triangles` (m, 3) index them. `notes` (m, 2) are the caller's, and -1 for a new triangle.
    """

    def __init__(self, low: Array, high: Array, nodes: Array) -> None:
        self.vertices = np.vstack([low, (high[0], low[1]), high, (low[0], high[1]), nodes])
        self.triangles = np.array([[0, 1, 2], [0, 2, 3]])
        self.notes = np.full((2, 2), -1.0)
        self._link()
        # In a shuffled order, each round halves what is left in a triangle.
        waiting = 4 + np.random.default_rng(0).permutation(len(nodes))
        homes = np.zeros(len(nodes), dtype=int)
        while len(waiting):
            homes = self._locate(self.vertices[waiting], homes)
            first = np.unique(homes, return_index=True)[1]
            first = first[self._can_insert(self.vertices[waiting[first]], homes[first])]
            hosts = homes[first]
            (a, b, c), new = self.triangles[hosts].T, waiting[first]
            self._replace(hosts, (a, b, new), (b, c, new), (c, a, new))
            self._flip()
            waiting, homes = np.delete(waiting, first), np.delete(homes, first)

    def split(self, chosen: Array) -> None:
        """Halves the longest sides of these triangles; where two meet, the earlier one's."""
        corners = self.vertices[self.triangles[chosen]]
        lengths = np.linalg.norm(np.roll(corners, 1, axis=1) - np.roll(corners, 2, axis=1), axis=2)
        sides = self._apart(3 * chosen + lengths.argmax(axis=1))
        twins = self._twins[sides]
        inner = twins >= 0
        both = np.stack([sides, np.where(inner, twins, sides)]) // 3
        room = np.minimum(*(triangle_heights(self.vertices[self.triangles[rows]]) for rows in both))
        _, start, end = (self.vertices[corner] for corner in self._around(sides))
        # On the border, the coordinate that both ends share stays as it is.
        middles = np.where(start == end, start, round_to_steps((start + end) / 2, _SNAP * room))
        new = len(self.vertices) + np.arange(len(sides))
        self.vertices = np.vstack([self.vertices, middles])
        sides, new = np.concatenate([sides, twins[inner]]), np.concatenate([new, new[inner]])
        apex, left, right = self._around(sides)
        self._replace(sides // 3, (apex, left, new), (apex, new, right))
        self._flip()

    def _around(self, sides: Array) -> list[Array]:
        """The opposite corner, the start and the end."""
        return [self.triangles[sides // 3, (sides + turn) % 3] for turn in range(3)]

    def _link(self) -> None:
        """Finds each side's twin in the neighbouring triangle; -1 on the border."""
        start, end = (self.triangles[:, order].ravel() for order in ([1, 2, 0], [2, 0, 1]))
        keys = np.minimum(start, end).astype(np.int64) * len(self.vertices) + np.maximum(start, end)
        order = np.argsort(keys)
        pairs = np.flatnonzero(np.diff(keys[order]) == 0)
        self._twins = np.full(len(keys), -1)
        self._twins[order[pairs]], self._twins[order[pairs + 1]] = order[pairs + 1], order[pairs]

    def _replace(self, rows: Array, *parts: tuple[Array, Array, Array]) -> None:
        first, *others = map(np.column_stack, parts)
        self.triangles[rows], self.notes[rows] = first, -1
        self.triangles = np.vstack([self.triangles, *others])
        self.notes = np.vstack([self.notes, np.full((len(rows) * len(others), 2), -1.0)])
        self._link()

    def _apart(self, sides: Array) -> Array:
        """Those that share no triangle with an earlier one."""
        twins = self._twins[sides]
        touched = np.column_stack([sides, np.where(twins < 0, sides, twins)]) // 3
        ranks = np.arange(len(sides))[:, None]
        first = np.full(len(self.triangles), len(sides))
        np.minimum.at(first, touched, ranks)
        return sides[(first[touched] == ranks).all(axis=1)]

    def _can_insert(self, points: Array, hosts: Array) -> Array:
        """(m,) which of the (m, 2) points, each in another triangle, can be inserted together.

        A point on a side makes a triangle without area, which the next flip removes. Two of those
        that face each other cannot be flipped, so only one point may go onto a side at a time.
        """
        areas = self._areas_to_sides(points, hosts)
        on_side = areas.min(axis=1) <= _ROUNDING * areas.sum(axis=1)
        sides = 3 * hosts + areas.argmin(axis=1)
        return ~on_side | np.isin(sides, self._apart(sides[on_side]))

    def _areas_to_sides(self, points: Array, hosts: Array) -> Array:
        """(m, 3) twice the signed area between each point and each side of its triangle."""
        rays = self.vertices[self.triangles[hosts]] - points[:, None]
        return cross(np.roll(rays, -1, axis=1), np.roll(rays, -2, axis=1))

    def _locate(self, points: Array, homes: Array) -> Array:
        """Walks from these triangles to those that hold the points."""
        homes, active = homes.copy(), np.arange(len(points))
        while len(active):
            areas = self._areas_to_sides(points[active], homes[active])
            outside = areas.min(axis=1) < 0
            active, exits = active[outside], areas.argmin(axis=1)[outside]
            homes[active] = self._twins[3 * homes[active] + exits] // 3
        return homes

    def _flip(self) -> None:
        """Lawson's flips, until no new triangle's circle holds a neighbour's corner."""
        doubtful = np.flatnonzero(self.notes[:, 0] < 0)
        while True:
            sides = (3 * doubtful[:, None] + np.arange(3)).ravel()
            sides = sides[self._twins[sides] >= 0]
            far = self.vertices[self._around(self._twins[sides])[0]]
            a, b, c = (self.vertices[corner] - far for corner in self._around(sides))
            areas = np.stack([cross(b, c), cross(c, a), cross(a, b)])
            terms = areas * (np.stack([a, b, c]) ** 2).sum(axis=2)
            inside = terms.sum(axis=0) > _ROUNDING * np.abs(terms).sum(axis=0)
            wrong = sides[inside & (areas[1:] > 0).all(axis=0)]
            if not len(wrong):
                return
            sides = self._apart(wrong)
            twins = self._twins[sides]
            (apex, start, end), opposite = self._around(sides), self._around(twins)[0]
            self._replace(
                np.concatenate([sides, twins]) // 3,
                (np.tile(apex, 2), np.append(start, opposite), np.append(opposite, end)),
            )
            doubtful = np.unique(np.concatenate([wrong, twins]) // 3)
