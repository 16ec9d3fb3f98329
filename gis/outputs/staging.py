"""A run's outputs. Files are written aside and put in place when the whole run has succeeded."""

from __future__ import annotations

import os
import sqlite3
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

from qgis.core import (
    QgsDataSourceUri,
    QgsProcessingContext,
    QgsProcessingException,
)

from ..gdal_calls import GdalError
from ..messages.error_messages import errors_as_messages
from ..messages.language import tr
from ..messages.write_errors import NO_ROOM, WriteError, system_failure
from .changes import Change, FileSwap, TableCopy, commit_all
from .destination import Destination
from .destination_checks import require_folder
from .loaded_layers import layers_in, release_files, require_saved
from .postgis_transaction import PostgisTransaction, table_key
from .related_files import file_identity, side_files
from .sqlite_tables import TableRows
from .staging_folders import StagingFolder, clear_abandoned
from .verification import require_complete, require_room, require_spare_room

_Value = TypeVar("_Value")


@dataclass
class _Stage:
    """The hidden `folder` beside `path`. `companions` describe the old file, and go with it.

    The last three attributes say what to verify. Text is written by Python, which reports failure.
    """

    folder: StagingFolder
    path: Path
    table: str | None
    companions: Sequence[Path]
    rows_for: Destination | None = None
    count: int | None = None
    is_raster: bool = False
    is_text: bool = False

    @property
    def file(self) -> Path:
        if self.rows_for is not None:
            return self.folder.new / "rows.gpkg"
        # GDAL writes a Shapefile's endings in lower case, whatever it is told.
        return self.folder.new / (self.path.stem + self.path.suffix.lower())

    def places(self) -> dict[Path, Path]:
        """Where each file that was written goes."""
        spell = str.upper if self.path.suffix.isupper() else str
        return {
            file: self.path if file == self.file else self.path.with_name(self._beside(file, spell))
            for file in sorted(self.file.parent.iterdir())
        }

    def _beside(self, file: Path, spell: Callable[[str], str]) -> str:
        if file.name.startswith(self.file.name):
            return self.path.name + file.name[len(self.file.name) :]
        return file.stem + spell(file.suffix)


