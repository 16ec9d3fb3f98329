"""Rotations. They turn the point, counter-clockwise positive; angles are in radians."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..base.arrays import Array, read_only_copy, transposed
from ..base.errors import InputError
from ..messages.reasons import Reason

# The derivatives of a rotation by its angles, for 2 and 3 dimensions.
GENERATORS = {
    2: np.array([[[0.0, -1.0], [1.0, 0.0]]]),
    3: np.array([np.cross(np.eye(3), axis) for axis in np.eye(3)]),
}
_MAX_SKEW = 1e-4
_GIMBAL_LOCK_COSINE, _HALF_TURN_COSINE = 1e-15, 1e-12


def skew(angles: Array) -> Array:
    """(..., 1) angles or (..., 3) vectors as the skew matrices of the cross product."""
    return np.tensordot(angles, GENERATORS[2 if angles.shape[-1] == 1 else 3], axes=1)


def axial(matrix: Array) -> Array:
    """The vector whose skew matrix is `matrix` minus its transpose."""
    return np.tensordot(GENERATORS[3], matrix)


def turn(angles: Array) -> Array:
    """Rotation matrices from (..., 1) plane angles or (..., 3) axes times angles."""
    cross = skew(angles)
    angle = np.linalg.norm(angles, axis=-1)[..., None, None]
    return (
        np.eye(cross.shape[-1])
        + np.sinc(angle / np.pi) * cross
        + np.sinc(angle / (2 * np.pi)) ** 2 / 2 * (cross @ cross)
    )


def nearest_orthogonal(matrices: Array, mirror: bool = False) -> Array:
    """The closest rotations, or with `mirror` the closest reflections, to (..., d, d)."""
    left, _, right = np.linalg.svd(matrices)
    wrong = (np.linalg.det(left @ right) < 0) != mirror
    left[..., -1] *= np.where(wrong, -1.0, 1.0)[..., None]
    return left @ right


def reflection(size: int, mirror: bool = True) -> Array:
    """Reverses y: every mirrored matrix is described as an ordinary one times this."""
    return np.diag([1.0, -1.0 if mirror else 1.0, 1.0][:size])


def spread_rotations(size: int, count: int) -> Array:
    """(count, size, size) rotations that cover all attitudes, the same in every run."""
    if size == 2:
        return turn((np.arange(count)[:, None] + 0.5) * 2 * np.pi / count)
    draws = np.random.default_rng(1982).normal(size=(count, 3, 3))
    return transposed(nearest_orthogonal(draws))


@dataclass(frozen=True, eq=False)
class Rotation:
    """A rotation in space. A plane (2, 2) matrix is taken as a rotation about z."""

    matrix: Array

    def __post_init__(self) -> None:
        given = read_only_copy(self.matrix, "matrix")
        if given.shape not in ((2, 2), (3, 3)) or not np.isfinite(given).all():
            raise InputError(Reason.NOT_A_ROTATION)
        matrix = np.eye(3)
        matrix[: len(given), : len(given)] = given
        # Wide enough for a matrix printed with five decimals.
        if np.abs(matrix @ matrix.T - np.eye(3)).max() > _MAX_SKEW or np.linalg.det(matrix) < 0:
            raise InputError(Reason.NOT_A_ROTATION)
        object.__setattr__(self, "matrix", read_only_copy(matrix, "matrix"))

    @classmethod
    def from_euler(cls, x: float, y: float, z: float) -> Rotation:
        """Rz·Ry·Rx."""
        about_x, about_y, about_z = turn(np.diag([x, y, z]).astype(float))
        return cls(about_z @ about_y @ about_x)

    @classmethod
    def from_axis_angle(cls, axis: Any, angle: float) -> Rotation:
        length = np.linalg.norm(axis)
        if not length > 0:
            raise InputError(Reason.NOT_A_ROTATION)
        return cls(turn(np.asarray(axis) / length * angle))

    @classmethod
    def from_quaternion(cls, quaternion: Any) -> Rotation:
        """(w, x, y, z), of any length but 0."""
        length = np.linalg.norm(quaternion)
        if not length > 0:
            raise InputError(Reason.NOT_A_ROTATION)
        unit = np.asarray(quaternion) / length
        cross = skew(unit[1:])
        return cls(np.eye(3) + 2 * unit[0] * cross + 2 * cross @ cross)

    @classmethod
    def from_cayley(cls, vector: Any) -> Rotation:
        """The axis times the tangent of half the angle."""
        return cls.from_quaternion([1.0, *vector])

    @classmethod
    def from_small_angles(cls, angles: Any) -> Rotation:
        """The axis times the angle: to first order I + skew(angles), but a true rotation."""
        return cls(turn(np.asarray(angles, dtype=float)))

    def inverse(self) -> Rotation:
        return Rotation(self.matrix.T)

    @property
    def euler(self) -> Array:
        """x, y, z of Rz·Ry·Rx. In gimbal lock z is 0 and x takes the whole turn."""
        m = self.matrix
        level = math.hypot(m[0, 0], m[1, 0])
        z = math.atan2(m[1, 0], m[0, 0]) if level > _GIMBAL_LOCK_COSINE else 0.0
        # x comes from what z leaves over, so the three stay consistent close to the lock.
        sin, cos = math.sin(z), math.cos(z)
        x = math.atan2(sin * m[0, 2] - cos * m[1, 2], cos * m[1, 1] - sin * m[0, 1])
        return np.array([x, math.atan2(-m[2, 0], level), z]) + 0.0

    @property
    def quaternion(self) -> Array:
        """(w, x, y, z) of unit length with w >= 0."""
        trace = np.trace(self.matrix)
        products = np.empty((4, 4))
        products[0, 0] = 1 + trace
        products[0, 1:] = products[1:, 0] = axial(self.matrix)
        products[1:, 1:] = self.matrix + self.matrix.T + (1 - trace) * np.eye(3)
        row = products[np.argmax(np.diag(products))]
        return row / np.linalg.norm(row) * (-1 if row[0] < 0 else 1) + 0.0

    @property
    def axis_angle(self) -> tuple[Array, float]:
        """A unit axis (z if there is no rotation) and an angle from 0 to π."""
        quaternion = self.quaternion
        sine = float(np.linalg.norm(quaternion[1:]))
        axis = quaternion[1:] / sine if sine else np.array([0.0, 0.0, 1.0])
        return axis, 2 * math.atan2(sine, quaternion[0])

    @property
    def cayley(self) -> Array | None:
        """None for half a turn, which has no Cayley vector."""
        quaternion = self.quaternion
        return quaternion[1:] / quaternion[0] if quaternion[0] > _HALF_TURN_COSINE else None

    @property
    def small_angles(self) -> Array:
        axis, angle = self.axis_angle
        return axis * angle
