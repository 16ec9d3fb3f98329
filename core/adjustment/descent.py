"""Minimises a sum of squares over a model's matrices, from many starts at once."""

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

MAX_STEPS = 150
_MIN_DAMPING, _MAX_DAMPING = 1e-8, 1e8
_SETTLED_GAIN, _GOAL_ROUNDING = 1e-22, 4 * EPSILON
_MIN_CURVATURE = 1e-15
_TIE_OF_GOAL, _TIE_OF_COST, _RIVAL_COST_RATIO = 1e-20, 1e-12, 10
_NUDGE = 1e-7


def minimise(model: Model, form: QuadraticForm, starts: Array, steps: int = MAX_STEPS) -> Array:
    """Damped Newton steps from (b, d, d) starts; `form` is one for all or one for each."""
    matrices = np.array(starts)
    if model.parameter_count == model.size:
        return matrices
    roots = np.broadcast_to(form.root, (len(matrices), *form.root.shape[-2:]))
    goals = np.broadcast_to(form.goal, roots.shape[:-1])
    damping = np.zeros(len(matrices))
    active = np.arange(len(matrices))
    for _ in range(steps):
        here, part = matrices[active], QuadraticForm(roots[active], goals[active])
        change, gain = _newton_step(model, part, here, damping[active])
        there = model.step(here, change)
        cost = part.cost(here)
        rounding = _GOAL_ROUNDING**2 * (part.goal**2).sum(axis=-1)
        slack = rounding + 2 * np.sqrt(rounding * cost)
        better = part.cost(there) <= cost + slack
        matrices[active[better]] = there[better]
        eased, braked = damping[active] / 8, np.maximum(damping[active] * 8, _MIN_DAMPING)
        damping[active] = np.where(better, eased, braked)
        settled = gain <= np.where(better, rounding + _SETTLED_GAIN * cost, slack)
        active = active[~settled & (damping[active] < _MAX_DAMPING)]
        if not len(active):
            break
    return matrices


def _newton_step(
    model: Model, form: QuadraticForm, matrices: Array, damping: Array
) -> tuple[Array, Array]:
    """The steps, and what each would gain undamped."""
    derivatives = flatten_matrices(model.derivatives(matrices))
    design = form.root @ transposed(derivatives)
    pull = matvec(transposed(form.root), form.misfit(matrices))
    unit, scales = scale_to_unit_diagonal(transposed(design) @ design)

    # Without the curvature, large residuals slow the iteration to a crawl.
    count, nudge = derivatives.shape[-2], _NUDGE
    copies = np.repeat(matrices[:, None], count, axis=1)
    nudged = model.step(copies, np.broadcast_to(nudge * np.eye(count), (len(copies), count, count)))
    bend = (flatten_matrices(model.derivatives(nudged)) - derivatives[:, None]) / nudge
    curvature = symmetrised(matvec(bend, pull[:, None])) / scales[:, None] / scales[..., None]

    values, vectors = np.linalg.eigh(unit + curvature)
    values = np.abs(values) + _MIN_CURVATURE
    slope = matvec(transposed(vectors), matvec(derivatives, pull) / scales)
    change = -matvec(vectors, slope / (values + damping[:, None])) / scales
    return change, (slope**2 / values).sum(axis=-1)


def best_minimum(
    model: Model, form: QuadraticForm, minima: Array, prefer_upright: bool = False
) -> Array:
    """The lowest of (b, d, d) local minima that has the model's handedness, if a sound one has."""
    costs = form.cost(minima)
    tie = _TIE_OF_GOAL * float(form.goal @ form.goal)
    lowest = minima[np.argmin(costs)]
    right_hand = (np.linalg.det(minima) < 0) == model.mirror
    if not right_hand.any():
        return lowest
    costs = np.where(right_hand, costs, np.inf)
    if (
        model.plan.scaling == Scaling.PER_AXIS
        and model.plan.has_handedness
        and costs.min() > form.cost(_collapsed(lowest)) + tie
    ):
        # The sum of squares keeps falling as a scale shrinks to 0: this minimum is a stray one.
        return lowest
    if prefer_upright:
        # With plan-only and height-only points, a site on its head can fit just as well.
        rivals = np.flatnonzero(costs <= _RIVAL_COST_RATIO * costs.min() + tie)
        upright = minima[rivals, -1, -1] / np.linalg.norm(minima[rivals, -1], axis=-1)
        return minima[rivals[np.argmax(upright)]]
    return minima[np.flatnonzero(costs <= costs.min() * (1 + _TIE_OF_COST) + tie)[0]]


def _collapsed(matrix: Array) -> Array:
    left, stretches, right = np.linalg.svd(matrix)
    return (left[:, :-1] * stretches[:-1]) @ right[:-1]
