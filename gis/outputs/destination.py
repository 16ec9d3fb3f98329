"""Where an output goes."""

from __future__ import annotations

import os
import re
from dataclasses import dataclass, replace
from pathlib import Path

from qgis.core import QgsDataSourceUri, QgsProcessingOutputLayerDefinition, QgsProcessingUtils

from ..fields import unused_name
from ..messages.terms import label_with_name

TEMPORARY = "TEMPORARY_OUTPUT"
_PROVIDER = re.compile(r"(\w{3,}):(?://)?")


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
        named = cls(name, title, text, None, None, definition)
        uri = QgsDataSourceUri(named.address)
        if named.provider in ("ogr", "spatialite") and uri.database():
            return replace(named, path=Path(uri.database()).absolute(), table=uri.table())
        file, _, table = text.partition("|layername=")
        if table and not _PROVIDER.match(text):
            return cls(name, title, text, Path(file).absolute(), table, definition)
        in_file = text != TEMPORARY and not _PROVIDER.match(text)
        return cls(name, title, text, Path(text).absolute() if in_file else None, None, definition)

    def with_default_ending(self, ending: str) -> Destination:
        """Give a file whose name has no ending this one, such as "gpkg"."""
        path = self.path
        # A SpatiaLite database exists already, and a folder is refused under its own name.
        if (
            path is None
            or path.suffix.strip(".")
            or self.provider == "spatialite"
            or os.path.isdir(path)
        ):
            return self
        path = path.with_name(f"{path.name.rstrip('.')}.{ending}")
        if self.provider:
            uri = QgsDataSourceUri(self.address)
            uri.setDatabase(str(path))
            return replace(self, text=f"{self.provider}:{uri.uri()}", path=path)
        text = f"{path}|layername={self.table}" if self.table else str(path)
        return replace(self, text=text, path=path)

    @property
    def provider(self) -> str:
        """Empty for a plain file."""
        if self.text == TEMPORARY:
            return "memory"
        prefix = _PROVIDER.match(self.text)
        return "" if prefix is None else {"postgis": "postgres"}.get(prefix[1], prefix[1])

    @property
    def address(self) -> str:
        """What follows the provider's prefix."""
        prefix = _PROVIDER.match(self.text)
        return self.text[prefix.end() :] if prefix else ""

    @property
    def suffix(self) -> str:
        """Of the file that is written first; empty if there is none."""
        if self.path is None:
            return ""
        return ".gpkg" if self.provider == "spatialite" else self.path.suffix.lower()

    def geometry_column(self, taken: set[str]) -> str:
        """In a new table whose fields have the lower-case names `taken`."""
        name = QgsDataSourceUri(self.address).geometryColumn() or "geom"
        return unused_name(name, taken) if name.lower() in taken else name

    @property
    def appends(self) -> bool:
        wanted = self.definition is not None and self.definition.useRemapping()
        return wanted and self.provider != "memory"

    @property
    def label(self) -> str:
        """What a message calls it. A database's address may hold a password."""
        return str(self.path or label_with_name(self.title, self.name))

    def with_temporary_file(self, file_name: str) -> Destination:
        """A temporary file instead of a memory layer."""
        if self.provider != "memory":
            return self
        path = QgsProcessingUtils.generateTempFilename(file_name)
        return replace(self, text=path, path=Path(path))
