"""Removes the records of GeoPackage extensions that moving or dropping a table makes wrong.

NGA's mobile libraries add tables named nga_*, and the Related Tables extension adds
gpkgext_relations.
"""

from __future__ import annotations

import sqlite3

from .sql import run, table_names

# NGA's own spatial index. Its libraries build it again for a table that has no entry.
NGA_INDEX_TABLES = ("nga_geometry_index", "nga_table_index")
_SYSTEM_PREFIXES = ("gpkg", "nga_")
# The columns in which a system table refers to another table by name.
_TABLE_NAME_COLUMNS = (
    "table_name",
    "tile_matrix_set_name",
    "tpudt_name",
    "tile_table_name",
    "base_table_name",
    "related_table_name",
)
_MAPPINGS = (
    "SELECT mapping_table_name FROM gpkgext_relations "
    "WHERE ? COLLATE NOCASE IN (base_table_name, related_table_name)"
)


def forget_nga_index(database: sqlite3.Connection, table: str) -> None:
    """Remove a table from NGA's index, which holds the boxes of its old geometries.

    Parameters
    ----------
    database : sqlite3.Connection
        The open GeoPackage.
    table : str
        The table's name.
    """
    present, own = table_names(database), "DELETE FROM {index} WHERE table_name = ? COLLATE NOCASE"
    for index in NGA_INDEX_TABLES:
        if index in present:
            run(database, own, table, index=index)
    if "gpkg_extensions" in present:
        registered = own + " AND extension_name = 'nga_geometry_index'"
        run(database, registered, table, index="gpkg_extensions")


def drop_table(database: sqlite3.Connection, name: str) -> None:
    """Drop a table or a view, with its relations and every system table's rows about it.

    Parameters
    ----------
    database : sqlite3.Connection
        The open GeoPackage.
    name : str
        The name of the table or view.
    """
    if "gpkgext_relations" in table_names(database):
        mappings = run(database, _MAPPINGS, name).fetchall()
        _delete_system_rows(database, name)
        for (mapping,) in mappings:
            drop_table(database, mapping)
    kinds = run(database, "SELECT type FROM sqlite_master WHERE name = ? COLLATE NOCASE", name)
    is_view = kinds.fetchall() == [("view",)]
    run(database, "DROP VIEW {name}" if is_view else "DROP TABLE IF EXISTS {name}", name=name)
    _delete_system_rows(database, name)


def _delete_system_rows(database: sqlite3.Connection, name: str) -> None:
    """Delete every row of a system table that refers to the table `name`."""
    for table in (table for table in table_names(database) if table.startswith(_SYSTEM_PREFIXES)):
        for (column,) in run(database, "SELECT name FROM pragma_table_info(?)", table).fetchall():
            if column in _TABLE_NAME_COLUMNS:
                template = "DELETE FROM {table} WHERE {column} = ? COLLATE NOCASE"
                run(database, template, name, table=table, column=column)
