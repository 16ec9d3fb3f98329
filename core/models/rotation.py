"""Rotations, and the conversions between their usual representations.

A rotation turns the point and not the axes (the position vector convention). Angles are in radians,
and counter-clockwise is positive. The functions work on stacks of matrices for the adjustment, and
the class `Rotation` is the public interface.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from ..base.arrays import Array, as_floats, read_only_copy, transposed
from ..base.errors import InputError
from ..messages.reasons import Reason

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

# The derivatives of a rotation matrix with respect to its angles at zero, in 2D and in 3D.
GENERATORS = {
    2: np.array([[[0.0, -1.0], [1.0, 0.0]]]),
    3: np.array([np.cross(np.eye(3), axis) for axis in np.eye(3)]),
}
# A matrix counts as orthogonal if R·Rᵀ is this close to the identity. That admits a rotation matrix
# that was printed with five decimals.
_MAX_SKEW = 1e-4
# If the cosine of the angle about y is below this, only rounding errors separate x from z.
_GIMBAL_LOCK_COSINE = 1e-15
# If the cosine of half the angle is below this, the rotation is a half turn.
_HALF_TURN_COSINE = 1e-12


def skew(angles: Array) -> Array:
    """Build the skew-symmetric matrices of the cross product.

    Parameters
    ----------
    angles : (..., 1) or (..., 3) array
        Plane angles, or vectors in space.

    Returns
    -------
    (..., 2, 2) or (..., 3, 3) array
        The matrices. In space, skew(a) · b is a × b.
    """
    return np.tensordot(angles, GENERATORS[2 if angles.shape[-1] == 1 else 3], axes=1)


def axial(matrix: Array) -> Array:
    """Extract the axial vector of a matrix.

    Parameters
    ----------
    matrix : (3, 3) array
        Any matrix M.

    Returns
    -------
    (3,) array
        The vector whose skew-symmetric matrix is M − Mᵀ.
    """
    return np.tensordot(GENERATORS[3], matrix)


def rotation_matrices(angles: Array) -> Array:
    """Compute rotation matrices by Rodrigues' formula.

    Parameters
    ----------
    angles : (..., 1) or (..., 3) array
        Plane angles, or rotation vectors (the unit axis times the angle), in radians.

    Returns
    -------
    (..., 2, 2) or (..., 3, 3) array
        The rotation matrices.
    """
    cross = skew(angles)
    angle = np.linalg.norm(angles, axis=-1)[..., None, None]
    return (
        np.eye(cross.shape[-1])
        + np.sinc(angle / np.pi) * cross
        + np.sinc(angle / (2 * np.pi)) ** 2 / 2 * (cross @ cross)
    )


def nearest_orthogonal(matrices: Array, mirror: bool = False) -> Array:
    """Find the closest rotations by singular value decomposition (the Procrustes problem).

    Parameters
    ----------
    matrices : (..., d, d) array
        Any square matrices.
    mirror : bool
        Whether to find the closest reflections, with a determinant of −1, instead.

    Returns
    -------
    (..., d, d) array
        The orthogonal matrices that are closest in the Frobenius norm.
    """
    left, _, right = np.linalg.svd(matrices)
    wrong = (np.linalg.det(left @ right) < 0) != mirror
    left[..., -1] *= np.where(wrong, -1.0, 1.0)[..., None]
    return left @ right


def reflection(size: int, mirror: bool = True) -> Array:
    """Build the matrix that reverses y.

    Every mirrored matrix is described as an ordinary one times this reflection.

    Parameters
    ----------
    size : int
        The dimension, 2 or 3.
    mirror : bool
        If false, the identity is returned.

    Returns
    -------
    (size, size) array
        A diagonal matrix.
    """
    return np.diag([1.0, -1.0 if mirror else 1.0, 1.0][:size])


def spread_rotations(size: int, count: int) -> Array:
    """Generate rotations that cover all orientations, and are the same in every run.

    Parameters
    ----------
    size : int
        The dimension, 2 or 3.
    count : int
        The number of rotations.

    Returns
    -------
    (count, size, size) array
        Evenly spaced rotations in 2D, and pseudo-random ones in 3D.
    """
    if size == 2:
        return rotation_matrices((np.arange(count)[:, None] + 0.5) * 2 * np.pi / count)
    draws = np.random.default_rng(1982).normal(size=(count, 3, 3))
    return transposed(nearest_orthogonal(draws))


def _as_vector(values: ArrayLike, name: str, size: int) -> Array:
    """Convert a caller's argument to `size` floats, or raise an `InputError` that names it."""
    vector = as_floats(values, name)
    if vector.shape != (size,):
        raise InputError(Reason.WRONG_SHAPE, name=name, shape=vector.shape, expected=(size,))
    return vector


def _as_angle(value: float, name: str) -> float:
    """Convert a caller's argument to one float, or raise an `InputError` that names it."""
    angle = as_floats(value, name)
    if angle.size != 1:
        raise InputError(Reason.WRONG_SHAPE, name=name, shape=angle.shape, expected=(1,))
    return float(angle.item())


