"""Parses numbers with either decimal mark and any grouping of thousands, and columns of angles.

A cell such as 1,234 is ambiguous on its own, so `NumberParser` consults the other cells of its
file, and refuses the cell if they do not settle it.
"""

from __future__ import annotations

import itertools
import math
import re
from array import array
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager

import numpy as np

from ..base.arrays import Array
from ..base.errors import FileFormatError
from ..messages.reasons import Reason
from .sexagesimal import is_angle, parse_angle, unpack_angle
from .unit_names import Unit

_NOTHING = "- -- --- \u2013 \u2014 ? ?? ??? na n/a n.a. k.a. #n/a #nv null <null> none nan"
# What stands for a missing value, in lower case.
MISSING = {"", *_NOTHING.split()}
# Spaces and apostrophes that group thousands. All are first turned into a plain apostrophe.
_GROUPING_CHARACTERS = " '\u2019\u2018\u02bc`\u00b4\xa0\u2009\u202f"
_SIGNS = str.maketrans(
    {"\N{MINUS SIGN}": "-", "\N{EN DASH}": "-", **dict.fromkeys(_GROUPING_CHARACTERS, "'")}
)
_EXPONENT = r"(?:[eEdD][+-]?\d{1,3})?"
# The form of a number for each decimal mark. The other mark may group thousands.
_PATTERNS = {
    mark: re.compile(
        rf"[+-]?(?:(?:\d+|[1-9]\d{{0,2}}(?:'\d{{3}})+|[1-9]\d{{0,2}}(?:[{other}]\d{{3}})+)"
        rf"(?:[{mark}]\d*)?|[{mark}]\d+){_EXPONENT}",
        re.ASCII,
    )
    for mark, other in ((".", ","), (",", "."))
}
# The characters of numbers that `float` can parse directly, which is much faster.
_PLAIN = re.compile(r"[0-9+\-.eE]*")
_TO_FLOAT = {
    ".": str.maketrans("dD", "ee", "',"),
    ",": str.maketrans("dD,", "ee.", "'."),
}
# This many cells at a column's top show how it is written. It is also the size of a block.
_SAMPLE_CELLS = 1000
# Cells such as 1,050 are refused if all other values are this many times larger than their decimal
# reading, since the mark then probably groups thousands.
_SUSPICIOUS_RATIO = 5
# `rough_value` is limited to this, so that arithmetic with it cannot overflow.
_HUGE = 1e100


def possible_decimal_marks(cell: str) -> str:
    """Find the decimal marks with which a cell is a valid number.

    Parameters
    ----------
    cell : str

    Returns
    -------
    str
        ".", "," or ".,", or an empty text if the cell is not a number.
    """
    cell = cell.translate(_SIGNS)
    return "".join(mark for mark, form in _PATTERNS.items() if form.fullmatch(cell))


def is_number(cell: str) -> bool:
    """Check whether a cell is a number with either decimal mark.

    Parameters
    ----------
    cell : str

    Returns
    -------
    bool
    """
    return bool(possible_decimal_marks(cell))


def rough_value(cell: str) -> float:
    """Return a number's value for judging its size, taking an ambiguous mark as decimal.

    Parameters
    ----------
    cell : str
        It must be a number.

    Returns
    -------
    float
        Always finite.
    """
    marks = possible_decimal_marks(cell)
    mark = "," if "," in marks and "," in cell else marks[0]
    value = float(cell.translate(_SIGNS).translate(_TO_FLOAT[mark]))
    return math.copysign(min(abs(value), _HUGE), value)


class NumberParser:
    """Parses the numbers of one file, and decides whether 1,234 and 1.234 have decimals.

    Parameters
    ----------
    cells : Iterable[str]
        All numeric cells of the file. They are read only if an ambiguous cell needs them.
    mark : str or None
        The decimal mark, if the user has chosen it.
    commas_separate : bool
        Whether commas separate the file's cells. If no cell settles the question, a mark is
        taken as decimal, except for a comma in such a file.
    """

    def __init__(
        self, cells: Iterable[str], mark: str | None = None, commas_separate: bool = False
    ) -> None:
        self._cells, self._mark, self._commas_separate = cells, mark, commas_separate
        self._seen: set[str] | None = None

    def _evidence(self) -> set[str]:
        """Return the marks that are certainly decimal, and "g." or "g," for those seen to group."""
        if self._seen is None:
            self._seen = set()
            for cell in self._cells:
                if len(mark := possible_decimal_marks(cell)) == 1:
                    other = ".,".replace(mark, "")
                    self._seen.update([mark, "g" + other] if other in cell else [mark])
        return self._seen

    def _is_decimal(self, mark: str) -> bool | None:
        """Whether a mark is decimal in this file, or None if that cannot be decided."""
        if self._mark is not None:
            return mark == self._mark
        seen, other = self._evidence(), ".,".replace(mark, "")
        if "g" + mark in seen:
            return None if mark in seen else False
        if mark in seen:
            return True
        return None if other in seen or (mark == "," and self._commas_separate) else True

    def column(self, cells: Sequence[str], dots_only: bool = False) -> Array:
        """Parse a column of n cells.

        Parameters
        ----------
        cells : Sequence[str]
        dots_only : bool
            Whether `has_only_dots` holds for the file, which allows a faster way.

        Returns
        -------
        (n,) array
            NaN for a missing value.

        Raises
        ------
        FileFormatError
            If a cell is not a number, or is ambiguous. The detail `row` is the cell's index.
        """
        if dots_only and self._mark != "," and _is_plain(cells):
            plain = _parse_plain(cells)
            if plain is not None:
                return plain
        values = np.full(len(cells), np.nan)
        ambiguous = array("q")
        for row, cell in enumerate(cells):
            marks = possible_decimal_marks(cell)
            if not marks and cell.lower() in MISSING:
                continue
            if not marks or (self._mark or marks) not in marks:
                raise FileFormatError(Reason.NOT_A_NUMBER, row=row, text=cell)
            mark = marks[0]
            if len(marks) == 2 and ("." in cell or "," in cell):
                written = "." if "." in cell else ","
                decimal = self._is_decimal(written)
                if decimal is None:
                    raise FileFormatError(Reason.AMBIGUOUS_NUMBER, row=row, text=cell)
                mark = written if decimal else marks.replace(written, "")
                ambiguous.append(row)
            values[row] = float(cell.translate(_SIGNS).translate(_TO_FLOAT[mark]))
        if np.isinf(values).any():
            row = int(np.argmax(np.isinf(values)))
            raise FileFormatError(Reason.NOT_A_NUMBER, row=row, text=cells[row])
        if ambiguous and self._mark is None and not self._evidence():
            _refuse_grouped_integers(cells, values, ambiguous)
        return values


