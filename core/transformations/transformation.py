"""The transformation as a frozen value: target = translation + matrix · source."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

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

# Beyond this ratio of the largest to the smallest stretch, the inverse is mostly rounding.
MAX_CONDITION = 1e12


def affine_design(points: Array) -> Array:
    """(n, d, d + d²) derivatives of the images of (n, d) points by [translation, matrix rows]."""
    count, size = points.shape
    design = np.zeros((count, size, size + size * size))
    for axis in range(size):
        design[:, axis, axis] = 1
        design[:, axis, size * (axis + 1) : size * (axis + 2)] = points
    return design


def is_singular(matrix: Array) -> bool:
    stretches = np.linalg.svd(matrix, compute_uv=False)
    return not (stretches[-1] > stretches[0] / MAX_CONDITION and stretches[-1] > SMALL)


@dataclass(frozen=True, eq=False)
class Transformation:
    """A (d, d) matrix and a (d,) translation, for d = 2 or 3.

    `covariance`, (d + d², d + d²), is that of the image of the source point `centre`, followed by
    the matrix row by row. Referred to a far origin, it would lose most of its digits.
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

    @property
    def dimension(self) -> int:
        return len(self.translation)

    @property
    def mirrored(self) -> bool:
        return bool(np.linalg.det(self.matrix) < 0)

    @property
    def _centre(self) -> Array:
        return np.zeros(self.dimension) if self.centre is None else self.centre

    def apply(self, points: Any) -> Array:
        """Moves (..., d) points. A 2D transformation also takes (..., 3) and leaves z alone."""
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
        back = np.linalg.inv(self.matrix)
        covariance = None
        if self.covariance is not None:
            jacobian = -_diagonal_pair(back, np.kron(back, back.T))
            covariance = symmetrised(jacobian @ self.covariance @ jacobian.T)
        known = covariance is not None or self.centre is not None
        centre = self.apply(self._centre) if known else None
        return Transformation(back + 0.0, -(back @ self.translation) + 0.0, covariance, centre)

    def then(self, second: Transformation) -> Transformation:
        """This one followed by `second`. Their errors count as independent."""
        if self.dimension != second.dimension:
            return self.in_3d().then(second.in_3d())
        size = self.dimension
        centre = self.centre
        if centre is None and second.centre is not None:
            centre = self.inverse().apply(second.centre)
        at = np.zeros(size) if centre is None else centre
        shares = []
        for step, point, outer, inner in (
            (self, at, second.matrix, np.eye(size)),
            (second, self.apply(at), np.eye(size), self.matrix),
        ):
            if step.covariance is not None:
                jacobian = _diagonal_pair(outer, np.kron(outer, inner.T))
                jacobian[:size] = outer @ affine_design((point - step._centre)[None])[0]
                shares.append(jacobian @ step.covariance @ jacobian.T)
        covariance = symmetrised(np.sum(shares, axis=0)) if shares else None
        matrix = second.matrix @ self.matrix
        return Transformation(matrix, second.apply(self.translation), covariance, centre)

    def in_3d(self) -> Transformation:
        """The same transformation with a z that it leaves alone."""
        if self.dimension == 3:
            return self
        covariance = None
        if self.covariance is not None:
            places = [0, 1, 3, 4, 6, 7]
            covariance = np.zeros((12, 12))
            covariance[np.ix_(places, places)] = self.covariance
        centre = None if self.centre is None else np.append(self.centre, 0.0)
        matrix = _diagonal_pair(self.matrix, np.eye(1))
        return Transformation(matrix, np.append(self.translation, 0.0), covariance, centre)

    def point_covariances(self, points: Any) -> Array:
        """(n, d, d): what the parameters' uncertainty does to the images of (n, d) points."""
        if self.covariance is None:
            raise InputError(Reason.NO_COVARIANCE)
        reduced = as_floats(points, "points") - self._centre
        result = np.empty((len(reduced), self.dimension, self.dimension))
        for part in chunks(len(reduced)):
            design = affine_design(reduced[part])
            result[part] = design @ self.covariance @ transposed(design)
        return result


def _diagonal_pair(first: Array, second: Array) -> Array:
    corner = np.zeros((len(first), len(second)))
    return np.block([[first, corner], [corner.T, second]])
