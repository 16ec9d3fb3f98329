"""Helmert Toolbox. QGIS is imported only inside `classFactory`, so `core` works without it."""

from __future__ import annotations

from typing import Any


def classFactory(iface: Any) -> Any:
    from .plugin import HelmertPlugin

    return HelmertPlugin(iface)
