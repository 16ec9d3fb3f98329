"""Refits the points with other models, to see whether one of them fits far better.

The alternatives are the mirrored model and the models with more parameters. To be quick, the refits
use a sample of the points, with one weight for each in place of covariances.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..adjustment.gauss_helmert import adjust
from ..adjustment.state import Adjustment
from ..base.arrays import Array
from ..base.errors import HelmertError, Notice
from ..base.quantiles import f_critical
from ..messages.reasons import Reason
from ..models.base_model import Model
from ..models.catalogue import MODELS, compared_models, make_model
from ..models.separate_heights import HeightsOnly, WithHeights
from ..observations.pairs import Observations
from ..quality.nested_models import significantly_better

# This many points are enough to distinguish models, however many more there are.
MAX_REFIT_POINTS = 2000
# The significance level of the F-tests. It is strict, because every fit is tested.
_ALPHA = 1e-3
# A fit with as many parameters is far better if its vᵀPv is smaller by at least this factor.
_FAR_BETTER = 10.0
# A richer model deserves a remark if it reduces σ₀ to less than this share.
_BETTER_RATIO = 0.6
# The chosen model counts as wrong if a richer one reduces σ₀ to less than this share.
_DECISIVE_RATIO = 0.2
# A perspective can absorb a blunder, or part of a bent sheet's distortion. It is suggested only if
# it leaves no more than this share of the RMSE that another model may leave.
_PERSPECTIVE_SHARE = 0.12
# A fit is upright, or upside down, if the z axes are parallel to within this cosine (18°).
_UPSIDE_DOWN_COSINE = 0.95
# A fit is level if they are parallel to within this cosine (2.6°).
_LEVEL_COSINE = 0.999


def try_adjust(model: Model, points: Observations, start: Array | None = None) -> Adjustment | None:
    """Fit a model that may well not suit the points.

    Parameters
    ----------
    model : Model
        The model.
    points : Observations
        The pairs.
    start : (d, d) array, optional
        The matrix from which the iteration starts.

    Returns
    -------
    Adjustment or None
        The fit, or None if it fails.
    """
    try:
        with np.errstate(all="ignore"):
            return adjust(model, points, start)
    except HelmertError:
        return None


def _min_variance(adjustment: Adjustment) -> float:
    """Return the variance of unit weight that the coordinates' rounding alone would give."""
    return adjustment.points.noise_floor(adjustment.matrix) ** 2 * float(
        adjustment.weights.diagonal().max()
    )


def far_better(other: Adjustment | None, own: Adjustment) -> bool:
    """Decide whether one fit is far better than another with as many parameters.

    Parameters
    ----------
    other : Adjustment or None
        The alternative, or None if it could not be fitted.
    own : Adjustment
        The user's fit.

    Returns
    -------
    bool
        Whether the alternative's vᵀPv is both much smaller and significantly smaller.
    """
    if other is None or own.redundancy == 0:
        return False
    # Flat points fit equally well mirrored or not, so the gain must be more than chance.
    factor = max(_FAR_BETTER, f_critical(_ALPHA, own.redundancy, own.redundancy))
    return own.square_sum > factor * max(other.square_sum, own.redundancy * _min_variance(other))


def rmse_of(adjustment: Adjustment) -> float:
    """Compute the RMSE of an adjustment's control points.

    Parameters
    ----------
    adjustment : Adjustment
        The adjustment.

    Returns
    -------
    float
        The RMSE in target units, in the directions that the points control.
    """
    squares = (adjustment.points.controlled(adjustment.misclosures) ** 2).sum(axis=0)
    return math.sqrt(squares[adjustment.points.used_mask].mean())


def mirror_cause(matrix: Array) -> str:
    """Guess why a matrix is a reflection.

    Parameters
    ----------
    matrix : (d, d) array
        A matrix with a negative determinant.

    Returns
    -------
    {"height", "rows", "axes"}
        "height" if it reverses z, "rows" if it reverses y without any rotation, and otherwise
        "axes", for swapped x and y.
    """
    if matrix[0, 0] > 0 > matrix[1, 1] and not (matrix[0, 1] or matrix[1, 0]):
        return "rows"
    return "height" if len(matrix) == 3 and matrix[2, 2] < 0 else "axes"


def fit_opposite_handedness(model: Model, points: Observations) -> Adjustment | None:
    """Fit the mirrored form of a model, or the plain form of a mirrored one.

    Parameters
    ----------
    model : Model
        The user's model.
    points : Observations
        The pairs, of which a sample is used.

    Returns
    -------
    Adjustment or None
        The fit, or None if it fails.
    """
    return try_adjust(model.opposite_handedness(), points.simplified(MAX_REFIT_POINTS))


