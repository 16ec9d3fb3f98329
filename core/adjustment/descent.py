"""Minimises a quadratic form over a model's matrices, from many start values at once.

This is the inner step of the adjustment. It works on a summary of the points, so its cost does not
depend on their number. The method is Newton's, damped as in the Levenberg–Marquardt method.
"""

from __future__ import annotations

import numpy as np

from ..base.arrays import (
    EPSILON,
    Array,
    flatten_matrices,
    matvec,
    scale_to_unit_diagonal,
    symmetrised,
    transposed,
)
from ..models.base_model import Model, Scaling
from ..models.moments import QuadraticForm

# The iteration stops after this many steps, even if some starts have not converged.
MAX_STEPS = 150
# The damping after a first step that fails to reduce the sum of squares.
_MIN_DAMPING = 1e-8
# A start is given up at this damping, since its steps have become too short to matter.
_MAX_DAMPING = 1e8
# The damping is multiplied by this after a bad step, and divided by it after a good one.
_DAMPING_FACTOR = 8
# A start has converged when a step would gain less than this share of the sum of squares.
_CONVERGED_GAIN = 1e-22
# The relative rounding error of the form's goal, which limits how well costs can be compared.
_GOAL_ROUNDING = 4 * EPSILON
# This is added to every curvature, so that a flat direction causes no division by zero.
_MIN_CURVATURE = 1e-15
# Two minima tie if their costs differ by less than this share of the goal's squared length.
_TIE_OF_GOAL = 1e-20
# They also tie within this share of the lower cost.
_TIE_OF_COST = 1e-12
# An upright solution is preferred even if its cost is up to this multiple of the lowest.
_UPRIGHT_COST_RATIO = 10
# The step of the forward differences that give the second derivatives.
_DIFFERENCE_STEP = 1e-7


def minimise(model: Model, form: QuadraticForm, starts: Array, steps: int = MAX_STEPS) -> Array:
    """Descend from each start value to the nearest local minimum.

    Parameters
    ----------
    model : Model
        The model whose matrices are searched.
    form : QuadraticForm
        The sum of squares: one for all starts, or a stack with one for each.
    starts : (b, d, d) array
        Matrices of the model.
    steps : int
        The largest number of steps.

    Returns
    -------
    (b, d, d) array
        The matrix at which each descent ended.
    """
    matrices = np.array(starts)
    if not len(model.derivatives(np.eye(model.size))):
        return matrices
    roots = np.broadcast_to(form.root, (len(matrices), *form.root.shape[-2:]))
    goals = np.broadcast_to(form.goal, roots.shape[:-1])
    damping = np.zeros(len(matrices))
    active = np.arange(len(matrices))
    for _ in range(steps):
        current, part = matrices[active], QuadraticForm(roots[active], goals[active])
        change, gain = _newton_step(model, part, current, damping[active])
        trial = model.step(current, change)
        cost = part.cost(current)
        rounding = _GOAL_ROUNDING**2 * (part.goal**2).sum(axis=-1)
        cost_error = rounding + 2 * np.sqrt(rounding * cost)
        better = part.cost(trial) <= cost + cost_error
        matrices[active[better]] = trial[better]
        lowered, raised = (
            damping[active] / _DAMPING_FACTOR,
            np.maximum(damping[active] * _DAMPING_FACTOR, _MIN_DAMPING),
        )
        damping[active] = np.where(better, lowered, raised)
        converged = gain <= np.where(better, rounding + _CONVERGED_GAIN * cost, cost_error)
        active = active[~converged & (damping[active] < _MAX_DAMPING)]
        if not len(active):
            break
    return matrices


def _newton_step(
    model: Model, form: QuadraticForm, matrices: Array, damping: Array
) -> tuple[Array, Array]:
    """Return the (b, k) damped steps, and the (b,) gains that undamped steps would promise."""
    derivatives = flatten_matrices(model.derivatives(matrices))
    design = form.root @ transposed(derivatives)
    gradient = matvec(transposed(form.root), form.misfit(matrices))
    unit, scales = scale_to_unit_diagonal(transposed(design) @ design)

    # Without the curvature, large residuals slow the iteration to a crawl.
    count, step = derivatives.shape[-2], _DIFFERENCE_STEP
    copies = np.repeat(matrices[:, None], count, axis=1)
    stepped = model.step(copies, np.broadcast_to(step * np.eye(count), (len(copies), count, count)))
    second_derivatives = (
        flatten_matrices(model.derivatives(stepped)) - derivatives[:, None]
    ) / step
    curvature = (
        symmetrised(matvec(second_derivatives, gradient[:, None]))
        / scales[:, None]
        / scales[..., None]
    )

    values, vectors = np.linalg.eigh(unit + curvature)
    values = np.abs(values) + _MIN_CURVATURE
    slope = matvec(transposed(vectors), matvec(derivatives, gradient) / scales)
    change = -matvec(vectors, slope / (values + damping[:, None])) / scales
    return change, (slope**2 / values).sum(axis=-1)


def best_minimum(
    model: Model, form: QuadraticForm, minima: Array, prefer_upright: bool = False
) -> Array:
    """Choose the solution among local minima.

    Parameters
    ----------
    model : Model
        The model, whose `mirror` says which handedness is wanted.
    form : QuadraticForm
        The sum of squares.
    minima : (b, d, d) array
        The local minima. Of several that tie, the first is taken.
    prefer_upright : bool
        Among minima that fit about equally well, take the one whose z axis is most upright.

    Returns
    -------
    (d, d) array
        The lowest minimum of the wanted handedness, or the lowest of all if there is no true
        minimum of that handedness.
    """
    costs = form.cost(minima)
    tie = _TIE_OF_GOAL * float(form.goal @ form.goal)
    lowest = minima[np.argmin(costs)]
    handedness_fits = (np.linalg.det(minima) < 0) == model.mirror
    if not handedness_fits.any():
        return lowest
    costs = np.where(handedness_fits, costs, np.inf)
    if (
        model.plan.scaling == Scaling.PER_AXIS
        and model.plan.has_handedness
        and costs.min() > form.cost(_collapsed(lowest)) + tie
    ):
        # The sum of squares falls further as one scale shrinks to 0, so the minimum with the wanted
        # handedness is only a local one. The caller reports that the points need the other.
        return lowest
    if prefer_upright:
        # With plan-only and height-only points, an upside-down solution can fit just as well.
        contenders = np.flatnonzero(costs <= _UPRIGHT_COST_RATIO * costs.min() + tie)
        upright = minima[contenders, -1, -1] / np.linalg.norm(minima[contenders, -1], axis=-1)
        return minima[contenders[np.argmax(upright)]]
    return minima[np.flatnonzero(costs <= costs.min() * (1 + _TIE_OF_COST) + tie)[0]]


def _collapsed(matrix: Array) -> Array:
    """Return the nearest singular matrix, in which the smallest singular value is 0."""
    left, stretches, right = np.linalg.svd(matrix)
    return (left[:, :-1] * stretches[:-1]) @ right[:-1]
