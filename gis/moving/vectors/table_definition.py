"""What a table declares beyond its fields' types: kept in a GeoPackage, or named as lost."""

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


class _Stored(NamedTuple):
    """Of a GeoPackage's table. `sql` is empty if it cannot serve for the output."""

    sql: str = ""
    indexes: tuple[str, ...] = ()
    geometry: tuple[str, int, int] | None = None
    has_rules: bool = False
    has_metadata: bool = False
    has_formulas: bool = False


class TableDefinition:
    """`key` and `shape` name the key's and the geometry's columns, if the input does."""

    def __init__(self, log: Log, reader: FaithfulSource, fields: QgsFields) -> None:
        self.log, self.reader, self.key, self.shape = log, reader, "", ""
        self.clauses: dict[str, str] = {}
        self.domains: dict[str, str] = {}
        self.stored, layer = _Stored(), reader.original
        if layer is None:
            return
        self.key, self.shape = layer.GetFIDColumn(), layer.GetGeometryColumn()
        for field in (field for field in layer.schema if field.GetName() in fields.names()):
            clause = " NOT NULL" * (not field.IsNullable()) + " UNIQUE" * bool(field.IsUnique())
            # GDAL marks a geodatabase's Shape_Area and Shape_Length by a default that is no value.
            if not (field.GetDefault() or "FILEGEODATABASE_").startswith("FILEGEODATABASE_"):
                clause += (
                    f" DEFAULT ({field.GetDefault()})"
                    if field.IsDefaultDriverSpecific()
                    else f" DEFAULT {field.GetDefault()}"
                )
            if clause:
                self.clauses[field.GetName()] = clause
            if field.GetDomainName():
                self.domains[field.GetName()] = field.GetDomainName()
        if reader.driver == "GPKG" and reader.source.path is not None:
            try:
                self.stored = _stored(reader.source.path, layer.GetName())
            except DatabaseError:
                # GDAL has read the table, but its rules are unknown and so are named as lost.
                self.stored = _Stored(has_rules=True)
            given = reader.source.features.fields()
            if not {self.key, *(f.GetName() for f in layer.schema)} <= set(fields.names()):
                self.stored = self.stored._replace(sql="", indexes=())
            sql = self.stored.sql
            for old in (old for old, new in zip(given, fields) if old.type() != new.type()):
                name = re.escape(old.name())
                column = rf"""([(,]\s*["'`[]?{name}["'`\]]?\s+)\w*INT\w*"""
                sql, count = re.subn(column, r"\1REAL", sql, count=1, flags=re.IGNORECASE)
                sql *= count
            self.stored = self.stored._replace(sql=sql)

    def name_all_as_lost(self) -> None:
        """For an output that is no GeoPackage."""
        self._name_lost(
            [tr("field domains")] * bool(self.domains)
            + [tr("constraints and defaults")] * bool(self.clauses or self.stored.has_rules)
            + self._formulas()
        )

    def _formulas(self) -> list[str]:
        lost = tr("the formulas of generated columns, which hold their old values")
        return [lost] * self.stored.has_formulas

    def _name_lost(self, things: list[str]) -> None:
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
        """In the finished GeoPackage."""
        if self.domains:
            edit_staged(path, shown_as, self._add_domains)
        stored, lost = self.stored, [tr("metadata")] * self.stored.has_metadata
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
                lost += self._formulas()
            for index in stored.indexes:
                try:
                    sql = _INDEX_HEAD.sub(lambda m: f"{m[1]} {quote_identifier(table)}", index, 1)
                    run_spatially(database, sql)
                except sqlite3.Error:
                    kept = False
        self._name_lost(lost + [tr("constraints and defaults")] * (not kept))

    def _rebuild(self, database: sqlite3.Connection, table: str) -> bool:
        """SQLite adds no constraint to a table. False if the rows do not meet them."""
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


def _stored(path: Path, table: str) -> _Stored:
    with reading(path) as database:
        objects = run(database, _OBJECTS, table).fetchall()
        geometry = run(database, _GEOMETRY, table).fetchone()
        generated = generated_columns(database, table)
        # Its formula would put a generated geometry back in the old place.
        follows = any(name in generated for (name,) in run(database, _SHAPE, table).fetchall())
        keys = run(database, "SELECT 1 FROM pragma_foreign_key_list(?)", table).fetchall()
        described = "gpkg_metadata_reference" in table_names(database) and any(
            run(
                database, "SELECT 1 FROM gpkg_metadata_reference WHERE table_name = ?", table
            ).fetchall()
        )
    sql = dict(objects).get("table", "")
    indexes = tuple(text for kind, text in objects if kind == "index")
    has_rules = bool(_CLAUSE.search(sql.replace(_KEY, "")))
    sql = "" if keys or follows else sql
    return _Stored(sql, indexes, geometry, has_rules, described, bool(generated))
