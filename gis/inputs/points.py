"""Points from a layer, from a table with coordinate columns, or from a text file."""

from __future__ import annotations

import math
import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Union

import numpy as np
from qgis.core import QgsProcessingException, QgsWkbTypes

from ...core.base.arrays import Array
from ...core.text.layout import from_names, names_coordinates
from ..compat import POINTS, WkbType
from ..crs.systems import System, believed_system
from ..log import Log
from ..wording.explaining import explained
from ..wording.language import tr
from ..wording.terms import listed
from .sources import Source
from .tables import Table
from .text_points import assumed_wgs84, read_list, system_of, table_of

_TEXT = (".csv", ".tsv", ".txt", ".xyz", ".asc", ".dat", ".koo", ".pts", ".points", ".psv")
_WKT_COLUMN = re.compile(rb'(^|[,;\t])"?wkt"?([,;\t]|\s*$)', re.IGNORECASE)
_NOWHERE = (math.nan,) * 3
# The path of a coordinate list, or a layer.
PointInput = Union[str, Source]


@dataclass(frozen=True, eq=False)
class PointLayer:
    """`points` is (n, 3), with NaN for no height; `present` (n,) the rows with a position."""

    table: Table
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

    def name_absent(self, log: Log) -> None:
        if not self.present.all():
            labels = self.table.labels()
            log.warn(
                tr(
                    "“{layer}”: these features have no position and were skipped: {points}.",
                    layer=self.name,
                    points=listed([labels[row] for row in np.flatnonzero(~self.present)]),
                )
            )


def read_point_layer(
    log: Log, source: PointInput, side: int = 0, pairs: bool = False
) -> PointLayer:
    """Of a file of pairs, `side` 0 is the source and 1 the target; `pairs` says that it is one."""
    if isinstance(source, str):
        return _from_text(log, source, side, pairs)
    if source.features.wkbType() != WkbType.NoGeometry:
        return _from_geometries(log, source)
    layer, path = source.layer, source.path
    if path is not None and layer is not None and path.suffix.lower() in _TEXT:
        # QGIS may have taken the file's first point or its title for the header.
        unchanged = source.whole and not layer.subsetString() and not layer.isModified()
        if unchanged and not names_coordinates(source.features.fields().names()):
            return _from_text(log, str(path), side, pairs)
    return _from_columns(log, source, side, pairs)


def is_list(path: str, opens_as_layer: Callable[[], bool]) -> bool:
    if Path(path).suffix.lower() in _TEXT:
        with open(path, "rb") as file:
            return not _WKT_COLUMN.search(file.readline(4096))
    return not opens_as_layer()


def _from_text(log: Log, path: str, side: int, pairs: bool) -> PointLayer:
    found = read_list(log, path, None, pairs)
    side = min(side, len(found.sides) - 1)
    points = found.sides[side]
    system = system_of(log, found, side, Path(path).name)
    return PointLayer(table_of(found, Path(path).name), points, ~np.isnan(points[:, 0]), system)


def read_table(log: Log, source: Source) -> Table:
    rows, places = [], []
    for feature in source.iterate():
        rows.append(feature.attributes())
        places.append(feature.id())
        if len(rows) % 4096 == 0:
            log.checkpoint()
    return Table(source.name, source.features.fields(), rows, places)


def _from_geometries(log: Log, source: Source) -> PointLayer:
    table = Table(source.name, source.features.fields(), [], [])
    positions, present, others = [], [], []
    for row, feature in enumerate(source.iterate()):
        table.rows.append(feature.attributes())
        table.places.append(feature.id())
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
    if others:
        labels = table.labels()
        message = tr(
            "“{layer}”: these features are not single points: {points}. Choose a point layer, or "
            "split multi-part features first.",
            layer=source.name,
            points=listed([labels[row] for row in others]),
        )
        raise QgsProcessingException(message)
    points = np.array(positions, dtype=float).reshape(-1, 3)
    system = believed_system(log, source.name, source.features.sourceCrs(), points[:, :2])
    return PointLayer(table, points, np.array(present, dtype=bool), system)


def _from_columns(log: Log, source: Source, side: int, pairs: bool) -> PointLayer:
    table = read_table(log, source)
    names = table.fields.names()
    with explained(file=source.name):
        layout = from_names(names, pairs, find_id=False)
    side = min(side, len(layout.sides) - 1)
    axes = layout.sides[side]
    mapping = ", ".join(f"{axis} = “{names[column]}”" for axis, column in axes.items())
    log.info(tr("“{layer}” was read as: {columns}.", layer=source.name, columns=mapping))
    log.tell(layout.notices, file=source.name)
    points = np.full((len(table.rows), 3), np.nan)
    for axis, column in axes.items():
        points[:, "xyz".index(axis)] = table.numbers(names[column])
    system = believed_system(log, source.name, source.features.sourceCrs(), points[:, :2])
    if system is None and layout.degrees[side]:
        system = assumed_wgs84(log, source.name, points)
    return PointLayer(table, points, ~np.isnan(points[:, :2]).all(axis=1), system)
