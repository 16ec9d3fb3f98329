"""Closes and reopens the project's layers whose files a run replaces.

QGIS keeps a layer's file open. Windows then cannot replace the file, and on other systems the layer
would go on showing the old one. Layers may be changed only on the main thread, whereas a run is
usually on another.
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

# A layer closes its file when it is pointed at this source, which does not exist.
_PLACEHOLDER_SOURCE = "/vsimem/helmert-released"
# The wait is limited, because the main thread may itself be waiting for this run.
_MAIN_THREAD_TIMEOUT_SECONDS = 20.0


def layers_in(context: QgsProcessingContext, paths: Iterable[Path]) -> list[QgsMapLayer]:
    """Find the loaded layers that read any of these files.

    Parameters
    ----------
    context : QgsProcessingContext
        Its project is searched, and so is the current project.
    paths : Iterable[Path]
        The files.

    Returns
    -------
    list[QgsMapLayer]
        The layers.
    """
    wanted, found = set(map(file_identity, paths)), []
    if not wanted:
        return []
    for project in {context.project(), QgsProject.instance()} - {None}:
        for layer in project.mapLayers().values():
            parts = QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source())
            if parts.get("path") and file_identity(parts["path"]) in wanted:
                found.append(layer)
    return found


def require_saved(layers: Iterable[QgsMapLayer]) -> None:
    """Require that no layer is in edit mode, because replacing its data would lose the edits.

    Parameters
    ----------
    layers : Iterable[QgsMapLayer]
        The layers whose data a run would replace.

    Raises
    ------
    QgsProcessingException
        If one of them is being edited.
    """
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
    """Make layers close their files for the duration of a block, and reopen them afterwards.

    Parameters
    ----------
    layers : Sequence[QgsMapLayer]
        The layers.
    """
    sources = [(layer, layer.source(), layer.providerType()) for layer in layers]
    closed = []

    def close() -> None:
        for layer, source, provider in sources:
            if not sip.isdeleted(layer):
                closed.append((layer, source, provider))
                # This closes the idle connections of its readers, which would linger.
                layer.reload()
                layer.setDataSource(
                    _PLACEHOLDER_SOURCE, layer.name(), provider, QgsDataProvider.ProviderOptions()
                )

    def reopen() -> None:
        for layer, source, provider in closed:
            if not sip.isdeleted(layer):
                layer.setDataSource(
                    source, layer.name(), provider, QgsDataProvider.ProviderOptions()
                )
                layer.triggerRepaint()

    if sources:
        on_main_thread(close, allow_late=False)
    try:
        yield
    finally:
        if closed:
            on_main_thread(reopen, allow_late=True)


class _MainThreadCall(QObject):
    """Calls a function on the main thread, unless the caller acquires `taken` first."""

    sent = pyqtSignal()

    def __init__(self, work: Callable[[], None]) -> None:
        super().__init__()
        self.work, self.taken, self.done = work, threading.Lock(), threading.Event()
        self.moveToThread(QCoreApplication.instance().thread())
        # Qt owns the object from now on, so that it outlives a caller that stops waiting.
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


def on_main_thread(work: Callable[[], None], allow_late: bool) -> None:
    """Call a function on the main thread, and wait for it for a limited time.

    Parameters
    ----------
    work : callable
        The function.
    allow_late : bool
        Whether it is still called if the main thread stays busy beyond that time.
    """
    if QThread.currentThread() == QCoreApplication.instance().thread():
        work()
        return
    call = _MainThreadCall(work)
    call.sent.emit()
    if call.done.wait(_MAIN_THREAD_TIMEOUT_SECONDS) or allow_late:
        return
    # Taking the lock cancels the call. If it is taken already, the work has begun and must finish.
    if not call.taken.acquire(blocking=False):
        call.done.wait()
