"""The F-test between two nested models that were fitted to the same points.

The comparison of models and the diagnosis both use it to decide whether more parameters are
justified.
"""

from __future__ import annotations

from ..adjustment.state import Adjustment
from ..base.quantiles import f_critical


def significantly_better(
    rich: Adjustment, simple: Adjustment, alpha: float, min_variance: float
) -> bool:
    """Test whether the extra parameters of a model reduce vᵀPv by more than chance would.

    Parameters
    ----------
    rich, simple : Adjustment
        The fits of the model with more parameters, and of the model that it contains.
    alpha : float
        The significance level.
    min_variance : float
        A lower bound on the variance of unit weight, so that rounding errors prove nothing.

    Returns
    -------
    bool
        False also if `rich` has no extra parameters or no redundancy.
    """
    extra = simple.redundancy - rich.redundancy
    if extra <= 0 or rich.redundancy <= 0:
        return False
    variance = max(rich.square_sum / rich.redundancy, min_variance)
    gain = (simple.square_sum - rich.square_sum) / extra
    return bool(gain > variance * f_critical(alpha, extra, rich.redundancy))
