"""The χ² and F distributions, since QGIS does not always come with scipy."""

from __future__ import annotations

import itertools
import math
from collections.abc import Callable, Iterable
from functools import lru_cache

import numpy as np

from ..messages.reasons import Reason
from .arrays import TINY
from .errors import ConvergenceError

_MAX_TERMS = 100_000
_MANY_DEGREES = 30
_SETTLED = 1e-15
_MAX_BRACKET, _BISECTIONS = 1e290, 46
_TAIL_SIGMAS, _SPARE_SERIES_TERMS, _SPARE_POISSON_TERMS = 10, 60, 20
_ASYMPTOTIC_CRITICAL = 1e6


def _continued_fraction(terms: Iterable[tuple[float, float]]) -> float:
    """a₁ / (b₁ + a₂ / (b₂ + …)) by Lentz's method."""
    value = upper = TINY
    lower = 0.0
    for a, b in itertools.islice(terms, _MAX_TERMS):
        lower = 1 / ((b + a * lower) or TINY)
        upper = (b + a / upper) or TINY
        value *= upper * lower
        if abs(upper * lower - 1) < _SETTLED:
            return value
    raise ConvergenceError(Reason.NO_CONVERGENCE)


def chi2_tail(x: float, dof: float) -> float:
    """P(χ² > x)."""
    a, x = dof / 2, x / 2
    if x <= 0:
        return 1.0
    front = math.exp(a * math.log(x) - x - math.lgamma(a))
    if x < a + 1:
        steps = np.arange(1, _SPARE_SERIES_TERMS + _TAIL_SIGMAS * math.sqrt(a))
        return 1 - front / a * (1 + float(np.cumprod(x / (a + steps)).sum()))
    terms = ((-k * (k - a) if k else 1.0, x + 2 * k + 1 - a) for k in itertools.count())
    return front * _continued_fraction(terms)


def _log_beta_front(a: float, b: float, x: float, rest: float) -> float:
    log_beta = math.lgamma(a) + math.lgamma(b) - math.lgamma(a + b)
    return a * math.log(x) + b * math.log(rest) - log_beta - math.log(a)


def _beta(a: float, b: float, x: float, rest: float) -> float:
    """The regularised incomplete beta function; `rest` is 1 − x with all its digits."""
    if x <= 0 or rest <= 0:
        return float(x > 0)
    if x > (a + 1) / (a + b + 2) and rest < (b + 1) / (a + b + 2):
        return 1 - _beta(b, a, rest, x)

    def terms() -> Iterable[tuple[float, float]]:
        yield 1.0, 1.0
        for m in itertools.count():
            yield -(a + m) * (a + b + m) * x / ((a + 2 * m) * (a + 2 * m + 1)), 1.0
            yield (m + 1) * (b - m - 1) * x / ((a + 2 * m + 1) * (a + 2 * m + 2)), 1.0

    return math.exp(_log_beta_front(a, b, x, rest)) * _continued_fraction(terms())


def f_tail(x: float, dof: float, variance_dof: float) -> float:
    """P(F > x). An infinite `variance_dof` stands for a known variance."""
    if math.isinf(variance_dof):
        return chi2_tail(x * dof, dof)
    total = variance_dof + dof * x
    return _beta(variance_dof / 2, dof / 2, variance_dof / total, dof * x / total)


def _solve(falling: Callable[[float], float], level: float, guess: float) -> float:
    """Where a falling function of a positive number reaches `level`."""
    low = high = guess
    while falling(low) < level and low > TINY:
        low, high = low / 16, low
    while falling(high) > level and high < _MAX_BRACKET:
        low, high = high, high * 16
    for _ in range(_BISECTIONS):
        middle = low * math.sqrt(high / low)
        low, high = (middle, high) if falling(middle) > level else (low, middle)
    return (low + high) / 2


@lru_cache(maxsize=4096)
def f_critical(alpha: float, dof: float, variance_dof: float) -> float:
    """The value that F exceeds with probability `alpha`."""
    return _solve(lambda x: f_tail(x, dof, variance_dof), alpha, 1.0)


def chi2_critical(alpha: float, dof: float) -> float:
    """The value that χ² exceeds with probability `alpha`."""
    return dof * f_critical(alpha, dof, math.inf)


def _miss_rate(shift: float, critical: float, dof: float, variance_dof: float) -> float:
    """P(noncentral F <= critical): a Poisson mixture of central distributions."""
    mean = shift / 2
    reach = _TAIL_SIGMAS * math.sqrt(mean) + _SPARE_POISSON_TERMS
    first = max(0, int(mean - reach))
    counts = np.arange(first, mean + reach)
    start = first * math.log(mean) - mean - math.lgamma(first + 1)
    poisson = np.exp(start + np.append(0, np.cumsum(np.log(mean / counts[1:]))))
    a = dof / 2 + counts
    if math.isinf(variance_dof):
        x = critical * dof / 2
        below = 1 - chi2_tail(2 * x, 2 * a[0])
        start, ratios = a[0] * math.log(x) - x - math.lgamma(a[0] + 1), x / a[1:]
    else:
        b, total = variance_dof / 2, variance_dof + dof * critical
        x, rest = dof * critical / total, variance_dof / total
        below = _beta(a[0], b, x, rest)
        start, ratios = _log_beta_front(a[0], b, x, rest), x * (a[:-1] + b) / a[1:]
    drops = np.exp(start + np.append(0, np.cumsum(np.log(ratios))))
    return float(poisson @ (below - np.append(0, np.cumsum(drops[:-1]))))


@lru_cache(maxsize=4096)
def noncentrality(alpha: float, power: float, dof: float, variance_dof: float) -> float:
    """The squared, standardised error that a test at `alpha` finds with probability `power`."""
    if alpha >= power:
        return 0.0
    critical = f_critical(alpha, dof, variance_dof)
    if critical > _ASYMPTOTIC_CRITICAL:
        # Beside so large an error only the estimated variance is still random.
        return dof * critical * f_critical(1 - power, variance_dof, math.inf)
    return _solve(lambda x: _miss_rate(x, critical, dof, variance_dof), 1 - power, dof * critical)


def rounded_dof(dof: float) -> float:
    """Near enough, and few different values, whose quantiles can be cached."""
    return (
        dof
        if math.isinf(dof)
        else round(dof)
        if dof > _MANY_DEGREES
        else max(round(4 * dof) / 4, 0.25)
    )
