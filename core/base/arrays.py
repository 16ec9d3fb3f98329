"""Small array helpers that work on stacks of matrices."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import numpy as np

from ..messages.reasons import Reason
from .errors import InputError

Array = np.ndarray
EPSILON = float(np.finfo(float).eps)
COORDINATE_ROUNDING = 8 * EPSILON
# Keeps a divisor or a logarithm off zero.
TINY = 1e-300
# Squares and sums of larger coordinates overflow.
MAX_COORDINATE = 1e60
# Weights, scales and the like, whose squares must stay finite and off zero.
SMALL, HUGE = 1e-100, 1e100
# So many points stay in the processor's cache.
CHUNK = 8192


def chunks(count: int, size: int = CHUNK) -> Iterator[slice]:
    return (slice(start, start + size) for start in range(0, count, size))


def as_floats(values: Any, name: str) -> Array:
    try:
        return np.asarray(values, dtype=float)
    except (TypeError, ValueError, OverflowError):
        raise InputError(Reason.NOT_NUMBERS, name=name) from None


def read_only_copy(values: Any, name: str) -> Array:
    """A read-only copy as floats."""
    array = as_floats(values, name).copy()
    array.flags.writeable = False
    return array


def rows(mask: Array) -> list[int]:
    return np.flatnonzero(mask).tolist()


def sample_rows(mask: Array, limit: int) -> Array:
    """The rows of a mask, in order; beyond `limit` a random choice, the same in every run."""
    chosen = np.flatnonzero(mask)
    if len(chosen) <= limit:
        return chosen
    return np.sort(np.random.default_rng(0).choice(chosen, limit, replace=False))


def transposed(matrices: Array) -> Array:
    return np.swapaxes(matrices, -1, -2)


def symmetrised(matrices: Array) -> Array:
    return (matrices + transposed(matrices)) / 2


def diagonal(matrices: Array) -> Array:
    return np.diagonal(matrices, axis1=-2, axis2=-1)


def flatten_matrices(matrices: Array) -> Array:
    """(..., d, d) to (..., d·d), row by row."""
    return matrices.reshape(*matrices.shape[:-2], matrices.shape[-2] * matrices.shape[-1])


def matvec(matrices: Array, vectors: Array) -> Array:
    """(..., a, b) times (..., b)."""
    return (matrices @ vectors[..., None])[..., 0]


def scale_to_unit_diagonal(matrices: Array) -> tuple[Array, Array]:
    """Symmetric matrices scaled to a unit diagonal, and the scales (1 where the diagonal is 0)."""
    scales = np.sqrt(np.abs(diagonal(matrices)))
    scales = np.where(scales > 0, scales, 1.0)
    return matrices / scales[..., :, None] / scales[..., None, :], scales


def symmetric_inverse(matrices: Array) -> Array:
    """Inverse of symmetric matrices with rows in mixed units; a generalised one if singular."""
    unit, scales = scale_to_unit_diagonal(matrices)
    inverse = np.linalg.pinv(symmetrised(unit), hermitian=True)
    return inverse / scales[..., :, None] / scales[..., None, :]


def positive_part(matrix: Array) -> Array:
    """A symmetric matrix without the negative eigenvalues that rounding gave it."""
    unit, scales = scale_to_unit_diagonal(symmetrised(matrix))
    values, vectors = np.linalg.eigh(unit)
    return symmetrised((vectors * np.maximum(values, 0)) @ vectors.T * np.outer(scales, scales))
