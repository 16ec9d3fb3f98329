"""Appends to an existing layer: all features, or none."""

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

_SQLITE = (".gpkg", ".sqlite", ".db")


def make_append_writer(outputs: Outputs, destination: Destination, fields: QgsFields) -> Writer:
    """For features with these `fields`."""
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
    shape = LayerSchema(layer.fields(), layer.wkbType(), layer.crs())
    writer: Writer
    if path is None and provider == "postgres":
        writer = _PostgisRows(outputs, destination, layer)
    elif path is None:
        writer = DeferredWriter(outputs, destination, shape)
    elif destination.suffix in _SQLITE or is_open_database(path):
        table = destination.table or _only_table(layer, path)
        destination = replace(destination, table=table)
        taken = set(map(str.lower, shape.fields.names()))
        options = [f"FID={unused_name('fid', taken)}", f"GEOMETRY_NAME={unused_name('g', taken)}"]
        staged = outputs.stage(destination, rows=True)
        writer = FileWriter(outputs, destination, shape, staged, options)
    else:
        writer = _FileCopy(outputs, destination, path)
    if provider == "ogr":
        outputs.results[destination.name] = source
    return _Remapped(writer, fields, shape)


def _only_table(layer: QgsVectorLayer, path: Path) -> str:
    tables = layer.dataProvider().subLayers()
    names = {table.split(layer.dataProvider().sublayerSeparator())[1] for table in tables}
    if len(names) != 1:
        raise write_failure(path, tr("it has several tables, so name one with |layername=NAME"))
    return str(names.pop())


class _Remapped(Writer):
    """Gives the features the fields, geometry type and CRS of the layer that they join."""

    def __init__(self, writer: Writer, fields: QgsFields, shape: LayerSchema) -> None:
        super().__init__(writer.outputs, writer.destination)
        self._writer, self._fields, self._shape, self._made = writer, fields, shape, 0
        definition: Any = self.destination.definition
        mapping, context = definition.remappingDefinition(), self.outputs.context
        mapping.setDestinationFields(shape.fields)
        mapping.setDestinationWkbType(shape.wkb_type)
        mapping.setDestinationCrs(shape.crs)
        self._unused = QgsFeatureStore()
        self._proxy = QgsRemappingProxyFeatureSink(mapping, self._unused)
        expressions = QgsExpressionContext(context.expressionContext())
        expressions.setFields(fields)
        self._proxy.setExpressionContext(expressions)
        self._proxy.setTransformContext(context.transformContext())

    def add(self, features: Iterable[QgsFeature]) -> int:
        batch = list(features)
        self._made += self._writer.add(self._rows(batch))
        return len(batch)

    def _rows(self, features: list[QgsFeature]) -> Iterator[QgsFeature]:
        """One for each part, if the layer takes only single ones."""
        spatial = self._shape.wkb_type != WkbType.NoGeometry
        for feature in features:
            feature.setFields(self._fields, False)
            rows = self._proxy.remapFeature(feature)
            lost = spatial and feature.hasGeometry() and not all(r.hasGeometry() for r in rows)
            if lost or not rows:
                raise self.failure(tr("a geometry does not fit the layer's type or CRS"))
            yield from rows

    def close(self, count: int) -> None:
        self._writer.close(self._made)

    def abandon(self) -> None:
        self._writer.abandon()


class _PostgisRows(Writer):
    """The run's transaction hides them, so this needs no right to create a table."""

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


class _FileCopy(Writer):
    """A format without transactions: a copy gets the features, and takes the file's place."""

    def __init__(self, outputs: Outputs, destination: Destination, path: Path) -> None:
        super().__init__(outputs, destination)
        staged = self._staged = outputs.stage(replace(destination, table=None))
        others = map(path.with_suffix, (".csvt", ".prj", ".xsd", ".dat", ".map", ".id", ".mid"))
        sides = [*side_files(path), *(others if destination.suffix != ".shp" else ())]
        try:
            (shutil.copytree if path.is_dir() else shutil.copy)(path, staged)
            for file in filter(Path.is_file, sides):
                shutil.copy(file, staged.with_name(file.stem + file.suffix.lower()))
        except OSError as error:
            raise system_failure(path, error) from None
        self._before = feature_count(staged)
        table = f"|layername={destination.table}" if destination.table else ""
        self._layer = QgsVectorLayer(f"{staged}{table}", "", "ogr")
        self.sink = self._layer.dataProvider()

    def close(self, count: int) -> None:
        with write_errors(self.label):
            super().close(count)
        require_count(self.label, feature_count(self._staged) - self._before, count)

    def abandon(self) -> None:
        self.sink = self._layer = None
