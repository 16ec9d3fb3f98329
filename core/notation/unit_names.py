"""The unit that a column's name gives, in English, German and French."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass


@dataclass(frozen=True)
class Unit:
    """`size` is in metres, or for an angle in degrees. A `packed` angle has its minutes in it."""

    name: str
    size: float
    angle: bool = False
    packed: bool = False


METRE, DEGREE = Unit("m", 1), Unit("°", 1, angle=True)
FOOT, US_FOOT = Unit("ft", 0.3048), Unit("ftUS", 1200 / 3937)
DMS, DD_MMSS, DDMMSS, DDMM = (
    Unit(name, 1, angle=True, packed=True) for name in ("DMS", "DD.MMSS", "DDMMSS", "DDMM.MM")
)
_SPELLINGS = {
    METRE: "m|met(?:er|re|ern)s?|mètres?|m(?:ü|ue?)(?:m|nn|nhn|a)|ma?sl|mamsl|mao?d|mngf",
    Unit("mm", 0.001): "mm|millim[eè]t(?:er|re)s?",
    Unit("cm", 0.01): "cm|[cz]entim[eè]t(?:er|re)s?",
    Unit("dm", 0.1): "dm|d[eé][cz]im[eè]t(?:er|re)s?",
    Unit("km", 1000): "km|kilom[eè]t(?:er|re)s?",
    Unit("µm", 1e-6): "[uμ]m|microns?",
    Unit("in", 0.0254): "in|inch(?:es)?|zoll|pouces?",
    Unit("yd", 0.9144): "yds?|yards?",
    Unit("mi", 1609.344): "mi|miles?",
    FOOT: "(?:i|intl?|international)?(?:ft|feet|foot)|fuss|pieds?",
    US_FOOT: "(?:us|s|uss|survey|ussurvey)(?:ft|feet|foot)|(?:ft|feet|foot)us|usf",
    DEGREE: "[°º]|dd|d+\\.d+|(?:dec|decimal)?(?:deg|degrees?)|degrés?(?:décimaux)?"
    "|(?:alt|dezimal)grad",
    Unit("gon", 0.9, angle=True): "gons?|g|gr|grads|grades?|gradians?|neugrad",
    Unit("mgon", 0.0009, angle=True): "mgon",
    Unit("rad", 180 / math.pi, angle=True): "rad|radians?|radiant|bogenmass",
    Unit("mrad", 0.18 / math.pi, angle=True): "mrad",
    Unit("mil", 360 / 6400, angle=True): "mils?",
    Unit("″", 1 / 3600, angle=True): "arcsec(?:onds?)?",
    DD_MMSS: r"d+[.,]mms+|d\.ms|g+[.,]mms+|hp",
    DDMMSS: r"d{2,3}mmss(?:[.,]?s+)?",
    DDMM: r"d{2,3}mm[.,]m+",
    DMS: r"dms|gms|sexagesimal|degminsec|[°º]['′][\"″]|d+[°º:]m+['′:]s+(?:\.s+)?[\"″]?",
}
_FORMS = {unit: re.compile(spelling) for unit, spelling in _SPELLINGS.items()}
_BRACKETED = re.compile(r"[\[(]([^\[\]()]*)[\])]")
_GAPS = re.compile(r"[\s_/-]+")
_MAX_LENGTH, _MAX_WORDS = 200, 3
# Degrees in German, but gon in English and French.
AMBIGUOUS_ANGLE_UNIT = "grad"


def parse_unit(text: str) -> Unit | None:
    folded = _GAPS.sub("", text[:_MAX_LENGTH].casefold()).replace("u.s.", "us").rstrip(".")
    return next((unit for unit, form in _FORMS.items() if form.fullmatch(folded)), None)


def split_unit(name: str) -> tuple[str, Unit | None]:
    """The name without its brackets and unit, as in "z [mm]", "z_mm" and "Höhe in m ü. M."."""
    name = name[:_MAX_LENGTH]
    words = [word for word in _GAPS.split(_BRACKETED.sub(" ", name).replace("°", "° ")) if word]
    for inside in _BRACKETED.findall(name):
        parts = re.split(r"[\s,;_]+", re.sub(r"^\s*(?:in|en)\s+(?=\S)", "", inside).strip())
        if found := _first_unit(parts, 0):
            return " ".join(words), found[0]
    if found := _first_unit(words, 1):
        unit, start, end = found
        start -= start > 1 and words[start - 1].lower() in ("in", "en")
        return " ".join(words[:start] + words[end:]), unit
    return " ".join(words), None


def _first_unit(words: list[str], first: int) -> tuple[Unit, int, int] | None:
    for start in range(first, len(words)):
        if words[start].lower() == "in" and start + 1 < len(words):
            continue
        for end in range(min(start + _MAX_WORDS, len(words)), start, -1):
            # In "H ü. M.", M is the sea.
            sea = start > 0 and words[start - 1].lower().rstrip(".") in ("ü", "u", "ue")
            if not sea and (unit := parse_unit("".join(words[start:end]))):
                return unit, start, end
    return None
