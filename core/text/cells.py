"""From lines to cells: finds the separator and splits."""

from __future__ import annotations

import csv
import re
from collections.abc import Iterator, Sequence

from ..base.errors import FileFormatError
from ..base.reasons import Reason
from .document import Document
from .numbers import is_number

SPACES, WIDE_SPACES = " ", "  "
_WORD = re.compile(r'"((?:[^"]|"")*)"(?![^ \t])|([^ \t]+)')
_WIDE = re.compile(r"[ \t]{2,}|\t")
_SPACED_THOUSANDS = re.compile(r"(?<= )-?[1-9]\d{0,2}(?: \d{3})+[.,]\d+")
# Enough to tell the separator, also in a matrix with very long lines.
_SAMPLE_LINES, _SAMPLE_WIDTH = 300, 2000
_SAMPLE_CELLS = 50


def split(line: str, separator: str) -> list[str]:
    """One line on its own, leniently."""
    if separator == WIDE_SPACES:
        return _trimmed(_WIDE.split(line.strip()))
    if separator == SPACES:
        if '"' not in line and line.isascii():
            return line.split()
        return _trimmed(
            [plain or quoted.replace('""', '"') for quoted, plain in _WORD.findall(line)]
        )
    try:
        return _trimmed(next(csv.reader([line], delimiter=separator, skipinitialspace=True)))
    except csv.Error:
        return _trimmed(line.split(separator))


def _trimmed(cells: list[str]) -> list[str]:
    # ="007" is how a spreadsheet is told to keep the zeros.
    cells = [c[2:-1] if c[:2] == '="' and c[-1] == '"' else c.strip() for c in cells]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def rows_of(document: Document, separator: str, start: int) -> Iterator[tuple[int, list[str]]]:
    """Line numbers and cells from the line with index `start` on. A quoted cell may span lines."""
    lines, numbers = document.lines[start:], document.numbers[start:]
    if separator in (SPACES, WIDE_SPACES):
        yield from ((number, split(line, separator)) for number, line in zip(numbers, lines))
        return
    reader = csv.reader((line + "\n" for line in lines), delimiter=separator, skipinitialspace=True)
    done = 0
    try:
        for cells in reader:
            # An open quote would swallow the points after it.
            swallowed = lines[done + 1 : reader.line_num]
            if sum(line.count('"') for line in [lines[done], *swallowed]) % 2 and (
                swallowed or cells[-1].endswith("\n")
            ):
                raise FileFormatError(Reason.OPEN_QUOTE, line=numbers[done])
            if swallowed and looks_like_data(split(swallowed[0].split('"')[0], separator)):
                raise FileFormatError(Reason.OPEN_QUOTE, line=numbers[done])
            yield numbers[done], _trimmed(cells)
            done = reader.line_num
    except csv.Error:
        raise FileFormatError(Reason.OPEN_QUOTE, line=numbers[done]) from None


def looks_like_data(cells: Sequence[str]) -> bool:
    return sum(map(is_number, cells[:_SAMPLE_CELLS])) >= 2


def find_separator(document: Document) -> str:
    if document.separator is not None and document.separator not in '"\n':
        return document.separator
    sample = [line[:_SAMPLE_WIDTH] for line in document.lines[:_SAMPLE_LINES]]
    tables = {s: [split(line, s) for line in sample] for s in ("\t", ";", "|", SPACES, ",")}
    data = {s: [row for row in rows if looks_like_data(row)] for s, rows in tables.items()}
    # In "1, 100.5, 200.7 a 3" the spaces part nothing; in "1 100,5 200,7" the commas do not.
    data[SPACES] = [
        row for row in data[SPACES] if all(is_number(c) or not {*c} & {*",;|"} for c in row[:3])
    ]
    best = max(data, key=lambda separator: len(data[separator]))
    if not data[best]:
        raise FileFormatError(Reason.NO_NUMBERS)
    if best == "\t" and len(data[SPACES]) == len(data[best]):
        tab_widths, space_widths = ({len(row) for row in data[s]} for s in ("\t", SPACES))
        if len(tab_widths) > 1 and len(space_widths) == 1:
            return SPACES
    if best == SPACES:
        lines = [line for line, row in zip(sample, tables[SPACES]) if looks_like_data(row)]
        wide = [split(line, WIDE_SPACES) for line in lines]
        aligned = len({len(row) for row in wide}) == 1 and all(map(looks_like_data, wide))
        if all(len(_SPACED_THOUSANDS.findall(line)) >= 2 for line in lines):
            if not aligned or not all(" " not in c or is_number(c) for r in wide for c in r[1:3]):
                line = document.numbers[sample.index(lines[0])]
                raise FileFormatError(Reason.SPACES_IN_NUMBERS, line=line)
            return WIDE_SPACES
        # Columns set apart by several spaces let an ID hold a single one.
        if aligned and any(map(_has_spaced_id, wide)):
            return WIDE_SPACES
    return best


def _has_spaced_id(row: list[str]) -> bool:
    *others, last = row[0].split() or [""]
    decimals = len(row) > 2 and all(is_number(c) and not c.isdigit() for c in row[1:3])
    return bool(others) and (not is_number(last) or (last.isdigit() and decimals))
