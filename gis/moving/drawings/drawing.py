"""The way in, which works without ezdxf as far as saying that it is missing."""

from __future__ import annotations

from pathlib import Path

from qgis.core import QgsProcessingException

from ...log import Log
from ...wording.language import tr
from ..settings import MoveSettings


def move_drawing(log: Log, path: str, settings: MoveSettings, staged: Path, shown_as: str) -> int:
    """Returns the number of entities moved."""
    try:
        from .document import move_document
    except ImportError as error:
        message = tr(
            "From DXF to DXF needs the Python package ezdxf ({cause}). Install it and restart "
            "QGIS: “python -m pip install ezdxf” with QGIS's Python (on Windows, in the OSGeo4W "
            "Shell), or “apt install python3-ezdxf”. Or write to a GeoPackage, which needs none.",
            cause=str(error),
        )
        raise QgsProcessingException(message) from None
    return move_document(log, path, settings, staged, shown_as)
