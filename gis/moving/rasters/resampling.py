"""Resamples a raster to a north-up grid, backwards and tile by tile.

`core/warping` plans the tiles. For each, GDAL gets a window of the input with control points of a
cubic polynomial, and interpolates the pixels in memory. The calling thread does all reading and
writing, because a GDAL dataset must not be shared, and worker threads do the interpolation.
"""

from __future__ import annotations

import os
from collections import deque
from collections.abc import Callable, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from pathlib import Path

import numpy as np
from osgeo import gdal

from ....core.warping.footprint import Footprint
from ....core.warping.tiles import TILE_SIZE, Tile, plan_tiles
from ...gdal_calls import check_result, check_status, gdal_errors, gdal_option, gdal_progress
from ...log import Log
from ...messages.language import tr
from .block_cache import SMALL_RASTER_BYTES, byte_size
from .corners import WIDE_PALETTE_BITS, bands_of, has_palette
from .grid import SCAN_GEOTRANSFORM, PixelGrid
from .raster_file import TiledFile

RESAMPLING = ("near", "bilinear", "cubic", "cubicspline", "lanczos", "average", "mode")
# More workers than this would only wait for the one thread that reads and writes.
_MAX_WORKERS = 8
# Planning the tiles, and copying an input that has none, each get this share of the progress.
_PREPARATION_PROGRESS = 0.1
# An uncompressed file in square blocks, in which any window is quick to read and to write.
_WORKING_FILE = ["BIGTIFF=IF_SAFER", "TILED=YES"]


def resample_raster(
    log: Log,
    dataset: gdal.Dataset,
    footprint: Footprint,
    method: str,
    marking: Sequence[str],
    scratch: Path,
    output: TiledFile | None,
    progress: Callable[[float], None],
) -> gdal.Dataset:
    """Resample a raster at its new position.

    Parameters
    ----------
    log : Log
        Receives the messages.
    dataset : gdal.Dataset
        A virtual copy of the input. Its georeferencing is removed.
    footprint : Footprint
        Where its pixels go, and the output's grid.
    method : str
        One of `RESAMPLING`.
    marking : sequence of str
        The options with which gdalwarp marks the empty corners, from `corner_options`.
    scratch : Path
        A folder for temporary files.
    output : TiledFile or None
        The file that is to receive the tiles, or None for a temporary one.
    progress : callable
        Takes the share of this work that is done, and raises an exception to cancel it.

    Returns
    -------
    gdal.Dataset
        The north-up GeoTIFF, which is still open. The caller sets its CRS.
    """
    if has_palette(dataset) and method not in ("near", "mode"):
        log.warn(tr("The raster has a palette, so it is resampled by nearest neighbour."))
        method = "near"
    # Without XSCALE and YSCALE, GDAL mistakes a rotation for shrinking, and blurs the pixels.
    options = ["-r", method, "-wo", "XSCALE=1", "-wo", "YSCALE=1", *marking]
    dataset.SetGeoTransform(SCAN_GEOTRANSFORM)
    dataset.SetProjection("")
    file = output or TiledFile(scratch / "warped.tif", [*_WORKING_FILE, "SPARSE_OK=YES"])
    result = _empty_output(dataset, footprint.size, options, file)

    tiles = plan_tiles(footprint, lambda share: progress(share * _PREPARATION_PROGRESS))
    done = _PREPARATION_PROGRESS
    if _needs_tiled_copy(dataset):
        dataset = _tiled_copy(
            dataset, scratch / "tiled.tif", lambda share: progress(done + share * done)
        )
        done += _PREPARATION_PROGRESS
    _warp_tiles(dataset, result, tiles, options, lambda share: progress(done + share * (1 - done)))
    (left, top), (width, height) = footprint.top_left, footprint.pixel_size
    grid = PixelGrid(*footprint.size, np.array([[left, width, 0], [top, 0, -height]]))
    result.SetGeoTransform(grid.geotransform)
    return result


def _empty_output(
    dataset: gdal.Dataset, size: tuple[int, int], options: Sequence[str], file: TiledFile
) -> gdal.Dataset:
    """Create the output with all its pixels empty.

    gdalwarp decides on the bands, the no-data values and the metadata. It writes no pixel, because
    the area that it is asked for lies beside the input.
    """
    left = 2 * dataset.RasterXSize
    area = ["-te", *map(str, (left, 0, left + size[0], size[1])), "-ts", *map(str, size)]
    creation = [word for option in file.options for word in ("-co", option)]
    arguments = ["-of", "GTiff", *creation, *area, "-wo", "SKIP_NOSOURCE=YES", *options]
    result = check_result(gdal.Warp(str(file.path), dataset, options=arguments))
    bits = dataset.GetRasterBand(1).GetMetadataItem("NBITS", "IMAGE_STRUCTURE")
    if bits == WIDE_PALETTE_BITS:
        result.GetRasterBand(1).SetMetadataItem("NBITS", bits, "IMAGE_STRUCTURE")
    return result


