"""Limits GDAL's cache of raster blocks while a raster is moved.

By default that cache may take a twentieth of the computer's memory, and reading or writing a large
raster fills it. Blocks that wait there are also compressed only when the file is closed, which
shows no progress and cannot be cancelled.
"""

from __future__ import annotations

import threading
from collections.abc import Iterator
from contextlib import contextmanager

from osgeo import gdal
from qgis.core import QgsRasterLayer

# A raster of up to this size stays in the cache together with most of its result, which saves about
# a tenth of the time.
SMALL_RASTER_BYTES = 2**26
# A larger raster only passes through the cache, which then has this size. The process grows by
# about twice as much, because each thread's allocator keeps the memory of blocks that it has freed.
_LARGE_RASTER_CACHE_BYTES = 2**26
# It must also hold this many rows of pixels: a row of blocks of the input, one of the output, and
# one to spare. Otherwise blocks would be decoded and encoded more than once.
_CACHED_ROWS = 3 * 256
_lock = threading.Lock()
# The limit that each running job has asked for, after the one that GDAL had before the first job.
_limits: list[int] = []


def cache_size_for(layer: QgsRasterLayer) -> int:
    """Choose the size of the cache for moving a raster.

    Parameters
    ----------
    layer : QgsRasterLayer
        The raster.

    Returns
    -------
    int
        The size in bytes.
    """
    bands, value_bytes = layer.bandCount(), layer.dataProvider().dataTypeSize(1)
    if layer.width() * layer.height() * bands * value_bytes <= SMALL_RASTER_BYTES:
        return 2 * SMALL_RASTER_BYTES
    # The output may be turned, and may have an alpha band too.
    row_bytes = max(layer.width(), layer.height()) * (bands + 1) * value_bytes
    return max(_LARGE_RASTER_CACHE_BYTES, int(_CACHED_ROWS * row_bytes))


@contextmanager
def limited_cache(limit: int) -> Iterator[None]:
    """Lower the size of the cache for this block.

    GDAL has one cache for the whole process, so QGIS's other rasters may be drawn more slowly
    meanwhile. The user's own size returns when the last of several jobs has ended.

    Parameters
    ----------
    limit : int
        The size in bytes. A cache that is smaller already stays as it is.
    """
    with _lock:
        if not _limits:
            _limits.append(gdal.GetCacheMax())
        _limits.append(limit)
        gdal.SetCacheMax(min(_limits))
    try:
        yield
    finally:
        with _lock:
            del _limits[_limits.index(limit, 1)]
            gdal.SetCacheMax(min(_limits))
            if len(_limits) == 1:
                _limits.clear()


def byte_size(dataset: gdal.Dataset) -> int:
    """Compute how much memory a raster's pixels take.

    Parameters
    ----------
    dataset : gdal.Dataset
        The raster.

    Returns
    -------
    int
        The number of bytes of all its bands, without compression.
    """
    bits = gdal.GetDataTypeSize(dataset.GetRasterBand(1).DataType)
    return int(dataset.RasterXSize * dataset.RasterYSize * dataset.RasterCount * bits // 8)
