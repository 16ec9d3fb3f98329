"""Reads Esri's world files for CAD drawings.

Each line is a link of the form `x,y x,y`, from a position in the drawing to one on the map.
"""

from __future__ import annotations

import math
import re

from ..text.point_list import PointList
from .collector import NUMBER, PointCollector, nonempty_lines, parse_number

_POSITION = rf"({NUMBER}), ?({NUMBER})(?:, ?({NUMBER}))?"
_LINK = re.compile(rf"\s*{_POSITION}\s+{_POSITION}")
# Two numbers with decimal points around a comma, which therefore is not a decimal comma.
_TWO_POINTS = re.compile(r"\.\d*, ?[+-]?\d*\.")
# A world file has one or two links.
_MAX_LINKS = 2


def recognises(head: list[str], expected: bool) -> bool:
    """Check whether a file is a CAD world file.

    Parameters
    ----------
    head : list[str]
        The file's first lines.
    expected : bool
        Whether pairs are expected. If not, "1,5 2,5" and "1,234.5 2,345.6" are one point each.

    Returns
    -------
    bool
    """
    if not head or not all(map(_parse_link, head)):
        return False
    return expected or (len(head) <= _MAX_LINKS and any(map(_TWO_POINTS.search, head)))


def read(text: str) -> PointList:
    """Read the links as pairs.

    Parameters
    ----------
    text : str

    Returns
    -------
    PointList
    """
    collector = PointCollector("CAD World File")
    for line, content in nonempty_lines(text):
        link = _parse_link(content)
        if link is None:
            raise collector.bad_record_error(line, content)
        collector.add(line, "", link)
    return collector.to_point_list()


def _parse_link(content: str) -> list[float] | None:
    """Return a line's six coordinates, with NaN for no height, or None if it is not a link."""
    found = _LINK.fullmatch(content)
    if found is None or (found[3] is None) != (found[6] is None):
        return None
    values = [math.nan if cell is None else parse_number(cell) for cell in found.groups()]
    return None if None in values else [value for value in values if value is not None]
