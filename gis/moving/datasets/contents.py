"""Lists the layers and tables of a vector file, as GDAL reads it."""

from __future__ import annotations

import re
from contextlib import AbstractContextManager
from dataclasses import dataclass

from osgeo import gdal, ogr
from qgis.core import QgsProcessingException

from ...compat import is_system_table, ogr_exceptions_off
from ...gdal_calls import check_result, gdal_option, ignored_gdal_errors
from ...log import Log
from ...messages.language import tr
from ...messages.terms import format_list
from ..geopackages.extensions import NGA_INDEX_TABLES

# These are the internal tables of SpatiaLite that GDAL does not mark as such.
_SPATIALITE_TABLES = re.compile(
    r"KNN2?|data_licenses|idx_\w+_\w+|(views|virts)_geometry_columns\w*"
)
# A file of these formats holds one layer, and GDAL would parse all of it just to open it.
_SINGLE_LAYER_DRIVERS = ("GeoJSON", "GeoJSONSeq", "ESRIJSON")


@dataclass(frozen=True)
class FileLayer:
    """A layer or a plain table in a file.

    Attributes
    ----------
    name : str
        Its name in the file.
    spatial : bool
        Whether it has geometries.
    count : int
        The number of its features.
    index : int
        GDAL's index of the layer.
    fields : dict[str, int]
        GDAL's type of each field, by the field's name in lower case.
    """

    name: str
    spatial: bool
    count: int
    index: int
    fields: dict[str, int]


@dataclass(frozen=True)
class FileContents:
    """What a vector file holds.

    Attributes
    ----------
    driver : str
        The name of the GDAL driver that reads it.
    members : list[FileLayer]
        Its layers and plain tables, without the format's internal tables.
    files : list[str]
        The paths of all files that belong to it.
    has_rasters : bool
        Whether it also holds rasters or tiles.
    """

    driver: str
    members: list[FileLayer]
    files: list[str]
    has_rasters: bool


def listing_all_tables() -> AbstractContextManager[None]:
    """Make GDAL list a SpatiaLite file's tables without geometry, which it otherwise hides.

    Returns
    -------
    context manager
        The option applies within its `with` block.
    """
    return gdal_option("SQLITE_LIST_ALL_TABLES", "YES")


def contents_of(path: str) -> FileContents:
    """List what a vector file holds.

    Parameters
    ----------
    path : str
        The file.

    Returns
    -------
    FileContents
        Its layers and tables.

    Raises
    ------
    QgsProcessingException
        If GDAL cannot open it as a vector file.
    """
    with ignored_gdal_errors() as failures, listing_all_tables(), ogr_exceptions_off():
        dataset = check_result(gdal.OpenEx(path, gdal.OF_VECTOR))
        members = _members_of(dataset)
        files = dataset.GetFileList() or []
        return FileContents(dataset.GetDriver().ShortName, members, files, _has_rasters(path))
    message = tr(
        "{path} cannot be opened as a file of vector layers: {cause}. Check the path; for a "
        "raster, use “Apply transformation to raster”.",
        path=path,
        cause=" ".join(failures[:1]).rstrip(".") or "?",
    )
    raise QgsProcessingException(message)


def _members_of(dataset: gdal.Dataset) -> list[FileLayer]:
    """List the layers and plain tables, without the format's internal tables."""
    public = (i for i in range(dataset.GetLayerCount()) if not is_system_table(dataset, i))
    layers = ((index, dataset.GetLayer(index)) for index in public)
    return [
        FileLayer(
            name=layer.GetName(),
            spatial=layer.GetGeomType() != ogr.wkbNone,
            count=layer.GetFeatureCount(),
            index=index,
            fields={field.GetName().lower(): field.GetType() for field in layer.schema},
        )
        for index, layer in layers
        if layer.GetGeomType() != ogr.wkbNone or not _is_internal_table(layer.GetName())
    ]


def _is_internal_table(table: str) -> bool:
    """Return whether a table belongs to SpatiaLite or to NGA's spatial index."""
    return table in NGA_INDEX_TABLES or bool(_SPATIALITE_TABLES.fullmatch(table))


def _has_rasters(path: str) -> bool:
    """Return whether GDAL can also open the file as a raster."""
    with ignored_gdal_errors():
        return gdal.OpenEx(path, gdal.OF_RASTER) is not None
    return False


def warn_of_other_layers(log: Log, path: str, moved_layer: str | None) -> None:
    """Warn that only one of a file's layers is moved, when the user has given just its path.

    Parameters
    ----------
    log : Log
        Receives the messages.
    path : str
        The file.
    moved_layer : str or None
        The name of the layer that is moved, or None for the file's first layer.
    """
    layers: list[str] = []
    with ignored_gdal_errors(), listing_all_tables(), ogr_exceptions_off():
        driver = gdal.IdentifyDriver(path)
        if driver is None or driver.ShortName not in _SINGLE_LAYER_DRIVERS:
            dataset = check_result(gdal.OpenEx(path, gdal.OF_VECTOR))
            layers = [member.name for member in _members_of(dataset) if member.spatial]
    if len(layers) > 1:
        moved_layer = moved_layer or layers[0]
        log.warn(
            tr(
                "Only “{layer}” is moved, though the file also holds: {others}. For all of "
                "them, use “Apply transformation to a whole file” (helmert:applydataset).",
                layer=moved_layer,
                others=format_list([name for name in layers if name != moved_layer]),
            )
        )
