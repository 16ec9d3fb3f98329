"""Keeps the maps, the table and the verdict in step with the model, while the panel is open."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace

from qgis.core import QgsCoordinateTransformContext, QgsMapLayer, QgsProcessingException, QgsProject
from qgis.gui import QgsMapCanvas
from qgis.PyQt.QtCore import QObject, QTimer, pyqtSignal

from ..gis.crs.systems import System
from ..gis.messages.controls import naming_controls
from ..gis.messages.language import tr
from ..gis.styles.fit_styles import point_state
from .jobs.control_names import panel_control_name
from .jobs.coordinates import target_system
from .jobs.layer_doubts import layer_doubts
from .jobs.refit import Refit, distributed, refit
from .jobs.task import Task
from .maps.connections import Connections
from .maps.raw_layers import movable_layers
from .maps.views import Views
from .state.model import Model
from .state.storage import store
from .state.values import End, Pair
from .widgets.form import Form
from .widgets.pair_table import Rows
from .widgets.verdict import POOR, show_verdict

# Up to so many pairs, the residuals are distributed without a task.
_AT_ONCE = 300


class Session(QObject):
    """`connections` end with it. `updated` follows each change of what can be done."""

    updated = pyqtSignal()

    def __init__(self, form: Form, main: QgsMapCanvas, model: Model) -> None:
        super().__init__(form)
        self.form, self.model, self.fit = form, model, Refit()
        self.views = Views(form.canvas, main, self)
        self.connections = Connections()
        self._distributing: Task | None = None
        self._later = QTimer(self)
        self._later.setSingleShot(True)
        self._later.timeout.connect(self.refresh)
        model.changed = self._edited
        project, connect, commands = QgsProject.instance(), self.connections.add, form.commands
        connect(self._removing, project.layersWillBeRemoved["QStringList"])
        connect(self._refresh_later, main.destinationCrsChanged, project.transformContextChanged)
        connect(self.update, main.mapToolSet, form.table.selectionModel().selectionChanged)
        connect(self._show_preview, commands.preview.toggled, commands.opacity.valueChanged)
        commands.preview.setChecked(True)
        self.refresh()

    def end(self) -> None:
        self.model.changed, self.model.half = lambda: None, None
        self.connections.cut()
        self._later.stop()
        self._stop_distributing()
        self.views.remove()
        self.deleteLater()

    @property
    def layers(self) -> list[QgsMapLayer]:
        return self.views.layers.originals

    @property
    def system(self) -> System | None:
        """That of the pairs' targets."""
        return target_system(self.model.state, self.views.shown)

    @property
    def shifts(self) -> QgsCoordinateTransformContext:
        return QgsProject.instance().transformContext()

    @contextmanager
    def refusing(self) -> Iterator[None]:
        """Shows a step's refusal in the panel."""
        try:
            yield
        except QgsProcessingException as error:
            self.form.tell(POOR, "", [str(error)])

    def on(self, command: Callable[[], object], *signals: object) -> None:
        """The signals' arguments are dropped."""

        def call(*_: object) -> None:
            with naming_controls(panel_control_name), self.refusing():
                command()

        self.connections.add(call, *signals)

    def _edited(self) -> None:
        store(QgsProject.instance(), self.model.state)
        self.form.message.hide()
        self.form.commands.preview.setChecked(True)
        self.refresh()

    def _refresh_later(self, *_: object) -> None:
        """The project may be in the middle of being cleared or read."""
        self._later.start(0)

    def _removing(self, removed: Sequence[str]) -> None:
        self.views.snappers[End.TARGET].forget()
        if any(layer.id() in removed for layer in self.layers):
            self.views.layers.show([layer for layer in self.layers if layer.id() not in removed])
            self._show_fit()

    def refresh(self) -> None:
        state, method = self.model.state, self.model.state.choices.distribution
        self._later.stop()
        self._stop_distributing()
        self.views.show_layers(movable_layers(state.layers))
        self.form.choices.show_choices(state.choices)
        plain = self.fit = refit(state, self.views.shown, self.shifts)
        if len(state.pairs) <= _AT_ONCE:
            self.fit = distributed(plain, method)
        elif method:
            title = tr("Distribute residuals")
            task = Task(title, lambda _: distributed(plain, method), self._distributed)
            self._distributing, self.fit = task.start(), replace(plain, move=None)
        self._show_fit()

    def _distributed(self, task: Task) -> None:
        self._distributing = None
        self.fit = task.result or replace(self.fit, failure=task.failure)
        self._show_fit()

    def _stop_distributing(self) -> None:
        if self._distributing is not None:
            self._distributing.abandon(wait=False)
            self._distributing = None

    def _show_fit(self) -> None:
        state, solution, views = self.model.state, self.fit.solution, self.views
        states = [pair.role for pair in state.pairs]
        if solution is not None:
            result = solution.result
            states = list(map(point_state, result.roles.tolist(), result.outliers.tolist()))
        views.show_pairs(state, states, solution)
        targets = views.markers[End.TARGET].marks.points
        in_degrees = views.main.mapSettings().destinationCrs().isGeographic()
        self.form.table.show_rows(Rows(state.pairs, states, targets, in_degrees, solution))
        control_count = sum(pair.role == "control" for pair in state.pairs)
        show_verdict(self.form.verdict, self.fit, control_count, self._remarks())
        self._show_preview()
        self.update()

    def _remarks(self) -> list[str]:
        remarks, shown = layer_doubts(self.layers), self.views.shown
        result = self.fit.solution.problem.conversions[1].system if self.fit.solution else None
        if result is not None and (shown is None or result.crs != shown.crs):
            remarks.append(tr("The moved layers will be in {crs}.", crs=result.name))
        return remarks

    def _show_preview(self, *_: object) -> None:
        commands, preview = self.form.commands, self.views.preview
        preview.set_opacity(commands.opacity.value() / commands.opacity.maximum())
        preview.show(self.fit.move if commands.preview.isChecked() else None)

    @property
    def chosen(self) -> list[Pair]:
        return [self.form.table.pairs.rows.pairs[row] for row in self.form.table.chosen]

    def update(self, *_: object) -> None:
        """All that needs no new fit."""
        commands, model, chosen = self.form.commands, self.model, self.chosen
        self.views.select(self.form.table.chosen)
        self.views.markers[End.SOURCE].set(loose=model.half)
        commands.undo.setEnabled(model.can_undo or model.half is not None)
        commands.redo.setEnabled(model.can_redo)
        commands.pick.setChecked(self.views.picking)
        for action in commands.for_rows:
            action.setEnabled(bool(chosen))
        commands.in_use.setChecked(all(pair.enabled for pair in chosen))
        commands.check.setChecked(bool(chosen) and all(pair.check for pair in chosen))
        self.form.hint.setText(self._hint())
        self.updated.emit()

    def _hint(self) -> str:
        if not self.layers:
            return tr("Choose the layers to move, under “Layers” above.")
        if self.model.half is not None:
            return tr("Now click the same point on the main map, or type it. Esc drops it.")
        return tr("Click a point in this view, then the same point on the main map.")
