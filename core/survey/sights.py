"""Total-station readings to points and back, in a Cartesian system: no curvature, no refraction."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..base.arrays import MAX_COORDINATE, Array, as_floats, rows, transposed
from ..base.errors import GeometryError, InputError, Notice
from ..messages.reasons import Reason
from .cloud import checked_points, lengths
from .intersections import GLANCING, PARALLEL
from .shapes import Plane, bearing_of, within_circle

# 6.2832 is a full circle too.
FULL_CIRCLE = math.tau * (1 + 1e-5)


@dataclass(frozen=True, eq=False)
class Sighted:
    """`points` (n, 3) and `covariances` (n, 3, 3), which are NaN where a sight has no end."""

    points: Array
    covariances: Array
    notices: list[Notice]


def _refuse(reason: Reason, bad: Array, kind: type = InputError) -> None:
    if bad.any():
        raise kind(reason, points=rows(bad))


def polar(
    directions: Any,
    zeniths: Any,
    distances: Any,
    station: Any = (0.0, 0.0, 0.0),
    *,
    orientation: float = 0.0,
    instrument_height: float = 0.0,
    target_heights: Any = 0.0,
    angle_sigma: float = 0.0,
    distance_sigma: float = 0.0,
    distance_ppm: float = 0.0,
    plane: Plane | None = None,
) -> Sighted:
    """From (n,) readings of either face. `orientation` is the bearing of the direction 0.

    A sight whose distance is NaN ends on `plane`, which counts as exact; no target height applies.
    """
    given = (directions, zeniths, distances, target_heights)
    directions, zeniths, distances, target_heights = np.broadcast_arrays(
        *(np.atleast_1d(as_floats(values, "readings")) for values in given)
    )
    _refuse(Reason.ANGLE_MISSING, np.isnan(directions) | np.isnan(zeniths))
    _refuse(Reason.BEYOND_FULL_CIRCLE, np.maximum(np.abs(directions), zeniths) > FULL_CIRCLE)
    _refuse(Reason.ZENITH_NEGATIVE, zeniths < 0)
    _refuse(Reason.BAD_DISTANCE, (distances < 0) | (distances > MAX_COORDINATE))
    _refuse(Reason.POSITION_NOT_FINITE, ~(np.abs(target_heights) < MAX_COORDINATE))
    eye = _eye(station, instrument_height)

    bearings, level, rise = directions + orientation, np.sin(zeniths), np.cos(zeniths)
    east, north = np.sin(bearings), np.cos(bearings)
    sights = np.column_stack([east * level, north * level, rise])
    by_direction = np.column_stack([north * level, -east * level, 0 * level])
    by_zenith = np.column_stack([east * rise, north * rise, -level])
    # Each column is what one standard deviation of a reading does to the point.
    spread = distance_sigma + 1e-6 * distance_ppm * distances
    effects = np.stack([by_direction, by_zenith, sights], axis=2)
    open_ended, ranges = np.isnan(distances), distances.copy()
    notices = [Notice(Reason.ZERO_DISTANCE, points=rows(distances == 0))] if 0 in distances else []
    if plane is not None and open_ended.any():
        sines = np.where(open_ended, sights @ plane.axis, 1.0)
        _refuse(Reason.SIGHT_ALONG_PLANE, np.abs(sines) < PARALLEL, GeometryError)
        ranges[open_ended] = ((plane.centre - eye) @ plane.axis / sines)[open_ended]
        _refuse(Reason.PLANE_BEHIND, open_ended & (ranges <= 0), GeometryError)
        if (glancing := np.abs(sines) < GLANCING).any():
            notices.append(Notice(Reason.GLANCING_SIGHT, points=rows(glancing)))
        # Turning such a sight slides its end along the plane.
        slides = np.eye(3) - sights[:, :, None] * plane.axis / sines[:, None, None]
        effects[open_ended], spread = (slides @ effects)[open_ended], np.nan_to_num(spread)
    elif open_ended.any():
        notices.append(Notice(Reason.NO_DISTANCE, points=rows(open_ended)))
    effects *= np.column_stack([angle_sigma * ranges, angle_sigma * ranges, spread])[:, None]
    offsets = ranges[:, None] * sights
    offsets[:, 2] -= np.where(open_ended, 0, target_heights)
    return Sighted(eye + offsets, effects @ transposed(effects), notices)


def _eye(station: Any, instrument_height: float) -> Array:
    return checked_points([station])[0] + [0, 0, instrument_height]


def stakeout(
    points: Any,
    station: Any = (0.0, 0.0, 0.0),
    *,
    orientation: float = 0.0,
    instrument_height: float = 0.0,
    target_heights: Any = 0.0,
) -> tuple[Array, Array, Array]:
    """The (n,) directions, zenith angles and slope distances, in face one, of (n, 3) points."""
    offsets = checked_points(points) - _eye(station, instrument_height)
    offsets[:, 2] += as_floats(target_heights, "target_heights")
    _refuse(Reason.POSITION_NOT_FINITE, ~np.isfinite(offsets[:, 2]))
    zeniths = np.arctan2(lengths(offsets[:, :2]), offsets[:, 2])
    return within_circle(bearing_of(offsets) - orientation), zeniths, lengths(offsets)
