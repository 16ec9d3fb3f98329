"""Where a raster's pixels lie, before and after it is moved."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from osgeo import gdal

from ....core.base.arrays import Array
from ..mover import Mover

_PIXEL_ROUNDING = 1e-6
# A scan without georeferencing, as QGIS shows it: x = column, y = −row.
SCAN_GEOTRANSFORM = (0.0, 1.0, 0.0, 0.0, 0.0, -1.0)
# GDAL interpolates between the nodes; they are added until it errs by less than so many pixels.
TOLERANCE = 0.02


@dataclass(frozen=True, eq=False)
class PixelGrid:
    """`placement` (2, 3) takes (1, column, row) to x and y, at pixel corners."""

    width: int
    height: int
    placement: Array

    @classmethod
    def of(cls, dataset: gdal.Dataset) -> PixelGrid:
        numbers = dataset.GetGeoTransform(can_return_null=True) or SCAN_GEOTRANSFORM
        return cls(dataset.RasterXSize, dataset.RasterYSize, np.reshape(numbers, (2, 3)))

    @property
    def geotransform(self) -> list[float]:
        return self.placement.ravel().tolist()

    @property
    def turned(self) -> bool:
        return bool(self.placement[0, 2] or self.placement[1, 1])

    def points(self, columns: Array, rows: Array, level: float = 0.0) -> Array:
        """(len(rows) · len(columns), 3), row by row."""
        across, down = (axis.ravel() for axis in np.meshgrid(columns, rows))
        plan = self.placement @ np.array([np.ones(len(across)), across, down])
        return np.column_stack([*plan, np.full(len(across), level)])

    def outline(self, level: float = 0.0) -> Array:
        return self.points(np.linspace(0, self.width, 33), np.linspace(0, self.height, 33), level)

    def moved(self, matrix: Array, translation: Array, level: float) -> PixelGrid:
        """By a 3D transformation, at one height."""
        placement = matrix[:2, :2] @ self.placement
        placement[:, 0] += translation[:2] + matrix[:2, 2] * level
        return PixelGrid(self.width, self.height, placement)

    def pixel_size(self, mover: Mover, level: float) -> Array:
        """(2,) along x and y, for a north-up raster that loses no detail."""
        middle = np.array([0.0, 1.0])
        corners = mover(self.points(middle + self.width / 2, middle + self.height / 2, level))
        sides = corners[1:3, :2] - corners[0, :2]
        # The pixel's sides, as an ellipse, cut the axes at these lengths.
        sizes = 1 / np.linalg.norm(np.linalg.inv(sides), axis=1)
        # Rounding at map coordinates must not make square pixels oblong.
        sizes[:] = sizes.mean() if np.isclose(sizes[0], sizes[1], _PIXEL_ROUNDING, 0) else sizes
        return np.array([float(f"{size:.8g}") for size in sizes])

    def north_up(self, mover: Mover, level: float) -> PixelGrid:
        outline, size = mover(self.outline(level))[:, :2], self.pixel_size(mover, level)
        low, high = outline.min(axis=0), outline.max(axis=0)
        width, height = (
            max(math.ceil(count - _PIXEL_ROUNDING), 1) for count in (high - low) / size
        )
        return PixelGrid(width, height, np.array([[low[0], size[0], 0], [high[1], 0, -size[1]]]))

    def nodes(
        self, mover: Mover, level: float, pixel: Array, limit: int
    ) -> tuple[Array, int, float]:
        """(rows, columns, 2) moved positions of every `step`th corner, from one step outside.

        Also `step`, and the interpolation's error in pixels of the size `pixel` (2,). There are
        at most `limit` nodes.
        """

        def sampled(step: int) -> Array:
            columns, rows = (
                np.arange(-2, 2 * math.ceil(count / 2 / step) + 3) * step
                for count in (self.width, self.height)
            )
            moved = mover(self.points(columns, rows, level))
            return moved[:, :2].reshape(len(rows), len(columns), 2)

        step = 2 ** max(int(math.log2(max(self.width, self.height) / 64)), 0)
        while True:
            nodes = sampled(step)
            coarse = nodes[::2, ::2]
            between = (coarse[:-1, :-1] + coarse[1:, :-1] + coarse[:-1, 1:] + coarse[1:, 1:]) / 4
            # At twice the density the error is at most half of this.
            error = float(np.abs((between - nodes[1::2, 1::2]) / pixel).max()) / 2
            if error <= TOLERANCE or step == 1 or 2 * nodes.size > limit:
                return nodes[1:, 1:], step, error
            step //= 2
