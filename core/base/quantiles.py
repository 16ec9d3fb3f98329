"""The χ² and F distributions, which the statistical tests need.

They are computed here because QGIS does not always come with scipy. The tails are incomplete gamma
and beta functions, evaluated by series and continued fractions. The quantiles are found from the
tails by bisection. "dof" stands for degrees of freedom.
"""

from __future__ import annotations

import itertools
import math
from collections.abc import Callable, Iterable
from functools import lru_cache

import numpy as np

from ..messages.reasons import Reason
from .arrays import TINY
from .errors import ConvergenceError

# A continued fraction that needs more terms than this counts as not converging.
_MAX_TERMS = 100_000
# Above this many degrees of freedom, a fraction of one hardly changes a quantile.
_MANY_DEGREES = 30
# A continued fraction has converged once a term changes it by less than this share.
_FRACTION_TOLERANCE = 1e-15
# The search for a quantile gives up above this value, shortly before floats overflow.
_MAX_BRACKET = 1e290
# This many bisections narrow a bracket of a factor of 16 to about 13 digits.
_BISECTIONS = 46
# A series is summed this many standard deviations beyond its largest term.
_TAIL_SIGMAS = 10
# The gamma series gets this many more terms, which it needs for few degrees of freedom.
_SPARE_SERIES_TERMS = 60
# The Poisson mixture gets this many more terms, which it needs for a small mean.
_SPARE_POISSON_TERMS = 20
# Above this critical value the Poisson mixture is too long, and its limit is used instead.
_ASYMPTOTIC_CRITICAL = 1e6


def _continued_fraction(terms: Iterable[tuple[float, float]]) -> float:
    """Evaluate a₁ / (b₁ + a₂ / (b₂ + …)) from the pairs (a, b), by Lentz's method."""
    value = upper = TINY
    lower = 0.0
    for a, b in itertools.islice(terms, _MAX_TERMS):
        lower = 1 / ((b + a * lower) or TINY)
        upper = (b + a / upper) or TINY
        value *= upper * lower
        if abs(upper * lower - 1) < _FRACTION_TOLERANCE:
            return value
    raise ConvergenceError(Reason.NO_CONVERGENCE)


def chi2_tail(x: float, dof: float) -> float:
    """Compute the probability that a χ² variable exceeds a value.

    Parameters
    ----------
    x : float
        The value.
    dof : float
        The degrees of freedom.

    Returns
    -------
    float
        P(χ² > x).
    """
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
    """Compute the logarithm of the factor before the beta function's continued fraction."""
    log_beta = math.lgamma(a) + math.lgamma(b) - math.lgamma(a + b)
    return a * math.log(x) + b * math.log(rest) - log_beta - math.log(a)


def _incomplete_beta(a: float, b: float, x: float, rest: float) -> float:
    """Compute the regularised incomplete beta function. `rest` is 1 − x without cancellation."""
    if x <= 0 or rest <= 0:
        return float(x > 0)
    if x > (a + 1) / (a + b + 2) and rest < (b + 1) / (a + b + 2):
        return 1 - _incomplete_beta(b, a, rest, x)

    def terms() -> Iterable[tuple[float, float]]:
        yield 1.0, 1.0
        for m in itertools.count():
            yield -(a + m) * (a + b + m) * x / ((a + 2 * m) * (a + 2 * m + 1)), 1.0
            yield (m + 1) * (b - m - 1) * x / ((a + 2 * m + 1) * (a + 2 * m + 2)), 1.0

    return math.exp(_log_beta_front(a, b, x, rest)) * _continued_fraction(terms())


def f_tail(x: float, dof: float, variance_dof: float) -> float:
    """Compute the probability that an F variable exceeds a value.

    Parameters
    ----------
    x : float
        The value.
    dof, variance_dof : float
        The degrees of freedom of the numerator and of the denominator. An infinite `variance_dof`
        stands for a known variance.

    Returns
    -------
    float
        P(F > x).
    """
    if math.isinf(variance_dof):
        return chi2_tail(x * dof, dof)
    total = variance_dof + dof * x
    return _incomplete_beta(variance_dof / 2, dof / 2, variance_dof / total, dof * x / total)


