"""A coordinate list as a point layer, for the steps that work on features."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice
from typing import Any

import numpy as np
from qgis.core import (
    QgsFeature,
    QgsGeometry,
    QgsMemoryProviderUtils,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeatureSource,
)

from ...core.base.arrays import Array
from ..compat import WkbType
from ..crs.systems import qgis_crs
from ..log import Log
from ..messages.language import tr
from ..messages.terms import listed
from ..outputs.sinks import BATCH
from ..outputs.values import point_geometry
from .points import PointInput, has_geometry, layer_of_list
from .sources import Source
from .tables import Table
from .text_points import Reading, read_list


def geometries_of(log: Log, table: Table, points: Array) -> tuple[Any, Iterator[QgsGeometry]]:
    """The layer's type and the geometries of (n, 3) points. The log names what they lack."""

    def lines(chosen: Array) -> str:
        return listed([str(table.places[row]) for row in np.flatnonzero(chosen)])

    placed, has_z = ~np.isnan(points[:, 0]), ~np.isnan(points[:, 2])
    if not placed.all():
        message = tr(
            "These lines have no coordinates, and got no geometry: {lines}.", lines=lines(~placed)
        )
        log.warn(message)
    if has_z.any() and (flat := placed & ~has_z).any():
        log.warn(tr("These lines have no height, so their Z is NaN: {lines}.", lines=lines(flat)))
    geometries = (point_geometry(point.tolist()) for point in points[:, : 2 + has_z.any()])
    return WkbType.PointZ if has_z.any() else WkbType.Point, geometries


def with_geometry(log: Log, source: PointInput, side: int) -> Source:
    """A layer as it is, or a list's points. Of pairs, `side` 0 is the source and 1 the target."""
    if isinstance(source, Source) and has_geometry(source):
        return source
    found = read_list(log, source, Reading(needs_ids=False))
    points = layer_of_list(log, source, found, side)
    table = points.table
    if len(found.sides) == 2:
        log.info(
            tr("“{layer}” holds pairs; its target points are moved.", layer=table.name)
            if side
            else tr("“{layer}” holds pairs; its source points are moved.", layer=table.name)
        )
    kind, geometries = geometries_of(log, table, points.points)
    layer = QgsMemoryProviderUtils.createMemoryLayer(table.name, table.fields, kind)
    layer.setCrs(qgis_crs(points.system))
    features = map(_feature, geometries, table.rows)
    while batch := list(islice(features, BATCH)):
        log.checkpoint()
        if not layer.dataProvider().addFeatures(batch)[0]:
            raise QgsProcessingException(f"{table.name}: {layer.dataProvider().lastError()}")
    layer.updateExtents()
    return Source.of(QgsProcessingFeatureSource(layer, QgsProcessingContext()), layer, True)


def _feature(geometry: QgsGeometry, row: list[Any]) -> QgsFeature:
    feature = QgsFeature()
    feature.setGeometry(geometry)
    feature.setAttributes(row)
    return feature
