"""Nonlinear least squares by the Levenberg–Marquardt method, for few unknowns and many residuals.

The shape fits and the trilateration use it. Their problems can have several local minima, so it
runs from several starts. The unknowns are held in a *state*, which may have more numbers than a
step has: an axis is stored as a unit vector of three, but is tilted by two.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass

import numpy as np

from ..base.arrays import TINY, Array
from ..base.errors import ConvergenceError
from ..base.quantiles import f_critical
from ..messages.reasons import Reason

# Takes a state, and returns its (m,) residuals and their (m, k) derivatives by a step.
Evaluate = Callable[[Array], tuple[Array, Array]]
# Takes a state and a (k,) step, and returns the new state.
Advance = Callable[[Array, Array], Array]
# A start is given up after this many steps.
_MAX_STEPS = 400
# No step is taken in a direction whose singular value is below this share of the largest.
_RANK_TOLERANCE = 1e-14
# Singular values count as at least this, so that an undetermined unknown causes no division by 0.
_MIN_SINGULAR_VALUE = 1e-30
# The iteration has converged if a step is predicted to lower the cost by less than this share.
_MIN_PREDICTED_DECREASE = 1e-16
# It has also converged if a step did lower the cost by less than this share.
_MIN_DECREASE = 1e-14
# After a failed step, the damping is at least this share of the largest squared singular value.
_MIN_DAMPING = 1e-24
# If even this multiple of that value gives no better step, the state is the minimum.
_MAX_DAMPING = 1e6
# Two minima are equally good if their residuals differ by less than this many rounding errors.
_ROUNDING_MARGIN = 10
# They are also equally good if an F-test at this significance level finds no difference.
_SIGNIFICANCE = 0.01


@dataclass(frozen=True, eq=False)
class Minimum:
    """A local minimum of the sum of squared residuals.

    Attributes
    ----------
    state : array
        The unknowns.
    cost : float
        The sum of the squared residuals.
    root : (k, k) array
        A matrix R such that RᵀR is the normal matrix.
    redundancy : int
        The number of residuals minus the number of unknowns, k.
    """

    state: Array
    cost: float
    root: Array
    redundancy: int

    @property
    def sigma0(self) -> float | None:
        """The estimated standard deviation of a residual, or None without redundancy."""
        return float(np.sqrt(self.cost / self.redundancy)) if self.redundancy > 0 else None

    @property
    def gains(self) -> Array:
        """The (k,) standard deviations of the unknowns, if that of a residual is 1."""
        _, values, vectors = np.linalg.svd(self.root)
        return np.linalg.norm(vectors / np.maximum(values, _MIN_SINGULAR_VALUE)[:, None], axis=0)


def _minimise(evaluate: Evaluate, advance: Advance, state: Array) -> Minimum | None:
    """Iterate from one start. Return None if that does not converge."""
    residuals, jacobian = evaluate(state)
    cost, damping, size = float(residuals @ residuals), 0.0, jacobian.shape[1]
    for _ in range(_MAX_STEPS):
        # A QR decomposition avoids the normal equations, which would square the condition number.
        triangle = np.asarray(np.linalg.qr(np.column_stack([jacobian, residuals]), "r"))[:size]
        left, values, right = np.linalg.svd(triangle[:, :size])
        projected = np.where(values > _RANK_TOLERANCE * values[0], left.T @ triangle[:, size], 0.0)
        current = Minimum(state, cost, triangle[:, :size], len(residuals) - size)
        if projected @ projected <= _MIN_PREDICTED_DECREASE * cost:
            return current
        while True:
            step = -right.T @ (projected * values / np.maximum(values**2 + damping, TINY))
            trial = advance(state, step)
            residuals, jacobian = evaluate(trial)
            if (trial_cost := float(residuals @ residuals)) < cost:
                break
            damping = max(10 * damping, values[-1] ** 2, _MIN_DAMPING * values[0] ** 2)
            if damping > _MAX_DAMPING * values[0] ** 2:
                return current
        if cost - trial_cost < _MIN_DECREASE * cost:
            return Minimum(trial, trial_cost, current.root, current.redundancy)
        state, cost, damping = trial, trial_cost, damping / 4
    return None


def find_minima(
    evaluate: Evaluate, starts: Iterable[Array], advance: Advance = np.add
) -> list[Minimum]:
    """Minimise the sum of squared residuals from each of several starts.

    Parameters
    ----------
    evaluate : callable
        Returns the residuals of a state, and their derivatives by a step.
    starts : iterable of array
        The states to start from.
    advance : callable
        Applies a step to a state. The default adds it.

    Returns
    -------
    list of Minimum
        One for each start that converged, the best first. They may be the same.

    Raises
    ------
    ConvergenceError
        If no start converges.
    """
    found = [_minimise(evaluate, advance, start) for start in starts]
    converged = sorted((minimum for minimum in found if minimum), key=lambda minimum: minimum.cost)
    if not converged:
        raise ConvergenceError(Reason.NO_BEST_FIT)
    return converged


def equally_good_minima(found: list[Minimum], noise: float) -> list[Minimum]:
    """Select the best minimum, and those that are not significantly worse.

    Parameters
    ----------
    found : list of Minimum
        The best first.
    noise : float
        The rounding error of a residual.

    Returns
    -------
    list of Minimum
    """
    best = found[0]
    margin = (best.redundancy + len(best.root)) * (_ROUNDING_MARGIN * noise) ** 2
    if best.sigma0 is not None:
        margin += f_critical(_SIGNIFICANCE, 1, best.redundancy) * best.sigma0**2
    return [minimum for minimum in found if minimum.cost <= best.cost + margin]
