"""Transforms the values of a height model, under a 3D transformation."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path

import numpy as np
from osgeo import gdal
from qgis.core import QgsProcessingException

from ....core.base.arrays import Array
from ....core.warping.pixel_mapping import determinants
from ...gdal_calls import check_result
from ...log import Log
from ...messages.language import tr
from ..mover import Mover
from .grid import PixelGrid
from .output_grid import pixel_mapping

# A relative difference of this size survives rounding to single precision.
_FLOAT32_STEP = 1e-6
# The heights are read in strips of about this many pixels, which limits the memory.
_STRIP_PIXELS = 2**18
# A tilt shifts high ground sideways against low ground, which a raster cannot follow. A shift of up
# to this many pixels is accepted.
_MAX_TILT_SHIFT = 0.1


def _strips(log: Log, band: gdal.Band) -> Iterator[tuple[int, Array]]:
    """Yield the index of the first row and the heights of each strip, with NaN for no data."""
    rows = max(_STRIP_PIXELS // band.XSize, 1)
    for first in range(0, band.YSize, rows):
        log.checkpoint()
        window = (0, first, band.XSize, min(rows, band.YSize - first))
        raw = check_result(band.ReadRaster(*window, buf_type=gdal.GDT_Float64))
        mask = check_result(band.GetMaskBand().ReadRaster(*window))
        values = np.frombuffer(raw) * (band.GetScale() or 1.0) + (band.GetOffset() or 0.0)
        values[(np.frombuffer(mask, np.uint8) == 0) | np.isinf(values)] = np.nan
        yield first, values.reshape(-1, band.XSize)


def middle_height(log: Log, dataset: gdal.Dataset, grid: PixelGrid, mover: Mover) -> float:
    """Find the height at which the position of a height model is computed.

    Parameters
    ----------
    log : Log
        Lets the user cancel the search.
    dataset : gdal.Dataset
        The raster.
    grid : PixelGrid
        The raster's grid before the move.
    mover : Mover
        Moves the coordinates.

    Returns
    -------
    float
        The middle between its lowest and its highest value, or 0 if it has no data.

    Raises
    ------
    QgsProcessingException
        If the raster is not a single band of values, or if a tilt shifts its pixels too far.
    """
    if dataset.RasterCount != 1 or dataset.GetRasterBand(1).GetColorTable() is not None:
        message = tr(
            "A height model has one band and no palette. Switch off {control.raster_heights}, or "
            "extract the band."
        )
        raise QgsProcessingException(message)
    low, high = np.inf, -np.inf
    for _, values in _strips(log, dataset.GetRasterBand(1)):
        low, high = (
            np.fmin.reduce(values, None, initial=low),
            np.fmax.reduce(values, None, initial=high),
        )
    if low > high:
        return 0.0
    level = float(low + high) / 2
    lower, upper = (pixel_mapping(grid, mover, height) for height in (level, float(high)))
    pixels = grid.pixels_at(grid.outline())
    jacobians = lower.jacobians(pixels)
    usable = np.abs(determinants(jacobians)) > 0
    shifts = lower.difference(upper.forward(pixels[usable]), lower.forward(pixels[usable]))
    in_pixels = np.linalg.solve(jacobians[usable], shifts[..., None])[..., 0]
    tilt_shift = float(np.nan_to_num(np.linalg.norm(in_pixels, axis=1)).max(initial=0))
    if tilt_shift > _MAX_TILT_SHIFT:
        message = tr(
            "The transformation is tilted: over the heights from {low} to {high} it shifts the "
            "ground by up to {pixels} pixels, which a raster cannot follow. Fit in 2D with an "
            "inclined plane, or move the heights as points.",
            low=f"{low:.6g}",
            high=f"{high:.6g}",
            pixels=f"{tilt_shift:.2g}",
        )
        raise QgsProcessingException(message)
    return level


def with_moved_heights(
    log: Log, dataset: gdal.Dataset, grid: PixelGrid, mover: Mover, path: Path
) -> gdal.Dataset:
    """Write a copy of a height model with transformed values.

    Parameters
    ----------
    log : Log
        Lets the user cancel the work.
    dataset : gdal.Dataset
        The raster.
    grid : PixelGrid
        The raster's grid before the move.
    mover : Mover
        Moves the coordinates.
    path : Path
        The temporary file to write.

    Returns
    -------
    gdal.Dataset
        The copy, in floating point and with the same rows and columns. It has no georeferencing.
    """
    band = dataset.GetRasterBand(1)
    kind = gdal.GDT_Float64 if band.DataType == gdal.GDT_Float64 else gdal.GDT_Float32
    options = ["BIGTIFF=IF_SAFER"]
    result = check_result(
        gdal.GetDriverByName("GTiff").Create(str(path), grid.width, grid.height, 1, kind, options)
    )
    nodata = band.GetNoDataValue()
    filler = np.nan if nodata is None else nodata
    if kind == gdal.GDT_Float32:
        filler = float(np.float32(filler))
    result.SetMetadata(dataset.GetMetadata())
    result.GetRasterBand(1).SetDescription(band.GetDescription())
    result.GetRasterBand(1).SetNoDataValue(filler)
    for first, values in _strips(log, band):
        points = grid.points(np.arange(grid.width) + 0.5, first + np.arange(len(values)) + 0.5)
        points[:, 2] = values.ravel()
        known = ~np.isnan(points[:, 2])
        heights = np.full(len(points), filler)
        heights[known] = mover.where_possible(points[known], real=True)[:, 2]
        mover.require_geoid_cover(points[known & np.isnan(heights)])
        # What else cannot be moved lies beyond a horizon or a fold, and is cut off afterwards.
        known &= ~np.isnan(heights)
        heights[~known] = filler
        # A height must not vanish by landing on the no-data value.
        step = _FLOAT32_STEP * max(abs(filler), 1)
        heights[known & (np.abs(heights - filler) < step)] = filler + step
        window = (0, first, grid.width, len(values))
        result.GetRasterBand(1).WriteRaster(*window, heights.tobytes(), buf_type=gdal.GDT_Float64)
    result.FlushCache()
    return result
