"""A CRS and an area of use, as a transformation file stores them."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..base.arrays import Array


@dataclass(frozen=True)
class Crs:
    """A coordinate reference system, as a transformation file stores it.

    Attributes
    ----------
    authid : str or None
        The authority's code, such as "EPSG:25832".
    wkt : str or None
        The full definition. At least one of `authid` and `wkt` is needed.
    name, unit, datum : str or None
        Descriptions for people who read the file.
    """

    authid: str | None = None
    wkt: str | None = None
    name: str | None = None
    unit: str | None = None
    datum: str | None = None


@dataclass(frozen=True)
class Area:
    """The area of use of a published operation.

    Attributes
    ----------
    name : str
        The authority's description of the area.
    west, south, east, north : float
        Its bounds in degrees. `west` is greater than `east` if the area crosses 180°.
    """

    name: str
    west: float
    south: float
    east: float
    north: float

    @property
    def width(self) -> float:
        """The range of longitudes in degrees, also of an area that crosses 180°."""
        width = self.east - self.west
        return width + 360 if width < 0 else width

    def distances(self, degrees: Array) -> Array:
        """Measure how far points lie outside the area.

        Parameters
        ----------
        degrees : (n, 2) array
            Longitudes and latitudes.

        Returns
        -------
        (n,) array
            The larger of the excess in longitude and that in latitude, in degrees; 0 inside.
        """
        east = (degrees[:, 0] - self.west) % 360
        across = np.minimum(east - self.width, 360 - east)
        along = np.maximum(self.south - degrees[:, 1], degrees[:, 1] - self.north)
        return np.maximum(np.maximum(across, along), 0)
