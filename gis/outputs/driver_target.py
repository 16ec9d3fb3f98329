"""A detour through memory for GDAL's DXF writer, which can crash QGIS when a write fails."""

from __future__ import annotations

import secrets
from pathlib import Path

from osgeo import gdal

from ..gdal_calls import check_result, ignored_gdal_errors

_CHUNK_BYTES = 2**20


class DriverTarget:
    """Where GDAL is to write the file `staged`: `name` is that path, or for DXF one in memory."""

    def __init__(self, staged: Path) -> None:
        self._staged, self._in_memory = staged, staged.suffix == ".dxf"
        self.name = f"/vsimem/{secrets.token_hex(8)}.dxf" if self._in_memory else str(staged)

    def save(self) -> None:
        """Write the closed file to its drive, if it is not there yet. Raises `OSError`."""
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
