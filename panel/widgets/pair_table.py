"""The table of pairs."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from enum import IntEnum
from typing import Any

from qgis.PyQt.QtCore import QAbstractTableModel, QModelIndex, QObject, Qt, pyqtSignal
from qgis.PyQt.QtGui import QColor
from qgis.PyQt.QtWidgets import QAbstractItemView, QHeaderView, QTableView

from ...core.base.arrays import Array
from ...core.formats.exports import number
from ...gis.fitting.solution import Solution
from ...gis.messages.language import tr
from ...gis.messages.parameter_text import format_fixed
from ...gis.styles.fit_styles import POINT_STYLES
from ..maps.markers import marker_icon
from ..state.values import End, Pair
from .verdict import INK, POOR

Role = Qt.ItemDataRole
_DECIMALS, _DEGREE_DECIMALS = 3, 8


class Column(IntEnum):
    ID = 0
    ROLE = 1
    RESIDUAL = 2
    TEST = 3
    TARGET_X = 4
    TARGET_Y = 5
    SOURCE_X = 6
    SOURCE_Y = 7

    @property
    def coordinate(self) -> tuple[End, int]:
        """From TARGET_X on: the end and the axis."""
        return End.TARGET if self < Column.SOURCE_X else End.SOURCE, self % 2


@dataclass(frozen=True, eq=False)
class Rows:
    """`states` are keys of LOOKS, and `targets` (n, 2) as the main map has them."""

    pairs: Sequence[Pair] = ()
    states: Sequence[str] = ()
    targets: Array | None = None
    in_degrees: bool = False
    solution: Solution | None = None

    def point(self, row: int, end: End) -> Sequence[float]:
        if end is End.SOURCE or self.targets is None:
            return self.pairs[row].end(end)
        return self.targets[row].tolist()


class PairModel(QAbstractTableModel):
    """It changes nothing itself, but tells what the user has entered."""

    switched = pyqtSignal(int, bool)
    typed = pyqtSignal(int, int, str)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.rows, self._icons = Rows(), {state: marker_icon(state) for state in POINT_STYLES}
        ends = [f"{end} {axis}" for end in (tr("Target"), tr("Source")) for axis in "xy"]
        self._titles = ["ID", tr("Role"), tr("Residual"), tr("Test"), *ends]

    def show(self, rows: Rows) -> None:
        if len(rows.pairs) != len(self.rows.pairs):
            self.beginResetModel()
            self.rows = rows
            self.endResetModel()
            return
        self.rows = rows
        if rows.pairs:
            self.dataChanged.emit(self.index(0, 0), self.index(len(rows.pairs) - 1, max(Column)))

    def rowCount(self, parent: QModelIndex | None = None) -> int:
        return 0 if parent is not None and parent.isValid() else len(self.rows.pairs)

    def columnCount(self, parent: QModelIndex | None = None) -> int:
        return 0 if parent is not None and parent.isValid() else len(Column)

    def headerData(self, section: int, orientation: Any, role: Any = Role.DisplayRole) -> Any:
        if orientation != Qt.Orientation.Horizontal:
            return None
        if role == Role.ToolTipRole and section == Column.TEST:
            return tr("Above 1, the pair is suspect.")
        return self._titles[section] if role == Role.DisplayRole else None

    def flags(self, index: QModelIndex) -> Any:
        flags = super().flags(index)
        if index.column() == Column.ID:
            return flags | Qt.ItemFlag.ItemIsUserCheckable
        return flags | Qt.ItemFlag.ItemIsEditable if index.column() >= Column.TARGET_X else flags

    def data(self, index: QModelIndex, role: Any = Role.DisplayRole) -> Any:
        if not index.isValid():
            return None
        row, column = index.row(), Column(index.column())
        state = self.rows.states[row]
        if role in (Role.DisplayRole, Role.EditRole):
            return self._text(row, column, exact=role == Role.EditRole)
        if role == Role.CheckStateRole and column == Column.ID:
            return Qt.CheckState.Unchecked if state == "excluded" else Qt.CheckState.Checked
        if role == Role.DecorationRole and column == Column.ROLE:
            return self._icons[state]
        if role == Role.TextAlignmentRole and column >= Column.RESIDUAL:
            return int(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        if state in ("suspect", "failed", "rejected"):
            # Both colours, so that it reads in a dark theme too.
            colours = {Role.BackgroundRole: POOR.paper, Role.ForegroundRole: INK}
            return QColor(colours[role]) if role in colours else None
        return None

    def _text(self, row: int, column: Column, exact: bool) -> str:
        rows, solution = self.rows, self.rows.solution
        if column == Column.ID:
            return rows.pairs[row].id
        if column == Column.ROLE:
            return tr(POINT_STYLES[rows.states[row]].label)
        if column >= Column.TARGET_X:
            end, axis = column.coordinate
            value, fine = rows.point(row, end)[axis], rows.in_degrees and end is End.TARGET
            return (
                number(value)
                if exact
                else format_fixed(value, _DEGREE_DECIMALS if fine else _DECIMALS)
            )
        if solution is None:
            return "–"
        if column == Column.TEST:
            return format_fixed(float(solution.result.tests[row]), 2)
        return format_fixed(float(solution.result.residual_lengths[row]), solution.decimals)

    def setData(self, index: QModelIndex, value: Any, role: Any = Role.EditRole) -> bool:
        if role == Role.CheckStateRole and index.column() == Column.ID:
            self.switched.emit(index.row(), Qt.CheckState(value) == Qt.CheckState.Checked)
            return True
        if role != Role.EditRole or index.column() < Column.TARGET_X:
            return False
        if str(value) != self.data(index, Role.EditRole):
            self.typed.emit(index.row(), index.column(), str(value))
        return True


class PairTable(QTableView):
    def __init__(self) -> None:
        super().__init__()
        self.setObjectName("pairTable")
        self.setAccessibleName(tr("Pairs"))
        self.pairs = PairModel(self)
        self.setModel(self.pairs)
        self.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        self.setHorizontalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        self.setTabKeyNavigation(False)
        self.setWordWrap(False)
        self.setMinimumHeight(70)
        rows, columns = self.verticalHeader(), self.horizontalHeader()
        rows.hide()
        rows.setMinimumSectionSize(0)
        rows.setDefaultSectionSize(self.fontMetrics().height() + 4)
        rows.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        columns.setHighlightSections(False)
        # The widths follow only the rows in sight.
        columns.setResizeContentsPrecision(0)

    @property
    def chosen(self) -> list[int]:
        ranges = self.selectionModel().selection()
        return sorted({row for part in ranges for row in range(part.top(), part.bottom() + 1)})

    def show_rows(self, rows: Rows) -> None:
        """After a deletion, the keyboard goes on from the same place."""
        before, current = len(self.pairs.rows.pairs), self.currentIndex().row()
        self.pairs.show(rows)
        if len(rows.pairs) > before:
            self.scrollToBottom()
        elif len(rows.pairs) < before and rows.pairs and current >= 0:
            self.selectRow(min(current, len(rows.pairs) - 1))
        self.resizeColumnsToContents()
