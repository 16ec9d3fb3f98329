"""A sink for any layer. It finds the geometry types, and keeps what QGIS's writer would lose."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsFeatureRequest,
    QgsFields,
    QgsWkbTypes,
)

from ...compat import NO_GEOMETRY, WkbType, nested_fields
from ...inputs.sources import Source
from ...log import Log
from ...outputs.destination import Destination
from ...outputs.sinks import Sink, distinct_keys
from ...outputs.staging import Outputs
from ...wording.language import tr
from .faithful_source import FaithfulSource
from .formats import Format, is_faceted, require_simple
from .patches import Patches


def _geometry_types(log: Log, reader: FaithfulSource) -> set[Any]:
    declared = reader.source.features.wkbType()
    if declared != WkbType.Unknown and not reader.may_be_mixed:
        return {declared}
    found = set()
    for row, feature in enumerate(reader.iterate(attributes=False)):
        if feature.hasGeometry():
            found.add(feature.geometry().wkbType())
        if row % 4096 == 0:
            log.checkpoint()
    multi = {QgsWkbTypes.multiType(kind) for kind in found}
    return (multi if len(found) > len(multi) == 1 else found) or {declared}


def _keeps_its_key(source: Source) -> bool:
    index = source.features.fields().lookupField("fid")
    layer, in_geopackage = source.layer, source.path and source.path.suffix.lower() == ".gpkg"
    if (
        in_geopackage
        and layer
        and not layer.isModified()
        and layer.primaryKeyAttributes() == [index]
    ):
        return True
    request = QgsFeatureRequest().setFlags(NO_GEOMETRY).setSubsetOfAttributes([index])
    return distinct_keys(feature[index] for feature in source.iterate(request))


class FaithfulSink(Sink):
    def __init__(
        self,
        log: Log,
        outputs: Outputs,
        destination: Destination,
        reader: FaithfulSource,
        fields: QgsFields,
        crs: QgsCoordinateReferenceSystem,
    ) -> None:
        kinds, source = _geometry_types(log, reader), reader.source
        mixed = len(kinds) > 1
        if len(set(map(QgsWkbTypes.geometryType, kinds))) > 1:
            log.info(
                tr(
                    "The layer mixes geometry types, and QGIS shows one at a time. Add the "
                    "output's file to the project to choose among them."
                )
            )
        # A memory layer holds one type only, and not every JSON value.
        if mixed or nested_fields(fields, lists=False):
            destination = destination.out_of_memory("transformed.gpkg")
        suffix, spatialite = destination.suffix, destination.provider == "spatialite"
        if spatialite and not destination.appends:
            require_simple(kinds)
        self.format = Format(log, suffix, kinds, fields)
        collections = WkbType.GeometryCollection in map(QgsWkbTypes.flatType, kinds)
        by_gdal = suffix == ".gpkg" and (mixed or collections or any(map(is_faceted, kinds)))
        self.key = -1
        if (
            suffix == ".gpkg"
            and not spatialite
            and "fid" in map(str.lower, fields.names())
            and _keeps_its_key(source)
        ):
            self.key = fields.lookupField("fid")
        self.patches = Patches(fields, by_gdal)
        outputs.on_failure.append(self.patches.file.close)
        kind = WkbType.Unknown if by_gdal else self.format.kind
        super().__init__(log, outputs, destination, self.format.fields, kind, crs, self.key >= 0)

    def add(self, features: Iterable[QgsFeature], expected: int = 0) -> None:
        for step in self.format.steps:
            features = map(step, features)
        if self.format.suffix == ".gpkg" and self.staged is not None:
            features = self.patches.noted(features, self.count + 1, self.key)
        super().add(features, expected)

    def close(self) -> None:
        super().close()
        if self.staged is not None:
            self.patches.apply(self.staged, self.place)
        self.patches.file.close()
