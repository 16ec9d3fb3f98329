"""A text that the user has typed, together with the name of the control that holds it."""

from __future__ import annotations

import csv
from collections.abc import Iterable
from dataclasses import dataclass


@dataclass(frozen=True)
class EnteredText:
    """A typed text, such as a list of IDs.

    Attributes
    ----------
    text : str
    label : str
        What an error message calls the parameter or widget that holds the text.
    """

    text: str = ""
    label: str = ""

    @classmethod
    def from_items(cls, items: Iterable[str]) -> EnteredText:
        """Join items into a text that `items` splits again.

        Parameters
        ----------
        items : Iterable[str]

        Returns
        -------
        EnteredText
            The items in double quotes, separated by commas.
        """
        return cls(",".join('"{}"'.format(item.replace('"', '""')) for item in items))

    def items(self) -> list[str]:
        """Split the text at commas and line breaks, except at commas in double quotes.

        Returns
        -------
        list[str]
            The items that are not empty, without surrounding spaces.
        """
        rows = (next(csv.reader([line], skipinitialspace=True)) for line in self.text.splitlines())
        return [cell.strip() for row in rows for cell in row if cell.strip()]
