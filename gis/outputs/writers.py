"""The writers that hold a sink's features until the run has succeeded.

There is one for each kind of destination: a memory layer, a file, a PostGIS table and any other
database. `sinks.Sink` chooses among them. Those that append to a layer are in `append_writers`.
"""

from __future__ import annotations

import secrets
from collections.abc import Iterable
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from osgeo import gdal
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsDataProvider,
    QgsDataSourceUri,
    QgsFeature,
    QgsFeatureSink,
    QgsField,
    QgsFields,
    QgsProcessingException,
    QgsProcessingOutputLayerDefinition,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameters,
    QgsProject,
    QgsVectorLayer,
    QgsVectorLayerExporter,
    QgsWkbTypes,
)

from ..compat import WkbType, make_field
from ..crs.epochs import stated_epoch
from ..gdal_calls import check_result, write_errors
from ..log import Log
from ..messages.language import tr
from ..messages.write_errors import write_failure
from .destination import Destination
from .driver_target import DriverTarget
from .feature_counts import require_count
from .loaded_layers import on_main_thread, require_saved
from .postgis_transaction import NAME_BYTES, database_failure, quote_identifier, table_key
from .staging import Outputs


@dataclass(frozen=True)
class LayerSchema:
    """The fields, the geometry type (`wkb_type`) and the CRS of a layer."""

    fields: QgsFields
    wkb_type: WkbType
    crs: QgsCoordinateReferenceSystem


class Writer:
    """The base of the writers. Each enters its output's address in `outputs.results`.

    Parameters
    ----------
    outputs : Outputs
        The run's staged outputs.
    destination : Destination
        Where the output goes.

    Attributes
    ----------
    label : str
        What a message calls the output.
    sink : QgsFeatureSink or None
        The QGIS object that takes the features, while it is open.
    """

    def __init__(self, outputs: Outputs, destination: Destination) -> None:
        self.outputs, self.destination, self.label = outputs, destination, destination.label
        self.sink: Any = None

    def add(self, features: Iterable[QgsFeature]) -> int:
        """Write a batch of features.

        Parameters
        ----------
        features : Iterable[QgsFeature]
            The features.

        Returns
        -------
        int
            How many there were.
        """
        batch = list(features)
        done = self.sink.addFeatures(batch, QgsFeatureSink.Flag.FastInsert) if batch else True
        # A data provider also returns the features.
        if not (done[0] if isinstance(done, tuple) else done):
            raise self.failure(self.sink.lastError())
        return len(batch)

    def close(self, count: int) -> None:
        """Finish writing. Subclasses count the features, since QGIS may fail silently here.

        Parameters
        ----------
        count : int
            The number of features that were added.
        """
        if not self.sink.flushBuffer():
            raise self.failure(self.sink.lastError())
        self.abandon()

    def abandon(self) -> None:
        """Drop the QGIS sink, which closes its file or connection."""
        self.sink = None

    def failure(self, cause: str) -> QgsProcessingException:
        """Make the error for a failed write.

        Parameters
        ----------
        cause : str
            The message of QGIS, GDAL or the database.

        Returns
        -------
        QgsProcessingException
            The exception to raise, without staged paths or passwords.
        """
        return database_failure(self.label, self.outputs.with_final_paths(cause))

    def open(
        self,
        value: str | QgsProcessingOutputLayerDefinition,
        schema: LayerSchema,
        options: list[str],
    ) -> str:
        """Create the QGIS sink.

        Parameters
        ----------
        value : str or QgsProcessingOutputLayerDefinition
            Where the sink writes, as the value of a sink parameter.
        schema : LayerSchema
            The new layer's definition.
        options : list[str]
            GDAL's layer creation options.

        Returns
        -------
        str
            The identifier by which Processing can load the layer.
        """
        # PyQGIS can make a sink with layer options only through a Processing parameter.
        parameter = QgsProcessingParameterFeatureSink(self.destination.name, self.destination.title)
        given = (schema.fields, schema.wkb_type, schema.crs, self.outputs.context)
        # Without extensions, a GPX file refuses every field that its schema does not name.
        dataset_options = ["GPX_USE_EXTENSIONS=YES"] if self.destination.suffix == ".gpx" else []
        try:
            self.sink, identifier = QgsProcessingParameters.parameterAsSink(
                parameter, value, *given, datasourceOptions=dataset_options, layerOptions=options
            )
        except QgsProcessingException as error:
            raise self.failure(str(error)) from None
        if self.sink is None:
            raise self.failure("")
        return str(identifier)

    def name_table(self, uri: QgsDataSourceUri) -> None:
        """Enter a database table in the results, in the only spelling that Processing can load.

        Parameters
        ----------
        uri : QgsDataSourceUri
            The table's data source.
        """
        provider = self.destination.provider
        self.outputs.results[self.destination.name] = f"{provider}://{uri.uri(False)}"

    def column_uri(self, schema: LayerSchema) -> QgsDataSourceUri:
        """Complete the destination's data source with a geometry column.

        Without one, QGIS would drop the geometries.

        Parameters
        ----------
        schema : LayerSchema
            The new table's definition.

        Returns
        -------
        QgsDataSourceUri
            The data source. It names no geometry column if the layer has no geometry.
        """
        uri, column = QgsDataSourceUri(self.destination.address), ""
        if schema.wkb_type != WkbType.NoGeometry:
            column = self.destination.geometry_column(set(map(str.lower, schema.fields.names())))
        uri.setDataSource(uri.schema(), uri.table(), column, "", uri.keyColumn())
        return uri


