"""Stages a run's outputs, and publishes them when the whole run has succeeded.

A front end makes one `Outputs` for each run, and does the run's work inside
`Outputs.write_and_publish`. That work asks `Outputs.stage` where to write each file. The files are
verified, and then replace their destinations together with any database tables.
"""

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
    """One output file while it is staged.

    Attributes
    ----------
    folder : StagingFolder
        The hidden folder beside the destination.
    path : Path
        The destination.
    table : str or None
        The table within that file, if one is named.
    companions : sequence of Path
        Further side files of the old file, which are removed with it.
    rows_for : Destination or None
        The table that receives the features, if the staged file only carries them there.
    count : int or None
        The number of features that the file must hold, if that is known.
    is_raster, is_text : bool
        How to verify the file. Text needs no check, because Python reports a failed write.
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
        """The path of the staged main file."""
        if self.rows_for is not None:
            return self.folder.new / "rows.gpkg"
        # GDAL writes a Shapefile's endings in lower case, whatever it is told.
        return self.folder.new / (self.path.stem + self.path.suffix.lower())

    def final_paths(self) -> dict[Path, Path]:
        """Map each staged file to its destination, in the case of the destination's ending."""
        convert = str.upper if self.path.suffix.isupper() else str
        return {
            file: self.path
            if file == self.file
            else self.path.with_name(self._side_file_name(file, convert))
            for file in sorted(self.file.parent.iterdir())
        }

    def _side_file_name(self, file: Path, convert: Callable[[str], str]) -> str:
        if file.name.startswith(self.file.name):
            return self.path.name + file.name[len(self.file.name) :]
        return file.stem + convert(file.suffix)


