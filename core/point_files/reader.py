"""Recognises the format of a file of points by its content, and calls that format's reader."""

from __future__ import annotations

import codecs
import re
from dataclasses import replace

from ..base.errors import FileFormatError, Notice
from ..messages.reasons import Reason
from ..text.point_list import PointList, parse_points
from ..text.text_lines import read_text
from . import cad_world, gsi, kof, landxml, metashape, opendronemap, unsupported
from .collector import first_lines

# The largest coordinate list that is read. Reading takes up to ten times as much memory.
MAX_BYTES = 256 * 2**20
_XML_ENCODING = re.compile(r"""\s*<\?xml\s[^>]{0,100}encoding\s*=\s*["']([\w.-]+)["']""")


def read_points(
    path: str,
    columns: str | None = None,
    pairs: bool = False,
    encoding: str | None = None,
    decimal_mark: str | None = None,
) -> PointList:
    """Read a file of points or pairs, in any supported format.

    Parameters
    ----------
    path : str
    columns : str or None
        The user's names for the columns of a table, such as "id,y,x,z". OpenDroneMap's and
        Metashape's files are then read as ordinary tables. For KOF it gives the order of the
        axes. GSI and LandXML do not use it.
    pairs : bool
        Whether the file must hold source and target points.
    encoding, decimal_mark : str or None
        None to detect them.

    Returns
    -------
    PointList

    Raises
    ------
    FileFormatError
        If the file cannot be read, holds no points, or could be read in more than one way.
    """
    text, notices = _read_decoded(path, encoding)
    head = first_lines(text)
    found = _read_records(text, head, columns)
    crs = opendronemap.crs_of(head)
    if found is None and not columns:
        if crs:
            found = opendronemap.read(text, crs)
        elif header := metashape.header_of(head):
            found = metashape.read(text, head, header, decimal_mark)
        elif cad_world.recognises(head, pairs or str(path).lower().endswith((".wld", ".wld3"))):
            found = cad_world.read(text)
    if found is None:
        named, remarks = metashape.crs_of(head)
        table = parse_points(text, columns, pairs, decimal_mark, notices + remarks)
        return replace(table, crs=table.crs or crs or named)
    if pairs and len(found.sides) == 1:
        raise FileFormatError(Reason.NOT_PAIRS)
    if columns and not kof.recognises(head):
        notices = [*notices, Notice(Reason.COLUMNS_NOT_USED)]
    return replace(found, notices=notices + found.notices)


def _read_records(text: str, head: list[str], columns: str | None) -> PointList | None:
    """Read LandXML, GSI or KOF, refuse a format without points, or else return None."""
    root = unsupported.xml_root(text)
    if root == "LandXML":
        return landxml.read(text)
    if name := unsupported.name_of(head, root):
        raise FileFormatError(Reason.HOLDS_NO_COORDINATES, format=name)
    if gsi.recognises(head):
        return gsi.read(text)
    return kof.read(text, columns) if kof.recognises(head) else None


def _read_decoded(path: str, encoding: str | None) -> tuple[str, list[Notice]]:
    """Return a file's text and notices, using the code page that an XML declaration names.

    A declaration is trusted only if the file is not Unicode, and a declaration of Unicode never
    is, because editors change the encoding without updating it.
    """
    text, notices = read_text(path, MAX_BYTES, encoding)
    declared = _XML_ENCODING.match(text)
    if declared and any(notice.reason is Reason.CODE_PAGE_ASSUMED for notice in notices):
        try:
            if not codecs.lookup(declared[1]).name.startswith(("utf", "ascii")):
                return read_text(path, MAX_BYTES, declared[1])
        except LookupError:
            return text, notices
    return text, notices
