"""Snapping that the project's settings have no say in."""

from __future__ import annotations

from collections.abc import Callable, Collection

from qgis.core import (
    QgsMapLayer,
    QgsMapSettings,
    QgsPointLocator,
    QgsPointXY,
    QgsRuleBasedRenderer,
    QgsSnappingConfig,
    QgsSnappingUtils,
    QgsVectorLayer,
)
from qgis.gui import QgsMapCanvas

from ...gis import compat

_REACH_PIXELS = 12
# Among more edges, nobody can aim at a crossing, and finding them all takes seconds.
_MAX_EDGES = 40


class _FewEdges(QgsPointLocator.MatchFilter):
    count = 0

    def acceptMatch(self, match: QgsPointLocator.Match) -> bool:
        self.count += match.hasEdge()
        return self.count <= _MAX_EDGES


class Snapper:
    """To the vertices of a canvas's visible layers, but for the `ignored` ones."""

    def __init__(
        self, canvas: QgsMapCanvas, ignored: Callable[[], Collection[QgsMapLayer]]
    ) -> None:
        self._canvas, self._ignored = canvas, ignored
        self._utils = QgsSnappingUtils(None, False)
        self._basis: object = None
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
        if (vertex := self._match(point, wait, None)).isValid():
            return vertex
        # Where lines cross counts only if no vertex is near: a grid's crosses have none.
        edges = _FewEdges()
        crossing = self._match(point, wait, edges)
        return crossing if edges.count <= _MAX_EDGES else vertex

    def _match(
        self, point: QgsPointXY, wait: bool, edges: _FewEdges | None
    ) -> QgsPointLocator.Match:
        self._config.setIntersectionSnapping(edges is not None)
        self._utils.setConfig(self._config)
        return self._utils.snapToMap(point, edges, not wait)

    def _follow_canvas(self) -> None:
        settings, ignored = QgsMapSettings(self._canvas.mapSettings()), self._ignored()
        layers = [
            layer
            for layer in settings.layers()
            if isinstance(layer, QgsVectorLayer) and layer.isValid() and layer.isSpatial()
            if layer not in ignored
        ]
        # An index holds the visible features, reprojected, and does not notice a change in that.
        basis = [(each.id(), each.crs(), _rules_at(each, settings.scale())) for each in layers]
        if (basis, settings.transformContext()) != self._basis:
            self._basis = basis, settings.transformContext()
            self.forget()
        settings.setLayers([each for each in layers if each.isInScaleRange(settings.scale())])
        self._utils.setMapSettings(settings)


def _rules_at(layer: QgsVectorLayer, scale: float) -> list[bool]:
    if not isinstance(renderer := layer.renderer(), QgsRuleBasedRenderer):
        return []
    return [rule.isScaleOK(scale) for rule in renderer.rootRule().descendants()]
