"""Publishes staged outputs by a two-phase commit, so that all of them appear or none.

Every replacement of files or tables is a `Change`. All changes are first prepared, which can be
undone, and only then committed.
"""

from __future__ import annotations

import os
import time
from collections.abc import Sequence
from contextlib import ExitStack, suppress
from pathlib import Path
from typing import Protocol

from osgeo import gdal
from qgis.core import QgsProcessingException

from ..gdal_calls import (
    GdalError,
    check_result,
    check_status,
    gdal_errors,
    gdal_option,
    ignored_gdal_errors,
    write_errors,
)
from ..messages.language import tr
from ..messages.write_errors import system_failure

# Seconds between the attempts to rename a file. A virus scanner or the map's renderer may hold it
# open for a moment.
_RETRY_PAUSES = (0.05, 0.25, 0.7)


class Change(Protocol):
    """A replacement of files or tables that can be undone until it is committed."""

    def prepare(self) -> None:
        """Do all the work that can still be undone. If this fails half-way, `undo` is called."""

    def commit(self) -> None:
        """Make the change final. If this fails, `undo` must still be possible."""

    def undo(self) -> None:
        """Restore the earlier state. This raises only if older data could not be put back."""


def commit_all(changes: Sequence[Change]) -> None:
    """Prepare all changes and then commit them. After a failure, undo those not yet committed.

    Parameters
    ----------
    changes : Sequence[Change]
        The changes, in the order in which to make them. File swaps should come last, because their
        commit cannot fail, and they can be undone if a database's commit does.
    """
    begun: list[Change] = []
    try:
        for change in changes:
            begun.append(change)
            change.prepare()
        for change in changes:
            change.commit()
            begun.remove(change)
    finally:
        # The stack undoes the changes in reverse order, and goes on if one of them raises.
        with ExitStack() as undo_stack:
            for change in begun:
                undo_stack.callback(change.undo)


def rename(old: Path, new: Path) -> None:
    """Move a file, and try again for a second if another program has it open.

    Parameters
    ----------
    old, new : Path
        The file's present and future path. A file at `new` is replaced.
    """
    for pause in _RETRY_PAUSES:
        with suppress(PermissionError):
            return os.replace(old, new)
        time.sleep(pause)
    return os.replace(old, new)


class FileSwap:
    """The `Change` that moves old files aside, and moves staged files to their destinations.

    Parameters
    ----------
    old : Sequence[Path]
        The files to remove. Those that do not exist are skipped.
    new : dict[Path, Path]
        The destination of each staged file.
    aside : Path
        The folder that keeps the old files until the run has ended.
    """

    def __init__(self, old: Sequence[Path], new: dict[Path, Path], aside: Path) -> None:
        self._moves = [(path, aside / path.name, path) for path in old]
        self._moves += [(staged, path, path) for staged, path in new.items()]
        self._done: list[tuple[Path, Path]] = []
        self._aside = aside

    def prepare(self) -> None:
        """Move the files."""
        for start, end, label in self._moves:
            # If the file system ignores case, the file may have been moved under another spelling.
            if os.path.lexists(start):
                try:
                    rename(start, end)
                except OSError as error:
                    raise system_failure(label, error, in_use=True) from None
                self._done.append((start, end))

    def commit(self) -> None:
        """Forget the moves, so that they are no longer undone."""
        self._done.clear()

    def undo(self) -> None:
        """Move the files back, and tell the user where any are that could not be moved."""
        for start, end in self._done[::-1]:
            with suppress(OSError):
                rename(end, start)
                self._done.remove((start, end))
        if self.stranded:
            message = tr(
                "The run failed, and the older files could not be put back. They are safe in "
                "{folder}; move them back from there.",
                folder=self._aside,
            )
            raise QgsProcessingException(message)

    @property
    def stranded(self) -> bool:
        """Whether old files are still in the folder to which they were moved aside."""
        return any(end.parent == self._aside for _, end in self._done)


class TableCopy:
    """The `Change` that copies staged tables into an existing file, and keeps its other tables.

    Parameters
    ----------
    path : Path
        The existing file, such as a GeoPackage.
    staged : Sequence[Path]
        The staged files, whose tables replace those of the same names.
    """

    def __init__(self, path: Path, staged: Sequence[Path]) -> None:
        self._path, self._staged = path, staged
        self._dataset: gdal.Dataset = None

    def prepare(self) -> None:
        """Begin a transaction, and copy the tables."""
        # GDAL's Arrow batches would turn local times into UTC.
        with write_errors(self._path), gdal_option("OGR2OGR_USE_ARROW_API", "NO"):
            self._dataset = check_result(
                gdal.OpenEx(str(self._path), gdal.OF_VECTOR | gdal.OF_UPDATE)
            )
            check_status(self._dataset.StartTransaction())
            for staged in self._staged:
                # With any other options, GDAL 3.6 commits the transaction that it finds.
                options = ["-overwrite", "-lyr_transaction", "-gt", "0"]
                with gdal_errors():
                    if not gdal.VectorTranslate(self._dataset, str(staged), options=options):
                        raise GdalError(staged.name)
            self._dataset.FlushCache()

    def commit(self) -> None:
        """Commit the transaction, and close the file."""
        with write_errors(self._path):
            check_status(self._dataset.CommitTransaction())
        self._dataset = None

    def undo(self) -> None:
        """Roll the transaction back, and close the file."""
        # The run has failed already, and its own error is the one to show.
        with ignored_gdal_errors():
            if self._dataset is not None:
                self._dataset.RollbackTransaction()
        # After a failed commit, only closing rolls SQLite's transaction back.
        with ignored_gdal_errors():
            self._dataset = None
