"""Detects GDAL's failures, whether or not its Python exceptions are switched on.

That switch is global, and QGIS and other plugins set it as they like. Depending on it, a failed
call raises, returns None or an error code, or only reports to the error handler.
"""

from __future__ import annotations

import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from osgeo import gdal
from qgis.core import QgsProcessingException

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
def write_errors(label: object) -> Iterator[None]:
    """Turn a failure of GDAL or of the system in this block into the error for a failed write.

    Parameters
    ----------
    label : object
        What a message calls the output.

    Raises
    ------
    WriteError
        With the cause and its remedy.
    """
    try:
        with gdal_errors():
            yield
    except GdalError as error:
        raise write_failure(label, str(error)) from None
    except OSError as error:
        raise system_failure(label, error) from None


def _is_from_gdal(error: RuntimeError) -> bool:
    """Test where an error was raised, since GDAL's bindings raise a plain RuntimeError."""
    *_, (frame, _line) = traceback.walk_tb(error.__traceback__)
    return isinstance(error, GdalError) or frame.f_globals.get("__package__") == "osgeo"


def check_result(result: Any) -> Any:
    """Check the result of a GDAL call that returns None when it fails.

    Parameters
    ----------
    result : Any
        What the call returned.

    Returns
    -------
    Any
        The same result.

    Raises
    ------
    GdalError
        If it is None.
    """
    if result is None:
        raise GdalError(gdal.GetLastErrorMsg())
    return result


def query_rows(dataset: Any, sql: str) -> list[list[Any]]:
    """Run an SQL query through GDAL.

    Parameters
    ----------
    dataset : gdal.Dataset or ogr.DataSource
        The open file.
    sql : str
        The query.

    Returns
    -------
    list of list
        The values of each row, without a geometry or a column that GDAL takes for the key.

    Raises
    ------
    GdalError
        If the query fails.
    """
    result = check_result(dataset.ExecuteSQL(sql))
    rows = [[row.GetField(index) for index in range(row.GetFieldCount())] for row in result]
    dataset.ReleaseResultSet(result)
    return rows


def check_status(status: int | None) -> None:
    """Check the result of a GDAL call that returns an error code.

    Parameters
    ----------
    status : int or None
        What the call returned. Success is 0, or None in older bindings.

    Raises
    ------
    GdalError
        If it is an error code.
    """
    if status:
        raise GdalError(gdal.GetLastErrorMsg())


@contextmanager
def gdal_option(name: str, value: str | None) -> Iterator[None]:
    """Set a GDAL configuration option for this block, without affecting QGIS's other threads.

    Parameters
    ----------
    name : str
        The option, such as "OGR_SQLITE_SYNCHRONOUS".
    value : str or None
        Its value. With None, the user's own setting applies.
    """
    before = swap_thread_option(name, value)
    try:
        yield
    finally:
        swap_thread_option(name, before)


def gdal_progress(progress: Callable[[float], None]) -> Callable[..., bool]:
    """Turn a function that reports progress into a callback for GDAL.

    Parameters
    ----------
    progress : callable
        Takes the share of the work that is done, and raises an exception if the run is cancelled.

    Returns
    -------
    callable
        A callback that makes GDAL's function fail if the run is cancelled.
    """

    def callback(share: float, *_: object) -> bool:
        try:
            progress(share)
        except QgsProcessingException:
            return False
        return True

    return callback
