"""Moves a raster, by changing only its georeferencing if possible, and otherwise by resampling.

Resampling is needed if the move is not one matrix, or if the user wants a north-up output and the
moved raster is rotated.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np
from osgeo import gdal
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsProcessingException,
    QgsProviderRegistry,
    QgsRasterLayer,
    QgsRectangle,
)

from ...compat import epoch_of_reference, stores_epochs
from ...crs.epochs import stated_epoch
from ...crs.systems import qgis_crs
from ...crs.vertical_in_files import with_files_vertical
from ...gdal_calls import GdalError, check_result, gdal_errors, gdal_progress, write_errors
from ...inputs.entered_text import EnteredText
from ...inputs.rasters import open_raster, raster_files
from ...log import Log
from ...messages.language import tr
from ...messages.write_errors import WriteError, system_failure, write_failure
from ...outputs.destination import Destination
from ...outputs.staging import Outputs
from ..epochs import report_unstored_epoch
from ..move_settings import MoveSettings
from ..mover import Mover
from . import corners
from .alpha_view import is_view, needs_view, view_of, write_view
from .appearance import load_with_input_style
from .block_cache import cache_size_for, limited_cache
from .cloud_optimised import keep_cloud_layout
from .grid import PixelGrid
from .height_models import middle_height, with_moved_heights
from .nodata import with_layers_nodata
from .output_grid import footprint_of, placed_grid
from .overviews import Overviews, add_overviews
from .pixel_copy import can_copy, copy_pixels, georeference_copy
from .raster_file import RasterFile, assign_crs, world_file_of, write_world_file
from .resampling import resample_raster
from .scans import has_control_points, has_geotransform, replaces_registration, scan_grid

# The georeferencing that is read back from the output may be off by this many pixels.
_GEOREFERENCING_TOLERANCE = 1e-3
# Resampling gets this share of the progress of writing, and encoding gets the rest.
_RESAMPLING_PROGRESS = 0.5
# Overviews get this share at the end, if there are any.
_OVERVIEW_PROGRESS = 0.25


@dataclass(frozen=True)
class RasterSettings:
    """How to move a raster.

    Attributes
    ----------
    move : MoveSettings
        The transformation, and how to apply it.
    heights : bool
        Whether the band holds heights, which are transformed too.
    north_up : bool
        Whether to resample to a grid along the axes.
    resampling : str
        The method of resampling, one of `RESAMPLING`.
    ignore_georeferencing : bool
        Whether to take the raster as a bare scan, with x = column and y = −row.
    world_file : bool
        Whether to write a world file too.
    options : EnteredText
        GDAL's creation options, separated by vertical bars.
    overviews : Overviews
        When the output gets overviews.
    """

    move: MoveSettings
    heights: bool
    north_up: bool
    resampling: str
    ignore_georeferencing: bool = False
    world_file: bool = False
    options: EnteredText = field(default_factory=EnteredText)
    overviews: Overviews = Overviews.AUTOMATIC


def move_raster(
    log: Log,
    outputs: Outputs,
    layer: QgsRasterLayer | None,
    settings: RasterSettings,
    destination: Destination,
) -> None:
    """Move a raster into a new file, and check that the file holds the new georeferencing.

    Parameters
    ----------
    log : Log
        Receives the messages.
    outputs : Outputs
        Stages the run's outputs until it has succeeded.
    layer : QgsRasterLayer or None
        The input, which must be a raster that GDAL reads.
    settings : RasterSettings
        The transformation, and how to apply it.
    destination : Destination
        Where the user wants the output.

    Raises
    ------
    QgsProcessingException
        If the input or the output's format is unsuitable, or if writing fails.
    """
    if layer is None or layer.providerType() != "gdal":
        message = tr("The input is not a raster that GDAL reads. Save it as a GeoTIFF first.")
        raise QgsProcessingException(message)
    parts = QgsProviderRegistry.instance().decodeUri("gdal", layer.source())
    for file in [parts.get("path") or layer.source(), *raster_files(layer.source())]:
        outputs.protect(file)
    path = destination.path or Path()
    # The side files of an older output are replaced with it, since they would override the new one.
    old = [*map(Path, raster_files(str(path))), world_file_of(path)] if path.is_file() else []
    old = [file for file in old if file.with_suffix(path.suffix) == path]
    staged = outputs.stage(destination, [*old, *filter(is_view, [view_of(path)])], raster=True)
    target = RasterFile.of(staged, settings.options)
    try:
        with gdal_errors(), limited_cache(cache_size_for(layer)):
            large = settings.overviews.wanted_for(layer.width(), layer.height())
            written_share = 1 - _OVERVIEW_PROGRESS if large else 1
            writing = _part_of(log.progress, 0, written_share)
            expected = _write(log, layer, settings, outputs.scratch(), target, writing)
            if settings.overviews.wanted_for(expected.width, expected.height):
                add_overviews(target, settings.resampling, _part_of(log.progress, written_share, 1))
            keep_cloud_layout(log, layer.source(), target, outputs.scratch())
            if settings.world_file:
                write_world_file(staged, expected)
            if expected.is_rotated and needs_view(staged):
                write_view(log, staged, path)
            written = PixelGrid.of(check_result(gdal.Open(str(staged))))
    except OSError as error:
        raise system_failure(destination.label, error) from None
    except GdalError as error:
        # GDAL reports a cancelled run as a failure too.
        log.checkpoint()
        raise write_failure(destination.label, outputs.with_final_paths(str(error))) from None
    log.checkpoint()
    misplaced = np.abs(written.outline() - expected.outline()).max()
    if not misplaced < _GEOREFERENCING_TOLERANCE * np.abs(expected.placement[:, 1:]).max():
        message = tr(
            "The format “{suffix}” cannot hold this georeferencing. Choose .tif, or switch on "
            "“North up”.",
            suffix=staged.suffix,
        )
        raise WriteError(message)
    outputs.results[destination.name] = destination.text
    load_with_input_style(outputs, destination, layer, same_values=not settings.heights)


def _crs_of(layer: QgsRasterLayer, dataset: gdal.Dataset) -> QgsCoordinateReferenceSystem:
    """Return a raster's CRS with the file's coordinate epoch, which QGIS may not have read."""
    crs, epoch = (
        QgsCoordinateReferenceSystem(layer.crs()),
        epoch_of_reference(dataset.GetSpatialRef()),
    )
    if epoch and not stated_epoch(crs) and crs == layer.dataProvider().crs():
        crs.setCoordinateEpoch(epoch)
    return crs


def _grid_and_mover(
    log: Log, layer: QgsRasterLayer, dataset: gdal.Dataset, settings: RasterSettings
) -> tuple[PixelGrid, Mover]:
    """Return the grid of the input's pixels, and the mover for its coordinates."""
    grid, move = PixelGrid.of(dataset), settings.move
    crs = with_files_vertical(_crs_of(layer, dataset), dataset.GetProjection())
    is_placed = has_geotransform(dataset)
    is_scan = not is_placed or replaces_registration(dataset, move.applied)
    if settings.ignore_georeferencing or is_scan:
        grid = scan_grid(log, dataset, move.applied, settings.ignore_georeferencing)
        if settings.ignore_georeferencing or is_placed or has_control_points(dataset):
            crs = None
    outline = grid.outline()[:, :2]
    extent = QgsRectangle(*outline.min(axis=0), *outline.max(axis=0))
    mover = Mover(log, move, layer.name(), crs, extent)
    mover.heights.refuse_geocentric_data()
    if not stores_epochs():
        report_unstored_epoch(log, qgis_crs(crs), mover.output)
    return grid, mover


