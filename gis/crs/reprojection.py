"""Ordinary reprojection, by QGIS and so with the project's choice of datum transformations."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCoordinateTransformContext,
    QgsCsException,
    QgsDistanceArea,
    QgsLineString,
    QgsProcessingException,
)

from ...core.base.arrays import Array
from ..log import Log
from ..messages.language import tr
from .systems import System, qgis_crs
from .vertical import height_factor, height_warning


class Reprojection:
    def __init__(
        self, log: Log, start: System, end: System, shifts: QgsCoordinateTransformContext
    ) -> None:
        self.names = {"start": start.name, "end": end.name}
        self.transform = QgsCoordinateTransform(start.crs, end.crs, shifts)
        self.height_factor = height_factor(start, end) or 1.0
        self.height_warning = height_warning(start, end)
        kinds = {start.facts.kind, end.facts.kind}
        if kinds & {"local", "geocentric"} or not self.transform.isValid():
            message = tr(
                "There is no reprojection from {start} to {end}. Assign the layer its true CRS, or "
                "take its coordinates as they stand.",
                **self.names,
            )
            raise QgsProcessingException(message)
        if len({str(system.facts.datum).removesuffix(" ensemble") for system in (start, end)}) > 1:
            log.warn(
                tr(
                    "Reprojecting from {start} to {end} changes the datum by QGIS's own choice of "
                    "transformation, which may be metres off. Heights are not converted.",
                    **self.names,
                )
            )

    def __call__(self, points: Array) -> Array:
        """Of (n, 3) points; z changes only its unit."""
        if not len(points):
            return points
        line = QgsLineString(points[:, 0].tolist(), points[:, 1].tolist())
        try:
            line.transform(self.transform)
            plan = np.frombuffer(bytes(line.asWkb()), float, offset=9).reshape(-1, 2)
        except QgsCsException:
            plan = np.full((len(points), 2), np.inf)
        if not np.isfinite(plan).all():
            message = tr(
                "Some coordinates cannot be reprojected from {start} to {end}. Check that the "
                "layer's CRS is the true one.",
                **self.names,
            )
            raise QgsProcessingException(message)
        return np.column_stack([plan, points[:, 2] * self.height_factor])


def gap_in_wgs84(
    systems: Sequence[System | None], places: Sequence[Array], shifts: QgsCoordinateTransformContext
) -> float:
    """Metres between where QGIS shows two (2,) points, each in its system; 0 if it cannot."""
    wgs84, shown = QgsCoordinateReferenceSystem("EPSG:4326"), []
    for system, place in zip(systems, places):
        way = QgsCoordinateTransform(qgis_crs(system), wgs84, shifts)
        if not way.isValid():
            return 0.0
        try:
            shown.append(way.transform(*place.tolist()))
        except QgsCsException:
            return 0.0
    ruler = QgsDistanceArea()
    ruler.setEllipsoid("EPSG:7030")
    return float(ruler.measureLine(*shown))
