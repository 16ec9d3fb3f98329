"""Reads a table of total-station readings, in the units that its header names.

Every source is first turned into text, so that layers, sheets and text files share one parser for
angles and units.
"""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from ...core.base.arrays import Array
from ...core.notation.unit_names import split_unit
from ...core.text.named_table import parse_named_table
from ..compat import make_field
from ..crs.systems import System
from ..crs.vertical import SAME_UNIT
from ..fields import join_fields
from ..inputs.attribute_table import AttributeTable, TextRows
from ..inputs.entered_text import EnteredText
from ..inputs.point_layers import PointInput
from ..inputs.table_text import choose_layer_or_file, read_table_text
from ..log import Log
from ..messages.angle_units import AngleUnit
from ..messages.language import tr
from .survey_points import choose_field, names_reading

_KINDS = ("direction", "zenith", "distance")
# This is a foot in metres. Without a CRS, feet stay feet, and all other units become metres.
_FEET = 0.3048


class ReadingTable:
    """A table with a row for each sight.

    Parameters
    ----------
    log : Log
    source : PointInput
    fields : sequence of EnteredText
        The user's choice of the fields of the direction, the zenith angle and the distance. An
        empty one is found by its name.

    Attributes
    ----------
    table : AttributeTable
        The rows, for the output. If the source is a layer, they keep its field types.
    """

    def __init__(self, log: Log, source: PointInput, fields: Sequence[EnteredText]) -> None:
        def is_header(names: Sequence[str]) -> bool:
            return all(
                any(name == entry.text or names_reading(name, kind) for name in names)
                for entry, kind in zip(fields[:2], _KINDS)
            )

        self._log, self._entries = log, dict(zip(_KINDS, fields))
        text = self._text = read_table_text(log, choose_layer_or_file(source, is_header), is_header)
        with text.translate_errors():
            named = self._named = parse_named_table(text.text, None, text.notices)
        text.log_notices(log, named.notices)
        columns = join_fields([make_field(name, str) for name in named.names], [])
        self._cells = self.table = AttributeTable(
            text.name, columns, TextRows(named.columns), named.lines
        )
        if text.table is not None and text.named:
            self.table = text.table.subset([text.row_of(line) for line in named.lines])

    def _column(self, field: str) -> int:
        """Return the index of a column, whose name may be given with or without its unit."""
        bare = [split_unit(name)[0].strip() for name in self._named.names]
        if self._cells.fields.lookupField(field) < 0 and bare.count(field) == 1:
            return bare.index(field)
        # This raises the usual error if there is no such field.
        self._cells.values(field)
        return self._cells.fields.lookupField(field)

    def angles(self, kind: str, unit: AngleUnit) -> tuple[Array, bool]:
        """Read a column of angles.

        Parameters
        ----------
        kind : {"direction", "zenith"}
        unit : AngleUnit
            The unit that applies if the table does not state one.

        Returns
        -------
        angles : (n,) array
            In radians.
        other_unit : bool
            Whether the header names a unit that differs from `unit`.
        """
        column = self._column(choose_field(self._log, self._entries[kind], kind, self._cells) or "")
        with self._text.translate_errors():
            radians, own = self._named.radians(column), self._named.units[column]
            if radians is None:
                return self._named.numbers(column) * unit.radians, False
        return radians, own is not None and not math.isclose(own.size * unit.circle, 360)

    def distances(self, system: System | None, needed: bool) -> tuple[Array, float | None]:
        """Read the slope distances, in the unit of the result.

        Parameters
        ----------
        system : System or None
            The CRS of the result, which determines that unit.
        needed : bool
            Whether it is an error if there is no such column.

        Returns
        -------
        distances : (n,) array
            NaN where there is none.
        size : float or None
            The unit in metres, if the CRS or the header gives one.
        """
        field = choose_field(self._log, self._entries["distance"], "distance", self._cells, needed)
        if field is None:
            return np.full(len(self.table.rows), np.nan), None
        own = self._named.units[self._column(field)]
        size = None if system is None else system.facts.unit_size
        if size is None and own is not None:
            size = own.size if math.isclose(own.size, _FEET, rel_tol=SAME_UNIT) else 1.0
        return self.lengths(field, size), size

    def lengths(self, field: str, size: float | None) -> Array:
        """Read a column of lengths, and convert it if its header names another unit.

        Parameters
        ----------
        field : str
        size : float or None
            The wanted unit in metres. None stands for the metre.

        Returns
        -------
        (n,) array
            A column without a unit is returned as it is.
        """
        column = self._column(field)
        with self._text.translate_errors():
            values, own = self._named.numbers(column), self._named.units[column]
        if own is None or own.angle or math.isclose(own.size, size or 1, rel_tol=SAME_UNIT):
            return values
        factor = own.size / (size or 1)
        self._log.info(
            tr(
                "“{field}” is converted from {unit}, by the factor {factor}.",
                field=self._named.names[column],
                unit=own.name,
                factor=f"{factor:.10g}",
            )
        )
        return values * factor
