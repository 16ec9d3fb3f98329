"""Attributes that hold coordinates, and so stay behind when the geometry moves."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from itertools import islice
from typing import Any, Union

from qgis.core import QgsGeometry

from ...core.base.arrays import Array
from ...core.notation.numbers import is_number, rough_value
from ...core.text.column_names import has_coordinate_names, meanings_of
from ..compat import plain_value
from ..log import Log
from ..messages.language import tr
from .destination import Destination

TEXT_AND_SHEETS = (".csv", ".xlsx", ".ods")
_SAMPLE_ROWS = 20
# GDAL takes these for the geometry.
_WKT_NAME = re.compile(r"wkt|_wkt.*", re.IGNORECASE)
# A field may hold a coordinate rounded to whole units.
_ROUNDING = 0.5
_UNMOVED = 1e-3
_Position = Union[Sequence[float], Array]


def _axes(names: Sequence[str]) -> set[int]:
    return {index for index, meaning in enumerate(meanings_of(names)) if meaning.role in (*"xyz",)}


def find_coordinate_columns(names: Sequence[str], beside_xy: bool) -> list[int]:
    """The columns that a reader could take for the position. Beside X and Y, one axis is enough."""
    found = {index for index, name in enumerate(names) if _WKT_NAME.fullmatch(name)}
    if has_coordinate_names(names):
        found |= _axes(names)
    if beside_xy:
        found |= {index - 2 for index in _axes(["X", "Y", *names]) if index >= 2}
    return sorted(found)


def rename_coordinate_columns(names: Sequence[str], columns: Iterable[int]) -> list[str]:
    """With those of `columns` changed so that no reader takes them for coordinates.

    Our reader would take old_x for a pair's source. QGIS takes any two names that differ only in
    lon and lat, east and north, or x and y; hence each gets a number of its own.
    """
    taken, renamed, number = {name.lower() for name in names}, list(names), 0
    for column in columns:
        while renamed[column].lower() in taken:
            number += 1
            renamed[column] = f"was{number}_{names[column]}"
    return renamed


def log_stale_coordinate_fields(
    log: Log,
    destination: Destination | None,
    names: Sequence[str],
    rows: Iterable[tuple[Sequence[Any], _Position | None, _Position | None]],
) -> None:
    """`rows` are attributes, with the old and the new (x, y) where these are known.

    Text and sheet outputs rename such fields, and say that.
    """
    path = None if destination is None else destination.path
    columns = find_coordinate_columns(names, beside_xy=False)
    if not columns or (path and path.suffix.lower() in TEXT_AND_SHEETS):
        return
    meanings, stale = meanings_of(names), set()
    for values, old, new in islice(rows, _SAMPLE_ROWS):
        for column in columns:
            meaning, value = meanings[column], plain_value(values[column])
            if value is None or meaning.role == "z":
                continue
            held = _ordinates(str(value))
            if old is None:
                is_old = (
                    not meaning.degrees and new is not None and not _among(held, new, _ROUNDING)
                )
            else:
                # Degrees beside a grid cannot be compared with it.
                is_old = meaning.degrees or (bool(held) and _among(held, old, _ROUNDING))
            if is_old and not (held and new is not None and _among(held, new, _UNMOVED)):
                stale.add(column)
    if stale:
        stale |= {column for column in columns if meanings[column].role == "z"}
        message = tr(
            "These fields still hold the old coordinates; the new ones are the geometry: {fields}.",
            fields=", ".join(names[column] for column in sorted(stale)),
        )
        log.info(message)


def first_vertex(geometry: QgsGeometry) -> list[float]:
    """(x, y), or nothing."""
    return [n for vertex in islice(geometry.vertices(), 1) for n in (vertex.x(), vertex.y())]


def _ordinates(text: str) -> list[float]:
    return [rough_value(text)] if is_number(text) else first_vertex(QgsGeometry.fromWkt(text))


def _among(values: Sequence[float], point: _Position, tolerance: float) -> bool:
    """In either order, since x is the northing in many countries."""
    return all(any(abs(value - own) <= tolerance for own in point[:2]) for value in values)
