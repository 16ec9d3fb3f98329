"""Reading and replacing the vertices of many WKB (well-known binary) geometries at once.

The geometries are joined in one buffer, and numpy gathers and scatters their coordinates. This is
the hot loop of transforming a layer, so it avoids Python code for each geometry where it can.
"""

from __future__ import annotations

import struct
from collections.abc import Sequence
from functools import cached_property

import numpy as np

from ..base.arrays import Array
from ..base.errors import InputError
from ..messages.reasons import Reason

# A geometry starts with its byte order and its type code. Except in a point, a count follows.
_HEADER = struct.Struct("<BII").unpack_from
_COUNT = struct.Struct("<I").unpack_from
# The type code of Point.
_POINT = 1
# The type code of LineString.
_LINE = 2
# The type code of CircularString.
_ARC = 8
# Polygon and Triangle consist of rings, which have a count but no header.
_RINGED = (3, 17)
# These types consist of complete geometries: the multi-types, GeometryCollection, CompoundCurve,
# CurvePolygon, PolyhedralSurface and TIN.
_COLLECTIONS = (4, 5, 6, 7, 9, 10, 11, 12, 15, 16)
_IS_COLLECTION = np.isin(np.arange(1000), _COLLECTIONS)
_LITTLE_ENDIAN = 1
# The buffer is padded by this many bytes, so that a header or a vertex can be read at any offset.
_SPARE = 48


def _layouts() -> dict[int, tuple[int, int, bool]]:
    """Map each type code to its basic type, its bytes per vertex, and whether it has z."""
    layouts = {}
    for kind in (_POINT, _LINE, _ARC, *_RINGED, *_COLLECTIONS):
        for offset, width, has_z in ((0, 16, 0), (1000, 24, 1), (2000, 24, 0), (3000, 32, 1)):
            layouts[kind + offset] = (kind, width, bool(has_z))
        layouts[kind | 0x80000000] = (kind, 24, True)
    return layouts


_LAYOUTS = _layouts()


def numbers_at(buffer: bytearray, kind: str) -> Array:
    """View a buffer as numbers that may start at any byte.

    Parameters
    ----------
    buffer : bytearray
        The bytes, which change when the view is written to.
    kind : str
        The numpy type of the numbers, such as "<f8".

    Returns
    -------
    array
        A view whose item i is the number that starts at byte i.
    """
    size = np.dtype(kind).itemsize
    return np.ndarray((len(buffer) - size + 1,), kind, buffer, strides=(1,))


