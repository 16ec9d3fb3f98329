"""Points from a layer, from the ends of links, or from a coordinate list."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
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
    QgsWkbTypes,
)

from ...core.base.arrays import Array
from ..compat import POINTS, WkbType
from ..crs.systems import System, plausible_system, qgis_crs
from ..log import Log
from ..messages.language import tr
from ..messages.terms import format_list
from ..outputs.array_conversion import point_geometry
from ..outputs.sinks import BATCH
from .attribute_table import AttributeTable
from .coordinate_lists import CoordinateList, ListOptions, read_coordinate_list
from .table_text import TableInput
from .vector_source import VectorSource

_LINES = QgsWkbTypes.geometryType(WkbType.LineString)
_NOWHERE = (math.nan,) * 3
PointInput = TableInput


@dataclass(frozen=True, eq=False)
class PointLayer:
    """`points` is (n, 3), with NaN for no height; `present` (n,) the rows with a position."""

    table: AttributeTable
    points: Array
    present: Array
    system: System | None

    @property
    def name(self) -> str:
        return self.table.name

    def with_heights(self, field: str) -> PointLayer:
        points = self.points.copy()
        points[self.present, 2] = self.table.numbers(field, np.flatnonzero(self.present))
        return replace(self, points=points)

    def warn_of_missing_positions(self, log: Log) -> None:
        if not self.present.all():
            labels = self.table.labels()
            log.warn(
                tr(
                    "“{layer}”: these features have no position and were skipped: {points}.",
                    layer=self.name,
                    points=format_list([labels[row] for row in np.flatnonzero(~self.present)]),
                )
            )


def has_geometry(source: VectorSource) -> bool:
    return source.features.wkbType() != WkbType.NoGeometry


def read_point_layer(
    log: Log, source: PointInput | PointLayer, reading: ListOptions | None = None, side: int = 0
) -> PointLayer:
    """Of a list that holds pairs, `side` 0 is the source and 1 the target."""
    if isinstance(source, PointLayer):
        return source
    if isinstance(source, VectorSource) and has_geometry(source):
        return _from_geometries(log, source)
    return point_layer_from_list(
        log, source, read_coordinate_list(log, source, reading or ListOptions()), side
    )


def point_layer_from_list(
    log: Log, source: PointInput, found: CoordinateList, side: int
) -> PointLayer:
    side = min(side, len(found.sides) - 1)
    points, system = found.sides[side], None
    if isinstance(source, VectorSource):
        system = plausible_system(log, source.name, source.features.sourceCrs(), points[:, :2])
    system = system or found.system(log, side)
    return PointLayer(replace(found.table), points, ~np.isnan(points[:, 0]), system)


def can_hold_pairs(source: PointInput) -> bool:
    """Whether an input that is given as both source and target can hold both."""
    if isinstance(source, VectorSource) and has_geometry(source):
        return QgsWkbTypes.geometryType(source.features.wkbType()) == _LINES
    return True


def read_pairs(log: Log, source: PointInput, id_field: str) -> list[PointLayer]:
    """The source and the target points of a list of pairs or of a layer of links."""
    if isinstance(source, VectorSource) and has_geometry(source):
        return _from_links(log, source)
    found = read_coordinate_list(
        log, source, ListOptions(pairs=True, id_field=id_field, needs_ids=False)
    )
    return [point_layer_from_list(log, source, found, side) for side in (0, 1)]


def _from_links(log: Log, source: VectorSource) -> list[PointLayer]:
    rows, origins, ends, parted, bent = [], [], [], [], []
    for row, feature in enumerate(source.iterate()):
        rows.append(feature.attributes())
        origins.append(feature.id())
        geometry = feature.geometry()
        vertices = [(vertex.x(), vertex.y(), vertex.z()) for vertex in geometry.vertices()]
        if len(vertices) == 1 or (vertices and geometry.constGet().partCount() > 1):
            parted.append(row)
        if len(vertices) > 2:
            bent.append(row)
        ends.append((vertices[0], vertices[-1]) if vertices else (_NOWHERE, _NOWHERE))
        if row % 4096 == 0:
            log.checkpoint()
    table = AttributeTable(source.name, source.features.fields(), rows, origins)
    labels = table.labels()
    if parted:
        message = tr(
            "“{layer}”: these features are not single lines: {links}. Draw each link as one line "
            "from the source point to the target point.",
            layer=source.name,
            links=format_list([labels[row] for row in parted]),
        )
        raise QgsProcessingException(message)
    log.info(
        tr(
            "“{layer}” was read as links, each from a source point to its target.",
            layer=source.name,
        )
    )
    if bent:
        log.warn(
            tr(
                "“{layer}”: these links have more than two vertices, and only their ends count: "
                "{links}.",
                layer=source.name,
                links=format_list([labels[row] for row in bent]),
            )
        )
    crs, layers = source.features.sourceCrs(), []
    for points in np.array(ends, dtype=float).reshape(-1, 2, 3).swapaxes(0, 1):
        system = plausible_system(log, source.name, crs, points[:, :2])
        layers.append(PointLayer(replace(table), points, ~np.isnan(points[:, 0]), system))
    return layers


def _from_geometries(log: Log, source: VectorSource) -> PointLayer:
    rows, origins, positions, present, others = [], [], [], [], []
    for row, feature in enumerate(source.iterate()):
        rows.append(feature.attributes())
        origins.append(feature.id())
        geometry = feature.geometry()
        shape = geometry.constGet()
        position = _NOWHERE
        if shape is not None and shape.nCoordinates():
            if shape.nCoordinates() > 1 or QgsWkbTypes.geometryType(shape.wkbType()) != POINTS:
                others.append(row)
            vertex = next(shape.vertices()) if geometry.isMultipart() or others else shape
            position = (vertex.x(), vertex.y(), vertex.z())
        positions.append(position)
        present.append(not (math.isnan(position[0]) and math.isnan(position[1])))
        if row % 4096 == 0:
            log.checkpoint()
    table = AttributeTable(source.name, source.features.fields(), rows, origins)
    if others:
        labels = table.labels()
        message = tr(
            "“{layer}”: these features are not single points: {points}. Choose a point layer, or "
            "split multi-part features first.",
            layer=source.name,
            points=format_list([labels[row] for row in others]),
        )
        raise QgsProcessingException(message)
    points = np.array(positions, dtype=float).reshape(-1, 3)
    system = plausible_system(log, source.name, source.features.sourceCrs(), points[:, :2])
    return PointLayer(table, points, np.array(present, dtype=bool), system)


def point_geometries(
    log: Log, table: AttributeTable, points: Array
) -> tuple[Any, Iterator[QgsGeometry]]:
    """The layer's type and the geometries of (n, 3) points. The log names what they lack."""

    def lines(chosen: Array) -> str:
        return format_list([str(table.origins[row]) for row in np.flatnonzero(chosen)])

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


