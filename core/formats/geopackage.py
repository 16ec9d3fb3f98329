"""The geometry blobs of a GeoPackage, read and rewritten as arrays.

A blob is a short header with an optional envelope, followed by WKB. Rewriting many at once is much
faster than moving a layer feature by feature.
"""

from __future__ import annotations

import numpy as np

from ..base.arrays import Array
from ..base.errors import InputError
from ..messages.reasons import Reason
from .wkb import Vertices, numbers_at

# The first two bytes of every blob.
_MAGIC = int.from_bytes(b"GP", "little")
# The offset of the flags byte. Its bit 0 is set for a little-endian header, and bits 1 to 3 are the
# envelope's code.
_FLAGS = 3
# The offset of the ID of the spatial reference system.
_SRS = 4
# The offset of the envelope.
_ENVELOPE = 8
# This flag marks an extended geometry type, whose body is not standard WKB.
_EXTENDED = 0x20
# The envelope's size in bytes for each code: none, xy, xyz, xym and xyzm. The rest are invalid.
_ENVELOPE_SIZES = np.array([0, 32, 48, 48, 64, 0, 0, 0])
# Whether the envelope of each code has a range of z.
_WITH_Z = np.isin(np.arange(8), (2, 4))


def header_size(blob: bytes) -> int:
    """Measure the header of a geometry blob.

    Parameters
    ----------
    blob : bytes
        A GeoPackage geometry.

    Returns
    -------
    int
        The number of bytes before its WKB.
    """
    return _ENVELOPE + int(_ENVELOPE_SIZES[blob[_FLAGS] >> 1 & 7])


class Blobs(Vertices):
    """The vertices of many GeoPackage geometry blobs, whose headers can be rewritten too."""

    def _preamble(self) -> Array:
        """Read the headers' flags, and return the (n,) sizes of the headers."""
        flags = numbers_at(self.buffer, "u1")[self.starts + _FLAGS]
        foreign = (numbers_at(self.buffer, "<u2")[self.starts] != _MAGIC) | (flags & _EXTENDED > 0)
        if foreign.any():
            raise InputError(Reason.UNKNOWN_GEOMETRY, code=0)
        self._flags, self._codes = flags, flags >> 1 & 7
        return _ENVELOPE + _ENVELOPE_SIZES[self._codes]

    def boxes(self, points: Array) -> Array:
        """Compute each geometry's bounding box from its vertices. An arc may extend beyond it.

        Parameters
        ----------
        points : (m, 3) array
            The vertices, in the order of `self.points`.

        Returns
        -------
        (n, 4) array
            The minimum and maximum of x, then those of y. They are NaN for an empty geometry.
        """
        return np.column_stack([*self.ranges(points[:, 0]), *self.ranges(points[:, 1])])

    def rows(self) -> list[bytearray]:
        """Split the buffer into blobs for writing to the database.

        Returns
        -------
        list[bytearray]
            The blobs. Python's sqlite3 binds this type fastest, since it looks up no adapter.
        """
        ranges = zip(self.starts.tolist(), self._ends.tolist())
        return [self.buffer[start:end] for start, end in ranges]

    def write_headers(self, srs_id: int, boxes: Array, points: Array) -> None:
        """Update the CRS and the envelope in every header.

        Parameters
        ----------
        srs_id : int
            The GeoPackage's ID of the new CRS.
        boxes : (n, 4) array
            The new bounding boxes, as from `boxes`.
        points : (m, 3) array
            The new vertices, which give the ranges of z.
        """
        numbers = numbers_at(self.buffer, "<f8")
        for row in np.flatnonzero(self._flags & 1 == 0):
            # A big-endian envelope is converted to little-endian, because its range of M is kept.
            offsets = (
                self.starts[row] + _ENVELOPE + np.arange(0, _ENVELOPE_SIZES[self._codes[row]], 8)
            )
            numbers[offsets] = numbers[offsets].byteswap()
        numbers_at(self.buffer, "u1")[self.starts + _FLAGS] = self._flags | 1
        numbers_at(self.buffer, "<i4")[self.starts + _SRS] = srs_id
        boxed = self._codes > 0
        numbers[self.starts[boxed, None] + _ENVELOPE + np.arange(0, 32, 8)] = boxes[boxed]
        if (with_z := _WITH_Z[self._codes]).any():
            heights = np.column_stack(self.ranges(points[:, 2]))
            numbers[self.starts[with_z, None] + _ENVELOPE + [32, 40]] = heights[with_z]
