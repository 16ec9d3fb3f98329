"""Tables in GeoPackages and in PostGIS."""

from __future__ import annotations

from contextlib import suppress
from pathlib import Path

from osgeo import gdal
from qgis.core import (
    QgsAbstractDatabaseProviderConnection,
    QgsDataSourceUri,
    QgsProcessingException,
    QgsProviderConnectionException,
    QgsProviderRegistry,
    QgsSqliteUtils,
)

from ..gdal_calls import gdal_errors
from ..wording.language import tr


def write_failure(place: object, cause: str) -> QgsProcessingException:
    return QgsProcessingException(
        tr(
            "Writing {path} failed, so nothing was kept: {cause}. Check the free space and the "
            "permissions, and that the format can hold these data.",
            path=place,
            cause=cause.strip().rstrip(".") or "?",
        )
    )


def require_all(place: object, found: int, count: int) -> None:
    if found != count:
        cause = tr("{found} of {count} features arrived", found=max(found, 0), count=count)
        raise write_failure(place, cause)


def copy_table(staged: Path, path: Path, table: str) -> None:
    """Into a file whose other tables stay. The copy is one transaction."""
    with gdal_errors() as failures:
        options = ["-overwrite", "-ds_transaction", "-gt", "unlimited"]
        if gdal.VectorTranslate(str(path), str(staged), options=options) is None:
            failures.append(table)
    if failures:
        raise write_failure(path, failures[0])


def feature_count(path: Path) -> int:
    count = -1
    with gdal_errors():
        dataset = gdal.OpenEx(str(path), gdal.OF_VECTOR)
        if dataset is not None:
            count = sum(
                dataset.GetLayer(i).GetFeatureCount() for i in range(dataset.GetLayerCount())
            )
    return count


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
