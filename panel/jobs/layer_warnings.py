"""Warns of layers whose coordinates the panel should not take as plane coordinates."""

from __future__ import annotations

from collections.abc import Sequence

from qgis.core import QgsMapLayer, QgsRectangle

from ...gis.crs.systems import is_defined
from ...gis.messages.language import quoted, tr
from ...gis.messages.terms import format_list

_GLOBE = QgsRectangle(-180, -90, 360, 90)
# A layer that spans more than this is taken to hold site coordinates under a wrong CRS.
_SITE_DEGREES = 2.0


def layer_warnings(layers: Sequence[QgsMapLayer]) -> list[str]:
    """Check whether any of the layers to move is really in degrees.

    Parameters
    ----------
    layers : Sequence[QgsMapLayer]
        The layers to move.

    Returns
    -------
    list[str]
        A warning that names such layers, or no warning.
    """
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
