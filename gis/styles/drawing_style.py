"""Styles a CAD drawing that has been converted to one layer of mixed geometry types.

The conversion stores each entity's colour, and each text's angle, height and anchor, in fields.
The style reads those fields, so that the layer looks like the drawing.
"""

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

# The field with a text's angle in degrees counter-clockwise. It is NULL for other entities.
ANGLE = "text_angle"
# The field with a text's height.
HEIGHT = "text_size"
# The field with a text's anchor point, as GDAL numbers it.
ANCHOR = "text_align"
# The field with an entity's colour.
COLOR = "color"
# CAD's text height is that of the capitals, which is this share of a usual font's size.
_CAP_HEIGHT_SHARE = 0.72
# QGIS's quadrant for each of GDAL's anchors, 1 to 12.
_QUADRANTS = "array(2, 1, 0, 5, 4, 3, 8, 7, 6, 2, 1, 0)"
_COLOR_EXPRESSION = f"coalesce({COLOR}, '#000000')"
# The text columns of the table "layer_styles", in which QGIS looks for a GeoPackage's styles.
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
    """Draw a converted drawing's entities in their colours, and its texts as labels.

    Parameters
    ----------
    layer : QgsVectorLayer
        The layer, with the fields that this module names.
    """
    root = QgsRuleBasedRenderer.Rule(None)
    for symbol, kind in (
        (QgsFillSymbol.createSimple({"outline_style": "no"}), "Polygon"),
        (QgsLineSymbol.createSimple({"width": "0.2"}), "Line"),
        (QgsMarkerSymbol.createSimple({"size": "1"}), "Point"),
    ):
        for key in compat.COLOURS:
            symbol.symbolLayer(0).setDataDefinedProperty(
                key, QgsProperty.fromExpression(_COLOR_EXPRESSION)
            )
        if kind == "Polygon":
            # A hatch's pattern is unknown, and a solid one would hide what lies beneath.
            symbol.setOpacity(0.4)
        if kind == "Point":
            # QGIS labels only features that have a symbol, so a text gets a marker of size 0.
            size = QgsProperty.fromExpression(f"if({ANGLE} IS NULL, 1, 0)")
            symbol.symbolLayer(0).setDataDefinedProperty(compat.SIZE, size)
        condition = f"geometry_type($geometry) = '{kind}'"
        root.appendChild(QgsRuleBasedRenderer.Rule(symbol, 0, 0, condition, kind))
    layer.setRenderer(QgsRuleBasedRenderer(root))
    layer.setLabeling(
        QgsVectorLayerSimpleLabeling(_text_label_settings(layer.crs().isGeographic()))
    )
    layer.setLabelsEnabled(True)


def label_texts(layer: QgsVectorLayer) -> None:
    """Label the texts of a DXF file that QGIS has opened directly.

    Such a layer has no fields for a text's height or angle, so the labels are plain.

    Parameters
    ----------
    layer : QgsVectorLayer
        One of the file's layers. Only the layer of points is changed.
    """
    if layer.geometryType() == compat.POINTS:
        settings = QgsPalLayerSettings()
        settings.fieldName = "Text"
        layer.setLabeling(QgsVectorLayerSimpleLabeling(settings))
        layer.setLabelsEnabled(True)


def _text_label_settings(in_degrees: bool) -> QgsPalLayerSettings:
    """Return label settings that give each text its size, angle, anchor and colour."""
    settings, font, keys = QgsPalLayerSettings(), QgsTextFormat(), QgsPalLayerSettings.Property
    settings.fieldName, settings.displayAll = "Text", True
    settings.placement = compat.LABEL_ON_POINT
    settings.upsidedownLabels = compat.LABEL_ANY_WAY_UP
    font.setSizeUnit(compat.GROUND_METRES if in_degrees else compat.MAP_UNITS)
    settings.setFormat(font)
    for key, expression in (
        (keys.Show, f"{ANGLE} IS NOT NULL"),
        (keys.Size, f"{HEIGHT} / {_CAP_HEIGHT_SHARE}"),
        (keys.LabelRotation, f"360 - {ANGLE}"),
        (keys.OffsetQuad, f"array_get({_QUADRANTS}, {ANCHOR} - 1)"),
        (keys.Color, _COLOR_EXPRESSION),
    ):
        settings.dataDefinedProperties().setProperty(key, QgsProperty.fromExpression(expression))
    return settings


def store_drawing_style(package: Path, shown_as: str) -> None:
    """Store the style in a new GeoPackage, as the default of its one layer.

    It then applies whichever of the layer's geometry types is loaded.

    Parameters
    ----------
    package : Path
        The staged GeoPackage.
    shown_as : str
        The output's name in error messages.
    """
    edit_staged(package, shown_as, _store_style)


def _store_style(dataset: gdal.Dataset) -> None:
    """Create the table "layer_styles", with the drawing's style as its only row."""
    drawing = dataset.GetLayer(0)
    crs = drawing.GetSpatialRef()
    qml = _style_as_qml(bool(crs and crs.IsGeographic()))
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


def _style_as_qml(in_degrees: bool) -> str:
    """Return the style as QML that is not tied to one geometry type."""
    template = QgsVectorLayer(f"Point?crs=EPSG:{4326 if in_degrees else 3857}", "", "memory")
    style_drawing(template)
    document, kind = QDomDocument(), QgsMapLayer.StyleCategory
    template.exportNamedStyle(document, QgsReadWriteContext(), kind.Symbology | kind.Labeling)
    root = document.documentElement()
    root.removeChild(root.firstChildElement("layerGeometryType"))
    return str(document.toString())
