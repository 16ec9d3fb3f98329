"""Appends to a table in an SQLite file, or replaces a SpatiaLite table, in one transaction.

The features are staged in a GeoPackage, and copied from it when the run publishes its outputs.
"""

from __future__ import annotations

import sqlite3
from collections.abc import Sequence
from contextlib import closing
from pathlib import Path

from osgeo import gdal, ogr
from qgis.core import QgsDataSourceUri, QgsProcessingException, QgsSqliteUtils

from ..fields import unused_name
from ..gdal_calls import check_result, check_status, write_errors
from ..messages.language import tr
from ..messages.write_errors import write_failure
from .changes import TableCopy
from .destination import Destination
from .feature_counts import require_count


def require_spatialite(path: Path, table: str | None) -> None:
    """Require that a SpatiaLite database exists, and that a table's name suits it.

    Parameters
    ----------
    path : Path
        The database file.
    table : str or None
        The name of the output table.

    Raises
    ------
    QgsProcessingException
        If the name is missing or has quotation marks, or the file is locked or of another kind.
    """
    if not table or set(table) & set("'\""):
        raise write_failure(path, tr("a SpatiaLite table needs a name without quotation marks"))
    try:
        with closing(sqlite3.connect(f"{path.as_uri()}?mode=rw", uri=True)) as database:
            database.execute("SELECT spatial_index_enabled FROM geometry_columns").fetchall()
    except sqlite3.Error as error:
        if "locked" in str(error):
            raise write_failure(path, str(error)) from None
        message = tr(
            "{path} is no SpatiaLite database. Create one first, or write to a GeoPackage.",
            path=path,
        )
        raise QgsProcessingException(message) from None


class TableRows(TableCopy):
    """A `TableCopy` that also copies features row by row, in the same transaction.

    Parameters
    ----------
    path : Path
        The existing SQLite file.
    staged : Sequence[Path]
        The staged files whose tables are copied whole.
    rows : Sequence[tuple[Path, Destination]]
        Each staged GeoPackage of one table, with the table that receives its features.
    """

    def __init__(
        self, path: Path, staged: Sequence[Path], rows: Sequence[tuple[Path, Destination]]
    ) -> None:
        super().__init__(path, staged)
        self._rows = rows

    def prepare(self) -> None:
        """Copy the tables and the rows, and check that all rows have arrived."""
        super().prepare()
        for staged, destination in self._rows:
            with write_errors(self._path):
                counts = _copy(staged, self._dataset, destination)
            require_count(self._path, *counts)


def _copy(staged: Path, dataset: gdal.Dataset, destination: Destination) -> tuple[int, int]:
    """Copy a staged table's features. Return how many arrived, and how many should have."""
    file = check_result(gdal.OpenEx(str(staged), gdal.OF_VECTOR))
    source = file.GetLayer(0)
    if destination.appends:
        target = check_result(dataset.GetLayerByName(destination.table))
    else:
        target = _create_table(source, dataset, destination)
    before = target.GetFeatureCount() if destination.appends else 0
    definition = target.GetLayerDefn()
    field_map = [definition.GetFieldIndex(field.name) for field in source.schema]
    key = source.GetLayerDefn().GetFieldIndex(target.GetFIDColumn())
    defaults = [i for i, field in enumerate(target.schema) if field.GetDefault() is not None]
    source.ResetReading()
    for feature in source:
        row = ogr.Feature(definition)
        row.SetFromWithMap(feature, True, field_map)
        # A column's default applies only to a field that is unset, and not to a NULL.
        for index in filter(row.IsFieldNull, defaults):
            row.UnsetField(index)
        if key >= 0 and feature.IsFieldSetAndNotNull(key):
            row.SetFID(feature.GetFieldAsInteger64(key))
        check_status(target.CreateFeature(row))
    check_status(target.SyncToDisk())
    return target.GetFeatureCount() - before, source.GetFeatureCount()


def _create_table(source: ogr.Layer, dataset: gdal.Dataset, destination: Destination) -> ogr.Layer:
    """Create or replace a SpatiaLite table, with the fields, type and CRS of `source`."""
    uri, kind = QgsDataSourceUri(destination.address), source.GetGeomType()
    generic = ogr.GT_Flatten(kind) == ogr.wkbUnknown
    kind = ogr.wkbUnknown if generic else kind
    names = {field.name.lower() for field in source.schema}
    integer_fields = [f.name for f in source.schema if f.type in (ogr.OFTInteger, ogr.OFTInteger64)]
    key = uri.keyColumn() if uri.keyColumn() in integer_fields else ""
    wanted = uri.keyColumn() or "pk"
    options = [
        "OVERWRITE=YES",
        "LAUNDER=NO",
        f"FID={key or (unused_name(wanted, names) if wanted.lower() in names else wanted)}",
        f"GEOMETRY_NAME={destination.geometry_column(names)}",
    ]
    crs = source.GetSpatialRef()
    if crs is not None and crs.GetName().startswith("Undefined"):
        crs = None
    target = check_result(dataset.CreateLayer(destination.table, crs, kind, options))
    for field in source.schema:
        if field.name != key:
            check_status(target.CreateField(field))
    if generic:
        target.SyncToDisk()
        _declare_dimensions(source, dataset, target.GetName())
    return target


def _declare_dimensions(source: ogr.Layer, dataset: gdal.Dataset, table: str) -> None:
    """Record in the metadata whether a column of mixed geometry types has Z or M values.

    If the column were created with them, GDAL would refuse every geometry.
    """
    for feature in source:
        if (geometry := feature.GetGeometryRef()) is not None:
            # As in ISO WKB, the type's code is 1000 higher with Z, and 2000 higher with M.
            code, dimensions = 0, 2
            if geometry.Is3D():
                code, dimensions = code + 1000, dimensions + 1
            if geometry.IsMeasured():
                code, dimensions = code + 2000, dimensions + 1
            dataset.ExecuteSQL(
                f"UPDATE geometry_columns SET geometry_type = {code}, "  # noqa: S608 # nosec
                f"coord_dimension = {dimensions} "
                f"WHERE f_table_name = lower({QgsSqliteUtils.quotedString(table)})"
            )
            return
