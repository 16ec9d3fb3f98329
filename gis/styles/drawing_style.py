"""Draws and labels a CAD drawing's one layer of mixed types by its fields."""

from __future__ import annotations

from pathlib import Path

from osgeo import gdal, ogr
from qgis.core import (
    QgsFillSymbol,
    QgsLineSymbol,
    QgsMapLayer,
    QgsMarkerSymbol,
    QgsPalLayerSettings,
    QgsProperty,
    QgsReadWriteContext,
    QgsRuleBasedRenderer,
    QgsTextFormat,
    QgsVectorLayer,
    QgsVectorLayerSimpleLabeling,
)
from qgis.PyQt.QtXml import QDomDocument

from .. import compat
from ..gdal_calls import check_result
from ..outputs.staged_edits import edit_staged

ANGLE, HEIGHT, ANCHOR, COLOR = "text_angle", "text_size", "text_align", "color"
# CAD's text height is that of the capitals, which is this share of a usual font's size.
_CAPITALS = 0.72
# QGIS's quadrant for each of GDAL's anchors, 1 to 12.
_QUADRANTS = "array(2, 1, 0, 5, 4, 3, 8, 7, 6, 2, 1, 0)"
_COLOR = f"coalesce({COLOR}, '#000000')"
_STYLE_COLUMNS = (
    "f_table_catalog",
    "f_table_schema",
    "f_table_name",
    "f_geometry_column",
    "styleName",
    "styleQML",
    "styleSLD",
    "description",
    "owner",
    "ui",
)


def style_drawing(layer: QgsVectorLayer) -> None:
    root = QgsRuleBasedRenderer.Rule(None)
    for symbol, kind in (
        (QgsFillSymbol.createSimple({"outline_style": "no"}), "Polygon"),
        (QgsLineSymbol.createSimple({"width": "0.2"}), "Line"),
        (QgsMarkerSymbol.createSimple({"size": "1"}), "Point"),
    ):
        for key in compat.COLOURS:
            symbol.symbolLayer(0).setDataDefinedProperty(key, QgsProperty.fromExpression(_COLOR))
        if kind == "Polygon":
            # A hatch's pattern is unknown, and a solid one would hide what lies beneath.
            symbol.setOpacity(0.4)
        if kind == "Point":
            # QGIS labels only what has a symbol.
            size = QgsProperty.fromExpression(f"if({ANGLE} IS NULL, 1, 0)")
            symbol.symbolLayer(0).setDataDefinedProperty(compat.SIZE, size)
        wanted = f"geometry_type($geometry) = '{kind}'"
        root.appendChild(QgsRuleBasedRenderer.Rule(symbol, 0, 0, wanted, kind))
    layer.setRenderer(QgsRuleBasedRenderer(root))
    layer.setLabeling(QgsVectorLayerSimpleLabeling(_labels(layer.crs().isGeographic())))
    layer.setLabelsEnabled(True)


def label_texts(layer: QgsVectorLayer) -> None:
    """Of a DXF file as QGIS opens it, which gives no text's height or angle."""
    if layer.geometryType() == compat.POINTS:
        settings = QgsPalLayerSettings()
        settings.fieldName = "Text"
        layer.setLabeling(QgsVectorLayerSimpleLabeling(settings))
        layer.setLabelsEnabled(True)


def _labels(in_degrees: bool) -> QgsPalLayerSettings:
    settings, font, keys = QgsPalLayerSettings(), QgsTextFormat(), QgsPalLayerSettings.Property
    settings.fieldName, settings.displayAll = "Text", True
    settings.placement = compat.LABEL_ON_POINT
    settings.upsidedownLabels = compat.LABEL_ANY_WAY_UP
    font.setSizeUnit(compat.GROUND_METRES if in_degrees else compat.MAP_UNITS)
    settings.setFormat(font)
    for key, expression in (
        (keys.Show, f"{ANGLE} IS NOT NULL"),
        (keys.Size, f"{HEIGHT} / {_CAPITALS}"),
        (keys.LabelRotation, f"360 - {ANGLE}"),
        (keys.OffsetQuad, f"array_get({_QUADRANTS}, {ANCHOR} - 1)"),
        (keys.Color, _COLOR),
    ):
        settings.dataDefinedProperties().setProperty(key, QgsProperty.fromExpression(expression))
    return settings


def store_drawing_style(package: Path, shown_as: str) -> None:
    """As the default of a new GeoPackage's one layer, whichever of its types is loaded."""
    edit_staged(package, shown_as, _store_style)


def _store_style(dataset: gdal.Dataset) -> None:
    drawing = dataset.GetLayer(0)
    crs = drawing.GetSpatialRef()
    qml = _qml(bool(crs and crs.IsGeographic()))
    values = ("", "", drawing.GetName(), drawing.GetGeometryColumn(), drawing.GetName(), qml)
    table = check_result(dataset.CreateLayer("layer_styles", None, ogr.wkbNone, ["FID=id"]))
    for name in _STYLE_COLUMNS:
        table.CreateField(ogr.FieldDefn(name, ogr.OFTString))
    default = ogr.FieldDefn("useAsDefault", ogr.OFTInteger)
    default.SetSubType(ogr.OFSTBoolean)
    table.CreateField(default)
    table.CreateField(ogr.FieldDefn("update_time", ogr.OFTDateTime))
    row = ogr.Feature(table.GetLayerDefn())
    for name, value in (*zip(_STYLE_COLUMNS, values), ("useAsDefault", 1)):
        row.SetField(name, value)
    table.CreateFeature(row)


def _qml(in_degrees: bool) -> str:
    model = QgsVectorLayer(f"Point?crs=EPSG:{4326 if in_degrees else 3857}", "", "memory")
    style_drawing(model)
    document, kind = QDomDocument(), QgsMapLayer.StyleCategory
    model.exportNamedStyle(document, QgsReadWriteContext(), kind.Symbology | kind.Labeling)
    root = document.documentElement()
    root.removeChild(root.firstChildElement("layerGeometryType"))
    return str(document.toString())
