"""Safe ways to read a user's SQLite file, such as a GeoPackage.

There are two dangers. Closing any handle on a database drops all of the process's POSIX locks on
it, including those of a layer that QGIS is editing. And the latest changes may be in a
write-ahead log (the -wal file), which SQLite cannot read on a read-only drive.
"""

from __future__ import annotations

import shutil
import sqlite3
import tempfile
from contextlib import closing
from functools import cache, lru_cache
from pathlib import Path
from urllib.parse import quote

from osgeo import gdal
from qgis.core import (
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingUtils,
    QgsProviderRegistry,
    QgsSqliteUtils,
)

from ...core.base.open_databases import is_open_database
from ..gdal_calls import check_result, gdal_errors, ignored_gdal_errors
from ..messages.language import tr
from ..outputs.loaded_layers import layers_in

# A limit on SQLite's memory, in bytes, that is too large to have any effect.
_MARKER_LIMIT = 2**50 + 1


def read_only_uri(path: Path) -> str:
    """Return the URI by which Python's sqlite3 reads all that is saved in a database.

    That includes what its write-ahead log holds, also on a read-only drive.

    Parameters
    ----------
    path : Path

    Returns
    -------
    str
        It names a temporary copy where reading the file itself would miss something or drop
        QGIS's locks.
    """
    if is_open_database(path) and not shares_sqlite_with_gdal():
        return _uri(_snapshot(path, _file_state(path)))
    path = path_with_readable_log(path)
    return _uri(path) + ("&immutable=1" if _cannot_open_log(path) else "")


def address_as_loaded(context: QgsProcessingContext, address: str) -> str:
    """Spell the path in a layer's address as the project does, if that is a database in use.

    GDAL reads the header of any file that it is asked to open, and so drops the locks on it,
    unless it already has the file open under exactly that name.

    Parameters
    ----------
    context : QgsProcessingContext
        Gives the loaded layers.
    address : str
        A path, perhaps followed by `|` and options.

    Returns
    -------
    str
    """
    path, bar, rest = address.partition("|")
    if is_open_database(path):
        for layer in layers_in(context, [Path(path)]):
            parts = QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source())
            return str(parts["path"] + bar + rest)
    return address


def path_with_readable_log(path: Path) -> Path:
    """Return a path from which a database can be read together with its write-ahead log.

    SQLite must create a side file to read the log. On a read-only drive, GDAL opens the database
    without the log instead, and so misses the changes that were saved last.

    Parameters
    ----------
    path : Path

    Returns
    -------
    Path
        `path` itself, or a temporary copy.
    """
    log = _side_file(path, "-wal")
    if log.is_file() and log.stat().st_size and not _side_file(path, "-shm").exists():
        return _writable_copy(path, _file_state(path)) if _cannot_open_log(path) else path
    return path


@cache
def shares_sqlite_with_gdal() -> bool:
    """Check whether Python and GDAL use the same SQLite library.

    Returns
    -------
    bool
        If not, the two libraries would drop each other's locks.
    """
    seen = None
    with closing(sqlite3.connect(":memory:")) as own:
        # This setting holds for a whole library, so GDAL sees it only if it has the same one.
        (before,) = own.execute("PRAGMA soft_heap_limit").fetchone()
        own.execute(f"PRAGMA soft_heap_limit = {_MARKER_LIMIT}")
        with ignored_gdal_errors():
            other = check_result(gdal.GetDriverByName("SQLite").Create(":memory:", 0, 0, 0, 0))
            rows = check_result(other.ExecuteSQL("PRAGMA soft_heap_limit"))
            seen = rows.GetNextFeature().GetFieldAsInteger64(0)
            other.ReleaseResultSet(rows)
        own.execute(f"PRAGMA soft_heap_limit = {int(before)}")
    return seen == _MARKER_LIMIT


def _uri(path: Path) -> str:
    """Return SQLite's URI for opening a file read-only."""
    # An empty authority lets the path of a network share follow.
    return f"file:///{quote(path.absolute().as_posix().removeprefix('/'), safe='/:')}?mode=ro"


def _side_file(path: Path, ending: str) -> Path:
    """Return the path of one of SQLite's side files, such as that ending in -wal."""
    return Path(f"{path.resolve()}{ending}")


def _cannot_open_log(path: Path) -> bool:
    """Whether SQLite fails to create the side files of write-ahead mode."""
    try:
        with closing(sqlite3.connect(_uri(path), uri=True, timeout=0)) as database:
            database.execute("PRAGMA schema_version")
    except sqlite3.Error as error:
        # With a rollback journal, the same errors mean that a write was interrupted.
        interrupted = _side_file(path, "-journal").exists()
        return not interrupted and ("unable to open" in str(error) or "readonly" in str(error))
    return False


def _file_state(path: Path) -> tuple[tuple[int, int], ...]:
    """Return times and sizes that change with the database, so that no outdated copy is used."""
    found = [file.stat() for file in (path, _side_file(path, "-wal")) if file.exists()]
    return tuple((each.st_mtime_ns, each.st_size) for each in found)


def _temporary_path(path: Path) -> Path:
    """Return a path with the same file name, in a folder that QGIS removes when it ends."""
    return Path(tempfile.mkdtemp(dir=QgsProcessingUtils.tempFolder())) / path.name


@lru_cache
def _writable_copy(path: Path, _file_state: object) -> Path:
    """Copy a database and its log to a temporary folder. `_file_state` is only a cache key."""
    # The process holds no lock on a database whose log it could not open.
    try:
        copy = _temporary_path(path)
        shutil.copyfile(path, copy)
        shutil.copyfile(_side_file(path, "-wal"), _side_file(copy, "-wal"))
    except OSError as error:
        raise unreadable_log_error(path) from error
    return copy


@lru_cache
def _snapshot(path: Path, _file_state: object) -> Path:
    """Have GDAL, which holds the locks, copy a database. `_file_state` is only a cache key."""
    copy = _temporary_path(path)
    try:
        with gdal_errors():
            dataset = check_result(gdal.OpenEx(str(path), gdal.OF_VECTOR))
            dataset.ExecuteSQL(f"VACUUM INTO {QgsSqliteUtils.quotedString(str(copy))}")
    except RuntimeError as error:
        raise sqlite3.OperationalError(str(error)) from None
    return copy


def unreadable_log_error(path: Path) -> QgsProcessingException:
    """Return the error for a database whose write-ahead log cannot be read.

    Parameters
    ----------
    path : Path

    Returns
    -------
    QgsProcessingException
    """
    message = tr(
        "The latest changes to {path} are in its -wal file, which cannot be read on a read-only "
        "drive. Copy both files to a folder where you may write, and use the copy.",
        path=path,
    )
    return QgsProcessingException(message)
