"""Iterates over a table's rows of data, and takes a sample of them.

The rows are split anew on each pass and never held together, so a large file needs little
memory. The layout is decided from the sample.
"""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field

from ..base.errors import FileFormatError, Notice
from ..messages.reasons import Reason
from ..notation.numbers import MISSING, is_number
from .cells import SPACES, WIDE_SPACES, TextRow, iterate_rows, looks_like_data, split
from .headers import TableHeader, is_decoration
from .layout import Layout, filled_cells
from .shifted_cells import ColumnAlignment, ShiftGuard, has_decimals
from .text_lines import Document

# The sample has this many rows from the top, and about as many spread over the table.
_SAMPLE_ROWS = 300
# It also has the first this many values of each column, so that a sparse column is seen.
_CELLS_PER_COLUMN = 30
# Only this many columns from the left are examined for what they hold.
WATCHED_COLUMNS = 24
# Filling all rows to the same width may multiply the cells by this much, which bounds memory.
_MAX_PADDING_RATIO = 20
# This many more cells are always allowed, so that a small table is never refused.
_SPARE_CELLS = 10_000
# The first cell of a row of totals or statistics, which is not a point.
_TOTAL = re.compile(
    r"(?:(?:grand |sub-?|sous-)?totals?(?: général)?|totaux|sum|somme|(?:gesamt|zwischen)?summe"
    r"|gesamt(?:ergebnis)?|ergebnis|mean|average|avg|mittelwert|durchschnitt|moyenne|median"
    r"|minimum|maximum|count|anzahl|std\.? ?dev|[Σ∑])\.?(?: ?\(.*\))? ?[:=]?",
    re.IGNORECASE,
)


@dataclass
class TableBody:
    """A table's rows of data. Iterating skips comments, totals, units and repeated headers.

    Attributes
    ----------
    document : Document
    separator : str
    start : int
        The number of the line at which the data starts.
    header : TableHeader or None
    totals : list[int]
        The lines of totals that the last pass skipped.
    comments : list[int]
        The lines of comments that the last pass skipped, and that could be points.
    """

    document: Document
    separator: str
    start: int
    header: TableHeader | None
    totals: list[int] = field(default_factory=list)
    comments: list[int] = field(default_factory=list)

    @property
    def spaced(self) -> bool:
        """Whether spaces separate the cells."""
        return self.separator in (SPACES, WIDE_SPACES)

    def __iter__(self) -> Iterator[TextRow]:
        self.totals, self.comments = [], []
        repeated = self.header.cells if self.header else None
        for text_row in iterate_rows(self.document, self.separator, self.start):
            cells = text_row.cells
            if text_row.comment:
                if comment_holds_point(text_row.text, self.separator):
                    self.comments.append(text_row.line)
            elif not cells or cells == repeated:
                continue
            elif _TOTAL.fullmatch(cells[0] or next(filter(None, cells))):
                self.totals.append(text_row.line)
            elif cells[-1][-1].isdigit() or not is_decoration(cells):
                yield text_row

    def notices(self) -> list[Notice]:
        """Report the lines that the last pass skipped.

        Returns
        -------
        list[Notice]
        """
        passed = ((Reason.COMMENTED_OUT, self.comments), (Reason.TOTALS_SKIPPED, self.totals))
        return [Notice(reason, lines=lines) for reason, lines in passed if lines]


