"""Counts the features of a written output, because QGIS and GDAL can drop some silently."""

from __future__ import annotations

from pathlib import Path

from osgeo import gdal

from ..gdal_calls import ignored_gdal_errors
from ..messages.language import tr
from ..messages.write_errors import write_failure


def require_count(label: object, found: int, count: int, *, kind: str = "") -> None:
    """Require that all features have arrived in an output.

    Parameters
    ----------
    label : object
        What a message calls the output.
    found : int
        How many features it holds. A negative number means that it cannot be read.
    count : int
        How many were written.
    kind : str
        The cause in English, which chooses the remedy in the message.

    Raises
    ------
    WriteError
        If the numbers differ.
    """
    if found != count:
        cause = tr("{found} of {count} features arrived", found=max(found, 0), count=count)
        raise write_failure(label, cause, kind)


def feature_count(path: Path) -> int:
    """Count the features in all layers of a vector file.

    Parameters
    ----------
    path : Path
        The file.

    Returns
    -------
    int
        The number of features, or −1 if the file cannot be read.
    """
    count = -1
    with ignored_gdal_errors() as failures:
        dataset = gdal.OpenEx(str(path), gdal.OF_VECTOR)
        if dataset is not None:
            layers = [dataset.GetLayer(index) for index in range(dataset.GetLayerCount())]
            # QGIS stores styles in a table after the layers.
            layers[1:] = [layer for layer in layers[1:] if layer.GetName() != "layer_styles"]
            count = sum(layer.GetFeatureCount() for layer in layers)
    return -1 if failures else count
