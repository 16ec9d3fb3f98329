"""What the formats' readers share: splitting lines, parsing numbers, and collecting points."""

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

# A number as programs write it, with a decimal point and without grouped thousands.
NUMBER = r"[+-]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][+-]?[0-9]{1,2})?"
_NUMBER = re.compile(NUMBER)
_LINE = re.compile(r"([^\r\n]*)(?:\r\n?|\n|\Z)")
# A format is recognised from this many lines.
_HEAD_LINES = 300
# They are taken from this many characters, since an XML file may be a single line.
_HEAD_CHARACTERS = 100_000


def nonempty_lines(text: str) -> Iterator[tuple[int, str]]:
    """Yield the lines that are not empty, without holding them all in memory.

    Parameters
    ----------
    text : str

    Yields
    ------
    tuple[int, str]
        A line's number, counted from 1, and its text without trailing spaces.
    """
    for line, found in enumerate(_LINE.finditer(text), 1):
        if found[1].strip(" \t\f\xa0,;"):
            yield line, found[1].rstrip()


def first_lines(text: str) -> list[str]:
    """Return the first lines that are not empty, by which a format is recognised.

    Parameters
    ----------
    text : str

    Returns
    -------
    list[str]
    """
    lines = itertools.islice(nonempty_lines(text[:_HEAD_CHARACTERS]), _HEAD_LINES)
    return [content for _, content in lines]


def parse_number(cell: str) -> float | None:
    """Parse a number as programs write it: with a decimal point, ungrouped and finite.

    Parameters
    ----------
    cell : str

    Returns
    -------
    float or None
        None if the cell is anything else.
    """
    return float(cell) if _NUMBER.fullmatch(cell) and math.isfinite(float(cell)) else None


def is_complete(point: Sequence[float]) -> bool:
    """Check whether a point has a position, or else is a benchmark with a height alone.

    Parameters
    ----------
    point : Sequence[float]
        East, north and height, with NaN for a missing value.

    Returns
    -------
    bool
    """
    no_east, no_north, no_height = map(math.isnan, point)
    return no_east == no_north and not (no_east and no_height)


class PointCollector:
    """Collects the points of a file while it is read.

    Parameters
    ----------
    name : str
        The format's name, for messages.
    attributes : Sequence[str]
        The names of the texts that come with each point.

    Attributes
    ----------
    coordinates : array of float
        All values in one flat sequence, three for each point or six for each pair.
    skipped : list of int
        The lines that a reader has left out, although they might be points.
    """

    def __init__(self, name: str, attributes: Sequence[str] = ()) -> None:
        self.name = name
        self.ids: list[str] = []
        self.lines: list[int] = []
        self.coordinates = array("d")
        self.attributes: list[tuple[str, list[str]]] = [(title, []) for title in attributes]
        self.skipped: list[int] = []
        self.notices: list[Notice] = []

    def add(self, line: int, name: str, point: Sequence[float], *texts: str) -> None:
        """Add a point or a pair.

        Parameters
        ----------
        line : int
            Its line number.
        name : str
            Its ID, which may be empty.
        point : Sequence[float]
            East, north and height. For a pair, those of the source and then of the target.
        texts : str
            One for each of the attributes.
        """
        self.ids.append(name)
        self.lines.append(line)
        self.coordinates.extend(point)
        for (_, cells), text in zip(self.attributes, texts):
            cells.append(text)

    def bad_record_error(self, line: int, text: str) -> FileFormatError:
        """Return the error for a record that does not follow the format.

        Parameters
        ----------
        line : int
        text : str
            What the message quotes.

        Returns
        -------
        FileFormatError
        """
        return FileFormatError(Reason.BAD_RECORD, line=line, text=text.strip(), format=self.name)

    def to_point_list(
        self,
        mapping: Sequence[tuple[str, int, str]] = (),
        crs: str | None = None,
        degrees: bool = False,
    ) -> PointList:
        """Return the points collected, numbered if none has an ID.

        Parameters
        ----------
        mapping, crs : see `PointList`
        degrees : bool
            Whether the coordinates are longitudes and latitudes.

        Returns
        -------
        PointList
            Attributes that are empty throughout are left out.

        Raises
        ------
        FileFormatError
            If there are no points.
        """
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
