"""What the readers share: a file's lines, its numbers, and the points found so far."""

from __future__ import annotations

import itertools
import math
import re
from array import array
from collections.abc import Iterator, Sequence

import numpy as np

from ..base.errors import FileFormatError, Notice
from ..messages.reasons import Reason
from ..text.point_list import PointList

NUMBER = r"[+-]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][+-]?[0-9]{1,2})?"
_NUMBER = re.compile(NUMBER)
_LINE = re.compile(r"([^\r\n]*)(?:\r\n?|\n|\Z)")
_HEAD_LINES, _HEAD_CHARACTERS = 300, 100_000


def lines_of(text: str) -> Iterator[tuple[int, str]]:
    """The lines that are not empty, numbered from 1, without holding them all."""
    for line, found in enumerate(_LINE.finditer(text), 1):
        if found[1].strip(" \t\f\xa0,;"):
            yield line, found[1].rstrip()


def head_of(text: str) -> list[str]:
    """The first lines, by which a format is recognised."""
    lines = itertools.islice(lines_of(text[:_HEAD_CHARACTERS]), _HEAD_LINES)
    return [content for _, content in lines]


def parse_number(cell: str) -> float | None:
    """As programs write it: with a decimal point, ungrouped and finite."""
    return float(cell) if _NUMBER.fullmatch(cell) and math.isfinite(float(cell)) else None


class PointCollector:
    """Collects the points of a file in the format `name`, with a text for each of `attributes`."""

    def __init__(self, name: str, attributes: Sequence[str] = ()) -> None:
        self.name = name
        self.ids: list[str] = []
        self.lines: list[int] = []
        self.coordinates = array("d")
        self.attributes: list[tuple[str, list[str]]] = [(title, []) for title in attributes]
        self.skipped: list[int] = []
        self.notices: list[Notice] = []

    def add(self, line: int, name: str, point: Sequence[float], *texts: str) -> None:
        """`point` is east, north and height; for a pair, those of the source and the target."""
        self.ids.append(name)
        self.lines.append(line)
        self.coordinates.extend(point)
        for (_, cells), text in zip(self.attributes, texts):
            cells.append(text)

    def bad(self, line: int, text: str) -> FileFormatError:
        return FileFormatError(Reason.BAD_RECORD, line=line, text=text.strip(), format=self.name)

    def finished(
        self,
        mapping: Sequence[tuple[str, int, str]] = (),
        crs: str | None = None,
        degrees: bool = False,
    ) -> PointList:
        if not self.ids:
            raise FileFormatError(Reason.HOLDS_NO_COORDINATES, format=self.name)
        points = np.array(self.coordinates).reshape(len(self.ids), -1, 3)
        sides = [np.ascontiguousarray(points[:, side]) for side in range(points.shape[1])]
        ids, notices = self.ids, list(self.notices)
        if self.skipped:
            notices.append(Notice(Reason.RECORDS_SKIPPED, lines=sorted(set(self.skipped))))
        if not any(ids):
            ids = [str(row + 1) for row in range(len(ids))]
            if len(sides) == 1:
                notices.append(Notice(Reason.ROWS_NUMBERED))
        attributes = [(title, cells) for title, cells in self.attributes if any(cells)]
        id_title = next((title for role, _, title in mapping if role == "id" and title), "id")
        return PointList(
            ids=ids,
            sides=sides,
            degrees=(degrees,) * len(sides),
            lines=self.lines,
            attributes=attributes,
            columns={id_title: ids, **dict(attributes)},
            mapping=list(mapping),
            crs=crs,
            notices=notices,
            format=self.name,
        )
