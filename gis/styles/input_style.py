"""Copies an input layer's style to its transformed copy, and finds its rotation fields."""

from __future__ import annotations

from collections.abc import Iterator

from qgis.core import (
    QgsExpression,
    QgsMapLayer,
    QgsPalLayerSettings,
    QgsProperty,
    QgsRenderContext,
    QgsSymbol,
    QgsVectorLayer,
)
from qgis.PyQt import sip
from qgis.PyQt.QtXml import QDomDocument

from ..compat import ANGLE
from .loading import Style

_Category = QgsMapLayer.StyleCategory
# Relations and custom properties describe the input, and not its copy.
_NOT_COPIED = int(_Category.Relations) | int(_Category.CustomProperties)


def style_copied_from(original: QgsVectorLayer | None) -> Style:
    """Make a style that copies another layer's symbols, labels and forms.

    Parameters
    ----------
    original : QgsVectorLayer or None
        The layer to copy from.

    Returns
    -------
    Style
        A function that does nothing if there is no such layer, or it has been deleted by then.
    """

    def style(layer: QgsVectorLayer) -> None:
        if original is None or sip.isdeleted(original):
            return
        document = QDomDocument()
        original.exportNamedStyle(document)
        root = document.documentElement()
        # The input's virtual fields are real fields in the copy, and must not be added again.
        root.removeChild(root.firstChildElement("expressionfields"))
        wanted = QgsMapLayer.StyleCategories(int(_Category.AllStyleCategories) & ~_NOT_COPIED)
        layer.importNamedStyle(document, wanted)

    return style


def rotation_fields(layer: QgsVectorLayer | None) -> set[str]:
    """Find the fields that rotate a layer's symbols or labels.

    Parameters
    ----------
    layer : QgsVectorLayer or None
        The layer, if there is one.

    Returns
    -------
    set of str
        The names of the fields that its data-defined rotations refer to.
    """
    if layer is None:
        return set()
    symbols = layer.renderer().symbols(QgsRenderContext()) if layer.renderer() else []
    angles = [angle for symbol in symbols for angle in _angle_properties(symbol)]
    if layer.labelsEnabled() and (labeling := layer.labeling()):
        for settings in map(labeling.settings, labeling.subProviders()):
            properties = settings.dataDefinedProperties()
            angles.append(
                QgsProperty(properties.property(QgsPalLayerSettings.Property.LabelRotation))
            )
    expressions = [QgsExpression(angle.asExpression()) for angle in angles if angle.isActive()]
    return {name for expression in expressions for name in expression.referencedColumns()}


def _angle_properties(symbol: QgsSymbol) -> Iterator[QgsProperty]:
    """Yield the data-defined angle of each symbol layer, including those of sub-symbols."""
    for symbol_layer in symbol.symbolLayers():
        yield QgsProperty(symbol_layer.dataDefinedProperties().property(ANGLE))
        if symbol_layer.subSymbol() is not None:
            yield from _angle_properties(symbol_layer.subSymbol())
