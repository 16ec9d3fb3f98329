"""What the log, the report and the layers say about a fit that distributes its residuals."""

from __future__ import annotations

from ...core import Result
from ..messages.language import tr


def rmse_label(result: Result) -> str:
    """Name a fit's RMSE.

    Parameters
    ----------
    result : Result
        The fit.

    Returns
    -------
    str
        The translated name, which says so if it is that of leave-one-out errors.
    """
    return tr("Leave-one-out RMSE") if result.leave_one_out else tr("RMSE")


def residuals_note(result: Result) -> str:
    """Explain what the residuals of a fit with a distribution are.

    Parameters
    ----------
    result : Result
        The fit, which has a distribution.

    Returns
    -------
    str
        The translated text.
    """
    text = tr(
        "The parameters are those of the model before its residuals are distributed. The "
        "residuals, the tests and the verdict describe the whole transformation."
    )
    if result.leave_one_out:
        text += " " + tr(
            "The control points land exactly on their targets, so their residuals are "
            "leave-one-out errors: how far each is missed by a fit without it."
        )
    return text
