"""Coordinate lists and files of pairs. docs/reference/point-files.md lists what is read."""

from __future__ import annotations

import itertools
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from ..base.arrays import Array
from ..base.errors import FileFormatError, Notice
from ..messages.reasons import Reason
from ..notation.numbers import (
    NumberParser,
    has_angles,
    has_only_dots,
    is_number,
    locate_errors,
    parse_degrees,
)
from ..notation.unit_names import (
    AMBIGUOUS_ANGLE_UNIT,
    DEGREE,
    FOOT,
    METRE,
    US_FOOT,
    Unit,
    split_unit,
)
from .cells import (
    CellColumn,
    TextRow,
    by_column,
    find_separator,
    is_value,
    looks_like_data,
    split,
    top_of,
)
from .column_names import meaning_of, unknown_unit
from .headers import any_header, cells_of, coordinate_header, is_decoration
from .layout import Layout, first_filled, from_names, listed_names
from .layout_scores import from_cells, is_clear, proposal, readings_of, unclear
from .rows import WATCHED_COLUMNS, Body, Sample, is_point
from .shifted_cells import has_decimals, is_title
from .text_lines import Document


@dataclass(frozen=True, eq=False)
class PointList:
    """n points.

    sides: one (n, 3) array, or source and target; NaN for no height, or no position at all.
    degrees: for each side, whether its columns hold longitudes and latitudes.
    attributes: the other columns' names and cells. `columns` has every column by its own name.
    mapping: what became of which column, as (role, number from 1, name).
    crs: a code, WKT or a PROJ string, as the file names it for its last side.
    format: the name of a program's own format; empty for a table.
    """

    ids: list[str]
    sides: list[Array]
    degrees: tuple[bool, ...]
    lines: list[int]
    attributes: Sequence[tuple[str, Sequence[str]]]
    columns: Mapping[str, Sequence[str]]
    mapping: list[tuple[str, int, str]]
    crs: str | None
    notices: list[Notice]
    format: str = ""


def parse_points(
    text: str,
    columns: str | None = None,
    pairs: bool = False,
    decimal_mark: str | None = None,
    notices: list[Notice] | None = None,
) -> PointList:
    document = Document.of(text)
    table = _read_table(document, columns, pairs)
    layout, notices = table.layout, [*(notices or []), *table.notices]
    if pairs and len(layout.sides) == 1:
        raise FileFormatError(Reason.NOT_PAIRS)
    lines, cells = table.lines, table.columns
    if not lines:
        raise FileFormatError(Reason.ALL_DISABLED)
    if table.disabled:
        notices.append(Notice(Reason.DISABLED_ROWS, lines=table.disabled))
    sides, degrees = _coordinates(table, decimal_mark, notices)
    ids = _row_numbers(table) if layout.id is None else list(cells[layout.id])
    if layout.id is None and len(sides) == 1:
        notices.append(Notice(Reason.ROWS_NUMBERED))

    prefixes = ["source ", "target "] if len(sides) == 2 else [""]
    roles = {} if layout.id is None else {layout.id: "id"}
    for prefix, axes in zip(prefixes, layout.sides):
        roles.update({column: prefix + axis for axis, column in axes.items()})
    names = [name or f"field_{column + 1}" for column, name in enumerate(table.names)]
    used = {*roles, *layout.coordinates, layout.enabled}
    others = [
        (names[column], cells[column])
        for column, name in enumerate(table.names)
        if column not in used and name != "-"
        if name or any(cells[column])
    ]
    crs_lines = (text[5:].strip() for _, text in document.comments if text.startswith("#CRS:"))
    return PointList(
        ids,
        sides,
        degrees,
        lines,
        others,
        dict(zip(names, cells)),
        [(role, column + 1, table.names[column]) for column, role in sorted(roles.items())],
        next(crs_lines, None) or None,
        notices,
    )


def _row_numbers(table: _PointTable) -> list[str]:
    """Disabled rows count, so that switching one off renames no other."""
    off = set(table.disabled)
    rows = enumerate(sorted(table.lines + table.disabled), 1)
    return [str(number) for number, line in rows if line not in off]


