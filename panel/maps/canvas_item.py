"""The base class of overlays that cover a whole map canvas without being layers of the project."""

from __future__ import annotations

import numpy as np
from qgis.core import QgsMapToPixel
from qgis.gui import QgsMapCanvas, QgsMapCanvasItem
from qgis.PyQt.QtCore import QRectF

from ...core.base.arrays import Array


def to_pixels(view: QgsMapToPixel, points: Array) -> Array:
    """Convert map coordinates to the pixels of a canvas, which may be rotated.

    Parameters
    ----------
    view : QgsMapToPixel
        The canvas's conversion.
    points : (n, 2) array
        Coordinates in the canvas's CRS.

    Returns
    -------
    (n, 2) array
        The pixel coordinates, with y downwards.
    """
    transform = view.transform()
    matrix = np.array([[transform.m11(), transform.m12()], [transform.m21(), transform.m22()]])
    return points @ matrix + (transform.dx(), transform.dy())


class CoveringItem(QgsMapCanvasItem):
    """An item that is always as large as its canvas, and paints in the canvas's pixels.

    Parameters
    ----------
    canvas : QgsMapCanvas
        The canvas to draw on.
    z_value : int
        Items with a higher value are drawn on top.
    """

    def __init__(self, canvas: QgsMapCanvas, z_value: int) -> None:
        self.canvas, self._box = canvas, QRectF()
        super().__init__(canvas)
        self.setZValue(z_value)
        self.updatePosition()

    def boundingRect(self) -> QRectF:
        """Return the whole canvas, in pixels."""
        return self._box

    def updatePosition(self) -> None:
        """Follow the canvas's size. QGIS calls this when the view changes."""
        size = self.canvas.mapSettings().outputSize()
        self.prepareGeometryChange()
        self._box = QRectF(0, 0, size.width(), size.height())
        self.update()

    def remove(self) -> None:
        """Take the item off its canvas."""
        self.canvas.scene().removeItem(self)
