"""Makes the copy of a GeoPackage on which the fast path works, of the whole file or one layer."""

from __future__ import annotations

import sqlite3
from contextlib import closing
from pathlib import Path

from ...inputs.sqlite_files import read_only_uri
from ...log import Log
from .extensions import drop_table
from .sql import generated_columns, is_protected, reading, run, run_spatially, statement, writing

# The data types in gpkg_contents that are kept. The last two are plain tables of the Related Tables
# extension.
_VECTOR_KINDS = ("features", "attributes", "aspatial", "media", "simple_attributes")
# The system tables that are copied with one layer, each with the condition for its rows.
_OWN = "table_name = :table COLLATE NOCASE"
_SYSTEM_TABLE_ROWS = {
    "gpkg_spatial_ref_sys": "1",
    "gpkg_contents": _OWN,
    "gpkg_geometry_columns": _OWN,
    "gpkg_ogr_contents": _OWN,
    "gpkg_tile_matrix_set": "0",
    "gpkg_tile_matrix": "0",
    "gpkg_data_columns": _OWN,
    "gpkg_data_column_constraints": (
        "constraint_name IN (SELECT constraint_name FROM main.gpkg_data_columns)"
    ),
    "gpkg_metadata_reference": _OWN,
    "gpkg_metadata": (
        "id IN (SELECT md_file_id FROM main.gpkg_metadata_reference "
        "UNION SELECT md_parent_id FROM main.gpkg_metadata_reference)"
    ),
    "gpkg_extensions": (
        "table_name COLLATE NOCASE IN (SELECT name FROM main.sqlite_master) "
        "AND extension_name NOT GLOB 'nga_*' AND extension_name NOT GLOB '*related_tables'"
    ),
}
# A copy can be cancelled after every so many pages, or instructions of SQLite's virtual machine.
_BACKUP_PAGES = 4096
_CANCEL_CHECK_STEPS = 100_000
# Pages of this many bytes are written about a third faster than those of the default size.
_LARGE_PAGE = 32768
_DEFAULT_PAGE = 4096
# A layer gets large pages from this number of features on. They would only pad a smaller one.
_MANY_FEATURES = 10_000
# Each table and index takes at least one page. A whole file gets large pages only if those pages
# add up to at most this share of its size.
_MAX_PADDING = 0.05
_SIZE_AND_TREES = (
    "SELECT page_count * page_size, (SELECT count(*) FROM sqlite_master WHERE rootpage > 0) "
    "FROM pragma_page_count, pragma_page_size"
)


def page_size_pragma(count: int) -> str:
    """Choose the page size of a new GeoPackage for one layer.

    Parameters
    ----------
    count : int
        The number of the layer's features.

    Returns
    -------
    str
        The SQLite pragma that sets it, without the word PRAGMA.
    """
    return f"page_size={_LARGE_PAGE if count >= _MANY_FEATURES else _DEFAULT_PAGE}"


def copy_file(log: Log, source: Path, staged: Path, shown_as: str) -> list[str]:
    """Copy a GeoPackage, without the tables that cannot be moved.

    Parameters
    ----------
    log : Log
        Lets the user cancel the copy.
    source : Path
        The input file.
    staged : Path
        The file to write, which is published when the run has succeeded.
    shown_as : str
        The output's name in error messages.

    Returns
    -------
    list[str]
        The names of the tables that were left out, such as tiles.
    """
    with reading(source) as original:
        contents = original.execute("SELECT table_name, data_type FROM gpkg_contents").fetchall()
        if not _try_copy_with_large_pages(log, original, staged):
            with writing(staged, shown_as) as copy:
                original.backup(copy, pages=_BACKUP_PAGES, progress=lambda *_: log.checkpoint())
    with writing(staged, shown_as) as copy:
        copy.execute("PRAGMA journal_mode = DELETE")
        left_out = [name for name, kind in contents if kind.lower() not in _VECTOR_KINDS]
        for name in left_out:
            drop_table(copy, name)
        if left_out:
            run_spatially(copy, "VACUUM")
    return left_out


