"""The project's layers whose files a run replaces.

QGIS keeps a layer's file open. Windows then cannot replace it, and elsewhere the layer would go on
showing the old one. So the layers let go of it, and open it again.
"""

from __future__ import annotations

import threading
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from qgis.core import (
    QgsDataProvider,
    QgsMapLayer,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProject,
    QgsProviderRegistry,
    QgsVectorLayer,
)
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QCoreApplication, QObject, Qt, QThread, pyqtSignal, pyqtSlot

from ..messages.language import tr
from .related_files import file_identity

_NOTHING = "/vsimem/helmert-released"
# Seconds to wait for a main thread that may itself be waiting for this run.
_MAIN_THREAD_WAIT = 20.0


def layers_in(context: QgsProcessingContext, paths: Iterable[Path]) -> list[QgsMapLayer]:
    wanted, found = set(map(file_identity, paths)), []
    for project in {context.project(), QgsProject.instance()} - {None} if wanted else ():
        for layer in project.mapLayers().values():
            parts = QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source())
            if parts.get("path") and file_identity(parts["path"]) in wanted:
                found.append(layer)
    return found


def require_saved(layers: Iterable[QgsMapLayer]) -> None:
    for layer in layers:
        if isinstance(layer, QgsVectorLayer) and layer.isEditable():
            message = tr(
                "“{layer}” is being edited, and this run would replace its file. Stop editing, "
                "or choose another name for the output.",
                layer=layer.name(),
            )
            raise QgsProcessingException(message)


@contextmanager
def release_files(layers: Sequence[QgsMapLayer]) -> Iterator[None]:
    sources = [(layer, layer.source(), layer.providerType()) for layer in layers]
    closed = []

    def close() -> None:
        for layer, source, provider in sources:
            if not sip.isdeleted(layer):
                closed.append((layer, source, provider))
                # This closes the idle connections of its readers, which would linger.
                layer.reload()
                layer.setDataSource(
                    _NOTHING, layer.name(), provider, QgsDataProvider.ProviderOptions()
                )

    def reopen() -> None:
        for layer, source, provider in closed:
            if not sip.isdeleted(layer):
                layer.setDataSource(
                    source, layer.name(), provider, QgsDataProvider.ProviderOptions()
                )
                layer.triggerRepaint()

    if sources:
        on_main_thread(close, late=False)
    try:
        yield
    finally:
        if closed:
            on_main_thread(reopen, late=True)


class _Errand(QObject):
    """Lives on the main thread, and does one piece of work there."""

    sent = pyqtSignal()

    def __init__(self, work: Callable[[], None]) -> None:
        super().__init__()
        self.work, self.taken, self.done = work, threading.Lock(), threading.Event()
        self.moveToThread(QCoreApplication.instance().thread())
        # Qt owns it from here on, so that it outlives a caller who stops waiting.
        sip.transferto(self, None)
        self.sent.connect(self._run, Qt.ConnectionType.QueuedConnection)

    @pyqtSlot()
    def _run(self) -> None:
        try:
            if self.taken.acquire(blocking=False):
                self.work()
        finally:
            self.done.set()
            self.deleteLater()


def on_main_thread(work: Callable[[], None], late: bool) -> None:
    """`late`: if the main thread is busy for long, the work is still worth doing afterwards."""
    if QThread.currentThread() == QCoreApplication.instance().thread():
        work()
        return
    errand = _Errand(work)
    errand.sent.emit()
    if not (errand.done.wait(_MAIN_THREAD_WAIT) or late or errand.taken.acquire(blocking=False)):
        errand.done.wait()
