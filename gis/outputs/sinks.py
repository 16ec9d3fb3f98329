"""The sink through which all vector outputs are written.

It chooses a writer for the destination, and has the features counted before they are published,
because QGIS's own sinks can lose features without an error.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import islice
from pathlib import Path
from typing import Any

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsFeature, QgsFields, QgsGeometry

from ..compat import WkbType, plain_value
from ..log import Log
from .append_writers import make_append_writer
from .destination import Destination
from .file_formats import FileFormat, GeoPackageTable
from .sqlite_tables import require_spatialite
from .staging import Outputs
from .writers import DeferredWriter, FileWriter, LayerSchema, MemoryWriter, PostgisWriter, Writer

# The number of features that are handled between two checks for progress and cancelling.
BATCH = 2000


def are_valid_keys(values: Iterable[Any]) -> bool:
    """Test whether a field's values can be the primary key of a GeoPackage table.

    Parameters
    ----------
    values : Iterable[Any]
        The field's value in each feature.

    Returns
    -------
    bool
        Whether they are distinct integers other than −1, which GDAL reads as no key.
    """
    integers = (v if isinstance(v, int) else -1 for v in map(plain_value, values))
    keys = np.fromiter(integers, np.int64)
    keys.sort()
    return not (keys == -1).any() and not (keys[1:] == keys[:-1]).any()


class Sink:
    """One vector output of a run. It is closed automatically before the run publishes its outputs.

    Parameters
    ----------
    log : Log
        The run's log.
    outputs : Outputs
        The run's staged outputs.
    destination : Destination
        Where the output goes.
    fields : QgsFields
        The features' fields.
    wkb_type : WkbType
        Their geometry type.
    crs : QgsCoordinateReferenceSystem
        Their CRS, which is invalid if they have none.
    fid_is_key : bool
        Whether the field that `table` names as the key becomes a GeoPackage's primary key.
    table : GeoPackageTable or None
        How the table is to be created, if the output is a GeoPackage.

    Attributes
    ----------
    count : int
        The number of features written so far.
    is_open : bool
        Whether `close` has not been called yet.
    label : str
        What a message calls the output.
    staged : Path or None
        The staged file, if the output is a new file or a new table in a file.
    """

    def __init__(
        self,
        log: Log,
        outputs: Outputs,
        destination: Destination,
        fields: QgsFields,
        wkb_type: WkbType,
        crs: QgsCoordinateReferenceSystem,
        fid_is_key: bool = False,
        table: GeoPackageTable | None = None,
    ) -> None:
        self.log, self.fields, self.count = log, fields, 0
        path, spatialite = destination.path, destination.provider == "spatialite"
        self.label = destination.label
        self.staged: Path | None = None
        self._format: FileFormat | None = None
        self._writer: Writer
        schema = LayerSchema(fields, wkb_type, crs)
        if path is not None and spatialite:
            require_spatialite(path, destination.table)
        if destination.appends:
            self._writer = make_append_writer(outputs, destination, fields)
        elif path is not None:
            keyed = fid_is_key and not spatialite
            file_format = self._format = FileFormat(
                log,
                destination.suffix,
                fields,
                wkb_type,
                crs,
                keyed,
                table or GeoPackageTable(),
                destination.axis_names,
            )
            self.staged = outputs.stage(destination, rows=spatialite)
            schema = LayerSchema(file_format.fields, file_format.wkb_type, file_format.crs)
            self._writer = FileWriter(
                outputs, destination, schema, self.staged, file_format.options
            )
        elif destination.provider == "postgres":
            self._writer = PostgisWriter(log, outputs, destination, schema)
        elif destination.provider == "memory":
            self._writer = MemoryWriter(outputs, destination, schema)
        else:
            self._writer = DeferredWriter(outputs, destination, schema)
        if destination.provider != "memory":
            outputs.load_on_completion(destination)
        self.is_open = True
        outputs.before_publishing.append(self.close)
        outputs.on_failure.append(self._writer.abandon)

    def add(self, features: Iterable[QgsFeature], expected: int = 0) -> None:
        """Write features, and stop if the run is cancelled.

        Parameters
        ----------
        features : Iterable[QgsFeature]
            Features with the sink's fields.
        expected : int
            The total number of features. If it is given, the progress is shown.
        """
        features = iter(self._format.converted(features) if self._format else features)
        while count := self._writer.add(islice(features, BATCH)):
            self.count += count
            if expected > 0:
                self.log.progress(self.count / expected)
            else:
                self.log.checkpoint()

    def write(self, geometries: Iterable[QgsGeometry], rows: Iterable[Sequence[Any]]) -> None:
        """Make features from geometries and attribute values, and write them.

        Parameters
        ----------
        geometries : Iterable[QgsGeometry]
            One geometry for each feature.
        rows : Iterable[Sequence[Any]]
            Each feature's values, in the order of the sink's fields.
        """

        def feature_of(geometry: QgsGeometry, row: Sequence[Any]) -> QgsFeature:
            feature = QgsFeature(self.fields)
            feature.setGeometry(geometry)
            feature.setAttributes(list(row))
            return feature

        self.add(map(feature_of, geometries, rows))

    def close(self) -> None:
        """Finish writing. Further calls do nothing."""
        if self.is_open:
            self.is_open = False
            self._writer.close(self.count)
