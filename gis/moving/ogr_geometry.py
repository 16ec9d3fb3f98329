"""GDAL's geometries as WKB and as QGIS's."""

from __future__ import annotations

from osgeo import ogr
from qgis.core import QgsGeometry


def wkb_of(shape: ogr.Geometry) -> bytes:
    return bytes(shape.ExportToIsoWkb(ogr.wkbNDR))


def qgis_geometry(shape: ogr.Geometry) -> QgsGeometry:
    geometry = QgsGeometry()
    geometry.fromWkb(wkb_of(shape))
    return geometry
