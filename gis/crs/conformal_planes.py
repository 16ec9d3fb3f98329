"""Conformal map projections on a CRS's own datum, in which a plane transformation can be fitted.

Degrees and Web Mercator distort shapes or distances too much for a fit. The points are then
projected to their UTM zone, or to a ground plane: a transverse Mercator projection that is centred
on the site, and scaled so that its distances equal those on the ground.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import lru_cache
from typing import TYPE_CHECKING

import numpy as np

from ...core.base.arrays import Array
from ...core.formats.exports import number
from . import proj
from .systems import System
from .worker import on_proj_thread

if TYPE_CHECKING:
    from pyproj import CRS

# The radius of Web Mercator's sphere, in metres.
_WEB_RADIUS = 6378137.0
# Web Mercator has many names, so it is recognised by how it projects these longitudes and
# latitudes.
_WEB_PROBES = np.array([(-100.0, 40.0), (20.0, -55.0)])
# The projected probes must agree with Web Mercator's formula to within this many metres.
_WEB_TOLERANCE = 1e-3

# The confidence, in percent, with which PROJ must identify a CRS before its EPSG code is used.
_MIN_CONFIDENCE = 90


@dataclass(frozen=True)
class Origin:
    """The centre of a ground plane.

    Attributes
    ----------
    longitude, latitude : float
        In degrees. The longitude counts from the datum's own prime meridian.
    height : float
        The height of the site above the ellipsoid, in metres.
    """

    longitude: float
    latitude: float
    height: float

    def scale(self, system: System) -> float:
        """Compute the ratio of a distance at the site's height to the same on the ellipsoid.

        Parameters
        ----------
        system : System
            The CRS whose ellipsoid is used.

        Returns
        -------
        float
            1 + height / R, where R is the Gaussian mean radius of curvature at the latitude.
        """
        major, minor = _semi_axes(system)
        sine = math.sin(math.radians(self.latitude))
        radius = minor / (1 - (1 - (minor / major) ** 2) * sine**2)
        return round(1 + self.height / radius, 10)


def _semi_axes(system: System) -> tuple[float, float]:
    return system.facts.ellipsoid or (_WEB_RADIUS, _WEB_RADIUS)


def _ellipsoid_options(system: System) -> str:
    return "+a={} +b={}".format(*map(number, _semi_axes(system)))


def _steps_to_radians(system: System) -> list[str]:
    """List the PROJ steps to longitude and latitude in radians, from the CRS's own meridian."""
    steps = system.geocentric_steps[:-1]
    return steps[:-1] if steps and steps[-1].startswith("+inv +proj=longlat") else steps


def degrees_of(system: System, points: Array) -> Array:
    """Convert points to longitude and latitude on their own datum.

    Parameters
    ----------
    system : System
        The CRS of the points.
    points : (n, 2) or (n, 3) array
        The points, whose z is ignored.

    Returns
    -------
    (n, 2) array
        Degrees. The longitudes are within 180° of the first, so they do not jump at the
        antimeridian.
    """
    steps = [*_steps_to_radians(system), proj.TO_DEGREES]
    degrees = proj.run_pipeline(proj.pipeline(steps), _at_zero_height(points))[:, :2]
    if np.isfinite(degrees).all():
        degrees[:, 0] -= 360 * np.round((degrees[:, 0] - degrees[0, 0]) / 360)
    return degrees


def to_ground_plane(system: System, origin: Origin, points: Array) -> Array:
    """Project points onto a ground plane.

    Parameters
    ----------
    system : System
        The CRS of the points.
    origin : Origin
        The centre of the plane.
    points : (n, 2) or (n, 3) array
        The points, whose z is ignored.

    Returns
    -------
    (n, 2) array
        Metres east and north of the origin, which are infinite where PROJ fails.
    """
    plane = (
        f"+proj=tmerc +lon_0={number(origin.longitude)} +lat_0={number(origin.latitude)} "
        f"+k={number(origin.scale(system))} {_ellipsoid_options(system)}"
    )
    steps = [*_steps_to_radians(system), plane]
    return proj.run_pipeline(proj.pipeline(steps), _at_zero_height(points))[:, :2]


def _at_zero_height(points: Array) -> Array:
    return np.pad(points[:, :2], ((0, 0), (0, 1)))


def is_web_mercator(system: System | None) -> bool:
    """Check whether a CRS is Web Mercator, under any name.

    Parameters
    ----------
    system : System or None
        The CRS, or None.

    Returns
    -------
    bool
        True if it projects like EPSG:3857.
    """
    return (
        system is not None
        and system.facts.kind == "projected"
        and _projects_like_web_mercator(system.wkt)
    )


@lru_cache(maxsize=64)
@on_proj_thread
def _projects_like_web_mercator(wkt: str) -> bool:
    from pyproj import Transformer

    crs = proj.horizontal_crs(wkt)
    method = crs.coordinate_operation.method_name if crs.coordinate_operation else ""
    if "mercator" not in method.lower():
        return False
    longitude, latitude = np.radians(_WEB_PROBES.T)
    expected = _WEB_RADIUS * np.array([longitude, np.arcsinh(np.tan(latitude))])
    transformer = Transformer.from_crs(crs.geodetic_crs, crs, always_xy=True)
    return bool(
        np.abs(transformer.transform(*_WEB_PROBES.T.copy()) - expected).max() < _WEB_TOLERANCE
    )


