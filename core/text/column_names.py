"""What a column's name says about it, in English, German and French."""

from __future__ import annotations

import functools
import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass

from ..notation.unit_names import AMBIGUOUS_ANGLE_UNIT, split_unit

_POINT = "(?:point|pt|pnt|p|punkt|pkt|passpunkt|gcp|cp|station)"
_NUMBER = "(?:id|no|nr|num|number|nummer|numero|name|nom|bezeichnung|identifiant)"
_ID = re.compile(
    rf"id|no|nr|num|number|nummer|numero|identifier|identifiant|matricule|point|pt|pnt|punkt|pkt"
    rf"|gcp|pn|{_POINT}{_NUMBER}|{_NUMBER}(?:de|du|des)?{_POINT}"
)
_NAMES = {"name", "nom", "label", "station", "bezeichnung", "mark"}
_AXES = {
    "x": "x e east easting eastings ost ostwert rechts rechtswert rw r est abscisse",
    "y": "y n north northing northings nord nordwert hoch hochwert hw ordonnee",
    "z": "z h height hgt ht elev elevation el level rl hohe hoehe kote altitude alt cote hauteur "
    "up ellheight ellipsoidheight ellipsoidalheight orthoheight orthometricheight "
    "hoheunn hoheunhn hoheum ellhohe",
    "lon": "lon long lng longitude lange laenge langengrad",
    "lat": "lat latitude breite breitengrad",
}
_AXIS_OF = {name: axis for axis, names in _AXES.items() for name in names.split()}
_SIDES = {
    "source": "source src from pixel image local site old quelle quell start alt lokal von origine",
    "target": "target tgt to dst dest destination map world global new ziel neu nach cible",
}
_SIDE_OF = {word: side for side, words in _SIDES.items() for word in words.split()}
_SUFFIX_SIDE = {"1": "source", "s": "source", "2": "target", "t": "target"}
_UNIT = re.compile(
    r"\[[^\]]*\]|\([^)]*\)|[\s_/](?:in[\s_]|en[\s_])?"
    r"(?:m|mm|cm|km|ft|usft|ftus|feet|metres?|meters?|deg|degrees?|dd|grad|gon|°)\s*$"
)
_BRACKETED = re.compile(r"[\[(]\s*(\w+)\s*[\])]")
_BACKWARDS = re.compile(r"[\[(]\s*°?(?:w|west|ouest|south|s[uü]d)\s*[\])]|\(°?S\)", re.IGNORECASE)
_FILLER = re.compile(r"koordinaten?|koord|coordinates?|coordonnees?|coords?|^point(?=[xyz]$)")
# Words that say which system a coordinate is in, and so leave it a coordinate.
_QUALIFIER = re.compile(
    r"grid|gitter|plane?|projected|proj|national|state|geodetic|geographic|geo|gps|gnss|ecef|wert"
    r"|value|pos|position|point|decimal|dec|d|grad|utm|gk|lv|mn|ch|bng|osgb|mga|nztm|itm|rd|spcs?"
    r"|lambert|wgs|etrs|itrf|nad|gda|rgf|epsg|sweref|mgi|crs|nhn|nn|hn|dhhn|ln|lhn|ngf|ign|navd"
    r"|ngvd|ahd|odn|aod|nap|taw|a?msl|asl|egm|ortho\w*|ell|ellip\w*|normal|above|sea|uber|ueber|u"
    r"|ue|meer|(?:utm|gk|lv|mn|ch|l|cc|wgs|etrs|etrf|itrf|nad|gda|mga|rgf|osgb|epsg|sweref|lambert"
    r"|dhhn|ln|lhn|ngf|ign|navd|ngvd|egm|evrf|rh|nn|dvr|zone)\d+[a-z]{0,2}|\d{2,}[a-z]?"
)
_PARTS = {
    "minutes": "m min mins minute minutes minuten '",
    "seconds": 's sec secs sek second seconds sekunde sekunden seconde secondes "',
    "hemisphere": "hem hemi hemisphere dir direction ref ns ew",
}
_PART_OF = {word: part for part, words in _PARTS.items() for word in words.split()}
_PRIMES = str.maketrans({"\u2032": "'", "\u2033": '"'})
_CAMEL = re.compile(r"(?<=[a-zäöü])(?=[A-Z])")
_MAX_NAME_LENGTH, MAX_NAMES = 200, 500


