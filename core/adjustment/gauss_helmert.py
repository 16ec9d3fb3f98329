"""The Gauss–Helmert adjustment, which fits every model under every kind of covariance.

The conditions are target = translation + M · source, with errors in both systems (Koch 2002). Each
round weights the misclosures by the inverse of Qt + M·Qs·Mᵀ, sets up the normal equations of the
affine model at the adjusted source coordinates, and minimises them over the chosen model's
matrices. An exact source is the special case Qs = 0.

There are n points of d coordinates, and the model has u unknowns. The d + d² unknowns of the affine
equations are the image of a central source point, followed by the matrix row by row.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..base.arrays import Array, chunks, flatten_matrices, positive_part, symmetric_inverse
from ..base.errors import Checkpoint, ConvergenceError, GeometryError
from ..messages.reasons import Reason
from ..models.base_model import Model
from ..models.moments import Moments, QuadraticForm, best_shift
from ..observations.blocks import BlockMatrix, Dense
from ..observations.pairs import Observations
from ..transformations.transformation import Transformation, affine_design, is_singular
from .descent import best_minimum, minimise
from .determinacy import require_geometry, require_strength
from .held_heights import held_conditions

# An iteration that needs more rounds than this has failed to converge.
MAX_ROUNDS = 200
# With errors in the source, a gross blunder can make the scale grow without end. The iteration is
# given up once the matrix has grown by this factor.
_MAX_GROWTH = 1e8
# Inferred source heights have converged when the matrix changes by less than this, relatively.
_CONVERGED_CHANGE = 1e-12
# A fit has collapsed if the transformed points' sum of squares is below this share of the
# target points' own.
_COLLAPSED_SPREAD = 1e-20
# The floor is the weighted square of a step that is negligible. It is this share of vᵀPv...
_FLOOR_OF_SUM = 1e-18
# ...plus this share of the weighted square of the unknowns themselves, for their rounding.
_FLOOR_OF_MAGNITUDE = 1e-29
# A step of up to this many floors also ends the iteration, if it is no smaller than the one before.
STALLED_FLOORS = 1e6
# A step is shortened if it raises vᵀPv by more than this share...
_RISE_OF_SUM = 1e-9
# ...plus this many floors.
_RISE_IN_FLOORS = 1e3
# A step is not shortened further once it is below this share of the full step.
_MIN_STEP_LENGTH = 1e-6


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

    @cached_property
    def held_equations(self) -> tuple[Array, Array, float]:
        """What the conditions of `held_heights` add to the normal matrix, right side and vᵀPv."""
        held, entries = self.points.held, len(self.basis)
        if held is None:
            return np.zeros((entries, entries)), np.zeros(entries), 0.0
        levers = held @ (self.points.source - self.centre[:, None]).T
        design = np.hstack([held.sum(axis=2), flatten_matrices(levers)])
        misses = np.einsum("kin,in->k", held, self.misclosures)
        return design.T @ design, design.T @ misses, float(misses @ misses)

    @cached_property
    def _weighting(self) -> tuple[BlockMatrix, Array]:
        """The misclosures' weight matrix, and the (u, u) `cofactor_excess` that goes with it."""
        covariance = self.points.misclosure_covariance(self.matrix)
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
        return self.weights.times(self.misclosures)

    @cached_property
    def adjusted_source(self) -> Array:
        """The (d, n) source coordinates with their corrections."""
        covariance = self.points.source_covariance
        if covariance is None:
            return self.points.source
        return self.points.source + covariance.times(self.matrix.T @ self.correlates)

    @cached_property
    def square_sum(self) -> float:
        """The weighted sum of the squared corrections, vᵀPv."""
        if self.moments is None:
            return (
                max(float(np.vdot(self.misclosures, self.correlates)), 0.0) + self.held_equations[2]
            )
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

    def transformation(self, covariance: Array | None, centre: Array) -> Transformation:
        """Express the solution in the caller's coordinates.

        Parameters
        ----------
        covariance : (d + d², d + d²) array or None
            The covariance of the image of `centre` and of the matrix.
        centre : (d,) array
            The source point that the covariance refers to, relative to the observations' origin.

        Returns
        -------
        Transformation
            The transformation between the original coordinates.
        """
        size = self.model.size
        origin_image = self.points.origin[size:] + self.offset
        translation = origin_image - self.matrix @ self.points.origin[:size]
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


