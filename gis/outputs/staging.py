"""A run's outputs. Files are written aside and put in place when the whole run has succeeded."""

from __future__ import annotations

import os
import shutil
import tempfile
from collections.abc import Callable, Sequence
from pathlib import Path

from qgis.core import (
    QgsProcessingContext,
    QgsProcessingException,
)

from ..wording.language import tr
from .databases import copy_table, table_key
from .destination import Destination

# What would describe the old file's contents if it stayed beside the new one.
_BESIDE = ("-wal", "-shm", ".aux.xml", ".ovr", ".msk")
_SHAPEFILE = (".shp", ".shx", ".dbf", ".prj", ".qpj", ".cpg", ".qix", ".sbn", ".sbx")


class Outputs:
    def __init__(self, context: QgsProcessingContext) -> None:
        self.context = context
        self.results: dict[str, str] = {}
        self.before_publishing: list[Callable[[], None]] = []
        self.after_publishing: list[Callable[[], None]] = []
        self.on_failure: list[Callable[[], None]] = []
        self._taken: list[tuple[str, str | None]] = []
        self._inputs: set[str] = set()
        # Files that describe an output's predecessor, and go when it does.
        self._outdated: list[Path] = []
        self._staged: list[tuple[Path, Destination]] = []

    def protect(self, place: str, table: str | None = None) -> None:
        """No output may go to this file or database, or with `table` to that table of it."""
        self._taken.append((_identity(place), table and table.lower()))
        self._inputs.add(_identity(place))

    def claim(self, destination: Destination) -> None:
        place, table = str(destination.path), destination.table
        if destination.path is None:
            if not destination.text.startswith("postgres"):
                return
            place, table = table_key(destination.text.partition("://")[2])
        for other, other_table in self._taken:
            if other == _identity(place) and (not table or other_table in (None, table.lower())):
                raise _clash(destination.path or table)
        self._taken.append((_identity(place), table and table.lower()))

    def stage(self, destination: Destination, companions: Sequence[Path] = ()) -> Path:
        """Where to write a file for now: the same name in a hidden folder beside it.

        `companions` are side files of the old file that its name alone does not give away.
        """
        path = destination.path or Path()
        self.claim(destination)
        if not path.parent.is_dir() or path.is_dir():
            message = tr(
                "{path} cannot be written. Give a file name in a folder that exists.", path=path
            )
            raise QgsProcessingException(message)
        try:
            folder = Path(tempfile.mkdtemp(prefix=".helmert-", dir=path.parent))
        except OSError as error:
            raise OSError(error.errno, error.strerror, str(path)) from None
        self._staged.append((folder, destination))
        if not (destination.table and path.exists()):
            self._outdated += [*_side_files(path), *companions]
        return folder / path.name

    def unstage(self) -> None:
        """Takes back the last `stage`."""
        self._taken.pop()
        shutil.rmtree(self._staged.pop()[0], ignore_errors=True)

    def write_text(self, destination: Destination, text: str) -> None:
        staged = self.stage(destination)
        try:
            staged.write_bytes(text.encode(errors="replace"))
        except OSError as error:
            raise OSError(error.errno, error.strerror, destination.text) from None
        self.results[destination.name] = destination.text

    def load_on_completion(self, destination: Destination) -> None:
        """As Processing does for the outputs that it creates itself."""
        name, definition = destination.name, destination.definition
        if definition is not None and definition.destinationProject is not None:
            title = definition.destinationName or destination.title
            details = QgsProcessingContext.LayerDetails(title, definition.destinationProject, name)
            self.after_publishing.insert(
                0, lambda: self.context.addLayerToLoadOnCompletion(self.results[name], details)
            )

    def publish(self) -> dict[str, str]:
        for finish in self.before_publishing:
            finish()
        written = [
            path.with_name(file.name)
            for folder, destination in self._staged
            if (path := destination.path) and not destination.table
            for file in folder.iterdir()
        ]
        # A format's side files, such as a .prj, may have the name of an input's.
        for path in written:
            if _identity(str(path)) in self._inputs:
                raise _clash(path)
        for folder, destination in self._staged:
            _put_in_place(folder, destination)
        fresh = {str(path).lower() for path in written}
        for path in self._outdated:
            if str(path).lower() not in fresh and _identity(str(path)) not in self._inputs:
                path.unlink(missing_ok=True)
        self.on_failure.clear()
        for finish in self.after_publishing:
            finish()
        return self.results

    def discard(self) -> None:
        for undo in self.on_failure:
            undo()
        for folder, _ in self._staged:
            shutil.rmtree(folder, ignore_errors=True)
        # These refer back to the log, and would keep its layers and files open.
        for callbacks in (self.before_publishing, self.after_publishing, self.on_failure):
            callbacks.clear()


def _clash(place: object) -> QgsProcessingException:
    message = tr(
        "The output {path} would overwrite an input or another output of this run. Choose another "
        "name.",
        path=place,
    )
    return QgsProcessingException(message)


def _identity(place: str) -> str:
    path = Path(os.path.realpath(place))
    if path.suffix.lower() in _SHAPEFILE:
        path = path.with_suffix(".shp")
    if path.exists() and (status := path.stat()).st_ino:
        return f"{status.st_dev}:{status.st_ino}"
    return os.path.normcase(path)


def _put_in_place(folder: Path, destination: Destination) -> None:
    path = destination.path or Path()
    if destination.table and path.exists():
        copy_table(folder / path.name, path, destination.table)
        return
    for file in sorted(folder.iterdir(), key=lambda file: file.name != path.name):
        os.replace(file, path.with_name(file.name))


def _side_files(path: Path) -> list[Path]:
    parts = _SHAPEFILE if path.suffix.lower() == ".shp" else ()
    return [*(Path(f"{path}{ending}") for ending in _BESIDE), *map(path.with_suffix, parts)]
