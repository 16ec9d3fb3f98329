"""The hidden folders in which outputs are staged, and the cleanup after runs that were killed.

A staging folder lies beside its output, so that publishing is a rename within one drive.
"""

from __future__ import annotations

import re
import secrets
import shutil
import time
from contextlib import suppress
from pathlib import Path

from qgis.PyQt.QtCore import QLockFile

from ..messages.write_errors import system_failure

_NAME = re.compile(r"\.helmert-[0-9a-f]{12}")
# A folder has no lock for a moment after it is made, or if an older version made it. It counts as
# abandoned when nothing in it has changed for this many seconds.
_ABANDONED_AFTER = 3600


class StagingFolder:
    """A folder beside an output, which is locked for as long as its run lives.

    Attributes
    ----------
    new, old, scratch : Path
        The subfolders for the new files, for the files that they replace, and for working files.
    """

    def __init__(self, beside: Path) -> None:
        self.path = hidden_folder(beside)
        self.new, self.old, self.scratch = (self.path / name for name in ("new", "old", "scratch"))
        self._lock = _lock_of(self.path)
        self._lock.tryLock(0)
        try:
            for folder in (self.new, self.old, self.scratch):
                folder.mkdir()
        except OSError as error:
            self.remove()
            raise system_failure(beside, error) from None

    def remove(self, keep_old: bool = False) -> None:
        """Remove the folder, and release its lock.

        Parameters
        ----------
        keep_old : bool
            Whether to keep the files that were replaced, because they could not be moved back.
        """
        for folder in (self.new, self.scratch) if keep_old else (self.new, self.scratch, self.old):
            shutil.rmtree(folder, ignore_errors=True)
        self._lock.unlock()
        with suppress(OSError):
            self.path.rmdir()


def hidden_folder(beside: Path) -> Path:
    """Create a hidden folder with a random name.

    It gets the usual permissions, whereas `tempfile` would restrict them to the owner.

    Parameters
    ----------
    beside : Path
        The output file, in whose folder it is created.

    Returns
    -------
    Path
        The new folder.
    """
    folder = beside.with_name(f".helmert-{secrets.token_hex(6)}")
    try:
        folder.mkdir()
    except OSError as error:
        raise system_failure(beside, error) from None
    return folder


def clear_abandoned(parent: Path) -> None:
    """Remove the staging folders of runs that were killed, unless they hold replaced files.

    Parameters
    ----------
    parent : Path
        The folder to search.
    """
    for folder in parent.glob(".helmert-*"):
        # Another run may be removing it too, or it may be another user's.
        with suppress(OSError):
            if _NAME.fullmatch(folder.name) and not folder.is_symlink() and _is_abandoned(folder):
                shutil.rmtree(folder)


def _is_abandoned(folder: Path) -> bool:
    """Test whether a staging folder's run has ended, and the folder holds nothing of value."""
    # A run that is killed while it swaps the files leaves the only copy of the older ones in "old".
    if (folder / "old").exists() and any((folder / "old").iterdir()):
        return False
    if not (folder / "lock").exists():
        changed = max(path.lstat().st_mtime for path in (folder, *folder.rglob("*")))
        return time.time() - changed > _ABANDONED_AFTER
    lock = _lock_of(folder)
    was_free = lock.tryLock(0)
    lock.unlock()
    return bool(was_free)


def _lock_of(folder: Path) -> QLockFile:
    """Make a folder's lock. Qt takes it over only from an ended process on this computer."""
    lock = QLockFile(str(folder / "lock"))
    lock.setStaleLockTime(0)
    return lock
