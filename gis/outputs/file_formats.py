"""Adapts a layer to a vector file format: its options, and what the format cannot hold."""

from __future__ import annotations

import math
from collections.abc import Iterable
from typing import Any, NamedTuple

from osgeo import ogr
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsField,
    QgsFields,
    QgsGeometry,
    QgsProcessingException,
    QgsVectorFileWriter,
    QgsWkbTypes,
)

from ...core.text.cells import escape_formula, unescape_formula
from ..compat import NO_CRS_IS_GEOGRAPHIC, WkbType, make_field
from ..crs.systems import is_defined
from ..fields import ComputedFields, unused_name
from ..log import Log
from ..messages.language import tr
from ..messages.terms import format_list
from .coordinate_columns import TEXT_AND_SHEETS, find_coordinate_columns, rename_coordinate_columns

# The GeoPackage standard's entry for plane coordinates without a CRS.
UNDEFINED_CARTESIAN = 'LOCAL_CS["Undefined Cartesian SRS"]'
# These formats hold only longitudes and latitudes.
_GEOGRAPHIC_FORMATS = (".kml", ".gpx", ".geojsonl", ".geojsons")
_SHEETS = (".xlsx", ".ods")
_DXF_FIELDS = ("layer", "paperspace", "subclasses", "linetype", "entityhandle", "text")


class GeoPackageTable(NamedTuple):
    """The names of a table's primary key and geometry column, and whether GDAL indexes it."""

    key: str = "fid"
    geometry_name: str = "geom"
    is_indexed: bool = True


class FileFormat:
    """A layer's definition, adapted to what a file format can hold.

    Parameters
    ----------
    log : Log
        The run's log.
    suffix : str
        The file's ending in lower case, with its dot.
    fields : QgsFields
        The layer's fields.
    wkb_type : WkbType
        The layer's geometry type.
    crs : QgsCoordinateReferenceSystem
        The layer's CRS.
    fid_is_key : bool
        Whether the field that is named like a GeoPackage's key may become that key.
    table : GeoPackageTable
        How the table is to be created, if the file is a GeoPackage.
    axis_names : tuple of two str, or None
        What a CSV file or a spreadsheet calls the columns of a point's x and y, if not X and Y.

    Attributes
    ----------
    fields, wkb_type, crs
        The definition to create the file with.
    options : list of str
        GDAL's layer creation options.

    Raises
    ------
    QgsProcessingException
        If the format cannot hold the layer.
    """

    def __init__(
        self,
        log: Log,
        suffix: str,
        fields: QgsFields,
        wkb_type: WkbType,
        crs: QgsCoordinateReferenceSystem,
        fid_is_key: bool,
        table: GeoPackageTable,
        axis_names: tuple[str, str] | None = None,
    ) -> None:
        self.fields, self.wkb_type, self.crs = fields, wkb_type, crs
        self.options = self._layer_options(suffix, wkb_type, fid_is_key, table)
        check_crs(log, suffix, wkb_type, crs)
        if suffix == ".gpkg" and NO_CRS_IS_GEOGRAPHIC and not is_defined(crs):
            self.crs = QgsCoordinateReferenceSystem.fromWkt(UNDEFINED_CARTESIAN)
        self._rows: _TableRows | _DxfRows | None = None
        if suffix in TEXT_AND_SHEETS:
            self._rows = _TableRows(log, suffix, fields, wkb_type, axis_names)
            if self._rows.replaces_geometry:
                self.wkb_type, self.options = WkbType.NoGeometry, []
        elif suffix == ".dxf":
            self._rows = _DxfRows(log, fields)
        if self._rows is not None:
            self.fields = self._rows.fields

    def converted(self, features: Iterable[QgsFeature]) -> Iterable[QgsFeature]:
        """Convert features to the file's fields.

        Parameters
        ----------
        features : Iterable[QgsFeature]
            Features with the layer's own fields.

        Returns
        -------
        Iterable[QgsFeature]
            The features to write.
        """
        return features if self._rows is None else map(self._rows.row, features)

    def _layer_options(
        self, suffix: str, wkb_type: WkbType, fid_is_key: bool, table: GeoPackageTable
    ) -> list[str]:
        """Choose GDAL's layer creation options. Refuse a format that would lose the geometry."""
        spatial = wkb_type != WkbType.NoGeometry
        lacks_geometry = suffix == ".dbf" or (suffix in _SHEETS and not _is_point(wkb_type))
        if not QgsVectorFileWriter.driverForExtension(suffix) or (spatial and lacks_geometry):
            message = tr(
                "The format “{suffix}” cannot hold this layer. Choose another, such as .gpkg.",
                suffix=suffix,
            )
            raise QgsProcessingException(message)
        names = {name.lower() for name in self.fields.names()}
        if suffix == ".gpkg":
            key, geometry_name, is_indexed = table
            key = unused_name(key, names) if key.lower() in names and not fid_is_key else key
            geometry_name = (
                unused_name(geometry_name, names)
                if geometry_name.lower() in names
                else geometry_name
            )
            index = [] if is_indexed else ["SPATIAL_INDEX=NO"]
            return [f"GEOMETRY_NAME={geometry_name}", f"FID={key}", *index]
        if suffix == ".csv" and spatial:
            axes = "AS_XYZ" if QgsWkbTypes.hasZ(wkb_type) else "AS_XY"
            return [f"GEOMETRY={axes if _needs_axes(self.fields, wkb_type) else 'AS_WKT'}"]
        # FlatGeobuf's spatial index cannot hold a feature without a geometry.
        return ["SPATIAL_INDEX=NO"] if suffix == ".fgb" else []


