"""What a file holds."""

from __future__ import annotations

import re
from contextlib import AbstractContextManager, suppress
from dataclasses import dataclass

from osgeo import gdal, ogr
from qgis.core import QgsProcessingException

from ...compat import is_system_table, ogr_exceptions_off
from ...gdal_calls import check_result, gdal_option, ignored_gdal_errors
from ...log import Log
from ...messages.language import tr
from ...messages.terms import format_list
from ..geopackages.extensions import NGA_INDEX_TABLES

# SpatiaLite's own tables, as far as GDAL does not mark them.
_SPATIALITES = re.compile(r"KNN2?|data_licenses|idx_\w+_\w+|(views|virts)_geometry_columns\w*")


@dataclass(frozen=True)
class FileLayer:
    """A layer or a plain table. `fields` gives GDAL's type for each name, in lower case."""

    name: str
    spatial: bool
    count: int
    index: int
    fields: dict[str, int]


@dataclass(frozen=True)
class FileContents:
    driver: str
    members: list[FileLayer]
    files: list[str]
    has_rasters: bool


def listing_all_tables() -> AbstractContextManager[None]:
    """Otherwise GDAL hides a SpatiaLite file's tables without geometry."""
    return gdal_option("SQLITE_LIST_ALL_TABLES", "YES")


def contents_of(path: str) -> FileContents:
    with ignored_gdal_errors() as failures, listing_all_tables(), ogr_exceptions_off():
        dataset = check_result(gdal.OpenEx(path, gdal.OF_VECTOR))
        public = (i for i in range(dataset.GetLayerCount()) if not is_system_table(dataset, i))
        layers = ((index, dataset.GetLayer(index)) for index in public)
        members = [
            FileLayer(
                layer.GetName(),
                layer.GetGeomType() != ogr.wkbNone,
                layer.GetFeatureCount(),
                index,
                {field.GetName().lower(): field.GetType() for field in layer.schema},
            )
            for index, layer in layers
            if layer.GetGeomType() != ogr.wkbNone or not _is_bookkeeping(layer.GetName())
        ]
        files = dataset.GetFileList() or []
        return FileContents(dataset.GetDriver().ShortName, members, files, _has_rasters(path))
    message = tr(
        "{path} cannot be opened as a file of vector layers: {cause}. Check the path; for a "
        "raster, use “Apply transformation to raster”.",
        path=path,
        cause=" ".join(failures[:1]).rstrip(".") or "?",
    )
    raise QgsProcessingException(message)


def _is_bookkeeping(table: str) -> bool:
    return table in NGA_INDEX_TABLES or bool(_SPATIALITES.fullmatch(table))


def _has_rasters(path: str) -> bool:
    with ignored_gdal_errors():
        return gdal.OpenEx(path, gdal.OF_RASTER) is not None
    return False


def warn_of_other_layers(log: Log, path: str, taken: str | None) -> None:
    """For a file that was given by its path alone. `taken` is None for its first layer."""
    with suppress(QgsProcessingException):
        layers = [m.name for m in contents_of(path).members if m.spatial]
        if len(layers) > 1:
            taken = taken or layers[0]
            log.warn(
                tr(
                    "Only “{layer}” is moved, though the file also holds: {others}. For all of "
                    "them, use “Apply transformation to a whole file” (helmert:applydataset).",
                    layer=taken,
                    others=format_list([name for name in layers if name != taken]),
                )
            )
