"""A drawing's mixed geometries, which only GDAL writes to formats other than GeoPackage."""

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

_ANY_MIX = (".geojson", ".geojsonl", ".fgb", ".gml", ".kml", ".sqlite", ".dxf")


def needs_gdal(kinds: set[Any], destination: Destination) -> bool:
    plain_file = not (destination.provider or destination.table or destination.appends)
    return (
        plain_file
        and destination.suffix in _ANY_MIX
        and (len(kinds) > 1 or destination.suffix == ".dxf")
    )


def copy_by_gdal(
    source: Path | str,
    target: Path,
    options: list[str],
    shown_as: str,
    layers: list[str] | None = None,
) -> None:
    """With ogr2ogr's `options`; all layers unless some are named."""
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
    driver = (
        "SQLite"
        if staged.suffix == ".sqlite"
        else QgsVectorFileWriter.driverForExtension(staged.suffix)
    )
    options = ["-f", driver, "-nln", staged.stem, "-unsetFid"]
    if driver == "FlatGeobuf":
        options += ["-lco", "SPATIAL_INDEX=NO"]
    if driver in ("FlatGeobuf", "GML"):
        # One dimension holds for the whole file, and in CAD no height is 0.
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
    # A DXF has an entity for each part.
    if driver != "DXF":
        require_count(shown_as, feature_count(staged), count)
