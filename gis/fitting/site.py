"""Locates the control points on the Earth, and constructs the plane in which they are fitted.

A layer in degrees or in Web Mercator cannot be fitted as it is. For `spaces`, this module finds
its UTM zone, or the local ground plane: a transverse Mercator projection through the centre of
the site that is true to scale at the site's height.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from qgis.core import QgsProcessingException

from ...core.base.arrays import Array, rows
from ...core.quality.distortion import centre_of, radius_of
from ..crs.conformal_planes import Origin, degrees_of, ground_plane, to_ground_plane, utm_zone
from ..crs.conversions import with_heights
from ..crs.systems import System
from ..log import Log
from ..messages.language import tr
from ..messages.terms import format_list
from .pairing import Pairing

# The width of a UTM zone, in degrees of longitude.
_ZONE_WIDTH = 6.0
# The highest latitude for which UTM is meant, in degrees.
_UTM_MAX_LATITUDE = 84.0
# Two layers whose centres are closer than this, in degrees, cover one site and share a zone.
_SAME_SITE_DISTANCE = 0.5
# Beyond this arc in degrees (30 km) from its central meridian, the scale error of the ground
# plane exceeds 10 ppm.
_GROUND_PLANE_HALF_WIDTH = 0.27
# Real degrees are numerically far smaller than the metres of the same site. If the spreads of two
# layers agree within this factor, the layer that claims to be in degrees is not.
_SIMILAR_SPREAD_FACTOR = 4.0
# Gross errors are left out of the site's centre, but never a point within this many degrees of
# the median position.
_SITE_RADIUS = 0.1
# A grid's scale is measured on at most this many points.
_MAX_SCALE_POINTS = 100


@dataclass(frozen=True, eq=False)
class SiteLocation:
    """Where one layer's control points lie on the Earth.

    Attributes
    ----------
    system : System
        The CRS on whose datum the positions are given.
    degrees : (m, 2) array
        The points' longitudes and latitudes, in degrees.
    """

    system: System
    degrees: Array


def is_geographic_or_projected(system: System | None) -> bool:
    """Return whether a CRS gives horizontal positions on the Earth.

    Parameters
    ----------
    system : System or None
        The CRS, if there is one.

    Returns
    -------
    bool
        False for a local or a geocentric CRS, and for None.
    """
    return system is not None and system.facts.kind in ("geographic", "projected")


def locate_site(
    pairing: Pairing,
    side: int,
    system: System | None,
    points: Array,
    control: Array,
    both_in_degrees: bool,
) -> SiteLocation:
    """Find the longitudes and latitudes of one layer's control points.

    Parameters
    ----------
    pairing : Pairing
        The layers and their pairs.
    side : int
        0 for the source, 1 for the target.
    system : System or None
        The CRS of `points`.
    points : (n, 3) array
        That side's paired points.
    control : (n,) bool array
        Which of them are control points.
    both_in_degrees : bool
        Whether both layers are in degrees, so that a similar spread is not suspicious.

    Returns
    -------
    SiteLocation
        The positions of the control points.

    Raises
    ------
    QgsProcessingException
        If the CRS does not suit the coordinates.
    """
    layer = pairing.layers[side]
    system, points = with_heights(system, points)
    if system is None:
        raise outside_crs_error(pairing, side, control)
    degrees = degrees_of(system, points)
    if (bad := ~np.isfinite(degrees).all(axis=1)).any():
        raise outside_crs_error(pairing, side, bad)
    other = pairing.layers[1 - side].points[pairing.rows[1 - side], :2]
    if system.in_degrees and not both_in_degrees:
        spread, other_spread = (
            p.std(axis=0).sum() for p in (degrees / system.degrees_per_unit, other)
        )
        if other_spread / _SIMILAR_SPREAD_FACTOR < spread < other_spread * _SIMILAR_SPREAD_FACTOR:
            message = tr(
                "“{layer}” claims to be in degrees, but its points spread just like the other "
                "layer's, so they are probably site coordinates. Remove its CRS, or set the space "
                "to layer coordinates.",
                layer=layer.name,
            )
            raise QgsProcessingException(message)
    return SiteLocation(system, degrees[control])


def outside_crs_error(pairing: Pairing, side: int, bad: Array) -> QgsProcessingException:
    """Make the error for points that their CRS cannot convert.

    Parameters
    ----------
    pairing : Pairing
        The layers and their pairs.
    side : int
        0 for the source, 1 for the target.
    bad : (n,) bool array
        The pairs to name.

    Returns
    -------
    QgsProcessingException
        The error, for the caller to raise.
    """
    return QgsProcessingException(
        tr(
            "“{layer}”: these points lie outside what its CRS can describe: {points}. Check "
            "the CRS and the order of x and y.",
            layer=pairing.layers[side].name,
            points=format_list([pairing.labels[row] for row in rows(bad)]),
        )
    )


def choose_utm_zone(
    log: Log, name: str, site: SiteLocation, reference: SiteLocation
) -> System | None:
    """Choose the UTM zone for a layer, on its own datum.

    Parameters
    ----------
    log : Log
        Receives a warning if the points do not fit into one zone.
    name : str
        The layer's name, for that warning.
    site, reference : SiteLocation
        The layer's points, and those whose zone is used if they are nearby. So two layers of one
        site get the same zone, even at its edge.

    Returns
    -------
    System or None
        The projected CRS.
    """
    longitude, latitude = site.degrees.T
    if np.ptp(longitude) > _ZONE_WIDTH or np.abs(latitude).max() > _UTM_MAX_LATITUDE:
        log.warn(
            tr(
                "“{layer}” extends beyond one UTM zone, whose distortion will show in the "
                "residuals. Reproject it to a CRS that suits its area.",
                layer=name,
            )
        )
    centre, reference_centre = (np.median(each.degrees, axis=0) for each in (site, reference))
    if np.abs(centre - reference_centre).max() < _SAME_SITE_DISTANCE:
        centre = reference_centre
    return utm_zone(site.system, *centre)


def choose_ground_plane(
    log: Log, name: str, site: SiteLocation, height: float | None, both_have_datums: bool
) -> System | None:
    """Construct the local ground plane for a layer, on its own datum.

    Parameters
    ----------
    log : Log
        Receives the plane's height and scale factor.
    name : str
        The layer's name, for the log.
    site : SiteLocation
        The layer's control points.
    height : float or None
        The height in metres at which the plane is true to scale. None means 0.
    both_have_datums : bool
        Whether both layers get a ground plane. They then have the same distortion, so a wide
        site needs no warning.

    Returns
    -------
    System or None
        The projected CRS.
    """
    origin = ground_plane_origin(site.degrees, height)
    log.info(
        tr(
            "The ground plane of “{layer}” is true to scale at a height of {height} m, by the "
            "factor {scale}.",
            layer=name,
            height=f"{origin.height:.1f}",
            scale=f"{origin.scale(site.system):.8f}",
        )
    )
    east = np.abs(site.degrees[:, 0] - origin.longitude) * np.cos(np.radians(site.degrees[:, 1]))
    if east.max() > _GROUND_PLANE_HALF_WIDTH and not both_have_datums:
        log.warn(
            tr(
                "“{layer}” extends more than 30 km east or west of its centre, where even the "
                "ground plane is over 10 ppm too large.",
                layer=name,
            )
        )
    return ground_plane(site.system, origin)


def ground_plane_origin(degrees: Array, height: float | None) -> Origin:
    """Return the origin of a ground plane: the points' centre, without gross errors.

    Parameters
    ----------
    degrees : (m, 2) array
        Longitudes and latitudes, in degrees.
    height : float or None
        The site's height in metres. None means 0.

    Returns
    -------
    Origin
        The longitude, latitude and height.
    """
    longitude, latitude = centre_of(degrees, _SITE_RADIUS).round(9).tolist()
    return Origin(longitude, latitude, height or 0.0)


def grid_scale(system: System | None, points: Array) -> float:
    """Measure the scale of a map grid over a site, relative to the ellipsoid.

    Parameters
    ----------
    system : System or None
        The CRS of the points.
    points : (n, 2) or (n, 3) array
        The site's points.

    Returns
    -------
    float
        The scale factor. It is 1 if the CRS is not projected, or cannot describe the points.
    """
    if system is None or system.facts.kind != "projected":
        return 1.0
    plan = points[:: 1 + len(points) // _MAX_SCALE_POINTS, :2]
    radius = ground_radius(system, plan)
    return radius_of(plan) * system.facts.unit_size / radius if radius else 1.0


def ground_radius(system: System, points: Array) -> float | None:
    """Measure the size of a site on the ellipsoid, as `radius_of` does in a plane.

    Parameters
    ----------
    system : System
        A geographic or a projected CRS.
    points : (n, 2) or (n, 3) array
        The site's points in it.

    Returns
    -------
    float or None
        The radius in metres, or None if the CRS cannot describe the points.
    """
    try:
        degrees = degrees_of(system, points)
        if not np.isfinite(degrees).all():
            return None
        ground = to_ground_plane(system, ground_plane_origin(degrees, None), points)
    except QgsProcessingException:
        return None
    return radius_of(ground) if np.isfinite(ground).all() else None
