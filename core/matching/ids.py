"""Pairs the points of two lists by their IDs.

Different people and programs write the same ID differently, such as "P007" and "p 7", or 12 and
"12.0". Such spellings are paired too, as long as that is unambiguous.
"""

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
_GENERATED_ID = re.compile(r"M[1-9]\d*")
# This matches the zeros in P007 and P.007, but not the one in 1.05.
_LEADING_ZEROS = re.compile(r"(?<![\d.,])0+(?=\d)|(?<=\D[.,])0+(?=\d)")


def id_text(value: Id) -> str:
    """Convert an ID to the text that users see.

    Parameters
    ----------
    value : str, int, float or None

    Returns
    -------
    str
        Empty if the ID is missing, blank or not finite. A whole number has no decimals.
    """
    if isinstance(value, float):
        return repr(value).removesuffix(".0") if math.isfinite(value) else ""
    return "" if value is None or not str(value).strip() else str(value)


def matched_ids(count: int) -> list[str]:
    """Generate IDs for pairs that were found by their geometry.

    Parameters
    ----------
    count : int
        The number of pairs.

    Returns
    -------
    list of str
        M1, M2 and so on.
    """
    return [f"M{number}" for number in range(1, count + 1)]


def are_matched_ids(ids: Sequence[Id]) -> bool:
    """Test whether a list looks as if `matched_ids` had generated it.

    Parameters
    ----------
    ids : sequence of Id

    Returns
    -------
    bool
    """
    return all(_GENERATED_ID.fullmatch(id_text(value)) for value in ids)


def _value_key(value: Id) -> Hashable:
    """Return an ID's numeric value if it has one, or else its text without spaces."""
    if isinstance(value, int):
        return value
    text = "".join(unicodedata.normalize("NFKC", id_text(value)).split())
    numeric = isinstance(value, float) or _NUMBER.fullmatch(text)
    return Decimal(text.replace(",", ".")) if numeric else text


def _loose_key(value: Hashable) -> str:
    """Return an ID's text without case, spaces, invisible characters and leading zeros."""
    folded = unicodedata.normalize("NFKC", unicodedata.normalize("NFKC", str(value)).casefold())
    visible = (c for c in folded if not c.isspace() and unicodedata.category(c) != "Cf")
    return _LEADING_ZEROS.sub("", "".join(visible))


def _has_numbers(ids: Sequence[Id]) -> bool:
    """Test whether any ID is stored as a number, not as text."""
    return any(isinstance(value, (int, float)) for value in ids)


def _rows_by_key(ids: Sequence[Id], key: Callable[[Id], Hashable]) -> dict[Hashable, list[int]]:
    """Group the rows that have an ID by its key."""
    groups: dict[Hashable, list[int]] = {}
    for row, value in enumerate(ids):
        if id_text(value):
            groups.setdefault(key(value), []).append(row)
    return groups


@dataclass(frozen=True, eq=False)
class IdMatches:
    """The result of pairing two lists by their IDs.

    Attributes
    ----------
    source, target : (k,) int array
        The pairs' rows in the two lists, in the source's order.
    loose : list of tuple of int
        The source and the target row of each pair whose IDs are spelled differently.
    source_only, target_only : list of int
        The rows with an ID that found no partner.
    repeats : list of str
        The paired IDs that occur more than once in a list. Their first row is used.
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
    """Pair the rows of two lists that have the same ID.

    If either list holds numbers, IDs are compared by value. Otherwise equal texts are paired first,
    and then texts that differ only in case, spaces or leading zeros, where that is unambiguous.

    Parameters
    ----------
    source_ids, target_ids : sequence of Id
    source_points, target_points : (n, d) array, optional
        The coordinates of each list's rows, with which repeated IDs are checked.

    Returns
    -------
    IdMatches

    Raises
    ------
    InputError
        If a paired ID occurs more than once in a list, with different coordinates.
    """
    by_value = _has_numbers(source_ids) or _has_numbers(target_ids)
    left, right = (
        _rows_by_key(ids, _value_key if by_value else str) for ids in (source_ids, target_ids)
    )
    partners = {key: key for key in left if key in right}
    if not by_value:
        # Of the IDs that are left, two are paired if they alone share a loose key.
        forms: dict[str, tuple[list[Hashable], list[Hashable]]] = {}
        for side, groups in enumerate((left, right)):
            for key in groups:
                if key not in partners:
                    forms.setdefault(_loose_key(key), ([], []))[side].append(key)
        partners.update((a[0], b[0]) for a, b in forms.values() if len(a) == len(b) == 1)

    pairs = [(left.pop(key), right.pop(partners[key])) for key in list(left) if key in partners]
    repeats = _repeated_ids([a for a, _ in pairs], source_ids, source_points, "source")
    repeats += _repeated_ids([b for _, b in pairs], target_ids, target_points, "target")
    first = [(a[0], b[0]) for a, b in pairs]
    source, target = np.array(first, dtype=int).reshape(-1, 2).T
    loose = [(a, b) for a, b in first if id_text(source_ids[a]) != id_text(target_ids[b])]
    only = [sorted(row for rows in groups.values() for row in rows) for groups in (left, right)]
    return IdMatches(
        source, target, loose, source_only=only[0], target_only=only[1], repeats=repeats
    )


def _repeated_ids(
    groups: list[list[int]], ids: Sequence[Id], points: Array | None, system: str
) -> list[str]:
    """List the IDs of the groups with several rows, and raise if their coordinates differ."""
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
    """Look up IDs that a user has typed, first exactly and then as `match_ids` would pair them.

    Parameters
    ----------
    wanted : sequence of str
    *lists : sequence of Id
        Lists of equal length that name the same points, such as their source and target IDs.

    Returns
    -------
    list of int or None
        The row of each wanted ID, or None if it is absent or ambiguous.
    """
    exact = [_rows_by_key(ids, id_text) for ids in lists] if wanted else []
    found = [next((rows[text][0] for rows in exact if text in rows), None) for text in wanted]
    for ids in lists:
        if None in found:
            key: Callable[[Id], Hashable] = _value_key if _has_numbers(ids) else _loose_key
            groups = _rows_by_key(ids, key)
            for index, text in enumerate(wanted):
                rows = groups.get(key(text), [])
                if found[index] is None and len({ids[row] for row in rows}) == 1:
                    found[index] = rows[0]
    return found
