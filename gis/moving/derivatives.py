"""Computes how a `Mover` rotates and stretches the map around a point.

The derivatives include the reprojections and the distribution of residuals. They are used to rotate
directions and to scale lengths and areas along with their features.
"""

from __future__ import annotations

import numpy as np

from ...core.base.arrays import Array
from ...core.base.differences import central_differences
from ..crs.systems import System
from .mover import Mover

# The step of the central differences, in map units. It is far larger than the rounding of the
# coordinates, and far smaller than the distance over which a distortion changes.
_STEP = 0.25
# About the same step, for longitude and latitude.
_STEP_IN_DEGREES = 2e-6


def in_degrees(system: System | None) -> bool:
    """Return whether a CRS is geographic.

    Parameters
    ----------
    system : System or None
        The CRS, or None if it is unknown.

    Returns
    -------
    bool
        True if x and y are longitude and latitude.
    """
    return system is not None and system.facts.kind == "geographic"


def is_planar(mover: Mover) -> bool:
    """Return whether both the input and the output have plane coordinates.

    Parameters
    ----------
    mover : Mover
        Moves the coordinates.

    Returns
    -------
    bool
        False if either is in a geographic CRS.
    """
    return not (in_degrees(mover.input) or in_degrees(mover.output))


def derivatives(mover: Mover, points: Array) -> Array:
    """Return the derivatives of the moved x and y with respect to the input's x and y.

    Parameters
    ----------
    mover : Mover
        Moves the coordinates.
    points : (n, 3) array
        Positions in the input's coordinates.

    Returns
    -------
    (n, 2, 2) array
        The Jacobian at each point. A side in degrees is measured in metres east and north.
    """
    if mover.affine is not None and is_planar(mover):
        return np.tile(mover.affine.matrix[:2, :2], (len(points), 1, 1))
    step = _STEP_IN_DEGREES if in_degrees(mover.input) else _STEP

    def subtract(ahead: Array, behind: Array) -> Array:
        change = (ahead - behind)[:, :2]
        if in_degrees(mover.output):
            # The two longitudes may lie on either side of the antimeridian.
            change[:, 0] -= 360 * np.round(change[:, 0] / 360)
        return change * unit_lengths(mover.output, (ahead + behind) / 2)

    jacobians = central_differences(mover, points, np.full(2, step), subtract)
    return jacobians / unit_lengths(mover.input, points)[:, None, :]


def unit_lengths(system: System | None, points: Array) -> Array:
    """Return the length of one unit of x and one unit of y at each point.

    Parameters
    ----------
    system : System or None
        The points' CRS.
    points : (n, 2) or (n, 3) array
        The positions.

    Returns
    -------
    (n, 2) array
        The metres in a degree of longitude and of latitude, or ones if the CRS is not geographic.
    """
    if system is None or not in_degrees(system):
        return np.ones((len(points), 2))
    major, minor = system.facts.ellipsoid or (1.0, 1.0)
    latitudes = np.radians(points[:, 1])
    root = np.hypot(major * np.cos(latitudes), minor * np.sin(latitudes))
    radii = [major**2 / root * np.cos(latitudes), (major * minor) ** 2 / root**3]
    return np.radians(np.column_stack(radii))


def transform_directions(
    matrices: Array, degrees: Array, counterclockwise: bool
) -> tuple[Array, Array]:
    """Transform directions by the derivatives at their positions.

    Parameters
    ----------
    matrices : (n, 2, 2) array
        The derivatives.
    degrees : (n,) array
        The directions.
    counterclockwise : bool
        Whether directions run counter-clockwise from east, instead of clockwise from north.

    Returns
    -------
    directions : (n,) array
        The new directions, from 0 to 360 degrees.
    scales : (n,) array
        The factor by which a length in each direction grows.
    """
    radians = np.radians(degrees if counterclockwise else 90 - degrees)
    x, y = np.einsum("nij,jn->in", matrices, [np.cos(radians), np.sin(radians)])
    result = np.degrees(np.arctan2(y, x) if counterclockwise else np.arctan2(x, y))
    # Rounding first makes a tiny negative angle 0 instead of 360.
    return np.round(result % 360, 10) % 360, np.hypot(x, y)
