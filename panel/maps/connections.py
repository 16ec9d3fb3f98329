"""Connections to objects that outlive the listener."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from qgis.PyQt.QtCore import QObject


class Connections:
    def __init__(self) -> None:
        self._made: list[Any] = []

    def add(self, slot: Callable[..., Any], *signals: Any) -> None:
        self._made += [signal.connect(slot) for signal in signals]

    def cut(self) -> None:
        """Also where the sender is gone."""
        while self._made:
            QObject.disconnect(self._made.pop())
