"""A sink for any layer. It mends what QGIS's writer would lose, or says what the format will."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsFeatureRequest,
    QgsFields,
    QgsProcessingException,
    QgsWkbTypes,
)

from ..framework.compat import NO_GEOMETRY, WkbType
from ..framework.job import Job
from ..framework.language import tr
from ..layers.sinks import Sink, distinct_keys
from ..layers.sources import Source
from .faithful_source import FaithfulSource
from .patches import Patches

_SHAPEFILE_TEXT = 254
_AWKWARD = {WkbType.Triangle, WkbType.GeometryCollection}


def _geometry_types(job: Job, reader: FaithfulSource) -> set[Any]:
    declared = reader.source.features.wkbType()
    if declared != WkbType.Unknown and not reader.may_be_mixed:
        return {declared}
    found = set()
    for row, feature in enumerate(reader.iterate(attributes=False)):
        if feature.hasGeometry():
            found.add(feature.geometry().wkbType())
        if row % 4096 == 0:
            job.checkpoint()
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
        self, job: Job, reader: FaithfulSource, fields: QgsFields, crs: QgsCoordinateReferenceSystem
    ) -> None:
        kinds, source = _geometry_types(job, reader), reader.source
        mixed = len(kinds) > 1
        if mixed:
            job.info(
                tr(
                    "The layer mixes geometry types, and QGIS shows one at a time. Add the "
                    "output's file to the project to choose among them."
                )
            )
            # A memory layer holds one type only.
            job.outputs.keep_out_of_memory("OUTPUT", "transformed.gpkg")
        destination = job.outputs.destination("OUTPUT")
        self.suffix = ""
        if destination is not None and destination.path is not None:
            self.suffix = destination.path.suffix.lower() or ".gpkg"
        awkward = not _AWKWARD.isdisjoint(map(QgsWkbTypes.flatType, kinds))
        by_gdal = self.suffix == ".gpkg" and (mixed or awkward)
        kind = self._common_type(kinds) if mixed or by_gdal else next(iter(kinds))
        _warn_of_format(job, self.suffix, kinds, fields)
        self.key = -1
        if self.suffix == ".gpkg" and fields.lookupField("fid") >= 0 and _keeps_its_key(source):
            self.key = fields.lookupField("fid")
        self.patches = Patches(fields, by_gdal)
        job.outputs.on_failure.append(self.patches.file.close)
        super().__init__(job, "OUTPUT", fields, kind, crs, lambda: self.key >= 0)

    def _common_type(self, kinds: set[Any]) -> Any:
        extras = {(QgsWkbTypes.hasZ(kind), QgsWkbTypes.hasM(kind)) for kind in kinds}
        classes = {QgsWkbTypes.geometryType(kind) for kind in kinds}
        has_z, has_m = (any(column) for column in zip(*extras))
        if self.suffix in ("", ".gpkg"):
            return WkbType.Unknown
        if self.suffix == ".shp" and len(classes) == 1:
            return QgsWkbTypes.zmType(QgsWkbTypes.multiType(next(iter(kinds))), has_z, has_m)
        if self.suffix == ".shp" or (len(extras) > 1 and self.suffix != ".geojson"):
            message = tr(
                "The layer mixes geometry types, which this format cannot hold: {types}. Write to "
                "a GeoPackage.",
                types=", ".join(sorted(QgsWkbTypes.displayString(kind) for kind in kinds)),
            )
            raise QgsProcessingException(message)
        # Told a type with Z, QGIS keeps every Z; these formats do not mind the type itself.
        plain = not (has_z or has_m)
        return (
            WkbType.Unknown
            if plain
            else QgsWkbTypes.zmType(WkbType.GeometryCollection, has_z, has_m)
        )

    def add(self, features: Iterable[QgsFeature], expected: int = 0) -> None:
        if self.suffix == ".gpkg" and self.staged is not None:
            features = self.patches.noted(features, self.count + 1, self.key)
        elif self.suffix == ".shp":
            features = map(self._with_short_texts, features)
        super().add(features, expected)

    def _with_short_texts(self, feature: QgsFeature) -> QgsFeature:
        for index, value in enumerate(feature.attributes()):
            if isinstance(value, str) and len(value.encode(errors="replace")) > _SHAPEFILE_TEXT:
                message = tr(
                    "A Shapefile would cut the text in the field “{field}” to 254 bytes. Write "
                    "to a GeoPackage.",
                    field=self.fields[index].name(),
                )
                raise QgsProcessingException(message)
        return feature

    def close(self) -> None:
        super().close()
        if self.staged is not None:
            self.patches.apply(self.staged, self.place)
        self.patches.file.close()


def _warn_of_format(job: Job, suffix: str, kinds: set[Any], fields: QgsFields) -> None:
    lost = []
    if suffix in (".shp", ".geojson", ".kml") and any(map(QgsWkbTypes.isCurvedType, kinds)):
        lost.append(tr("curves"))
    if suffix in (".geojson", ".kml") and any(map(QgsWkbTypes.hasM, kinds)):
        lost.append(tr("M values"))
    if suffix == ".geojson" and len({QgsWkbTypes.hasZ(kind) for kind in kinds}) > 1:
        lost.append(tr("2D features among 3D ones"))
    if suffix == ".shp" and any(len(name.encode()) > 10 for name in fields.names()):
        lost.append(tr("field names of more than 10 characters"))
    if lost:
        job.warn(
            tr(
                "The format “{suffix}” cannot keep these as they are: {things}. A GeoPackage can.",
                suffix=suffix,
                things=", ".join(lost),
            )
        )
