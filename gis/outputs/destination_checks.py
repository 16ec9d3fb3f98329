"""What can be known of a destination before the work starts."""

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

_NOT_ON_WINDOWS = re.compile(r'[<>:"|?*]')
_FOLDER_FORMATS = (".gdb",)
# Seconds for which another program may hold a database's lock.
_LOCK_WAIT = 2.0


def require_folder(path: Path) -> None:
    is_folder = os.path.isdir(path) and path.suffix.lower() not in _FOLDER_FORMATS
    if is_folder:
        message = tr("{path} is a folder. Give the name of a file.", path=path)
    elif not os.path.isdir(path.parent):
        message = tr(
            "{path} cannot be written. Give a file name in a folder that exists.", path=path
        )
    elif os.name == "nt" and _NOT_ON_WINDOWS.search(path.name):
        message = tr(
            '{path}: Windows allows none of < > : " | ? * in a name. Choose another.', path=path
        )
    else:
        return
    raise QgsProcessingException(message)


def check_file(
    log: Log, context: QgsProcessingContext, destination: Destination, one_layer: bool
) -> None:
    """`one_layer`: the output is a single layer, which a user may expect to be added to a file."""
    path = destination.path
    if path is None:
        return
    require_folder(path)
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
    """Empty if it is no database. Replacing one that another program writes would lose its work."""
    try:
        with closing(sqlite3.connect(path, timeout=_LOCK_WAIT, isolation_level=None)) as database:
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
