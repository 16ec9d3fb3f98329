"""A k-d tree for nearest-neighbour queries, since `core` may not use scipy's.

A loop over the queries would be too slow in Python. All queries therefore descend the tree
together, one level at a time, as arrays of pairs of a query and a node.
"""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np

from ..base.arrays import Array, chunks
from ..base.errors import Checkpoint

# A leaf holds about this many points.
_LEAF_SIZE = 8
# Up to this many distances, computing them all is quicker than walking the tree.
_BRUTE_FORCE_DISTANCES = 30_000
# The same holds for the single nearest of up to this many points, however many queries there are.
_BRUTE_FORCE_POINTS = 128
# A batch has about this many queries times neighbours. Its queries must be countable in 16 bits.
_BATCH_SIZE = 32_768
# At most this many pairs of a query and a node are tested at once, to limit the memory.
_MAX_OPEN_NODES = 200_000


def squared_lengths(vectors: Array) -> Array:
    """Compute the squared lengths of vectors.

    Parameters
    ----------
    vectors : (..., d) array

    Returns
    -------
    (...,) array
    """
    return np.einsum("...i,...i->...", vectors, vectors)


class KdTree:
    """A balanced k-d tree, which is built when a query first needs it.

    The points are padded with NaN so that all leaves have the same size. The children of node i are
    the nodes 2i and 2i + 1 of the next level.

    Attributes
    ----------
    points : (n, d) array
        Finite coordinates.
    checkpoint : callable
        Is called during long computations, and may raise to cancel them.
    """

    def __init__(self, points: Array, checkpoint: Checkpoint = lambda: None) -> None:
        self.points, self.checkpoint = points, checkpoint
        self._boxes: list[tuple[Array, Array]] = []
        self._splits: list[tuple[Array, Array]] = []

    def nearest(self, queries: Array, count: int = 1, limit: float = np.inf) -> tuple[Array, Array]:
        """Find the nearest points to each query.

        Parameters
        ----------
        queries : (q, d) array
        count : int
            The number of points to find for each query, at most n.
        limit : float
            The search radius.

        Returns
        -------
        distances : (q, count) array
            Ascending in each row, and infinite beyond `limit`.
        rows : (q, count) int array
            Rows of `points`. Where the distance is infinite, the row has no meaning.
        """
        size = len(self.points)
        if len(queries) * size <= _BRUTE_FORCE_DISTANCES or (
            count == 1 and size <= _BRUTE_FORCE_POINTS
        ):
            parts = chunks(max(len(queries), 1), _BRUTE_FORCE_DISTANCES // size + 1)
            found = [self._brute_force(queries[part], count) for part in parts]
        else:
            if not self._boxes:
                self._build()
            parts = chunks(len(queries), max(_BATCH_SIZE // (count + 3), 1))
            found = [self._search_tree(queries[part], count, limit**2) for part in parts]
        squared, rows = (np.concatenate(each) for each in zip(*found))
        return np.where(squared <= limit**2, np.sqrt(squared), np.inf), rows

    def _brute_force(self, queries: Array, count: int) -> tuple[Array, Array]:
        """Return the squared distances and the rows of the nearest points, by computing all."""
        squared = np.square(queries[:, :1] - self.points[:, 0])
        for axis in range(1, queries.shape[1]):
            squared += np.square(queries[:, axis, None] - self.points[:, axis])
        rows = squared.argmin(axis=1)[:, None] if count == 1 else squared.argsort(axis=1)[:, :count]
        return squared[np.arange(len(rows))[:, None], rows], rows

    def _build(self) -> None:
        """Split each node at the median of its widest axis, and store the bounding boxes."""
        count, size = self.points.shape
        depth = max(int(math.log2(count / _LEAF_SIZE) + 0.5), 0)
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

    def _upper_bounds(self, queries: Array, count: int) -> Array:
        """Return a (q,) squared radius that holds `count` points of each query's own node."""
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

    def _points_within(self, queries: Array, bounds: Array) -> Iterator[tuple[Array, Array, Array]]:
        """Yield the query, row and squared distance of each point within a query's bound."""
        stack = [(0, np.arange(len(queries)), np.zeros(len(queries), np.intp))]
        while stack:
            self.checkpoint()
            level, query_rows, nodes = stack.pop()
            (low, high), positions = self._boxes[level], queries.take(query_rows, 0)
            gaps = np.maximum(
                np.maximum(low.take(nodes, 0) - positions, positions - high.take(nodes, 0)), 0
            )
            near = np.flatnonzero(squared_lengths(gaps) <= bounds[query_rows])
            query_rows, nodes = query_rows[near], nodes[near]
            if level < len(self._splits):
                query_rows, nodes = np.repeat(query_rows, 2), np.repeat(2 * nodes, 2)
                nodes[1::2] += 1
                stack += [
                    (level + 1, query_rows[s], nodes[s])
                    for s in chunks(len(nodes), _MAX_OPEN_NODES)
                ]
            else:
                squared = squared_lengths(
                    self._leaves.take(nodes, 0) - positions.take(near, 0)[:, None]
                )
                pairs, slots = np.nonzero(squared <= bounds[query_rows, None])
                yield query_rows[pairs], self._rows[nodes[pairs], slots], squared[pairs, slots]

    def _search_tree(self, queries: Array, count: int, limit: float) -> tuple[Array, Array]:
        """Return the squared distances and the rows of the nearest points. `limit` is squared."""
        bounds = np.minimum(self._upper_bounds(queries, count), limit) * (1 + 1e-12)
        best = np.full((len(queries), count), np.inf)
        chosen = np.zeros((len(queries), count), np.intp)
        if found := list(self._points_within(queries, bounds)):
            query_rows, rows, squared = (np.concatenate(each) for each in zip(*found))
            order = np.argsort(squared)
            # A batch's queries fit into 16 bits, which numpy sorts by radix.
            order = order[np.argsort(query_rows[order].astype(np.uint16), kind="stable")]
            query_rows = query_rows[order]
            ranks = (
                np.arange(len(order))
                - np.searchsorted(query_rows, np.arange(len(queries)))[query_rows]
            )
            kept = ranks < count
            cells, order = (query_rows[kept], ranks[kept]), order[kept]
            best[cells], chosen[cells] = squared[order], rows[order]
        return best, chosen
