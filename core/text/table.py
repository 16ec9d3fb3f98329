"""Finds the header and the data in a coordinate list."""

from __future__ import annotations

import re
from dataclasses import dataclass, field, replace

from ..base.errors import FileFormatError, Notice
from ..base.reasons import Reason
from .cells import SPACES, WIDE_SPACES, find_separator, looks_like_data, rows_of, split
from .document import MAX_PREAMBLE, Document
from .layout import Layout, from_cells, from_names, listed_names, names_coordinates
from .names import meaning_of
from .numbers import is_number
from .shifts import is_title, refuse_shifted_rows, restore_blanks, starts_elsewhere

# In a .koo list, the ID runs up to the first wide gap.
_SPACED_ID = re.compile(r"^ *([\w-]+(?: [\w-]+)+)(?=  +-?\d+\.\d+ +-?\d+\.\d)")
_DIGIT = re.compile(r"\d")
_UNITS_OR_RULE = re.compile(r"[-=_+*]+|[\[(].*[\])]|m|mm|ft|deg|°|")
_COMMENT_SAMPLE = 20
_MAX_PADDING_RATIO, _SPARE_CELLS = 20, 10_000


@dataclass(frozen=True)
class Table:
    """`rows` all have one cell for each of `names`; `lines` are their line numbers."""

    names: list[str]
    layout: Layout
    rows: list[list[str]]
    lines: list[int]
    separator: str
    notices: list[Notice] = field(default_factory=list)


def read_table(document: Document, columns: str | None, pairs: bool) -> Table:
    if _program(document) == "koo":
        document = replace(document, lines=[_SPACED_ID.sub(r'"\1"', t) for t in document.lines])
    separator = find_separator(document)
    spaced = separator in (SPACES, WIDE_SPACES)
    top = [split(line, separator) for line in document.lines[:MAX_PREAMBLE]]
    if not any(map(looks_like_data, top)):
        raise FileFormatError(Reason.NO_NUMBERS)
    header, start = _find_header(document, top, separator)
    names = listed_names(columns) if columns else header
    if names is None:
        data = [row for row in top if looks_like_data(row)]
        layout = from_cells(data, pairs, _program(document), separator == ",")
    else:
        layout = from_names(names, pairs)
    notices = [] if columns else list(layout.notices)
    if header is None:
        start, skipped = _after_title(document, top, layout, spaced, bool(columns))
        notices += skipped
        if start and columns and not spaced and not any(map(is_number, top[start - 1])):
            header = top[start - 1]

    rows, lines = [], []
    for line, cells in rows_of(document, separator, start):
        repeats_header = header is not None and cells == top[start - 1] == header
        if cells and not repeats_header and not all(map(_UNITS_OR_RULE.fullmatch, cells)):
            rows.append(cells)
            lines.append(line)
    if not rows:
        raise FileFormatError(Reason.NO_NUMBERS)
    if separator == SPACES:
        texts = dict(zip(document.numbers, document.lines))
        restore_blanks(rows, [texts[line] for line in lines])
        refuse_shifted_rows(rows, lines, layout)
    # Only spaces can shift the cells under a header.
    guessed = not columns and (header is None or spaced) and len(layout.sides) == 1
    if guessed and starts_elsewhere(rows, min(layout.coordinates)):
        raise FileFormatError(Reason.COLUMNS_UNCLEAR)
    widest = max(map(len, rows))
    if header is not None and not columns:
        _fit_to_header(header, layout, rows, lines, spaced, separator)
        widest = len(header)
    elif spaced:
        widest = _join_remarks(rows, max(len(names or ()), max(layout.coordinates) + 1))
    if widest * len(rows) > _MAX_PADDING_RATIO * sum(map(len, rows)) + _SPARE_CELLS:
        line = lines[max(range(len(rows)), key=lambda row: len(rows[row]))]
        raise FileFormatError(Reason.TOO_MANY_CELLS, line=line, count=widest, expected=len(rows[0]))
    known = [*(names or ()), *(header or ())[len(names or ()) :]]
    for row in rows:
        row += [""] * (max(widest, len(known)) - len(row))
    known += [""] * (widest - len(known))
    hidden = [n for n, text in document.comments if n > lines[0] - 2 and _is_point(text, separator)]
    notices += [Notice(Reason.COMMENTED_OUT, lines=hidden)] if hidden else []
    return Table(known, layout, rows, lines, separator, notices)


