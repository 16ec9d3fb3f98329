"""From lines to cells: finds the separator and splits."""

from __future__ import annotations

import csv
import itertools
import re
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple

from ..base.errors import FileFormatError
from ..messages.reasons import Reason
from ..notation.numbers import is_number
from ..notation.sexagesimal import is_angle
from .text_lines import MAX_PREAMBLE, Document, is_comment, is_empty, lines_of

SPACES, WIDE_SPACES = " ", "  "
_WORD = re.compile(r'"((?:[^"]|"")*)"(?![^ \t])|([^ \t]+)')
_WIDE = re.compile(r"[ \t]{2,}|\t")
_SPACED_THOUSANDS = re.compile(r"(?<= )-?[1-9]\d{0,2}(?: \d{3})+[.,]\d+")
# Enough to tell the separator, also in a matrix with very long lines.
_SAMPLE_LINES, _SAMPLE_WIDTH = 300, 2000
_SAMPLE_CELLS = 50
_BLOCK, _JOINT = 1024, "\0"
# What starts a formula in a spreadsheet, or for GDAL's ODS writer, after any apostrophes.
_FORMULA = re.compile(r"'*\s*(?:[=+\-@]|of:=)")
_SIGNED_NUMBER = re.compile(r"\s*[+-](?:(?:\d+[.,]?\d*|[.,]\d+)(?:[eE][+-]?\d+)?)?\s*", re.ASCII)


class TextRow(NamedTuple):
    """A row, in `height` lines from the one numbered `line` on. A comment has no cells."""

    line: int
    text: str
    cells: list[str]
    comment: bool = False
    height: int = 1


class CellColumn(Sequence[str]):
    """A column, joined in blocks: as an object of its own, a cell takes five times its text."""

    def __init__(self) -> None:
        self._blocks: list[str | Sequence[str]] = []
        self._count = 0
        self._open: tuple[int, Sequence[str]] = (-1, ())

    def add_block(self, cells: Sequence[str]) -> None:
        joined = _JOINT.join(cells)
        self._blocks.append(joined if joined.count(_JOINT) == len(cells) - 1 else cells)
        self._count += len(cells)

    def _block(self, index: int) -> Sequence[str]:
        block = self._blocks[index]
        return block.split(_JOINT) if isinstance(block, str) else block

    def __len__(self) -> int:
        return self._count

    def __iter__(self) -> Iterator[str]:
        return itertools.chain.from_iterable(map(self._block, range(len(self._blocks))))

    def __getitem__(self, index: Any) -> Any:
        if isinstance(index, slice):
            return [self[row] for row in range(self._count)[index]]
        block, place = divmod(range(self._count)[index], _BLOCK)
        if self._open[0] != block:
            self._open = block, self._block(block)
        return self._open[1][place]

    def __eq__(self, other: object) -> bool:
        return isinstance(other, (CellColumn, list)) and list(self) == list(other)

    def __repr__(self) -> str:
        return repr(list(self))


def by_column(rows: Iterable[list[str]], width: int) -> list[CellColumn]:
    """Short rows are filled with empty cells."""
    columns, rows = [CellColumn() for _ in range(width)], iter(rows)
    while block := list(itertools.islice(rows, _BLOCK)):
        padded = (row + [""] * (width - len(row)) for row in block)
        for column, cells in zip(columns, zip(*padded)):
            column.add_block(cells)
    return columns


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
    if '"' not in line:
        return _trimmed(line.split(separator))
    try:
        return _trimmed(next(csv.reader([line], delimiter=separator, skipinitialspace=True)))
    except csv.Error:
        return _trimmed(line.split(separator))


def escape_formula(text: str) -> str:
    """With an apostrophe before what a spreadsheet would compute. `unescape_formula` undoes it."""
    return "'" + text if _FORMULA.match(text) and not _SIGNED_NUMBER.fullmatch(text) else text


def unescape_formula(text: str) -> str:
    return text[1:] if text[:1] == "'" and _FORMULA.match(text) else text


def _trimmed(cells: list[str]) -> list[str]:
    # ="007" is how a spreadsheet is told to keep the zeros.
    cells = [c[2:-1] if c[:2] == '="' and c[-1] == '"' else c.strip() for c in cells]
    while cells and not cells[-1]:
        cells.pop()
    return [unescape_formula(c) if c[:1] == "'" else c for c in cells]


