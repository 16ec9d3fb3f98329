"""OpenDroneMap's gcp_list.txt: a CRS, then x y z, column, row, image and perhaps a name."""

from __future__ import annotations

import math
import re

from ..text.point_list import PointList
from .collector import PointCollector, lines_of, parse_number

_UTM = re.compile(r"WGS ?84\s+UTM\s+(0?[1-9]|[1-5]\d|60) ?([NS])", re.IGNORECASE)
_EPSG = re.compile(r"EPSG: ?(\d+(?:\+\d+)?)", re.IGNORECASE)
_IMAGE = re.compile(r"\.(?:jpe?g|tiff?|png|bmp|dng|nef|raw)$", re.IGNORECASE)
# In feet too. A third number beyond it is a northing, after an ID and an easting.
_MAX_HEIGHT = 30_000
_CELLS = 6


def crs_of(head: list[str]) -> str | None:
    """None unless the file is such a list."""
    lines = [content.strip(" \t,;") for content in head if not _is_comment(content)]
    rows = (content.split(maxsplit=_CELLS) for content in lines[1:])
    points = [point for cells in rows if (point := _point(cells)) and _IMAGE.search(cells[5])]
    if not points or all(abs(height) > _MAX_HEIGHT for _, _, height in points):
        return None
    if found := _UTM.fullmatch(lines[0]):
        return f"EPSG:{(32600 if found[2] in 'Nn' else 32700) + int(found[1])}"
    if found := _EPSG.fullmatch(lines[0]):
        return f"EPSG:{found[1]}"
    return lines[0] if lines[0].startswith("+") and re.search(r"\+(proj|init)=", lines[0]) else None


def read(text: str, crs: str) -> PointList:
    """A point has a line for each image that shows it, and is listed once."""
    records = PointCollector("OpenDroneMap", ["images"])
    rows: dict[tuple[str, str], int] = {}
    more_images: dict[int, list[str]] = {}
    after_crs = False
    for line, content in lines_of(text):
        if _is_comment(content):
            if _point(content.lstrip("# \t").split(maxsplit=_CELLS)):
                records.skipped.append(line)
        elif after_crs:
            cells = content.split(maxsplit=_CELLS + 1)
            point = _point(cells)
            if point is None:
                raise records.bad(line, content)
            name = cells[_CELLS] if len(cells) > _CELLS else ""
            row = rows.setdefault((name, repr(point)), len(records.ids))
            if row == len(records.ids):
                records.add(line, name, point, cells[5])
            else:
                more_images.setdefault(row, []).append(cells[5])
        else:
            after_crs = True
    images = records.attributes[0][1]
    for row, more in more_images.items():
        images[row] = " ".join([images[row], *more])
    mapping = [("x", 1, "geo_x"), ("y", 2, "geo_y"), ("z", 3, "geo_z")]
    return records.finished(mapping + [("id", 7, "gcp_name")] * any(records.ids), crs)


def _is_comment(content: str) -> bool:
    return content.lstrip().startswith("#")


def _point(cells: list[str]) -> list[float] | None:
    if len(cells) < _CELLS or parse_number(cells[5]) is not None:
        return None
    values = [parse_number(cell) for cell in cells[:5]]
    if cells[2].lower() == "nan":
        values[2] = math.nan
    return None if None in values else [value for value in values[:3] if value is not None]
