"""The one adjustment engine: Gauss–Helmert, for every model and every kind of covariance.

Each round weighs the misclosures by Qt + M·Qs·Mᵀ, sets up the affine normal equations at the
adjusted source coordinates, and minimises them over the model's matrices.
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

MAX_ROUNDS = 200
# With errors in the source, a gross blunder can make the scale grow without end.
_RUNAWAY = 1e8
_SETTLED, _COLLAPSED_SPREAD = 1e-12, 1e-20
# The floor is the size of step that counts as none.
_FLOOR_OF_SUM, _FLOOR_OF_MAGNITUDE, STALLED_FLOORS = 1e-18, 1e-29, 1e6
_RISE_OF_SUM, _RISE_IN_FLOORS, _MIN_REACH = 1e-9, 1e3, 1e-6


@dataclass(frozen=True, eq=False)
class Adjustment:
    """A model's matrix on some observations, and all that follows from it, computed on demand.

    The source point `centre` goes to `image`; both are (d,) and less the observations' origin.
    """

    model: Model
    points: Observations
    matrix: Array
    centre: Array
    image: Array
    # Given where each point has one weight: the normal matrix then follows from them.
    moments: Moments | None = None
    # The last round's adjusted source coordinates.
    anchor: Array | None = None

    @property
    def offset(self) -> Array:
        return self.image - self.matrix @ self.centre

    @property
    def redundancy(self) -> int:
        return self.points.condition_count - self.model.parameter_count

    @cached_property
    def basis(self) -> Array:
        return self.model.basis(self.matrix)

    @cached_property
    def misclosures(self) -> Array:
        """(d, n)."""
        return self.points.misclosures(self.matrix, self.offset)

    @cached_property
    def held_equations(self) -> tuple[Array, Array, float]:
        """What the held conditions add to the normal matrix, the right side and vᵀPv."""
        held, entries = self.points.held, len(self.basis)
        if held is None:
            return np.zeros((entries, entries)), np.zeros(entries), 0.0
        levers = held @ (self.points.source - self.centre[:, None]).T
        design = np.hstack([held.sum(axis=2), flatten_matrices(levers)])
        misses = np.einsum("kin,in->k", held, self.misclosures)
        return design.T @ design, design.T @ misses, float(misses @ misses)

    @cached_property
    def _weighting(self) -> tuple[BlockMatrix, Array]:
        covariance = self.points.misclosure_covariance(self.matrix)
        slack = np.zeros((self.model.parameter_count,) * 2)
        if isinstance(covariance, Dense):
            # Rao: adding A·U·Aᵀ makes a free network's matrix regular and changes no estimate.
            used = self.points.used_mask
            design = self.design(self.points.source if self.anchor is None else self.anchor)
            design = (design * used[:, None, None]).reshape(-1, len(slack))
            traces = covariance.traces()[used]
            level = np.median(traces[traces > 0]) if traces.any() else 0.0
            holding = level * self.basis.T @ self.held_equations[0] @ self.basis
            slack = level * symmetric_inverse(design.T @ design + holding)
            covariance = covariance.plus(Dense(design @ slack @ design.T, self.model.size))
        return covariance.weights(self.points.used_directions), slack

    @property
    def weights(self) -> BlockMatrix:
        return self._weighting[0]

    @cached_property
    def correlates(self) -> Array:
        """(d, n) weighted misclosures."""
        return self.weights.times(self.misclosures)

    @cached_property
    def adjusted_source(self) -> Array:
        """(d, n)."""
        covariance = self.points.source_covariance
        if covariance is None:
            return self.points.source
        return self.points.source + covariance.times(self.matrix.T @ self.correlates)

    @cached_property
    def square_sum(self) -> float:
        """vᵀPv."""
        if self.moments is None:
            return (
                max(float(np.vdot(self.misclosures, self.correlates)), 0.0) + self.held_equations[2]
            )
        return float(self.axis_squares.sum())

    @cached_property
    def axis_squares(self) -> Array:
        """(d,) vᵀPv by axis, where each point has one weight."""
        points, weights = self.points, self.points.rough_weights()
        operator, offset = np.hstack([-self.matrix, np.eye(points.size)]), self.offset[:, None]
        totals = np.zeros(points.size)
        for part in chunks(points.count):
            left = operator @ points.pairs[:, part] - offset
            totals += [row @ (row if weights is None else row * weights[part]) for row in left]
        return totals

    @cached_property
    def equations(self) -> tuple[Array, Array]:
        """The normal matrix and right side for a change of [image, matrix rows]."""
        centred = self.adjusted_source - self.centre[:, None]
        right = np.append(self.correlates.sum(axis=1), self.correlates @ centred.T)
        return self.weights.normal_matrix(centred) + self.held_equations[
            0
        ], right + self.held_equations[1]

    @cached_property
    def normal_inverse(self) -> Array:
        """(u, u), for the weights as they are used."""
        normal = self.equations[0] if self.moments is None else self.moments.normal_matrix()
        return symmetric_inverse(self.basis.T @ normal @ self.basis)

    @property
    def cofactor_excess(self) -> Array:
        """(u, u): by how much `normal_inverse` exceeds the parameters' cofactors."""
        return self._weighting[1] if self.moments is None else np.zeros_like(self.normal_inverse)

    def design(self, source: Array) -> Array:
        """(m, d, u) derivatives of the images of (d, m) source points by the parameters."""
        return affine_design(source.T - self.centre) @ self.basis

    @property
    def cofactors(self) -> Array:
        """Of [image, matrix rows]."""
        return self.basis @ positive_part(self.normal_inverse - self.cofactor_excess) @ self.basis.T

    def transformation(self, covariance: Array | None, centre: Array) -> Transformation:
        """In the user's coordinates; `centre` (d,), which is less their origin, too."""
        size = self.model.size
        origin_image = self.points.origin[size:] + self.offset
        translation = origin_image - self.matrix @ self.points.origin[:size]
        return Transformation(
            self.matrix + 0.0, translation, covariance, self.points.origin[:size] + centre
        )

    def form(self, reach: float = 1.0) -> QuadraticForm:
        normal, right = self.equations
        return QuadraticForm.of(normal, reach * right, self.matrix, self.square_sum)

    def moved_to(self, matrix: Array, reach: float = 1.0) -> Adjustment:
        normal, right = self.equations
        image = self.image + best_shift(normal, reach * right, matrix - self.matrix)
        return replace(self, matrix=matrix, image=image, moments=None, anchor=self.adjusted_source)


