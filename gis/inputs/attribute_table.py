"""A layer's attributes in memory, read as IDs and numbers."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
from qgis.core import QgsFields, QgsProcessingException

from ...core import FileFormatError
from ...core.base.arrays import Array
from ...core.matching.ids import Id, id_text
from ...core.notation.numbers import NumberParser
from ...core.text.column_names import id_candidates
from ..compat import plain_value
from ..log import Log
from ..messages.language import tr
from ..messages.terms import format_list
from .vector_source import VectorSource

# Stands for a line break in a cell while a sheet is text, so that a row stays one line.
LINE_BREAK = "\N{LINE SEPARATOR}"


class TextRows(Sequence[list[Any]]):
    """The rows of columns of text, made only when they are read. An empty cell is None."""

    def __init__(self, columns: list[Sequence[str]]) -> None:
        self.columns = columns

    def __len__(self) -> int:
        return len(self.columns[0])

    def __getitem__(self, row: Any) -> Any:
        return [_value(column[row]) for column in self.columns]

    def __iter__(self) -> Iterator[list[Any]]:
        return (list(map(_value, cells)) for cells in zip(*self.columns))


def _value(cell: str) -> str | None:
    return cell.replace(LINE_BREAK, "\n") or None


@dataclass(eq=False)
class AttributeTable:
    """`origins` are feature IDs or line numbers; `aliases` more columns, by a text file's names.

    numbered: the field `id` only counts the rows. row_labels: names that no field holds.
    """

    name: str
    fields: QgsFields
    rows: Sequence[list[Any]]
    origins: Sequence[int]
    aliases: dict[str, Sequence[Any]] = field(default_factory=dict)
    id_field: str | None = None
    numbered: bool = False
    row_labels: list[str] | None = None

    def subset(self, rows: list[int]) -> AttributeTable:
        return replace(
            self,
            rows=[self.rows[row] for row in rows],
            origins=[self.origins[row] for row in rows],
            aliases={name: [cells[row] for row in rows] for name, cells in self.aliases.items()},
        )

    def values(self, name: str) -> list[Any]:
        index = self.fields.lookupField(name)
        if name in self.aliases and name not in self.fields.names():
            return list(self.aliases[name])
        if index < 0:
            message = tr(
                "“{layer}” has no field “{field}”. Choose one of: {fields}.",
                layer=self.name,
                field=name,
                fields=format_list(self.fields.names(), 30),
            )
            raise QgsProcessingException(message)
        if isinstance(self.rows, TextRows):
            return list(map(_value, self.rows.columns[index]))
        return [plain_value(row[index]) for row in self.rows]

    def ids(self, name: str) -> list[Id]:
        return [_as_id(value) for value in self.values(name)]

    def likely_id_field(self) -> str | None:
        sure, possible = id_candidates(self.fields.names())
        return self.id_field or ("id" if "id" in sure else next(iter(sure + possible), None))

    def labels(self) -> list[str]:
        """What to call each row in a message: its ID, or else its origin."""
        if self.row_labels is not None:
            return self.row_labels
        name = self.likely_id_field()
        ids = self.ids(name) if name else [None] * len(self.rows)
        return [id_text(value) or f"#{origin}" for value, origin in zip(ids, self.origins)]

    def numbers(self, name: str, rows: Sequence[int] | Array | None = None) -> Array:
        """NaN where the field is empty. Text may have a decimal comma. Reads only `rows`."""
        values = self.values(name)
        wanted = range(len(values)) if rows is None else rows
        chosen = [values[row] for row in wanted]
        if all(value is None or isinstance(value, (int, float)) for value in chosen):
            return np.array([math.nan if value is None else value for value in chosen], dtype=float)
        cells = ["" if value is None else str(value).strip() for value in chosen]
        try:
            return NumberParser(str(value).strip() for value in values).column(cells)
        except FileFormatError as error:
            message = tr(
                "“{layer}”, point {point}: “{text}” in the field “{field}” is not clearly a "
                "number. Write it without a unit or thousands separators.",
                layer=self.name,
                point=self.labels()[wanted[error.details["row"]]],
                text=error.details["text"][:80],
                field=name,
            )
            raise QgsProcessingException(message) from None


def read_attribute_table(log: Log, source: VectorSource) -> AttributeTable:
    rows, origins = [], []
    for feature in source.iterate():
        rows.append(feature.attributes())
        origins.append(feature.id())
        if len(rows) % 4096 == 0:
            log.checkpoint()
    return AttributeTable(source.name, source.features.fields(), rows, origins)


def _as_id(value: Any) -> Id:
    if value is None or isinstance(value, (str, int, float)):
        return value
    return value.toString() if hasattr(value, "toString") else str(value)
