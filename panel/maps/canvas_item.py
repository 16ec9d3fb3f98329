"""A drawing over the whole of a canvas, which is no part of the project."""

from __future__ import annotations

import numpy as np
from qgis.core import QgsMapToPixel
from qgis.gui import QgsMapCanvas, QgsMapCanvasItem
from qgis.PyQt.QtCore import QRectF

from ...core.base.arrays import Array


def to_pixels(view: QgsMapToPixel, points: Array) -> Array:
    """(n, 2) from (n, 2) map coordinates, on a rotated map too."""
    way = view.transform()
    matrix = np.array([[way.m11(), way.m12()], [way.m21(), way.m22()]])
    return points @ matrix + (way.dx(), way.dy())


class CoveringItem(QgsMapCanvasItem):
    """It paints in the canvas's pixels."""

    def __init__(self, canvas: QgsMapCanvas, level: int) -> None:
        self.canvas, self._box = canvas, QRectF()
        super().__init__(canvas)
        self.setZValue(level)
        self.updatePosition()

    def boundingRect(self) -> QRectF:
        return self._box

    def updatePosition(self) -> None:
        size = self.canvas.mapSettings().outputSize()
        self.prepareGeometryChange()
        self._box = QRectF(0, 0, size.width(), size.height())
        self.update()

    def remove(self) -> None:
        self.canvas.scene().removeItem(self)