def adjust(
    model: Model,
    points: Observations,
    start: Array | None = None,
    checkpoint: Checkpoint = lambda: None,
    shortcut: bool = True,
) -> Adjustment:
    """The least-squares solution. With a `start` matrix there is no global search."""
    require_geometry(model, points)
    if points.assumed_heights:
        rough = adjust(model, points.with_heights_as_measured(), start, checkpoint)
        points, start = _with_held_heights(rough, points), rough.matrix
    result = _solve(model, points, start, checkpoint, shortcut)
    for _ in range(MAX_ROUNDS):
        if points.floating is None:
            return _checked(result)
        before, points = result, points.with_source_heights(result.matrix, result.offset)
        result = _solve(model, points, result.matrix, checkpoint, shortcut)
        if np.abs(result.matrix - before.matrix).max() <= _SETTLED * np.abs(result.matrix).max():
            return _checked(result)
    raise ConvergenceError(Reason.NO_CONVERGENCE)


def _with_held_heights(rough: Adjustment, points: Observations) -> Observations:
    plan = replace(rough, points=replace(points, held=None), moments=None, anchor=None)
    noise = points.rounding(rough.matrix)
    held = held_conditions(
        plan.points, plan.basis, plan.centre, plan.equations, plan.square_sum, noise
    )
    return replace(points, held=held)


def start_moments(points: Observations) -> Moments:
    shape = points.moments
    spread = np.trace(shape.xx)
    weights = points.rough_weights(np.sqrt(np.trace(shape.yy) / spread) if spread else 1.0)
    if points.weights is None and not points.has_covariance:
        return shape
    return Moments.of(points.pairs, weights)


