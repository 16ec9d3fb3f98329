"""Puts a run's outputs in place: all of them, or none."""

from __future__ import annotations

import os
import time
from collections.abc import Sequence
from contextlib import ExitStack, suppress
from pathlib import Path
from typing import Any, Protocol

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

# A virus scanner or the map's renderer lets go of a file within so many seconds.
_PATIENCE = (0.05, 0.25, 0.7)


class Change(Protocol):
    def prepare(self) -> None:
        """Does all that can still be undone. `undo` follows even if it fails half-way."""

    def commit(self) -> None:
        """Makes it final, or fails with `undo` still possible."""

    def undo(self) -> None:
        """Raises only if older data could not be put back."""


def commit_all(changes: Sequence[Change]) -> None:
    """Files can be put back until the very end, so they come last in `changes`."""
    begun: list[Change] = []
    try:
        for change in changes:
            begun.append(change)
            change.prepare()
        for change in changes:
            change.commit()
            begun.remove(change)
    finally:
        with ExitStack() as every_one:
            for change in begun:
                every_one.callback(change.undo)


def rename(old: Path, new: Path) -> None:
    for pause in _PATIENCE:
        with suppress(PermissionError):
            return os.replace(old, new)
        time.sleep(pause)
    return os.replace(old, new)


class FileSwap:
    """Sets the `old` files aside in a folder, and moves the `new` ones to their places."""

    def __init__(self, old: Sequence[Path], new: dict[Path, Path], aside: Path) -> None:
        self._moves = [(path, aside / path.name, path) for path in old]
        self._moves += [(staged, path, path) for staged, path in new.items()]
        self._done: list[tuple[Path, Path]] = []
        self._aside = aside

    def prepare(self) -> None:
        for start, end, shown in self._moves:
            # Where case does not count, two spellings are one file.
            if os.path.lexists(start):
                try:
                    rename(start, end)
                except OSError as error:
                    raise system_failure(shown, error, in_use=True) from None
                self._done.append((start, end))

    def commit(self) -> None:
        self._done.clear()

    def undo(self) -> None:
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
        return any(end.parent == self._aside for _, end in self._done)


class TableCopy:
    """Copies staged tables into a file whose other tables stay, in one transaction."""

    def __init__(self, path: Path, staged: Sequence[Path]) -> None:
        self._path, self._staged = path, staged
        self._dataset: Any = None

    def prepare(self) -> None:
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
        with write_errors(self._path):
            check_status(self._dataset.CommitTransaction())
        self._dataset = None

    def undo(self) -> None:
        # The run has failed already, and its own error is the one to show.
        with ignored_gdal_errors():
            if self._dataset is not None:
                self._dataset.RollbackTransaction()
        # After a failed commit, only closing rolls SQLite's transaction back.
        with ignored_gdal_errors():
            self._dataset = None
