"""The look of residuals, arrows and adjusted points. Shapes differ as well as colours."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from qgis.core import (
    QgsCategorizedSymbolRenderer,
    QgsEllipseSymbolLayer,
    QgsFeatureRequest,
    QgsLineSymbol,
    QgsMarkerLineSymbolLayer,
    QgsMarkerSymbol,
    QgsPalLayerSettings,
    QgsProperty,
    QgsRendererCategory,
    QgsSingleSymbolRenderer,
    QgsSymbol,
    QgsTextFormat,
    QgsVectorLayer,
    QgsVectorLayerSimpleLabeling,
)
from qgis.PyQt.QtGui import QColor

from .. import compat
from ..messages.language import mark, tr
from ..messages.terms import ROLE_NAMES


@dataclass(frozen=True)
class PointStyle:
    label: str
    colour: str
    shape: str
    filled: bool = True
    line: str = "solid"


POINT_STYLES = {
    "control": PointStyle(ROLE_NAMES["control"], "#0b5fa5", "circle"),
    "suspect": PointStyle(mark("Suspect"), "#c8401a", "triangle"),
    "check": PointStyle(ROLE_NAMES["check"], "#14805e", "square", False, "dash"),
    "failed": PointStyle(mark("Failed check point"), "#c8401a", "square", True, "dash"),
    "rejected": PointStyle(ROLE_NAMES["rejected"], "#8e1b4f", "cross2", False, "dot"),
    "excluded": PointStyle(ROLE_NAMES["excluded"], "#6b7680", "diamond", False, "dot"),
}
_STATE = (
    """CASE WHEN "outlier" AND "role" = 'control' THEN 'suspect' """
    """WHEN "outlier" AND "role" = 'check' THEN 'failed' ELSE "role" END"""
)


def point_state(role: str, outlier: bool) -> str:
    """A key of LOOKS."""
    return {"control": "suspect", "check": "failed"}.get(role, role) if outlier else role


def _by_state(layer: QgsVectorLayer, symbol: Callable[[str, PointStyle], QgsSymbol]) -> None:
    """The legend lists only what occurs."""
    request = QgsFeatureRequest().setFlags(compat.NO_GEOMETRY)
    request.setSubsetOfAttributes(["role", "outlier"], layer.fields())
    present = {point_state(row["role"], bool(row["outlier"])) for row in layer.getFeatures(request)}
    categories = [
        QgsRendererCategory(state, symbol(state, look), tr(look.label))
        for state, look in POINT_STYLES.items()
        if state in present
    ]
    layer.setRenderer(QgsCategorizedSymbolRenderer(_STATE, categories))


def label_by_id(layer: QgsVectorLayer, only_if: str = "") -> None:
    if layer.fields().lookupField("id") < 0:
        return
    settings = _labels(f'CASE WHEN {only_if} THEN "id" END' if only_if else "id")
    settings.isExpression, settings.dist = bool(only_if), 2.2
    _label(layer, settings)


def _labels(field: str) -> QgsPalLayerSettings:
    text = QgsTextFormat()
    text.setSize(9)
    halo = text.buffer()
    halo.setEnabled(True)
    halo.setColor(QColor("white"))
    text.setBuffer(halo)
    settings = QgsPalLayerSettings()
    settings.fieldName = field
    settings.setFormat(text)
    return settings


def _label(layer: QgsVectorLayer, settings: QgsPalLayerSettings) -> None:
    layer.setLabeling(QgsVectorLayerSimpleLabeling(settings))
    layer.setLabelsEnabled(True)


def style_residuals(layer: QgsVectorLayer) -> None:
    def marker(state: str, look: PointStyle) -> QgsSymbol:
        properties = {
            "name": look.shape,
            "size": "2.4" if state == "control" else "4" if state == "suspect" else "3",
            "color": look.colour if look.filled else "white",
            "outline_color": "white" if look.filled else look.colour,
            "outline_width": "0.2" if look.filled else "0.6",
        }
        return QgsMarkerSymbol.createSimple(properties)

    _by_state(layer, marker)
    label_by_id(layer)


def style_arrows(layer: QgsVectorLayer, factor: float) -> None:
    """An arrow that was shortened is labelled with its own factor."""

    def arrow(_state: str, look: PointStyle) -> QgsSymbol:
        line = {"line_color": look.colour, "line_width": "0.5", "line_style": look.line}
        symbol = QgsLineSymbol.createSimple({**line, "capstyle": "flat"})
        tip = {"name": "filled_arrowhead", "size": "4", "color": look.colour, "outline_style": "no"}
        head = QgsMarkerLineSymbolLayer.create(
            {"placement": "lastvertex", "placements": "LastVertex"}
        )
        head.setSubSymbol(QgsMarkerSymbol.createSimple(tip))
        symbol.appendSymbolLayer(head)
        return symbol

    _by_state(layer, arrow)
    settings = _labels(f"""CASE WHEN "factor" < {0.999 * factor!r} THEN '×' || "factor" END""")
    settings.isExpression, settings.placement = True, compat.LABEL_LEVEL
    _label(layer, settings)


def style_adjusted_points(
    layer: QgsVectorLayer, factor: float, in_metres: bool, with_residuals: bool
) -> None:
    properties = {"symbol_name": "circle", "color": "11,95,165,40", "outline_color": "#0b5fa5"}
    ellipse = QgsEllipseSymbolLayer.create({**properties, "outline_width": "0.3"})
    unit = compat.GROUND_METRES if in_metres else compat.MAP_UNITS
    ellipse.setSymbolWidthUnit(unit)
    ellipse.setSymbolHeightUnit(unit)
    for key, expression in (
        (compat.HEIGHT, f'"ell_major" * {2 * factor!r}'),
        (compat.WIDTH, f'"ell_minor" * {2 * factor!r}'),
        (compat.ANGLE, '"ell_dir"'),
    ):
        ellipse.setDataDefinedProperty(key, QgsProperty.fromExpression(expression))
    symbol = QgsMarkerSymbol.createSimple(
        {"color": "#1c2733", "size": "1.2", "outline_style": "no"}
    )
    symbol.insertSymbolLayer(0, ellipse)
    layer.setRenderer(QgsSingleSymbolRenderer(symbol))
    # The residual layer labels the common points.
    label_by_id(layer, "origin <> 'both'" if with_residuals else "")


def style_outline(layer: QgsVectorLayer) -> None:
    """For a fitted shape's lines."""
    line = {"line_color": POINT_STYLES["control"].colour, "line_width": "0.35"}
    layer.setRenderer(QgsSingleSymbolRenderer(QgsLineSymbol.createSimple(line)))
