"""The pairs' markers, the half-made pair and the residual arrows, on one canvas."""

from __future__ import annotations

import math
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtCore import QLineF, QPoint, QPointF, QRectF, Qt
from qgis.PyQt.QtGui import QColor, QFont, QIcon, QPainter, QPainterPath, QPen, QPixmap, QPolygonF

from ...core.base.arrays import Array
from ...gis.styles.fit_styles import POINT_STYLES, PointStyle
from ..state.values import Point
from .canvas_item import CoveringItem, to_pixels

# Sizes are in pixels.
_RADIUS, _GRIP, _HEAD, _LONGEST_ARROW = 5.0, 8.0, 9.0, 5000.0
_HALF_MADE, _SELECTED = "#d0149b", "#ffd400"
# With more markers in view, only the unusual ones are named.
_MAX_LABELS = 60
_CORNERS: dict[str, list[Point]] = {
    "triangle": [(0, -1.5), (1.4, 1), (-1.4, 1)],
    "square": [(-1, -1), (1, -1), (1, 1), (-1, 1)],
    "diamond": [(0, -1.3), (1.3, 0), (0, 1.3), (-1.3, 0)],
}


def _nowhere() -> Array:
    return np.empty((0, 2))


@dataclass(frozen=True, eq=False)
class Marks:
    """`points`, and the arrows' `starts` and `tips`, are (n, 2) or empty, in the canvas's CRS.

    `states` are keys of LOOKS. `legend` stands in the corner.
    """

    points: Array = field(default_factory=_nowhere)
    labels: Sequence[str] = ()
    states: Sequence[str] = ()
    starts: Array = field(default_factory=_nowhere)
    tips: Array = field(default_factory=_nowhere)
    legend: str = ""


class Markers(CoveringItem):
    """`loose` is the half-made pair, and `dragged` where an end is being taken."""

    def __init__(self, canvas: QgsMapCanvas) -> None:
        super().__init__(canvas, level=100)
        self.marks, self.crosshair = Marks(), False
        self.selected: Collection[int] = ()
        self.loose: Point | None = None
        self.dragged: Point | None = None

    def set(self, **values: Any) -> None:
        for name, value in values.items():
            setattr(self, name, value)
        self.update()

    def row_at(self, pixel: QPoint) -> int | None:
        gaps = np.hypot(*(self._pixels(self.marks.points) - (pixel.x(), pixel.y())).T)
        return int(gaps.argmin()) if len(gaps) and gaps.min() <= _GRIP else None

    def _pixels(self, points: Array) -> Array:
        return to_pixels(self.canvas.mapSettings().mapToPixel(), points)

    def _in_view(self, pixels: Array) -> list[int]:
        box = self.boundingRect()
        inside = (pixels > -_GRIP) & (pixels < (box.width() + _GRIP, box.height() + _GRIP))
        return np.flatnonzero(inside.all(axis=1)).tolist()

    def paint(self, painter: QPainter, *_: Any) -> None:
        marks = self.marks
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        starts, tips = self._pixels(marks.starts), self._pixels(marks.tips)
        pixels = self._pixels(marks.points)
        for row in self._in_view(starts):
            line = QLineF(QPointF(*starts[row]), QPointF(*tips[row]))
            _arrow(painter, line, POINT_STYLES[marks.states[row]])
        rows = self._in_view(pixels)
        for row in sorted(rows, key=lambda row: marks.states[row] != "control"):
            place, look = QPointF(*pixels[row]), POINT_STYLES[marks.states[row]]
            if row in self.selected:
                _ring(painter, place, _SELECTED)
            _marker(painter, place, look)
            if len(rows) <= _MAX_LABELS or marks.states[row] != "control" or row in self.selected:
                _text(painter, place + QPointF(_GRIP, -_GRIP), marks.labels[row], look.colour)
        loose = self._pixels(np.reshape([p for p in (self.loose, self.dragged) if p], (-1, 2)))
        for row in self._in_view(loose):
            _ring(painter, QPointF(*loose[row]), _HALF_MADE)
            _cross(painter, QPointF(*loose[row]), 2 * _GRIP, _HALF_MADE)
        if self.crosshair:
            _cross(painter, self.boundingRect().center(), 2 * _GRIP, "black")
        if marks.legend:
            corner = self.boundingRect().bottomLeft() + QPointF(_GRIP, -_GRIP)
            _text(painter, corner, marks.legend, POINT_STYLES["control"].colour)


def marker_icon(state: str) -> QIcon:
    """Of a key of LOOKS."""
    image = QPixmap(32, 32)
    image.fill(Qt.GlobalColor.transparent)
    painter = QPainter(image)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.scale(2, 2)
    _marker(painter, QPointF(8, 8), POINT_STYLES[state])
    painter.end()
    return QIcon(image)


def _marker(painter: QPainter, place: QPointF, look: PointStyle) -> None:
    colour, white = QColor(look.colour), QColor("white")
    painter.setPen(QPen(white, 1.2) if look.filled else QPen(colour, 2))
    painter.setBrush(colour if look.filled else white)
    if look.shape in _CORNERS:
        corners = [place + _RADIUS * QPointF(*corner) for corner in _CORNERS[look.shape]]
        painter.drawPolygon(QPolygonF(corners))
    elif look.shape == "circle":
        painter.drawEllipse(place, _RADIUS, _RADIUS)
    else:
        for step in (QPointF(_RADIUS, _RADIUS), QPointF(_RADIUS, -_RADIUS)):
            painter.drawLine(place - step, place + step)


def _ring(painter: QPainter, place: QPointF, colour: str) -> None:
    painter.setPen(QPen(QColor(colour), 3))
    painter.setBrush(Qt.BrushStyle.NoBrush)
    painter.drawEllipse(QRectF(-9, -9, 18, 18).translated(place))


def _cross(painter: QPainter, place: QPointF, arm: float, colour: str) -> None:
    for pen in (QPen(QColor("white"), 3), QPen(QColor(colour), 1)):
        painter.setPen(pen)
        for step in (QPointF(arm, 0), QPointF(0, arm)):
            painter.drawLine(place - step, place + step)


def _arrow(painter: QPainter, line: QLineF, look: PointStyle) -> None:
    if not _RADIUS < line.length() < math.inf:
        return
    line.setLength(min(line.length(), _LONGEST_ARROW))
    along = (line.p2() - line.p1()) * (_HEAD / line.length())
    across, neck = QPointF(along.y(), -along.x()) * 0.4, line.p2() - along
    style = Qt.PenStyle.SolidLine if look.line == "solid" else Qt.PenStyle.DotLine
    painter.setPen(QPen(QColor(look.colour), 2, style))
    painter.drawLine(line.p1(), neck)
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(QColor(look.colour))
    painter.drawPolygon(QPolygonF([line.p2(), neck + across, neck - across]))


def _text(painter: QPainter, place: QPointF, text: str, colour: str) -> None:
    font, path = QFont(), QPainterPath()
    font.setBold(True)
    path.addText(place, font, text)
    halo = QPen(QColor("white"), 3)
    halo.setJoinStyle(Qt.PenJoinStyle.RoundJoin)
    painter.strokePath(path, halo)
    painter.fillPath(path, QColor(colour))
