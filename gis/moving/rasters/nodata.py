"""Carries the no-data value that is set in a layer's properties into the output file."""

from __future__ import annotations

from osgeo import gdal
from qgis.core import QgsProcessingException, QgsRasterLayer

from ...log import Log
from ...messages.language import tr


def with_layers_nodata(
    log: Log, dataset: gdal.Dataset, layer: QgsRasterLayer, heights: bool
) -> gdal.Dataset:
    """Apply the additional no-data value that the user has set in QGIS, if there is one.

    Parameters
    ----------
    log : Log
        Receives the messages.
    dataset : gdal.Dataset
        The raster.
    layer : QgsRasterLayer
        The same raster as a layer.
    heights : bool
        Whether the values will be transformed. Several no-data values in a band are then an error
        instead of a warning, because they would turn into heights.

    Returns
    -------
    gdal.Dataset
        A virtual copy with that value, or `dataset` itself if none is set.
    """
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
