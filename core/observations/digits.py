"""How finely coordinates were written down."""

from __future__ import annotations

import numpy as np

from ..base.arrays import COORDINATE_ROUNDING, Array

DIGIT_SAMPLE = 500
_MAX_DECIMALS = 6
# Where fewer values than this use the last digit, they are round by design and not by rounding,
# and have at least so fine a one.
_COMMON, _BY_DESIGN = 1 / 3, 0.01


def last_digit(values: Array) -> float:
    """The unit of the values' last decimal place, at most 1; 0 if they are not rounded."""
    blur = 2 * COORDINATE_ROUNDING * np.abs(values).max()
    for decimals in range(_MAX_DECIMALS + 1):
        unit, whole = 10.0**-decimals, np.rint(values * 10**decimals)
        if np.abs(values - whole * unit).max() <= blur:
            return unit if np.mean(whole % 10 != 0) > _COMMON else min(unit, _BY_DESIGN)
    return 0.0