def _solve(
    model: Model, points: Observations, start: Array | None, checkpoint: Checkpoint, shortcut: bool
) -> Adjustment:
    checkpoint()
    moments = start_moments(points)
    starts = model.starts(moments)
    here = Adjustment(model, points, starts[0], moments.source_centre, moments.target_centre)
    if (
        shortcut
        and model.plan.closed_form
        and points.directions is None
        and not points.has_covariance
    ):
        return replace(here, moments=moments)
    if start is not None:
        return _iterate(replace(here, matrix=start), checkpoint)

    if is_singular(here.matrix):
        here = replace(here, matrix=np.eye(model.size))
    # The source's errors weigh in through the matrix, so a poor first one earns a second search.
    for _ in range(1 if model.plan.closed_form or points.source_covariance is None else 2):
        form = here.form()
        minima = minimise(model, form, np.concatenate([starts, model.global_starts(moments, form)]))
        upright = model.plan.closed_form and model.plan.size == 3 and points.directions is not None
        here = here.moved_to(best_minimum(model, form, minima, upright))
        require_strength(model, points, here.matrix)
        _require_regular(here.matrix)
    return _iterate(here, checkpoint)


def _iterate(here: Adjustment, checkpoint: Checkpoint) -> Adjustment:
    previous, limit = np.inf, _RUNAWAY * np.abs(here.matrix).max()
    for _ in range(MAX_ROUNDS):
        checkpoint()
        there = _stepped(here, 1.0)
        gain, floor = step_size(here.equations[0], here, there, here.square_sum)
        # In a badly conditioned system the steps end in noise before they reach the floor.
        if gain <= floor or previous <= gain <= STALLED_FLOORS * floor:
            return here
        previous, reach = gain, 1.0
        while (
            there.square_sum > here.square_sum * (1 + _RISE_OF_SUM) + _RISE_IN_FLOORS * floor
            and reach > _MIN_REACH
        ):
            reach /= 4
            there = _stepped(here, reach)
        here = there
        if np.abs(here.matrix).max() > limit:
            break
    raise ConvergenceError(Reason.NO_CONVERGENCE)


def step_size(
    normal: Array, here: Adjustment, there: Adjustment, square_sum: float
) -> tuple[float, float]:
    """The weighted square of the step between two states, and the size that counts as none."""
    size = here.model.size
    step = np.append(there.image - here.image, there.matrix - here.matrix)
    magnitude = np.append(np.abs(here.image), np.full(size * size, np.abs(here.matrix).max()))
    floor = _FLOOR_OF_SUM * square_sum + _FLOOR_OF_MAGNITUDE * float(np.diag(normal) @ magnitude**2)
    return float(step @ normal @ step), floor


def _stepped(here: Adjustment, reach: float) -> Adjustment:
    matrix = minimise(here.model, here.form(reach), here.matrix[None])[0]
    _require_regular(matrix)
    return here.moved_to(matrix, reach)


def _require_regular(matrix: Array) -> None:
    if not np.isfinite(matrix).all() or is_singular(matrix):
        raise GeometryError(Reason.COLLAPSED)


def _checked(result: Adjustment) -> Adjustment:
    model, shape = result.model, result.points.moments
    _require_regular(result.matrix)
    image_spread = np.trace(result.matrix @ shape.xx @ result.matrix.T)
    if model.plan.required_span and image_spread < _COLLAPSED_SPREAD * np.trace(shape.yy):
        raise GeometryError(Reason.COLLAPSED)
    require_strength(model, result.points, result.matrix)
    mirrored = np.linalg.det(result.matrix) < 0
    if model.mirror and not mirrored:
        raise GeometryError(Reason.NOT_MIRRORED)
    # An affine matrix has no handedness of its own: it is given as it comes, with a notice.
    if mirrored and not model.mirror and model.plan.has_handedness:
        raise GeometryError(Reason.ONLY_MIRRORED, matrix=result.matrix)
    return result
