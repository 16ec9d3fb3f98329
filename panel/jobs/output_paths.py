"""Decides where each moved layer goes, given the one file or folder that the user has chosen."""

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
# Names that GeoPackage reserves for its own tables, or Windows for its devices.
_RESERVED = re.compile(r"gpkg|sqlite_|rtree_|(layer_styles|con|prn|aux|nul|com\d|lpt\d)$", re.I)
# A layer's name is cut to this length, so that the file's path stays short.
_MAX_NAME = 60


def choose_destinations(layers: Sequence[QgsMapLayer], chosen: str) -> list[Destination]:
    """Choose a destination for each layer.

    Only a file that the user has named is ever replaced. A name that the panel makes up gets a
    number if it is taken.

    Parameters
    ----------
    layers : Sequence[QgsMapLayer]
        The layers to move.
    chosen : str
        The full path of a file or a folder, or an empty text for temporary layers. A path without
        an ending is a folder, which is created here if its parent exists.

    Returns
    -------
    list[Destination]
        One destination for each layer, whose `name` is the layer's ID.

    Raises
    ------
    QgsProcessingException
        If the path is not absolute.
    """
    texts = _paths_at(layers, Path(chosen).expanduser()) if chosen else map(_temporary, layers)
    project, found = QgsProject.instance(), []
    for layer, text in zip(layers, texts):
        definition = QgsProcessingOutputLayerDefinition(text, project)
        found.append(Destination.parse(layer.id(), layer.name(), text, definition))
    return found


def _temporary(layer: QgsMapLayer) -> str:
    is_raster = isinstance(layer, QgsRasterLayer)
    return QgsProcessingUtils.generateTempFilename("moved.tif") if is_raster else TEMPORARY


def _paths_at(layers: Sequence[QgsMapLayer], path: Path) -> list[str]:
    """Return a path for each layer: in the chosen folder, in the chosen file, or beside it.

    In a folder, each layer gets its own file. In a GeoPackage, each vector layer gets a new table.
    Any other file goes to the layer whose kind, raster or vector, suits its format, if there is
    exactly one such layer. The remaining layers get files beside it, which start with its name.
    """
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
        name, suits = _safe_name(layer.name()), not is_folder and is_raster == for_rasters
        if in_tables and not is_raster:
            texts.append(
                f"{path}|layername={_claim_unused_name(name, '', tables, lambda _: False)}"
            )
        elif suits and rasters.count(is_raster) == 1:
            texts.append(str(path))
        else:
            default_ending = ".tif" if is_raster else ".gpkg"
            ending = path.suffix if suits else default_ending
            file = _claim_unused_name(
                prefix + name, ending, files, lambda own: (folder / own).exists()
            )
            texts.append(str(folder / file))
    if is_folder and folder.parent.is_dir():
        folder.mkdir(exist_ok=True)
    return texts


def _safe_name(name: str) -> str:
    """Turn a layer's name into one that is valid both as a file name and as a table name."""
    name = _UNSAFE.sub("_", name).strip("_-")[:_MAX_NAME]
    return f"moved_{name}".rstrip("_") if not name or _RESERVED.match(name) else name


def _claim_unused_name(
    stem: str, ending: str, taken: set[str], exists: Callable[[str], bool]
) -> str:
    """Return the first free name, and add it in lower case to `taken`."""
    stems = itertools.chain([stem], (f"{stem}_{number}" for number in itertools.count(2)))
    names = (each + ending for each in stems)
    name = next(name for name in names if name.lower() not in taken and not exists(name))
    taken.add(name.lower())
    return name


def _tables(package: Path) -> set[str]:
    """Return the lower-case names of the tables in a GeoPackage, if it exists."""
    with ignored_gdal_errors():
        options = ["LIST_ALL_TABLES=YES"]
        dataset = gdal.OpenEx(str(package), gdal.OF_VECTOR, open_options=options)
        count = 0 if dataset is None else dataset.GetLayerCount()
        return {dataset.GetLayer(index).GetName().lower() for index in range(count)}
    return set()
