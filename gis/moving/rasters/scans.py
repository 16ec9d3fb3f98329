"""Which coordinates a raster's pixels have, if it is a bare scan."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
from osgeo import gdal
from qgis.core import QgsProcessingException

from ....core import Record
from ...log import Log
from ...messages.language import tr
from .grid import SCAN_GEOTRANSFORM, PixelGrid

# A control point may lie off the image by this share of its size, as a cropped corner mark does.
_MARGIN = 0.05


def has_geotransform(dataset: gdal.Dataset) -> bool:
    return dataset.GetGeoTransform(can_return_null=True) is not None


def has_control_points(dataset: gdal.Dataset) -> bool:
    return bool(dataset.GetGCPCount() or dataset.GetMetadata("RPC"))


def scan_grid(log: Log, dataset: gdal.Dataset, record: Record, asked: bool) -> PixelGrid:
    """With its rows counted as in the control points of `record`, which starts from the scan.

    `asked`: the user has said that the raster is bare pixels.
    """
    shown = replace(PixelGrid.of(dataset), placement=np.reshape(SCAN_GEOTRANSFORM, (2, 3)))
    size, points = np.array([shown.width, shown.height]), np.empty((0, 2))
    if record.points is not None and not record.geocentric:
        points = record.points.used.source[:, :2]

    def on_image(sign: int) -> bool:
        return bool(len(points) and np.abs(points * (1, sign) / size - 0.5).max() <= 0.5 + _MARGIN)

    if has_control_points(dataset) and not asked:
        if not (on_image(-1) or on_image(1)):
            message = tr(
                "The raster is placed by ground control points, and the transformation was not "
                "fitted to its pixels. Warp it to a regular grid first, or take it as bare pixels "
                "({control.ignore_georeferencing})."
            )
            raise QgsProcessingException(message)
        log.info(tr("The transformation replaces the raster's own control points."))
    if on_image(-1) or not len(points):
        return shown
    if not on_image(1):
        log.warn(
            tr(
                "Some control points lie off the image, which is taken as x = column, y = −row. "
                "Check that they were measured on this image, at this resolution."
            )
        )
        return shown
    # Paper is never mirrored, so a mirror in the matrix is that of rows counted downwards.
    if np.linalg.det(record.transformation.matrix[:2, :2]) < 0:
        log.warn(
            tr(
                "The control points all lie above the image, and the transformation mirrors. So "
                "their rows are taken as counted downwards from the top edge: y = row."
            )
        )
        return replace(shown, placement=np.array([[0.0, 1, 0], [0, 0, 1]]))
    log.warn(
        tr(
            "The control points all lie above the image, and the transformation does not mirror. "
            "So their rows are taken as counted upwards from the bottom edge. If they count "
            "downwards, the result is wrong: fit again with “Mirrored” ({control.mirror})."
        )
    )
    return replace(shown, placement=np.array([[0.0, 1, 0], [shown.height, 0, -1]]))
