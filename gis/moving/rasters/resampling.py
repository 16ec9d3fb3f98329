"""Resamples a moved raster to a north-up grid with gdalwarp.

If the move is not affine, GDAL gets it as a coarse grid of moved nodes to interpolate between.
"""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path

import numpy as np
from osgeo import gdal

from ....core.base.arrays import Array
from ...compat import inverts_geolocation_exactly
from ...gdal_calls import check_result
from ...log import Log
from ...messages.language import tr
from ..mover import Mover
from .corners import WIDE_PALETTE_BITS, corner_options
from .grid import SCAN_GEOTRANSFORM, PixelGrid
from .triangulation import MAX_TRIANGULATED_NODES, tinshift_options

RESAMPLING = ("near", "bilinear", "cubic", "cubicspline", "lanczos", "average", "mode")
# An error of interpolation above this many pixels gets a warning.
_VISIBLE_ERROR = 0.25
# The grid of nodes is not refined beyond this number, which limits the time and the memory.
_MAX_NODES = 2_000_000
# gdalwarp may err by this many pixels when it interpolates positions along a row.
_ROW_TOLERANCE = "0.01"
# This CRS is given for both the input and the output, so that GDAL does not reproject.
_PLANE = 'LOCAL_CS["plane",UNIT["metre",1]]'


def resample_raster(
    log: Log,
    virtual: gdal.Dataset,
    grid: PixelGrid,
    mover: Mover,
    level: float,
    method: str,
    scratch: Path,
    report: Callable[..., bool],
) -> gdal.Dataset:
    """Resample a raster at its new position.

    Parameters
    ----------
    log : Log
        Receives the messages.
    virtual : gdal.Dataset
        A virtual copy of the input, which is changed. If the move is affine, it must already have
        its new georeferencing.
    grid : PixelGrid
        The input's grid before the move.
    mover : Mover
        Moves the coordinates.
    level : float
        The height at which the raster lies.
    method : str
        One of `RESAMPLING`.
    scratch : Path
        A folder for temporary files.
    report : callable
        GDAL's progress callback.

    Returns
    -------
    gdal.Dataset
        A temporary north-up GeoTIFF. The caller sets its CRS.
    """
    placed = PixelGrid.of(virtual)
    if mover.affine is None or placed.is_rotated:
        result = grid.north_up(mover, level)
        options = _warp_options(log, virtual, result, method) + corner_options(log, virtual)
    else:
        # A mirror only reverses the order of the pixels, so each keeps its value.
        result = placed.flipped_north_up()
        options = _warp_options(log, virtual, result, "near")
        if virtual.GetRasterBand(1).GetMaskFlags() == gdal.GMF_PER_DATASET:
            options += corner_options(log, virtual)
    if mover.affine is None:
        pixel, geolocates = np.abs(np.diag(result.placement[:, 1:])), inverts_geolocation_exactly()
        limit = _MAX_NODES if geolocates else MAX_TRIANGULATED_NODES
        nodes, step, error = grid.nodes(mover, level, pixel, limit)
        if error > _VISIBLE_ERROR:
            log.warn(
                tr(
                    "Near the control points, the raster's pixels may be up to {pixels} pixels "
                    "from their exact positions.",
                    pixels=f"{error:.2g}",
                )
            )
        if geolocates:
            _geolocate(virtual, nodes, step, scratch)
            options += ["-geoloc", "-et", _ROW_TOLERANCE]
        else:
            virtual.SetGeoTransform(SCAN_GEOTRANSFORM)
            options += tinshift_options(nodes, step, result, scratch / "nodes.json")
    else:
        options += ["-et", _ROW_TOLERANCE]
    virtual.SetProjection(_PLANE)
    path = str(scratch / "warped.tif")
    moved = check_result(gdal.Warp(path, virtual, options=options, callback=report))
    moved.SetGeoTransform(result.geotransform)
    bits = virtual.GetRasterBand(1).GetMetadataItem("NBITS", "IMAGE_STRUCTURE")
    if bits == WIDE_PALETTE_BITS:
        moved.GetRasterBand(1).SetMetadataItem("NBITS", bits, "IMAGE_STRUCTURE")
    return moved


def _warp_options(log: Log, dataset: gdal.Dataset, grid: PixelGrid, method: str) -> list[str]:
    """Return the options of gdalwarp for resampling to `grid`."""
    first = dataset.GetRasterBand(1)
    if first.GetColorTable() is not None and method not in ("near", "mode"):
        log.warn(tr("The raster has a palette, so it is resampled by nearest neighbour."))
        method = "near"
    (left, width, _), (top, _, height) = grid.placement.tolist()
    bounds = (left, top + height * grid.height, left + width * grid.width, top)
    return [
        *("-of", "GTiff", "-co", "BIGTIFF=IF_SAFER", "-co", "TILED=YES"),
        *("-s_srs", _PLANE, "-t_srs", _PLANE),
        *("-te", *map(repr, bounds), "-ts", str(grid.width), str(grid.height)),
        *("-r", method),
        # Without these, GDAL mistakes a rotation for shrinking, and blurs and shifts the pixels.
        *("-wo", "XSCALE=1", "-wo", "YSCALE=1"),
    ]


def _geolocate(dataset: gdal.Dataset, nodes: Array, step: int, scratch: Path) -> None:
    """Attach the moved nodes to the raster as GDAL's geolocation arrays."""
    path, (rows, columns, _) = str(scratch / "nodes.tif"), nodes.shape
    file = check_result(
        gdal.GetDriverByName("GTiff").Create(path, columns, rows, 2, gdal.GDT_Float64)
    )
    file.WriteRaster(0, 0, columns, rows, np.moveaxis(nodes, -1, 0).tobytes())
    file.FlushCache()
    description = {"X_DATASET": path, "X_BAND": 1, "Y_DATASET": path, "Y_BAND": 2, "SRS": _PLANE}
    for axis in ("PIXEL", "LINE"):
        description |= {f"{axis}_OFFSET": -step, f"{axis}_STEP": step}
    dataset.SetMetadata({key: str(value) for key, value in description.items()}, "GEOLOCATION")
