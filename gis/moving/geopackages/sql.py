"""Runs SQL on a GeoPackage: with sqlite3, or through GDAL if it needs spatial functions."""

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
    """SQL on a GeoPackage has failed. The general path may still succeed.

    Parameters
    ----------
    cause : str
        The reason, worded as part of a sentence.
    message : str
        The whole message for the user. By default it is the cause.
    """

    def __init__(self, cause: str, message: str = "") -> None:
        super().__init__(message or cause)
        self.cause = cause.strip().rstrip(".")

    @property
    def is_final(self) -> bool:
        """Whether any other way of writing the file would fail too."""
        return bool(_DISK_FAILURE.search(self.cause))


def run(database: sqlite3.Connection, template: str, *values: Any, **names: str) -> sqlite3.Cursor:
    """Execute an SQL template.

    Parameters
    ----------
    database : sqlite3.Connection
        The open GeoPackage.
    template : str
        The SQL, with {fields} for identifiers and question marks for values.
    *values : Any
        The values to bind.
    **names : str
        The identifiers, which are quoted.

    Returns
    -------
    sqlite3.Cursor
        The cursor with the result.
    """
    return database.execute(statement(template, **names), values)


def statement(template: str, **names: str) -> str:
    """Fill quoted identifiers into an SQL template.

    Parameters
    ----------
    template : str
        The SQL, with {fields} for identifiers.
    **names : str
        The identifiers.

    Returns
    -------
    str
        The statement.
    """
    return template.format(**{key: quote_identifier(name) for key, name in names.items()})


def lacking_function(error: object) -> str:
    """Find the SQL function whose absence made a statement fail.

    Parameters
    ----------
    error : object
        SQLite's error.

    Returns
    -------
    str
        The function's name, or "" if the error has another cause.
    """
    found = _LACKING.search(str(error))
    return found[1] if found else ""


def without_key_check() -> AbstractContextManager[None]:
    """Make GDAL open a file that has a broken foreign key, which does not affect a move.

    Returns
    -------
    context manager
        The option applies within its `with` block.
    """
    return gdal_option("OGR_GPKG_FOREIGN_KEY_CHECK", "NO")


def is_protected(error: sqlite3.Error) -> bool:
    """Return whether SQLite's defensive mode has refused a write to an R-tree's shadow tables.

    Parameters
    ----------
    error : sqlite3.Error
        SQLite's error.

    Returns
    -------
    bool
        True if that is the cause.
    """
    return "may not be modified" in str(error)


def row_key(database: sqlite3.Connection, table: str) -> str:
    """Find a name by which SQL can refer to the integer key of a table's rows.

    Parameters
    ----------
    database : sqlite3.Connection
        The open GeoPackage.
    table : str
        The table's name.

    Returns
    -------
    str
        The integer primary key, or else an alias of the rowid that no column hides.
    """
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
    """Execute a statement, through GDAL if it needs a spatial function such as ST_Area.

    Parameters
    ----------
    database : sqlite3.Connection
        The open GeoPackage. If GDAL is needed, its transaction is committed and a new one begun.
    sql : str
        The statement.
    """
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
    """Change a staged GeoPackage as `edit_staged` does, but fail with a `DatabaseError`.

    Parameters
    ----------
    staged : Path
        The file to write, which is published when the run has succeeded.
    shown_as : str
        The output's name in error messages.
    change : callable
        Takes the open dataset and edits it.

    Returns
    -------
    object
        What `change` returns.
    """
    try:
        with without_key_check():
            return edit_staged(staged, shown_as, change)
    except QgsProcessingException as error:
        raise DatabaseError(str(error).partition(": ")[2] or str(error), str(error)) from None


def generated_columns(database: sqlite3.Connection, table: str) -> set[str]:
    """List the columns that a table computes by a formula.

    Parameters
    ----------
    database : sqlite3.Connection
        The open GeoPackage.
    table : str
        The table's name.

    Returns
    -------
    set[str]
        Their names, in lower case.
    """
    found = run(database, "SELECT name FROM pragma_table_xinfo(?) WHERE hidden", table)
    return {name.lower() for (name,) in found}


def table_names(database: sqlite3.Connection, schema: str = "main") -> set[str]:
    """List the tables of a database, without its views.

    Parameters
    ----------
    database : sqlite3.Connection
        The open GeoPackage.
    schema : str
        The name under which the database is attached.

    Returns
    -------
    set[str]
        The tables' names.
    """
    found = run(
        database, "SELECT name FROM {schema}.sqlite_master WHERE type = 'table'", schema=schema
    )
    return {name for (name,) in found}


@contextmanager
def reading(path: Path) -> Iterator[sqlite3.Connection]:
    """Open a GeoPackage read-only, and turn SQLite's errors into a `DatabaseError`.

    Parameters
    ----------
    path : Path
        The file.

    Yields
    ------
    sqlite3.Connection
        The connection, which is closed afterwards.
    """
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
    """Open a staged GeoPackage for writing, and turn SQLite's errors into a `DatabaseError`.

    It has no journal, because a staged file is discarded if anything fails.

    Parameters
    ----------
    staged : Path
        The file to write, which is published when the run has succeeded.
    shown_as : str
        The output's name in error messages.

    Yields
    ------
    sqlite3.Connection
        The connection, which is committed and closed afterwards.
    """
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
