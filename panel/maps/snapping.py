"""Snapping that the project's settings have no say in.

QgsSnappingUtils builds its indexes in tasks, and can then wait for ever for one that QGIS's task
manager has lost. So every index here is built on the spot, and the pointer waits for no large one.
"""

from __future__ import annotations

import itertools
from collections.abc import Callable, Collection, Iterator
from typing import Any

from qgis.core import (
    QgsGeometryUtils,
    QgsMapLayer,
    QgsPoint,
    QgsPointLocator,
    QgsPointXY,
    QgsRectangle,
    QgsRenderContext,
    QgsRuleBasedRenderer,
    QgsVectorLayer,
)
from qgis.gui import QgsMapCanvas

from ...gis import compat

_REACH_PIXELS = 12
# Features: a layer that is indexed in a moment, and the most that are read around the pointer.
_SMALL, _NEAR_POINTER, _NEAR_CLICK = 10_000, 1_000, 100_000
# Among more edges, nobody can aim at a crossing.
_MAX_EDGES = 40


class Snapper:
    """To the vertices of a canvas's visible layers, but for the `ignored` ones."""

    def __init__(
        self, canvas: QgsMapCanvas, ignored: Callable[[], Collection[QgsMapLayer]]
    ) -> None:
        self._canvas, self._ignored = canvas, ignored
        self._whole: dict[str, tuple[Any, QgsPointLocator]] = {}

    def forget(self) -> None:
        """Call it before a layer is deleted."""
        self._whole.clear()

    def snap(self, point: QgsPointXY, wait: bool) -> QgsPointLocator.Match:
        """Without `wait`, a layer that would take long to search is passed over."""
        reach = _REACH_PIXELS * self._canvas.mapUnitsPerPixel()
        x, y = point.x(), point.y()
        box = QgsRectangle(x - reach, y - reach, x + reach, y + reach)
        locators = list(self._locators(box, wait))
        found = [match for e in locators if (match := e.nearestVertex(point, reach)).isValid()]
        # Where lines cross counts only if no vertex is near: a grid's crosses have none.
        found = found or list(_crossings(locators, box))
        near = (match for match in found if match.distance() <= reach)
        return min(near, key=QgsPointLocator.Match.distance, default=QgsPointLocator.Match())

    def _locators(self, box: QgsRectangle, wait: bool) -> Iterator[QgsPointLocator]:
        settings, ignored = self._canvas.mapSettings(), self._ignored()
        for layer in settings.layers():
            usable = isinstance(layer, QgsVectorLayer) and layer.isValid() and layer.isSpatial()
            if not usable or layer in ignored or not layer.isInScaleRange(settings.scale()):
                continue
            is_small, own_index = 0 <= layer.featureCount() <= _SMALL, layer.hasSpatialIndex()
            if is_small or own_index == compat.NO_SPATIAL_INDEX:
                locator = self._of_whole(layer)
                if wait or is_small or locator.hasIndex():
                    yield locator
            elif wait or own_index == compat.SPATIAL_INDEX:
                locator = self._new(layer, box)
                if locator.init(_NEAR_CLICK if wait else _NEAR_POINTER):
                    yield locator

    def _of_whole(self, layer: QgsVectorLayer) -> QgsPointLocator:
        """An index follows edits and styles by itself, but not what it is made anew for here."""
        settings = self._canvas.mapSettings()
        systems = (layer.crs(), settings.destinationCrs(), settings.transformContext())
        basis = (layer.source(), *systems, _rules_at(layer, settings.scale()))
        if layer.id() not in self._whole or self._whole[layer.id()][0] != basis:
            self._whole[layer.id()] = basis, self._new(layer, None)
        return self._whole[layer.id()][1]

    def _new(self, layer: QgsVectorLayer, box: QgsRectangle | None) -> QgsPointLocator:
        settings = self._canvas.mapSettings()
        locator = QgsPointLocator(
            layer, settings.destinationCrs(), settings.transformContext(), box
        )
        # So that it leaves out the features that the style hides.
        locator.setRenderContext(QgsRenderContext.fromMapSettings(settings))
        return locator


def _rules_at(layer: QgsVectorLayer, scale: float) -> list[bool]:
    if not isinstance(renderer := layer.renderer(), QgsRuleBasedRenderer):
        return []
    return [rule.isScaleOK(scale) for rule in renderer.rootRule().descendants()]


def _crossings(
    locators: list[QgsPointLocator], box: QgsRectangle
) -> Iterator[QgsPointLocator.Match]:
    matches = [match for locator in locators for match in locator.edgesInRect(box)]
    if len(matches) > _MAX_EDGES:
        return
    edges = [list(map(QgsPoint, match.edgePoints())) for match in matches]
    for first, second in itertools.combinations(edges, 2):
        crosses, place, _ = QgsGeometryUtils.segmentIntersection(*first, *second)
        if crosses:
            point = QgsPointXY(place)
            distance = point.distance(box.center())
            yield QgsPointLocator.Match(QgsPointLocator.Type.Vertex, None, 0, distance, point)
