"""The dock, and its life across being closed and across projects."""

from __future__ import annotations

from dataclasses import replace

from qgis.core import QgsMapLayer, QgsProcessingException, QgsProject
from qgis.gui import QgsDockWidget, QgsMapCanvas
from qgis.PyQt.QtCore import QTimer
from qgis.PyQt.QtGui import QCloseEvent, QHideEvent, QShowEvent
from qgis.PyQt.QtWidgets import QWidget

from ..gis.messages.language import quoted, tr
from ..gis.messages.terms import format_list
from .background import Background
from .editing import Editing, Selection
from .exchanging import Exchanging
from .maps.connections import Connections
from .maps.raw_layers import movable_layers
from .session import Session
from .state.model import Model
from .state.storage import stored
from .state.values import State
from .widgets.form import Form
from .widgets.verdict import PLAIN, POOR


class Panel(QgsDockWidget):
    """Closed, it has no session, and holds nothing on the maps. Call `dispose` at its end."""

    def __init__(
        self, main: QgsMapCanvas, selected: Selection, parent: QWidget | None = None
    ) -> None:
        super().__init__(tr("Move layers by pairs"), parent)
        self.setObjectName("helmertPanel")
        self.main, self.selected = main, selected
        self.form, self.model = Form(), Model()
        self.setWidget(self.form)
        self.background = Background(self.form)
        self.session: Session | None = None
        self._editing: Editing | None = None
        self._settled = QTimer(self)
        self._settled.setSingleShot(True)
        self._settled.timeout.connect(self._end_if_hidden)
        project, self._connections = QgsProject.instance(), Connections()
        self._connections.add(self._take_project, project.cleared, project.readProject)
        self._connections.add(self.form.canvas.leave_out_of, project.writeProject)
        self._take_project()

    def open(self) -> None:
        selected, state = self.selected(), self.model.state
        chosen = movable_layers(layer.id() for layer in selected)
        if chosen and not state.pairs:
            self.model.reset(replace(state, layers=tuple(layer.id() for layer in chosen)))
        if self.session is not None:
            self.session.refresh()
        self.show()
        self.raise_()
        session = self._begin()
        session.views.pick()
        self.form.canvas.setFocus()
        notes = self._offer_to_pairs(session, chosen) if state.pairs else []
        if others := [quoted(layer.name()) for layer in selected if layer not in chosen]:
            notes.append(
                tr(
                    "Only vector layers and raster files can be moved, and not: {layers}.",
                    layers=format_list(others),
                )
            )
        if notes:
            self.form.tell(PLAIN, "", notes)

    def _offer_to_pairs(self, session: Session, chosen: list[QgsMapLayer]) -> list[str]:
        """They become the layers to move, unless they are the map that the pairs lead to."""
        if all(layer in session.layers for layer in chosen):
            return []
        if session.layers and all(map(session.views.reaches_targets, chosen)):
            note = tr("The selected layers lie at the targets already, so the earlier ones stay.")
        else:
            self.model.set_layers(layer.id() for layer in chosen)
            note = tr("The selected layers are now to move, by the pairs that were there.")
        return [note, tr("For a new job, choose “Start over” under “Layers”.")]

    def dispose(self) -> None:
        self._connections.cut()
        self._end()
        self.background.abandon()

    def _begin(self) -> Session:
        if self.session is None:
            session = self.session = Session(self.form, self.main, self.model)
            self._editing = Editing(session, self.selected)
            self._exchanging = Exchanging(session)
            self.background.serve(session)
            session.update()
        return self.session

    def _end(self) -> None:
        if self.session is not None and self._editing is not None:
            self.background.serve(None)
            self._editing.end()
            self.session.end()
        self.session = self._editing = None

    def _take_project(self, *_: object) -> None:
        self.background.abandon()
        self.form.message.hide()
        self.form.output.clear()
        self.form.canvas.restore()
        try:
            self.model.reset(stored(QgsProject.instance()) or State())
        except QgsProcessingException as error:
            self.model.reset(State())
            self.form.tell(POOR, "", [str(error)])
        if self.session is not None:
            self.session.refresh()

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._begin()

    def hideEvent(self, event: QHideEvent) -> None:
        super().hideEvent(event)
        # Docking and floating hide it for a moment.
        self._settled.start(0)

    def _end_if_hidden(self) -> None:
        if self.isHidden():
            self._end()

    def closeEvent(self, event: QCloseEvent) -> None:
        super().closeEvent(event)
        self._end()
