"""Snapping that the project's settings have no say in."""

from __future__ import annotations

from collections.abc import Callable, Collection

from qgis.core import (
    QgsMapSettings,
    QgsPointLocator,
    QgsPointXY,
    QgsSnappingConfig,
    QgsSnappingUtils,
    QgsVectorLayer,
)
from qgis.gui import QgsMapCanvas

from ...gis import compat

_REACH_PIXELS = 12


class Snapper:
    """To the vertices of a canvas's visible layers, but for those whose IDs are `ignored`."""

    def __init__(self, canvas: QgsMapCanvas, ignored: Callable[[], Collection[str]]) -> None:
        self._canvas, self._ignored = canvas, ignored
        self._utils = QgsSnappingUtils(None, False)
        self._systems: list[object] = []
        self._config = QgsSnappingConfig()
        self._config.setEnabled(True)
        self._config.setMode(compat.SNAP_ALL_LAYERS)
        self._config.setTypeFlag(compat.SNAP_VERTICES)
        self._config.setTolerance(_REACH_PIXELS)
        self._config.setUnits(compat.SNAP_PIXELS)

    def forget(self) -> None:
        """Call it before a layer is deleted."""
        self._utils.clearAllLocators()

    def snap(self, point: QgsPointXY, wait: bool) -> QgsPointLocator.Match:
        """Without `wait`, a layer whose index is still being built is passed over."""
        self._follow_canvas()
        # Where lines cross counts only if no vertex is near: a grid's crosses have none.
        for crossings in (False, True):
            self._config.setIntersectionSnapping(crossings)
            self._utils.setConfig(self._config)
            match = self._utils.snapToMap(point, None, not wait)
            if match.isValid():
                break
        return match

    def _follow_canvas(self) -> None:
        settings, ignored = QgsMapSettings(self._canvas.mapSettings()), self._ignored()
        layers = [
            layer
            for layer in settings.layers()
            if isinstance(layer, QgsVectorLayer) and layer.isValid() and layer.isSpatial()
            if layer.id() not in ignored
        ]
        # An index holds reprojected coordinates, and does not notice when they are outdated.
        systems = [settings.transformContext(), *((each.id(), each.crs()) for each in layers)]
        if systems != self._systems:
            self._systems = systems
            self.forget()
        settings.setLayers([each for each in layers if each.isInScaleRange(settings.scale())])
        self._utils.setMapSettings(settings)
