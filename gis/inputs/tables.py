"""A layer's attributes in memory, read as IDs and numbers."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from qgis.core import QgsFields, QgsProcessingException

from ...core import FileFormatError
from ...core.base.arrays import Array
from ...core.matching.ids import Id, label
from ...core.text.names import id_candidates
from ...core.text.numbers import Numbers
from ..compat import plain
from ..wording.language import tr
from ..wording.terms import listed


@dataclass(eq=False)
class Table:
    """`places` are feature IDs or line numbers; `aliases` more columns, by a text file's names."""

    name: str
    fields: QgsFields
    rows: list[list[Any]]
    places: list[int]
    aliases: dict[str, list[str]] = field(default_factory=dict)
    id_field: str | None = None

    def values(self, name: str) -> list[Any]:
        index = self.fields.lookupField(name)
        if name in self.aliases and name not in self.fields.names():
            return self.aliases[name]
        if index < 0:
            message = tr(
                "“{layer}” has no field “{field}”. Choose one of: {fields}.",
                layer=self.name,
                field=name,
                fields=listed(self.fields.names(), 30),
            )
            raise QgsProcessingException(message)
        return [plain(row[index]) for row in self.rows]

    def ids(self, name: str) -> list[Id]:
        return [_as_id(value) for value in self.values(name)]

    def labels(self) -> list[str]:
        """What to call each row in a message: its ID, or else its place."""
        sure, possible = id_candidates(self.fields.names())
        name = self.id_field or ("id" if "id" in sure else next(iter(sure + possible), None))
        ids = self.ids(name) if name else [None] * len(self.rows)
        return [label(value) or f"#{place}" for value, place in zip(ids, self.places)]

    def numbers(self, name: str, rows: Sequence[int] | Array | None = None) -> Array:
        """NaN where the field is empty. Text may have a decimal comma. Reads only `rows`."""
        values = self.values(name)
        wanted = range(len(values)) if rows is None else rows
        chosen = [values[row] for row in wanted]
        if all(value is None or isinstance(value, (int, float)) for value in chosen):
            return np.array([math.nan if value is None else value for value in chosen], dtype=float)
        cells = ["" if value is None else str(value).strip() for value in chosen]
        try:
            return Numbers(str(value).strip() for value in values).column(cells)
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


def _as_id(value: Any) -> Id:
    if value is None or isinstance(value, (str, int, float)):
        return value
    return value.toString() if hasattr(value, "toString") else str(value)
