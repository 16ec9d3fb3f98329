"""Summaries of a least-squares problem whose size does not depend on the number of points.

`Moments` are the centroids and the centred sums of products, from which the models compute their
start values. A `QuadraticForm` is the sum of squares as a function of the matrix alone, which the
adjustment minimises over a model's matrices.

Normal equations are always those of the affine model. Their d + d² unknowns are the translation,
followed by the matrix row by row. "..." in a shape stands for any leading axes.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..base.arrays import (
    Array,
    chunks,
    flatten_matrices,
    matvec,
    scale_to_unit_diagonal,
    symmetric_inverse,
    symmetrised,
    transposed,
)

# An eigenvalue below this share of the largest is rounding, and its direction is undetermined.
_RANK_TOLERANCE = 1e-15


@dataclass(frozen=True, eq=False)
class Moments:
    """The weighted centroids and centred sums of products of source points x and target points y.

    Attributes
    ----------
    weight : float
        The sum of the weights.
    source_centre, target_centre : (..., d) array
        The centroids.
    xx, yx, yy : (..., d, d) array
        Σ w·x·xᵀ, Σ w·y·xᵀ and Σ w·y·yᵀ, about the centroids.
    """

    weight: float
    source_centre: Array
    target_centre: Array
    xx: Array
    yx: Array
    yy: Array

    @classmethod
    def of(cls, pairs: Array, weights: Array | None = None) -> Moments:
        """Compute the moments of paired points.

        Parameters
        ----------
        pairs : (2d, n) array
            The source coordinates above the target coordinates, with a column for each point.
        weights : (n,) array, optional
            The points' weights, which are 1 by default.

        Returns
        -------
        Moments
            Their moments.
        """
        count = pairs.shape[1]
        total = float(count if weights is None else weights.sum())
        centre = (pairs.sum(axis=1) if weights is None else pairs @ weights) / total
        products = np.zeros((len(pairs), len(pairs)))
        for part in chunks(count):
            centred = pairs[:, part] - centre[:, None]
            if weights is not None:
                centred *= np.sqrt(weights[part])
            products += centred @ centred.T
        return cls.from_products(total, centre, products)

    @classmethod
    def from_products(cls, weight: float, centre: Array, products: Array) -> Moments:
        """Split the joint moments of source and target into their blocks.

        Parameters
        ----------
        weight : float
            The sum of the weights.
        centre : (..., 2d) array
            The source's centroid, followed by the target's.
        products : (..., 2d, 2d) array
            The centred sums of products, in the same order.

        Returns
        -------
        Moments
            The same numbers, by block.
        """
        x, y = slice(centre.shape[-1] // 2), slice(centre.shape[-1] // 2, None)
        blocks = products[..., x, x], products[..., y, x], products[..., y, y]
        return cls(weight, centre[..., x], centre[..., y], *blocks)

    def plan(self) -> Moments:
        """Drop the heights.

        Returns
        -------
        Moments
            The moments of x and y alone.
        """
        blocks = (block[..., :2, :2] for block in (self.xx, self.yx, self.yy))
        centres = self.source_centre[..., :2], self.target_centre[..., :2]
        return Moments(self.weight, *centres, *blocks)

    def swapped(self) -> Moments:
        """Exchange source and target.

        Returns
        -------
        Moments
            The moments for the inverse transformation.
        """
        centres = self.target_centre, self.source_centre
        return Moments(self.weight, *centres, self.yy, transposed(self.yx), self.xx)

    def normal_matrix(self) -> Array:
        """Build the affine normal matrix, with the translation referred to the source's centroid.

        Returns
        -------
        (d + d², d + d²) array
            It is block-diagonal, since the coordinates are centred.
        """
        size = len(self.xx)
        normal = np.eye(size + size * size) * self.weight
        normal[size:, size:] = np.kron(np.eye(size), self.xx)
        return normal

    def form(self) -> QuadraticForm:
        """Express the weighted sum of squared residuals as a function of the matrix.

        Returns
        -------
        QuadraticForm
            The sum of squares at the best translation for each matrix.
        """
        size = len(self.xx)
        right = np.concatenate([np.zeros(size), self.yx.ravel()])
        squares = float(np.trace(self.yy))
        return QuadraticForm.of(self.normal_matrix(), right, np.zeros((size, size)), squares)


@dataclass(frozen=True, eq=False)
class QuadraticForm:
    """The sum of squares as a function of the matrix alone: |root · entries − goal|² + remainder.

    The translation is eliminated. Working with a square root of the normal matrix keeps the digits
    that expanding the square would cancel.

    Attributes
    ----------
    root : (..., m, d²) array
        A square root of the reduced normal matrix. It acts on the matrix's entries, row by row.
    goal : (..., m) array
        The value of root · entries for the best affine matrix.
    remainder : float
        The sum of squares that even the best affine matrix leaves.
    """

    root: Array
    goal: Array
    remainder: float = 0.0

    @classmethod
    def of(cls, normal: Array, right: Array, matrix: Array, squares: float = 0.0) -> QuadraticForm:
        """Build the form from affine normal equations.

        Parameters
        ----------
        normal : (..., d + d², d + d²) array
            The normal matrix.
        right : (..., d + d²) array
            The right-hand side, for a change from `matrix`.
        matrix : (..., d, d) array
            The matrix at which the equations were set up.
        squares : float
            The sum of squares there. With 0, `remainder` is not computed, which stacks require.

        Returns
        -------
        QuadraticForm
            The form, which is flat in any direction that the equations do not determine.
        """
        size = matrix.shape[-1]
        reduced, gain = eliminate_translation(normal, size)
        reduced_right = right[..., size:] - matvec(transposed(gain), right[..., :size])
        unit, scales = scale_to_unit_diagonal(reduced)
        values, vectors = np.linalg.eigh(unit)
        determined = values > _RANK_TOLERANCE * values[..., -1:]
        roots = np.sqrt(np.where(determined, values, 1.0))
        root = (
            np.where(determined, roots, 0.0)[..., None] * transposed(vectors) * scales[..., None, :]
        )
        projected = np.where(
            determined, matvec(transposed(vectors), reduced_right / scales) / roots, 0.0
        )
        remainder = 0.0
        if squares:
            shift = right[:size] @ symmetric_inverse(normal[:size, :size]) @ right[:size]
            remainder = max(squares - float(projected @ projected + shift), 0.0)
        return cls(root, matvec(root, flatten_matrices(matrix)) + projected, remainder)

    def misfit(self, matrices: Array) -> Array:
        """Compute the vector whose squared length is the variable part of the sum of squares.

        Parameters
        ----------
        matrices : (..., d, d) array
            The matrices to evaluate.

        Returns
        -------
        (..., m) array
            root · entries − goal.
        """
        return matvec(self.root, flatten_matrices(matrices)) - self.goal

    def cost(self, matrices: Array) -> Array:
        """Evaluate the sum of squares.

        Parameters
        ----------
        matrices : (..., d, d) array
            The matrices to evaluate.

        Returns
        -------
        (...) array
            The sum of squares for each.
        """
        return (self.misfit(matrices) ** 2).sum(axis=-1) + self.remainder

    def best_combination(self, bases: Array) -> Array:
        """Find the linear combination of some matrices that has the least sum of squares.

        Parameters
        ----------
        bases : (..., k, d, d) array
            Sets of k matrices.

        Returns
        -------
        (..., d, d) array
            The best combination of each set.
        """
        design = self.root @ transposed(flatten_matrices(bases))
        right = matvec(transposed(design), self.goal)
        factors = matvec(symmetric_inverse(transposed(design) @ design), right)
        return (factors[..., None, None] * bases).sum(axis=-3)

    def plan(self, height_scale: float) -> QuadraticForm:
        """Restrict a 3D form to matrices that keep plan and height apart.

        Parameters
        ----------
        height_scale : float
            The matrix's entry for z. The other entries of its last row and column are taken as 0.

        Returns
        -------
        QuadraticForm
            A form in the four entries that act on x and y.
        """
        return QuadraticForm(
            self.root[..., [0, 1, 3, 4]],
            self.goal - height_scale * self.root[..., 8],
            self.remainder,
        )


def eliminate_translation(normal: Array, size: int) -> tuple[Array, Array]:
    """Eliminate the translation from an affine normal matrix, by the Schur complement.

    Parameters
    ----------
    normal : (..., d + d², d + d²) array
        The normal matrix.
    size : int
        The number of dimensions, d.

    Returns
    -------
    reduced : (..., d², d²) array
        The normal matrix of the matrix's entries alone.
    gain : (..., d, d²) array
        By how much the best translation falls per unit of each entry.
    """
    gain = symmetric_inverse(normal[..., :size, :size]) @ normal[..., :size, size:]
    return symmetrised(normal[..., size:, size:] - normal[..., size:, :size] @ gain), gain


def best_shift(normal: Array, right: Array, change: Array) -> Array:
    """Find the change of the translation that goes best with a change of the matrix.

    Parameters
    ----------
    normal : (..., d + d², d + d²) array
        The affine normal matrix.
    right : (..., d + d²) array
        The right-hand side.
    change : (..., d, d) array
        The change of the matrix.

    Returns
    -------
    (..., d) array
        The change of the translation, in target units.
    """
    size = change.shape[-1]
    remainder = right[..., :size] - matvec(normal[..., :size, size:], flatten_matrices(change))
    return matvec(symmetric_inverse(normal[..., :size, :size]), remainder)
