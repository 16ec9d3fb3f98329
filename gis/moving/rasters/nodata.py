"""Keeps a raster's gaps from looking like data."""

from __future__ import annotations

from osgeo import gdal
from qgis.core import QgsProcessingException, QgsRasterLayer

from ...log import Log
from ...messages.language import tr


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
