"""Checks whether the two systems are mirror images, and whether the points can tell at all.

The points are fitted with and without a reflection. Points on one line, or in one plane in 3D, fit
both ways equally well, although the two fits put everything beside them on opposite sides.
"""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from ..adjustment.options import Options
from ..adjustment.state import Adjustment
from ..base.arrays import Array
from ..base.errors import Notice
from ..base.quantiles import f_critical
from ..messages.formatting import Length
from ..messages.reasons import Reason
from ..models.base_model import Model
from ..models.separate_heights import HeightsOnly
from ..observations.pairs import Observations
from ..quality.box import Box
from ..quality.result import Result
from .alternative_models import (
    FAR_BETTER,
    MAX_REFIT_POINTS,
    REFIT_ALPHA,
    far_better,
    min_variance,
    rmse_of,
    try_adjust,
)

# A fit is upright, or upside down, if the z axes are parallel to within this cosine (18°).
_UPSIDE_DOWN_COSINE = 0.95
# A fit is level if they are parallel to within this cosine (2.6°).
_LEVEL_COSINE = 0.999
# Points are near a line or a plane below this ratio of their width to their length. If wider ones
# fit both ways equally well, the cause is their large residuals, which have a notice of their own.
_MAX_WIDTH_RATIO = 0.2
# In 3D, the points are near a line, and not only near a plane, below this ratio.
_LINE_RATIO = 0.02
# A fit of the wrong handedness leaves an RMSE above this share of the extent, unless the site is
# narrow. Only then is the other fit searched for blunders, which takes time.
_GROSS_SHARE = 0.05
# Correlated errors can favour either fit a little, so a significant gain counts only if it also
# divides vᵀPv by this factor.
_MIN_GAIN = 2.0
# A mirrored fit with blunders is trusted only if at least this many points agree with it.
_MIN_CONSENSUS = 5
# Data lies away from a level site if it is this many RMSEs above or below all control points.
_OFF_PLANE_RMSES = 10.0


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


def handedness_notices(result: Result, point_sets: Sequence[Observations]) -> list[Notice]:
    """Check whether the fit should have been mirrored, or should not have been.

    Parameters
    ----------
    result : Result
        The user's fit.
    point_sets : sequence of Observations
        The pairs to refit: all candidates, and then those without the outliers.

    Returns
    -------
    list of Notice
        At most one notice.
    """
    model, matrix = result.adjustment.model, result.adjustment.matrix
    if isinstance(model, HeightsOnly):
        return []
    if (np.linalg.det(matrix) < 0) != model.mirror:
        reason = Reason.PROJECTIVE_MIRRORS if model.has_perspective else Reason.AFFINE_MIRRORS
        return [Notice(reason, cause=mirror_cause(matrix))]
    may_tilt = model.plan.size == 3 and not model.mirror
    upside_down = may_tilt and _uprightness(matrix) < -_UPSIDE_DOWN_COSINE
    if (result.roles == "check").any():
        # A check point beside a line of control points shows the handedness as well as any other.
        everything = result.adjustment.points.using(result.roles != "excluded")
        point_sets = [*point_sets, everything.simplified(MAX_REFIT_POINTS)]
    for points in point_sets if model.plan.has_handedness else []:
        own, other = _fit_both_ways(model, points, matrix)
        if own is None or other is None:
            continue
        if better := _better_fit(other, own, result):
            if model.mirror:
                return [Notice(Reason.BETTER_NOT_MIRRORED, rmse=Length(rmse_of(better)))]
            cause = mirror_cause(better.matrix)
            return [Notice(Reason.BETTER_MIRRORED, cause=cause, rmse=Length(rmse_of(better)))]
        # Points in one plane imitate a mirror by turning over about that plane, whatever its slope.
        level = (
            _uprightness(other.matrix) > _LEVEL_COSINE
            and _uprightness(matrix) < _UPSIDE_DOWN_COSINE
        )
        as_good = other.square_sum <= FAR_BETTER * max(own.square_sum, min_variance(own))
        upside_down |= may_tilt and level and as_good and points.frames is None
    return [Notice(Reason.UPSIDE_DOWN)] if upside_down else []


