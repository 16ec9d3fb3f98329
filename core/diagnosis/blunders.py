"""Turns the tests of the points, and of their given precisions, into notices."""

from __future__ import annotations

import math

import numpy as np

from ..adjustment.state import Adjustment
from ..base.arrays import Array, rows
from ..base.errors import Notice
from ..base.quantiles import chi2_critical, chi2_tail
from ..messages.reasons import Reason
from ..quality.result import Result
from .alternative_models import rmse_of

# An RMSE above this share of the site's extent is too large to be a matter of precision.
_LARGE_RMSE_SHARE = 0.05
# Given precisions are far too pessimistic if σ₀ is below this value.
_PESSIMISTIC_SIGMA0 = 0.2
# So small a σ₀ must also be significant at this level, since few points often give one by chance.
_PESSIMISTIC_ALPHA = 1e-3
# A point that passes the test against its given precision is a blunder all the same if it misses
# the consensus by more than this share of the site's extent.
_GROSS_SHARE = 2e-3
# A blunder has pulled Huber's fit away if that is this many RMSEs from the fit without it.
_MAX_HUBER_GAP = 10.0
# Points were computed rather than measured if their RMSE is below this many rounding errors.
_EXACT_ROUNDINGS = 100.0


def residual_notices(result: Result) -> list[Notice]:
    """Report what the residuals and their tests show.

    Parameters
    ----------
    result : Result
        The fit.

    Returns
    -------
    list of Notice
        Notices on the tolerance, the redundancy, the size of the residuals, the given precisions
        and individual points.
    """
    notices, tolerance = [], result.options.tolerance
    counted = np.isin(result.roles, ("control", "check")) & ~_harmless_outliers(result)
    if tolerance and (beyond := counted & (result.residual_lengths > tolerance)).any():
        points = _worst_first(result.residual_lengths, beyond)
        notices.append(Notice(Reason.BEYOND_TOLERANCE, points=points, value=float(tolerance)))
    if (lost := result.beyond_horizon & (result.roles == "check")).any():
        notices.append(Notice(Reason.CHECK_POINTS_BEYOND_HORIZON, points=rows(lost)))
    if result.redundancy == 0:
        return [*notices, Notice(Reason.NO_REDUNDANCY)]
    adjustment = (result.robust_tests or result).adjustment
    # The point tests compare points with each other, and cannot see that all are bad.
    rmse = result.rmse if result.leave_one_out else rmse_of(adjustment)
    if rmse > _LARGE_RMSE_SHARE * adjustment.points.extent > 0:
        notices.append(Notice(Reason.LARGE_RESIDUALS, rmse=rmse))
    return [*notices, *_precision_notices(result, adjustment), *_point_notices(result)]


def _precision_notices(result: Result, adjustment: Adjustment) -> list[Notice]:
    """Check whether the given precisions are too optimistic, or far too pessimistic."""
    if not (result.variance_known and adjustment.redundancy):
        return []
    if adjustment.square_sum > chi2_critical(result.options.alpha, adjustment.redundancy):
        sigma0 = math.sqrt(adjustment.square_sum / adjustment.redundancy)
        return [Notice(Reason.GLOBAL_TEST_FAILED, sigma0=sigma0)]
    clean, hidden = result.clean, _masked_blunders(result)
    sigma0 = math.sqrt(clean.square_sum / max(clean.redundancy, 1))
    unlikely = 1 - chi2_tail(clean.square_sum, max(clean.redundancy, 1)) < _PESSIMISTIC_ALPHA
    # Computed points, which close exactly, say nothing about any precision.
    exact = (
        rmse_of(clean) < _EXACT_ROUNDINGS * clean.points.rounding(clean.matrix) and not hidden.any()
    )
    if sigma0 < _PESSIMISTIC_SIGMA0 and unlikely and not exact:
        return [Notice(Reason.PESSIMISTIC_PRECISIONS, sigma0=sigma0, rmse=rmse_of(clean))]
    return []


def _misclosure_lengths(adjustment: Adjustment) -> Array:
    """Return the (n,) lengths of the misclosures, in the directions that each point controls."""
    return np.linalg.norm(adjustment.points.controlled(adjustment.misclosures), axis=0)


def _masked_blunders(result: Result) -> Array:
    """Return an (n,) mask of the control points that disagree with the consensus."""
    if result.unmasked is None:
        return np.zeros(len(result.used), dtype=bool)
    agreed = result.unmasked.adjustment
    hidden = result.used & ~agreed.points.used_mask
    if result.variance_known:
        return hidden & (_misclosure_lengths(agreed) > _GROSS_SHARE * agreed.points.extent)
    return hidden & result.outliers


def _harmless_outliers(result: Result) -> Array:
    """Return an (n,) mask of the outliers whose weight Huber's method has reduced enough."""
    flagged = result.outliers & result.used & (result.options.robust == "huber")
    if not flagged.any():
        return flagged
    clean, adjustment = result.clean, result.adjustment
    gap = np.linalg.norm(adjustment.misclosures - clean.misclosures, axis=0)[
        clean.points.used_mask
    ].max()
    return flagged & (
        gap <= _MAX_HUBER_GAP * max(rmse_of(clean), clean.points.noise_floor(clean.matrix))
    )


def _point_notices(result: Result) -> list[Notice]:
    """List the points that are suspect, weakened, rejected or poorly checked."""
    notices, tests = [], np.nan_to_num(result.tests)
    hidden, weakened = _masked_blunders(result), _harmless_outliers(result)
    rejected, failed = result.roles == "rejected", result.outliers & (result.roles == "check")
    failed &= ~result.beyond_horizon
    suspect = result.outliers & result.used & ~weakened
    if (tolerance := result.options.tolerance) and (
        flagged_points := suspect | hidden | failed
    ).any():
        misses = np.maximum(_misclosure_lengths(result.clean), result.residual_lengths)
        if misses[flagged_points].max() <= tolerance:
            notices.append(
                Notice(Reason.SUSPECT_BUT_TOLERATED, points=_worst_first(tests, flagged_points))
            )
            suspect = hidden = failed = np.zeros(len(tests), dtype=bool)
    if hidden.any():
        points = _worst_first(_misclosure_lengths(result.clean), hidden | suspect)
        notices.append(Notice(Reason.HIDDEN_BLUNDERS, points=points, rmse=rmse_of(result.clean)))
    elif suspect.any() and result.options.robust == "huber":
        notices.append(Notice(Reason.HUBER_DRAGGED, points=_worst_first(tests, suspect)))
    elif suspect.any():
        notices.append(Notice(Reason.SUSPECT_POINTS, points=_worst_first(tests, suspect)))
    if weakened.any():
        notices.append(Notice(Reason.WEAKENED_POINTS, points=_worst_first(tests, weakened)))
    if rejected.any():
        notices.append(Notice(Reason.REJECTED_POINTS, points=_worst_first(tests, rejected)))
    count, rest = int((rejected | weakened).sum()), int((result.used & ~weakened).sum())
    if count >= rest:
        notices.append(Notice(Reason.MOST_REJECTED, count=count, rest=rest))
    if failed.any():
        notices.append(Notice(Reason.CHECK_POINTS_FAILED, points=_worst_first(tests, failed)))
    if (weak := result.poorly_checked).any():
        notices.append(Notice(Reason.POORLY_CHECKED, points=rows(weak)))
    return notices


def _worst_first(scores: Array, mask: Array) -> list[int]:
    """List the rows of a mask in descending order of their scores."""
    chosen = np.flatnonzero(mask)
    return chosen[np.argsort(-scores[chosen], kind="stable")].tolist()
