"""A text that a user has entered."""

from __future__ import annotations

from dataclasses import dataclass


@dataclass(frozen=True)
class Entry:
    """`label` is what a message calls the place where `text` was entered."""

    text: str = ""
    label: str = ""
