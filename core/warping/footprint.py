"""Finds the part of a raster that a transformation maps one to one, and the grid that holds it.

A polynomial can fold back beyond its control points, so that two parts of the raster land on the
same ground. A projective transformation has a horizon, towards which the pixels grow without bound.
To find both, a mesh is laid over the raster and transformed. A cell is kept if it has the same
orientation as the cells at the control points, and is connected to them by such cells.
"""

from __future__ import annotations

import math

import numpy as np

from ..base.arrays import Array
from .pixel_mapping import PixelMapping, determinants

# The mesh has this many cells along each side, so a fold is located to about 1% of the raster.
MESH_CELLS = 96
# Towards a horizon, the output ends where pixels are stretched this many times as much as at the
# control points. In a photo, that is five times as far away.
MAX_STRETCH = 25
# The output is a rectangle, whose corners can extend further. They are filled up to this stretch.
_MAX_FILLED_STRETCH = 16 * MAX_STRETCH
# A difference below this share of a pixel is taken as a rounding error.
_PIXEL_ROUNDING = 1e-6
# An inverted position may miss its target by this many output pixels.
_INVERSION_TOLERANCE = 0.002
# A cell's bounding box is enlarged by this share, since its true sides are curved.
_CELL_MARGIN = 0.25


class Footprint:
    """The usable part of a raster, and the north-up grid to which it is resampled.

    Parameters
    ----------
    mapping : PixelMapping
        The transformation of the raster's pixels.
    control : (n, 2) array
        The columns and rows of the control points, if there are any. They may lie outside it.
    may_fold : bool
        Whether the transformation distributes residuals. Without that, a cell that seems to be
        turned over only spans a jump in the output's CRS, and is kept.
    has_horizon : bool
        Whether the transformation is projective.

    Attributes
    ----------
    is_empty : bool
        Whether nothing of the raster is usable. The other attributes are not set then.
    folded_share, horizon_share : float
        The shares of the raster that are left out because they lie beyond a fold, and because they
        lie near or beyond the horizon.
    pixel_size : (2,) array
        The output's pixel size along x and y. It suits a typical control point.
    top_left : (2,) array
        The coordinates of the output's top left corner.
    size : tuple of int
        The output's numbers of columns and rows.
    """

    def __init__(
        self, mapping: PixelMapping, control: Array, may_fold: bool, has_horizon: bool
    ) -> None:
        self.mapping, self._may_fold = mapping, may_fold
        self._cell_size = np.array([mapping.width, mapping.height]) / MESH_CELLS
        lattice = np.stack(np.meshgrid(*[np.arange(MESH_CELLS + 1)] * 2), axis=-1)
        self._centres = (lattice[:-1, :-1] + 0.5) * self._cell_size
        nodes = mapping.forward((lattice * self._cell_size).reshape(-1, 2)).reshape(lattice.shape)
        corners = self._cell_corners(nodes)
        jacobians = self._cell_jacobians(corners)
        self._polar = self._polar_cells(corners)
        finite = np.isfinite(corners).all(axis=(2, 3))

        control = control[np.isfinite(control).all(axis=1)]
        at_control = mapping.jacobians(control)
        usable = np.abs(determinants(at_control)) > 0
        self.control, at_control = control[usable], at_control[usable]
        typical = at_control if len(at_control) else jacobians[finite & ~self._polar]
        self._orientation = np.sign(np.sign(determinants(typical)).sum()) or 1.0
        self._connected = finite
        if may_fold:
            upright = (self._orientation * determinants(jacobians) > 0) | (finite & self._polar)
            self._connected = self._connected_to_control(upright)
        self.is_empty = not (self._connected & ~self._polar).any()
        if self.is_empty:
            return

        inside = ((self.control >= 0) & (self.control <= (mapping.width, mapping.height))).all(1)
        typical = at_control[inside] if inside.any() else jacobians[self._connected & ~self._polar]
        if mapping.matrix is None:
            # The last digits of numerical derivatives are noise, which would hide a round size.
            self.pixel_size = np.array([float(f"{size:.8g}") for size in pixel_size_for(typical)])
        else:
            self.pixel_size = pixel_size_for(mapping.matrix[None])
        kept, filled = self._connected, self._connected
        if has_horizon:
            stretch = self._stretch(jacobians) / self._largest_control_stretch(at_control, typical)
            kept, filled = kept & (stretch <= MAX_STRETCH), kept & (stretch <= _MAX_FILLED_STRETCH)
        self.is_empty = not kept.any()
        if self.is_empty:
            return
        folded = ~self._connected & finite if has_horizon else ~self._connected
        self.folded_share, self.horizon_share = (
            float(folded.mean()),
            float((~kept & ~folded).mean()),
        )
        corners = self._with_continuous_longitudes(corners, kept)
        self._choose_grid(corners, kept, nodes)
        self._cell_boxes = self._boxes_in_pixels(corners[filled], self._polar[filled])
        self._cell_starts = self._centres[filled]

    def to_output_pixels(self, coordinates: Array) -> Array:
        """Convert coordinates of the output to its columns and rows.

        Parameters
        ----------
        coordinates : (..., 2) array
            The x and y. A longitude is moved by full circles to the output's range.

        Returns
        -------
        (..., 2) array
            The columns and rows.
        """
        steps = self.pixel_size * (1, -1)
        half = np.array(self.size) / 2
        return self.mapping.difference(coordinates, self.top_left + half * steps) / steps + half

    def misses(self, output_pixels: Array, input_pixels: Array) -> Array:
        """Measure how far the transformation takes input positions from given output positions.

        Parameters
        ----------
        output_pixels, input_pixels : (n, 2) array
            Columns and rows in the output, and those in the input that are meant to land there.

        Returns
        -------
        (n,) array
            The distances in output pixels, or NaN where the transformation has no result.
        """
        landed = self.mapping.forward(input_pixels)
        differences = self.mapping.difference(landed, self._coordinates(output_pixels))
        return np.hypot(*(differences / self.pixel_size).T)

    def start_values(self, boxes: Array) -> Array:
        """Find, for each of some rectangles of the output, an input position that lands near it.

        Parameters
        ----------
        boxes : (k, 4) array
            The left, top, right and bottom of each rectangle, in output pixels.

        Returns
        -------
        (k, 2) array
            A column and a row of the input, or NaN if no usable cell touches the rectangle.
        """
        cells, starts = self._cell_boxes, np.full((len(boxes), 2), np.nan)
        for index, (left, top, right, bottom) in enumerate(boxes):
            near = np.flatnonzero((cells[0] < right) & (cells[2] > left))
            near = near[(cells[1, near] < bottom) & (cells[3, near] > top)]
            if len(near):
                across = cells[0, near] + cells[2, near] - left - right
                down = cells[1, near] + cells[3, near] - top - bottom
                starts[index] = self._cell_starts[near[np.argmin(across**2 + down**2)]]
        return starts

    def locate(self, output_pixels: Array, starts: Array) -> Array:
        """Find the input position from which each position of the output comes.

        The transformation's own inverse answers this. Where that answer lies beyond a fold or does
        not exist, the search is repeated from a position in the usable part of the raster.

        Parameters
        ----------
        output_pixels : (n, 2) array
            Columns and rows of the output.
        starts : (n, 2) array
            Usable input positions that land near them, from `start_values`.

        Returns
        -------
        (n, 2) array
            Columns and rows of the input, which may lie outside it. They are NaN where only a part
            beyond a fold lands, or nothing at all.
        """
        targets, tolerance = (
            self._coordinates(output_pixels),
            _INVERSION_TOLERANCE * self.pixel_size,
        )
        pixels = self.mapping.invert(targets, self.mapping.backward(targets), tolerance)
        failed = ~self._is_usable(pixels)
        if failed.any():
            again = self.mapping.invert(targets[failed], starts[failed], tolerance)
            again[~self._is_usable(again)] = np.nan
            pixels[failed] = again
        return pixels

    def _coordinates(self, output_pixels: Array) -> Array:
        return self.top_left + output_pixels * self.pixel_size * (1, -1)

    def _is_usable(self, pixels: Array) -> Array:
        """Tell which (n, 2) input positions are on the control points' side of every fold."""
        usable = np.isfinite(pixels).all(axis=1)
        if self._may_fold:
            found = pixels[usable]
            upright = self._orientation * determinants(self.mapping.jacobians(found)) > 0
            # A fold runs through a cell that may count as lost, although one side of it is usable.
            usable[usable] = upright & _dilated(self._connected)[self._cells_at(found)]
        return usable

    def _cells_at(self, pixels: Array) -> tuple[Array, Array]:
        """Return the rows and the columns of the cells that are nearest to (n, 2) positions."""
        cells = np.clip(pixels // self._cell_size, 0, MESH_CELLS - 1).astype(int)
        return cells[:, 1], cells[:, 0]

    def _cell_corners(self, nodes: Array) -> Array:
        """Return each cell's four corners as (m, m, 4, 2), with no jump of longitude among them."""
        corners = np.stack([nodes[:-1, :-1], nodes[:-1, 1:], nodes[1:, :-1], nodes[1:, 1:]], axis=2)
        if not self.mapping.full_circle:
            return corners
        first = corners[:, :, :1]
        return first + self.mapping.difference(corners, first)

    def _cell_jacobians(self, corners: Array) -> Array:
        """Return the (m, m, 2, 2) mean Jacobian of each cell."""
        top_left, top_right, bottom_left, bottom_right = np.moveaxis(corners, 2, 0)
        across = (top_right - top_left) + (bottom_right - bottom_left)
        down = (bottom_left - top_left) + (bottom_right - top_right)
        return np.stack([across, down], axis=-1) / (2 * self._cell_size)

    def _polar_cells(self, corners: Array) -> Array:
        """Find the cells at a pole of the output, in which longitudes mean little."""
        if not self.mapping.full_circle:
            return np.zeros(corners.shape[:2], dtype=bool)
        quarter, (longitudes, latitudes) = self.mapping.full_circle / 4, np.moveaxis(corners, -1, 0)
        near_pole = np.abs(latitudes).max(axis=2) + np.ptp(latitudes, axis=2) / 2 >= quarter
        return near_pole | (np.ptp(longitudes, axis=2) > quarter)

    def _connected_to_control(self, cells: Array) -> Array:
        """Flood the given cells from those at the control points, or else from the nearest one."""
        region = np.zeros(cells.shape, dtype=bool)
        region[self._cells_at(self.control)] = True
        region &= cells
        if not region.any() and cells.any():
            middle = (self.control if len(self.control) else self._centres[cells]).mean(axis=0)
            distances = np.where(cells, np.linalg.norm(self._centres - middle, axis=2), np.inf)
            region.flat[np.argmin(distances)] = True
        while True:
            grown = _dilated(region) & cells
            if np.array_equal(grown, region):
                return region
            region = grown

    def _stretch(self, jacobians: Array) -> Array:
        """Return the size in output pixels that an input pixel gets, as a Frobenius norm."""
        return np.linalg.norm(jacobians / self.pixel_size[:, None], axis=(-2, -1))

    def _largest_control_stretch(self, at_control: Array, typical: Array) -> float:
        """Return the stretch that counts as 1. No control point is then too near the horizon."""
        if not len(at_control):
            return float(np.median(self._stretch(typical)))
        stretches = self._stretch(at_control)
        return float(max(np.median(stretches), 4 * stretches.max() / MAX_STRETCH))

    def _with_continuous_longitudes(self, corners: Array, kept: Array) -> Array:
        """Shift the cells by full circles, so that the widest gap in longitude is outside them."""
        circle = self.mapping.full_circle
        if not circle:
            return corners
        middles = corners[..., 0].mean(axis=2)
        ordered = np.sort(middles[kept & ~self._polar] % circle)
        gaps = np.diff(ordered, append=ordered[0] + circle)
        centre = ordered[np.argmax(gaps)] + (gaps.max() - circle) / 2
        # Most of the raster keeps the longitudes that the transformation gives it.
        centre += circle * np.round(np.median(middles[kept] - centre) / circle)
        shifted = corners.copy()
        shifted[..., 0] -= circle * np.round((middles - centre) / circle)[..., None]
        return shifted

    def _choose_grid(self, corners: Array, kept: Array, nodes: Array) -> None:
        """Set `top_left` and `size` so that the grid covers the kept cells."""
        low, high = corners[kept].min(axis=(0, 1)), corners[kept].max(axis=(0, 1))
        circle = self.mapping.full_circle
        if circle:
            ordinary = corners[kept & ~self._polar][..., 0]
            low[0], high[0] = ordinary.min(), ordinary.max()
        if circle and high[0] - low[0] >= circle * (1 - _PIXEL_ROUNDING):
            low[0], high[0] = -circle / 2, circle / 2
            self.pixel_size[0] = circle / math.ceil(circle / self.pixel_size[0] - _PIXEL_ROUNDING)
        for pole in (-circle / 4, circle / 4) if circle else ():
            if (self._polar & (np.sign(nodes[:-1, :-1, 1]) == np.sign(pole))).any():
                low[1], high[1] = min(low[1], pole), max(high[1], pole)
        counts = np.maximum(np.ceil((high - low) / self.pixel_size - _PIXEL_ROUNDING), 1)
        if circle and low[1] <= -circle / 4:
            # The last row must not extend beyond the south pole.
            self.pixel_size[1] = (high[1] - low[1]) / counts[1]
        self.top_left, self.size = np.array([low[0], high[1]]), (int(counts[0]), int(counts[1]))

    def _boxes_in_pixels(self, corners: Array, polar: Array) -> Array:
        """Return the left, top, right and bottom of (k, 4, 2) cells in the output, as (4, k)."""
        offsets = (corners - corners[:, :1]) / (self.pixel_size * (1, -1))
        pixels = self.to_output_pixels(corners[:, :1]) + offsets
        margins = _CELL_MARGIN * np.ptp(pixels, axis=1).max(axis=1, keepdims=True)
        low, high = pixels.min(axis=1) - margins, pixels.max(axis=1) + margins
        if self.mapping.full_circle:
            # A cell at a pole, or across the edge of a full circle, appears at both ends.
            around = polar | (low[:, 0] < 0) | (high[:, 0] > self.size[0])
            low[around, 0], high[around, 0] = 0, self.size[0]
        return np.vstack([low.T, high.T])


def pixel_size_for(jacobians: Array) -> Array:
    """Choose the pixel size of a north-up output that loses no detail at some positions.

    Parameters
    ----------
    jacobians : (n, 2, 2) array
        The derivatives of the output's coordinates by the column and the row at those positions.

    Returns
    -------
    (2,) array
        The median of the sizes that they need along x and y, in the output's unit.
    """
    # The ellipse that a moved pixel's two sides span cuts the axes at these lengths.
    lengths = np.linalg.norm(jacobians[:, ::-1], axis=2)
    sizes = np.median(np.abs(determinants(jacobians))[:, None] / lengths, axis=0)
    # Rounding at map coordinates must not make square pixels oblong.
    if np.isclose(sizes[0], sizes[1], rtol=_PIXEL_ROUNDING, atol=0):
        sizes[:] = sizes.mean()
    return sizes


def _dilated(cells: Array) -> Array:
    """Add to a mask of cells the four neighbours of each."""
    padded = np.pad(cells, 1)
    return cells | padded[:-2, 1:-1] | padded[2:, 1:-1] | padded[1:-1, :-2] | padded[1:-1, 2:]
