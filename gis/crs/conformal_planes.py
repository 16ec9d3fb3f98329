"""Conformal planes on a CRS's own datum: its UTM zone, and the local ground plane."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np

from ...core.base.arrays import Array
from ...core.formats.exports import number
from . import proj
from .systems import System
from .worker import on_proj_thread

_WEB_RADIUS = 6378137.0
# Degrees of longitude and latitude by which Web Mercator is known under any name.
_WEB_PROBES = np.array([(-100.0, 40.0), (20.0, -55.0)])
_SAME_PLACE = 1e-3


@dataclass(frozen=True)
class Origin:
    """Degrees from the datum's own prime meridian, and metres above its ellipsoid."""

    longitude: float
    latitude: float
    height: float

    def scale(self, system: System) -> float:
        """Of a length at this height to the same on the ellipsoid, by Gauss's mean radius."""
        major, minor = _axes(system)
        sine = math.sin(math.radians(self.latitude))
        radius = minor / (1 - (1 - (minor / major) ** 2) * sine**2)
        return round(1 + self.height / radius, 10)


def _axes(system: System) -> tuple[float, float]:
    return system.facts.ellipsoid or (_WEB_RADIUS, _WEB_RADIUS)


def _shape(system: System) -> str:
    return "+a={} +b={}".format(*map(number, _axes(system)))


def _steps_to_radians(system: System) -> list[str]:
    """The way to geocentric coordinates, short of the prime meridian and the last step."""
    steps = system.geocentric_steps[:-1]
    return steps[:-1] if steps and steps[-1].startswith("+inv +proj=longlat") else steps


def degrees_of(system: System, points: Array) -> Array:
    """(n, 2) longitudes and latitudes of (n, 2+) points, with no jump at 180°."""
    steps = [*_steps_to_radians(system), proj.TO_DEGREES]
    degrees = proj.run_pipeline(proj.pipeline(steps), _level(points))[:, :2]
    if np.isfinite(degrees).all():
        degrees[:, 0] -= 360 * np.round((degrees[:, 0] - degrees[0, 0]) / 360)
    return degrees


def to_ground_plane(system: System, origin: Origin, points: Array) -> Array:
    """(n, 2) metres east and north in the ground plane, of (n, 2+) points; infinite if none."""
    plane = (
        f"+proj=tmerc +lon_0={number(origin.longitude)} +lat_0={number(origin.latitude)} "
        f"+k={number(origin.scale(system))} {_shape(system)}"
    )
    steps = [*_steps_to_radians(system), plane]
    return proj.run_pipeline(proj.pipeline(steps), _level(points))[:, :2]


def _level(points: Array) -> Array:
    return np.pad(points[:, :2], ((0, 0), (0, 1)))


def is_web_mercator(system: System | None) -> bool:
    return system is not None and system.facts.kind == "projected" and _is_web(system.wkt)


@lru_cache(maxsize=64)
@on_proj_thread
def _is_web(wkt: str) -> bool:
    from pyproj import Transformer

    crs = proj.horizontal_crs(wkt)
    method = crs.coordinate_operation.method_name if crs.coordinate_operation else ""
    if "mercator" not in method.lower():
        return False
    longitude, latitude = np.radians(_WEB_PROBES.T)
    expected = _WEB_RADIUS * np.array([longitude, np.arcsinh(np.tan(latitude))])
    way = Transformer.from_crs(crs.geodetic_crs, crs, always_xy=True)
    return bool(np.abs(way.transform(*_WEB_PROBES.T.copy()) - expected).max() < _SAME_PLACE)


def with_true_datum(system: System | None) -> System | None:
    """Older definitions of Web Mercator name a sphere, yet hold the latitudes of WGS 84."""
    if system is not None and is_web_mercator(system) and len(set(_axes(system))) == 1:
        return System.from_text("EPSG:3857")
    return system


def utm_zone(system: System, longitude: float, latitude: float) -> System | None:
    zone = int((longitude + 180) % 360 // 6) + 1
    return System.from_text(_utm(system.wkt, zone, bool(latitude < 0)))


def ground_plane(system: System, origin: Origin) -> System | None:
    """In the unit of a projected `system`, so that its heights and a known scale still suit."""
    return System.from_text(_ground(system.wkt, origin, origin.scale(system)))


def _base(wkt: str) -> Any:
    """The 2D geographic CRS, with its code if it has one: PROJ finds datum shifts by that."""
    from pyproj import CRS

    base = proj.horizontal_crs(wkt).geodetic_crs
    if len(base.axis_info) == 2:
        return base
    flat = {key: value for key, value in base.to_json_dict().items() if key not in ("id", "ids")}
    del flat["coordinate_system"]["axis"][2:]
    base = CRS.from_json_dict(flat)
    code = base.to_epsg(90)
    return CRS.from_epsg(code) if code else base


def _parts(wkt: str) -> tuple[Any, list[Any]]:
    """The CRS that holds its own datum shift, or None; and its vertical CRS, if any."""
    from pyproj import CRS

    whole = CRS.from_wkt(wkt)
    parts = (whole.source_crs if whole.is_bound else whole).sub_crs_list
    return next((crs for crs in [whole, *parts[:1]] if crs.is_bound), None), parts[1:]


def _shifted_like(bound: Any, plane: Any) -> Any:
    from pyproj.crs import BoundCRS

    return plane if bound is None else BoundCRS(plane, bound.target_crs, bound.coordinate_operation)


@on_proj_thread
def _utm(wkt: str, zone: int, south: bool) -> str:
    """An EPSG code if there is one, or else WKT."""
    from pyproj.crs import ProjectedCRS
    from pyproj.crs.coordinate_operation import UTMConversion

    base, bound, side = _base(wkt), _parts(wkt)[0], "S" if south else "N"
    name = f"{base.name} / UTM zone {zone}{side}"
    utm = ProjectedCRS(UTMConversion(str(zone), side), name, geodetic_crs=base)
    code = utm.to_epsg(90) if bound is None else None
    return f"EPSG:{code}" if code else _shifted_like(bound, utm).to_wkt()


@on_proj_thread
def _ground(wkt: str, origin: Origin, scale: float) -> str:
    from pyproj.crs import CompoundCRS, ProjectedCRS
    from pyproj.crs.coordinate_operation import TransverseMercatorConversion
    from pyproj.crs.coordinate_system import Cartesian2DCS

    own, base, (bound, vertical) = proj.horizontal_crs(wkt), _base(wkt), _parts(wkt)
    axes, first = Cartesian2DCS().to_json_dict(), own.axis_info[0]
    size = 1 if own.is_geographic else first.unit_conversion_factor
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
    plane = _shifted_like(bound, ProjectedCRS(conversion, name, axes, base))
    # Beside metres, heights are converted to metres. Beside feet, only this names their unit.
    return (CompoundCRS(name, [plane, *vertical]) if vertical and size != 1 else plane).to_wkt()
