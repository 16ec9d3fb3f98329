"""The distinct vertices of a layer of any geometry, or the points of a coordinate list."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import islice
from typing import Any

import numpy as np
from qgis.core import QgsFields, QgsProcessingException

from ...core.base.arrays import Array
from ...core.matching.match import MAX_POINTS
from ...core.matching.point_sets import distinct_rows
from ..crs.systems import plausible_system
from ..inputs.attribute_table import AttributeTable
from ..inputs.coordinate_lists import ListOptions
from ..inputs.point_layers import PointInput, PointLayer, has_geometry, read_point_layer
from ..inputs.vector_source import VectorSource
from ..log import Log
from ..messages.language import tr
from .landmarks import Kind, Landmarks, Marks

_BATCH = 1000


@dataclass(frozen=True, eq=False)
class VertexLayer(PointLayer):
    """A row for each vertex, with its feature's attributes. `kinds` (n,) are of `Kind`."""

    kinds: Array


def read_vertices(log: Log, source: PointInput) -> VertexLayer:
    if isinstance(source, VectorSource) and has_geometry(source):
        layer = _of_geometries(log, source)
    else:
        listed = read_point_layer(log, source, ListOptions(needs_ids=False))
        listed.warn_of_missing_positions(log)
        rows = np.flatnonzero(listed.present)
        table = listed.table.subset(rows.tolist())
        layer = VertexLayer(
            table,
            listed.points[rows],
            listed.present[rows],
            listed.system,
            np.full(len(rows), Kind.CORNER),
        )
    _require_few_enough(layer.name, layer.points)
    return layer


def merge_layers(layers: Sequence[VertexLayer]) -> VertexLayer:
    """Of layers in the same coordinates, as one without attributes."""
    points, _, kinds = _distinct(
        [Marks(each.points, 0 * each.kinds, each.kinds) for each in layers]
    )
    name = ", ".join(layer.name for layer in layers)
    _require_few_enough(name, points)
    table = AttributeTable(name, QgsFields(), [[]] * len(points), range(len(points)))
    return VertexLayer(table, points, np.ones(len(points), bool), layers[0].system, kinds)


def _of_geometries(log: Log, source: VectorSource) -> VertexLayer:
    features, landmarks = iter(source.iterate()), Landmarks(source)
    rows: list[list[Any]] = []
    places: list[int] = []
    present: list[bool] = []
    parts, unchecked = [], 0
    while batch := list(islice(features, _BATCH)):
        log.checkpoint()
        marks = landmarks.of(batch)
        parts.append(marks._replace(owners=marks.owners + len(rows)))
        present += np.isin(np.arange(len(batch)), marks.owners).tolist()
        rows += [feature.attributes() for feature in batch]
        places += [feature.id() for feature in batch]
        # A layer far beyond the limit is refused before all of it is read.
        if (unchecked := unchecked + len(marks.points)) > MAX_POINTS:
            parts, unchecked = [_distinct(parts)], 0
            _require_few_enough(source.name, parts[0].points)
    points, owners, kinds = _distinct(parts)
    whole = AttributeTable(source.name, source.features.fields(), rows, places)
    PointLayer(whole, points, np.array(present, bool), None).warn_of_missing_positions(log)
    system = plausible_system(log, source.name, source.features.sourceCrs(), points[:, :2])
    return VertexLayer(
        whole.subset(owners.tolist()), points, np.ones(len(points), bool), system, kinds
    )


def _distinct(parts: Sequence[Marks]) -> Marks:
    marks = Marks.joined(parts)
    order = np.argsort(marks.kinds, kind="stable")
    return marks.taken(np.sort(order[distinct_rows(np.nan_to_num(marks.points[order]))]))


def _require_few_enough(name: str, points: Array) -> None:
    if len(points) > MAX_POINTS and len(distinct_rows(np.nan_to_num(points))) > MAX_POINTS:
        message = tr(
            "“{layer}” has more than {limit} different vertices, which is the limit for matching. "
            "Select the features around the site, or clip the layer.",
            layer=name,
            limit=MAX_POINTS,
        )
        raise QgsProcessingException(message)
