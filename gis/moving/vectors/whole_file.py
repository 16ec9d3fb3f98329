"""The fast way: GDAL copies a GeoPackage layer to a GeoPackage and moves it on the way."""

from __future__ import annotations

from pathlib import Path

import numpy as np
from osgeo import gdal, osr
from qgis.core import QgsSqliteUtils

from ....core.formats.exports import affine_step
from ....core.formats.wkb import Vertices
from ...gdal_calls import gdal_errors, gdal_option
from ...inputs.sources import Source
from ...log import Log
from ...outputs.counting import feature_count
from ...outputs.destination import Destination
from ...outputs.file_formats import UNDEFINED_CARTESIAN
from ...outputs.staging import Outputs
from ...wording.language import tr
from ..mover import Mover
from .ogr_geometry import wkb_of

_RELATIVE_ROUNDING, _ROUNDING = 1e-13, 1e-7


def applies(source: Source, mover: Mover, destination: Destination) -> bool:
    """Whether the file on disk is exactly what is to be moved, and only a matrix moves it."""
    layer = source.layer
    if layer is None or source.path is None or destination.path is None:
        return False
    definition, provider = destination.definition, layer.dataProvider()
    return bool(
        mover.affine is not None
        and mover.heights.plain
        and (mover.output is None or mover.output.facts.kind == "projected")
        and source.whole
        and source.table
        and source.path.suffix.lower() == destination.path.suffix.lower() == ".gpkg"
        and layer.providerType() == "ogr"
        and not (layer.isModified() or layer.subsetString() or "geometrytype=" in layer.source())
        and layer.fields().names() == provider.fields().names()
        and not provider.transaction()
        and not (definition is not None and definition.useRemapping())
        and not _has_empty_geometries(source.path, source.table)
    )


def _has_empty_geometries(path: Path, table: str) -> bool:
    """GDAL fails on an empty point, and strips the Z of an empty line."""
    with gdal_errors():
        dataset = gdal.OpenEx(str(path), gdal.OF_VECTOR)
        if dataset is not None:
            layer = dataset.GetLayerByName(table)
            column = QgsSqliteUtils.quotedIdentifier(layer.GetGeometryColumn())
            layer.SetAttributeFilter(f"ST_IsEmpty({column}) = 1")
            return layer.GetNextFeature() is not None
    return True


def copy_moved(
    log: Log, outputs: Outputs, source: Source, mover: Mover, destination: Destination
) -> int | None:
    """The number of features; None, with nothing written, if GDAL did not get them all right."""
    staged = outputs.stage(destination)
    crs = UNDEFINED_CARTESIAN if mover.output is None else mover.output.wkt
    reference = osr.SpatialReference()
    reference.SetFromUserInput(crs)
    reference.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    pipeline = f"+proj=pipeline +step {affine_step(mover.transformation)}"
    # GDAL takes the pipeline's result to be in the CRS's official order.
    if list(reference.GetDataAxisToSRSAxisMapping())[:2] == [2, 1]:
        pipeline += " +step +proj=axisswap +order=2,1"

    shown = 0.0

    def progress(share: float, *_: object) -> bool:
        """GDAL calls it for every feature."""
        nonlocal shown
        if share < shown + 0.001:
            return True
        shown = share
        log.feedback.setProgress(100 * share)
        return not log.feedback.isCanceled()

    # GDAL's Arrow batches would turn local times into UTC.
    count = -1
    with gdal_errors() as failures, gdal_option("OGR2OGR_USE_ARROW_API", "NO"):
        dataset = gdal.OpenEx(str(source.path), gdal.OF_VECTOR)
        if dataset is not None:
            options = ["-f", "GPKG", "-s_srs", UNDEFINED_CARTESIAN, "-t_srs", crs, "-ct", pipeline]
            options += ["-nln", destination.table or staged.stem, "-gt", "unlimited"]
            gdal.VectorTranslate(
                str(staged), dataset, options=options, layers=[source.table], callback=progress
            )
            count = dataset.GetLayerByName(source.table).GetFeatureCount()
    log.checkpoint()
    if failures or feature_count(staged) != count or not _placed_right(source, staged, mover):
        outputs.unstage()
        return None
    log.info(tr("The whole file was copied and moved by GDAL."))
    layer_name = f"|layername={destination.table}" if destination.table else ""
    outputs.results[destination.name] = f"{destination.path}{layer_name}"
    outputs.load_on_completion(destination)
    return count


def _placed_right(source: Source, staged: Path, mover: Mover) -> bool:
    before, after = _first_vertices(source.path, source.table), _first_vertices(staged, None)
    return np.allclose(
        mover.move(before)[:, :2], after.points[:, :2], _RELATIVE_ROUNDING, _ROUNDING
    )


def _first_vertices(path: Path | None, table: str | None) -> Vertices:
    dataset = gdal.OpenEx(str(path), gdal.OF_VECTOR)
    for feature in dataset.GetLayerByName(table) if table else dataset.GetLayer(0):
        geometry = feature.GetGeometryRef()
        if geometry is not None and not geometry.IsEmpty():
            return Vertices([wkb_of(geometry)])
    return Vertices([])
