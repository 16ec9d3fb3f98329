"""Checks that a staged file is complete, whatever its driver has reported.

Many drivers ignore a failed write, and a file that was cut short may still open and give the right
number of features. So there are two independent checks: that the drive has not run out of space,
and that each file has the structure of a complete one.
"""

from __future__ import annotations

import mmap
import os
import sqlite3
import struct
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import closing
from functools import partial
from pathlib import Path
from xml.parsers import expat

from osgeo import gdal

from ..gdal_calls import GdalError, check_result, gdal_errors
from ..messages.language import tr
from ..messages.write_errors import NO_ROOM, system_failure, write_failure
from .feature_counts import feature_count, require_count
from .postgis_transaction import quote_identifier

_CHUNK_BYTES = 2**20
# This much of a file's end holds its end marker, even if white space follows that.
_TAIL_BYTES = 64
# A drive with less free space counts as full. This is twice what SQLite caches and writes at once.
_SPARE_BYTES = 2**22
_SQLITE_MAGIC = b"SQLite format 3\0"
_INDEXED_COLUMNS = (
    "SELECT f_table_name, f_geometry_column FROM geometry_columns WHERE spatial_index_enabled = 1"
)
# GDAL counts the features of these formats quickly, and gives one for each that was written.
_COUNTED_FORMATS = (".gpkg", ".shp", ".geojson", ".fgb", ".sqlite", ".tab", ".mif", ".gdb")
# These have at least one line for each feature.
_LINE_FORMATS = (".csv", ".geojsonl", ".geojsons", ".gxt")
# The side files without which a dataset cannot be read.
_REQUIRED_PARTS = {".shp": (".shx", ".dbf"), ".tab": (".dat",), ".mif": (".mid",)}
# A check that raises one of these has met a damaged file.
_DAMAGE_ERRORS = (
    GdalError,
    expat.ExpatError,
    zipfile.BadZipFile,
    zlib.error,
    struct.error,
    sqlite3.Error,
    EOFError,
)


def require_room(folder: Path, label: object) -> None:
    """Fail with the system's own reason if a staged file cannot grow by one byte.

    A write that ran into a full drive, a quota or a limit on the size of a file has left its file
    in just that state. A complete file nearly always has room in its last block.

    Parameters
    ----------
    folder : Path
        The folder whose files are tested, including those in subfolders.
    label : object
        What a message calls the output.
    """
    for file in _files_in(folder):
        try:
            with file.open("r+b", buffering=0) as stream:
                size = stream.seek(0, 2)
                stream.write(b"\0")
                stream.truncate(size)
        except OSError as error:
            if error.errno in NO_ROOM:
                raise system_failure(label, error) from None


def require_spare_room(folder: Path, label: object) -> None:
    """After a failed write, fail with the system's own reason if the drive is nearly full.

    SQLite rolls a failed write back, and some drivers delete their file. That frees a little space,
    so that `require_room` finds nothing.

    Parameters
    ----------
    folder : Path
        A scratch folder on the drive. A test file is left in it.
    label : object
        What a message calls the output.
    """
    try:
        # The bytes are random, because a drive may compress its files.
        (folder / "probe").write_bytes(os.urandom(_SPARE_BYTES))
    except OSError as error:
        if error.errno in NO_ROOM:
            raise system_failure(label, error) from None


def require_complete(staged: Path, label: object, count: int | None, is_raster: bool) -> None:
    """Fail unless a staged file and its side files are complete.

    Parameters
    ----------
    staged : Path
        The main file, in a folder that holds nothing but it and its side files.
    label : object
        What a message calls the output.
    count : int or None
        How many features were written, if that is known.
    is_raster : bool
        Whether the main file is a raster.
    """
    suffix = staged.suffix
    parts = [staged, *map(staged.with_suffix, _REQUIRED_PARTS.get(suffix, ()))]
    if suffix == ".shp" and not staged.exists():
        # A Shapefile without geometries is its table alone.
        parts = [staged.with_suffix(".dbf")]
    checks: list[tuple[Path, Callable[[Path], bool]]] = [(part, Path.exists) for part in parts]
    files = _files_in(staged.parent)
    checks += [(file, _CHECKS[file.suffix]) for file in files if file.suffix in _CHECKS]
    if is_raster:
        checks.append((staged, _raster_is_whole))
    elif suffix in (".fgb", ".tab", ".gdb") and count != 0:
        checks.append((staged, _features_can_be_read))
    elif suffix in _LINE_FORMATS and count:
        header_lines = 1 if suffix == ".csv" else 0
        checks.append((staged, partial(_has_lines, count + header_lines)))
    for file, is_whole in checks:
        try:
            whole = is_whole(file)
        except _DAMAGE_ERRORS:
            whole = False
        except OSError as error:
            raise system_failure(label, error) from None
        if not whole:
            cause = tr("{file} came out incomplete", file=file.name)
            raise write_failure(label, cause, "incomplete")
    # GDAL cannot open an empty file of every format.
    if count and suffix in _COUNTED_FORMATS:
        require_count(label, feature_count(parts[0]), count, kind="incomplete")


def _files_in(folder: Path) -> list[Path]:
    return sorted(filter(Path.is_file, folder.rglob("*")))


def _chunks(file: Path) -> Iterator[bytes]:
    with file.open("rb") as stream:
        yield from iter(partial(stream.read, _CHUNK_BYTES), b"")


def _bytes_at(file: Path, start: int, size: int) -> bytes:
    with file.open("rb") as stream:
        stream.seek(max(start, 0))
        return stream.read(size)