@dataclass(frozen=True)
class RowSample:
    """Rows from all over a table, among them the first that fill each column.

    Attributes
    ----------
    rows : list[list[str]]
        The cells of the sampled rows.
    widths : Counter[int]
        How many rows of the whole table have each number of cells.
    alignment : ColumnAlignment or None
        The columns' positions, if spaces separate them, they line up, and some rows are short.
    """

    rows: list[list[str]]
    widths: Counter[int]
    alignment: ColumnAlignment | None

    @classmethod
    def of(cls, body: TableBody) -> RowSample:
        """Take a sample in one pass over a table.

        Parameters
        ----------
        body : TableBody

        Returns
        -------
        RowSample

        Raises
        ------
        FileFormatError
            If the table has no rows.
        """
        stride = body.document.text.count("\n") // _SAMPLE_ROWS + 1
        wanted = dict.fromkeys(range(WATCHED_COLUMNS), _CELLS_PER_COLUMN)
        chosen, widths, widest, lowest = [], Counter[int](), 0, 0
        full: list[str] = []
        for index, text_row in enumerate(body):
            cells = text_row.cells
            widths[len(cells)] += 1
            if len(cells) > widest:
                widest, full = len(cells), []
            if len(cells) == widest and len(full) < _SAMPLE_ROWS:
                full.append(text_row.text)
            new = len(cells) > lowest and [
                i for i in wanted if i < len(cells) and cells[i].lower() not in MISSING
            ]
            if new or index < _SAMPLE_ROWS or index % stride == 0:
                chosen.append(text_row)
                wanted.update({i: wanted[i] - 1 for i in new or ()})
                wanted = {i: count for i, count in wanted.items() if count}
                lowest = min(wanted, default=WATCHED_COLUMNS)
        if not chosen:
            raise FileFormatError(Reason.NO_NUMBERS)
        ragged = body.separator == SPACES and len(widths) > 1
        alignment = ColumnAlignment.of(full, widest) if ragged else None
        rows = [
            alignment.align_cells(text_row) if alignment else text_row.cells for text_row in chosen
        ]
        data = [row for row in rows if looks_like_data(row) or _looks_like_benchmark(row)]
        return cls(data or rows, widths, alignment)

    def rows_of_width(
        self, body: TableBody, width: int, headed: bool, layout: Layout | None = None
    ) -> Iterator[tuple[int, list[str]]]:
        """Yield all rows of a table, joining any surplus cells to the last column.

        Parameters
        ----------
        body : TableBody
        width : int
            The number of columns.
        headed : bool
            Whether a header gave the width, so that surplus numbers are an error.
        layout : Layout or None
            If it is given, rows are checked for shifted cells.

        Yields
        ------
        tuple[int, list[str]]
            A row's line number, and its cells, which are at most `width`.

        Raises
        ------
        FileFormatError
            If a row has shifted cells, or more cells than its header allows.
        """
        guard = ShiftGuard.of(self.rows, layout) if layout and body.separator == SPACES else None
        last = filled_cells([row for row in self.rows if len(row) == width], width - 1)
        # A remark in the last column may hold the separator; a number cut in two may not.
        numeric_end = not body.spaced and 2 * sum(map(is_number, last)) > len(last)
        closed = layout is not None and max(layout.coordinates) == width - 1
        for text_row in body:
            row = self.alignment.align_cells(text_row) if self.alignment else text_row.cells
            if guard:
                guard.check(row, text_row.line)
            if len(row) > width:
                cut = is_number(row[width - 1]) or (numeric_end and is_number(row[-1]))
                if headed and (closed or cut):
                    raise FileFormatError(
                        Reason.TOO_MANY_CELLS, line=text_row.line, count=len(row), expected=width
                    )
                row[width - 1 :] = [(" " if body.spaced else body.separator).join(row[width - 1 :])]
            yield text_row.line, row

    def refuse_excessive_width(self, body: TableBody, width: int) -> None:
        """Raise an error if one very long row would pad all the others with empty cells.

        Parameters
        ----------
        body : TableBody
        width : int
            The number of columns that the table would get.
        """
        cells = sum(size * count for size, count in self.widths.items())
        if width * sum(self.widths.values()) > _MAX_PADDING_RATIO * cells + _SPARE_CELLS:
            line = next((row.line for row in body if len(row.cells) >= width), body.start - 1)
            usual = self.widths.most_common(1)[0][0]
            raise FileFormatError(Reason.TOO_MANY_CELLS, line=line, count=width, expected=usual)


def _looks_like_benchmark(cells: list[str]) -> bool:
    """Whether a row has an ID, and then a decimal number after two missing values."""
    missing = [cell.lower() in MISSING for cell in cells[:WATCHED_COLUMNS]]
    return any(
        all(missing[column - 2 : column]) and not all(missing[:column]) and has_decimals(cell)
        for column, cell in enumerate(cells[3:WATCHED_COLUMNS], 3)
    )


def comment_holds_point(comment: str, separator: str) -> bool:
    """Check whether a comment could be a point that has been commented out.

    Parameters
    ----------
    comment : str
    separator : str

    Returns
    -------
    bool
    """
    if comment.startswith(("#CRS", "$$")):
        return False
    return any(
        looks_like_data(split(text, separator)) for text in (comment, comment.lstrip("#/%*"))
    )
