"""The state of an adjustment, from which the tests and the precision are derived.

There are n points of d coordinates, and the model has u unknowns. The d + d² unknowns of the affine
equations are the image of a central source point, followed by the matrix row by row.
`gauss_helmert` finds the solution, and `curved` extends this to models that are more than a matrix.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..base.arrays import (
    Array,
    chunks,
    flatten_matrices,
    positive_part,
    symmetric_inverse,
    transposed,
)
from ..models.base_model import Model
from ..models.moments import Moments, QuadraticForm, best_shift
from ..observations.blocks import BlockMatrix, Dense, times_each
from ..observations.pairs import Observations
from ..transformations.projective import Projective
from ..transformations.transformation import Transformation, affine_design

# An iteration that needs more rounds than this has failed to converge.
MAX_ROUNDS = 200


@dataclass(frozen=True, eq=False)
class Adjustment:
    """A model's matrix on some observations. All that follows from it is computed on demand.

    Attributes
    ----------
    model : Model
        The model.
    points : Observations
        The points.
    matrix : (d, d) array
        The current matrix, or the solution.
    centre, image : (d,) array
        A central source point, and where it is transformed to. Both are relative to the
        observations' origin.
    moments : Moments or None
        The weighted moments, if each point has one weight. The normal matrix then follows from them
        without another pass over the points.
    anchor : (d, n) array or None
        The adjusted source coordinates of the previous round.
    """

    model: Model
    points: Observations
    matrix: Array
    centre: Array
    image: Array
    moments: Moments | None = None
    anchor: Array | None = None

    @property
    def offset(self) -> Array:
        """The (d,) translation between the coordinates relative to the observations' origin."""
        return self.image - self.matrix @ self.centre

    @property
    def redundancy(self) -> int:
        """The degrees of freedom: the number of conditions less the number of unknowns."""
        return self.points.condition_count - self.model.parameter_count

    @cached_property
    def basis(self) -> Array:
        """The (d + d², u) derivatives of the affine unknowns by the model's unknowns."""
        return self.model.basis(self.matrix)

    @cached_property
    def misclosures(self) -> Array:
        """The (d, n) differences between the target and the transformed source."""
        return self.points.misclosures(self.matrix, self.offset)

    @property
    def linear_misclosures(self) -> Array:
        """The (d, n) misclosures of the linearised conditions. A matrix needs no linearisation."""
        return self.misclosures

    def is_defined(self, source: Array) -> Array:
        """Tell which points have an image. Under a matrix they all do.

        Parameters
        ----------
        source : (d, m) array
            Source points, relative to the observations' origin.

        Returns
        -------
        (m,) bool array
            False where the model is not defined, as beyond a horizon.
        """
        return np.ones(source.shape[1], dtype=bool)

    def images(self, source: Array) -> Array:
        """Transform points.

        Parameters
        ----------
        source : (d, m) array
            Source points, relative to the observations' origin.

        Returns
        -------
        (d, m) array
            Their images, relative to the observations' origin.
        """
        return self.matrix @ source + self.offset[:, None]

    def jacobians_at(self, source: Array) -> Array:
        """Differentiate the target by the source.

        Parameters
        ----------
        source : (d, m) array
            Source points, relative to the observations' origin.

        Returns
        -------
        (d, d) or (m, d, d) array
            One matrix for all points, or in a curved model one for each.
        """
        return self.matrix

    @cached_property
    def jacobians(self) -> Array:
        """The (d, d) or (n, d, d) derivatives by the source, where the conditions are linear."""
        return self.jacobians_at(self.points.source if self.anchor is None else self.anchor)

    def difference_from(self, other: Adjustment) -> Array:
        """Subtract another solution's unknowns from this one's.

        Parameters
        ----------
        other : Adjustment
            A solution of the same model, whose centre the difference refers to.

        Returns
        -------
        array
            The difference, in the order of `cofactors`.
        """
        change = self.matrix - other.matrix
        return np.append(self.offset - other.offset + change @ other.centre, change)

    def _held_design(self, held: Array) -> Array:
        """Differentiate the (k, d, n) held conditions by the affine unknowns."""
        levers = held @ (self.points.source - self.centre[:, None]).T
        return np.hstack([held.sum(axis=2), flatten_matrices(levers)])

    @cached_property
    def held_equations(self) -> tuple[Array, Array, float]:
        """What the conditions of `held_heights` add to the normal matrix, right side and vᵀPv."""
        held, entries = self.points.held, len(self.basis)
        if held is None:
            return np.zeros((entries, entries)), np.zeros(entries), 0.0
        design = self._held_design(held)
        misses = np.einsum("kin,in->k", held, self.misclosures)
        return design.T @ design, design.T @ misses, float(misses @ misses)

    @cached_property
    def _weighting(self) -> tuple[BlockMatrix, Array]:
        """The misclosures' weight matrix, and the (u, u) `cofactor_excess` that goes with it."""
        covariance = self.points.misclosure_covariance(self.jacobians)
        excess = np.zeros((self.model.parameter_count,) * 2)
        if isinstance(covariance, Dense):
            # A free network's covariance is singular. By Rao's unified theory of least squares,
            # adding A·U·Aᵀ makes it regular and changes no estimate. The cofactors grow by U.
            used = self.points.used_mask
            design = self.design(self.points.source if self.anchor is None else self.anchor)
            design = (design * used[:, None, None]).reshape(-1, len(excess))
            traces = covariance.traces()[used]
            level = np.median(traces[traces > 0]) if traces.any() else 0.0
            held_normal = level * self.basis.T @ self.held_equations[0] @ self.basis
            excess = level * symmetric_inverse(design.T @ design + held_normal)
            covariance = covariance.plus(Dense(design @ excess @ design.T, self.model.size))
        return covariance.weights(self.points.used_directions), excess

    @property
    def weights(self) -> BlockMatrix:
        """The weight matrix of the misclosures, which is 0 for whatever is not used in the fit."""
        return self._weighting[0]

    @cached_property
    def correlates(self) -> Array:
        """The (d, n) weighted misclosures, which are the conditions' Lagrange multipliers."""
        return self.weights.times(self.linear_misclosures)

    @cached_property
    def adjusted_source(self) -> Array:
        """The (d, n) source coordinates with their corrections."""
        covariance = self.points.source_covariance
        if covariance is None:
            return self.points.source
        return self.points.source + covariance.times(
            times_each(transposed(self.jacobians), self.correlates)
        )

    @cached_property
    def square_sum(self) -> float:
        """The weighted sum of the squared corrections, vᵀPv."""
        if self.moments is None:
            squares = float(np.vdot(self.linear_misclosures, self.correlates))
            return max(squares, 0.0) + self.held_equations[2]
        return float(self.axis_squares.sum())

    @cached_property
    def axis_squares(self) -> Array:
        """The (d,) shares of the axes in vᵀPv, if each point has one weight."""
        points, weights = self.points, self.points.rough_weights()
        operator, offset = np.hstack([-self.matrix, np.eye(points.size)]), self.offset[:, None]
        totals = np.zeros(points.size)
        for part in chunks(points.count):
            residuals = operator @ points.pairs[:, part] - offset
            totals += [row @ (row if weights is None else row * weights[part]) for row in residuals]
        return totals

    @cached_property
    def equations(self) -> tuple[Array, Array]:
        """The normal matrix and the right side for a change of the affine unknowns."""
        centred = self.adjusted_source - self.centre[:, None]
        right = np.append(self.correlates.sum(axis=1), self.correlates @ centred.T)
        return self.weights.normal_matrix(centred) + self.held_equations[
            0
        ], right + self.held_equations[1]

    @cached_property
    def normal_inverse(self) -> Array:
        """The (u, u) inverse of the model's normal matrix under `weights`."""
        normal = self.equations[0] if self.moments is None else self.moments.normal_matrix()
        return symmetric_inverse(self.basis.T @ normal @ self.basis)

    @property
    def cofactor_excess(self) -> Array:
        """The (u, u) amount by which `normal_inverse` exceeds the cofactors of the unknowns.

        It is 0 unless the points are correlated with each other.
        """
        return self._weighting[1] if self.moments is None else np.zeros_like(self.normal_inverse)

    def design(self, source: Array) -> Array:
        """Differentiate transformed points by the model's unknowns.

        Parameters
        ----------
        source : (d, m) array
            Source points, relative to the observations' origin.

        Returns
        -------
        (m, d, u) array
            The design matrix of each point.
        """
        return affine_design(source.T - self.centre) @ self.basis

    @property
    def cofactors(self) -> Array:
        """The (d + d², d + d²) cofactor matrix of the affine unknowns."""
        return self.basis @ positive_part(self.normal_inverse - self.cofactor_excess) @ self.basis.T

    def transformation(
        self, covariance: Array | None, centre: Array
    ) -> Transformation | Projective:
        """Express the solution in the caller's coordinates.

        Parameters
        ----------
        covariance : (d + d², d + d²) array or None
            The covariance of the image of `centre` and of the matrix.
        centre : (d,) array
            The source point that the covariance refers to, relative to the observations' origin.

        Returns
        -------
        Transformation or Projective
            The transformation between the original coordinates.
        """
        size = self.model.size
        origin_image = self.points.origin[size:] + self.offset
        translation = origin_image - self.matrix @ self.points.origin[:size]
        if self.points.only_heights:
            # Rounding must not move x and y.
            translation[:2] = 0
        return Transformation(
            self.matrix + 0.0, translation, covariance, self.points.origin[:size] + centre
        )

    def form(self, step_length: float = 1.0) -> QuadraticForm:
        """Express the linearised vᵀPv as a function of the matrix.

        Parameters
        ----------
        step_length : float
            Below 1, the form's minimum lies only this share of the way to the full step's.

        Returns
        -------
        QuadraticForm
            The form to minimise in this round.
        """
        normal, right = self.equations
        return QuadraticForm.of(normal, step_length * right, self.matrix, self.square_sum)

    def moved_to(self, matrix: Array, step_length: float = 1.0) -> Adjustment:
        """Advance to a new matrix, with the translation that goes best with it.

        Parameters
        ----------
        matrix : (d, d) array
            The new matrix.
        step_length : float
            The value that was given to `form`.

        Returns
        -------
        Adjustment
            The state for the next round.
        """
        normal, right = self.equations
        image = self.image + best_shift(normal, step_length * right, matrix - self.matrix)
        return replace(self, matrix=matrix, image=image, moments=None, anchor=self.adjusted_source)
