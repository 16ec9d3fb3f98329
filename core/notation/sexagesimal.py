"""Degrees, minutes and seconds: with symbols, spaces or colons, with a hemisphere, or packed."""

from __future__ import annotations

import re
from typing import NamedTuple

from .unit_names import DD_MMSS, DDMM, DMS, Unit

_SYMBOLS = str.maketrans(
    {
        **dict.fromkeys("º˚", "°"),
        **dict.fromkeys("\u2032\u2019\u2018\u00b4`", "'"),
        **dict.fromkeys("\u2033\u201d\u201c", '"'),
        **dict.fromkeys("\u2212\u2013", "-"),
        **dict.fromkeys("\xa0\u202f\t", " "),
        ",": ".",
    }
)
_PART = r"\d{1,2}(?:\.\d*)?"
_ANGLE = re.compile(
    r"(?P<before>[NSEWO])? *(?P<sign>[+-])?(?P<degrees>\d{1,3}(?:\.\d*)?)"
    rf"(?:(?: *[°d:-] *| +)(?P<minutes>{_PART})"
    rf"(?:(?: *['m:-] *| +)(?P<seconds>{_PART})(?: *(?:\"|'')|(?<=\d)(?P<s>s))?| *')?| *°)?"
    r" *(?P<after>[NSEWOnsew])?",
    re.ASCII,
)
_PACKED = re.compile(r"([NSEWO]? *[+-]?)(\d+)(?:\.(\d*))? *([NSEWO]?)", re.ASCII)
_MAX_LENGTH, _FULL_CIRCLE = 60, 360


class Angle(NamedTuple):
    """`parts` counts degrees, minutes and seconds. `marked` says that it has a degree sign."""

    degrees: float
    hemisphere: str
    parts: int
    marked: bool

    @property
    def axis(self) -> str | None:
        return None if not self.hemisphere else "y" if self.hemisphere in "NS" else "x"


def parse_angle(text: str) -> Angle | None:
    """The sign belongs to the whole angle, so "-0 30 0" is half a degree below zero."""
    text = text.translate(_SYMBOLS).strip() if len(text) <= _MAX_LENGTH else ""
    found = _ANGLE.fullmatch(text)
    if found is None:
        return None
    before, after = found["before"] or "", (found["after"] or "").upper()
    # A small s is the seconds after "47d22m10", and else the south.
    if found["s"] and "m" not in text and not before and not after:
        after = "S"
    parts = [float(part) for part in found.group("degrees", "minutes", "seconds") if part]
    if (before and after) or any(part % 1 for part in parts[:-1]):
        return None
    # 60 is what rounding makes of 59.9996.
    if any(part > 60 for part in parts[1:]) or parts[0] > _FULL_CIRCLE:
        return None
    hemisphere = before or after
    if found["sign"] == "-" and hemisphere in ("N", "E", "O"):
        return None
    size = sum(part / 60**place for place, part in enumerate(parts))
    negative = found["sign"] == "-" or hemisphere in ("S", "W")
    return Angle(-size if negative else size, hemisphere, len(parts), "°" in text)


def is_angle(cell: str) -> bool:
    """Whether a cell on its own can only be an angle, and not an ID such as N12 or 1-2-3."""
    angle = parse_angle(cell)
    if angle is None:
        return False
    fraction = "." in cell or "," in cell
    three = angle.parts == 3 and (fraction or "-" not in cell[1:])
    return angle.marked or three or (bool(angle.hemisphere) and (fraction or angle.parts > 1))


def unpack_angle(cell: str, unit: Unit) -> str:
    """47.2210123 as "47 22 10.123". It works on the digits, where a float would round."""
    found = _PACKED.fullmatch(cell.translate(_SYMBOLS)) if len(cell) <= _MAX_LENGTH else None
    if found is None:
        return cell
    sign, whole, fraction, hemisphere = found.groups("")
    if unit == DD_MMSS or (unit == DMS and len(whole) <= 3):
        digits = fraction.ljust(4, "0")
        return f"{sign}{whole} {digits[:2]} {digits[2:4]}.{digits[4:]} {hemisphere}"
    whole = whole.zfill(5)
    if unit == DDMM:
        return f"{sign}{whole[:-2]} {whole[-2:]}.{fraction} {hemisphere}"
    return f"{sign}{whole[:-4]} {whole[-4:-2]} {whole[-2:]}.{fraction} {hemisphere}"
