"""Reads and writes a column of geometry blobs in batches. This is the fast path's hot loop.

Where possible, SQLite joins a batch into one blob, because Python's sqlite3 module spends longer on
each row than SQLite does. SQLite reads and writes on a thread of its own, while the caller moves
the batch in between. Both were chosen by measurement.
"""

from __future__ import annotations

import sqlite3
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from ....core import InputError
from ....core.base.arrays import Array
from ....core.formats.geopackage import Blobs
from .sql import row_key, statement

# A batch of about this many bytes stays in the processor's cache, and limits the memory.
_BATCH_BYTES = 2**20
# The first batch is small, because the size of the geometries is not yet known.
_FIRST_ROWS = 64
# Batches grow up to this number of rows.
_MAX_ROWS = 8192
# The largest key that SQLite can store.
_LAST_KEY = 2**63 - 1
_ROWS = "SELECT {key} AS k, {column} AS g FROM {table} WHERE {table}.{key} >= ? AND "
_JOINED = (
    "SELECT group_concat(k), group_concat(length(g)), CAST(group_concat(g, '') AS BLOB) FROM ({})"
)
_WRITE_ROW = "UPDATE {table} SET {column} = ? WHERE {key} = ?"
# A joined batch is written with `starts`, which gives for each key from the first on the offset of
# its blob, as a decimal number of this many digits.
_DIGITS = 8
# The texts of all numbers of half as many digits. Looking them up is much faster than formatting.
_HALVES = np.array([b"%04d" % number for number in range(10**4)])
_WRITE_JOINED = (
    "UPDATE {table} SET {column} = substr(:joined, "
    "substr(:starts, ({key} - :first) * :digits + 1, :digits), length({column})) "
    "WHERE {key} BETWEEN :first AND :last AND "
)
# If a batch spans more keys for each row than this, `starts` would be mostly padding, and the rows
# are written one by one.
_MAX_KEYS_PER_ROW = 16


class _Batch(NamedTuple):
    """(n,) ascending keys, and either their blobs, or one joined blob with the (n,) sizes."""

    keys: Array
    blobs: Sequence[bytes]
    sizes: Array | None = None


class BlobColumn:
    """A column of geometry blobs that is rewritten in place.

    Parameters
    ----------
    database : sqlite3.Connection
        The open GeoPackage.
    table : str
        The table's name.
    column : str
        The column's name.
    filled : str
        The SQL condition that selects the rows with a geometry.
    repair : callable
        Converts a blob that cannot be parsed, such as a big-endian one, to one that can.
    """

    def __init__(
        self,
        database: sqlite3.Connection,
        table: str,
        column: str,
        filled: str,
        repair: Callable[[bytes], bytes],
    ) -> None:
        self.database, self.repair = database, repair
        names = {"table": table, "column": column, "key": row_key(database, table)}
        self._rows, self._write_row, self._write_joined = (
            statement(template, **names) for template in (_ROWS, _WRITE_ROW, _WRITE_JOINED)
        )
        self._rows += filled + statement(" ORDER BY {table}.{key} LIMIT ?", **names)
        self._write_joined += filled
        # SQLite joins blobs as texts, and would recode them in any other encoding.
        self._can_join = database.execute("PRAGMA encoding").fetchone() == ("UTF-8",)

    def rewrite(self, change: Callable[[Array, Blobs], None]) -> None:
        """Pass all blobs through a function, and store the results.

        Parameters
        ----------
        change : callable
            Takes the (n,) ascending keys and the blobs of a batch, and changes the blobs in place.
            It must not use the database, on which another thread is working.
        """
        with ThreadPoolExecutor(1) as sqlite:
            next_batch, written = sqlite.submit(self._read, -_LAST_KEY - 1, _FIRST_ROWS), None
            while batch := next_batch.result():
                count, size = len(batch.keys), sum(map(_size_of, batch.blobs))
                count = min(_MAX_ROWS, 4 * count, 1 + _BATCH_BYTES * count // max(size, 1))
                next_batch = sqlite.submit(self._read, int(batch.keys[-1]) + 1, count)
                blobs, as_stored = self._parse(batch)
                change(batch.keys, blobs)
                if written is not None:
                    written.result()
                written = sqlite.submit(self._write, batch.keys, blobs, as_stored)
            if written is not None:
                written.result()

    def _read(self, first: int, count: int) -> _Batch | None:
        """Read up to `count` rows from the key `first` on. Return None if there are no more."""
        if first > _LAST_KEY:
            return None
        if self._can_join:
            # SQLite limits the size of a blob.
            with suppress(sqlite3.DataError):
                found = self.database.execute(_JOINED.format(self._rows), (first, count))
                *lists, joined = found.fetchall()[0]
                if lists[0] is None:
                    return None
                keys, sizes = (np.fromstring(numbers, np.int64, sep=",") for numbers in lists)
                return _Batch(keys, [joined or b""], sizes)
        rows = self.database.execute(self._rows, (first, count)).fetchall()
        return _Batch(np.array([k for k, _ in rows]), [g for _, g in rows]) if rows else None

    def _parse(self, batch: _Batch) -> tuple[Blobs, bool]:
        """Return a batch's blobs, and whether they were joined and have kept their sizes."""
        with suppress(InputError, TypeError):
            return Blobs(batch.blobs, batch.sizes), batch.sizes is not None
        given = batch.blobs
        if batch.sizes is not None:
            ends = batch.sizes.cumsum()
            given = [given[0][end - size : end] for end, size in zip(ends, batch.sizes)]
        return Blobs([self.repair(blob) for blob in given]), False

    def _write(self, keys: Array, blobs: Blobs, as_stored: bool) -> None:
        """Store a batch, in a single statement if its blobs have kept their sizes."""
        first, last = int(keys[0]), int(keys[-1])
        dense = last - first < _MAX_KEYS_PER_ROW * len(keys) and len(blobs.buffer) < 10**_DIGITS
        if not (as_stored and dense):
            self.database.executemany(self._write_row, zip(blobs.rows(), keys.tolist()))
            return
        offsets = np.zeros(last - first + 1, np.int32)
        offsets[keys - first] = blobs.starts + 1
        starts = _HALVES[np.column_stack(np.divmod(offsets, len(_HALVES)))]
        values = {"joined": blobs.buffer, "starts": starts.tobytes(), "digits": _DIGITS}
        self.database.execute(self._write_joined, {**values, "first": first, "last": last})


def _size_of(value: object) -> int:
    return len(value) if isinstance(value, bytes) else 0
