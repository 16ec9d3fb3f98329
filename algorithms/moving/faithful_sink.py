"""A sink for any layer. It mends what QGIS's writer would lose, or says what the format will."""

from __future__ import annotations

import struct
import tempfile
from pathlib import Path
from typing import Any

from osgeo import gdal, ogr
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsFeatureRequest,
    QgsFields,
    QgsProcessingException,
    QgsWkbTypes,
)

from ..framework.compat import NO_GEOMETRY, VERSION, WkbType
from ..framework.job import Job
from ..framework.language import tr
from ..layers.databases import gdal_errors, write_failure
from ..layers.sinks import Sink, distinct_keys
from ..layers.sources import Source

_PATCH = struct.Struct("qq")
_SHAPEFILE_TEXT = 254


def geometry_types(job: Job, source: Source) -> set[Any]:
    """For a DXF, a GeoJSON and the like, QGIS reports the first feature's type as the layer's."""
    declared = source.features.wkbType()
    if declared != WkbType.Unknown and not _may_be_mixed(source):
        return {declared}
    found = set()
    for row, feature in enumerate(source.iterate(QgsFeatureRequest().setNoAttributes())):
        if feature.hasGeometry():
            found.add(feature.geometry().wkbType())
        if row % 4096 == 0:
            job.checkpoint()
    multi = {QgsWkbTypes.multiType(kind) for kind in found}
    return (multi if len(found) > len(multi) == 1 else found) or {declared}


def _may_be_mixed(source: Source) -> bool:
    if source.layer is None or source.layer.providerType() != "ogr" or source.path is None:
        return False
    if source.path.suffix.lower() != ".gpkg":
        return source.path.suffix.lower() != ".shp"
    with gdal_errors():
        dataset = gdal.OpenEx(str(source.path), gdal.OF_VECTOR)
        return ogr.GT_Flatten(dataset.GetLayerByName(source.table).GetGeomType()) == ogr.wkbUnknown
    return True


def _keeps_its_key(source: Source) -> bool:
    index = source.features.fields().lookupField("fid")
    request = QgsFeatureRequest().setFlags(NO_GEOMETRY).setSubsetOfAttributes([index])
    return distinct_keys(feature[index] for feature in source.iterate(request))


class FaithfulSink(Sink):
    def __init__(
        self, job: Job, source: Source, fields: QgsFields, crs: QgsCoordinateReferenceSystem
    ) -> None:
        kinds = geometry_types(job, source)
        destination = job.outputs.destination("OUTPUT")
        self.suffix = ""
        if destination is not None and destination.path is not None:
            self.suffix = destination.path.suffix.lower() or ".gpkg"
        self.mixed = len(kinds) > 1
        kind = self._common_type(kinds) if self.mixed else next(iter(kinds))
        _warn_of_format(job, self.suffix, kinds, fields)
        self.key = -1
        if self.suffix == ".gpkg" and fields.lookupField("fid") >= 0 and _keeps_its_key(source):
            self.key = fields.lookupField("fid")
        # QGIS writes a mixed layer without Z and M, and 3.22 no geometry as an empty one.
        self.patches = tempfile.SpooledTemporaryFile(2**20)  # noqa: SIM115
        self.patched = self.suffix == ".gpkg" and (self.mixed or VERSION < 34000)
        job.outputs.on_failure.append(self.patches.close)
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

    def add(self, features: list[QgsFeature]) -> None:
        if self.patched:
            for place, feature in enumerate(features, self.count + 1):
                if self.mixed or not feature.hasGeometry():
                    wkb = feature.geometry().asWkb().data()
                    key = feature[self.key] if self.key >= 0 else place
                    self.patches.write(_PATCH.pack(key, len(wkb)) + wkb)
        elif self.suffix == ".shp":
            self._require_short_texts(features)
        super().add(features)

    def _require_short_texts(self, features: list[QgsFeature]) -> None:
        for feature in features:
            for index, value in enumerate(feature.attributes()):
                if isinstance(value, str) and len(value.encode(errors="replace")) > _SHAPEFILE_TEXT:
                    message = tr(
                        "A Shapefile would cut the text in the field “{field}” to 254 bytes. Write "
                        "to a GeoPackage.",
                        field=self.fields[index].name(),
                    )
                    raise QgsProcessingException(message)

    def close(self) -> None:
        super().close()
        if self.staged is not None and self.patches.tell():
            self.patches.seek(0)
            self._patch(self.staged)
        self.patches.close()

    def _patch(self, path: Path) -> None:
        with gdal_errors() as failures:
            dataset = gdal.OpenEx(str(path), gdal.OF_VECTOR | gdal.OF_UPDATE)
            layer = dataset.GetLayer(0)
            layer.StartTransaction()
            while head := self.patches.read(_PATCH.size):
                key, size = _PATCH.unpack(head)
                feature = layer.GetFeature(key)
                feature.SetGeometry(
                    ogr.CreateGeometryFromWkb(self.patches.read(size)) if size else None
                )
                layer.SetFeature(feature)
            layer.CommitTransaction()
            del layer, dataset
        if failures:
            raise write_failure(self.place, failures[0])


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
