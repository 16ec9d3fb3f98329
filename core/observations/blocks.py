"""Covariance and weight matrices over n points of d coordinates, block-diagonal or dense.

Vectors are (d, n) and blocks (d, d, n): with the points last, numpy works on long rows.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Union

import numpy as np

from ..base.arrays import Array, chunks, rows, scale_to_unit_diagonal, symmetrised
from ..base.errors import CovarianceError
from ..messages.reasons import Reason
from ..transformations.transformation import affine_design

_SINGULAR_DETERMINANT, _SINGULAR_EIGENVALUE = 1e-15, 1e-13


def block_product(first: Array, second: Array) -> Array:
    return np.einsum("ijn,jkn->ikn", first, second)


def block_times(blocks: Array, vectors: Array) -> Array:
    return np.einsum("ijn,jn->in", blocks, vectors)


def adjugates(blocks: Array) -> tuple[Array, Array]:
    """Adjugates and determinants of symmetric blocks, written out on whole rows."""
    result = np.empty(blocks.shape)
    if len(blocks) == 2:
        result[0, 0], result[1, 1] = blocks[1, 1], blocks[0, 0]
        result[0, 1] = result[1, 0] = -blocks[0, 1]
    else:
        for i in range(3):
            for j in range(i, 3):
                a, b, c, d = (i + 1) % 3, (i + 2) % 3, (j + 1) % 3, (j + 2) % 3
                minor = blocks[a, c] * blocks[b, d] - blocks[a, d] * blocks[b, c]
                result[i, j] = result[j, i] = minor
    return result, np.einsum("jn,jn->n", blocks[0], result[0])


@dataclass(frozen=True, eq=False)
class BlockDiagonal:
    """Points that are not correlated with each other. Every operation is linear in n."""

    blocks: Array

    @classmethod
    def isotropic(cls, variances: Array, size: int) -> BlockDiagonal:
        return cls(np.eye(size)[:, :, None] * variances)

    def diagonal(self) -> Array:
        """(n, d, d)."""
        return np.moveaxis(self.blocks, -1, 0)

    def traces(self) -> Array:
        return np.trace(self.blocks)

    def dense(self) -> Dense:
        size, _, count = self.blocks.shape
        matrix = np.zeros((count, size, count, size))
        matrix[np.arange(count), :, np.arange(count)] = self.diagonal()
        return Dense(matrix.reshape(count * size, -1), size)

    def take(self, points: Array) -> BlockDiagonal:
        return BlockDiagonal(self.blocks[:, :, points])

    def inflated(self, factors: Array) -> BlockDiagonal:
        """With each point's standard deviations times its factor."""
        return BlockDiagonal(self.blocks * factors**2)

    def mapped(self, matrix: Array) -> BlockDiagonal:
        """M·Q·Mᵀ at every point; `matrix` is (d, d) or (n, d, d)."""
        if matrix.ndim == 3:
            return BlockDiagonal(np.einsum("nij,jkn,nlk->iln", matrix, self.blocks, matrix))
        flat = np.kron(matrix, matrix) @ self.blocks.reshape(matrix.size, -1)
        return BlockDiagonal(flat.reshape(self.blocks.shape))

    def plus(self, other: BlockMatrix) -> BlockMatrix:
        if isinstance(other, Dense):
            return other.plus(self)
        return BlockDiagonal(self.blocks + other.blocks)

    def times(self, vectors: Array) -> Array:
        return block_times(self.blocks, vectors)

    def times_design(self, design: Array) -> Array:
        """For (n, d, u)."""
        return self.diagonal() @ design

    def around(self, inner: BlockMatrix) -> Array:
        """(n, d, d): the diagonal blocks of self · inner · selfᵀ."""
        return self.diagonal() @ inner.diagonal() @ self.diagonal()

    def normal_matrix(self, points: Array) -> Array:
        """AᵀWA for the affine design A of (d, n) points, without building A."""
        size, count = points.shape
        sums = np.zeros(((size + 1) ** 2, size * size))
        for part in chunks(count):
            lifted = np.concatenate([np.ones_like(points[:1, part]), points[:, part]])
            products = (lifted[:, None] * lifted).reshape(len(sums), -1)
            sums += products @ self.blocks[:, :, part].reshape(size * size, -1).T
        term = np.array([0] * size + list(range(1, size + 1)) * size)
        axis = np.concatenate([np.arange(size), np.repeat(np.arange(size), size)])
        table = sums.reshape(size + 1, size + 1, size, size)
        return table[term[:, None], term, axis[:, None], axis]

    def weights(self, directions: Array | None) -> BlockDiagonal:
        """The inverse within the space of each point's (d, d, n) projector; 0 outside it."""
        blocks = self.blocks
        if directions is not None:
            filler = np.eye(len(blocks))[:, :, None] - directions
            blocks = block_product(block_product(directions, blocks), directions)
            level = np.trace(blocks)
            blocks = blocks + filler * np.where(level > 0, level, 1.0)
        inverse, determinants = adjugates(blocks)
        volume = blocks[0, 0] * blocks[1, 1] * (blocks[2, 2] if len(blocks) == 3 else 1)
        regular = determinants > _SINGULAR_DETERMINANT * volume
        if not regular.all():
            raise CovarianceError(Reason.EXACT_IN_BOTH_SYSTEMS, points=rows(~regular))
        inverse /= determinants
        if directions is not None:
            inverse = block_product(block_product(directions, inverse), directions)
        return BlockDiagonal(inverse)


