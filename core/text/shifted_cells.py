"""Detects cells in the wrong column, in tables whose cells are separated by spaces.

In such a table, an empty cell shifts the rest of its row to the left, and a space in an ID
shifts it to the right. `ColumnAlignment` repairs the first if the columns line up. `ShiftGuard`
refuses the rows that still look shifted, since they would give wrong coordinates.
"""

from __future__ import annotations

import bisect
import math
import re
from collections import Counter
from dataclasses import dataclass

from ..base.errors import FileFormatError
from ..messages.reasons import Reason
from ..notation.numbers import is_number
from .cells import TextRow
from .layout import Layout

_WORD = re.compile(r"\S+")
_WHOLE = re.compile(r"[+-]?\d{1,18}", re.ASCII)
# A possible title is compared with this many rows below it.
_SAMPLE_ROWS = 300


def _is_whole(cell: str) -> bool:
    """Whether a cell is a whole number, written with digits alone."""
    return _WHOLE.fullmatch(cell) is not None


def has_decimals(cell: str) -> bool:
    """Check whether a cell is a number with a point or a comma in it.

    Parameters
    ----------
    cell : str

    Returns
    -------
    bool
    """
    return is_number(cell) and ("." in cell or "," in cell)


def _usual_width(rows: list[list[str]]) -> int:
    """Return the most common number of cells in a row, and the larger one in a tie."""
    counts = Counter(map(len, rows))
    return max(counts, key=lambda width: (counts[width], width))


@dataclass(frozen=True)
class ColumnAlignment:
    """The positions of the columns, in a table whose columns line up.

    Attributes
    ----------
    starts, ends : list[int]
        For each column, the index of its first character and the index after its last.
    """

    starts: list[int]
    ends: list[int]

    @classmethod
    def of(cls, full: list[str], width: int) -> ColumnAlignment | None:
        """Measure the columns.

        Parameters
        ----------
        full : list[str]
            Lines that have a word in each column.
        width : int
            The number of columns.

        Returns
        -------
        ColumnAlignment or None
            None if the columns do not line up.
        """
        starts, ends = [math.inf] * width, [0] * width
        for text in full:
            spans = [word.span() for word in _WORD.finditer(text)]
            if len(spans) != width:
                return None
            starts = [min(old, new) for old, (new, _) in zip(starts, spans)]
            ends = [max(old, new) for old, (_, new) in zip(ends, spans)]
        if any(end >= start for end, start in zip(ends, starts[1:])):
            return None
        return cls([int(start) for start in starts], ends)

    def align_cells(self, text_row: TextRow) -> list[str]:
        """Assign the words of a short row to the columns that they stand in.

        Parameters
        ----------
        text_row : TextRow

        Returns
        -------
        list[str]
            The cells, with empty ones in the gaps. They are unchanged if a word fits no single
            column.
        """
        row, text = text_row.cells, text_row.text
        if len(row) == len(self.starts) or "\t" in text or "  " not in text:
            return row
        columns = []
        for word in _WORD.finditer(text):
            column = bisect.bisect_right(self.ends, word.start())
            if bisect.bisect_left(self.starts, word.end()) != column + 1:
                return row
            columns.append(column)
        if not len(set(columns)) == len(columns) == len(row):
            return row
        cells = dict(zip(columns, row))
        return [cells.get(column, "") for column in range(columns[-1] + 1)]


@dataclass(frozen=True)
class ShiftGuard:
    """Knows what a table's ordinary rows look like: those whose first coordinate has decimals.

    Attributes
    ----------
    first : int
        The column of the first coordinate.
    width : int
        The usual number of cells in those rows.
    size : float
        The usual number of digits before that coordinate's decimal mark.
    always_decimal : bool
        Whether it has decimals in all rows of the table's usual width.
    coded : bool
        Whether a column of codes stands just before it.
    """

    first: int
    width: int
    size: float
    always_decimal: bool
    coded: bool

    @classmethod
    def of(cls, rows: list[list[str]], layout: Layout) -> ShiftGuard | None:
        """Learn the ordinary rows from a sample.

        Parameters
        ----------
        rows : list[list[str]]
        layout : Layout

        Returns
        -------
        ShiftGuard or None
            None if the first coordinate never has decimals, so that a shift cannot be seen.
        """
        first = min(layout.coordinates)
        rows = [row for row in rows if len(row) > first]
        decimal = [row for row in rows if has_decimals(row[first])]
        if not decimal:
            return None
        usual = _usual_width(rows)
        always_decimal = all(has_decimals(row[first]) for row in rows if len(row) == usual)
        widest = max(rows, key=len)
        coded = first - 1 not in (-1, layout.id) and not has_decimals(widest[first - 1])
        width = usual if always_decimal else _usual_width(decimal)
        return cls(
            first=first,
            width=width,
            size=_median_digits([row[first] for row in decimal]),
            always_decimal=always_decimal,
            coded=coded,
        )

    def check(self, row: list[str], line: int) -> None:
        """Raise an error if a row seems to lack its code, or to have a space in its ID.

        Parameters
        ----------
        row : list[str]
        line : int
            The row's line number, for the error.
        """
        first = self.first
        if self.coded and len(row) > first and has_decimals(row[first - 1]):
            raise FileFormatError(Reason.CELL_MISSING, line=line)
        # A longer row with a whole number where the others' x stands has a space in its ID.
        longer = len(row) > max(self.width, first + 2) and is_number(row[self.width])
        shifted = (
            longer and _is_whole(row[first]) and all(map(has_decimals, row[first + 1 : first + 3]))
        )
        if shifted and (self.always_decimal or _median_digits([row[first]]) < self.size):
            raise FileFormatError(Reason.ROW_SHIFTED, line=line)


def _median_digits(cells: list[str]) -> float:
    """Return the median number of digits before the decimal mark."""
    digits = sorted(len(re.sub(r"\D", "", re.sub(r"[.,]\d*$", "", cell))) for cell in cells)
    return digits[len(digits) // 2] if digits else math.inf


def is_title(row: list[str], below: list[list[str]], plan: list[int]) -> bool:
    """Check whether a first row with whole numbers, such as "Job 17 2024", is a title.

    Parameters
    ----------
    row : list[str]
    below : list[list[str]]
        The rows of data after it.
    plan : list[int]
        The columns of x and y.

    Returns
    -------
    bool
        True if the row differs from the data in its form or in the size of its numbers.
    """
    below = [other for other in below[:_SAMPLE_ROWS] if len(other) > max(plan)]
    if not below or not row or is_number(row[0]) or any(map(has_decimals, row)):
        return False
    if not all(has_decimals(other[column]) for other in below for column in plan):
        return False
    if len(row) <= max(plan) or not all(is_number(row[column]) for column in plan):
        return len(row) not in map(len, below)
    # A point typed in round numbers has about the others' size.
    gap = max(
        abs(_median_digits([row[c]]) - _median_digits([other[c] for other in below])) for c in plan
    )
    allowed_gap = 1 if len(row) in map(len, below) else 0
    return gap > allowed_gap
