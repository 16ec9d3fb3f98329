"""The errors that `core` raises, and the notices that it attaches to results.

Both carry a `reason` and `details`, which programs can check and which `gis` turns into a
translated message. `str` gives an English message for Python's users.
"""

from __future__ import annotations

import reprlib
from collections.abc import Callable, Sequence
from typing import Any

from ..messages.formatting import TEXTS
from ..messages.python_messages import python_message
from ..messages.reasons import Reason

# A function that long computations call now and then. It may raise an exception to cancel them.
Checkpoint = Callable[[], None]


class HelmertError(ValueError):
    """The base class of all errors of `core`. `str(error)` gives the cause and the remedy.

    Attributes
    ----------
    reason : Reason
        What went wrong. Check this rather than the message, whose wording may change.
    details : dict
        The values that belong to the reason. `details["points"]`, if present, holds row indices.
    """

    def __init__(self, reason: Reason, **details: Any) -> None:
        super().__init__(reason)
        self.reason = reason
        self.details = details

    def __str__(self) -> str:
        return _message(self.reason, self.details)


class InputError(HelmertError):
    """A value, a shape or an ID is unusable."""


class GeometryError(HelmertError):
    """The points cannot determine what was asked for."""


class CovarianceError(HelmertError):
    """The precisions are missing or impossible."""


class ConvergenceError(HelmertError):
    """An iteration did not converge."""


class FileFormatError(HelmertError):
    """A file cannot be read without guessing."""


class ExportError(HelmertError):
    """A format cannot hold the transformation."""


class Notice:
    """Something that the user should know about a result. `str(notice)` says it in English.

    Attributes
    ----------
    reason : Reason
        What was found. Its `severity` says how it affects the verdict.
    details : dict
        The values that belong to the reason. `details["points"]`, if present, holds row indices.
    """

    def __init__(self, reason: Reason, **details: Any) -> None:
        self.reason = reason
        self.details = details

    def __str__(self) -> str:
        return _message(self.reason, self.details)

    def __repr__(self) -> str:
        return _reason_with_details(self.reason, self.details)


def _message(reason: Reason, details: dict[str, Any]) -> str:
    """Write the English message. A caller's own text in place of a reason is kept as it is."""
    if reason in TEXTS:
        return python_message(reason, details)
    return _reason_with_details(reason, details)


def _reason_with_details(reason: Reason, details: dict[str, Any]) -> str:
    """Write the reason, and the details in brackets after it."""
    listed = ", ".join(f"{name}={reprlib.repr(value)}" for name, value in details.items())
    return f"{reason} ({listed})" if listed else str(reason)


def require_choice(name: str, value: object, choices: Sequence[object]) -> None:
    """Check that an argument has one of its allowed values.

    Parameters
    ----------
    name : str
        The argument's name, for the message.
    value : object
        Its value.
    choices : sequence
        The allowed values.

    Raises
    ------
    InputError
        If the value is not among them.
    """
    if value not in choices:
        raise InputError(Reason.UNKNOWN_CHOICE, name=name, value=value, choices=list(choices))
