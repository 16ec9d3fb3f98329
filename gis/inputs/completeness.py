"""Checks that a layer has yielded all its features.

QGIS ends a failed read without an error, so a damaged file would silently give a shorter result.
`VectorSource.iterate` therefore compares the number of features read with the number stored. For
a Shapefile, that number is taken from the .dbf file itself.
"""

from __future__ import annotations

import struct
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from osgeo import gdal
from qgis.core import (
    QgsDataSourceUri,
    QgsFeature,
    QgsFeatureIterator,
    QgsProcessingException,
    QgsProviderRegistry,
    QgsVectorLayer,
)

from ..gdal_calls import check_result, check_status, ignored_gdal_errors, query_rows
from ..log import Log
from ..messages.language import tr
from ..messages.terms import format_list
from ..outputs.batches import read_in_batches
from ..outputs.postgis_transaction import quote_identifier
from .feature_pool import FeaturePool

# A GeoPackage's count may not have been kept up to date, and for a large table QGIS estimates it,
# without regard to a filter or to deleted rows. MapInfo's count includes deleted records.
_INEXACT_COUNTS = ("GPKG", "MapInfo File")
_COUNT_ROWS = "SELECT count(*) FROM (SELECT 1 FROM {} WHERE {}\n)"
# What GDAL says of a selected feature that a Shapefile no longer has.
_NO_SUCH_ID = "out of available range"


def require_valid(layer: QgsVectorLayer) -> None:
    """Raise an error for a layer whose data source cannot be opened.

    Parameters
    ----------
    layer : QgsVectorLayer
    """
    if not layer.isValid() or layer.dataProvider() is None:
        message = tr(
            "“{layer}” cannot be opened. Check that its file or table still exists under that "
            "name, and load it again.",
            layer=layer.name(),
        )
        raise QgsProcessingException(message)


def checked_batches(
    features: QgsFeatureIterator,
    layer: QgsVectorLayer,
    expected: int,
    whole: bool,
    log: Log | None,
    pool: FeaturePool,
) -> Iterator[list[QgsFeature]]:
    """Read the features, and raise an error at the end if some could not be read.

    Parameters
    ----------
    features : QgsFeatureIterator
        As QGIS reads them from `layer`.
    layer : QgsVectorLayer
    expected : int
        QGIS's count, which may be outdated or estimated, and is negative if it is unknown.
    whole : bool
        Whether all of the layer was asked for, and not a selection or a part.
    log : Log or None
        Gets a warning if all features arrive, but GDAL could not read all of their content.
    pool : FeaturePool
        Provides the objects that hold the features.

    Yields
    ------
    list[QgsFeature]
        The features in short batches, because Python code that runs for each feature is slow.
    """
    provider = layer.dataProvider()
    known_errors, found = len(provider.errors()), 0
    failures: list[str] = []
    without_geometry: list[str] = []

    def read(count: int) -> list[QgsFeature]:
        # GDAL's error handler must not stay in place while the caller works, so read ahead.
        batch: list[QgsFeature] = []
        with ignored_gdal_errors() as errors:
            batch = pool.read(features, count)
        # The entities that GDAL passes over in a drawing are named where it is moved.
        errors = [error for error in errors if _NO_SUCH_ID not in error]
        if errors and provider.storageType() != "DXF":
            failures.append(errors[0])
            without_geometry.extend(f"#{each.id()}" for each in batch if not each.hasGeometry())
        return batch

    for batch in read_in_batches(read):
        found += len(batch)
        yield batch
    reported = provider.errors()[known_errors:]
    if reported:
        raise _incomplete_error(layer, found, max(expected, found), reported)
    if failures and whole:
        _confirm_count_after_failures(layer, found, expected, failures)
    _confirm_count(layer, found, expected, whole)
    if failures and log is not None:
        log.warn(_damage_warning(layer, failures[0], without_geometry))


