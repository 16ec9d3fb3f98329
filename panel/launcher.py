"""The panel's place in QGIS's toolbar, menu and window."""

from __future__ import annotations

import html
from typing import Any

from qgis.core import Qgis, QgsMapLayer
from qgis.PyQt import sip
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import QAction, QDockWidget

from ..algorithms.framework.base import plugin_icon
from ..gis.messages.language import tr
from .dock import Panel
from .widgets.verdict import GOOD, Tone

_NAME = "Helmert Toolbox"
_AREA = Qt.DockWidgetArea.RightDockWidgetArea


class Launcher:
    """The dock is made when it is first asked for."""

    def __init__(self, iface: Any) -> None:
        self.iface = iface
        self.panel: Panel | None = None
        self.action = QAction(plugin_icon(), tr("Move layers by pairs"), iface.mainWindow())
        self.action.setObjectName("helmertPanelAction")
        self.action.triggered.connect(self._open)
        iface.addToolBarIcon(self.action)
        iface.addPluginToMenu(_NAME, self.action)

    def remove(self) -> None:
        self.iface.removePluginMenu(_NAME, self.action)
        self.iface.removeToolBarIcon(self.action)
        sip.delete(self.action)
        if self.panel is not None:
            self.panel.dispose()
            self.iface.removeDockWidget(self.panel)
            sip.delete(self.panel)
            self.panel = None

    def _selected(self) -> list[QgsMapLayer]:
        return list(self.iface.layerTreeView().selectedLayersRecursive())

    def _open(self) -> None:
        if self.panel is None:
            self.panel = Panel(self.iface.mapCanvas(), self._selected, self.iface.mainWindow())
            self.panel.background.told.connect(self._tell_if_closed)
            self._place(self.panel)
        self.panel.open()

    def _place(self, panel: Panel) -> None:
        """As a tab beside the others, since on a small screen it needs the whole height."""
        window = self.iface.mainWindow()
        docks = [dock for dock in window.findChildren(QDockWidget) if dock.isVisible()]
        docks = [d for d in docks if window.dockWidgetArea(d) == _AREA and not d.isFloating()]
        self.iface.addDockWidget(_AREA, panel)
        if docks:
            window.tabifyDockWidget(docks[0], panel)
        window.resizeDocks([panel], [panel.form.sizeHint().width()], Qt.Orientation.Horizontal)

    def _tell_if_closed(self, tone: Tone, text: str) -> None:
        if self.panel is not None and self.panel.session is None:
            level = Qgis.MessageLevel.Success if tone == GOOD else Qgis.MessageLevel.Warning
            self.iface.messageBar().pushMessage(_NAME, html.escape(text, quote=False), level)
