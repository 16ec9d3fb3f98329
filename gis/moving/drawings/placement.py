"""What the transformation does to one entity, and to the plane in which it is drawn.

ezdxf's own `transform` is not enough: it knows only a matrix, takes a shear for a rotation, and
mirrors by turning an entity's plane over, which many programs read wrongly.
"""

from __future__ import annotations

import math
import struct
from collections.abc import Iterable
from functools import cached_property
from typing import Any

import numpy as np
from ezdxf.math import OCS, Matrix44

from ....core.base.arrays import Array
from ....core.formats.wkb import Vertices
from ...crs.systems import System
from ..mover import Mover

# Metres by which an entity may miss its true shape, and still count as exact.
_EXACT = 1e-4
_METRES_A_RADIAN = 6.4e6
# Steps for derivatives: a matrix's is long, so that its shift costs no digits; else in metres.
_LONG_STEP, _SHORT_STEP = 2.0**24, 1.0
_ROUNDING = 1e-12
_POINT_AT_ZERO = struct.pack("<BI3d", 1, 1001, 0, 0, 0)


def as_points(points: Iterable[Any]) -> Array:
    """(n, 3) from points with two or three coordinates."""
    return np.array([(*point, 0.0)[:3] for point in points], dtype=float).reshape(-1, 3)


def _unit_in_metres(system: System | None) -> float:
    if system is None:
        return 1.0
    return system.facts.unit_size * (_METRES_A_RADIAN if system.facts.kind == "geographic" else 1)


class Way:
    """A `Mover` for a drawing. What is `flat` has no height, and keeps its Z."""

    def __init__(self, mover: Mover, has_zero: bool) -> None:
        self.mover, self.is_matrix = mover, mover.affine is not None
        self.zero_is_flat = has_zero and bool(mover.heights.levelled(Vertices([_POINT_AT_ZERO]))[1])
        self.tolerance = _EXACT / _unit_in_metres(mover.output)
        self._step = _LONG_STEP if self.is_matrix else _SHORT_STEP / _unit_in_metres(mover.start)
        self._matrices: dict[bool, Array] = {}

    def move(self, points: Array, flat: bool) -> Array:
        if not flat:
            return self.mover(points)
        moved = self.mover(points * [1, 1, 0] + [0, 0, self.mover.heights.level])
        return np.column_stack([moved[:, :2], points[:, 2]])

    def derivative(self, place: Array, flat: bool) -> Array:
        """(3, 3)"""
        if flat in self._matrices:
            return self._matrices[flat]
        steps = self._step * np.eye(3)
        moved = self.move(place + np.vstack([steps, -steps]), flat)
        found = (moved[:3] - moved[3:]).T / (2 * self._step)
        if self.is_matrix:
            self._matrices[flat] = found
        else:
            # Level things stay level, since no one tilt would fit them all.
            found[2, :2] = found[:2, 2] = 0
        return found


class Placement:
    """Around `outline`, (n, 3) world points of an entity.

    `miss` grows to the largest known distance from the true result, in target units.
    """

    def __init__(self, way: Way, outline: Array, flat: bool) -> None:
        self.way, self.outline, self.flat = way, outline, flat
        self.anchor = (outline.min(axis=0) + outline.max(axis=0)) / 2
        self.miss = 0.0

    def points(self, points: Iterable[Any]) -> list[list[float]]:
        """Exactly."""
        return self.way.move(as_points(points), self.flat).tolist()

    @cached_property
    def linear(self) -> Array:
        return self.way.derivative(self.anchor, self.flat)

    @cached_property
    def scale(self) -> float:
        """The mean scale of the plan, or of space if the plan is turned on its edge."""
        x, y = self.linear.T[:2]
        return float(((x @ x) * (y @ y) - (x @ y) ** 2) ** 0.25)

    def matrix(self, linear: Array | None = None) -> Matrix44:
        """Exact at the anchor."""
        linear = self.linear if linear is None else linear
        rows = np.eye(4)
        rows[:3, :3], rows[3, :3] = linear.T, self.points([self.anchor])[0] - linear @ self.anchor
        return Matrix44(rows.ravel().tolist())

    def missed_by(self, distance: float) -> None:
        self.miss = max(self.miss, float(distance))

    def compare(self, old: Iterable[Any], new: Iterable[Any]) -> None:
        """With where the `old` world points belong."""
        gaps = as_points(self.points(old)) - as_points(new)
        self.missed_by(np.linalg.norm(gaps, axis=1).max(initial=0))

    def moved_rigidly(self) -> None:
        """Notes what the derivative misses across the outline."""
        if not self.way.is_matrix:
            self.compare(self.outline, self.matrix().transform_vertices(self.outline.tolist()))


