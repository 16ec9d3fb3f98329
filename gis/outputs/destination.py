"""Where an output goes."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from pathlib import Path

from qgis.core import QgsDataSourceUri, QgsProcessingOutputLayerDefinition, QgsProcessingUtils

from ..wording.terms import labelled

TEMPORARY = "TEMPORARY_OUTPUT"
_PROVIDER = re.compile(r"\w{3,}:")


@dataclass(frozen=True)
class Destination:
    """`text` as QGIS spells it. `path` is its file, if any; `table` a table within that.

    `name` is the output's key among a run's results, and `title` what a person calls it.
    """

    name: str
    title: str
    text: str
    path: Path | None = None
    table: str | None = None
    definition: QgsProcessingOutputLayerDefinition | None = None

    @classmethod
    def parse(
        cls, name: str, title: str, text: str, definition: QgsProcessingOutputLayerDefinition | None
    ) -> Destination:
        if text.startswith("ogr:") and (uri := QgsDataSourceUri(text[4:])).database():
            return cls(name, title, text, Path(uri.database()).absolute(), uri.table(), definition)
        file, _, table = text.partition("|layername=")
        if table and not _PROVIDER.match(text):
            return cls(name, title, text, Path(file).absolute(), table, definition)
        in_file = text != TEMPORARY and not _PROVIDER.match(text)
        return cls(name, title, text, Path(text).absolute() if in_file else None, None, definition)

    @property
    def appends(self) -> bool:
        return self.definition is not None and self.definition.useRemapping()

    @property
    def label(self) -> str:
        """What a message calls it. A database's address may hold a password."""
        return str(self.path or labelled(self.title, self.name))

    def out_of_memory(self, file_name: str) -> Destination:
        """A temporary file instead of a memory layer."""
        if self.text != TEMPORARY and not self.text.startswith("memory:"):
            return self
        path = QgsProcessingUtils.generateTempFilename(file_name)
        return replace(self, text=path, path=Path(path))
