"""Esri's world files for CAD drawings: lines of x,y x,y, from the drawing to the map."""

from __future__ import annotations

import math
import re

from ..text.point_list import PointList
from .collector import NUMBER, PointCollector, lines_of, parse_number

_POSITION = rf"({NUMBER}), ?({NUMBER})(?:, ?({NUMBER}))?"
_LINK = re.compile(rf"\s*{_POSITION}\s+{_POSITION}")
_TWO_POINTS = re.compile(r"\.\d*, ?[+-]?\d*\.")
_MAX_LINKS = 2


def recognises(head: list[str], expected: bool) -> bool:
    """1,5 2,5 and 1,234.5 2,345.6 are also one point each, unless pairs are `expected`."""
    if not head or not all(map(_link, head)):
        return False
    return expected or (len(head) <= _MAX_LINKS and any(map(_TWO_POINTS.search, head)))


def read(text: str) -> PointList:
    records = PointCollector("CAD World File")
    for line, content in lines_of(text):
        link = _link(content)
        if link is None:
            raise records.bad(line, content)
        records.add(line, "", link)
    return records.finished()


def _link(content: str) -> list[float] | None:
    found = _LINK.fullmatch(content)
    if found is None or (found[3] is None) != (found[6] is None):
        return None
    values = [math.nan if cell is None else parse_number(cell) for cell in found.groups()]
    return None if None in values else [value for value in values if value is not None]
