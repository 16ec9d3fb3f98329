"""The Norwegian KOF: numbered records in fixed columns. 01 is a header, and 05 a point."""

from __future__ import annotations

import math
import re

from ..base.errors import FileFormatError, Notice
from ..messages.reasons import Reason
from ..text.point_list import PointList
from .collector import PointCollector, lines_of, parse_number

_RECORD = re.compile(r"\s*(-?\d\d)(?:\s|$)")
_DECIMAL = re.compile(r"(?<!\S)[+-]?\d+\.\d+(?!\S)")
_HEADER = re.compile(r"\s*01\s.*\$\d{3}")
_UNITS = re.compile(r"\$(\d)\d(\d)")
_UNITS_COLUMN, _SYSTEM_COLUMNS = 43, slice(30, 38)
_LOOSE_SYSTEM = re.compile(r"\s\d{8}\s+\d{1,3}\s+(\d{1,3})\s")
_ALIGNED = re.compile(r" 05 .{19} [ \d-]{7}\d\.\d{3} [ \d-]{6}\d\.\d{3}(?: |$)")
# Where the name, the code, the three coordinates and the rest begin.
_STARTS = (4, 15, 24, 37, 49, 58)
_TEXTS, _SIGHTS = ("00", "09"), ("03", "04", "07")
_NO_SYSTEM = ("", "99")
# SOSI's numbers of coordinate systems, and EPSG's.
_NORWEGIAN_GRIDS = {
    str(code): f"EPSG:{code + offset}"
    for first, last, offset in ((19, 26, 25810), (31, 36, 23000), (59, 66, 32570), (205, 230, 4900))
    for code in range(first, last + 1)
}
_SYSTEMS = {
    **_NORWEGIAN_GRIDS,
    **{str(axis): f"EPSG:{27390 + axis}" for axis in range(1, 9)},
    "73": "EPSG:3035",
    "74": "EPSG:3034",
    "300": "EPSG:3857",
}
# Norway in UTM and in NTM: the least and the greatest east, then north.
_NORWAY = ((-1e5, 1.2e6, 6.3e6, 9.1e6), (2e4, 2e5, 9.8e5, 2.5e6))
_EAST, _NORTH = ("x", "e", "east", "easting"), ("y", "n", "north", "northing")


def recognises(head: list[str]) -> bool:
    """A table whose IDs are 01, 02 and so on has coordinates in other records than 05."""
    if any(_HEADER.match(content) and not _has_numbers(content) for content in head):
        return True
    numeric = {_kind(content) for content in head if _has_numbers(content)}
    worded = {_kind(content) for content in head if not _has_numbers(content)}
    allowed = {"05", "-05", *_TEXTS, *(_SIGHTS if "02" in worded else ())}
    if "05" not in numeric or not numeric <= allowed:
        return False
    return any(map(_ALIGNED.match, head)) or (
        numeric <= {"05", "-05"} and not worded.isdisjoint(_TEXTS)
    )


def read(text: str, columns: str | None = None) -> PointList:
    """North is first unless a header says otherwise. The order in `columns` overrules both."""
    records = PointCollector("KOF", ["code", "remark"])
    chosen = _east_is_first(columns) if columns else None
    stated: bool | None = None
    system = used = ""
    doubtful: list[int] = []
    for line, content in lines_of(text):
        kind = _kind(content)
        if kind == "01":
            code, order = _header(line, _in_place(content))
            system, stated = code or system, stated if order is None else order
        elif kind == "05":
            fields = _fixed(_in_place(content)) or _loose(content)
            if fields is None:
                raise records.bad(line, content)
            name, code, (east, north, height), remark = fields
            if math.isnan(east) or math.isnan(north):
                records.skipped.append(line)
                continue
            if records.ids and system != used:
                raise FileFormatError(
                    Reason.MIXED_SYSTEMS,
                    line=line,
                    first=_SYSTEMS.get(used, used or "?"),
                    second=_SYSTEMS.get(system, system),
                )
            used = system
            if not (stated if chosen is None else chosen):
                east, north = north, east
            if chosen is None and _in_norway(north, east):
                doubtful.append(line)
                if system in _NORWEGIAN_GRIDS or (not system and stated is None):
                    east, north = north, east
            if doubtful == [line]:
                example = {"east": str(east), "north": str(north)}
                records.notices.append(
                    Notice(Reason.AXIS_ORDER_DOUBTFUL, lines=doubtful, **example)
                )
            records.add(line, name, (east, north, height), code, remark)
        elif kind in _SIGHTS or (kind not in _TEXTS and _has_numbers(content)):
            records.skipped.append(line)
    if used not in _SYSTEMS and used not in _NO_SYSTEM:
        records.notices.append(Notice(Reason.CRS_NOT_RECOGNISED, text=used))
    return records.finished(crs=_SYSTEMS.get(used))


