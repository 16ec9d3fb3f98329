"""Reads and writes a column of geometry blobs in batches.

A batch travels as one blob where it can, since Python's sqlite3 takes longer over a row than
SQLite does. SQLite works on a thread of its own, while the caller changes the batch in between.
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

# So many bytes of geometry stay in the processor's cache, and bound the memory.
_BATCH_BYTES, _FIRST_ROWS, _MAX_ROWS = 2**20, 64, 8192
_LAST_KEY = 2**63 - 1
_ROWS = "SELECT {key} AS k, {column} AS g FROM {table} WHERE {table}.{key} >= ? AND "
_JOINED = (
    "SELECT group_concat(k), group_concat(length(g)), CAST(group_concat(g, '') AS BLOB) FROM ({})"
)
_WRITE_ROW = "UPDATE {table} SET {column} = ? WHERE {key} = ?"
# `starts` says for each key from the first on, in so many digits, where its blob begins.
_DIGITS, _ZERO = 8, ord("0")
_POWERS = 10 ** np.arange(_DIGITS, dtype=np.uint32)[::-1]
_WRITE_JOINED = (
    "UPDATE {table} SET {column} = substr(:joined, "
    "substr(:starts, ({key} - :first) * :digits + 1, :digits), length({column})) "
    "WHERE {key} BETWEEN :first AND :last AND "
)
# With more unused keys than so many for each row, `starts` is mostly padding.
_SPARSE = 16


class _Batch(NamedTuple):
    """(n,) ascending keys, and either their blobs, or one joined blob with the (n,) sizes."""

    keys: Array
    blobs: Sequence[bytes]
    sizes: Array | None = None


class BlobColumn:
    """`filled` is the SQL condition of the rows that count. `mend` makes a blob readable."""

    def __init__(
        self,
        database: sqlite3.Connection,
        table: str,
        column: str,
        filled: str,
        mend: Callable[[bytes], bytes],
    ) -> None:
        self.database, self.mend = database, mend
        names = {"table": table, "column": column, "key": row_key(database, table)}
        self._rows, self._write_row, self._write_joined = (
            statement(template, **names) for template in (_ROWS, _WRITE_ROW, _WRITE_JOINED)
        )
        self._rows += filled + statement(" ORDER BY {table}.{key} LIMIT ?", **names)
        self._write_joined += filled
        # SQLite joins blobs as texts, and would recode them in any other encoding.
        self._joins = database.execute("PRAGMA encoding").fetchone() == ("UTF-8",)

    def rewrite(self, change: Callable[[Array, Blobs], None]) -> None:
        """`change` gets (n,) ascending keys with their blobs, and must leave the database alone."""
        with ThreadPoolExecutor(1) as sqlite:
            coming, written = sqlite.submit(self._read, -_LAST_KEY - 1, _FIRST_ROWS), None
            while batch := coming.result():
                count, size = len(batch.keys), sum(map(_size_of, batch.blobs))
                count = min(_MAX_ROWS, 4 * count, 1 + _BATCH_BYTES * count // max(size, 1))
                coming = sqlite.submit(self._read, int(batch.keys[-1]) + 1, count)
                blobs, as_stored = self._parsed(batch)
                change(batch.keys, blobs)
                if written is not None:
                    written.result()
                written = sqlite.submit(self._write, batch.keys, blobs, as_stored)
            if written is not None:
                written.result()

    def _read(self, first: int, count: int) -> _Batch | None:
        if first > _LAST_KEY:
            return None
        if self._joins:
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

    def _parsed(self, batch: _Batch) -> tuple[Blobs, bool]:
        """With whether they came joined and have kept their sizes."""
        with suppress(InputError, TypeError):
            return Blobs(batch.blobs, batch.sizes), batch.sizes is not None
        given = batch.blobs
        if batch.sizes is not None:
            ends = batch.sizes.cumsum()
            given = [given[0][end - size : end] for end, size in zip(ends, batch.sizes)]
        return Blobs([self.mend(blob) for blob in given]), False

    def _write(self, keys: Array, blobs: Blobs, as_stored: bool) -> None:
        first, last = int(keys[0]), int(keys[-1])
        dense = last - first < _SPARSE * len(keys) and len(blobs.buffer) < 10**_DIGITS
        if not (as_stored and dense):
            self.database.executemany(self._write_row, zip(blobs.rows(), keys.tolist()))
            return
        starts = np.zeros((last - first + 1, _DIGITS), np.uint8)
        starts[keys - first] = (blobs.starts + 1).astype(np.uint32)[:, None] // _POWERS % 10 + _ZERO
        values = {"joined": blobs.buffer, "starts": starts.tobytes(), "digits": _DIGITS}
        self.database.execute(self._write_joined, {**values, "first": first, "last": last})


def _size_of(value: object) -> int:
    return len(value) if isinstance(value, bytes) else 0
