"""Where each moved layer goes, from the one file or folder that was chosen."""

from __future__ import annotations

import itertools
import re
from collections.abc import Callable, Sequence
from pathlib import Path

from osgeo import gdal
from qgis.core import (
    QgsMapLayer,
    QgsProcessingException,
    QgsProcessingOutputLayerDefinition,
    QgsProcessingUtils,
    QgsProject,
    QgsRasterFileWriter,
    QgsRasterLayer,
)

from ...gis.gdal_calls import ignored_gdal_errors
from ...gis.messages.language import tr
from ...gis.outputs.destination import TEMPORARY, Destination

_UNSAFE = re.compile(r"[^\w-]+")
# To GeoPackage as a table, or to Windows as a file.
_RESERVED = re.compile(r"gpkg|sqlite_|rtree_|(layer_styles|con|prn|aux|nul|com\d|lpt\d)$", re.I)
_MAX_NAME = 60


def destinations(layers: Sequence[QgsMapLayer], chosen: str) -> list[Destination]:
    """Only a file that the user has named is ever replaced; a name that is taken gets a number."""
    texts = _in_place(layers, Path(chosen).expanduser()) if chosen else map(_temporary, layers)
    project, found = QgsProject.instance(), []
    for layer, text in zip(layers, texts):
        definition = QgsProcessingOutputLayerDefinition(text, project)
        found.append(Destination.parse(layer.id(), layer.name(), text, definition))
    return found


def _temporary(layer: QgsMapLayer) -> str:
    is_raster = isinstance(layer, QgsRasterLayer)
    return QgsProcessingUtils.generateTempFilename("moved.tif") if is_raster else TEMPORARY


def _in_place(layers: Sequence[QgsMapLayer], path: Path) -> list[str]:
    if not path.is_absolute():
        message = tr("{path} is no full path. Choose a file or a folder.", path=path)
        raise QgsProcessingException(message)
    is_folder, suffix = path.is_dir() or not path.suffix, path.suffix.lower()
    rasters = [isinstance(layer, QgsRasterLayer) for layer in layers]
    in_tables = not is_folder and suffix == ".gpkg"
    for_rasters = not in_tables and bool(QgsRasterFileWriter.driverForExtension(suffix[1:]))
    folder, prefix = (path, "") if is_folder else (path.parent, f"{path.stem}_")
    files: set[str] = set()
    tables = _tables(path) if in_tables else set()
    texts = []
    for layer, is_raster in zip(layers, rasters):
        name, suits = _safe(layer.name()), not is_folder and is_raster == for_rasters
        if in_tables and not is_raster:
            texts.append(f"{path}|layername={_unused(name, '', tables, lambda _: False)}")
        elif suits and rasters.count(is_raster) == 1:
            texts.append(str(path))
        else:
            ending = path.suffix if suits else ".tif" if is_raster else ".gpkg"
            file = _unused(prefix + name, ending, files, lambda own: (folder / own).exists())
            texts.append(str(folder / file))
    if is_folder and folder.parent.is_dir():
        folder.mkdir(exist_ok=True)
    return texts


def _safe(name: str) -> str:
    name = _UNSAFE.sub("_", name).strip("_-")[:_MAX_NAME]
    return f"moved_{name}".rstrip("_") if not name or _RESERVED.match(name) else name


def _unused(stem: str, ending: str, taken: set[str], exists: Callable[[str], bool]) -> str:
    """Adds it to `taken`, which is in lower case."""
    stems = itertools.chain([stem], (f"{stem}_{number}" for number in itertools.count(2)))
    names = (each + ending for each in stems)
    name = next(name for name in names if name.lower() not in taken and not exists(name))
    taken.add(name.lower())
    return name


def _tables(package: Path) -> set[str]:
    with ignored_gdal_errors():
        options = ["LIST_ALL_TABLES=YES"]
        dataset = gdal.OpenEx(str(package), gdal.OF_VECTOR, open_options=options)
        count = 0 if dataset is None else dataset.GetLayerCount()
        return {dataset.GetLayer(index).GetName().lower() for index in range(count)}
    return set()