def as_vector_source(log: Log, source: PointInput, side: int) -> VectorSource:
    """A layer as it is, or a list's points. Of pairs, `side` 0 is the source and 1 the target."""
    if isinstance(source, VectorSource) and has_geometry(source):
        return source
    found = read_coordinate_list(log, source, ListOptions(needs_ids=False))
    points = point_layer_from_list(log, source, found, side)
    table = points.table
    if len(found.sides) == 2:
        log.info(
            tr("“{layer}” holds pairs; its target points are moved.", layer=table.name)
            if side
            else tr("“{layer}” holds pairs; its source points are moved.", layer=table.name)
        )
    kind, geometries = point_geometries(log, table, points.points)
    layer = QgsMemoryProviderUtils.createMemoryLayer(table.name, table.fields, kind)
    layer.setCrs(qgis_crs(points.system))
    features = map(_feature, geometries, table.rows)
    while batch := list(islice(features, BATCH)):
        log.checkpoint()
        if not layer.dataProvider().addFeatures(batch)[0]:
            raise QgsProcessingException(f"{table.name}: {layer.dataProvider().lastError()}")
    layer.updateExtents()
    return VectorSource.of(QgsProcessingFeatureSource(layer, QgsProcessingContext()), layer, True)


def _feature(geometry: QgsGeometry, row: list[Any]) -> QgsFeature:
    feature = QgsFeature()
    feature.setGeometry(geometry)
    feature.setAttributes(row)
    return feature
