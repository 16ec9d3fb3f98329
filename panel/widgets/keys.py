"""The panel's keys, ahead of QGIS's own shortcuts."""

from __future__ import annotations

from collections.abc import Callable

from qgis.PyQt.QtCore import QEvent, QObject, Qt
from qgis.PyQt.QtGui import QKeyEvent, QKeySequence
from qgis.PyQt.QtWidgets import QWidget

# What a key does, if anything.
Meaning = Callable[[QWidget, QKeyEvent], "Callable[[], object] | None"]


def sequence_of(event: QKeyEvent) -> QKeySequence:
    modifiers = event.modifiers() & ~Qt.KeyboardModifier.KeypadModifier
    # Qt 6's flags are no integers.
    return QKeySequence(int(getattr(modifiers, "value", modifiers)) | event.key())


class Keys(QObject):
    """It listens to the widgets, and to what their children leave, until it is removed."""

    def __init__(self, widgets: list[QWidget], meaning: Meaning, parent: QObject) -> None:
        super().__init__(parent)
        self._widgets, self._meaning = widgets, meaning
        for widget in widgets:
            widget.installEventFilter(self)

    def remove(self) -> None:
        for widget in self._widgets:
            widget.removeEventFilter(self)
        self.deleteLater()

    def eventFilter(self, widget: QObject, event: QEvent) -> bool:
        if event.type() not in (QEvent.Type.ShortcutOverride, QEvent.Type.KeyPress):
            return False
        if (command := self._meaning(widget, event)) is None:
            return False
        event.accept()
        if event.type() == QEvent.Type.KeyPress:
            command()
        return True
