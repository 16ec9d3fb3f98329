"""What a Shapefile's .dbf file says about its records, which GDAL does not pass on."""

from __future__ import annotations

import struct
from pathlib import Path

from osgeo import gdal

from ..gdal_calls import checked, ignored_gdal_errors

# The number of records, the size of the header, and the size of a record.
_HEADER = struct.Struct("<4xIHH")
_DELETED = b"*"
_RECORDS_A_READ = 1024


def live_records(path: str, table: str | None) -> int | None:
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
        dataset = checked(gdal.OpenEx(path, gdal.OF_VECTOR))
        layer = checked(dataset.GetLayer(table or 0))
        files = dataset.GetFileList() or []
        if path.lower().endswith((".shz", ".shp.zip")):
            folder = f"/vsizip/{{{path}}}"
            files = [f"{folder}/{name}" for name in gdal.ReadDir(folder) or ()]
        for file in files:
            if Path(file).name.lower() == f"{layer.GetName()}.dbf".lower():
                return _count(file, layer.GetFeatureCount())
    return None


def _count(path: str, shapes: int) -> int | None:
    file = checked(gdal.VSIFOpenL(path, "rb"))
    try:
        header = gdal.VSIFReadL(1, _HEADER.size, file) or b""
        if len(header) < _HEADER.size:
            return None
        records, start, size = _HEADER.unpack(header)
        if not size:
            return None
        gdal.VSIFSeekL(file, start, 0)
        deleted = 0
        for first in range(0, records, _RECORDS_A_READ):
            block = gdal.VSIFReadL(1, size * min(_RECORDS_A_READ, records - first), file)
            if not block:
                break
            deleted += block[::size].count(_DELETED)
        return int(max(records, shapes) - deleted)
    finally:
        gdal.VSIFCloseL(file)
