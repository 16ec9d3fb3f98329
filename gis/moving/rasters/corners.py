"""Makes the corners around a turned raster transparent.

QGIS resamples a turned raster to draw it. Without a no-data value, older versions leave its corners
black, and newer ones add an alpha band, beside which they no longer see a palette.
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

_SPARE = {
    gdal.GDT_Int16: -(2**15),
    gdal.GDT_UInt16: 2**16 - 1,
    gdal.GDT_Int32: -(2**31),
    gdal.GDT_UInt32: 2**32 - 1,
}
_BYTE_VALUES = 256
# With all 16 bits, QGIS's legend would list 65536 colours.
WIDE_PALETTE_BITS = "9"


def bands_of(dataset: gdal.Dataset) -> list[gdal.Band]:
    return [dataset.GetRasterBand(band + 1) for band in range(dataset.RasterCount)]


def has_alpha(dataset: gdal.Dataset) -> bool:
    return bands_of(dataset)[-1].GetColorInterpretation() == gdal.GCI_AlphaBand


def has_palette(dataset: gdal.Dataset) -> bool:
    return dataset.GetRasterBand(1).GetColorTable() is not None


def is_image(dataset: gdal.Dataset) -> bool:
    return dataset.GetRasterBand(1).DataType == gdal.GDT_Byte and dataset.RasterCount in (1, 3)


def marks_gaps(dataset: gdal.Dataset) -> bool:
    return dataset.GetRasterBand(1).GetNoDataValue() is not None or has_alpha(dataset)


def spare_value(log: Log, dataset: gdal.Dataset) -> float | None:
    """One that no pixel has."""
    bands = bands_of(dataset)
    if bands[0].DataType in (gdal.GDT_Float32, gdal.GDT_Float64):
        return np.nan
    if bands[0].DataType != gdal.GDT_Byte:
        spare = _SPARE.get(bands[0].DataType)
        taken = spare is None or any(spare in band.ComputeRasterMinMax(False) for band in bands)
        return None if taken else spare
    used = np.zeros(_BYTE_VALUES, dtype=bool)
    rows = max(2**22 // (dataset.RasterXSize * len(bands)), 1)
    for first in range(0, dataset.RasterYSize, rows):
        log.checkpoint()
        window = (0, first, dataset.RasterXSize, min(rows, dataset.RasterYSize - first))
        used[np.frombuffer(check_result(dataset.ReadRaster(*window)), np.uint8)] = True
        if used.all():
            return None
    # The lightest: where an overview's average hits it, the gap looks like paper.
    return int(np.flatnonzero(~used)[-1])


def set_nodata(dataset: gdal.Dataset, value: float) -> None:
    for band in bands_of(dataset):
        band.SetNoDataValue(value)


def with_room_in_palette(log: Log, dataset: gdal.Dataset, driver: str) -> gdal.Dataset:
    """For a palette whose every entry is used."""
    if driver == "GTiff" and dataset.GetRasterBand(1).DataType == gdal.GDT_Byte:
        log.info(tr("The palette is full, so it is enlarged to mark the empty corners."))
        wider = virtual_copy(dataset, "-ot", "UInt16", "-a_nodata", str(_BYTE_VALUES))
        wider.GetRasterBand(1).SetMetadataItem("NBITS", WIDE_PALETTE_BITS, "IMAGE_STRUCTURE")
        return wider
    log.info(tr("The palette is full, so its colours become bands to mark the empty corners."))
    return virtual_copy(dataset, "-expand", "rgba")


def with_alpha(dataset: gdal.Dataset) -> gdal.Dataset:
    copy = virtual_copy(dataset, *_first_bands(dataset.RasterCount), "-b", "mask")
    bands_of(copy)[-1].SetColorInterpretation(gdal.GCI_AlphaBand)
    return copy


def with_alpha_as_mask(dataset: gdal.Dataset) -> gdal.Dataset:
    """JPEG compression has no place for an alpha band."""
    count = dataset.RasterCount
    return virtual_copy(dataset, *_first_bands(count - 1), "-mask", str(count))


def _first_bands(count: int) -> list[str]:
    return [word for band in range(count) for word in ("-b", str(band + 1))]


def virtual_copy(dataset: gdal.Dataset, *options: str) -> gdal.Dataset:
    copy = check_result(gdal.Translate("", dataset, options=["-of", "VRT", *options]))
    # It reads through `dataset`, which must outlive it.
    copy.origin = dataset
    return copy


@cache
def qgis_clears_corners() -> bool:
    """Whether this QGIS gives a turned raster an alpha band by itself."""
    path = f"/vsimem/{uuid.uuid4().hex}.tif"
    gdal.GetDriverByName("GTiff").Create(path, 2, 2).SetGeoTransform((0, 1, 1, 0, 1, -1))
    options = QgsRasterLayer.LayerOptions(False)
    options.skipCrsValidation = True
    count = QgsRasterLayer(path, "", "gdal", options).bandCount()
    gdal.Unlink(path)
    return count > 1


def warn_of_black_corners(log: Log) -> None:
    log.warn(
        tr(
            "This version of QGIS draws black corners around the turned raster, since no value is "
            "free to mark them. “North up” ({control.north_up}) makes them transparent."
        )
    )


def corner_options(log: Log, dataset: gdal.Dataset) -> list[str]:
    """How gdalwarp is to mark the corners that the raster does not cover."""
    if marks_gaps(dataset):
        return []
    # Interpolation may give an image any of its few values.
    in_bytes = dataset.GetRasterBand(1).DataType == gdal.GDT_Byte
    if not in_bytes and (spare := spare_value(log, dataset)) is not None:
        return ["-dstnodata", str(spare)]
    (log.info if in_bytes else log.warn)(
        tr(
            "The raster has no no-data value, so the empty corners are 0 and marked by an added "
            "alpha band. Statistics count them."
        )
    )
    return ["-dstalpha"]
