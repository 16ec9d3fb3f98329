"""Makes all of a run's changes to a PostGIS database in one transaction.

A new table is first written under a staging name. When the run publishes its outputs, the
transaction drops the old table and renames the staging table. Appended rows are written inside the
transaction itself.
"""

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

# PostgreSQL cuts a longer identifier short.
NAME_BYTES = 63
# How long to wait for another program's lock on a table, so that a run cannot hang.
_LOCK_TIMEOUT_SECONDS = 5
_CONNECTION_ERRORS = (QgsProviderConnectionException, QgsException)
_PASSWORD = re.compile(r"""password=('(\\.|[^'\\])*'|"(\\.|[^"\\])*"|\S*)""")
# Drops the old table, and gives its name to the staging table.
_SWAP = """
DECLARE
  schema_name text := {schema}; staging text := {staging}; target text := {table}; detail text;
BEGIN
  BEGIN
    EXECUTE format('DROP TABLE IF EXISTS %I.%I', schema_name, target);
  EXCEPTION WHEN dependent_objects_still_exist THEN
    GET STACKED DIAGNOSTICS detail = PG_EXCEPTION_DETAIL;
    RAISE EXCEPTION '% (%)', {depended_on}, detail;
  END;
  EXECUTE format('ALTER TABLE %I.%I RENAME TO %I', schema_name, staging, target);
END"""
# The key, index and sequence take the table's name, shortened and numbered until it is free.
_RENAME_PARTS = """
DECLARE
  schema_name text := {schema}; staging text := {staging}; target text := {table};
  part text; stem text; ending text; tries int;
BEGIN
  FOREACH part IN ARRAY ARRAY[{parts}]::text[] LOOP
    stem := target; tries := 0; ending := substr(part, length(staging) + 1);
    LOOP
      WHILE octet_length(stem || ending) > {limit} LOOP stem := left(stem, -1); END LOOP;
      EXIT WHEN to_regclass(format('%I.%I', schema_name, stem || ending)) IS NULL;
      tries := tries + 1; ending := substr(part, length(staging) + 1) || tries;
    END LOOP;
    EXECUTE format('ALTER TABLE %I.%I RENAME TO %I', schema_name, part, stem || ending);
  END LOOP;
END"""
# Lists the key, index and sequence whose names start with the staging table's name.
_PARTS = "SELECT relname::text FROM pg_class WHERE strpos(relname, {}) = 1"
_COUNT = "(SELECT count(*) FROM {})"
# Compares the count on the server, because QGIS returns no rows from inside a transaction.
_REQUIRE_COUNT = """
DECLARE arrived bigint := {found};
BEGIN
  IF arrived <> {count} THEN RAISE EXCEPTION '%', replace({message}, '#', arrived::text); END IF;
END"""


def table_key(uri_text: str) -> tuple[str, str]:
    """Identify a PostGIS table. The host is left out, because it can be spelled in many ways.

    Parameters
    ----------
    uri_text : str
        The table's data source in QGIS's syntax.

    Returns
    -------
    tuple[str, str]
        A key for the database, and the table's name with its schema.
    """
    uri = QgsDataSourceUri(uri_text)
    return f"postgres:{uri.service()}:{uri.database()}", f"{uri.schema() or 'public'}.{uri.table()}"


def quote_identifier(*names: str) -> str:
    """Quote a name for SQL, in the way that both PostgreSQL and SQLite read.

    Parameters
    ----------
    *names : str
        The parts of the name, such as a schema and a table.

    Returns
    -------
    str
        The quoted parts, joined by dots.
    """
    return ".".join(map(QgsSqliteUtils.quotedIdentifier, names))


def _literal(text: str) -> str:
    """Quote a text as a PostgreSQL string constant."""
    return "E'" + text.replace("\\", "\\\\").replace("'", "''") + "'"


