"""Scales that look like a change of unit."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from ..base.arrays import Array
from ..base.errors import Notice
from ..messages.reasons import Reason
from ..models.base_model import Model, Scaling
from ..models.separate_heights import WithHeights
from ..observations.pairs import Observations
from ..quality.result import Result
from ..quality.variances import height_ranks
from .alternative_models import attempt, far_better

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
# Noise blurs the ratio of two sets of heights by up to this factor; a refit then decides.
_NEAR_A_UNIT = 1.5


def unit_ratio(scale: float) -> str | None:
    """The change of unit that this scale looks like."""
    near = (name for name, ratio in UNIT_RATIOS.items() if abs(scale / ratio - 1) < _UNIT_TOLERANCE)
    return next(near, None)


def of_plan_units(result: Result) -> list[Notice]:
    model, shape = result.adjustment.model, result.adjustment.points.moments
    size = model.plan.size
    stretches = np.linalg.svd(result.adjustment.matrix[:size, :size], compute_uv=False)
    scale, notices = float(np.median(stretches)), []
    spread = np.trace(shape.xx[:size, :size])
    if not model.plan.estimates_scale():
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


def of_height_units(model: Model, points: Observations) -> list[Notice]:
    """Whether the heights alone differ by a unit. `points` have one weight each."""
    stretches_z = model.plan.size == 3 and model.plan.scaling == Scaling.PER_AXIS
    if model.size == 2 or points.assumed_heights or stretches_z:
        return []
    known, up = height_ranks(points) == 1, points.up
    if known.sum() < 4 or (own := attempt(model, points)) is None:
        return []
    # Along the mean of two verticals, the chord between two points shows no curvature.
    vertical = (up + up.mean(axis=1, keepdims=True)) / 2
    source, target = (
        (vertical * (side - side.mean(axis=1, keepdims=True))).sum(axis=0)
        for side in (points.source, points.target)
    )
    plans = _centred_plan(points)
    design = np.column_stack([source, *plans[0], np.ones(points.count)])[known]
    ratio = float(np.linalg.lstsq(design, target[known], rcond=None)[0][0])
    spreads = [np.trace(side @ side.T) for side in plans]
    if not (ratio > 0 and all(spreads)):
        return []
    fitted = (
        model.height_scale if isinstance(model, WithHeights) else math.sqrt(spreads[1] / spreads[0])
    )
    misses = {name: abs(math.log(ratio / fitted / size)) for name, size in UNIT_RATIOS.items()}
    units = min(misses, key=misses.__getitem__)
    if misses[units] > math.log(_NEAR_A_UNIT):
        return []
    pairs = points.pairs.copy()
    pairs[:3] += up * source * (UNIT_RATIOS[units] - 1)
    if not far_better(attempt(model, replace(points, pairs=pairs)), own):
        return []
    return [
        Notice(
            Reason.HEIGHTS_IN_OTHER_UNIT, units=units, scale=UNIT_RATIOS[units] * _nominal(fitted)
        )
    ]


def _centred_plan(points: Observations) -> list[Array]:
    """(2, n) each, the source's and the target's."""
    level = np.linalg.svd(points.up.mean(axis=1)[None])[2][1:]
    return [
        level @ (side - side.mean(axis=1, keepdims=True)) for side in (points.source, points.target)
    ]


def _nominal(scale: float) -> float:
    """The change of unit that a scale stands for, or 1 if it is near that."""
    near = (
        size for size in (1.0, *UNIT_RATIOS.values()) if abs(scale / size - 1) < _UNIT_TOLERANCE
    )
    return next(near, scale)
