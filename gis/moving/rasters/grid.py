"""Describes where a raster's pixels lie, and computes where they lie after the move."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from osgeo import gdal

from ....core.base.arrays import Array
from ..mover import Mover

# A difference below this share of a pixel is taken as a rounding error.
_PIXEL_ROUNDING = 1e-6
# A scan without georeferencing, as QGIS shows it: x = column, y = −row.
SCAN_GEOTRANSFORM = (0.0, 1.0, 0.0, 0.0, 0.0, -1.0)
# GDAL interpolates between the nodes. They are made denser until its error is at most this many
# pixels.
_NODE_TOLERANCE = 0.02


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

    def flipped_north_up(self) -> PixelGrid:
        """Reverse the rows or the columns of a grid that is not rotated, so that it is north up.

        Returns
        -------
        PixelGrid
            A grid with exactly the same pixels.
        """
        (x, width, _), (y, _, height) = self.placement
        left, top = min(x, x + width * self.width), max(y, y + height * self.height)
        placement = np.array([[left, abs(width), 0], [top, 0, -abs(height)]])
        return PixelGrid(self.width, self.height, placement)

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
        across, down = (axis.ravel() for axis in np.meshgrid(columns, rows))
        plan = self.placement @ np.array([np.ones(len(across)), across, down])
        return np.column_stack([*plan, np.full(len(across), level)])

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
        return self.points(np.linspace(0, self.width, 33), np.linspace(0, self.height, 33), level)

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

    def pixel_size(self, mover: Mover, level: float) -> Array:
        """Choose the pixel size of a north-up output that loses no detail.

        Parameters
        ----------
        mover : Mover
            Moves the coordinates.
        level : float
            The height at which the raster lies.

        Returns
        -------
        (2,) array
            The size along x and y in the output's unit, judged at the raster's centre.
        """
        middle = np.array([0.0, 1.0])
        corners = mover(self.points(middle + self.width / 2, middle + self.height / 2, level))
        sides = corners[1:3, :2] - corners[0, :2]
        # The ellipse spanned by the moved pixel's two sides cuts the axes at these lengths.
        sizes = 1 / np.linalg.norm(np.linalg.inv(sides), axis=1)
        # Rounding at map coordinates must not make square pixels oblong.
        if np.isclose(sizes[0], sizes[1], rtol=_PIXEL_ROUNDING, atol=0):
            sizes[:] = sizes.mean()
        return np.array([float(f"{size:.8g}") for size in sizes])

    def north_up(self, mover: Mover, level: float) -> PixelGrid:
        """Choose the grid to which the moved raster is resampled.

        Parameters
        ----------
        mover : Mover
            Moves the coordinates.
        level : float
            The height at which the raster lies.

        Returns
        -------
        PixelGrid
            A grid along the axes that covers the moved raster.
        """
        outline, size = mover(self.outline(level))[:, :2], self.pixel_size(mover, level)
        low, high = outline.min(axis=0), outline.max(axis=0)
        width, height = (
            max(math.ceil(count - _PIXEL_ROUNDING), 1) for count in (high - low) / size
        )
        return PixelGrid(width, height, np.array([[low[0], size[0], 0], [high[1], 0, -size[1]]]))

    def nodes(
        self, mover: Mover, level: float, pixel: Array, limit: int
    ) -> tuple[Array, int, float]:
        """Move a coarse grid of pixel corners, between which gdalwarp can interpolate.

        Parameters
        ----------
        mover : Mover
            Moves the coordinates.
        level : float
            The height at which the raster lies.
        pixel : (2,) array
            The output's pixel size.
        limit : int
            The number of nodes beyond which the grid is not refined.

        Returns
        -------
        nodes : (rows, columns, 2) array
            The moved positions of every `step`th corner, starting one step outside the raster.
        step : int
            The spacing of the nodes, in the input's pixels.
        error : float
            The estimated error of the interpolation, in the output's pixels.
        """

        def nodes_at(step: int) -> Array:
            columns, rows = (
                np.arange(-2, 2 * math.ceil(count / 2 / step) + 3) * step
                for count in (self.width, self.height)
            )
            moved = mover(self.points(columns, rows, level))
            return moved[:, :2].reshape(len(rows), len(columns), 2)

        step = 2 ** max(int(math.log2(max(self.width, self.height) / 64)), 0)
        while True:
            nodes = nodes_at(step)
            coarse = nodes[::2, ::2]
            between = (coarse[:-1, :-1] + coarse[1:, :-1] + coarse[:-1, 1:] + coarse[1:, 1:]) / 4
            # This compares every other node with its neighbours. With all nodes, the error is at
            # most half as large.
            error = float(np.abs((between - nodes[1::2, 1::2]) / pixel).max()) / 2
            if error <= _NODE_TOLERANCE or step == 1 or 2 * nodes.size > limit:
                return nodes[1:, 1:], step, error
            step //= 2
