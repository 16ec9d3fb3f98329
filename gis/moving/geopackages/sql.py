"""SQLite on a GeoPackage."""

from __future__ import annotations

import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Any
from urllib.parse import quote

from qgis.core import QgsProcessingException

from ...outputs.databases import quoted
from ...wording.failures import write_failure
from ...wording.language import tr


def run(database: sqlite3.Connection, template: str, *values: Any, **names: str) -> sqlite3.Cursor:
    """`names` are quoted into the template's {places}, and `values` bound to its question marks."""
    return database.execute(statement(template, **names), values)


def statement(template: str, **names: str) -> str:
    return template.format(**{key: quoted(name) for key, name in names.items()})


def read_only(path: Path) -> str:
    """As a URI. It sees what a write-ahead log beside the file still holds."""
    # An empty authority lets the path of a network share follow.
    return f"file:///{quote(path.absolute().as_posix().removeprefix('/'), safe='/:')}?mode=ro"


def table_names(database: sqlite3.Connection, schema: str = "main") -> set[str]:
    found = run(
        database, "SELECT name FROM {schema}.sqlite_master WHERE type = 'table'", schema=schema
    )
    return {name for (name,) in found}


@contextmanager
def reading(path: Path) -> Iterator[sqlite3.Connection]:
    try:
        with closing(sqlite3.connect(read_only(path), uri=True)) as database:
            yield database
    except sqlite3.Error as error:
        message = tr(
            "{path} cannot be read: {cause}. Close it in other programs, or repair it.",
            path=path,
            cause=error,
        )
        raise QgsProcessingException(message) from None


@contextmanager
def writing(staged: Path, shown_as: str) -> Iterator[sqlite3.Connection]:
    """Without a journal, since a staged file is thrown away if anything fails."""
    try:
        database = sqlite3.connect(staged, isolation_level=None, check_same_thread=False, uri=True)
        with closing(database):
            database.executescript("PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF")
            yield database
            database.commit()
    except sqlite3.Error as error:
        raise write_failure(shown_as, str(error)) from None