def adjust(
    model: Model,
    points: Observations,
    start: Array | None = None,
    checkpoint: Checkpoint = lambda: None,
    shortcut: bool = True,
) -> Adjustment:
    """Fit a model by least squares.

    Parameters
    ----------
    model : Model
        The model to fit.
    points : Observations
        The points with their weights or covariances.
    start : (d, d) array, optional
        A matrix near the solution. Without it, the global minimum is searched for.
    checkpoint : callable
        It is called in every round, and may raise an exception to cancel.
    shortcut : bool
        Whether to use the model's closed-form solution where that is exact.

    Returns
    -------
    Adjustment
        The solution.

    Raises
    ------
    GeometryError
        If the points do not determine the model, or need the other handedness.
    ConvergenceError
        If the iteration does not converge.
    """
    require_geometry(model, points)
    if points.assumed_heights:
        rough = adjust(model, points.with_heights_as_measured(), start, checkpoint)
        points, start = _with_held_heights(rough, points), rough.matrix
    result = _solve(model, points, start, checkpoint, shortcut)
    # Source heights that are inferred from the target depend on the solution, and it on them.
    for _ in range(MAX_ROUNDS):
        if points.floating is None:
            return _require_sound(result)
        before, points = result, points.with_source_heights(result.matrix, result.offset)
        result = _solve(model, points, result.matrix, checkpoint, shortcut)
        if (
            np.abs(result.matrix - before.matrix).max()
            <= _CONVERGED_CHANGE * np.abs(result.matrix).max()
        ):
            return _require_sound(result)
    raise ConvergenceError(Reason.NO_CONVERGENCE)


def _with_held_heights(rough: Adjustment, points: Observations) -> Observations:
    """Add the conditions that stand in for unknown heights, as found at a rough solution."""
    plan = replace(rough, points=replace(points, held=None), moments=None, anchor=None)
    noise = points.rounding(rough.matrix)
    held = held_conditions(
        plan.points, plan.basis, plan.centre, plan.equations, plan.square_sum, noise
    )
    return replace(points, held=held)


def start_moments(points: Observations) -> Moments:
    """Compute the moments from which a model takes its start values.

    Parameters
    ----------
    points : Observations
        The points. Covariances are reduced to one weight for each point.

    Returns
    -------
    Moments
        The weighted moments of the points in use.
    """
    moments = points.moments
    spread = np.trace(moments.xx)
    weights = points.rough_weights(np.sqrt(np.trace(moments.yy) / spread) if spread else 1.0)
    if points.weights is None and not points.has_covariance:
        return moments
    return Moments.of(points.pairs, weights)


def _solve(
    model: Model, points: Observations, start: Array | None, checkpoint: Checkpoint, shortcut: bool
) -> Adjustment:
    """Solve in closed form if possible, and otherwise find the right minimum and iterate."""
    checkpoint()
    moments = start_moments(points)
    starts = model.starts(moments)
    current = Adjustment(
        model, points, starts[0], centre=moments.source_centre, image=moments.target_centre
    )
    if (
        shortcut
        and model.plan.closed_form
        and points.directions is None
        and not points.has_covariance
    ):
        return replace(current, moments=moments)
    if start is not None:
        return _iterate(replace(current, matrix=start), checkpoint)

    if is_singular(current.matrix):
        current = replace(current, matrix=np.eye(model.size))
    # The weights of the source's errors depend on the matrix. If the first matrix was only a rough
    # guess, the search is repeated with the weights that the first search leads to.
    for _ in range(1 if model.plan.closed_form or points.source_covariance is None else 2):
        form = current.form()
        minima = minimise(model, form, np.concatenate([starts, model.global_starts(moments, form)]))
        upright = model.plan.closed_form and model.plan.size == 3 and points.directions is not None
        current = current.moved_to(best_minimum(model, form, minima, upright))
        require_strength(model, points, current.matrix)
        _require_regular(current.matrix)
    return _iterate(current, checkpoint)


