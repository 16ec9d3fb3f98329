"""GDAL's failures, whether or not somebody has switched its exceptions on."""

from __future__ import annotations

import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from osgeo import gdal


@contextmanager
def gdal_errors() -> Iterator[list[str]]:
    """Collects them."""
    failures: list[str] = []

    def collect(level: int, _number: int, message: str) -> None:
        if level >= gdal.CE_Failure:
            failures.append(message)

    gdal.PushErrorHandler(collect)
    try:
        yield failures
    except RuntimeError as error:
        failures.append(str(error))
        # Its frames would keep their datasets, and so their files, open.
        traceback.clear_frames(error.__traceback__)
    finally:
        gdal.PopErrorHandler()


def checked(result: Any) -> Any:
    """For use within `gdal_errors`: unless its exceptions are on, GDAL fails by returning None."""
    if result is None:
        raise RuntimeError(gdal.GetLastErrorMsg())
    return result


@contextmanager
def gdal_option(name: str, value: str | None) -> Iterator[None]:
    before = gdal.GetThreadLocalConfigOption(name, None)
    gdal.SetThreadLocalConfigOption(name, value)
    try:
        yield
    finally:
        gdal.SetThreadLocalConfigOption(name, before)
