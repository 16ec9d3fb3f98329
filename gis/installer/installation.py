"""Asks the user, downloads ezdxf into a staging folder, checks it and moves it into the profile."""

from __future__ import annotations

import shutil
import tempfile
import threading
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from qgis.core import QgsProcessingException

from ..log import Log
from ..messages.language import tr
from .interpreter import proxy_variables, run_python, wait_until
from .packages import manual_instructions, package_folder, pip_arguments, qgis_path, requirements

# This program takes the module search path as its arguments. The modules that it imports import all
# that moving a drawing needs.
_IMPORT_CHECK = "import sys; sys.path[:] = sys.argv[1:]; import ezdxf.bbox, ezdxf.acis.api"
# These show in pip's output when a connection fails. Its last line then only says that it found no
# package, which is misleading.
_NETWORK_ERROR_TEXTS = ("connection broken", "ProxyError", "SSLError", "Could not fetch URL")
# This Qt property marks a feedback object once the user has been asked. The runs of a batch share
# their feedback, so they ask only once.
_ASKED_PROPERTY = "helmert/asked_for_ezdxf"
_installation_lock = threading.Lock()


@dataclass
class Offer:
    """The question whether to install ezdxf.

    Attributes
    ----------
    requirements : list of str
        The packages that would be installed, as pip takes them.
    folder : Path
        Where they would be installed.
    accepted : bool or None
        The answer, which is None while the question is open.
    """

    requirements: list[str]
    folder: Path
    accepted: bool | None = None


# The QGIS window adds a function that shows an offer, and returns at once. It is called from any
# thread. Under `qgis_process` there is none, so nothing is ever downloaded.
presenters: list[Callable[[Offer], None]] = []


def install_if_accepted(log: Log) -> bool:
    """Offer to install ezdxf, and wait for the answer and the installation.

    Parameters
    ----------
    log : Log
        The run's log.

    Returns
    -------
    bool
        Whether it was installed. It is False if the user declines, or cannot be asked.

    Raises
    ------
    QgsProcessingException
        If the run is cancelled or the installation fails. Nothing has been installed then.
    """
    if not presenters or log.feedback.property(_ASKED_PROPERTY):
        return False
    if not _installation_lock.acquire(blocking=False):
        message = tr("Another run is installing ezdxf. Run this again when that one has ended.")
        raise QgsProcessingException(message)
    offer = Offer(requirements(), package_folder())
    try:
        log.feedback.setProperty(_ASKED_PROPERTY, True)
        presenters[-1](offer)
        wait_until(log, lambda: offer.accepted is not None)
        if offer.accepted:
            _install(log, offer.folder)
    finally:
        # This withdraws the question of a run that was cancelled.
        offer.accepted = bool(offer.accepted)
        _installation_lock.release()
    return offer.accepted


def _install(log: Log, folder: Path) -> None:
    """Download into a staging folder, which then replaces the package folder."""
    log.info(tr("Installing ezdxf into {folder}", folder=folder))
    try:
        folder.parent.mkdir(parents=True, exist_ok=True)
        # The staging folder is beside the final one, so that moving it there is a single rename.
        staging = Path(tempfile.mkdtemp(prefix="staging-", dir=folder.parent))
        try:
            _download(log, staging / "new", staging)
            if folder.exists():
                folder.rename(staging / "old")
            (staging / "new").rename(folder)
        finally:
            shutil.rmtree(staging, ignore_errors=True)
    except OSError as error:
        cause = tr(
            "The folder {folder} cannot be written ({cause}). Check its permissions and the free "
            "space.",
            folder=folder.parent,
            cause=error.strerror or error,
        )
        raise _failure(cause) from None
    log.info(tr("ezdxf is installed."))


def _download(log: Log, target: Path, scratch: Path) -> None:
    """Install into `target`, and check in another process that ezdxf imports under QGIS."""
    # If pip is cancelled, it leaves its temporary files behind, so they go to the staging folder.
    variables = {**proxy_variables(), "TMPDIR": str(scratch), "PIP_DISABLE_PIP_VERSION_CHECK": "1"}
    succeeded, output = run_python(log, pip_arguments(target), variables)
    if not succeeded:
        raise _failure(_pip_cause(output))
    succeeded, output = run_python(log, ["-c", _IMPORT_CHECK, *qgis_path(), str(target)], {})
    if not succeeded:
        cause = tr("It does not work with this QGIS's Python: {cause}", cause=_last_line(output))
        raise _failure(cause)


def _pip_cause(output: str) -> str:
    """Explain from pip's output why it failed."""
    if "No module named pip" in output:
        return tr("QGIS's Python has no pip.")
    if any(sign in output for sign in _NETWORK_ERROR_TEXTS):
        return tr(
            "The package index cannot be reached. Check the network connection, and the proxy "
            "in QGIS's network options."
        )
    return tr("Running pip failed: {cause}", cause=_last_line(output))


def _last_line(output: str) -> str:
    return output.strip().rpartition("\n")[2]


def _failure(cause: str) -> QgsProcessingException:
    """Make the error for a failed installation, with the command to install by hand."""
    summary = tr("ezdxf was not installed.")
    return QgsProcessingException(f"{summary} {cause}\n{manual_instructions()}")