def _iterate(current: Adjustment, checkpoint: Checkpoint) -> Adjustment:
    """Relinearise and step until the steps vanish, shortening any step that raises vᵀPv."""
    previous, limit = np.inf, _MAX_GROWTH * np.abs(current.matrix).max()
    for _ in range(MAX_ROUNDS):
        checkpoint()
        following = _take_step(current, 1.0)
        gain, floor = step_size(current.equations[0], current, following, current.square_sum)
        # In a badly conditioned system the steps end in noise before they step_length the floor.
        if gain <= floor or previous <= gain <= STALLED_FLOORS * floor:
            return current
        previous, step_length = gain, 1.0
        while (
            following.square_sum > current.square_sum * (1 + _RISE_OF_SUM) + _RISE_IN_FLOORS * floor
            and step_length > _MIN_STEP_LENGTH
        ):
            step_length /= 4
            following = _take_step(current, step_length)
        current = following
        if np.abs(current.matrix).max() > limit:
            break
    raise ConvergenceError(Reason.NO_CONVERGENCE)


def step_size(
    normal: Array, current: Adjustment, following: Adjustment, square_sum: float
) -> tuple[float, float]:
    """Measure the step between two rounds, to decide whether the iteration has converged.

    Parameters
    ----------
    normal : (d + d², d + d²) array
        The affine normal matrix, which weights the step.
    current, following : Adjustment
        The states before and after the step.
    square_sum : float
        The current vᵀPv.

    Returns
    -------
    size, floor : float
        The weighted square of the step, and the value up to which it is negligible.
    """
    size = current.model.size
    step = np.append(following.image - current.image, following.matrix - current.matrix)
    magnitude = np.append(np.abs(current.image), np.full(size * size, np.abs(current.matrix).max()))
    floor = _FLOOR_OF_SUM * square_sum + _FLOOR_OF_MAGNITUDE * float(np.diag(normal) @ magnitude**2)
    return float(step @ normal @ step), floor


def _take_step(current: Adjustment, step_length: float) -> Adjustment:
    """Do one round of the adjustment, going the given share of the full step."""
    matrix = minimise(current.model, current.form(step_length), current.matrix[None])[0]
    _require_regular(matrix)
    return current.moved_to(matrix, step_length)


def _require_regular(matrix: Array) -> None:
    """Refuse a matrix that is singular or not finite."""
    if not np.isfinite(matrix).all() or is_singular(matrix):
        raise GeometryError(Reason.COLLAPSED)


def _require_sound(result: Adjustment) -> Adjustment:
    """Return the solution, unless it has collapsed, is undetermined or has the wrong handedness."""
    model, moments = result.model, result.points.moments
    _require_regular(result.matrix)
    image_spread = np.trace(result.matrix @ moments.xx @ result.matrix.T)
    if model.plan.required_span and image_spread < _COLLAPSED_SPREAD * np.trace(moments.yy):
        raise GeometryError(Reason.COLLAPSED)
    require_strength(model, result.points, result.matrix)
    mirrored = np.linalg.det(result.matrix) < 0
    if model.mirror and not mirrored:
        raise GeometryError(Reason.NOT_MIRRORED)
    # An affine matrix has no handedness of its own: it is accepted, and the diagnosis notes it.
    if mirrored and not model.mirror and model.plan.has_handedness:
        raise GeometryError(Reason.ONLY_MIRRORED, matrix=result.matrix)
    return result
