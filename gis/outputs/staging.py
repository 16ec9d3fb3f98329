"""A run's outputs. Files are written aside and put in place when the whole run has succeeded."""

from __future__ import annotations

import os
import re
import shutil
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsDataSourceUri,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingOutputLayerDefinition,
    QgsProcessingUtils,
    QgsProperty,
)

from ..compat import plain
from ..wording.language import tr
from .databases import copy_table, table_key

# What would describe the old file's contents if it stayed beside the new one.
_BESIDE = ("-wal", "-shm", ".aux.xml", ".ovr", ".msk")
_SHAPEFILE = (".shp", ".shx", ".dbf", ".prj", ".qpj", ".cpg", ".qix", ".sbn", ".sbx")
_PROVIDER = re.compile(r"\w{3,}:")


@dataclass(frozen=True)
class Destination:
    """`text` as Processing spells it. `path` is its file, if any; `table` a table within that."""

    text: str
    path: Path | None = None
    table: str | None = None
    definition: QgsProcessingOutputLayerDefinition | None = None


class Outputs:
    def __init__(
        self,
        algorithm: QgsProcessingAlgorithm,
        parameters: dict[str, Any],
        context: QgsProcessingContext,
    ) -> None:
        self.algorithm, self.parameters, self.context = algorithm, parameters, context
        self.results: dict[str, str] = {}
        self.before_publishing: list[Callable[[], None]] = []
        self.after_publishing: list[Callable[[], None]] = []
        self.on_failure: list[Callable[[], None]] = []
        self._taken: list[tuple[str, str | None]] = []
        self._inputs: set[str] = set()
        # Files that describe an output's predecessor, and go when it does.
        self.outdated: list[Path] = []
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

    def destination(self, name: str) -> Destination | None:
        """Of a layer output; None if it is not wanted."""
        value, definition = self.parameters.get(name), None
        if isinstance(value, QgsProcessingOutputLayerDefinition):
            value, definition = value.sink, value
        if isinstance(value, QgsProperty):
            value = value.value(self.context.expressionContext())[0]
        text = str(plain(value) or "")
        if not text:
            return None
        if text.startswith("ogr:"):
            uri = QgsDataSourceUri(text[4:])
            if uri.database():
                return Destination(text, Path(uri.database()).absolute(), uri.table(), definition)
        in_file = text != "TEMPORARY_OUTPUT" and not _PROVIDER.match(text)
        return Destination(text, Path(text).absolute() if in_file else None, None, definition)

    def keep_out_of_memory(self, name: str, file_name: str) -> None:
        """Sends a layer output that would be a memory layer to a temporary file instead."""
        old = self.destination(name) or Destination("TEMPORARY_OUTPUT")
        if old.text == "TEMPORARY_OUTPUT" or old.text.startswith("memory:"):
            new = QgsProcessingOutputLayerDefinition(old.definition or "")
            new.sink = QgsProperty.fromValue(QgsProcessingUtils.generateTempFilename(file_name))
            self.parameters = {**self.parameters, name: new}

    def wants(self, name: str) -> bool:
        return self.destination(name) is not None

    def stage(self, destination: Destination) -> Path:
        """Where to write a file for now: the same name in a hidden folder beside it."""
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
        return folder / path.name

    def unstage(self) -> None:
        """Takes back the last `stage`."""
        self._taken.pop()
        shutil.rmtree(self._staged.pop()[0], ignore_errors=True)

    def write_text(self, name: str, text: str) -> None:
        path = self.algorithm.parameterAsFileOutput(self.parameters, name, self.context)
        staged = self.stage(Destination(path, Path(path).absolute()))
        try:
            staged.write_bytes(text.encode(errors="replace"))
        except OSError as error:
            raise OSError(error.errno, error.strerror, path) from None
        self.results[name] = path

    def load_on_completion(self, name: str, destination: Destination) -> None:
        """As Processing does for the outputs that it creates itself."""
        definition = destination.definition
        if definition is not None and definition.destinationProject is not None:
            title = (
                definition.destinationName or self.algorithm.parameterDefinition(name).description()
            )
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
        for path in set(self.outdated) - set(written):
            if _identity(str(path)) not in self._inputs:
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
        # These refer back to the job, and would keep its layers and files open.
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
    written = sorted(folder.iterdir(), key=lambda file: file.name != path.name)
    for file in written:
        os.replace(file, path.with_name(file.name))
    stale = [path.name + ending for ending in _BESIDE]
    if path.suffix.lower() == ".shp":
        stale += [path.stem + ending for ending in _SHAPEFILE]
    for name in {name.lower(): name for name in stale}.values():
        if name.lower() not in [file.name.lower() for file in written]:
            path.with_name(name).unlink(missing_ok=True)
