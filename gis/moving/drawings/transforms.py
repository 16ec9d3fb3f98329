"""Describes what the transformation does to a drawing, to one entity, and to that entity's plane.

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
from ezdxf.math import OCS, Matrix44, Vec3

from ....core.base.arrays import Array
from ....core.base.differences import central_differences
from ....core.formats.wkb import Vertices
from ...crs.systems import System
from ..mover import Mover

# An entity that misses its true shape by fewer metres than this counts as exact.
_EXACT = 1e-4
_METRES_PER_RADIAN = 6.4e6
# Derivatives are finite differences. For a matrix the step is long, so that the translation costs
# no digits. Otherwise it is short, and in metres.
_LONG_STEP, _SHORT_STEP = 2.0**24, 1.0
_ROUNDING = 1e-12
_POINT_AT_ZERO = struct.pack("<BI3d", 1, 1001, 0, 0, 0)


def as_points(points: Iterable[Any]) -> Array:
    """Collect points in an array.

    Parameters
    ----------
    points : Iterable[Any]
        Points with two or three coordinates each.

    Returns
    -------
    (n, 3) array
        The points, with Z = 0 where they have none.
    """
    return np.array([(*point, 0.0)[:3] for point in points], dtype=float).reshape(-1, 3)


def _unit_in_metres(system: System | None) -> float:
    if system is None:
        return 1.0
    return system.facts.unit_size * (_METRES_PER_RADIAN if system.facts.kind == "geographic" else 1)


class DrawingTransform:
    """The transformation of a whole drawing, with its derivatives.

    An entity is *flat* if it lies wholly at Z = 0 and that means "no height". It is moved as if it
    were at the control points' mean height, and stays at Z = 0.

    Parameters
    ----------
    mover : Mover
        Transforms the coordinates.
    has_zero : bool
        Whether any entity lies wholly at Z = 0.

    Attributes
    ----------
    is_matrix : bool
        Whether one matrix does it all, without reprojection or distributed residuals.
    zero_is_flat : bool
        Whether entities at Z = 0 are flat.
    tolerance : float
        The distance, in target units, by which an entity may miss its shape and count as exact.
    """

    def __init__(self, mover: Mover, has_zero: bool) -> None:
        self.mover = mover
        self.is_matrix = mover.affine is not None and not mover.heights.changes_surface
        self.zero_is_flat = has_zero and bool(
            mover.heights.with_assumed_heights(Vertices([_POINT_AT_ZERO]))[1]
        )
        self.tolerance = _EXACT / _unit_in_metres(mover.output)
        self._step = _LONG_STEP if self.is_matrix else _SHORT_STEP / _unit_in_metres(mover.start)
        self._matrices: dict[bool, Array] = {}

    def move(self, points: Array, flat: bool) -> Array:
        """Transform the world points of an entity.

        Parameters
        ----------
        points : (n, 3) array
            The points.
        flat : bool
            Whether the entity has no real height, so that its Z = 0 stays 0.

        Returns
        -------
        (n, 3) array
            The moved points.
        """
        if not flat:
            return self.mover(points, real=True)
        level = np.array([0, 0, self.mover.heights.level])
        moved = self.mover(points * [1, 1, 0] + level)
        # Z = 0 stays 0, but a thickness above it still follows the vertical scale.
        rise = (
            self.mover(points + level)[:, 2] - moved[:, 2] if points[:, 2].any() else points[:, 2]
        )
        return np.column_stack([moved[:, :2], rise])

    def derivative(self, point: Array, flat: bool) -> Array:
        """Return the derivatives of `move` at a point.

        Parameters
        ----------
        point : (3,) array
            The point, in world coordinates.
        flat : bool
            Whether the entity has no real height.

        Returns
        -------
        (3, 3) array
            The Jacobian matrix.
        """
        if flat in self._matrices:
            return self._matrices[flat]
        steps = np.full(3, self._step)
        found = central_differences(lambda around: self.move(around, flat), point[None], steps)[0]
        if self.is_matrix:
            self._matrices[flat] = found
        else:
            # Level things stay level, since no one tilt would fit them all.
            found[2, :2] = found[:2, 2] = 0
        return found


class LocalTransform:
    """The transformation around one entity: exact for points, and linearised for the rest.

    Parameters
    ----------
    transform : DrawingTransform
        The transformation of the whole drawing.
    outline : (n, 3) array
        World points on or around the entity.
    flat : bool
        Whether the entity has no height.

    Attributes
    ----------
    anchor : (3,) array
        The middle of the outline's box, where the transformation is linearised.
    error : float
        The largest known distance of the moved entity from its true shape, in target units.
    """

    def __init__(self, transform: DrawingTransform, outline: Array, flat: bool) -> None:
        self.transform, self.outline, self.flat = transform, outline, flat
        self.anchor = (outline.min(axis=0) + outline.max(axis=0)) / 2
        self.error = 0.0

    def points(self, points: Iterable[Any]) -> list[list[float]]:
        """Transform world points exactly.

        Parameters
        ----------
        points : Iterable[Any]
            Points with two or three coordinates each.

        Returns
        -------
        list[list[float]]
            The moved x, y and z of each.
        """
        return self.transform.move(as_points(points), self.flat).tolist()

    def vector(self, vector: Any) -> Vec3:
        """Rotate and scale a vector.

        Parameters
        ----------
        vector : Any
            The vector, in world coordinates.

        Returns
        -------
        Vec3
            The transformed vector.
        """
        return Vec3((self.linear @ Vec3(vector).xyz).tolist())

    @cached_property
    def linear(self) -> Array:
        """The (3, 3) Jacobian matrix at the anchor."""
        return self.transform.derivative(self.anchor, self.flat)

    @cached_property
    def scale(self) -> float:
        """The mean scale of the plan, or of space if the plan is turned on its edge."""
        x, y = self.linear.T[:2]
        return float(((x @ x) * (y @ y) - (x @ y) ** 2) ** 0.25)

    def matrix(self, linear: Array | None = None) -> Matrix44:
        """Return the affine transformation that is exact at the anchor.

        Parameters
        ----------
        linear : (3, 3) array, optional
            A linear part to use instead of the derivatives at the anchor.

        Returns
        -------
        Matrix44
            The matrix in ezdxf's form.
        """
        linear = self.linear if linear is None else linear
        rows = np.eye(4)
        rows[:3, :3], rows[3, :3] = linear.T, self.points([self.anchor])[0] - linear @ self.anchor
        return Matrix44(rows.ravel().tolist())

    def record_error(self, distance: float) -> None:
        """Note by how much the entity misses its true shape. The largest error is kept.

        Parameters
        ----------
        distance : float
            The error, in target units.
        """
        self.error = max(self.error, float(distance))

    def record_deviation(self, old: Iterable[Any], new: Iterable[Any]) -> None:
        """Note how far some of the entity's points are from their exactly moved positions.

        Parameters
        ----------
        old, new : Iterable[Any]
            The world points before and after the entity was edited.
        """
        gaps = as_points(self.points(old)) - as_points(new)
        self.record_error(np.linalg.norm(gaps, axis=1).max(initial=0))

    def record_linearisation_error(self) -> None:
        """Note how far the linearised transformation is from the exact one on the outline."""
        if not self.transform.is_matrix:
            self.record_deviation(
                self.outline, self.matrix().transform_vertices(self.outline.tolist())
            )


def ocs_axes(normal: Any) -> Array:
    """Return the axes of an entity's object coordinate system.

    Parameters
    ----------
    normal : Any
        The entity's extrusion vector.

    Returns
    -------
    (3, 3) array
        The x, y and z axes as rows, in world coordinates.
    """
    system = OCS(normal)
    return as_points([system.ux, system.uy, system.uz]) if system.transform else np.eye(3)


class PlaneTransform:
    """The transformation from an entity's old object coordinates to its new ones.

    The plane keeps its upper side up, so a mirror shows in `linear`. Angles are in degrees,
    counter-clockwise from the plane's x axis.

    Parameters
    ----------
    local : LocalTransform
        The transformation around the entity.
    normal : vector
        The old normal of the entity's plane, which DXF calls its extrusion.

    Attributes
    ----------
    old, new : (3, 3) array
        The axes of the object coordinate system before and after, as rows.
    normal : tuple
        The new unit normal.
    linear : (2, 2) array
        The linear part within the plane.
    scale, anisotropy : float
        A unit circle becomes an ellipse with the semi-axes `scale` ± `anisotropy`.
    z_scale : float
        The scale along the normal.
    mirrored : bool
        Whether the sense of rotation is reversed.
    """

    def __init__(self, local: LocalTransform, normal: Any) -> None:
        self.local, self.old = local, ocs_axes(normal)
        x, y, z = self.old @ local.linear.T
        up = np.cross(x, y)
        up *= math.copysign(1 / np.linalg.norm(up), up @ z)
        up[np.abs(up) < _ROUNDING] = 0
        self.normal, self.new = tuple(up.tolist()), ocs_axes(up.tolist())
        self.linear = self.new[:2] @ np.column_stack([x, y])
        self.z_scale = float(up @ z)
        (a, b), (c, d) = self.linear.tolist()
        turning, mirroring = math.hypot(a + d, c - b) / 2, math.hypot(a - d, c + b) / 2
        self.mirrored = mirroring > turning
        # A unit circle becomes one of radius `scale`, give or take `anisotropy`.
        self.scale, self.anisotropy = max(turning, mirroring), min(turning, mirroring)

    def points(self, points: Iterable[Any], elevation: float = 0.0) -> list[list[float]]:
        """Transform points in object coordinates exactly.

        Parameters
        ----------
        points : Iterable[Any]
            Points with two or three coordinates each.
        elevation : float
            A height that is added to their Z first.

        Returns
        -------
        list[list[float]]
            The x, y and z of each, in the new object coordinates.
        """
        world = (as_points(points) + np.array([0, 0, elevation])) @ self.old
        return (self.local.transform.move(world, self.local.flat) @ self.new.T).tolist()

    def points_at_one_elevation(
        self, points: Iterable[Any], elevation: float
    ) -> tuple[list[list[float]], float]:
        """Transform points that must share one elevation, and note the error that this causes.

        Parameters
        ----------
        points : Iterable[Any]
            The points, in object coordinates.
        elevation : float
            Their old elevation.

        Returns
        -------
        points : list
            The new x and y of each.
        elevation : float
            The middle between their lowest and highest new Z.
        """
        moved = as_points(self.points(points, elevation))
        low, high = moved[:, 2].min(), moved[:, 2].max()
        self.local.record_error((high - low) / 2)
        return moved[:, :2].tolist(), float(low + high) / 2

    def vector(self, vector: Any) -> list[float]:
        """Rotate and scale a vector within the plane.

        Parameters
        ----------
        vector : Any
            The vector, in object coordinates.

        Returns
        -------
        list[float]
            Its new x and y.
        """
        return (self.linear @ [vector[0], vector[1]]).tolist()

    def direction(self, angle: float) -> list[float]:
        """Transform a unit vector within the plane.

        Parameters
        ----------
        angle : float
            Its direction in degrees, counter-clockwise from the plane's x axis.

        Returns
        -------
        list[float]
            Its new x and y.
        """
        return self.vector([math.cos(math.radians(angle)), math.sin(math.radians(angle))])

    def angle(self, angle: float) -> float:
        """Transform a direction within the plane.

        Parameters
        ----------
        angle : float
            The direction in degrees, counter-clockwise from the plane's x axis.

        Returns
        -------
        float
            The new direction, from 0 to 360 degrees.
        """
        x, y = self.direction(angle)
        return math.degrees(math.atan2(y, x)) % 360

    def stretch(self, angle: float) -> float:
        """Return the scale of lengths along a direction.

        Parameters
        ----------
        angle : float
            The direction, in degrees.

        Returns
        -------
        float
            The new length of a unit vector.
        """
        return math.hypot(*self.direction(angle))

    def across(self, angle: float) -> float:
        """Return the scale of distances from a line, such as the height of a text.

        Parameters
        ----------
        angle : float
            The line's direction, in degrees.

        Returns
        -------
        float
            The factor by which such distances grow.
        """
        return (self.scale**2 - self.anisotropy**2) / self.stretch(angle)

    def keeps_circle(self, radius: float) -> bool:
        """Return whether a circle stays a circle.

        Parameters
        ----------
        radius : float
            Its old radius.

        Returns
        -------
        bool
            True if the moved shape is within the tolerance of a circle.
        """
        return radius * self.anisotropy <= self.local.transform.tolerance

    def similarity(self) -> Array:
        """Return the similarity that is nearest to the transformation of the plane.

        Returns
        -------
        (3, 3) array
            Its matrix, in world coordinates.
        """
        left, _, right = np.linalg.svd(self.linear)
        inner = np.diag([0.0, 0.0, self.z_scale])
        inner[:2, :2] = self.scale * left @ right
        return self.new.T @ inner @ self.old
