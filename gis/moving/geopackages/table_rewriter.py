"""Moves the geometries of a table in a staged GeoPackage, and updates its index, extent and CRS.

The table is a copy of the input's on the fast path, and has just been written on the general path.
"""

from __future__ import annotations

import re
import secrets
import sqlite3
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

import numpy as np
from osgeo import gdal, ogr
from qgis.core import QgsProcessingException

from ....core.base.arrays import Array
from ....core.formats.geopackage import Blobs, header_size
from ....core.formats.rtree import rounded_outwards
from ...compat import NO_CRS_IS_GEOGRAPHIC, spatial_reference
from ...crs.epochs import stated_epoch
from ...crs.systems import System
from ...gdal_calls import check_result, ignored_gdal_errors, query_rows
from ...messages.language import tr
from ...outputs.file_formats import UNDEFINED_CARTESIAN
from ...outputs.postgis_transaction import quote_identifier
from ..mover import Mover
from ..ogr_geometry import wkb_of
from .column import BlobColumn
from .extensions import forget_nga_index
from .spatial_index import add_empty_index, sqlite_has_rtrees, write_boxes
from .sql import (
    DatabaseError,
    edit_by_gdal,
    generated_columns,
    lacking_function,
    row_key,
    run,
    run_spatially,
    statement,
    table_names,
    writing,
)

_GEOMETRY_TYPE = re.compile(r"GEOMETRY|POINT|LINESTRING|POLYGON|CURVE|SURFACE|CIRCULARSTRING", re.I)
_COLUMN = "SELECT column_name FROM gpkg_geometry_columns WHERE table_name = ? COLLATE NOCASE"
_SRS = "SELECT srs_id FROM gpkg_geometry_columns WHERE table_name = ? COLLATE NOCASE"
_ONLY_TABLE = "SELECT table_name, column_name, srs_id FROM gpkg_geometry_columns"
_NEW_SRS = "UPDATE gpkg_geometry_columns SET srs_id = ? WHERE table_name = ? COLLATE NOCASE"
_SRS_COLUMNS = "srs_name, organization, organization_coordsys_id, definition, definition_12_063"
_COPY_SRS = (
    f"INSERT INTO gpkg_spatial_ref_sys ({_SRS_COLUMNS}) "  # noqa: S608 # nosec
    f"SELECT {_SRS_COLUMNS} FROM gpkg_spatial_ref_sys WHERE srs_id = ?"
)
_OWNED = (
    "SELECT name, sql FROM sqlite_master "
    "WHERE type = ? AND tbl_name = ? COLLATE NOCASE AND sql IS NOT NULL"
)
_COPY_ASIDE = "INSERT INTO {aside} SELECT {key}, {column} FROM {table} WHERE "
# A clause such as ON CONFLICT IGNORE must not leave a row unmoved.
_PUT_BACK = (
    "UPDATE OR FAIL {table} SET {column} = "
    "(SELECT {column} FROM {aside} WHERE {aside}.{aside} = {table}.{key}) WHERE "
)
_NEW_CONTENTS = (
    "UPDATE gpkg_contents SET srs_id = ?, min_x = ?, max_x = ?, min_y = ?, max_y = ?, "
    "last_change = strftime('%Y-%m-%dT%H:%M:%fZ', 'now') WHERE table_name = ? COLLATE NOCASE"
)


def register_srs(staged: Path, system: System | None, shown_as: str) -> int:
    """Add a CRS to a GeoPackage, unless it is already there.

    GDAL does this only for a new layer, so a temporary one is created and dropped again.

    Parameters
    ----------
    staged : Path
        The file to write, which is published when the run has succeeded.
    system : System or None
        The CRS with its coordinate epoch, or None for an undefined Cartesian one.
    shown_as : str
        The output's name in error messages.

    Returns
    -------
    int
        The file's `srs_id` for the CRS.
    """
    undefined = UNDEFINED_CARTESIAN if NO_CRS_IS_GEOGRAPHIC else None
    wkt = system.wkt if system else undefined
    epoch = stated_epoch(system.crs) if system else None
    name = f"helmert_{secrets.token_hex(6)}"

    def register(dataset: gdal.Dataset) -> int:
        reference = spatial_reference(wkt, epoch) if wkt else None
        check_result(
            dataset.CreateLayer(name, reference, ogr.wkbPoint, ["SPATIAL_INDEX=NO"])
        ).SyncToDisk()
        rows = query_rows(dataset, "SELECT table_name, srs_id + 0 FROM gpkg_geometry_columns")
        srs_id = dict(rows)[name]
        dataset.DeleteLayer(name)
        return int(srs_id)

    srs_id = edit_by_gdal(staged, shown_as, register)
    return srs_id if epoch else _entry_without_epoch(staged, srs_id, shown_as)


