"""Checks of a destination that are made before the work starts, so that a run fails early."""

from __future__ import annotations

import errno
import os
import re
import sqlite3
from contextlib import closing
from pathlib import Path

from qgis.core import QgsProcessingContext, QgsProcessingException

from ..log import Log
from ..messages.language import tr
from ..messages.terms import format_list
from ..messages.write_errors import system_failure, write_failure
from .destination import Destination
from .loaded_layers import layers_in, require_saved
from .staging_folders import hidden_folder

_FORBIDDEN_ON_WINDOWS = re.compile(r'[<>:"|?*]')
# A dataset in one of these formats is a folder, and may be replaced like a file.
_FOLDER_FORMATS = (".gdb",)
# How long to wait for another program's lock, which it may hold only for a moment.
_LOCK_TIMEOUT_SECONDS = 2.0


def require_folder(path: Path) -> None:
    """Require that a path can name a file, in a folder that exists.

    Parameters
    ----------
    path : Path
        The output file, which need not exist.

    Raises
    ------
    QgsProcessingException
        If the path is a folder, its folder is missing, or Windows does not allow the name.
    """
    is_folder = os.path.isdir(path) and path.suffix.lower() not in _FOLDER_FORMATS
    if is_folder:
        message = tr("{path} is a folder. Give the name of a file.", path=path)
    elif not os.path.isdir(path.parent):
        message = tr(
            "{path} cannot be written. Give a file name in a folder that exists.", path=path
        )
    elif os.name == "nt" and _FORBIDDEN_ON_WINDOWS.search(path.name):
        message = tr(
            '{path}: Windows allows none of < > : " | ? * in a name. Choose another.', path=path
        )
    else:
        return
    raise QgsProcessingException(message)


def check_file(
    log: Log, context: QgsProcessingContext, destination: Destination, one_layer: bool
) -> None:
    """Check that an output file can be written, and warn if that would delete other tables.

    Parameters
    ----------
    log : Log
        The run's log.
    context : QgsProcessingContext
        The run's context.
    destination : Destination
        The output. Nothing is checked if it is not in a file.
    one_layer : bool
        Whether the output is a single layer. A user may then expect it to be added to an existing
        GeoPackage, although it replaces the whole file.

    Raises
    ------
    QgsProcessingException
        If the folder or the file is read-only, or the file is locked or being edited.
    """
    path = destination.path
    if path is None:
        return
    require_folder(path)
    # Creating something is the only reliable test of whether a folder can be written.
    hidden_folder(path).rmdir()
    if not os.path.isfile(path):
        return
    require_saved(layers_in(context, [path]))
    if not os.access(path, os.W_OK):
        raise system_failure(path, PermissionError(errno.EACCES, os.strerror(errno.EACCES)))
    if path.suffix.lower() not in (".gpkg", ".sqlite"):
        return
    tables = _tables_if_unlocked(path)
    others = [name for name in tables if name.lower() != path.stem.lower()]
    if one_layer and others and not (destination.table or destination.appends):
        log.warn(
            tr(
                "The output replaces the whole file {path}, with its other tables: {tables}. To "
                "keep them, cancel, and write to {file}|layername=NAME.",
                path=path,
                tables=format_list(others),
                file=path.name,
            )
        )


def _tables_if_unlocked(path: Path) -> list[str]:
    """List the tables of an SQLite file. The list is empty if the file is not a database.

    A locked file is refused, because replacing it would lose the work of the program that is
    writing to it.
    """
    try:
        with closing(
            sqlite3.connect(path, timeout=_LOCK_TIMEOUT_SECONDS, isolation_level=None)
        ) as database:
            database.execute("BEGIN IMMEDIATE")
            database.execute("ROLLBACK")
            registered = "SELECT table_name FROM gpkg_contents"
            if path.suffix.lower() != ".gpkg":
                registered = "SELECT f_table_name FROM geometry_columns"
            return [name for (name,) in database.execute(registered)]
    except sqlite3.Error as error:
        if "locked" in str(error):
            raise write_failure(path, str(error)) from None
        return []
