"""QGIS's entry point: registers the Processing provider, and shows verdicts in the desktop."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsApplication

from .algorithms.framework.message_bar import VerdictBar
from .algorithms.provider import HelmertProvider
from .gis.crs import worker
from .gis.wording import language


class HelmertPlugin:
    def __init__(self, iface: Any = None) -> None:
        self.iface = iface
        self.provider: HelmertProvider | None = None
        self.verdicts: VerdictBar | None = None

    def initProcessing(self) -> None:
        if self.provider is None:
            language.install(QgsApplication.locale())
            self.provider = HelmertProvider()
            QgsApplication.processingRegistry().addProvider(self.provider)

    def initGui(self) -> None:
        self.initProcessing()
        if self.iface is not None and self.verdicts is None:
            self.verdicts = VerdictBar(self.iface.messageBar())

    def unload(self) -> None:
        if self.verdicts is not None:
            self.verdicts.close()
            self.verdicts = None
        if self.provider is not None:
            QgsApplication.processingRegistry().removeProvider(HelmertProvider.ID)
            self.provider = None
        language.uninstall()
        worker.stop()