class MemoryWriter(Writer):
    """Writes a temporary layer, which needs no staging because it replaces nothing."""

    def __init__(self, outputs: Outputs, destination: Destination, schema: LayerSchema) -> None:
        super().__init__(outputs, destination)
        # Newer QGIS warns that a memory layer has no aliases, though it takes them afterwards.
        bare = QgsFields()
        for field in map(QgsField, schema.fields):
            field.setAlias("")
            field.setComment("")
            bare.append(field)
        identifier = self.open(
            destination.definition or destination.text, replace(schema, fields=bare), []
        )
        outputs.results[destination.name] = identifier
        self._layer = outputs.context.temporaryLayerStore().mapLayer(identifier)
        for index, field in enumerate(schema.fields):
            if self._layer is not None and field.alias():
                self._layer.setFieldAlias(index, field.alias())
        if self._layer is not None and (not schema.crs.isValid() or stated_epoch(schema.crs)):
            # A memory layer that is given no CRS claims WGS 84, and a new one has no epoch.
            self._layer.setCrs(schema.crs)

    def close(self, count: int) -> None:
        """Finish writing, and count the layer's features."""
        super().close(count)
        if self._layer is not None:
            require_count(self.label, self._layer.dataProvider().featureCount(), count)


class FileWriter(Writer):
    """Writes a staged file through GDAL.

    Parameters
    ----------
    outputs : Outputs
        The run's staged outputs.
    destination : Destination
        Where the output goes.
    schema : LayerSchema
        The layer's definition, adapted to the format.
    staged : Path
        The path that `Outputs.stage` returned.
    options : list[str]
        GDAL's layer creation options.
    """

    def __init__(
        self,
        outputs: Outputs,
        destination: Destination,
        schema: LayerSchema,
        staged: Path,
        options: list[str],
    ) -> None:
        super().__init__(outputs, destination)
        self._staged, self._target = staged, DriverTarget(staged)
        text = self._target.name
        spatialite = destination.provider == "spatialite"
        if destination.table and not (spatialite or destination.appends):
            uri = QgsDataSourceUri(destination.address)
            uri.setDatabase(text)
            named = dict(option.split("=", 1) for option in options)
            column = named.get("GEOMETRY_NAME") or uri.geometryColumn() or "geom"
            uri.setDataSource("", destination.table, column)
            text = f"ogr:{uri.uri()}"
        definition = QgsProcessingOutputLayerDefinition(text)
        given = destination.definition.createOptions if destination.definition else {}
        # For a named table, QGIS reads the layer options only from the definition.
        definition.createOptions = {"layerOptions": options, **given} if options else given
        outputs.on_failure.append(self._target.release)
        identifier = self.open(definition, schema, options).replace(self._target.name, str(staged))
        outputs.results[destination.name] = outputs.with_final_paths(identifier)
        if spatialite:
            self.name_table(self.column_uri(schema))

    def close(self, count: int) -> None:
        """Close the file, and have its features counted before it is published."""
        # Closing still writes data, such as a spatial index, and only GDAL's error handler sees a
        # failure.
        with write_errors(self.label):
            super().close(count)
            self._target.save()
        self._target.release()
        if not self._staged.exists():
            self._restore_name()
        self.outputs.expect_features(self._staged, count)

    def _restore_name(self) -> None:
        """Give the file its chosen name, where QGIS wrote x.json.geojson or x.mif.tab instead."""
        staged, results = self._staged, self.outputs.results
        written = [file for file in staged.parent.iterdir() if file.stem == staged.name]
        with write_errors(self.label):
            if staged.suffix == ".mif":
                check_result(
                    gdal.VectorTranslate(str(staged), f"{staged}.tab", format="MapInfo File")
                )
                for file in written:
                    file.unlink()
            elif len(written) == 1:
                written[0].replace(staged)
        if staged.exists():
            results[self.destination.name] = self.outputs.with_final_paths(str(staged))