def has_only_dots(columns: Iterable[Sequence[str]]) -> bool:
    """Check whether all cells are plain numbers, and at least one shows that the dot is decimal.

    Parameters
    ----------
    columns : Iterable[Sequence[str]]

    Returns
    -------
    bool
    """
    shown = False
    for cells in columns:
        if not _is_plain(cells) or _parse_plain(cells) is None:
            return False
        shown = shown or any(
            possible_decimal_marks(cell) == "." for cell in itertools.islice(cells, _SAMPLE_CELLS)
        )
    return shown


def _is_plain(cells: Sequence[str]) -> bool:
    """Whether the cells have only the characters of plain numbers, tested in blocks for speed."""
    rest = iter(cells)
    blocks = (
        "".join(itertools.islice(rest, _SAMPLE_CELLS)) for _ in range(0, len(cells), _SAMPLE_CELLS)
    )
    return all(map(_PLAIN.fullmatch, blocks))


def _parse_plain(cells: Sequence[str]) -> Array | None:
    """Parse cells with `float`, or return None if any is invalid or infinite."""
    try:
        values = np.fromiter((float(cell or "nan") for cell in cells), float, len(cells))
    except ValueError:
        return None
    return None if np.isinf(values).any() else values


def _refuse_grouped_integers(cells: Sequence[str], values: Array, ambiguous: Sequence[int]) -> None:
    """Raise an error for a cell such as 1,050 beside 950, which is probably a thousand."""
    others = np.abs(np.delete(values, ambiguous))
    others = others[others > 0]
    if (
        len(others)
        and _SUSPICIOUS_RATIO * np.abs(values[np.asarray(ambiguous)]).max() < others.min()
    ):
        raise FileFormatError(Reason.AMBIGUOUS_NUMBER, row=ambiguous[0], text=cells[ambiguous[0]])


def has_angles(cells: Iterable[str]) -> bool:
    """Check whether a column has degree signs, hemispheres or minutes near its top.

    Parameters
    ----------
    cells : Iterable[str]

    Returns
    -------
    bool
    """
    return any(map(is_angle, itertools.islice(filter(None, cells), _SAMPLE_CELLS)))


def parse_degrees(
    cells: Sequence[str], unit: Unit | None, numbers: NumberParser, axis: str | None = None
) -> Array:
    """Parse a column of n angles.

    Parameters
    ----------
    cells : Sequence[str]
    unit : Unit or None
        The column's unit, or None for degrees.
    numbers : NumberParser
        The file's parser, for angles that are plain numbers.
    axis : str or None
        "x" or "y". A hemisphere letter must suit it.

    Returns
    -------
    (n,) array
        In degrees, with NaN for a missing value.

    Raises
    ------
    FileFormatError
        If a cell is not such an angle. The detail `row` is the cell's index.
    """
    packed = unit is not None and unit.packed
    if not packed and all(is_number(cell) or cell.lower() in MISSING for cell in cells):
        return numbers.column(cells) * (unit.size if unit else 1)
    values = np.full(len(cells), np.nan)
    for row, cell in enumerate(cells):
        if cell.lower() in MISSING:
            continue
        angle = parse_angle(unpack_angle(cell, unit) if unit and packed else cell)
        # O is refused, because it is east in German but west in French.
        unsuitable = angle is None or angle.hemisphere == "O" or angle.axis not in (None, axis)
        if angle is None or unsuitable or (unit and unit.size != 1):
            raise FileFormatError(Reason.NOT_AN_ANGLE, row=row, text=cell)
        values[row] = angle.degrees
    return values


@contextmanager
def locate_errors(lines: Sequence[int], column: int) -> Iterator[None]:
    """Replace the `row` of a `FileFormatError` in the block by its line and column.

    Parameters
    ----------
    lines : Sequence[int]
        Each row's line number.
    column : int
        Counted from 0. The error counts from 1.
    """
    try:
        yield
    except FileFormatError as error:
        error.details.update(line=lines[error.details.pop("row")], column=column + 1)
        raise
