"""Writes the moved content of a GPX file to a new GPX file.

GDAL reads a track both as a line and as points, but can write only one of the two. A whole file is
therefore kept as XML, and only its positions are replaced.
"""

from __future__ import annotations

from contextlib import suppress
from functools import partial
from pathlib import Path

from osgeo import gdal, osr
from qgis.core import QgsProcessingException
from qgis.PyQt.QtXml import QDomDocument, QDomElement

from ...gdal_calls import check_result, check_status, write_errors
from ...log import Log
from ...messages.language import tr
from ...outputs.destination import Destination
from ...outputs.feature_counts import require_count
from ...outputs.staged_edits import edit_staged
from .ogr2ogr import copy_by_gdal

# GDAL's layers of points, and the elements that it reads them from, in the file's order.
_POINT_ELEMENTS = {"waypoints": "wpt", "route_points": "rtept", "track_points": "trkpt"}
_LINE_TYPES = {"routes": "LINESTRING", "tracks": "MULTILINESTRING"}
# Degrees are written with this many decimals. The last one is about a micrometre.
_DECIMALS = 11


def is_gpx_to_gpx(driver: str, destination: Destination) -> bool:
    """Return whether a GPX input is written to a new GPX file.

    Parameters
    ----------
    driver : str
        The GDAL driver that reads the input.
    destination : Destination
        Where the user wants the output.

    Returns
    -------
    bool
        True if the functions of this module have to write the output.
    """
    return driver == "GPX" and destination.suffix == ".gpx" and not destination.appends


def write_gpx_layer(log: Log, package: Path, table: str, staged: Path, shown_as: str) -> None:
    """Write one moved layer as waypoints, routes, tracks or their points.

    Parameters
    ----------
    log : Log
        Receives the messages.
    package : Path
        A temporary GeoPackage that holds only the moved layer.
    table : str
        GDAL's name for the kind of GPX element, such as "waypoints".
    staged : Path
        The file to write, which is published when the run has succeeded.
    shown_as : str
        The output's name in error messages.
    """
    edit_staged(package, shown_as, partial(_prepare_layer, _LINE_TYPES.get(table, "POINT")))
    options = ["-f", "GPX", "-nln", table, "-t_srs", "EPSG:4326", "-unsetFid"]
    copy_by_gdal(package, staged, [*options, "-dsco", "GPX_USE_EXTENSIONS=YES"], shown_as)
    if table in _LINE_TYPES:
        log.warn(
            tr(
                "A layer of routes or tracks lacks the names, heights and times of their points. "
                "“Apply transformation to a whole file” (helmert:applydataset) keeps them."
            )
        )


def _prepare_layer(kind: str, dataset: gdal.Dataset) -> None:
    """Copy Z to the field `ele` and declare the geometry type, as GDAL's GPX writer needs."""
    layer = dataset.GetLayer(0)
    if kind == "POINT":
        points = ((feature, feature.GetGeometryRef()) for feature in layer)
        raised = [feature for feature, point in points if point is not None and point.Is3D()]
        check_status(layer.StartTransaction())
        for feature in raised:
            feature["ele"] = feature.GetGeometryRef().GetZ()
            check_status(layer.SetFeature(feature))
        check_status(layer.CommitTransaction())
    # The type is generic if only some points have heights.
    dataset.ExecuteSQL(f"UPDATE gpkg_geometry_columns SET geometry_type_name = '{kind}'")  # noqa: S608 # nosec


def write_gpx_file(original: str, package: Path, staged: Path, shown_as: str) -> None:
    """Copy a whole GPX file, with the positions and elevations of its points replaced.

    Parameters
    ----------
    original : str
        The input file.
    package : Path
        A temporary GeoPackage that holds the file's moved layers.
    staged : Path
        The file to write, which is published when the run has succeeded.
    shown_as : str
        The output's name in error messages.
    """
    document = QDomDocument()
    parsed, cause, *_ = document.setContent(Path(original).read_bytes())
    if not parsed:
        message = tr(
            "{path} is not a well-formed GPX file ({cause}). Repair or restore the file.",
            path=original,
            cause=cause,
        )
        raise QgsProcessingException(message)
    everywhere = []
    with write_errors(shown_as):
        for table, tag in _POINT_ELEMENTS.items():
            elements, positions = _elements(document, tag), _positions(package, table)
            require_count(shown_as, len(positions), len(elements))
            for element, (longitude, latitude, height) in zip(elements, positions):
                _set_degrees(element, lon=longitude, lat=latitude)
                _set_height(element, height)
            everywhere += positions
        for bounds in _elements(document, "bounds") if everywhere else ():
            lons, lats, _ = zip(*everywhere)
            _set_degrees(
                bounds, minlon=min(lons), minlat=min(lats), maxlon=max(lons), maxlat=max(lats)
            )
        # Qt writes the encoding that the declaration names.
        if document.firstChild().nodeName() == "xml":
            document.firstChild().setNodeValue('version="1.0" encoding="UTF-8"')
        staged.write_bytes(bytes(document.toByteArray()))


def _elements(document: QDomDocument, tag: str) -> list[QDomElement]:
    found = document.elementsByTagName(tag)
    return [found.at(index).toElement() for index in range(found.count())]


def _set_degrees(element: QDomElement, **angles: float) -> None:
    for name, degrees in angles.items():
        element.setAttribute(name, f"{degrees:.{_DECIMALS}f}")


def _set_height(point: QDomElement, height: float | None) -> None:
    """Replace a point's elevation, if it has one and the value has changed."""
    text = point.firstChildElement("ele").firstChild()
    with suppress(ValueError):
        if height is not None and height != float(text.nodeValue()):
            text.setNodeValue(f"{height:.6f}")


def _positions(package: Path, table: str) -> list[tuple[float, float, float | None]]:
    """Return each point's longitude and latitude in WGS 84, GPX's only CRS, and its Z or None."""
    dataset = check_result(gdal.OpenEx(str(package), gdal.OF_VECTOR))
    layer = check_result(dataset.GetLayerByName(table))
    points = [f.GetGeometryRef().GetPoints()[0] for f in layer if f.GetGeometryRef() is not None]
    if not points:
        return []
    wgs84 = osr.SpatialReference()
    wgs84.SetWellKnownGeogCS("CRS84")
    to_wgs84 = osr.CoordinateTransformation(layer.GetSpatialRef(), wgs84)
    angles = to_wgs84.TransformPoints([point[:2] for point in points])
    return [(lon, lat, (*point, None)[2]) for (lon, lat, _), point in zip(angles, points)]
