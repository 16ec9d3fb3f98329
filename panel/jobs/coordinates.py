"""Targets between the map's CRS and the pairs' own."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from qgis.core import QgsCoordinateTransformContext, QgsProcessingFeedback

from ...core.base.arrays import Array
from ...gis.crs.reprojection import Reprojection
from ...gis.crs.systems import System
from ...gis.log import Log
from ..state.values import Point, State


def quiet_log() -> Log:
    return Log(QgsProcessingFeedback())


def crs_text(system: System | None) -> str:
    return "" if system is None else system.authid or system.wkt


def system_of(text: str) -> System | None:
    return System.from_text(text) if text else None


def target_system(state: State, shown: System | None) -> System | None:
    """Pairs keep the CRS in which the first was made. Until they have one, it is the map's."""
    return system_of(state.crs) or shown


def converted(
    points: Array | Sequence[Point],
    start: System | None,
    end: System | None,
    shifts: QgsCoordinateTransformContext,
) -> Array:
    """(n, 2), as QGIS draws them: unchanged where a CRS is missing or has no place on Earth."""
    plan = np.array(points, dtype=float).reshape(-1, 2)
    if start is None or end is None or start.crs == end.crs or not len(plan):
        return plan
    if not (start.has_datum and end.has_datum):
        return plan
    return Reprojection(quiet_log(), start, end, shifts)(with_no_height(plan))[:, :2]


def with_no_height(plan: Array, fill: float = 0.0) -> Array:
    """(n, 3) from (n, 2)."""
    return np.column_stack([plan, np.full(len(plan), fill)])


def as_points(plan: Array) -> list[Point]:
    return [(x, y) for x, y in plan[:, :2].tolist()]
