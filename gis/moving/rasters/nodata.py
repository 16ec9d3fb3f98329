"""Keeps a raster's gaps from looking like data."""

from __future__ import annotations

from osgeo import gdal
from qgis.core import QgsProcessingException, QgsRasterLayer

from ...log import Log
from ...wording.language import tr

_SPARE = {
    gdal.GDT_Int16: -(2**15),
    gdal.GDT_UInt16: 2**16 - 1,
    gdal.GDT_Int32: -(2**31),
    gdal.GDT_UInt32: 2**32 - 1,
}


def with_layers_nodata(
    log: Log, dataset: gdal.Dataset, layer: QgsRasterLayer, heights: bool
) -> gdal.Dataset:
    """With the no-data value that the user has set in the layer's properties, if any."""
    bands = range(1, dataset.RasterCount + 1)
    ranges = {band: layer.dataProvider().userNoDataValues(band) for band in bands}
    if not any(ranges.values()):
        return dataset
    virtual = gdal.GetDriverByName("VRT").CreateCopy("", dataset)
    for band, own in ranges.items():
        values = {end for span in own for end in (span.min(), span.max())}
        values |= {dataset.GetRasterBand(band).GetNoDataValue()} - {None}
        if len(values) == 1:
            virtual.GetRasterBand(band).SetNoDataValue(values.pop())
        elif own:
            message = tr(
                "“{layer}” has several no-data values, and a file holds one. Merge them in the "
                "raster calculator, or clear the layer's additional one.",
                layer=layer.name(),
            )
            if heights:
                raise QgsProcessingException(message)
            log.warn(message)
    return virtual


def corner_options(log: Log, dataset: gdal.Dataset) -> list[str]:
    """How gdalwarp is to mark the corners that the raster does not cover."""
    bands = [dataset.GetRasterBand(band + 1) for band in range(dataset.RasterCount)]
    alpha = bands[-1].GetColorInterpretation() == gdal.GCI_AlphaBand
    if bands[0].GetNoDataValue() is not None or alpha:
        return []
    if bands[0].DataType in (gdal.GDT_Float32, gdal.GDT_Float64):
        return ["-dstnodata", "nan"]
    spare = _SPARE.get(bands[0].DataType)
    if spare is not None and all(spare not in band.ComputeRasterMinMax(False) for band in bands):
        return ["-dstnodata", str(spare)]
    log.warn(
        tr(
            "The raster has no no-data value, so the empty corners are 0 and marked by an added "
            "alpha band. Statistics count them."
        )
    )
    return ["-dstalpha"]
