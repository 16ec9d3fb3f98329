"""Seeds from triangles of near neighbours that have the same shape in both sets."""

from __future__ import annotations

import math

import numpy as np

from ..base.arrays import Array, chunks
from ..models.rotation import reflection
from .kd_tree import squared_lengths
from .point_sets import PointSet
from .scene import Scene, Seeds

# Shapes count as alike up to the first distance at most, and as equal below the second.
_ALIKE, _EQUAL = 0.08, 5e-4
# Of a shape that is very common, so many times the usual number of triangles are looked at.
_COMMON = 4
# A side of known length or direction may miss by this share.
_SIDE_SLACK = 0.1
_TRIANGLES_AT_ONCE = 200_000


def _shapes(own: PointSet, anchors: Array, neighbours: Array) -> Array:
    """(a, t) each triangle's shorter side at the anchor over its longer, as a complex number.

    The triangles are in the order of `tril_indices`. In space they have no handedness.
    """
    sides = own.points[neighbours] - own.points[anchors, None]
    longer, shorter = np.tril_indices(neighbours.shape[1], -1)
    if sides.shape[2] == 2:
        plane = sides[..., 0] + 1j * sides[..., 1]
        return plane[:, shorter] * (1 / plane)[:, longer]
    lengths = squared_lengths(sides)
    along = np.einsum("atd,atd->at", sides[:, longer], sides[:, shorter]) / lengths[:, longer]
    return along + 1j * np.sqrt(np.maximum(lengths[:, shorter] / lengths[:, longer] - along**2, 0))


class Triangles:
    """All those of the fixed points, sorted into cells by shape.

    A shape has about `hits` like ones among them by chance.
    """

    def __init__(self, own: PointSet, count: int, hits: int) -> None:
        self.neighbours, self.hits = own.neighbours(count), hits
        self.longer, self.shorter = np.tril_indices(self.neighbours.shape[1], -1)
        shapes = np.empty((len(own), len(self.longer)), np.complex64)
        for part in chunks(len(own), _TRIANGLES_AT_ONCE // len(self.longer) + 1):
            own.checkpoint()
            shapes[part] = _shapes(own, np.arange(len(own))[part], self.neighbours[part])
        self.radius = min(math.sqrt(hits / shapes.size), _ALIKE)
        self.width = int(2 / self.radius) + 5
        columns, rows = self._cells(shapes.ravel())
        # Two sorts of 16 bits, which numpy does by radix.
        order = np.argsort(columns, kind="stable")
        own.checkpoint()
        self.order = order[np.argsort(rows[order], kind="stable")].astype(np.int32)
        own.checkpoint()
        self.shapes = shapes.ravel()[self.order]
        counts = np.bincount(rows.astype(np.int32) * self.width + columns, minlength=self.width**2)
        self.starts = np.append(0, np.cumsum(counts))

    def _cells(self, shapes: Array) -> tuple[Array, ...]:
        parts = (shapes.real, shapes.imag)
        return tuple(((part + 1) / self.radius + 2).astype(np.uint16) for part in parts)

    def _like(self, shapes: Array) -> tuple[Array, Array, Array]:
        """For each hit: the shape's index, the triangle's, and how rare so good a hit is."""
        columns, rows = (each.astype(np.intp) for each in self._cells(shapes))
        cells = (rows[:, None] + [-1, 0, 1]) * self.width + columns[:, None]
        first = self.starts[cells - 1]
        counts = self.starts[cells + 2] - first
        taken = np.minimum(counts, _COMMON * self.hits).ravel()
        places = np.arange(taken.sum()) + np.repeat(first.ravel() - np.cumsum(taken) + taken, taken)
        askers = np.repeat(np.arange(len(shapes)), taken.reshape(-1, 3).sum(axis=1))
        gaps = self.shapes[places] - shapes.astype(np.complex64)[askers]
        squared = gaps.real**2 + gaps.imag**2
        near = np.flatnonzero(squared < self.radius**2)
        askers = askers[near]
        # Each side of the fixed set has so many third points per unit of area in the shapes' plane.
        density = counts.sum(axis=1) / (3 * self.radius) ** 2 / self.neighbours.size
        chance = math.pi * (squared[near] + _EQUAL**2) * density[askers]
        return askers, self.order[places[near]], np.maximum(-np.log(chance) - 1, 0)

    def seeds(self, scene: Scene, anchors: Array, count: int, limit: int) -> Seeds:
        """At most `limit`: the pairs of sides on which the most and the rarest triangles agree."""
        neighbours = scene.moving.neighbours(count, anchors)
        longer, shorter = np.tril_indices(neighbours.shape[1], -1)
        shapes = _shapes(scene.moving, anchors, neighbours).ravel()
        askers, found, rarity = self._like(
            shapes.conj() if scene.mirror and scene.size == 2 else shapes
        )
        anchor, triangle = np.divmod(askers, len(longer))
        partner, counterpart = np.divmod(found.astype(np.intp), len(self.longer))
        ours = anchor * neighbours.shape[1] + longer[triangle]
        theirs = partner * self.neighbours.shape[1] + self.longer[counterpart]
        hits = np.arange(len(ours))
        if scene.model != "similarity":
            own = (
                scene.moving.points[neighbours] - scene.moving.points[anchors, None]
            ) * scene.scale
            other = (
                scene.fixed.points[self.neighbours.ravel()[theirs]] - scene.fixed.points[partner]
            )
            hits = hits[agree(scene, own.reshape(-1, scene.size)[ours], other)]
        if not len(hits):
            return Seeds(*np.zeros((2, 0, 3), np.intp))
        keys = (ours * self.neighbours.size + theirs)[hits]
        order = np.argsort(keys)
        hits, keys = hits[order], keys[order]
        starts = np.flatnonzero(np.append(True, keys[1:] != keys[:-1]))
        votes = np.add.reduceat(rarity[hits], starts)
        best = np.argpartition(-votes, min(limit, len(votes) - 1))[:limit]
        # The third point is the surest one; in space it must also hold the turn about the side.
        ends = np.append(starts[1:], len(hits))[best, None]
        rivals = hits[np.minimum(starts[best, None] + np.arange(neighbours.shape[1]), ends - 1)]
        worth = rarity[rivals] * (shapes.imag[askers[rivals]] ** 0.5 if scene.size == 3 else 1)
        hit = rivals[np.arange(len(best)), worth.argmax(axis=1)]
        anchor, triangle, partner, counterpart = (
            each[hit] for each in (anchor, triangle, partner, counterpart)
        )
        moving = [neighbours[anchor, side[triangle]] for side in (longer, shorter)]
        fixed = [
            self.neighbours[partner, side[counterpart]] for side in (self.longer, self.shorter)
        ]
        return Seeds(
            np.column_stack([anchors[anchor], *moving]), np.column_stack([partner, *fixed])
        )


def agree(scene: Scene, ours: Array, theirs: Array) -> Array:
    """(h,) whether a rigid motion or a translation can take (h, d) sides onto the others."""
    lengths = squared_lengths(ours)
    if scene.model == "translation":
        hand = reflection(scene.size, scene.mirror)
        return squared_lengths(theirs - ours @ hand) < _SIDE_SLACK**2 * lengths
    return np.abs(squared_lengths(theirs) - lengths) < 2 * _SIDE_SLACK * lengths
