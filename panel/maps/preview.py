"""The layers in their new place on the main map, drawn off the GUI thread."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsMapRendererParallelJob, QgsMapSettings
from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtCore import QCoreApplication, QObject, QPointF, QTimer
from qgis.PyQt.QtGui import QImage, QPainter

from ...gis.moving.move_settings import MoveSettings
from .canvas_item import CoveringItem
from .connections import Connections
from .placement import Placement, placement
from .raw_layers import RawLayers


class _Picture(CoveringItem):
    """While the map moves, the last image moves with it."""

    def __init__(self, canvas: QgsMapCanvas) -> None:
        super().__init__(canvas, level=0)
        self.shown: tuple[QImage, QgsMapSettings] | None = None

    def paint(self, painter: QPainter, *_: Any) -> None:
        if self.shown is None:
            return
        (image, then), now = self.shown, self.canvas.mapSettings()
        if then.destinationCrs() == now.destinationCrs():
            way = then.mapToPixel().transform().inverted()[0] * now.mapToPixel().transform()
            painter.setTransform(way, True)
            painter.drawImage(QPointF(), image)


class Preview(QObject):
    def __init__(self, canvas: QgsMapCanvas, layers: RawLayers, parent: QObject) -> None:
        super().__init__(parent)
        self._canvas, self._layers, self._picture = canvas, layers, _Picture(canvas)
        self._move: MoveSettings | None = None
        self._job: QgsMapRendererParallelJob | None = None
        # The last job, which must outlive its own signal.
        self._finished: QgsMapRendererParallelJob | None = None
        self._placement: Placement | None = None
        self._outdated = False
        self._timer = QTimer(self)
        self._timer.setSingleShot(True)
        self._timer.timeout.connect(self._start)
        self._connections = Connections()
        changes = (canvas.extentsChanged, canvas.rotationChanged, canvas.destinationCrsChanged)
        self._connections.add(self._redraw, *changes, layers.changed)
        self._connections.add(self._halt, layers.letting_go)

    @property
    def busy(self) -> bool:
        return self._outdated or self._job is not None

    def show(self, move: MoveSettings | None) -> None:
        if move is not self._move:
            self._move = move
            self._redraw()
        if move is None:
            self._display(None)

    def set_opacity(self, share: float) -> None:
        self._picture.setOpacity(share)

    def remove(self) -> None:
        self._connections.cut()
        self._timer.stop()
        self._halt()
        self._picture.remove()

    def _display(self, shown: tuple[QImage, QgsMapSettings] | None) -> None:
        self._picture.shown = shown
        self._picture.update()

    def _redraw(self, *_: object) -> None:
        if self._job is None:
            self._timer.start(0)
        elif not self._outdated:
            # Only once: each call would make it finish once more.
            self._job.cancelWithoutBlocking()
        self._outdated = True

    def _halt(self) -> None:
        """The job may be queued behind others, so it is left to end by itself, as a canvas's is."""
        if self._job is not None:
            self._redraw()
            job, self._job = self._job, None
            job.finished.disconnect(self._finish)
            job.setParent(QCoreApplication.instance())
            job.finished.connect(job.deleteLater)

    def _start(self) -> None:
        if self._job is not None:
            return
        self._outdated, self._placement = False, None
        view = self._canvas.mapSettings()
        if self._move and view.hasValidSettings() and (box := self._layers.extent()) is not None:
            self._placement = placement(self._move, box, view)
        if self._placement is None:
            self._display(None)
            return
        self._placement.raw.setLayers(self._layers.copies)
        self._job = QgsMapRendererParallelJob(self._placement.raw)
        self._job.finished.connect(self._finish)
        self._job.start()

    def _finish(self) -> None:
        self._finished, self._job = self._job, None
        if self._outdated:
            self._timer.start(0)
        elif self._finished is not None and self._placement is not None:
            image = self._placement.laid_out(self._finished.renderedImage())
            self._display((image, self._placement.view))
