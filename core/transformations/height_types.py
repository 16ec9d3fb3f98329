"""What the third coordinate means on one side of a transformation."""

from __future__ import annotations

from dataclasses import dataclass

from .crs import Crs

HEIGHT_KINDS = ("ellipsoidal", "levelled", "local", "none")


@dataclass(frozen=True)
class HeightType:
    """The surface from which heights are measured, and their unit.

    Attributes
    ----------
    kind : {"ellipsoidal", "levelled", "local", "none"}
        Ellipsoidal heights refer to the ellipsoid of the side's CRS, and levelled ones to a
        gravity-related surface such as the geoid. Local heights have no known tie to either. With
        "none", the transformation takes no heights on this side, and passes z on as it is.
    crs : Crs or None
        The vertical CRS of levelled heights, if it is known.
    unit : float or None
        The size of the unit in metres, if it is known. It is negative for depths.
    """

    kind: str
    crs: Crs | None = None
    unit: float | None = None


NO_HEIGHTS = HeightType("none")
