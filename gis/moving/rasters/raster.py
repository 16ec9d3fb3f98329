"""Moves a raster: by its georeferencing alone where that can be done, or else by resampling."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from osgeo import gdal
from qgis.core import (
    QgsProcessingException,
    QgsProviderRegistry,
    QgsRasterFileWriter,
    QgsRasterLayer,
)

from ...gdal_calls import checked, gdal_errors
from ...log import Log
from ...outputs.destination import Destination
from ...outputs.staging import Outputs
from ...wording.failures import write_failure
from ...wording.language import tr
from ..mover import Mover
from ..settings import MoveSettings
from .grid import Grid
from .heights import middle_height, with_moved_heights
from .nodata import corner_options, with_layers_nodata

# In pixels: what a format may lose of the georeferencing, and an error worth a warning.
_FORMAT_LOSS, _VISIBLE = 1e-3, 0.25
RESAMPLING = ("near", "bilinear", "cubic", "cubicspline", "lanczos", "average", "mode")
# Given as both CRSs, it keeps GDAL from reprojecting.
_PLANE = 'LOCAL_CS["plane",UNIT["metre",1]]'
_TIFF = ["COMPRESS=DEFLATE", "BIGTIFF=IF_SAFER", "TILED=YES"]


@dataclass(frozen=True)
class RasterSettings:
    """`heights`: the band holds heights. `resampling` is one of RESAMPLING."""

    move: MoveSettings
    heights: bool
    north_up: bool
    resampling: str


def _files_of(source: str) -> list[str]:
    with gdal_errors():
        return checked(gdal.Open(source)).GetFileList() or []
    return []


def move_raster(
    log: Log,
    outputs: Outputs,
    layer: QgsRasterLayer | None,
    settings: RasterSettings,
    destination: Destination,
) -> None:
    if layer is None or layer.providerType() != "gdal":
        message = tr("The input is not a raster that GDAL reads. Save it as a GeoTIFF first.")
        raise QgsProcessingException(message)
    parts = QgsProviderRegistry.instance().decodeUri("gdal", layer.source())
    for file in [parts.get("path") or layer.source(), *_files_of(layer.source())]:
        outputs.protect(file)
    mover = Mover(log, settings.move, layer.name(), layer.crs(), layer.extent())
    path = destination.path or Path()
    old = map(Path, _files_of(str(path)) if path.is_file() else [])
    staged = outputs.stage(destination, [f for f in old if f.with_suffix(path.suffix) == path])
    driver = QgsRasterFileWriter.driverForExtension(staged.suffix)
    if driver in ("", "VRT"):
        message = tr(
            "The format “{suffix}” cannot hold this raster. Choose .tif.", suffix=staged.suffix
        )
        raise QgsProcessingException(message)
    if driver in ("JPEG", "WEBP", "JP2OpenJPEG", "GPKG"):
        log.warn(
            tr(
                "The format “{suffix}” may change pixel values. A .tif keeps them.",
                suffix=staged.suffix,
            )
        )
    expected = None
    with gdal_errors() as failures:
        expected = _write(log, layer, settings, mover, outputs.scratch(), driver, staged)
    log.checkpoint()
    if failures or expected is None:
        raise write_failure(destination.label, outputs.public(" ".join(failures[:1])))
    written = Grid.of(gdal.Open(str(staged)))
    misplaced = np.abs(written.outline() - expected.outline()).max()
    if not misplaced < _FORMAT_LOSS * np.abs(expected.placement[:, 1:]).max():
        message = tr(
            "The format “{suffix}” cannot hold this georeferencing. Choose .tif, or switch on "
            "“North up”.",
            suffix=staged.suffix,
        )
        raise QgsProcessingException(message)
    outputs.results[destination.name] = destination.text
    outputs.load_on_completion(destination)


def _write(
    log: Log,
    layer: QgsRasterLayer,
    settings: RasterSettings,
    mover: Mover,
    scratch: Path,
    driver: str,
    staged: Path,
) -> Grid:
    dataset = original = checked(gdal.Open(layer.source()))
    if dataset.GetGeoTransform(can_return_null=True) is None and (
        dataset.GetGCPCount() or dataset.GetMetadata("RPC")
    ):
        message = tr(
            "The raster is placed by ground control points. Warp it to a regular grid first."
        )
        raise QgsProcessingException(message)
    grid, level = Grid.of(dataset), mover.heights.level
    dataset = with_layers_nodata(log, original, layer, settings.heights)
    if settings.heights and mover.transformation.dimension == 2:
        log.warn(tr("The transformation is 2D, so the heights stay as they are."))
    elif settings.heights:
        level = middle_height(log, dataset, grid, mover)
        dataset = with_moved_heights(log, dataset, grid, mover, scratch / "heights.tif")
        corners = grid.outline(level)
        mover.heights.tell(corners, mover(corners), np.zeros(len(corners), dtype=bool))
    elif mover.transformation.dimension == 3:
        mover.heights.tell_of_level()
        log.info(tr("The raster's values stay. If they are heights, switch on HEIGHTS."))

    # A virtual copy takes the new georeferencing and leaves the file alone.
    virtual = moved = checked(gdal.GetDriverByName("VRT").CreateCopy("", dataset))
    if mover.affine is not None:
        spatial = mover.affine.in_3d()
        result = grid.moved(spatial.matrix, spatial.translation, level * mover.heights.factor_in)
        virtual.SetGeoTransform(result.geotransform)
    if mover.affine is None or settings.north_up:
        result = grid.north_up(mover, level)
        options = _resampling(log, virtual, result, settings.resampling)
        if mover.affine is None:
            _geolocate(
                log,
                virtual,
                grid.nodes(mover, level, np.abs(np.diag(result.placement[:, 1:]))),
                scratch,
            )
            options.append("-geoloc")
        virtual.SetProjection(_PLANE)
        moved = checked(
            gdal.Warp(
                str(scratch / "warped.tif"),
                virtual,
                options=options,
                callback=_progress(log, 0, 0.7),
            )
        )
        moved.SetGeoTransform(result.geotransform)
    moved.SetProjection("" if mover.output is None else mover.output.wkt)
    creation = _TIFF if driver == "GTiff" else []
    if driver == "GTiff" and mover.output is not None and mover.output.authid is None:
        creation = [*creation, "GEOTIFF_VERSION=1.1"]
    report = _progress(log, 0.0 if moved is virtual else 0.7, 1)
    checked(
        gdal.GetDriverByName(driver).CreateCopy(str(staged), moved, 1, creation, report)
    ).FlushCache()
    return result


def _progress(log: Log, start: float, end: float) -> Any:
    def report(share: float, *_: object) -> bool:
        log.feedback.setProgress(100 * (start + share * (end - start)))
        return not log.feedback.isCanceled()

    return report


def _resampling(log: Log, dataset: gdal.Dataset, grid: Grid, method: str) -> list[str]:
    """The arguments of gdalwarp."""
    first = dataset.GetRasterBand(1)
    if first.GetColorTable() is not None and method not in ("near", "mode"):
        log.warn(tr("The raster has a palette, so it is resampled by nearest neighbour."))
        method = "near"
    (left, width, _), (top, _, height) = grid.placement.tolist()
    bounds = (left, top + height * grid.height, left + width * grid.width, top)
    return [
        *("-of", "GTiff", "-co", _TIFF[1], "-co", _TIFF[2], "-s_srs", _PLANE, "-t_srs", _PLANE),
        *("-te", *map(repr, bounds), "-ts", str(grid.width), str(grid.height)),
        *("-r", method, "-et", "0.01"),
        # No detail is lost, but GDAL takes a turn for shrinking, and blurs and shifts the pixels.
        *("-wo", "XSCALE=1", "-wo", "YSCALE=1"),
        *corner_options(log, dataset),
    ]


def _geolocate(
    log: Log, dataset: gdal.Dataset, sampled: tuple[Any, int, float], scratch: Path
) -> None:
    """Tells GDAL where the nodes of a coarse grid have gone."""
    nodes, step, error = sampled
    if error > _VISIBLE:
        log.warn(
            tr(
                "Near control points the raster is placed to within {pixels} pixels.",
                pixels=f"{error:.2g}",
            )
        )
    path, (rows, columns, _) = str(scratch / "nodes.tif"), nodes.shape
    file = checked(gdal.GetDriverByName("GTiff").Create(path, columns, rows, 2, gdal.GDT_Float64))
    file.WriteRaster(0, 0, columns, rows, np.moveaxis(nodes, -1, 0).tobytes())
    file.FlushCache()
    description = {"X_DATASET": path, "X_BAND": 1, "Y_DATASET": path, "Y_BAND": 2, "SRS": _PLANE}
    for axis in ("PIXEL", "LINE"):
        description |= {f"{axis}_OFFSET": -step, f"{axis}_STEP": step}
    dataset.SetMetadata({key: str(value) for key, value in description.items()}, "GEOLOCATION")