def _kind(content: str) -> str:
    return found[1] if (found := _RECORD.match(content)) else ""


def _has_numbers(content: str) -> bool:
    return len(_DECIMAL.findall(content)) > 1


def _in_place(content: str) -> str:
    """The first column is a blank, which editors trim."""
    return " " + content.lstrip()


def _in_norway(east: float, north: float) -> bool:
    return any(left < east < right and low < north < high for left, right, low, high in _NORWAY)


def _east_is_first(columns: str) -> bool:
    names = re.findall(r"\w+", columns.lower())
    axes = [name for name in (names[0] if len(names) == 1 else names) if name in _EAST + _NORTH]
    if sorted(name in _EAST for name in axes) != [False, True]:
        raise FileFormatError(Reason.BAD_COLUMNS, text=columns)
    return axes[0] in _EAST


def _header(line: int, content: str) -> tuple[str, bool | None]:
    """The number of the coordinate system, and whether east is first."""
    units = _UNITS.search(content)
    if "\t" in content or (units and units.start() != _UNITS_COLUMN):
        code = found[1] if (found := _LOOSE_SYSTEM.search(content)) else ""
    else:
        code = content[_SYSTEM_COLUMNS].strip()
    if units and (units[1] not in "012" or units[2] not in "01"):
        raise FileFormatError(Reason.UNKNOWN_UNIT_CODE, line=line, text=units[0])
    return code.lstrip("0"), {"1": False, "2": True}.get(units[1]) if units else None


def _fixed(content: str) -> tuple[str, str, list[float], str] | None:
    """Name, code, coordinates and remark; None unless each keeps to its columns."""
    padded = content.ljust(_STARTS[-1] + 1)
    if "\t" in content or any(" " not in padded[at - 1 : at + 1] for at in _STARTS):
        return None
    name, code, *cells = (padded[a:b].strip() for a, b in zip(_STARTS, _STARTS[1:]))
    values = [parse_number(cell) if cell else math.nan for cell in cells]
    point = [value for value in values if value is not None]
    if len(point) < len(cells) or _DECIMAL.search(code) or _has_numbers(name):
        return None
    return name, code, point, padded[_STARTS[-1] :].strip()


def _loose(content: str) -> tuple[str, str, list[float], str] | None:
    """For a record that has left its columns: only decimals tell a coordinate from a code."""
    _, name, *cells = [*content.split(maxsplit=7), ""]
    code = cells.pop(0) if cells and not _DECIMAL.fullmatch(cells[0]) else ""
    cells += [""] * 3
    values = [parse_number(cell) if _DECIMAL.fullmatch(cell) else None for cell in cells[:3]]
    if cells[2] in ("", "0"):
        values[2] = 0.0 if cells[2] else math.nan
    point = [value for value in values if value is not None]
    remark = " ".join(cells[3:]).strip()
    if len(point) < 3 or _DECIMAL.match(remark) or (_DECIMAL.match(name) and not cells[2]):
        return None
    return name, code, point, remark