@dataclass(frozen=True)
class ColumnMeaning:
    """`role` is id, name, x, y, z or, for anything else, None.

    A `bare` x or y names no direction. A `qualified` name has more words, as in "UTM_E".
    """

    role: str | None = None
    side: str | None = None
    degrees: bool = False
    bare: bool = False
    qualified: bool = False


def words_of(name: str) -> list[str]:
    text = unicodedata.normalize("NFKD", name).casefold().replace("n°", "no ").replace("#", " no ")
    text = "".join(c for c in text if not unicodedata.combining(c))
    bracketed = [word for word in re.findall(r"[\[(](\w+)[\])]", text) if word in _SIDE_OF]
    return re.findall(r"[^\W_]+", _UNIT.sub(" ", text) or text) + bracketed


def _folded_words(name: str) -> list[str]:
    text = unicodedata.normalize("NFKD", _CAMEL.sub(" ", name)).casefold()
    return re.findall(r"""[^\W_]+|['"]""", "".join(c for c in text if not unicodedata.combining(c)))


def part_of(name: str) -> tuple[str | None, str] | None:
    """For "lat_min" or "sec": the axis, if it is named, and minutes, seconds or hemisphere."""
    text = name[:_MAX_NAME_LENGTH].translate(_PRIMES).replace("''", '"')
    *words, last = _folded_words(re.sub(r"(?i)\b([ne])/([sw])\b", r"\1\2", text)) or [""]
    axes = [_AXIS_OF.get(word) for word in words]
    if last not in _PART_OF or axes not in ([], ["lon"], ["lat"]):
        return None
    return ({"lon": "x", "lat": "y"}[str(axes[0])] if axes else None), _PART_OF[last]


def begins_as_height(name: str) -> bool:
    words = _folded_words(name[:_MAX_NAME_LENGTH])
    return bool(words) and len(words[0]) > 3 and _AXIS_OF.get(words[0]) == "z"


def meaning_of(name: str) -> ColumnMeaning:
    return _meaning_of(name[:_MAX_NAME_LENGTH])


@functools.lru_cache(maxsize=4 * MAX_NAMES)
def _meaning_of(name: str) -> ColumnMeaning:
    whole = "".join(words_of(name))
    if _ID.fullmatch(whole):
        return ColumnMeaning("id")
    if whole in _NAMES:
        return ColumnMeaning("name")
    stem, unit = split_unit(name)
    exact = _exact_axis(whole) or _exact_axis("".join(words_of(stem)))
    text, tag = exact or _qualified_axis(stem)
    axis = _AXIS_OF.get(text)
    if axis is None or (axis != "z" and _BACKWARDS.search(name)):
        return ColumnMeaning()
    # "Länge [m]" is a length, and "lat_min" only a part.
    if axis in ("lon", "lat") and ((unit and not unit.angle) or part_of(name)):
        return ColumnMeaning()
    # As in "X (North)".
    hints = [_AXIS_OF.get(hint.lower()) for hint in _BRACKETED.findall(name)]
    hint = next((hint for hint in hints if hint in ("x", "y")), None)
    lettered = text in ("x", "y")
    role = (hint if lettered else None) or {"lon": "x", "lat": "y"}.get(axis, axis)
    return ColumnMeaning(role, tag, axis in ("lon", "lat"), lettered and not hint, not exact)


