"""Reads the features of the general path, and restores from GDAL what QGIS loses in reading.

QGIS reads a geometry collection with Z, such as a DXF block, as no geometry. It turns TINs into
multipolygons, and older versions drop the zone of a time.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import cached_property
from itertools import chain
from typing import Any, NamedTuple

import numpy as np
from osgeo import gdal, ogr
from qgis.core import (
    QgsFeature,
    QgsFeatureRequest,
    QgsFields,
    QgsGeometry,
    QgsProcessingException,
    QgsRectangle,
    QgsWkbTypes,
)
from qgis.PyQt.QtCore import QDateTime

from ....core.formats.wkb import Vertices
from ...compat import LOSES_TIMES, WkbType, ogr_exceptions_off, time_fields
from ...fields import fields_of, join_fields
from ...gdal_calls import ignored_gdal_errors
from ...inputs.feature_pool import FeaturePool
from ...inputs.vector_source import VectorSource
from ...log import Log
from ...outputs.batches import feature_batches, short_batches
from ...outputs.sinks import BATCH
from ..geopackages.sql import reading, run
from ..ogr_geometry import qgis_geometry
from .cad_styles import STYLE_FIELDS, style_values

# GDAL gives a time zone in quarters of an hour from this value. Values below 2 mean no offset is
# known.
_UTC = 100
# Reading one feature through QGIS takes as long as finding the types of this many rows by SQL.
_READ_COST_IN_ROWS = 20
# A GeoJSON file of up to this many bytes is read once and kept in memory, because GDAL parses its
# text again for every pass: the extent, the geometry types and the features themselves.
_MAX_KEPT_BYTES = 64 * 2**20
_SURFACES = (ogr.wkbPolyhedralSurface, ogr.wkbTIN)
# This query finds the distinct byte orders and types of a table's WKB. They follow the GeoPackage
# header, whose fourth byte gives the size of its envelope.
_WKB_HEADS = (
    "SELECT DISTINCT substr({shape}, CASE (instr(?, substr({shape}, 4, 1)) - 1) & 14 "
    "WHEN 0 THEN 9 WHEN 2 THEN 41 WHEN 8 THEN 73 ELSE 57 END, 5) FROM {table}"
)


class GeometryTypes(NamedTuple):
    """The kinds of geometry that occur in a layer.

    Attributes
    ----------
    kinds : set of WKB types
        The types. Single and multipart geometries of one kind count as the multipart type.
    arcs : bool
        Whether a circular arc was found. It stays False if the features did not have to be read.
    surfaces : bool
        Whether QGIS has turned TINs or polyhedral surfaces into multipolygons.
    """

    kinds: set[Any]
    arcs: bool = False
    surfaces: bool = False


class FaithfulSource:
    """A layer that is read through QGIS, with its file open in GDAL as well.

    Parameters
    ----------
    source : VectorSource
        The input layer.
    log : Log
        Lets the user cancel the reading.

    Attributes
    ----------
    dataset : gdal.Dataset or None
        The layer's file, if GDAL can open it. A GeoJSON file is opened only if QGIS may lose
        something of it, since opening parses the whole file.
    original : ogr.Layer or None
        The same layer in GDAL.
    skipped : list of str
        After a DXF file has been read, GDAL's message for each entity that it skipped.
    pool : FeaturePool
        Takes back the features that have been written.
    """

    def __init__(self, source: VectorSource, log: Log) -> None:
        self.source, self.log = source, log
        # Whether the layer was read into memory, and its features until they are handed over.
        self._is_kept = False
        self._kept: list[QgsFeature] = []
        self._kept_types: set[int] = set()
        self._extent: QgsRectangle | None = None
        self.dataset: gdal.Dataset | None = None
        self.original: ogr.Layer | None = None
        self.skipped: list[str] = []
        self.pool = FeaturePool()
        layer, path = source.layer, source.path
        if layer is None or path is None or layer.providerType() != "ogr":
            return
        if layer.subsetString().lower().startswith("select"):
            return
        is_geojson = layer.dataProvider().storageType() == "GeoJSON"
        if is_geojson and path.stat().st_size <= _MAX_KEPT_BYTES and not self._lost_times():
            self._keep_features()
            if self._is_kept:
                return
        with ignored_gdal_errors():
            self.dataset = gdal.OpenEx(str(path), gdal.OF_VECTOR)
            if self.dataset is not None:
                self.original = self.dataset.GetLayer(source.table or 0)

    @cached_property
    def driver(self) -> str:
        """The name of the GDAL driver that reads the layer, or "" if there is none."""
        if self.dataset is not None and self.original is not None:
            return str(self.dataset.GetDriver().ShortName)
        return "GeoJSON" if self._is_kept else ""

    def _keep_features(self) -> None:
        """Read all features, and keep them together with their extent and their geometry types."""
        features = list(chain.from_iterable(self._cancellable(self.source.iterate())))
        # A missing geometry may be one that only GDAL can read.
        if not all(map(QgsFeature.hasGeometry, features)):
            return
        self._is_kept, self._kept, corners = True, features, []
        for batch in feature_batches(features, BATCH):
            vertices = Vertices(list(map(QgsGeometry.asWkb, map(QgsFeature.geometry, batch))))
            self._kept_types |= vertices.type_codes
            if len(plan := vertices.points[:, :2]):
                corners += [plan.min(axis=0), plan.max(axis=0)]
        if corners:
            self._extent = QgsRectangle(*np.min(corners, axis=0), *np.max(corners, axis=0))

    def _cancellable(self, features: Iterable[QgsFeature]) -> Iterator[list[QgsFeature]]:
        """Yield the features in short batches, and stop if the run is cancelled."""
        for batch in short_batches(features):
            self.log.checkpoint()
            yield batch

    def _lost_times(self) -> list[int]:
        """Return the indices of the fields whose time zones this version of QGIS drops."""
        return time_fields(self.source.features.fields()) if LOSES_TIMES else []

    @property
    def extent(self) -> QgsRectangle:
        """The extent of the features, in the layer's CRS."""
        return self.source.features.sourceExtent() if self._extent is None else self._extent

    @cached_property
    def fields(self) -> QgsFields:
        """The layer's fields, followed by `STYLE_FIELDS` if it is a DXF file."""
        own = self.source.features.fields()
        return join_fields(own, fields_of(STYLE_FIELDS)) if self.driver == "DXF" else own

    @cached_property
    def _stored_types(self) -> set[int]:
        """The WKB type codes in a GeoPackage's table, which may differ from the declared one."""
        if self.driver != "GPKG" or self.source.path is None or self.original is None:
            return set()
        names = {"table": self.original.GetName(), "shape": self.original.GetGeometryColumn()}
        with suppress(QgsProcessingException), reading(self.source.path) as database:
            heads = [head for (head,) in run(database, _WKB_HEADS, bytes(range(256)), **names)]
            return {int.from_bytes(h[1:], "little" if h[0] else "big") for h in heads if h}
        return set()

    @property
    def may_be_mixed(self) -> bool:
        """Whether the features have to be read to find their geometry types."""
        layer, declared = self.source.layer, int(self.source.features.wkbType())
        if self.driver == "GPKG":
            few = (
                layer is None
                or _READ_COST_IN_ROWS * self.source.features.featureCount() < layer.featureCount()
            )
            as_stored = not (few or layer is None or layer.isModified())
            return (
                not as_stored
                or self._stored_types != {declared}
                or declared % 1000 == ogr.wkbGeometryCollection
            )
        if self._is_kept:
            return self._kept_types != {declared} or declared % 1000 > ogr.wkbMultiPolygon
        if self.driver == "GeoJSON" and self.original is not None:
            # GDAL has seen every feature, but takes a mix of 2D and 3D for 3D.
            return self.original.GetGeomType() != declared or declared > ogr.wkbMultiPolygon
        if layer is not None and layer.providerType() == "postgres":
            return False
        return self.driver != "ESRI Shapefile" or self._declares(ogr.wkbUnknown)

    @cached_property
    def _has_facets(self) -> bool:
        """Whether the layer may hold TINs or polyhedral surfaces."""
        if self.driver == "GPKG":
            return any(code % 1000 in _SURFACES for code in self._stored_types)
        return self._declares(ogr.wkbUnknown, *_SURFACES) and self.driver != "GeoJSON"

    def surface_type(self, feature: QgsFeature) -> int:
        """Find the true type of a feature that QGIS has read as a multipolygon.

        Parameters
        ----------
        feature : QgsFeature
            A feature of the layer.

        Returns
        -------
        int
            GDAL's geometry type if it is a TIN or a polyhedral surface, and otherwise 0.
        """
        if (
            self._has_facets
            and QgsWkbTypes.flatType(feature.geometry().wkbType()) == WkbType.MultiPolygon
        ):
            original = self._find(feature.id()) if feature.id() >= 0 else None
            shape = original and original.GetGeometryRef()
            if shape is not None and ogr.GT_Flatten(shape.GetGeometryType()) in _SURFACES:
                return int(shape.GetGeometryType())
        return 0

    def geometry_types(self) -> GeometryTypes:
        """Find the layer's geometry types, reading its features only if that is necessary.

        Returns
        -------
        GeometryTypes
            The types found, or the declared type if the layer has no geometries.
        """
        declared = self.source.features.wkbType()
        if declared != WkbType.Unknown and not self.may_be_mixed and not self._declares(*_SURFACES):
            return GeometryTypes({declared})
        found, arcs, surfaces = set(), False, False
        for batch in self._cancellable(self.iterate(attributes=False)):
            features = list(filter(QgsFeature.hasGeometry, batch))
            geometries = list(map(QgsFeature.geometry, features))
            found |= (kinds := set(map(QgsGeometry.wkbType, geometries)))
            if any(int(kind) % 1000 >= ogr.wkbMultiPolygon for kind in kinds):
                arcs = arcs or any(each.constGet().hasCurvedSegments() for each in geometries)
                surfaces = surfaces or (self._has_facets and any(map(self.surface_type, features)))
            self.pool.give_back(batch)
        multi = {QgsWkbTypes.multiType(kind) for kind in found}
        return GeometryTypes(
            (multi if len(found) > len(multi) == 1 else found) or {declared}, arcs, surfaces
        )

    def _declares(self, *kinds: int) -> bool:
        """Return whether the file declares one of these types, with or without Z and M."""
        return self.original is not None and ogr.GT_Flatten(self.original.GetGeomType()) in kinds

    def iterate(self, attributes: bool = True) -> Iterator[QgsFeature]:
        """Read the features.

        Parameters
        ----------
        attributes : bool
            Whether to read the attributes as well as the geometries.

        Returns
        -------
        Iterator[QgsFeature]
            The features, with the values of `fields`. Do not change those that are read without
            attributes, since a later pass may get the same objects.
        """
        if self._kept and not attributes:
            return iter(self._kept)
        if self._kept:
            # Each feature is released as it is handed over, so another pass reads the file again.
            kept, self._kept = self._kept[::-1], []
            return (kept.pop() for _ in range(len(kept)))
        request = QgsFeatureRequest()
        request = request if attributes else request.setNoAttributes()
        features = self.source.iterate(request, self.pool)
        times = self._lost_times() if attributes else []
        collections = self._declares(ogr.wkbUnknown, ogr.wkbGeometryCollection)
        if self.original is not None and (times or collections):
            features = self._with_lost_values(features, times, collections)
        return (
            self._with_style_fields(features) if attributes and self.driver == "DXF" else features
        )

    def _with_style_fields(self, features: Iterator[QgsFeature]) -> Iterator[QgsFeature]:
        """Append the values of `STYLE_FIELDS` to each feature of a drawing."""
        layer: ogr.Layer = self.original
        styles: dict[int, str] = {}
        with ignored_gdal_errors() as self.skipped, ogr_exceptions_off():
            layer.ResetReading()
            styles = {
                each.GetFID(): each.GetStyleString() for each in iter(layer.GetNextFeature, None)
            }
        for feature in features:
            feature.setAttributes(feature.attributes() + style_values(styles.get(feature.id())))
            yield feature

    def _with_lost_values(
        self, features: Iterator[QgsFeature], times: list[int], collections: bool
    ) -> Iterator[QgsFeature]:
        """Restore geometry collections and time zones, except where the user has edited them."""
        edits = self.source.layer and self.source.layer.editBuffer()
        edited_geometries = set(edits.changedGeometries()) if edits else set()
        edited_values = edits.changedAttributeValues() if edits else {}
        for feature in features:
            key = feature.id()
            lost = collections and not feature.hasGeometry() and key not in edited_geometries
            original = self._find(key) if key >= 0 and (lost or times) else None
            if original is not None:
                if lost and (shape := original.GetGeometryRef()) is not None:
                    feature.setGeometry(qgis_geometry(shape))
                for index in set(times) - set(edited_values.get(key, ())):
                    _restore_zone(feature, index, original)
            yield feature

    def _find(self, key: int) -> ogr.Feature | None:
        """Return GDAL's feature with the id `key`, or None."""
        layer: ogr.Layer = self.original

        def from_the_start() -> Iterator[ogr.Feature]:
            layer.ResetReading()
            yield from iter(layer.GetNextFeature, None)

        with ignored_gdal_errors(), ogr_exceptions_off():
            if layer.TestCapability(ogr.OLCRandomRead):
                return layer.GetFeature(key)
            # Features are mostly requested in the file's order, so continue from the last one.
            onwards = chain(iter(layer.GetNextFeature, None), from_the_start())
            return next((feature for feature in onwards if feature.GetFID() == key), None)
        return None


def _restore_zone(feature: QgsFeature, index: int, original: ogr.Feature) -> None:
    """Give the time in the field `index` the offset from UTC that GDAL reads."""
    time, original_index = feature[index], original.GetFieldIndex(feature.fields()[index].name())
    if (
        isinstance(time, QDateTime)
        and original_index >= 0
        and original.IsFieldSetAndNotNull(original_index)
    ):
        zone = original.GetFieldAsDateTime(original_index)[6]
        if zone > 1:
            time.setOffsetFromUtc(900 * (zone - _UTC))
            feature[index] = time
