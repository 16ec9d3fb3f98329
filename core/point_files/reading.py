"""Reads any file of points."""

from __future__ import annotations

from ..text.document import read_text
from ..text.points import PointList, parse_points

MAX_BYTES = 256 * 2**20


def read_points(
    path: str,
    columns: str | None = None,
    pairs: bool = False,
    encoding: str | None = None,
    decimal_mark: str | None = None,
) -> PointList:
    """With `pairs`, a bare table is read as source and target coordinates."""
    text, notices = read_text(path, MAX_BYTES, encoding)
    return parse_points(text, columns, pairs, decimal_mark, notices)
