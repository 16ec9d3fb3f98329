"""The hidden folders in which outputs are written, and the removal of those of killed runs."""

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
        """Remove the folder, or with `keep_old` all of it but the files that were replaced."""
        for folder in (self.new, self.scratch) if keep_old else (self.new, self.scratch, self.old):
            shutil.rmtree(folder, ignore_errors=True)
        self._lock.unlock()
        with suppress(OSError):
            self.path.rmdir()


def hidden_folder(beside: Path) -> Path:
    """Make one with the permissions of its parent, which `tempfile` would keep to the owner."""
    folder = beside.with_name(f".helmert-{secrets.token_hex(6)}")
    try:
        folder.mkdir()
    except OSError as error:
        raise system_failure(beside, error) from None
    return folder


def clear_abandoned(parent: Path) -> None:
    """Remove the staging folders in `parent` whose run is dead, unless they hold older files."""
    for folder in parent.glob(".helmert-*"):
        # Another run may be removing it too, or it may be another user's.
        with suppress(OSError):
            if _NAME.fullmatch(folder.name) and not folder.is_symlink() and _is_abandoned(folder):
                shutil.rmtree(folder)


def _is_abandoned(folder: Path) -> bool:
    # A run that is killed while it swaps the files leaves the only copy of the older ones here.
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
    """Qt takes over a lock only if it was made on this computer, by a process that has ended."""
    lock = QLockFile(str(folder / "lock"))
    lock.setStaleLockTime(0)
    return lock