class Outputs:
    """The outputs of one run, which are published together or not at all.

    Parameters
    ----------
    context : QgsProcessingContext
        The run's context.

    Attributes
    ----------
    results : dict of str
        The final address of each output, by the output's name.
    before_publishing : list of callable
        These finish the staged files, and may still fail the run.
    after_publishing : list of callable
        These are called once the outputs are at their destinations.
    on_failure : list of callable
        These close files and drop staging tables if the run fails. The last is called first.
    changes : list of Change
        The changes to database servers, which are committed together with the files.
    """

    def __init__(self, context: QgsProcessingContext) -> None:
        self.context = context
        self.results: dict[str, str] = {}
        self.before_publishing: list[Callable[[], None]] = []
        self.after_publishing: list[Callable[[], None]] = []
        self.on_failure: list[Callable[[], None]] = []
        self._claimed: list[tuple[str, str | None]] = []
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

    def protect(self, location: str, table: str | None = None) -> None:
        """Register an input, so that no output can overwrite it.

        Parameters
        ----------
        location : str
            The path of a file, or the key of a database from `table_key`.
        table : str or None
            The table that is read. Without it, the whole file or database is protected.
        """
        self._claimed.append((file_identity(location), table and table.lower()))
        self._inputs.add(file_identity(location))

    def claim(self, destination: Destination) -> None:
        """Reserve a file or a table for one output.

        Parameters
        ----------
        destination : Destination
            Where the output goes.

        Raises
        ------
        QgsProcessingException
            If it is an input, or another output has reserved it.
        """
        location, table = str(destination.path), destination.table
        if destination.path is None:
            if destination.provider != "postgres":
                return
            location, table = table_key(destination.address)
        for other, other_table in self._claimed:
            if other == file_identity(location) and (
                not table or other_table in (None, table.lower())
            ):
                raise _overwrite_error(destination.path or table)
        self._claimed.append((file_identity(location), table and table.lower()))

    def database(self, destination: Destination) -> PostgisTransaction:
        """Return the transaction that all outputs in a PostGIS database share.

        Parameters
        ----------
        destination : Destination
            A table in that database.

        Returns
        -------
        PostgisTransaction
            The transaction, which is committed when the outputs are published.
        """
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
        """Reserve an output file, and return the path at which to write it for now.

        Parameters
        ----------
        destination : Destination
            Where the output goes.
        companions : Sequence[Path]
            Side files of the old file that cannot be derived from its name. They are removed with
            it.
        rows : bool
            Whether the staged file is a GeoPackage whose features go to a table in an existing
            file.
        raster : bool
            Whether the file is verified as a raster.

        Returns
        -------
        Path
            A path in a hidden folder beside the destination. Side files may be written next to it.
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
        """Have a staged file's features counted before it is published.

        Parameters
        ----------
        staged : Path
            The path that `stage` returned.
        count : int
            The number of features that were written.
        """
        next(stage for stage in self._stages if stage.file == staged).count = count

    @contextmanager
    def _report_true_cause(self) -> Iterator[None]:
        """Report a failure in this block as a lack of space, if a staged file has run out of it.

        Drivers report a full drive in many ways, and often only through a later step that fails.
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
        """Return a folder for working files, on the drive of the output that was staged last.

        Returns
        -------
        Path
            The folder. It is removed at the end of the run, when its files have been closed.
        """
        return self._stages[-1].folder.scratch

    def with_final_paths(self, text: str) -> str:
        """Replace the staged paths in a text by the paths that the user chose.

        Parameters
        ----------
        text : str
            A message or a data source.

        Returns
        -------
        str
            The text without the hidden folders.
        """
        for stage in self._stages:
            for convert in (str, Path.as_posix):
                text = text.replace(convert(stage.file), convert(stage.path))
                text = text.replace(convert(stage.file.parent), convert(stage.path.parent))
        return text

    def write_text(self, destination: Destination, text: str) -> Path:
        """Stage a text file in UTF-8, and enter it in the results.

        Parameters
        ----------
        destination : Destination
            Where the output goes.
        text : str
            The file's contents.

        Returns
        -------
        Path
            The staged file.
        """
        staged = self.stage(destination)
        self._stages[-1].is_text = True
        try:
            staged.write_bytes(text.encode(errors="replace"))
        except OSError as error:
            raise system_failure(destination.label, error) from None
        self.results[destination.name] = destination.text
        return staged

    def load_on_completion(self, destination: Destination) -> None:
        """Have Processing load a published layer into the project, if the user asked for that.

        Parameters
        ----------
        destination : Destination
            Where the output goes.
        """
        name, definition = destination.name, destination.definition
        if definition is not None and definition.destinationProject is not None:
            title = definition.destinationName or destination.title
            details = QgsProcessingContext.LayerDetails(title, definition.destinationProject, name)
            self.after_publishing.insert(
                0, lambda: self.context.addLayerToLoadOnCompletion(self.results[name], details)
            )

    def _publish(self) -> None:
        """Finish and verify the staged outputs, and move them all to their destinations."""
        for finish in self.before_publishing:
            finish()
        for stage in self._stages:
            if not stage.is_text:
                require_room(stage.folder.new, stage.path)
                require_complete(stage.file, stage.path, stage.count, stage.is_raster)
        tables: dict[Path, list[Path]] = {}
        rows: dict[Path, list[tuple[Path, Destination]]] = {}
        swapped: set[str] = set()
        for stage in self._stages:
            if stage.rows_for is not None:
                path = Path(os.path.realpath(stage.path))
                rows.setdefault(path, []).append((stage.file, stage.rows_for))
            elif stage.table and stage.path.exists():
                tables.setdefault(Path(os.path.realpath(stage.path)), []).append(stage.file)
            elif stage.table and file_identity(stage.path) in swapped:
                # Further tables of a file that this run creates are copied into its staged file.
                first = next(
                    s for s in self._stages if file_identity(s.path) == file_identity(stage.path)
                )
                commit_all([TableCopy(first.file, [stage.file])])
            else:
                swapped.add(file_identity(stage.path))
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
        """Plan the replacement of a file and its side files, none of which may be an input."""
        final_paths = stage.final_paths()
        # A format's side files, such as a .prj, may have the name of an input's.
        for path in final_paths.values():
            if file_identity(path) in self._inputs:
                raise _overwrite_error(path)
        old = dict.fromkeys([*final_paths.values(), *side_files(stage.path), *stage.companions])
        replaced = [path for path in old if file_identity(path) not in self._inputs]
        return FileSwap(replaced, final_paths, stage.folder.old)

    def _discard(self) -> None:
        """Close and remove all that is still staged, including the files that were replaced.

        No exception may be alive during this call, because its frames would keep files open.
        """
        for undo in self.on_failure[::-1]:
            undo()
        # These refer back to the sinks, and would keep their layers and files open.
        for callbacks in (
            self.before_publishing,
            self.after_publishing,
            self.on_failure,
            self.changes,
        ):
            callbacks.clear()
        stranded = any(swap.stranded for swap in self._swaps)
        for stage in self._stages:
            stage.folder.remove(keep_old=stranded)


def _overwrite_error(location: object) -> QgsProcessingException:
    message = tr(
        "The output {path} would overwrite an input or another output of this run. Choose another "
        "name.",
        path=location,
    )
    return QgsProcessingException(message)
