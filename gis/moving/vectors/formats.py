"""What a file format cannot hold: converted where that loses least, and said in any case."""

from __future__ import annotations

import json
from collections.abc import Callable
from typing import Any

from osgeo import ogr
from qgis.core import QgsFeature, QgsFields, QgsProcessingException, QgsWkbTypes
from qgis.PyQt.QtCore import Qt

from ...compat import WRITES_JSON, WkbType, make_field, nested_fields, plain_value
from ...fields import join_fields, log_renamed_fields
from ...log import Log
from ...messages.language import tr
from ..ogr_geometry import qgis_geometry

_SHAPEFILE_TEXT = 254
_WITH_CURVES = (".gpkg", ".sqlite", ".fgb", ".csv", ".gml")
_KNOWN = (*_WITH_CURVES, ".shp", ".geojson", ".xlsx", ".ods")
# Polyhedral surface, TIN and triangle. Older versions of QGIS have no names for the first two.
_FACETED = (15, 16, 17)


def is_faceted(kind: Any) -> bool:
    return int(QgsWkbTypes.flatType(kind)) in _FACETED


def require_simple(kinds: set[Any]) -> None:
    """SpatiaLite has neither curves nor facets, and one set of dimensions to a column."""
    extras = {(QgsWkbTypes.hasZ(kind), QgsWkbTypes.hasM(kind)) for kind in kinds}
    if len(extras) > 1:
        raise _mixed(kinds)
    if any(QgsWkbTypes.isCurvedType(kind) or is_faceted(kind) for kind in kinds):
        message = tr(
            "The format “{suffix}” cannot hold this layer. Choose another, such as .gpkg.",
            suffix="SpatiaLite",
        )
        raise QgsProcessingException(message)


