"""What the adjustment asks of a model that is more than a matrix and a shift.

Such a model is written about a central source point, as target = image + f(source − centre). The
function f depends on a matrix, as in every model, and on c further unknowns, the coefficients. If
they are all 0, f is the matrix alone. `adjustment.curved` fits these models.
"""

from __future__ import annotations

import numpy as np

from ..base.arrays import Array
from .base_model import Model


class CurvedModel(Model):
    """The base class of the models whose derivative by the source varies from point to point.

    Besides the methods of `Model`, which concern the matrix, a subclass implements
    `coefficient_count`, `displacements`, `jacobians` and `design`. The last three take the (d, d)
    matrix, the (c,) coefficients and the (d, m) offsets of source points from the centre.
    """

    @property
    def coefficient_count(self) -> int:
        """The number of unknowns besides the translation and those of the matrix, c."""
        raise NotImplementedError

    @property
    def parameter_count(self) -> int:
        """The number of unknowns, including the translation and the coefficients."""
        return super().parameter_count + self.coefficient_count

    def displacements(self, matrix: Array, coefficients: Array, offsets: Array) -> Array:
        """Return the (d, m) transformed points, relative to the image of the centre."""
        raise NotImplementedError

    def jacobians(self, matrix: Array, coefficients: Array, offsets: Array) -> Array:
        """Return the (m, d, d) derivatives of the transformed points by the source points."""
        raise NotImplementedError

    def design(self, matrix: Array, coefficients: Array, offsets: Array) -> Array:
        """Return the (m, d, d + d² + c) derivatives by image, matrix entries and coefficients."""
        raise NotImplementedError

    def is_defined(self, coefficients: Array, offsets: Array) -> Array:
        """Return the (m,) mask of the points that have an image. By default they all do."""
        return np.ones(offsets.shape[1], dtype=bool)

    def basis(self, matrix: Array) -> Array:
        """Extend the basis of the translation and the matrix by one column for each coefficient."""
        count = self.coefficient_count
        basis = np.pad(super().basis(matrix), (0, count))
        basis[-count:, -count:] = np.eye(count)
        return basis
