"""Notices cells that have slipped into the wrong column, as they do where spaces part them."""

from __future__ import annotations

import math
import re
from collections import Counter

from ..base.errors import FileFormatError
from ..base.reasons import Reason
from .layout import Layout
from .numbers import is_number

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


def restore_blanks(rows: list[list[str]], texts: list[str]) -> None:
    """In a table whose columns line up, a short row's words go to the columns they stand in."""
    width = max(map(len, rows))
    if min(map(len, rows)) == width:
        return
    full = [text for row, text in zip(rows, texts) if len(row) == width][:_SAMPLE]
    spans = [[word.span() for word in _WORD.finditer(text)] for text in full]
    if any(len(row) != width for row in spans):
        return
    columns = [(min(a for a, _ in cells), max(b for _, b in cells)) for cells in zip(*spans)]
    if any(left[1] >= right[0] for left, right in zip(columns, columns[1:])):
        return
    for row, text in zip(rows, texts):
        if len(row) == width or "\t" in text or "  " not in text:
            continue
        places = [
            [place for place, (a, b) in enumerate(columns) if word.start() < b and a < word.end()]
            for word in _WORD.finditer(text)
        ]
        if all(len(own) == 1 for own in places) and len({own[0] for own in places}) == len(row):
            placed = {own[0]: cell for own, cell in zip(places, row)}
            row[:] = [placed.get(place, "") for place in range(max(placed) + 1)]


def refuse_shifted_rows(rows: list[list[str]], lines: list[int], layout: Layout) -> None:
    """A longer row with a whole number where the others' x or y stands has a space in its ID."""
    width, first = usual_width(rows[:_SAMPLE]), min(layout.coordinates)
    usual = [row for row in rows[:_SAMPLE] if len(row) == width > first]
    if not all(has_decimals(row[first]) for row in usual):
        return
    for row, line in zip(rows, lines):
        longer = len(row) > max(width, first + 2) and is_number(row[width])
        if longer and is_whole(row[first]) and all(map(has_decimals, row[first + 1 : first + 3])):
            raise FileFormatError(Reason.ROW_SHIFTED, line=line)


def _size(cells: list[str]) -> float:
    """Roughly, the digits before the decimal mark."""
    digits = sorted(len(re.sub(r"\D", "", re.sub(r"[.,]\d*$", "", cell))) for cell in cells)
    return digits[len(digits) // 2] if digits else math.inf


def starts_elsewhere(rows: list[list[str]], first: int) -> bool:
    """Whether the column `first` and the next are unlike each other, while a neighbour would fit.

    A point's x and y are written alike. Whole numbers beside decimals are a code or an ID's end.
    """
    rows = [row for row in rows[:_SAMPLE] if len(row) > first + 1]
    x, y = [row[first] for row in rows], [row[first + 1] for row in rows]
    if len(rows) < 2 or not all(map(is_whole, x)) or not all(map(has_decimals, y)):
        return False
    after = [row[first + 2] for row in rows if row[first + 2 :] and has_decimals(row[first + 2])]
    before = [row[0] for row in rows if first == 1 and is_whole(row[0])]
    gap = abs(_size(x) - _size(y))
    # As in "CP 1", "CP 2".
    if gap and first == 1 and len({row[0] for row in rows}) == 1:
        return True
    return abs(_size(y) - _size(after)) < gap or abs(_size(before) - _size(x)) < gap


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
