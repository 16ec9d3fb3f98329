"""Writes the layers of the survey algorithms, and builds the fields that they share."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from itertools import repeat

from qgis.core import QgsFields, QgsGeometry

from ...core.base.arrays import Array
from ...core.survey import Circle, Cylinder, Line, Plane
from ..compat import WkbType
from ..crs.systems import System, qgis_crs
from ..fields import ComputedFields, fields_of, join_fields, log_renamed_fields
from ..inputs.attribute_table import AttributeTable
from ..log import Log
from ..messages.angle_units import AngleUnit
from ..outputs.array_conversion import nan_to_none, point_geometry
from ..outputs.coordinate_columns import log_stale_coordinate_fields
from ..outputs.destination import Destination
from ..outputs.sinks import Sink
from ..outputs.staging import Outputs


def point_type(dimension: int) -> WkbType:
    """Choose the geometry type for points.

    Parameters
    ----------
    dimension : int
        2 or 3.

    Returns
    -------
    WkbType
    """
    return WkbType.PointZ if dimension == 3 else WkbType.Point


def write_extended(
    log: Log,
    outputs: Outputs,
    destination: Destination,
    table: AttributeTable,
    points: Array,
    added: dict[str, Array],
    system: System | None,
) -> None:
    """Write the rows of an input table as points, with computed columns appended.

    Parameters
    ----------
    log : Log
    outputs : Outputs
    destination : Destination
    table : AttributeTable
    points : (n, d) array
        The position of each row.
    added : dict of str to (n,) array
        The new columns, with NaN for a missing value. A field of the table that has the same name
        as one of them is renamed.
    system : System or None
        The CRS of `points`.
    """
    renamed = list(join_fields(fields_of(dict.fromkeys(added, float)), table.fields))
    fields = QgsFields()
    for field in renamed[len(added) :] + renamed[: len(added)]:
        fields.append(field)
    log_renamed_fields(log, table.fields, fields)
    log_stale_coordinate_fields(
        log, destination, fields.names()[: len(table.fields)], zip(table.rows, repeat(None), points)
    )
    columns = map(nan_to_none, added.values())
    rows = ([*own, *more] for own, *more in zip(table.rows, *columns))
    sink = Sink(log, outputs, destination, fields, point_type(points.shape[1]), qgis_crs(system))
    sink.write(map(point_geometry, points.tolist()), rows)


def write_records(
    log: Log,
    outputs: Outputs,
    destination: Destination,
    kind: WkbType,
    geometries: Iterable[QgsGeometry],
    records: Sequence[Mapping[str, str | float | None]],
    system: System | None,
) -> None:
    """Write a layer that holds computed results only.

    Parameters
    ----------
    log : Log
    outputs : Outputs
    destination : Destination
    kind : WkbType
        The type of the geometries.
    geometries : iterable of QgsGeometry
    records : sequence of dict
        Each feature's values by field name. The first determines the fields, and None in it stands
        for a missing number.
    system : System or None
        The CRS of the geometries.
    """
    kinds = {
        name: type(value) if type(value) in (str, int) else float
        for name, value in records[0].items()
    }
    sink = Sink(log, outputs, destination, ComputedFields(fields_of(kinds)), kind, qgis_crs(system))
    sink.write(geometries, (list(record.values()) for record in records))


def axis_fields(prefix: str, values: Array | None, dimension: int = 3) -> dict[str, float | None]:
    """Spread a vector over one field for each axis.

    Parameters
    ----------
    prefix : str
        The fields are named with this and x, y or z.
    values : (d,) array or None
    dimension : int
        The number of empty fields, if `values` is None.

    Returns
    -------
    dict of str to float or None
    """
    numbers = [None] * dimension if values is None else values.tolist()
    return {prefix + axis: number for axis, number in zip("xyz", numbers)}


def slope_fields(
    shape: Line | Plane | Circle | Cylinder | None, unit: AngleUnit
) -> dict[str, float | None]:
    """Give a shape's slope and downhill bearing as the fields `slope` and `bearing`.

    Parameters
    ----------
    shape : Line, Plane, Circle, Cylinder or None
        None leaves both fields empty.
    unit : AngleUnit

    Returns
    -------
    dict of str to float or None
    """
    angles = (None, None) if shape is None else shape.fall
    return {
        name: None if angle is None else angle / unit.radians
        for name, angle in zip(("slope", "bearing"), angles)
    }
