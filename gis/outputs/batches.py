"""Groups features into batches that are quick to work on and need little memory."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from itertools import islice

from qgis.core import QgsFeature

# This many features stay in the processor's cache. Reading, moving and writing each feature in turn
# is slower, because each step evicts the others' code from it.
_CACHED_FEATURES = 200
# A batch ends early at this number of vertices, which limits the memory.
_MAX_VERTICES = 200_000
# Counting vertices takes time, so only one in this many features is counted.
_SIZE_SAMPLE_STEP = 16
# Batches of this length are read and written as fast as longer ones.
_SHORT_BATCH = 128


def feature_batches(
    features: Iterable[QgsFeature], size: int = _CACHED_FEATURES
) -> Iterator[list[QgsFeature]]:
    """Group features into lists.

    Parameters
    ----------
    features : Iterable[QgsFeature]
        The features.
    size : int
        About how many go into a list. It holds fewer if they have very many vertices.

    Yields
    ------
    list[QgsFeature]
        The features in their order. No list is empty.
    """
    features, vertices = iter(features), 0
    batch: list[QgsFeature] = []
    while group := list(islice(features, _SIZE_SAMPLE_STEP)):
        batch += group
        vertices += len(group) * _vertex_count(group[0])
        if len(batch) >= size or vertices > _MAX_VERTICES:
            yield batch
            batch, vertices = [], 0
    if batch:
        yield batch


def short_batches(features: Iterable[QgsFeature]) -> Iterator[list[QgsFeature]]:
    """Group features into short batches, for reading and writing.

    This is faster than `feature_batches`, which suits longer batches, since it counts the vertices
    of only the first and the last feature of each.

    Parameters
    ----------
    features : Iterable[QgsFeature]
        The features.

    Returns
    -------
    Iterator[list[QgsFeature]]
        The features in their order, in lists as from `read_in_batches`.
    """
    remaining = iter(features)
    return read_in_batches(lambda count: list(islice(remaining, count)))


def read_in_batches(read: Callable[[int], list[QgsFeature]]) -> Iterator[list[QgsFeature]]:
    """Read features in short batches, whose length suits the size of the features before them.

    Parameters
    ----------
    read : callable
        Returns as many further features as it is asked for, or fewer at the end.

    Yields
    ------
    list[QgsFeature]
        The features in their order. No list is empty.
    """
    # The first batch has one feature, because the size of the features is not yet known.
    count = 1
    while batch := read(count):
        # Count before yielding, because the caller may remove or overwrite the geometries.
        vertices = max(_vertex_count(batch[0]), _vertex_count(batch[-1]), 1)
        yield batch
        if len(batch) < count:
            return
        count = min(_SHORT_BATCH, 2 * count, 1 + _MAX_VERTICES // vertices)


def _vertex_count(feature: QgsFeature) -> int:
    """Count a feature's vertices."""
    geometry = feature.geometry()
    return 0 if geometry.isNull() else int(geometry.constGet().nCoordinates())
