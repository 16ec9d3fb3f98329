"""Describes where a raster's pixels lie, and converts between pixels and coordinates."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from osgeo import gdal

from ....core.base.arrays import Array

# A scan without georeferencing, as QGIS shows it: x = column, y = −row.
SCAN_GEOTRANSFORM = (0.0, 1.0, 0.0, 0.0, 0.0, -1.0)
# The outline has this many points along each side, which is enough to follow a curved edge.
_OUTLINE_POINTS = 33


@dataclass(frozen=True, eq=False)
class PixelGrid:
    """The size and the georeferencing of a raster.

    Attributes
    ----------
    width, height : int
        The numbers of columns and rows.
    placement : (2, 3) array
        Maps (1, column, row) to x and y. Whole numbers are the corners of pixels.
    """

    width: int
    height: int
    placement: Array

    @classmethod
    def of(cls, dataset: gdal.Dataset) -> PixelGrid:
        """Read a raster's grid.

        Parameters
        ----------
        dataset : gdal.Dataset
            The raster.

        Returns
        -------
        PixelGrid
            Its grid, or x = column and y = −row if it has no geotransform.
        """
        numbers = dataset.GetGeoTransform(can_return_null=True) or SCAN_GEOTRANSFORM
        return cls(dataset.RasterXSize, dataset.RasterYSize, np.reshape(numbers, (2, 3)))

    @property
    def geotransform(self) -> list[float]:
        """The six numbers of GDAL's geotransform."""
        return self.placement.ravel().tolist()

    @property
    def is_rotated(self) -> bool:
        """Whether the rows or the columns are not parallel to the axes."""
        return bool(self.placement[0, 2] or self.placement[1, 1])

    @property
    def is_north_up(self) -> bool:
        """Whether the columns run from west to east, and the rows from north to south."""
        return not self.is_rotated and bool(self.placement[0, 1] > 0 > self.placement[1, 2])

    def points(self, columns: Array, rows: Array, level: float = 0.0) -> Array:
        """Return the map coordinates at every combination of some columns and rows.

        Parameters
        ----------
        columns, rows : 1D array
            The positions in pixels.
        level : float
            The height to give the points.

        Returns
        -------
        (len(rows) · len(columns), 3) array
            The points, row by row.
        """
        pixels = np.stack(np.meshgrid(columns, rows), axis=-1).reshape(-1, 2)
        return self.coordinates_at(pixels, level)

    def coordinates_at(self, pixels: Array, level: float = 0.0) -> Array:
        """Convert positions in the raster to map coordinates.

        Parameters
        ----------
        pixels : (n, 2) array
            Columns and rows.
        level : float
            The height to give the points.

        Returns
        -------
        (n, 3) array
            The points.
        """
        plan = self.placement[:, 0] + pixels @ self.placement[:, 1:].T
        return np.column_stack([plan, np.full(len(plan), level)])

    def pixels_at(self, points: Array) -> Array:
        """Convert map coordinates to positions in the raster.

        Parameters
        ----------
        points : (n, 2) or (n, 3) array
            The points. Their heights are ignored.

        Returns
        -------
        (n, 2) array
            Columns and rows.
        """
        return (points[:, :2] - self.placement[:, 0]) @ np.linalg.inv(self.placement[:, 1:]).T

    def outline(self, level: float = 0.0) -> Array:
        """Return 33 × 33 points that cover the raster, including its edges.

        Parameters
        ----------
        level : float
            The height to give the points.

        Returns
        -------
        (1089, 3) array
            Their map coordinates.
        """
        columns, rows = (np.linspace(0, n, _OUTLINE_POINTS) for n in (self.width, self.height))
        return self.points(columns, rows, level)

    def moved(self, matrix: Array, translation: Array, level: float) -> PixelGrid:
        """Apply a 3D affine transformation to the grid, at one height.

        Parameters
        ----------
        matrix : (3, 3) array
            The transformation's matrix.
        translation : (3,) array
            Its translation.
        level : float
            The height at which the raster lies.

        Returns
        -------
        PixelGrid
            A grid of the same size, with the new georeferencing.
        """
        placement = matrix[:2, :2] @ self.placement
        placement[:, 0] += translation[:2] + matrix[:2, 2] * level
        return PixelGrid(self.width, self.height, placement)
