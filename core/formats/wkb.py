"""Reads and writes the vertices of many WKB geometries at once."""

from __future__ import annotations

import struct
from collections.abc import Sequence

import numpy as np

from ..base.arrays import Array
from ..base.errors import InputError
from ..messages.reasons import Reason

_HEADER = struct.Struct("<BII").unpack_from
_COUNT = struct.Struct("<I").unpack_from
_POINT, _LINE, _ARC = 1, 2, 8
_RINGED = (3, 17)
_COLLECTIONS = (4, 5, 6, 7, 9, 10, 11, 12, 15, 16)
_IS_COLLECTION = np.isin(np.arange(1000), _COLLECTIONS)
_LITTLE_ENDIAN = 1
# Spare bytes, which let any place near the end be read as a header or as a vertex with z.
_SPARE = 48


def _layouts() -> dict[int, tuple[int, int, bool]]:
    """Each type code's basic type, bytes a vertex, and whether it has z."""
    layouts = {}
    for kind in (_POINT, _LINE, _ARC, *_RINGED, *_COLLECTIONS):
        for offset, width, has_z in ((0, 16, 0), (1000, 24, 1), (2000, 24, 0), (3000, 32, 1)):
            layouts[kind + offset] = (kind, width, bool(has_z))
        layouts[kind | 0x80000000] = (kind, 24, True)
    return layouts


_LAYOUTS = _layouts()


def numbers_at(buffer: bytearray, kind: str) -> Array:
    """A view in which item i is the number of this numpy type that starts at byte i."""
    size = np.dtype(kind).itemsize
    return np.ndarray((len(buffer) - size + 1,), kind, buffer, strides=(1,))


class Vertices:
    """Of little-endian geometries; an empty `bytes` stands for no geometry.

    With their (n,) `sizes`, the geometries may come joined.

    points: (m, 3), with 0 where there is no z. has_z: (m,). owners: (m,) the geometries' indices.
    curved: the indices of the geometries that have arcs.
    """

    def __init__(self, geometries: Sequence[bytes], sizes: Array | None = None) -> None:
        self.buffer = bytearray().join([*geometries, bytes(_SPARE)])
        if sizes is None:
            sizes = np.fromiter(map(len, geometries), np.int64, len(geometries))
        self._ends = np.cumsum(sizes)
        self.starts = self._ends - sizes
        self.curved: set[int] = set()
        starts, counts, widths, has_z = self._runs(self.starts + self._preamble())
        before = np.cumsum(counts) - counts
        if len(widths) and widths.min() == widths.max():
            places = np.arange(0, counts.sum() * widths[0], widths[0])
        else:
            places = np.arange(counts.sum()) * np.repeat(widths, counts)
        places += np.repeat(starts - before * widths, counts)
        # x and y as one complex number take one gather and one scatter.
        plan = numbers_at(self.buffer, "<c16")[places]
        self.has_z = np.repeat(has_z > 0, counts) if has_z.any() else np.zeros(len(plan), bool)
        # An empty point is written as NaN.
        if not (real := np.isfinite(plan.real) & np.isfinite(plan.imag)).all():
            places, plan, self.has_z = places[real], plan[real], self.has_z[real]
        self._places, self.points = places, np.zeros((len(plan), 3), order="F")
        self.points[:, 0], self.points[:, 1] = plan.real, plan.imag
        if has_z.any():
            z = numbers_at(self.buffer, "<f8")[places + 16]
            self.has_z &= np.isfinite(z)
            self.points[:, 2] = np.where(self.has_z, z, 0.0)

    def _preamble(self) -> Array | int:
        """(n,) the bytes before each geometry's WKB."""
        return 0

    def _runs(self, begins: Array) -> Array:
        """(4, r) start, count, width and z of each run of vertices, in their order.

        Geometries of one run, which most are, are read all at once.
        """
        words, ends = numbers_at(self.buffer, "<u4"), self._ends
        begins = np.minimum(begins, ends)
        wrapped = _IS_COLLECTION[words[begins + 1] % 1000] & (words[begins + 5] == 1)
        places = begins + 9 * wrapped
        flavours, kinds = np.divmod(words[places + 1].astype(np.int64), 1000)
        widths, has_z = 16 + 8 * ((flavours + 1) // 2), flavours % 2
        ring = (kinds == _RINGED[0]) & (words[places + 5] == 1)
        starts = places + np.where(kinds == _POINT, 5, np.where(ring, 13, 9))
        counts = np.where(kinds == _POINT, 1, words[starts - 4]).astype(np.int64)
        simple = (ring | (kinds == _POINT) | (kinds == _LINE)) & (flavours < 4)
        simple &= starts + counts * widths == ends
        runs = np.array([starts, counts, widths, has_z])
        if simple.all():
            return runs
        others: list[int] = []
        rest = np.flatnonzero(~simple)
        for index, place, end in zip(rest.tolist(), begins[rest].tolist(), ends[rest].tolist()):
            others += self._walk(index, place, end)
        runs = np.hstack([runs[:, simple], np.array(others, dtype=np.int64).reshape(-1, 4).T])
        return runs[:, np.argsort(runs[0], kind="stable")]

    def _walk(self, index: int, place: int, end: int) -> list[int]:
        """One geometry's runs. Parts follow their parent's header."""
        buffer, runs, code = self.buffer, [], 0
        while place < end:
            order, code, count = _HEADER(buffer, place)
            if code not in _LAYOUTS or order != _LITTLE_ENDIAN:
                break
            kind, width, has_z = _LAYOUTS[code]
            if kind == _POINT:
                runs += [place + 5, 1, width, has_z]
                place += 5 + width
            elif kind in _COLLECTIONS:
                place += 9
            else:
                if kind == _ARC:
                    self.curved.add(index)
                rings, place = (count, place + 9) if kind in _RINGED else (1, place + 5)
                for _ in range(rings):
                    if place > end:
                        break
                    (count,) = _COUNT(buffer, place)
                    runs += [place + 4, count, width, has_z]
                    place += 4 + count * width
        if place != end:
            raise InputError(Reason.UNKNOWN_GEOMETRY, code=code)
        return runs

    @property
    def owners(self) -> Array:
        return np.searchsorted(self._ends, self._places, side="right")

    def ranges(self, values: Array) -> tuple[Array, Array]:
        """(n,) each geometry's least and largest of (m,) values; NaN if it has no vertex."""
        firsts = np.searchsorted(self._places, self.starts)
        filled = np.diff(firsts, append=len(values)) > 0
        low, high = np.full((2, len(firsts)), np.nan)
        if filled.any():
            low[filled] = np.minimum.reduceat(values, firsts[filled])
            high[filled] = np.maximum.reduceat(values, firsts[filled])
        return low, high

    def write(self, points: Array) -> None:
        """Puts (m, 3) vertices in place of the old ones. M values and all structure stay."""
        plan = np.empty(len(points), "<c16")
        plan.real, plan.imag = points[:, 0], points[:, 1]
        numbers_at(self.buffer, "<c16")[self._places] = plan
        if self.has_z.any():
            numbers_at(self.buffer, "<f8")[self._places[self.has_z] + 16] = points[self.has_z, 2]

    def geometries(self) -> list[bytes]:
        whole = bytes(self.buffer)
        return [whole[start:end] for start, end in zip(self.starts.tolist(), self._ends.tolist())]

    def replaced(self, points: Array) -> list[bytes]:
        self.write(points)
        return self.geometries()