def _is_point(comment: str, separator: str) -> bool:
    return not comment.startswith(("#CRS", "$$")) and looks_like_data(split(comment, separator))


def _program(document: Document) -> str | None:
    comments = " ".join(text.lower() for _, text in document.comments[:_COMMENT_SAMPLE])
    if "$$pk" in comments:
        return "koo"
    return "grass" if all(word in comments for word in ("status", "east", "north")) else None


def _find_header(
    document: Document, top: list[list[str]], separator: str
) -> tuple[list[str] | None, int]:
    """The header's names, and the index of the first line after it."""
    first = next(index for index, row in enumerate(top) if looks_like_data(row))
    named = [i for i, row in enumerate(top) if not looks_like_data(row) and names_coordinates(row)]
    above = [index for index in named if index < first]
    if above or named:
        index = above[-1] if above else named[0]
        # A title may hold numbers too, but rows just like the data are not a title.
        below = [[*map(is_number, row)] for row in top[index + 1 :] if looks_like_data(row)]
        if below and not any([*map(is_number, row)] in below for row in top[:index]):
            return _header_cells(document.lines[index], separator), index + 1
    comments = [text for number, text in document.comments if number < document.numbers[first]]
    # Units or a rule may follow the names.
    for comment in comments[:-4:-1] if _program(document) is None else ():
        names = _header_cells(comment.lstrip("#/$*% "), separator)
        if names_coordinates(names) and len(names) <= max(map(len, top)) + 1:
            return names, first
    return None, 0


def _header_cells(line: str, separator: str) -> list[str]:
    if separator not in (SPACES, WIDE_SPACES):
        return split(line, separator)
    names: list[str] = []
    for word in split(line, SPACES):
        joined = f"{names[-1]} {word}" if names else ""
        two_words = (
            joined
            and meaning_of(joined).role
            and (
                meaning_of(word).role in (None, "id", "name") or meaning_of(names[-1]).role is None
            )
        )
        if names and (word[:1] in ("[", "(") or two_words):
            names[-1] = joined
        else:
            names.append(word)
    return names


def _after_title(
    document: Document, top: list[list[str]], layout: Layout, spaced: bool, told: bool
) -> tuple[int, list[Notice]]:
    """Where the data starts. A line that may be a damaged point is never passed over in silence."""
    plan = [axes[axis] for axes in layout.sides for axis in "xy"]
    start, notices = 0, []
    for start, row in enumerate(top):
        cells = [row[column] if column < len(row) else "" for column in plan]
        numeric = all(_DIGIT.search(cell) for cell in cells if cell or spaced)
        title = spaced and is_title(row, list(filter(looks_like_data, top[start + 1 :])), plan)
        if numeric and any(map(is_number, cells)) and not title:
            break
        line, text = document.numbers[start], document.lines[start]
        is_last = looks_like_data(top[start + 1]) if start + 1 < len(top) else False
        if all(cells) and is_last and not (spaced or told or any(map(is_number, cells))):
            raise FileFormatError(Reason.UNKNOWN_HEADER, names=row)
        if any(map(is_number, cells)) and not spaced:
            break
        if not told or any(map(is_number, cells)):
            notices.append(Notice(Reason.TITLE_SKIPPED, line=line, text=text))
    return start, notices


def _fit_to_header(
    header: list[str],
    layout: Layout,
    rows: list[list[str]],
    lines: list[int],
    spaced: bool,
    separator: str,
) -> None:
    width, last = len(header), max(layout.coordinates)
    shifted = any(meaning_of(name).role is None for name in header[1:last])
    if spaced and shifted and width > max(map(len, rows)):
        raise FileFormatError(Reason.COLUMNS_UNCLEAR)
    for row, line in zip(rows, lines):
        if len(row) > width:
            # A remark in the last column may hold the separator; a number cut in two may not.
            if (
                last == width - 1
                or is_number(row[width - 1])
                or (not spaced and is_number(row[-1]))
            ):
                raise FileFormatError(
                    Reason.TOO_MANY_CELLS, line=line, count=len(row), expected=width
                )
            row[width - 1 :] = [(" " if spaced else separator).join(row[width - 1 :])]


def _join_remarks(rows: list[list[str]], known: int) -> int:
    """Words after the known columns are one remark, unless each row has equally many."""
    if len({len(row) for row in rows}) > 1:
        for row in rows:
            row[known:] = [" ".join(row[known:])] if row[known:] else []
    return max(map(len, rows))
