"""A step in the background, in QGIS's task manager."""

from __future__ import annotations

import threading
import traceback
from collections.abc import Callable, Iterable
from typing import Any

from qgis.core import (
    Qgis,
    QgsApplication,
    QgsMapLayer,
    QgsMessageLog,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProject,
    QgsTask,
)

from ...gis.log import Log
from ...gis.messages.controls import naming_controls
from ...gis.messages.language import tr
from .control_names import panel_control_name

# QGIS does not keep the Python half of a task alive.
_running: set[Task] = set()


class Task(QgsTask):
    """`work` runs on a worker, and then `done` on the GUI thread.

    It then has a `result` or a `failure`. The `layers` that it reads cannot be removed under it.
    """

    def __init__(
        self,
        title: str,
        work: Callable[[Log], Any],
        done: Callable[[Task], None],
        layers: Iterable[QgsMapLayer] = (),
    ) -> None:
        super().__init__(title, QgsTask.Flag.CanCancel)
        self.log, self.failure = Log(QgsProcessingFeedback()), ""
        self.result: Any = None
        self._work: Callable[[Log], Any] | None = work
        self._done: Callable[[Task], None] | None = done
        self._busy, self._layers = threading.Lock(), {layer.id() for layer in layers}
        self.log.feedback.progressChanged.connect(self._progress)

    def start(self) -> Task:
        _running.add(self)
        QgsProject.instance().layersWillBeRemoved["QStringList"].connect(self._stop_for)
        QgsApplication.taskManager().addTask(self)
        return self

    def _progress(self, percent: float) -> None:
        if self in _running:
            self.setProgress(percent)

    @naming_controls(panel_control_name)
    def run(self) -> bool:
        with self._busy:
            try:
                self.log.checkpoint()
                self.result = self._work and self._work(self.log)
            except QgsProcessingException as error:
                self.failure = str(error)
            except Exception:
                # On a worker, it would otherwise vanish without a word.
                level = Qgis.MessageLevel.Critical
                QgsMessageLog.logMessage(traceback.format_exc(), "Helmert Toolbox", level)
                self.failure = tr("This failed unexpectedly. QGIS's log has the details.")
        return not self.failure

    def cancel(self) -> None:
        self.log.feedback.cancel()
        super().cancel()

    def stop(self) -> None:
        """Cancels, and returns when the work has ended."""
        self.cancel()
        with self._busy:
            self._work = None

    def abandon(self, wait: bool = True) -> None:
        """Cancels, and never calls `done`."""
        self._done = None
        self.stop() if wait else self.cancel()

    def _stop_for(self, removed: list[str]) -> None:
        if self._layers.intersection(removed):
            self.stop()

    def finished(self, succeeded: bool) -> None:
        if self not in _running:
            return
        _running.remove(self)
        QgsProject.instance().layersWillBeRemoved["QStringList"].disconnect(self._stop_for)
        if self.result is None and not self.failure:
            self.failure = tr("Cancelled. No output was written.")
        done, self._done, self._work = self._done, None, None
        if done is not None:
            done(self)
        self.result = None
