"""Finds attribute fields that hold coordinates, which are out of date once the geometry moves.

In a CSV file or a spreadsheet, a reader could take such a field for the position, so it is renamed.
In other formats it is only mentioned in the log.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from itertools import islice
from typing import Any, Union

from qgis.core import QgsGeometry

from ...core.base.arrays import Array
from ...core.notation.numbers import is_number, rough_value
from ...core.text.column_names import NameRank, meanings_of
from ..compat import plain_value
from ..log import Log
from ..messages.language import tr
from .destination import Destination

# These formats store the position in ordinary columns.
TEXT_AND_SHEETS = (".csv", ".xlsx", ".ods")
# This many rows are enough to see whether a field repeats the geometry's coordinates.
_SAMPLE_ROWS = 20
# GDAL reads a column with such a name as the geometry.
_WKT_COLUMN_NAME = re.compile(r"wkt|_wkt.*", re.IGNORECASE)
# A field may hold a coordinate rounded to whole units.
_ROUNDING_TOLERANCE = 0.5
# A value within this many coordinate units of the new position is still correct.
_UNMOVED_TOLERANCE = 1e-3
_Position = Union[Sequence[float], Array]


def _axis_columns(names: Sequence[str], worst: NameRank) -> dict[int, str]:
    """Return the indices and roles of the names for x, y or z that have at worst this rank."""
    return {
        index: meaning.role
        for index, meaning in enumerate(meanings_of(names))
        if meaning.role in ("x", "y", "z") and meaning.rank <= worst
    }


def find_coordinate_columns(names: Sequence[str], beside_xy: bool) -> list[int]:
    """Find the columns that a reader could take for the position.

    Parameters
    ----------
    names : Sequence[str]
        The columns' names.
    beside_xy : bool
        Whether the output has columns X and Y of its own. A single column that is named like an
        axis then competes with these, although it is no position on its own.

    Returns
    -------
    list[int]
        The columns' indices, in ascending order.
    """
    found = {index for index, name in enumerate(names) if _WKT_COLUMN_NAME.fullmatch(name)}
    # Names such as "Label X" may mean anything, and the reader prefers X and Y to them.
    axes = _axis_columns(names, NameRank.OTHER_LANGUAGE)
    if {"x", "y"} <= {*axes.values()}:
        found |= {*axes}
    if beside_xy:
        competing = _axis_columns(["X", "Y", *names], NameRank.QUALIFIED)
        found |= {index - 2 for index in competing if index >= 2}
    return sorted(found)


def rename_coordinate_columns(names: Sequence[str], columns: Iterable[int]) -> list[str]:
    """Rename columns so that no reader takes them for coordinates, such as x to was1_x.

    The plugin's reader would take old_x for the source coordinate of a pair. QGIS takes any two
    names that differ only in lon and lat, east and north, or x and y. Each column therefore gets a
    number of its own.

    Parameters
    ----------
    names : Sequence[str]
        The names of all columns.
    columns : Iterable[int]
        The indices of those to rename.

    Returns
    -------
    list[str]
        The new names of all columns.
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
    """Name in the log the fields that still hold the coordinates from before the move.

    Parameters
    ----------
    log : Log
        The run's log.
    destination : Destination or None
        The output. Nothing is logged for CSV files and spreadsheets, where such fields are renamed.
    names : Sequence[str]
        The fields' names.
    rows : iterable
        Each feature's attribute values, old (x, y) and new (x, y). A position is None if it is not
        known. Only the first rows are read.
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
            ordinates = _ordinates(str(value))
            if old is None:
                is_old = (
                    not meaning.degrees
                    and new is not None
                    and not _are_ordinates_of(ordinates, new, _ROUNDING_TOLERANCE)
                )
            else:
                # Degrees beside a grid cannot be compared with it.
                is_old = meaning.degrees or (
                    bool(ordinates) and _are_ordinates_of(ordinates, old, _ROUNDING_TOLERANCE)
                )
            if is_old and not (
                ordinates
                and new is not None
                and _are_ordinates_of(ordinates, new, _UNMOVED_TOLERANCE)
            ):
                stale.add(column)
    if stale:
        stale |= {column for column in columns if meanings[column].role == "z"}
        message = tr(
            "These fields still hold the old coordinates; the new ones are the geometry: {fields}.",
            fields=", ".join(names[column] for column in sorted(stale)),
        )
        log.info(message)


def first_vertex(geometry: QgsGeometry) -> list[float]:
    """Return the position of a geometry's first vertex.

    Parameters
    ----------
    geometry : QgsGeometry
        Any geometry.

    Returns
    -------
    list[float]
        Its x and y, or an empty list if it has no vertex.
    """
    return [n for vertex in islice(geometry.vertices(), 1) for n in (vertex.x(), vertex.y())]


def _ordinates(text: str) -> list[float]:
    """Read a field's value as one number, or as the first vertex of a geometry in WKT."""
    return [rough_value(text)] if is_number(text) else first_vertex(QgsGeometry.fromWkt(text))


def _are_ordinates_of(values: Sequence[float], point: _Position, tolerance: float) -> bool:
    """Test whether each value is the point's x or y. In many countries x is the northing."""
    return all(any(abs(value - own) <= tolerance for own in point[:2]) for value in values)
