"""The shapes that can be fitted to points in 3D.

Each can measure the distances of points from itself, and can draw itself as polylines.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Union

import numpy as np

from ..base.arrays import Array
from .cloud import lengths, perpendicular_frame, unit_vectors

# A slope below this is rounding, and has no bearing.
_LEVEL = 1e-9
# A circle is drawn with a vertex at these angles, every 3°. The last repeats the first exactly.
_RING_ANGLES = np.radians(np.arange(0, 361, 3) % 360)
# A cylinder's side is drawn as a line at one in this many of those vertices, which is every 45°.
_SIDE_LINE_STEP = 15


def bearing_of(vectors: Array) -> Array:
    """Compute the bearings of vectors.

    Parameters
    ----------
    vectors : (..., 2) or (..., 3) array

    Returns
    -------
    (...,) array
        In radians clockwise from north, from 0 to below 2π.
    """
    return within_circle(np.arctan2(vectors[..., 0], vectors[..., 1]))


def within_circle(angles: Array) -> Array:
    """Reduce angles to the range from 0 to below 2π.

    Parameters
    ----------
    angles : array
        In radians.

    Returns
    -------
    array
    """
    # For a tiny negative angle, the first remainder rounds to a full circle. The second makes it 0.
    return angles % math.tau % math.tau


def upward(axis: Array) -> Array:
    """Choose the sense of a direction that does not point down.

    Parameters
    ----------
    axis : (3,) array

    Returns
    -------
    (3,) array
        `axis` or its opposite.
    """
    return -axis if axis[2] < 0 else axis


def _line_fall(axis: Array) -> tuple[float, float | None]:
    """Return a line's slope and downhill bearing. A level line has the bearing of its axis."""
    run = math.hypot(axis[0], axis[1])
    downhill = -axis if axis[2] > _LEVEL else axis
    return math.atan2(abs(axis[2]), run), float(bearing_of(downhill)) if run > _LEVEL else None


def _plane_fall(normal: Array) -> tuple[float, float | None]:
    """Return the slope and the bearing of a plane's steepest descent."""
    run = math.hypot(normal[0], normal[1])
    bearing = float(bearing_of(upward(normal))) if run > _LEVEL else None
    return math.atan2(run, abs(normal[2])), bearing


def _outward_normals(offsets: Array, fallback: Array) -> Array:
    """Return the directions of (n, 3) offsets, with `fallback` for an offset of length 0."""
    return np.where(lengths(offsets)[:, None] > 0, unit_vectors(offsets), fallback)


def _ring(centre: Array, axis: Array, radius: float) -> Array:
    """Return the vertices of a closed ring around an axis."""
    return centre + radius * np.column_stack(
        [np.cos(_RING_ANGLES), np.sin(_RING_ANGLES)]
    ) @ perpendicular_frame(axis)


@dataclass(frozen=True, eq=False)
class Line:
    """An unbounded straight line.

    Attributes
    ----------
    centre : (3,) array
        The middle of the part that the points cover.
    axis : (3,) array
        The direction, as a unit vector.
    length : float
        The length of the part that the points cover.
    """

    centre: Array
    axis: Array
    length: float

    @property
    def fall(self) -> tuple[float, float | None]:
        """The slope of the line and its downhill bearing (None if vertical), in radians."""
        return _line_fall(self.axis)

    def measure(self, points: Array) -> tuple[Array, Array]:
        """Measure points against the line.

        Parameters
        ----------
        points : (n, 3) array
            The points to measure.

        Returns
        -------
        distances : (n,) array
            The orthogonal distances, without a sign.
        feet : (n, 3) array
            The foot points, from which the distances are measured.
        """
        offsets = points - self.centre
        along = np.outer(offsets @ self.axis, self.axis)
        return lengths(offsets - along), self.centre + along

    def outline(self) -> list[Array]:
        """Draw the line as polylines.

        Returns
        -------
        list of (m, 3) array
            One segment, over the part that the points cover.
        """
        return [self.centre + np.outer([-0.5, 0.5], self.length * self.axis)]


@dataclass(frozen=True, eq=False)
class Plane:
    """An unbounded plane.

    Attributes
    ----------
    centre : (3,) array
        A point in the plane.
    axis : (3,) array
        The normal, as a unit vector.
    corners : (4, 3) array
        A rectangle around the part that the points cover.
    """

    centre: Array
    axis: Array
    corners: Array

    @property
    def fall(self) -> tuple[float, float | None]:
        """The slope of the plane and its downhill bearing (None if level), in radians."""
        return _plane_fall(self.axis)

    def measure(self, points: Array) -> tuple[Array, Array]:
        """Measure points against the plane.

        Parameters
        ----------
        points : (n, 3) array
            The points to measure.

        Returns
        -------
        distances : (n,) array
            Positive on the side to which `axis` points.
        feet : (n, 3) array
            The foot points, from which the distances are measured.
        """
        distances = (points - self.centre) @ self.axis
        return distances, points - np.outer(distances, self.axis)

    def outline(self) -> list[Array]:
        """Draw the plane as polylines.

        Returns
        -------
        list of (m, 3) array
            The closed rectangle of `corners`.
        """
        return [self.corners[[0, 1, 2, 3, 0]]]


