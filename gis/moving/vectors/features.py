"""Moves features: through Qt where a 2D matrix is all, or else as arrays of vertices."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Any

import numpy as np
from qgis.core import QgsFeature, QgsGeometry
from qgis.PyQt.QtGui import QTransform

from ....core import Transformation
from ....core.base.arrays import Array
from ....core.formats.wkb import Vertices
from ...inputs.vector_source import VectorSource
from ...log import Log
from ...outputs.array_conversion import nan_to_none
from ...outputs.coordinate_columns import first_vertex, log_stale_coordinate_fields
from ...outputs.destination import Destination
from ...outputs.sinks import BATCH
from ..mover import Mover
from .measures import MeasureUpdater

# Qt drops entries that are within a tenth of this of those of a simpler matrix.
_QT_FUZZ = 1e-11
# Reading, moving and writing by turns is slow, since each drives the others from the cache.
_QT_BATCH = 200
# A batch ends early at so many vertices, which bounds the memory.
_MAX_VERTICES = 200_000
# One feature stands for the size of so many, since asking costs time.
_NEIGHBOURS = 16


def _qt_transform(transformation: Transformation | None) -> QTransform | None:
    if transformation is None or transformation.dimension != 2:
        return None
    matrix = transformation.matrix
    offsets = np.abs(np.append(matrix - np.eye(2), transformation.translation))
    if ((offsets > 0) & (offsets < _QT_FUZZ)).any():
        return None
    return QTransform(*matrix.T.ravel().tolist(), *transformation.translation.tolist())


def _batches(features: Iterable[QgsFeature], size: int) -> Iterator[list[QgsFeature]]:
    features, vertices = iter(features), 0
    batch: list[QgsFeature] = []
    while few := list(islice(features, _NEIGHBOURS)):
        batch += few
        if not (geometry := few[0].geometry()).isNull():
            vertices += len(few) * geometry.constGet().nCoordinates()
        if len(batch) >= size or vertices > _MAX_VERTICES:
            yield batch
            batch, vertices = [], 0
    yield batch


def report_coordinate_fields(
    log: Log, source: VectorSource, destination: Destination | None
) -> None:
    def rows() -> Iterator[tuple[list[Any], list[float], None]]:
        for feature in source.iterate():
            yield feature.attributes(), first_vertex(feature.geometry()), None

    log_stale_coordinate_fields(log, destination, source.features.fields().names(), rows())


class FeatureMover:
    def __init__(self, mover: Mover, add_sigma: bool, measures: MeasureUpdater) -> None:
        self.mover, self.add_sigma = mover, add_sigma
        self.measures = measures if measures.names else None
        simple = mover.heights.plain and not (add_sigma or self.measures)
        self.qt_transform = _qt_transform(mover.affine) if simple else None

    def move(self, features: Iterable[QgsFeature]) -> Iterator[QgsFeature]:
        """Changes the features themselves."""
        transform = self.qt_transform
        if transform is None:
            for batch in _batches(features, BATCH):
                yield from self._move_batch(batch)
            return
        for batch in _batches(features, _QT_BATCH):
            geometries = list(map(QgsFeature.geometry, batch))
            for geometry in geometries:
                geometry.transform(transform)
            for feature, geometry in zip(batch, geometries):
                feature.setGeometry(geometry)
            yield from batch

    def _move_batch(self, features: list[QgsFeature]) -> list[QgsFeature]:
        vertices = Vertices([feature.geometry().asWkb().data() for feature in features])
        if self.add_sigma:
            for feature, sigmas in zip(
                features, nan_to_none(self._sigmas(vertices, len(features)))
            ):
                feature.setAttributes(feature.attributes() + sigmas)
        moved = vertices.replaced(self.mover.move(vertices))
        if self.measures is not None:
            self.measures.change(features, vertices, moved)
        for feature, wkb in zip(features, moved):
            if wkb:
                geometry = QgsGeometry()
                geometry.fromWkb(wkb)
                feature.setGeometry(geometry)
        return features

    def _sigmas(self, vertices: Vertices, count: int) -> Array:
        """(count, d) at each feature's worst vertex; NaN without one, and for a kept Z."""
        sigmas = np.full((count, self.mover.transformation.dimension), np.nan)
        if len(vertices.points):
            points = self.mover.heights.levelled(vertices)[0]
            variances, owners = self.mover.variances(points), vertices.owners
            order = np.lexsort((variances.sum(axis=1), owners))
            worst = order[np.append(np.diff(owners) > 0, True)]
            sigmas[owners[worst]] = np.sqrt(variances[worst])
        if not self.mover.heights.transformed:
            sigmas[:, 2:] = np.nan
        return sigmas
