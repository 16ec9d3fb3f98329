"""Decides whether the heights of two systems are fitted apart from the plan, or with it in 3D.

The scale of a map grid applies to x and y alone, but a 3D similarity applies it to the heights
too. Plan and height are therefore fitted apart, unless the points show that the vertical axes are
tilted against each other, or that the heights have a scale. docs/how-to/models.md gives the rules.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import Enum, auto

import numpy as np

from .adjustment.options import Options
from .adjustment.preparation import make_observations, mask_of
from .adjustment.state import Adjustment
from .base.arrays import Array, rows
from .base.errors import HelmertError
from .base.quantiles import f_critical
from .fitting import adjust_robustly
from .models.catalogue import MODELS
from .quality.variances import variance_components

# This many points are enough for the decision, however many more there are.
_MAX_POINTS = 300
# The significance level for a tilt or a height scale. It is strict, since a false alarm would
# scale the heights of a level survey.
_ALPHA = 1e-3
# The significance level at which what is left without the most suspect points confirms a finding.
_CONFIRMING_ALPHA = 0.05
# The site's height, and a grid scale that has been applied to a local survey, change the plan's
# scale by up to this much.
_SCALE_TOLERANCE = 1e-3
# The plan's scale may be off by this many of its standard deviations besides, up to a limit.
_SCALE_SIGMAS = 3.0
_MAX_SCALE_NOISE = 1e-2
# The geoid slopes against the ellipsoid by up to about this much (40″). An inclined plane takes up
# such a slope without scaling the heights.
_MAX_GEOID_SLOPE = 2e-4
# A height scale that is closer than this to the ratio of the units does not call for a 3D fit.
_MIN_HEIGHT_SCALE = 1e-4
# Few points cannot pass a strict test, but no levelled instrument is tilted by these angles. Such a
# tilt counts if it reduces the sum of squares by the factor beside it.
_OBVIOUS_TILTS = ((math.radians(0.5), 4.0), (math.radians(0.05), 30.0))
# Blunders explain a misfit if less than this share of its sum of squares is left without them.
_BLUNDER_REMAINDER = 0.005
# With less redundancy than this, the heights' own residuals may be small by chance. Heights are
# then taken to be noisier than the plan by at least the following factor.
_AMPLE_REDUNDANCY = 2.5
_HEIGHT_NOISE = 2.5
# Three heights fit any tilt, so a blunder can be told from a tilt only with this many.
_MIN_HEIGHTS_FOR_BLUNDER = 4


class Finding(Enum):
    """What the points show about their heights.

    LEVEL is neither a tilt nor a height scale, and SLOPE a tilt as small as the geoid's. With
    TILT, HEIGHT_SCALE and ARBITRARY_SCALE the fit is 3D. The last means that the plan's scale is
    no grid scale, and that nothing speaks against the heights sharing it.
    """

    LEVEL = auto()
    SLOPE = auto()
    TILT = auto()
    HEIGHT_SCALE = auto()
    ARBITRARY_SCALE = auto()


@dataclass(frozen=True)
class HeightRelation:
    """How the target's heights follow from the source's.

    Attributes
    ----------
    finding : Finding
        What the points show.
    height_scale : float
        Target height units per source height unit, if heights are fitted apart.
    value : float
        The size of the finding: a tilt in radians, or else a scale.
    """

    finding: Finding
    height_scale: float
    value: float

    @property
    def heights(self) -> str | None:
        """The `heights` option of `fit`, or None for a 3D fit."""
        return {Finding.LEVEL: "offset", Finding.SLOPE: "plane"}.get(self.finding)


def relate_heights(
    source: Array,
    target: Array,
    model: str,
    options: Options,
    units: Sequence[tuple[float, float]],
    grid_scale: float = 1.0,
) -> HeightRelation | None:
    """Test the control points for a tilt and a height scale, without trusting any one of them.

    Parameters
    ----------
    source, target : (n, 3) array
        The pairs. The height of a plan-only point may be NaN.
    model : str
        The name of the model that will be fitted.
    options : Options
        The options of that fit. A `height_scale` other than 1 is taken as the ratio of the units.
    units : sequence of (float, float)
        The possible ratios of the units, in the plan and in height, with the likeliest first.
        Each is in target units per source unit.
    grid_scale : float
        The scale that the map projections cause in the plan.

    Returns
    -------
    HeightRelation or None
        None if the plan cannot be fitted by itself.
    """
    trials = _Trials(source, target, model, options)
    everything = np.ones(len(trials.source), dtype=bool)
    # The 3D model is the one that looks for blunders, because it also suits a tilted source.
    spatial = trials.fit(None, everything, "consensus")
    robust = spatial or trials.fit("offset", everything, "consensus")
    kept = robust.points.used_mask if robust else everything
    level = trials.fit("offset", kept)
    if level is None:
        return None
    scale, tolerance = _plan_scale(level)
    misses = [min(abs(math.log(scale / plan / g)) for g in (1.0, grid_scale)) for plan, _ in units]
    chosen = next((i for i, miss in enumerate(misses) if miss < tolerance), int(np.argmin(misses)))
    units_known = options.height_scale != 1 or misses[chosen] < tolerance
    ratio = options.height_scale if options.height_scale != 1 else units[chosen][1]
    trials.options = replace(trials.options, height_scale=ratio)
    level = trials.fit("offset", kept) or level

    inclined = trials.fit("plane", kept) if MODELS[model].has_rotation else None
    slope = float(np.hypot(*inclined.matrix[2, :2])) / scale if inclined else math.inf
    cleaned = trials.level_without_suspects(int((~kept).sum())) or level
    sloping = inclined is not None and _shows(inclined, level, cleaned)
    best = inclined if inclined and sloping and slope < _MAX_GEOID_SLOPE else level

    if spatial is not None:
        vertical = spatial.matrix[2]
        tilt = math.atan2(math.hypot(*vertical[:2]), vertical[2])
        stretch = float(np.linalg.norm(vertical))
        misfit = max(spatial.square_sum, _rounding_variance(spatial))
        obvious = cleaned.square_sum > _BLUNDER_REMAINDER * level.square_sum and any(
            tilt > angle and min(level.square_sum, cleaned.square_sum) > gain * misfit
            for angle, gain in _OBVIOUS_TILTS
        )
        if obvious or _shows(spatial, best, cleaned):
            # Name whichever of the two changes the control points' heights more.
            spreads = trials.spreads(kept)
            if tilt * spreads[:2].max() > abs(stretch / ratio - 1) * spreads[2] or obvious:
                return HeightRelation(Finding.TILT, ratio, tilt)
            return HeightRelation(Finding.HEIGHT_SCALE, ratio, stretch)
    own_scale = trials.own_height_scale(kept)
    if own_scale is not None and abs(own_scale / ratio - 1) > _MIN_HEIGHT_SCALE:
        return HeightRelation(Finding.HEIGHT_SCALE, ratio, own_scale)
    if not units_known and (spatial is None or not _is_better(best, spatial, _ALPHA)):
        return HeightRelation(Finding.ARBITRARY_SCALE, ratio, scale)
    if best is inclined:
        return HeightRelation(Finding.SLOPE, ratio, slope)
    return HeightRelation(Finding.LEVEL, ratio, scale)


class _Trials:
    """Fits a sample of the control points with equal weights, in each way of treating heights."""

    def __init__(self, source: Array, target: Array, model: str, options: Options) -> None:
        count = len(source)
        control = ~mask_of([*options.check, *options.exclude], count)
        plan_only = mask_of(options.plan_only, count)
        height_only = mask_of(options.height_only, count)
        # Each kind of point is sampled by itself, so that a few benchmarks are not lost.
        kinds = (~plan_only & ~height_only, plan_only, height_only & ~plan_only)
        groups = [np.flatnonzero(control & kind) for kind in kinds]
        sample = np.concatenate([group[:: 1 + len(group) // _MAX_POINTS] for group in groups])
        self.source, self.target, self.model = source[sample], target[sample], model
        self.has_height = ~plan_only[sample]
        self.options = Options(
            mirror=options.mirror,
            fixed_scale=options.fixed_scale,
            plan_only=rows(plan_only[sample]),
            height_only=rows(height_only[sample]),
            resolution=options.resolution,
            checkpoint=options.checkpoint,
        )

    def fit(
        self,
        heights: str | None,
        kept: Array,
        robust: str = "none",
        without_height: Sequence[int] = (),
    ) -> Adjustment | None:
        """Fit the `kept` points, or return None if they do not determine the model."""
        options = replace(
            self.options,
            heights=heights,
            robust=robust,
            exclude=rows(~kept),
            plan_only=[*self.options.plan_only, *without_height],
        )
        try:
            with np.errstate(all="ignore"):
                points, _ = make_observations(self.source, self.target, options)
                return adjust_robustly(options.model(self.model, 3), points, options)[0]
        except HelmertError:
            options.checkpoint()
            return None

    def spreads(self, kept: Array) -> Array:
        """Return the standard deviations of the source's x, y and z."""
        chosen = self.source[kept & self.has_height]
        return chosen.std(axis=0) if len(chosen) else np.zeros(3)

    def level_without_suspects(self, count: int) -> Adjustment | None:
        """Fit a height offset without the `count` worst points, or else without the worst height.

        This is the explanation by blunders, which a tilt or a scale has to beat.
        """
        kept = np.ones(len(self.source), dtype=bool)
        level = self.fit("offset", kept)
        while level is not None and (remaining := count - int((~kept).sum())) > 0:
            lengths = np.linalg.norm(level.points.controlled(level.misclosures), axis=0)
            # Half of those that remain go at a time, which keeps the number of fits small.
            kept[np.argsort(np.where(kept, -lengths, 1))[: (remaining + 1) // 2]] = False
            level = self.fit("offset", kept.copy())
        if level is None or count or self.has_height.sum() < _MIN_HEIGHTS_FOR_BLUNDER:
            return level
        worst = int(np.argmax(np.abs(level.points.controlled(level.misclosures)[2])))
        if worst in self.options.height_only:
            return self.fit("offset", np.arange(len(kept)) != worst)
        return self.fit("offset", kept, without_height=[worst])

    def own_height_scale(self, kept: Array) -> float | None:
        """Return the scale of the heights alone, if it differs significantly from the units'.

        The difference must also show without the highest point, and without the lowest.
        """
        chosen = np.flatnonzero(kept & self.has_height)
        chosen = chosen[np.argsort(self.source[chosen, 2])]
        difference = self._height_scale_difference(chosen, _ALPHA)
        if difference is None or any(
            self._height_scale_difference(part, _CONFIRMING_ALPHA) is None
            for part in (chosen[1:], chosen[:-1])
        ):
            return None
        return self.options.height_scale + difference

    def _height_scale_difference(self, chosen: Array, alpha: float) -> float | None:
        """Regress the height differences on x, y and z, and return z's factor if significant."""
        redundancy = len(chosen) - 4
        if redundancy < 1:
            return None
        source, target = (p[chosen] - p[chosen].mean(axis=0) for p in (self.source, self.target))
        values = np.column_stack(
            [source[:, 2], target[:, 2] - self.options.height_scale * source[:, 2]]
        )
        relief, rise = (values - source[:, :2] @ np.linalg.lstsq(source[:, :2], values, None)[0]).T
        if not relief @ relief > np.finfo(float).eps * (source**2).sum():
            return None
        factor = float(relief @ rise / (relief @ relief))
        variance = ((rise - factor * relief) ** 2).sum() / redundancy
        gain = factor**2 * (relief @ relief)
        return factor if gain > variance * f_critical(alpha, 1, redundancy) else None


def _plan_scale(level: Adjustment) -> tuple[float, float]:
    """Return the plan's scale, and the share by which it may differ from a ratio of units."""
    scale = math.sqrt(abs(np.linalg.det(level.matrix[:2, :2])))
    spread = float(np.trace(level.points.moments.yy[:2, :2]))
    if not (spread and level.model.plan.estimates_scale()):
        return scale, _SCALE_TOLERANCE
    sigma = math.sqrt(variance_components(level)[0].variance / spread)
    return scale, _SCALE_TOLERANCE + min(_SCALE_SIGMAS * sigma, _MAX_SCALE_NOISE)


def _rounding_variance(adjustment: Adjustment) -> float:
    """Return the variance that the rounding of the coordinates alone would cause."""
    return adjustment.points.noise_floor(adjustment.matrix) ** 2


def _is_better(one: Adjustment, other: Adjustment, alpha: float) -> bool:
    """Test whether one fit's sum of squares is smaller than another's by more than chance."""
    if one.redundancy < 1:
        return False
    # Heights are often noisier than the plan, and their noise must not pass for a tilt.
    plan, heights = variance_components(one)
    variance = max(
        one.square_sum / one.redundancy,
        heights.variance if heights.estimable else 0.0,
        plan.variance * _HEIGHT_NOISE**2 if heights.redundancy < _AMPLE_REDUNDANCY else 0.0,
        _rounding_variance(one),
    )
    extra = max(other.redundancy - one.redundancy, 1)
    gain = (other.square_sum - one.square_sum) / extra
    return bool(gain > variance * f_critical(alpha, extra, one.redundancy))


def _shows(rich: Adjustment, simple: Adjustment, cleaned: Adjustment) -> bool:
    """Test whether a fit beats both a simpler one and the fit without suspected blunders."""
    if cleaned.square_sum <= _BLUNDER_REMAINDER * simple.square_sum:
        return False
    return _is_better(rich, simple, _ALPHA) and _is_better(rich, cleaned, _CONFIRMING_ALPHA)
