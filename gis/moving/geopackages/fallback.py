"""Tries the fast path, and lets the caller fall back on the general path if SQLite fails."""

from __future__ import annotations

import os
from collections.abc import Callable
from pathlib import Path

from ...outputs.destination import Destination
from ...outputs.staging import Outputs
from .sql import DatabaseError


def try_rewriting(
    outputs: Outputs,
    destination: Destination,
    rewrite: Callable[[Path], int],
    final_path: Callable[[], Path],
    on_obstacle: Callable[[str], None],
) -> int | None:
    """Run the fast path on a file of its own, so that a failure leaves nothing behind.

    Parameters
    ----------
    outputs : Outputs
        The outputs of the run.
    destination : Destination
        The trial file is written on its drive.
    rewrite : callable
        Writes the moved GeoPackage to the path that it gets, and returns the number of features.
    final_path : callable
        Returns where the finished GeoPackage belongs. It is called only on success.
    on_obstacle : callable
        Is called with the reason why the fast path cannot do the job.

    Returns
    -------
    int or None
        The number of features, or None if the caller must take the general path.
    """
    count = None
    with outputs.trial_folder(destination) as folder:
        package = folder / "moved.gpkg"
        try:
            count = rewrite(package)
        except DatabaseError as error:
            if error.is_final:
                raise
            on_obstacle(error.cause)
        else:
            os.replace(package, final_path())
    return count
