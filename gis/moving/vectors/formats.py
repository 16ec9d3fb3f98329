"""Adapts features to what the output's file format can hold.

What a format cannot hold is converted to the nearest form, with a warning. If there is no such
form, as for a text that is too long for a Shapefile, the run stops.
"""

from __future__ import annotations

import json
from collections.abc import Callable
from typing import Any

from osgeo import ogr
from qgis.core import QgsFeature, QgsFields, QgsProcessingException, QgsWkbTypes
from qgis.PyQt.QtCore import Qt

from ...compat import (
    WRITES_JSON,
    WkbType,
    make_field,
    nested_fields,
    plain_value,
    writes_empty_flatgeobuf,
)
from ...fields import join_fields, log_renamed_fields
from ...log import Log
from ...messages.language import tr
from ..ogr_geometry import qgis_geometry

# The longest text and the longest field name that a Shapefile's table can hold.
_SHAPEFILE_TEXT_BYTES = 254
_SHAPEFILE_NAME_BYTES = 10
_WITH_CURVES = (".gpkg", ".sqlite", ".fgb", ".csv", ".gml")
# The losses of these formats are known and reported one by one. Any other gets a general warning.
_PRECISE_FORMATS = (*_WITH_CURVES, ".shp", ".geojson", ".xlsx", ".ods")
# Polyhedral surface, TIN and triangle. Older versions of QGIS have no names for the first two.
_FACETED = (15, 16, 17)


def is_faceted(kind: Any) -> bool:
    """Return whether a geometry type is a triangle, a TIN or a polyhedral surface.

    Parameters
    ----------
    kind : WKB type
        The type, with or without Z and M.

    Returns
    -------
    bool
        True for those three.
    """
    return int(QgsWkbTypes.flatType(kind)) in _FACETED


def require_simple(kinds: set[Any]) -> None:
    """Refuse geometries that SpatiaLite cannot hold.

    Parameters
    ----------
    kinds : set of WKB types
        The layer's geometry types.

    Raises
    ------
    QgsProcessingException
        If there are curves or faceted surfaces, or if only some of the types have Z or M.
    """
    dimensions = {(QgsWkbTypes.hasZ(kind), QgsWkbTypes.hasM(kind)) for kind in kinds}
    if len(dimensions) > 1:
        raise _mixed_types_error(kinds)
    if any(QgsWkbTypes.isCurvedType(kind) or is_faceted(kind) for kind in kinds):
        message = tr(
            "The format “{suffix}” cannot hold this layer. Choose another, such as .gpkg.",
            suffix="SpatiaLite",
        )
        raise QgsProcessingException(message)


