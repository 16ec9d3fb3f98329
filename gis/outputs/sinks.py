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
    QgsVectorFileWriter,
    QgsWkbTypes,
)

from ..compat import NO_CRS_IS_GEOGRAPHIC, POINTS, WkbType, plain
from ..crs.systems import is_defined
from ..fields import unused_name
from ..log import Log
from ..wording.language import tr
from ..wording.terms import labelled
from .databases import drop_postgis_table, feature_count, postgis_count, require_all, write_failure
from .destination import Destination
from .staging import Outputs

BATCH = 2000
UNDEFINED_CARTESIAN = 'LOCAL_CS["Undefined Cartesian SRS"]'
_COUNTED = (".gpkg", ".shp", ".geojson", ".fgb", ".sqlite")
_IN_DEGREES = (".kml", ".gpx", ".geojsonl", ".geojsons")
_TABLES_ONLY = (".xlsx", ".ods", ".dbf")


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
        self.place = destination.path or labelled(destination.title, destination.name)
        self.staged: Path | None = None
        value: Any = destination.definition or destination.text
        options: list[str] = []
        appends = destination.definition is not None and destination.definition.useRemapping()
        if destination.path is None or appends:
            outputs.claim(destination)
        else:
            options = self._layer_options(destination.path.suffix.lower(), wkb_type, fid_is_key)
            _check_crs(log, destination.path.suffix.lower(), wkb_type, crs)
            in_geopackage = destination.path.suffix.lower() == ".gpkg"
            if in_geopackage and NO_CRS_IS_GEOGRAPHIC and not is_defined(crs):
                crs = QgsCoordinateReferenceSystem.fromWkt(UNDEFINED_CARTESIAN)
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

    def _public(self, text: str) -> str:
        if self.staged is None:
            return text
        return text.replace(f"/{self.staged.parent.name}", "").replace(
            f"\\{self.staged.parent.name}", ""
        )

    def _layer_options(self, suffix: str, wkb_type: Any, fid_is_key: bool) -> list[str]:
        spatial = wkb_type != WkbType.NoGeometry
        if not QgsVectorFileWriter.driverForExtension(suffix) or (
            spatial and suffix in _TABLES_ONLY
        ):
            message = tr(
                "The format “{suffix}” cannot hold this layer. Choose another, such as .gpkg.",
                suffix=suffix,
            )
            raise QgsProcessingException(message)
        names = {name.lower() for name in self.fields.names()}
        if suffix == ".gpkg":
            options = [f"GEOMETRY_NAME={unused_name('geom', names)}"] if "geom" in names else []
            if "fid" in names and not fid_is_key:
                options.append(f"FID={unused_name('fid', names)}")
            return options
        if suffix == ".csv" and spatial:
            single = QgsWkbTypes.geometryType(wkb_type) == POINTS and not QgsWkbTypes.isMultiType(
                wkb_type
            )
            plain_points = single and not QgsWkbTypes.hasM(wkb_type) and not names & {"x", "y", "z"}
            columns = "AS_XYZ" if QgsWkbTypes.hasZ(wkb_type) else "AS_XY"
            return [f"GEOMETRY={columns if plain_points else 'AS_WKT'}"]
        # Its index has no place for a feature without geometry.
        return ["SPATIAL_INDEX=NO"] if suffix == ".fgb" else []

    def add(self, features: Iterable[QgsFeature], expected: int = 0) -> None:
        """Shows progress if it knows how many to expect."""
        features = iter(features)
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


def _check_crs(log: Log, suffix: str, wkb_type: Any, crs: QgsCoordinateReferenceSystem) -> None:
    if wkb_type == WkbType.NoGeometry:
        return
    if suffix in _IN_DEGREES and not crs.isValid():
        message = tr(
            "The format “{suffix}” holds only longitudes and latitudes, and the result has no "
            "CRS. Write to a GeoPackage.",
            suffix=suffix,
        )
        raise QgsProcessingException(message)
    if suffix == ".geojson" and not crs.authid().startswith(("EPSG:", "OGC:")):
        log.warn(
            tr(
                "GeoJSON can name only a CRS with an EPSG code, so the output will claim to be in "
                "WGS 84. A GeoPackage would not."
            )
        )


def _redirected(destination: Destination, staged: Path) -> QgsProcessingOutputLayerDefinition:
    text = str(staged)
    if destination.table:
        uri = QgsDataSourceUri(destination.text[4:])
        uri.setDatabase(text)
        text = f"ogr:{uri.uri()}"
    definition = QgsProcessingOutputLayerDefinition(text)
    if destination.definition is not None:
        definition.createOptions = destination.definition.createOptions
    return definition
