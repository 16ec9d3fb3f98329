"""What a run does to a PostGIS database, as one transaction."""

from __future__ import annotations

import re
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import Any

from qgis.core import (
    QgsAbstractDatabaseProviderConnection,
    QgsDataSourceUri,
    QgsException,
    QgsProcessingException,
    QgsProviderConnectionException,
    QgsProviderRegistry,
    QgsSqliteUtils,
    QgsTransaction,
    QgsVectorLayer,
)

from ..messages.language import tr
from ..messages.write_errors import write_failure
from .postgis_properties import PROPERTIES

NAME_BYTES = 63
# Seconds for which another program may hold a table's lock.
_LOCK_WAIT = 5
_REFUSALS = (QgsProviderConnectionException, QgsException)
_PASSWORD = re.compile(r"""password=('(\\.|[^'\\])*'|"(\\.|[^"\\])*"|\S*)""")
_SWAP = """
DECLARE
  place text := {schema}; staging text := {staging}; target text := {table}; detail text;
BEGIN
  BEGIN
    EXECUTE format('DROP TABLE IF EXISTS %I.%I', place, target);
  EXCEPTION WHEN dependent_objects_still_exist THEN
    GET STACKED DIAGNOSTICS detail = PG_EXCEPTION_DETAIL;
    RAISE EXCEPTION '% (%)', {depended_on}, detail;
  END;
  EXECUTE format('ALTER TABLE %I.%I RENAME TO %I', place, staging, target);
END"""
# The key, index and sequence take the table's name, shortened and numbered until it is free.
_RENAME_PARTS = """
DECLARE
  place text := {schema}; staging text := {staging}; target text := {table};
  part text; stem text; ending text; tries int;
BEGIN
  FOREACH part IN ARRAY ARRAY[{parts}]::text[] LOOP
    stem := target; tries := 0; ending := substr(part, length(staging) + 1);
    LOOP
      WHILE octet_length(stem || ending) > {limit} LOOP stem := left(stem, -1); END LOOP;
      EXIT WHEN to_regclass(format('%I.%I', place, stem || ending)) IS NULL;
      tries := tries + 1; ending := substr(part, length(staging) + 1) || tries;
    END LOOP;
    EXECUTE format('ALTER TABLE %I.%I RENAME TO %I', place, part, stem || ending);
  END LOOP;
END"""
_PARTS = "SELECT relname::text FROM pg_class WHERE strpos(relname, {}) = 1"
_COUNT = "(SELECT count(*) FROM {})"
_ARRIVED = """
DECLARE arrived bigint := {found};
BEGIN
  IF arrived <> {count} THEN RAISE EXCEPTION '%', replace({message}, '#', arrived::text); END IF;
END"""


def table_key(uri_text: str) -> tuple[str, str]:
    """A PostGIS table's database and name. The host is left out, as it has many spellings."""
    uri = QgsDataSourceUri(uri_text)
    return f"postgres:{uri.service()}:{uri.database()}", f"{uri.schema() or 'public'}.{uri.table()}"


def quote_identifier(*names: str) -> str:
    return ".".join(map(QgsSqliteUtils.quotedIdentifier, names))


def _literal(text: str) -> str:
    return "E'" + text.replace("\\", "\\\\").replace("'", "''") + "'"


def database_failure(place: str, cause: str) -> QgsProcessingException:
    """Without the password, and without the statement that the server quotes."""
    cause = _PASSWORD.sub("", cause)
    if said := re.search(r"ERROR: +(.*?)(\n(HINT|CONTEXT|LINE|QUERY)|\n\)|\Z)", cause, re.S):
        cause = said[1]
    return write_failure(place, " ".join(cause.split()), "locked" * ("lock timeout" in cause))


