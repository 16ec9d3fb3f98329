"""Updates the fields in which a File Geodatabase stores each feature's area and length."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from qgis.core import QgsFeature, QgsFields

GEODATABASE_DRIVERS = ("OpenFileGDB", "FileGDB")
_AREA = "Shape_Area"
_LENGTH = "Shape_Length"


def size_fields(fields: QgsFields) -> list[str]:
    """Find a geodatabase's fields for area and length.

    Parameters
    ----------
    fields : QgsFields
        The layer's fields.

    Returns
    -------
    list[str]
        The names of those that are present and numeric.
    """
    wanted = (_AREA.lower(), _LENGTH.lower())
    return [f.name() for f in fields if f.name().lower() in wanted and f.isNumeric()]


def with_new_sizes(features: Iterable[QgsFeature], fields: QgsFields) -> Iterator[QgsFeature]:
    """Measure moved features again, in plan and in the unit of their CRS, as the format does.

    Parameters
    ----------
    features : Iterable[QgsFeature]
        The moved features.
    fields : QgsFields
        Their fields.

    Yields
    ------
    QgsFeature
        Each feature with its new area and length.
    """
    indices = {name.lower(): fields.indexOf(name) for name in size_fields(fields)}
    for feature in features:
        geometry = feature.geometry()
        if (shape := geometry.constGet()) is not None:
            for name, index in indices.items():
                size = shape.area() if name == _AREA.lower() else shape.length() + shape.perimeter()
                feature.setAttribute(index, size)
        yield feature
