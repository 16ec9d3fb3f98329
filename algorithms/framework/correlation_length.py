"""The parameter that `compare` shares with the algorithms that distribute residuals."""

from __future__ import annotations

from ...core.transformations.distribution import DEFAULT_LENGTH
from ...gis.messages.language import tr
from . import declare
from .declare import Parameter


def correlation_length() -> Parameter:
    """Declare the correlation length of the correlated weighted mean.

    Returns
    -------
    Parameter
        The parameter CORRELATION_LENGTH, in target units.
    """
    return declare.number(
        "CORRELATION_LENGTH",
        tr("Correlation length"),
        DEFAULT_LENGTH,
        tr(
            "For the correlated mean: the distance, in target units, at which points correlate "
            "by ½."
        ),
    )
