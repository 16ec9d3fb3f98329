"""The symbols and labels of residuals, residual arrows, adjusted points and fitted shapes.

The report's plots and the panel draw points from the same table. Each state of a point has its
own marker, so that it can be recognised without its colour.
"""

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
    """How a point and its residual arrow are drawn.

    Attributes
    ----------
    label : str
        The untranslated text for the legend.
    colour : str
        The colour, as #rrggbb.
    shape : str
        The name of QGIS's marker shape.
    filled : bool
        Whether the marker is filled with the colour, or only outlined.
    line : str
        The name of QGIS's line style, for the arrow.
    """

    label: str
    colour: str
    shape: str
    filled: bool = True
    line: str = "solid"


# The style of each state that `point_state` returns, in the order of the legend.
POINT_STYLES = {
    "control": PointStyle(ROLE_NAMES["control"], "#0b5fa5", "circle"),
    "suspect": PointStyle(mark("Suspect"), "#c8401a", "triangle"),
    "check": PointStyle(ROLE_NAMES["check"], "#14805e", "square", filled=False, line="dash"),
    "failed": PointStyle(mark("Failed check point"), "#c8401a", "square", line="dash"),
    "rejected": PointStyle(ROLE_NAMES["rejected"], "#8e1b4f", "cross2", filled=False, line="dot"),
    "excluded": PointStyle(ROLE_NAMES["excluded"], "#6b7680", "diamond", filled=False, line="dot"),
}
# The markers' sizes in millimetres, for the states that do not have the usual size of 3.
_MARKER_SIZES = {"control": "2.4", "suspect": "4"}
# An arrow counts as shortened if its factor is below this share of the layer's. The margin
# allows for formats that round the stored factor.
_SHORTENED_SHARE = 0.999
# The function `point_state` as a QGIS expression.
_STATE_EXPRESSION = (
    """CASE WHEN "outlier" AND "role" = 'control' THEN 'suspect' """
    """WHEN "outlier" AND "role" = 'check' THEN 'failed' ELSE "role" END"""
)


def point_state(role: str, outlier: bool) -> str:
    """Combine a point's role and the outcome of its test into the state that is drawn.

    Parameters
    ----------
    role : {"control", "check", "rejected", "excluded"}
        The point's role in the fit.
    outlier : bool
        Whether it failed its test.

    Returns
    -------
    str
        A key of `POINT_STYLES`.
    """
    return {"control": "suspect", "check": "failed"}.get(role, role) if outlier else role


def _categorise_by_state(
    layer: QgsVectorLayer, symbol: Callable[[str, PointStyle], QgsSymbol]
) -> None:
    """Give the layer a symbol for each state that occurs in it, so that the legend stays short."""
    request = QgsFeatureRequest().setFlags(compat.NO_GEOMETRY)
    request.setSubsetOfAttributes(["role", "outlier"], layer.fields())
    present = {point_state(row["role"], bool(row["outlier"])) for row in layer.getFeatures(request)}
    categories = [
        QgsRendererCategory(state, symbol(state, style), tr(style.label))
        for state, style in POINT_STYLES.items()
        if state in present
    ]
    layer.setRenderer(QgsCategorizedSymbolRenderer(_STATE_EXPRESSION, categories))


def label_by_id(layer: QgsVectorLayer, only_if: str = "") -> None:
    """Label a layer's features with their field "id", if it has one.

    Parameters
    ----------
    layer : QgsVectorLayer
        The layer to label.
    only_if : str
        A QGIS expression that selects the features to label, or "" for all.
    """
    if layer.fields().lookupField("id") < 0:
        return
    settings = _label_settings(f'CASE WHEN {only_if} THEN "id" END' if only_if else "id")
    settings.isExpression, settings.dist = bool(only_if), 2.2
    _enable_labels(layer, settings)


def _label_settings(field: str) -> QgsPalLayerSettings:
    """Return the settings for small labels with a white halo, from a field or an expression."""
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


def _enable_labels(layer: QgsVectorLayer, settings: QgsPalLayerSettings) -> None:
    """Switch a layer's labels on, with these settings."""
    layer.setLabeling(QgsVectorLayerSimpleLabeling(settings))
    layer.setLabelsEnabled(True)


def style_residuals(layer: QgsVectorLayer) -> None:
    """Draw the residual points by their state, and label them with their IDs.

    Parameters
    ----------
    layer : QgsVectorLayer
        The residual layer.
    """

    def marker(state: str, style: PointStyle) -> QgsSymbol:
        properties = {
            "name": style.shape,
            "size": _MARKER_SIZES.get(state, "3"),
            "color": style.colour if style.filled else "white",
            "outline_color": "white" if style.filled else style.colour,
            "outline_width": "0.2" if style.filled else "0.6",
        }
        return QgsMarkerSymbol.createSimple(properties)

    _categorise_by_state(layer, marker)
    label_by_id(layer)


def style_arrows(layer: QgsVectorLayer, factor: float) -> None:
    """Draw the residual arrows by their state, and label shortened ones with their factor.

    Parameters
    ----------
    layer : QgsVectorLayer
        The arrow layer.
    factor : float
        The exaggeration of the arrows that were not shortened.
    """

    def arrow(_state: str, style: PointStyle) -> QgsSymbol:
        line = {"line_color": style.colour, "line_width": "0.5", "line_style": style.line}
        symbol = QgsLineSymbol.createSimple({**line, "capstyle": "flat"})
        tip = {
            "name": "filled_arrowhead",
            "size": "4",
            "color": style.colour,
            "outline_style": "no",
        }
        head = QgsMarkerLineSymbolLayer.create(
            {"placement": "lastvertex", "placements": "LastVertex"}
        )
        head.setSubSymbol(QgsMarkerSymbol.createSimple(tip))
        symbol.appendSymbolLayer(head)
        return symbol

    _categorise_by_state(layer, arrow)
    limit = _SHORTENED_SHARE * factor
    settings = _label_settings(f"""CASE WHEN "factor" < {limit!r} THEN '×' || "factor" END""")
    settings.isExpression, settings.placement = True, compat.LABEL_LEVEL
    _enable_labels(layer, settings)


def style_adjusted_points(
    layer: QgsVectorLayer, factor: float, in_metres: bool, with_residuals: bool
) -> None:
    """Draw the adjusted points with their exaggerated error ellipses.

    Parameters
    ----------
    layer : QgsVectorLayer
        The layer of adjusted points.
    factor : float
        The exaggeration of the ellipses.
    in_metres : bool
        Whether the semi-axes are in metres instead of map units.
    with_residuals : bool
        Whether the residual layer is loaded too. It labels the paired points, so only the others
        are labelled here.
    """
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
    label_by_id(layer, "origin <> 'both'" if with_residuals else "")


def style_outline(layer: QgsVectorLayer) -> None:
    """Draw the outline of a fitted shape as a thin line.

    Parameters
    ----------
    layer : QgsVectorLayer
        The layer of lines.
    """
    line = {"line_color": POINT_STYLES["control"].colour, "line_width": "0.35"}
    layer.setRenderer(QgsSingleSymbolRenderer(QgsLineSymbol.createSimple(line)))