def _try_copy_with_large_pages(log: Log, original: sqlite3.Connection, staged: Path) -> bool:
    """Copy the file with large pages, and return whether that was done.

    It is not done if they would pad the file, or if its indexes need GDAL's SQL functions.
    """
    size, trees = original.execute(_SIZE_AND_TREES).fetchone()
    if trees * _LARGE_PAGE > _MAX_PADDING * size:
        return False
    original.executescript(f"PRAGMA page_size = {_LARGE_PAGE}; PRAGMA synchronous = OFF")
    original.set_progress_handler(log.feedback.isCanceled, _CANCEL_CHECK_STEPS)
    try:
        original.execute("VACUUM INTO ?", [str(staged)])
    except sqlite3.Error:
        log.checkpoint()
        staged.unlink(missing_ok=True)
        return False
    return True


def is_self_contained(source: Path, table: str) -> bool:
    """Return whether a layer can be copied without the rest of its file.

    Parameters
    ----------
    source : Path
        The GeoPackage.
    table : str
        The table's name.

    Returns
    -------
    bool
        True if it is a table without foreign keys and generated columns, whose definition needs
        none of GDAL's SQL functions.
    """
    with reading(source) as database:
        found = run(
            database, "SELECT type, sql FROM sqlite_master WHERE tbl_name = ?", table
        ).fetchall()
        keys = run(database, "SELECT 1 FROM pragma_foreign_key_list(?)", table).fetchall()
        if "table" not in dict(found) or keys or generated_columns(database, table):
            return False
    with closing(sqlite3.connect(":memory:")) as trial:
        try:
            for kind, sql in sorted(found, key=lambda each: each[0] != "table"):
                if sql and kind != "trigger":
                    trial.execute(sql)
        except sqlite3.OperationalError:
            return False
    return True


def _copy_rows(copy: sqlite3.Connection, table: str) -> None:
    run(copy, "DELETE FROM main.{name}", name=table)
    run(copy, "INSERT INTO main.{name} SELECT * FROM original.{name}", name=table)


def copy_layer(source: Path, table: str, count: int, staged: Path, shown_as: str) -> None:
    """Copy one layer to a new GeoPackage, with its indexes, constraints, domains and metadata.

    Parameters
    ----------
    source : Path
        The input file. Its other layers are not read.
    table : str
        The table's name.
    count : int
        The number of the layer's features, which decides the page size.
    staged : Path
        The file to write, which is published when the run has succeeded.
    shown_as : str
        The output's name in error messages.
    """
    with reading(source) as original:
        (encoding,) = original.execute("PRAGMA encoding").fetchone()
    with writing(staged, shown_as) as copy:
        run(copy, "PRAGMA encoding = {encoding}", encoding=encoding)
        copy.execute(f"PRAGMA {page_size_pragma(count)}")
        run(copy, "ATTACH ? AS original", read_only_uri(source))
        for setting in ("application_id", "user_version"):
            (value,) = copy.execute(f"PRAGMA original.{setting}").fetchone()
            copy.execute(f"PRAGMA main.{setting} = {int(value)}")
        copy.execute("BEGIN")
        objects = copy.execute(
            "SELECT type, name, tbl_name, sql FROM original.sqlite_master"
        ).fetchall()
        tables = {name: sql for kind, name, _, sql in objects if kind == "table"}
        named = (
            "SELECT column_name FROM original.gpkg_geometry_columns "
            "WHERE table_name = ? COLLATE NOCASE"
        )
        indexes = [f"rtree_{table}_{column}" for (column,) in run(copy, named, table).fetchall()]
        kept = [name for name in (table, *indexes, *_SYSTEM_TABLE_ROWS) if name in tables]
        for name in kept:
            copy.execute(tables[name])
        shadows = [
            f"{name}_{part}"
            for name in indexes
            if name in tables
            for part in ("node", "rowid", "parent")
        ]
        _copy_rows(copy, table)
        try:
            for name in shadows:
                _copy_rows(copy, name)
        except sqlite3.OperationalError as error:
            # The index then stays empty, and is built when the geometries have moved.
            if not is_protected(error):
                raise
        for name in (name for name in kept if name in _SYSTEM_TABLE_ROWS):
            rows = statement(
                "INSERT INTO main.{name} SELECT * FROM original.{name} WHERE ", name=name
            )
            copy.execute(rows + _SYSTEM_TABLE_ROWS[name], {"table": table})
        for kind, name, owner, sql in objects:
            # The user's own triggers are left out, because they may need tables that are not
            # copied.
            standard = owner != table or name.startswith(
                ("rtree_", "trigger_insert_feature", "trigger_delete_feature")
            )
            if owner in kept and sql and (kind == "index" or (kind == "trigger" and standard)):
                copy.execute(sql)
