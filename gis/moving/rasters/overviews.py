"""Adds overviews to a finished raster, without which QGIS draws a large one very slowly."""

from __future__ import annotations

import os
from collections.abc import Callable
from contextlib import ExitStack
from enum import IntEnum

from osgeo import gdal

from ...gdal_calls import check_result, check_status, gdal_option, gdal_progress
from .corners import has_palette
from .raster_file import RasterFile

# A raster whose longer side is at most this many pixels is drawn quickly enough as it is.
AUTOMATIC_ABOVE = 2048
# Overviews are added until the longer side of the smallest is at most this many pixels.
_SMALLEST_SIDE = 256
# These formats hold overviews themselves. The others get a side file that ends in .ovr.
_INTERNAL = ("GTiff", "GPKG", "HFA")


class Overviews(IntEnum):
    """When a moved raster gets overviews. The values are the options' indices in the dialog."""

    AUTOMATIC = 0
    ALWAYS = 1
    NEVER = 2

    def wanted_for(self, width: int, height: int) -> bool:
        """Decide for one raster.

        Parameters
        ----------
        width, height : int
            Its numbers of columns and rows.

        Returns
        -------
        bool
            Whether it is to have overviews.
        """
        if self == Overviews.AUTOMATIC:
            return max(width, height) > AUTOMATIC_ABOVE
        return self == Overviews.ALWAYS


def add_overviews(target: RasterFile, resampling: str, progress: Callable[[float], None]) -> None:
    """Build overviews for an output, unless it has inherited some or its format makes its own.

    Parameters
    ----------
    target : RasterFile
        The finished output.
    resampling : str
        The user's method of resampling, which tells whether whole numbers may be classes.
    progress : callable
        Takes the share of this work that is done, and raises an exception to cancel it.
    """
    if _has_overviews(target):
        return
    access = gdal.GA_Update if target.driver in _INTERNAL else gdal.GA_ReadOnly
    dataset = check_result(gdal.Open(str(target.path), access))
    longer_side, factors = max(dataset.RasterXSize, dataset.RasterYSize), [2]
    while longer_side / factors[-1] > _SMALLEST_SIDE:
        factors.append(2 * factors[-1])
    method = "NEAREST" if _may_hold_classes(dataset, resampling) else "AVERAGE"
    options = {"GDAL_NUM_THREADS": str(os.cpu_count() or 1), "GDAL_TIFF_INTERNAL_MASK": "YES"}
    if access == gdal.GA_ReadOnly:
        options["COMPRESS_OVERVIEW"] = "DEFLATE"
    with ExitStack() as stack:
        for name, value in options.items():
            stack.enter_context(gdal_option(name, value))
        check_status(dataset.BuildOverviews(method, factors, gdal_progress(progress)))
        dataset.FlushCache()


def _has_overviews(target: RasterFile) -> bool:
    dataset = check_result(gdal.Open(str(target.path)))
    return bool(dataset.GetRasterBand(1).GetOverviewCount())


def _may_hold_classes(dataset: gdal.Dataset, resampling: str) -> bool:
    """Tell whether averaging could invent values that mean something else, such as other classes.

    That holds for a palette. It is assumed for whole numbers other than colours, unless the user
    has chosen a method of resampling that blends them.
    """
    band = dataset.GetRasterBand(1)
    if has_palette(dataset) or band.GetCategoryNames() or resampling == "mode":
        return True
    is_colour = band.GetColorInterpretation() in (gdal.GCI_RedBand, gdal.GCI_YCbCr_YBand)
    is_whole = "Float" not in gdal.GetDataTypeName(band.DataType)
    return resampling == "near" and is_whole and not is_colour