def _write(
    log: Log,
    layer: QgsRasterLayer,
    settings: RasterSettings,
    scratch: Path,
    target: RasterFile,
    progress: Callable[[float], None],
) -> PixelGrid:
    """Write the moved raster to `target`, and return the grid that the file should have."""
    original = open_raster(layer.source())
    grid, mover = _grid_and_mover(log, layer, original, settings)
    level = mover.heights.level
    dataset = with_layers_nodata(log, original, layer, settings.heights)
    is_curved = mover.affine is None and not mover.keeps_plan
    resample = is_curved or (settings.north_up and not placed_grid(grid, mover, level).is_north_up)
    copies = can_copy(original, target.driver) and not (resample or target.options)
    if settings.heights and mover.dimension == 2 and not mover.heights.converts_z:
        log.warn(tr("The transformation is 2D, so the heights stay as they are."))
    elif settings.heights:
        copies, level = False, middle_height(log, dataset, grid, mover)
        dataset = with_moved_heights(log, dataset, grid, mover, scratch / "heights.tif")
        outline = grid.outline(level)
        moved_outline = mover.where_possible(outline)
        mover.heights.report(outline, moved_outline, np.isnan(moved_outline[:, 0]))
    elif mover.dimension == 3 or mover.heights.changes_surface:
        mover.heights.report_assumed_height()
        log.info(
            tr(
                "The raster's values are unchanged. If they are heights, switch on "
                "{control.raster_heights}."
            )
        )

    footprint = footprint_of(log, grid, mover, level) if resample else None

    # A virtual copy takes the new georeferencing and leaves the file alone.
    virtual = check_result(gdal.GetDriverByName("VRT").CreateCopy("", dataset))
    virtual.SetGCPs([], "")
    virtual.SetMetadata({}, "RPC")
    result = placed_grid(grid, mover, level)
    virtual.SetGeoTransform(result.geotransform)
    moved = virtual
    # Resampling marks the empty corners itself, except in a raster with a palette.
    has_corners = result.is_rotated or is_curved
    if has_corners and (corners.has_palette(virtual) or not resample):
        moved = _with_clear_corners(log, original, virtual, target, copies)
    if copies and moved is virtual and copy_pixels(log, original, target.driver, target.path):
        nodata = [band.GetNoDataValue() for band in corners.bands_of(virtual)]
        georeference_copy(target.path, target.driver, result, mover.output, nodata)
        return result
    if footprint is not None:
        # A mirror alone only reverses the order of the pixels, so each keeps its value.
        method = settings.resampling if has_corners else "near"
        masked = moved.GetRasterBand(1).GetMaskFlags() == gdal.GMF_PER_DATASET
        marking = corners.corner_options(log, moved) if has_corners or masked else []
        output = target.as_tiled_file(moved, mover.output)
        resampling = _part_of(progress, 0, 1 if output else _RESAMPLING_PROGRESS)
        moved = resample_raster(log, moved, footprint, method, marking, scratch, output, resampling)
        result = PixelGrid.of(moved)
        if output is not None:
            assign_crs(moved, mover.output)
            # Closing the file writes its empty tiles, and only GDAL's error handler sees a failure.
            with write_errors(target.path):
                moved.FlushCache()
                del moved
            return result
    assign_crs(moved, mover.output)
    done = _RESAMPLING_PROGRESS if resample else 0
    target.encode(log, moved, mover.output, gdal_progress(_part_of(progress, done, 1)))
    return result


