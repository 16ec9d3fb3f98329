"""A text that a user has entered."""

from __future__ import annotations

import csv
from collections.abc import Iterable
from dataclasses import dataclass


@dataclass(frozen=True)
class EnteredText:
    """`label` is what a message calls the place where `text` was entered."""

    text: str = ""
    label: str = ""

    @classmethod
    def from_items(cls, items: Iterable[str]) -> EnteredText:
        return cls(",".join('"{}"'.format(item.replace('"', '""')) for item in items))

    def items(self) -> list[str]:
        """Parted by commas or lines; one that holds a comma is in double quotes."""
        rows = (next(csv.reader([line], skipinitialspace=True)) for line in self.text.splitlines())
        return [cell.strip() for row in rows for cell in row if cell.strip()]
