"""Keeps the layout of a cloud-optimised GeoTIFF, which any change to the file's tags breaks."""

from __future__ import annotations

import os
from pathlib import Path

from osgeo import gdal

from ...gdal_calls import check_result, gdal_errors
from ...inputs.rasters import open_raster
from ...log import Log
from ...messages.language import tr
from .raster_file import RasterFile

_LOSSLESS = ("NONE", "LZW", "DEFLATE", "ZSTD", "LZMA", "LERC", "LERC_DEFLATE", "LERC_ZSTD")
_PREDICTORS = {"2": "STANDARD", "3": "FLOATING_POINT"}


def keep_cloud_layout(log: Log, source: str, target: RasterFile, scratch: Path) -> None:
    """Make the output a cloud-optimised GeoTIFF if the input is one, or warn that it is not.

    GDAL can do that only by encoding the pixels again, which would change lossy ones.

    Parameters
    ----------
    log : Log
        Receives the messages.
    source : str
        The input raster.
    target : RasterFile
        The finished output, which is replaced.
    scratch : Path
        A folder for temporary files.
    """
    if target.driver != "GTiff":
        return
    original = open_raster(source)
    if original.GetMetadataItem("LAYOUT", "IMAGE_STRUCTURE") != "COG":
        return
    written = check_result(gdal.Open(str(target.path)))
    structure = written.GetMetadata("IMAGE_STRUCTURE")
    codec = structure.get("COMPRESSION", "NONE")
    if target.options or codec not in _LOSSLESS:
        log.warn(
            tr(
                "The input is a cloud-optimised GeoTIFF, but the output is not, because that "
                "would change its compressed pixels or override {control.creation_options}. To "
                "restore the layout, use “gdal_translate -of COG”."
            )
        )
        return
    options = [
        f"COMPRESS={codec}",
        f"PREDICTOR={_PREDICTORS.get(structure.get('PREDICTOR'), 'NO')}",
        f"BLOCKSIZE={original.GetRasterBand(1).GetBlockSize()[0]}",
        "BIGTIFF=IF_SAFER",
        # Existing overviews are kept. New ones must not blend the values, which may be classes.
        "RESAMPLING=NEAREST",
    ]
    system = written.GetSpatialRef()
    if system is not None and system.GetAuthorityCode(None) is None:
        options.append("GEOTIFF_VERSION=1.1")
    optimised = scratch / "optimised.tif"
    with gdal_errors():
        driver = gdal.GetDriverByName("COG")
        check_result(
            driver.CreateCopy(
                str(optimised), written, 0, options, lambda *_: not log.feedback.isCanceled()
            )
        )
    del written
    os.replace(optimised, target.path)