def database_failure(label: str, cause: str) -> QgsProcessingException:
    """Make the error for a failed write, without any password or quoted SQL statement.

    Parameters
    ----------
    label : str
        What a message calls the output.
    cause : str
        The message of QGIS or of the server.

    Returns
    -------
    QgsProcessingException
        The exception to raise.
    """
    cause = _PASSWORD.sub("", cause)
    if server_error := re.search(
        r"ERROR: +(.*?)(\n(HINT|CONTEXT|LINE|QUERY)|\n\)|\Z)", cause, re.S
    ):
        cause = server_error[1]
    kind = "locked" if "lock timeout" in cause else ""
    return write_failure(label, " ".join(cause.split()), kind)


class PostgisTransaction:
    """The `Change` that publishes all of a run's tables in one PostGIS database.

    Parameters
    ----------
    label : str
        What a message calls the first of these outputs.
    uri : QgsDataSourceUri
        The data source of any table in the database.

    Attributes
    ----------
    address : str
        The connection, which outputs must have in common to share the transaction.
    """

    def __init__(self, label: str, uri: QgsDataSourceUri) -> None:
        self.address, self._label = uri.connectionInfo(False), label
        self._steps: list[Callable[[], None]] = []
        self._staged: list[str] = []
        self._joined: list[QgsVectorLayer] = []
        self._transaction: QgsTransaction | None = None

    def _connection(self) -> QgsAbstractDatabaseProviderConnection:
        """Connect to the database outside the transaction."""
        metadata = QgsProviderRegistry.instance().providerMetadata("postgres")
        return metadata.createConnection(self.address, {})

    def default_schema(self) -> str:
        """Ask the server where it creates a table whose schema is not given.

        Returns
        -------
        str
            The schema's name.
        """
        return str(self.execute(self._label, "SELECT current_schema()")[0][0])

    def _open_transaction(self, label: str) -> QgsTransaction:
        """Return the transaction, and begin it on the first call."""
        if self._transaction is None:
            transaction = QgsTransaction.create(self.address, "postgres")
            done, cause = transaction.begin(0)
            if not done:
                raise database_failure(label, cause)
            self._transaction = transaction
            # Rows that other clients append meanwhile must not change the count.
            self._execute_in_transaction(label, "SET TRANSACTION ISOLATION LEVEL REPEATABLE READ")
            self._execute_in_transaction(
                label, f"SET LOCAL lock_timeout = '{_LOCK_TIMEOUT_SECONDS}s'"
            )
        return self._transaction

    def _execute_in_transaction(self, label: str, statement: str) -> None:
        done, cause = self._open_transaction(label).executeSql(statement)
        if not done:
            raise database_failure(label, cause)

    def join(self, label: str, layer: QgsVectorLayer, table: str) -> str:
        """Add a layer to the transaction, so that other clients do not see its new rows yet.

        Parameters
        ----------
        label : str
            What a message calls the output.
        layer : QgsVectorLayer
            The layer to which features will be appended.
        table : str
            The quoted name of its table.

        Returns
        -------
        str
            An SQL expression for the number of rows that have been added since this call.
        """
        if not self._open_transaction(label).addLayer(layer):
            raise write_failure(label, tr("the table allows no transaction"))
        self._joined.append(layer)
        before, count = f"'helmert.rows{len(self._joined)}'", _COUNT.format(table)
        self._execute_in_transaction(label, f"SELECT set_config({before}, {count}::text, true)")
        return f"{count} - current_setting({before})::bigint"

    def require(self, label: str, found: str, count: int) -> None:
        """Make `prepare` fail unless all features have arrived.

        Parameters
        ----------
        label : str
            What a message calls the output.
        found : str
            An SQL expression for the number of new rows, as `join` returns it.
        count : int
            How many features were written.
        """
        message = _literal(tr("{found} of {count} features arrived", found="#", count=count))
        block = _REQUIRE_COUNT.format(found=found, count=count, message=message)
        self._add_block(label, block)

    def stage(self, schema: str, staging: str) -> None:
        """Register a staging table, so that it is dropped if the run fails.

        Parameters
        ----------
        schema, staging : str
            The names of the schema and of the staging table, not quoted.
        """
        self._staged.append(quote_identifier(schema, staging))

    def count(self, label: str, table: str) -> int:
        """Count a table's rows, outside the transaction.

        Parameters
        ----------
        label : str
            What a message calls the output.
        table : str
            The table's quoted name.

        Returns
        -------
        int
            The number of rows.
        """
        return int(self.execute(label, f"SELECT {_COUNT.format(table)}")[0][0])

    def execute(self, label: str, statement: str) -> list[list[Any]]:
        """Execute SQL at once, outside the transaction.

        Parameters
        ----------
        label : str
            What a message calls the output.
        statement : str
            The SQL.

        Returns
        -------
        list[list[Any]]
            The rows of the result.
        """
        try:
            return list(self._connection().executeSql(statement))
        except _CONNECTION_ERRORS as error:
            raise database_failure(label, str(error)) from None

    def swap(self, label: str, schema: str, staging: str, table: str) -> list[str]:
        """Make `prepare` replace a table by a staging table, keeping its grants, indexes and so on.

        Parameters
        ----------
        label : str
            What a message calls the output.
        schema, staging, table : str
            The names of the schema, of the staging table and of the table to replace, not quoted.

        Returns
        -------
        list[str]
            An empty list, to which `prepare` adds the properties that the new table could not take.
        """
        depended_on = tr("other objects depend on the old table; remove them, or choose a new name")
        texts = {"schema": schema, "staging": staging, "table": table, "depended_on": depended_on}
        # This is asked outside the transaction, whose snapshot may predate the staging table.
        found = self.execute(label, _PARTS.format(_literal(f"{staging}_")))
        parts = ", ".join(_literal(row[0]) for row in found)
        old, new = (_literal(quote_identifier(schema, name)) for name in (table, staging))
        properties = self.execute(label, PROPERTIES.format(old=old, new=new))
        literals = {name: _literal(text) for name, text in texts.items()}
        lost: list[str] = []
        self._add_block(label, _SWAP.format(**literals))
        self._steps.append(partial(self._restore, label, properties, lost))
        self._add_block(label, _RENAME_PARTS.format(limit=NAME_BYTES, parts=parts, **literals))
        return lost

    def _add_block(self, label: str, block: str) -> None:
        """Add a PL/pgSQL block to the steps that `prepare` executes."""
        self._steps.append(partial(self._execute_in_transaction, label, f"DO {_literal(block)}"))

    def _restore(self, label: str, properties: list[list[Any]], lost: list[str]) -> None:
        """Give the new table the old one's properties, and list in `lost` those that fail."""
        for property_name, statement in properties:
            self._execute_in_transaction(label, "SAVEPOINT property")
            if not (statement and self._open_transaction(label).executeSql(statement)[0]):
                self._execute_in_transaction(label, "ROLLBACK TO property")
                lost.append(property_name)
            self._execute_in_transaction(label, "RELEASE property")

    def prepare(self) -> None:
        """Execute the pending steps and check deferred constraints, without committing."""
        self._execute_in_transaction(self._label, "SET CONSTRAINTS ALL IMMEDIATE")
        while self._steps:
            self._steps.pop(0)()

    def commit(self) -> None:
        """Commit the transaction."""
        done, cause = self._open_transaction(self._label).commit()
        if not done:
            raise database_failure(self._label, cause)
        self._transaction, self._staged, self._joined = None, [], []

    def undo(self) -> None:
        """Roll the transaction back, and drop the staging tables."""
        if self._transaction is not None:
            self._transaction.rollback()
        self._transaction, self._joined, self._steps = None, [], []
        while self._staged:
            # The run has failed already, and its own error is the one to show.
            with suppress(*_CONNECTION_ERRORS):
                table = self._staged.pop()
                self._connection().executeSql(f"DROP TABLE IF EXISTS {table}")