class PostgisWriter(Writer):
    """Writes a staging table, which replaces the old table when the outputs are published."""

    def __init__(
        self, log: Log, outputs: Outputs, destination: Destination, schema: LayerSchema
    ) -> None:
        super().__init__(outputs, destination)
        self._log = log
        uri = self._uri = self.column_uri(schema)
        if not 0 < len(uri.table().encode()) <= NAME_BYTES:
            raise write_failure(self.label, tr("a table needs a name of 1 to 63 bytes"))
        outputs.claim(destination)
        require_saved(reload_after_publishing(outputs, destination))
        self._database, self._staging = outputs.database(destination), f"h{secrets.token_hex(7)}"
        uri.setSchema(uri.schema() or self._database.default_schema())
        self.name_table(uri)
        fields, kind, column = QgsFields(schema.fields), schema.wkb_type, uri.geometryColumn()
        # QGIS cannot write to a column of mixed geometry types. Such geometries are written as
        # hexadecimal WKB to a text column, which `close` converts.
        self._mixed, self._srid = kind == WkbType.Unknown, max(schema.crs.postgisSrid(), 0)
        self._kinds: dict[Any, None] = {}
        if self._mixed:
            fields.append(make_field(column, str))
            kind, column = WkbType.NoGeometry, ""
        staging = QgsDataSourceUri(uri)
        staging.setDataSource(uri.schema(), self._staging, column, "", uri.keyColumn())
        self._database.stage(uri.schema(), self._staging)
        options = destination.definition.createOptions if destination.definition else {}
        exporter = QgsVectorLayerExporter(
            staging.uri(False), "postgres", fields, kind, schema.crs, False, options
        )
        if exporter.errorMessage():
            raise self.failure(exporter.errorMessage())
        self.sink = exporter

    def failure(self, cause: str) -> QgsProcessingException:
        """Make the error for a failed write, with the final name of the table."""
        return super().failure(cause.replace(self._staging, self._uri.table()))

    def add(self, features: Iterable[QgsFeature]) -> int:
        """Write a batch of features, and return how many there were."""
        return super().add(map(self._as_text, features) if self._mixed else features)

    def _as_text(self, feature: QgsFeature) -> QgsFeature:
        """Move a feature's geometry into a last attribute, as hexadecimal WKB."""
        geometry, row = feature.geometry(), QgsFeature()
        if not geometry.isNull():
            self._kinds[geometry.wkbType()] = None
        row.setAttributes([*feature.attributes(), geometry.asWkb().data().hex() or None])
        return row

    def close(self, count: int) -> None:
        """Count the staging table's rows, and add the swap of the tables to the transaction."""
        super().close(count)
        uri, table = self._uri, quote_identifier(self._uri.schema(), self._staging)
        require_count(self.label, self._database.count(self.label, table), count)
        if self._mixed:
            # The column can declare its dimensions only if all geometries have the same.
            extras = set(map(_dimension_suffix, self._kinds))
            kind = f"(Geometry{''.join(extras)}, {self._srid})" if len(extras) < 2 else ""
            column = quote_identifier(uri.geometryColumn())
            self._database.execute(
                self.label,
                f"ALTER TABLE {table} ALTER {column} TYPE geometry{kind} "
                f"USING ST_SetSRID({column}::geometry, {self._srid})",
            )
            # QGIS loads such a table one type at a time.
            uri.setWkbType(next(iter(self._kinds), WkbType.Point))
            uri.setSrid(str(self._srid))
            self.name_table(uri)
        lost = self._database.swap(self.label, uri.schema(), self._staging, uri.table())
        self.outputs.after_publishing.append(lambda: self._warn_of_lost_properties(lost))

    def _warn_of_lost_properties(self, lost: list[str]) -> None:
        if lost:
            message = tr(
                "The table “{table}” was replaced. These of its properties do not fit the new "
                "columns or rows, or need rights that you lack, and are gone: {properties}.",
                table=self._uri.table(),
                properties=", ".join(lost),
            )
            self._log.warn(message)


