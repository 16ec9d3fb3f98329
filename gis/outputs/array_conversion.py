"""Converts numpy arrays to the geometries and attribute values of output features."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from qgis.core import QgsGeometry, QgsLineString, QgsPoint

from ...core.base.arrays import Array
from ..compat import WkbType


def point_geometry(point: Sequence[float]) -> QgsGeometry:
    """Make a point geometry.

    Parameters
    ----------
    point : Sequence[float]
        Its x, y and optionally z.

    Returns
    -------
    QgsGeometry
        The point, or a null geometry if x is not finite.
    """
    if not math.isfinite(point[0]):
        return QgsGeometry()
    # With an explicit type, a point keeps a Z that is NaN. Otherwise a file would store 0.
    kind = WkbType.PointZ if len(point) == 3 else WkbType.Point
    return QgsGeometry(QgsPoint(*point, wkbType=kind))


def line_geometry(points: Array) -> QgsGeometry:
    """Make a line string.

    Parameters
    ----------
    points : Array
        Its vertices, of shape (n, 2) or (n, 3).

    Returns
    -------
    QgsGeometry
        The line.
    """
    return QgsGeometry(QgsLineString(*points.T.tolist()))


def nan_to_none(values: Array) -> list[Any]:
    """Convert a column of values to attribute values.

    Parameters
    ----------
    values : Array
        An array of shape (n,).

    Returns
    -------
    list[Any]
        Python values, with None (NULL) for each number that is NaN or infinite.
    """
    if values.dtype.kind != "f" or np.isfinite(values).all():
        return values.tolist()
    return np.where(np.isfinite(values), values, np.array(None)).tolist()
