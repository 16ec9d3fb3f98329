"""Vector inputs."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from osgeo import gdal
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsDataProvider,
    QgsFeature,
    QgsFeatureRequest,
    QgsProcessingContext,
    QgsProcessingFeatureSource,
    QgsProviderRegistry,
    QgsVectorLayer,
)

from ...core.text.cells import unescape_formula
from ..compat import UNCHECKED, UNSET
from ..gdal_calls import ignored_gdal_errors
from ..log import Log
from ..outputs.postgis_transaction import table_key
from .completeness import checked_features, require_valid
from .list_files import SHEET_ENDINGS, TEXT_ENDINGS
from .sqlite_files import path_with_readable_log, unreadable_log_error


@dataclass(frozen=True)
class VectorSource:
    """`layer` is what the features come from, and `path` and `table` its file, where there is one.

    `whole` says that the run asks for all of the layer, not a selection or a part. `log` is told
    of damage that does not stop the reading.
    """

    features: QgsProcessingFeatureSource
    layer: QgsVectorLayer | None
    path: Path | None
    table: str | None
    whole: bool
    log: Log | None

    @classmethod
    def of(
        cls,
        features: QgsProcessingFeatureSource,
        layer: QgsVectorLayer | None,
        whole: bool,
        log: Log | None = None,
    ) -> VectorSource:
        path = table = None
        if layer is not None:
            parts = QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source())
            if parts.get("path") and _is_dataset(Path(parts["path"])):
                path, table = Path(parts["path"]), parts.get("layerName") or None
                if (complete := path_with_readable_log(path)) != path:
                    if not whole or layer.isModified():
                        raise unreadable_log_error(path)
                    layer, path = _redirected(layer, parts["path"], complete), complete
                    features = QgsProcessingFeatureSource(layer, QgsProcessingContext())
                if table is None and path.suffix.lower() in (".gpkg", ".sqlite", *SHEET_ENDINGS):
                    table = _table_at(path, parts.get("layerId") or 0)
        return cls(features, layer, path, table, whole, log)

    @property
    def location(self) -> tuple[str, str | None] | None:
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

    def has_same_data(self, other: VectorSource) -> bool:
        """Whether both come from the same layer, or from the same data loaded twice."""
        if self.layer is None or other.layer is None:
            return False
        same_data = self.path is not None and self.layer.source() == other.layer.source()
        return same_data or self.layer.id() == other.layer.id()

    def iterate(self, request: QgsFeatureRequest | None = None) -> Any:
        """Yield the features, and raise an error at the end if some could not be read.

        Invalid geometries are included. A value that only saving will fill in is NULL.
        """
        request = request or QgsFeatureRequest()
        if self.layer is not None:
            require_valid(self.layer)
        features = self.features.getFeatures(request, UNCHECKED)
        if self.layer is not None and not _filters(request):
            expected = self.features.featureCount()
            features = checked_features(features, self.layer, expected, self.whole, self.log)
        if self.layer is not None and self.layer.isModified():
            features = _without_placeholders(features, self.layer)
        if self.path is not None and self.path.suffix.lower() in (*TEXT_ENDINGS, *SHEET_ENDINGS):
            features = map(_unescaped, features)
        return features


def _is_dataset(path: Path) -> bool:
    """A File Geodatabase is a folder."""
    return path.is_file() or (path.suffix.lower() == ".gdb" and path.is_dir())


def _redirected(layer: QgsVectorLayer, old: str, new: Path) -> QgsVectorLayer:
    """The same layer with its style, from a copy of its file."""
    copy, address = layer.clone(), layer.source().replace(old, str(new), 1)
    copy.setDataSource(
        address, layer.name(), layer.providerType(), QgsDataProvider.ProviderOptions()
    )
    return copy


def _filters(request: QgsFeatureRequest) -> bool:
    by_attributes = request.filterType() != QgsFeatureRequest().filterType()
    return by_attributes or not request.filterRect().isNull() or request.limit() >= 0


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
            feature.setAttribute(index, unescape_formula(value))
    return feature


def _table_at(path: Path, index: int) -> str | None:
    with ignored_gdal_errors():
        dataset = gdal.OpenEx(str(path), gdal.OF_VECTOR)
        if dataset is not None and index < dataset.GetLayerCount():
            return dataset.GetLayer(index).GetName()
    return None
