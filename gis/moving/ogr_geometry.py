"""Converts GDAL's geometries to WKB and to QGIS's geometries."""

from __future__ import annotations

from osgeo import ogr
from qgis.core import QgsGeometry


def wkb_of(shape: ogr.Geometry) -> bytes:
    """Return a GDAL geometry as little-endian ISO WKB.

    Parameters
    ----------
    shape : ogr.Geometry
        The geometry.

    Returns
    -------
    bytes
        Its WKB, with Z and M if it has them.
    """
    return bytes(shape.ExportToIsoWkb(ogr.wkbNDR))


def qgis_geometry(shape: ogr.Geometry) -> QgsGeometry:
    """Convert a GDAL geometry for QGIS.

    Parameters
    ----------
    shape : ogr.Geometry
        The geometry.

    Returns
    -------
    QgsGeometry
        An independent copy.
    """
    geometry = QgsGeometry()
    geometry.fromWkb(wkb_of(shape))
    return geometry
