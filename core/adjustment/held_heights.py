"""Conditions that stand in for heights, in a 3D datum fit to points that have none.

Over a small area, horizontal positions (the plan) cannot distinguish a tilt from a shift, nor a
vertical shift from a scale. Each such combination of the parameters is held at the value that
heights of 0 give it, by a condition that adds no redundancy. Over a large area the plan does
determine the combination, which is then left free.
"""

from __future__ import annotations

import math

import numpy as np

from ..base.arrays import EPSILON, Array, scale_to_unit_diagonal
from ..base.quantiles import f_critical
from ..observations.pairs import Observations
from ..transformations.transformation import affine_design

# A combination of parameters is always held if the plan provides less than this share of what plan
# and heights together know about it.
_UNDETERMINED_SHARE = 1e-9
# It is always free if the plan provides more than this share. In between, the data decide.
_DETERMINED_SHARE = 0.1
# The significance level at which the plan's evidence sets a combination free.
_SIGNIFICANCE = 1e-3
# No datum's centre is further than this from another's, in metres. A larger shift that the plan
# suggests comes from the network's distortion, so the combination stays held.
_PLAUSIBLE_SHIFT = 2000.0
# Assumed heights are wrong by about this many metres. A combination that the plan determines
# better than that, at the Earth's centre, is set free without a test.
_USUAL_SHIFT = 100.0
# The weight of a condition, as a multiple of a point's.
_STIFFNESS = 1e4


def held_conditions(
    points: Observations,
    basis: Array,
    centre: Array,
    equations: tuple[Array, Array],
    square_sum: float,
    noise: float,
) -> Array:
    """Decide which combinations of the parameters to hold, and build their conditions.

    Parameters
    ----------
    points : Observations
        Geocentric points in metres, which control only the plan.
    basis : (12, u) array
        The model's basis at a rough solution.
    centre : (3,) array
        The source point that the equations refer to, relative to the observations' origin.
    equations : ((12, 12) array, (12,) array)
        The plan's affine normal matrix and right side at that solution.
    square_sum : float
        The plan's vᵀPv at that solution.
    noise : float
        The length, in metres, below which a residual is only rounding.

    Returns
    -------
    (k, 3, n) array
        For each held combination, the weighted coefficients of the misclosures whose sum is to be
        0.
    """
    plan, right = basis.T @ equations[0] @ basis, basis.T @ equations[1]
    weight = np.trace(equations[0][:3, :3]) / (2 * points.used_count)
    up = points.up * points.used_mask * math.sqrt(weight)
    rises = np.einsum("in,niu->nu", up, affine_design(points.source.T - centre) @ basis)
    # Solve the generalised eigenproblem of the plan's normal matrix against that of plan and
    # heights together. Each eigenvalue is the plan's share in one combination of the parameters.
    unit, scales = scale_to_unit_diagonal(plan + rises.T @ rises)
    values, vectors = np.linalg.eigh(unit)
    whitening = vectors / np.sqrt(np.maximum(values, EPSILON)) / scales[:, None]
    shares, axes = np.linalg.eigh(whitening.T @ plan @ whitening)
    directions, determined = whitening @ axes, shares > _UNDETERMINED_SHARE

    # Find how far the plan alone would move each combination, and by how much vᵀPv would fall.
    steps = np.where(determined, directions.T @ right / np.maximum(shares, _UNDETERMINED_SHARE), 0)
    gains, dof = steps**2 * shares, float(points.condition_count - determined.sum())
    if points.variance_known:
        variance, dof = 1.0, math.inf
    elif dof > 0:
        variance = max((square_sum - gains.sum()) / dof, noise**2 * weight)
    else:
        variance = math.inf
    origin = affine_design(-(points.origin[:3] + centre)[None])[0]
    centre_shifts = np.linalg.norm(origin @ basis @ directions, axis=0)
    significant = gains > variance * f_critical(_SIGNIFICANCE, 1, max(dof, 1))
    precise = determined & (centre_shifts**2 * variance < _USUAL_SHIFT**2 * shares)
    free = (shares > _DETERMINED_SHARE) | (
        (significant | precise) & (centre_shifts * np.abs(steps) < _PLAUSIBLE_SHIFT)
    )
    return (rises @ directions[:, ~free]).T[:, None] * up * math.sqrt(_STIFFNESS)
