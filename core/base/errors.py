"""Errors and notices. They carry data; whoever shows them does the wording."""

from __future__ import annotations

import reprlib
from collections.abc import Callable, Sequence
from typing import Any

from ..messages.reasons import Reason

# Called now and then; it may raise to cancel.
Checkpoint = Callable[[], None]


class HelmertError(ValueError):
    """Bad input. `details["points"]`, if there, holds row indices."""

    def __init__(self, reason: Reason, **details: Any) -> None:
        super().__init__(reason)
        self.reason = reason
        self.details = details

    def __str__(self) -> str:
        return _describe(self.reason, self.details)


class InputError(HelmertError):
    """A value, a shape or an ID is unusable."""


class GeometryError(HelmertError):
    """The points cannot determine what was asked for."""


class CovarianceError(HelmertError):
    """The precisions are missing or impossible."""


class ConvergenceError(HelmertError):
    """An iteration did not settle."""


class FileFormatError(HelmertError):
    """A file cannot be read without guessing."""


class ExportError(HelmertError):
    """A format cannot hold the transformation."""


class Notice:
    """Something the user should know about a result, built like an error."""

    def __init__(self, reason: Reason, **details: Any) -> None:
        self.reason = reason
        self.details = details

    def __repr__(self) -> str:
        return _describe(self.reason, self.details)


def _describe(reason: Reason, details: dict[str, Any]) -> str:
    listed = ", ".join(f"{name}={reprlib.repr(value)}" for name, value in details.items())
    return f"{reason} ({listed})" if listed else str(reason)


def require_choice(name: str, value: Any, choices: Sequence[Any]) -> None:
    if value not in choices:
        raise InputError(Reason.UNKNOWN_CHOICE, name=name, value=value, choices=list(choices))
