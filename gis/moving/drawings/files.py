"""Reads and writes DXF files, and deals with what ezdxf would fail on or drop in silence."""

from __future__ import annotations

import io
from pathlib import Path
from typing import Any

import ezdxf
from ezdxf.entities import DXFGraphic
from ezdxf.entities.xdata import XData
from ezdxf.lldxf.extendedtags import ExtendedTags
from ezdxf.lldxf.tagger import ascii_tags_loader, binary_tags_loader, tag_compiler
from ezdxf.lldxf.tags import group_tags
from ezdxf.lldxf.tagwriter import TagWriter
from ezdxf.lldxf.validator import is_binary_dxf_file
from qgis.core import QgsProcessingException

from ....core.base.open_databases import is_open_database
from ...messages.language import tr
from ...messages.write_errors import system_failure
from .messages import entity_label

# CAD programs read a direction of (0, 0, 0) as the default one.
_DIRECTIONS = (
    "extrusion",
    "normal_vector",
    "horizontal_direction",
    "text_direction",
    "x_axis_vector",
)
# A file may omit these points if they are at the origin, which must be moved like any other point.
_REQUIRED_POINTS = {
    "LINE": ("start", "end"),
    "POINT": ("location",),
    **dict.fromkeys(("CIRCLE", "ARC", "ELLIPSE"), ("center",)),
    **dict.fromkeys(("TEXT", "MTEXT", "ATTRIB", "ATTDEF"), ("insert",)),
    **dict.fromkeys(("INSERT", "SHAPE", "TOLERANCE"), ("insert",)),
}


def read_document(path: str) -> Any:
    """Read a DXF file, and fill in the values that CAD programs take for granted.

    Parameters
    ----------
    path : str
        The file.

    Returns
    -------
    ezdxf.document.Drawing
        The drawing. Its DXF version is raised if it holds entities that are too new for it.

    Raises
    ------
    QgsProcessingException
        If the file cannot be read.
    """
    try:
        if is_open_database(path):
            raise OSError(tr("it is a database"))
        document = ezdxf.readfile(path)
        if document.acad_release == "R12":
            _restore_viewports(document, path)
    except Exception as error:  # A damaged file raises all kinds, down to StopIteration.
        message = tr(
            "{path} cannot be read as a drawing: {cause}. Check the path, or save it as DXF again "
            "from a CAD program.",
            path=path,
            cause=_cause(error),
        )
        raise QgsProcessingException(message) from None
    version = document.dxfversion
    for entity in document.entitydb.values():
        if isinstance(entity, DXFGraphic):
            _fill_in_defaults(entity)
            # A file without a header counts as R12, and would be written without its LWPOLYLINEs.
            version = max(version, entity.MIN_DXF_VERSION_FOR_EXPORT)
    if version != document.dxfversion:
        document.dxfversion = version
    return document


def _restore_viewports(document: Any, path: str) -> None:
    """Read again what each viewport shows. R12 keeps that in extended data, which ezdxf loses."""
    viewports = [each for each in document.entitydb.values() if each.dxftype() == "VIEWPORT"]
    if not viewports:
        return
    with Path(path).open(encoding=document.encoding, errors="surrogateescape") as text:
        is_binary = is_binary_dxf_file(path)
        tags = binary_tags_loader(Path(path).read_bytes()) if is_binary else ascii_tags_loader(text)
        stored = [each for each in group_tags(tag_compiler(tags)) if each[0].value == "VIEWPORT"]
    # Handles are optional in R12, so a viewport is recognised by its centre and its id.
    by_position = {
        (tuple(each.get_first_value(10, (0, 0)))[:2], each.get_first_value(69, 2)): each
        for each in stored
    }
    for viewport in viewports:
        if found := by_position.get((tuple(viewport.dxf.center)[:2], viewport.dxf.id)):
            viewport.xdata = XData(ExtendedTags(found).xdata)
            viewport.load_xdata_into_dxf_namespace()


def _fill_in_defaults(entity: Any) -> None:
    dxf = entity.dxf
    for name in filter(dxf.hasattr, _DIRECTIONS):
        if not any(dxf.get(name)):
            dxf.discard(name)
    for name in _REQUIRED_POINTS.get(entity.dxftype(), ()):
        if not dxf.hasattr(name):
            dxf.set(name, (0, 0, 0))


def remove_unwritable(document: Any, thorough: bool) -> list[str]:
    """Remove the entities that ezdxf cannot write, such as a polyline without vertices.

    Parameters
    ----------
    document : ezdxf.document.Drawing
        The drawing, whose layouts and blocks are all searched.
    thorough : bool
        Whether to write each entity on trial, which is slow. Otherwise only those are found that
        ezdxf would skip.

    Returns
    -------
    list of str
        The labels of the removed entities.
    """
    labels = []
    for block in document.blocks:
        for entity in list(block):
            writer = TagWriter(io.StringIO(), dxfversion=document.dxfversion)
            try:
                writable = entity.preprocess_export(writer)
                if thorough:
                    entity.export_dxf(writer)
            except Exception:  # ezdxf rejects an incomplete entity with errors of many kinds.
                writable = False
            if not writable:
                labels.append(entity_label(entity))
                block.delete_entity(entity)
    return labels


def write_document(document: Any, staged: Path, shown_as: str, may_fail: bool) -> bool:
    """Write the drawing to a DXF file.

    Parameters
    ----------
    document : ezdxf.document.Drawing
        The moved drawing.
    staged : Path
        The file to write.
    shown_as : str
        The output's name in error messages.
    may_fail : bool
        Whether to return False, instead of raising an error, if ezdxf rejects some content.

    Returns
    -------
    bool
        False if ezdxf rejects some of the content and `may_fail` is set.

    Raises
    ------
    QgsProcessingException
        If the file cannot be written for any other reason.
    """
    try:
        document.saveas(staged)
    except OSError as error:
        raise system_failure(shown_as, error) from None
    except Exception as error:  # ezdxf rejects an incomplete entity with errors of many kinds.
        if may_fail:
            return False
        message = tr(
            "The drawing is damaged, and cannot be written again: {cause}. Repair it in a CAD "
            "program (AUDIT), and save it as DXF again.",
            cause=_cause(error),
        )
        raise QgsProcessingException(message) from None
    return True


def _cause(error: Exception) -> str:
    return str(error).strip().rstrip(".") or type(error).__name__
