"""What a file format needs to be told, and what it cannot hold."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsFields,
    QgsProcessingException,
    QgsVectorFileWriter,
    QgsWkbTypes,
)

from ..compat import NO_CRS_IS_GEOGRAPHIC, POINTS, WkbType
from ..crs.systems import is_defined
from ..fields import unused_name
from ..log import Log
from ..wording.language import tr

UNDEFINED_CARTESIAN = 'LOCAL_CS["Undefined Cartesian SRS"]'
_IN_DEGREES = (".kml", ".gpx", ".geojsonl", ".geojsons")
_TABLES_ONLY = (".xlsx", ".ods", ".dbf")


class FileFormat:
    """The writer gets `fields`, `wkb_type`, `crs`, `options` and the `converted` features."""

    def __init__(
        self,
        log: Log,
        suffix: str,
        fields: QgsFields,
        wkb_type: Any,
        crs: QgsCoordinateReferenceSystem,
        fid_is_key: bool,
    ) -> None:
        self.fields, self.wkb_type, self.crs = fields, wkb_type, crs
        self.options = self._layer_options(suffix, wkb_type, fid_is_key)
        _check_crs(log, suffix, wkb_type, crs)
        if suffix == ".gpkg" and NO_CRS_IS_GEOGRAPHIC and not is_defined(crs):
            self.crs = QgsCoordinateReferenceSystem.fromWkt(UNDEFINED_CARTESIAN)

    def converted(self, features: Iterable[QgsFeature]) -> Iterable[QgsFeature]:
        return features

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
