"""Whether all features have arrived."""

from __future__ import annotations

from pathlib import Path

from osgeo import gdal

from ..gdal_calls import ignored_gdal_errors
from ..messages.language import tr
from ..messages.write_errors import write_failure


def require_count(place: object, found: int, count: int, *, kind: str = "") -> None:
    """Fail unless `found` is `count`. `kind` chooses the remedy, as in `write_failure`."""
    if found != count:
        cause = tr("{found} of {count} features arrived", found=max(found, 0), count=count)
        raise write_failure(place, cause, kind)


def feature_count(path: Path) -> int:
    """Count the features of a file's layers, or give −1 if it cannot be read."""
    count = -1
    with ignored_gdal_errors() as failures:
        dataset = gdal.OpenEx(str(path), gdal.OF_VECTOR)
        if dataset is not None:
            layers = [dataset.GetLayer(index) for index in range(dataset.GetLayerCount())]
            # QGIS stores styles in a table after the layers.
            layers[1:] = [layer for layer in layers[1:] if layer.GetName() != "layer_styles"]
            count = sum(layer.GetFeatureCount() for layer in layers)
    return -1 if failures else count
