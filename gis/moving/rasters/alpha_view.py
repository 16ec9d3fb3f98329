"""A VRT beside a turned JPEG, which adds the alpha band that the file has no place for."""

from __future__ import annotations

from pathlib import Path

from osgeo import gdal
from qgis.PyQt.QtXml import QDomDocument

from ....core.base.open_databases import is_open_database
from ...gdal_calls import check_result
from ...log import Log
from ...messages.language import tr
from . import corners

# It tells a view from a user's own VRT of that name.
_MARK = "HELMERT_VIEW"


def view_of(path: Path) -> Path:
    return path.with_name(f"{path.name}.vrt")


def is_view(path: Path) -> bool:
    return path.is_file() and not is_open_database(path) and _MARK.encode() in path.read_bytes()


def needs_view(turned: Path) -> bool:
    dataset = check_result(gdal.Open(str(turned)))
    clear = corners.qgis_clears_corners() or corners.marks_gaps(dataset)
    return corners.is_image(dataset) and not (clear or corners.has_palette(dataset))


def write_view(log: Log, staged: Path, path: Path) -> None:
    """Beside `staged`, for when that has become `path`."""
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
