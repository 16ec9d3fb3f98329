"""The panel's own map view, of the layers as they stand."""

from __future__ import annotations

from qgis.core import QgsRectangle
from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtCore import QSize, Qt
from qgis.PyQt.QtXml import QDomDocument

from ...gis.messages.language import tr
from .raw_layers import raw_crs

_ROOM = 1.1


class SourceCanvas(QgsMapCanvas):
    def __init__(self) -> None:
        super().__init__()
        self.setObjectName("sourceCanvas")
        self.setAccessibleName(tr("Layers to move"))
        # QGIS's mark for a canvas that is no view of the project, and gets no annotations.
        self.setProperty("browser_canvas", True)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setMinimumHeight(110)
        self.enableAntiAliasing(True)
        # No cache: a cancelled job would write to it after the canvas is gone.
        self.setParallelRenderingEnabled(True)
        self.restore()

    def sizeHint(self) -> QSize:
        return QSize(400, 260)

    def restore(self) -> None:
        """QGIS resets every canvas when it reads a project."""
        self.setDestinationCrs(raw_crs())
        self.setRotation(0)
        self.setRenderFlag(True)

    def leave_out_of(self, project: QDomDocument) -> None:
        """Every canvas writes itself into the project, and cannot be kept from it."""
        root = project.documentElement()
        element = root.firstChildElement("mapcanvas")
        while not element.isNull():
            own, element = element, element.nextSiblingElement("mapcanvas")
            if own.attribute("name") == self.objectName():
                root.removeChild(own)

    def zoom_to(self, extent: QgsRectangle | None) -> None:
        if extent is not None:
            # A point or a level line has no area to zoom to.
            room = (_ROOM - 1) / 2 * max(extent.width(), extent.height()) or 1.0
            self.setExtent(extent.buffered(room))
        self.refresh()
