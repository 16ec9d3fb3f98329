"""An input's style, for its moved copy."""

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

_KIND = QgsMapLayer.StyleCategory
# Relations and custom properties describe the input, and not its copy.
_LEFT_BEHIND = int(_KIND.Relations) | int(_KIND.CustomProperties)


def style_copied_from(original: QgsVectorLayer | None) -> Style:
    def style(layer: QgsVectorLayer) -> None:
        if original is None or sip.isdeleted(original):
            return
        document = QDomDocument()
        original.exportNamedStyle(document)
        root = document.documentElement()
        # Virtual fields have become real ones.
        root.removeChild(root.firstChildElement("expressionfields"))
        wanted = QgsMapLayer.StyleCategories(int(_KIND.AllStyleCategories) & ~_LEFT_BEHIND)
        layer.importNamedStyle(document, wanted)

    return style


def rotation_fields(layer: QgsVectorLayer | None) -> set[str]:
    """Those by which its symbols or labels are rotated."""
    if layer is None:
        return set()
    symbols = layer.renderer().symbols(QgsRenderContext()) if layer.renderer() else []
    found = [angle for symbol in symbols for angle in _angles(symbol)]
    if layer.labelsEnabled() and (labeling := layer.labeling()):
        for settings in map(labeling.settings, labeling.subProviders()):
            properties = settings.dataDefinedProperties()
            found.append(
                QgsProperty(properties.property(QgsPalLayerSettings.Property.LabelRotation))
            )
    expressions = [QgsExpression(angle.asExpression()) for angle in found if angle.isActive()]
    return {name for expression in expressions for name in expression.referencedColumns()}


def _angles(symbol: QgsSymbol) -> Iterator[QgsProperty]:
    for part in symbol.symbolLayers():
        yield QgsProperty(part.dataDefinedProperties().property(ANGLE))
        if part.subSymbol() is not None:
            yield from _angles(part.subSymbol())
