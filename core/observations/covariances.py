"""Checks the covariances that a user gives, and puts them in the engine's form."""

from __future__ import annotations

from typing import Any

import numpy as np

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

# Time grows with the cube of this and memory with its square.
MAX_CORRELATED_POINTS = 2000
# However coarsely a matrix was printed, its correlations may be off by no more than this.
_MAX_ROUNDING = 0.2
_MIN_ROUNDING, _MAX_BLOCK_ROUNDING = 1e-7, 0.05
_ASYMMETRY_IN_ROUNDINGS, _HARMLESS_ASYMMETRY = 2.5, 1e-6
_NEGLIGIBLE = 1e-12
_DIGIT_SAMPLE, _MIN_SAMPLED, _MAX_SAMPLED = 5003, 1e-200, 1e200
_MAX_PLACES, _WHOLE_TOLERANCE = 12, 1e-14


def require_manageable(count: int) -> None:
    if count > MAX_CORRELATED_POINTS:
        raise CovarianceError(Reason.MATRIX_TOO_LARGE, count=count, limit=MAX_CORRELATED_POINTS)


def checked_covariance(given: Any, count: int, size: int, system: str) -> BlockMatrix | None:
    """From a variance, an (n, d, d) stack or an (n·d, n·d) matrix. None stands for exact."""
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
    blocks = np.ascontiguousarray(np.moveaxis(stack, 0, -1))
    size = len(blocks)
    with np.errstate(invalid="ignore"):
        minors, determinants = adjugates(blocks)
        sound = (blocks[0, 0] > 0) & (minors[-1, -1] > 0) & (determinants > 0)
        sound &= determinants < np.inf
    for i in range(size):
        for j in range(i):
            sound &= blocks[i, j] == blocks[j, i]
    if sound.all():
        return BlockDiagonal(blocks)

    # Only the singular or slightly lopsided blocks take the slow way.
    doubtful = np.flatnonzero(~sound)
    suspects = stack[doubtful]
    bad = ~np.isfinite(suspects).all(axis=(1, 2))
    if not bad.any():
        unit, scales = scale_to_unit_diagonal(suspects)
        outer = scales[:, :, None] * scales[:, None]
        allowed = _tolerance(_last_digit(stack, suspects) / outer, _MAX_BLOCK_ROUNDING)
        values, vectors = np.linalg.eigh(symmetrised(unit))
        lopsided = np.abs(unit - symmetrised(unit)).max(axis=(1, 2))
        exact = np.einsum("nii->ni", suspects) == 0
        bad = (np.maximum(-values[:, 0], lopsided) > allowed) | (exact[..., None] * unit).any(
            (1, 2)
        )
    if bad.any():
        raise CovarianceError(
            Reason.IMPOSSIBLE_COVARIANCE, system=system, points=doubtful[bad].tolist()
        )
    clipped = (vectors * np.maximum(values, 0)[:, None]) @ np.swapaxes(vectors, 1, 2)
    blocks = blocks.copy()
    blocks[:, :, doubtful] = np.moveaxis(symmetrised(clipped) * outer, 0, -1)
    return BlockDiagonal(blocks)


def _checked_matrix(matrix: Array, size: int, system: str) -> Array:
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
    rounding = _last_digit(matrix, matrix) / scales / scales[:, None]
    allowed = float(_tolerance(rounding, _MAX_ROUNDING))
    lopsided = np.abs(unit - unit.T) > np.clip(
        _ASYMMETRY_IN_ROUNDINGS * rounding, _HARMLESS_ASYMMETRY, _MAX_ROUNDING / 4
    )
    if lopsided.any():
        raise CovarianceError(Reason.MATRIX_NOT_SYMMETRIC, **cell(lopsided))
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
    """How far such rounding errors can move an eigenvalue of a correlation matrix."""
    return np.clip(rounding.sum(axis=-1).max(axis=-1), _MIN_ROUNDING, most)


def _last_digit(printed: Array, values: Array) -> Array:
    """Half a unit in the last place of `values`, if `printed` shows few decimals or few digits."""
    flat = printed.ravel()
    sample = np.abs(flat[:: len(flat) // _DIGIT_SAMPLE + 1])
    sample = sample[(sample > _MIN_SAMPLED) & (sample < _MAX_SAMPLED)]
    result = np.zeros(values.shape)
    if not len(sample):
        return result

    def places(numbers: Array) -> int | None:
        for count in range(_MAX_PLACES):
            shifted = numbers * 10.0**count
            if (np.abs(shifted - np.rint(shifted)) <= _WHOLE_TOLERANCE * shifted).all():
                return count
        return None

    top = 10 ** np.floor(np.log10(sample.max()))
    decimals, digits = places(sample / top), places(sample / 10 ** np.floor(np.log10(sample)))
    if decimals is not None:
        result += top / 10**decimals / 2
    if digits is not None:
        result = np.maximum(result, np.abs(values) / 10**digits / 2)
    return result
