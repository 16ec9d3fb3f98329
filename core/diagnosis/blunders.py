"""What the tests of the points and of their precisions say."""

from __future__ import annotations

import math

import numpy as np

from ..adjustment.gauss_helmert import Adjustment
from ..base.arrays import Array, rows
from ..base.errors import Notice
from ..base.quantiles import chi2_critical, chi2_tail
from ..messages.reasons import Reason
from ..quality.result import Result
from .alternative_models import rmse_of

# An RMSE of this share of the points' spread is no longer a matter of precision.
_LARGE = 0.05
# Given precisions are far too pessimistic below this σ₀, if chance explains it so seldom.
_PESSIMISTIC, _PESSIMISTIC_ALPHA = 0.2, 1e-3
# Within its given precision, a misclosure is a blunder only beyond this share of the extent.
_GROSS = 2e-3
# Huber's fit has given way to a blunder if it is so many RMSEs from the fit without it.
_DRAGGED = 10.0
_EXACT = 100.0


def of_residuals(result: Result) -> list[Notice]:
    notices, tolerance = [], result.options.tolerance
    counted = np.isin(result.roles, ("control", "check")) & ~_weakened(result)
    if tolerance and (beyond := counted & (result.residual_lengths > tolerance)).any():
        points = _worst_first(result.residual_lengths, beyond)
        notices.append(Notice(Reason.BEYOND_TOLERANCE, points=points, value=float(tolerance)))
    if result.redundancy == 0:
        return [*notices, Notice(Reason.NO_REDUNDANCY)]
    here = (result.robust_tests or result).adjustment
    # The point tests compare points with each other, and cannot see that all are bad.
    if (rmse := rmse_of(here)) > _LARGE * here.points.extent > 0:
        notices.append(Notice(Reason.LARGE_RESIDUALS, rmse=rmse))
    return [*notices, *_of_precisions(result, here), *_of_points(result)]


def _of_precisions(result: Result, here: Adjustment) -> list[Notice]:
    if not (result.variance_known and here.redundancy):
        return []
    if here.square_sum > chi2_critical(result.options.alpha, here.redundancy):
        sigma0 = math.sqrt(here.square_sum / here.redundancy)
        return [Notice(Reason.GLOBAL_TEST_FAILED, sigma0=sigma0)]
    clean, hidden = result.clean, _hidden(result)
    sigma0 = math.sqrt(clean.square_sum / max(clean.redundancy, 1))
    unlikely = 1 - chi2_tail(clean.square_sum, max(clean.redundancy, 1)) < _PESSIMISTIC_ALPHA
    # Computed points, which close exactly, say nothing about any precision.
    exact = rmse_of(clean) < _EXACT * clean.points.rounding(clean.matrix) and not hidden.any()
    if sigma0 < _PESSIMISTIC and unlikely and not exact:
        return [Notice(Reason.PESSIMISTIC_PRECISIONS, sigma0=sigma0, rmse=rmse_of(clean))]
    return []


def _misses(here: Adjustment) -> Array:
    return np.linalg.norm(here.points.controlled(here.misclosures), axis=0)


def _hidden(result: Result) -> Array:
    """(n,) the points in use that only a search for the consensus has found."""
    if result.unmasked is None:
        return np.zeros(len(result.used), dtype=bool)
    agreed = result.unmasked.adjustment
    hidden = result.used & ~agreed.points.used_mask
    if result.variance_known:
        return hidden & (_misses(agreed) > _GROSS * agreed.points.extent)
    return hidden & result.outliers


def _weakened(result: Result) -> Array:
    """(n,) the outliers that Huber's method has made harmless."""
    flagged = result.outliers & result.used & (result.options.robust == "huber")
    if not flagged.any():
        return flagged
    clean, here = result.clean, result.adjustment
    gap = np.linalg.norm(here.misclosures - clean.misclosures, axis=0)[clean.points.used_mask].max()
    return flagged & (gap <= _DRAGGED * max(rmse_of(clean), clean.points.noise_floor(clean.matrix)))


def _of_points(result: Result) -> list[Notice]:
    notices, tests = [], np.nan_to_num(result.tests)
    hidden, weakened = _hidden(result), _weakened(result)
    rejected, failed = result.roles == "rejected", result.outliers & (result.roles == "check")
    suspect = result.outliers & result.used & ~weakened
    if (tolerance := result.options.tolerance) and (doubted := suspect | hidden | failed).any():
        misses = np.maximum(_misses(result.clean), result.residual_lengths)
        if misses[doubted].max() <= tolerance:
            notices.append(
                Notice(Reason.SUSPECT_BUT_TOLERATED, points=_worst_first(tests, doubted))
            )
            suspect = hidden = failed = np.zeros(len(tests), dtype=bool)
    if hidden.any():
        points = _worst_first(_misses(result.clean), hidden | suspect)
        notices.append(Notice(Reason.HIDDEN_BLUNDERS, points=points, rmse=rmse_of(result.clean)))
    elif suspect.any() and result.options.robust == "huber":
        notices.append(Notice(Reason.HUBER_DRAGGED, points=_worst_first(tests, suspect)))
    elif suspect.any():
        notices.append(Notice(Reason.SUSPECT_POINTS, points=_worst_first(tests, suspect)))
    if weakened.any():
        notices.append(Notice(Reason.WEAKENED_POINTS, points=_worst_first(tests, weakened)))
    if rejected.any():
        notices.append(Notice(Reason.REJECTED_POINTS, points=_worst_first(tests, rejected)))
    if (count := int((rejected | weakened).sum())) >= (
        rest := int((result.used & ~weakened).sum())
    ):
        notices.append(Notice(Reason.MOST_REJECTED, count=count, rest=rest))
    if failed.any():
        notices.append(Notice(Reason.CHECK_POINTS_FAILED, points=_worst_first(tests, failed)))
    if (weak := result.point_tests.poorly_checked()).any():
        notices.append(Notice(Reason.POORLY_CHECKED, points=rows(weak)))
    return notices


def _worst_first(badness: Array, mask: Array) -> list[int]:
    chosen = np.flatnonzero(mask)
    return chosen[np.argsort(-badness[chosen], kind="stable")].tolist()
