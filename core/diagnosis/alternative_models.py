"""Other models that fit the same points far better. The points have one weight each."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from ..adjustment.gauss_helmert import Adjustment, adjust
from ..base.arrays import Array
from ..base.errors import HelmertError, Notice
from ..base.quantiles import f_critical
from ..messages.reasons import Reason
from ..models.base_model import Model
from ..models.catalogue import MODELS, compared_models, make_model
from ..models.separate_heights import WithHeights
from ..observations.pairs import Observations
from ..quality.nested_models import significantly_better

# So many points tell one model from another, however many more there are.
SAMPLE = 2000
_ALPHA = 1e-3
_FAR_BETTER = 10.0
# A richer model is worth a remark, and the chosen one is wrong, below these ratios of their σ₀.
_WORTHWHILE, _DECISIVE = 0.6, 0.2
_UPSIDE_DOWN_COSINE, _LEVEL_COSINE = 0.95, 0.999


def attempt(model: Model, points: Observations, start: Array | None = None) -> Adjustment | None:
    try:
        with np.errstate(all="ignore"):
            return adjust(model, points, start)
    except HelmertError:
        return None


def _noise(here: Adjustment) -> float:
    """The least variance that counts."""
    return here.points.noise_floor(here.matrix) ** 2 * float(here.weights.diagonal().max())


def far_better(other: Adjustment | None, own: Adjustment) -> bool:
    """Between two fits with as many parameters."""
    if other is None or own.redundancy == 0:
        return False
    # Flat points fit either way; then chance alone decides which is the better.
    factor = max(_FAR_BETTER, f_critical(_ALPHA, own.redundancy, own.redundancy))
    return own.square_sum > factor * max(other.square_sum, own.redundancy * _noise(other))


def rmse_of(here: Adjustment) -> float:
    squares = (here.points.controlled(here.misclosures) ** 2).sum(axis=0)
    return math.sqrt(squares[here.points.used_mask].mean())


def mirror_cause(matrix: Array) -> str:
    return "height" if len(matrix) == 3 and matrix[2, 2] < 0 else "axes"


def fit_opposite_handedness(model: Model, points: Observations) -> Adjustment | None:
    return attempt(model.opposite_handedness(), points.simplified(SAMPLE))


def of_handedness(here: Adjustment, sets: Sequence[Observations]) -> list[Notice]:
    model, matrix = here.model, here.matrix
    if (np.linalg.det(matrix) < 0) != model.mirror:
        return [Notice(Reason.AFFINE_MIRRORS, cause=mirror_cause(matrix))]
    may_tilt = model.plan.size == 3 and not model.mirror
    upside_down = may_tilt and _uprightness(matrix) < -_UPSIDE_DOWN_COSINE
    for points in sets if model.plan.has_handedness else []:
        own, other = attempt(model, points, matrix), attempt(model.opposite_handedness(), points)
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
        as_good = other.square_sum <= _FAR_BETTER * max(own.square_sum, _noise(own))
        upside_down |= may_tilt and level and as_good and points.frames is None
    return [Notice(Reason.UPSIDE_DOWN)] if upside_down else []


def _uprightness(matrix: Array) -> float:
    return float(matrix[-1, -1] / np.linalg.norm(matrix[-1]))


def _richer(model: Model) -> list[Model]:
    """The simplest first."""
    ways: list[str | None] = [None]
    scale = 1.0
    if isinstance(model, WithHeights):
        ways, scale = ["plane"] if model.inclined else ["offset", "plane"], model.height_scale
    fixed = model.plan.fixed_scale
    found = [
        make_model(n, model.size, model.mirror, fixed, h, scale)
        for h in ways
        for n in compared_models(model.plan.size)
        if model.plan.is_nested_with(MODELS[n])
    ]
    richer = [other for other in found if other.parameter_count > model.parameter_count]
    return sorted(richer, key=lambda other: other.parameter_count)


def _explains_more(rich: Adjustment, simple: Adjustment) -> bool:
    if not significantly_better(rich, simple, _ALPHA, _noise(rich)):
        return False
    variance = max(rich.square_sum / rich.redundancy, _noise(rich))
    return variance < _WORTHWHILE**2 * simple.square_sum / simple.redundancy


def of_richer_models(model: Model, points: Observations, at_most: float) -> list[Notice]:
    """The simplest model that fits far better, with an RMSE of `at_most`."""
    own, rivals = attempt(model, points), _richer(model)
    if own is None or not rivals:
        return []
    # The richest holds all others, so none can gain what it does not.
    richest = attempt(rivals[-1], points, own.matrix)
    if richest and (
        richest.square_sum > _WORTHWHILE**2 * own.square_sum or rmse_of(richest) > at_most
    ):
        return []
    fits = [attempt(rival, points, own.matrix) for rival in rivals[:-1]] + [richest]
    better = [f for f in fits if f and _explains_more(f, own) and rmse_of(f) <= at_most]
    if not better:
        return []
    better.sort(key=lambda fit: (fit.model.parameter_count, fit.square_sum))
    best = next(fit for fit in better if not any(_explains_more(other, fit) for other in better))
    heights = None
    if isinstance(best.model, WithHeights):
        heights = "plane" if best.model.inclined else "offset"
    ratio = (best.square_sum / best.redundancy) / (own.square_sum / own.redundancy)
    rival = {"models": [best.model.plan.name], "size": model.size, "heights": heights}
    reason = Reason.WRONG_MODEL if ratio < _DECISIVE**2 else Reason.RICHER_MODEL
    return [Notice(reason, rival=rival, rmse=rmse_of(best))]