def _entry_without_epoch(staged: Path, srs_id: int, shown_as: str) -> int:
    """Return `srs_id`, or that of a new copy without an epoch if its entry has one.

    For a CRS without a coordinate epoch, GDAL may choose an entry of the same CRS that has one.
    """
    with writing(staged, shown_as) as database:
        found = database.execute("SELECT * FROM gpkg_spatial_ref_sys WHERE srs_id = ?", (srs_id,))
        rows, names = found.fetchall(), [column[0] for column in found.description]
        if not rows or not dict(zip(names, rows[0])).get("epoch"):
            return srs_id
        database.execute("BEGIN")
        return int(database.execute(_COPY_SRS, (srs_id,)).lastrowid or 0)


def move_new_table(
    staged: Path, mover: Mover, progress: Callable[[int], None], shown_as: str
) -> None:
    """Move the only table of a GeoPackage that has just been written, and give it a spatial index.

    Parameters
    ----------
    staged : Path
        The file. Its table has the CRS of the result but the old coordinates, and no index.
    mover : Mover
        Moves the coordinates.
    progress : callable
        Is called with the number of rows that are done.
    shown_as : str
        The output's name in error messages.
    """
    has_rtrees = sqlite_has_rtrees()
    with writing(staged, shown_as) as database:
        database.execute("BEGIN")
        table, column, srs_id = database.execute(_ONLY_TABLE).fetchone()
        if has_rtrees:
            add_empty_index(database, table, column)
        TableRewriter(database, table, mover, srs_id, progress).move()
    if not has_rtrees:
        names = ", ".join("'" + name.replace("'", "''") + "'" for name in (table, column))
        sql = f"SELECT CreateSpatialIndex({names})"
        edit_by_gdal(staged, shown_as, lambda file: file.ReleaseResultSet(file.ExecuteSQL(sql)))


