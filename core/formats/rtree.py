"""The nodes of an SQLite R-tree, which is a GeoPackage's spatial index, as arrays.

Writing all nodes at once is many times faster than having SQLite insert one box after another. A
node starts with the tree's depth (in the root only) and its number of cells, in two bytes each.
The cells follow.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..base.arrays import Array

# An entry of a node: the ID of a feature or of a child node, and its bounding box.
_CELL = np.dtype([("id", ">i8"), ("box", ">f4", 4)])
_NODE_HEADER_BYTES = 4
# The number of the root node.
_ROOT = 1
# A new tree's nodes have room for this many cells, which is the most that SQLite allows.
_PACKED_CELLS = 51


class PackedTree(NamedTuple):
    """The contents of the three tables in which SQLite stores an R-tree of k nodes.

    Attributes
    ----------
    nodes : (k, size) uint8 array
        The content of the nodes, which are numbered from 1.
    parents : (k - 1,) int array
        The number of each node's parent, from node 2 on.
    leaves : (n,) int array
        The number of the node that holds each feature.
    """

    nodes: Array
    parents: Array
    leaves: Array


def rounded_outwards(boxes: Array) -> Array:
    """Round bounding boxes to the R-tree's single precision without shrinking them.

    Parameters
    ----------
    boxes : (n, 4) array
        The minimum and maximum of x, then those of y.

    Returns
    -------
    (n, 4) float32 array
        Boxes that contain the given ones.
    """
    single, outwards = boxes.astype(np.float32), np.array([-1, 1, -1, 1], np.float32)
    inside = (single - boxes) * outwards < 0
    return np.nextafter(single, outwards * np.inf, out=single, where=inside)


def refitted_nodes(
    numbers: Array, nodes: Sequence[bytes], ids: Array, boxes: Array
) -> Array | None:
    """Give an R-tree new bounding boxes, and keep its structure.

    A transformation keeps neighbours together, so the old tree is still a good one.

    Parameters
    ----------
    numbers : (k,) int array
        The numbers of the nodes, in ascending order. The root is number 1.
    nodes : Sequence[bytes]
        The content of each node.
    ids : (n,) int array
        The IDs of the features, in ascending order.
    boxes : (n, 4) float32 array
        The features' new bounding boxes.

    Returns
    -------
    (k, size) uint8 array or None
        The new content of each node, or None unless the leaves hold exactly these features.
    """
    if not len(nodes) or len(set(map(len, nodes))) > 1 or numbers[0] != _ROOT:
        return None
    raw = np.frombuffer(bytearray().join(nodes), np.uint8).reshape(len(nodes), -1)
    depths, counts, cells = _views(raw)
    used = np.arange(cells.shape[1]) < counts[:, None]

    # List the nodes of each level from the root down, then update the boxes from the leaves up.
    levels = [np.zeros(1, int)]
    for _ in range(depths[0]):
        levels.append(_rows_of(cells["id"][levels[-1]][used[levels[-1]]], numbers))
    below, keys = boxes, ids
    for level in levels[::-1]:
        rows, columns = np.nonzero(used[level])
        wanted = cells["id"][level[rows], columns]
        found = _rows_of(wanted, keys)
        if not np.array_equal(keys[found], wanted) or (keys is ids and len(found) != len(ids)):
            return None
        cells["box"][level[rows], columns] = cell_boxes = below[found]
        below, keys = np.zeros((len(raw), 4), np.float32), numbers
        if len(rows):
            firsts = np.flatnonzero(np.diff(rows, prepend=-1))
            below[level[rows[firsts]]] = _unions(cell_boxes, firsts)
    return raw


def packed_tree(ids: Array, boxes: Array) -> PackedTree:
    """Build an R-tree by sort-tile-recursive packing (Leutenegger, Lopez and Edgington, 1997).

    Parameters
    ----------
    ids : (n,) int array
        The IDs of the features.
    boxes : (n, 4) float32 array
        Their bounding boxes.

    Returns
    -------
    PackedTree
        A tree whose nodes are full, except for the last one of each level.
    """
    capacity = _PACKED_CELLS
    sizes = [max(1, math.ceil(len(ids) / capacity))]
    while sizes[-1] > 1:
        sizes.append(math.ceil(sizes[-1] / capacity))
    raw = np.zeros((sum(sizes), _NODE_HEADER_BYTES + capacity * _CELL.itemsize), np.uint8)
    depths, counts, cells = _views(raw)
    depths[0] = len(sizes) - 1
    no_numbers = np.zeros(0, np.int64)
    if not len(ids):
        return PackedTree(raw, no_numbers, no_numbers)
    # Fill the levels from the leaves up. The nodes are numbered from the root down. For each level,
    # `holders` gets the number of the node that holds each of its entries.
    holders, end = [], len(raw)
    for size in sizes:
        first, order = end - size, _tile_order(boxes, capacity)
        rows, columns = np.divmod(np.arange(len(ids)), capacity)
        boxes = boxes[order]
        cells["id"][first + rows, columns] = ids[order]
        cells["box"][first + rows, columns] = boxes
        counts[first:end] = np.bincount(rows)
        holders.append(np.empty(len(ids), np.int64))
        holders[-1][order] = _ROOT + first + rows
        boxes = _unions(boxes, np.arange(0, len(ids), capacity))
        ids, end = _ROOT + np.arange(first, end), first
    leaves, *above = holders
    return PackedTree(raw, np.concatenate([no_numbers, *above[::-1]]), leaves)


def _tile_order(boxes: Array, capacity: int) -> Array:
    """Order (n, 4) boxes in vertical strips, so that each run of `capacity` lies close together."""
    x, y = boxes[:, 0] / 2 + boxes[:, 1] / 2, boxes[:, 2] / 2 + boxes[:, 3] / 2
    per_strip = capacity * math.ceil(math.sqrt(len(boxes) / capacity))
    strips = np.split(np.argsort(x), np.arange(per_strip, len(boxes), per_strip))
    return np.concatenate([strip[np.argsort(y[strip])] for strip in strips])


def _views(raw: Array) -> tuple[Array, Array, Array]:
    """View k nodes as their (k,) depths, their (k,) numbers of cells and their (k, c) cells."""
    count, size = raw.shape
    depths, counts = np.ndarray((count, 2), ">u2", raw, 0, (size, 2)).T
    shape = (count, (size - _NODE_HEADER_BYTES) // _CELL.itemsize)
    strides = (size, _CELL.itemsize)
    return depths, counts, np.ndarray(shape, _CELL, raw, _NODE_HEADER_BYTES, strides)


def _unions(boxes: Array, firsts: Array) -> Array:
    """Return the box around each run of (n, 4) boxes. The runs begin at the rows `firsts`."""
    unions = np.empty((len(firsts), 4), np.float32)
    unions[:, ::2] = np.minimum.reduceat(boxes[:, ::2], firsts)
    unions[:, 1::2] = np.maximum.reduceat(boxes[:, 1::2], firsts)
    return unions


def _rows_of(wanted: Array, keys: Array) -> Array:
    """Look up values in ascending keys. A missing value gets an arbitrary row."""
    if not len(keys):
        return np.zeros(0, int)
    # The keys are usually consecutive, and then no search is needed.
    gapless = int(keys[-1]) - int(keys[0]) == len(keys) - 1
    rows = wanted - keys[0] if gapless else np.searchsorted(keys, wanted)
    return np.clip(rows, 0, len(keys) - 1)
