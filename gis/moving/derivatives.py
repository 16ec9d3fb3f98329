"""What the whole way does to a small step on the map."""

from __future__ import annotations

import numpy as np

from ...core.base.arrays import Array
from ..crs.systems import System
from .mover import Mover

# Half the base of a central difference: far above rounding, far below any distortion's size.
_STEP, _STEP_IN_DEGREES = 0.25, 2e-6


def in_degrees(system: System | None) -> bool:
    return system is not None and system.facts.kind == "geographic"


def is_planar(mover: Mover) -> bool:
    return not (in_degrees(mover.input) or in_degrees(mover.output))


def derivatives(mover: Mover, points: Array) -> Array:
    """(n, 2, 2) at (n, 3) points. Where a system is in degrees, steps are metres east and north."""
    if mover.affine is not None and is_planar(mover):
        return np.tile(mover.affine.matrix[:2, :2], (len(points), 1, 1))
    step = _STEP_IN_DEGREES if in_degrees(mover.input) else _STEP
    columns = []
    for offset in step * np.eye(3)[:2]:
        ahead, behind = mover(points + offset), mover(points - offset)
        change = (ahead - behind)[:, :2]
        if in_degrees(mover.output):
            change[:, 0] -= 360 * np.round(change[:, 0] / 360)
        columns.append(change * unit_lengths(mover.output, (ahead + behind) / 2) / (2 * step))
    return np.stack(columns, axis=2) / unit_lengths(mover.input, points)[:, None, :]


def unit_lengths(system: System | None, points: Array) -> Array:
    """(n, 2) metres to a degree of longitude and of latitude; 1 in a plane."""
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
    """(n,) directions under (n, 2, 2) derivatives, from 0 to 360, and the scale along each."""
    radians = np.radians(degrees if counterclockwise else 90 - degrees)
    x, y = np.einsum("nij,jn->in", matrices, [np.cos(radians), np.sin(radians)])
    result = np.degrees(np.arctan2(y, x) if counterclockwise else np.arctan2(x, y))
    # Rounded, a hair below 0 is not 360.
    return np.round(result % 360, 10) % 360, np.hypot(x, y)
