"""The layers that the survey algorithms write."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import repeat
from typing import Any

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


def point_type(size: int) -> Any:
    return WkbType.PointZ if size == 3 else WkbType.Point


def write_extended(
    log: Log,
    outputs: Outputs,
    destination: Destination,
    table: AttributeTable,
    points: Array,
    added: dict[str, Array],
    system: System | None,
) -> None:
    """The table's rows at (n, d) points, with more columns. These keep their names in a clash."""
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
    kind: Any,
    geometries: Iterable[QgsGeometry],
    records: Sequence[dict[str, Any]],
    system: System | None,
) -> None:
    """A feature for each record. A value of None is a number that is missing."""
    kinds = {
        name: type(value) if type(value) in (str, int) else float
        for name, value in records[0].items()
    }
    sink = Sink(log, outputs, destination, ComputedFields(fields_of(kinds)), kind, qgis_crs(system))
    sink.write(geometries, (list(record.values()) for record in records))


def axis_fields(prefix: str, values: Array | None, size: int = 3) -> dict[str, float | None]:
    numbers = [None] * size if values is None else values.tolist()
    return {prefix + axis: number for axis, number in zip("xyz", numbers)}


def slope_fields(
    shape: Line | Plane | Circle | Cylinder | None, unit: AngleUnit
) -> dict[str, float | None]:
    angles = (None, None) if shape is None else shape.fall
    return {
        name: None if angle is None else angle / unit.radians
        for name, angle in zip(("slope", "bearing"), angles)
    }
