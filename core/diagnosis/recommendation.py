"""Recommends another model, or a distribution of the residuals, by its leave-one-out error.

More parameters always reduce the residuals, but only a better model comes closer to a point that
was left out of the fit. The panel diagnoses after every click, so the errors come from closed
formulas on a sample of the points.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..adjustment.options import Options
from ..adjustment.state import Adjustment
from ..base.arrays import Array
from ..base.errors import HelmertError, Notice
from ..messages.formatting import Length
from ..messages.reasons import Reason
from ..models.base_model import Model
from ..models.catalogue import Similarity, make_model
from ..models.separate_heights import HeightsOnly, WithHeights
from ..observations.pairs import Observations
from ..quality.cross_validation import LeaveOneOut, clearly_smaller
from ..quality.nested_models import significantly_better
from ..quality.result import Result
from ..transformations.distribution import DEFAULT_LENGTH
from .alternative_models import better_richer_fit, min_variance, richer_models, rmse_of, try_adjust
from .point_distribution import neighbour_correlation

# The errors are computed on at most this many points, since a spline's cost grows with their cube.
_MAX_POINTS = 300
# First-order formulas misjudge a perspective on up to this many points, so it is refitted instead.
_MAX_REFITS = 12
# A more flexible model is clearly better if it leaves less than this share of the error.
_CLEARLY_BETTER = 0.75
# The similarity is worth a mention if it leaves less than this share of a richer model's error...
_FAR_BETTER = 0.5
# ...and the further parameters are not significant at this level.
_SIMPLER_ALPHA = 0.05
# The chosen model counts as wrong if a richer one reduces σ₀ to less than this share.
_DECISIVE_RATIO = 0.2
# With fewer points than this, a paired test of their errors shows nothing.
_MIN_PAIRED_POINTS = 6
# The distributions that are tried, the stiffest first, with the points that each needs in order to
# have some to spare when one is left out.
_DISTRIBUTIONS = {"quadratic": 8, "cubic": 13, "thin_plate": 8}


@dataclass(frozen=True, eq=False)
class _Choice:
    """A fit and a distribution, with their (n,) leave-one-out errors if those exist."""

    fit: Adjustment
    misses: Array | None
    distribution: str | None = None

    @property
    def error(self) -> float:
        return math.inf if self.misses is None else math.sqrt(np.mean(self.misses**2))


def better_model_notices(
    result: Result, points: Observations, max_rmse: float, has_all_points: bool
) -> list[Notice]:
    """Look for the simplest of the more flexible models that is clearly better than the user's.

    Parameters
    ----------
    result : Result
        The user's fit.
    points : Observations
        The pairs to refit, with one weight each.
    max_rmse : float
        The largest RMSE that another model may leave, in target units.
    has_all_points : bool
        False if suspects have been left out of `points`. Leaving out the worst points favours
        flexible models, so only an F-test can then recommend one.

    Returns
    -------
    list of Notice
        At most one notice. If both models have a leave-one-out error on all points, its details
        include `loo_rmse` and `better_loo_rmse`, and the arguments `model`, `heights` and
        `distribution` of the recommended `fit`.
    """
    model = result.adjustment.model
    if (whole := try_adjust(model, points, result.adjustment.matrix)) is None:
        return []
    richer, own = better_richer_fit(whole, max_rmse), _on_sample(whole)
    if own is None or not (richer or (has_all_points and points.count >= _MIN_PAIRED_POINTS)):
        return []
    present = best = _cross_validate(own)
    if richer and (sampled := _on_sample(richer)):
        best = _cross_validate(sampled)
    is_decisive = richer is not None and _sigma0(richer) < _DECISIVE_RATIO * _sigma0(whole)
    if not is_decisive and math.inf > best.error >= _CLEARLY_BETTER * present.error:
        best = present
    if has_all_points and present.misses is not None and points.count >= _MIN_PAIRED_POINTS:
        floor = points.noise_floor(own.matrix)
        for choice in _flexible_choices(own, not result.has_covariance):
            result.options.checkpoint()
            is_better = choice.error < _CLEARLY_BETTER * min(best.error, present.error)
            if is_better and choice.misses is not None:
                best = choice if clearly_smaller(choice.misses, present.misses, floor) else best
    if best is present:
        return []
    details = _details(best, present, has_all_points)
    if best.distribution:
        reason = Reason.STRONG_DISTORTION if is_decisive else Reason.NEIGHBOURS_AGREE
        return [Notice(reason, correlation=round(neighbour_correlation(whole)[0], 2), **details)]
    return [Notice(Reason.WRONG_MODEL if is_decisive else Reason.RICHER_MODEL, **details)]


def simpler_model_notices(result: Result) -> list[Notice]:
    """Check whether the similarity predicts far better than the user's model with more parameters.

    Parameters
    ----------
    result : Result
        The user's fit.

    Returns
    -------
    list of Notice
        At most one notice, with the details that `better_model_notices` gives.
    """
    model = result.adjustment.model
    # With many points, a few needless parameters do no harm.
    if isinstance(model, (WithHeights, HeightsOnly)) or result.point_count > _MAX_REFITS:
        return []
    similarity = make_model(Similarity.name, model.size, model.mirror)
    if model.parameter_count <= similarity.parameter_count:
        return []
    points = result.adjustment.points.simplified(_MAX_POINTS)
    own, simple = (
        try_adjust(model, points, result.adjustment.matrix),
        try_adjust(similarity, points),
    )
    if (
        not own
        or not simple
        or significantly_better(own, simple, _SIMPLER_ALPHA, min_variance(own))
    ):
        return []
    present, better = _cross_validate(own), _cross_validate(simple)
    if present.misses is None or better.error >= _FAR_BETTER * present.error:
        return []
    return [Notice(Reason.SIMPLER_MODEL, **_details(better, present))]


def _sigma0(fit: Adjustment) -> float:
    return math.sqrt(fit.square_sum / fit.redundancy)


def _on_sample(fit: Adjustment) -> Adjustment | None:
    """Repeat a fit on a sample of its points, if they are many."""
    if fit.points.count <= _MAX_POINTS:
        return fit
    return try_adjust(fit.model, fit.points.simplified(_MAX_POINTS), fit.matrix)


def _leave_one_out(fit: Adjustment, max_refits: int = 0) -> LeaveOneOut:
    return LeaveOneOut(Result(fit, Options(frames=fit.points.frames)), max_refits=max_refits)


def _cross_validate(fit: Adjustment) -> _Choice:
    """Compute the leave-one-out errors of a model alone."""
    max_refits = _MAX_REFITS if fit.model.has_perspective else 0
    return _Choice(fit, _leave_one_out(fit, max_refits).model_errors)


def _flexible_choices(own: Adjustment, may_distribute: bool) -> Iterator[_Choice]:
    """Yield the affine and the projective model, and then each distribution on the user's model."""
    points = own.points
    # A point that is listed twice is predicted by its duplicate, which proves nothing.
    if len(np.unique(points.source, axis=1).T) < points.count:
        return
    for model in richer_models(own.model, points.count):
        fit = try_adjust(model, points, own.matrix) if model.plan.has_shear else None
        # The errors of a perspective take time, and fall no further than its residuals do.
        if fit and fit.redundancy and _sigma0(fit) < _sigma0(own):
            yield _cross_validate(fit)
    if not may_distribute or points.directions is not None:
        return
    leave_one_out = _leave_one_out(own)
    for method, needed in _DISTRIBUTIONS.items():
        if points.count >= needed:
            with suppress(HelmertError):
                yield _Choice(
                    own, leave_one_out.distribution_errors(method, DEFAULT_LENGTH), method
                )


def _height_model(model: Model) -> str | None:
    """Return the argument `heights` with which `fit` makes this model."""
    if not isinstance(model, WithHeights):
        return None
    name = "plane" if model.inclined else "offset"
    return f"{name}_only" if isinstance(model, HeightsOnly) else name


def _details(better: _Choice, present: _Choice, with_errors: bool = True) -> dict[str, Any]:
    """Describe a recommendation, and say which setting selects it."""
    model, own = better.fit.model, present.fit.model
    heights, remedy = _height_model(model), better.distribution or "model"
    if heights != _height_model(own):
        remedy = "dimension" if model.plan.name == own.plan.name else "model dimension"
    suggestion = {"models": [model.plan.name], "size": model.size, "heights": heights}
    details = {"rival": suggestion, "rmse": Length(rmse_of(better.fit))}
    if not (with_errors and better.error < present.error < math.inf):
        return details
    return {
        **({} if better.distribution else details),
        "remedy": remedy,
        "model": model.plan.name,
        "heights": heights,
        "distribution": better.distribution,
        "loo_rmse": Length(present.error),
        "better_loo_rmse": Length(better.error),
    }
