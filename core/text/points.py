"""Coordinate lists and files of pairs. docs/point-files.md lists what is read."""

from __future__ import annotations

import itertools
from dataclasses import dataclass

import numpy as np

from ..base.arrays import Array
from ..base.errors import FileFormatError, Notice
from ..base.reasons import Reason
from .document import Document
from .numbers import Numbers, has_only_dots
from .table import Table, read_table


@dataclass(frozen=True, eq=False)
class PointList:
    """n points.

    sides: one (n, 3) array, or source and target; NaN for no height, or no position at all.
    degrees: for each side, whether its columns were called longitude and latitude.
    attributes: the other columns' names and cells. `columns` has every column by its own name.
    mapping: what became of which column, as (role, number from 1, name).
    crs: a code, WKT or a PROJ string, as the file names it for its last side.
    format: the name of a program's own format; empty for a table.
    """

    ids: list[str]
    sides: list[Array]
    degrees: tuple[bool, ...]
    lines: list[int]
    attributes: list[tuple[str, list[str]]]
    columns: dict[str, list[str]]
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
    numbered = [str(row + 1) for row in range(len(table.rows))]
    kept = _enabled(table)
    if not all(kept):
        off = [line for line, on in zip(table.lines, kept) if not on]
        notices.append(Notice(Reason.DISABLED_ROWS, lines=off))
    lines = list(itertools.compress(table.lines, kept))
    if not lines:
        raise FileFormatError(Reason.ALL_DISABLED)
    rows = list(itertools.compress(table.rows, kept))
    cells = [[row[column] for row in rows] for column in range(len(table.names))]
    sides = _coordinates(table, cells, lines, decimal_mark)
    ids = list(itertools.compress(numbered, kept)) if layout.id is None else cells[layout.id]
    if layout.id is None and len(sides) == 1:
        notices.append(Notice(Reason.ROWS_NUMBERED))

    prefixes = ["source ", "target "] if len(sides) == 2 else [""]
    roles = {} if layout.id is None else {layout.id: "id"}
    for prefix, axes in zip(prefixes, layout.sides):
        roles.update({column: prefix + axis for axis, column in axes.items()})
    names = [name or f"field_{column + 1}" for column, name in enumerate(table.names)]
    others = [
        (names[column], cells[column])
        for column, name in enumerate(table.names)
        if column not in roles and column != layout.enabled and name != "-"
        if name or any(cells[column])
    ]
    crs_lines = (text[5:].strip() for _, text in document.comments if text.startswith("#CRS:"))
    return PointList(
        ids,
        sides,
        layout.degrees,
        lines,
        others,
        dict(zip(names, cells)),
        [(role, column + 1, table.names[column]) for column, role in sorted(roles.items())],
        next(crs_lines, None) or None,
        notices,
    )


def _enabled(table: Table) -> list[bool]:
    if table.layout.enabled is None:
        return [True] * len(table.rows)
    states = {"1": True, "true": True, "0": False, "false": False, "-1": False}
    switches = [row[table.layout.enabled] for row in table.rows]
    for line, switch in zip(table.lines, switches):
        if switch.lower() not in states:
            raise FileFormatError(Reason.BAD_SWITCH, line=line, text=switch)
    return [states[switch.lower()] for switch in switches]


def _coordinates(
    table: Table, cells: list[list[str]], lines: list[int], decimal_mark: str | None
) -> list[Array]:
    numeric = [cells[column] for column in table.layout.coordinates]
    numbers = Numbers(itertools.chain(*numeric), decimal_mark, table.separator == ",")
    dots_only = has_only_dots(numeric)
    sides = []
    for axes in table.layout.sides:
        points = np.full((len(lines), 3), np.nan)
        for axis, column in axes.items():
            try:
                points[:, "xyz".index(axis)] = numbers.column(cells[column], dots_only)
            except FileFormatError as error:
                line = lines[error.details.pop("row")]
                error.details.update(line=line, column=column + 1)
                raise
        missing = np.isnan(points)
        written = np.array([bool(x or y) for x, y in zip(cells[axes["x"]], cells[axes["y"]])])
        broken = missing[:, :2].any(axis=1) & written
        if broken.any():
            raise FileFormatError(Reason.COORDINATE_MISSING, line=lines[int(np.argmax(broken))])
        sides.append(points)
    return sides
