"""`System`, the plugin's wrapper of a coordinate reference system.

It joins three views of a CRS: QGIS's object, the properties that pyproj reports, and the entry in a
transformation file. Throughout the plugin, None in place of a `System` means "no CRS".
"""

from __future__ import annotations

import math
import re
from dataclasses import dataclass
from enum import IntEnum
from functools import cached_property

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsProcessingException

from ...core.base.arrays import Array
from ...core.formats.exports import number
from ...core.transformations.crs import Crs
from ...core.transformations.height_types import HeightType
from ..compat import DROPS_VERTICAL, restore_crs_definition, wkt_of
from ..log import Log
from ..messages.language import tr
from . import proj

# The names with which a GeoPackage marks a layer that has no CRS.
_UNDEFINED = ("undefined geographic srs", "undefined cartesian srs", "undefined srs")
# The codes of a horizontal and a vertical CRS, as in EPSG:6428+6360 or EPSG:6428+EPSG:6360.
_TWO_CODES = re.compile(r"\w+:\w+ *\+ *(\w+:)?\w+")

# No longitude and no latitude exceeds these degrees. They allow for 0 to 360°, and some overshoot.
_MAX_DEGREES = (361, 90.5)
# Two ellipsoids are the same if their semi-axes differ by less than this many metres, which allows
# for the rounding in a WKT.
_SAME_ELLIPSOID = 1e-5


class Space(IntEnum):
    """The coordinates in which a matrix acts. The values are the indices of the options.

    `LAYER` is a layer's coordinates as they are, `GEOCENTRIC` is X, Y, Z on each CRS's ellipsoid,
    and `GROUND` is a local plane whose distances equal those on the ground.
    """

    AUTOMATIC = 0
    LAYER = 1
    GEOCENTRIC = 2
    GROUND = 3


def is_defined(crs: QgsCoordinateReferenceSystem) -> bool:
    """Check whether a QGIS CRS is a real one.

    Parameters
    ----------
    crs : QgsCoordinateReferenceSystem
        A layer's CRS.

    Returns
    -------
    bool
        False if it is invalid, or is a GeoPackage's placeholder for "no CRS", which QGIS 3.22 reads
        as valid.
    """
    return crs.isValid() and not any(
        f'["{name}"' in wkt_of(crs)[:60].lower() for name in _UNDEFINED
    )


