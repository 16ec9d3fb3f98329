"""Fills the same feature objects again and again, instead of creating one for each feature.

Creating and destroying them was measured to take a tenth of the time of moving a layer.
"""

from __future__ import annotations

from itertools import islice, takewhile

from qgis.core import QgsFeature, QgsFeatureIterator


class FeaturePool:
    """Reads features into the objects that have been given back, or else into new ones."""

    def __init__(self) -> None:
        self._spare: list[QgsFeature] = []

    def read(self, features: QgsFeatureIterator, count: int) -> list[QgsFeature]:
        """Read the next features.

        Parameters
        ----------
        features : QgsFeatureIterator
            Where they come from.
        count : int
            How many to read.

        Returns
        -------
        list[QgsFeature]
            That many features, or fewer at the end.
        """
        batch, self._spare = self._spare[:count], []
        # `nextFeature` fills its argument, and returns False at the end.
        filled = sum(takewhile(bool, map(features.nextFeature, batch)))
        if filled < len(batch):
            return batch[:filled]
        return [*batch, *islice(features, count - filled)]

    def give_back(self, features: list[QgsFeature]) -> None:
        """Let the next read overwrite some features.

        Parameters
        ----------
        features : list[QgsFeature]
            Distinct objects that nothing will use again, because they have been written.
        """
        self._spare = features
