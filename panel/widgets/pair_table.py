"""The table of pairs, with each pair's role, residual, test and coordinates."""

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
from ..state.panel_state import Pair, PairEnd
from .message_card import RED, TEXT_COLOUR

Role = Qt.ItemDataRole
# Both show a coordinate to about a millimetre.
_DECIMALS = 3
_DEGREE_DECIMALS = 8


class PairColumn(IntEnum):
    """The table's columns, in their order."""

    ID = 0
    ROLE = 1
    RESIDUAL = 2
    TEST = 3
    TARGET_X = 4
    TARGET_Y = 5
    SOURCE_X = 6
    SOURCE_Y = 7

    @property
    def coordinate(self) -> tuple[PairEnd, int]:
        """The end and the axis (0 for x, 1 for y) of a column that holds a coordinate."""
        return PairEnd.TARGET if self < PairColumn.SOURCE_X else PairEnd.SOURCE, self % 2


@dataclass(frozen=True, eq=False)
class PairRows:
    """What the table shows.

    Attributes
    ----------
    pairs : Sequence[Pair]
        The pairs.
    states : Sequence[str]
        The key of each pair's symbol, such as "control" or "suspect".
    targets : (n, 2) array or None
        The targets in the main map's CRS.
    in_degrees : bool
        Whether that CRS is geographic, which needs more decimals.
    solution : Solution or None
        The fit with the residuals and the tests, if there is one.
    """

    pairs: Sequence[Pair] = ()
    states: Sequence[str] = ()
    targets: Array | None = None
    in_degrees: bool = False
    solution: Solution | None = None

    def point(self, row: int, end: PairEnd) -> Sequence[float]:
        """Return the coordinates that the table shows for one end of a pair.

        Parameters
        ----------
        row : int
            The pair's index.
        end : PairEnd
            The source or the target.

        Returns
        -------
        Sequence[float]
            Its x and y.
        """
        if end is PairEnd.SOURCE or self.targets is None:
            return self.pairs[row].end(end)
        return self.targets[row].tolist()


