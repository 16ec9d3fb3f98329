"""The intersection of a line or a plane with a plane."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ..base.arrays import Array
from ..base.errors import GeometryError, Notice
from ..messages.reasons import Reason
from .cloud import lengths
from .shapes import Line, Plane, upward

# Below this sine of their angle, two shapes are parallel. The rounding of map coordinates alone
# causes nearly as much.
PARALLEL = 1e-7
# Below this sine, an intersection gets a warning, since it magnifies errors about 30 times.
GLANCING = math.sin(math.radians(2))


@dataclass(frozen=True, eq=False)
class Intersection:
    """The result of `intersect`.

    Attributes
    ----------
    place : (3,) array or Line
        The common point, or the common line. That is as long as the two planes' points extend along
        it.
    angle : float
        The acute angle at which the two meet, in radians.
    notices : list of Notice
        A warning if the angle is below 2°.
    """

    place: Array | Line
    angle: float
    notices: list[Notice]


def intersect(first: Line | Plane, second: Plane) -> Intersection:
    """Find the point where a line meets a plane, or the line where two planes meet.

    Parameters
    ----------
    first : Line or Plane
        It counts as unbounded.
    second : Plane
        It counts as unbounded too.

    Returns
    -------
    Intersection
        The common point or line, and the angle.

    Raises
    ------
    GeometryError
        If the two are parallel.
    """
    crossed = np.cross(first.axis, second.axis)
    sine, cosine = float(lengths(crossed)), abs(float(first.axis @ second.axis))
    gap = (second.centre - first.centre) @ second.axis
    common: Array | Line
    if isinstance(first, Line):
        # A line's axis runs along it, whereas a plane's axis is its normal.
        sine, cosine = cosine, sine
        if sine < PARALLEL:
            raise GeometryError(Reason.LINE_PARALLEL_TO_PLANE)
        common = first.centre + first.axis * gap / (first.axis @ second.axis)
    else:
        if sine < PARALLEL:
            raise GeometryError(Reason.PLANES_PARALLEL)
        axis = upward(crossed / sine)
        # This direction lies in the first plane, and leads straight to the common line.
        towards = np.cross(axis, first.axis)
        point = first.centre + towards * gap / (towards @ second.axis)
        along = (np.concatenate([first.corners, second.corners]) - point) @ axis
        common = Line(point + axis * (along.min() + along.max()) / 2, axis, float(np.ptp(along)))
    notices = [Notice(Reason.GLANCING_INTERSECTION, gain=1 / sine)] if sine < GLANCING else []
    return Intersection(common, math.atan2(sine, cosine), notices)
