"""The CgPoints of LandXML, which are written north, east, height."""

from __future__ import annotations

import math
import re
import sys
from xml.parsers import expat

import numpy as np

from ..base.errors import FileFormatError, Notice
from ..messages.reasons import Reason
from ..text.point_list import PointList
from .collector import PointCollector, parse_number

_ENTITY = re.compile(r"&(?!#|(?:amp|lt|gt|quot|apos);)")
_METRES = {
    "millimeter": 0.001,
    "centimeter": 0.01,
    "meter": 1.0,
    "kilometer": 1000.0,
    "inch": 0.0254,
    "foot": 0.3048,
    "feet": 0.3048,
    "USSurveyFoot": 1200 / 3937,
    "mile": 1609.344,
    "miles": 1609.344,
}
_FEET = ("foot", "feet", "USSurveyFoot")
_SURVEYED = ("TargetPoint", "InstrumentPoint", "BacksightPoint")


def read(text: str) -> PointList:
    """Feet stay feet and other units become metres; the format's name says so."""
    return _Reader(text).read()


class _Reader:
    def __init__(self, text: str) -> None:
        self.text = text.lstrip()
        self.blank_lines = text.count("\n", 0, len(text) - len(self.text))
        self.records = PointCollector("LandXML", ["code", "description", "group"])
        self.parser = expat.ParserCreate()
        self.groups = [""]
        self.depth = 0
        # The point that is open: its depth, line, tag and attributes.
        self.point: tuple[int, int, str, dict[str, str]] | None = None
        self.content: list[str] = []
        self.references: list[tuple[int, str, str, tuple[str, ...]]] = []
        self.surveyed: list[tuple[int, str]] = []
        self.units: tuple[str, str] | None = None
        self.crs: str | None = None

    @property
    def line(self) -> int:
        return self.parser.CurrentLineNumber + self.blank_lines

    def read(self) -> PointList:
        self.parser.StartDoctypeDeclHandler = self._doctype
        self.parser.StartElementHandler = self._start
        self.parser.EndElementHandler = self._end
        self.parser.CharacterDataHandler = self._characters
        try:
            self.parser.Parse(self.text, True)
        except expat.ExpatError as error:
            raise FileFormatError(Reason.BROKEN_XML, line=error.lineno + self.blank_lines) from None
        self._resolve()
        if self.records.ids:
            self._convert()
        return self.records.finished(crs=self.crs)

    def _doctype(self, _name: str, _system: str | None, _public: str | None, own: int) -> None:
        """Entities are declared here or in a file named here, which expat never opens."""
        if own or _ENTITY.search(self.text):
            raise FileFormatError(Reason.XML_ENTITIES)

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        tag = tag.rpartition(":")[2]
        self.depth += 1
        if tag == "CgPoints":
            self.groups.append(attributes.get("name") or self.groups[-1])
        elif tag == "CgPoint" or tag in _SURVEYED:
            if self.point:
                raise self.records.bad(self.line, tag)
            self.point, self.content = (self.depth, self.line, tag, attributes), []
        elif tag in ("Metric", "Imperial"):
            self._units(
                attributes.get("linearUnit", "meter" if tag == "Metric" else "foot"),
                attributes.get("elevationUnit"),
            )
        elif tag == "CoordinateSystem":
            self._system(attributes)

    def _characters(self, text: str) -> None:
        if self.point and self.point[0] == self.depth:
            self.content.append(text)

    def _end(self, tag: str) -> None:
        if self.point and self.point[0] == self.depth:
            self._add(*self.point[1:], "".join(self.content).strip())
            self.point = None
        elif tag.rpartition(":")[2] == "CgPoints":
            self.groups.pop()
        self.depth -= 1

    def _add(self, line: int, tag: str, attributes: dict[str, str], content: str) -> None:
        name = (attributes.get("name") or attributes.get("oID", "")).strip()
        reference = attributes.get("pntRef", "").strip()
        code, description = (sys.intern(attributes.get(key, "")) for key in ("code", "desc"))
        texts = (code, description, self.groups[-1])
        if tag != "CgPoint":
            if content:
                self.surveyed.append((line, reference or name))
        elif content:
            cells = content.split(maxsplit=3)
            values = [math.nan if cell == "NaN" else parse_number(cell) for cell in cells]
            point = [value for value in values if value is not None]
            if len(point) != len(cells) or len(point) not in (2, 3):
                raise self.records.bad(line, content)
            north, east, height = [*point, math.nan][:3]
            if math.isnan(east) or math.isnan(north):
                self.records.skipped.append(line)
            else:
                self.records.add(line, name or reference, (east, north, height), *texts)
        elif reference:
            self.references.append((line, name, reference, texts))
        else:
            self.records.skipped.append(line)

    def _resolve(self) -> None:
        """A reference with a name of its own is a point; one without only joins a group."""
        records = self.records
        if not self.references and not self.surveyed:
            return
        rows: dict[str, int | None] = {}
        for index, name in enumerate(records.ids):
            rows[name] = None if name in rows else index
        aliases = {name: target for _, name, target, _ in self.references if name not in rows}
        for line, name, target, texts in self.references:
            chain = []
            while target not in rows and target in aliases:
                chain.append(target)
                target = aliases.pop(target)
            row = rows.get(target)
            rows.update(dict.fromkeys(chain, row))
            if row is None:
                records.skipped.append(line)
            elif name and name != records.ids[row]:
                records.add(line, name, records.coordinates[3 * row : 3 * row + 3], *texts)
        records.skipped += [line for line, name in self.surveyed if not name or name not in rows]

    def _units(self, plan: str, height: str | None) -> None:
        if height is None or (plan in _FEET and height in _FEET):
            height = plan
        for unit in (plan, height):
            if unit not in _METRES:
                raise FileFormatError(Reason.UNKNOWN_UNIT_CODE, line=self.line, text=unit)
        self._require_same(self.units and "/".join(self.units), f"{plan}/{height}")
        self.units = (plan, height)

    def _system(self, attributes: dict[str, str]) -> None:
        code = attributes.get("epsgCode", "").upper().removeprefix("EPSG:").strip().lstrip("0")
        name = attributes.get("name") or attributes.get("horizontalCoordinateSystemName") or code
        named = re.fullmatch(r"EPSG:\d+", name, re.IGNORECASE)
        crs = f"EPSG:{code}" if code.isdigit() else attributes.get("ogcWktCode", "").strip()
        if crs := crs or (name.upper() if named else ""):
            self._require_same(self.crs, crs)
            self.crs = crs
        elif name:
            self.records.notices.append(Notice(Reason.CRS_NOT_RECOGNISED, text=name))

    def _require_same(self, first: str | None, second: str) -> None:
        if first and first != second:
            raise FileFormatError(Reason.MIXED_SYSTEMS, line=self.line, first=first, second=second)

    def _convert(self) -> None:
        plan, height = self.units or ("meter", "meter")
        kept = plan if plan in _FEET else "meter"
        points = np.frombuffer(self.records.coordinates).reshape(-1, 3)
        points *= [_METRES[unit] / _METRES[kept] for unit in (plan, plan, height)]
        if changed := sorted({plan, height} - {kept}):
            self.records.name += f" ({', '.join(changed)} → {kept})"
        elif kept in _FEET:
            self.records.name += f" ({kept})"
