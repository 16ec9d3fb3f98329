"""Agisoft Metashape's lists of markers: perhaps a CRS, then a header that begins with #Label."""

from __future__ import annotations

import csv
import itertools
import re
from array import array
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..base.arrays import Array
from ..base.errors import FileFormatError, Notice
from ..messages.reasons import Reason
from ..notation.numbers import NumberParser
from ..text.point_list import PointList
from .collector import PointCollector, lines_of

_CRS = re.compile(r'("?)#\s*CoordinateSystem:(.*)')
_KNOWN_CRS = re.compile(r"[A-Z_]+\[|[A-Za-z]+::?\d|\+proj=")
_HEADER = re.compile(r' *"?#\s*Label"?(?: *(?=[,;\t|]))?([,;\t| ])', re.IGNORECASE)
_TOTAL = re.compile(r'[ "]*(?:total|sum)[ ":]*[,;\t|]', re.IGNORECASE)
_AXIS = re.compile(r"[xyz]/(.*)")
_MEANINGS = {
    **dict.fromkeys(("east", "easting", "longitude"), "x"),
    **dict.fromkeys(("north", "northing", "latitude"), "y"),
    "altitude": "z",
}
_SWITCHES = {"1": True, "true": True, "0": False, "false": False}


@dataclass(frozen=True)
class MarkerHeader:
    """`given` and `estimated` have the columns of x, y and perhaps z, or none."""

    text: str
    separator: str
    names: list[str]
    given: list[int]
    estimated: list[int]


def crs_of(head: list[str]) -> tuple[str | None, list[Notice]]:
    found = next(filter(None, map(_CRS.match, head)), None)
    text = found[2].strip(" \t,;") if found else ""
    if found and found[1]:
        # A spreadsheet has quoted the line.
        text = text.removesuffix('"').replace('""', '"')
    if not text or text.startswith("LOCAL_CS"):
        return None, []
    if _KNOWN_CRS.match(text):
        return text.replace("::", ":"), []
    return None, [Notice(Reason.CRS_NOT_RECOGNISED, text=text)]


def header_of(head: list[str]) -> MarkerHeader | None:
    """None for any header but Metashape's own: the table reader knows more names, and units."""
    found = next(filter(None, map(_HEADER.match, head)), None)
    if found is None:
        return None
    names = _cells(found.string.replace("#", "", 1), found[1])
    folded = [name.lower() for name in names]
    worded = [_MEANINGS.get(axis[1], "?") if (axis := _AXIS.match(n)) else n for n in folded]
    given = _columns(worded, "")
    estimated = _columns(folded, "_est")
    is_own = worded != folded or estimated or any(map(_CRS.match, head))
    if "?" in worded or any(worded.count(axis) > 1 for axis in "xyz"):
        return None
    if not is_own or not (given or estimated):
        return None
    return MarkerHeader(found.string, found[1], names, given, estimated)


def read(text: str, head: list[str], header: MarkerHeader, decimal_mark: str | None) -> PointList:
    """The given coordinates, or the estimated ones where no marker has any."""
    records = PointCollector("Metashape")
    lines, columns = _table(text, header, records)
    axes = header.given
    if header.estimated and not (axes and any(columns[axes[0]])):
        axes = header.estimated
    points = _points(records, lines, [columns[axis] for axis in axes], header, decimal_mark)
    for axis in axes:
        columns[axis].clear()
    placed = ~np.isnan(points[:, :2]).any(axis=1)
    folded = [name.lower() for name in header.names]
    switch = next((folded.index(name) for name in ("enable", "enabled") if name in folded), None)
    enabled = np.ones(len(lines), bool)
    for row, cell in enumerate([] if switch is None else columns[switch]):
        if placed[row] and cell.lower() not in _SWITCHES:
            raise records.bad(lines[row], cell)
        enabled[row] = _SWITCHES.get(cell.lower(), True)
    kept = placed & enabled
    if placed.any() and not kept.any():
        raise FileFormatError(Reason.ALL_DISABLED)

    crs, records.notices = crs_of(head)
    if not enabled.all():
        off = list(itertools.compress(lines, ~enabled))
        records.notices.append(Notice(Reason.DISABLED_ROWS, lines=off))
    records.skipped += itertools.compress(lines, enabled & ~placed)
    records.ids = list(itertools.compress(columns[0], kept))
    records.lines = list(itertools.compress(lines, kept))
    records.coordinates.frombytes(points[kept].tobytes())
    records.attributes = [
        (name or f"field_{column + 1}", list(itertools.compress(columns[column], kept)))
        for column, name in enumerate(header.names)
        if column not in (0, switch, *axes)
    ]
    roles = sorted([(0, "id"), *zip(axes, "xyz")])
    mapping = [(role, column + 1, header.names[column]) for column, role in roles]
    return records.finished(mapping, crs, any(name.endswith("/longitude") for name in folded))


def _columns(names: list[str], suffix: str) -> list[int]:
    if not {"x" + suffix, "y" + suffix} <= set(names):
        return []
    return [names.index(axis + suffix) for axis in "xyz" if axis + suffix in names]


def _cells(content: str, separator: str) -> list[str]:
    """None at all if a quotation mark is left open."""
    try:
        cells = next(csv.reader([content], delimiter=separator, strict=True))
    except csv.Error:
        return []
    return [cell.strip() for cell in cells]


def _table(
    text: str, header: MarkerHeader, records: PointCollector
) -> tuple[Sequence[int], list[list[str]]]:
    width, spaced = len(header.names), header.separator == " "
    lines = array("l")
    columns: list[list[str]] = [[] for _ in header.names]
    needed = max(header.given[:2] or header.estimated[:2]) + 1
    crs_line, started = None, False
    for line, content in lines_of(text):
        if found := _CRS.match(content):
            if crs_line not in (None, found[2]):
                raise FileFormatError(
                    Reason.MIXED_SYSTEMS, line=line, first=crs_line, second=found[2]
                )
            crs_line = found[2]
        elif content == header.text:
            started = True
        elif _HEADER.match(content):
            raise records.bad(line, content)
        elif not started or content.lstrip().startswith("#") or _TOTAL.match(content):
            is_total = content.lower().lstrip("# ").startswith("total error")
            if not is_total and len(re.findall(r"[,;\t| ]-?\d", content)) > 1:
                records.skipped.append(line)
        else:
            cells = _cells(content, header.separator)
            # Between spaces, a missing cell cannot be told from a label of two words.
            if not cells or any(cells[width:]) or (spaced and len(cells) != width):
                raise records.bad(line, content)
            if len(cells) < needed:
                records.skipped.append(line)
                continue
            lines.append(line)
            for column, cell in zip(columns, itertools.chain(cells, itertools.repeat(""))):
                column.append(cell)
    return lines, columns


def _points(
    records: PointCollector,
    lines: Sequence[int],
    axes: list[list[str]],
    header: MarkerHeader,
    mark: str | None,
) -> Array:
    numbers = NumberParser(itertools.chain(*axes), mark, header.separator == ",")
    points = np.full((len(lines), 3), np.nan)
    for axis, cells in enumerate(axes):
        try:
            points[:, axis] = numbers.column(cells)
        except FileFormatError as error:
            row = error.details["row"]
            raise records.bad(lines[row], cells[row]) from None
    return points
