"""SQLite on a GeoPackage."""

from __future__ import annotations

import re
import sqlite3
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, closing, contextmanager
from pathlib import Path
from typing import Any

from osgeo import gdal
from qgis.core import QgsProcessingException

from ...gdal_calls import check_result, gdal_option, ignored_gdal_errors
from ...inputs.sqlite_files import read_only_uri
from ...messages.language import tr
from ...messages.write_errors import write_failure
from ...outputs.postgis_transaction import quote_identifier
from ...outputs.staged_edits import Result, edit_staged

_LACKING = re.compile(r"(?:no such|unknown) function: (\w+)")
_DISK_FAILURE = re.compile(r"disk is full|disk I/O|no space", re.IGNORECASE)


class DatabaseError(QgsProcessingException):
    """Work on a GeoPackage by SQL has failed. `cause` says why, as part of a sentence."""

    def __init__(self, cause: str, message: str = "") -> None:
        super().__init__(message or cause)
        self.cause = cause.strip().rstrip(".")

    @property
    def is_final(self) -> bool:
        """Whether any other way of writing the file would fail too."""
        return bool(_DISK_FAILURE.search(self.cause))


def run(database: sqlite3.Connection, template: str, *values: Any, **names: str) -> sqlite3.Cursor:
    """`names` are quoted into the template's {places}, and `values` bound to its question marks."""
    return database.execute(statement(template, **names), values)


def statement(template: str, **names: str) -> str:
    return template.format(**{key: quote_identifier(name) for key, name in names.items()})


def lacking_function(error: object) -> str:
    """The name of the SQL function for whose lack a statement failed; or else empty."""
    found = _LACKING.search(str(error))
    return found[1] if found else ""


def without_key_check() -> AbstractContextManager[None]:
    """GDAL refuses a file in which any foreign key is broken, which a move does not depend on."""
    return gdal_option("OGR_GPKG_FOREIGN_KEY_CHECK", "NO")


def is_protected(error: sqlite3.Error) -> bool:
    """Whether SQLite runs in defensive mode, and has refused a write to an R-tree's own tables."""
    return "may not be modified" in str(error)


def row_key(database: sqlite3.Connection, table: str) -> str:
    """Return a name for the integer key of a table's rows, which no other field hides."""
    columns = run(database, "SELECT name, type, pk FROM pragma_table_xinfo(?)", table).fetchall()
    keys = [(name, kind) for name, kind, is_key in columns if is_key]
    if len(keys) == 1 and keys[0][1].upper() == "INTEGER":
        return str(keys[0][0])
    taken = {name.lower() for name, _, _ in columns}
    for alias in ("_rowid_", "rowid", "oid"):
        if alias not in taken:
            return alias
    raise DatabaseError(tr("“{layer}” has no integer key", layer=table))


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
    with ignored_gdal_errors() as failures, without_key_check():
        check_result(gdal.OpenEx(path, gdal.OF_VECTOR | gdal.OF_UPDATE)).ExecuteSQL(sql)
    if was_open:
        database.execute("BEGIN")
    # SQLite notices a changed schema only when it next reads.
    table_names(database)
    if failures:
        cause = failures[0].rpartition(f"{sql}):")[2].strip()
        broken = "constraint failed" in cause
        raise (sqlite3.IntegrityError if broken else sqlite3.OperationalError)(cause)


def edit_by_gdal(staged: Path, shown_as: str, change: Callable[[gdal.Dataset], Result]) -> Result:
    """Change a staged GeoPackage as `edit_staged` does, but fail with a `DatabaseError`."""
    try:
        with without_key_check():
            return edit_staged(staged, shown_as, change)
    except QgsProcessingException as error:
        raise DatabaseError(str(error).partition(": ")[2] or str(error), str(error)) from None


def generated_columns(database: sqlite3.Connection, table: str) -> set[str]:
    """In lower case."""
    found = run(database, "SELECT name FROM pragma_table_xinfo(?) WHERE hidden", table)
    return {name.lower() for (name,) in found}


def table_names(database: sqlite3.Connection, schema: str = "main") -> set[str]:
    found = run(
        database, "SELECT name FROM {schema}.sqlite_master WHERE type = 'table'", schema=schema
    )
    return {name for (name,) in found}


@contextmanager
def reading(path: Path) -> Iterator[sqlite3.Connection]:
    try:
        with closing(sqlite3.connect(read_only_uri(path), uri=True)) as database:
            yield database
    except sqlite3.Error as error:
        message = tr(
            "{path} cannot be read: {cause}. Close it in other programs, or repair it.",
            path=path,
            cause=error,
        )
        raise DatabaseError(str(error), message) from None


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
        cause = str(error)
        if function := lacking_function(error):
            cause = tr("it calls the SQL function {function}, which QGIS lacks", function=function)
        raise DatabaseError(cause, str(write_failure(shown_as, cause))) from None