class Vertices:
    """The m vertices of n little-endian WKB geometries.

    Parameters
    ----------
    geometries : Sequence[bytes]
        The geometries. An empty `bytes` stands for a feature without one.
    sizes : (n,) int array or None
        The size of each geometry in bytes. If it is given, the geometries may already be joined.

    Attributes
    ----------
    points : (m, 3) array
        The vertices, with a z of 0 where there is none.
    has_z : (m,) bool array
        Whether each vertex has a z.
    curved : set of int
        The indices of the geometries that contain arcs.

    Raises
    ------
    InputError
        If a geometry is of an unknown type, or is damaged.
    """

    def __init__(self, geometries: Sequence[bytes], sizes: Array | None = None) -> None:
        self.buffer = bytearray().join([*geometries, bytes(_SPARE)])
        if sizes is None:
            sizes = np.fromiter(map(len, geometries), np.int64, len(geometries))
        self._ends = np.cumsum(sizes)
        self.starts = self._ends - sizes
        self.curved: set[int] = set()
        starts, counts, widths, has_z = self._runs(self.starts + self._preamble())
        self._run_starts, self._run_ends = starts, starts + counts * widths
        before = np.cumsum(counts) - counts
        if len(widths) and widths.min() == widths.max():
            offsets = np.arange(0, counts.sum() * widths[0], widths[0])
        else:
            offsets = np.arange(counts.sum()) * np.repeat(widths, counts)
        offsets += np.repeat(starts - before * widths, counts)
        # Reading x and y as one complex number halves the number of indexing operations.
        plan = numbers_at(self.buffer, "<c16")[offsets]
        self.has_z = np.repeat(has_z > 0, counts) if has_z.any() else np.zeros(len(plan), bool)
        # An empty point is written as NaN. A vertex that lacks only x or y has no position either,
        # and must not keep its other coordinate when the rest are moved.
        if not np.isfinite(plan.view("<f8")).all():
            finite = np.isfinite(plan)
            numbers_at(self.buffer, "<c16")[offsets[~finite]] = complex(np.nan, np.nan)
            offsets, plan, self.has_z = offsets[finite], plan[finite], self.has_z[finite]
        self._offsets, self.points = offsets, np.zeros((len(plan), 3), order="F")
        self.points[:, 0], self.points[:, 1] = plan.real, plan.imag
        if has_z.any():
            z = numbers_at(self.buffer, "<f8")[offsets + 16]
            self.has_z &= np.isfinite(z)
            self.points[:, 2] = np.where(self.has_z, z, 0.0)

    def _preamble(self) -> Array | int:
        """Return the number of bytes before each geometry's WKB, for a subclass to override."""
        return 0

    def _runs(self, begins: Array) -> Array:
        """Find the r runs of consecutive vertices, such as lines and rings.

        The result is (4, r): each run's offset, number of vertices, bytes per vertex and whether it
        has z. Most geometries have a single run, and all of those are read at once.
        """
        words, ends = numbers_at(self.buffer, "<u4"), self._ends
        begins = np.minimum(begins, ends)
        wrapped = _IS_COLLECTION[words[begins + 1] % 1000] & (words[begins + 5] == 1)
        # A collection with a single part is read as that part, which follows its 9-byte header.
        offsets = np.where(wrapped, begins + 9, begins)
        # The thousands of a type code are 0 for xy, 1 for xyz, 2 for xym and 3 for xyzm.
        dimension_codes, kinds = np.divmod(words[offsets + 1].astype(np.int64), 1000)
        widths, has_z = 16 + 8 * ((dimension_codes + 1) // 2), dimension_codes % 2
        ring = (kinds == _RINGED[0]) & (words[offsets + 5] == 1)
        starts = offsets + np.where(kinds == _POINT, 5, np.where(ring, 13, 9))
        counts = np.where(kinds == _POINT, 1, words[starts - 4]).astype(np.int64)
        simple = (ring | (kinds == _POINT) | (kinds == _LINE)) & (dimension_codes < 4)
        simple &= starts + counts * widths == ends
        runs = np.array([starts, counts, widths, has_z])
        if simple.all():
            return runs
        others: list[int] = []
        rest = np.flatnonzero(~simple)
        for index, offset, end in zip(rest.tolist(), begins[rest].tolist(), ends[rest].tolist()):
            others += self._walk(index, offset, end)
        runs = np.hstack([runs[:, simple], np.array(others, dtype=np.int64).reshape(-1, 4).T])
        return runs[:, np.argsort(runs[0], kind="stable")]

    def _walk(self, index: int, offset: int, end: int) -> list[int]:
        """Parse one geometry, and return the four numbers of each of its runs in one flat list."""
        buffer, runs, code = self.buffer, [], 0
        while offset < end:
            order, code, count = _HEADER(buffer, offset)
            if code not in _LAYOUTS or order != _LITTLE_ENDIAN:
                break
            kind, width, has_z = _LAYOUTS[code]
            if kind == _POINT:
                runs += [offset + 5, 1, width, has_z]
                offset += 5 + width
            elif kind in _COLLECTIONS:
                offset += 9
            else:
                if kind == _ARC:
                    self.curved.add(index)
                rings, offset = (count, offset + 9) if kind in _RINGED else (1, offset + 5)
                for _ in range(rings):
                    if offset > end:
                        break
                    (count,) = _COUNT(buffer, offset)
                    runs += [offset + 4, count, width, has_z]
                    offset += 4 + count * width
        if offset != end:
            raise InputError(Reason.UNKNOWN_GEOMETRY, code=code)
        return runs

    @property
    def type_codes(self) -> set[int]:
        """The WKB type codes of the geometries, without those of their parts."""
        begins = (self.starts + self._preamble())[self.starts < self._ends]
        return set(np.unique(numbers_at(self.buffer, "<u4")[begins + 1]).tolist())

    @property
    def owners(self) -> Array:
        """The (m,) index of the geometry to which each vertex belongs."""
        return np.searchsorted(self._ends, self._offsets, side="right")

    def paths(self) -> tuple[Array, Array]:
        """Divide the vertices into the k points, lines and rings that they belong to.

        Returns
        -------
        counts : (k,) int array
            The number of vertices of each, in the order of `points`.
        is_hole : (k,) bool array
            Whether it is an inner ring of a polygon without arcs.
        """
        firsts = np.searchsorted(self._offsets, self._run_starts)
        # Only an inner ring follows the previous one with nothing but its count in between.
        is_hole = self._run_starts == np.roll(self._run_ends, 1) + 4
        return np.diff(firsts, append=len(self._offsets)), is_hole

    def ranges(self, values: Array) -> tuple[Array, Array]:
        """Find the range of a value over each geometry's vertices.

        Parameters
        ----------
        values : (m,) array
            A value for each vertex.

        Returns
        -------
        low, high : (n,) array
            The minimum and the maximum, which are NaN for a geometry without vertices.
        """
        filled, firsts = self._first_vertices
        low, high = np.full((2, len(filled)), np.nan)
        if len(firsts) == len(values):
            # No geometry has more than one vertex.
            low[filled] = high[filled] = values
        else:
            low[filled] = np.minimum.reduceat(values, firsts)
            high[filled] = np.maximum.reduceat(values, firsts)
        return low, high

    @cached_property
    def _first_vertices(self) -> tuple[Array, Array]:
        """Whether each of the n geometries has vertices, and the first one of each that has."""
        firsts = np.searchsorted(self._offsets, self.starts)
        filled = np.diff(firsts, append=len(self._offsets)) > 0
        return filled, firsts[filled]

    def write(self, points: Array) -> None:
        """Overwrite the vertices in the buffer, and keep the M values and the structure.

        Parameters
        ----------
        points : (m, 3) array
            The new vertices. Their z is written only where the geometry has one.
        """
        plan = np.empty(len(points), "<c16")
        plan.real, plan.imag = points[:, 0], points[:, 1]
        numbers_at(self.buffer, "<c16")[self._offsets] = plan
        if self.has_z.any():
            numbers_at(self.buffer, "<f8")[self._offsets[self.has_z] + 16] = points[self.has_z, 2]

    def geometries(self) -> list[bytes]:
        """Split the buffer into its geometries.

        Returns
        -------
        list[bytes]
            The n geometries, with any vertices that were written.
        """
        whole = bytes(self.buffer)
        return [whole[start:end] for start, end in zip(self.starts.tolist(), self._ends.tolist())]

    def replaced(self, points: Array) -> list[bytes]:
        """Overwrite the vertices, and return the new geometries.

        Parameters
        ----------
        points : (m, 3) array
            The new vertices.

        Returns
        -------
        list[bytes]
            The n geometries.
        """
        self.write(points)
        return self.geometries()