class FormatAdapter:
    """Plans the conversions that a format needs, and warns of what they lose.

    Parameters
    ----------
    log : Log
        Receives the messages.
    suffix : str
        The output's file name extension, or "" if the output is not a file.
    kinds : set of WKB types
        The geometry types of the features.
    fields : QgsFields
        The fields of the features.
    surfaces : bool
        Whether some multipolygons were TINs or polyhedral surfaces in the input file.

    Attributes
    ----------
    kind : WKB type
        The geometry type to declare for the output.
    fields : QgsFields
        The fields to declare for the output.
    steps : list of callable
        The functions through which each feature must pass before it is written.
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
            kinds = self._simplify_types(kinds)
        self.kind = next(iter(kinds)) if len(kinds) == 1 else self._common_type(kinds)
        if suffix not in ("", ".geojson"):
            # Names that differ only in case are one name to these formats.
            self.fields = join_fields(fields, [])
            log_renamed_fields(log, fields, self.fields)
        if suffix and not (suffix == ".gpkg" and WRITES_JSON):
            self._write_nested_as_text(log)
        if suffix == ".shp":
            self.steps.append(self._require_short_texts)
            if any(len(name.encode()) > _SHAPEFILE_NAME_BYTES for name in fields.names()):
                self._lost.append(tr("field names of more than 10 characters"))
        if suffix == ".fgb" and not writes_empty_flatgeobuf(self.kind):
            self.steps.append(_require_geometry)
        if suffix == ".geojson" and any(map(QgsWkbTypes.hasM, kinds)):
            self._lost.append(tr("M values"))
        if suffix and suffix not in _PRECISE_FORMATS:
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

    def _simplify_types(self, kinds: set[Any]) -> set[Any]:
        """Plan the conversion of curves and faceted surfaces, and return the resulting types.

        Left to QGIS's writer, such geometries would lose their Z or vanish.
        """
        for kind in kinds:
            unwritable = self.suffix == ".shp" or kind != WkbType.GeometryCollection
            if unwritable and QgsWkbTypes.flatType(kind) == WkbType.GeometryCollection:
                raise _mixed_types_error(kinds)
        if self.suffix not in _WITH_CURVES and any(map(QgsWkbTypes.isCurvedType, kinds)):
            self._lost.append(tr("curves"))
            self.steps.append(_segmentise)
            kinds = set(map(QgsWkbTypes.linearType, kinds))
        if any(map(is_faceted, kinds)):
            self._lost.append(tr("triangles and polyhedral surfaces"))
            self.steps.append(_as_polygons)
            kinds = {
                _with_dimensions_of(WkbType.MultiPolygon, {k}) if is_faceted(k) else k
                for k in kinds
            }
        return kinds

    def _common_type(self, kinds: set[Any]) -> Any:
        """Return one geometry type under which all of `kinds` can be written."""
        if self.suffix in ("", ".gpkg"):
            return WkbType.Unknown
        dimensions = {(QgsWkbTypes.hasZ(kind), QgsWkbTypes.hasM(kind)) for kind in kinds}
        classes = {QgsWkbTypes.geometryType(kind) for kind in kinds}
        if len(dimensions) > 1:
            self._lost.append(tr("2D features among 3D ones"))
        if len(classes) == 1:
            flat = set(map(QgsWkbTypes.flatType, kinds))
            widest = max(flat, key=lambda kind: bool(QgsWkbTypes.isCurvedType(kind)))
            self.steps.append(self._add_missing_z_and_m)
            return _with_dimensions_of(
                QgsWkbTypes.multiType(widest) if len(flat) > 1 else widest, kinds
            )
        if self.suffix == ".shp" or (len(dimensions) > 1 and self.suffix != ".geojson"):
            raise _mixed_types_error(kinds)
        # QGIS keeps every Z if the declared type has Z. These formats ignore the type otherwise.
        only_xy = dimensions == {(False, False)}
        return (
            WkbType.Unknown if only_xy else _with_dimensions_of(WkbType.GeometryCollection, kinds)
        )

    def _add_missing_z_and_m(self, feature: QgsFeature) -> QgsFeature:
        """Give a feature a Z and an M of 0, if the output has them and the feature does not."""
        geometry = feature.geometry()
        if not geometry.isNull():
            if QgsWkbTypes.hasZ(self.kind):
                geometry.get().addZValue(0)
            if QgsWkbTypes.hasM(self.kind):
                geometry.get().addMValue(0)
            feature.setGeometry(geometry)
        return feature

    def _write_nested_as_text(self, log: Log) -> None:
        """Plan to write lists and maps as JSON text, which GDAL's GeoJSON writer parses again."""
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

    def _require_short_texts(self, feature: QgsFeature) -> QgsFeature:
        """Return the feature, or raise an error if a Shapefile would cut one of its texts."""
        for index, value in enumerate(feature.attributes()):
            if (
                isinstance(value, str)
                and len(value.encode(errors="replace")) > _SHAPEFILE_TEXT_BYTES
            ):
                message = tr(
                    "A Shapefile would cut the text in the field “{field}” to 254 bytes. Write to "
                    "a GeoPackage.",
                    field=self.fields[index].name(),
                )
                raise QgsProcessingException(message)
        return feature


def _require_geometry(feature: QgsFeature) -> QgsFeature:
    """Return the feature, or raise an error if it has no vertices."""
    if feature.geometry().isEmpty():
        message = tr(
            "This version of GDAL cannot write a feature without a geometry to FlatGeobuf. Write "
            "to a GeoPackage."
        )
        raise QgsProcessingException(message)
    return feature


def _mixed_types_error(kinds: set[Any]) -> QgsProcessingException:
    message = tr(
        "The layer mixes geometry types, which this format cannot hold: {types}. Write to a "
        "GeoPackage.",
        types=", ".join(sorted(QgsWkbTypes.displayString(kind) for kind in kinds)),
    )
    return QgsProcessingException(message)


def _for_json(value: Any) -> Any:
    """Convert a value that `json` does not know, such as Qt's NULL or a date."""
    if plain_value(value) is None:
        return None
    return value.toString(Qt.DateFormat.ISODateWithMs) if hasattr(value, "toString") else str(value)


def _with_dimensions_of(kind: Any, others: set[Any]) -> Any:
    """Return the type `kind`, with Z and M if any of the other types has them."""
    has_z, has_m = any(map(QgsWkbTypes.hasZ, others)), any(map(QgsWkbTypes.hasM, others))
    return QgsWkbTypes.zmType(kind, has_z, has_m)


def _segmentise(feature: QgsFeature) -> QgsFeature:
    """Replace a feature's arcs with straight segments."""
    geometry = feature.geometry()
    geometry.convertToStraightSegment()
    feature.setGeometry(geometry)
    return feature


def _as_polygons(feature: QgsFeature) -> QgsFeature:
    """Replace a faceted geometry with a multipolygon."""
    if is_faceted(feature.geometry().wkbType()):
        shape = ogr.ForceToMultiPolygon(
            ogr.CreateGeometryFromWkb(feature.geometry().asWkb().data())
        )
        feature.setGeometry(qgis_geometry(shape))
    return feature
