"""Writes the features of the general path, and keeps what QGIS's writer would lose.

It combines three helpers: `FormatAdapter` converts what the output's format cannot hold, `Patches`
adds values that QGIS cannot write, and `TableDefinition` restores a table's constraints.
"""

from __future__ import annotations

from collections.abc import Iterable

from osgeo import gdal
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsDataSourceUri,
    QgsFeature,
    QgsFeatureRequest,
    QgsFields,
    QgsWkbTypes,
)

from ...compat import NO_GEOMETRY, WkbType, nested_fields
from ...gdal_calls import gdal_option
from ...inputs.vector_source import VectorSource
from ...log import Log
from ...messages.language import tr
from ...outputs.batches import short_batches
from ...outputs.destination import Destination
from ...outputs.file_formats import GeoPackageTable
from ...outputs.sinks import Sink, are_valid_keys
from ...outputs.staging import Outputs
from ..geopackages.copies import page_size_pragma
from ..geopackages.table_rewriter import move_new_table
from ..mover import Mover
from .faithful_source import FaithfulSource, GeometryTypes
from .formats import FormatAdapter, is_faceted, require_simple
from .patches import Patches
from .table_definition import TableDefinition

# Writing takes about this share of the time, if the table is moved afterwards.
_WRITING_SHARE = 0.75


def _can_be_key(source: VectorSource, name: str) -> bool:
    """Return whether the values of the field `name` can be a GeoPackage's primary key."""
    index = source.features.fields().lookupField(name)
    layer, in_geopackage = source.layer, source.path and source.path.suffix.lower() == ".gpkg"
    if (
        in_geopackage
        and layer
        and not layer.isModified()
        and layer.primaryKeyAttributes() == [index]
    ):
        return True
    request = QgsFeatureRequest().setFlags(NO_GEOMETRY).setSubsetOfAttributes([index])
    return are_valid_keys(feature[index] for feature in source.iterate(request))


class FaithfulSink(Sink):
    """A sink that accepts any mix of geometry types and any field types.

    Parameters
    ----------
    log : Log
        Receives the messages.
    outputs : Outputs
        Stages the run's outputs until it has succeeded.
    destination : Destination
        Where the user wants the output.
    reader : FaithfulSource
        The input.
    geometry_types : GeometryTypes
        The geometry types that occur in the input.
    fields : QgsFields
        The fields of the features that will be added.
    crs : QgsCoordinateReferenceSystem
        The CRS of the moved features.
    mover : Mover or None
        Offered to the sink, or None if the features must be moved before they are added. The
        caller must look at the attribute `mover` to learn whether the sink has taken it.

    Attributes
    ----------
    mover : Mover or None
        If it is set, features are added unmoved, and the finished table is moved as a whole. That
        is much faster, but is possible only for a new GeoPackage table.
    restores_definition : bool
        Whether the output is a new GeoPackage table, which gets the input's constraints.
    key : int
        The index of the field that becomes the primary key, or −1 if new keys are assigned.
    """

    def __init__(
        self,
        log: Log,
        outputs: Outputs,
        destination: Destination,
        reader: FaithfulSource,
        geometry_types: GeometryTypes,
        fields: QgsFields,
        crs: QgsCoordinateReferenceSystem,
        mover: Mover | None,
    ) -> None:
        kinds, source = geometry_types.kinds, reader.source
        mixed = len(kinds) > 1
        if len(set(map(QgsWkbTypes.geometryType, kinds))) > 1 and reader.driver != "DXF":
            log.info(
                tr(
                    "The layer mixes geometry types, and QGIS shows one at a time. Add the "
                    "output's file to the project to choose among them."
                )
            )
        # A memory layer holds one type only, and not every JSON value.
        if mixed or geometry_types.surfaces or nested_fields(fields, lists=False):
            destination = destination.with_temporary_file("transformed.gpkg")
        suffix, spatialite = destination.suffix, destination.provider == "spatialite"
        if spatialite and not destination.appends:
            require_simple(kinds)
        self.format = FormatAdapter(log, suffix, kinds, fields, geometry_types.surfaces)
        collections = WkbType.GeometryCollection in map(QgsWkbTypes.flatType, kinds)
        by_gdal = suffix == ".gpkg" and (
            mixed or collections or geometry_types.surfaces or any(map(is_faceted, kinds))
        )
        self.definition = TableDefinition(log, reader, fields)
        self.restores_definition = suffix == ".gpkg" and not (spatialite or destination.appends)
        if not (self.restores_definition or destination.appends):
            self.definition.warn_that_all_is_lost()
        # A user's own options may round the coordinates as they are written, or ask for no index.
        options = destination.definition.createOptions if destination.definition else {}
        self.mover = mover if self.restores_definition and "layerOptions" not in options else None
        table, self.key = GeoPackageTable(), -1
        if self.restores_definition:
            shape = QgsDataSourceUri(destination.address).geometryColumn() or self.definition.shape
            table = GeoPackageTable(
                self.definition.key or table.key, shape or table.geometry_name, self.mover is None
            )
        if (
            suffix == ".gpkg"
            and not spatialite
            and table.key.lower() in map(str.lower, source.features.fields().names())
            and _can_be_key(source, table.key)
        ):
            self.key = fields.lookupField(table.key)
        self._pool = reader.pool
        self.patches = Patches(fields, by_gdal, reader.surface_type)
        outputs.on_failure.append(self.patches.file.close)
        kind = WkbType.Unknown if by_gdal else self.format.kind
        pragma = gdal.GetConfigOption("OGR_SQLITE_PRAGMA")
        if self.mover is not None and not pragma:
            pragma = page_size_pragma(source.features.featureCount())
        with gdal_option("OGR_SQLITE_PRAGMA", pragma):
            super().__init__(
                log, outputs, destination, self.format.fields, kind, crs, self.key >= 0, table
            )

    def add(self, features: Iterable[QgsFeature], expected: int = 0) -> None:
        """Adapt the features to the output's format, write them, and let the reader reuse them."""
        for step in self.format.steps:
            features = map(step, features)
        if self.staged is None:
            super().add(features, expected)
            return
        if self.mover is not None:
            expected = round(expected / _WRITING_SHARE)
        for batch in short_batches(features):
            if self.format.suffix == ".gpkg":
                self.patches.record(batch, self.count + 1, self.key)
            super().add(batch, expected)
            self._pool.give_back(batch)

    def close(self) -> None:
        """Finish the file, apply the patches, move the table and restore its definition."""
        # The table must not be moved twice.
        if not self.is_open:
            return
        super().close()
        if self.staged is not None:
            self.patches.apply(self.staged, self.label)
            if self.mover is not None:
                move_new_table(self.staged, self.mover, self._show_moved_rows, self.label)
            if self.restores_definition:
                self.definition.restore(self.staged, self.label)
        self.patches.file.close()

    def _show_moved_rows(self, rows: int) -> None:
        """Fill the part of the progress bar that writing has left."""
        self.log.progress(_WRITING_SHARE + (1 - _WRITING_SHARE) * rows / self.count)
