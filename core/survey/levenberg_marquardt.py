"""Levenberg–Marquardt for a few unknowns and many residuals, from several starts."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass

import numpy as np

from ..base.arrays import TINY, Array
from ..base.errors import ConvergenceError
from ..base.quantiles import f_critical
from ..messages.reasons import Reason

# From a state to its (m,) residuals and their (m, k) derivatives by a step.
Evaluate = Callable[[Array], tuple[Array, Array]]
Advance = Callable[[Array, Array], Array]
_MAX_STEPS = 400
_RANK_TOLERANCE, _MIN_SINGULAR_VALUE = 1e-14, 1e-30
_SETTLED_FORECAST, _SETTLED_GAIN = 1e-16, 1e-14
_MIN_DAMPING, _MAX_DAMPING = 1e-24, 1e6
_TIE_IN_NOISE, _TIE_ALPHA = 10, 0.01


@dataclass(frozen=True, eq=False)
class Minimum:
    """`cost` is the sum of squares, and `root` (k, k) the root of the normal matrix."""

    state: Array
    cost: float
    root: Array
    redundancy: int

    @property
    def sigma0(self) -> float | None:
        return float(np.sqrt(self.cost / self.redundancy)) if self.redundancy > 0 else None

    @property
    def gains(self) -> Array:
        """(k,) each unknown's standard deviation if the residuals' is 1."""
        _, values, vectors = np.linalg.svd(self.root)
        return np.linalg.norm(vectors / np.maximum(values, _MIN_SINGULAR_VALUE)[:, None], axis=0)


def _minimise(evaluate: Evaluate, advance: Advance, state: Array) -> Minimum | None:
    residuals, jacobian = evaluate(state)
    cost, damping, size = float(residuals @ residuals), 0.0, jacobian.shape[1]
    for _ in range(_MAX_STEPS):
        # The triangle holds all that the step needs, without squaring the condition.
        triangle = np.asarray(np.linalg.qr(np.column_stack([jacobian, residuals]), "r"))[:size]
        left, values, right = np.linalg.svd(triangle[:, :size])
        along = (left.T @ triangle[:, size]) * (values > _RANK_TOLERANCE * values[0])
        here = Minimum(state, cost, triangle[:, :size], len(residuals) - size)
        if along @ along <= _SETTLED_FORECAST * cost:
            return here
        while True:
            step = -right.T @ (along * values / np.maximum(values**2 + damping, TINY))
            trial = advance(state, step)
            residuals, jacobian = evaluate(trial)
            if (trial_cost := float(residuals @ residuals)) < cost:
                break
            damping = max(10 * damping, values[-1] ** 2, _MIN_DAMPING * values[0] ** 2)
            if damping > _MAX_DAMPING * values[0] ** 2:
                return here
        if cost - trial_cost < _SETTLED_GAIN * cost:
            return Minimum(trial, trial_cost, here.root, here.redundancy)
        state, cost, damping = trial, trial_cost, damping / 4
    return None


def find_minima(
    evaluate: Evaluate, starts: Iterable[Array], advance: Advance = np.add
) -> list[Minimum]:
    """Those that the starts lead to, the best first."""
    found = [_minimise(evaluate, advance, start) for start in starts]
    settled = sorted((minimum for minimum in found if minimum), key=lambda minimum: minimum.cost)
    if not settled:
        raise ConvergenceError(Reason.NO_BEST_FIT)
    return settled


def equally_good_minima(found: list[Minimum], noise: float) -> list[Minimum]:
    """The best, and those that are not significantly worse. `noise` is the residuals' rounding."""
    best = found[0]
    margin = (best.redundancy + len(best.root)) * (_TIE_IN_NOISE * noise) ** 2
    if best.sigma0 is not None:
        margin += f_critical(_TIE_ALPHA, 1, best.redundancy) * best.sigma0**2
    return [minimum for minimum in found if minimum.cost <= best.cost + margin]
