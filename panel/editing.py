"""Turns clicks, keys and typed text into edits of the model."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from qgis.core import QgsMapLayer, QgsProcessingException
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QKeyEvent
from qgis.PyQt.QtWidgets import QApplication, QWidget

from ..gis.crs.systems import System
from ..gis.messages.language import tr
from .jobs.coordinates import as_points, converted, crs_text
from .jobs.typed import typed_number, typed_position, typed_target
from .maps.raw_layers import movable_layers
from .session import Session
from .state.values import End, Point
from .widgets.keys import Keys, sequence_of
from .widgets.pair_table import Column
from .widgets.verdict import PLAIN

Selection = Callable[[], list[QgsMapLayer]]
_ENTER = (Qt.Key.Key_Return, Qt.Key.Key_Enter)
_ARROWS = (Qt.Key.Key_Left, Qt.Key.Key_Right, Qt.Key.Key_Up, Qt.Key.Key_Down)


class Editing:
    """`selected` gives the layers that are selected in the Layers panel."""

    def __init__(self, session: Session, selected: Selection) -> None:
        self.session, self.selected = session, selected
        model, form, views = session.model, session.form, session.views
        self.model, self.form, self.views = model, form, views
        on, connect = session.on, session.connections.add
        commands, table = form.commands, form.table
        for end, tool in views.tools.items():
            connect(partial(self._picked, end), tool.picked)
            connect(partial(self._dragged, end), tool.moved)
            on(self._drop, tool.dropped)
        connect(lambda row, enabled: model.change([row], enabled=enabled), table.pairs.switched)
        connect(self._typed_in_cell, table.pairs.typed)
        connect(self._double_clicked, table.doubleClicked)
        connect(lambda name, value: model.choose(**{name: value}), form.choices.chosen)
        connect(lambda state: model.change(table.chosen, enabled=state), commands.in_use.triggered)
        connect(lambda state: model.change(table.chosen, check=state), commands.check.triggered)
        on(lambda: model.delete(table.chosen), commands.delete.triggered)
        on(lambda: views.zoom_to_pairs(table.chosen), commands.zoom.triggered)
        on(views.zoom_to_layers, commands.zoom_full.triggered)
        on(self._switch_tool, commands.pick.triggered)
        on(lambda: model.undo() if model.half is None else self._drop(), commands.undo.triggered)
        on(model.redo, commands.redo.triggered)
        on(lambda: model.start_over(self._selected_ids()), commands.start_over.triggered)
        on(self._entered, form.target.returnPressed)
        on(lambda: self._take_target(QApplication.clipboard().text()), commands.paste.triggered)
        on(self._list_layers, commands.layer_menu.aboutToShow)
        self._keys = Keys([form, table, form.canvas, views.main], self._meaning, session)

    def end(self) -> None:
        self._keys.remove()
        self.form.commands.layer_menu.clear()

    def _as_target(self, point: Point, system: System | None) -> Point:
        return as_points(converted([point], system, self.session.system, self.session.shifts))[0]

    def _picked(self, end: End, point: Point) -> None:
        if end is End.SOURCE:
            self.model.half = point
            self.form.message.hide()
            self.views.pick()
            self.session.update()
        elif self.model.half is None:
            self.form.tell(PLAIN, "", [tr("A pair starts with a click in the panel's own view.")])
        else:
            with self.session.refusing():
                target = self._as_target(point, self.views.shown)
                self.model.complete(target, crs_text(self.session.system))

    def _dragged(self, end: End, row: int, point: Point) -> None:
        with self.session.refusing():
            self._move(row, end, point)

    def _move(self, row: int, end: End, point: Point) -> None:
        """To a point of that end's view."""
        point = point if end is End.SOURCE else self._as_target(point, self.views.shown)
        self.model.move(row, end, point)

    def _drop(self) -> None:
        self.model.half = None
        for tool in self.views.tools.values():
            tool.let_go()
        self.session.update()

    def _switch_tool(self) -> None:
        self.views.stop_picking() if self.views.picking else self.views.pick()
        self.session.update()

    def _double_clicked(self, index: object) -> None:
        if self.form.table.currentIndex().column() < Column.TARGET_X:
            self.views.zoom_to_pairs(self.form.table.chosen)

    def _entered(self) -> None:
        if self.form.target.text().strip():
            self._take_target(self.form.target.text())
            self.form.target.clear()

    def _take_target(self, text: str, row: int | None = None) -> None:
        """For `row`, or else for the half-made pair, or else for the one that is selected."""
        typed, chosen = typed_target(text, self.views.shown), self.form.table.chosen
        system = System.from_text("EPSG:4326") if typed.in_degrees else self.views.shown
        target = self._as_target(typed.point, system)
        if row is None and self.model.half is not None:
            self.model.complete(target, crs_text(self.session.system))
        elif row is not None or len(chosen) == 1:
            self.model.move(chosen[0] if row is None else row, End.TARGET, target)
        else:
            message = tr("First click the point in the panel's view, or select one pair.")
            raise QgsProcessingException(message)
        if typed.in_degrees and system is not None:
            x, y = (f"{value:.8f}" for value in typed.point)
            note = tr("Read as longitude {x} and latitude {y} in {crs}.", x=x, y=y, crs=system.name)
            self.form.tell(PLAIN, "", [note])

    def _typed_in_cell(self, row: int, column: int, text: str) -> None:
        """One coordinate, or both."""
        (end, axis), value = Column(column).coordinate, typed_number(text)
        with self.session.refusing():
            if value is not None:
                x, y = self.form.table.pairs.rows.point(row, end)
                self._move(row, end, (x, value) if axis else (value, y))
            elif end is End.TARGET:
                self._take_target(text, row)
            else:
                self._move(row, end, typed_position(text).point)

    def _selected_ids(self) -> list[str]:
        return [layer.id() for layer in movable_layers(each.id() for each in self.selected())]

    def _list_layers(self) -> None:
        menu, moved = self.form.commands.layer_menu, [layer.id() for layer in self.session.layers]
        menu.clear()
        take = menu.addAction(tr("Take the selected layers"))
        take.setEnabled(bool(self._selected_ids()))
        take.triggered.connect(lambda: self.model.set_layers(self._selected_ids()))
        menu.addAction(self.form.commands.start_over)
        menu.addSeparator()
        for layer in movable_layers():
            action = menu.addAction(layer.name().replace("&", "&&"))
            action.setCheckable(True)
            action.setChecked(layer.id() in moved)
            others = [key for key in moved if key != layer.id()]
            then = others if action.isChecked() else [*others, layer.id()]
            action.triggered.connect(lambda _, then=then: self.model.set_layers(then))

    def _meaning(self, widget: QWidget, event: QKeyEvent) -> Callable[[], object] | None:
        views, commands = self.views, self.form.commands
        if widget is views.main and not views.picking:
            return None
        if event.key() == Qt.Key.Key_Escape:
            return self._drop
        for end, canvas in views.canvases.items():
            if widget is canvas and event.key() in _ARROWS:
                views.markers[end].set(crosshair=True)
            if widget is canvas and event.key() in _ENTER:
                return partial(self._pick_at_centre, end, event.modifiers())
        for action, keys in commands.keys.items():
            here = widget is self.form.table or action not in commands.for_rows
            if here and sequence_of(event) in keys:
                return action.trigger
        return None

    def _pick_at_centre(self, end: End, modifiers: object) -> None:
        self.views.tools[end].pick_at_centre(modifiers)
        following = End.SOURCE if self.model.half is None else End.TARGET
        self.views.markers[end].set(crosshair=False)
        self.views.markers[following].set(crosshair=True)
        self.views.canvases[following].activateWindow()
        self.views.canvases[following].setFocus()
