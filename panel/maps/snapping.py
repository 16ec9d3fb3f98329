"""Snaps to vertices and crossings, independently of the project's snapping settings.

QgsSnappingUtils is not used. It builds its indexes in tasks, and can then wait for ever for one
that QGIS's task manager has lost. Here every index is built at once, and a large one only for a
click, so that moving the pointer never stalls.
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

_SNAP_RADIUS_PIXELS = 12
# A layer with at most this many features is indexed too quickly for the user to notice.
_SMALL_LAYER = 10_000
# At most this many features of a larger layer are read around the pointer while it moves.
_MAX_NEAR_POINTER = 1_000
# At most this many are read around a click, for which the user can wait a moment.
_MAX_NEAR_CLICK = 100_000
# With more edges than this near the pointer, nobody can aim at one of their crossings.
_MAX_EDGES = 40


class Snapper:
    """Snaps to the visible vector layers of one canvas.

    Parameters
    ----------
    canvas : QgsMapCanvas
        The source view or the main map.
    ignored : callable
        Returns the layers that must not be snapped to.
    """

    def __init__(
        self, canvas: QgsMapCanvas, ignored: Callable[[], Collection[QgsMapLayer]]
    ) -> None:
        self._canvas, self._ignored = canvas, ignored
        self._layer_indexes: dict[str, tuple[Any, QgsPointLocator]] = {}

    def forget(self) -> None:
        """Drop all indexes. This must be called before an indexed layer is deleted."""
        self._layer_indexes.clear()

    def snap(self, point: QgsPointXY, wait: bool) -> QgsPointLocator.Match:
        """Find the nearest vertex within a few pixels, or else the nearest crossing of two lines.

        Parameters
        ----------
        point : QgsPointXY
            The pointer's position, in the canvas's CRS.
        wait : bool
            Whether to search even those layers for which that takes long.

        Returns
        -------
        QgsPointLocator.Match
            The match, which is invalid if nothing is near.
        """
        radius = _SNAP_RADIUS_PIXELS * self._canvas.mapUnitsPerPixel()
        x, y = point.x(), point.y()
        box = QgsRectangle(x - radius, y - radius, x + radius, y + radius)
        locators = list(self._locators(box, wait))
        found = [match for e in locators if (match := e.nearestVertex(point, radius)).isValid()]
        # The lines of a map grid cross without a vertex, so crossings are the second choice.
        found = found or list(_crossings(locators, box))
        near = (match for match in found if match.distance() <= radius)
        return min(near, key=QgsPointLocator.Match.distance, default=QgsPointLocator.Match())

    def _locators(self, box: QgsRectangle, wait: bool) -> Iterator[QgsPointLocator]:
        """Yield an index for each layer: of the whole layer, or of its features in `box`."""
        settings, ignored = self._canvas.mapSettings(), self._ignored()
        for layer in settings.layers():
            usable = isinstance(layer, QgsVectorLayer) and layer.isValid() and layer.isSpatial()
            if not usable or layer in ignored or not layer.isInScaleRange(settings.scale()):
                continue
            is_small, own_index = 0 <= layer.featureCount() <= _SMALL_LAYER, layer.hasSpatialIndex()
            if is_small or own_index == compat.NO_SPATIAL_INDEX:
                locator = self._whole_layer_locator(layer)
                if wait or is_small or locator.hasIndex():
                    yield locator
            elif wait or own_index == compat.SPATIAL_INDEX:
                locator = self._new_locator(layer, box)
                if locator.init(_MAX_NEAR_CLICK if wait else _MAX_NEAR_POINTER):
                    yield locator

    def _whole_layer_locator(self, layer: QgsVectorLayer) -> QgsPointLocator:
        """Return the cached index of a whole layer.

        An index follows edits and styles by itself. It is built again if the data source, a CRS or
        the scale-dependent rules have changed.
        """
        settings = self._canvas.mapSettings()
        systems = (layer.crs(), settings.destinationCrs(), settings.transformContext())
        basis = (layer.source(), *systems, _rules_at(layer, settings.scale()))
        if layer.id() not in self._layer_indexes or self._layer_indexes[layer.id()][0] != basis:
            self._layer_indexes[layer.id()] = basis, self._new_locator(layer, None)
        return self._layer_indexes[layer.id()][1]

    def _new_locator(self, layer: QgsVectorLayer, box: QgsRectangle | None) -> QgsPointLocator:
        settings = self._canvas.mapSettings()
        locator = QgsPointLocator(
            layer, settings.destinationCrs(), settings.transformContext(), box
        )
        # With a render context, the locator leaves out the features that the style hides.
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
        crosses, crossing, _ = QgsGeometryUtils.segmentIntersection(*first, *second)
        if crosses:
            point = QgsPointXY(crossing)
            distance = point.distance(box.center())
            yield QgsPointLocator.Match(QgsPointLocator.Type.Vertex, None, 0, distance, point)
