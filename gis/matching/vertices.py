"""The distinct vertices of a layer of any geometry, or the points of a coordinate list."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import islice
from typing import Any

import numpy as np
from qgis.core import QgsFields, QgsProcessingException

from ...core.base.arrays import Array
from ...core.formats.wkb import Vertices
from ...core.matching.match import MAX_POINTS
from ...core.matching.point_sets import distinct_rows
from ..crs.systems import believed_system
from ..inputs.points import PointInput, PointLayer, has_geometry, read_point_layer
from ..inputs.sources import Source
from ..inputs.tables import Table
from ..inputs.text_points import Reading
from ..log import Log
from ..wording.language import tr

_BATCH = 1000
# A vertex lies on a curve if the line bends by less than this there, between sides so alike.
_GENTLE_BEND, _ALIKE = math.radians(20), 0.25


@dataclass(frozen=True, eq=False)
class VertexLayer(PointLayer):
    """A row for each vertex, with its feature's attributes. `corners` (n,) is false on curves."""

    corners: Array


def read_vertices(log: Log, source: PointInput) -> VertexLayer:
    if isinstance(source, Source) and has_geometry(source):
        layer = _of_geometries(log, source)
    else:
        listed = read_point_layer(log, source, Reading(needs_ids=False))
        listed.name_absent(log)
        rows = np.flatnonzero(listed.present)
        everywhere = np.ones(len(rows), bool)
        table = listed.table.part(rows.tolist())
        layer = VertexLayer(table, listed.points[rows], everywhere, listed.system, everywhere)
    _require_few_enough(layer.name, layer.points)
    return layer


def merged(layers: Sequence[VertexLayer]) -> VertexLayer:
    """Of layers in the same coordinates, as one without attributes."""
    points = np.vstack([layer.points for layer in layers])
    name = ", ".join(layer.name for layer in layers)
    _require_few_enough(name, points)
    table = Table(name, QgsFields(), [[]] * len(points), range(len(points)))
    corners = np.concatenate([layer.corners for layer in layers])
    return VertexLayer(table, points, np.ones(len(points), bool), layers[0].system, corners)


def _of_geometries(log: Log, source: Source) -> VertexLayer:
    features = iter(source.iterate())
    rows: list[list[Any]] = []
    places: list[int] = []
    absent: list[int] = []
    parts = [(np.zeros((0, 3)), np.zeros(0, int), np.zeros(0, bool))]
    unchecked = 0
    while batch := list(islice(features, _BATCH)):
        log.checkpoint()
        vertices = Vertices([bytes(feature.geometry().asWkb()) for feature in batch])
        points, owners = vertices.points, vertices.owners
        points[~vertices.has_z, 2] = np.nan
        parts.append((points, owners + len(rows), _corners(points, owners)))
        absent += (np.setdiff1d(np.arange(len(batch)), owners) + len(rows)).tolist()
        rows += [feature.attributes() for feature in batch]
        places += [feature.id() for feature in batch]
        # A layer far beyond the limit is refused before all of it is read.
        if (unchecked := unchecked + len(points)) > MAX_POINTS:
            parts, unchecked = [_distinct(parts)], 0
            _require_few_enough(source.name, parts[0][0])
    points, owners, corners = _distinct(parts)
    whole = Table(source.name, source.features.fields(), rows, places)
    PointLayer(whole, points, ~np.isin(np.arange(len(rows)), absent), None).name_absent(log)
    table = whole.part(owners.tolist())
    system = believed_system(log, source.name, source.features.sourceCrs(), points[:, :2])
    return VertexLayer(table, points, np.ones(len(points), bool), system, corners)


def _corners(points: Array, owners: Array) -> Array:
    sides = np.diff(points[:, 0] + 1j * points[:, 1])
    before, after = np.abs(sides[:-1]), np.abs(sides[1:])
    gentle = np.abs(np.angle(sides[1:] * sides[:-1].conj())) < _GENTLE_BEND
    corners = np.ones(len(points), bool)
    corners[1:-1] = ~(gentle & (np.abs(after - before) < _ALIKE * before))
    corners[1:-1] |= owners[:-2] != owners[2:]
    return corners


def _distinct(parts: list[tuple[Array, Array, Array]]) -> tuple[Array, Array, Array]:
    points, owners, corners = (np.concatenate(each) for each in zip(*parts))
    rows = np.sort(distinct_rows(np.nan_to_num(points)))
    return points[rows], owners[rows], corners[rows]


def _require_few_enough(name: str, points: Array) -> None:
    if len(points) > MAX_POINTS and len(distinct_rows(np.nan_to_num(points))) > MAX_POINTS:
        message = tr(
            "“{layer}” has more than {limit} different vertices, which is the limit for matching. "
            "Select the features around the site, or clip the layer.",
            layer=name,
            limit=MAX_POINTS,
        )
        raise QgsProcessingException(message)
