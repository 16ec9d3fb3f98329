"""QGIS's entry point: the Processing provider, and in the desktop the panel and the verdicts."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsApplication

from .algorithms.framework.message_bar import VerdictBar
from .algorithms.provider import HelmertProvider
from .gis.crs import worker
from .gis.messages import language


class HelmertPlugin:
    def __init__(self, iface: Any = None) -> None:
        self.iface = iface
        self.provider: HelmertProvider | None = None
        self.verdicts: VerdictBar | None = None
        self.launcher: Any = None
        self.ezdxf_question: Any = None

    def initProcessing(self) -> None:
        if self.provider is None:
            language.install(QgsApplication.locale())
            self.provider = HelmertProvider()
            QgsApplication.processingRegistry().addProvider(self.provider)

    def initGui(self) -> None:
        self.initProcessing()
        if self.iface is not None and self.verdicts is None:
            self.verdicts = VerdictBar(self.iface.messageBar())
            # Only here, so that qgis_process never loads the panel.
            from .panel.ezdxf_question import EzdxfQuestion
            from .panel.launcher import Launcher

            self.launcher = Launcher(self.iface)
            self.ezdxf_question = EzdxfQuestion(self.iface.mainWindow())

    def unload(self) -> None:
        if self.ezdxf_question is not None:
            self.ezdxf_question.close()
            self.ezdxf_question = None
        if self.launcher is not None:
            self.launcher.remove()
            self.launcher = None
        if self.verdicts is not None:
            self.verdicts.close()
            self.verdicts = None
        if self.provider is not None:
            QgsApplication.processingRegistry().removeProvider(HelmertProvider.ID)
            self.provider = None
        language.uninstall()
        worker.stop()
