"""Conditions in place of heights, for a fit in space to points that have none.

Over a small area the plan cannot tell a tilt from a shift, nor a lift from a scale. Each such
direction among the parameters is held where the made-up heights put it, and costs no redundancy.
Over a large area the plan does see it, and then has its say.
"""

from __future__ import annotations

import math

import numpy as np

from ..base.arrays import EPSILON, Array, scale_to_unit_diagonal
from ..base.quantiles import f_critical
from ..observations.pairs import Observations
from ..transformations.transformation import affine_design

# The plan's share in what the points see of a direction. Between these, the data decide.
_UNSEEN, _SEEN = 1e-9, 0.1
_SIGNIFICANCE = 1e-3
# Metres. No datum's centre is further from another's, though a network's distortion may say so.
_PLAUSIBLE_SHIFT = 2000.0
# Metres. Made-up heights are about so wrong, so a plan that knows better has its say in any case.
_USUAL_SHIFT = 100.0
# How much more than a point a condition weighs.
_STIFFNESS = 1e4


def held_conditions(
    points: Observations,
    basis: Array,
    centre: Array,
    equations: tuple[Array, Array],
    square_sum: float,
    noise: float,
) -> Array:
    """(k, 3, n), from the plan's normal equations at a rough solution.

    `basis` is the model's there, and `centre` (3,) the source point that it turns about.
    `noise` is the length below which a residual says nothing.
    """
    plan, right = basis.T @ equations[0] @ basis, basis.T @ equations[1]
    weight = np.trace(equations[0][:3, :3]) / (2 * points.used_count)
    up = points.up * points.used_mask * math.sqrt(weight)
    rises = np.einsum("in,niu->nu", up, affine_design(points.source.T - centre) @ basis)
    unit, scales = scale_to_unit_diagonal(plan + rises.T @ rises)
    values, vectors = np.linalg.eigh(unit)
    whitening = vectors / np.sqrt(np.maximum(values, EPSILON)) / scales[:, None]
    shares, axes = np.linalg.eigh(whitening.T @ plan @ whitening)
    directions, seen = whitening @ axes, shares > _UNSEEN

    steps = np.where(seen, directions.T @ right / np.maximum(shares, _UNSEEN), 0)
    gains, dof = steps**2 * shares, float(points.condition_count - seen.sum())
    if points.variance_known:
        variance, dof = 1.0, math.inf
    else:
        variance = max((square_sum - gains.sum()) / dof, noise**2 * weight) if dof > 0 else math.inf
    origin = affine_design(-(points.origin[:3] + centre)[None])[0]
    reach = np.linalg.norm(origin @ basis @ directions, axis=0)
    significant = gains > variance * f_critical(_SIGNIFICANCE, 1, max(dof, 1))
    precise = seen & (reach**2 * variance < _USUAL_SHIFT**2 * shares)
    free = (shares > _SEEN) | ((significant | precise) & (reach * np.abs(steps) < _PLAUSIBLE_SHIFT))
    return (rises @ directions[:, ~free]).T[:, None] * up * math.sqrt(_STIFFNESS)
