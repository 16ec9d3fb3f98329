"""Reads and writes the vertices of many WKB geometries at once."""

from __future__ import annotations

import struct
from collections.abc import Sequence

import numpy as np

from ..base.arrays import Array
from ..base.errors import InputError
from ..base.reasons import Reason

_TWO_COUNTS = struct.Struct("=xII").unpack_from
_COUNT = struct.Struct("=I").unpack_from
_POINT, _LINE, _ARC = 1, 2, 8
_RINGED = (3, 17)
_COLLECTIONS = (4, 5, 6, 7, 9, 10, 11, 12, 15, 16)


def _layouts() -> dict[int, tuple[int, int, bool]]:
    """Each type code's basic type, bytes a vertex, and whether it has z."""
    layouts = {}
    for kind in (_POINT, _LINE, _ARC, *_RINGED, *_COLLECTIONS):
        for offset, width, has_z in ((0, 16, 0), (1000, 24, 1), (2000, 24, 0), (3000, 32, 1)):
            layouts[kind + offset] = (kind, width, bool(has_z))
        layouts[kind | 0x80000000] = (kind, 24, True)
    return layouts


_LAYOUTS = _layouts()


class Vertices:
    """Of geometries in the machine's byte order; an empty `bytes` stands for no geometry.

    points: (m, 3), with 0 where there is no z. has_z: (m,). owners: (m,) the geometries' indices.
    """

    def __init__(self, geometries: Sequence[bytes]) -> None:
        # The spare bytes let every position be read as a number, the last vertex's "z" too.
        self._buffer = bytearray(b"".join([*geometries, bytes(16)]))
        self._ends = np.cumsum([len(geometry) for geometry in geometries], dtype=np.int64)
        runs = np.array(self._runs(len(self._buffer) - 16), dtype=np.int64).reshape(-1, 4)
        starts, counts, widths, has_z = runs.T
        first = np.repeat(starts - (np.cumsum(counts) - counts) * widths, counts)
        places = first + np.arange(counts.sum()) * np.repeat(widths, counts)
        self._numbers: Array = np.ndarray(
            (len(self._buffer) - 7,), float, self._buffer, strides=(1,)
        )
        x, y, z = (self._numbers[places + offset] for offset in (0, 8, 16))
        # An empty point is written as NaN.
        real = np.isfinite(x) & np.isfinite(y)
        with_z = np.repeat(has_z > 0, counts) & np.isfinite(z)
        self._places, self.has_z = places[real], with_z[real]
        self.points = np.array([x[real], y[real], np.where(with_z, z, 0.0)[real]]).T

    def _runs(self, end: int) -> list[int]:
        """Start, count, width and z of each run of vertices. Parts follow their parent's header."""
        buffer, place, runs = self._buffer, 0, []
        while place < end:
            code, count = _TWO_COUNTS(buffer, place)
            if code not in _LAYOUTS:
                raise InputError(Reason.UNKNOWN_GEOMETRY, code=code)
            kind, width, has_z = _LAYOUTS[code]
            if kind == _POINT:
                runs += [place + 5, 1, width, has_z]
                place += 5 + width
            elif kind in _COLLECTIONS:
                place += 9
            else:
                rings, place = (count, place + 9) if kind in _RINGED else (1, place + 5)
                for _ in range(rings):
                    (count,) = _COUNT(buffer, place)
                    runs += [place + 4, count, width, has_z]
                    place += 4 + count * width
        return runs

    @property
    def owners(self) -> Array:
        return np.searchsorted(self._ends, self._places, side="right")

    def replaced(self, points: Array) -> list[bytes]:
        """The geometries with these (m, 3) vertices. M values and all structure stay."""
        self._numbers[self._places] = points[:, 0]
        self._numbers[self._places + 8] = points[:, 1]
        self._numbers[self._places[self.has_z] + 16] = points[self.has_z, 2]
        whole, ends = bytes(self._buffer), self._ends.tolist()
        return [whole[start:end] for start, end in zip([0, *ends], ends)]