def _coordinates(
    table: _PointTable, decimal_mark: str | None, notices: list[Notice]
) -> tuple[list[Array], tuple[bool, ...]]:
    """The sides, and whether each is in degrees. Conversions are added to `notices`."""
    layout = table.layout
    numeric = [table.columns[column] for column in layout.coordinates]
    numbers = NumberParser(itertools.chain(*numeric), decimal_mark, table.separator == ",")
    dots_only = has_only_dots(numeric)
    sides, degrees = [], []
    for axes, named in zip(layout.sides, layout.degrees):
        cells = {axis: _cells(table, column) for axis, column in axes.items()}
        units = _units(table, axes)
        plan = [unit for unit in (units["x"], units["y"]) if unit]
        written = not dots_only and (has_angles(cells["x"]) or has_angles(cells["y"]))
        angles = named or written or any(unit.angle for unit in plan)
        common = METRE if angles or METRE in plan else next(iter(plan), None)
        points = np.full((len(table.lines), 3), np.nan)
        for axis, column in axes.items():
            unit, name, angle = units[axis], _title(table, column), angles and axis != "z"
            if unit is None and axis != "z" and plan:
                unit = plan[0]
            if unit and unit.angle != angle:
                raise FileFormatError(Reason.UNIT_UNCLEAR, name=name, unit=unit.name)
            with locate_errors(table.lines, column):
                if angle:
                    values = parse_degrees(cells[axis], unit, numbers, axis)
                else:
                    values = numbers.column(cells[axis], dots_only)
            goal = DEGREE if angle else common
            if unit and goal and unit != goal:
                values *= 1 if angle else unit.size / goal.size
                notices.append(
                    Notice(Reason.UNIT_CONVERTED, name=name, old=unit.name, new=goal.name)
                )
            elif unit and goal is None and unit != METRE:
                # Who gives heights in feet mostly has x and y in feet too.
                if unit not in (FOOT, US_FOOT):
                    raise FileFormatError(Reason.PLAN_UNIT_MISSING, name=name, unit=unit.name)
                notices.append(Notice(Reason.PLAN_UNIT_ASSUMED, name=name))
            points[:, "xyz".index(axis)] = values
        if written or any(layout.parts.get(column) for column in axes.values()):
            notices.append(Notice(Reason.ANGLES_CONVERTED))
        for row in np.flatnonzero(np.isnan(points[:, :2]).any(axis=1)):
            if cells["x"][row] or cells["y"][row]:
                raise FileFormatError(Reason.COORDINATE_MISSING, line=table.lines[row])
        sides.append(points)
        degrees.append(angles)
    return sides, (*degrees, *layout.degrees[len(degrees) :])


def _cells(table: _PointTable, column: int) -> Sequence[str]:
    """With an angle's minutes, seconds and hemisphere joined to its degrees."""
    parts = [table.columns[part] for part in (column, *table.layout.parts.get(column, ()))]
    if len(parts) == 1:
        return parts[0]
    # An empty cell must not let the seconds slip into the minutes' place.
    rows = ([" ".join(c or "?" for c in row) if any(row) else ""] for row in zip(*parts))
    return by_column(rows, 1)[0]


def _title(table: _PointTable, column: int) -> str:
    """The name that gives a column's unit: the one in COLUMNS if it does, else the file's own."""
    name, own = table.names[column], table.titles[column : column + 1]
    return own[0] if own and own[0] and split_unit(name)[1] is None else name


def _units(table: _PointTable, axes: dict[str, int]) -> dict[str, Unit | None]:
    names = {axis: _title(table, column) for axis, column in axes.items()}
    unknown = {name: unknown_unit(name) for name in names.values()}
    # One unit throughout, such as pixels, needs no conversion.
    if len(set(unknown.values())) > 1 or AMBIGUOUS_ANGLE_UNIT in unknown.values():
        for name, unit in unknown.items():
            if unit:
                raise FileFormatError(Reason.UNIT_UNCLEAR, name=name, unit=unit)
    return {axis: split_unit(name)[1] for axis, name in names.items()}


# In a .koo list, the ID runs up to the first wide gap.
_SPACED_ID = re.compile(r"^ *([\w-]+(?: [\w-]+)+)(?=  +-?\d+\.\d+ +-?\d+\.\d)", re.MULTILINE)
_DIGIT = re.compile(r"\d")
_ON, _OFF = (
    "1 1.0 true t yes y on wahr ja vrai oui",
    "0 0.0 -1 false f no n off falsch nein faux non",
)
_SWITCHES = dict.fromkeys(_ON.split(), True) | dict.fromkeys(_OFF.split(), False)
_COMMENT_SAMPLE, _MAX_WORDS = 20, 1000


