"""All notices about a result, and the one word on it that users act on."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..base.errors import Notice
from ..messages.reasons import Reason, Severity, Verdict
from ..observations.pairs import Observations
from ..quality.result import Result
from .alternative_models import SAMPLE, of_handedness, of_richer_models, rmse_of
from .blunders import of_residuals
from .point_distribution import of_geometry, of_neighbours
from .unit_mismatch import of_height_units, of_plan_units

# A richer model explains the outliers only if it leaves at most so many times the others' RMSE.
_EXPLAINS_OUTLIERS = 3.0
# An RMSE below both, this share of the extent and this length, is what any projection leaves of
# computed points. Its pattern is not worth a word.
_NEGLIGIBLE_SHARE, _NEGLIGIBLE = 1e-5, 0.003


def diagnose(result: Result) -> list[Notice]:
    """Everything that a user should hear before trusting the result."""
    here = result.adjustment
    candidates = np.isin(result.roles, ("control", "rejected"))
    sets = [here.points.using(candidates).simplified(SAMPLE)]
    if not np.array_equal(result.clean.points.used_mask, candidates):
        sets.append(result.clean.points.simplified(SAMPLE))
    negligible = min(_NEGLIGIBLE_SHARE * here.points.extent, _NEGLIGIBLE)
    matters = max(result.rmse, result.residual_lengths[candidates].mean()) > negligible
    causes = of_handedness(here, sets) or (_systematic_causes(result, sets) if matters else [])
    distorted = matters and _worst(causes) < Severity.SERIOUS
    return [
        *causes,
        *of_plan_units(result),
        *of_geometry(result),
        *of_residuals(result),
        *(of_neighbours(result.clean) if distorted else []),
        *result.solver_notices,
    ]


def _systematic_causes(result: Result, sets: Sequence[Observations]) -> list[Notice]:
    """From all points, or else from those that agree."""
    model, clean = result.adjustment.model, result.clean
    at_most = _EXPLAINS_OUTLIERS * max(rmse_of(clean), clean.points.noise_floor(clean.matrix))
    for points in sets if result.redundancy else []:
        result.options.checkpoint()
        if found := of_height_units(model, points) or of_richer_models(model, points, at_most):
            tolerated = 0 < result.max_residual <= result.options.tolerance
            if tolerated and found[0].reason == Reason.WRONG_MODEL:
                return [Notice(Reason.RICHER_MODEL, **found[0].details)]
            return found
    return []


def _worst(notices: Sequence[Notice]) -> Severity:
    return max((notice.reason.severity for notice in notices), default=Severity.ASIDE)


def verdict(result: Result, notices: Sequence[Notice], warned: bool = False) -> Verdict:
    """From the result's `diagnose`. `warned`: there were warnings on the way to its points."""
    if _worst(notices) >= Severity.SERIOUS:
        return Verdict.DO_NOT_USE
    if result.redundancy == 0:
        return Verdict.UNPROVEN
    return Verdict.REMARKS if warned or _worst(notices) == Severity.REMARK else Verdict.AGREE