def _exact_axis(whole: str) -> tuple[str, str | None] | None:
    """The word for the axis, and the side."""
    whole = _FILLER.sub("", whole)
    readings: list[tuple[str, str | None]] = [(whole, None)]
    for word, side in _SIDE_OF.items():
        readings += [(rest, side) for rest in (whole.removeprefix(word), whole.removesuffix(word))]
    if whole[-1:] in _SUFFIX_SIDE and (whole[-1].isdigit() or whole[:-1] in ("x", "y", "z")):
        readings.append((whole[:-1], _SUFFIX_SIDE[whole[-1]]))
    return next((reading for reading in readings if reading[0] in _AXIS_OF), None)


def _qualified_axis(stem: str) -> tuple[str, str | None]:
    """For "Grid Northing" and "Y Ost", where the direction beats the letter. Not for "X error"."""
    words = [word for word in _folded_words(stem) if not _FILLER.fullmatch(word)]
    axes = [word for word in words if word in _AXIS_OF]
    others = [word for word in words if word not in axes and not _QUALIFIER.fullmatch(word)]
    # After "H ü.", M is the sea.
    others = [word for word in others if word != "m" or not {"u", "ue"} & {*words}]
    named = [word for word in axes if word not in ("x", "y", "z")] or axes
    kinds = {_AXIS_OF[word] for word in axes}
    if len({_AXIS_OF[word] for word in named}) != 1 or ("z" in kinds and len(kinds) > 1):
        return "", None
    # Beside other axes, these make a difference, an uncertainty or a direction: dX, uX, NormalX.
    kind = _AXIS_OF[named[0]]
    if (kind in "xyz" and {"d", "grad"} & {*words}) or (kind != "z" and {"u", "normal"} & {*words}):
        return "", None
    if len(others) > 1 or not all(word in _SIDE_OF for word in others):
        return "", None
    return named[0], _SIDE_OF[others[0]] if others else None


def unknown_unit(name: str) -> str | None:
    """What stands where a unit would, and is none that we know."""
    name = name[:_MAX_NAME_LENGTH]
    if split_unit(name)[1] is not None:
        return None
    if AMBIGUOUS_ANGLE_UNIT in _folded_words(name)[1:]:
        german = re.search(r"(?i)breite|l(?:ä|ae?)nge", name)
        return None if german else AMBIGUOUS_ANGLE_UNIT
    for inside in re.findall(r"\[([^\[\]]*)\]", name):
        words = [word for word in _folded_words(inside) if word not in (*_AXIS_OF, *_SIDE_OF)]
        if not all(map(_QUALIFIER.fullmatch, words)):
            return str(inside)
    return None


def meanings_of(names: Sequence[str]) -> list[ColumnMeaning]:
    """As `meaning_of`, but with what the other names say of H and N."""
    found = [meaning_of(name) for name in names[:MAX_NAMES]]
    found += [ColumnMeaning()] * (len(names) - len(found))
    words = [words_of(name[:_MAX_NAME_LENGTH]) for name in names[:MAX_NAMES]]
    letters = ["".join(word for word in own if not _QUALIFIER.fullmatch(word)) for own in words]
    # Side by side, X_est and Y_est are estimates, and not the French east.
    if {"xest", "yest"} <= set(letters):
        for estimate in ("xest", "yest"):
            found[letters.index(estimate)] = ColumnMeaning()
    roles = [meaning.role for meaning in found]
    if "r" in letters and sum(m.role == "x" and not m.degrees for m in found) > 1:
        found[letters.index("r")] = ColumnMeaning()
    elif "r" in letters and "h" in letters and all(m.role != "y" or m.degrees for m in found):
        found[letters.index("h")] = ColumnMeaning("y")
    if letters[:1] == ["n"] and roles.count("y") > roles.count("x") and "id" not in roles:
        found[0] = ColumnMeaning("id")
    return found


def has_coordinate_names(names: Sequence[str]) -> bool:
    return {"x", "y"} <= {meaning.role for meaning in meanings_of(names[:MAX_NAMES])}


def id_candidates(names: Sequence[str]) -> tuple[list[str], list[str]]:
    """The names that say "a point's ID", and those that only may."""
    roles = [meaning_of(name).role for name in names]
    sure, possible = ([n for n, r in zip(names, roles) if r == role] for role in ("id", "name"))
    return sure, possible