class _DxfRows:
    """Keeps only the few fields that a DXF file can hold, because GDAL refuses any other."""

    def __init__(self, log: Log, fields: QgsFields) -> None:
        names = fields.names()
        self._kept = [index for index, name in enumerate(names) if name.lower() in _DXF_FIELDS]
        self.fields = QgsFields()
        for index in self._kept:
            self.fields.append(fields[index])
        if lost := [name for name in names if name.lower() not in _DXF_FIELDS]:
            message = tr(
                "A DXF file cannot hold these fields: {fields}. To keep them, write to a "
                "GeoPackage.",
                fields=format_list(lost),
            )
            log.warn(message)

    def row(self, feature: QgsFeature) -> QgsFeature:
        row, values = QgsFeature(self.fields), feature.attributes()
        row.setAttributes([values[index] for index in self._kept])
        row.setGeometry(feature.geometry())
        return row


class _TableRows:
    """Lays out the columns of a CSV file or a spreadsheet: first the position, then the attributes.

    Attributes that a reader could mistake for the position are renamed, and text is escaped so that
    a spreadsheet does not take it for a formula.
    """

    def __init__(
        self,
        log: Log,
        suffix: str,
        fields: QgsFields,
        wkb_type: WkbType,
        axis_names: tuple[str, str] | None,
    ) -> None:
        self._in_sheet = suffix in _SHEETS
        point, given = _needs_axes(fields, wkb_type), fields.names()
        carried = wkb_type != WkbType.NoGeometry and not isinstance(fields, ComputedFields)
        old = find_coordinate_columns(given, beside_xy=point) if carried else []
        names = rename_coordinate_columns(given, old)
        if old:
            message = tr(
                "The output has coordinate columns of its own. So that no program reads the old "
                "values instead, these fields are renamed: {fields}.",
                fields=", ".join(f"{given[index]} → {names[index]}" for index in old),
            )
            log.info(message)
        # GDAL writes the columns X, Y and Z itself into a CSV file, but not into a sheet.
        self.replaces_geometry = self._in_sheet or (point and axis_names is not None)
        self._axes: list[str] = []
        if point and self.replaces_geometry:
            self._axes = [*(axis_names or "XY"), *("Z" if QgsWkbTypes.hasZ(wkb_type) else "")]
        # A WKT column keeps M values. It also makes QGIS open a CSV file at the new points, and not
        # at an older WKT column among the attributes.
        self._wkt = point and (QgsWkbTypes.hasM(wkb_type) or (bool(old) and not self._in_sheet))
        self.fields = QgsFields()
        for axis in self._axes:
            self.fields.append(make_field(axis, float))
        if self._wkt:
            self.fields.append(make_field("WKT", str))
        for field, name in zip(map(QgsField, fields), names):
            field.setName(self._text(unescape_formula(name)))
            # Neither format has widths, but the writer would round and cut to them.
            field.setLength(0)
            field.setPrecision(0)
            self.fields.append(field)

    def _text(self, text: str) -> str:
        """Escape a text. A sheet's cells are typed, so there few texts need an apostrophe."""
        return (
            text if self._in_sheet and not text.startswith(("'", "of:")) else escape_formula(text)
        )

    def row(self, feature: QgsFeature) -> QgsFeature:
        geometry = feature.geometry()
        position: list[Any] = [None] * len(self._axes)
        if self._axes and not geometry.isEmpty():
            point = geometry.vertexAt(0)
            ordinates = (point.x(), point.y(), point.z())[: len(self._axes)]
            position = [None if math.isnan(value) else value for value in ordinates]
        if self._wkt:
            position.append(None if geometry.isEmpty() else _iso_wkt(geometry))
        values = [self._text(v) if isinstance(v, str) else v for v in feature.attributes()]
        row = QgsFeature(self.fields)
        row.setAttributes(position + values)
        if not self.replaces_geometry:
            row.setGeometry(geometry)
        return row


