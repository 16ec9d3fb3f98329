"""What pyproj knows of a CRS. Text and arrays go in, and text and arrays come out."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np

from ...core.base.arrays import Array
from ...core.formats.exports import number
from .worker import on_proj_thread

_TO_RADIANS = "+proj=unitconvert +xy_in=deg +xy_out=rad"
TO_DEGREES = "+proj=unitconvert +xy_in=rad +xy_out=deg"


@dataclass(frozen=True)
class Facts:
    """`kind` is geographic, projected, geocentric or local.

    `unit_size` is in radians or metres; `height_unit` in metres, negative for depths, or None.
    `ellipsoid` is the two semi-axes in metres. `swapped`: its authority lists y before x.
    `vertical_datum` is the name of that of gravity-related heights, or None.
    """

    name: str
    kind: str
    unit: str | None
    unit_size: float
    height_unit: float | None
    datum: str | None
    ellipsoid: tuple[float, float] | None
    swapped: bool
    vertical_datum: str | None


def horizontal_crs(wkt: str) -> Any:
    """A pyproj CRS, and so only for functions on the PROJ thread."""
    from pyproj import CRS

    crs = CRS.from_wkt(wkt)
    while crs.type_name in ("Bound CRS", "Compound CRS"):
        crs = crs.source_crs if crs.type_name == "Bound CRS" else crs.sub_crs_list[0]
    return crs


def _geodetic(crs: Any) -> dict[str, Any] | None:
    """The CRS at the bottom of any chain of conversions, as PROJJSON."""
    base = crs.to_json_dict()
    while "base_crs" in base:
        base = base["base_crs"]
    return base if "ellipsoid" in base.get("datum", base.get("datum_ensemble", {})) else None


def _in_degrees(base: dict[str, Any]) -> Any:
    """Longitude and latitude on the very same datum, so that PROJ has no shift to add."""
    from pyproj import CRS
    from pyproj.crs.coordinate_system import Ellipsoidal2DCS

    kept = {key: base[key] for key in ("name", "datum", "datum_ensemble") if key in base}
    system = Ellipsoidal2DCS().to_json_dict()
    return CRS.from_json_dict({"type": "GeographicCRS", **kept, "coordinate_system": system})


@lru_cache(maxsize=64)
@on_proj_thread
def facts_of(wkt: str) -> Facts:
    from pyproj import CRS

    whole, crs = CRS.from_wkt(wkt), horizontal_crs(wkt)
    parts = (whole.source_crs if whole.is_bound else whole).sub_crs_list
    levelled = [part.source_crs if part.is_bound else part for part in parts if part.is_vertical]
    base, axes = _geodetic(crs), crs.axis_info
    geographic = None if base is None else _in_degrees(base)
    kind = "geographic" if crs.is_geographic else "geocentric" if crs.is_geocentric else "projected"
    vertical = [axis for axis in whole.axis_info if axis.direction in ("up", "down")]
    sizes = [
        axis.unit_conversion_factor * (1 if axis.direction == "up" else -1) for axis in vertical
    ]
    shape = None if geographic is None else geographic.ellipsoid
    directions = [axis.direction for axis in axes[:2]]
    polar = len(set(directions)) == 1 and axes[0].name.lower().startswith("northing")
    return Facts(
        whole.name,
        "local" if base is None else kind,
        axes[0].unit_name if axes else None,
        axes[0].unit_conversion_factor if axes else 1.0,
        sizes[0] if sizes else None,
        None if base is None else (base.get("datum") or base["datum_ensemble"])["name"],
        None if shape is None else (shape.semi_major_metre, shape.semi_minor_metre),
        directions == ["north", "east"] or polar,
        (levelled[0].datum or levelled[0]).name if levelled else None,
    )


@lru_cache(maxsize=64)
@on_proj_thread
def compound_wkt(code: str) -> str | None:
    """None if the code is not that of a compound CRS."""
    from pyproj import CRS
    from pyproj.exceptions import CRSError

    try:
        crs = CRS.from_user_input(code)
    except CRSError:
        return None
    return crs.to_wkt() if crs.is_compound else None


@on_proj_thread
def are_equivalent(first: str, second: str) -> bool:
    """Whether x and y mean the same in both."""
    from pyproj import Transformer

    a, b = horizontal_crs(first), horizontal_crs(second)
    if a.equals(b, ignore_axis_order=True):
        return True
    bases = _geodetic(a), _geodetic(b)
    if bases[0] is None or bases[1] is None or _in_degrees(bases[0]) != _in_degrees(bases[1]):
        return False
    return Transformer.from_crs(a, b, always_xy=True).to_proj4() == "+proj=noop"


def _steps_of(transformer: Any) -> list[str]:
    text = (transformer.to_proj4() or "").removeprefix("+proj=pipeline")
    return [step.strip() for step in text.split("+step") if step.strip() not in ("", "+proj=noop")]


@lru_cache(maxsize=64)
@on_proj_thread
def steps_to_geocentric(wkt: str) -> list[str]:
    """PROJ steps from QGIS's x and y, and a height in metres, to X, Y, Z on the same datum."""
    from pyproj import Transformer
    from pyproj.exceptions import ProjError

    crs = horizontal_crs(wkt)
    base = _geodetic(crs)
    if crs.is_geocentric or base is None:
        return []
    geographic = _in_degrees(base)
    flat = crs.to_2d() if len(crs.axis_info) > 2 and hasattr(crs, "to_2d") else crs
    transformer = Transformer.from_crs(flat, geographic, always_xy=True)
    steps = _steps_of(transformer)
    if not transformer.to_proj4() or any("helmert" in s or "gridshift" in s for s in steps):
        raise ProjError(crs.name)
    # The height's unit is the caller's matter.
    steps = [" ".join(w for w in step.split() if not w.startswith("+z_")) for step in steps]
    steps = steps[:-1] if steps[-1:] == [TO_DEGREES] else [*steps, _TO_RADIANS]
    ellipsoid, meridian = geographic.ellipsoid, geographic.prime_meridian
    shape = f"+a={number(ellipsoid.semi_major_metre)} +b={number(ellipsoid.semi_minor_metre)}"
    if meridian.longitude:
        east = math.degrees(meridian.longitude * meridian.unit_conversion_factor)
        steps.append(f"+inv +proj=longlat {shape} +pm={number(east)}")
    return [*steps, f"+proj=cart {shape}"]


def pipeline(steps: list[str]) -> str:
    return " +step ".join(["+proj=pipeline", *(steps or ["+proj=noop"])])


def reversed_steps(steps: list[str]) -> list[str]:
    return [s.removeprefix("+inv ") if s.startswith("+inv ") else f"+inv {s}" for s in steps[::-1]]


@on_proj_thread
def run_pipeline(text: str, points: Array) -> Array:
    """(n, 3) to (n, 3); infinite where PROJ fails."""
    from pyproj import Transformer

    # numpy is ending the use of a one-element array as a number, which pyproj tries first.
    columns = np.concatenate([points, points[:1]]).T.copy()
    return np.array(Transformer.from_pipeline(text).transform(*columns)).T[: len(points)]