@dataclass(frozen=True, eq=False)
class Rotation:
    """A rotation in space, which turns the point counter-clockwise for a positive angle.

    Attributes
    ----------
    matrix : (3, 3) array
        The rotation matrix. A (2, 2) matrix may be given, and is taken as a rotation about z.

    Raises
    ------
    InputError
        If the matrix is not orthogonal, or is a reflection.
    """

    matrix: Array

    def __post_init__(self) -> None:
        given = read_only_copy(self.matrix, "matrix")
        if given.shape not in ((2, 2), (3, 3)) or not np.isfinite(given).all():
            raise InputError(Reason.NOT_A_ROTATION)
        matrix = np.eye(3)
        matrix[: len(given), : len(given)] = given
        if np.abs(matrix @ matrix.T - np.eye(3)).max() > _MAX_SKEW or np.linalg.det(matrix) < 0:
            raise InputError(Reason.NOT_A_ROTATION)
        object.__setattr__(self, "matrix", read_only_copy(matrix, "matrix"))

    @classmethod
    def from_euler(cls, x: float, y: float, z: float) -> Rotation:
        """Make the rotation Rz·Ry·Rx from Euler angles.

        Parameters
        ----------
        x, y, z : float
            The angles about the three fixed axes, in radians. The one about x is applied first.

        Returns
        -------
        Rotation
            The rotation.
        """
        angles = [_as_angle(x, "x"), _as_angle(y, "y"), _as_angle(z, "z")]
        about_x, about_y, about_z = rotation_matrices(np.diag(angles))
        return cls(about_z @ about_y @ about_x)

    @classmethod
    def from_axis_angle(cls, axis: ArrayLike, angle: float) -> Rotation:
        """Make a rotation about an axis.

        Parameters
        ----------
        axis : (3,) array_like
            The direction of the axis, of any length but 0.
        angle : float
            The angle in radians.

        Returns
        -------
        Rotation
            The rotation.
        """
        direction = _as_vector(axis, "axis", 3)
        length = np.linalg.norm(direction)
        if not length > 0:
            raise InputError(Reason.NOT_A_ROTATION)
        return cls(rotation_matrices(direction / length * _as_angle(angle, "angle")))

    @classmethod
    def from_quaternion(cls, quaternion: ArrayLike) -> Rotation:
        """Make a rotation from a quaternion.

        Parameters
        ----------
        quaternion : (4,) array_like
            The components (w, x, y, z), of any length but 0.

        Returns
        -------
        Rotation
            The rotation.
        """
        components = _as_vector(quaternion, "quaternion", 4)
        length = np.linalg.norm(components)
        if not length > 0:
            raise InputError(Reason.NOT_A_ROTATION)
        unit = components / length
        cross = skew(unit[1:])
        return cls(np.eye(3) + 2 * unit[0] * cross + 2 * cross @ cross)

    @classmethod
    def from_cayley(cls, vector: ArrayLike) -> Rotation:
        """Make a rotation from its Cayley vector.

        Parameters
        ----------
        vector : (3,) array_like
            The unit axis times the tangent of half the angle.

        Returns
        -------
        Rotation
            The rotation.
        """
        return cls.from_quaternion([1.0, *_as_vector(vector, "vector", 3)])

    @classmethod
    def from_small_angles(cls, angles: ArrayLike) -> Rotation:
        """Make a rotation from its rotation vector.

        Parameters
        ----------
        angles : (3,) array_like
            The unit axis times the angle in radians.

        Returns
        -------
        Rotation
            A true rotation, which equals the small-angle matrix I + skew(angles) to first order.
        """
        return cls(rotation_matrices(_as_vector(angles, "angles", 3)))

    def inverse(self) -> Rotation:
        """Invert the rotation.

        Returns
        -------
        Rotation
            The rotation with the transposed matrix.
        """
        return Rotation(self.matrix.T)

    @property
    def euler(self) -> Array:
        """The angles x, y and z of Rz·Ry·Rx in radians. In gimbal lock, z is set to 0."""
        m = self.matrix
        cos_y = math.hypot(m[0, 0], m[1, 0])
        z = math.atan2(m[1, 0], m[0, 0]) if cos_y > _GIMBAL_LOCK_COSINE else 0.0
        # x is computed after undoing z, so the angles stay consistent close to gimbal lock.
        sin, cos = math.sin(z), math.cos(z)
        x = math.atan2(sin * m[0, 2] - cos * m[1, 2], cos * m[1, 1] - sin * m[0, 1])
        return np.array([x, math.atan2(-m[2, 0], cos_y), z]) + 0.0

    @property
    def quaternion(self) -> Array:
        """The unit quaternion (w, x, y, z), with w ≥ 0."""
        trace = np.trace(self.matrix)
        products = np.empty((4, 4))
        products[0, 0] = 1 + trace
        products[0, 1:] = products[1:, 0] = axial(self.matrix)
        products[1:, 1:] = self.matrix + self.matrix.T + (1 - trace) * np.eye(3)
        # `products` is 4·q·qᵀ. Its row with the largest diagonal entry gives q most accurately.
        row = products[np.argmax(np.diag(products))]
        return row / np.linalg.norm(row) * (-1 if row[0] < 0 else 1) + 0.0

    @property
    def axis_angle(self) -> tuple[Array, float]:
        """The unit axis (z if there is no rotation) and the angle, from 0 to π."""
        quaternion = self.quaternion
        sine = float(np.linalg.norm(quaternion[1:]))
        axis = quaternion[1:] / sine if sine else np.array([0.0, 0.0, 1.0])
        return axis, 2 * math.atan2(sine, quaternion[0])

    @property
    def cayley(self) -> Array | None:
        """The unit axis times the tangent of half the angle, or None for a half turn."""
        quaternion = self.quaternion
        return quaternion[1:] / quaternion[0] if quaternion[0] > _HALF_TURN_COSINE else None

    @property
    def small_angles(self) -> Array:
        """The rotation vector, which is the unit axis times the angle in radians."""
        axis, angle = self.axis_angle
        return axis * angle
