"""GDAL's failures, whether or not somebody has switched its exceptions on."""

from __future__ import annotations

import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from osgeo import gdal

from .compat import swap_thread_option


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
    """Sets a configuration option for this block, unseen by QGIS's other threads."""
    before = swap_thread_option(name, value)
    try:
        yield
    finally:
        swap_thread_option(name, before)