def _confirm_count_after_failures(
    layer: QgsVectorLayer, found: int, expected: int, failures: list[str]
) -> None:
    """After GDAL's errors, raise an error unless all features of a layer are known to be there."""
    if layer.dataProvider().storageType() in _INEXACT_COUNTS:
        stored = _exact_count(_reopen_layer(layer))
        if stored >= 0:
            expected = stored + _unsaved_count(layer)
        elif layer.subsetString():
            # Nothing tells how many features pass the filter, so some may be missing.
            raise _incomplete_error(layer, found, found, failures)
    if found < expected:
        raise _incomplete_error(layer, found, expected, failures)


def _confirm_count(layer: QgsVectorLayer, found: int, expected: int, whole: bool) -> None:
    """Raise an error if features are missing, counting again where QGIS's count may be wrong."""
    if layer.providerType() == "memory":
        return
    if whole and (stored := _shapefile_count(layer)) is not None:
        count = stored + _unsaved_count(layer)
    elif (found and expected in (found, -1)) or (not whole and found == expected):
        return
    elif whole:
        stored = _exact_count(_reopen_layer(layer))
        count = stored + _unsaved_count(layer) if stored >= 0 else 0
    else:
        # A selection may name features that are gone, so only the whole layer can tell.
        again = _reopen_layer(layer)
        count, found = _exact_count(again), sum(1 for _ in again.getFeatures())
        count = _shapefile_count(layer) or count
    if found < count:
        raise _incomplete_error(layer, found, count, [])


def _shapefile_count(layer: QgsVectorLayer) -> int | None:
    """Count a Shapefile's records; None for other layers and for filtered ones."""
    if layer.dataProvider().storageType() != "ESRI Shapefile" or layer.subsetString():
        return None
    path, parts = _gdal_address(layer)
    if parts.get("geometryType") or parts.get("layerId"):
        return None
    return _count_shapefile_records(path, parts.get("layerName") or None)


def _gdal_address(layer: QgsVectorLayer) -> tuple[str, dict[str, Any]]:
    """Return the path by which GDAL opens a layer's file, and all parts of its data source."""
    parts = QgsProviderRegistry.instance().decodeUri("ogr", layer.source())
    return "".join(parts.get(key) or "" for key in ("vsiPrefix", "path", "vsiSuffix")), parts


def _exact_count(layer: QgsVectorLayer) -> int:
    """Count the stored features that pass a layer's filter. The result is negative if unknown."""
    provider, subset = layer.dataProvider(), layer.subsetString()
    if provider.storageType() not in _INEXACT_COUNTS:
        return int(layer.featureCount())
    if provider.transaction():
        # GDAL's own connection would not see what the transaction has changed.
        return -1
    path, parts = _gdal_address(layer)
    if parts.get("geometryType") or subset.lstrip().lower().startswith("select"):
        # QGIS counts the features of such a layer itself.
        return int(layer.featureCount())
    count, condition = -1, subset or "1 = 1"
    with ignored_gdal_errors() as failures:
        dataset = check_result(gdal.OpenEx(path, gdal.OF_VECTOR))
        table = check_result(dataset.GetLayer(parts.get("layerName") or parts.get("layerId") or 0))
        if provider.storageType() == "GPKG":
            # The user's filter is SQL, and may end with a LIMIT or a comment.
            query = _COUNT_ROWS.format(quote_identifier(table.GetName()), condition)
            count = next((row[0] for row in query_rows(dataset, query)), -1)
        else:
            # Under a filter, GDAL counts the features themselves.
            check_status(table.SetAttributeFilter(condition))
            count = table.GetFeatureCount()
    return -1 if failures else int(count)


def _unsaved_count(layer: QgsVectorLayer) -> int:
    """Return by how many features the unsaved edits change the layer's count."""
    edits = layer.editBuffer()
    if edits is None or layer.dataProvider().transaction():
        return 0
    return len(edits.addedFeatures()) - len(edits.deletedFeatureIds())


