"""The fields in which a File Geodatabase keeps each feature's own area and length."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from qgis.core import QgsFeature, QgsFields

GEODATABASE_DRIVERS = ("OpenFileGDB", "FileGDB")
_AREA, _LENGTH = "Shape_Area", "Shape_Length"


def size_fields(fields: QgsFields) -> list[str]:
    """Return the names of those that the layer has."""
    wanted = (_AREA.lower(), _LENGTH.lower())
    return [f.name() for f in fields if f.name().lower() in wanted and f.isNumeric()]


def with_new_sizes(features: Iterable[QgsFeature], fields: QgsFields) -> Iterator[QgsFeature]:
    """Measure the moved features in plan and in the unit of their CRS, as the format does."""
    indices = {name.lower(): fields.indexOf(name) for name in size_fields(fields)}
    for feature in features:
        geometry = feature.geometry()
        if (shape := geometry.constGet()) is not None:
            for name, index in indices.items():
                size = shape.area() if name == _AREA.lower() else shape.length() + shape.perimeter()
                feature.setAttribute(index, size)
        yield feature
