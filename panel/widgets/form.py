"""The dock's content, laid out."""

from __future__ import annotations

from collections.abc import Sequence

from qgis.PyQt.QtCore import QSize, Qt
from qgis.PyQt.QtWidgets import (
    QFrame,
    QHBoxLayout,
    QLabel,
    QLineEdit,
    QProgressBar,
    QPushButton,
    QScrollArea,
    QSplitter,
    QVBoxLayout,
    QWidget,
)

from ...gis.messages.language import tr
from ..maps.source_canvas import SourceCanvas
from .actions import Actions, icon_button
from .choices import ChoicesForm
from .pair_table import PairTable
from .verdict import Card, Tone

# The heights of the view, the table and the verdict, to each other.
_SHARES = (250, 155, 85)


def _stacked(*parts: QWidget | QHBoxLayout) -> QWidget:
    widget = QWidget()
    layout = QVBoxLayout(widget)
    layout.setContentsMargins(0, 0, 0, 0)
    layout.setSpacing(2)
    for part in parts:
        (layout.addWidget if isinstance(part, QWidget) else layout.addLayout)(part)
    return widget


def _row(*widgets: QWidget) -> QHBoxLayout:
    row = QHBoxLayout()
    row.setSpacing(2)
    for widget in widgets:
        row.addWidget(widget)
    return row


def _entry(name: str, placeholder: str) -> QLineEdit:
    entry = QLineEdit()
    entry.setObjectName(name)
    entry.setPlaceholderText(placeholder)
    entry.setAccessibleName(placeholder)
    return entry


class Form(QWidget):
    def __init__(self) -> None:
        super().__init__()
        commands = self.commands = Actions(self)
        self.canvas, self.table, self.choices = SourceCanvas(), PairTable(), ChoicesForm()
        self.table.addActions([*commands.for_rows, commands.paste])
        self.hint = QLabel()
        self.hint.setTextFormat(Qt.TextFormat.PlainText)
        self.hint.setWordWrap(True)
        # Fixed, so that the view does not jump between two clicks.
        self.hint.setFixedHeight(2 * self.fontMetrics().lineSpacing())
        self.target = _entry("targetEdit", tr("Type a target: x y, or longitude latitude"))
        self.message, self.verdict = Card("messageLabel"), Card("verdictLabel")
        self.message.hide()
        self.output = _entry("outputEdit", tr("Temporary layers"))
        self.output.setAccessibleName(commands.output.text())
        self.apply = QPushButton(tr("Apply"))
        self.apply.setObjectName("applyButton")
        self.apply.setAutoDefault(True)
        self.progress = QProgressBar()
        self.busy = _stacked(_row(self.progress, icon_button(commands.cancel)))
        self.busy.hide()
        places = commands.menu(commands.to_temporary, commands.to_file, commands.to_folder)
        last = _row(self.output, icon_button(commands.output, places), self.busy, self.apply)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(3, 0, 3, 3)
        layout.setSpacing(2)
        layout.addLayout(commands.top_bar())
        layout.addWidget(self._splitter(), 1)
        layout.addWidget(self.choices)
        layout.addLayout(last)

    def _splitter(self) -> QSplitter:
        commands, self._cards = self.commands, QScrollArea()
        self._cards.setWidget(_stacked(self.message, self.verdict))
        self._cards.setWidgetResizable(True)
        self._cards.setFrameShape(QFrame.Shape.NoFrame)
        self._cards.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self._cards.setMinimumHeight(3 * self.fontMetrics().lineSpacing())
        buttons = map(icon_button, (commands.check, commands.zoom, commands.delete))
        splitter = QSplitter(Qt.Orientation.Vertical)
        splitter.addWidget(_stacked(self.canvas, self.hint))
        splitter.addWidget(_stacked(_row(self.target, *buttons), self.table))
        splitter.addWidget(self._cards)
        splitter.setChildrenCollapsible(False)
        splitter.setSizes(_SHARES)
        return splitter

    def sizeHint(self) -> QSize:
        return QSize(420, 580)

    def tell(self, tone: Tone, headline: str, lines: Sequence[str] = ()) -> None:
        """Above the verdict, until the next change."""
        self.message.say(tone, headline, lines)
        self.message.show()
        self._cards.verticalScrollBar().setValue(0)
