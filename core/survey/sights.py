"""Converts total-station readings to points, and points to readings.

The system is Cartesian, so neither the Earth's curvature nor refraction is applied.
"""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ..base.arrays import MAX_COORDINATE, Array, as_floats, rows, transposed
from ..base.errors import GeometryError, InputError, Notice
from ..messages.reasons import Reason
from .cloud import checked_points, lengths
from .intersections import GLANCING, PARALLEL
from .shapes import Plane, bearing_of, within_circle

# An angle may be this large. The margin lets a rounded full circle, such as 6.2832, pass.
FULL_CIRCLE = math.tau * (1 + 1e-5)


@dataclass(frozen=True, eq=False)
class Sighted:
    """The points that `polar` has computed.

    Attributes
    ----------
    points : (n, 3) array
        NaN for a sight that has neither a distance nor a plane to end on.
    covariances : (n, 3, 3) array
        Each point's covariance, propagated from the readings' standard deviations. It is NaN for a
        missing point.
    notices : list of Notice
        Warnings about distances that are missing or 0, and about sights that graze the plane.
    """

    points: Array
    covariances: Array
    notices: list[Notice]


def _raise_for_rows(reason: Reason, bad: Array, kind: type = InputError) -> None:
    """Raise an error that lists the rows where `bad` is true, if there are any."""
    if bad.any():
        raise kind(reason, points=rows(bad))


def polar(
    directions: ArrayLike,
    zeniths: ArrayLike,
    distances: ArrayLike,
    station: ArrayLike = (0.0, 0.0, 0.0),
    *,
    orientation: float = 0.0,
    instrument_height: float = 0.0,
    target_heights: ArrayLike = 0.0,
    angle_sigma: float = 0.0,
    distance_sigma: float = 0.0,
    distance_ppm: float = 0.0,
    plane: Plane | None = None,
) -> Sighted:
    """Compute points from total-station readings of either face.

    Parameters
    ----------
    directions : (n,) array
        The horizontal directions, in radians clockwise.
    zeniths : (n,) array
        The zenith angles, in radians from straight up.
    distances : (n,) array
        The slope distances, with NaN where none was measured.
    station : (3,) array
        The mark over which the instrument stands.
    orientation : float
        The bearing of the direction 0, in radians.
    instrument_height : float
        The height of the instrument above `station`.
    target_heights : float or (n,) array
        The height of the prism above each point.
    angle_sigma : float
        The standard deviation of a direction and of a zenith angle, in radians.
    distance_sigma, distance_ppm : float
        The constant and the proportional part of a distance's standard deviation. They are added,
        as in 2 mm + 2 ppm.
    plane : Plane, optional
        A sight without a distance ends on this plane. The plane counts as exact, and no target
        height applies.

    Returns
    -------
    Sighted
        The points and their covariances.

    Raises
    ------
    InputError
        If an angle is missing or out of range, or a distance is negative.
    GeometryError
        If a sight without a distance is parallel to the plane, or points away from it.
    """
    given = (directions, zeniths, distances, target_heights)
    directions, zeniths, distances, target_heights = np.broadcast_arrays(
        *(np.atleast_1d(as_floats(values, "readings")) for values in given)
    )
    _raise_for_rows(Reason.ANGLE_MISSING, np.isnan(directions) | np.isnan(zeniths))
    _raise_for_rows(
        Reason.BEYOND_FULL_CIRCLE, np.maximum(np.abs(directions), zeniths) > FULL_CIRCLE
    )
    _raise_for_rows(Reason.ZENITH_NEGATIVE, zeniths < 0)
    _raise_for_rows(Reason.BAD_DISTANCE, (distances < 0) | (distances > MAX_COORDINATE))
    _raise_for_rows(Reason.POSITION_NOT_FINITE, ~(np.abs(target_heights) < MAX_COORDINATE))
    instrument = _instrument_centre(station, instrument_height)

    bearings, level, rise = directions + orientation, np.sin(zeniths), np.cos(zeniths)
    east, north = np.sin(bearings), np.cos(bearings)
    sights = np.column_stack([east * level, north * level, rise])
    by_direction = np.column_stack([north * level, -east * level, np.zeros_like(level)])
    by_zenith = np.column_stack([east * rise, north * rise, -level])
    distance_sigmas = distance_sigma + 1e-6 * distance_ppm * distances
    # These columns are the directions in which each reading moves the point. Once they are scaled
    # by the standard deviations, their product with their transpose is the covariance.
    effects = np.stack([by_direction, by_zenith, sights], axis=2)
    open_ended, ranges = np.isnan(distances), distances.copy()
    notices = [Notice(Reason.ZERO_DISTANCE, points=rows(distances == 0))] if 0 in distances else []
    if plane is not None and open_ended.any():
        sines = np.where(open_ended, sights @ plane.axis, 1.0)
        _raise_for_rows(Reason.SIGHT_ALONG_PLANE, np.abs(sines) < PARALLEL, GeometryError)
        ranges[open_ended] = ((plane.centre - instrument) @ plane.axis / sines)[open_ended]
        _raise_for_rows(Reason.PLANE_BEHIND, open_ended & (ranges <= 0), GeometryError)
        if (glancing := np.abs(sines) < GLANCING).any():
            notices.append(Notice(Reason.GLANCING_SIGHT, points=rows(glancing)))
        # An error in an angle moves the end of such a sight along the plane.
        slides = np.eye(3) - sights[:, :, None] * plane.axis / sines[:, None, None]
        effects[open_ended], distance_sigmas = (
            (slides @ effects)[open_ended],
            np.nan_to_num(distance_sigmas),
        )
    elif open_ended.any():
        notices.append(Notice(Reason.NO_DISTANCE, points=rows(open_ended)))
    effects *= np.column_stack([angle_sigma * ranges, angle_sigma * ranges, distance_sigmas])[
        :, None
    ]
    offsets = ranges[:, None] * sights
    offsets[:, 2] -= np.where(open_ended, 0, target_heights)
    return Sighted(instrument + offsets, effects @ transposed(effects), notices)


def _instrument_centre(station: ArrayLike, instrument_height: float) -> Array:
    """Return the (3,) point at which the instrument's axes meet."""
    return checked_points(as_floats(station, "points")[None])[0] + [0, 0, instrument_height]


def stakeout(
    points: ArrayLike,
    station: ArrayLike = (0.0, 0.0, 0.0),
    *,
    orientation: float = 0.0,
    instrument_height: float = 0.0,
    target_heights: ArrayLike = 0.0,
) -> tuple[Array, Array, Array]:
    """Compute the readings, in face one, at which an instrument sees points. It inverts `polar`.

    Parameters
    ----------
    points : (n, 3) array
        The points to stake out.
    station : (3,) array
        The mark over which the instrument stands.
    orientation : float
        The bearing of the direction 0, in radians.
    instrument_height : float
        The height of the instrument above `station`.
    target_heights : float or (n,) array
        The height of the prism above each point.

    Returns
    -------
    directions : (n,) array
        In radians clockwise, from 0 to below 2π.
    zeniths : (n,) array
        In radians from straight up.
    distances : (n,) array
        The slope distances.
    """
    offsets = checked_points(points) - _instrument_centre(station, instrument_height)
    offsets[:, 2] += as_floats(target_heights, "target_heights")
    _raise_for_rows(Reason.POSITION_NOT_FINITE, ~np.isfinite(offsets[:, 2]))
    zeniths = np.arctan2(lengths(offsets[:, :2]), offsets[:, 2])
    return within_circle(bearing_of(offsets) - orientation), zeniths, lengths(offsets)
