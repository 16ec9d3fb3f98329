"""The fast path for one layer: copy a GeoPackage's table, and rewrite its geometries' bytes.

No feature passes through QGIS, and the table keeps its definition and its spatial index.
`layer.move_layer` takes the general path if this one does not apply or fails.
"""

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
    """Return whether the table on disk is exactly what is to be moved, into a GeoPackage.

    Parameters
    ----------
    source : VectorSource
        The input layer.
    destination : Destination
        Where the user wants the output.

    Returns
    -------
    bool
        False for other formats, selections, filters, unsaved edits, joined fields and appending,
        and for a table that depends on others.
    """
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
        and _is_self_contained(source.path, source.table)
    )


def _is_self_contained(path: Path, table: str) -> bool:
    """Return whether a table can be copied alone. It cannot if SQLite fails to read it."""
    try:
        return is_self_contained(path, table)
    except DatabaseError:
        return False


def move_by_fast_path(
    log: Log, outputs: Outputs, source: VectorSource, mover: Mover, destination: Destination
) -> int | None:
    """Move a layer for which `can_take_fast_path` holds.

    Parameters
    ----------
    log : Log
        Receives the messages.
    outputs : Outputs
        Stages the run's outputs until it has succeeded.
    source : VectorSource
        The input layer.
    mover : Mover
        Moves the coordinates.
    destination : Destination
        Where the user wants the output.

    Returns
    -------
    int or None
        The number of features, or None if the layer must take the general path after all.
    """

    def report_obstacle(cause: str) -> None:
        log.info(tr("The layer is moved feature by feature: {cause}.", cause=cause))

    rewrite = partial(_rewrite, log, source, mover, destination)
    count = try_rewriting(
        outputs, destination, rewrite, lambda: outputs.stage(destination), report_obstacle
    )
    if count is not None:
        layer_name = f"|layername={destination.table}" if destination.table else ""
        outputs.results[destination.name] = f"{destination.path}{layer_name}"
        outputs.load_on_completion(destination)
    return count


def _rewrite(
    log: Log, source: VectorSource, mover: Mover, destination: Destination, staged: Path
) -> int:
    """Write the moved layer to `staged`, and return the number of features."""
    table, shown_as = source.table or "", destination.label
    total = max(source.features.featureCount(), 1)
    copy_layer(source.path or Path(), table, total, staged, shown_as)
    srs_id = register_srs(staged, mover.output, shown_as)
    with writing(staged, shown_as) as database:
        database.execute("BEGIN")
        rewriter = TableRewriter(database, table, mover, srs_id, lambda n: log.progress(n / total))
        count = rewriter.move()
    if rewriter.saw_arcs:
        mover.warn_of_approximate_arcs()
    name = destination.table or (destination.path or staged).stem
    edit_by_gdal(staged, shown_as, partial(_rename, name))
    return count


def _rename(name: str, dataset: gdal.Dataset) -> None:
    """Give the GeoPackage's only layer the name `name`."""
    layer = dataset.GetLayer(0)
    if layer.GetName() != name and layer.GetName().lower() == name.lower():
        # SQLite refuses a new name that differs only in case, so rename in two steps.
        rename_table(dataset, layer, f"{name}_")
    if layer.GetName() != name:
        rename_table(dataset, layer, name)
