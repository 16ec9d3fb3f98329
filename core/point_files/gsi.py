"""Leica GSI: lines of words, each an index, four information digits, a sign and 8 or 16 places."""

from __future__ import annotations

import math
import re

from ..base.errors import FileFormatError
from ..messages.reasons import Reason
from ..text.point_list import PointList
from .collector import PointCollector, lines_of

_START = r"\d\d[\d.]{4}[+-]"
_WORDS = {size: re.compile(rf"({_START}.{{{size}}})(?:\s+|$)", re.ASCII) for size in (8, 16)}
_ANY_WORD = re.compile(rf"(?:^|[\s*]){_START}\S")
_NO_VALUE = re.compile(r"0*[-.]+")
# The last information digit: the unit, and how many of the last place make one.
_UNITS = {
    "0": ("m", 1_000),
    "1": ("ft", 1_000),
    "6": ("m", 10_000),
    "7": ("ft", 10_000),
    "8": ("m", 100_000),
}
_POINT_ID, _STATION_ID, _CODE_BLOCK, _REMARK = "11", "16", "41", "71"
_TARGET, _STATION = ("81", "82", "83"), ("84", "85", "86")
_SIGHT = {"22", "31", "32"}


def recognises(head: list[str]) -> bool:
    return any(word[2] == "." for content in head for word in _words(content).values())


def read(text: str) -> PointList:
    """Feet stay feet, as the CRS of such a job has them; the format's name says so."""
    records = PointCollector("Leica GSI", ["code"])
    unit = None
    for line, content in lines_of(text):
        words = _words(content)
        if not words:
            if _ANY_WORD.search(content):
                raise records.bad(line, content)
            if any(character.isdigit() for character in content):
                records.skipped.append(line)
            continue
        # Beside a sight, the station's coordinates are not those of the point that is named.
        is_station = words.keys().isdisjoint({*_TARGET[:2], *_SIGHT})
        name = words.get(_STATION_ID) if is_station else None
        name = name or words.get(_POINT_ID)
        if _CODE_BLOCK in words and not name:
            if not words.keys().isdisjoint(_TARGET + _STATION):
                records.skipped.append(line)
            continue
        point = []
        for index in _STATION if is_station else _TARGET:
            value, written_in = _length(records, line, words.get(index))
            unit = unit or written_in
            if written_in and written_in != unit:
                raise FileFormatError(
                    Reason.MIXED_SYSTEMS, line=line, first=unit, second=written_in
                )
            point.append(value)
        if math.isnan(point[0]) or math.isnan(point[1]):
            records.skipped.append(line)
        else:
            remark = _text(words.get(_REMARK))
            records.add(line, _text(name), point, "" if remark == "0" else remark)
    if unit == "ft":
        records.name += " (ft)"
    return records.finished()


def _words(content: str) -> dict[str, str]:
    """By their index; none unless the whole line consists of words of one size."""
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


def _text(word: str | None) -> str:
    return (word[7:].strip().lstrip("0") or "0") if word else ""


def _length(records: PointCollector, line: int, word: str | None) -> tuple[float, str | None]:
    if word is None or _NO_VALUE.fullmatch(word[7:]):
        return math.nan, None
    if not (word.isascii() and word[7:].isdigit()):
        raise records.bad(line, word)
    if word[5] not in _UNITS:
        raise FileFormatError(Reason.UNKNOWN_UNIT_CODE, line=line, text=word)
    unit, parts = _UNITS[word[5]]
    return int(word[6:]) / parts, unit
