"""A k-d tree that answers many queries at once."""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np

from ..base.arrays import Array, chunks
from ..base.errors import Checkpoint

_LEAF = 8
# Up to so many distances, computing them all is quicker than walking the tree. The same holds for
# the one nearest of few points, however many ask.
_BRUTE_FORCE, _FEW = 30_000, 128
# Queries times neighbours in one go, and the pairs of query and node that may be open at once.
_BATCH, _OPEN = 32_768, 200_000


def squared_lengths(vectors: Array) -> Array:
    """(...,) the squared lengths of (..., d)."""
    return np.einsum("...i,...i->...", vectors, vectors)


class KdTree:
    """Of (n, d) finite points. It is balanced, and NaN fills its last leaves."""

    def __init__(self, points: Array, checkpoint: Checkpoint = lambda: None) -> None:
        self.points, self.checkpoint = points, checkpoint
        self._boxes: list[tuple[Array, Array]] = []
        self._splits: list[tuple[Array, Array]] = []

    def nearest(self, queries: Array, count: int = 1, limit: float = np.inf) -> tuple[Array, Array]:
        """(q, count) distances and rows, nearest first. Beyond `limit` a distance is infinite."""
        size = len(self.points)
        if len(queries) * size <= _BRUTE_FORCE or (count == 1 and size <= _FEW):
            parts = chunks(max(len(queries), 1), _BRUTE_FORCE // size + 1)
            found = [self._of_all(queries[part], count) for part in parts]
        else:
            if not self._boxes:
                self._build()
            parts = chunks(len(queries), max(_BATCH // (count + 3), 1))
            found = [self._walk(queries[part], count, limit**2) for part in parts]
        squared, rows = (np.concatenate(each) for each in zip(*found))
        return np.where(squared <= limit**2, np.sqrt(squared), np.inf), rows

    def _of_all(self, queries: Array, count: int) -> tuple[Array, Array]:
        squared = np.square(queries[:, :1] - self.points[:, 0])
        for axis in range(1, queries.shape[1]):
            squared += np.square(queries[:, axis, None] - self.points[:, axis])
        rows = squared.argmin(axis=1)[:, None] if count == 1 else squared.argsort(axis=1)[:, :count]
        return squared[np.arange(len(rows))[:, None], rows], rows

    def _build(self) -> None:
        count, size = self.points.shape
        depth = max(int(math.log2(count / _LEAF) + 0.5), 0)
        slots = math.ceil(count / 2**depth) * 2**depth
        padded = np.vstack([self.points, np.full((slots - count, size), np.nan)])
        rows = np.arange(slots)
        for level in range(depth + 1):
            self.checkpoint()
            rows = rows.reshape(2**level, -1)
            members = padded.T[:, rows]
            low, high = np.fmin.reduce(members, axis=2).T, np.fmax.reduce(members, axis=2).T
            self._boxes.append((low.copy(), high.copy()))
            if level < depth:
                axes = np.nan_to_num(high - low).argmax(axis=1)
                values = members[axes, np.arange(len(rows))]
                order = values.argsort(axis=1)
                rows = np.take_along_axis(rows, order, 1)
                middle = values[np.arange(len(rows)), order[:, rows.shape[1] // 2]]
                self._splits.append((axes, middle))
        self._rows, self._leaves = rows, padded[rows]

    def _bounds(self, queries: Array, count: int) -> Array:
        """(q,) squared distances that hold enough points: those of the query's own node."""
        nodes, each = np.zeros(len(queries), np.intp), np.arange(len(queries))
        members = self._leaves.reshape(1, -1, queries.shape[1])
        for axes, middles in self._splits:
            if members.shape[1] < 4 * count:
                break
            nodes = 2 * nodes + (queries[each, axes[nodes]] > middles[nodes])
            members = members.reshape(2 * len(members), -1, queries.shape[1])
        squared = np.partition(squared_lengths(members[nodes] - queries[:, None]), count - 1)[
            :, count - 1
        ]
        return np.where(np.isnan(squared), np.inf, squared)

    def _within(self, queries: Array, bounds: Array) -> Iterator[tuple[Array, Array, Array]]:
        """The query, the row and the squared distance of every point within a query's bound."""
        waiting = [(0, np.arange(len(queries)), np.zeros(len(queries), np.intp))]
        while waiting:
            self.checkpoint()
            level, askers, nodes = waiting.pop()
            (low, high), asked = self._boxes[level], queries.take(askers, 0)
            gaps = np.maximum(
                np.maximum(low.take(nodes, 0) - asked, asked - high.take(nodes, 0)), 0
            )
            near = np.flatnonzero(squared_lengths(gaps) <= bounds[askers])
            askers, nodes = askers[near], nodes[near]
            if level < len(self._splits):
                askers, nodes = np.repeat(askers, 2), np.repeat(2 * nodes, 2)
                nodes[1::2] += 1
                waiting += [(level + 1, askers[s], nodes[s]) for s in chunks(len(nodes), _OPEN)]
            else:
                squared = squared_lengths(
                    self._leaves.take(nodes, 0) - asked.take(near, 0)[:, None]
                )
                pairs, places = np.nonzero(squared <= bounds[askers, None])
                yield askers[pairs], self._rows[nodes[pairs], places], squared[pairs, places]

    def _walk(self, queries: Array, count: int, limit: float) -> tuple[Array, Array]:
        bounds = np.minimum(self._bounds(queries, count), limit) * (1 + 1e-12)
        best = np.full((len(queries), count), np.inf)
        chosen = np.zeros((len(queries), count), np.intp)
        if found := list(self._within(queries, bounds)):
            askers, rows, squared = (np.concatenate(each) for each in zip(*found))
            order = np.argsort(squared)
            # A batch's queries fit into 16 bits, which numpy sorts by radix.
            order = order[np.argsort(askers[order].astype(np.uint16), kind="stable")]
            askers = askers[order]
            ranks = np.arange(len(order)) - np.searchsorted(askers, np.arange(len(queries)))[askers]
            kept = ranks < count
            places, order = (askers[kept], ranks[kept]), order[kept]
            best[places], chosen[places] = squared[order], rows[order]
        return best, chosen
