"""A CRS as QGIS, pyproj and the transformation file each know it."""

from __future__ import annotations

import math
from dataclasses import dataclass
from enum import IntEnum
from functools import cached_property

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsProcessingException

from ...core.base.arrays import Array
from ...core.formats.exports import number
from ...core.transformations.record import Crs
from ..compat import DROPS_VERTICAL, restore_crs_definition, wkt_of
from ..log import Log
from ..messages.language import tr
from . import proj

_UNDEFINED = ("undefined geographic srs", "undefined cartesian srs", "undefined srs")


class Space(IntEnum):
    """In what coordinates a matrix acts."""

    AUTOMATIC = 0
    LAYER = 1
    GEOCENTRIC = 2
    GROUND = 3


def is_defined(crs: QgsCoordinateReferenceSystem) -> bool:
    """QGIS 3.22 reads a GeoPackage's ways of saying "no CRS" as valid systems."""
    return crs.isValid() and not any(
        f'["{name}"' in wkt_of(crs)[:60].lower() for name in _UNDEFINED
    )


@dataclass(frozen=True, eq=False)
class System:
    crs: QgsCoordinateReferenceSystem

    @classmethod
    def of(cls, crs: QgsCoordinateReferenceSystem | None) -> System | None:
        return cls(restore_crs_definition(crs)) if crs is not None and is_defined(crs) else None

    @classmethod
    def from_text(cls, text: str) -> System | None:
        """From a code or WKT."""
        return cls.of(QgsCoordinateReferenceSystem(text if "[" not in text else f"WKT:{text}"))

    @classmethod
    def from_record(cls, entry: Crs | None) -> System | None:
        if entry is None:
            return None
        by_code, by_wkt = (cls.from_text(t) if t else None for t in (entry.authid, entry.wkt))
        # The code survives changes in the registry, unless it contradicts the WKT.
        if (
            by_code
            and by_wkt
            and by_code.facts.name != by_wkt.facts.name
            and not by_code.same(by_wkt)
        ):
            return by_wkt
        if by_code or by_wkt:
            return by_code or by_wkt
        message = tr(
            "The transformation file names a CRS that QGIS does not know: {name}. Correct it in "
            "the file, or make the file again.",
            name=(entry.authid or entry.wkt or "")[:80],
        )
        raise QgsProcessingException(message)

    @cached_property
    def wkt(self) -> str:
        whole = proj.compound_wkt(self.authid) if DROPS_VERTICAL and self.authid else None
        return whole or wkt_of(self.crs)

    @cached_property
    def facts(self) -> proj.Facts:
        return proj.facts_of(self.wkt)

    @property
    def authid(self) -> str | None:
        """A USER: code means something else in every profile."""
        code = self.crs.authid()
        return code if code and not code.upper().startswith("USER:") else None

    @property
    def name(self) -> str:
        name = self.facts.name if self.facts.vertical_datum else self.crs.description()
        name = name or self.facts.name
        return f"{name} ({self.authid})" if self.authid else name

    @property
    def in_degrees(self) -> bool:
        return self.crs.isGeographic()

    @property
    def has_datum(self) -> bool:
        return self.facts.kind != "local"

    @property
    def datum(self) -> str:
        """A name to compare by: the same for a datum and its ensemble, and for all unknown ones."""
        name = (self.facts.datum or "unknown").lower().removesuffix(" ensemble")
        return "unknown" if name.startswith("unknown") else name

    @property
    def degrees_per_unit(self) -> float:
        return math.degrees(self.facts.unit_size)

    @property
    def height_unit(self) -> float | None:
        """In metres, negative for depths. Beside x and y in feet, heights may be in either unit."""
        facts = self.facts
        metric = facts.kind == "geographic" or facts.unit_size == 1
        return facts.height_unit or (1.0 if metric else None)

    def same(self, other: System) -> bool:
        if self.crs == other.crs or {self.authid, other.authid} == {"EPSG:4326", "OGC:CRS84"}:
            return True
        return proj.are_equivalent(self.wkt, other.wkt)

    @cached_property
    def geocentric_steps(self) -> list[str]:
        steps = list(proj.steps_to_geocentric(self.wkt))
        if self.facts.height_unit not in (None, 1.0):
            return [f"+proj=affine +s33={number(self.facts.height_unit or 1)}", *steps]
        return steps

    def to_geocentric(self, points: Array) -> Array:
        return proj.run_pipeline(proj.pipeline(self.geocentric_steps), points)

    def from_geocentric(self, points: Array) -> Array:
        return proj.run_pipeline(proj.pipeline(proj.reversed_steps(self.geocentric_steps)), points)

    def frames(self, geocentric: Array) -> Array:
        """(n, 3, 3) east, north and up as rows, at (n, 3) geocentric points."""
        major, minor = self.facts.ellipsoid or (1.0, 1.0)
        steps = [f"+inv +proj=cart +a={number(major)} +b={number(minor)}", proj.TO_DEGREES]
        longitude, latitude = np.radians(proj.run_pipeline(proj.pipeline(steps), geocentric).T[:2])
        east = np.column_stack([-np.sin(longitude), np.cos(longitude), 0 * longitude])
        level = np.cos(latitude)
        up = np.column_stack([level * east[:, 1], -level * east[:, 0], np.sin(latitude)])
        return np.stack([east, np.cross(up, east), up], axis=1)


def qgis_crs(system: System | None) -> QgsCoordinateReferenceSystem:
    return QgsCoordinateReferenceSystem() if system is None else system.crs


def stored_crs(system: System | None) -> Crs | None:
    if system is None:
        return None
    facts = system.facts
    return Crs(system.authid, system.wkt, facts.name, facts.unit, facts.datum)


def plausible_system(
    log: Log, name: str, crs: QgsCoordinateReferenceSystem, coordinates: Array
) -> System | None:
    """A layer's CRS, unless it claims degrees that its (n, 2) coordinates cannot be."""
    system = System.of(crs)
    if system is None or not system.in_degrees:
        return system
    if not (np.abs(coordinates) * system.degrees_per_unit > [361, 90.5]).any():
        return system
    log.warn(
        tr(
            "“{layer}” claims to be in degrees, as every GeoJSON file does, but holds larger "
            "numbers. It counts as having no CRS.",
            layer=name,
        )
    )
    return None
