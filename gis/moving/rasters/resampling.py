"""Resamples a raster to a grid along the axes."""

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
# In pixels, an error worth a warning.
_VISIBLE = 0.25
_MAX_NODES = 2_000_000
# In pixels, how far gdalwarp may err by interpolating along a row.
_ROW_TOLERANCE = "0.01"
# Given as both CRSs, it keeps GDAL from reprojecting.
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
    """`virtual` is in its new place already if the move is affine; `grid` is its old place."""
    result = grid.north_up(mover, level)
    options = _resampling(log, virtual, result, method)
    if mover.affine is None:
        pixel, geolocates = np.abs(np.diag(result.placement[:, 1:])), inverts_geolocation_exactly()
        limit = _MAX_NODES if geolocates else MAX_TRIANGULATED_NODES
        nodes, step, error = grid.nodes(mover, level, pixel, limit)
        if error > _VISIBLE:
            log.warn(
                tr(
                    "Near control points the raster is placed to within {pixels} pixels.",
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
    if (
        bits := virtual.GetRasterBand(1).GetMetadataItem("NBITS", "IMAGE_STRUCTURE")
    ) == WIDE_PALETTE_BITS:
        moved.GetRasterBand(1).SetMetadataItem("NBITS", bits, "IMAGE_STRUCTURE")
    return moved


def _resampling(log: Log, dataset: gdal.Dataset, grid: PixelGrid, method: str) -> list[str]:
    """The arguments of gdalwarp."""
    first = dataset.GetRasterBand(1)
    if first.GetColorTable() is not None and method not in ("near", "mode"):
        log.warn(tr("The raster has a palette, so it is resampled by nearest neighbour."))
        method = "near"
    (left, width, _), (top, _, height) = grid.placement.tolist()
    bounds = (left, top + height * grid.height, left + width * grid.width, top)
    return [
        *(
            "-of",
            "GTiff",
            "-co",
            "BIGTIFF=IF_SAFER",
            "-co",
            "TILED=YES",
            "-s_srs",
            _PLANE,
            "-t_srs",
            _PLANE,
        ),
        *("-te", *map(repr, bounds), "-ts", str(grid.width), str(grid.height)),
        *("-r", method),
        # No detail is lost, but GDAL takes a turn for shrinking, and blurs and shifts the pixels.
        *("-wo", "XSCALE=1", "-wo", "YSCALE=1"),
        *corner_options(log, dataset),
    ]


def _geolocate(dataset: gdal.Dataset, nodes: Array, step: int, scratch: Path) -> None:
    """Tells GDAL where the nodes of a coarse grid have gone."""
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
