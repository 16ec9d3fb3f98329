"""Which part of the raw layers a map shows, and where on it each piece of that lands.

The layers are drawn unmoved, turned and scaled to suit the map. That image is then laid over a
mesh whose nodes have gone the very way of Apply, distributed residuals and reprojection included.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsMapSettings,
    QgsProcessingException,
    QgsRectangle,
)
from qgis.PyQt.QtCore import QPointF, QRectF, QSize, Qt
from qgis.PyQt.QtGui import QColor, QImage, QPainter, QPolygonF, QTransform

from ...core.base.arrays import Array
from ...gis.crs.systems import System
from ...gis.moving.move_settings import MoveSettings
from ...gis.moving.mover import Mover
from ..jobs.coordinates import converted, quiet_log, with_no_height
from .canvas_item import to_pixels
from .raw_layers import raw_crs

_CELLS, _ROUNDS = 24, 5
# In pixels: room for symbols and distortion, and a bend that nobody sees.
_MARGIN, _UNSEEN = 48, 0.2
# The image's sides are at most so many times the map's longer one.
_LARGEST = 2
_STEP_OF_EXTENT = 1e-4
# From (n, 2) raw coordinates to (n, 2) pixels of the map.
Way = Callable[[Array], Array]


@dataclass(frozen=True, eq=False)
class Placement:
    """`raw` is how to draw the layers. `nodes` (k, k, 2) in that image go to the map's `places`."""

    raw: QgsMapSettings
    view: QgsMapSettings
    nodes: Array
    places: Array

    def laid_out(self, drawn: QImage) -> QImage:
        """An image of the size of the map."""
        ratio = self.view.devicePixelRatio()
        image = QImage(self.view.outputSize() * ratio, QImage.Format.Format_ARGB32_Premultiplied)
        image.setDevicePixelRatio(ratio)
        image.fill(Qt.GlobalColor.transparent)
        painter = QPainter(image)
        painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
        # The cells overlap, so as to leave no seams.
        painter.setCompositionMode(QPainter.CompositionMode.CompositionMode_Source)
        for cell, way in self._cells():
            painter.setTransform(way)
            part = QRectF(cell.topLeft() * ratio, cell.bottomRight() * ratio)
            painter.drawImage(cell, drawn, part)
        painter.end()
        return image

    def _cells(self) -> Iterator[tuple[QRectF, QTransform]]:
        for row, column in np.ndindex(len(self.nodes) - 1, len(self.nodes) - 1):
            corners = ([row, row, row + 1, row + 1], [column, column + 1, column + 1, column])
            before, after = (
                QPolygonF([QPointF(*point) for point in mesh[corners].tolist()])
                for mesh in (self.nodes, self.places)
            )
            if QTransform.quadToQuad(before, after, way := QTransform()):
                yield before.boundingRect().adjusted(-1, -1, 1, 1), way


def placement(move: MoveSettings, extent: QgsRectangle, view: QgsMapSettings) -> Placement | None:
    """Of layers that fill `extent`. None if they are out of sight, or the map has no such place."""
    mover = Mover(quiet_log(), move, "", QgsCoordinateReferenceSystem(), QgsRectangle())
    shown, shifts = System.of(view.destinationCrs()), view.transformContext()

    def way(points: Array) -> Array:
        moved = mover(with_no_height(points))[:, :2]
        return to_pixels(view.mapToPixel(), converted(moved, mover.output, shown, shifts))

    box = np.array([(extent.xMinimum(), extent.yMinimum()), (extent.xMaximum(), extent.yMaximum())])
    try:
        return _placement(way, box, QgsMapSettings(view))
    except (QgsProcessingException, np.linalg.LinAlgError):
        return None


def _placement(way: Way, box: Array, view: QgsMapSettings) -> Placement | None:
    size = np.array([view.outputSize().width(), view.outputSize().height()], dtype=float)
    anchor, place, slopes = _nearest(way, box, size / 2)
    scale = math.sqrt(abs(np.linalg.det(slopes)))
    if not 0 < scale < math.inf:
        return None
    # The nearest turn, between a plane whose y is up and pixels whose y is down.
    turn = math.atan2(slopes[0, 1] + slopes[1, 0], slopes[0, 0] - slopes[1, 1])
    turn *= np.linalg.det(slopes) < 0
    cos, sin = math.cos(turn), math.sin(turn)
    to_image = scale * np.array([[cos, sin], [sin, -cos]])
    to_map = slopes @ np.linalg.inv(to_image)
    # From here on in the image's pixels, counted as the map's at the anchor.
    seen = (_corners(np.array([(0, 0), size])) - place) @ np.linalg.inv(to_map).T + place
    filled = (_corners(box) - anchor) @ to_image.T + place
    reach = _LARGEST * size.max() / 2
    low = np.max([seen.min(axis=0), filled.min(axis=0) - _MARGIN, seen.mean(axis=0) - reach], 0)
    high = np.min([seen.max(axis=0), filled.max(axis=0) + _MARGIN, seen.mean(axis=0) + reach], 0)
    low, high = np.floor(low) - _MARGIN, np.ceil(high) + _MARGIN
    if not (low < high).all():
        return None

    def raw_at(pixels: Array) -> Array:
        return (pixels - place) @ np.linalg.inv(to_image).T + anchor

    nodes = np.stack(np.meshgrid(*np.linspace(low, high, _CELLS + 1).T), axis=-1)
    straight = (nodes - place) @ to_map.T + place
    try:
        places = way(raw_at(nodes).reshape(-1, 2)).reshape(nodes.shape)
    except QgsProcessingException:
        # On a map of the world, the margin reaches beyond the CRS.
        places = straight
    if np.abs(places - straight).max() < _UNSEEN:
        nodes, places = nodes[::_CELLS, ::_CELLS], straight[::_CELLS, ::_CELLS]
    raw = _raw_settings(view, raw_at((low + high) / 2), high - low, scale, math.degrees(turn))
    return Placement(raw, view, nodes - low, places)


def _corners(box: Array) -> Array:
    return np.array([(x, y) for x in box[:, 0] for y in box[:, 1]])


def _nearest(way: Way, box: Array, goal: Array) -> tuple[Array, Array, Array]:
    """The point of the (2, 2) box that lands near a pixel, its place, and the (2, 2) slopes."""
    step = _STEP_OF_EXTENT * (float(np.ptp(box, axis=0).max()) or 1.0)
    following = box.mean(axis=0)
    for _ in range(_ROUNDS):
        point = following
        place, *beside = way(point + step * np.array([(0, 0), (1, 0), (0, 1)]))
        slopes = (np.array(beside) - place).T / step
        following = np.clip(point + np.linalg.solve(slopes, goal - place), *box)
    return point, place, slopes


def _raw_settings(
    view: QgsMapSettings, centre: Array, size: Array, scale: float, rotation: float
) -> QgsMapSettings:
    raw = QgsMapSettings()
    raw.setDestinationCrs(raw_crs())
    raw.setFlags(view.flags())
    raw.setBackgroundColor(QColor(0, 0, 0, 0))
    raw.setOutputDpi(view.outputDpi())
    raw.setDevicePixelRatio(view.devicePixelRatio())
    raw.setOutputSize(QSize(*map(int, size)))
    raw.setExtent(QgsRectangle(*(centre - size / scale / 2), *(centre + size / scale / 2)))
    raw.setRotation(rotation)
    raw.setExpressionContext(view.expressionContext())
    raw.setLabelingEngineSettings(view.labelingEngineSettings())
    raw.setPathResolver(view.pathResolver())
    return raw
