"""A layer's features, with what QGIS loses when it reads a file put back from GDAL.

QGIS reads a geometry collection with Z, such as a DXF block, as no geometry, and old versions drop
a time's zone.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import chain

from osgeo import gdal, ogr
from qgis.core import QgsFeature, QgsFeatureRequest
from qgis.PyQt.QtCore import QDateTime

from ...compat import LOSES_TIMES, time_fields
from ...gdal_calls import gdal_errors
from ...inputs.sources import Source
from ..ogr_geometry import qgis_geometry

# GDAL counts a zone in quarters of an hour from this; below 2 it is unknown.
_UTC = 100


class FaithfulSource:
    def __init__(self, source: Source) -> None:
        self.source, self._original = source, None
        layer, path = source.layer, source.path
        if layer is None or path is None or layer.providerType() != "ogr":
            return
        if layer.subsetString().lower().startswith("select"):
            return
        with gdal_errors():
            self._dataset = gdal.OpenEx(str(path), gdal.OF_VECTOR)
            if self._dataset is not None:
                self._original = self._dataset.GetLayer(source.table or 0)

    @property
    def may_be_mixed(self) -> bool:
        """Only a typed database table or Shapefile holds nothing but the type that it declares."""
        layer, path = self.source.layer, self.source.path
        if layer is not None and layer.providerType() == "postgres":
            return False
        typed = path is not None and path.suffix.lower() in (".gpkg", ".shp")
        return not typed or self._declares(ogr.wkbUnknown)

    def _declares(self, *kinds: int) -> bool:
        return self._original is not None and ogr.GT_Flatten(self._original.GetGeomType()) in kinds

    def iterate(self, attributes: bool = True) -> Iterator[QgsFeature]:
        request = QgsFeatureRequest()
        features = self.source.iterate(request if attributes else request.setNoAttributes())
        times = time_fields(self.source.features.fields()) if attributes and LOSES_TIMES else []
        collections = self._declares(ogr.wkbUnknown, ogr.wkbGeometryCollection)
        if self._original is None or not (times or collections):
            return features
        return self._mended(features, times, collections)

    def _mended(
        self, features: Iterator[QgsFeature], times: list[int], collections: bool
    ) -> Iterator[QgsFeature]:
        edits = self.source.layer and self.source.layer.editBuffer()
        reshaped = set(edits.changedGeometries()) if edits else set()
        retyped = edits.changedAttributeValues() if edits else {}
        for feature in features:
            key = feature.id()
            lost = collections and not feature.hasGeometry() and key not in reshaped
            original = self._find(key) if key >= 0 and (lost or times) else None
            if original is not None:
                if lost and (shape := original.GetGeometryRef()) is not None:
                    feature.setGeometry(qgis_geometry(shape))
                for index in set(times) - set(retyped.get(key, ())):
                    _restore_zone(feature, index, original)
            yield feature

    def _find(self, key: int) -> ogr.Feature | None:
        layer: ogr.Layer = self._original

        def from_the_start() -> Iterator[ogr.Feature]:
            layer.ResetReading()
            yield from iter(layer.GetNextFeature, None)

        with gdal_errors():
            if layer.TestCapability(ogr.OLCRandomRead):
                return layer.GetFeature(key)
            # Features are mostly asked for in the file's order, so the search goes onwards.
            onwards = chain(iter(layer.GetNextFeature, None), from_the_start())
            return next((feature for feature in onwards if feature.GetFID() == key), None)
        return None


def _restore_zone(feature: QgsFeature, index: int, original: ogr.Feature) -> None:
    time, place = feature[index], original.GetFieldIndex(feature.fields()[index].name())
    if isinstance(time, QDateTime) and place >= 0 and original.IsFieldSetAndNotNull(place):
        zone = original.GetFieldAsDateTime(place)[6]
        if zone > 1:
            time.setOffsetFromUtc(900 * (zone - _UTC))
            feature[index] = time
