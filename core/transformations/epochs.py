"""Comparing coordinate epochs, and carrying them through a chain.

An epoch is the date, as a decimal year, at which coordinates hold. It matters in a dynamic
reference frame such as ITRF2020, in which the ground moves by up to a decimetre a year.
"""

from __future__ import annotations

from typing import Optional

# The epoch of the coordinates that a transformation takes and that of its result, or None.
Epochs = Optional[tuple[float, float]]

# Two epochs agree if they differ by at most this many years. That allows for rounding to a tenth of
# a year, and the fastest plates move by 5 mm in this time.
EPOCH_TOLERANCE = 0.05
# An epoch before this year is a typing error, such as 24.5 or the number of a day.
FIRST_YEAR = 1900
# An epoch after this year is a typing error too.
LAST_YEAR = 2200


def epochs_agree(first: float, second: float) -> bool:
    """Check whether two epochs are the same for practical purposes.

    Parameters
    ----------
    first, second : float
        Decimal years.

    Returns
    -------
    bool
        True if they differ by at most `EPOCH_TOLERANCE`.
    """
    return round(abs(first - second), 9) <= EPOCH_TOLERANCE


def chained_epochs(first: Epochs, second: Epochs) -> Epochs:
    """Find the epochs at the two ends of a chain.

    Parameters
    ----------
    first, second : tuple of two float, or None
        The epochs at the two ends of each part. A part without any passes the other's on.

    Returns
    -------
    tuple of two float, or None
        The epoch at which the chain starts and that at which it ends.
    """
    return (first[0], second[1]) if first and second else first or second
