"""The plane that suits a layer's place: its UTM zone, or the local ground plane."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from qgis.core import QgsProcessingException

from ...core.base.arrays import Array, rows
from ...core.observations.missing_heights import stray_zeros
from ...core.quality.distortion import centre_of, radius_of
from ..crs.conformal_planes import Origin, degrees_of, ground_plane, to_ground_plane, utm_zone
from ..crs.systems import System
from ..log import Log
from ..messages.language import tr
from ..messages.terms import format_list
from .pairing import Pairing

# Degrees: a UTM zone's width and last latitude, and the gap within which two layers are one site.
_ZONE_WIDTH, _UTM_LIMIT, _ONE_SITE = 6.0, 84.0, 0.5
# Degrees of arc that make 30 km.
_GROUND_REACH = 0.27
# Two layers spread alike within this factor.
_ALIKE = 4.0


@dataclass(frozen=True, eq=False)
class SiteLocation:
    """(n, 2) longitudes and latitudes of the control points, on the datum of `system`."""

    system: System
    degrees: Array


def locate_site(
    pairing: Pairing,
    side: int,
    system: System | None,
    points: Array,
    control: Array,
    both_in_degrees: bool,
) -> SiteLocation:
    """Of that side's paired `points` (n, 3) in `system`."""
    layer = pairing.layers[side]
    if system is None or not is_geographic_or_projected(system):
        message = tr(
            "“{layer}” has geocentric coordinates, which have no plane. Reproject it to longitude "
            "and latitude first.",
            layer=layer.name,
        )
        raise QgsProcessingException(message)
    degrees = degrees_of(system, points)
    if (bad := ~np.isfinite(degrees).all(axis=1)).any():
        raise outside_crs_error(pairing, side, bad)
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
    return SiteLocation(system, degrees[control])


def outside_crs_error(pairing: Pairing, side: int, bad: Array) -> QgsProcessingException:
    return QgsProcessingException(
        tr(
            "“{layer}”: these points lie outside what its CRS can describe: {points}. Check "
            "the CRS and the order of x and y.",
            layer=pairing.layers[side].name,
            points=format_list([pairing.labels[row] for row in rows(bad)]),
        )
    )


def choose_utm_zone(
    log: Log, name: str, place: SiteLocation, leading: SiteLocation
) -> System | None:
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


def choose_ground_plane(
    log: Log, name: str, place: SiteLocation, height: float | None, both: bool
) -> System | None:
    origin = ground_plane_origin(place.degrees, height)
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


# Degrees and metres from the middle within which no point is a gross error.
_SITE_DEGREES, _SITE_RELIEF = 0.1, 500.0


def is_geographic_or_projected(system: System | None) -> bool:
    return system is not None and system.facts.kind in ("geographic", "projected")


def ground_plane_origin(degrees: Array, height: float | None) -> Origin:
    longitude, latitude = centre_of(degrees, _SITE_DEGREES).round(9).tolist()
    return Origin(longitude, latitude, height or 0.0)


def mean_height(
    pairing: Pairing, systems: Sequence[System | None], control: Array, levelled: Array
) -> float | None:
    """In metres; None without heights. The masks (n,) are the points in use, and for heights.

    One height serves both layers, so that their planes have one scale. Heights beside degrees are
    the likeliest to be ellipsoidal, and those of a site grid the least.
    """
    points = [layer.points[rows] for layer, rows in zip(pairing.layers, pairing.rows)]
    ranks = [(s is not None and s.in_degrees, is_geographic_or_projected(s)) for s in systems]
    for side in sorted((1, 0), key=ranks.__getitem__, reverse=True):
        own, system, other = points[side][levelled], systems[side], systems[1 - side]
        heights = own[~np.isnan(own[:, 2]) & ~stray_zeros(own), 2:]
        if not heights.any():
            continue
        if system is not None:
            unit = system.height_unit or system.facts.unit_size
        else:
            unit = _site_unit(points[side][control], points[1 - side][control], other)
        return float(centre_of(heights * unit, _SITE_RELIEF)[0])
    return None


def _site_unit(site: Array, partners: Array, system: System | None) -> float:
    """Metres in a unit of a layer without a CRS, as the plan tells."""
    if system is None or not is_geographic_or_projected(system) or not radius_of(site):
        return 1.0
    degrees = degrees_of(system, partners)
    if not np.isfinite(degrees).all():
        return 1.0
    ground = to_ground_plane(system, ground_plane_origin(degrees, None), partners)
    return radius_of(ground) / radius_of(site) if np.isfinite(ground).all() else 1.0
