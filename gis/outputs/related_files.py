"""Which files belong together, and which names are one file."""

from __future__ import annotations

import os
from pathlib import Path

# What would describe the old file's contents if it stayed beside the new one.
_BESIDE = ("-wal", "-shm", "-journal", ".aux.xml", ".ovr", ".msk")
_SHAPEFILE = (".shp", ".shx", ".dbf", ".prj", ".qpj", ".cpg", ".qix", ".sbn", ".sbx")


def file_identity(place: str | Path) -> str:
    path = Path(os.path.realpath(place))
    if path.suffix.lower() in _SHAPEFILE:
        path = next(filter(os.path.exists, [path.with_suffix(".SHP")]), path.with_suffix(".shp"))
    if os.path.exists(path) and (status := path.stat()).st_ino:
        return f"{status.st_dev}:{status.st_ino}"
    return os.path.normcase(path)


def side_files(path: Path) -> list[Path]:
    parts = _SHAPEFILE if path.suffix.lower() == ".shp" else ()
    endings = [*parts, *map(str.upper, parts)]
    return [*(Path(f"{path}{ending}") for ending in _BESIDE), *map(path.with_suffix, endings)]
