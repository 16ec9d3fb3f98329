"""The entry point for moving a drawing. It loads ezdxf, and has it installed if it is missing."""

from __future__ import annotations

import importlib
import importlib.util
import sys
from pathlib import Path

from qgis.core import QgsProcessingException

from ...installer.installation import install_if_accepted
from ...installer.packages import location_in_qgis, manual_instructions, use_package_folder
from ...log import Log
from ...messages.language import tr
from ...outputs.destination import Destination
from ..move_settings import MoveSettings


def move_drawing(
    log: Log, path: str, settings: MoveSettings, staged: Path, destination: Destination
) -> int:
    """Move a DXF drawing, and write it as DXF again.

    Parameters
    ----------
    log : Log
        Receives the progress, and the names of the entities that were not moved exactly.
    path : str
        The drawing to read.
    settings : MoveSettings
        The transformation, and how to apply it.
    staged : Path
        The file to write.
    destination : Destination
        Where that file will be published. Relative paths in the drawing must hold from there.

    Returns
    -------
    int
        The number of entities in the moved model space.

    Raises
    ------
    QgsProcessingException
        If ezdxf is missing, or the drawing cannot be read or written.
    """
    _require_ezdxf(log)
    from .document import move_document

    return move_document(log, path, settings, staged, destination)


def _require_ezdxf(log: Log) -> None:
    cause = _import_failure()
    if cause and importlib.util.find_spec("ezdxf") and (location := location_in_qgis("ezdxf")):
        # A copy in the profile would come after this one on the search path, and so not help.
        message = tr(
            "From DXF to DXF needs the Python package ezdxf, 0.18.1 or later. The one in {folder} "
            "cannot be used ({cause}). Update or remove it, and restart QGIS.",
            folder=Path(location).parent,
            cause=cause,
        )
        raise QgsProcessingException(message)
    if cause and install_if_accepted(log):
        cause = _import_failure()
    if cause:
        message = tr(
            "From DXF to DXF needs the Python package ezdxf ({cause}). Writing to a GeoPackage "
            "does not.",
            cause=cause,
        )
        raise QgsProcessingException(f"{message}\n{manual_instructions()}")


def _import_failure() -> str:
    """Imports the code that uses ezdxf. Returns why that failed, or an empty text."""
    use_package_folder()
    before = set(sys.modules)
    try:
        importlib.import_module(".document", __package__)
    except Exception as error:  # An ezdxf that does not suit numpy or Python fails in many ways.
        # The parts that did load must not be mixed with those of a later installation.
        for name in set(sys.modules) - before:
            if name.partition(".")[0] == "ezdxf" or name.startswith(f"{__package__}."):
                del sys.modules[name]
        return str(error) or type(error).__name__
    return ""
