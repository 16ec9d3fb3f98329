"""Which vertices mark a place, and which only draw a curve, a symbol or a text.

A symbol's vertices all miss its point by the same step, which no residual would ever show.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from enum import IntEnum
from typing import NamedTuple

import numpy as np
from osgeo import gdal
from qgis.core import QgsFeature

from ...core.base.arrays import Array
from ...core.formats.wkb import Vertices
from ..gdal_calls import check_result, gdal_option, ignored_gdal_errors
from ..inputs.vector_source import VectorSource

# A vertex lies on a curve if the line bends by less than this there, between sides so alike.
_GENTLE_BEND, _ALIKE = math.radians(20), 0.25
# A ring of so many vertices is a circle if its radii differ by less than this share.
_ROUND_FROM, _ROUNDNESS = 12, 0.01
# From so many on, its vertices are no corners of anything.
_SMOOTH_FROM = 32
# The fields by which a drawing is known, also after it was saved in another format.
_DRAWING_FIELDS = ("EntityHandle", "SubClasses", "Text")
_ANNOTATIONS = ("Dimension", "Leader", "Hatch")


class Kind(IntEnum):
    """Of two vertices at one place, the lower kind counts."""

    CORNER = 0
    # Along a curve, or part of a block or an annotation.
    OUTLINE = 1
    TEXT = 2


class Marks(NamedTuple):
    """(m, 3) points with NaN for no height, and (m,) their features' rows and their `Kind`."""

    points: Array
    owners: Array
    kinds: Array

    @classmethod
    def joined(cls, parts: Sequence[Marks]) -> Marks:
        nothing = cls(np.zeros((0, 3)), np.zeros(0, int), np.zeros(0, int))
        return cls(*(np.concatenate(each) for each in zip(nothing, *parts)))

    def taken(self, rows: Array) -> Marks:
        return Marks(*(each[rows] for each in self))


class Landmarks:
    """Adds the centres of circles, and the points at which a drawing's blocks are inserted."""

    def __init__(self, source: VectorSource) -> None:
        self.fields = list(map(source.features.fields().lookupField, _DRAWING_FIELDS))
        is_dxf = source.path is not None and source.path.suffix.lower() == ".dxf"
        self.insertions = _insertions(str(source.path)) if is_dxf else {}

    def of(self, features: Sequence[QgsFeature]) -> Marks:
        vertices = Vertices([bytes(feature.geometry().asWkb()) for feature in features])
        points, owners = vertices.points, vertices.owners
        points[~vertices.has_z, 2] = np.nan
        marks = _with_centres(Marks(points, owners, _on_curves(points, owners)), vertices.curved)
        return self._of_drawing(features, marks) if min(self.fields) >= 0 else marks

    def _of_drawing(self, features: Sequence[QgsFeature], marks: Marks) -> Marks:
        kinds, added = np.zeros(len(features), int), []
        for row, feature in enumerate(features):
            handle, classes, text = (str(feature[index] or "") for index in self.fields)
            if text and feature.geometry().constGet() and not feature.geometry().length() > 0:
                kinds[row] = Kind.TEXT
            elif handle in self.insertions or any(name in classes for name in _ANNOTATIONS):
                kinds[row] = Kind.OUTLINE
            for place in self.insertions.get(handle, []):
                added.append(Marks(np.array([place]), np.array([row]), np.array([Kind.CORNER])))
        own = marks._replace(kinds=np.maximum(marks.kinds, kinds[marks.owners]))
        return Marks.joined([own, *added])


def _insertions(path: str) -> dict[str, list[tuple[float, ...]]]:
    """By the entity's handle. QGIS shows only what the block draws."""
    found: dict[str, list[tuple[float, ...]]] = {}
    # A block that cannot be read is only one landmark fewer.
    with ignored_gdal_errors(), gdal_option("DXF_INLINE_BLOCKS", "FALSE"):
        dataset = check_result(gdal.OpenEx(path, gdal.OF_VECTOR))
        for feature in dataset.GetLayerByName("entities"):
            handle, shape = feature["EntityHandle"], feature.GetGeometryRef()
            inserted = feature["BlockName"] and "Dimension" not in (feature["SubClasses"] or "")
            if handle and inserted and shape is not None and shape.GetPointCount() == 1:
                found.setdefault(handle, []).append(shape.GetPoint())
    return found


def _on_curves(points: Array, owners: Array) -> Array:
    sides = np.diff(points[:, 0] + 1j * points[:, 1])
    before, after = np.abs(sides[:-1]), np.abs(sides[1:])
    gentle = np.abs(np.angle(sides[1:] * sides[:-1].conj())) < _GENTLE_BEND
    gentle &= (np.abs(after - before) < _ALIKE * before) & (owners[:-2] == owners[2:])
    kinds = np.full(len(points), Kind.CORNER)
    kinds[1:-1][gentle] = Kind.OUTLINE
    return kinds


def _with_centres(marks: Marks, with_arcs: set[int]) -> Marks:
    owners, starts, counts = np.unique(marks.owners, return_index=True, return_counts=True)
    plan = marks.points[:, :2]
    closed = (plan[starts] == plan[starts + counts - 1]).all(axis=1) & (counts > 2)
    kept, centres = np.ones(len(plan), bool), []
    for index in np.flatnonzero(closed & ((counts > _ROUND_FROM) | np.isin(owners, [*with_arcs]))):
        ring = slice(starts[index], starts[index] + counts[index])
        centre = marks.points[ring][:-1].mean(axis=0)
        radii = np.linalg.norm(plan[ring] - centre[:2], axis=1)
        if np.ptp(radii) < _ROUNDNESS * radii.max():
            marks.kinds[ring], kept[ring] = Kind.OUTLINE, counts[index] <= _SMOOTH_FROM
            centres.append(Marks(centre[None], owners[[index]], np.array([Kind.CORNER])))
    return Marks.joined([marks.taken(kept), *centres])
