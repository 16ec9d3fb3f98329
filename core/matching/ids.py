"""Pairs points by their IDs, as different people type them."""

from __future__ import annotations

import math
import re
import unicodedata
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Union

import numpy as np

from ..base.arrays import Array
from ..base.errors import InputError
from ..messages.reasons import Reason

Id = Union[str, int, float, None]
_NUMBER = re.compile(r"[+-]?\d+(?:[.,]\d*)?")
_MATCHED = re.compile(r"M[1-9]\d*")
# The zeros of 1.05 are not leading ones.
_LEADING_ZEROS = re.compile(r"(?<![\d.,])0+(?=\d)|(?<=\D[.,])0+(?=\d)")


def id_text(value: Id) -> str:
    """An ID as text; empty if there is none."""
    if isinstance(value, float):
        return "" if not math.isfinite(value) else repr(value).removesuffix(".0")
    return "" if value is None or not str(value).strip() else str(value)


def matched_ids(count: int) -> list[str]:
    """For pairs that were found without IDs."""
    return [f"M{number}" for number in range(1, count + 1)]


def are_matched_ids(ids: Sequence[Id]) -> bool:
    return all(_MATCHED.fullmatch(id_text(value)) for value in ids)


def _by_value(value: Id) -> Hashable:
    if isinstance(value, int):
        return value
    text = "".join(unicodedata.normalize("NFKC", id_text(value)).split())
    numeric = isinstance(value, float) or _NUMBER.fullmatch(text)
    return Decimal(text.replace(",", ".")) if numeric else text


def _loosely(value: Hashable) -> str:
    folded = unicodedata.normalize("NFKC", unicodedata.normalize("NFKC", str(value)).casefold())
    visible = (c for c in folded if not c.isspace() and unicodedata.category(c) != "Cf")
    return _LEADING_ZEROS.sub("", "".join(visible))


def _is_numeric(ids: Sequence[Id]) -> bool:
    return any(isinstance(value, (int, float)) for value in ids)


def _grouped(ids: Sequence[Id], key: Callable[[Id], Hashable]) -> dict[Hashable, list[int]]:
    groups: dict[Hashable, list[int]] = {}
    for row, value in enumerate(ids):
        if id_text(value):
            groups.setdefault(key(value), []).append(row)
    return groups


@dataclass(frozen=True, eq=False)
class IdMatches:
    """Rows of the two lists. Pairs follow the source's order.

    loose: the pairs whose texts differ. `…_only`: rows with an ID that found no partner.
    repeats: the IDs that stand more than once with the same coordinates, and count once.
    """

    source: Array
    target: Array
    loose: list[tuple[int, int]]
    source_only: list[int]
    target_only: list[int]
    repeats: list[str]


def match_ids(
    source_ids: Sequence[Id],
    target_ids: Sequence[Id],
    source_points: Array | None = None,
    target_points: Array | None = None,
) -> IdMatches:
    """By value if either list holds numbers; else by exact text, then loosely where that is safe.

    With (n, d) points given, a repeated ID must have the same coordinates each time.
    """
    by_value = _is_numeric(source_ids) or _is_numeric(target_ids)
    left, right = (
        _grouped(ids, _by_value if by_value else str) for ids in (source_ids, target_ids)
    )
    partners = {key: key for key in left if key in right}
    if not by_value:
        forms: dict[str, tuple[list[Hashable], list[Hashable]]] = {}
        for side, groups in enumerate((left, right)):
            for key in groups:
                if key not in partners:
                    forms.setdefault(_loosely(key), ([], []))[side].append(key)
        partners.update((a[0], b[0]) for a, b in forms.values() if len(a) == len(b) == 1)

    pairs = [(left.pop(key), right.pop(partners[key])) for key in list(left) if key in partners]
    repeats = _repeats([a for a, _ in pairs], source_ids, source_points, "source")
    repeats += _repeats([b for _, b in pairs], target_ids, target_points, "target")
    first = [(a[0], b[0]) for a, b in pairs]
    source, target = np.array(first, dtype=int).reshape(-1, 2).T
    loose = [(a, b) for a, b in first if id_text(source_ids[a]) != id_text(target_ids[b])]
    only = [sorted(row for rows in groups.values() for row in rows) for groups in (left, right)]
    return IdMatches(source, target, loose, only[0], only[1], repeats)


def _repeats(
    groups: list[list[int]], ids: Sequence[Id], points: Array | None, system: str
) -> list[str]:
    repeated = [rows for rows in groups if len(rows) > 1]
    if points is not None:
        clashing = [
            id_text(ids[rows[0]])
            for rows in repeated
            if not all(np.array_equal(points[rows[0]], points[r], equal_nan=True) for r in rows)
        ]
        if clashing:
            raise InputError(Reason.REPEATED_ID, system=system, ids=clashing)
    return [id_text(ids[rows[0]]) for rows in repeated]


def find_ids(wanted: Sequence[str], *lists: Sequence[Id]) -> list[int | None]:
    """The row of each typed ID in lists of equal length that name the same points."""
    exact = [_grouped(ids, id_text) for ids in lists] if wanted else []
    found = [next((rows[text][0] for rows in exact if text in rows), None) for text in wanted]
    for ids in lists:
        if None in found:
            key: Callable[[Id], Hashable] = _by_value if _is_numeric(ids) else _loosely
            groups = _grouped(ids, key)
            for place, text in enumerate(wanted):
                rows = groups.get(key(text), [])
                if found[place] is None and len({ids[row] for row in rows}) == 1:
                    found[place] = rows[0]
    return found
