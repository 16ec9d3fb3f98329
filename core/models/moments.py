"""What a least-squares problem needs to know of its points, however many there are."""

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

_RANK_TOLERANCE = 1e-15


@dataclass(frozen=True, eq=False)
class Moments:
    """Weighted centroids (..., d) and sums of products (..., d, d) of source x and target y."""

    weight: float
    source_centre: Array
    target_centre: Array
    xx: Array
    yx: Array
    yy: Array

    @classmethod
    def of(cls, pairs: Array, weights: Array | None = None) -> Moments:
        """From (2d, n) source rows above target rows, and (n,) weights."""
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
        x, y = slice(centre.shape[-1] // 2), slice(centre.shape[-1] // 2, None)
        blocks = products[..., x, x], products[..., y, x], products[..., y, y]
        return cls(weight, centre[..., x], centre[..., y], *blocks)

    def plan(self) -> Moments:
        blocks = (block[..., :2, :2] for block in (self.xx, self.yx, self.yy))
        centres = self.source_centre[..., :2], self.target_centre[..., :2]
        return Moments(self.weight, *centres, *blocks)

    def swapped(self) -> Moments:
        centres = self.target_centre, self.source_centre
        return Moments(self.weight, *centres, self.yy, transposed(self.yx), self.xx)

    def normal_matrix(self) -> Array:
        """The normal matrix of [image of the centroid, matrix rows]."""
        size = len(self.xx)
        normal = np.eye(size + size * size) * self.weight
        normal[size:, size:] = np.kron(np.eye(size), self.xx)
        return normal

    def form(self) -> QuadraticForm:
        size = len(self.xx)
        right = np.concatenate([np.zeros(size), self.yx.ravel()])
        squares = float(np.trace(self.yy))
        return QuadraticForm.of(self.normal_matrix(), right, np.zeros((size, size)), squares)


@dataclass(frozen=True, eq=False)
class QuadraticForm:
    """The sum of squares as a function of the matrix alone: |root · rows − goal|² + rest.

    `root` is (..., m, d²) and `goal` (..., m). The translation is eliminated.
    """

    root: Array
    goal: Array
    rest: float = 0.0

    @classmethod
    def of(cls, normal: Array, right: Array, matrix: Array, squares: float = 0.0) -> QuadraticForm:
        """From normal equations in [translation, matrix rows], set up at `matrix`."""
        size = matrix.shape[-1]
        reduced, gain = eliminate_translation(normal, size)
        reduced_right = right[..., size:] - matvec(transposed(gain), right[..., :size])
        unit, scales = scale_to_unit_diagonal(reduced)
        values, vectors = np.linalg.eigh(unit)
        seen = values > _RANK_TOLERANCE * values[..., -1:]
        roots = np.sqrt(np.where(seen, values, 1.0))
        root = (roots * seen)[..., None] * transposed(vectors) * scales[..., None, :]
        pull = matvec(transposed(vectors), reduced_right / scales) * seen / roots
        rest = 0.0
        if squares:
            shift = right[:size] @ symmetric_inverse(normal[:size, :size]) @ right[:size]
            rest = max(squares - float(pull @ pull + shift), 0.0)
        return cls(root, matvec(root, flatten_matrices(matrix)) + pull, rest)

    def misfit(self, matrices: Array) -> Array:
        return matvec(self.root, flatten_matrices(matrices)) - self.goal

    def cost(self, matrices: Array) -> Array:
        return (self.misfit(matrices) ** 2).sum(axis=-1) + self.rest

    def best_combination(self, bases: Array) -> Array:
        """The cheapest weighted sum of each of (..., k, d, d) sets of matrices."""
        design = self.root @ transposed(flatten_matrices(bases))
        right = matvec(transposed(design), self.goal)
        factors = matvec(symmetric_inverse(transposed(design) @ design), right)
        return (factors[..., None, None] * bases).sum(axis=-3)

    def plan(self, height_scale: float) -> QuadraticForm:
        """For the plan part of a 3D matrix whose z goes to z, times `height_scale`."""
        return QuadraticForm(
            self.root[..., [0, 1, 3, 4]], self.goal - height_scale * self.root[..., 8], self.rest
        )


def eliminate_translation(normal: Array, size: int) -> tuple[Array, Array]:
    """The normal matrix of the matrix rows alone, and how the translation yields to them."""
    gain = symmetric_inverse(normal[..., :size, :size]) @ normal[..., :size, size:]
    return symmetrised(normal[..., size:, size:] - normal[..., size:, :size] @ gain), gain


def best_shift(normal: Array, right: Array, change: Array) -> Array:
    """The change of translation that goes with a (..., d, d) change of the matrix."""
    size = change.shape[-1]
    rest = right[..., :size] - matvec(normal[..., :size, size:], flatten_matrices(change))
    return matvec(symmetric_inverse(normal[..., :size, :size]), rest)
