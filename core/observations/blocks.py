"""Covariance and weight matrices over n points of d coordinates.

`BlockDiagonal` is for points that are not correlated with each other, and `Dense` for points that
are. They have the same methods, so the adjustment need not know which it has. Vectors are (d, n)
and blocks are (d, d, n), because numpy is fastest when the long axis comes last.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Union

import numpy as np

from ..base.arrays import Array, chunks, rows, scale_to_unit_diagonal, symmetrised
from ..base.errors import CovarianceError
from ..messages.reasons import Reason
from ..transformations.transformation import affine_design

# A block is singular if its determinant is below this share of the product of its diagonal.
_SINGULAR_DETERMINANT = 1e-15
# A dense matrix, scaled to a unit diagonal, is singular if a pivot or eigenvalue is below this.
_SINGULAR_EIGENVALUE = 1e-13


def block_product(first: Array, second: Array) -> Array:
    """Multiply two matrices at each point.

    Parameters
    ----------
    first, second : (d, d, n) array
        The factors.

    Returns
    -------
    (d, d, n) array
        The products.
    """
    return np.einsum("ijn,jkn->ikn", first, second)


def block_times(blocks: Array, vectors: Array) -> Array:
    """Multiply a matrix by a vector at each point.

    Parameters
    ----------
    blocks : (d, d, n) array
        The matrices.
    vectors : (d, n) array
        The vectors.

    Returns
    -------
    (d, n) array
        The products.
    """
    return np.einsum("ijn,jn->in", blocks, vectors)


def times_each(matrices: Array, vectors: Array) -> Array:
    """Multiply the vector at each point by a common matrix, or by the point's own.

    Parameters
    ----------
    matrices : (d, d) or (n, d, d) array
        One matrix for all points, or one for each.
    vectors : (d, n) array
        The vectors.

    Returns
    -------
    (d, n) array
        The products.
    """
    return matrices @ vectors if matrices.ndim == 2 else np.einsum("nij,jn->in", matrices, vectors)


def adjugates(blocks: Array) -> tuple[Array, Array]:
    """Compute adjugates and determinants by explicit formulas, for all points at once.

    Parameters
    ----------
    blocks : (d, d, n) array
        Symmetric matrices, with d = 2 or 3.

    Returns
    -------
    adjugates : (d, d, n) array
        Each matrix's inverse times its determinant.
    determinants : (n,) array
        The determinants.
    """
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
    """A matrix over points that are not correlated with each other. Its cost is linear in n.

    Attributes
    ----------
    blocks : (d, d, n) array
        Each point's own block.
    """

    blocks: Array

    @classmethod
    def isotropic(cls, variances: Array, size: int) -> BlockDiagonal:
        """Build the covariance of points that are equally precise in all directions.

        Parameters
        ----------
        variances : (n,) array
            Each point's variance.
        size : int
            The number of dimensions, d.

        Returns
        -------
        BlockDiagonal
            A multiple of the identity for each point.
        """
        return cls(np.eye(size)[:, :, None] * variances)

    def diagonal(self) -> Array:
        """Extract each point's own block.

        Returns
        -------
        (n, d, d) array
            The blocks on the diagonal.
        """
        return np.moveaxis(self.blocks, -1, 0)

    def traces(self) -> Array:
        """Sum the diagonal of each point's own block.

        Returns
        -------
        (n,) array
            The traces.
        """
        return np.trace(self.blocks)

    def dense(self) -> Dense:
        """Write the matrix out in full.

        Returns
        -------
        Dense
            The same matrix.
        """
        size, _, count = self.blocks.shape
        matrix = np.zeros((count, size, count, size))
        matrix[np.arange(count), :, np.arange(count)] = self.diagonal()
        return Dense(matrix.reshape(count * size, -1), size)

    def take(self, points: Array) -> BlockDiagonal:
        """Select points.

        Parameters
        ----------
        points : int array
            Their indices.

        Returns
        -------
        BlockDiagonal
            The matrix over those points.
        """
        return BlockDiagonal(self.blocks[:, :, points])

    def inflated(self, factors: Array) -> BlockDiagonal:
        """Scale the points' standard deviations.

        Parameters
        ----------
        factors : (n,) array
            A factor for each point.

        Returns
        -------
        BlockDiagonal
            The scaled covariance.
        """
        return BlockDiagonal(self.blocks * factors**2)

    def mapped(self, matrix: Array) -> BlockDiagonal:
        """Propagate the covariance through a linear map at each point, as M·Q·Mᵀ.

        Parameters
        ----------
        matrix : (d, d) or (n, d, d) array
            One matrix M for all points, or one for each.

        Returns
        -------
        BlockDiagonal
            The propagated covariance.
        """
        if matrix.ndim == 3:
            return BlockDiagonal(np.einsum("nij,jkn,nlk->iln", matrix, self.blocks, matrix))
        flat = np.kron(matrix, matrix) @ self.blocks.reshape(matrix.size, -1)
        return BlockDiagonal(flat.reshape(self.blocks.shape))

    def plus(self, other: BlockMatrix) -> BlockMatrix:
        """Add another matrix.

        Parameters
        ----------
        other : BlockMatrix
            A matrix over the same points.

        Returns
        -------
        BlockMatrix
            The sum, which is dense if either term is.
        """
        if isinstance(other, Dense):
            return other.plus(self)
        return BlockDiagonal(self.blocks + other.blocks)

    def times(self, vectors: Array) -> Array:
        """Multiply by a vector over all points.

        Parameters
        ----------
        vectors : (d, n) array
            A column for each point.

        Returns
        -------
        (d, n) array
            The product.
        """
        return block_times(self.blocks, vectors)

    def times_design(self, design: Array) -> Array:
        """Multiply by a design matrix.

        Parameters
        ----------
        design : (n, d, u) array
            The rows of each point.

        Returns
        -------
        (n, d, u) array
            The product.
        """
        return self.diagonal() @ design

    def around(self, inner: BlockMatrix) -> Array:
        """Compute the diagonal blocks of self · inner · selfᵀ.

        Parameters
        ----------
        inner : BlockMatrix
            A matrix over the n points.

        Returns
        -------
        (n, d, d) array
            One block for each point.
        """
        return self.diagonal() @ inner.diagonal() @ self.diagonal()

    def normal_matrix(self, points: Array) -> Array:
        """Compute AᵀWA, where W is this matrix and A is the affine design matrix.

        Parameters
        ----------
        points : (d, n) array
            The source points, centred.

        Returns
        -------
        (d + d², d + d²) array
            The normal matrix of the translation and the matrix's rows.
        """
        size, count = points.shape
        sums = np.zeros(((size + 1) ** 2, size * size))
        for part in chunks(count):
            homogeneous = np.concatenate([np.ones_like(points[:1, part]), points[:, part]])
            products = (homogeneous[:, None] * homogeneous).reshape(len(sums), -1)
            sums += products @ self.blocks[:, :, part].reshape(size * size, -1).T
        # Each unknown multiplies one term of (1, x, y, z), and acts on one axis of the target.
        term = np.array([0] * size + list(range(1, size + 1)) * size)
        axis = np.concatenate([np.arange(size), np.repeat(np.arange(size), size)])
        table = sums.reshape(size + 1, size + 1, size, size)
        return table[term[:, None], term, axis[:, None], axis]

    def weights(self, directions: Array | None) -> BlockDiagonal:
        """Invert the covariance within the directions that the points control.

        Parameters
        ----------
        directions : (d, d, n) array or None
            Each point's projector on those directions. None means all directions.

        Returns
        -------
        BlockDiagonal
            The weight matrix, which is 0 in all other directions.

        Raises
        ------
        CovarianceError
            If the covariance is singular within those directions.
        """
        blocks = self.blocks
        if directions is not None:
            # The other directions get a variance of a similar size, to make each block regular.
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
    """A full matrix between m points and n points. Except for cross-covariances, m equals n.

    Attributes
    ----------
    matrix : (m·d, n·d) array
        The entries, in the order x₁, y₁, (z₁,) x₂ and so on.
    size : int
        The number of dimensions, d.
    """

    matrix: Array
    size: int

    @property
    def _by_point(self) -> Array:
        """The matrix as an (m, d, n, d) array."""
        return self.matrix.reshape(len(self.matrix) // self.size, self.size, -1, self.size)

    def diagonal(self) -> Array:
        """Extract each point's own block.

        Returns
        -------
        (n, d, d) array
            The blocks on the diagonal.
        """
        return np.einsum("ninj->nij", self._by_point)

    def traces(self) -> Array:
        """Sum the diagonal of each point's own block.

        Returns
        -------
        (n,) array
            The traces.
        """
        return np.einsum("nini->n", self._by_point)

    def dense(self) -> Dense:
        """Write the matrix out in full.

        Returns
        -------
        Dense
            The same matrix.
        """
        return self

    def take(self, points: Array, others: Array | None = None) -> Dense:
        """Select points.

        Parameters
        ----------
        points : int array
            The indices of the points whose rows are kept.
        others : int array, optional
            The indices of the points whose columns are kept, by default the same.

        Returns
        -------
        Dense
            The matrix between those points.
        """
        down, across = (
            (chosen[:, None] * self.size + np.arange(self.size)).ravel()
            for chosen in (points, points if others is None else others)
        )
        return Dense(self.matrix[np.ix_(down, across)], self.size)

    def inflated(self, factors: Array) -> Dense:
        """Scale the points' standard deviations.

        Parameters
        ----------
        factors : (n,) array
            A factor for each point.

        Returns
        -------
        Dense
            The scaled covariance.
        """
        spread = np.repeat(factors, self.size)
        return Dense(self.matrix * spread * spread[:, None], self.size)

    def mapped(self, matrix: Array) -> Dense:
        """Propagate the covariance through a linear map at each point, as M·Q·Mᵀ.

        Parameters
        ----------
        matrix : (d, d) or (n, d, d) array
            One matrix M for all points, or one for each.

        Returns
        -------
        Dense
            The propagated covariance.
        """
        result = self.matrix
        for _ in range(2):
            stacked = result.reshape(-1, self.size, result.shape[1])
            result = (matrix @ stacked).reshape(result.shape).T
        return Dense(result, self.size)

    def plus(self, other: BlockMatrix) -> Dense:
        """Add another matrix.

        Parameters
        ----------
        other : BlockMatrix
            A matrix over the same points.

        Returns
        -------
        BlockMatrix
            The sum, which is dense if either term is.
        """
        return Dense(self.matrix + other.dense().matrix, self.size)

    def times(self, vectors: Array) -> Array:
        """Multiply by a vector over all points.

        Parameters
        ----------
        vectors : (d, n) array
            A column for each point.

        Returns
        -------
        (d, m) array
            The product.
        """
        return (self.matrix @ vectors.T.ravel()).reshape(-1, self.size).T

    def times_design(self, design: Array) -> Array:
        """Multiply by a design matrix.

        Parameters
        ----------
        design : (n, d, u) array
            The rows of each point.

        Returns
        -------
        (m, d, u) array
            The product.
        """
        columns = design.shape[-1]
        return (self.matrix @ design.reshape(-1, columns)).reshape(-1, self.size, columns)

    def around(self, inner: BlockMatrix) -> Array:
        """Compute the diagonal blocks of self · inner · selfᵀ.

        Parameters
        ----------
        inner : BlockMatrix
            A matrix over the n points.

        Returns
        -------
        (m, d, d) array
            One block for each point.
        """
        shape = (-1, self.size, self.matrix.shape[1])
        left = (self.matrix @ inner.dense().matrix).reshape(shape)
        return np.einsum("nik,njk->nij", left, self.matrix.reshape(shape))

    def normal_matrix(self, points: Array) -> Array:
        """Compute AᵀWA, where W is this matrix and A is the affine design matrix.

        Parameters
        ----------
        points : (d, n) array
            The source points, centred.

        Returns
        -------
        (d + d², d + d²) array
            The normal matrix of the translation and the matrix's rows.
        """
        design = affine_design(points.T).reshape(len(self.matrix), -1)
        return design.T @ self.matrix @ design

    def weights(self, directions: Array | None) -> Dense:
        """Invert the covariance within the directions that the points control.

        Parameters
        ----------
        directions : (d, d, n) array or None
            Each point's projector on those directions. None means all directions.

        Returns
        -------
        Dense
            The weight matrix, which is 0 in all other directions.

        Raises
        ------
        CovarianceError
            If the covariance is singular within those directions.
        """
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
            # Name the points that take the largest part in the directions without variance.
            load = (null**2).reshape(-1, self.size * null.shape[1]).sum(axis=1)
            raise CovarianceError(Reason.EXACT_IN_BOTH_SYSTEMS, points=rows(load > load.max() / 4))
        inverse = Dense(symmetrised(np.linalg.inv(unit)) / scales / scales[:, None], self.size)
        return inverse if directions is None else inverse.mapped(np.moveaxis(directions, -1, 0))


BlockMatrix = Union[BlockDiagonal, Dense]


def is_positive_definite(matrix: Array, smallest_pivot: float = 0.0) -> bool:
    """Test a matrix by the Cholesky decomposition.

    Parameters
    ----------
    matrix : (m, m) array
        A symmetric matrix.
    smallest_pivot : float
        The value that every pivot must exceed.

    Returns
    -------
    bool
        Whether the matrix is positive definite by that margin.
    """
    try:
        return bool(np.diag(np.linalg.cholesky(matrix)).min() ** 2 > smallest_pivot)
    except np.linalg.LinAlgError:
        return False
