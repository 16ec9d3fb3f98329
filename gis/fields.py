"""Fields and their names."""

from __future__ import annotations

from collections.abc import Iterable

from qgis.core import QgsField, QgsFields

from .compat import make_field
from .log import Log
from .messages.language import tr


class ComputedFields(QgsFields):
    """Results only. None is carried along from an input, so none holds old coordinates."""


def fields_of(kinds: dict[str, type]) -> QgsFields:
    fields = QgsFields()
    for name, kind in kinds.items():
        fields.append(make_field(name, kind))
    return fields


def join_fields(first: Iterable[QgsField], second: Iterable[QgsField]) -> QgsFields:
    """A name that is taken gets a number, and stays short enough for a Shapefile."""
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
    for old, new in zip(before.names(), after.names()):
        if old != new:
            log.info(tr("The input's field “{old}” is now “{new}”.", old=old, new=new))


def unused_name(name: str, taken: set[str]) -> str:
    names = (f"{name[: 9 - len(str(n))]}_{n}" for n in range(2, len(taken) + 3))
    return next(candidate for candidate in names if candidate.lower() not in taken)
