"""Checks the covariances that a user gives, and converts them to block matrices.

A matrix that another program has printed is rounded, so it may be slightly asymmetric or have
slightly negative eigenvalues. Faults that the rounding explains are repaired. Others are refused,
with the points or the cell at fault.
"""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..base.arrays import (
    TINY,
    Array,
    as_floats,
    positive_part,
    rows,
    scale_to_unit_diagonal,
    symmetrised,
)
from ..base.errors import CovarianceError
from ..messages.reasons import Reason
from .blocks import BlockDiagonal, BlockMatrix, Dense, adjugates, is_positive_definite

# The most points that a full matrix may cover. Time grows with the cube of their number, and
# memory with its square.
MAX_CORRELATED_POINTS = 2000
# However coarsely a full matrix was printed, its correlations may be off by no more than this.
_MAX_ROUNDING = 0.2
# The same limit for the matrix of a single point.
_MAX_BLOCK_ROUNDING = 0.05
# Correlations may always be off by this much, which is about the rounding of single precision.
_MIN_ROUNDING = 1e-7
# Two entries that should be equal may differ by this many rounding errors.
_ASYMMETRY_IN_ROUNDINGS = 2.5
# As correlations, they may always differ by this much.
_HARMLESS_ASYMMETRY = 1e-6
# A variance or an eigenvalue below this share of a typical one counts as 0.
_NEGLIGIBLE = 1e-12
# The number of printed digits is judged from at most this many entries.
_DIGIT_SAMPLE = 5003
# Smaller entries are ignored for that, since scaling them by powers of ten could overflow.
_MIN_SAMPLED = 1e-200
# So are larger entries.
_MAX_SAMPLED = 1e200
# Numbers that need this many decimals are taken as not rounded.
_MAX_DECIMALS = 12
# A number counts as whole if it differs from an integer by less than this, relatively.
_WHOLE_TOLERANCE = 1e-14


def require_manageable(count: int) -> None:
    """Refuse a full covariance matrix that would take too much time and memory.

    Parameters
    ----------
    count : int
        The number of points that it covers.

    Raises
    ------
    CovarianceError
        If there are more than `MAX_CORRELATED_POINTS`.
    """
    if count > MAX_CORRELATED_POINTS:
        raise CovarianceError(Reason.MATRIX_TOO_LARGE, count=count, limit=MAX_CORRELATED_POINTS)


def checked_covariance(
    given: ArrayLike | BlockMatrix | None, count: int, size: int, system: str
) -> BlockMatrix | None:
    """Check one system's covariance, and convert it to a block matrix.

    Parameters
    ----------
    given : float, array, BlockMatrix or None
        One variance, an (n, d, d) stack or an (n·d, n·d) matrix. A block matrix is not checked.
    count, size : int
        The number of points, n, and of dimensions, d.
    system : {"source", "target"}
        The system to name in an error.

    Returns
    -------
    BlockMatrix or None
        The covariance, or None if the points are exact.

    Raises
    ------
    CovarianceError
        If it has the wrong shape, is too large, or is not symmetric and positive semidefinite.
    """
    if given is None or isinstance(given, (BlockDiagonal, Dense)):
        return given
    values = as_floats(given, f"{system}_covariance")
    if values.ndim == 0:
        if not 0 <= values < np.inf:
            raise CovarianceError(Reason.NEGATIVE_PRECISION, system=system, value=float(values))
        return BlockDiagonal.isotropic(np.full(count, values), size) if values else None
    if values.shape == (count, size, size):
        return _checked_blocks(values, system) if values.any() else None
    if values.shape == (count * size, count * size):
        require_manageable(count)
        return Dense(_checked_matrix(values, size, system), size) if values.any() else None
    raise CovarianceError(
        Reason.MATRIX_OF_WRONG_SIZE,
        system=system,
        shape=values.shape,
        count=count,
        expected=count * size,
    )


def _checked_blocks(stack: Array, system: str) -> BlockDiagonal:
    """Check an (n, d, d) stack, and repair what its rounding explains."""
    blocks = np.ascontiguousarray(np.moveaxis(stack, 0, -1))
    size = len(blocks)
    with np.errstate(invalid="ignore"):
        minors, determinants = adjugates(blocks)
        valid = (blocks[0, 0] > 0) & (minors[-1, -1] > 0) & (determinants > 0)
        valid &= determinants < np.inf
    for i in range(size):
        for j in range(i):
            valid &= blocks[i, j] == blocks[j, i]
    if valid.all():
        return BlockDiagonal(blocks)

    # Only the blocks that failed the quick test need the slower eigenvalue decomposition.
    suspect_rows = np.flatnonzero(~valid)
    suspects = stack[suspect_rows]
    bad = ~np.isfinite(suspects).all(axis=(1, 2))
    if not bad.any():
        unit, scales = scale_to_unit_diagonal(suspects)
        outer = scales[:, :, None] * scales[:, None]
        allowed = _tolerance(_rounding_errors(stack, suspects) / outer, _MAX_BLOCK_ROUNDING)
        values, vectors = np.linalg.eigh(symmetrised(unit))
        asymmetric = np.abs(unit - symmetrised(unit)).max(axis=(1, 2))
        exact = np.einsum("nii->ni", suspects) == 0
        bad = (np.maximum(-values[:, 0], asymmetric) > allowed) | (exact[..., None] * unit).any(
            (1, 2)
        )
    if bad.any():
        raise CovarianceError(
            Reason.IMPOSSIBLE_COVARIANCE, system=system, points=suspect_rows[bad].tolist()
        )
    clipped = (vectors * np.maximum(values, 0)[:, None]) @ np.swapaxes(vectors, 1, 2)
    blocks = blocks.copy()
    blocks[:, :, suspect_rows] = np.moveaxis(symmetrised(clipped) * outer, 0, -1)
    return BlockDiagonal(blocks)


