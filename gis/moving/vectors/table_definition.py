"""Carries a table's constraints, defaults, field domains and indexes along the general path.

QGIS's writer keeps only the fields' names and types. The rest is restored afterwards if the output
is a GeoPackage, and is otherwise listed in a warning.
"""

from __future__ import annotations

import re
import secrets
import sqlite3
from pathlib import Path
from typing import NamedTuple

from osgeo import gdal, ogr
from qgis.core import QgsFields

from ...log import Log
from ...messages.language import tr
from ...outputs.postgis_transaction import quote_identifier
from ...outputs.staged_edits import edit_staged
from ..geopackages.sql import (
    DatabaseError,
    generated_columns,
    reading,
    run,
    run_spatially,
    table_names,
    writing,
)
from .faithful_source import FaithfulSource

_OBJECTS = "SELECT type, sql FROM sqlite_master WHERE tbl_name = ? AND sql IS NOT NULL"
_COLUMNS = "SELECT name, type, pk FROM pragma_table_info(?)"
_SHAPE = "SELECT lower(column_name) FROM gpkg_geometry_columns WHERE table_name = ?"
_GEOMETRY = "SELECT geometry_type_name, z, m FROM gpkg_geometry_columns WHERE table_name = ?"
_CLAUSE = re.compile(r"\b(CHECK|UNIQUE|COLLATE|NOT NULL|DEFAULT|REFERENCES)\b", re.IGNORECASE)
_KEY = " PRIMARY KEY AUTOINCREMENT NOT NULL"
_NAME = r"""(?:"(?:[^"]|"")*"|'(?:[^']|'')*'|`[^`]*`|\[[^]]*]|[^\s(]+)"""
_TABLE_HEAD = re.compile(rf"CREATE TABLE\s+{_NAME}", re.IGNORECASE)
_INDEX_HEAD = re.compile(rf"(CREATE (?:UNIQUE )?INDEX\s+{_NAME}\s+ON)\s+{_NAME}", re.IGNORECASE)


class _StoredTable(NamedTuple):
    """The definition of a table in the input GeoPackage.

    Attributes
    ----------
    sql : str
        Its CREATE TABLE statement, or "" if that cannot be used for the output.
    indexes : tuple[str, ...]
        Its CREATE INDEX statements.
    geometry : tuple[str, int, int] or None
        The geometry column's type name, and its flags for Z and M.
    has_rules, has_metadata, has_formulas : bool
        Whether it has constraints or defaults, metadata, and generated columns.
    """

    sql: str = ""
    indexes: tuple[str, ...] = ()
    geometry: tuple[str, int, int] | None = None
    has_rules: bool = False
    has_metadata: bool = False
    has_formulas: bool = False


def _constraint_clause(field: ogr.FieldDefn) -> str:
    """Return the SQL that follows a column's type to declare its constraints and its default."""
    clause = "" if field.IsNullable() else " NOT NULL"
    if field.IsUnique():
        clause += " UNIQUE"
    default = field.GetDefault()
    # GDAL marks a geodatabase's Shape_Area and Shape_Length by a default that is not a value.
    if default and not default.startswith("FILEGEODATABASE_"):
        value = f"({default})" if field.IsDefaultDriverSpecific() else default
        clause += f" DEFAULT {value}"
    return clause


