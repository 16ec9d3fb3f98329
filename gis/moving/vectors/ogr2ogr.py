"""Converts files with GDAL's ogr2ogr, where QGIS's writer cannot produce the output.

The main case is a drawing with mixed geometry types. It is moved into a temporary GeoPackage, which
is then converted to the format that the user has chosen.
"""

from __future__ import annotations

from pathlib import Path
from typing import Any

from osgeo import gdal
from qgis.core import QgsVectorFileWriter

from ...gdal_calls import check_result, gdal_option, write_errors
from ...log import Log
from ...messages.language import tr
from ...outputs.destination import Destination
from ...outputs.driver_target import DriverTarget
from ...outputs.feature_counts import feature_count, require_count

_MIXED_TYPE_SUFFIXES = (".geojson", ".geojsonl", ".fgb", ".gml", ".kml", ".sqlite", ".dxf")


def needs_gdal(kinds: set[Any], destination: Destination) -> bool:
    """Return whether a drawing's features have to be written by ogr2ogr.

    Parameters
    ----------
    kinds : set of WKB types
        The geometry types in the drawing.
    destination : Destination
        Where the user wants the output.

    Returns
    -------
    bool
        True for a new DXF file, and for mixed types in a new file of a format that can hold them.
    """
    plain_file = not (destination.provider or destination.table or destination.appends)
    return (
        plain_file
        and destination.suffix in _MIXED_TYPE_SUFFIXES
        and (len(kinds) > 1 or destination.suffix == ".dxf")
    )


def copy_by_gdal(
    source: Path | str,
    target: Path,
    options: list[str],
    shown_as: str,
    layers: list[str] | None = None,
) -> None:
    """Run ogr2ogr, and report any failure as an error in writing the output.

    Parameters
    ----------
    source, target : Path
        The file to read, and the file to write.
    options : list[str]
        The command-line options of ogr2ogr.
    shown_as : str
        The output's name in error messages.
    layers : list[str] or None
        The names of the layers to copy. By default all are copied.
    """
    file = DriverTarget(target)
    try:
        with write_errors(shown_as), gdal_option("OGR2OGR_USE_ARROW_API", "NO"):
            check_result(
                gdal.VectorTranslate(file.name, str(source), options=options, layers=layers)
            )
            file.save()
    finally:
        file.release()


def convert_drawing(log: Log, package: Path, staged: Path, count: int, shown_as: str) -> None:
    """Convert a moved drawing to the output's format, and check that no feature is lost.

    Parameters
    ----------
    log : Log
        Receives the messages.
    package : Path
        The temporary GeoPackage, with one layer.
    staged : Path
        The file to write, which is published when the run has succeeded.
    count : int
        The number of its features.
    shown_as : str
        The output's name in error messages.
    """
    driver = (
        "SQLite"
        if staged.suffix == ".sqlite"
        else QgsVectorFileWriter.driverForExtension(staged.suffix)
    )
    options = ["-f", driver, "-nln", staged.stem, "-unsetFid"]
    if driver == "FlatGeobuf":
        options += ["-lco", "SPATIAL_INDEX=NO"]
    if driver in ("FlatGeobuf", "GML"):
        # These formats have one dimension for the whole file. In CAD, a missing height is 0.
        options += ["-dim", "XYZ"]
    if driver == "DXF":
        options += ["-select", "Layer"]
        log.warn(
            tr(
                "This DXF holds bare geometries, without texts, colours, blocks and arcs. “Apply "
                "transformation to a whole file” (helmert:applydataset) keeps the drawing."
            )
        )
    copy_by_gdal(package, staged, options, shown_as)
    # A DXF file cannot be checked by its count, because each part becomes an entity.
    if driver != "DXF":
        require_count(shown_as, feature_count(staged), count)
