"""QGIS's entry point: registers the Processing provider."""

from __future__ import annotations

from qgis.core import QgsApplication

from .algorithms.provider import HelmertProvider
from .gis.crs import worker
from .gis.wording import language


class HelmertPlugin:
    def __init__(self) -> None:
        self.provider: HelmertProvider | None = None

    def initProcessing(self) -> None:
        if self.provider is None:
            language.install(QgsApplication.locale())
            self.provider = HelmertProvider()
            QgsApplication.processingRegistry().addProvider(self.provider)

    def initGui(self) -> None:
        self.initProcessing()

    def unload(self) -> None:
        if self.provider is not None:
            QgsApplication.processingRegistry().removeProvider(HelmertProvider.ID)
            self.provider = None
        language.uninstall()
        worker.stop()