def _tail(file: Path) -> bytes:
    return _bytes_at(file, file.stat().st_size - _TAIL_BYTES, _TAIL_BYTES)


def _ends_with(ending: bytes, file: Path) -> bool:
    return _tail(file).rstrip(b"\r\n \0").endswith(ending)


def _has_lines(count: int, file: Path) -> bool:
    lines = sum(chunk.count(b"\n") for chunk in _chunks(file))
    return lines >= count and _tail(file).endswith(b"\n")


def _holds_end_marker(marker: bytes, file: Path) -> bool:
    """Search a file for its end marker. A copied image may have other data after it."""
    if not file.stat().st_size:
        return False
    with file.open("rb") as stream, mmap.mmap(stream.fileno(), 0, access=mmap.ACCESS_READ) as data:
        return data.rfind(marker) >= 0


def _xml_is_whole(file: Path) -> bool:
    with file.open("rb") as stream:
        return bool(expat.ParserCreate().ParseFile(stream))


def _zip_is_whole(file: Path) -> bool:
    with zipfile.ZipFile(file) as archive:
        return bool(archive.namelist()) and archive.testzip() is None


def _shapes_are_whole(file: Path) -> bool:
    """Compare a .shp or .shx file's size with the length in its header, in 16-bit words."""
    (words,) = struct.unpack(">I", _bytes_at(file, 24, 4))
    return bool(2 * words <= file.stat().st_size)


def _dbase_is_whole(file: Path) -> bool:
    """Compare a .dbf file's size with the number and size of the records in its header."""
    records, header_bytes, record_bytes = struct.unpack("<IHH", _bytes_at(file, 4, 8))
    return bool(header_bytes + records * record_bytes <= file.stat().st_size)


def _wkt_is_whole(file: Path) -> bool:
    text = file.read_bytes()
    return text.count(b"[") == text.count(b"]")


def _sqlite_is_whole(file: Path) -> bool:
    """Compare an SQLite file's size with the number of pages in its header.

    Use this only on a staged file, because closing a file drops all of the process's locks on it.
    """
    magic, page_bytes, pages = struct.unpack(">16sH10xI", _bytes_at(file, 0, 32))
    size = pages * (2**16 if page_bytes == 1 else page_bytes)
    return bool(magic == _SQLITE_MAGIC and size <= file.stat().st_size)


def _spatialite_is_whole(file: Path) -> bool:
    """Also check that the spatial indexes are filled, since a map shows nothing otherwise."""
    if not _sqlite_is_whole(file):
        return False
    with closing(sqlite3.connect(file)) as database:

        def has_rows(source: str) -> bool:
            return bool(database.execute(f"SELECT 1 FROM {source} LIMIT 1").fetchall())  # noqa: S608 # nosec

        if not has_rows("pragma_table_info('geometry_columns') WHERE name LIKE 'spatial_index%'"):
            return True
        return all(
            has_rows(quote_identifier(f"idx_{table}_{column}_rowid"))
            or not has_rows(
                f"{quote_identifier(table)} WHERE {quote_identifier(column)} IS NOT NULL"
            )
            for table, column in database.execute(_INDEXED_COLUMNS).fetchall()
        )


def _features_can_be_read(file: Path) -> bool:
    """Read all features, through a filter that passes all, and compare with the header's count."""
    with gdal_errors():
        dataset = check_result(gdal.OpenEx(str(file), gdal.OF_VECTOR))
        for layer in map(dataset.GetLayer, range(dataset.GetLayerCount())):
            stated = layer.GetFeatureCount()
            layer.SetAttributeFilter("1 = 1")
            if layer.GetFeatureCount() < stated:
                return False
    return True


def _raster_is_whole(file: Path) -> bool:
    """Open a raster, and read the last pixel of its first and last row."""
    with gdal_errors():
        dataset = check_result(gdal.Open(str(file)))
        # In JPEG and PNG, reading the last row decodes all others, so only the end marker is
        # checked.
        if dataset.GetDriver().ShortName not in ("JPEG", "PNG"):
            for row in (0, dataset.RasterYSize - 1):
                check_result(dataset.ReadRaster(dataset.RasterXSize - 1, row, 1, 1))
    return True


# The test of a file's structure, by its ending.
_CHECKS: dict[str, Callable[[Path], bool]] = {
    **dict.fromkeys((".kml", ".gml", ".xsd", ".gpx", ".xml", ".vrt"), _xml_is_whole),
    **dict.fromkeys((".kmz", ".xlsx", ".ods"), _zip_is_whole),
    **dict.fromkeys((".shp", ".shx"), _shapes_are_whole),
    **dict.fromkeys((".geojson", ".json"), partial(_ends_with, b"}")),
    **dict.fromkeys((".jpg", ".jpeg"), partial(_holds_end_marker, b"\xff\xd9")),
    **dict.fromkeys((".ili", ".itf"), partial(_ends_with, b"ENDE")),
    ".png": partial(_holds_end_marker, b"IEND\xaeB`\x82"),
    ".mid": lambda file: not file.stat().st_size or _tail(file).endswith(b"\n"),
    ".gpkg": _sqlite_is_whole,
    ".sqlite": _spatialite_is_whole,
    ".dbf": _dbase_is_whole,
    ".prj": _wkt_is_whole,
    ".dxf": partial(_ends_with, b"EOF"),
    ".sql": partial(_ends_with, b"COMMIT;"),
}
