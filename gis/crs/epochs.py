"""The coordinate epoch of a layer's CRS, and that of a fit between two layers.

Only coordinates in a dynamic CRS, such as ITRF2020 or WGS 84, change with time. Those in a static
one, such as GDA2020 or ETRS89, hold at any date, so an epoch stated for them is never compared.
"""

from __future__ import annotations

import math
from dataclasses import replace

from qgis.core import QgsCoordinateReferenceSystem

from ...core.transformations.epochs import FIRST_YEAR, LAST_YEAR, Epochs
from .systems import System


def stated_epoch(crs: QgsCoordinateReferenceSystem) -> float | None:
    """Read the coordinate epoch that a layer's CRS carries.

    Parameters
    ----------
    crs : QgsCoordinateReferenceSystem
        The layer's CRS.

    Returns
    -------
    float or None
        A decimal year, or None if there is no plausible one.
    """
    epoch = crs.coordinateEpoch()
    return epoch if FIRST_YEAR <= epoch <= LAST_YEAR else None


def with_epoch(system: System, epoch: float | None) -> System:
    """Give a CRS a coordinate epoch.

    Parameters
    ----------
    system : System
        The CRS, which is not changed.
    epoch : float or None
        A decimal year, or None for no epoch.

    Returns
    -------
    System
        The same CRS with that epoch.
    """
    if stated_epoch(system.crs) == epoch:
        return system
    crs = QgsCoordinateReferenceSystem(system.crs)
    crs.setCoordinateEpoch(math.nan if epoch is None else epoch)
    return replace(system, crs=crs)


def epochs_of_fit(source: System | None, target: System | None) -> Epochs:
    """Find the epochs for which a fit between two layers holds.

    Parameters
    ----------
    source, target : System or None
        The layers' CRSs.

    Returns
    -------
    tuple of two float, or None
        The epochs of the source and the target. If only one layer has one, it stands for both.
    """
    first, last = (
        stated_epoch(system.crs) if system is not None and system.crs.isDynamic() else None
        for system in (source, target)
    )
    start, end = first or last, last or first
    return (start, end) if start and end else None
