"""Finds the side files that belong to a dataset, and recognises two names of the same file."""

from __future__ import annotations

import os
from pathlib import Path

# These files describe a dataset's contents, so they must not outlast it when it is replaced.
_SIDE_FILE_ENDINGS = ("-wal", "-shm", "-journal", ".aux.xml", ".ovr", ".msk")
_SHAPEFILE_ENDINGS = (".shp", ".shx", ".dbf", ".prj", ".qpj", ".cpg", ".qix", ".sbn", ".sbx")


def file_identity(location: str | Path) -> str:
    """Make a key that is equal for all names of a file, including links to it.

    All parts of a Shapefile have the key of its .shp file.

    Parameters
    ----------
    location : str or Path
        The file's path. The file need not exist.

    Returns
    -------
    str
        The device and inode of an existing file, or else the normalised path.
    """
    path = Path(os.path.realpath(location))
    if path.suffix.lower() in _SHAPEFILE_ENDINGS:
        path = next(filter(os.path.exists, [path.with_suffix(".SHP")]), path.with_suffix(".shp"))
    if os.path.exists(path) and (status := path.stat()).st_ino:
        return f"{status.st_dev}:{status.st_ino}"
    return os.path.normcase(path)


def side_files(path: Path) -> list[Path]:
    """List the files that may belong to a dataset, whether or not they exist.

    Parameters
    ----------
    path : Path
        The dataset's main file.

    Returns
    -------
    list[Path]
        Journals, overviews and metadata, and for a Shapefile all its parts in both cases.
    """
    parts = _SHAPEFILE_ENDINGS if path.suffix.lower() == ".shp" else ()
    endings = [*parts, *map(str.upper, parts)]
    return [
        *(Path(f"{path}{ending}") for ending in _SIDE_FILE_ENDINGS),
        *map(path.with_suffix, endings),
    ]
