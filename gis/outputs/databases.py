"""Tables in PostGIS."""

from __future__ import annotations

from contextlib import suppress

from qgis.core import (
    QgsAbstractDatabaseProviderConnection,
    QgsDataSourceUri,
    QgsProviderConnectionException,
    QgsProviderRegistry,
    QgsSqliteUtils,
)


def table_key(uri_text: str) -> tuple[str, str]:
    """A PostGIS table's database and name. The host is left out, as it has many spellings."""
    uri = QgsDataSourceUri(uri_text)
    return f"postgres:{uri.service()}:{uri.database()}", f"{uri.schema() or 'public'}.{uri.table()}"


def _postgis(uri_text: str) -> QgsAbstractDatabaseProviderConnection:
    return (
        QgsProviderRegistry.instance().providerMetadata("postgres").createConnection(uri_text, {})
    )


def postgis_count(uri_text: str) -> int:
    uri = QgsDataSourceUri(uri_text)
    names = map(QgsSqliteUtils.quotedIdentifier, (uri.schema() or "public", uri.table()))
    try:
        return int(_postgis(uri_text).executeSql(f"SELECT count(*) FROM {'.'.join(names)}")[0][0])  # noqa: S608 # nosec
    except QgsProviderConnectionException:
        return -1


def drop_postgis_table(uri_text: str) -> None:
    uri = QgsDataSourceUri(uri_text)
    # The run has failed already, and its own error is the one to show.
    with suppress(QgsProviderConnectionException):
        _postgis(uri_text).dropVectorTable(uri.schema() or "public", uri.table())
