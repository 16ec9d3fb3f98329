"""The affine transformation target = translation + matrix · source, as an immutable value.

The result of a fit is stored in this form. The covariance of its entries is propagated through
inverting and chaining, and to the transformed points.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from ..base.arrays import (
    HUGE,
    SMALL,
    Array,
    as_floats,
    chunks,
    read_only_copy,
    symmetrised,
    transposed,
)
from ..base.errors import InputError
from ..messages.reasons import Reason

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

# If the ratio of the largest to the smallest singular value exceeds this, the inverse of a matrix
# consists mostly of rounding errors.
MAX_CONDITION = 1e12


def as_points(points: ArrayLike, dimension: int) -> Array:
    """Convert a caller's points to floats, and check their shape.

    Parameters
    ----------
    points : (n, dimension) array_like
        The points, one in each row.
    dimension : int
        The number of coordinates that each point must have.

    Returns
    -------
    (n, dimension) array
        The same points.

    Raises
    ------
    InputError
        If the points are not numbers, or have another shape.
    """
    array = as_floats(points, "points")
    if array.ndim != 2 or array.shape[1] != dimension:
        expected = ("n", dimension)
        raise InputError(Reason.WRONG_SHAPE, name="points", shape=array.shape, expected=expected)
    return array


def affine_design(points: Array) -> Array:
    """Build the design matrices of the affine transformation.

    Parameters
    ----------
    points : (n, d) array
        Source points.

    Returns
    -------
    (n, d, d + d²) array
        The derivatives of each transformed point with respect to the translation, and then to the
        matrix row by row.
    """
    count, size = points.shape
    design = np.zeros((count, size, size + size * size))
    for axis in range(size):
        design[:, axis, axis] = 1
        design[:, axis, size * (axis + 1) : size * (axis + 2)] = points
    return design


def is_singular(matrix: Array) -> bool:
    """Check whether a matrix is too close to singular to be inverted.

    Parameters
    ----------
    matrix : (d, d) array
        The matrix of a transformation.

    Returns
    -------
    bool
        True if it is ill-conditioned, or shrinks everything to nearly zero.
    """
    singular_values = np.linalg.svd(matrix, compute_uv=False)
    return not (
        singular_values[-1] > singular_values[0] / MAX_CONDITION and singular_values[-1] > SMALL
    )


@dataclass(frozen=True, eq=False)
class Transformation:
    """An affine transformation in d = 2 or 3 dimensions: target = translation + matrix · source.

    Attributes
    ----------
    matrix : (d, d) array
        The linear part, which must be invertible.
    translation : (d,) array
        The image of the source origin, in target units.
    covariance : (d + d², d + d²) array or None
        The covariance of the image of `centre`, followed by the matrix row by row.
    centre : (d,) array or None
        The source point to which the covariance refers; None stands for the origin. A covariance
        that referred to a distant origin would lose most of its digits.

    Raises
    ------
    InputError
        If an array has the wrong shape or is not finite, or if the matrix is singular.
    """

    matrix: Array
    translation: Array
    covariance: Array | None = None
    centre: Array | None = None

    def __post_init__(self) -> None:
        matrix = read_only_copy(self.matrix, "matrix")
        size = 2 if matrix.shape == (2, 2) else 3
        entries = size + size * size
        shapes = {
            "matrix": (size, size),
            "translation": (size,),
            "covariance": (entries, entries),
            "centre": (size,),
        }
        for name, shape in shapes.items():
            if name in ("covariance", "centre") and getattr(self, name) is None:
                continue
            value = read_only_copy(getattr(self, name), name)
            if value.shape != shape:
                raise InputError(Reason.WRONG_SHAPE, name=name, shape=value.shape, expected=shape)
            if not (np.abs(value) < HUGE).all():
                raise InputError(Reason.NOT_NUMBERS, name=name)
            object.__setattr__(self, name, value)
        if is_singular(matrix):
            raise InputError(Reason.SINGULAR_MATRIX)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Transformation) and all(
            np.array_equal(getattr(self, name), getattr(other, name))
            for name in ("matrix", "translation", "covariance", "centre")
        )

    def __hash__(self) -> int:
        return hash((*self.matrix.flat, *self.translation))

    def __repr__(self) -> str:
        matrix = ", ".join(_format_row(row) for row in self.matrix)
        note = "" if self.covariance is None else ", with covariance"
        return (
            f"<Transformation {self.dimension}D: matrix [{matrix}], "
            f"translation {_format_row(self.translation)}{note}>"
        )

    @property
    def dimension(self) -> int:
        """The number of coordinates that are transformed, 2 or 3."""
        return len(self.translation)

    @property
    def has_covariance(self) -> bool:
        """Whether the uncertainty of the parameters is known."""
        return self.covariance is not None

    @property
    def mirrored(self) -> bool:
        """Whether the transformation changes the handedness of the axes."""
        return bool(np.linalg.det(self.matrix) < 0)

    @property
    def _centre(self) -> Array:
        return np.zeros(self.dimension) if self.centre is None else self.centre

    def apply(self, points: ArrayLike) -> Array:
        """Transform points from the source to the target system.

        Parameters
        ----------
        points : (..., d) array_like
            Source points. A 2D transformation also takes (..., 3), and leaves z unchanged.

        Returns
        -------
        array
            The target points, in the same shape.

        Raises
        ------
        InputError
            If the points are not numbers, or have the wrong number of coordinates.
        """
        points = as_floats(points, "points")
        if points.shape[-1:] == (3,) and self.dimension == 2:
            return np.concatenate([self.apply(points[..., :2]), points[..., 2:]], axis=-1)
        if points.shape[-1:] != (self.dimension,):
            expected = ("n", self.dimension)
            raise InputError(
                Reason.WRONG_SHAPE, name="points", shape=points.shape, expected=expected
            )
        return points @ self.matrix.T + self.translation

    def inverse(self) -> Transformation:
        """Invert the transformation.

        Returns
        -------
        Transformation
            The transformation from the target to the source, with the propagated covariance.
        """
        inverse_matrix = np.linalg.inv(self.matrix)
        covariance = None
        if self.covariance is not None:
            jacobian = -_block_diagonal(inverse_matrix, np.kron(inverse_matrix, inverse_matrix.T))
            covariance = symmetrised(jacobian @ self.covariance @ jacobian.T)
        has_centre = covariance is not None or self.centre is not None
        centre = self.apply(self._centre) if has_centre else None
        return Transformation(
            inverse_matrix + 0.0, -(inverse_matrix @ self.translation) + 0.0, covariance, centre
        )

    def then(self, second: Transformation) -> Transformation:
        """Chain this transformation with one that follows it.

        Parameters
        ----------
        second : Transformation
            The transformation to apply afterwards. Its errors are taken as independent of this
            one's, and a transformation without a covariance is taken as exact.

        Returns
        -------
        Transformation
            The product of the two. It is 3D if either of them is.
        """
        if self.dimension != second.dimension:
            return self.in_3d().then(second.in_3d())
        size = self.dimension
        centre = self.centre
        if centre is None and second.centre is not None:
            centre = self.inverse().apply(second.centre)
        reference = np.zeros(size) if centre is None else centre
        contributions = []
        for step, point, outer, inner in (
            (self, reference, second.matrix, np.eye(size)),
            (second, self.apply(reference), np.eye(size), self.matrix),
        ):
            if step.covariance is not None:
                jacobian = _block_diagonal(outer, np.kron(outer, inner.T))
                jacobian[:size] = outer @ affine_design((point - step._centre)[None])[0]
                contributions.append(jacobian @ step.covariance @ jacobian.T)
        covariance = symmetrised(np.sum(contributions, axis=0)) if contributions else None
        matrix = second.matrix @ self.matrix
        return Transformation(matrix, second.apply(self.translation), covariance, centre)

    def in_3d(self) -> Transformation:
        """Extend a 2D transformation to three dimensions.

        Returns
        -------
        Transformation
            One that leaves z unchanged, or this one if it is 3D already.
        """
        if self.dimension == 3:
            return self
        covariance = None
        if self.covariance is not None:
            # These are the positions of the six 2D entries among the twelve 3D ones.
            entries_in_3d = [0, 1, 3, 4, 6, 7]
            covariance = np.zeros((12, 12))
            covariance[np.ix_(entries_in_3d, entries_in_3d)] = self.covariance
        centre = None if self.centre is None else np.append(self.centre, 0.0)
        matrix = _block_diagonal(self.matrix, np.eye(1))
        return Transformation(matrix, np.append(self.translation, 0.0), covariance, centre)

    def point_covariances(self, points: ArrayLike) -> Array:
        """Propagate the uncertainty of the parameters to transformed points.

        Parameters
        ----------
        points : (n, d) array_like
            Source points, which are taken as exact.

        Returns
        -------
        (n, d, d) array
            The covariance matrix of each transformed point, in squared target units.

        Raises
        ------
        InputError
            If the transformation has no covariance, or the points have another shape.
        """
        if self.covariance is None:
            raise InputError(Reason.NO_COVARIANCE)
        reduced = as_points(points, self.dimension) - self._centre
        result = np.empty((len(reduced), self.dimension, self.dimension))
        for part in chunks(len(reduced)):
            design = affine_design(reduced[part])
            result[part] = design @ self.covariance @ transposed(design)
        return result


def _format_row(values: Array) -> str:
    return "[" + ", ".join(f"{value:.12g}" for value in values) + "]"


def _block_diagonal(first: Array, second: Array) -> Array:
    corner = np.zeros((len(first), len(second)))
    return np.block([[first, corner], [corner.T, second]])