class PostgisTransaction:
    """A `Change` for all of a run's tables in it. `place` is what a message calls an output."""

    def __init__(self, place: str, uri: QgsDataSourceUri) -> None:
        self.address, self._place = uri.connectionInfo(False), place
        self._steps: list[Callable[[], None]] = []
        self._staged: list[str] = []
        self._joined: list[QgsVectorLayer] = []
        self._transaction: QgsTransaction | None = None

    def _connection(self) -> QgsAbstractDatabaseProviderConnection:
        metadata = QgsProviderRegistry.instance().providerMetadata("postgres")
        return metadata.createConnection(self.address, {})

    def default_schema(self) -> str:
        return str(self.execute(self._place, "SELECT current_schema()")[0][0])

    def _begun(self, place: str) -> QgsTransaction:
        if self._transaction is None:
            transaction = QgsTransaction.create(self.address, "postgres")
            done, cause = transaction.begin(0)
            if not done:
                raise database_failure(place, cause)
            self._transaction = transaction
            # What others append meanwhile must not disturb the count.
            self._run(place, "SET TRANSACTION ISOLATION LEVEL REPEATABLE READ")
            self._run(place, f"SET LOCAL lock_timeout = '{_LOCK_WAIT}s'")
        return self._transaction

    def _run(self, place: str, statement: str) -> None:
        done, cause = self._begun(place).executeSql(statement)
        if not done:
            raise database_failure(place, cause)

    def join(self, place: str, layer: QgsVectorLayer, table: str) -> str:
        """From now on nobody else sees what `layer` adds. Returns the SQL for how many it has."""
        if not self._begun(place).addLayer(layer):
            raise write_failure(place, tr("the table allows no transaction"))
        self._joined.append(layer)
        before, count = f"'helmert.rows{len(self._joined)}'", _COUNT.format(table)
        self._run(place, f"SELECT set_config({before}, {count}::text, true)")
        return f"{count} - current_setting({before})::bigint"

    def require(self, place: str, found: str, count: int) -> None:
        """Within the transaction, the SQL `found` must give `count`."""
        message = _literal(tr("{found} of {count} features arrived", found="#", count=count))
        block = _ARRIVED.format(found=found, count=count, message=message)
        self._add_block(place, block)

    def stage(self, schema: str, staging: str) -> None:
        self._staged.append(quote_identifier(schema, staging))

    def count(self, place: str, table: str) -> int:
        return int(self.execute(place, f"SELECT {_COUNT.format(table)}")[0][0])

    def execute(self, place: str, statement: str) -> list[list[Any]]:
        """At once, outside the transaction."""
        try:
            return list(self._connection().executeSql(statement))
        except _REFUSALS as error:
            raise database_failure(place, str(error)) from None

    def swap(self, place: str, schema: str, staging: str, table: str) -> list[str]:
        """Have the staging table replace `table`, and take over its grants, indexes and the like.

        Returns
        -------
        list of str
            Empty for now. `prepare` adds the properties that the new table could not take.
        """
        depended_on = tr("other objects depend on the old table; remove them, or choose a new name")
        texts = {"schema": schema, "staging": staging, "table": table, "depended_on": depended_on}
        # Asked outside the transaction, whose snapshot may be older than the staging table.
        found = self.execute(place, _PARTS.format(_literal(f"{staging}_")))
        parts = ", ".join(_literal(row[0]) for row in found)
        old, new = (_literal(quote_identifier(schema, name)) for name in (table, staging))
        properties = self.execute(place, PROPERTIES.format(old=old, new=new))
        literals = {name: _literal(text) for name, text in texts.items()}
        lost: list[str] = []
        self._add_block(place, _SWAP.format(**literals))
        self._steps.append(partial(self._restore, place, properties, lost))
        self._add_block(place, _RENAME_PARTS.format(limit=NAME_BYTES, parts=parts, **literals))
        return lost

    def _add_block(self, place: str, block: str) -> None:
        self._steps.append(partial(self._run, place, f"DO {_literal(block)}"))

    def _restore(self, place: str, properties: list[list[Any]], lost: list[str]) -> None:
        for label, statement in properties:
            self._run(place, "SAVEPOINT property")
            if not (statement and self._begun(place).executeSql(statement)[0]):
                self._run(place, "ROLLBACK TO property")
                lost.append(label)
            self._run(place, "RELEASE property")

    def prepare(self) -> None:
        self._run(self._place, "SET CONSTRAINTS ALL IMMEDIATE")
        while self._steps:
            self._steps.pop(0)()

    def commit(self) -> None:
        done, cause = self._begun(self._place).commit()
        if not done:
            raise database_failure(self._place, cause)
        self._transaction, self._staged, self._joined = None, [], []

    def undo(self) -> None:
        if self._transaction is not None:
            self._transaction.rollback()
        self._transaction, self._joined, self._steps = None, [], []
        while self._staged:
            # The run has failed already, and its own error is the one to show.
            with suppress(*_REFUSALS):
                table = self._staged.pop()
                self._connection().executeSql(f"DROP TABLE IF EXISTS {table}")
