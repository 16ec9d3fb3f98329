"""A full covariance matrix, bare or with labels such as `P7:x`."""

from __future__ import annotations

import csv
import io
import itertools
import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..base.arrays import Array
from ..base.errors import CovarianceError, FileFormatError, Notice
from ..messages.reasons import Reason
from ..notation.numbers import NumberParser, has_only_dots, is_number
from ..observations.covariances import MAX_CORRELATED_POINTS
from .cells import escape_formula, find_separator, rows_of, split
from .text_lines import Document, read_text

MAX_BYTES = 1024 * 2**20
Label = tuple[str, int]
_LABEL = re.compile(r"(.*\S)\s*:\s*([xyz])", re.IGNORECASE)
_SAMPLE = 200_000


@dataclass(frozen=True, eq=False)
class MatrixFile:
    """`labels` gives the ID and the axis (0 to 2) of each row and column, if the file has any."""

    values: Array
    labels: list[Label] | None
    notices: list[Notice]


def read_matrix(path: str) -> MatrixFile:
    return parse_matrix(*read_text(path, MAX_BYTES))


def parse_matrix(text: str, notices: list[Notice] | None = None) -> MatrixFile:
    document = Document.of(text)
    separator = find_separator(document)
    start, labels = _top(document, separator)
    width = len(labels or split(document.lines[start], separator))
    start = document.numbers[start] + (labels is not None)
    points = len({name for name, _ in labels}) if labels else -(-width // 3)
    if points > MAX_CORRELATED_POINTS:
        raise CovarianceError(Reason.MATRIX_TOO_LARGE, count=points, limit=MAX_CORRELATED_POINTS)

    first = int(labels is not None)
    every_cell = (cell for _, row in rows_of(document, separator, start) for cell in row[first:])
    numbers = NumberParser(itertools.islice(every_cell, _SAMPLE), None, separator == ",")
    order = {label: place for place, label in enumerate(labels or ())}
    values = np.empty((width, width))
    count = 0
    for line, cells in rows_of(document, separator, start):
        row = cells[first:]
        if len(row) != width or count == width:
            raise FileFormatError(
                Reason.MATRIX_NOT_SQUARE, line=line, count=len(row), expected=width
            )
        place = order.pop(_label(cells[0]) or ("", 0), None) if labels else count
        if place is None:
            raise FileFormatError(Reason.BAD_LABEL, line=line, text=cells[0])
        try:
            values[place] = numbers.column(row, has_only_dots([row]))
            if np.isnan(values[place]).any():
                gap = int(np.argmax(np.isnan(values[place])))
                raise FileFormatError(Reason.NOT_A_NUMBER, row=gap, text=row[gap])
        except FileFormatError as error:
            error.details.update(line=line, column=error.details.pop("row") + first + 1)
            raise
        count += 1
    if count < width:
        raise FileFormatError(Reason.MATRIX_CUT_SHORT, count=count, expected=width)
    return MatrixFile(values, labels, notices or [])


def matrix_file_text(values: Array, labels: Sequence[Label]) -> str:
    """What `parse_matrix` reads back to the same floats."""
    names, text = [escape_formula(f"{name}:{'xyz'[axis]}") for name, axis in labels], io.StringIO()
    writer = csv.writer(text, quoting=csv.QUOTE_NONNUMERIC, lineterminator="\n")
    writer.writerow(["label", *names])
    writer.writerows([name, *row.tolist()] for name, row in zip(names, values))
    return text.getvalue()


def _label(cell: str) -> Label | None:
    found = _LABEL.fullmatch(cell)
    return (found[1], "xyz".index(found[2].lower())) if found else None


def _top(document: Document, separator: str) -> tuple[int, list[Label] | None]:
    """The index of the line of labels, with them, or else of the first line of numbers."""
    for index, line in enumerate(document.lines):
        cells = split(line, separator)
        numeric = sum(map(is_number, cells))
        if numeric >= 2 and numeric >= len(cells) - 1 and is_number(cells[0]):
            return index, None
        named = [_label(cell) for cell in cells]
        if sum(label is not None for label in named) >= 2:
            skip = int(named[0] is None)
            labels: dict[Label, None] = {}
            for label, cell in zip(named[skip:], cells[skip:]):
                if label is None or label in labels:
                    raise FileFormatError(Reason.BAD_LABEL, line=document.numbers[index], text=cell)
                labels[label] = None
            return index, list(labels)
    raise FileFormatError(Reason.NO_MATRIX)