@dataclass(frozen=True)
class _PointTable:
    """`columns` has the cells under each of `names`, and `lines` their line numbers.

    `titles` are the file's own names where COLUMNS replaced them. `disabled` lines are left out.
    """

    names: list[str]
    titles: list[str]
    layout: Layout
    columns: list[CellColumn]
    lines: list[int]
    disabled: list[int]
    separator: str
    notices: list[Notice]


def _read_table(document: Document, columns: str | None, pairs: bool) -> _PointTable:
    program = _program(document)
    if program == "koo":
        document = Document.of(_SPACED_ID.sub(r'"\1"', document.text))
    separator = find_separator(document)
    top = top_of(document, separator)
    data = [row for row in top if not row.comment and looks_like_data(row.cells)]
    if not data:
        raise FileFormatError(Reason.NO_NUMBERS)
    header = coordinate_header(top, separator, program is None)
    first = _first_sure(data)
    body = Body(document, separator, header.line + 1 if header else first.line, header)
    sample = Sample.of(body)
    if columns:
        names = _placed(listed_names(columns), sample)
    else:
        names = _spread(header.names, sample, body.spaced) if header else []
    if names:
        layout = from_names(names, pairs, rows=sample.rows)
    else:
        layout = from_cells(sample.rows, first.text, pairs, program, separator == ",")
    notices = [] if columns else list(layout.notices)
    if header is None:
        body.start, skipped = _after_title(top, layout, body, sample, bool(columns))
        notices += skipped
        if columns and not body.spaced:
            above = [row for row in top if not row.comment or row.line >= body.start]
            header = body.header = any_header(above, separator, body.start)
        sample = sample if body.start == first.line else Sample.of(body)
    else:
        above = [row for row in data if row.line < header.line and _has_position(row.cells)]
        notices += [Notice(Reason.TITLE_SKIPPED, line=row.line, text=row.text) for row in above]
    headed = header is not None and not columns
    if headed and body.spaced:
        _refuse_shifted_header(names, layout, sample, first.text)

    titles = header.names if header else []
    known = max(len(names), max(layout.coordinates) + 1)
    ragged = len(sample.widths) > 1 or max(sample.widths) > _MAX_WORDS
    # Words after the known columns are one remark, unless each row has equally many.
    width = known if headed else known + 1 if body.spaced and ragged else max(sample.widths)
    names = [*names, *titles[len(names) :]]
    names += [""] * (max(width, known) - len(names))
    sample.refuse_sprawl(body, len(names))
    lines: list[int] = []
    disabled: list[int] = []
    rows = sample.fitted(body, width, headed, layout)
    cells = by_column(_enabled(rows, layout.enabled, lines, disabled), len(names))
    if program is None:
        body.comments[:0] = _hidden_above(top, body, layout)
    notices += body.notices()
    return _PointTable(
        names, titles if columns else [], layout, cells, lines, disabled, separator, notices
    )


def _enabled(
    rows: Iterator[tuple[int, list[str]]], column: int | None, on: list[int], off: list[int]
) -> Iterator[list[str]]:
    """The rows that are switched on. Their lines go to `on`, and the others' to `off`."""
    for line, row in rows:
        switch = "1" if column is None else "".join(row[column : column + 1])
        state = _SWITCHES.get(switch.lower())
        if state is None:
            raise FileFormatError(Reason.BAD_SWITCH, line=line, text=switch)
        (on if state else off).append(line)
        if state:
            yield row


def _has_position(cells: list[str]) -> bool:
    return sum(is_value(cell) and not cell.isdigit() for cell in cells[:WATCHED_COLUMNS]) >= 2


def _hidden_above(top: list[TextRow], body: Body, layout: Layout) -> list[int]:
    """Comments above the data that have numbers where the points have x and y."""
    plan = [layout.sides[0][axis] for axis in "xy"]
    return [
        row.line
        for row in top
        if row.comment and row.line < body.start and is_point(row.text, body.separator)
        if any(
            max(plan) < len(cells) and all(is_value(cells[column]) for column in plan)
            for cells in (split(t, body.separator) for t in (row.text, row.text.lstrip("#/%* ")))
        )
    ]