def axes_of(normal: Any) -> Array:
    """(3, 3) with the axes of DXF's object coordinate system as rows."""
    system = OCS(normal)
    return as_points([system.ux, system.uy, system.uz]) if system.transform else np.eye(3)


class Plane:
    """From an entity's old object coordinates to its new ones. Angles are in degrees.

    The plane keeps its upper side up, so a mirror shows in the (2, 2) `linear`.
    """

    def __init__(self, placement: Placement, normal: Any) -> None:
        self.placement, self.old = placement, axes_of(normal)
        x, y, z = self.old @ placement.linear.T
        up = np.cross(x, y)
        up *= math.copysign(1 / np.linalg.norm(up), up @ z)
        up[np.abs(up) < _ROUNDING] = 0
        self.normal, self.new = tuple(up.tolist()), axes_of(up.tolist())
        self.linear = self.new[:2] @ np.column_stack([x, y])
        self.z_scale = float(up @ z)
        (a, b), (c, d) = self.linear.tolist()
        turning, mirroring = math.hypot(a + d, c - b) / 2, math.hypot(a - d, c + b) / 2
        self.mirrored = mirroring > turning
        # A unit circle becomes one of radius `scale`, give or take `unevenness`.
        self.scale, self.unevenness = max(turning, mirroring), min(turning, mirroring)

    def points(self, points: Iterable[Any], elevation: float = 0.0) -> list[list[float]]:
        world = (as_points(points) + np.array([0, 0, elevation])) @ self.old
        return (self.placement.way.move(world, self.placement.flat) @ self.new.T).tolist()

    def level(self, points: Iterable[Any], elevation: float) -> tuple[list[list[float]], float]:
        """For points that must share one elevation: their x and y, and that."""
        moved = as_points(self.points(points, elevation))
        low, high = moved[:, 2].min(), moved[:, 2].max()
        self.placement.missed_by((high - low) / 2)
        return moved[:, :2].tolist(), float(low + high) / 2

    def vector(self, vector: Any) -> list[float]:
        return (self.linear @ [vector[0], vector[1]]).tolist()

    def direction(self, angle: float) -> list[float]:
        return self.vector([math.cos(math.radians(angle)), math.sin(math.radians(angle))])

    def angle(self, angle: float) -> float:
        x, y = self.direction(angle)
        return math.degrees(math.atan2(y, x)) % 360

    def stretch(self, angle: float) -> float:
        return math.hypot(*self.direction(angle))

    def across(self, angle: float) -> float:
        """The scale of distances from a line."""
        return (self.scale**2 - self.unevenness**2) / self.stretch(angle)

    def keeps_round(self, radius: float) -> bool:
        return radius * self.unevenness <= self.placement.way.tolerance

    def similarity(self) -> Array:
        """(3, 3) the nearest to `linear`, in world coordinates."""
        left, _, right = np.linalg.svd(self.linear)
        inner = np.diag([0.0, 0.0, self.z_scale])
        inner[:2, :2] = self.scale * left @ right
        return self.new.T @ inner @ self.old
