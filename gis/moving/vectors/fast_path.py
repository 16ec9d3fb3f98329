"""The fast way: a whole GeoPackage layer goes to a GeoPackage by its bytes."""

from __future__ import annotations

from functools import partial
from pathlib import Path

from osgeo import gdal

from ...compat import rename_table
from ...inputs.vector_source import VectorSource
from ...log import Log
from ...messages.language import tr
from ...outputs.destination import Destination
from ...outputs.staging import Outputs
from ..geopackages.copies import copy_layer, is_self_contained
from ..geopackages.fallback import try_rewriting
from ..geopackages.sql import DatabaseError, edit_by_gdal, writing
from ..geopackages.table_rewriter import TableRewriter, register_srs
from ..mover import Mover


def can_take_fast_path(source: VectorSource, destination: Destination) -> bool:
    """Whether the file on disk is exactly what is to be moved."""
    layer = source.layer
    if layer is None or source.path is None or destination.path is None:
        return False
    provider = layer.dataProvider()
    return bool(
        source.whole
        and source.table
        and source.path.suffix.lower() == destination.path.suffix.lower() == ".gpkg"
        and layer.providerType() == "ogr"
        and not (layer.isModified() or layer.subsetString() or "geometrytype=" in layer.source())
        and layer.fields().names() == provider.fields().names()
        and not provider.transaction()
        and not destination.appends
        and _stands_alone(source.path, source.table)
    )


def _stands_alone(path: Path, table: str) -> bool:
    try:
        return is_self_contained(path, table)
    except DatabaseError:
        return False


def move_by_fast_path(
    log: Log, outputs: Outputs, source: VectorSource, mover: Mover, destination: Destination
) -> int | None:
    """Return the number of features, or None if the layer must go feature by feature after all."""

    def tell(cause: str) -> None:
        log.info(tr("The layer is moved feature by feature: {cause}.", cause=cause))

    rewrite = partial(_rewrite, log, source, mover, destination)
    count = try_rewriting(outputs, destination, rewrite, lambda: outputs.stage(destination), tell)
    if count is not None:
        layer_name = f"|layername={destination.table}" if destination.table else ""
        outputs.results[destination.name] = f"{destination.path}{layer_name}"
        outputs.load_on_completion(destination)
    return count


def _rewrite(
    log: Log, source: VectorSource, mover: Mover, destination: Destination, staged: Path
) -> int:
    table, shown_as = source.table or "", destination.label
    total = max(source.features.featureCount(), 1)
    copy_layer(source.path or Path(), table, total, staged, shown_as)
    srs_id = register_srs(staged, mover.output, shown_as)
    with writing(staged, shown_as) as database:
        database.execute("BEGIN")
        rewriter = TableRewriter(database, table, mover, srs_id, lambda n: log.progress(n / total))
        count = rewriter.move()
    if rewriter.saw_arcs:
        mover.warn_of_arcs()
    name = destination.table or (destination.path or staged).stem
    edit_by_gdal(staged, shown_as, partial(_rename, name))
    return count


def _rename(name: str, dataset: gdal.Dataset) -> None:
    layer = dataset.GetLayer(0)
    if layer.GetName() != name and layer.GetName().lower() == name.lower():
        # To SQLite, names that differ in case are taken already.
        rename_table(dataset, layer, f"{name}_")
    if layer.GetName() != name:
        rename_table(dataset, layer, name)
