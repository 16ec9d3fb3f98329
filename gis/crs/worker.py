"""The one thread on which pyproj is called.

pyproj keeps a PROJ context for each thread, and crashes QGIS when one of Processing's short-lived
worker threads ends. Every function that uses pyproj is therefore decorated with `on_proj_thread`,
and returns only plain data, never pyproj's objects.
"""

from __future__ import annotations

import functools
import os
import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import Any, TypeVar, cast

from qgis.core import QgsProcessingException, QgsProjUtils

from ..messages.language import tr

Function = TypeVar("Function", bound=Callable[..., Any])
_lock = threading.Lock()
_executors: list[ThreadPoolExecutor] = []


def on_proj_thread(function: Function) -> Function:
    """Decorate a function so that it runs on the PROJ thread while its caller waits.

    Parameters
    ----------
    function : callable
        It takes positional arguments only, and must not call another decorated function, which
        would wait for ever. It imports pyproj itself, so that the plugin loads without that
        package.

    Returns
    -------
    callable
        The function, which now raises `QgsProcessingException` if PROJ fails or pyproj is missing.
    """

    @functools.wraps(function)
    def call(*arguments: Any) -> Any:
        with _lock:
            if not _executors:
                _executors.append(ThreadPoolExecutor(1, "helmert-proj"))
            future = _executors[0].submit(_guarded, function, arguments)
        value, failure = future.result()
        if failure is not None:
            raise QgsProcessingException(failure)
        return value

    return cast(Function, call)


def _guarded(function: Callable[..., Any], arguments: tuple[Any, ...]) -> tuple[Any, str | None]:
    """Call the function, and return its result and an error message, one of which is None.

    The error is not raised, because its traceback would carry pyproj's objects to another thread.
    """
    try:
        from pyproj import datadir
        from pyproj.exceptions import DataDirError, ProjError
    except ImportError:
        return None, tr(
            "This step needs the Python package pyproj. Install python3-pyproj with your package "
            "manager or the OSGeo4W installer, then restart QGIS."
        )
    try:
        try:
            datadir.get_data_dir()
        except DataDirError:
            # In a virtual environment, the system's pyproj may not find the database that QGIS
            # uses.
            datadir.set_data_dir(os.pathsep.join(QgsProjUtils.searchPaths()))
        return function(*arguments), None
    except (ProjError, DataDirError) as error:
        cause = str(error).rpartition("Internal Proj Error: ")[2][:300]
        return None, tr(
            "PROJ cannot use this: {cause}. Check the CRS or the definition.", cause=cause
        )


def stop() -> None:
    """End the PROJ thread, as when the plugin is unloaded. The next call starts a new one."""
    with _lock:
        while _executors:
            _executors.pop().shutdown()
