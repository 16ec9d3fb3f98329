"""Interprets the names of columns, in English, German and French.

`meanings_of` finds the IDs and the axes in a header. Throughout, x is east and y is north. Names
are compared in lower case and without accents, which is why "Höhe" is listed as "hohe".
"""

from __future__ import annotations

import functools
import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass

from ..notation.unit_names import AMBIGUOUS_ANGLE_UNIT, split_unit

_POINT = "(?:point|pt|pnt|p|punkt|pkt|passpunkt|gcp|cp|station)"
_NUMBER = "(?:id|no|nr|num|number|nummer|numero|name|nom|bezeichnung|identifiant)"
# Names that certainly mean a point's ID, with their words run together.
_ID = re.compile(
    rf"id|no|nr|num|number|nummer|numero|identifier|identifiant|matricule|point|pt|pnt|punkt|pkt"
    rf"|gcp|pn|{_POINT}{_NUMBER}|{_NUMBER}(?:de|du|des)?{_POINT}"
)
# Names that mean the ID only if no column has one of the names above.
_POSSIBLE_ID_NAMES = {"name", "nom", "label", "station", "bezeichnung", "mark"}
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
# Words that assign a coordinate to the source or the target, in a file of pairs.
_SIDES = {
    "source": "source src from pixel image local site old quelle quell start alt lokal von origine",
    "target": "target tgt to dst dest destination map world global new ziel neu nach cible",
}
_SIDE_OF = {word: side for side, words in _SIDES.items() for word in words.split()}
# Endings that do the same, as in x1 and xt.
_SUFFIX_SIDE = {"1": "source", "s": "source", "2": "target", "t": "target"}
_UNIT = re.compile(
    r"\[[^\]]*\]|\([^)]*\)|[\s_/](?:in[\s_]|en[\s_])?"
    r"(?:m|mm|cm|km|ft|usft|ftus|feet|metres?|meters?|deg|degrees?|dd|grad|gon|°)\s*$"
)
_BRACKETED = re.compile(r"[\[(]\s*(\w+)\s*[\])]")
# An axis that points west or south must not be taken for east or north.
_BACKWARDS = re.compile(r"[\[(]\s*°?(?:w|west|ouest|south|s[uü]d)\s*[\])]|\(°?S\)", re.IGNORECASE)
# Words that add nothing to the name of an axis, as in "X coordinate".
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
# The names of columns that continue an angle's degrees.
_PARTS = {
    "minutes": "m min mins minute minutes minuten '",
    "seconds": 's sec secs sek second seconds sekunde sekunden seconde secondes "',
    "hemisphere": "hem hemi hemisphere dir direction ref ns ew",
}
# A shorter word, such as "h" or "alt", starts too many names that are not heights.
_MIN_HEIGHT_WORD_LENGTH = 4
_PART_OF = {word: part for part, words in _PARTS.items() for word in words.split()}
_PRIMES = str.maketrans({"\u2032": "'", "\u2033": '"'})
_CAMEL = re.compile(r"(?<=[a-zäöü])(?=[A-Z])")
# Only this many characters of a name are examined, which bounds the time for pattern matching.
_MAX_NAME_LENGTH = 200
# Only this many columns of a header are examined, for the same reason.
MAX_NAMES = 500


@dataclass(frozen=True)
class ColumnMeaning:
    """What a column's name says about its content.

    Attributes
    ----------
    role : str or None
        "id", "name" (a possible ID), "x", "y" or "z", or None for anything else.
    side : str or None
        "source" or "target", if the name says so.
    degrees : bool
        Whether it is a longitude or a latitude.
    bare : bool
        Whether it is only the letter x or y, which names no direction.
    qualified : bool
        Whether the axis comes with further words, as in "UTM_E".
    """

    role: str | None = None
    side: str | None = None
    degrees: bool = False
    bare: bool = False
    qualified: bool = False


def words_of(name: str) -> list[str]:
    """Split a column's name into words.

    Parameters
    ----------
    name : str

    Returns
    -------
    list[str]
        The words in lower case, without accents and without the unit.
    """
    text = unicodedata.normalize("NFKD", name).casefold().replace("n°", "no ").replace("#", " no ")
    text = "".join(c for c in text if not unicodedata.combining(c))
    bracketed = [word for word in re.findall(r"[\[(](\w+)[\])]", text) if word in _SIDE_OF]
    return re.findall(r"[^\W_]+", _UNIT.sub(" ", text) or text) + bracketed


def _folded_words(name: str) -> list[str]:
    """Split a name into lower-case words, also at capitals, keeping its unit and its primes."""
    text = unicodedata.normalize("NFKD", _CAMEL.sub(" ", name)).casefold()
    return re.findall(r"""[^\W_]+|['"]""", "".join(c for c in text if not unicodedata.combining(c)))


