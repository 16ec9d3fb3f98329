"""The Gauss–Helmert adjustment, which fits every model under every kind of covariance.

The conditions are target = translation + M · source, with errors in both systems (Koch 2002). Each
round weights the misclosures by the inverse of Qt + M·Qs·Mᵀ, sets up the normal equations of the
affine model at the adjusted source coordinates, and minimises them over the chosen model's
matrices. An exact source is the special case Qs = 0.

There are n points of d coordinates, and the model has u unknowns. The d + d² unknowns of the affine
equations are the image of a central source point, followed by the matrix row by row.
"""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..base.arrays import Array
from ..base.errors import Checkpoint, ConvergenceError, GeometryError
from ..messages.reasons import Reason
from ..models.base_model import Model
from ..models.catalogue import ProjectiveModel
from ..models.curved_model import CurvedModel
from ..models.moments import Moments
from ..models.with_polynomial import WithPolynomial
from ..observations.pairs import Observations
from ..transformations.transformation import is_singular
from .curved import CurvedAdjustment, refine
from .descent import best_minimum, minimise
from .determinacy import require_geometry, require_strength
from .held_heights import held_conditions
from .homography import adjust_projective
from .state import MAX_ROUNDS, Adjustment
from .with_polynomial import PolynomialAdjustment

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
    if isinstance(model, WithPolynomial):
        base = adjust(model.base, points, start, checkpoint, shortcut)
        return PolynomialAdjustment.after(base, model)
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
    if isinstance(model, ProjectiveModel):
        return adjust_projective(model, points, moments, checkpoint)
    starts = model.starts(moments)
    if isinstance(model, CurvedModel):
        matrix, zeros = starts[0] if start is None else start, np.zeros(model.coefficient_count)
        centres = moments.source_centre, moments.target_centre
        flat = CurvedAdjustment(model, points, matrix, *centres, coefficients=zeros)
        return refine(flat, checkpoint)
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
    if not model.plan.admits(result.matrix[: model.plan.size, : model.plan.size]):
        raise GeometryError(Reason.NEEDS_ROTATION)
    return result
