"""Arrays as geometries and attribute values."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from qgis.core import QgsGeometry, QgsLineString, QgsPoint

from ...core.base.arrays import Array
from ..compat import WkbType


def point_geometry(point: Sequence[float]) -> QgsGeometry:
    if not math.isfinite(point[0]):
        return QgsGeometry()
    # Told its type, a point keeps a Z that is NaN; otherwise a file would store 0.
    kind = WkbType.PointZ if len(point) == 3 else WkbType.Point
    return QgsGeometry(QgsPoint(*point, wkbType=kind))


def line_geometry(points: Array) -> QgsGeometry:
    """From (n, 2) or (n, 3)."""
    return QgsGeometry(QgsLineString(*points.T.tolist()))


def nan_to_none(values: Array) -> list[Any]:
    """A column's values, with None for NaN."""
    if values.dtype.kind != "f" or np.isfinite(values).all():
        return values.tolist()
    return np.where(np.isfinite(values), values, np.array(None)).tolist()