@dataclass(frozen=True, eq=False)
class Dense:
    """Correlated points: a (m·d, n·d) matrix in the order x₁ y₁ (z₁) x₂ …"""

    matrix: Array
    size: int

    @property
    def _by_point(self) -> Array:
        return self.matrix.reshape(len(self.matrix) // self.size, self.size, -1, self.size)

    def diagonal(self) -> Array:
        return np.einsum("ninj->nij", self._by_point)

    def traces(self) -> Array:
        return np.einsum("nini->n", self._by_point)

    def dense(self) -> Dense:
        return self

    def take(self, points: Array, others: Array | None = None) -> Dense:
        """The rows of `points` and the columns of `others`, by default the same."""
        down, across = (
            (chosen[:, None] * self.size + np.arange(self.size)).ravel()
            for chosen in (points, points if others is None else others)
        )
        return Dense(self.matrix[np.ix_(down, across)], self.size)

    def inflated(self, factors: Array) -> Dense:
        spread = np.repeat(factors, self.size)
        return Dense(self.matrix * spread * spread[:, None], self.size)

    def mapped(self, matrix: Array) -> Dense:
        result = self.matrix
        for _ in range(2):
            stacked = result.reshape(-1, self.size, result.shape[1])
            result = (matrix @ stacked).reshape(result.shape).T
        return Dense(result, self.size)

    def plus(self, other: BlockMatrix) -> Dense:
        return Dense(self.matrix + other.dense().matrix, self.size)

    def times(self, vectors: Array) -> Array:
        return (self.matrix @ vectors.T.ravel()).reshape(-1, self.size).T

    def times_design(self, design: Array) -> Array:
        columns = design.shape[-1]
        return (self.matrix @ design.reshape(-1, columns)).reshape(-1, self.size, columns)

    def around(self, inner: BlockMatrix) -> Array:
        shape = (-1, self.size, self.matrix.shape[1])
        left = (self.matrix @ inner.dense().matrix).reshape(shape)
        return np.einsum("nik,njk->nij", left, self.matrix.reshape(shape))

    def normal_matrix(self, points: Array) -> Array:
        design = affine_design(points.T).reshape(len(self.matrix), -1)
        return design.T @ self.matrix @ design

    def weights(self, directions: Array | None) -> Dense:
        covariance = self
        if directions is not None:
            covariance = self.mapped(np.moveaxis(directions, -1, 0))
            level = covariance.traces()
            filler = np.eye(self.size)[:, :, None] - directions
            covariance = covariance.plus(BlockDiagonal(filler * np.where(level > 0, level, 1.0)))
        unit, scales = scale_to_unit_diagonal(covariance.matrix)
        if not is_positive_definite(unit, _SINGULAR_EIGENVALUE):
            values, vectors = np.linalg.eigh(unit)
            null = vectors[:, values <= max(values[0], _SINGULAR_EIGENVALUE)]
            load = (null**2).reshape(-1, self.size * null.shape[1]).sum(axis=1)
            raise CovarianceError(Reason.EXACT_IN_BOTH_SYSTEMS, points=rows(load > load.max() / 4))
        inverse = Dense(symmetrised(np.linalg.inv(unit)) / scales / scales[:, None], self.size)
        return inverse if directions is None else inverse.mapped(np.moveaxis(directions, -1, 0))


BlockMatrix = Union[BlockDiagonal, Dense]


def is_positive_definite(matrix: Array, smallest_pivot: float = 0.0) -> bool:
    try:
        return bool(np.diag(np.linalg.cholesky(matrix)).min() ** 2 > smallest_pivot)
    except np.linalg.LinAlgError:
        return False