@dataclass(frozen=True, eq=False)
class System:
    """A defined coordinate reference system. Create one with `of`, `from_text` or `from_record`.

    Attributes
    ----------
    crs : QgsCoordinateReferenceSystem
        The CRS as QGIS knows it.
    heights : HeightType or None
        What Z means in the data at hand, if more is known of that than the CRS states.
    compound : str or None
        The WKT of a compound CRS without a code, of which an older QGIS holds only a part.
    """

    crs: QgsCoordinateReferenceSystem
    heights: HeightType | None = None
    compound: str | None = None

    @classmethod
    def of(cls, crs: QgsCoordinateReferenceSystem | None) -> System | None:
        """Wrap a QGIS CRS, and restore its definition if a finished thread has lost it.

        Parameters
        ----------
        crs : QgsCoordinateReferenceSystem or None
            Any CRS.

        Returns
        -------
        System or None
            None if the CRS is missing or undefined.
        """
        return cls(restore_crs_definition(crs)) if crs is not None and is_defined(crs) else None

    @classmethod
    def from_text(cls, text: str) -> System | None:
        """Create a CRS from text.

        Parameters
        ----------
        text : str
            A code such as "EPSG:25832" or "EPSG:6428+6360", WKT, or a PROJ string after "PROJ:".

        Returns
        -------
        System or None
            None if QGIS does not understand the text.
        """
        if _TWO_CODES.fullmatch(text.strip()):
            # QGIS cannot read this spelling of a compound CRS.
            text = proj.compound_wkt(text.strip().upper().replace(" ", "")) or ""
        system = cls.of(QgsCoordinateReferenceSystem(text if "[" not in text else f"WKT:{text}"))
        if system is None or not (DROPS_VERTICAL and text.startswith(("COMPOUNDCRS", "COMPD_CS"))):
            return system
        whole = proj.shortest_text(text)
        coded = None if "[" in whole else cls.from_text(whole)
        return coded or cls(system.crs, compound=whole if "[" in whole else text)

    @classmethod
    def from_record(cls, entry: Crs | None) -> System | None:
        """Create the CRS that a transformation file names.

        Parameters
        ----------
        entry : Crs or None
            The source or the target CRS of a record.

        Returns
        -------
        System or None
            None if the entry is None.

        Raises
        ------
        QgsProcessingException
            If QGIS understands neither the code nor the WKT.
        """
        if entry is None:
            return None
        by_code, by_wkt = (cls.from_text(t) if t else None for t in (entry.authid, entry.wkt))
        # The code is preferred, since it follows updates of the registry, unless it contradicts the
        # WKT.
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
        """The WKT, including the vertical part that older versions of QGIS drop."""
        whole = proj.compound_wkt(self.authid) if DROPS_VERTICAL and self.authid else None
        return self.compound or whole or wkt_of(self.crs)

    @cached_property
    def facts(self) -> proj.Facts:
        """The kind, units, datums and axis order of the CRS."""
        return proj.facts_of(self.wkt)

    @property
    def authid(self) -> str | None:
        """The authority's code, or None. A USER: code is omitted, as it depends on the profile."""
        code = "" if self.compound else self.crs.authid()
        return code if code and not code.upper().startswith("USER:") else None

    @property
    def name(self) -> str:
        """The name and the code, for messages."""
        name = self.facts.name if self.facts.vertical_datum else self.crs.description()
        name = name or self.facts.name
        return f"{name} ({self.authid})" if self.authid else name

    @property
    def in_degrees(self) -> bool:
        """Whether the coordinates are longitude and latitude."""
        return self.crs.isGeographic()

    @property
    def has_datum(self) -> bool:
        """Whether the CRS is tied to the Earth, unlike a local engineering system."""
        return self.facts.kind != "local"

    @property
    def datum(self) -> str:
        """The datum's name, which is the same for its ensemble, and for all unknown datums."""
        name = (self.facts.datum or "unknown").lower().removesuffix(" ensemble")
        return "unknown" if name.startswith("unknown") else name

    @property
    def degrees_per_unit(self) -> float:
        """The size of a geographic CRS's angular unit in degrees, such as 0.9 for grads."""
        return math.degrees(self.facts.unit_size)

    @property
    def full_circle(self) -> float:
        """The full circle in a geographic CRS's angular unit, such as 400 for grads."""
        return 360 / self.degrees_per_unit

    @property
    def height_unit(self) -> float | None:
        """The unit of heights in metres, negative for depths, or None if it is unknown.

        Without a vertical axis, heights are taken as metres if x and y are in metres or degrees. If
        x and y are in feet, heights are commonly in either unit.
        """
        if self.heights is not None and self.heights.unit is not None:
            return self.heights.unit
        facts = self.facts
        metric = facts.kind == "geographic" or facts.unit_size == 1
        return facts.height_unit or (1.0 if metric else None)

    def same(self, other: System) -> bool:
        """Check whether x and y mean the same in another CRS.

        Parameters
        ----------
        other : System
            The CRS to compare with.

        Returns
        -------
        bool
            True if the two differ at most in names, official axis order and heights.
        """
        if self.crs == other.crs or {self.authid, other.authid} == {"EPSG:4326", "OGC:CRS84"}:
            return True
        return proj.are_equivalent(self.wkt, other.wkt)

    def same_datum(self, other: System) -> bool:
        """Check whether another CRS is known to be on the same datum.

        Parameters
        ----------
        other : System
            The CRS to compare with.

        Returns
        -------
        bool
            True if both have the same geocentric coordinates. The prime meridian does not matter,
            so NTF (Paris) and NTF are one datum. An ensemble differs from each of its members.
        """
        ours, theirs = self.facts.ellipsoid, other.facts.ellipsoid
        if ours is None or theirs is None or "unknown" in (self.datum, other.datum):
            return False
        names = {
            system.datum.removesuffix(f" ({system.facts.meridian})".lower())
            for system in (self, other)
        }
        return len(names) == 1 and math.dist(ours, theirs) < _SAME_ELLIPSOID

    @cached_property
    def geocentric_steps(self) -> list[str]:
        """The PROJ steps from x, y and ellipsoidal height to X, Y, Z on the same datum."""
        steps = list(proj.steps_to_geocentric(self.wkt))
        if self.facts.height_unit not in (None, 1.0):
            return [f"+proj=affine +s33={number(self.facts.height_unit or 1)}", *steps]
        return steps

    def to_geocentric(self, points: Array) -> Array:
        """Convert points to geocentric coordinates on the CRS's own datum.

        Parameters
        ----------
        points : (n, 3) array
            x, y and ellipsoidal height, which is in metres unless the CRS has a vertical unit.

        Returns
        -------
        (n, 3) array
            X, Y, Z in metres, which are infinite where PROJ fails.
        """
        return proj.run_pipeline(proj.pipeline(self.geocentric_steps), points)

    def from_geocentric(self, points: Array) -> Array:
        """Convert geocentric points to this CRS.

        Parameters
        ----------
        points : (n, 3) array
            X, Y, Z in metres on the CRS's own datum.

        Returns
        -------
        (n, 3) array
            x, y and ellipsoidal height, which are infinite where PROJ fails.
        """
        return proj.run_pipeline(proj.pipeline(proj.reversed_steps(self.geocentric_steps)), points)

    def frames(self, geocentric: Array) -> Array:
        """Compute the local east, north, up frame at points.

        Parameters
        ----------
        geocentric : (n, 3) array
            X, Y, Z in metres.

        Returns
        -------
        (n, 3, 3) array
            The unit vectors towards east, north and up as rows, in geocentric axes.
        """
        major, minor = self.facts.ellipsoid or (1.0, 1.0)
        steps = [f"+inv +proj=cart +a={number(major)} +b={number(minor)}", proj.TO_DEGREES]
        longitude, latitude = np.radians(proj.run_pipeline(proj.pipeline(steps), geocentric).T[:2])
        east = np.column_stack([-np.sin(longitude), np.cos(longitude), np.zeros(len(longitude))])
        cos_latitude = np.cos(latitude)
        up = np.column_stack(
            [cos_latitude * east[:, 1], -cos_latitude * east[:, 0], np.sin(latitude)]
        )
        return np.stack([east, np.cross(up, east), up], axis=1)