def _iso_wkt(geometry: QgsGeometry) -> str:
    """Write a point as ISO WKT. GDAL cannot read QGIS's “PointZ”, nor always a Z that is NaN."""
    point = ogr.CreateGeometryFromWkb(geometry.asWkb().data())
    if math.isnan(point.GetZ()):
        point.Set3D(False)
    return str(point.ExportToIsoWkt())


def _is_point(wkb_type: WkbType) -> bool:
    return bool(QgsWkbTypes.flatType(wkb_type) == WkbType.Point)


def _needs_axes(fields: QgsFields, wkb_type: WkbType) -> bool:
    """Test whether the layer has points whose position needs new columns X, Y and Z."""
    has_own = isinstance(fields, ComputedFields) and {"x", "y"} <= set(fields.names())
    return _is_point(wkb_type) and not has_own


def check_crs(log: Log, suffix: str, wkb_type: WkbType, crs: QgsCoordinateReferenceSystem) -> None:
    """Check that a file format can record a layer's CRS, and warn if GeoJSON will misstate it.

    Parameters
    ----------
    log : Log
        The run's log.
    suffix : str
        The file's ending in lower case, with its dot.
    wkb_type : WkbType
        The layer's geometry type.
    crs : QgsCoordinateReferenceSystem
        The layer's CRS, which is invalid if it has none.

    Raises
    ------
    QgsProcessingException
        If the format holds only longitudes and latitudes, and the layer has no CRS.
    """
    if wkb_type == WkbType.NoGeometry:
        return
    if suffix in _GEOGRAPHIC_FORMATS and not crs.isValid():
        message = tr(
            "The format “{suffix}” holds only longitudes and latitudes, and the result has no "
            "CRS. Write to a GeoPackage.",
            suffix=suffix,
        )
        raise QgsProcessingException(message)
    if suffix == ".geojson" and not crs.authid().startswith(("EPSG:", "OGC:")):
        log.warn(
            tr(
                "GeoJSON can name only a CRS with an EPSG code, so the output will claim to be in "
                "WGS 84. A GeoPackage would not."
            )
        )