@dataclass(frozen=True, eq=False)
class Circle:
    """A circle in any plane.

    Attributes
    ----------
    centre : (3,) array
        The centre of the circle.
    axis : (3,) array
        The normal of its plane, as a unit vector.
    radius : float
        In the unit of the coordinates.
    """

    centre: Array
    axis: Array
    radius: float

    @property
    def fall(self) -> tuple[float, float | None]:
        """The slope of the circle's plane and its downhill bearing (None if level), in radians."""
        return _plane_fall(self.axis)

    def measure(self, points: Array) -> tuple[Array, Array]:
        """Measure points against the circle.

        Parameters
        ----------
        points : (n, 3) array
            The points to measure.

        Returns
        -------
        distances : (n,) array
            The distances in 3D from the ring, without a sign.
        feet : (n, 3) array
            The foot points, from which the distances are measured.
        """
        offsets, frame = points - self.centre, perpendicular_frame(self.axis)
        feet = self.radius * _outward_normals(offsets @ frame.T @ frame, frame[0])
        return lengths(offsets - feet), self.centre + feet

    def outline(self) -> list[Array]:
        """Draw the circle as polylines.

        Returns
        -------
        list of (m, 3) array
            One closed ring.
        """
        return [_ring(self.centre, self.axis, self.radius)]


@dataclass(frozen=True, eq=False)
class Sphere:
    """A sphere.

    Attributes
    ----------
    centre : (3,) array
        The centre of the sphere.
    radius : float
        In the unit of the coordinates.
    """

    centre: Array
    radius: float

    def measure(self, points: Array) -> tuple[Array, Array]:
        """Measure points against the sphere.

        Parameters
        ----------
        points : (n, 3) array
            The points to measure.

        Returns
        -------
        distances : (n,) array
            The distances from the surface, positive outside.
        feet : (n, 3) array
            The foot points, from which the distances are measured.
        """
        offsets = points - self.centre
        feet = self.centre + self.radius * _outward_normals(offsets, np.eye(3)[2])
        return lengths(offsets) - self.radius, feet

    def outline(self) -> list[Array]:
        """Draw the sphere as polylines.

        Returns
        -------
        list of (m, 3) array
            Three great circles, one around each coordinate axis.
        """
        return [_ring(self.centre, axis, self.radius) for axis in np.eye(3)]


@dataclass(frozen=True, eq=False)
class Cylinder:
    """A right circular cylinder.

    Attributes
    ----------
    centre : (3,) array
        The point on the axis midway between the base and the top.
    axis : (3,) array
        The unit vector from the base towards the top.
    radius : float
        In the unit of the coordinates.
    height : float
        The distance from the base to the top.
    """

    centre: Array
    axis: Array
    radius: float
    height: float

    @property
    def fall(self) -> tuple[float, float | None]:
        """The slope of the axis and its downhill bearing (None if vertical), in radians."""
        return _line_fall(self.axis)

    def measure(self, points: Array, parts: Array | None = None) -> tuple[Array, Array]:
        """Measure points against the cylinder.

        Parameters
        ----------
        points : (n, 3) array
            The points to measure.
        parts : (n,) array, optional
            -1 measures a point against the base, 0 against the side and 1 against the top. The
            default is the side.

        Returns
        -------
        distances : (n,) array
            The distances from the unbounded side, or from the plane of an end. They are positive
            outside.
        feet : (n, 3) array
            The foot points, from which the distances are measured.
        """
        offsets, frame = points - self.centre, perpendicular_frame(self.axis)
        radial = offsets @ frame.T @ frame
        distances, normals = lengths(radial) - self.radius, _outward_normals(radial, frame[0])
        if parts is not None:
            beyond_end = parts * (offsets @ self.axis) - self.height / 2
            distances = np.where(parts == 0, distances, beyond_end)
            normals = np.where(parts[:, None] == 0, normals, np.outer(parts, self.axis))
        return distances, points - distances[:, None] * normals

    def outline(self) -> list[Array]:
        """Draw the cylinder as polylines.

        Returns
        -------
        list of (m, 3) array
            The rings of the base and the top, the axis, and eight lines along the side.
        """
        ends = self.centre + np.outer([-0.5, 0.5], self.height * self.axis)
        rings = np.array([_ring(end, self.axis, self.radius) for end in ends])
        return [
            *rings,
            ends,
            *(rings[:, vertex] for vertex in range(0, len(_RING_ANGLES) - 1, _SIDE_LINE_STEP)),
        ]


Shape = Union[Line, Plane, Circle, Sphere, Cylinder]