def qgis_crs(system: System | None) -> QgsCoordinateReferenceSystem:
    """Unwrap a CRS for QGIS's functions.

    Parameters
    ----------
    system : System or None
        The CRS, or None.

    Returns
    -------
    QgsCoordinateReferenceSystem
        QGIS's object, which is an invalid one for None.
    """
    return QgsCoordinateReferenceSystem() if system is None else system.crs


def stored_crs(system: System | None) -> Crs | None:
    """Describe a CRS for a transformation file.

    Parameters
    ----------
    system : System or None
        The CRS, or None.

    Returns
    -------
    Crs or None
        The entry for a `Record`.
    """
    if system is None:
        return None
    facts = system.facts
    return Crs(system.authid, system.wkt, facts.name, facts.unit, facts.datum)


def plausible_system(
    log: Log, name: str, crs: QgsCoordinateReferenceSystem | System | None, coordinates: Array
) -> System | None:
    """Return a layer's CRS, unless it is geographic and the coordinates cannot be degrees.

    GeoJSON files always claim WGS 84, even if they hold site coordinates.

    Parameters
    ----------
    log : Log
        Receives the notes and warnings for the user.
    name : str
        The layer's name, for the warning.
    crs : QgsCoordinateReferenceSystem, System or None
        The CRS that the layer claims.
    coordinates : (n, 2) array
        Coordinates from the layer.

    Returns
    -------
    System or None
        None if the layer has no CRS, or an implausible one.
    """
    system = crs if isinstance(crs, System) else System.of(crs)
    if system is None or not system.in_degrees:
        return system
    if not (np.abs(coordinates) * system.degrees_per_unit > _MAX_DEGREES).any():
        return system
    log.warn(
        tr(
            "“{layer}” claims to be in degrees, as every GeoJSON file does, but holds larger "
            "numbers. It counts as having no CRS.",
            layer=name,
        )
    )
    return None