def _solve_decreasing(function: Callable[[float], float], level: float, guess: float) -> float:
    """Find the positive number at which a decreasing function equals `level`, by bisection."""
    low = high = guess
    while function(low) < level and low > TINY:
        low, high = low / 16, low
    while function(high) > level and high < _MAX_BRACKET:
        low, high = high, high * 16
    for _ in range(_BISECTIONS):
        middle = low * math.sqrt(high / low)
        low, high = (middle, high) if function(middle) > level else (low, middle)
    return (low + high) / 2


@lru_cache(maxsize=4096)
def f_critical(alpha: float, dof: float, variance_dof: float) -> float:
    """Compute the critical value of an F-test.

    Parameters
    ----------
    alpha : float
        The significance level.
    dof, variance_dof : float
        The degrees of freedom, as in `f_tail`.

    Returns
    -------
    float
        The value that F exceeds with the probability `alpha`.
    """
    return _solve_decreasing(lambda x: f_tail(x, dof, variance_dof), alpha, 1.0)


def chi2_critical(alpha: float, dof: float) -> float:
    """Compute the critical value of a χ²-test.

    Parameters
    ----------
    alpha : float
        The significance level.
    dof : float
        The degrees of freedom.

    Returns
    -------
    float
        The value that χ² exceeds with the probability `alpha`.
    """
    return dof * f_critical(alpha, dof, math.inf)


def _miss_rate(shift: float, critical: float, dof: float, variance_dof: float) -> float:
    """Compute P(F ≤ critical) at the noncentrality `shift`, as a Poisson mixture of central F.

    Each central probability follows from the one before by a recurrence, so only the first needs a
    continued fraction.
    """
    mean = shift / 2
    half_width = _TAIL_SIGMAS * math.sqrt(mean) + _SPARE_POISSON_TERMS
    first = max(0, int(mean - half_width))
    counts = np.arange(first, mean + half_width)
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
        below = _incomplete_beta(a[0], b, x, rest)
        start, ratios = _log_beta_front(a[0], b, x, rest), x * (a[:-1] + b) / a[1:]
    drops = np.exp(start + np.append(0, np.cumsum(np.log(ratios))))
    return float(poisson @ (below - np.append(0, np.cumsum(drops[:-1]))))


@lru_cache(maxsize=4096)
def noncentrality(alpha: float, power: float, dof: float, variance_dof: float) -> float:
    """Compute how large an error must be for a test to find it: Baarda's parameter λ₀.

    Parameters
    ----------
    alpha : float
        The significance level of the test.
    power : float
        The probability with which the test is to find the error.
    dof, variance_dof : float
        The degrees of freedom, as in `f_tail`.

    Returns
    -------
    float
        The noncentrality, which is the square of the error in standard deviations.
    """
    if alpha >= power:
        return 0.0
    critical = f_critical(alpha, dof, variance_dof)
    if critical > _ASYMPTOTIC_CRITICAL:
        # Beside so large an error only the estimated variance is still random.
        return dof * critical * f_critical(1 - power, variance_dof, math.inf)
    return _solve_decreasing(
        lambda x: _miss_rate(x, critical, dof, variance_dof), 1 - power, dof * critical
    )


def rounded_dof(dof: float) -> float:
    """Round fractional degrees of freedom, so that their quantiles can be cached.

    Parameters
    ----------
    dof : float
        The degrees of freedom, which may be infinite.

    Returns
    -------
    float
        The nearest positive multiple of 0.25, or the nearest whole number if they are many.
    """
    if math.isinf(dof):
        return dof
    if dof > _MANY_DEGREES:
        return round(dof)
    return max(round(4 * dof) / 4, 0.25)
