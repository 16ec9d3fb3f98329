"""Lets the panel handle its keys before QGIS's own shortcuts take them."""

from __future__ import annotations

from collections.abc import Callable

from qgis.PyQt.QtCore import QEvent, QObject, Qt
from qgis.PyQt.QtGui import QKeyEvent, QKeySequence
from qgis.PyQt.QtWidgets import QWidget

# A function that returns the command for a key that was pressed in a widget, or None.
KeyLookup = Callable[[QWidget, QKeyEvent], "Callable[[], object] | None"]


def sequence_of(event: QKeyEvent) -> QKeySequence:
    """Turn a key event into a sequence that can be compared with an action's keys.

    Parameters
    ----------
    event : QKeyEvent
        The key that was pressed.

    Returns
    -------
    QKeySequence
        The key with its modifiers. Keys of the number pad count as the ordinary ones.
    """
    modifiers = event.modifiers() & ~Qt.KeyboardModifier.KeypadModifier
    # In Qt 6 the flags are an enumeration, not an integer.
    return QKeySequence(int(getattr(modifiers, "value", modifiers)) | event.key())


class KeyFilter(QObject):
    """Watches the keys that some widgets get, including those that their children ignore.

    Parameters
    ----------
    widgets : list[QWidget]
        The widgets to watch.
    lookup : KeyLookup
        Returns the command for a key, or None if the panel does not use it.
    parent : QObject
        The Qt owner.
    """

    def __init__(self, widgets: list[QWidget], lookup: KeyLookup, parent: QObject) -> None:
        super().__init__(parent)
        self._widgets, self._lookup = widgets, lookup
        for widget in widgets:
            widget.installEventFilter(self)

    def remove(self) -> None:
        """Stop watching, and delete the filter."""
        for widget in self._widgets:
            widget.removeEventFilter(self)
        self.deleteLater()

    def eventFilter(self, widget: QObject, event: QEvent) -> bool:
        """Claim a key when Qt looks for a shortcut, and run its command when it is pressed."""
        if event.type() not in (QEvent.Type.ShortcutOverride, QEvent.Type.KeyPress):
            return False
        if (command := self._lookup(widget, event)) is None:
            return False
        event.accept()
        if event.type() == QEvent.Type.KeyPress:
            command()
        return True
