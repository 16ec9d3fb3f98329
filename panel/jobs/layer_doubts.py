"""What taking the layers in their raw coordinates may get wrong."""

from __future__ import annotations

from collections.abc import Sequence

from qgis.core import QgsMapLayer, QgsRectangle

from ...gis.crs.systems import is_defined
from ...gis.messages.language import quoted, tr
from ...gis.messages.terms import format_list

_GLOBE = QgsRectangle(-180, -90, 360, 90)
# Site coordinates that only claim to be degrees span more than this.
_SITE_DEGREES = 2.0


def layer_doubts(layers: Sequence[QgsMapLayer]) -> list[str]:
    names = [quoted(layer.name()) for layer in layers if _is_in_degrees(layer)]
    if not names:
        return []
    message = tr(
        "These layers seem truly to be in degrees, which the panel takes as they stand: {layers}. "
        "Reproject them first, or their shape will be distorted.",
        layers=format_list(names),
    )
    return [message]


def _is_in_degrees(layer: QgsMapLayer) -> bool:
    if not (layer.crs().isGeographic() and is_defined(layer.crs())):
        return False
    box = layer.extent()
    return _GLOBE.contains(box) and 0 < max(box.width(), box.height()) < _SITE_DEGREES
