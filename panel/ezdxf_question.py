"""The message box that asks whether to install ezdxf, for the panel and Processing alike."""

from __future__ import annotations

from qgis.PyQt.QtCore import QObject, Qt, QTimer, pyqtSignal, pyqtSlot
from qgis.PyQt.QtWidgets import QMessageBox, QWidget

from ..gis.installer.installation import Offer, presenters
from ..gis.messages.language import tr

_POLL_MILLISECONDS = 100


class EzdxfQuestion(QObject):
    """Shows the offers that runs make from any thread. Create it on the GUI thread."""

    _offered = pyqtSignal(object)

    def __init__(self, window: QWidget) -> None:
        super().__init__()
        self._window = window
        self._offer: Offer | None = None
        self._offered.connect(self._show)
        presenters.append(self._present)

    def close(self) -> None:
        """Decline an open offer, so that no run is left waiting, and show no more."""
        presenters.remove(self._present)
        if self._offer is not None and self._offer.accepted is None:
            self._offer.accepted = False

    def _present(self, offer: Offer) -> None:
        self._offer = offer
        self._offered.emit(offer)

    @pyqtSlot(object)
    def _show(self, offer: Offer) -> None:
        box = QMessageBox(self._window)
        box.setObjectName("helmertEzdxfQuestion")
        box.setWindowTitle("Helmert Toolbox")
        box.setIcon(QMessageBox.Icon.Question)
        box.setTextFormat(Qt.TextFormat.PlainText)
        box.setText(
            tr(
                "From DXF to DXF needs the Python package ezdxf. Install it now?\n\n"
                "These packages will be downloaded from the Python Package Index (PyPI), or from "
                "the index that pip is configured to use:\n{packages}\n\n"
                "They go into your QGIS profile, and QGIS's own packages stay as they are:\n"
                "{folder}",
                packages=", ".join(map(_readable, offer.requirements)),
                folder=offer.folder,
            )
        )
        install = box.addButton(tr("Install"), QMessageBox.ButtonRole.AcceptRole)
        box.setEscapeButton(box.addButton(tr("Not now"), QMessageBox.ButtonRole.RejectRole))

        def answer() -> None:
            if offer.accepted is None:
                offer.accepted = box.clickedButton() is install
            box.deleteLater()

        def close_if_withdrawn() -> None:
            if offer.accepted is not None:
                box.reject()

        box.finished.connect(answer)
        timer = QTimer(box)
        timer.timeout.connect(close_if_withdrawn)
        timer.start(_POLL_MILLISECONDS)
        box.show()


def _readable(requirement: str) -> str:
    """Turns pip's "ezdxf~=1.4.0" into "ezdxf 1.4"."""
    name, _, version = requirement.partition("~=")
    return f"{name} {version.rpartition('.')[0]}".strip()
