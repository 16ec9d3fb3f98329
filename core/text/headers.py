"""What stands above the data: a title, the header, a row of units."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass

from ..base.errors import FileFormatError
from ..messages.reasons import Reason
from ..notation.unit_names import AMBIGUOUS_ANGLE_UNIT, parse_unit
from .cells import SPACES, WIDE_SPACES, TextRow, is_value, looks_like_data, split
from .column_names import MAX_NAMES, has_coordinate_names, meaning_of, part_of

_RULE = re.compile(r"[-=_+*]*")
_BRACKETED = re.compile(r"[\[(].*[\])]")
_COMMENT_MARKS = "#/$*% "
# Units or a rule may follow the names. Further up, words between spaces are prose.
_SPACED_COMMENTS = 3


@dataclass(frozen=True)
class TableHeader:
    """`names` end in their unit, if a row of units gives one. `cells` are as written.

    `line` is the last line that it takes.
    """

    names: list[str]
    cells: list[str]
    line: int


def is_decoration(cells: Sequence[str]) -> bool:
    """A rule, or a row of units."""
    return all(_RULE.fullmatch(cell) or _is_unit(cell) for cell in cells)


def _is_unit(cell: str) -> bool:
    if cell[:1].isdigit() or cell[-1:].isdigit():
        return False
    known = parse_unit(cell) or part_of(cell) or cell.lower() == AMBIGUOUS_ANGLE_UNIT
    return bool(known or _BRACKETED.fullmatch(cell))


def coordinate_header(top: list[TextRow], separator: str, in_comments: bool) -> TableHeader | None:
    rows = [record for record in top if not record.comment]
    first = next(row.line for row in rows if looks_like_data(row.cells))
    named = [row for row in rows if not looks_like_data(row.cells) and _names(row, separator)]
    if named:
        header = next((row for row in reversed(named) if row.line < first), named[0])
        # A title may hold numbers too, but rows just like the data are not a title.
        below = {_form(r) for r in rows if r.line > header.line and looks_like_data(r.cells)}
        if below and not any(_form(row) in below for row in rows if row.line < header.line):
            return _header(header, top, separator)
    comments = [record for record in top if record.comment and record.line < first]
    if separator in (SPACES, WIDE_SPACES):
        comments = comments[-_SPACED_COMMENTS:]
    widest = max(len(row.cells) for row in rows)
    for comment in reversed(comments) if in_comments else ():
        if _names(comment, separator) and len(cells_of(comment, separator)) <= widest + 1:
            return _header(comment, top, separator)
    return None


def any_header(top: list[TextRow], separator: str, before: int | None = None) -> TableHeader | None:
    """The line without numbers that fits the data below it best, whatever its names."""
    found: list[tuple[TextRow, int]] = []
    for record in top:
        if before is not None and record.line >= before:
            data = not record.comment
        else:
            data = not record.comment and looks_like_data(record.cells) and before is None
        cells = cells_of(record, separator)
        if data and found:
            width = len(record.cells)
            spaced = separator in (SPACES, WIDE_SPACES)
            best, _ = min(
                reversed(found),
                key=lambda pair: (abs(pair[1] - width) if spaced else -pair[1], pair[0].comment),
            )
            return _header(best, top, separator)
        count = sum(map(bool, cells))
        units = found and is_decoration(cells)
        if count > 1 and not units and not any(map(is_value, cells[:MAX_NAMES])):
            found.append((record, count))
    return None


def _form(row: TextRow) -> tuple[bool, ...]:
    return tuple(map(is_value, row.cells[:MAX_NAMES]))


def _names(record: TextRow, separator: str) -> bool:
    return has_coordinate_names(cells_of(record, separator))


def cells_of(record: TextRow, separator: str) -> list[str]:
    """Without the mark of a comment. Between spaces, "Point ID" and "X [m]" are one name each."""
    text = record.text.lstrip(_COMMENT_MARKS) if record.comment else record.text
    if separator not in (SPACES, WIDE_SPACES):
        return split(text, separator) if record.comment else record.cells
    words = split(text, SPACES)
    if len(words) > MAX_NAMES or is_decoration(words):
        return words
    names: list[str] = []
    for word in words:
        if names and _continues(names[-1], word):
            names[-1] += " " + word
        else:
            names.append(word)
    return names


def _continues(name: str, word: str) -> bool:
    if word[:1] in ("[", "(") or name.count("[") + name.count("(") > sum(map(name.count, "])")):
        return True
    left, right = meaning_of(name), meaning_of(word)
    if not meaning_of(f"{name} {word}").role or (part_of(word) and left.degrees):
        return False
    # As in "Y Ost", but not in "Y X".
    explained = left.bare and len(word) > 1 and right.role in ("x", "y") and not right.bare
    return explained or None in (left.role, right.role) or {left.role, right.role} <= {"id", "name"}


def _header(record: TextRow, top: list[TextRow], separator: str) -> TableHeader:
    cells = cells_of(record, separator)
    names = list(cells)
    for below in (other for other in top if other.line > record.line):
        units = cells_of(below, separator)
        if not is_decoration(units):
            if below.comment:
                continue
            break
        if any(map(_is_unit, units)):
            if separator in (SPACES, WIDE_SPACES):
                units = _aligned(units, cells, below)
            names += [""] * (len(units) - len(names))
            for column, unit in enumerate(units):
                if _is_unit(unit):
                    names[column] = f"{names[column]} [{unit.strip('[]()')}]".lstrip()
            break
    return TableHeader(names, cells, record.line + record.height - 1)


def _aligned(units: list[str], names: list[str], record: TextRow) -> list[str]:
    """Between spaces, a column without a unit leaves no cell."""
    if len(units) == len(names):
        return units
    axes = [meaning_of(name).role in ("x", "y", "z") for name in names]
    if len(units) == sum(axes):
        given = iter(units)
        return [next(given) if is_axis else "" for is_axis in axes]
    if len(units) == len(names) - 1:
        return ["", *units]
    named = {parse_unit(unit.strip("[]()")) for unit in units} - {None}
    if len(named) > 1 or any(unit and unit.angle and unit.size != 1 for unit in named):
        raise FileFormatError(Reason.UNITS_UNPLACED, line=record.line)
    return []