class TableRewriter:
    """Moves the geometries of one table in place.

    Parameters
    ----------
    database : sqlite3.Connection
        The open GeoPackage.
    table : str
        The table's name.
    mover : Mover
        Moves the coordinates.
    srs_id : int
        The file's id for the CRS of the result.
    progress : callable
        Is called with the number of rows that are done.

    Attributes
    ----------
    saw_arcs : bool
        Whether the table had curved geometries.
    left_gaps : bool
        Whether the file now has unused pages, which VACUUM would remove.
    """

    def __init__(
        self,
        database: sqlite3.Connection,
        table: str,
        mover: Mover,
        srs_id: int,
        progress: Callable[[int], None],
    ) -> None:
        self.database, self.table, self.mover = database, table, mover
        self.srs_id, self.progress = srs_id, progress
        self.saw_arcs = self.left_gaps = False

    def _run(self, template: str, *values: Any, **names: str) -> sqlite3.Cursor:
        """Execute an SQL template in which {table} is this table."""
        return run(self.database, template, *values, table=self.table, **names)

    def move(self) -> int:
        """Move every geometry column, and update what the file records about the table.

        Returns
        -------
        int
            The number of features. It is 0 for a view, whose rows move with its tables.

        Raises
        ------
        DatabaseError
            If the geometry is a generated column, or a constraint forbids the new positions.
        """
        (column,) = self._run(_COLUMN, self.table).fetchone()
        extent: list[Any] = [None] * 4
        count = 0
        if self.table.lower() in map(str.lower, table_names(self.database)):
            self._refuse_generated(column)
            # The triggers are dropped for the duration. The standard ones call functions that only
            # GDAL has, and the user's own must not fire.
            triggers = self._run(_OWNED, "trigger", self.table).fetchall()
            for name, _ in triggers:
                self._run("DROP TRIGGER {name}", name=name)
            for name, kind in self._run(
                "SELECT name, type FROM pragma_table_info(?)", self.table
            ).fetchall():
                if name.lower() != column.lower() and _GEOMETRY_TYPE.search(kind):
                    self._rewrite_column(name, f"typeof({quote_identifier(name)}) = 'blob'")
            ids, boxes, extent = self._rewrite_column(
                column, f"{quote_identifier(column)} IS NOT NULL"
            )
            write_boxes(self.database, f"rtree_{self.table}_{column}", ids, boxes)
            for _, sql in triggers:
                self.database.execute(sql)
            (count,) = self._run("SELECT count(*) FROM {table}").fetchone()
        forget_nga_index(self.database, self.table)
        self._run(_NEW_SRS, self.srs_id, self.table)
        self._run(_NEW_CONTENTS, self.srs_id, *extent, self.table)
        return count

    def _refuse_generated(self, column: str) -> None:
        """Raise a DatabaseError if the column is generated, and so cannot be written."""
        if column.lower() in generated_columns(self.database, self.table):
            raise DatabaseError(
                tr("the geometry of “{layer}” is a generated column", layer=self.table)
            )

    def _rewrite_column(self, column: str, filled: str) -> tuple[Array, Array, list[Any]]:
        """Move the geometries in the rows that meet the SQL condition `filled`.

        Return the (n,) keys and (n, 4) index boxes of those that have vertices, and their extent.
        """
        keys, kept = [np.zeros(0, np.int64)], [np.zeros((0, 4), np.float32)]
        low, high, done = np.full(2, np.inf), np.full(2, -np.inf), 0

        def move(ids: Array, blobs: Blobs) -> None:
            nonlocal low, high, done
            boxes = self._move_blobs(blobs)
            has_vertices = ~np.isnan(boxes[:, 0])
            keys.append(ids[has_vertices])
            kept.append(rounded_outwards(boxes[has_vertices]))
            low = np.fmin(low, [np.fmin.reduce(boxes[:, side]) for side in (0, 2)])
            high = np.fmax(high, [np.fmax.reduce(boxes[:, side]) for side in (1, 3)])
            done += len(ids)
            self.progress(done)

        try:
            with self._writable_table(column, filled) as table:
                BlobColumn(self.database, table, column, filled, self._little_endian).rewrite(move)
        except sqlite3.IntegrityError as error:
            cause = tr(
                "at its new position, “{layer}” would break a rule of its own table ({cause})",
                layer=self.table,
                cause=error,
            )
            raise DatabaseError(cause) from None
        return np.concatenate(keys), np.concatenate(kept), _extent(low, high)

    @contextmanager
    def _writable_table(self, column: str, filled: str) -> Iterator[str]:
        """Yield the name of the table in which to rewrite the column.

        If an index, a check or a generated column needs GDAL's SQL functions, this is a temporary
        table, whose values GDAL copies back afterwards.
        """
        if not self._needs_gdal_functions(column):
            yield self.table
            return
        names = {"column": column, "aside": f"helmert_{secrets.token_hex(6)}"}
        names["key"] = row_key(self.database, self.table)
        self._run("CREATE TABLE {aside} ({aside} INTEGER PRIMARY KEY, {column})", **names)
        self.database.execute(statement(_COPY_ASIDE, table=self.table, **names) + filled)
        yield names["aside"]
        # Drop the indexes first: in a unique one, a moved row might collide with an unmoved one.
        indexes = self._run(_OWNED, "index", self.table).fetchall()
        for name, _ in indexes:
            self._run("DROP INDEX {name}", name=name)
        run_spatially(self.database, statement(_PUT_BACK, table=self.table, **names) + filled)
        self._run("DROP TABLE {aside}", **names)
        for _, sql in indexes:
            run_spatially(self.database, sql)
        self.left_gaps = True

    def _needs_gdal_functions(self, column: str) -> bool:
        """Return whether updating the column calls an SQL function that SQLite lacks."""
        try:
            self._run("UPDATE {table} SET {column} = NULL WHERE 0", column=column)
        except sqlite3.OperationalError as error:
            if not lacking_function(error):
                raise
            return True
        return False

    def _move_blobs(self, blobs: Blobs) -> Array:
        """Move a batch in place, and return its (n, 4) boxes as min x, max x, min y, max y."""
        points = self.mover.move(blobs)
        blobs.write(points)
        boxes = blobs.boxes(points)
        if blobs.curved:
            self.saw_arcs, moved = True, blobs.geometries()
            # An arc may bulge beyond the box of its vertices, so GDAL measures it.
            for row in blobs.curved - set(np.flatnonzero(np.isnan(boxes[:, 0])).tolist()):
                boxes[row] = _shape_of(moved[row]).GetEnvelope()
        blobs.write_headers(self.srs_id, boxes, points)
        return boxes

    def _little_endian(self, blob: bytes) -> bytes:
        """Return a blob with its geometry encoded again by GDAL, as little-endian ISO WKB."""
        with ignored_gdal_errors():
            if isinstance(blob, bytes) and blob.startswith(b"GP") and len(blob) > 8:
                return blob[: header_size(blob)] + wkb_of(check_result(_shape_of(blob)))
        message = tr(
            "“{layer}” holds a geometry that cannot be read. Repair or restore the file.",
            layer=self.table,
        )
        raise QgsProcessingException(message)


def update_view_extent(database: sqlite3.Connection, view: str) -> None:
    """Measure a view's extent again, after its tables have been moved.

    A view that needs GDAL's SQL functions is left without an extent.

    Parameters
    ----------
    database : sqlite3.Connection
        The open GeoPackage.
    view : str
        The view's name.
    """
    (column,) = run(database, _COLUMN, view).fetchone()
    (srs_id,) = run(database, _SRS, view).fetchone()
    low, high = np.full(2, np.inf), np.full(2, -np.inf)
    with suppress(sqlite3.OperationalError), ignored_gdal_errors():
        for (blob,) in run(database, "SELECT {column} FROM {view}", column=column, view=view):
            if blob and not (shape := check_result(_shape_of(blob))).IsEmpty():
                box = shape.GetEnvelope()
                low, high = np.minimum(low, box[::2]), np.maximum(high, box[1::2])
        run(database, _NEW_CONTENTS, srs_id, *_extent(low, high), view)


def _extent(low: Array, high: Array) -> list[Any]:
    """Return min x, max x, min y and max y, or four times None if there are no vertices."""
    return np.column_stack([low, high]).ravel().tolist() if low[0] <= high[0] else [None] * 4


def _shape_of(blob: bytes) -> ogr.Geometry:
    return ogr.CreateGeometryFromWkb(blob[header_size(blob) :])
