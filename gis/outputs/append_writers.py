"""Writers that append to an existing layer, so that it gains all features or none.

How a failed run is kept from changing the layer depends on its format: PostGIS and SQLite have
transactions, and any other file is copied, appended to and replaced.
"""

from __future__ import annotations

import shutil
from collections.abc import Iterable, Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsDataSourceUri,
    QgsExpressionContext,
    QgsFeature,
    QgsFeatureStore,
    QgsFields,
    QgsProcessingException,
    QgsRemappingProxyFeatureSink,
    QgsVectorLayer,
)

from ...core.base.open_databases import is_open_database
from ..compat import WkbType
from ..fields import unused_name
from ..gdal_calls import write_errors
from ..messages.language import tr
from ..messages.write_errors import system_failure, write_failure
from .destination import Destination
from .feature_counts import feature_count, require_count
from .postgis_transaction import quote_identifier
from .related_files import side_files
from .staging import Outputs
from .writers import DeferredWriter, FileWriter, LayerSchema, Writer, reload_after_publishing

_SQLITE_ENDINGS = (".gpkg", ".sqlite", ".db")


def make_append_writer(outputs: Outputs, destination: Destination, fields: QgsFields) -> Writer:
    """Choose the writer that appends to a destination's existing layer.

    Parameters
    ----------
    outputs : Outputs
        The run's staged outputs.
    destination : Destination
        The layer, with Processing's mapping of the fields in its `definition`.
    fields : QgsFields
        The fields of the features that will be added.

    Returns
    -------
    Writer
        A writer that converts the features to the layer's fields, geometry type and CRS.

    Raises
    ------
    QgsProcessingException
        If the layer cannot be opened.
    """
    path, provider, source = destination.path, destination.provider, destination.address
    if path is not None and provider != "spatialite":
        provider = "ogr"
        source = f"{path}|layername={destination.table}" if destination.table else str(path)
    layer = QgsVectorLayer(source, "", provider)
    if not layer.isValid():
        message = tr(
            "{path} cannot be opened, so nothing can be appended to it. Choose an existing layer.",
            path=destination.label,
        )
        raise QgsProcessingException(message)
    schema = LayerSchema(layer.fields(), layer.wkbType(), layer.crs())
    writer: Writer
    if path is None and provider == "postgres":
        writer = _PostgisAppender(outputs, destination, layer)
    elif path is None:
        writer = DeferredWriter(outputs, destination, schema)
    elif destination.suffix in _SQLITE_ENDINGS or is_open_database(path):
        table = destination.table or _only_table(layer, path)
        destination = replace(destination, table=table)
        taken = set(map(str.lower, schema.fields.names()))
        options = [f"FID={unused_name('fid', taken)}", f"GEOMETRY_NAME={unused_name('g', taken)}"]
        staged = outputs.stage(destination, rows=True)
        writer = FileWriter(outputs, destination, schema, staged, options)
    else:
        writer = _CopyAppender(outputs, destination, path)
    if provider == "ogr":
        outputs.results[destination.name] = source
    return _RemappingWriter(writer, fields, schema)


def _only_table(layer: QgsVectorLayer, path: Path) -> str:
    """Return the name of a file's table, and refuse a file that has several."""
    tables = layer.dataProvider().subLayers()
    names = {table.split(layer.dataProvider().sublayerSeparator())[1] for table in tables}
    if len(names) != 1:
        raise write_failure(path, tr("it has several tables, so name one with |layername=NAME"))
    return str(names.pop())


class _RemappingWriter(Writer):
    """Converts features to the fields, geometry type and CRS of the existing layer."""

    def __init__(self, writer: Writer, fields: QgsFields, schema: LayerSchema) -> None:
        super().__init__(writer.outputs, writer.destination)
        self._writer, self._fields, self._schema, self._rows_written = writer, fields, schema, 0
        definition: Any = self.destination.definition
        mapping, context = definition.remappingDefinition(), self.outputs.context
        mapping.setDestinationFields(schema.fields)
        mapping.setDestinationWkbType(schema.wkb_type)
        mapping.setDestinationCrs(schema.crs)
        # The proxy needs a sink, although it is only used to convert features.
        self._unused = QgsFeatureStore()
        self._proxy = QgsRemappingProxyFeatureSink(mapping, self._unused)
        expressions = QgsExpressionContext(context.expressionContext())
        expressions.setFields(fields)
        self._proxy.setExpressionContext(expressions)
        self._proxy.setTransformContext(context.transformContext())

    def add(self, features: Iterable[QgsFeature]) -> int:
        batch = list(features)
        self._rows_written += self._writer.add(self._rows(batch))
        return len(batch)

    def _rows(self, features: list[QgsFeature]) -> Iterator[QgsFeature]:
        """Convert features. A multi-part one is split if the layer takes only single parts."""
        spatial = self._schema.wkb_type != WkbType.NoGeometry
        for feature in features:
            feature.setFields(self._fields, False)
            rows = self._proxy.remapFeature(feature)
            lost = spatial and feature.hasGeometry() and not all(r.hasGeometry() for r in rows)
            if lost or not rows:
                raise self.failure(tr("a geometry does not fit the layer's type or CRS"))
            yield from rows

    def close(self, count: int) -> None:
        self._writer.close(self._rows_written)

    def abandon(self) -> None:
        self._writer.abandon()


class _PostgisAppender(Writer):
    """Appends inside the run's transaction, and so needs no right to create a staging table."""

    def __init__(self, outputs: Outputs, destination: Destination, layer: QgsVectorLayer) -> None:
        super().__init__(outputs, destination)
        outputs.claim(destination)
        reload_after_publishing(outputs, destination)
        uri = QgsDataSourceUri(destination.address)
        self._database = outputs.database(destination)
        table = quote_identifier(*filter(None, (uri.schema(), uri.table())))
        self._added = self._database.join(self.label, layer, table)
        self.sink = layer.dataProvider()
        self.name_table(uri)

    def close(self, count: int) -> None:
        super().close(count)
        self._database.require(self.label, self._added, count)


class _CopyAppender(Writer):
    """Appends to a copy of a file that has no transactions. The copy then replaces the file."""

    def __init__(self, outputs: Outputs, destination: Destination, path: Path) -> None:
        super().__init__(outputs, destination)
        staged = self._staged = outputs.stage(replace(destination, table=None))
        others = map(path.with_suffix, (".csvt", ".prj", ".xsd", ".dat", ".map", ".id", ".mid"))
        companions = [*side_files(path), *(others if destination.suffix != ".shp" else ())]
        try:
            if path.is_dir():
                shutil.copytree(path, staged)
            else:
                shutil.copy(path, staged)
            for file in filter(Path.is_file, companions):
                shutil.copy(file, staged.with_name(file.stem + file.suffix.lower()))
        except OSError as error:
            raise system_failure(path, error) from None
        self._count_before = feature_count(staged)
        table = f"|layername={destination.table}" if destination.table else ""
        self._layer = QgsVectorLayer(f"{staged}{table}", "", "ogr")
        self.sink = self._layer.dataProvider()

    def close(self, count: int) -> None:
        with write_errors(self.label):
            super().close(count)
        require_count(self.label, feature_count(self._staged) - self._count_before, count)

    def abandon(self) -> None:
        self.sink = self._layer = None
