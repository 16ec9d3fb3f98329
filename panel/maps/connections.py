"""Keeps track of connections to signals of objects that live longer than the receiver."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from qgis.PyQt.QtCore import QObject


class Connections:
    """A set of signal connections that can be ended together."""

    def __init__(self) -> None:
        self._made: list[Any] = []

    def add(self, slot: Callable[..., Any], *signals: Any) -> None:
        """Connect a slot to signals.

        Parameters
        ----------
        slot : callable
            It is called with each signal's arguments.
        *signals : signal
            The bound signals.
        """
        self._made += [signal.connect(slot) for signal in signals]

    def disconnect_all(self) -> None:
        """End all the connections. This is safe even if a sender has been deleted."""
        while self._made:
            QObject.disconnect(self._made.pop())
