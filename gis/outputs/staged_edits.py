"""Changes a staged vector file through GDAL."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

from osgeo import gdal

from ..gdal_calls import check_result, gdal_option, write_errors

Result = TypeVar("Result")


def edit_staged(staged: Path, shown_as: object, change: Callable[[gdal.Dataset], Result]) -> Result:
    """GDAL writes when the last reference to a dataset goes, so `change` must keep none."""
    # A staged file is thrown away if anything fails, so nothing need wait for the disk.
    with write_errors(shown_as), gdal_option("OGR_SQLITE_SYNCHRONOUS", "OFF"):
        return change(check_result(gdal.OpenEx(str(staged), gdal.OF_VECTOR | gdal.OF_UPDATE)))
