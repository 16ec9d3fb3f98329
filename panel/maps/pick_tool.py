"""The map tool of both views: a click picks, and a drag moves a marker or else the map."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsApplication, QgsPointLocator, QgsPointXY
from qgis.gui import QgsMapCanvas, QgsMapMouseEvent, QgsMapTool, QgsSnapIndicator
from qgis.PyQt.QtCore import QPoint, Qt, pyqtSignal
from qgis.PyQt.QtWidgets import QApplication

from ..state.values import Point
from .markers import Markers
from .snapping import Snapper


class PickTool(QgsMapTool):
    """Points are in the canvas's CRS. They snap, unless Ctrl is held."""

    picking = pyqtSignal()
    picked = pyqtSignal(tuple)
    moved = pyqtSignal(int, tuple)
    dropped = pyqtSignal()

    def __init__(self, canvas: QgsMapCanvas, markers: Markers, snapper: Snapper) -> None:
        super().__init__(canvas)
        self.setCursor(QgsApplication.getThemeCursor(QgsApplication.Cursor.CapturePoint))
        self._markers, self._snapper = markers, snapper
        self._indicator: QgsSnapIndicator | None = None
        self._pressed: QPoint | None = None
        self._held: int | None = None
        self._dragging = False

    def activate(self) -> None:
        self._indicator = QgsSnapIndicator(self.canvas())
        super().activate()

    def deactivate(self) -> None:
        self.let_go()
        self._indicator = None
        self._markers.set(crosshair=False)
        super().deactivate()

    def let_go(self) -> None:
        """Ends a drag of a marker without effect."""
        if self._held is not None:
            self._pressed, self._held, self._dragging = None, None, False
        self._markers.set(dragged=None)
        self._indicate(QgsPointLocator.Match())

    def _indicate(self, match: QgsPointLocator.Match) -> None:
        if self._indicator is not None:
            self._indicator.setMatch(match)

    def _snapped(self, point: QgsPointXY, modifiers: Any, wait: bool) -> Point:
        if wait:
            self.picking.emit()
        free = modifiers & Qt.KeyboardModifier.ControlModifier
        match = QgsPointLocator.Match() if free else self._snapper.snap(point, wait)
        self._indicate(QgsPointLocator.Match() if wait else match)
        place = match.point() if match.isValid() else point
        return place.x(), place.y()

    def _at(self, event: QgsMapMouseEvent, wait: bool) -> Point:
        return self._snapped(event.originalMapPoint(), event.modifiers(), wait)

    def _has_travelled(self, event: QgsMapMouseEvent) -> bool:
        way = event.originalPixelPoint() - self._pressed
        return self._dragging or way.manhattanLength() >= QApplication.startDragDistance()

    def canvasPressEvent(self, event: QgsMapMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self._pressed, self._dragging = QPoint(event.originalPixelPoint()), False
            self._held = self._markers.row_at(self._pressed)

    def canvasMoveEvent(self, event: QgsMapMouseEvent) -> None:
        if self._markers.crosshair:
            self._markers.set(crosshair=False)
        self._dragging = self._pressed is not None and self._has_travelled(event)
        if self._dragging and self._held is None:
            self.canvas().panAction(event)
            return
        point = self._at(event, wait=False)
        if self._dragging:
            self._markers.set(dragged=point)

    def canvasReleaseEvent(self, event: QgsMapMouseEvent) -> None:
        if event.button() == Qt.MouseButton.RightButton:
            self.dropped.emit()
        if event.button() != Qt.MouseButton.LeftButton or self._pressed is None:
            return
        travelled, panned, row = self._has_travelled(event), self._dragging, self._held
        self._pressed, self._held, self._dragging = None, None, False
        self._markers.set(dragged=None)
        if not travelled:
            self.picked.emit(self._at(event, wait=True))
        elif row is not None:
            self.moved.emit(row, self._at(event, wait=True))
        elif panned:
            self.canvas().panActionEnd(event.originalPixelPoint())

    def pick_at_centre(self, modifiers: Any) -> None:
        """For the keyboard."""
        self.picked.emit(self._snapped(self.canvas().center(), modifiers, wait=True))