def with_true_datum(system: System | None) -> System | None:
    """Replace an older definition of Web Mercator by EPSG:3857.

    Those definitions name a sphere as their datum, although their latitudes are those of WGS 84.

    Parameters
    ----------
    system : System or None
        The CRS, or None.

    Returns
    -------
    System or None
        EPSG:3857 for Web Mercator on a sphere, and otherwise the given CRS.
    """
    if system is not None and is_web_mercator(system) and len(set(_semi_axes(system))) == 1:
        return System.from_text("EPSG:3857")
    return system


def utm_zone(system: System, longitude: float, latitude: float) -> System | None:
    """Make the UTM zone that contains a position, on the datum of a CRS.

    Parameters
    ----------
    system : System
        The CRS whose datum is used.
    longitude, latitude : float
        The position in degrees.

    Returns
    -------
    System or None
        The zone, with its EPSG code if it has one. None if QGIS cannot read its definition.
    """
    zone = int((longitude + 180) % 360 // 6) + 1
    return System.from_text(_utm_definition(system.wkt, zone, bool(latitude < 0)))


def ground_plane(system: System, origin: Origin) -> System | None:
    """Make the CRS of a ground plane, on the datum of a CRS.

    Parameters
    ----------
    system : System
        The CRS whose datum is used. If it is projected, the plane has its unit, so that heights and
        a known scale remain valid.
    origin : Origin
        The centre of the plane.

    Returns
    -------
    System or None
        The plane, or None if QGIS cannot read its definition.
    """
    return System.from_text(_ground_plane_wkt(system.wkt, origin, origin.scale(system)))


def _geographic_base(wkt: str) -> CRS:
    """Return the 2D geographic base CRS with its code, by which PROJ finds datum shifts."""
    from pyproj import CRS

    base = proj.horizontal_crs(wkt).geodetic_crs
    if len(base.axis_info) == 2:
        return base
    projjson = {
        key: value for key, value in base.to_json_dict().items() if key not in ("id", "ids")
    }
    del projjson["coordinate_system"]["axis"][2:]
    base = CRS.from_json_dict(projjson)
    code = base.to_epsg(_MIN_CONFIDENCE)
    return CRS.from_epsg(code) if code else base


def _bound_and_vertical(wkt: str) -> tuple[CRS | None, list[CRS]]:
    """Return the part of a CRS that has a datum shift bound to it, and its vertical parts."""
    from pyproj import CRS

    whole = CRS.from_wkt(wkt)
    parts = (whole.source_crs if whole.is_bound else whole).sub_crs_list
    return next((crs for crs in [whole, *parts[:1]] if crs.is_bound), None), parts[1:]


def _with_datum_shift(bound: CRS | None, plane: CRS) -> CRS:
    """Bind the datum shift of `bound`, if there is one, to the plane."""
    from pyproj.crs import BoundCRS

    return plane if bound is None else BoundCRS(plane, bound.target_crs, bound.coordinate_operation)


@on_proj_thread
def _utm_definition(wkt: str, zone: int, south: bool) -> str:
    """Return the EPSG code of a UTM zone on this CRS's datum, or its WKT if it has no code."""
    from pyproj.crs import ProjectedCRS
    from pyproj.crs.coordinate_operation import UTMConversion

    base, bound, side = _geographic_base(wkt), _bound_and_vertical(wkt)[0], "S" if south else "N"
    name = f"{base.name} / UTM zone {zone}{side}"
    utm = ProjectedCRS(UTMConversion(str(zone), side), name, geodetic_crs=base)
    code = utm.to_epsg(_MIN_CONFIDENCE) if bound is None else None
    return f"EPSG:{code}" if code else _with_datum_shift(bound, utm).to_wkt()


@on_proj_thread
def _ground_plane_wkt(wkt: str, origin: Origin, scale: float) -> str:
    from pyproj.crs import CompoundCRS, ProjectedCRS
    from pyproj.crs.coordinate_operation import TransverseMercatorConversion
    from pyproj.crs.coordinate_system import Cartesian2DCS

    horizontal, base, (bound, vertical) = (
        proj.horizontal_crs(wkt),
        _geographic_base(wkt),
        _bound_and_vertical(wkt),
    )
    axes, first = Cartesian2DCS().to_json_dict(), horizontal.axis_info[0]
    size = 1 if horizontal.is_geographic else first.unit_conversion_factor
    if size != 1:
        for axis in axes["axis"]:
            axis["unit"] = {
                "type": "LinearUnit",
                "name": first.unit_name,
                "conversion_factor": size,
            }
    east = (origin.longitude + 180) % 360 - 180
    conversion = TransverseMercatorConversion(origin.latitude, round(east, 9), 0, 0, scale)
    name = f"{base.name} / ground plane {origin.latitude:.4f} {east:.4f} {origin.height:.0f} m"
    plane = _with_datum_shift(bound, ProjectedCRS(conversion, name, axes, base))
    # With a plane in metres, heights are converted to metres too. With one in feet the vertical CRS
    # is kept, because nothing else states the unit of the heights.
    return (CompoundCRS(name, [plane, *vertical]) if vertical and size != 1 else plane).to_wkt()
