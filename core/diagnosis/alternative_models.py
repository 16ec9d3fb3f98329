"""Refits the points with other models, to see whether one of them fits far better.

To be quick, the refits use a sample of the points, with one weight for each in place of
covariances.
"""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from ..adjustment.determinacy import axes_without_extent
from ..adjustment.gauss_helmert import adjust
from ..adjustment.state import Adjustment
from ..base.arrays import Array
from ..base.errors import HelmertError
from ..base.quantiles import f_critical
from ..models.base_model import Model, Scaling
from ..models.catalogue import MODELS, compared_models, make_model
from ..models.separate_heights import HeightsOnly, WithHeights
from ..observations.pairs import Observations
from ..quality.nested_models import significantly_better

# This many points are enough to distinguish models, however many more there are.
MAX_REFIT_POINTS = 2000
# The significance level of the F-tests. It is strict, because every fit is tested.
REFIT_ALPHA = 1e-3
# A fit with as many parameters is far better if its vᵀPv is smaller by at least this factor.
FAR_BETTER = 10.0
# A richer model deserves a remark if it reduces σ₀ to less than this share.
_BETTER_RATIO = 0.6
# A perspective can absorb a blunder, or part of a bent sheet's distortion. It is suggested only if
# it leaves no more than this share of the RMSE that another model may leave.
_PERSPECTIVE_SHARE = 0.12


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


def min_variance(adjustment: Adjustment) -> float:
    """Find the variance of unit weight that the coordinates' rounding alone would give.

    Parameters
    ----------
    adjustment : Adjustment
        A fit with one weight for each point.

    Returns
    -------
    float
        A lower bound for any estimate of that variance.
    """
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
    factor = max(FAR_BETTER, f_critical(REFIT_ALPHA, own.redundancy, own.redundancy))
    return own.square_sum > factor * max(other.square_sum, own.redundancy * min_variance(other))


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


def richer_models(model: Model, count: int) -> list[Model]:
    """List the models with more parameters than a given one.

    Parameters
    ----------
    model : Model
        The user's model.
    count : int
        The number of control points.

    Returns
    -------
    list of Model
        Those that may be suggested for so many points, the simplest first.
    """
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
    if not significantly_better(rich, simple, REFIT_ALPHA, min_variance(rich)):
        return False
    variance = max(rich.square_sum / rich.redundancy, min_variance(rich))
    return variance < _BETTER_RATIO**2 * simple.square_sum / simple.redundancy


def _has_extent_for_scales(model: Model, points: Observations) -> bool:
    """Check that the points extend along each axis that has a scale of its own in a model.

    A level site, for instance, gives no reason to suggest a vertical scale.
    """
    if model.plan.scaling != Scaling.PER_AXIS:
        return True
    size, moments = model.plan.size, points.moments
    magnitude = np.abs(points.origin[:size]).max()
    return not axes_without_extent(moments.xx[:size, :size], moments.weight, magnitude).any()


def better_richer_fit(own: Adjustment, max_rmse: float) -> Adjustment | None:
    """Look for the simplest model with more parameters that an F-test finds clearly better.

    Parameters
    ----------
    own : Adjustment
        The fit of the user's model, with one weight for each pair.
    max_rmse : float
        The largest RMSE that the other model may leave, in target units.

    Returns
    -------
    Adjustment or None
        The fit of that model to the same pairs, if there is one.
    """
    points, richer = own.points, richer_models(own.model, own.points.used_count)
    alternatives = [other for other in richer if _has_extent_for_scales(other, points)]
    # A model that leaves no redundancy cannot be tested.
    limit = own.model.parameter_count + own.redundancy
    if all(other.parameter_count >= limit for other in alternatives):
        return None
    # The richest model contains all the others, so if it gains too little, they all do.
    richest = try_adjust(alternatives[-1], points, own.matrix)
    if richest and (
        richest.square_sum > _BETTER_RATIO**2 * own.square_sum or rmse_of(richest) > max_rmse
    ):
        return None
    fits = [try_adjust(other, points, own.matrix) for other in alternatives[:-1]] + [richest]
    better = [
        fit
        for fit in fits
        if fit
        and _explains_more(fit, own)
        and rmse_of(fit) <= max_rmse * (_PERSPECTIVE_SHARE if fit.model.has_perspective else 1)
    ]
    if not better:
        return None
    better.sort(key=lambda fit: (fit.model.parameter_count, fit.square_sum))
    return next(fit for fit in better if not any(_explains_more(other, fit) for other in better))
