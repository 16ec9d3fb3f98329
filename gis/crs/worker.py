"""The one thread that may call pyproj.

pyproj keeps a PROJ context for each thread, and crashes QGIS when Processing's short-lived
workers end. Only plain data may leave this thread.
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
    """The function imports pyproj itself, so that the plugin loads without it."""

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
    """An exception would carry pyproj's objects to the caller's thread in its traceback."""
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
            # From a venv, a system's pyproj does not find the database that QGIS uses.
            datadir.set_data_dir(os.pathsep.join(QgsProjUtils.searchPaths()))
        return function(*arguments), None
    except (ProjError, DataDirError) as error:
        cause = str(error).rpartition("Internal Proj Error: ")[2][:300]
        return None, tr(
            "PROJ cannot use this: {cause}. Check the CRS or the definition.", cause=cause
        )


def stop() -> None:
    with _lock:
        while _executors:
            _executors.pop().shutdown()
