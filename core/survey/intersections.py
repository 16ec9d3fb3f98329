"""Where a line or a plane meets a plane."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ..base.arrays import Array
from ..base.errors import GeometryError, Notice
from ..messages.reasons import Reason
from .cloud import lengths
from .shapes import Line, Plane, upward

# Sines of the angle at which things meet. Map coordinates alone round to nearly the first.
PARALLEL, GLANCING = 1e-7, math.sin(math.radians(2))


@dataclass(frozen=True, eq=False)
class Intersection:
    """`place` is a (3,) point, or a line as long as the two planes' extents. `angle` is acute."""

    place: Array | Line
    angle: float
    notices: list[Notice]


def intersect(first: Line | Plane, second: Plane) -> Intersection:
    crossed = np.cross(first.axis, second.axis)
    sine, cosine = float(lengths(crossed)), abs(float(first.axis @ second.axis))
    gap = (second.centre - first.centre) @ second.axis
    place: Array | Line
    if isinstance(first, Line):
        sine, cosine = cosine, sine
        if sine < PARALLEL:
            raise GeometryError(Reason.LINE_PARALLEL_TO_PLANE)
        place = first.centre + first.axis * gap / (first.axis @ second.axis)
    else:
        if sine < PARALLEL:
            raise GeometryError(Reason.PLANES_PARALLEL)
        axis = upward(crossed / sine)
        # Within the first plane, straight towards the second.
        way = np.cross(axis, first.axis)
        point = first.centre + way * gap / (way @ second.axis)
        along = (np.concatenate([first.corners, second.corners]) - point) @ axis
        place = Line(point + axis * (along.min() + along.max()) / 2, axis, float(np.ptp(along)))
    notices = [Notice(Reason.GLANCING_INTERSECTION, gain=1 / sine)] if sine < GLANCING else []
    return Intersection(place, math.atan2(sine, cosine), notices)
