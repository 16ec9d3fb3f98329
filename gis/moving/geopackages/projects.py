"""Points the QGIS projects that are stored in a moved GeoPackage at the new file."""

from __future__ import annotations

import io
import os
import zipfile
import zlib
from collections.abc import Iterator
from pathlib import Path

from qgis.core import QgsCoordinateReferenceSystem
from qgis.PyQt.QtXml import QDomDocument, QDomElement

from ...log import Log
from ...messages.language import tr
from ...messages.terms import format_list
from ...outputs.related_files import file_identity
from .sql import run, table_names, writing

# The elements that repeat a layer's data source, and the attribute in which they do.
_REFERENCES = {"layer-tree-layer": "source", "Layer": "source", "Atlas": "coverageLayerSource"}


def redirect_projects(
    log: Log, staged: Path, old: Path, new: Path, crs: QgsCoordinateReferenceSystem
) -> None:
    """Give the stored projects' vector layers the new file and its CRS.

    Parameters
    ----------
    log : Log
        Receives warnings that name the changed projects and the unreadable ones.
    staged : Path
        The moved GeoPackage, before it is published.
    old, new : Path
        The input file, and the name under which the output will be published.
    crs : QgsCoordinateReferenceSystem
        The CRS of the moved layers.
    """
    changed, unreadable = [], []
    with writing(staged, str(new)) as database:
        if "qgis_projects" not in table_names(database):
            return
        for name, content in run(database, "SELECT name, content FROM qgis_projects").fetchall():
            try:
                # QGIS stores a .qgz archive as hexadecimal digits.
                digits = content.decode() if isinstance(content, bytes) else str(content)
                archive = _redirect_archive(bytes.fromhex(digits), old, new, crs)
            except (ValueError, zipfile.BadZipFile, zlib.error):
                unreadable.append(str(name))
                continue
            update = "UPDATE qgis_projects SET content = ? WHERE name = ?"
            run(database, update, archive.hex(), name)
            changed.append(str(name))
    if changed:
        log.warn(
            tr(
                "The QGIS projects stored in the file now use the moved layers: {projects}. Their "
                "own CRS, map views and layouts are unchanged, so check them.",
                projects=format_list(changed),
            )
        )
    if unreadable:
        log.warn(
            tr(
                "These QGIS projects stored in the file cannot be read, and still point at the "
                "old file: {projects}.",
                projects=format_list(unreadable),
            )
        )


def _redirect_archive(
    archive: bytes, old: Path, new: Path, crs: QgsCoordinateReferenceSystem
) -> bytes:
    """Return a .qgz archive in which the project uses the new file."""
    result = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(archive)) as given, zipfile.ZipFile(result, "w") as written:
        for member in given.infolist():
            content = given.read(member)
            if member.filename.lower().endswith(".qgs"):
                content = _redirect_project(content, old, new, crs)
            written.writestr(member, content)
    return result.getvalue()


def _redirect_project(xml: bytes, old: Path, new: Path, crs: QgsCoordinateReferenceSystem) -> bytes:
    """Return a project's XML, with the old file's vector layers taken from the new file."""
    document, addresses = QDomDocument(), {}
    document.setContent(xml)
    if document.documentElement().isNull():
        raise ValueError("The project is not XML.")
    for layer in _elements(document, "maplayer"):
        source = layer.firstChildElement("datasource")
        file, bar, rest = source.text().partition("|")
        prefix = "GPKG:" if file.startswith("GPKG:") else ""
        file = file.removeprefix(prefix)
        relative = file.startswith(("./", "../"))
        target = os.path.normpath(old.absolute().parent / file)
        if layer.attribute("type") == "vector" and file_identity(target) == file_identity(old):
            file = f"./{new.name}" if relative else new.as_posix()
            _replace_crs_and_extent(document, layer, crs)
        elif relative and file_identity(old.absolute().parent) != file_identity(new.parent):
            # Other files, and the tiles that were left out, stay beside the old file.
            file = Path(target).as_posix()
        address = addresses[source.text()] = prefix + file + bar + rest
        source.firstChild().setNodeValue(address)
    for tag, attribute in _REFERENCES.items():
        for element in _elements(document, tag):
            if element.attribute(attribute) in addresses and element.hasAttribute(attribute):
                element.setAttribute(attribute, addresses[element.attribute(attribute)])
    return bytes(document.toByteArray())


def _replace_crs_and_extent(
    document: QDomDocument, layer: QDomElement, crs: QgsCoordinateReferenceSystem
) -> None:
    """Set a layer's CRS and remove its stored extents, which would override the file's."""
    for tag in ("extent", "extent3D", "wgs84extent", "srs"):
        if not (element := layer.firstChildElement(tag)).isNull():
            layer.removeChild(element)
    crs.writeXml(layer.appendChild(document.createElement("srs")), document)


def _elements(document: QDomDocument, tag: str) -> Iterator[QDomElement]:
    found = document.elementsByTagName(tag)
    return iter([found.at(index).toElement() for index in range(found.count())])
