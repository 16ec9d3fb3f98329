"""Shapes in space. `centre` is a (3,) point and `axis` a (3,) unit vector."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Union

import numpy as np

from ..base.arrays import Array
from .cloud import lengths, perpendicular_frame, unit_vectors

# A slope below this is rounding, and has no bearing.
_LEVEL = 1e-9
_TURN = np.radians(np.arange(0, 361, 3) % 360)


def bearing_of(vectors: Array) -> Array:
    """Clockwise from north, from 0 to below a full circle."""
    return within_circle(np.arctan2(vectors[..., 0], vectors[..., 1]))


def within_circle(angles: Array) -> Array:
    # The first remainder of a tiny negative angle rounds to the full circle.
    return angles % math.tau % math.tau


def upward(axis: Array) -> Array:
    return -axis if axis[2] < 0 else axis


def _line_fall(axis: Array) -> tuple[float, float | None]:
    """A level line keeps the bearing of its axis."""
    run = math.hypot(axis[0], axis[1])
    downhill = -axis if axis[2] > _LEVEL else axis
    return math.atan2(abs(axis[2]), run), float(bearing_of(downhill)) if run > _LEVEL else None


def _plane_fall(normal: Array) -> tuple[float, float | None]:
    run = math.hypot(normal[0], normal[1])
    bearing = float(bearing_of(upward(normal))) if run > _LEVEL else None
    return math.atan2(run, abs(normal[2])), bearing


def _outward(offsets: Array, fallback: Array) -> Array:
    """A point on the axis or at the centre is equally near in every direction."""
    return np.where(lengths(offsets)[:, None] > 0, unit_vectors(offsets), fallback)


def _ring(centre: Array, axis: Array, radius: float) -> Array:
    return centre + radius * np.column_stack([np.cos(_TURN), np.sin(_TURN)]) @ perpendicular_frame(
        axis
    )


@dataclass(frozen=True, eq=False)
class Line:
    """Endless; `centre` and `length` give the part that the points cover."""

    centre: Array
    axis: Array
    length: float

    @property
    def fall(self) -> tuple[float, float | None]:
        """The slope against the horizontal, and the downhill bearing if there is one."""
        return _line_fall(self.axis)

    def measure(self, points: Array) -> tuple[Array, Array]:
        """(n,) distances and (n, 3) foot points of (n, 3) points."""
        offsets = points - self.centre
        along = np.outer(offsets @ self.axis, self.axis)
        return lengths(offsets - along), self.centre + along

    def outline(self) -> list[Array]:
        """(m, 3) lines that draw the shape."""
        return [self.centre + np.outer([-0.5, 0.5], self.length * self.axis)]


@dataclass(frozen=True, eq=False)
class Plane:
    """Endless, with `axis` as its normal; `corners` (4, 3) bound the part that the points cover."""

    centre: Array
    axis: Array
    corners: Array

    @property
    def fall(self) -> tuple[float, float | None]:
        return _plane_fall(self.axis)

    def measure(self, points: Array) -> tuple[Array, Array]:
        """Positive on the side that `axis` points to."""
        distances = (points - self.centre) @ self.axis
        return distances, points - np.outer(distances, self.axis)

    def outline(self) -> list[Array]:
        return [self.corners[[0, 1, 2, 3, 0]]]


@dataclass(frozen=True, eq=False)
class Circle:
    centre: Array
    axis: Array
    radius: float

    @property
    def fall(self) -> tuple[float, float | None]:
        return _plane_fall(self.axis)

    def measure(self, points: Array) -> tuple[Array, Array]:
        offsets, frame = points - self.centre, perpendicular_frame(self.axis)
        feet = self.radius * _outward(offsets @ frame.T @ frame, frame[0])
        return lengths(offsets - feet), self.centre + feet

    def outline(self) -> list[Array]:
        return [_ring(self.centre, self.axis, self.radius)]


@dataclass(frozen=True, eq=False)
class Sphere:
    centre: Array
    radius: float

    def measure(self, points: Array) -> tuple[Array, Array]:
        """Positive outside."""
        offsets = points - self.centre
        feet = self.centre + self.radius * _outward(offsets, np.eye(3)[2])
        return lengths(offsets) - self.radius, feet

    def outline(self) -> list[Array]:
        return [_ring(self.centre, axis, self.radius) for axis in np.eye(3)]


@dataclass(frozen=True, eq=False)
class Cylinder:
    """`centre` is midway between the base and the top, and `axis` points to the top."""

    centre: Array
    axis: Array
    radius: float
    height: float

    @property
    def fall(self) -> tuple[float, float | None]:
        return _line_fall(self.axis)

    def measure(self, points: Array, parts: Array | None = None) -> tuple[Array, Array]:
        """To the endless side, positive outside. `parts` (n,) is −1 for the base, 1 for the top."""
        offsets, frame = points - self.centre, perpendicular_frame(self.axis)
        radial = offsets @ frame.T @ frame
        distances, normals = lengths(radial) - self.radius, _outward(radial, frame[0])
        if parts is not None:
            beyond_end = parts * (offsets @ self.axis) - self.height / 2
            distances = np.where(parts == 0, distances, beyond_end)
            normals = np.where(parts[:, None] == 0, normals, np.outer(parts, self.axis))
        return distances, points - distances[:, None] * normals

    def outline(self) -> list[Array]:
        ends = self.centre + np.outer([-0.5, 0.5], self.height * self.axis)
        rings = np.array([_ring(end, self.axis, self.radius) for end in ends])
        return [*rings, ends, *(rings[:, place] for place in range(0, len(_TURN) - 1, 15))]


Shape = Union[Line, Plane, Circle, Sphere, Cylinder]
