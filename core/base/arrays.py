"""Numerical limits, and small helpers for arrays and for stacks of matrices.

A stack has the shape (..., a, b): its last two axes are the rows and columns of each matrix.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from ..messages.reasons import Reason
from .errors import InputError

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

Array = np.ndarray
# The relative spacing of double-precision numbers.
EPSILON = float(np.finfo(float).eps)
# The relative error that a few arithmetic operations leave in a coordinate.
COORDINATE_ROUNDING = 8 * EPSILON
# This keeps a divisor, or the argument of a logarithm, from being zero.
TINY = 1e-300
# Squares and sums of larger coordinates overflow.
MAX_COORDINATE = 1e60
# The smallest weight or scale that is accepted, so that its square does not become zero.
SMALL = 1e-100
# The largest weight or scale that is accepted, so that its square does not overflow.
HUGE = 1e100
# Long arrays are processed this many points at a time, which fit in the processor's cache.
CHUNK = 8192


def chunks(count: int, size: int = CHUNK) -> Iterator[slice]:
    """Split a range of rows into consecutive slices.

    Parameters
    ----------
    count : int
        The number of rows.
    size : int
        The length of each slice. The last may be shorter.

    Returns
    -------
    iterator of slice
        Slices that cover all rows.
    """
    return (slice(start, start + size) for start in range(0, count, size))


def as_floats(values: ArrayLike, name: str) -> Array:
    """Convert a caller's values to an array of floats, without a copy if they are one already.

    Parameters
    ----------
    values : array-like
        The values.
    name : str
        The argument's name, for the message.

    Returns
    -------
    array
        The values as floats.

    Raises
    ------
    InputError
        If they are not numbers, or their rows differ in length.
    """
    try:
        return np.asarray(values, dtype=float)
    except (TypeError, ValueError, OverflowError):
        raise InputError(Reason.NOT_NUMBERS, name=name) from None


def read_only_copy(values: ArrayLike, name: str) -> Array:
    """Copy a caller's values into an array of floats that cannot be changed.

    Parameters
    ----------
    values : array-like
        The values.
    name : str
        The argument's name, for the message if they are not numbers.

    Returns
    -------
    array
        The copy.
    """
    array = as_floats(values, name).copy()
    array.flags.writeable = False
    return array


def rows(mask: Array) -> list[int]:
    """List the rows in which a mask is true.

    Parameters
    ----------
    mask : (n,) bool array
        The mask.

    Returns
    -------
    list of int
        The row indices, in ascending order.
    """
    return np.flatnonzero(mask).tolist()


def sample_rows(mask: Array, limit: int) -> Array:
    """Choose rows from a mask: all of them, or a random sample that is the same in every run.

    Parameters
    ----------
    mask : (n,) bool array
        The rows to choose from.
    limit : int
        The largest number of rows to return.

    Returns
    -------
    (m,) int array
        The row indices, in ascending order.
    """
    chosen = np.flatnonzero(mask)
    if len(chosen) <= limit:
        return chosen
    return np.sort(np.random.default_rng(0).choice(chosen, limit, replace=False))


def transposed(matrices: Array) -> Array:
    """Transpose each matrix of a stack.

    Parameters
    ----------
    matrices : (..., a, b) array
        The stack.

    Returns
    -------
    (..., b, a) array
        A view of it.
    """
    return np.swapaxes(matrices, -1, -2)


def symmetrised(matrices: Array) -> Array:
    """Average each matrix with its transpose, which removes the asymmetry left by rounding.

    Parameters
    ----------
    matrices : (..., d, d) array
        The stack.

    Returns
    -------
    (..., d, d) array
        Exactly symmetric matrices.
    """
    return (matrices + transposed(matrices)) / 2


def diagonal(matrices: Array) -> Array:
    """Take the diagonal of each matrix of a stack.

    Parameters
    ----------
    matrices : (..., d, d) array
        The stack.

    Returns
    -------
    (..., d) array
        A read-only view of the diagonals.
    """
    return np.diagonal(matrices, axis1=-2, axis2=-1)


def flatten_matrices(matrices: Array) -> Array:
    """Write each matrix of a stack as one vector, row by row.

    Parameters
    ----------
    matrices : (..., a, b) array
        The stack.

    Returns
    -------
    (..., a·b) array
        The vectors.
    """
    return matrices.reshape(*matrices.shape[:-2], matrices.shape[-2] * matrices.shape[-1])


def matvec(matrices: Array, vectors: Array) -> Array:
    """Multiply each matrix of a stack by its own vector.

    Parameters
    ----------
    matrices : (..., a, b) array
        The stack.
    vectors : (..., b) array
        The vectors.

    Returns
    -------
    (..., a) array
        The products.
    """
    return (matrices @ vectors[..., None])[..., 0]


def scale_to_unit_diagonal(matrices: Array) -> tuple[Array, Array]:
    """Scale symmetric matrices to a unit diagonal, as covariances become correlations.

    Parameters
    ----------
    matrices : (..., d, d) array
        The stack.

    Returns
    -------
    scaled : (..., d, d) array
        Each entry divided by the scales of its row and its column.
    scales : (..., d) array
        The square roots of the diagonal, or 1 where that is 0.
    """
    scales = np.sqrt(np.abs(diagonal(matrices)))
    scales = np.where(scales > 0, scales, 1.0)
    return matrices / scales[..., :, None] / scales[..., None, :], scales


def symmetric_inverse(matrices: Array) -> Array:
    """Invert symmetric matrices whose rows may be in very different units.

    Parameters
    ----------
    matrices : (..., d, d) array
        The stack.

    Returns
    -------
    (..., d, d) array
        The inverses. A singular matrix gets a generalised inverse.
    """
    unit, scales = scale_to_unit_diagonal(matrices)
    inverse = np.linalg.pinv(symmetrised(unit), hermitian=True)
    return inverse / scales[..., :, None] / scales[..., None, :]


def positive_part(matrix: Array) -> Array:
    """Remove the negative eigenvalues that rounding has given a symmetric matrix.

    Parameters
    ----------
    matrix : (d, d) array
        A matrix that should be positive semi-definite.

    Returns
    -------
    (d, d) array
        A positive semi-definite matrix close to it.
    """
    unit, scales = scale_to_unit_diagonal(symmetrised(matrix))
    values, vectors = np.linalg.eigh(unit)
    return symmetrised((vectors * np.maximum(values, 0)) @ vectors.T * np.outer(scales, scales))
