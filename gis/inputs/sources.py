"""Vector inputs."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from osgeo import gdal
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsFeatureRequest,
    QgsProcessingFeatureSource,
    QgsProviderRegistry,
    QgsVectorLayer,
)

from ...core.text.cells import unescaped
from ..compat import UNCHECKED, UNSET
from ..gdal_calls import ignored_gdal_errors
from ..outputs.databases import table_key
from .files import SHEET_ENDINGS, TEXT_ENDINGS


@dataclass(frozen=True)
class Source:
    """`layer` is what the features come from, and `path` and `table` its file, where there is one.

    `whole` says that the run asks for all of the layer, not a selection or a part.
    """

    features: QgsProcessingFeatureSource
    layer: QgsVectorLayer | None
    path: Path | None
    table: str | None
    whole: bool

    @classmethod
    def of(
        cls, features: QgsProcessingFeatureSource, layer: QgsVectorLayer | None, whole: bool
    ) -> Source:
        path = table = None
        if layer is not None:
            parts = QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source())
            if parts.get("path") and Path(parts["path"]).is_file():
                path, table = Path(parts["path"]), parts.get("layerName") or None
                if table is None and path.suffix.lower() in (".gpkg", ".sqlite", *SHEET_ENDINGS):
                    table = _table_at(path, parts.get("layerId") or 0)
        return cls(features, layer, path, table, whole)

    @property
    def place(self) -> tuple[str, str | None] | None:
        """The file or database, and the table in it."""
        if self.layer is not None and self.layer.providerType() == "postgres":
            return table_key(self.layer.source())
        return None if self.path is None else (str(self.path), self.table)

    @property
    def name(self) -> str:
        return self.features.sourceName()

    @property
    def crs(self) -> QgsCoordinateReferenceSystem:
        """QGIS takes a layer of geometry collections for a table, and gives it no CRS."""
        crs = self.features.sourceCrs()
        if crs.isValid() or self.layer is None or self.layer.isSpatial():
            return crs
        return self.layer.dataProvider().crs()

    def shows(self, other: Source) -> bool:
        """Whether both come from the same layer, or from the same data loaded twice."""
        if self.layer is None or other.layer is None:
            return False
        same_data = self.path is not None and self.layer.source() == other.layer.source()
        return same_data or self.layer.id() == other.layer.id()

    def iterate(self, request: QgsFeatureRequest | None = None) -> Any:
        """Invalid geometries too. A value that only saving will fill in is NULL."""
        features = self.features.getFeatures(request or QgsFeatureRequest(), UNCHECKED)
        if self.layer is not None and self.layer.isModified():
            features = _without_placeholders(features, self.layer)
        if self.path is not None and self.path.suffix.lower() in (*TEXT_ENDINGS, *SHEET_ENDINGS):
            features = map(_unescaped, features)
        return features


def _without_placeholders(features: Any, layer: QgsVectorLayer) -> Iterator[QgsFeature]:
    """Until it is saved, a feature holds a default's clause, such as Autogenerate, as its value."""
    provider, edits = layer.dataProvider(), layer.editBuffer()
    clauses = {
        layer.fields().indexOf(name): provider.defaultValueClause(index) or None
        for index, name in enumerate(provider.fields().names())
    }
    changed = set(edits.changedAttributeValues()) if edits else set()
    for feature in features:
        if feature.id() < 0 or feature.id() in changed:
            for index, value in enumerate(feature.attributes()):
                is_clause = isinstance(value, str) and value == clauses.get(index)
                if is_clause or isinstance(value, UNSET):
                    feature.setAttribute(index, None)
        yield feature


def _unescaped(feature: QgsFeature) -> QgsFeature:
    for index, value in enumerate(feature.attributes()):
        if isinstance(value, str) and value[:1] == "'":
            feature.setAttribute(index, unescaped(value))
    return feature


def _table_at(path: Path, index: int) -> str | None:
    with ignored_gdal_errors():
        dataset = gdal.OpenEx(str(path), gdal.OF_VECTOR)
        if dataset is not None and index < dataset.GetLayerCount():
            return dataset.GetLayer(index).GetName()
    return None
