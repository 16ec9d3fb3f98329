"""Numbers with any decimal mark and any grouping of thousands."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence

import numpy as np

from ..base.arrays import Array
from ..base.errors import FileFormatError
from ..base.reasons import Reason

MISSING = {"", "-", "--", "na", "n/a", "#n/a", "null", "none", "nan"}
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
_SAMPLE, _SUSPICIOUS_RATIO = 1000, 5


def marks_of(cell: str) -> str:
    """The decimal marks with which a cell reads as a number: none, one or both."""
    cell = cell.translate(_SIGNS)
    return "".join(mark for mark, form in _FORMS.items() if form.fullmatch(cell))


def is_number(cell: str) -> bool:
    return bool(marks_of(cell))


class Numbers:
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
                if len(mark := marks_of(cell)) == 1:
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
        if dots_only and self._mark != "," and _PLAIN.fullmatch("".join(cells)):
            plain = _floats(cells)
            if plain is not None:
                return plain
        values = np.full(len(cells), np.nan)
        doubtful = []
        for row, cell in enumerate(cells):
            marks = marks_of(cell)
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
        if not _PLAIN.fullmatch("".join(cells)) or _floats(cells) is None:
            return False
        shown = shown or any(marks_of(cell) == "." for cell in cells[:_SAMPLE])
    return shown


def _floats(cells: Sequence[str]) -> Array | None:
    try:
        values = np.array([float(cell or "nan") for cell in cells])
    except ValueError:
        return None
    return None if np.isinf(values).any() else values


def _refuse_grouped_integers(cells: Sequence[str], values: Array, doubtful: list[int]) -> None:
    """950 beside 1,050 is more likely a thousand than a decimal."""
    others = np.abs(np.delete(values, doubtful))
    others = others[others > 0]
    if len(others) and _SUSPICIOUS_RATIO * np.abs(values[doubtful]).max() < others.min():
        raise FileFormatError(Reason.AMBIGUOUS_NUMBER, row=doubtful[0], text=cells[doubtful[0]])