class PairModel(QAbstractTableModel):
    """Qt's model of the table. It reports the user's edits by signals, and changes nothing itself.

    Parameters
    ----------
    parent : QObject
        The Qt owner.

    Attributes
    ----------
    switched : signal
        Carries a row, and whether its box is now ticked.
    typed : signal
        Carries a row, a column, and the text that was typed there.
    """

    switched = pyqtSignal(int, bool)
    typed = pyqtSignal(int, int, str)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.rows, self._icons = PairRows(), {state: marker_icon(state) for state in POINT_STYLES}
        ends = [f"{end} {axis}" for end in (tr("Target"), tr("Source")) for axis in "xy"]
        self._titles = ["ID", tr("Role"), tr("Residual"), tr("Test"), *ends]

    def show(self, rows: PairRows) -> None:
        """Show new rows. The selection is kept if their number is the same.

        Parameters
        ----------
        rows : PairRows
            The new content.
        """
        if len(rows.pairs) != len(self.rows.pairs):
            self.beginResetModel()
            self.rows = rows
            self.endResetModel()
            return
        self.rows = rows
        self.headerDataChanged.emit(
            Qt.Orientation.Horizontal, PairColumn.RESIDUAL, PairColumn.RESIDUAL
        )
        if rows.pairs:
            self.dataChanged.emit(
                self.index(0, 0), self.index(len(rows.pairs) - 1, max(PairColumn))
            )

    def rowCount(self, parent: QModelIndex | None = None) -> int:
        """Return the number of pairs."""
        return 0 if parent is not None and parent.isValid() else len(self.rows.pairs)

    def columnCount(self, parent: QModelIndex | None = None) -> int:
        """Return the number of columns."""
        return 0 if parent is not None and parent.isValid() else len(PairColumn)

    def headerData(self, section: int, orientation: Any, role: Any = Role.DisplayRole) -> Any:
        """Return a column's title or tooltip."""
        if orientation != Qt.Orientation.Horizontal:
            return None
        if role == Role.ToolTipRole and section == PairColumn.TEST:
            return tr("Above 1, the pair is suspect.")
        solution = self.rows.solution
        if section == PairColumn.RESIDUAL and solution and solution.result.leave_one_out:
            return tr("Leave-one-out") if role == Role.DisplayRole else None
        return self._titles[section] if role == Role.DisplayRole else None

    def flags(self, index: QModelIndex) -> Any:
        """Make the IDs checkable, and the coordinates editable."""
        flags = super().flags(index)
        if index.column() == PairColumn.ID:
            return flags | Qt.ItemFlag.ItemIsUserCheckable
        return (
            flags | Qt.ItemFlag.ItemIsEditable if index.column() >= PairColumn.TARGET_X else flags
        )

    def data(self, index: QModelIndex, role: Any = Role.DisplayRole) -> Any:
        """Return a cell's text, tick, icon, alignment or colour."""
        if not index.isValid():
            return None
        row, column = index.row(), PairColumn(index.column())
        state = self.rows.states[row]
        if role in (Role.DisplayRole, Role.EditRole):
            return self._text(row, column, exact=role == Role.EditRole)
        if role == Role.CheckStateRole and column == PairColumn.ID:
            return Qt.CheckState.Unchecked if state == "excluded" else Qt.CheckState.Checked
        if role == Role.DecorationRole and column == PairColumn.ROLE:
            return self._icons[state]
        if role == Role.TextAlignmentRole and column >= PairColumn.RESIDUAL:
            return int(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        if state in ("suspect", "failed", "rejected"):
            # Both colours are set, so that the row can be read in a dark theme too.
            colours = {Role.BackgroundRole: RED.background, Role.ForegroundRole: TEXT_COLOUR}
            return QColor(colours[role]) if role in colours else None
        return None

    def _text(self, row: int, column: PairColumn, exact: bool) -> str:
        """Format a cell. With `exact`, which is for editing, a coordinate has all its digits."""
        rows, solution = self.rows, self.rows.solution
        if column == PairColumn.ID:
            return rows.pairs[row].id
        if column == PairColumn.ROLE:
            return tr(POINT_STYLES[rows.states[row]].label)
        if column >= PairColumn.TARGET_X:
            end, axis = column.coordinate
            value, fine = rows.point(row, end)[axis], rows.in_degrees and end is PairEnd.TARGET
            return (
                number(value)
                if exact
                else format_fixed(value, _DEGREE_DECIMALS if fine else _DECIMALS)
            )
        if solution is None:
            return "–"
        if column == PairColumn.TEST:
            return format_fixed(float(solution.result.tests[row]), 2)
        return format_fixed(float(solution.result.residual_lengths[row]), solution.decimals)

    def setData(self, index: QModelIndex, value: Any, role: Any = Role.EditRole) -> bool:
        """Report an edit through `switched` or `typed`."""
        if role == Role.CheckStateRole and index.column() == PairColumn.ID:
            self.switched.emit(index.row(), Qt.CheckState(value) == Qt.CheckState.Checked)
            return True
        if role != Role.EditRole or index.column() < PairColumn.TARGET_X:
            return False
        if str(value) != self.data(index, Role.EditRole):
            self.typed.emit(index.row(), index.column(), str(value))
        return True


class PairTable(QTableView):
    """The view of the `PairModel`, in which whole rows are selected."""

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
        # Only the visible rows determine the columns' widths, which keeps a long table fast.
        columns.setResizeContentsPrecision(0)

    @property
    def selected_rows(self) -> list[int]:
        """The indices of the selected pairs, in ascending order."""
        ranges = self.selectionModel().selection()
        return sorted({row for part in ranges for row in range(part.top(), part.bottom() + 1)})

    def show_rows(self, rows: PairRows) -> None:
        """Show new rows. A new pair is scrolled into view, and a deletion selects the next pair.

        Parameters
        ----------
        rows : PairRows
            The new content.
        """
        before, current = len(self.pairs.rows.pairs), self.currentIndex().row()
        self.pairs.show(rows)
        if len(rows.pairs) > before:
            self.scrollToBottom()
        elif len(rows.pairs) < before and rows.pairs and current >= 0:
            self.selectRow(min(current, len(rows.pairs) - 1))
        self.resizeColumnsToContents()
