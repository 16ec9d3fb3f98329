"""Reads Agisoft Metashape's lists of markers.

Such a file may name its CRS in a comment, and has a header that begins with `#Label`.
"""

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
from .collector import PointCollector, is_complete, nonempty_lines

_CRS = re.compile(r'("?)#\s*CoordinateSystem:(.*)')
# The start of WKT, of an authority's code, or of a PROJ string.
_KNOWN_CRS = re.compile(r"[A-Z_]+\[|[A-Za-z]+::?\d|\+proj=")
_HEADER = re.compile(r' *"?#\s*Label"?(?: *(?=[,;\t|]))?([,;\t| ])', re.IGNORECASE)
_TOTAL = re.compile(r'[ "]*(?:total|sum)[ ":]*[,;\t|]', re.IGNORECASE)
# Metashape names its axes like "X/Easting". The word decides, and not the letter.
_AXIS = re.compile(r"[xyz]/(.*)")
_MEANINGS = {
    **dict.fromkeys(("east", "easting", "longitude"), "x"),
    **dict.fromkeys(("north", "northing", "latitude"), "y"),
    "altitude": "z",
}
_SWITCHES = {"1": True, "true": True, "0": False, "false": False}


@dataclass(frozen=True)
class MarkerHeader:
    """The header of a list of markers.

    Attributes
    ----------
    text : str
        The line as written.
    separator : str
    names : list[str]
    given, estimated : list[int]
        The columns of x, y and perhaps z, as entered and as adjusted. Either list may be empty.
    """

    text: str
    separator: str
    names: list[str]
    given: list[int]
    estimated: list[int]


def crs_of(head: list[str]) -> tuple[str | None, list[Notice]]:
    """Find the CRS that a `# CoordinateSystem:` comment names.

    Parameters
    ----------
    head : list[str]
        The file's first lines.

    Returns
    -------
    tuple of (str or None) and list of Notice
        The CRS unless it is local, and a notice if its form is unknown.
    """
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
    """Recognise Metashape's own header.

    Parameters
    ----------
    head : list[str]
        The file's first lines.

    Returns
    -------
    MarkerHeader or None
        None for any other header, which is left to the reader of tables with its further names
        and units.
    """
    found = next(filter(None, map(_HEADER.match, head)), None)
    if found is None:
        return None
    names = _split_line(found.string.replace("#", "", 1), found[1])
    folded = [name.lower() for name in names]
    axis_names = [_MEANINGS.get(axis[1], "?") if (axis := _AXIS.match(n)) else n for n in folded]
    given = _axis_columns(axis_names, "")
    estimated = _axis_columns(folded, "_est")
    is_own = axis_names != folded or estimated or any(map(_CRS.match, head))
    if "?" in axis_names or any(axis_names.count(axis) > 1 for axis in "xyz"):
        return None
    if not is_own or not (given or estimated):
        return None
    return MarkerHeader(
        text=found.string, separator=found[1], names=names, given=given, estimated=estimated
    )