class Outputs:
    """`changes` are those to databases, which are carried out together with the files'."""

    def __init__(self, context: QgsProcessingContext) -> None:
        self.context = context
        self.results: dict[str, str] = {}
        self.before_publishing: list[Callable[[], None]] = []
        self.after_publishing: list[Callable[[], None]] = []
        self.on_failure: list[Callable[[], None]] = []
        self._taken: list[tuple[str, str | None]] = []
        self._inputs: set[str] = set()
        self.changes: list[Change] = []
        self._stages: list[_Stage] = []
        self._swaps: list[FileSwap] = []

    def write_and_publish(self, write: Callable[[], _Value]) -> _Value:
        """Write the run's outputs, and publish all of them or none.

        Parameters
        ----------
        write : callable
            Does the run's work, and stages its outputs in this object.

        Returns
        -------
        object
            What `write` returned. The outputs' addresses are then in `results`.

        Raises
        ------
        QgsProcessingException
            If the run fails or is cancelled. The staged files have been removed by then.
        """
        try:
            with errors_as_messages(), self._report_true_cause():
                value = write()
                self._publish()
            return value
        except QgsProcessingException as error:
            message = str(error)
        finally:
            # Only the message is kept, because the exception's frames hold files open, and Windows
            # cannot delete an open file. By now the exception is gone.
            self._discard()
        # The new exception refers to this frame, which must not keep the run's layers open.
        del self, write
        raise QgsProcessingException(message)

    @contextmanager
    def intermediate(self) -> Iterator[Outputs]:
        """Stage working files that the run itself reads again, and publish them after the block.

        Yields
        ------
        Outputs
            For the working files. If the block fails, they are discarded with the run's outputs.
        """
        inner = self._nested()
        yield inner
        inner._publish()
        inner._discard()

    @contextmanager
    def trial_folder(self, destination: Destination) -> Iterator[Path]:
        """Provide a working folder on an output's drive, without staging that output yet.

        Parameters
        ----------
        destination : Destination
            The output, which must be a file.

        Yields
        ------
        Path
            The folder. It is removed after the block, or with the run's outputs if the block fails.
        """
        trial = self._nested()
        trial.stage(destination)
        yield trial.scratch()
        trial._discard()

    def _nested(self) -> Outputs:
        """Make a second set of outputs, which is discarded with this one if the run fails."""
        inner = Outputs(self.context)
        self.on_failure.append(inner._discard)
        return inner

    def protect(self, place: str, table: str | None = None) -> None:
        """No output may go to this file or database, or with `table` to that table of it."""
        self._taken.append((file_identity(place), table and table.lower()))
        self._inputs.add(file_identity(place))

    def claim(self, destination: Destination) -> None:
        place, table = str(destination.path), destination.table
        if destination.path is None:
            if destination.provider != "postgres":
                return
            place, table = table_key(destination.address)
        for other, other_table in self._taken:
            if other == file_identity(place) and (
                not table or other_table in (None, table.lower())
            ):
                raise _clash(destination.path or table)
        self._taken.append((file_identity(place), table and table.lower()))

    def database(self, destination: Destination) -> PostgisTransaction:
        """Tables in one PostGIS database share a transaction."""
        new = PostgisTransaction(destination.label, QgsDataSourceUri(destination.address))
        for change in self.changes:
            if isinstance(change, PostgisTransaction) and change.address == new.address:
                return change
        self.changes.append(new)
        self.on_failure.append(new.undo)
        return new

    def stage(
        self,
        destination: Destination,
        companions: Sequence[Path] = (),
        rows: bool = False,
        raster: bool = False,
    ) -> Path:
        """Where to write a file for now: the same name in a hidden folder beside it.

        `companions` are side files of the old file that its name alone does not give away.
        With `rows` it is a GeoPackage, whose features then go to a table in an existing file.
        With `raster` it is verified as a raster.
        """
        path = destination.path or Path()
        self.claim(destination)
        require_folder(path)
        clear_abandoned(path.parent)
        stage = _Stage(StagingFolder(path), path, destination.table, companions, is_raster=raster)
        stage.rows_for = destination if rows else None
        self._stages.append(stage)
        return stage.file

    def expect_features(self, staged: Path, count: int) -> None:
        """Have the file that `stage` returned checked for this many features before publishing."""
        next(stage for stage in self._stages if stage.file == staged).count = count

    @contextmanager
    def _report_true_cause(self) -> Iterator[None]:
        """Report a failure in this block as a lack of room, if a staged file has run out of it.

        Drivers tell of a full drive in many ways, and often only by a later step that fails.
        """
        try:
            yield
        except (QgsProcessingException, GdalError, OSError, sqlite3.Error) as error:
            if self._stages and not self._swaps:
                for stage in self._stages:
                    require_room(stage.folder.path, stage.path)
                    if isinstance(error, (WriteError, GdalError, sqlite3.Error)):
                        require_spare_room(stage.folder.scratch, stage.path)
                if isinstance(error, OSError) and error.errno in NO_ROOM:
                    raise system_failure(self._stages[-1].path, error) from None
            if isinstance(error, GdalError):
                message = tr("GDAL failed, so nothing was changed: {cause}", cause=error)
                raise QgsProcessingException(self.with_final_paths(message)) from None
            raise

    def scratch(self) -> Path:
        """A folder on the last `stage`'s drive, which is removed when all its files are closed."""
        return self._stages[-1].folder.scratch

    def with_final_paths(self, text: str) -> str:
        """With the outputs' own paths in place of the staged ones."""
        for stage in self._stages:
            for spell in (str, Path.as_posix):
                text = text.replace(spell(stage.file), spell(stage.path))
                text = text.replace(spell(stage.file.parent), spell(stage.path.parent))
        return text

    def write_text(self, destination: Destination, text: str) -> Path:
        """Stage a text file in UTF-8, and return where it is for now."""
        staged = self.stage(destination)
        self._stages[-1].is_text = True
        try:
            staged.write_bytes(text.encode(errors="replace"))
        except OSError as error:
            raise system_failure(destination.label, error) from None
        self.results[destination.name] = destination.text
        return staged

    def load_on_completion(self, destination: Destination) -> None:
        """As Processing does for the outputs that it creates itself."""
        name, definition = destination.name, destination.definition
        if definition is not None and definition.destinationProject is not None:
            title = definition.destinationName or destination.title
            details = QgsProcessingContext.LayerDetails(title, definition.destinationProject, name)
            self.after_publishing.insert(
                0, lambda: self.context.addLayerToLoadOnCompletion(self.results[name], details)
            )

    def _publish(self) -> None:
        for finish in self.before_publishing:
            finish()
        for stage in self._stages:
            if not stage.is_text:
                require_room(stage.folder.new, stage.path)
                require_complete(stage.file, stage.path, stage.count, stage.is_raster)
        tables: dict[Path, list[Path]] = {}
        rows: dict[Path, list[tuple[Path, Destination]]] = {}
        whole: set[str] = set()
        for stage in self._stages:
            if stage.rows_for is not None:
                path = Path(os.path.realpath(stage.path))
                rows.setdefault(path, []).append((stage.file, stage.rows_for))
            elif stage.table and stage.path.exists():
                tables.setdefault(Path(os.path.realpath(stage.path)), []).append(stage.file)
            elif stage.table and file_identity(stage.path) in whole:
                # A file that is new to this run takes all its tables before it is put in place.
                first = next(
                    s for s in self._stages if file_identity(s.path) == file_identity(stage.path)
                )
                commit_all([TableCopy(first.file, [stage.file])])
            else:
                whole.add(file_identity(stage.path))
                self._swaps.append(self._swap(stage))
        loaded = layers_in(self.context, [p for s in self._stages for p in (s.path, *s.companions)])
        require_saved(loaded)
        copies = [TableRows(p, tables.get(p, ()), rows.get(p, ())) for p in {**tables, **rows}]
        with release_files(loaded):
            commit_all([*copies, *self.changes, *self._swaps])
        self.on_failure.clear()
        for finish in self.after_publishing:
            finish()

    def _swap(self, stage: _Stage) -> FileSwap:
        places = stage.places()
        # A format's side files, such as a .prj, may have the name of an input's.
        for path in places.values():
            if file_identity(path) in self._inputs:
                raise _clash(path)
        old = dict.fromkeys([*places.values(), *side_files(stage.path), *stage.companions])
        spared = [path for path in old if file_identity(path) not in self._inputs]
        return FileSwap(spared, places, stage.folder.old)

    def _discard(self) -> None:
        """Call it when no exception is alive, whose frames would keep files open."""
        for undo in self.on_failure[::-1]:
            undo()
        # These refer back to the sinks, and would keep their layers and files open.
        for held in (self.before_publishing, self.after_publishing, self.on_failure, self.changes):
            held.clear()
        stranded = any(swap.stranded for swap in self._swaps)
        for stage in self._stages:
            stage.folder.remove(keep_old=stranded)


def _clash(place: object) -> QgsProcessingException:
    message = tr(
        "The output {path} would overwrite an input or another output of this run. Choose another "
        "name.",
        path=place,
    )
    return QgsProcessingException(message)
