"""Scores every way to read a table without a header, by what a surveyor's eye would use."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from ..base.errors import FileFormatError, Notice
from ..messages.reasons import Reason
from ..notation.numbers import is_number, rough_value
from ..notation.sexagesimal import is_angle, parse_angle
from .layout import Layout, filled, first_filled

# What speaks against a reading costs this much. The cheapest must lead by `_LEAD`.
_SLIGHT, _ODD, _UNLIKELY, _ABSURD = 1, 2, 3, 8
_LEAD = 2
# Sizes are powers of ten.
_ALIKE, _UNLIKE, _FAR_APART = 0.7, 1.5, 3.5
_HEIGHT_SIZE, _GRID_SIZE = 4, 5
_MANY_ROWS, _MAX_COLUMNS, _MAX_ANGLE_CELLS = 5, 24, 4
_DECIMALS = re.compile(r"[.,](\d*)(?:[eEdD][+-]?\d+)?$")


@dataclass(frozen=True)
class ColumnProfile:
    """What the sampled cells show. `fractional` is the share of numbers that have decimals."""

    count: int = 0
    numeric: bool = False
    has_text: bool = False
    unique: bool = False
    fractional: float = 0
    decimals: int = 0
    size: float = 0
    spread: float = 0
    counts_up: bool = False
    has_digits: bool = False

    @classmethod
    def of(cls, cells: list[str]) -> ColumnProfile:
        numbers = [cell for cell in cells if is_number(cell)]
        unique = 3 * len(set(cells)) > 2 * len(cells)
        digits = all(re.search(r"\d", cell) for cell in cells)
        if not numbers:
            return cls(len(cells), has_text=bool(cells), unique=unique, has_digits=digits)
        values = sorted(map(rough_value, numbers))
        places = [len(found[1]) for cell in numbers if (found := _DECIMALS.search(cell))]
        fractional = len(places) / len(numbers)
        steps = sum(0 < b - a <= 1 for a, b in zip(values, values[1:]))
        return cls(
            len(cells),
            2 * len(numbers) > len(cells),
            len(numbers) < len(cells),
            unique,
            fractional,
            max(places, default=0),
            math.log10(max(sorted(map(abs, values))[3 * len(values) // 4], 1)),
            values[-1] - values[0],
            fractional < 0.5 and 2 * steps >= len(values) - 1 > 0 and len(set(cells)) == len(cells),
            digits,
        )

    @property
    def whole(self) -> bool:
        return self.numeric and not self.fractional

    @property
    def large(self) -> bool:
        return self.numeric and self.size >= _GRID_SIZE

    @property
    def clustered(self) -> bool:
        """As grid coordinates are: far from zero, and near each other."""
        return self.large and 0 < self.spread < 10 ** (self.size - 1)


@dataclass(frozen=True)
class LayoutCandidate:
    """x, y and perhaps z follow each other from `start`; an angle takes `span` columns."""

    cost: float
    id: int | None
    start: int
    z: int | None
    span: int = 1
    angles: bool = False
    north_first: bool = False
    notices: list[Notice] = field(default_factory=list)

    def layout(self) -> Layout:
        first, second = self.start, self.start + self.span
        axes = {"x": second, "y": first} if self.north_first else {"x": first, "y": second}
        parts = {column: list(range(column + 1, column + self.span)) for column in (first, second)}
        axes.update({} if self.z is None else {"z": self.z})
        return Layout([axes], self.id, None, (self.angles, False), self.notices, parts)

    def columns(self) -> str:
        """As the user would write it in COLUMNS."""
        layout, names = self.layout(), {self.id: "id"}
        for axis, column in layout.sides[0].items():
            name = {"x": "lon", "y": "lat"}.get(axis, axis) if self.angles else axis
            names[column] = name
            names.update(dict.fromkeys(layout.parts.get(column, ()), ""))
        return ",".join(names.get(i, "-") for i in range(max(layout.coordinates) + 1))


def readings_of(rows: list[list[str]]) -> list[LayoutCandidate]:
    """The best first."""
    lead, columns = first_filled(rows), _columns(rows)
    angles = list(_angle_readings(rows, columns, lead))
    # Numbers seldom fall into degrees, minutes and decimal seconds by chance.
    against = _ABSURD if any(reading.cost < 0 for reading in angles) else 0
    plain = [
        reading
        for start in range(lead, len(columns) - 3)
        if columns[start].numeric and columns[start + 1].numeric
        for reading in _plain_readings(columns, lead, start, against)
    ]
    return sorted(angles + plain, key=lambda reading: reading.cost)


def is_clear(readings: list[LayoutCandidate]) -> bool:
    if len(readings) < 2:
        return bool(readings)
    return readings[0].cost < _ABSURD and readings[1].cost - readings[0].cost >= _LEAD


def proposal(rows: list[list[str]]) -> str:
    return next((reading.columns() for reading in readings_of(rows)), "id,x,y,z")


def unclear(rows: list[list[str]], shown: str) -> FileFormatError:
    return FileFormatError(Reason.COLUMNS_UNCLEAR, text=shown.strip(), columns=proposal(rows))


def from_cells(
    rows: list[list[str]], shown: str, pairs: bool, program: str | None, commas: bool
) -> Layout:
    """`program` is koo or grass where the comments say so. An error quotes the line `shown`."""
    lead, columns = first_filled(rows), _columns(rows)
    if program != "koo" and (pairs or program == "grass"):
        return _pairs(rows, columns, lead, program == "grass")
    if program == "koo" and columns[1].numeric and columns[2].numeric:
        return LayoutCandidate(0, 0, 1, 3 if columns[3].numeric else None).layout()
    if commas and all(column.whole for column in columns[lead + 1 : lead + 5]):
        raise FileFormatError(Reason.COMMAS_IN_NUMBERS)
    readings = readings_of(rows)
    if not is_clear(readings) or _rival_id(columns[lead : readings[0].start]):
        raise unclear(rows, shown)
    return readings[0].layout()


def _columns(rows: list[list[str]]) -> list[ColumnProfile]:
    """With empty ones after them, so that every column has neighbours."""
    width = min(max(map(len, rows)), _MAX_COLUMNS)
    return [ColumnProfile.of(filled(rows, column)) for column in range(width)] + [
        ColumnProfile()
    ] * 5


def _rival_id(before: list[ColumnProfile]) -> bool:
    """Whether another column before x may be the ID or its end, as in "CP 1" and "1;P7"."""
    others = [column for column in before[1:] if column.count]
    named = any(c.unique and c.has_text and c.has_digits and c.count > 1 for c in others)
    return bool(others) and (not before[0].unique or (before[0].counts_up and named))


def _plain_readings(
    columns: list[ColumnProfile], lead: int, start: int, cost: float
) -> Iterator[LayoutCandidate]:
    x, y, z, after, last = columns[start : start + 5]
    cost += _pair_cost(x, y) + _height_cost(x, y, z, after, last, start == lead)
    if start == lead:
        cost += _cost_without_id(x, y, z)
    else:
        cost += _id_cost(columns[lead], x, y, z)
        cost += sum(_code_cost(column, x) for column in columns[lead + 1 : start])
    name = None if start == lead else lead
    notices = [Notice(Reason.FIRST_COLUMN)] if start > lead and _decimal_id(columns[lead]) else []
    # Whole numbers after millimetres may be a code.
    coarse = z.whole and (z.size or z.spread) and min(x.fractional, y.fractional) > 0.5
    if coarse and after.numeric and after.fractional > 0.5:
        yield LayoutCandidate(cost, name, start, start + 3, notices=notices)
    if coarse and min(x.decimals, y.decimals) > 1:
        notices = [*notices, Notice(Reason.HEIGHT_OR_CODE, column=start + 3)]
    yield LayoutCandidate(cost, name, start, start + 2 if z.numeric else None, notices=notices)


def _decimal_id(column: ColumnProfile) -> bool:
    return column.fractional > 0.5 and not column.has_text


def _pair_cost(x: ColumnProfile, y: ColumnProfile) -> float:
    """A point's x and y are written alike, and are of about the same size and spread."""
    gap = abs(x.size - y.size)
    cost = sum(gap > step for step in (_UNLIKE, _UNLIKE + 1, _FAR_APART))
    if abs(x.fractional - y.fractional) > 0.6:
        chance = gap < _ALIKE and x.count < _MANY_ROWS
        cost += min(x.count, _ODD) if chance else _UNLIKELY
        cost += _UNLIKELY * x.counts_up
    elif x.fractional and y.fractional:
        cost += min(abs(x.decimals - y.decimals), _ODD) * (min(x.fractional, y.fractional) == 1)
    elif gap > _FAR_APART and x.whole and y.whole:
        cost += _ABSURD
    low, high = sorted((x.spread, y.spread))
    return cost + _SLIGHT * (x.count > 2 and high > low * 10**_UNLIKE)


