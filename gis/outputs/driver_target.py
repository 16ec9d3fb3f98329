"""Lets GDAL write DXF to memory first, because its DXF writer can crash QGIS if a write fails."""

from __future__ import annotations

import secrets
from pathlib import Path

from osgeo import gdal

from ..gdal_calls import check_result, ignored_gdal_errors

_CHUNK_BYTES = 2**20


class DriverTarget:
    """The file name that a GDAL driver is given in order to write a staged file.

    Parameters
    ----------
    staged : Path
        The file to write.

    Attributes
    ----------
    name : str
        The staged file's path, or for DXF a path in GDAL's memory file system.
    """

    def __init__(self, staged: Path) -> None:
        self._staged, self._in_memory = staged, staged.suffix == ".dxf"
        self.name = f"/vsimem/{secrets.token_hex(8)}.dxf" if self._in_memory else str(staged)

    def save(self) -> None:
        """Copy the closed file from memory to its drive, if necessary. This can raise `OSError`."""
        if self._in_memory:
            source = check_result(gdal.VSIFOpenL(self.name, "rb"))
            try:
                with self._staged.open("wb") as file:
                    while chunk := gdal.VSIFReadL(1, _CHUNK_BYTES, source):
                        file.write(chunk)
            finally:
                gdal.VSIFCloseL(source)

    def release(self) -> None:
        """Free the memory, if any was used."""
        if self._in_memory:
            with ignored_gdal_errors():
                gdal.Unlink(self.name)