def _checked_matrix(matrix: Array, size: int, system: str) -> Array:
    """Check an (n·d, n·d) matrix, and repair what its rounding explains."""

    def cell(mask: Array) -> dict[str, Any]:
        row, column = (int(i) for i in np.unravel_index(np.argmax(mask), mask.shape))
        cells = [divmod(row, size), divmod(column, size)]
        return {"system": system, "cell": cells, "value": float(matrix[row, column])}

    if not np.isfinite(matrix).all():
        raise CovarianceError(Reason.IMPOSSIBLE_CELL, **cell(~np.isfinite(matrix)))
    variances = np.diag(matrix)
    # A fixed coordinate's variance can come out of an S-transformation as −1e-22.
    noise = _NEGLIGIBLE * np.median(np.abs(variances[variances != 0])) if variances.any() else 0.0
    if (variances < -noise).any():
        raise CovarianceError(Reason.IMPOSSIBLE_CELL, **cell(np.diag(variances < -noise)))
    free = variances > noise
    typical = np.median(variances[free]) if free.any() else TINY
    scales = np.sqrt(np.where(free, variances, typical))
    unit = matrix / scales / scales[:, None]
    rounding = _rounding_errors(matrix, matrix) / scales / scales[:, None]
    allowed = float(_tolerance(rounding, _MAX_ROUNDING))
    asymmetric = np.abs(unit - unit.T) > np.clip(
        _ASYMMETRY_IN_ROUNDINGS * rounding, _HARMLESS_ASYMMETRY, _MAX_ROUNDING / 4
    )
    if asymmetric.any():
        raise CovarianceError(Reason.MATRIX_NOT_SYMMETRIC, **cell(asymmetric))
    excessive = np.abs(unit) > np.outer(free, free) + allowed
    if excessive.any():
        raise CovarianceError(Reason.IMPOSSIBLE_CELL, **cell(excessive))

    result = symmetrised(matrix) * np.outer(free, free)
    unit = symmetrised(unit) * np.outer(free, free)
    if is_positive_definite(unit + _NEGLIGIBLE * np.eye(len(unit))):
        return result
    if not is_positive_definite(unit + allowed * np.eye(len(unit))):
        load = (np.linalg.eigh(unit)[1][:, 0] ** 2).reshape(-1, size).sum(axis=1)
        raise CovarianceError(
            Reason.IMPOSSIBLE_COVARIANCE, system=system, points=rows(load > load.max() / 4)
        )
    return positive_part(result) * np.outer(free, free)


def _tolerance(rounding: Array, most: float) -> Array:
    """Bound how far these rounding errors can move an eigenvalue of a correlation matrix."""
    return np.clip(rounding.sum(axis=-1).max(axis=-1), _MIN_ROUNDING, most)


def _rounding_errors(printed: Array, values: Array) -> Array:
    """Estimate the rounding error of each of `values`, from the digits that `printed` shows.

    That is half a unit of the last digit, whether the decimals or the significant digits were
    fixed.
    """
    flat = printed.ravel()
    sample = np.abs(flat[:: len(flat) // _DIGIT_SAMPLE + 1])
    sample = sample[(sample > _MIN_SAMPLED) & (sample < _MAX_SAMPLED)]
    result = np.zeros(values.shape)
    if not len(sample):
        return result

    def count_decimals(numbers: Array) -> int | None:
        for count in range(_MAX_DECIMALS):
            shifted = numbers * 10.0**count
            if (np.abs(shifted - np.rint(shifted)) <= _WHOLE_TOLERANCE * shifted).all():
                return count
        return None

    top = 10 ** np.floor(np.log10(sample.max()))
    decimals, digits = (
        count_decimals(sample / top),
        count_decimals(sample / 10 ** np.floor(np.log10(sample))),
    )
    if decimals is not None:
        result += top / 10**decimals / 2
    if digits is not None:
        result = np.maximum(result, np.abs(values) / 10**digits / 2)
    return result