def _height_cost(
    x: ColumnProfile,
    y: ColumnProfile,
    z: ColumnProfile,
    after: ColumnProfile,
    last: ColumnProfile,
    first: bool,
) -> float:
    """Whether the columns after y look more like a position than x and y do."""
    if not z.numeric:
        return 0
    grid = y.large and z.large and x.size < _HEIGHT_SIZE
    if grid and (first or x.fractional < 0.5 or (y.clustered and z.clustered)):
        return _ABSURD
    if z.large and after.large and not (x.large and last.large):
        return _ABSURD
    if not (after.numeric and after.fractional):
        return 0
    finer = x.whole and y.whole and z.fractional and abs(z.size - after.size) < _UNLIKE
    return _ODD + _UNLIKELY * bool(finer and after.size)


def _id_cost(name: ColumnProfile, x: ColumnProfile, y: ColumnProfile, z: ColumnProfile) -> float:
    if name.has_text:
        return 0
    cost = _SLIGHT * (not name.unique)
    if name.fractional:
        return cost + (_UNLIKELY if _decimal_id(name) else _SLIGHT)
    nearer = abs(name.size - x.size) + _ALIKE < abs(x.size - y.size)
    return cost + _UNLIKELY * (x.whole and not name.counts_up and (nearer or not z.numeric))


