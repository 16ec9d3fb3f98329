"""The test of each point, for `fit` and `estimate` alike."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..adjustment.gauss_helmert import Adjustment
from ..base.arrays import Array, matvec, transposed
from ..base.quantiles import f_critical, noncentrality, rounded_dof
from ..observations.blocks import Dense
from .reliability import PointReliability
from .variances import LEAST_REDUNDANCY, height_ranks, variance_components

POWER = 0.8
# Below this share of a blunder in its own residual, a point is poorly checked.
POORLY_CHECKED = 0.1
_MIN_SHARE_OF_OTHERS = 1e-15
# Up to so little redundancy, heights hardly test each other. They are then also taken for at most
# so many times as noisy as the plan, unless the others show that they are noisier.
_FEW_HEIGHTS, _NOISIEST = 3.5, 5.0
_WHOLE, _PLAN, _HEIGHT, _HEIGHT_BY_PLAN = range(4)


@dataclass(frozen=True, eq=False)
class _Trial:
    """An F-test of `dof` coordinates of some points, against a variance with `left` degrees.

    The arrays are (m,), for the `rows`. `cofactors` are the largest; `share` is of the level.
    """

    kind: int
    rows: Array
    dof: int
    left: float
    share: float
    squares: Array
    variances: Array
    cofactors: Array


@dataclass(frozen=True, eq=False)
class PointTests:
    """A test per point, at a level that makes `alpha` the chance of any false alarm among them.

    Where heights have a variance of their own, a point's plan and its height are tested apart.
    """

    adjustment: Adjustment
    checks: PointReliability
    tested: Array
    level: float

    @classmethod
    def of(cls, adjustment: Adjustment, tested: Array, alpha: float) -> PointTests:
        level = _level(alpha, 1 / max(int(tested.sum()), 1))
        return cls(adjustment, PointReliability.of(adjustment), tested, level)

    @cached_property
    def _trials(self) -> list[_Trial]:
        adjustment, checks, points = self.adjustment, self.checks, self.adjustment.points
        others = adjustment.square_sum - checks.squares * points.used_mask
        apart = points.heights_apart and not isinstance(adjustment.weights, Dense)
        trials = self._trials_apart(others) if apart else []
        whole = self.tested.copy()
        for trial in trials:
            whole[trial.rows] = False
        largest = np.full(points.count, np.nan)
        known = whole & (checks.dof == points.ranks)
        largest[known] = np.linalg.eigvalsh(checks.blunder_cofactors[known])[:, -1]
        redundancy = math.inf if points.variance_known else adjustment.redundancy
        dofs = checks.dof * whole
        return trials + self._grouped(
            _WHOLE, dofs, checks.squares, largest, redundancy, dofs, others
        )

    def _trials_apart(self, others: Array) -> list[_Trial]:
        adjustment, checks, points = self.adjustment, self.checks, self.adjustment.points
        plan, heights = variance_components(adjustment)
        blunder, cofactors, shift = checks.blunder, checks.blunder_cofactors, checks.influence
        pull = (points.up * adjustment.weights.times(blunder.T)).sum(axis=0)
        if points.frames is not None:
            blunder = matvec(points.frames, blunder)
            cofactors = points.frames @ cofactors @ transposed(points.frames)
        other_heights = heights.square_sum - blunder[:, 2] * pull
        other_heights += (shift * (2 * heights.right + shift @ heights.normal)).sum(axis=1)
        other_plan = others - other_heights

        checked = self.tested & (checks.dof == points.ranks)
        in_height = height_ranks(points) * checked
        in_plan = (points.ranks - in_height) * checked
        squares, largest = _in_plan(blunder, cofactors, in_plan)
        trials = self._grouped(
            _PLAN, in_plan, squares, largest, plan.redundancy, in_plan, other_plan
        )
        largest = np.where(in_height, cofactors[:, 2, 2], np.nan)
        squares, redundancy = blunder[:, 2] ** 2 / largest, heights.redundancy
        trials += self._grouped(
            _HEIGHT, in_height, squares, largest, redundancy, in_height, other_heights
        )
        left = redundancy - points.used_mask
        bound = _NOISIEST**2 * other_plan
        allowed = bound * left / np.maximum(plan.redundancy - in_plan * points.used_mask, 1)
        few = (
            in_height
            * (left < _FEW_HEIGHTS)
            * ((left < LEAST_REDUNDANCY) | (other_heights <= allowed))
        )
        return trials + self._grouped(
            _HEIGHT_BY_PLAN, few, squares, largest, plan.redundancy, in_plan, bound
        )

    def _grouped(
        self,
        kind: int,
        dofs: Array,
        squares: Array,
        cofactors: Array,
        redundancy: float,
        spent: Array,
        others: Array,
    ) -> list[_Trial]:
        """From (n,) arrays. A point in use takes `spent` from the redundancy of `others`, vᵀPv."""
        points, trials = self.adjustment.points, []
        spent = spent * points.used_mask
        others = np.maximum(others, _MIN_SHARE_OF_OTHERS * self.adjustment.square_sum)
        ranks = points.ranks if kind != _WHOLE else dofs
        keys = (dofs * 4 + spent) * 4 + ranks
        for key in np.unique(keys[dofs > 0]):
            rows = np.flatnonzero(keys == key)
            dof, left = int(dofs[rows[0]]), redundancy - int(spent[rows[0]])
            if left >= LEAST_REDUNDANCY:
                variances = np.ones(len(rows)) if math.isinf(left) else others[rows] / left
                share, arrays = (
                    dof / int(ranks[rows[0]]),
                    (squares[rows], variances, cofactors[rows]),
                )
                trials.append(_Trial(kind, rows, dof, rounded_dof(left), share, *arrays))
        return trials

    def _floors(self, trial: _Trial) -> tuple[Array, Array]:
        """(m,) the variances below which there is only the computer's, and the data's, rounding."""
        points, precision = self.adjustment.points, self.checks.precision[trial.rows]
        rounding, plan, height = self._roundings
        digit = {_WHOLE: max(plan, height), _PLAN: plan}.get(trial.kind, height)
        return rounding**2 * precision, (digit / 2) ** 2 * precision * (not points.variance_known)

    @cached_property
    def _roundings(self) -> tuple[float, ...]:
        points, matrix = self.adjustment.points, self.adjustment.matrix
        return points.rounding(matrix), *points.digits(matrix).tolist()

    def ratios(self) -> Array:
        """(n,) each statistic over its critical value; NaN where there is no test."""
        ratios = np.full(self.adjustment.points.count, np.nan)
        for trial in self._trials:
            level, (rounding, digit) = _level(self.level, trial.share), self._floors(trial)
            critical = np.maximum(trial.variances, rounding) * f_critical(
                level, trial.dof, trial.left
            )
            critical = np.maximum(critical, digit * f_critical(level, trial.dof, math.inf))
            ratios[trial.rows] = np.fmax(ratios[trial.rows], trial.squares / trial.dof / critical)
        return ratios

    def detectable_blunders(self, clean: Adjustment) -> Array:
        """(n,) the length found with probability POWER in the worst direction; NaN if none is.

        The variances are those of `clean`, an adjustment without the blunders.
        """
        points = self.adjustment.points
        variances = [1.0 if points.variance_known else clean.square_sum / max(clean.redundancy, 1)]
        if any(trial.kind != _WHOLE for trial in self._trials):
            plan, heights = (
                p.variance if p.estimable else variances[0] for p in variance_components(clean)
            )
            variances += [plan, heights, _NOISIEST**2 * plan]
        lengths = np.full((len(variances), points.count), np.nan)
        for trial in self._trials:
            level = _level(self.level, trial.share)
            least = noncentrality(level, POWER, trial.dof, math.inf) * self._floors(trial)[1]
            shift = noncentrality(level, POWER, trial.dof, trial.left) * variances[trial.kind]
            lengths[trial.kind, trial.rows] = np.sqrt(np.maximum(shift, least) * trial.cofactors)
        # Either test of a height may find the blunder.
        return np.fmax.reduce([*lengths[:_HEIGHT], *np.fmin(lengths[_HEIGHT:-1], lengths[-1])])

    def poorly_checked(self) -> Array:
        """(n,) the points in use whose blunder could hide."""
        weak = (self.checks.weakest < POORLY_CHECKED) | np.isnan(self.ratios())
        return weak & self.adjustment.points.used_mask


def _level(alpha: float, share: float) -> float:
    """That of independent tests with this share each, which together have `alpha`."""
    return alpha if share == 1 else -math.expm1(math.log1p(-alpha) * share)


def _in_plan(blunder: Array, cofactors: Array, dofs: Array) -> tuple[Array, Array]:
    """(n,) the weighted squares of x and y, in `dofs` directions, and their largest cofactor."""
    x, y = blunder[:, 0], blunder[:, 1]
    xx, xy, yy = cofactors[:, 0, 0], cofactors[:, 0, 1], cofactors[:, 1, 1]
    top = np.where(dofs == 2, yy * x**2 - 2 * xy * x * y + xx * y**2, x**2 + y**2)
    bottom = np.where(dofs == 2, xx * yy - xy**2, xx + yy)
    return top / np.where((dofs > 0) & (bottom > 0), bottom, np.inf), (xx + yy) / 2 + np.hypot(
        (xx - yy) / 2, xy
    )
