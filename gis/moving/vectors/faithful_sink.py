"""Writes the features of the general path, and keeps what QGIS's writer would lose.

It combines three helpers: `FormatAdapter` converts what the output's format cannot hold, `Patches`
adds values that QGIS cannot write, and `TableDefinition` restores a table's constraints.
"""

from __future__ import annotations

from collections.abc import Iterable

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsDataSourceUri,
    QgsFeature,
    QgsFeatureRequest,
    QgsFields,
    QgsWkbTypes,
)

from ...compat import NO_GEOMETRY, WkbType, nested_fields
from ...inputs.vector_source import VectorSource
from ...log import Log
from ...messages.language import tr
from ...outputs.destination import Destination
from ...outputs.file_formats import GeoPackageColumns
from ...outputs.sinks import Sink, are_valid_keys
from ...outputs.staging import Outputs
from .faithful_source import FaithfulSource, GeometryTypes
from .formats import FormatAdapter, is_faceted, require_simple
from .patches import Patches
from .table_definition import TableDefinition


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

    Attributes
    ----------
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
        columns, self.key = GeoPackageColumns(), -1
        if self.restores_definition:
            shape = QgsDataSourceUri(destination.address).geometryColumn() or self.definition.shape
            columns = GeoPackageColumns(
                self.definition.key or columns.key, shape or columns.geometry_name
            )
        if (
            suffix == ".gpkg"
            and not spatialite
            and columns.key.lower() in map(str.lower, source.features.fields().names())
            and _can_be_key(source, columns.key)
        ):
            self.key = fields.lookupField(columns.key)
        self.patches = Patches(fields, by_gdal, reader.surface_type)
        outputs.on_failure.append(self.patches.file.close)
        kind = WkbType.Unknown if by_gdal else self.format.kind
        super().__init__(
            log, outputs, destination, self.format.fields, kind, crs, self.key >= 0, columns
        )

    def add(self, features: Iterable[QgsFeature], expected: int = 0) -> None:
        """Adapt the features to the output's format, and write them."""
        for step in self.format.steps:
            features = map(step, features)
        if self.format.suffix == ".gpkg" and self.staged is not None:
            features = self.patches.record(features, self.count + 1, self.key)
        super().add(features, expected)

    def close(self) -> None:
        """Finish the file, then apply the patches and restore the table's definition."""
        if self.patches.file.closed:
            return
        super().close()
        if self.staged is not None:
            self.patches.apply(self.staged, self.label)
            if self.restores_definition:
                self.definition.restore(self.staged, self.label)
        self.patches.file.close()
