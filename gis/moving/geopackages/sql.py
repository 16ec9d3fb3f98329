"""SQLite on a GeoPackage."""

from __future__ import annotations

import re
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Any
from urllib.parse import quote

from osgeo import gdal
from qgis.core import QgsProcessingException

from ...gdal_calls import checked, ignored_gdal_errors
from ...outputs.databases import quoted
from ...wording.failures import write_failure
from ...wording.language import tr

_LACKING = re.compile(r"(?:no such|unknown) function: (\w+)")


def run(database: sqlite3.Connection, template: str, *values: Any, **names: str) -> sqlite3.Cursor:
    """`names` are quoted into the template's {places}, and `values` bound to its question marks."""
    return database.execute(statement(template, **names), values)


def statement(template: str, **names: str) -> str:
    return template.format(**{key: quoted(name) for key, name in names.items()})


def lacking_function(error: object) -> str:
    """The name of the SQL function for whose lack a statement failed; or else empty."""
    found = _LACKING.search(str(error))
    return found[1] if found else ""


def run_spatially(database: sqlite3.Connection, sql: str) -> None:
    """Through GDAL if it needs one of its functions, such as ST_Area. That commits."""
    try:
        database.execute(sql)
        return
    except sqlite3.OperationalError as error:
        if not lacking_function(error):
            raise
    was_open = database.in_transaction
    database.commit()
    (_, _, path), *_ = database.execute("PRAGMA database_list").fetchall()
    with ignored_gdal_errors() as failures:
        checked(gdal.OpenEx(path, gdal.OF_VECTOR | gdal.OF_UPDATE)).ExecuteSQL(sql)
    if was_open:
        database.execute("BEGIN")
    # SQLite notices a changed schema only when it next reads.
    table_names(database)
    if failures:
        cause = failures[0].rpartition(f"{sql}):")[2].strip()
        broken = "constraint failed" in cause
        raise (sqlite3.IntegrityError if broken else sqlite3.OperationalError)(cause)


def generated_columns(database: sqlite3.Connection, table: str) -> set[str]:
    """In lower case."""
    found = run(database, "SELECT name FROM pragma_table_xinfo(?) WHERE hidden", table)
    return {name.lower() for (name,) in found}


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
        if function := lacking_function(error):
            message = tr(
                "An index, a constraint or a generated column of the input calls the SQL function "
                "{function}, which QGIS lacks. Remove it from a copy of the file, move that, and "
                "add it again with the program that made it.",
                function=function,
            )
            raise QgsProcessingException(message) from None
        raise write_failure(shown_as, str(error)) from None