def _needs_tiled_copy(dataset: gdal.Dataset) -> bool:
    """Tell whether reading windows in a rotated order might decode the same rows many times.

    A virtual dataset hides how its files are stored, so this is assumed of every large raster.
    """
    return byte_size(dataset) > SMALL_RASTER_BYTES


def _tiled_copy(
    dataset: gdal.Dataset, path: Path, progress: Callable[[float], None]
) -> gdal.Dataset:
    """Copy a raster, from top to bottom, into a working file in square blocks."""
    with gdal_option("GDAL_TIFF_INTERNAL_MASK", "YES"):
        driver = gdal.GetDriverByName("GTiff")
        return check_result(
            driver.CreateCopy(str(path), dataset, 0, _WORKING_FILE, gdal_progress(progress))
        )


def _warp_tiles(
    dataset: gdal.Dataset,
    result: gdal.Dataset,
    tiles: Sequence[Tile],
    options: Sequence[str],
    progress: Callable[[float], None],
) -> None:
    """Read each tile's window, have a worker interpolate it, and write it into `result`."""
    workers = min(os.cpu_count() or 1, _MAX_WORKERS)
    total, done = sum(tile.target[2] * tile.target[3] for tile in tiles), 0
    is_plain = _is_plain_image(dataset)
    pending: deque[tuple[Tile, Future[bytes]]] = deque()
    is_compressed, row = bool(result.GetMetadataItem("COMPRESSION", "IMAGE_STRUCTURE")), 0

    def write_oldest() -> None:
        nonlocal done, row
        tile, future = pending.popleft()
        if is_compressed and tile.target[1] // TILE_SIZE > row:
            # Otherwise the blocks would be compressed at the end, when the user cannot cancel.
            result.FlushCache()
            row = tile.target[1] // TILE_SIZE
        check_status(result.WriteRaster(*tile.target, future.result()))
        done += tile.target[2] * tile.target[3]
        progress(done / total)

    with ThreadPoolExecutor(workers, "helmert-warp") as pool:
        for tile in tiles:
            window = _read_window(dataset, tile.window, is_plain)
            pending.append((tile, pool.submit(_warp_tile, window, tile, options)))
            # Two tiles for each worker keep all of them busy, and bound the memory.
            if len(pending) > 2 * workers:
                write_oldest()
        while pending:
            write_oldest()


def _is_plain_image(dataset: gdal.Dataset) -> bool:
    """Tell whether a raster consists of bytes whose meaning depends on no mask and no metadata."""
    return not has_palette(dataset) and all(
        band.DataType == gdal.GDT_Byte
        and band.GetMaskFlags() == gdal.GMF_ALL_VALID
        and band.GetColorInterpretation() != gdal.GCI_AlphaBand
        and not {"NBITS", "PIXELTYPE"} & set(band.GetMetadata("IMAGE_STRUCTURE") or ())
        for band in bands_of(dataset)
    )


def _read_window(
    dataset: gdal.Dataset, window: tuple[int, int, int, int], is_plain: bool
) -> gdal.Dataset:
    """Copy a rectangle of a raster into memory."""
    if not is_plain:
        options = ["-of", "MEM", "-srcwin", *map(str, window)]
        return check_result(gdal.Translate("", dataset, options=options))
    # For an ordinary scan the pixels are enough, and copying only them is several times faster.
    size = window[2:]
    copy = check_result(gdal.GetDriverByName("MEM").Create("", *size, dataset.RasterCount))
    check_status(copy.WriteRaster(0, 0, *size, check_result(dataset.ReadRaster(*window))))
    return copy


def _warp_tile(window: gdal.Dataset, tile: Tile, options: Sequence[str]) -> bytes:
    """Interpolate one tile from its window of the input, and return its bands' pixels."""
    width, height = map(str, tile.target[2:])
    nodes = np.hstack([tile.target_nodes, tile.window_nodes]).tolist()
    with gdal_errors():
        window.SetGCPs([gdal.GCP(x, -y, 0, column, row) for x, y, column, row in nodes], "")
        # With any tolerance, GDAL would check only the middle of a row, and miss an S-shaped bend.
        polynomial = ["-to", "SRC_METHOD=GCP_POLYNOMIAL", "-to", "MAX_GCP_ORDER=3", "-et", "0"]
        area = ["-te", "0", f"-{height}", width, "0", "-ts", width, height]
        warped = gdal.Warp("", window, options=["-of", "MEM", *polynomial, *area, *options])
        return check_result(check_result(warped).ReadRaster())
