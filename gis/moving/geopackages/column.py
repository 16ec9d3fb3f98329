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
# A batch has at most this number of rows.
_MAX_ROWS = 8192
# The largest key that SQLite can store.
_LAST_KEY = 2**63 - 1
_ROWS = " FROM {table} WHERE {table}.{key} >= ? AND "
_ORDER = " ORDER BY {table}.{key} LIMIT ?"
# SQLite knows a blob's length without reading it, so the sizes can decide how many blobs are read.
_SIZES = "SELECT {key} AS k, length({column}) AS size"
_JOINED_SIZES = "SELECT group_concat(k), group_concat(size) FROM ({})"
_BLOBS = "SELECT {column} AS g"
_JOINED_BLOBS = "SELECT CAST(group_concat(g, '') AS BLOB) FROM ({})"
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
    """(n,) ascending keys with the (n,) sizes of their blobs, and the blobs, joined or apart."""

    keys: Array
    sizes: Array
    blobs: Sequence[bytes]
    is_joined: bool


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
        rows = statement(_ROWS, **names) + filled + statement(_ORDER, **names)
        self._read_sizes = _JOINED_SIZES.format(statement(_SIZES, **names) + rows)
        self._read_blobs = statement(_BLOBS, **names) + rows
        self._write_row = statement(_WRITE_ROW, **names)
        self._write_joined = statement(_WRITE_JOINED, **names) + filled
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
            next_batch, written = sqlite.submit(self._read, -_LAST_KEY - 1, _MAX_ROWS), None
            while batch := next_batch.result():
                # The next rows are likely to be as large as these.
                size = max(int(batch.sizes.sum()), 1)
                count = min(_MAX_ROWS, 1 + _BATCH_BYTES * len(batch.keys) // size)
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
        lists = self.database.execute(self._read_sizes, (first, count)).fetchall()[0]
        if lists[0] is None:
            return None
        keys, sizes = (np.fromstring(numbers, np.int64, sep=",") for numbers in lists)
        count = min(len(keys), 1 + int(np.searchsorted(sizes.cumsum(), _BATCH_BYTES)))
        keys, sizes = keys[:count], sizes[:count]
        if self._can_join:
            # SQLite limits the size of a blob.
            with suppress(sqlite3.DataError):
                query = _JOINED_BLOBS.format(self._read_blobs)
                ((joined,),) = self.database.execute(query, (first, count)).fetchall()
                return _Batch(keys, sizes, [joined or b""], True)
        rows = self.database.execute(self._read_blobs, (first, count)).fetchall()
        return _Batch(keys, sizes, [blob for (blob,) in rows], False)

    def _parse(self, batch: _Batch) -> tuple[Blobs, bool]:
        """Return a batch's blobs, and whether they were joined and have kept their sizes."""
        with suppress(InputError, TypeError):
            return Blobs(batch.blobs, batch.sizes), batch.is_joined
        given = batch.blobs
        if batch.is_joined:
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
