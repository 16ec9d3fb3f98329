"""Changes a staged vector file through GDAL, after QGIS has written and closed it."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

from osgeo import gdal

from ..gdal_calls import check_result, gdal_option, write_errors

Result = TypeVar("Result")


def edit_staged(staged: Path, shown_as: object, change: Callable[[gdal.Dataset], Result]) -> Result:
    """Open a staged file for updating, change it and close it again.

    Parameters
    ----------
    staged : Path
        The file.
    shown_as : object
        What a message calls the output.
    change : callable
        Changes the open dataset. It must keep no reference to it, because GDAL finishes writing
        only when the last reference is gone.

    Returns
    -------
    Result
        What `change` returned.

    Raises
    ------
    WriteError
        If GDAL or the system reports a failure.
    """
    # A staged file is thrown away if anything fails, so nothing need wait for the disk.
    with write_errors(shown_as), gdal_option("OGR_SQLITE_SYNCHRONOUS", "OFF"):
        return change(check_result(gdal.OpenEx(str(staged), gdal.OF_VECTOR | gdal.OF_UPDATE)))