def handedness_notices(adjustment: Adjustment, point_sets: Sequence[Observations]) -> list[Notice]:
    """Check whether the fit should have been mirrored, or should not have been.

    Parameters
    ----------
    adjustment : Adjustment
        The user's fit.
    point_sets : sequence of Observations
        The pairs to refit: all candidates, and then those without the outliers.

    Returns
    -------
    list of Notice
        At most one notice.
    """
    model, matrix = adjustment.model, adjustment.matrix
    if isinstance(model, HeightsOnly):
        return []
    if (np.linalg.det(matrix) < 0) != model.mirror:
        reason = Reason.PROJECTIVE_MIRRORS if model.has_perspective else Reason.AFFINE_MIRRORS
        return [Notice(reason, cause=mirror_cause(matrix))]
    may_tilt = model.plan.size == 3 and not model.mirror
    upside_down = may_tilt and _uprightness(matrix) < -_UPSIDE_DOWN_COSINE
    refitted_sets = point_sets if model.plan.has_handedness else []
    for points in refitted_sets:
        own, other = (
            try_adjust(model, points, matrix),
            try_adjust(model.opposite_handedness(), points),
        )
        if own is None or other is None:
            continue
        if far_better(other, own):
            if model.mirror:
                return [Notice(Reason.BETTER_NOT_MIRRORED, rmse=rmse_of(other))]
            cause = mirror_cause(other.matrix)
            return [Notice(Reason.BETTER_MIRRORED, cause=cause, rmse=rmse_of(other))]
        # Points in one plane imitate a mirror by turning over about that plane, whatever its slope.
        level = (
            _uprightness(other.matrix) > _LEVEL_COSINE
            and _uprightness(matrix) < _UPSIDE_DOWN_COSINE
        )
        as_good = other.square_sum <= _FAR_BETTER * max(own.square_sum, _min_variance(own))
        upside_down |= may_tilt and level and as_good and points.frames is None
    return [Notice(Reason.UPSIDE_DOWN)] if upside_down else []


def _uprightness(matrix: Array) -> float:
    """Return the cosine of the angle between the two systems' z axes."""
    return float(matrix[-1, -1] / np.linalg.norm(matrix[-1]))


def _richer_models(model: Model, count: int) -> list[Model]:
    """List the models with more parameters than this one, the simplest first."""
    if isinstance(model, HeightsOnly):
        return [] if model.inclined else [replace(model, inclined=True)]
    height_modes: list[str | None] = [None]
    scale = 1.0
    if isinstance(model, WithHeights):
        height_modes, scale = (
            ["plane"] if model.inclined else ["offset", "plane"],
            model.height_scale,
        )
    fixed = model.plan.fixed_scale
    found = [
        make_model(n, model.size, model.mirror, fixed, h, scale)
        for h in height_modes
        for n in compared_models(model.size, count, h is not None)
        if model.plan.is_nested_with(MODELS[n])
    ]
    richer = [other for other in found if other.parameter_count > model.parameter_count]
    return sorted(richer, key=lambda other: other.parameter_count)


def _explains_more(rich: Adjustment, simple: Adjustment) -> bool:
    """Check that a richer model's gain is both significant and large enough to matter."""
    if not significantly_better(rich, simple, _ALPHA, _min_variance(rich)):
        return False
    variance = max(rich.square_sum / rich.redundancy, _min_variance(rich))
    return variance < _BETTER_RATIO**2 * simple.square_sum / simple.redundancy


def richer_model_notices(model: Model, points: Observations, max_rmse: float) -> list[Notice]:
    """Look for the simplest model with more parameters that fits clearly better.

    Parameters
    ----------
    model : Model
        The user's model.
    points : Observations
        The pairs, with one weight each.
    max_rmse : float
        The largest RMSE that the other model may leave, in target units.

    Returns
    -------
    list of Notice
        At most one notice, which names that model.
    """
    own, alternatives = try_adjust(model, points), _richer_models(model, points.used_count)
    if own is None or not alternatives:
        return []
    # The richest model contains all the others, so if it gains too little, they all do.
    richest = try_adjust(alternatives[-1], points, own.matrix)
    if richest and (
        richest.square_sum > _BETTER_RATIO**2 * own.square_sum or rmse_of(richest) > max_rmse
    ):
        return []
    fits = [try_adjust(other, points, own.matrix) for other in alternatives[:-1]] + [richest]
    better = [
        fit
        for fit in fits
        if fit
        and _explains_more(fit, own)
        and rmse_of(fit) <= max_rmse * (_PERSPECTIVE_SHARE if fit.model.has_perspective else 1)
    ]
    if not better:
        return []
    better.sort(key=lambda fit: (fit.model.parameter_count, fit.square_sum))
    best = next(fit for fit in better if not any(_explains_more(other, fit) for other in better))
    heights = None
    if isinstance(best.model, WithHeights):
        heights = "plane" if best.model.inclined else "offset"
        heights += "_only" if isinstance(best.model, HeightsOnly) else ""
    ratio = (best.square_sum / best.redundancy) / (own.square_sum / own.redundancy)
    description = {"models": [best.model.plan.name], "size": model.size, "heights": heights}
    reason = Reason.WRONG_MODEL if ratio < _DECISIVE_RATIO**2 else Reason.RICHER_MODEL
    return [Notice(reason, rival=description, rmse=rmse_of(best))]
