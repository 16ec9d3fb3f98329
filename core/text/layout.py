"""Which column holds what: from names, from COLUMNS, or from the cells of a bare table."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from ..base.errors import FileFormatError, Notice
from ..base.reasons import Reason
from .names import Meaning, meanings_of
from .numbers import MISSING, is_number

Axes = dict[str, int]
_LETTERS = {"p": "id", "n": "y", "e": "x", "z": "z", "d": "description"}
_MAX_NAMES, _INT64_DIGITS = 500, 19


@dataclass(frozen=True)
class Layout:
    """Column indices. `sides` has one entry, or two for a file of pairs: source, then target."""

    sides: list[Axes]
    id: int | None = None
    enabled: int | None = None
    degrees: tuple[bool, ...] = (False, False)
    notices: list[Notice] = field(default_factory=list)

    @property
    def coordinates(self) -> list[int]:
        return [column for axes in self.sides for column in axes.values()]


def names_coordinates(names: Sequence[str]) -> bool:
    return {"x", "y"} <= {meaning.role for meaning in meanings_of(names[:_MAX_NAMES])}


def listed_names(columns: str) -> list[str]:
    """The names in COLUMNS, which may also be a surveyor's PNEZD."""
    names = [
        name.strip() for name in re.split(r"[,;]" if {*columns} & {*",;"} else r"\s+", columns)
    ]
    if len(names) == 1 and set(columns.lower()) <= set(_LETTERS):
        names = [_LETTERS[letter] for letter in columns.lower()]
    if not names_coordinates(names):
        raise FileFormatError(Reason.BAD_COLUMNS, text=columns)
    return names


def from_names(names: Sequence[str], pairs: bool, find_id: bool = True) -> Layout:
    """With `pairs`, two untagged sets of coordinates are source and target, in that order."""
    meanings = meanings_of(names)
    groups: dict[str | None, dict[str, list[int]]] = {}
    for column, meaning in enumerate(meanings):
        if meaning.role in ("x", "y", "z"):
            groups.setdefault(meaning.side, {}).setdefault(str(meaning.role), []).append(column)
    groups = {side: group for side, group in groups.items() if {"x", "y"} <= set(group)}
    if len(groups) > 1:
        sets = [groups.get(side) or groups[None] for side in ("source", "target")]
    else:
        sets = list(groups.values())
    if pairs and len(sets) == 1 and len(sets[0]["x"]) == len(sets[0]["y"]) == 2:
        doubled = {axis: found for axis, found in sets[0].items() if len(found) > 1}
        sets = [{axis: found[:1] for axis, found in doubled.items()}]
        sets.append({axis: found[1:] for axis, found in doubled.items()})
    if not sets:
        raise FileFormatError(Reason.UNKNOWN_HEADER, names=list(names))
    for found in (columns for group in sets for columns in group.values()):
        if len(found) > 1:
            raise FileFormatError(
                Reason.AMBIGUOUS_COLUMNS, names=[names[column] for column in found]
            )
    sides = [{axis: group[axis][0] for axis in "xyz" if axis in group} for group in sets]
    folded = [name.strip().lower() for name in names]
    north_first = any(
        axes["y"] < axes["x"] and folded[axes["x"]][:2].strip() == "x" for axes in sides
    )
    switch = [
        i for i, name in enumerate(folded) if name in ("enable", "enabled") and len(sides) > 1
    ]
    return Layout(
        sides,
        _id_column(names, meanings) if find_id else None,
        switch[0] if switch else None,
        tuple(meanings[axes["x"]].degrees for axes in sides),
        [Notice(Reason.Y_BEFORE_X)] if north_first else [],
    )


def _id_column(names: Sequence[str], meanings: list[Meaning]) -> int | None:
    for role in ("id", "name"):
        found = [column for column, meaning in enumerate(meanings) if meaning.role == role]
        found = [column for column in found if names[column].lower() == "id"] or found
        if len(found) > 1:
            raise FileFormatError(
                Reason.AMBIGUOUS_COLUMNS, names=[names[column] for column in found]
            )
        if found:
            return found[0]
    return 0 if meanings[0].role is None and names[0].lower() != "fid" else None


def from_cells(rows: list[list[str]], pairs: bool, program: str | None, commas: bool) -> Layout:
    """For a table without a header. `program` is koo or grass where the comments say so."""
    width = max(map(len, rows))
    columns = [
        [row[i] for row in rows if row[i:] and row[i].lower() not in MISSING] for i in range(width)
    ]
    numeric = [2 * sum(map(is_number, cells)) > len(cells) for cells in columns] + [False]
    whole = [all(cell.lstrip("+-").isdigit() for cell in cells) for cells in columns]
    if program != "koo" and (pairs or program == "grass"):
        return _pairs_from_cells(columns, numeric, program == "grass")
    if commas and width >= 5 and all(whole[1:5]):
        raise FileFormatError(Reason.COMMAS_IN_NUMBERS)
    first_is_id = width > 3 or not numeric[0] or program == "koo"
    if width == 3 and not first_is_id and numeric[2] and whole[0]:
        first_is_id = True
        counted = sorted(
            int(cell) for cell in columns[0] if cell.isascii() and len(cell) < _INT64_DIGITS
        )
        if all(whole) and counted != [counted[0] + step for step in range(len(counted))]:
            raise FileFormatError(Reason.COLUMNS_UNCLEAR)
    if first_is_id and numeric[0] and numeric[1] and not all(numeric[2:3]):
        first_is_id = False
    start = int(first_is_id)
    if not all(numeric[start : start + 2]) or width < start + 2:
        raise FileFormatError(Reason.COLUMNS_UNCLEAR)
    axes = dict(zip("xyz" if numeric[start + 2] else "xy", range(start, width)))
    guessed = numeric[0] and not whole[0] and width > 2 and program is None
    return Layout(
        [axes], 0 if first_is_id else None, notices=[Notice(Reason.FIRST_COLUMN)] * guessed
    )


def _pairs_from_cells(columns: list[list[str]], numeric: list[bool], grass: bool) -> Layout:
    width = numeric.index(False, 1)
    flags = set(columns[width - 1]) <= {"0", "1", "-1"}
    switched = numeric[0] and width in (5, 7) and (grass or flags)
    start = int(not numeric[0] or (width % 2 == 1 and not switched))
    size = (width - start) // 2
    if size not in (2, 3) or width != start + 2 * size + switched:
        raise FileFormatError(Reason.NOT_PAIRS)
    sides = [dict(zip("xyz", range(first, first + size))) for first in (start, start + size)]
    return Layout(sides, 0 if start else None, width - 1 if switched else None)
