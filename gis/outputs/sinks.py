"""Vector outputs that lose no feature unnoticed."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import islice
from pathlib import Path
from typing import Any

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsDataSourceUri,
    QgsFeature,
    QgsFeatureSink,
    QgsFields,
    QgsGeometry,
    QgsProcessingException,
    QgsProcessingOutputLayerDefinition,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameters,
)

from ..compat import plain
from ..log import Log
from ..wording.failures import write_failure
from .counting import feature_count, require_all
from .databases import drop_postgis_table, postgis_count
from .destination import Destination
from .file_formats import FileFormat
from .staging import Outputs

BATCH = 2000
_COUNTED = (".gpkg", ".shp", ".geojson", ".fgb", ".sqlite")


def distinct_keys(values: Iterable[Any]) -> bool:
    """Whether a field `fid` with these values can be a GeoPackage's key."""
    whole = (v if isinstance(v, int) else -1 for v in map(plain, values))
    keys = np.fromiter(whole, np.int64)
    keys.sort()
    return not (keys == -1).any() and not (keys[1:] == keys[:-1]).any()


class Sink:
    """With `fid_is_key`, a field `fid` becomes the key of a GeoPackage."""

    def __init__(
        self,
        log: Log,
        outputs: Outputs,
        destination: Destination,
        fields: QgsFields,
        wkb_type: Any,
        crs: QgsCoordinateReferenceSystem,
        fid_is_key: bool = False,
    ) -> None:
        self.log, self.fields, self.count = log, fields, 0
        if destination.path is not None and not destination.path.suffix:
            path = destination.path.with_suffix(".gpkg")
            destination = replace(destination, text=str(path), path=path)
        self.place = destination.label
        self.staged: Path | None = None
        self._format: FileFormat | None = None
        self._public = outputs.public
        value: Any = destination.definition or destination.text
        options: list[str] = []
        appends = destination.appends
        if destination.path is None or appends:
            outputs.claim(destination)
        else:
            suffix = destination.path.suffix.lower()
            form = self._format = FileFormat(log, suffix, fields, wkb_type, crs, fid_is_key)
            fields, wkb_type, crs, options = form.fields, form.wkb_type, form.crs, form.options
            self.staged = outputs.stage(destination)
            value = _redirected(destination, self.staged)
        # Only through a parameter does PyQGIS make a sink with layer options.
        carrier = QgsProcessingParameterFeatureSink(destination.name, destination.title)
        try:
            self._sink, identifier = QgsProcessingParameters.parameterAsSink(
                carrier, value, fields, wkb_type, crs, outputs.context, layerOptions=options
            )
        except QgsProcessingException as error:
            raise write_failure(self.place, self._public(str(error))) from None
        if self._sink is None:
            raise write_failure(self.place, "")
        if not crs.isValid() and (
            layer := outputs.context.temporaryLayerStore().mapLayer(identifier)
        ):
            # A memory layer that is given no CRS claims WGS 84.
            layer.setCrs(crs)
        outputs.results[destination.name] = self._public(identifier)
        if self.staged is not None:
            outputs.load_on_completion(destination)
        outputs.before_publishing.append(self.close)
        outputs.on_failure.append(self._abandon)
        self.new_table = ""
        if destination.text.startswith("postgres") and not appends:
            self.new_table = destination.text.partition("://")[2]

    def add(self, features: Iterable[QgsFeature], expected: int = 0) -> None:
        """Shows progress if it knows how many to expect."""
        features = iter(self._format.converted(features) if self._format else features)
        while count := self._add_batch(islice(features, BATCH)):
            self.count += count
            if expected > 0:
                self.log.progress(self.count / expected)
            else:
                self.log.checkpoint()

    def _add_batch(self, features: Iterator[QgsFeature]) -> int:
        if self.staged is None:
            # A database wants many at once, while a file is quicker without the list.
            batch = list(features)
            done = [self._sink.addFeatures(batch, QgsFeatureSink.Flag.FastInsert)] * len(batch)
        else:
            done = list(map(self._sink.addFeature, features))
        if not all(done):
            raise write_failure(self.place, self._public(self._sink.lastError()))
        return len(done)

    def write(self, geometries: Iterable[QgsGeometry], rows: Iterable[Sequence[Any]]) -> None:
        def feature_of(geometry: QgsGeometry, row: Sequence[Any]) -> QgsFeature:
            feature = QgsFeature(self.fields)
            feature.setGeometry(geometry)
            feature.setAttributes(list(row))
            return feature

        self.add(map(feature_of, geometries, rows))

    def close(self) -> None:
        if self._sink is None:
            return
        if not self._sink.flushBuffer():
            raise write_failure(self.place, self._sink.lastError())
        self._sink = None
        # QGIS does not report what goes wrong while it closes a file or a table.
        if self.staged is not None and self.staged.suffix.lower() in _COUNTED:
            require_all(self.place, feature_count(self.staged), self.count)
        elif self.new_table:
            require_all(self.place, postgis_count(self.new_table), self.count)

    def _abandon(self) -> None:
        self._sink = None
        if self.new_table:
            drop_postgis_table(self.new_table)


def _redirected(destination: Destination, staged: Path) -> QgsProcessingOutputLayerDefinition:
    text = str(staged)
    if destination.table:
        uri = QgsDataSourceUri(destination.text[4:] if destination.text.startswith("ogr:") else "")
        uri.setDatabase(text)
        uri.setDataSource("", destination.table, uri.geometryColumn() or "geom")
        text = f"ogr:{uri.uri()}"
    definition = QgsProcessingOutputLayerDefinition(text)
    if destination.definition is not None:
        definition.createOptions = destination.definition.createOptions
    return definition
