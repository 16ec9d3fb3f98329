"""The plane that suits a layer's place: its UTM zone, or the local ground plane."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from qgis.core import QgsProcessingException

from ...core.base.arrays import Array, rows
from ..crs.planes import degrees_of, ground_plane, utm_zone
from ..crs.systems import System
from ..log import Log
from ..messages.language import tr
from ..messages.terms import listed
from .ground import on_earth, origin_of
from .pairing import Pairing

# Degrees: a UTM zone's width and last latitude, and the gap within which two layers are one site.
_ZONE_WIDTH, _UTM_LIMIT, _ONE_SITE = 6.0, 84.0, 0.5
# Degrees of arc that make 30 km.
_GROUND_REACH = 0.27
# Two layers spread alike within this factor.
_ALIKE = 4.0


@dataclass(frozen=True, eq=False)
class Place:
    """(n, 2) longitudes and latitudes of the control points, on the datum of `system`."""

    system: System
    degrees: Array


def place_of(
    pairing: Pairing,
    side: int,
    system: System | None,
    points: Array,
    control: Array,
    both_in_degrees: bool,
) -> Place:
    """Of that side's paired `points` (n, 3) in `system`."""
    layer = pairing.layers[side]
    if system is None or not on_earth(system):
        message = tr(
            "“{layer}” has geocentric coordinates, which have no plane. Reproject it to longitude "
            "and latitude first.",
            layer=layer.name,
        )
        raise QgsProcessingException(message)
    degrees = degrees_of(system, points)
    if (bad := ~np.isfinite(degrees).all(axis=1)).any():
        raise outside_its_crs(pairing, side, bad)
    other = pairing.layers[1 - side].points[pairing.rows[1 - side], :2]
    if system.in_degrees and not both_in_degrees:
        spread, usual = (p.std(axis=0).sum() for p in (degrees / system.degrees_per_unit, other))
        if usual / _ALIKE < spread < usual * _ALIKE:
            message = tr(
                "“{layer}” claims to be in degrees, but its points spread just like the other "
                "layer's, so they are probably site coordinates. Remove its CRS, or set the space "
                "to layer coordinates.",
                layer=layer.name,
            )
            raise QgsProcessingException(message)
    return Place(system, degrees[control])


def outside_its_crs(pairing: Pairing, side: int, bad: Array) -> QgsProcessingException:
    return QgsProcessingException(
        tr(
            "“{layer}”: these points lie outside what its CRS can describe: {points}. Check "
            "the CRS and the order of x and y.",
            layer=pairing.layers[side].name,
            points=listed([pairing.labels[row] for row in rows(bad)]),
        )
    )


def zone_for(log: Log, name: str, place: Place, leading: Place) -> System | None:
    """Two layers at one site get the zone of the `leading` one, even at a zone's edge."""
    longitude, latitude = place.degrees.T
    if np.ptp(longitude) > _ZONE_WIDTH or np.abs(latitude).max() > _UTM_LIMIT:
        log.warn(
            tr(
                "“{layer}” reaches beyond one UTM zone, whose distortion will show in the "
                "residuals. Reproject it to a CRS that suits its area.",
                layer=name,
            )
        )
    own, shared = (np.median(each.degrees, axis=0) for each in (place, leading))
    return utm_zone(place.system, *(shared if np.abs(own - shared).max() < _ONE_SITE else own))


def ground_for(
    log: Log, name: str, place: Place, height: float | None, both: bool
) -> System | None:
    origin = origin_of(place.degrees, height)
    log.info(
        tr(
            "The ground plane of “{layer}” is true to scale at a height of {height} m, by the "
            "factor {scale}.",
            layer=name,
            height=f"{origin.height:.1f}",
            scale=f"{origin.scale(place.system):.8f}",
        )
    )
    east = np.abs(place.degrees[:, 0] - origin.longitude) * np.cos(np.radians(place.degrees[:, 1]))
    if east.max() > _GROUND_REACH and not both:
        log.warn(
            tr(
                "“{layer}” reaches more than 30 km east or west of its centre, where even the "
                "ground plane is over 10 ppm too large.",
                layer=name,
            )
        )
    return ground_plane(place.system, origin)