class DeferredWriter(Writer):
    """Writes to a database other than PostGIS or SQLite, where no staging is possible.

    It is also a `Change`, which keeps the features in memory and writes them in its commit.
    """

    def __init__(self, outputs: Outputs, destination: Destination, schema: LayerSchema) -> None:
        super().__init__(outputs, destination)
        self._schema = schema
        self._features: list[QgsFeature] = []
        self._uri = self.column_uri(schema)
        self.name_table(self._uri)
        outputs.changes.append(self)

    def add(self, features: Iterable[QgsFeature]) -> int:
        """Keep a batch of features in memory, and return how many there were."""
        before = len(self._features)
        self._features.extend(features)
        return len(self._features) - before

    def close(self, count: int) -> None:
        """Check that all features are in memory."""
        require_count(self.label, len(self._features), count)

    def prepare(self) -> None:
        """Do nothing, because a write to this database could not be undone."""

    def commit(self) -> None:
        """Write the features to the database, and count them there."""
        provider, before = self.destination.provider, 0
        if self.destination.appends:
            layer = QgsVectorLayer(self.destination.address, "", provider)
            self.sink, before = layer.dataProvider(), layer.featureCount()
        else:
            self.open(self.outputs.results[self.destination.name], self._schema, [])
        count = super().add(self._features)
        super().close(count)
        found = QgsVectorLayer(self._uri.uri(False), "", provider).featureCount()
        require_count(self.label, found - before, count)

    def undo(self) -> None:
        """Drop the features from memory."""
        self._features.clear()


def _dimension_suffix(wkb_type: WkbType) -> str:
    """Return "", "Z", "M" or "ZM", as PostGIS appends it to the name of a geometry type."""
    z = "Z" if QgsWkbTypes.hasZ(wkb_type) else ""
    m = "M" if QgsWkbTypes.hasM(wkb_type) else ""
    return z + m


def reload_after_publishing(outputs: Outputs, destination: Destination) -> list[QgsVectorLayer]:
    """Have the project's layers of a PostGIS table read it again once it is published.

    Parameters
    ----------
    outputs : Outputs
        The run's staged outputs.
    destination : Destination
        The table.

    Returns
    -------
    list[QgsVectorLayer]
        The layers that show the table now.
    """
    key = table_key(destination.address)

    def loaded() -> list[QgsVectorLayer]:
        return [
            layer
            for project in {outputs.context.project(), QgsProject.instance()} - {None}
            for layer in project.mapLayers().values()
            if layer.providerType() == "postgres" and table_key(layer.source()) == key
        ]

    def reopen() -> None:
        for layer in loaded():
            if not layer.isEditable():
                uri = QgsDataSourceUri(layer.source())
                if not destination.appends:
                    # The new table may have other columns, another type and another CRS.
                    new = QgsDataSourceUri(outputs.results[destination.name].partition("://")[2])
                    uri.setDataSource(
                        new.schema(), new.table(), new.geometryColumn(), uri.sql(), new.keyColumn()
                    )
                    uri.setSrid(new.srid())
                    if new.wkbType() == WkbType.Unknown or uri.wkbType() == WkbType.Unknown:
                        uri.setWkbType(new.wkbType())
                options = QgsDataProvider.ProviderOptions()
                layer.setDataSource(uri.uri(False), layer.name(), "postgres", options)
                if not destination.appends:
                    layer.setCrs(layer.dataProvider().crs())
            layer.triggerRepaint()

    def refresh() -> None:
        if loaded():
            on_main_thread(reopen, allow_late=True)

    outputs.after_publishing.append(refresh)
    return loaded()
