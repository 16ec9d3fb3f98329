"""Editors that stay narrow, and that ignore the mouse wheel while the user scrolls past them."""

from __future__ import annotations

from collections.abc import Iterable

from qgis.gui import QgsDoubleSpinBox
from qgis.PyQt.QtCore import QLocale, Qt
from qgis.PyQt.QtGui import QWheelEvent
from qgis.PyQt.QtWidgets import QComboBox

# A number box needs an upper limit. No option of the panel comes near this one.
_LARGEST = 1e9


class ListBox(QComboBox):
    """A drop-down list that may be narrower than its entries.

    Parameters
    ----------
    items : Iterable[str]
        The entries.
    """

    def __init__(self, items: Iterable[str]) -> None:
        super().__init__()
        self.addItems(items)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.setMinimumContentsLength(8)

    def showPopup(self) -> None:
        """Open the list wide enough for its longest entry."""
        self.view().setMinimumWidth(self.view().sizeHintForColumn(0))
        super().showPopup()

    def wheelEvent(self, event: QWheelEvent) -> None:
        """Pass the wheel on to the surrounding scroll area."""
        event.ignore()


class NumberBox(QgsDoubleSpinBox):
    """A box for a decimal number.

    Parameters
    ----------
    default : float
        The value at first, to which the clear button returns.
    least : float
        The smallest value allowed.
    decimals : int
        The largest number of decimals.
    """

    def __init__(self, default: float, least: float, decimals: int) -> None:
        super().__init__()
        self.setDecimals(decimals)
        self.setRange(least, _LARGEST)
        self.setValue(default)
        self.setClearValue(default)
        self.setKeyboardTracking(False)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)

    def textFromValue(self, value: float) -> str:
        """Format a value without trailing zeros."""
        locale = self.locale()
        locale.setNumberOptions(QLocale.NumberOption.OmitGroupSeparator)
        text = locale.toString(value, "f", self.decimals())
        return str(text.rstrip("0").rstrip(locale.decimalPoint()))

    def wheelEvent(self, event: QWheelEvent) -> None:
        """Pass the wheel on to the surrounding scroll area."""
        event.ignore()
