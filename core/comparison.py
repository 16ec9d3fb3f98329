"""All models side by side."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from .adjustment.options import Options
from .adjustment.preparation import make_observations, with_weights
from .base.arrays import Array
from .base.errors import HelmertError
from .base.quantiles import f_critical
from .fitting import adjust_robustly, solve_model
from .models.catalogue import MODELS
from .observations.pairs import Observations
from .quality.cross_validation import LeaveOneOut
from .quality.nested_models import significantly_better
from .quality.result import Result

# Of the bound on a variance by which the models vie to name the blunders.
_CONFIDENCE = 0.999
# With hardly a spare point an F-test passes any misfit. So a model also loses if its RMSE is above
# this share of the site's extent, and its σ₀ so many times a rival's: of one that keeps shapes,
# and of one that does not, which might only be bending to a blunder.
_MISFIT_KEEPING_SHAPES, _MISFIT_BENDING = (2e-3, 3.0), (2e-2, 10.0)


@dataclass(frozen=True, eq=False)
class Candidate:
    """`result` is None and `error` says why if the points cannot determine the model.

    `loo_rmse` is None if they cannot with one of them left out.
    """

    model: str
    parameter_count: int
    result: Result | None = None
    loo_rmse: float | None = None
    error: HelmertError | None = None


@dataclass(frozen=True, eq=False)
class Comparison:
    """`left_out` holds the rows that the robust method took from every model alike."""

    candidates: list[Candidate]
    best: str
    left_out: list[int]

    @property
    def best_result(self) -> Result:
        return next(c.result for c in self.candidates if c.model == self.best and c.result)


def compare(source: Any, target: Any, weights: Any = None, **options: Any) -> Comparison:
    """Takes what `fit` takes. `best` is the simplest model not significantly worse than any."""
    chosen = Options(**options)
    points, missing = make_observations(source, target, chosen)
    points = with_weights(points, weights)
    blunders = _blunders(points, chosen)
    points = points.using(points.used_mask & ~blunders)
    candidates = []
    for name in MODELS:
        count = chosen.model(name, points.size).parameter_count
        try:
            result = solve_model(name, points, replace(chosen, robust="none"), missing)
            candidates.append(Candidate(name, count, result, LeaveOneOut(result).rmse))
        except HelmertError as error:
            candidates.append(Candidate(name, count, error=error))
    return Comparison(
        candidates, _best(candidates, chosen.alpha), np.flatnonzero(blunders).tolist()
    )


def _blunders(points: Observations, options: Options) -> Array:
    """Those of the model that explains the rest most convincingly."""
    lowest, blunders = math.inf, np.zeros(points.count, dtype=bool)
    for name in MODELS if options.robust != "none" else ():
        try:
            tests = adjust_robustly(options.model(name, points.size), points, options)[1]
        except HelmertError:
            continue
        if tests is not None and (dof := tests.adjustment.redundancy):
            at_most = tests.adjustment.square_sum / dof / f_critical(_CONFIDENCE, dof, math.inf)
            if at_most < lowest:
                lowest, blunders = at_most, points.used_mask & ~tests.adjustment.points.used_mask
    return blunders


def _best(candidates: list[Candidate], alpha: float) -> str:
    fitted = [(c, c.result) for c in candidates if c.result is not None]
    if not fitted:
        raise next(c.error for c in candidates if c.error is not None)
    fitted.sort(key=lambda pair: (pair[0].parameter_count, pair[1].square_sum))

    def holds(result: Result) -> bool:
        richer = [rival for _, rival in fitted if rival.redundancy < result.redundancy]
        # A model without redundancy fits anything, so it gives no test.
        tested = [rival for rival in richer if rival.redundancy]
        worse = any(_worse(result, rival, alpha / len(tested)) for rival in tested)
        return not (worse or any(_misfits(result, rival) for rival in richer))

    return next(candidate.model for candidate, result in fitted if holds(result))


def _worse(simple: Result, rich: Result, alpha: float) -> bool:
    """The F-test between nested models."""
    adjustment = rich.adjustment
    noise = (
        adjustment.points.noise_floor(adjustment.matrix) ** 2 * adjustment.weights.traces().max()
    )
    return significantly_better(rich.adjustment, simple.adjustment, alpha, noise)


def _misfits(simple: Result, rich: Result) -> bool:
    """Whether the simple model leaves more than is credible as noise, and the rich one does not."""
    keeps_shapes = rich.adjustment.model.plan.keeps_shapes()
    share, factor = _MISFIT_KEEPING_SHAPES if keeps_shapes else _MISFIT_BENDING
    gross = simple.rmse > share * simple.adjustment.points.extent
    return gross and (simple.sigma0 or 0) > factor * (rich.sigma0 or 0)
