"""Coordinate lists and files of pairs. docs/reference/point-files.md lists what is read."""

from __future__ import annotations

import itertools
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from ..base.arrays import Array
from ..base.errors import FileFormatError, Notice
from ..base.reasons import Reason
from ..notation.units import DEGREE, EITHER_ANGLE, FOOT, METRE, US_FOOT, Unit, split_unit
from .cells import by_column
from .document import Document
from .names import unknown_unit
from .numbers import Numbers, has_angles, has_only_dots, in_degrees, located
from .table import Table, read_table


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
    table = read_table(document, columns, pairs)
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


def _row_numbers(table: Table) -> list[str]:
    """Disabled rows count, so that switching one off renames no other."""
    off = set(table.disabled)
    rows = enumerate(sorted(table.lines + table.disabled), 1)
    return [str(number) for number, line in rows if line not in off]


def _coordinates(
    table: Table, decimal_mark: str | None, notices: list[Notice]
) -> tuple[list[Array], tuple[bool, ...]]:
    """The sides, and whether each is in degrees. Conversions are added to `notices`."""
    layout = table.layout
    numeric = [table.columns[column] for column in layout.coordinates]
    numbers = Numbers(itertools.chain(*numeric), decimal_mark, table.separator == ",")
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
            with located(table.lines, column):
                if angle:
                    values = in_degrees(cells[axis], unit, numbers, axis)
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


def _cells(table: Table, column: int) -> Sequence[str]:
    """With an angle's minutes, seconds and hemisphere joined to its degrees."""
    parts = [table.columns[part] for part in (column, *table.layout.parts.get(column, ()))]
    if len(parts) == 1:
        return parts[0]
    # An empty cell must not let the seconds slip into the minutes' place.
    rows = ([" ".join(c or "?" for c in row) if any(row) else ""] for row in zip(*parts))
    return by_column(rows, 1)[0]


def _title(table: Table, column: int) -> str:
    """The name that gives a column's unit: the one in COLUMNS if it does, else the file's own."""
    name, own = table.names[column], table.titles[column : column + 1]
    return own[0] if own and own[0] and split_unit(name)[1] is None else name


def _units(table: Table, axes: dict[str, int]) -> dict[str, Unit | None]:
    names = {axis: _title(table, column) for axis, column in axes.items()}
    unknown = {name: unknown_unit(name) for name in names.values()}
    # One unit throughout, such as pixels, needs no conversion.
    if len(set(unknown.values())) > 1 or EITHER_ANGLE in unknown.values():
        for name, unit in unknown.items():
            if unit:
                raise FileFormatError(Reason.UNIT_UNCLEAR, name=name, unit=unit)
    return {axis: split_unit(name)[1] for axis, name in names.items()}
