"""Makes the empty corners around a rotated raster transparent.

QGIS resamples a rotated raster to draw it. Without a no-data value, older versions leave its
corners black. Newer ones add an alpha band, but then no longer recognise a palette.
"""

from __future__ import annotations

import uuid
from functools import cache

import numpy as np
from osgeo import gdal
from qgis.core import QgsRasterLayer

from ...gdal_calls import check_result
from ...log import Log
from ...messages.language import tr

# The no-data value to try for each integer type wider than a byte.
_INTEGER_NODATA = {
    gdal.GDT_Int16: -(2**15),
    gdal.GDT_UInt16: 2**16 - 1,
    gdal.GDT_Int32: -(2**31),
    gdal.GDT_UInt32: 2**32 - 1,
}
_BYTE_VALUES = 256
# The search for an unused value reads about this many bytes at a time.
_STRIP_BYTES = 2**22
# An enlarged palette has this many bits. With all 16, QGIS's legend would list 65536 colours.
WIDE_PALETTE_BITS = "9"


def bands_of(dataset: gdal.Dataset) -> list[gdal.Band]:
    """List a raster's bands.

    Parameters
    ----------
    dataset : gdal.Dataset
        The raster.

    Returns
    -------
    list[gdal.Band]
        The bands, in order.
    """
    return [dataset.GetRasterBand(band + 1) for band in range(dataset.RasterCount)]


def has_alpha(dataset: gdal.Dataset) -> bool:
    """Return whether a raster has an alpha band.

    Parameters
    ----------
    dataset : gdal.Dataset
        The raster.

    Returns
    -------
    bool
        True if its last band is one.
    """
    return bands_of(dataset)[-1].GetColorInterpretation() == gdal.GCI_AlphaBand


def has_palette(dataset: gdal.Dataset) -> bool:
    """Return whether a raster has a palette.

    Parameters
    ----------
    dataset : gdal.Dataset
        The raster.

    Returns
    -------
    bool
        True if its first band has a colour table.
    """
    return dataset.GetRasterBand(1).GetColorTable() is not None


def is_image(dataset: gdal.Dataset) -> bool:
    """Return whether a raster has the layout of an ordinary picture.

    Parameters
    ----------
    dataset : gdal.Dataset
        The raster.

    Returns
    -------
    bool
        True for one or three bands of bytes.
    """
    return dataset.GetRasterBand(1).DataType == gdal.GDT_Byte and dataset.RasterCount in (1, 3)


def marks_gaps(dataset: gdal.Dataset) -> bool:
    """Return whether a raster can already mark pixels as empty.

    Parameters
    ----------
    dataset : gdal.Dataset
        The raster.

    Returns
    -------
    bool
        True if it has a no-data value or an alpha band.
    """
    return dataset.GetRasterBand(1).GetNoDataValue() is not None or has_alpha(dataset)


