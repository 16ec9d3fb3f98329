"""Finds how finely coordinates were written down, which sets a lower limit on their noise."""

from __future__ import annotations

import numpy as np

from ..base.arrays import COORDINATE_ROUNDING, Array

# This many points are enough to judge the rounding of all.
DIGIT_SAMPLE = 500
# Values with more decimals than this are taken as not rounded.
_MAX_DECIMALS = 6
# If no more than this share of the values use the last digit, they are round by design, like the
# corners of a grid, and not through rounding.
_MIN_SHARE_USING_DIGIT = 1 / 3
# The last digit of such values is taken to be no coarser than this.
_DESIGN_DIGIT = 0.01


def last_digit(values: Array) -> float:
    """Find the unit of the last decimal that the values use.

    Parameters
    ----------
    values : array
        Coordinates, in any shape.

    Returns
    -------
    float
        A power of ten of at most 1, such as 0.001 for three decimals, or 0 if they are not rounded.
    """
    tolerance = 2 * COORDINATE_ROUNDING * np.abs(values).max()
    for decimals in range(_MAX_DECIMALS + 1):
        unit, whole = 10.0**-decimals, np.rint(values * 10**decimals)
        if np.abs(values - whole * unit).max() <= tolerance:
            return (
                unit
                if np.mean(whole % 10 != 0) > _MIN_SHARE_USING_DIGIT
                else min(unit, _DESIGN_DIGIT)
            )
    return 0.0
