"""A run's log, progress and cancelling."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from qgis.core import QgsProcessingException, QgsProcessingFeedback

from ..core import Notice, Severity
from .messages.error_messages import message_for
from .messages.language import tr


class Log:
    def __init__(self, feedback: QgsProcessingFeedback) -> None:
        self.feedback = feedback
        self.warnings: list[str] = []
        # Whether any of them is more than an aside.
        self.warned = False
        # The part of the progress bar that a share refers to.
        self.progress_start, self.progress_width = 0.0, 1.0

    def info(self, message: str) -> None:
        self.feedback.pushInfo(message)

    def warn(self, message: str, aside: bool = False) -> None:
        self.warned |= not aside
        if message not in self.warnings:
            self.warnings.append(message)
            self.feedback.pushWarning(message)

    def report_notices(
        self, notices: Iterable[Notice], ids: Sequence[str] = (), file: str = ""
    ) -> None:
        for notice in notices:
            self.warn(message_for(notice, ids, file), notice.reason.severity == Severity.ASIDE)

    def report_reader_notices(self, notices: Iterable[Notice], file: str) -> None:
        """A reader's asides say how a file was understood, and doubt nothing."""
        for notice in notices:
            say = self.info if notice.reason.severity == Severity.ASIDE else self.warn
            say(message_for(notice, file=file))

    def checkpoint(self) -> None:
        if self.feedback.isCanceled():
            raise QgsProcessingException(tr("Cancelled. No output was written."))

    def progress(self, share: float) -> None:
        self.feedback.setProgress(100 * (self.progress_start + self.progress_width * min(share, 1)))
        self.checkpoint()


class PartLog(Log):
    """For one of several like parts of a run: a share of the progress, and no line twice."""

    def __init__(self, whole: Log) -> None:
        super().__init__(whole.feedback)
        self.warnings, self._said = whole.warnings, set[str]()

    def info(self, message: str) -> None:
        if message not in self._said:
            self._said.add(message)
            super().info(message)
