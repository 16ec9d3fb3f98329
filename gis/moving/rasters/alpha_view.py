"""Writes a view of a rotated image: a VRT file beside it that adds an alpha band.

Older versions of QGIS draw black corners around a rotated image without an alpha band, and JPEG
compression cannot hold one. The view shows the same pixels with transparent corners.
"""

from __future__ import annotations

from pathlib import Path

from osgeo import gdal
from qgis.PyQt.QtXml import QDomDocument

from ....core.base.open_databases import is_open_database
from ...gdal_calls import check_result
from ...log import Log
from ...messages.language import tr
from . import corners

# This metadata item distinguishes a view from a user's own VRT of the same name.
_MARK = "HELMERT_VIEW"


def view_of(path: Path) -> Path:
    """Return the path of a raster's view.

    Parameters
    ----------
    path : Path
        The raster, such as scan.jpg.

    Returns
    -------
    Path
        The view, such as scan.jpg.vrt, which need not exist.
    """
    return path.with_name(f"{path.name}.vrt")


def is_view(path: Path) -> bool:
    """Return whether a file is a view that this plugin has written.

    Parameters
    ----------
    path : Path
        The file, which need not exist.

    Returns
    -------
    bool
        True if it is a view, and so may be replaced.
    """
    return path.is_file() and not is_open_database(path) and _MARK.encode() in path.read_bytes()


def needs_view(image: Path) -> bool:
    """Return whether this QGIS would draw black corners around a rotated image.

    Parameters
    ----------
    image : Path
        The image file.

    Returns
    -------
    bool
        True if a view would make them transparent.
    """
    dataset = check_result(gdal.Open(str(image)))
    clear = corners.qgis_clears_corners() or corners.marks_gaps(dataset)
    return corners.is_image(dataset) and not (clear or corners.has_palette(dataset))


def write_view(log: Log, staged: Path, path: Path) -> None:
    """Write the view beside a staged raster, or warn if a user's own file has its name.

    Parameters
    ----------
    log : Log
        Receives the messages.
    staged : Path
        The staged raster.
    path : Path
        The raster's path once it is published, to which the view refers.
    """
    if view_of(path).exists() and not is_view(view_of(path)):
        corners.warn_of_black_corners(log)
        return
    view, document = corners.with_alpha(check_result(gdal.Open(str(staged)))), QDomDocument()
    view.SetMetadataItem(_MARK, "YES")
    document.setContent(view.GetMetadata("xml:VRT")[0])
    sources = document.elementsByTagName("SourceFilename")
    for source in [sources.at(index).toElement() for index in range(sources.count())]:
        source.setAttribute("relativeToVRT", "1")
        source.firstChild().setNodeValue(path.name)
    view_of(staged).write_bytes(bytes(document.toByteArray()))
    log.info(
        tr(
            "This version of QGIS draws black corners around the turned file itself. Beside it, "
            "{view} shows the same pixels without them.",
            view=view_of(path).name,
        )
    )
