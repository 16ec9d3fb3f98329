"""Reads and writes the vertical part of a file's CRS, where QGIS would drop it.

Before version 3.38, QGIS keeps only the code of a compound CRS. One without a code becomes its
horizontal part, and files are always written with that part alone. GDAL keeps all of it.
"""

from __future__ import annotations

from pathlib import Path

from osgeo import gdal, ogr, osr
from qgis.core import QgsCoordinateReferenceSystem

from ..compat import DROPS_VERTICAL
from ..gdal_calls import check_result
from .epochs import stated_epoch, with_epoch
from .systems import System

# The vector formats in which GDAL can change the CRS of a written layer, and which versions can.
EDITABLE_SUFFIXES = (".gpkg", ".shp") if hasattr(ogr.Layer, "AlterGeomFieldDefn") else ()
# The vector formats that can state a compound CRS without a code, and that open quickly.
_COMPOUND_SUFFIXES = (".gpkg", ".shp", ".fgb", ".sqlite", ".gdb")


def with_files_vertical(crs: QgsCoordinateReferenceSystem, wkt: str) -> System | None:
    """Complete a layer's CRS by the vertical part that its file states.

    Parameters
    ----------
    crs : QgsCoordinateReferenceSystem
        The layer's CRS in QGIS.
    wkt : str
        The CRS as GDAL reads it from the file, or "".

    Returns
    -------
    System or None
        The file's CRS if QGIS has dropped its vertical part. Otherwise the layer's, which the user
        may have assigned.
    """
    system = System.of(crs)
    if system is None or not (DROPS_VERTICAL and wkt.startswith(("COMPD_CS", "COMPOUNDCRS"))):
        return system
    whole = System.from_text(wkt)
    if whole is None or system.facts.height_unit or not whole.same(system):
        return system
    return with_epoch(whole, stated_epoch(crs))


def layer_system(
    crs: QgsCoordinateReferenceSystem, path: Path | None, table: str | None
) -> System | None:
    """Find the whole CRS of a vector layer.

    Parameters
    ----------
    crs : QgsCoordinateReferenceSystem
        The layer's CRS in QGIS.
    path : Path or None
        The layer's file, if it has one.
    table : str or None
        The name of the layer in that file, or None for the first.

    Returns
    -------
    System or None
        The CRS, as `with_files_vertical` gives it.
    """
    if not DROPS_VERTICAL or path is None or path.suffix.lower() not in _COMPOUND_SUFFIXES:
        return System.of(crs)
    try:
        dataset = check_result(gdal.OpenEx(str(path), gdal.OF_VECTOR))
    except RuntimeError:
        # Reading the features reports what is wrong with the file.
        return System.of(crs)
    layer = dataset.GetLayerByName(table) if table else dataset.GetLayer(0)
    reference = None if layer is None else layer.GetSpatialRef()
    if reference is None or not reference.IsCompound():
        return System.of(crs)
    return with_files_vertical(crs, reference.ExportToWkt(["FORMAT=WKT2"]))


def wkt_with_codes(system: System) -> str:
    """Write a CRS so that a GeoTIFF keeps its vertical part.

    GDAL needs the code of each part of a compound CRS for that. WKT2 leaves those out if the whole
    has a code, while WKT1 has them all.

    Parameters
    ----------
    system : System
        Any CRS.

    Returns
    -------
    str
        Its WKT.
    """
    if system.facts.vertical_crs is None or not system.authid:
        return system.wkt
    reference = osr.SpatialReference()
    reference.SetFromUserInput(system.authid)
    return str(reference.ExportToWkt())


def assign_crs(system: System, table: str | None, dataset: gdal.Dataset) -> None:
    """Give a written layer its whole CRS.

    Parameters
    ----------
    system : System
        The CRS.
    table : str or None
        The name of the layer, or None for the first.
    dataset : gdal.Dataset
        A file of one of the `EDITABLE_SUFFIXES`, which is open for changes.
    """
    layer = dataset.GetLayerByName(table) if table else dataset.GetLayer(0)
    field = ogr.GeomFieldDefn(layer.GetGeometryColumn(), layer.GetGeomType())
    reference = osr.SpatialReference(system.wkt)
    reference.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    # Every version of GDAL that can change a layer's CRS also knows coordinate epochs.
    reference.SetCoordinateEpoch(stated_epoch(system.crs) or 0)
    field.SetSpatialRef(reference)
    if layer.AlterGeomFieldDefn(0, field, ogr.ALTER_GEOM_FIELD_DEFN_SRS_FLAG) != ogr.OGRERR_NONE:
        raise RuntimeError(gdal.GetLastErrorMsg())