def _program(document: Document) -> str | None:
    comments = " ".join(text.lower() for _, text in document.comments[:_COMMENT_SAMPLE])
    if "$$pk" in comments:
        return "koo"
    return "grass" if all(word in comments for word in ("status", "east", "north")) else None


def _first_sure(data: list[TextRow]) -> TextRow:
    """The first row that cannot be a title such as "Job 17 2024", which would blur the sample."""
    for row in data[: min(len(data) // 2 + 1, 4)]:
        if any(map(has_decimals, row.cells[:WATCHED_COLUMNS])):
            return row
        if is_number(row.cells[0]) or len(row.cells) == len(data[-1].cells):
            break
    return data[0]


def _placed(names: list[str], sample: Sample) -> list[str]:
    """COLUMNS need not count the empty columns at a sheet's left."""
    lead = first_filled(sample.rows)
    fits = names[0] not in ("", "-") and lead + len(names) <= max(sample.widths)
    return ["-"] * lead + names if fits else names


def _spread(names: list[str], sample: Sample, spaced: bool) -> list[str]:
    """Between spaces, one name stands above an angle's degrees, minutes and seconds."""
    angles = [i for i, name in enumerate(names[:WATCHED_COLUMNS]) if meaning_of(name).degrees]
    if not spaced or len(angles) != 2 or angles[1] != angles[0] + 1:
        return names
    first, second = angles
    span = next((r.span for r in readings_of(sample.rows) if r.angles and r.start == first), 1)
    gap = [""] * (span - 1)
    return [*names[:second], *gap, names[second], *gap, *names[second + 1 :]]


def _refuse_shifted_header(names: list[str], layout: Layout, sample: Sample, shown: str) -> None:
    """Only spaces can shift the cells under a header: by a space in a name, or in every ID."""
    first, last = min(layout.coordinates), max(layout.coordinates)
    unknown = any(name and meaning_of(name).role is None for name in names[1:last])
    if unknown and len(names) > max(sample.widths):
        raise unclear(sample.rows, shown)
    readings = readings_of(sample.rows)
    if len(layout.sides) == 1 and is_clear(readings) and not layout.degrees[0]:
        plan = min(layout.sides[0][axis] for axis in "xy")
        if plan == first < readings[0].start:
            raise unclear(sample.rows, shown)


def _after_title(
    top: list[TextRow], layout: Layout, body: Body, sample: Sample, told: bool
) -> tuple[int, list[Notice]]:
    """The data's first line. A line that may be a damaged point is never skipped in silence."""
    plan = [axes[axis] for axes in layout.sides for axis in "xy"]
    plan = [column + 1 if layout.parts.get(column) else column for column in plan]
    rows = [row for row in top if not row.comment]
    data = [row for row in rows if looks_like_data(row.cells)]
    notices, spaced = [], body.spaced
    for row, following in itertools.zip_longest(rows, rows[1:]):
        cells = [row.cells[column] if column < len(row.cells) else "" for column in plan]
        valued = any(map(is_value, cells)) or (any(layout.parts.values()) and row in data)
        numeric = all(_DIGIT.search(cell) for cell in cells if cell or spaced)
        below = [other.cells for other in data if other.line > row.line]
        if valued and (not spaced or any(layout.parts.values())):
            break
        if valued and numeric and not is_title(row.cells, below, plan):
            break
        is_last = following is not None and (following in data or is_decoration(following.cells))
        if all(cells) and is_last and not (spaced or told):
            columns = proposal(sample.rows)
            raise FileFormatError(Reason.UNKNOWN_HEADER, names=row.cells, columns=columns)
        if not told or valued:
            notices.append(Notice(Reason.TITLE_SKIPPED, line=row.line, text=row.text.strip()))
    # A header of unknown names, as a comment, may give another order.
    for comment in (c for c in top if c.comment and c.line == row.line - 1):
        names = cells_of(comment, body.separator)
        if not (spaced or told or any(map(is_value, names))) and len(names) == len(row.cells):
            notices.append(Notice(Reason.TITLE_SKIPPED, line=comment.line, text=comment.text))
    return row.line, notices
