"""Notices cells that have slipped into the wrong column, as they do where spaces part them."""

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
_SAMPLE = 300


def is_whole(cell: str) -> bool:
    return _WHOLE.fullmatch(cell) is not None


def has_decimals(cell: str) -> bool:
    return is_number(cell) and ("." in cell or "," in cell)


def usual_width(rows: list[list[str]]) -> int:
    counts = Counter(map(len, rows))
    return max(counts, key=lambda width: (counts[width], width))


@dataclass(frozen=True)
class Alignment:
    """Where each column starts and ends, in a table whose columns line up."""

    starts: list[int]
    ends: list[int]

    @classmethod
    def of(cls, full: list[str], width: int) -> Alignment | None:
        """From lines that have a word in each of the `width` columns."""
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

    def placed(self, record: TextRow) -> list[str]:
        """A short row's words go to the columns that they stand in."""
        row, text = record.cells, record.text
        if len(row) == len(self.starts) or "\t" in text or "  " not in text:
            return row
        places = []
        for word in _WORD.finditer(text):
            place = bisect.bisect_right(self.ends, word.start())
            if bisect.bisect_left(self.starts, word.end()) != place + 1:
                return row
            places.append(place)
        if not len(set(places)) == len(places) == len(row):
            return row
        placed = dict(zip(places, row))
        return [placed.get(place, "") for place in range(places[-1] + 1)]


@dataclass(frozen=True)
class ShiftGuard:
    """Knows the rows that have decimals in the `first` coordinate: their `width`, its `size`.

    `sure` says that all rows of the usual width have. `coded` is for a code just before it.
    """

    first: int
    width: int
    size: float
    sure: bool
    coded: bool

    @classmethod
    def of(cls, rows: list[list[str]], layout: Layout) -> ShiftGuard | None:
        first = min(layout.coordinates)
        rows = [row for row in rows if len(row) > first]
        decimal = [row for row in rows if has_decimals(row[first])]
        if not decimal:
            return None
        usual = usual_width(rows)
        sure = all(has_decimals(row[first]) for row in rows if len(row) == usual)
        widest = max(rows, key=len)
        coded = first - 1 not in (-1, layout.id) and not has_decimals(widest[first - 1])
        width = usual if sure else usual_width(decimal)
        return cls(first, width, _size([row[first] for row in decimal]), sure, coded)

    def check(self, row: list[str], line: int) -> None:
        first = self.first
        if self.coded and len(row) > first and has_decimals(row[first - 1]):
            raise FileFormatError(Reason.CELL_MISSING, line=line)
        # A longer row with a whole number where the others' x stands has a space in its ID.
        longer = len(row) > max(self.width, first + 2) and is_number(row[self.width])
        shifted = (
            longer and is_whole(row[first]) and all(map(has_decimals, row[first + 1 : first + 3]))
        )
        if shifted and (self.sure or _size([row[first]]) < self.size):
            raise FileFormatError(Reason.ROW_SHIFTED, line=line)


def _size(cells: list[str]) -> float:
    """Roughly, the digits before the decimal mark."""
    digits = sorted(len(re.sub(r"\D", "", re.sub(r"[.,]\d*$", "", cell))) for cell in cells)
    return digits[len(digits) // 2] if digits else math.inf


def is_title(row: list[str], below: list[list[str]], plan: list[int]) -> bool:
    """For a first row such as "Job 17 2024", which has numbers but not the data's form."""
    below = [other for other in below[:_SAMPLE] if len(other) > max(plan)]
    if not below or not row or is_number(row[0]) or any(map(has_decimals, row)):
        return False
    if not all(has_decimals(other[column]) for other in below for column in plan):
        return False
    if len(row) <= max(plan) or not all(is_number(row[column]) for column in plan):
        return len(row) not in map(len, below)
    # A point typed in round numbers has about the others' size.
    gap = max(abs(_size([row[c]]) - _size([other[c] for other in below])) for c in plan)
    return gap > (len(row) in map(len, below))