def unproven_handedness_notices(result: Result, box: Box) -> list[Notice]:
    """Check whether the points would fit about as well with the opposite handedness.

    Parameters
    ----------
    result : Result
        The user's fit.
    box : Box
        The part of the source system that holds the data to be moved.

    Returns
    -------
    list of Notice
        At most one notice, which asks for a pair away from the points' line or plane.
    """
    model, points = result.adjustment.model, result.adjustment.points
    # Geocentric axes are right-handed by definition.
    if isinstance(model, HeightsOnly) or not model.plan.has_handedness or points.frames is not None:
        return []
    trusted = result.clean.points.used_mask | ((result.roles == "check") & ~result.outliers)
    sample, size = points.using(trusted).simplified(MAX_REFIT_POINTS), model.plan.size
    spreads = np.linalg.eigvalsh(sample.moments.yy[:size, :size])
    if spreads[0] > _MAX_WIDTH_RATIO**2 * spreads[-1]:
        return []
    own, other = _fit_both_ways(model, sample, result.adjustment.matrix)
    if own is None or other is None or _significantly_better(own, other, result.variance_known):
        return []
    if size == 2 or spreads[1] < _LINE_RATIO**2 * spreads[2]:
        return [Notice(Reason.MIRROR_UNPROVEN, figure="line")]
    if _is_settled_by_vertical(result, other, box):
        return []
    return [Notice(Reason.MIRROR_UNPROVEN, figure="plane")]


def _fit_both_ways(
    model: Model, points: Observations, start: Array
) -> tuple[Adjustment | None, Adjustment | None]:
    """Fit the model as it is, and with the opposite handedness."""
    return try_adjust(model, points, start), try_adjust(model.opposite_handedness(), points)


def _significantly_better(fit: Adjustment, other: Adjustment, variance_known: bool) -> bool:
    """Test whether a fit's lead over one of the opposite handedness is more than chance.

    If the other is right, and the two fits differ by the square sum D at the points, the lead in
    vᵀPv has the mean −D and the variance 4σ²D. It is most likely to exceed c if D = c, and that
    takes √c / σ standard deviations. So the test is a one-sided t-test of √(lead) / σ.
    """
    variance = max(fit.square_sum / max(fit.redundancy, 1), min_variance(fit))
    freedom: float = fit.redundancy
    if variance_known:
        # The weight of a point is 1 over the sum of its coordinates' variances.
        variance, freedom = max(variance, 1 / fit.points.size), math.inf
    lead = other.square_sum - fit.square_sum
    return bool(freedom and lead > variance * f_critical(2 * REFIT_ALPHA, 1, freedom))


def _better_fit(other: Adjustment, own: Adjustment, result: Result) -> Adjustment | None:
    """Return the fit of the opposite handedness, without any blunders, if it is clearly better."""
    if far_better(other, own):
        return other
    # A blunder can make either fit the better one, so the user's is judged without its own.
    if result.clean.redundancy == 0 or rmse_of(other) > FAR_BETTER * rmse_of(result.clean):
        return None
    gains = _MIN_GAIN * rmse_of(other) ** 2 < rmse_of(result.clean) ** 2
    if gains and _significantly_better(other, own, result.variance_known):
        return other
    if own.points.used_count <= _MIN_CONSENSUS or rmse_of(own) < _GROSS_SHARE * own.points.extent:
        return None
    agreed = Result(other, Options(checkpoint=result.options.checkpoint)).clean
    if agreed.points.used_count < max(_MIN_CONSENSUS, result.clean.points.used_count - 1):
        return None
    return agreed if FAR_BETTER * rmse_of(agreed) ** 2 < rmse_of(result.clean) ** 2 else None


def _is_settled_by_vertical(result: Result, other: Adjustment, box: Box) -> bool:
    """Tell whether the z axes show that a fit to points in a plane has the right handedness.

    Nearly all systems have z upwards, so a fit that keeps it there wins against one that tilts it.
    On a level site the other fit only counts heights downwards, which moves no data on that level.
    """
    own, opposite = _uprightness(result.adjustment.matrix), _uprightness(other.matrix)
    if own < _UPSIDE_DOWN_COSINE:
        return False
    if opposite > -_UPSIDE_DOWN_COSINE:
        return opposite < _UPSIDE_DOWN_COSINE
    heights = result.source[:, 2]
    beyond = max(box.high[2] - heights.max(), heights.min() - box.low[2])
    scale = float(np.linalg.norm(result.adjustment.matrix[:, 2]))
    noise = max(rmse_of(other), other.points.noise_floor(other.matrix))
    return not scale * beyond > _OFF_PLANE_RMSES * noise


def _uprightness(matrix: Array) -> float:
    """Return the cosine of the angle between the two systems' z axes."""
    return float(matrix[-1, -1] / np.linalg.norm(matrix[-1]))
