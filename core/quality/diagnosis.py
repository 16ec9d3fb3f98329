"""What is doubtful about a result that could be computed."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from ..adjustment.determinacy import WEAK, strength
from ..adjustment.gauss_helmert import Adjustment, adjust
from ..adjustment.models import Affine, AxisScales, Model, WithHeights
from ..base.arrays import Array, rows
from ..base.errors import HelmertError, Notice
from ..base.quantiles import f_critical
from ..base.reasons import Reason
from ..observations.pairs import Observations
from .result import Result

# Target units per source unit.
UNIT_RATIOS = {
    "feet to metres": 0.3048,
    "metres to feet": 1 / 0.3048,
    "inches to metres": 0.0254,
    "metres to inches": 1 / 0.0254,
    "yards to metres": 0.9144,
    "metres to yards": 1 / 0.9144,
    "inches to feet": 1 / 12,
    "feet to inches": 12.0,
    "millimetres to metres": 1e-3,
    "metres to millimetres": 1e3,
    "centimetres to metres": 1e-2,
    "metres to centimetres": 1e2,
}
# Map projections and heights above the ellipsoid change a scale by up to about this much.
_UNIT_TOLERANCE = 5e-3
# An RMSE of this share of the points' spread is no longer a matter of precision.
_LARGE = 0.05
_MIN_MIRROR_GAIN, _MIRROR_ALPHA = 10.0, 1e-3
_UPSIDE_DOWN_COSINE = 0.95
_NARROW, _DROWNED_RMSES = 0.1, 5


def diagnose(result: Result) -> list[Notice]:
    """Everything that a user should hear before trusting the result."""
    return [
        *_handedness(result),
        *_units(result),
        *_geometry(result),
        *_tests(result),
        *result.solver_notices,
    ]


def mirror_cause(matrix: Array) -> str:
    return "height" if len(matrix) == 3 and matrix[2, 2] < 0 else "axes"


def better_mirrored(
    model: Model, points: Observations, own: Adjustment | None
) -> Adjustment | None:
    """The fit of the other handedness, if it is far better than `own` or there is no `own`."""
    plain = replace(points, source_covariance=None, target_covariance=None)
    if points.variance_known:
        plain = replace(plain, weights=points.using(np.ones(points.count, bool)).rough_weights())
    try:
        other = adjust(model.other_hand(), plain)
        if own is None:
            return other
        mine = adjust(model, plain) if own.points is not points or points.variance_known else own
    except HelmertError:
        return None
    if mine.redundancy == 0:
        return None
    # Flat points fit either way; then chance alone decides which is the better.
    factor = max(_MIN_MIRROR_GAIN, f_critical(_MIRROR_ALPHA, mine.redundancy, mine.redundancy))
    noise = points.rounding(other.matrix) ** 2 * other.weights.traces().sum()
    return other if mine.square_sum > factor * max(other.square_sum, noise) else None


def _handedness(result: Result) -> list[Notice]:
    adjustment = result.adjustment
    model, matrix = adjustment.model, adjustment.matrix
    if result.transformation.mirrored != model.mirror:
        return [Notice(Reason.AFFINE_MIRRORS, cause=mirror_cause(matrix))]
    candidates = np.isin(result.roles, ("control", "rejected"))
    sets = [adjustment.points]
    if not np.array_equal(candidates, result.used):
        sets.append(adjustment.points.using(candidates))
    for points in sets if not isinstance(model.plan, Affine) else []:
        other = better_mirrored(model, points, adjustment)
        if other is not None:
            lengths = (points.controlled(other.misclosures) ** 2).sum(axis=0)[points.used_mask]
            rmse = math.sqrt(lengths.mean())
            if model.mirror:
                return [Notice(Reason.BETTER_NOT_MIRRORED, rmse=rmse)]
            return [Notice(Reason.BETTER_MIRRORED, cause=mirror_cause(other.matrix), rmse=rmse)]
    if (
        model.size == 3
        and not model.mirror
        and matrix[2, 2] < -_UPSIDE_DOWN_COSINE * np.linalg.norm(matrix[2])
    ):
        return [Notice(Reason.UPSIDE_DOWN)]
    return []


def unit_ratio(scale: float) -> str | None:
    """The change of unit that this scale looks like."""
    near = (name for name, ratio in UNIT_RATIOS.items() if abs(scale / ratio - 1) < _UNIT_TOLERANCE)
    return next(near, None)


def _units(result: Result) -> list[Notice]:
    model, shape = result.adjustment.model, result.adjustment.points.shape
    size = model.plan.size
    stretches = np.linalg.svd(result.adjustment.matrix[:size, :size], compute_uv=False)
    scale, notices = float(np.median(stretches)), []
    spread = np.trace(shape.xx[:size, :size])
    if result.model in ("rigid", "translation"):
        seen = math.sqrt(np.trace(shape.yy[:size, :size]) / spread) / scale if spread else 1.0
        units = unit_ratio(seen)
        if units is not None:
            notices.append(Notice(Reason.FIXED_SCALE_MISSES_UNITS, scale=seen * scale, units=units))
    elif (units := unit_ratio(scale)) is not None:
        notices.append(Notice(Reason.SCALE_LOOKS_LIKE_UNITS, scale=scale, units=units))
    shifted = isinstance(model, WithHeights) and model.height_scale == 1
    if shifted and abs(scale - 1) > 2 * _UNIT_TOLERANCE:
        notices.append(Notice(Reason.HEIGHT_UNITS_DIFFER, scale=scale))
    return notices


def _geometry(result: Result) -> list[Notice]:
    adjustment = result.adjustment
    model, points, matrix = adjustment.model, adjustment.points, adjustment.matrix
    notices = []
    ratio = strength(model, points, matrix)
    width = ratio * math.sqrt(np.linalg.eigvalsh(points.shape.yy)[-1] / points.shape.weight)
    # A spread that drowns in the noise is no better than a narrow one.
    drowned = (
        isinstance(model.plan, (Affine, AxisScales))
        and ratio < _NARROW
        and width < _DROWNED_RMSES * result.rmse
    )
    if ratio < WEAK or drowned:
        notices.append(Notice(Reason.WEAK_GEOMETRY, ratio=ratio))
    if result.missing_heights is not None:
        unknown = result.missing_heights.all(axis=0) & result.used
        lever = np.linalg.norm(matrix[:2, 2]) * np.ptp(points.source[2, result.used])
        if unknown.any() and lever > max(result.rmse, points.rounding(matrix)):
            notices.append(
                Notice(Reason.TILT_WITHOUT_HEIGHTS, points=rows(unknown), length=float(lever))
            )
    return notices


def _tests(result: Result) -> list[Notice]:
    if result.redundancy == 0:
        return [Notice(Reason.NO_REDUNDANCY)]
    notices = []
    shape = result.adjustment.points.shape
    # The point tests compare points with each other, and cannot see that all are bad.
    if result.rmse > _LARGE * math.sqrt(np.trace(shape.yy) / shape.weight) > 0:
        notices.append(Notice(Reason.LARGE_RESIDUALS, rmse=result.rmse))
    if result.global_test is False:
        notices.append(Notice(Reason.GLOBAL_TEST_FAILED, sigma0=result.sigma0))
    rejected, check = result.roles == "rejected", result.roles == "check"
    if (suspect := result.outliers & result.used).any():
        notices.append(Notice(Reason.SUSPECT_POINTS, points=_worst_first(result, suspect)))
    if rejected.any():
        notices.append(Notice(Reason.REJECTED_POINTS, points=_worst_first(result, rejected)))
    if (failed := result.outliers & check).any():
        notices.append(Notice(Reason.CHECK_POINTS_FAILED, points=_worst_first(result, failed)))
    if (weak := result.point_tests.poorly_checked()).any():
        notices.append(Notice(Reason.POORLY_CHECKED, points=rows(weak)))
    return notices


def _worst_first(result: Result, mask: Array) -> list[int]:
    chosen = np.flatnonzero(mask)
    return chosen[np.argsort(-result.tests[chosen], kind="stable")].tolist()