def spare_value(log: Log, dataset: gdal.Dataset) -> float | None:
    """Find a value that no pixel has, to serve as the no-data value.

    Parameters
    ----------
    log : Log
        Lets the user cancel the search.
    dataset : gdal.Dataset
        The raster.

    Returns
    -------
    float or None
        NaN for floating-point data, an unused integer otherwise, or None if none is found.
    """
    bands = bands_of(dataset)
    if bands[0].DataType in (gdal.GDT_Float32, gdal.GDT_Float64):
        return np.nan
    if bands[0].DataType != gdal.GDT_Byte:
        spare = _INTEGER_NODATA.get(bands[0].DataType)
        taken = spare is None or any(spare in band.ComputeRasterMinMax(False) for band in bands)
        return None if taken else spare
    used = np.zeros(_BYTE_VALUES, dtype=bool)
    rows = max(_STRIP_BYTES // (dataset.RasterXSize * len(bands)), 1)
    for first in range(0, dataset.RasterYSize, rows):
        log.checkpoint()
        window = (0, first, dataset.RasterXSize, min(rows, dataset.RasterYSize - first))
        used[np.frombuffer(check_result(dataset.ReadRaster(*window)), np.uint8)] = True
        if used.all():
            return None
    # Take the lightest value. If an overview's average equals it, the gap then looks like paper.
    return int(np.flatnonzero(~used)[-1])


def set_nodata(dataset: gdal.Dataset, value: float) -> None:
    """Give all bands a no-data value.

    Parameters
    ----------
    dataset : gdal.Dataset
        The raster.
    value : float
        The value.
    """
    for band in bands_of(dataset):
        band.SetNoDataValue(value)


def with_room_in_palette(log: Log, dataset: gdal.Dataset, driver: str) -> gdal.Dataset:
    """Make transparency possible in a raster that uses every entry of its palette.

    Parameters
    ----------
    log : Log
        Receives the messages.
    dataset : gdal.Dataset
        The raster.
    driver : str
        The output's GDAL driver.

    Returns
    -------
    gdal.Dataset
        A virtual copy with a larger palette for a TIFF, and otherwise with RGBA bands.
    """
    if driver == "GTiff" and dataset.GetRasterBand(1).DataType == gdal.GDT_Byte:
        log.info(tr("The palette is full, so it is enlarged to mark the empty corners."))
        wider = virtual_copy(dataset, "-ot", "UInt16", "-a_nodata", str(_BYTE_VALUES))
        wider.GetRasterBand(1).SetMetadataItem("NBITS", WIDE_PALETTE_BITS, "IMAGE_STRUCTURE")
        return wider
    log.info(tr("The palette is full, so its colours become bands to mark the empty corners."))
    return virtual_copy(dataset, "-expand", "rgba")


def with_alpha(dataset: gdal.Dataset) -> gdal.Dataset:
    """Add an alpha band, which is made from the raster's mask.

    Parameters
    ----------
    dataset : gdal.Dataset
        The raster.

    Returns
    -------
    gdal.Dataset
        A virtual copy with the extra band.
    """
    copy = virtual_copy(dataset, *_first_bands(dataset.RasterCount), "-b", "mask")
    bands_of(copy)[-1].SetColorInterpretation(gdal.GCI_AlphaBand)
    return copy


def with_alpha_as_mask(dataset: gdal.Dataset) -> gdal.Dataset:
    """Turn the alpha band into a mask, because JPEG compression cannot hold such a band.

    Parameters
    ----------
    dataset : gdal.Dataset
        The raster.

    Returns
    -------
    gdal.Dataset
        A virtual copy with one band fewer.
    """
    count = dataset.RasterCount
    return virtual_copy(dataset, *_first_bands(count - 1), "-mask", str(count))


def _first_bands(count: int) -> list[str]:
    """Return the options of gdal_translate that select the first `count` bands."""
    return [word for band in range(count) for word in ("-b", str(band + 1))]


def virtual_copy(dataset: gdal.Dataset, *options: str) -> gdal.Dataset:
    """Make a VRT in memory that reads from a raster.

    Parameters
    ----------
    dataset : gdal.Dataset
        The raster.
    *options : str
        The options of gdal_translate.

    Returns
    -------
    gdal.Dataset
        The VRT, which keeps `dataset` alive.
    """
    copy = check_result(gdal.Translate("", dataset, options=["-of", "VRT", *options]))
    # It reads through `dataset`, which must outlive it.
    copy.origin = dataset
    return copy


@cache
def qgis_clears_corners() -> bool:
    """Find out, by a trial, whether this QGIS gives a rotated raster an alpha band itself.

    Returns
    -------
    bool
        True if it draws the corners transparent without help.
    """
    path = f"/vsimem/{uuid.uuid4().hex}.tif"
    gdal.GetDriverByName("GTiff").Create(path, 2, 2).SetGeoTransform((0, 1, 1, 0, 1, -1))
    options = QgsRasterLayer.LayerOptions(False)
    options.skipCrsValidation = True
    count = QgsRasterLayer(path, "", "gdal", options).bandCount()
    gdal.Unlink(path)
    return count > 1


def warn_of_black_corners(log: Log) -> None:
    """Warn that QGIS will draw the corners black.

    Parameters
    ----------
    log : Log
        Receives the messages.
    """
    log.warn(
        tr(
            "This version of QGIS draws black corners around the turned raster, since no value is "
            "free to mark them. “North up” ({control.north_up}) makes them transparent."
        )
    )


def corner_options(log: Log, dataset: gdal.Dataset) -> list[str]:
    """Choose how gdalwarp marks the corners that the raster does not cover.

    Parameters
    ----------
    log : Log
        Receives the messages.
    dataset : gdal.Dataset
        The raster.

    Returns
    -------
    list[str]
        The options for a no-data value or an alpha band. There are none if the raster has either.
    """
    if marks_gaps(dataset):
        return []
    # Interpolation can produce any of a byte's 256 values, so none of them is safe as no-data.
    in_bytes = dataset.GetRasterBand(1).DataType == gdal.GDT_Byte
    if not in_bytes and (spare := spare_value(log, dataset)) is not None:
        return ["-dstnodata", str(spare)]
    message = tr(
        "The raster has no no-data value, so the empty corners are 0 and marked by an added "
        "alpha band. Statistics count them."
    )
    if in_bytes:
        log.info(message)
    else:
        log.warn(message)
    return ["-dstalpha"]
