"""A table's rows, read one by one so that a large file needs little memory."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field

from ..base.errors import FileFormatError, Notice
from ..messages.reasons import Reason
from ..notation.numbers import MISSING, is_number
from .cells import SPACES, WIDE_SPACES, TextRow, looks_like_data, records_of, split
from .headers import TableHeader, is_decoration
from .layout import Layout, filled
from .shifted_cells import Alignment, ShiftGuard
from .text_lines import Document

_SAMPLE, _CELLS_PER_COLUMN, WATCHED_COLUMNS = 300, 30, 24
_MAX_PADDING_RATIO, _SPARE_CELLS = 20, 10_000
_TOTAL = re.compile(
    r"(?:(?:grand |sub-?|sous-)?totals?(?: général)?|totaux|sum|somme|(?:gesamt|zwischen)?summe"
    r"|gesamt(?:ergebnis)?|ergebnis|mean|average|avg|mittelwert|durchschnitt|moyenne|median"
    r"|minimum|maximum|count|anzahl|std\.? ?dev|[Σ∑])\.?(?: ?\(.*\))? ?[:=]?",
    re.IGNORECASE,
)


@dataclass
class Body:
    """The rows from the line `start` on. Reading them notes the lines that were passed over."""

    document: Document
    separator: str
    start: int
    header: TableHeader | None
    totals: list[int] = field(default_factory=list)
    comments: list[int] = field(default_factory=list)

    @property
    def spaced(self) -> bool:
        return self.separator in (SPACES, WIDE_SPACES)

    def __iter__(self) -> Iterator[TextRow]:
        self.totals, self.comments = [], []
        repeated = self.header.cells if self.header else None
        for record in records_of(self.document, self.separator, self.start):
            cells = record.cells
            if record.comment:
                if is_point(record.text, self.separator):
                    self.comments.append(record.line)
            elif not cells or cells == repeated:
                continue
            elif _TOTAL.fullmatch(cells[0] or next(filter(None, cells))):
                self.totals.append(record.line)
            elif cells[-1][-1].isdigit() or not is_decoration(cells):
                yield record

    def notices(self) -> list[Notice]:
        passed = ((Reason.COMMENTED_OUT, self.comments), (Reason.TOTALS_SKIPPED, self.totals))
        return [Notice(reason, lines=lines) for reason, lines in passed if lines]


@dataclass(frozen=True)
class Sample:
    """Rows from all over a table, among them the first that fill each column."""

    rows: list[list[str]]
    widths: Counter[int]
    alignment: Alignment | None

    @classmethod
    def of(cls, body: Body) -> Sample:
        stride = body.document.text.count("\n") // _SAMPLE + 1
        wanted = dict.fromkeys(range(WATCHED_COLUMNS), _CELLS_PER_COLUMN)
        chosen, widths, widest, lowest = [], Counter[int](), 0, 0
        full: list[str] = []
        for index, record in enumerate(body):
            cells = record.cells
            widths[len(cells)] += 1
            if len(cells) > widest:
                widest, full = len(cells), []
            if len(cells) == widest and len(full) < _SAMPLE:
                full.append(record.text)
            new = len(cells) > lowest and [
                i for i in wanted if i < len(cells) and cells[i].lower() not in MISSING
            ]
            if new or index < _SAMPLE or index % stride == 0:
                chosen.append(record)
                wanted.update({i: wanted[i] - 1 for i in new or ()})
                wanted = {i: count for i, count in wanted.items() if count}
                lowest = min(wanted, default=WATCHED_COLUMNS)
        if not chosen:
            raise FileFormatError(Reason.NO_NUMBERS)
        ragged = body.separator == SPACES and len(widths) > 1
        alignment = Alignment.of(full, widest) if ragged else None
        rows = [alignment.placed(record) if alignment else record.cells for record in chosen]
        return cls(list(filter(looks_like_data, rows)) or rows, widths, alignment)

    def fitted(
        self, body: Body, width: int, headed: bool, layout: Layout | None = None
    ) -> Iterator[tuple[int, list[str]]]:
        """Line numbers and rows of at most `width` cells, which a header gives if `headed`."""
        guard = ShiftGuard.of(self.rows, layout) if layout and body.separator == SPACES else None
        last = filled([row for row in self.rows if len(row) == width], width - 1)
        # A remark in the last column may hold the separator; a number cut in two may not.
        numeric_end = not body.spaced and 2 * sum(map(is_number, last)) > len(last)
        closed = layout is not None and max(layout.coordinates) == width - 1
        for record in body:
            row = self.alignment.placed(record) if self.alignment else record.cells
            if guard:
                guard.check(row, record.line)
            if len(row) > width:
                cut = is_number(row[width - 1]) or (numeric_end and is_number(row[-1]))
                if headed and (closed or cut):
                    raise FileFormatError(
                        Reason.TOO_MANY_CELLS, line=record.line, count=len(row), expected=width
                    )
                row[width - 1 :] = [(" " if body.spaced else body.separator).join(row[width - 1 :])]
            yield record.line, row

    def refuse_sprawl(self, body: Body, width: int) -> None:
        """One very long row must not pad all the others."""
        cells = sum(size * count for size, count in self.widths.items())
        if width * sum(self.widths.values()) > _MAX_PADDING_RATIO * cells + _SPARE_CELLS:
            line = next((row.line for row in body if len(row.cells) >= width), body.start - 1)
            usual = self.widths.most_common(1)[0][0]
            raise FileFormatError(Reason.TOO_MANY_CELLS, line=line, count=width, expected=usual)


def is_point(comment: str, separator: str) -> bool:
    if comment.startswith(("#CRS", "$$")):
        return False
    return any(
        looks_like_data(split(text, separator)) for text in (comment, comment.lstrip("#/%*"))
    )