class FormatAdapter:
    """For features of the geometry types `kinds`. `suffix` is empty if the output is no file.

    The output gets `kind` and `fields`, and each feature passes through `steps`.
    """

    def __init__(
        self, log: Log, suffix: str, kinds: set[Any], fields: QgsFields, surfaces: bool = False
    ) -> None:
        self.suffix, self.fields = suffix, fields
        self.steps: list[Callable[[QgsFeature], QgsFeature]] = []
        self._lost: list[str] = []
        if surfaces and suffix != ".gpkg":
            self._lost.append(tr("triangles and polyhedral surfaces"))
        if suffix not in ("", ".gpkg"):
            kinds = self._simplified(kinds)
        self.kind = next(iter(kinds)) if len(kinds) == 1 else self._common_type(kinds)
        if suffix not in ("", ".geojson"):
            # Names that differ only in case are one name to these formats.
            self.fields = join_fields(fields, [])
            log_renamed_fields(log, fields, self.fields)
        if suffix and not (suffix == ".gpkg" and WRITES_JSON):
            self._nested_as_text(log)
        if suffix == ".shp":
            self.steps.append(self._with_short_texts)
            if any(len(name.encode()) > 10 for name in fields.names()):
                self._lost.append(tr("field names of more than 10 characters"))
        if suffix == ".geojson" and any(map(QgsWkbTypes.hasM, kinds)):
            self._lost.append(tr("M values"))
        if suffix and suffix not in _KNOWN:
            self._lost.append(tr("perhaps the last digits of coordinates, Z, M and attributes"))
        if self._lost:
            log.warn(
                tr(
                    "The format “{suffix}” cannot keep these as they are: {things}. A GeoPackage "
                    "can.",
                    suffix=suffix,
                    things=", ".join(dict.fromkeys(self._lost)),
                )
            )

    def _simplified(self, kinds: set[Any]) -> set[Any]:
        """Left to QGIS's writer, such geometries lose their Z or vanish."""
        for kind in kinds:
            unwritable = self.suffix == ".shp" or kind != WkbType.GeometryCollection
            if unwritable and QgsWkbTypes.flatType(kind) == WkbType.GeometryCollection:
                raise _mixed(kinds)
        if self.suffix not in _WITH_CURVES and any(map(QgsWkbTypes.isCurvedType, kinds)):
            self._lost.append(tr("curves"))
            self.steps.append(_segmented)
            kinds = set(map(QgsWkbTypes.linearType, kinds))
        if any(map(is_faceted, kinds)):
            self._lost.append(tr("triangles and polyhedral surfaces"))
            self.steps.append(_as_polygons)
            kinds = {_like(WkbType.MultiPolygon, {k}) if is_faceted(k) else k for k in kinds}
        return kinds

    def _common_type(self, kinds: set[Any]) -> Any:
        if self.suffix in ("", ".gpkg"):
            return WkbType.Unknown
        extras = {(QgsWkbTypes.hasZ(kind), QgsWkbTypes.hasM(kind)) for kind in kinds}
        classes = {QgsWkbTypes.geometryType(kind) for kind in kinds}
        if len(extras) > 1:
            self._lost.append(tr("2D features among 3D ones"))
        if len(classes) == 1:
            flat = set(map(QgsWkbTypes.flatType, kinds))
            widest = max(flat, key=lambda kind: bool(QgsWkbTypes.isCurvedType(kind)))
            self.steps.append(self._filled_up)
            return _like(QgsWkbTypes.multiType(widest) if len(flat) > 1 else widest, kinds)
        if self.suffix == ".shp" or (len(extras) > 1 and self.suffix != ".geojson"):
            raise _mixed(kinds)
        # Told a type with Z, QGIS keeps every Z; these formats do not mind the type itself.
        only_xy = extras == {(False, False)}
        return WkbType.Unknown if only_xy else _like(WkbType.GeometryCollection, kinds)

    def _filled_up(self, feature: QgsFeature) -> QgsFeature:
        geometry = feature.geometry()
        if not geometry.isNull():
            if QgsWkbTypes.hasZ(self.kind):
                geometry.get().addZValue(0)
            if QgsWkbTypes.hasM(self.kind):
                geometry.get().addMValue(0)
            feature.setGeometry(geometry)
        return feature

    def _nested_as_text(self, log: Log) -> None:
        """GDAL's GeoJSON writer makes JSON of such a text again."""
        nested, given = nested_fields(self.fields), self.fields
        if not nested:
            return
        self.fields = QgsFields()
        for index, field in enumerate(given):
            self.fields.append(make_field(field.name(), str) if index in nested else field)
        if self.suffix != ".geojson":
            names = ", ".join(given[index].name() for index in nested)
            log.warn(tr("These fields are written as JSON text: {fields}.", fields=names))

        def as_text(feature: QgsFeature) -> QgsFeature:
            for index in nested:
                if (value := plain_value(feature[index])) is not None:
                    feature[index] = json.dumps(value, ensure_ascii=False, default=_for_json)
            return feature

        self.steps.append(as_text)

    def _with_short_texts(self, feature: QgsFeature) -> QgsFeature:
        for index, value in enumerate(feature.attributes()):
            if isinstance(value, str) and len(value.encode(errors="replace")) > _SHAPEFILE_TEXT:
                message = tr(
                    "A Shapefile would cut the text in the field “{field}” to 254 bytes. Write to "
                    "a GeoPackage.",
                    field=self.fields[index].name(),
                )
                raise QgsProcessingException(message)
        return feature


def _mixed(kinds: set[Any]) -> QgsProcessingException:
    message = tr(
        "The layer mixes geometry types, which this format cannot hold: {types}. Write to a "
        "GeoPackage.",
        types=", ".join(sorted(QgsWkbTypes.displayString(kind) for kind in kinds)),
    )
    return QgsProcessingException(message)


def _for_json(value: Any) -> Any:
    if plain_value(value) is None:
        return None
    return value.toString(Qt.DateFormat.ISODateWithMs) if hasattr(value, "toString") else str(value)


def _like(kind: Any, others: set[Any]) -> Any:
    """With Z and M if any of the others has them."""
    has_z, has_m = any(map(QgsWkbTypes.hasZ, others)), any(map(QgsWkbTypes.hasM, others))
    return QgsWkbTypes.zmType(kind, has_z, has_m)


def _segmented(feature: QgsFeature) -> QgsFeature:
    geometry = feature.geometry()
    geometry.convertToStraightSegment()
    feature.setGeometry(geometry)
    return feature


def _as_polygons(feature: QgsFeature) -> QgsFeature:
    if is_faceted(feature.geometry().wkbType()):
        shape = ogr.ForceToMultiPolygon(
            ogr.CreateGeometryFromWkb(feature.geometry().asWkb().data())
        )
        feature.setGeometry(qgis_geometry(shape))
    return feature