def angle_part_of(name: str) -> tuple[str | None, str] | None:
    """Recognise a column that continues an angle, such as "lat_min" or "sec".

    Parameters
    ----------
    name : str

    Returns
    -------
    tuple or None
        The axis ("x", "y", or None if it is not named), and "minutes", "seconds" or
        "hemisphere". None for any other column.
    """
    text = name[:_MAX_NAME_LENGTH].translate(_PRIMES).replace("''", '"')
    *words, last = _folded_words(re.sub(r"(?i)\b([ne])/([sw])\b", r"\1\2", text)) or [""]
    axes = [_AXIS_OF.get(word) for word in words]
    if last not in _PART_OF or axes not in ([], ["lon"], ["lat"]):
        return None
    return ({"lon": "x", "lat": "y"}[str(axes[0])] if axes else None), _PART_OF[last]


def begins_as_height(name: str) -> bool:
    """Check whether a name starts with a word for height, as "Elevation top" does.

    Parameters
    ----------
    name : str

    Returns
    -------
    bool
    """
    words = _folded_words(name[:_MAX_NAME_LENGTH])
    return (
        bool(words) and len(words[0]) >= _MIN_HEIGHT_WORD_LENGTH and _AXIS_OF.get(words[0]) == "z"
    )


def meaning_of(name: str) -> ColumnMeaning:
    """Interpret one column's name on its own.

    Parameters
    ----------
    name : str

    Returns
    -------
    ColumnMeaning
    """
    return _meaning_of(name[:_MAX_NAME_LENGTH])


@functools.lru_cache(maxsize=4 * MAX_NAMES)
def _meaning_of(name: str) -> ColumnMeaning:
    """Interpret a name of limited length. The search for a header asks repeatedly."""
    whole = "".join(words_of(name))
    if _ID.fullmatch(whole):
        return ColumnMeaning("id")
    if whole in _POSSIBLE_ID_NAMES:
        return ColumnMeaning("name")
    stem, unit = split_unit(name)
    exact = _exact_axis(whole) or _exact_axis("".join(words_of(stem)))
    text, tag = exact or _qualified_axis(stem)
    axis = _AXIS_OF.get(text)
    if axis is None or (axis != "z" and _BACKWARDS.search(name)):
        return ColumnMeaning()
    # "Länge [m]" is a length and not a longitude, and "lat_min" is only a part of a latitude.
    if axis in ("lon", "lat") and ((unit and not unit.angle) or angle_part_of(name)):
        return ColumnMeaning()
    # A direction in brackets overrules the letter, as in "X (North)".
    hints = [_AXIS_OF.get(hint.lower()) for hint in _BRACKETED.findall(name)]
    hint = next((hint for hint in hints if hint in ("x", "y")), None)
    lettered = text in ("x", "y")
    role = (hint if lettered else None) or {"lon": "x", "lat": "y"}.get(axis, axis)
    return ColumnMeaning(
        role=role,
        side=tag,
        degrees=axis in ("lon", "lat"),
        bare=lettered and not hint,
        qualified=not exact,
    )


def _exact_axis(whole: str) -> tuple[str, str | None] | None:
    """Return the axis word and the side of a name that has no other words, or else None."""
    whole = _FILLER.sub("", whole)
    candidates: list[tuple[str, str | None]] = [(whole, None)]
    for word, side in _SIDE_OF.items():
        candidates += [
            (rest, side) for rest in (whole.removeprefix(word), whole.removesuffix(word))
        ]
    if whole[-1:] in _SUFFIX_SIDE and (whole[-1].isdigit() or whole[:-1] in ("x", "y", "z")):
        candidates.append((whole[:-1], _SUFFIX_SIDE[whole[-1]]))
    return next((candidate for candidate in candidates if candidate[0] in _AXIS_OF), None)


def _qualified_axis(stem: str) -> tuple[str, str | None]:
    """Return the axis word and the side of a longer name, such as "Grid Northing".

    In "Y Ost" the direction overrules the letter. The word is empty for a name such as "X
    error", which is not a coordinate.
    """
    words = [word for word in _folded_words(stem) if not _FILLER.fullmatch(word)]
    axes = [word for word in words if word in _AXIS_OF]
    others = [word for word in words if word not in axes and not _QUALIFIER.fullmatch(word)]
    # In "H ü. M.", which is height above the sea, M stands for Meer.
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
    """Find a unit in a column's name that is unknown or ambiguous.

    Parameters
    ----------
    name : str

    Returns
    -------
    str or None
        The unit as written, or None if the name has a known unit or none.
    """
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
    """Interpret a whole header, in which the names explain each other.

    For example, H is north (Hochwert) beside R (Rechtswert), and a first column N is a number if
    another column is north.

    Parameters
    ----------
    names : Sequence[str]

    Returns
    -------
    list[ColumnMeaning]
        One for each name.
    """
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
    """Check whether a header names at least x and y.

    Parameters
    ----------
    names : Sequence[str]

    Returns
    -------
    bool
    """
    return {"x", "y"} <= {meaning.role for meaning in meanings_of(names[:MAX_NAMES])}


def id_candidates(names: Sequence[str]) -> tuple[list[str], list[str]]:
    """Find the columns that may hold the points' IDs.

    Parameters
    ----------
    names : Sequence[str]

    Returns
    -------
    tuple of two lists of str
        The names that certainly mean an ID, such as "point_no", and those that may, such as
        "name".
    """
    roles = [meaning_of(name).role for name in names]
    certain, possible = ([n for n, r in zip(names, roles) if r == role] for role in ("id", "name"))
    return certain, possible
