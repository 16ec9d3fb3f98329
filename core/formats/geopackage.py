"""A GeoPackage's geometry blobs and the nodes of its R-tree, as arrays."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..base.arrays import Array
from ..base.errors import InputError
from ..messages.reasons import Reason
from .wkb import Vertices, numbers_at

_MAGIC = int.from_bytes(b"GP", "little")
_FLAGS, _SRS, _ENVELOPE = 3, 4, 8
_EXTENDED = 0x20
# By the flags' code: none, xy, xyz, xym, xyzm.
_ENVELOPE_SIZES = np.array([0, 32, 48, 48, 64, 0, 0, 0])
_WITH_Z = np.isin(np.arange(8), (2, 4))
_CELL = np.dtype([("id", ">i8"), ("box", ">f4", 4)])


def header_size(blob: bytes) -> int:
    return _ENVELOPE + int(_ENVELOPE_SIZES[blob[_FLAGS] >> 1 & 7])


class Blobs(Vertices):
    """Boxes are (n, 4): least and largest x, then y; NaN for an empty geometry."""

    def _preamble(self) -> Array:
        flags = numbers_at(self.buffer, "u1")[self.starts + _FLAGS]
        foreign = (numbers_at(self.buffer, "<u2")[self.starts] != _MAGIC) | (flags & _EXTENDED > 0)
        if foreign.any():
            raise InputError(Reason.UNKNOWN_GEOMETRY, code=0)
        self._flags, self._codes = flags, flags >> 1 & 7
        return _ENVELOPE + _ENVELOPE_SIZES[self._codes]

    def boxes(self, points: Array) -> Array:
        """Of the (m, 3) vertices; an arc may reach beyond."""
        return np.column_stack([*self.ranges(points[:, 0]), *self.ranges(points[:, 1])])

    def rows(self) -> list[bytearray]:
        """The blobs in the one type that Python's sqlite3 binds without asking its adapters."""
        ranges = zip(self.starts.tolist(), self._ends.tolist())
        return [self.buffer[start:end] for start, end in ranges]

    def write_headers(self, srs_id: int, boxes: Array, points: Array) -> None:
        numbers = numbers_at(self.buffer, "<f8")
        for row in np.flatnonzero(self._flags & 1 == 0):
            # A big-endian header is turned round, with the range of M that it may hold.
            places = (
                self.starts[row] + _ENVELOPE + np.arange(0, _ENVELOPE_SIZES[self._codes[row]], 8)
            )
            numbers[places] = numbers[places].byteswap()
        numbers_at(self.buffer, "u1")[self.starts + _FLAGS] = self._flags | 1
        numbers_at(self.buffer, "<i4")[self.starts + _SRS] = srs_id
        boxed = self._codes > 0
        numbers[self.starts[boxed, None] + _ENVELOPE + np.arange(0, 32, 8)] = boxes[boxed]
        if (with_z := _WITH_Z[self._codes]).any():
            heights = np.column_stack(self.ranges(points[:, 2]))
            numbers[self.starts[with_z, None] + _ENVELOPE + [32, 40]] = heights[with_z]


def rounded_outwards(boxes: Array) -> Array:
    """(n, 4) in the R-tree's single precision."""
    single, outwards = boxes.astype(np.float32), np.array([-1, 1, -1, 1], np.float32)
    inside = (single - boxes) * outwards < 0
    return np.where(inside, np.nextafter(single, outwards * np.inf), single)


def refitted_nodes(
    numbers: Array, nodes: Sequence[bytes], ids: Array, boxes: Array
) -> Array | None:
    """(k, size) bytes of an R-tree's nodes in their old shape, around new boxes.

    `numbers` (k,) and `ids` (n,) ascend. None unless the leaves hold exactly those features.
    """
    if not len(nodes) or len(set(map(len, nodes))) > 1 or numbers[0] != 1:
        return None
    raw = np.frombuffer(bytearray().join(nodes), np.uint8).reshape(len(nodes), -1)
    room = (raw.shape[1] - 4) // _CELL.itemsize
    cells: Array = np.ndarray((len(raw), room), _CELL, raw, 4, (raw.shape[1], _CELL.itemsize))
    depths, counts = np.ndarray((len(raw), 2), ">u2", raw, 0, (raw.shape[1], 2)).T
    used = np.arange(room) < counts[:, None]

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
        cells["box"][level[rows], columns] = own = below[found]
        below, keys = np.zeros((len(raw), 4), np.float32), numbers
        if len(rows):
            firsts = np.flatnonzero(np.diff(rows, prepend=-1))
            below[level[rows[firsts]], ::2] = np.minimum.reduceat(own[:, ::2], firsts)
            below[level[rows[firsts]], 1::2] = np.maximum.reduceat(own[:, 1::2], firsts)
    return raw


def _rows_of(wanted: Array, keys: Array) -> Array:
    """Any row where a key is missing; none if there are no keys."""
    if not len(keys):
        return np.zeros(0, int)
    # Keys mostly count on without a gap, which spares the search.
    gapless = int(keys[-1]) - int(keys[0]) == len(keys) - 1
    rows = wanted - keys[0] if gapless else np.searchsorted(keys, wanted)
    return np.clip(rows, 0, len(keys) - 1)