class TableDefinition:
    """What the input's table declares beyond the types of its fields.

    Parameters
    ----------
    log : Log
        Receives the messages.
    reader : FaithfulSource
        The input.
    fields : QgsFields
        The fields of the output.

    Attributes
    ----------
    key, shape : str
        The names of the key column and the geometry column, or "" if the input has none.
    clauses : dict
        The SQL of each field's constraints and default, by the field's name.
    domains : dict
        The name of each field's domain, by the field's name.
    """

    def __init__(self, log: Log, reader: FaithfulSource, fields: QgsFields) -> None:
        self.log, self.reader, self.key, self.shape = log, reader, "", ""
        self.clauses: dict[str, str] = {}
        self.domains: dict[str, str] = {}
        self.stored, layer = _StoredTable(), reader.original
        if layer is None:
            return
        self.key, self.shape = layer.GetFIDColumn(), layer.GetGeometryColumn()
        for field in (field for field in layer.schema if field.GetName() in fields.names()):
            if clause := _constraint_clause(field):
                self.clauses[field.GetName()] = clause
            if field.GetDomainName():
                self.domains[field.GetName()] = field.GetDomainName()
        if reader.driver == "GPKG" and reader.source.path is not None:
            try:
                self.stored = _read_stored_table(reader.source.path, layer.GetName())
            except DatabaseError:
                # GDAL has read the table, but its constraints are unknown, so report them as lost.
                self.stored = _StoredTable(has_rules=True)
            given = reader.source.features.fields()
            if not {self.key, *(f.GetName() for f in layer.schema)} <= set(fields.names()):
                self.stored = self.stored._replace(sql="", indexes=())
            sql = self.stored.sql
            # An integer field that is rotated or scaled has become a decimal one.
            for old in (old for old, new in zip(given, fields) if old.type() != new.type()):
                name = re.escape(old.name())
                column = rf"""([(,]\s*["'`[]?{name}["'`\]]?\s+)\w*INT\w*"""
                sql, count = re.subn(column, r"\1REAL", sql, count=1, flags=re.IGNORECASE)
                if not count:
                    sql = ""
            self.stored = self.stored._replace(sql=sql)

    def warn_that_all_is_lost(self) -> None:
        """Warn of everything that the table declares, for an output that is not a GeoPackage."""
        lost = [tr("field domains")] if self.domains else []
        if self.clauses or self.stored.has_rules:
            lost.append(tr("constraints and defaults"))
        self._warn_of_lost(lost + self._lost_formulas())

    def _lost_formulas(self) -> list[str]:
        lost = tr("the formulas of generated columns, which hold their old values")
        return [lost] if self.stored.has_formulas else []

    def _warn_of_lost(self, things: list[str]) -> None:
        if things:
            self.log.warn(
                tr(
                    "The output lacks these of “{layer}”: {things}. A whole GeoPackage layer, "
                    "moved unchanged to a GeoPackage, keeps them.",
                    layer=self.reader.source.name,
                    things=", ".join(things),
                )
            )

    def restore(self, path: Path, shown_as: str) -> None:
        """Give the output's table the input's definition, and warn of what cannot be restored.

        Parameters
        ----------
        path : Path
            The staged GeoPackage, with all its features written.
        shown_as : str
            The output's name in error messages.
        """
        if self.domains:
            edit_staged(path, shown_as, self._add_domains)
        stored = self.stored
        lost = [tr("metadata")] if stored.has_metadata else []
        if not (self.clauses or stored.has_rules or stored.indexes or stored.geometry):
            return
        with writing(path, shown_as) as database:
            table, kind = database.execute(
                "SELECT table_name, geometry_type_name FROM gpkg_geometry_columns"
            ).fetchone()
            retyped = (
                stored.geometry is not None and kind != stored.geometry[0] and kind == "GEOMETRY"
            )
            kept = bool(stored.sql) or not stored.has_rules
            done = False
            if self.clauses or stored.has_rules or stored.has_formulas or retyped:
                done = self._rebuild(database, table)
                if done and stored.sql and stored.geometry:
                    database.execute(
                        "UPDATE gpkg_geometry_columns SET geometry_type_name = ?, "
                        "z = max(z, ?), m = max(m, ?)",
                        stored.geometry,
                    )
                kept &= done
            if not (done and stored.sql):
                lost += self._lost_formulas()
            for index in stored.indexes:
                try:
                    sql = _INDEX_HEAD.sub(lambda m: f"{m[1]} {quote_identifier(table)}", index, 1)
                    run_spatially(database, sql)
                except sqlite3.Error:
                    kept = False
        if not kept:
            lost.append(tr("constraints and defaults"))
        self._warn_of_lost(lost)

    def _rebuild(self, database: sqlite3.Connection, table: str) -> bool:
        """Copy the rows into a table with the constraints, since SQLite cannot add them later.

        Return False, and leave the table as it is, if the rows do not meet them.
        """
        new, columns = f"helmert_{secrets.token_hex(6)}", run(database, _COLUMNS, table).fetchall()
        definitions = [
            f"{quote_identifier(name)} {kind}{_KEY if is_key else self.clauses.get(name, '')}"
            for name, kind, is_key in columns
        ]
        sql = self.stored.sql or f"CREATE TABLE x ({', '.join(definitions)})"
        try:
            run_spatially(database, _TABLE_HEAD.sub(f"CREATE TABLE {new}", sql, 1))
            generated = generated_columns(database, new)
            names = ", ".join(
                quote_identifier(c[0]) for c in columns if c[0].lower() not in generated
            )
            present = {name for name, _, _ in run(database, _COLUMNS, new).fetchall()}
            for (name, _, _), definition in zip(columns, definitions):
                if name not in present and name.lower() not in generated:
                    database.execute(f"ALTER TABLE {new} ADD COLUMN {definition}")
            # A clause such as ON CONFLICT IGNORE must not drop a row.
            copy = [
                "INSERT OR FAIL INTO",
                new,
                f"({names})",
                "SELECT",
                names,
                "FROM",
                quote_identifier(table),
            ]
            run_spatially(database, " ".join(copy))
        except sqlite3.Error as error:
            if "disk" in str(error):
                raise
            run(database, "DROP TABLE IF EXISTS {new}", new=new)
            return False
        triggers = [
            sql for kind, sql in run(database, _OBJECTS, table).fetchall() if kind == "trigger"
        ]
        run(database, "DROP TABLE {table}", table=table)
        run(database, "ALTER TABLE {new} RENAME TO {table}", new=new, table=table)
        for trigger in triggers:
            database.execute(trigger)
        run_spatially(database, "VACUUM")
        return True

    def _add_domains(self, dataset: gdal.Dataset) -> None:
        """Copy the field domains to the output, and assign them to their fields."""
        given: gdal.Dataset = self.reader.dataset
        layer = dataset.GetLayer(0)
        for column, name in self.domains.items():
            domain, index = given.GetFieldDomain(name), layer.FindFieldIndex(column, True)
            if domain is not None and index >= 0:
                if dataset.GetFieldDomain(name) is None:
                    dataset.AddFieldDomain(domain)
                field = ogr.FieldDefn(column, layer.schema[index].GetType())
                field.SetDomainName(name)
                layer.AlterFieldDefn(index, field, ogr.ALTER_DOMAIN_FLAG)


def _read_stored_table(path: Path, table: str) -> _StoredTable:
    """Read the definition of a GeoPackage's table."""
    with reading(path) as database:
        objects = run(database, _OBJECTS, table).fetchall()
        geometry = run(database, _GEOMETRY, table).fetchone()
        generated = generated_columns(database, table)
        # The formula of a generated geometry would compute the old position again.
        geometry_is_generated = any(
            name in generated for (name,) in run(database, _SHAPE, table).fetchall()
        )
        keys = run(database, "SELECT 1 FROM pragma_foreign_key_list(?)", table).fetchall()
        has_metadata = "gpkg_metadata_reference" in table_names(database) and any(
            run(
                database, "SELECT 1 FROM gpkg_metadata_reference WHERE table_name = ?", table
            ).fetchall()
        )
    sql = dict(objects).get("table", "")
    indexes = tuple(text for kind, text in objects if kind == "index")
    has_rules = bool(_CLAUSE.search(sql.replace(_KEY, "")))
    sql = "" if keys or geometry_is_generated else sql
    return _StoredTable(sql, indexes, geometry, has_rules, has_metadata, bool(generated))
