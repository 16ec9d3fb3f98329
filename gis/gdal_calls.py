"""GDAL's failures, whether or not somebody has switched its exceptions on."""

from __future__ import annotations

import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from osgeo import gdal

from .compat import swap_thread_option
from .messages.write_errors import system_failure, write_failure


class GdalError(RuntimeError):
    """A GDAL call failed. The text is the first failure that GDAL reported."""


@contextmanager
def gdal_errors() -> Iterator[None]:
    """Raise `GdalError` if a GDAL call in this block fails.

    GDAL reports many failures only to its error handler, and carries on. These are raised when the
    block ends, even by `return`. Wrap a call in `check_result` or `check_status` to stop at once.
    Exceptions that are not GDAL's pass through, unless they follow from its failure.
    """
    with ignored_gdal_errors() as failures:
        try:
            yield
        except (AttributeError, LookupError, TypeError):
            # After a failure, these only mean that the block has gone on with a missing result.
            if not failures:
                raise
    if failures:
        raise GdalError(failures[0])


@contextmanager
def ignored_gdal_errors() -> Iterator[list[str]]:
    """Let GDAL fail in this block, where a failure is an answer or can do no harm.

    A failure that raises ends the block early, and the code after the block runs.

    Yields
    ------
    list of str
        The messages of the failures so far.
    """
    failures: list[str] = []

    def collect(level: int, _number: int, message: str) -> None:
        if level >= gdal.CE_Failure:
            failures.append(message)

    gdal.PushErrorHandler(collect)
    gdal.ErrorReset()
    try:
        yield failures
    except RuntimeError as error:
        if not _is_from_gdal(error):
            raise
        failures.append(str(error))
        # Its frames would keep their datasets, and so their files, open.
        traceback.clear_frames(error.__traceback__)
    finally:
        gdal.PopErrorHandler()


@contextmanager
def write_errors(place: object) -> Iterator[None]:
    """Turn a failure of GDAL or of the system in this block into the error for writing `place`."""
    try:
        with gdal_errors():
            yield
    except GdalError as error:
        raise write_failure(place, str(error)) from None
    except OSError as error:
        raise system_failure(place, error) from None


def _is_from_gdal(error: RuntimeError) -> bool:
    """GDAL's bindings raise a plain RuntimeError, so only its origin tells it from others."""
    *_, (frame, _line) = traceback.walk_tb(error.__traceback__)
    return isinstance(error, GdalError) or frame.f_globals.get("__package__") == "osgeo"


def check_result(result: Any) -> Any:
    """Return a GDAL call's result, or raise `GdalError` for the None that means failure."""
    if result is None:
        raise GdalError(gdal.GetLastErrorMsg())
    return result


def check_status(status: int | None) -> None:
    """Raise `GdalError` for a GDAL call's error code. Success is 0, or None in older bindings."""
    if status:
        raise GdalError(gdal.GetLastErrorMsg())


@contextmanager
def gdal_option(name: str, value: str | None) -> Iterator[None]:
    """Sets a configuration option for this block, unseen by QGIS's other threads."""
    before = swap_thread_option(name, value)
    try:
        yield
    finally:
        swap_thread_option(name, before)
