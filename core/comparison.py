"""All models side by side."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from .adjustment.gauss_helmert import adjust
from .adjustment.models import MODELS
from .adjustment.options import Options
from .adjustment.preparation import observe, with_weights
from .base.arrays import Array
from .base.errors import HelmertError
from .base.quantiles import f_critical
from .fitting import screened, solve
from .observations.pairs import Observations
from .quality.point_checks import PointChecks
from .quality.result import Result

# Up to so many points each is really left out; beyond, the first-order formula is as good.
MAX_REFITS = 60
# Of the bound on a variance by which the models vie to name the blunders.
_CONFIDENCE = 0.999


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


def compare(source: Any, target: Any, weights: Any = None, **options: Any) -> Comparison:
    """Takes what `fit` takes. `best` is the simplest model not significantly worse than any."""
    chosen = Options(**options)
    points, missing = observe(source, target, chosen)
    points = with_weights(points, weights)
    blunders = _blunders(points, chosen)
    points = points.using(points.used_mask & ~blunders)
    candidates = []
    for name in MODELS:
        count = chosen.model(name, points.size).parameter_count
        try:
            result = solve(name, points, replace(chosen, robust="none"), missing)
            candidates.append(Candidate(name, count, result, _leave_one_out(result)))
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
            tests = screened(options.model(name, points.size), points, options)[1]
        except HelmertError:
            continue
        if tests is not None and (dof := tests.adjustment.redundancy):
            at_most = tests.adjustment.square_sum / dof / f_critical(_CONFIDENCE, dof, math.inf)
            if at_most < lowest:
                lowest, blunders = at_most, points.used_mask & ~tests.adjustment.points.used_mask
    return blunders


def _leave_one_out(result: Result) -> float | None:
    adjustment = result.adjustment
    points = adjustment.points
    if points.used_count > MAX_REFITS:
        checks = PointChecks.of(adjustment)
        if (checks.dof < points.ranks)[result.used].any():
            return None
        return math.sqrt((checks.blunder[result.used] ** 2).sum(axis=1).mean())
    squares = []
    for row in np.flatnonzero(result.used):
        others = points.using(result.used & (np.arange(points.count) != row))
        try:
            refit = adjust(adjustment.model, others, adjustment.matrix, result.options.checkpoint)
        except HelmertError:
            return None
        squares.append((refit.points.controlled(refit.misclosures)[:, row] ** 2).sum())
    return math.sqrt(np.mean(squares))


def _best(candidates: list[Candidate], alpha: float) -> str:
    fitted = [(c, c.result) for c in candidates if c.result is not None]
    if not fitted:
        raise next(c.error for c in candidates if c.error is not None)
    fitted.sort(key=lambda pair: (pair[0].parameter_count, pair[1].square_sum))
    # A model without redundancy fits anything, so it is a rival only if nothing else is.
    rivals = [result for _, result in fitted if result.redundancy]
    if all(result.model == "translation" for result in rivals):
        rivals = [result for _, result in fitted]

    def holds(result: Result) -> bool:
        richer = [rival for rival in rivals if rival.redundancy < result.redundancy]
        return not any(_worse(result, rival, alpha / len(richer)) for rival in richer)

    return next(candidate.model for candidate, result in fitted if holds(result))


def _worse(simple: Result, rich: Result, alpha: float) -> bool:
    """The F-test between nested models."""
    adjustment = rich.adjustment
    noise = (
        adjustment.points.noise_floor(adjustment.matrix) ** 2 * adjustment.weights.traces().max()
    )
    extra = simple.redundancy - rich.redundancy
    gain = (simple.square_sum - rich.square_sum) / extra
    if rich.redundancy == 0:
        return bool(gain > noise)
    variance = max(rich.square_sum / rich.redundancy, noise)
    return bool(gain > variance * f_critical(alpha, extra, rich.redundancy))
