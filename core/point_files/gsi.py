"""Reads Leica's GSI-8 and GSI-16.

A line consists of words. Each has a two-digit index that says what it holds, four information
digits, a sign, and 8 or 16 characters of data.
"""

from __future__ import annotations

import math
import re

from ..base.errors import FileFormatError
from ..messages.reasons import Reason
from ..text.point_list import PointList
from .collector import PointCollector, is_complete, nonempty_lines

_START = r"\d\d[\d.]{4}[+-]"
_WORDS = {size: re.compile(rf"({_START}.{{{size}}})(?:\s+|$)", re.ASCII) for size in (8, 16)}
_ANY_WORD = re.compile(rf"(?:^|[\s*]){_START}\S")
_NO_VALUE = re.compile(r"0*[-.]+")
# For each value of the last information digit: the unit, and the divisor of the stored integer.
_UNITS = {
    "0": ("m", 1_000),
    "1": ("ft", 1_000),
    "6": ("m", 10_000),
    "7": ("ft", 10_000),
    "8": ("m", 100_000),
}
# The index of the word that holds a point's ID.
_POINT_ID = "11"
# The index of the word that holds a station's ID.
_STATION_ID = "16"
# The index of the word that starts a line of codes.
_CODE_BLOCK = "41"
# The index of the first remark, which is kept as the point's code.
_REMARK = "71"
# The indices of the east, north and height of a measured point.
_TARGET = ("81", "82", "83")
# The indices of the east, north and height of the station.
_STATION = ("84", "85", "86")
# The indices of the vertical angle, the slope distance and the horizontal distance.
_SIGHT = {"22", "31", "32"}


def recognises(head: list[str]) -> bool:
    """Check whether a file has a line of GSI words.

    Parameters
    ----------
    head : list[str]
        The file's first lines.

    Returns
    -------
    bool
    """
    return any(word[2] == "." for content in head for word in _split_words(content).values())


def read(text: str) -> PointList:
    """Read the lines that have coordinates, and report the others as skipped.

    Parameters
    ----------
    text : str

    Returns
    -------
    PointList
        In metres or feet, as stored, since a job in feet has a CRS in feet. The format's name
        then ends in "(ft)".

    Raises
    ------
    FileFormatError
        If a word is damaged, or the unit is unknown or changes.
    """
    collector = PointCollector("Leica GSI", ["code"])
    unit = None
    for line, content in nonempty_lines(text):
        words = _split_words(content)
        if not words:
            if _ANY_WORD.search(content):
                raise collector.bad_record_error(line, content)
            if any(character.isdigit() for character in content):
                collector.skipped.append(line)
            continue
        # In a line with a measurement, the station's coordinates are not those of the named point.
        is_station = words.keys().isdisjoint({*_TARGET[:2], *_SIGHT})
        # A levelled point has a height, and neither a position nor a station.
        is_station &= _TARGET[2] not in words or not words.keys().isdisjoint(_STATION)
        name = words.get(_STATION_ID) if is_station else None
        name = name or words.get(_POINT_ID)
        if _CODE_BLOCK in words and not name:
            if not words.keys().isdisjoint(_TARGET + _STATION):
                collector.skipped.append(line)
            continue
        point = []
        for index in _STATION if is_station else _TARGET:
            value, written_in = _word_length(collector, line, words.get(index))
            unit = unit or written_in
            if written_in and written_in != unit:
                raise FileFormatError(
                    Reason.MIXED_SYSTEMS, line=line, first=unit, second=written_in
                )
            point.append(value)
        if not is_complete(point):
            collector.skipped.append(line)
        else:
            remark = _word_text(words.get(_REMARK))
            collector.add(line, _word_text(name), point, "" if remark == "0" else remark)
    if unit == "ft":
        collector.name += " (ft)"
    return collector.to_point_list()


def _split_words(content: str) -> dict[str, str]:
    """Return a line's words by index, or none unless all of it is words of one size."""
    content = content.lstrip().removeprefix("*")
    for form in _WORDS.values():
        words: dict[str, str] = {}
        position = 0
        while found := form.match(content, position):
            index, position = found[1][:2], found.end()
            if index in words and index in (_POINT_ID, *_TARGET):
                return {}
            words[index] = found[1]
        if position == len(content):
            return words
    return {}


def _word_text(word: str | None) -> str:
    """Return a word's data as text, without the zeros that pad it."""
    return (word[7:].strip().lstrip("0") or "0") if word else ""


def _word_length(
    collector: PointCollector, line: int, word: str | None
) -> tuple[float, str | None]:
    """Return a word's data as a length with its unit, or NaN and None if it has no value."""
    if word is None or _NO_VALUE.fullmatch(word[7:]):
        return math.nan, None
    if not (word.isascii() and word[7:].isdigit()):
        raise collector.bad_record_error(line, word)
    if word[5] not in _UNITS:
        raise FileFormatError(Reason.UNKNOWN_UNIT_CODE, line=line, text=word)
    unit, parts = _UNITS[word[5]]
    return int(word[6:]) / parts, unit