def records_of(
    document: Document, separator: str, first: int = 1, lenient: bool = False
) -> Iterator[TextRow]:
    """From the line `first` on, without empty lines. A quoted cell may span lines.

    If `lenient`, a quotation mark that stays open ends with its line, as it may in a title.
    """
    spaced, resume = separator in (SPACES, WIDE_SPACES), first
    for number, line, end in lines_of(document.text):
        if number < resume:
            continue
        if is_comment(line, document.hash_ids):
            yield TextRow(number, line.strip(" "), [], True)
        elif spaced or '"' not in line:
            if not is_empty(line):
                yield TextRow(number, line, split(line, separator))
        else:
            quoted = _quoted(line, lines_of(document.text, end, number + 1), separator)
            if quoted is None and not lenient:
                raise FileFormatError(Reason.OPEN_QUOTE, line=number)
            cells, count = quoted or (split(line, separator), 1)
            resume = number + count
            if cells:
                yield TextRow(number, line, cells, height=count)


def _quoted(
    line: str, following: Iterator[tuple[int, str, int]], separator: str
) -> tuple[list[str], int] | None:
    """A row's cells and how many lines it takes, or None if a quotation mark stays open."""
    taken: list[str | None] = []

    def feed() -> Iterator[str]:
        yield line + "\n"
        for _, text, _ in following:
            taken.append(text)
            yield text + "\n"
        taken.append(None)

    try:
        cells = next(csv.reader(feed(), delimiter=separator, skipinitialspace=True))
    except csv.Error:
        return None
    swallowed = [text for text in taken if text]
    if None in taken or (swallowed and sum(t.count('"') for t in [line, *swallowed]) % 2):
        return None
    # An open quote would swallow the points after it.
    if swallowed and looks_like_data(split(swallowed[0].split('"')[0], separator)):
        return None
    return _trimmed(cells), len(taken) + 1


def top_of(document: Document, separator: str) -> list[TextRow]:
    """The first rows, and the comments next to them."""
    if not document.lines:
        return []
    first, last = document.numbers[0], document.numbers[-1]
    above = [TextRow(line, text, [], True) for line, text in document.comments if line < first]
    rest = records_of(document, separator, first, lenient=True)
    return above[-MAX_PREAMBLE:] + list(itertools.takewhile(lambda row: row.line <= last, rest))


def rows_of(document: Document, separator: str, first: int) -> Iterator[tuple[int, list[str]]]:
    """Line numbers and cells from the line `first` on."""
    return ((r.line, r.cells) for r in records_of(document, separator, first) if not r.comment)


def is_value(cell: str) -> bool:
    return is_number(cell) or is_angle(cell)


def looks_like_data(cells: Sequence[str]) -> bool:
    return sum(map(is_value, cells[:_SAMPLE_CELLS])) >= 2


def find_separator(document: Document) -> str:
    if document.separator is not None and document.separator not in '"\n':
        return document.separator
    sample = [line[:_SAMPLE_WIDTH] for line in document.lines[:_SAMPLE_LINES]]
    tables = {s: [split(line, s) for line in sample] for s in ("\t", ";", "|", SPACES, ",")}
    data = {s: [row for row in rows if looks_like_data(row)] for s, rows in tables.items()}
    # In "1, 100.5, 200.7 a 3" the spaces part nothing; in "1 100,5 200,7" the commas do not.
    data[SPACES] = [
        row for row in data[SPACES] if all(is_value(c) or not {*c} & {*",;|"} for c in row[:3])
    ]
    best = max(data, key=lambda separator: len(data[separator]))
    if not data[best]:
        raise FileFormatError(Reason.NO_NUMBERS)
    if best in ("	", SPACES) and data["	"]:
        best = _tabs_or_spaces(sample, tables["	"], tables[SPACES])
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


def _tabs_or_spaces(lines: list[str], tabbed: list[list[str]], spaced: list[list[str]]) -> str:
    """Tabs part the cells, unless they only line them up or take turns with spaces."""
    rows = [row for row in zip(lines, tabbed, spaced) if any(map(looks_like_data, row[1:]))]
    start = next(index for index, row in enumerate(rows) if looks_like_data(row[1]))
    for index, (_, cells, words) in enumerate(rows):
        # Whole numbers in a title or a footer do not count.
        outside = index < start or index == len(rows) - 1
        prose = outside and all(word.isdigit() or not is_number(word) for word in words)
        if not looks_like_data(cells) and not (prose and sum(map(bool, cells)) == 1):
            more = sum(map(looks_like_data, spaced)) > sum(map(looks_like_data, tabbed))
            return SPACES if more else "\t"
    shapes = [(line.count("\t"), len(a), len(b)) for line, a, b in rows if looks_like_data(a)]
    tabs, tab_widths, space_widths = (len(set(sizes)) for sizes in zip(*shapes))
    return SPACES if tabs > 1 and tab_widths > 1 and space_widths == 1 else "\t"
