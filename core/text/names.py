"""What a column's name says about it, in English, German and French."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass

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
_MAX_NAME_LENGTH = 200


@dataclass(frozen=True)
class Meaning:
    """`role` is id, name, x, y, z or, for anything else, None."""

    role: str | None = None
    side: str | None = None
    degrees: bool = False


def words_of(name: str) -> list[str]:
    text = unicodedata.normalize("NFKD", name).casefold().replace("n°", "no ").replace("#", " no ")
    text = "".join(c for c in text if not unicodedata.combining(c))
    bracketed = [word for word in re.findall(r"[\[(](\w+)[\])]", text) if word in _SIDE_OF]
    return re.findall(r"[^\W_]+", _UNIT.sub(" ", text) or text) + bracketed


def meaning_of(name: str) -> Meaning:
    words = words_of(name[:_MAX_NAME_LENGTH])
    whole = "".join(words)
    if _ID.fullmatch(whole):
        return Meaning("id")
    if whole in _NAMES:
        return Meaning("name")
    whole = _FILLER.sub("", whole)
    readings: list[tuple[str, str | None]] = [(whole, None)]
    for word, side in _SIDE_OF.items():
        readings += [(rest, side) for rest in (whole.removeprefix(word), whole.removesuffix(word))]
    if whole[-1:] in _SUFFIX_SIDE and (whole[-1].isdigit() or whole[:-1] in ("x", "y", "z")):
        readings.append((whole[:-1], _SUFFIX_SIDE[whole[-1]]))
    for text, tag in readings:
        if axis := _AXIS_OF.get(text):
            if axis != "z" and _BACKWARDS.search(name):
                return Meaning()
            # As in "X (North)".
            hints = [_AXIS_OF.get(hint.lower()) for hint in _BRACKETED.findall(name)]
            if text in ("x", "y"):
                axis = next((hint for hint in hints if hint in ("x", "y")), axis)
            return Meaning({"lon": "x", "lat": "y"}.get(axis, axis), tag, axis in ("lon", "lat"))
    return Meaning()


def meanings_of(names: Sequence[str]) -> list[Meaning]:
    """As `meaning_of`, but with what the other names say of H and N."""
    found = [meaning_of(name) for name in names]
    letters = ["".join(words_of(name[:_MAX_NAME_LENGTH])) for name in names]
    roles = [meaning.role for meaning in found]
    if "r" in letters and roles.count("x") > 1:
        found[letters.index("r")] = Meaning()
    elif "r" in letters and "h" in letters and "y" not in roles:
        found[letters.index("h")] = Meaning("y")
    if letters[:1] == ["n"] and roles.count("y") > roles.count("x") and "id" not in roles:
        found[0] = Meaning("id")
    return found


def id_candidates(names: Sequence[str]) -> tuple[list[str], list[str]]:
    """The names that say "a point's ID", and those that only may."""
    roles = [meaning_of(name).role for name in names]
    sure, possible = ([n for n, r in zip(names, roles) if r == role] for role in ("id", "name"))
    return sure, possible
