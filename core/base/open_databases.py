"""Recognises an SQLite database that this process has open.

On Linux and macOS, closing any handle of a file drops all the locks that the process holds on it.
If QGIS is editing that database, another program may then overwrite what was saved. So code that
opens a user's file by itself asks `is_open_database` first, whatever the file's ending.
"""

from __future__ import annotations

import os
from contextlib import suppress

_SIGNATURE = b"SQLite format 3\0"
# SQLite locks a database in write-ahead mode through this side file, too.
_SHARED_MEMORY = "-shm"


def is_open_database(path: str | os.PathLike[str]) -> bool:
    """Tell whether opening and closing a file could drop this process's SQLite locks.

    The file is not opened: its signature is read through a handle that the process already has.

    Parameters
    ----------
    path : str or path
        Any file. It need not exist.

    Returns
    -------
    bool
        Always False on Windows, where a lock belongs to its handle alone.
    """
    try:
        wanted, handles = os.stat(path), os.listdir("/dev/fd") if os.name == "posix" else []
    except (OSError, ValueError):
        return False
    for handle in map(int, handles):
        # Another thread may have closed the handle, or it may be open for writing only.
        with suppress(OSError):
            if os.path.samestat(wanted, os.fstat(handle)) and (
                os.fspath(path).endswith(_SHARED_MEMORY)
                or os.pread(handle, len(_SIGNATURE), 0) == _SIGNATURE
            ):
                return True
    return False