def _cost_without_id(x: ColumnProfile, y: ColumnProfile, z: ColumnProfile) -> float:
    cost: float = _ABSURD * x.has_text + _UNLIKELY * x.counts_up
    if x.whole and x.unique and z.numeric:
        cost += _ABSURD if y.fractional or z.fractional else _ABSURD / 2
    return cost


def _code_cost(code: ColumnProfile, x: ColumnProfile) -> float:
    """For a column between the ID and x."""
    if code.fractional:
        return _ABSURD
    if not code.numeric:
        return 0
    gap = x.size - code.size
    if x.whole and not x.large:
        return _UNLIKELY + _ODD
    return _SLIGHT if gap > _UNLIKE else _ODD if gap > _ALIKE else _UNLIKELY


def _angle_readings(
    rows: list[list[str]], columns: list[ColumnProfile], lead: int
) -> Iterator[LayoutCandidate]:
    for start in range(lead, min(lead + 3, len(columns) - 5)):
        for span in range(1, _MAX_ANGLE_CELLS + 1):
            end = start + 2 * span
            texts = [
                (" ".join(row[start : start + span]), " ".join(row[start + span : end]))
                for row in rows
                if len(row) >= end and (span > 1 or all(map(is_angle, row[start:end])))
            ]
            found = [(parse_angle(first), parse_angle(second)) for first, second in texts]
            good = [
                (a, b)
                for a, b in found
                if a and b and a.parts == b.parts and bool(a.axis) == bool(b.axis)
            ]
            # A slip in one row is reported later, with its line.
            if 2 * len(good) <= len(rows):
                continue
            first = good[0][0]
            if first.axis or first.marked or span == 1:
                cost = -span
            elif first.parts == 3:
                cost = -_SLIGHT if columns[end - 1].fractional else _SLIGHT
            elif start > lead and columns[start + 1].fractional and columns[end - 1].fractional:
                cost = _ABSURD // 2
            else:
                continue
            beyond = [any(abs(pair[i].degrees) > 90 for pair in good) for i in (0, 1)]
            north_first = first.axis == "y" if first.axis else not beyond[0]
            told = first.axis or any(beyond)
            yield LayoutCandidate(
                cost,
                None if start == lead else lead,
                start,
                end if end < len(columns) and columns[end].numeric else None,
                span,
                True,
                north_first,
                [] if told else [Notice(Reason.LATITUDE_FIRST)],
            )


def _pairs(rows: list[list[str]], columns: list[ColumnProfile], lead: int, grass: bool) -> Layout:
    numeric = [column.numeric for column in columns[lead:]] + [False, False]
    width = numeric.index(False, 1)
    flags = set(filled(rows, lead + width - 1)) <= {"0", "1", "-1"}
    switched = numeric[0] and width in (5, 7) and (grass or flags)
    named = int(not numeric[0] or (width % 2 == 1 and not switched))
    size, start = (width - named) // 2, lead + named
    if size not in (2, 3) or width != named + 2 * size + switched:
        raise FileFormatError(Reason.NOT_PAIRS)
    sides = [dict(zip("xyz", range(first, first + size))) for first in (start, start + size)]
    return Layout(sides, lead if named else None, lead + width - 1 if switched else None)
