"""Vector outputs that lose no feature unnoticed."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import islice
from pathlib import Path
from typing import Any

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsFeature, QgsFields, QgsGeometry

from ..compat import plain_value
from ..log import Log
from .append_writers import make_append_writer
from .destination import Destination
from .file_formats import FileFormat, GeoPackageColumns
from .sqlite_tables import require_spatialite
from .staging import Outputs
from .writers import DeferredWriter, FileWriter, LayerSchema, MemoryWriter, PostgisWriter, Writer

BATCH = 2000


def are_valid_keys(values: Iterable[Any]) -> bool:
    """Whether a field `fid` with these values can be a GeoPackage's key."""
    whole = (v if isinstance(v, int) else -1 for v in map(plain_value, values))
    keys = np.fromiter(whole, np.int64)
    keys.sort()
    return not (keys == -1).any() and not (keys[1:] == keys[:-1]).any()


class Sink:
    """With `fid_is_key`, the field that `columns` names becomes the key of a GeoPackage."""

    def __init__(
        self,
        log: Log,
        outputs: Outputs,
        destination: Destination,
        fields: QgsFields,
        wkb_type: Any,
        crs: QgsCoordinateReferenceSystem,
        fid_is_key: bool = False,
        columns: GeoPackageColumns | None = None,
    ) -> None:
        self.log, self.fields, self.count = log, fields, 0
        path, spatialite = destination.path, destination.provider == "spatialite"
        self.label = destination.label
        self.staged: Path | None = None
        self._format: FileFormat | None = None
        self._writer: Writer
        shape = LayerSchema(fields, wkb_type, crs)
        if path is not None and spatialite:
            require_spatialite(path, destination.table)
        if destination.appends:
            self._writer = make_append_writer(outputs, destination, fields)
        elif path is not None:
            keyed = fid_is_key and not spatialite
            form = self._format = FileFormat(
                log,
                destination.suffix,
                fields,
                wkb_type,
                crs,
                keyed,
                columns or GeoPackageColumns(),
            )
            self.staged = outputs.stage(destination, rows=spatialite)
            shape = LayerSchema(form.fields, form.wkb_type, form.crs)
            self._writer = FileWriter(outputs, destination, shape, self.staged, form.options)
        elif destination.provider == "postgres":
            self._writer = PostgisWriter(log, outputs, destination, shape)
        elif destination.provider == "memory":
            self._writer = MemoryWriter(outputs, destination, shape)
        else:
            self._writer = DeferredWriter(outputs, destination, shape)
        if destination.provider != "memory":
            outputs.load_on_completion(destination)
        self._open = True
        outputs.before_publishing.append(self.close)
        outputs.on_failure.append(self._writer.abandon)

    def add(self, features: Iterable[QgsFeature], expected: int = 0) -> None:
        """Shows progress if it knows how many to expect."""
        features = iter(self._format.converted(features) if self._format else features)
        while count := self._writer.add(islice(features, BATCH)):
            self.count += count
            if expected > 0:
                self.log.progress(self.count / expected)
            else:
                self.log.checkpoint()

    def write(self, geometries: Iterable[QgsGeometry], rows: Iterable[Sequence[Any]]) -> None:
        def feature_of(geometry: QgsGeometry, row: Sequence[Any]) -> QgsFeature:
            feature = QgsFeature(self.fields)
            feature.setGeometry(geometry)
            feature.setAttributes(list(row))
            return feature

        self.add(map(feature_of, geometries, rows))

    def close(self) -> None:
        if self._open:
            self._open = False
            self._writer.close(self.count)