def read(text: str, head: list[str], header: MarkerHeader, decimal_mark: str | None) -> PointList:
    """Read the markers that are enabled and have coordinates.

    Parameters
    ----------
    text : str
    head : list[str]
        The file's first lines.
    header : MarkerHeader
    decimal_mark : str or None
        "." or ",", or None to detect it.

    Returns
    -------
    PointList
        The given coordinates, or the estimated ones if no marker has given ones.
    """
    collector = PointCollector("Metashape")
    lines, columns = _read_columns(text, header, collector)
    axes = header.given
    if header.estimated and not (axes and any(columns[axes[0]])):
        axes = header.estimated
    points = _parse_points(collector, lines, [columns[axis] for axis in axes], header, decimal_mark)
    for axis in axes:
        columns[axis].clear()
    complete = np.array([is_complete(point) for point in points.tolist()], dtype=bool)
    folded = [name.lower() for name in header.names]
    switch = next((folded.index(name) for name in ("enable", "enabled") if name in folded), None)
    enabled = np.ones(len(lines), bool)
    for row, cell in enumerate([] if switch is None else columns[switch]):
        if complete[row] and cell.lower() not in _SWITCHES:
            raise collector.bad_record_error(lines[row], cell)
        enabled[row] = _SWITCHES.get(cell.lower(), True)
    kept = complete & enabled
    if complete.any() and not kept.any():
        raise FileFormatError(Reason.ALL_DISABLED)

    crs, collector.notices = crs_of(head)
    if not enabled.all():
        off = list(itertools.compress(lines, ~enabled))
        collector.notices.append(Notice(Reason.DISABLED_ROWS, lines=off))
    collector.skipped += itertools.compress(lines, enabled & ~complete)
    collector.ids = list(itertools.compress(columns[0], kept))
    collector.lines = list(itertools.compress(lines, kept))
    collector.coordinates.frombytes(points[kept].tobytes())
    collector.attributes = [
        (name or f"field_{column + 1}", list(itertools.compress(columns[column], kept)))
        for column, name in enumerate(header.names)
        if column not in (0, switch, *axes)
    ]
    roles = sorted([(0, "id"), *zip(axes, "xyz")])
    mapping = [(role, column + 1, header.names[column]) for column, role in roles]
    return collector.to_point_list(
        mapping, crs, any(name.endswith("/longitude") for name in folded)
    )


def _axis_columns(names: list[str], suffix: str) -> list[int]:
    """Return the columns named x, y and perhaps z with this suffix, or none without x and y."""
    if not {"x" + suffix, "y" + suffix} <= set(names):
        return []
    return [names.index(axis + suffix) for axis in "xyz" if axis + suffix in names]


def _split_line(content: str, separator: str) -> list[str]:
    """Split a line into cells, or return none if a quotation mark is never closed."""
    try:
        cells = next(csv.reader([content], delimiter=separator, strict=True))
    except csv.Error:
        return []
    return [cell.strip() for cell in cells]


def _read_columns(
    text: str, header: MarkerHeader, collector: PointCollector
) -> tuple[Sequence[int], list[list[str]]]:
    """Return the markers' line numbers and their cells by column, noting skipped lines."""
    width, spaced = len(header.names), header.separator == " "
    lines = array("l")
    columns: list[list[str]] = [[] for _ in header.names]
    needed = max(header.given[:2] or header.estimated[:2]) + 1
    crs_line, started = None, False
    for line, content in nonempty_lines(text):
        if found := _CRS.match(content):
            if crs_line not in (None, found[2]):
                raise FileFormatError(
                    Reason.MIXED_SYSTEMS, line=line, first=crs_line, second=found[2]
                )
            crs_line = found[2]
        elif content == header.text:
            started = True
        elif _HEADER.match(content):
            raise collector.bad_record_error(line, content)
        elif not started or content.lstrip().startswith("#") or _TOTAL.match(content):
            is_total = content.lower().lstrip("# ").startswith("total error")
            if not is_total and len(re.findall(r"[,;\t| ]-?\d", content)) > 1:
                collector.skipped.append(line)
        else:
            cells = _split_line(content, header.separator)
            # Between spaces, a missing cell and a label of two words cannot be distinguished.
            if not cells or any(cells[width:]) or (spaced and len(cells) != width):
                raise collector.bad_record_error(line, content)
            if len(cells) < needed:
                collector.skipped.append(line)
                continue
            lines.append(line)
            for column, cell in zip(columns, itertools.chain(cells, itertools.repeat(""))):
                column.append(cell)
    return lines, columns


def _parse_points(
    collector: PointCollector,
    lines: Sequence[int],
    axes: list[list[str]],
    header: MarkerHeader,
    mark: str | None,
) -> Array:
    """Parse the axes' cells into an (n, 3) array, with NaN for a missing value."""
    numbers = NumberParser(itertools.chain(*axes), mark, header.separator == ",")
    points = np.full((len(lines), 3), np.nan)
    for axis, cells in enumerate(axes):
        try:
            points[:, axis] = numbers.column(cells)
        except FileFormatError as error:
            row = error.details["row"]
            raise collector.bad_record_error(lines[row], cells[row]) from None
    return points
