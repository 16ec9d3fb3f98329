"""Gives a table of a staged GeoPackage its spatial index, and writes the index's boxes."""

from __future__ import annotations

import secrets
import sqlite3
from contextlib import closing

import numpy as np
from osgeo import gdal, ogr

from ....core.base.arrays import Array
from ....core.formats.rtree import packed_tree, refitted_nodes
from ...gdal_calls import check_result, ignored_gdal_errors, query_rows
from .sql import is_protected, row_key, run, statement, table_names

# Rows of two numbers are inserted this many to a statement, which is faster than one by one.
# Older versions of SQLite bind at most 999 values.
_ROWS_PER_INSERT = 499
# The R-tree and its triggers. SQLite creates the tables that store the tree by itself.
_INDEX_OBJECTS = (
    "SELECT sql FROM sqlite_master WHERE sql LIKE 'CREATE VIRTUAL TABLE%' "
    "OR (type = 'trigger' AND name GLOB 'rtree_*') ORDER BY type"
)
_EXTENSIONS_TABLE = "SELECT sql FROM sqlite_master WHERE name = 'gpkg_extensions'"
_INDEX_EXTENSION = "SELECT * FROM gpkg_extensions WHERE extension_name = 'gpkg_rtree_index'"


def sqlite_has_rtrees() -> bool:
    """Test whether Python's SQLite was built with R-trees.

    Returns
    -------
    bool
        If it is False, only GDAL can create or change a spatial index.
    """
    with closing(sqlite3.connect(":memory:")) as trial:
        try:
            trial.execute("CREATE VIRTUAL TABLE trial USING rtree(id, low, high)")
        except sqlite3.OperationalError:
            return False
    return True


def add_empty_index(database: sqlite3.Connection, table: str, column: str) -> None:
    """Create a spatial index with its triggers, for `write_boxes` to fill.

    GDAL creates an index only together with its content, so the definition is copied from an empty
    table that GDAL makes in memory.

    Parameters
    ----------
    database : sqlite3.Connection
        The open GeoPackage.
    table, column : str
        The names of a table without a spatial index, and of its geometry column.
    """
    options = [f"FID={row_key(database, table)}", f"GEOMETRY_NAME={column}"]
    path = f"/vsimem/{secrets.token_hex(8)}.gpkg"
    try:
        template = check_result(ogr.GetDriverByName("GPKG").CreateDataSource(path))
        check_result(template.CreateLayer(table, None, ogr.wkbPoint, options)).SyncToDisk()
        objects, extensions, entries = (
            query_rows(template, sql)
            for sql in (_INDEX_OBJECTS, _EXTENSIONS_TABLE, _INDEX_EXTENSION)
        )
        del template
    finally:
        with ignored_gdal_errors():
            gdal.Unlink(path)
    if "gpkg_extensions" not in table_names(database):
        objects += extensions
    for (sql,) in objects:
        database.execute(sql)
    database.executemany("INSERT INTO gpkg_extensions VALUES (?, ?, ?, ?, ?)", entries)


def write_boxes(database: sqlite3.Connection, index: str, ids: Array, boxes: Array) -> None:
    """Replace the content of a spatial index, if the file has that index.

    Parameters
    ----------
    database : sqlite3.Connection
        The open GeoPackage.
    index : str
        The R-tree's name.
    ids : (n,) int array
        The keys of the features that have vertices, in ascending order.
    boxes : (n, 4) float32 array
        Their bounding boxes, as min x, max x, min y, max y.
    """
    if index.lower() not in map(str.lower, table_names(database)):
        return
    try:
        _write_nodes(database, index, ids, boxes)
    except sqlite3.OperationalError as error:
        if not is_protected(error):
            raise
        run(database, "DELETE FROM {index}", index=index)
        insert = statement("INSERT INTO {index} VALUES (?, ?, ?, ?, ?)", index=index)
        database.executemany(insert, ((int(key), *box.tolist()) for key, box in zip(ids, boxes)))


def _write_nodes(database: sqlite3.Connection, index: str, ids: Array, boxes: Array) -> None:
    """Write the tables that store the tree. If it has these features, it keeps its structure."""
    node = f"{index}_node"
    rows = run(database, "SELECT nodeno, data FROM {node} ORDER BY nodeno", node=node).fetchall()
    numbers = np.array([number for number, _ in rows])
    nodes = refitted_nodes(numbers, [data for _, data in rows], ids, boxes)
    if nodes is None:
        nodes, parents, leaves = packed_tree(ids, boxes)
        numbers = np.arange(1, len(nodes) + 1)
        run(database, "DELETE FROM {node}", node=node)
        _replace_rows(database, f"{index}_parent", np.column_stack([numbers[1:], parents]))
        _replace_rows(database, f"{index}_rowid", np.column_stack([ids, leaves]))
    write = statement("INSERT OR REPLACE INTO {node} VALUES (?, ?)", node=node)
    database.executemany(write, zip(numbers.tolist(), map(bytes, nodes)))


def _replace_rows(database: sqlite3.Connection, table: str, rows: Array) -> None:
    """Replace the content of a table with (n, 2) integers."""
    run(database, "DELETE FROM {table}", table=table)
    insert = statement("INSERT INTO {table} VALUES ", table=table)
    for first in range(0, len(rows), _ROWS_PER_INSERT):
        part = rows[first : first + _ROWS_PER_INSERT]
        database.execute(insert + ", ".join(["(?, ?)"] * len(part)), part.ravel().tolist())