def _with_clear_corners(
    log: Log, original: gdal.Dataset, virtual: gdal.Dataset, target: RasterFile, copies: bool
) -> gdal.Dataset:
    """Make the corners of a rotated raster transparent.

    Return `virtual` itself, perhaps with a new no-data value, unless its bands have to change.
    `copies` is whether the compressed pixels would otherwise be kept.
    """
    if corners.marks_gaps(virtual):
        return virtual
    palette = virtual.GetRasterBand(1).GetColorTable()
    # A lossy encoder may give a pixel any value.
    exact = copies or not target.lossy or palette is not None
    if exact and (spare := corners.spare_value(log, virtual)) is not None:
        if palette is not None and target.driver != "GTiff" and spare >= palette.GetCount():
            longer = palette.Clone()
            longer.SetColorEntry(int(spare), (0, 0, 0, 0))
            virtual.GetRasterBand(1).SetColorTable(longer)
        corners.set_nodata(virtual, spare)
        return virtual
    if palette is not None:
        return corners.with_room_in_palette(log, virtual, target.driver)
    if corners.qgis_clears_corners():
        return virtual
    keeps_jpeg = copies and "JPEG" in (
        original.GetMetadataItem("COMPRESSION", "IMAGE_STRUCTURE") or original.GetDriver().ShortName
    )
    if corners.is_image(virtual):
        if target.driver not in ("GTiff", "PNG") or target.lossy or keeps_jpeg:
            return virtual  # `alpha_view` adds the alpha band in a separate file.
        log.info(tr("An alpha band is added, so that QGIS draws no black corners."))
        return corners.with_alpha(virtual)
    corners.warn_of_black_corners(log)
    return virtual


def _part_of(
    progress: Callable[[float], None], start: float, end: float
) -> Callable[[float], None]:
    """Return a function that reports a part's progress as the shares from `start` to `end`."""
    return lambda share: progress(start + share * (end - start))
