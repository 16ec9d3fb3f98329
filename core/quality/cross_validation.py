"""How far each control point is missed by a fit, and a residual distribution, without it."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..adjustment.gauss_helmert import Adjustment, adjust
from ..adjustment.preparation import mask_of
from ..base.arrays import HUGE, Array, matvec, sample_rows
from ..base.errors import HelmertError, InputError
from ..base.quantiles import f_tail
from ..messages.reasons import Reason
from ..transformations.distribution import DEFAULT_LENGTH, METHODS, Distribution
from ..transformations.record import ControlPoints, Record
from .reliability import PointReliability
from .result import Result

# Up to so many points each is really left out; beyond, the first-order formulas are as good.
MAX_REFITS = 60
# Where all points would take more distances than this, only a sample is left out.
_MAX_DISTANCES, _MIN_SAMPLE = 2 * 10**8, 1000
# A distribution is worth its trouble below this share of the error without one.
_WORTHWHILE = 0.95
# The chance that any distribution passes for better when it is only as good.
_ALPHA = 0.02


@dataclass(frozen=True, eq=False)
class DistributionCandidate:
    """`method` is None for no distribution. `error` says why it cannot be used on these points.

    `loo_rmse` is None then, and also if a point cannot be left out.
    """

    method: str | None
    loo_rmse: float | None = None
    error: HelmertError | None = None


@dataclass(frozen=True, eq=False)
class DistributionComparison:
    """`candidates` are in the order of DISTRIBUTE. `best` is None unless one is clearly better."""

    candidates: list[DistributionCandidate]
    best: str | None


class LeaveOneOut:
    """Of a result's control points. Of very many, distributions leave out only the `rows`."""

    def __init__(self, result: Result, ids: Sequence[str] = ()) -> None:
        self.result, self.adjustment = result, result.adjustment
        self.ids = ids
        self.few = result.point_count <= MAX_REFITS
        self.rows = sample_rows(result.used, max(_MAX_DISTANCES // result.point_count, _MIN_SAMPLE))
        self._refits: dict[int, Adjustment] = {}

    @cached_property
    def _checks(self) -> PointReliability:
        return PointReliability.of(self.adjustment)

    def _without(self, row: int) -> Adjustment:
        if row not in self._refits:
            here, used = self.adjustment, self.result.used
            others = here.points.using(used & (np.arange(len(used)) != row))
            self._refits[row] = adjust(
                here.model, others, here.matrix, self.result.options.checkpoint
            )
        return self._refits[row]

    @cached_property
    def of_model(self) -> Array | None:
        """(n,) the lengths of the misses, 0 at unused points; None if a point is indispensable."""
        points, used = self.adjustment.points, self.result.used
        if not self.few:
            if (self._checks.dof < points.ranks)[used].any():
                return None
            return np.linalg.norm(self._checks.blunder, axis=1) * used
        lengths = np.zeros(points.count)
        for row in np.flatnonzero(used):
            try:
                refit = self._without(row)
            except HelmertError:
                return None
            lengths[row] = np.linalg.norm(refit.points.controlled(refit.misclosures)[:, row])
        return lengths

    @property
    def rmse(self) -> float | None:
        return None if self.of_model is None else _rms(self.of_model[self.result.used])

    def of_distribution(self, method: str, length: float) -> Array | None:
        """(m,) the same at `rows`. It raises what `Distribution` does on all the points."""
        checkpoint = self.result.options.checkpoint
        whole = Distribution(self._record(self.adjustment), method, length, checkpoint)
        if self.of_model is None:
            return None
        lengths = np.full(len(self.rows), np.nan) if self.few else self._closed_form(whole)
        for place in np.flatnonzero(np.isnan(lengths)):
            row = self.rows[place]
            try:
                refit = self._without(row)
                record = self._record(refit)
                others = Distribution(record, method, length, checkpoint)
            except HelmertError:
                return None
            source = refit.points.source[:, row] + refit.points.origin[: refit.points.size]
            correction = others.correction(record.transformation.apply(source[None]))[0]
            miss = refit.misclosures[:, row] - correction
            lengths[place] = np.linalg.norm(refit.points.projectors[:, :, row] @ miss)
        return lengths

    def _closed_form(self, whole: Distribution) -> Array:
        """A refit adds design · influence to all residuals, and each method is linear in them."""
        here, used, rows = self.adjustment, self.result.used, self.rows
        vectors = np.dstack([here.misclosures.T, here.design(here.points.source)])
        missed = vectors[rows] - whole.left_out(vectors[used], (np.cumsum(used) - 1)[rows])
        misses = missed[:, :, 0] + matvec(missed[:, :, 1:], self._checks.influence[rows])
        projectors = np.moveaxis(here.points.projectors[:, :, rows], -1, 0)
        return np.linalg.norm(matvec(projectors, misses), axis=1)

    def _record(self, here: Adjustment) -> Record:
        points, options = here.points, self.result.options
        controls = np.full(points.count, "all", "U6")
        if points.size == 3:
            controls[mask_of(options.plan_only, points.count) | points.assumed_heights] = "plan"
            controls[mask_of(options.height_only, points.count)] = "height"
        source, target = np.hsplit(points.pairs.T + points.origin, 2)
        roles = np.where(points.used_mask, "control", "excluded")
        ids = list(self.ids) or [str(row + 1) for row in range(points.count)]
        return Record(
            here.transformation(None, here.centre),
            "layer" if options.frames is None else "geocentric",
            points=ControlPoints(ids, roles, controls, source, target),
        )


def compare_distributions(
    result: Result, length: float = DEFAULT_LENGTH, ids: Sequence[str] = ()
) -> DistributionComparison:
    """Each distribution of a result's residuals.

    `length` is d₀ of the correlated mean. Errors name the pairs by their `ids`, or count from 1.
    """
    if not 0 < length < HUGE:
        raise InputError(Reason.BAD_LENGTH, value=length)
    trial, here = LeaveOneOut(result, ids), result.adjustment
    plain = None if trial.of_model is None else trial.of_model[trial.rows]
    candidates = [DistributionCandidate(None, None if plain is None else _rms(plain))]
    floor = here.points.noise_floor(here.matrix)
    # A point that is listed twice is met by its twin, which proves nothing.
    _, same, counts = np.unique(here.points.pairs, axis=1, return_inverse=True, return_counts=True)
    single = counts[same.ravel()][trial.rows] == 1
    best, lowest = None, math.inf
    for method in METHODS:
        result.options.checkpoint()
        try:
            misses = trial.of_distribution(method, length)
        except HelmertError as error:
            candidates.append(DistributionCandidate(method, error=error))
            continue
        candidates.append(DistributionCandidate(method, None if misses is None else _rms(misses)))
        if misses is None or plain is None or _rms(misses) >= lowest:
            continue
        if _clearly_better(misses[single], plain[single], floor):
            best, lowest = method, _rms(misses)
    return DistributionComparison(candidates, best)


def _rms(lengths: Array) -> float:
    return math.sqrt(np.mean(lengths**2))


def _clearly_better(misses: Array, plain: Array, floor: float) -> bool:
    """By a one-sided, paired t-test, and by more than the coordinates' last digit, `floor`."""
    if len(misses) < 2 or _rms(misses) ** 2 >= min(
        (_WORTHWHILE * _rms(plain)) ** 2, _rms(plain) ** 2 - floor**2
    ):
        return False
    gains = plain - misses
    statistic = len(gains) * gains.mean() ** 2 / max(gains.var(ddof=1), floor**2 / len(gains))
    return bool(
        gains.mean() > 0 and f_tail(statistic, 1, len(gains) - 1) / 2 < _ALPHA / len(METHODS)
    )
