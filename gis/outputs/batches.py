"""Groups features into batches that are quick to work on and need little memory."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import islice

from qgis.core import QgsFeature

# This many features stay in the processor's cache. Reading, moving and writing each feature in turn
# is slower, because each step evicts the others' code from it.
_CACHED_FEATURES = 200
# A batch ends early at this number of vertices, which limits the memory.
_MAX_VERTICES = 200_000
# Counting vertices takes time, so only one in this many features is counted.
_SIZE_SAMPLE_STEP = 16
# Lists of this length are read and written as fast as longer ones.
SHORT_LIST = 128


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
        if not (geometry := group[0].geometry()).isNull():
            vertices += len(group) * geometry.constGet().nCoordinates()
        if len(batch) >= size or vertices > _MAX_VERTICES:
            yield batch
            batch, vertices = [], 0
    if batch:
        yield batch


def short_lists(features: Iterable[QgsFeature]) -> Iterator[list[QgsFeature]]:
    """Group features into lists that are so short that their vertices need not be counted.

    Python code that runs once for each list costs far less than code that runs for each feature.

    Parameters
    ----------
    features : Iterable[QgsFeature]
        The features.

    Returns
    -------
    Iterator[list[QgsFeature]]
        The features in their order. No list is empty.
    """
    remaining = iter(features)
    return iter(lambda: list(islice(remaining, SHORT_LIST)), [])
