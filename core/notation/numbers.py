"""Numbers with any decimal mark and any grouping of thousands."""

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
MISSING = {"", *_NOTHING.split()}
_GAPS = " '\u2019\u2018\u02bc`\u00b4\xa0\u2009\u202f"
_SIGNS = str.maketrans({"\N{MINUS SIGN}": "-", "\N{EN DASH}": "-", **dict.fromkeys(_GAPS, "'")})
_EXPONENT = r"(?:[eEdD][+-]?\d{1,3})?"
_FORMS = {
    mark: re.compile(
        rf"[+-]?(?:(?:\d+|[1-9]\d{{0,2}}(?:'\d{{3}})+|[1-9]\d{{0,2}}(?:[{other}]\d{{3}})+)"
        rf"(?:[{mark}]\d*)?|[{mark}]\d+){_EXPONENT}",
        re.ASCII,
    )
    for mark, other in ((".", ","), (",", "."))
}
_PLAIN = re.compile(r"[0-9+\-.eE]*")
_TO_FLOAT = {
    ".": str.maketrans("dD", "ee", "',"),
    ",": str.maketrans("dD,", "ee.", "'."),
}
_SAMPLE, _SUSPICIOUS_RATIO, _HUGE = 1000, 5, 1e100


def possible_decimal_marks(cell: str) -> str:
    """The decimal marks with which a cell reads as a number: none, one or both."""
    cell = cell.translate(_SIGNS)
    return "".join(mark for mark, form in _FORMS.items() if form.fullmatch(cell))


def is_number(cell: str) -> bool:
    return bool(possible_decimal_marks(cell))


def rough_value(cell: str) -> float:
    """Of a number, with a mark that could be either taken as decimal, and never infinite."""
    marks = possible_decimal_marks(cell)
    mark = "," if "," in marks and "," in cell else marks[0]
    value = float(cell.translate(_SIGNS).translate(_TO_FLOAT[mark]))
    return math.copysign(min(abs(value), _HUGE), value)


class NumberParser:
    """Reads 1,234 and 1.234 as the other cells of the same file say, or as `mark` does.

    Without any such sign a mark is decimal, unless it is a comma and `commas_separate` the cells.
    """

    def __init__(
        self, cells: Iterable[str], mark: str | None = None, commas_separate: bool = False
    ) -> None:
        self._cells, self._mark, self._commas_separate = cells, mark, commas_separate
        self._seen: set[str] | None = None

    def _evidence(self) -> set[str]:
        """Decimal marks beyond doubt, and as `g.` or `g,` the marks seen to group thousands."""
        if self._seen is None:
            self._seen = set()
            for cell in self._cells:
                if len(mark := possible_decimal_marks(cell)) == 1:
                    other = ".,".replace(mark, "")
                    self._seen.update([mark, "g" + other] if other in cell else [mark])
        return self._seen

    def _is_decimal(self, mark: str) -> bool | None:
        if self._mark is not None:
            return mark == self._mark
        seen, other = self._evidence(), ".,".replace(mark, "")
        if "g" + mark in seen:
            return None if mark in seen else False
        if mark in seen:
            return True
        return None if other in seen or (mark == "," and self._commas_separate) else True

    def column(self, cells: Sequence[str], dots_only: bool = False) -> Array:
        """NaN for an empty cell. Errors give the cell's index as `row`.

        `dots_only` says that the file is known to have no comma in any number.
        """
        if dots_only and self._mark != "," and _is_plain(cells):
            plain = _floats(cells)
            if plain is not None:
                return plain
        values = np.full(len(cells), np.nan)
        doubtful = array("q")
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
                doubtful.append(row)
            values[row] = float(cell.translate(_SIGNS).translate(_TO_FLOAT[mark]))
        if np.isinf(values).any():
            row = int(np.argmax(np.isinf(values)))
            raise FileFormatError(Reason.NOT_A_NUMBER, row=row, text=cells[row])
        if doubtful and self._mark is None and not self._evidence():
            _refuse_grouped_integers(cells, values, doubtful)
        return values


def has_only_dots(columns: Iterable[Sequence[str]]) -> bool:
    """Whether every cell is plain, and some cell shows that its dot is a decimal one."""
    shown = False
    for cells in columns:
        if not _is_plain(cells) or _floats(cells) is None:
            return False
        shown = shown or any(
            possible_decimal_marks(cell) == "." for cell in itertools.islice(cells, _SAMPLE)
        )
    return shown


def _is_plain(cells: Sequence[str]) -> bool:
    rest = iter(cells)
    blocks = ("".join(itertools.islice(rest, _SAMPLE)) for _ in range(0, len(cells), _SAMPLE))
    return all(map(_PLAIN.fullmatch, blocks))


def _floats(cells: Sequence[str]) -> Array | None:
    try:
        values = np.fromiter((float(cell or "nan") for cell in cells), float, len(cells))
    except ValueError:
        return None
    return None if np.isinf(values).any() else values


def _refuse_grouped_integers(cells: Sequence[str], values: Array, doubtful: Sequence[int]) -> None:
    """950 beside 1,050 is more likely a thousand than a decimal."""
    others = np.abs(np.delete(values, doubtful))
    others = others[others > 0]
    if (
        len(others)
        and _SUSPICIOUS_RATIO * np.abs(values[np.asarray(doubtful)]).max() < others.min()
    ):
        raise FileFormatError(Reason.AMBIGUOUS_NUMBER, row=doubtful[0], text=cells[doubtful[0]])


def has_angles(cells: Iterable[str]) -> bool:
    """Whether a column has degree signs, hemispheres or minutes near its top."""
    return any(map(is_angle, itertools.islice(filter(None, cells), _SAMPLE)))


def parse_degrees(
    cells: Sequence[str], unit: Unit | None, numbers: NumberParser, axis: str | None = None
) -> Array:
    """NaN for an empty cell. A hemisphere must suit `axis`. Errors give the cell's `row`."""
    packed = unit is not None and unit.packed
    if not packed and all(is_number(cell) or cell.lower() in MISSING for cell in cells):
        return numbers.column(cells) * (unit.size if unit else 1)
    values = np.full(len(cells), np.nan)
    for row, cell in enumerate(cells):
        if cell.lower() in MISSING:
            continue
        angle = parse_angle(unpack_angle(cell, unit) if unit and packed else cell)
        # In French, O is the west.
        doubtful = angle is None or angle.hemisphere == "O" or angle.axis not in (None, axis)
        if angle is None or doubtful or (unit and unit.size != 1):
            raise FileFormatError(Reason.NOT_AN_ANGLE, row=row, text=cell)
        values[row] = angle.degrees
    return values


@contextmanager
def locate_errors(lines: Sequence[int], column: int) -> Iterator[None]:
    """Turns an error's `row` into its line, and adds its column, which counts from 0 here."""
    try:
        yield
    except FileFormatError as error:
        error.details.update(line=lines[error.details.pop("row")], column=column + 1)
        raise
