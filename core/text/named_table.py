"""Any table with a header, such as one of angles and distances."""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from ..base.arrays import Array
from ..base.errors import FileFormatError, Notice
from ..messages.reasons import Reason
from ..notation.numbers import NumberParser, has_angles, locate_errors, parse_degrees
from ..notation.unit_names import Unit, split_unit
from .cells import by_column, find_separator, top_of
from .headers import any_header
from .rows import Body, Sample
from .text_lines import Document


@dataclass(frozen=True, eq=False)
class NamedTable:
    """`names` are as written. `units` come from them or from a row of units.

    `columns` has each column's cells, and `lines` each row's line number.
    """

    names: list[str]
    units: list[Unit | None]
    columns: list[Sequence[str]]
    lines: list[int]
    notices: list[Notice]
    reader: NumberParser

    def numbers(self, column: int) -> Array:
        """In the column's own unit; NaN for an empty cell."""
        with locate_errors(self.lines, column):
            return self.reader.column(self.columns[column])

    def radians(self, column: int) -> Array | None:
        """None if neither the header nor the cells, by their symbols, name a unit of angles."""
        unit, cells = self.units[column], self.columns[column]
        if not (unit.angle if unit else has_angles(cells)):
            return None
        with locate_errors(self.lines, column):
            return np.radians(parse_degrees(cells, unit, self.reader))


def parse_named_table(
    text: str, decimal_mark: str | None = None, notices: list[Notice] | None = None
) -> NamedTable:
    document = Document.of(text)
    separator = find_separator(document)
    header = any_header(top_of(document, separator), separator)
    if header is None:
        raise FileFormatError(Reason.NO_HEADER)
    body, width = Body(document, separator, header.line + 1, header), len(header.names)
    sample = Sample.of(body)
    sample.refuse_sprawl(body, width)
    lines: list[int] = []

    def rows() -> Iterator[list[str]]:
        for line, row in sample.fitted(body, width, headed=True):
            lines.append(line)
            yield row

    columns = by_column(rows(), width)
    names = header.cells + [""] * (width - len(header.cells))
    return NamedTable(
        [name or f"field_{column + 1}" for column, name in enumerate(names)],
        [split_unit(name)[1] for name in header.names],
        list(columns),
        lines,
        [*(notices or []), *body.notices()],
        NumberParser(itertools.chain(*columns), decimal_mark, separator == ","),
    )
