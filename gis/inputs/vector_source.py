"""A vector layer as an input, and the one safe way to iterate over its features.

Both Processing and the panel wrap their layers in a `VectorSource`, so that the code below them
needs to know neither.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain
from pathlib import Path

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
from .addresses import without_secrets
from .completeness import checked_batches, require_valid
from .feature_pool import FeaturePool
from .list_files import SHEET_ENDINGS, TEXT_ENDINGS
from .sqlite_files import path_with_readable_log, unreadable_log_error


@dataclass(frozen=True)
class VectorSource:
    """The features of a layer, and where they are stored.

    Attributes
    ----------
    features : QgsProcessingFeatureSource
        The features that the user asked for.
    layer : QgsVectorLayer or None
        The layer that they come from, if it is known.
    path : Path or None
        The layer's file, if it has one.
    table : str or None
        The name of the layer's table or sheet in that file.
    whole : bool
        Whether the user asked for all of the layer, and not for a selection or a part.
    log : Log or None
        Receives warnings of damage that does not stop the reading.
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
        """Wrap a feature source, and find its file and table.

        Parameters
        ----------
        features, layer, whole, log : see the attributes of the class

        Returns
        -------
        VectorSource
            It reads from a temporary copy of a database whose write-ahead log cannot be opened.

        Raises
        ------
        QgsProcessingException
            If such a copy is needed, but would lose a selection or unsaved edits.
        """
        path = table = None
        if layer is not None:
            parts = QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source())
            if parts.get("path") and _is_dataset(Path(parts["path"])):
                path, table = Path(parts["path"]), parts.get("layerName") or None
                if (complete := path_with_readable_log(path)) != path:
                    if not whole or layer.isModified():
                        raise unreadable_log_error(path)
                    layer, path = _layer_from_copy(layer, parts["path"], complete), complete
                    features = QgsProcessingFeatureSource(layer, QgsProcessingContext())
                if table is None and path.suffix.lower() in (".gpkg", ".sqlite", *SHEET_ENDINGS):
                    table = _table_name_at(path, parts.get("layerId") or 0)
        return cls(features=features, layer=layer, path=path, table=table, whole=whole, log=log)

    @property
    def location(self) -> tuple[str, str | None] | None:
        """The file or database and the table in it, which an output must not overwrite."""
        if self.layer is not None and self.layer.providerType() == "postgres":
            return table_key(self.layer.source())
        return None if self.path is None else (str(self.path), self.table)

    @property
    def name(self) -> str:
        """The layer's name, for messages."""
        name = self.features.sourceName()
        # QGIS may name a layer of a database after its connection string.
        is_address = self.path is None and self.layer is not None and name in self.layer.source()
        return without_secrets(name) if is_address else name

    @property
    def crs(self) -> QgsCoordinateReferenceSystem:
        """The CRS, also of a layer of geometry collections, which QGIS takes for a plain table."""
        crs = self.features.sourceCrs()
        if crs.isValid() or self.layer is None or self.layer.isSpatial():
            return crs
        return self.layer.dataProvider().crs()

    def has_same_data(self, other: VectorSource) -> bool:
        """Check whether two sources show the same layer, or the same data loaded twice.

        Parameters
        ----------
        other : VectorSource

        Returns
        -------
        bool
        """
        if self.layer is None or other.layer is None:
            return False
        same_data = self.path is not None and self.layer.source() == other.layer.source()
        return same_data or self.layer.id() == other.layer.id()

    def iterate(
        self, request: QgsFeatureRequest | None = None, pool: FeaturePool | None = None
    ) -> Iterator[QgsFeature]:
        """Yield the features, and raise an error at the end if some could not be read.

        Parameters
        ----------
        request : QgsFeatureRequest or None
            If it filters the features, their number is not checked.
        pool : FeaturePool or None
            Where the caller gives back the features that it has finished with, to save time.

        Yields
        ------
        QgsFeature
            Invalid geometries are included. A value that only saving will fill in is NULL.
        """
        request = request or QgsFeatureRequest()
        if self.layer is not None:
            require_valid(self.layer)
        features = self.features.getFeatures(request, UNCHECKED)
        if self.layer is not None and not _has_filter(request):
            expected = self.features.featureCount()
            pool = pool or FeaturePool()
            batches = checked_batches(features, self.layer, expected, self.whole, self.log, pool)
            features = chain.from_iterable(batches)
        if self.layer is not None and self.layer.isModified():
            features = _without_placeholders(features, self.layer)
        if self.path is not None and self.path.suffix.lower() in (*TEXT_ENDINGS, *SHEET_ENDINGS):
            features = map(_unescape_attributes, features)
        return features


def _is_dataset(path: Path) -> bool:
    """Whether the path is a file, or the folder of a File Geodatabase."""
    return path.is_file() or (path.suffix.lower() == ".gdb" and path.is_dir())


def _layer_from_copy(layer: QgsVectorLayer, old: str, new: Path) -> QgsVectorLayer:
    """Return the same layer with its style, but reading from a copy of its file."""
    copy, address = layer.clone(), layer.source().replace(old, str(new), 1)
    copy.setDataSource(
        address, layer.name(), layer.providerType(), QgsDataProvider.ProviderOptions()
    )
    return copy


def _has_filter(request: QgsFeatureRequest) -> bool:
    """Whether a request limits the features by attributes, by extent or in number."""
    by_attributes = request.filterType() != QgsFeatureRequest().filterType()
    return by_attributes or not request.filterRect().isNull() or request.limit() >= 0


def _without_placeholders(
    features: Iterator[QgsFeature], layer: QgsVectorLayer
) -> Iterator[QgsFeature]:
    """Set to NULL what an unsaved feature holds instead of a default, such as "Autogenerate"."""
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


def _unescape_attributes(feature: QgsFeature) -> QgsFeature:
    """Remove the apostrophes that keep a spreadsheet from taking text for a formula."""
    for index, value in enumerate(feature.attributes()):
        if isinstance(value, str) and value[:1] == "'":
            feature.setAttribute(index, unescape_formula(value))
    return feature


def _table_name_at(path: Path, index: int) -> str | None:
    """Return the name of a file's table with this index, or None if there is none."""
    with ignored_gdal_errors():
        dataset = gdal.OpenEx(str(path), gdal.OF_VECTOR)
        if dataset is not None and index < dataset.GetLayerCount():
            return dataset.GetLayer(index).GetName()
    return None
