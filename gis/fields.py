"""Builds the fields of output layers, and keeps their names distinct."""

from __future__ import annotations

from collections.abc import Iterable

from qgis.core import QgsField, QgsFields

from .compat import make_field
from .log import Log
from .messages.language import tr

# A Shapefile cuts a longer field name short.
_MAX_NAME_LENGTH = 10


class ComputedFields(QgsFields):
    """Marks fields that hold only results, and nothing that is copied from an input.

    None of them can hold old coordinates, so they are not renamed in a CSV file or a spreadsheet.
    """


def fields_of(kinds: dict[str, type]) -> QgsFields:
    """Make fields from their names and Python types.

    Parameters
    ----------
    kinds : dict[str, type]
        The type of each field, by its name: str, int, float or bool.

    Returns
    -------
    QgsFields
        The fields, in the same order.
    """
    fields = QgsFields()
    for name, kind in kinds.items():
        fields.append(make_field(name, kind))
    return fields


def join_fields(first: Iterable[QgsField], second: Iterable[QgsField]) -> QgsFields:
    """Join two lists of fields, and number any name that occurs twice, whatever its case.

    Parameters
    ----------
    first, second : Iterable[QgsField]
        The fields. Of two with the same name, the earlier one keeps it.

    Returns
    -------
    QgsFields
        Copies of all the fields, in order.
    """
    first, second = list(first), list(second)
    fields = QgsFields()
    used: set[str] = set()
    reserved = {field.name().lower() for field in [*first, *second]}
    for original in [*first, *second]:
        field = QgsField(original)
        if field.name().lower() in used:
            field.setName(unused_name(field.name(), reserved | used))
        used.add(field.name().lower())
        fields.append(field)
    return fields


def log_renamed_fields(log: Log, before: QgsFields, after: QgsFields) -> None:
    """Name in the log each field of the input that has another name in the output.

    Parameters
    ----------
    log : Log
        The run's log.
    before, after : QgsFields
        The same fields, in the same order, with their old and new names.
    """
    for old, new in zip(before.names(), after.names()):
        if old != new:
            log.info(tr("The input's field “{old}” is now “{new}”.", old=old, new=new))


def unused_name(name: str, taken: set[str]) -> str:
    """Number a field's name so that it is not taken, such as id_2 for id.

    Parameters
    ----------
    name : str
        The name to start from. It always gets a number.
    taken : set[str]
        The names in use, in lower case.

    Returns
    -------
    str
        A name of at most 10 characters, which is the limit in a Shapefile.
    """
    suffixes = (f"_{number}" for number in range(2, len(taken) + 3))
    names = (name[: _MAX_NAME_LENGTH - len(suffix)] + suffix for suffix in suffixes)
    return next(candidate for candidate in names if candidate.lower() not in taken)