def _reopen_layer(layer: QgsVectorLayer) -> QgsVectorLayer:
    """Open the same data again, without cached or estimated metadata."""
    address = layer.source()
    if layer.dataProvider().transaction():
        # No other connection sees what an open transaction has changed.
        return layer
    if "estimatedmetadata=" in address:
        uri = QgsDataSourceUri(address)
        uri.setUseEstimatedMetadata(False)
        address = uri.uri(False)
    options = QgsVectorLayer.LayerOptions(False)
    options.skipCrsValidation = True
    again = QgsVectorLayer(address, layer.name(), layer.providerType(), options)
    require_valid(again)
    if layer.subsetString() != again.subsetString():
        again.setSubsetString(layer.subsetString())
    return again


def _incomplete_error(
    layer: QgsVectorLayer, found: int, count: int, causes: list[str]
) -> QgsProcessingException:
    """Return the error for a layer of which only `found` of `count` features were read."""
    if found < count:
        message = tr(
            "Only {found} of the {count} features of “{layer}” could be read. Repair or restore "
            "the file, or check the layer's query and connection.",
            found=found,
            count=count,
            layer=layer.name(),
        )
    else:
        message = tr(
            "Reading “{layer}” failed. Check its data source, and load it again.",
            layer=layer.name(),
        )
    return QgsProcessingException(" ".join([message, *causes[:1]]))


def _damage_warning(layer: QgsVectorLayer, cause: str, without_geometry: list[str]) -> str:
    """Return the warning for a layer whose features all arrived, but some of them damaged."""
    message = tr(
        "Part of “{layer}” cannot be read, and is missing from the result: {cause}. Repair or "
        "restore the file.",
        layer=layer.name(),
        cause=cause.strip().rstrip("."),
    )
    if without_geometry:
        message += " " + tr(
            "These features have no geometry: {features}.", features=format_list(without_geometry)
        )
    return message


# A .dbf file's header gives the number of records, its own size, and the size of a record.
_DBF_HEADER = struct.Struct("<4xIHH")
# The first byte of a deleted record in a .dbf file.
_DELETED = b"*"
# A .dbf file is read in blocks of this many records, to limit the memory needed.
_RECORDS_PER_READ = 1024


def _count_shapefile_records(path: str, table: str | None) -> int | None:
    """Count the records that a Shapefile should yield.

    GDAL's own count includes the records that are marked as deleted, and leaves out those that a
    shortened .shx file no longer lists.

    Parameters
    ----------
    path : str
        The Shapefile, or the folder or archive that holds it, as GDAL opens it.
    table : str or None
        The layer's name, or None for the first.

    Returns
    -------
    int or None
        None if there is no readable .dbf file. Records that are cut off count as live.
    """
    with ignored_gdal_errors():
        dataset = check_result(gdal.OpenEx(path, gdal.OF_VECTOR))
        layer = check_result(dataset.GetLayer(table or 0))
        files = dataset.GetFileList() or []
        if path.lower().endswith((".shz", ".shp.zip")):
            folder = f"/vsizip/{{{path}}}"
            files = [f"{folder}/{name}" for name in gdal.ReadDir(folder) or ()]
        for file in files:
            if Path(file).name.lower() == f"{layer.GetName()}.dbf".lower():
                return _count_dbf_records(file, layer.GetFeatureCount())
    return None


def _count_dbf_records(path: str, shapes: int) -> int | None:
    """Count the records that are not deleted, or return None if the header is damaged."""
    file = check_result(gdal.VSIFOpenL(path, "rb"))
    try:
        header = gdal.VSIFReadL(1, _DBF_HEADER.size, file) or b""
        if len(header) < _DBF_HEADER.size:
            return None
        records, start, size = _DBF_HEADER.unpack(header)
        if not size:
            return None
        gdal.VSIFSeekL(file, start, 0)
        deleted = 0
        for first in range(0, records, _RECORDS_PER_READ):
            block = gdal.VSIFReadL(1, size * min(_RECORDS_PER_READ, records - first), file)
            if not block:
                break
            deleted += block[::size].count(_DELETED)
        return int(max(records, shapes) - deleted)
    finally:
        gdal.VSIFCloseL(file)
