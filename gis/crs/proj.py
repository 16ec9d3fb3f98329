"""The properties of a CRS according to pyproj, and running PROJ pipelines.

Text, arrays and plain data go in and come out, because pyproj's objects must stay on the thread of
`worker`. `systems.System` wraps these functions for the rest of the plugin.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import lru_cache
from typing import TYPE_CHECKING, Any

import numpy as np

from ...core.base.arrays import Array
from ...core.formats.exports import number
from ...core.transformations.crs import Crs
from .worker import on_proj_thread

if TYPE_CHECKING:
    from pyproj import CRS, Transformer

_TO_RADIANS = "+proj=unitconvert +xy_in=deg +xy_out=rad"
TO_DEGREES = "+proj=unitconvert +xy_in=rad +xy_out=deg"
# PROJ is this sure of a code, in per cent, if the definitions agree and only the names differ.
_SAME_DEFINITION = 70


@dataclass(frozen=True)
class Facts:
    """The properties of a CRS that the plugin needs.

    Attributes
    ----------
    name : str
        The name of the CRS.
    kind : {"geographic", "projected", "geocentric", "local"}
        The type of its horizontal part. A local CRS has no geodetic datum.
    unit : str or None
        The name of the unit of x and y.
    unit_size : float
        The size of that unit in metres, or in radians for a geographic CRS.
    height_unit : float or None
        The unit of the vertical axis in metres, negative for depths. None if there is no such axis.
    datum : str or None
        The name of the geodetic datum or datum ensemble.
    ellipsoid : tuple[float, float] or None
        The semi-major and the semi-minor axis in metres.
    swapped : bool
        Whether the official axis order has northing or latitude first, unlike QGIS.
    x_runs_north : bool
        Whether QGIS's x runs north and south, as the southing of EPSG:5513 does.
    vertical_datum : str or None
        The name of the datum of gravity-related heights, if the CRS has one.
    vertical_crs : Crs or None
        The vertical CRS of such heights.
    meridian : str or None
        The name of the prime meridian.
    """

    name: str
    kind: str
    unit: str | None
    unit_size: float
    height_unit: float | None
    datum: str | None
    ellipsoid: tuple[float, float] | None
    swapped: bool
    x_runs_north: bool
    vertical_datum: str | None
    vertical_crs: Crs | None
    meridian: str | None


def horizontal_crs(wkt: str) -> CRS:
    """Extract the horizontal part of a CRS. Call this only on the PROJ thread.

    Parameters
    ----------
    wkt : str
        The CRS as WKT.

    Returns
    -------
    pyproj.CRS
        The CRS without a vertical part, and without a datum shift that is bound to it.
    """
    from pyproj import CRS

    crs = CRS.from_wkt(wkt)
    while crs.type_name in ("Bound CRS", "Compound CRS"):
        crs = crs.source_crs if crs.type_name == "Bound CRS" else crs.sub_crs_list[0]
    return crs


def can_be_looked_up(crs: CRS) -> bool:
    """Test whether PROJ may be asked for the code of a CRS. Call this only on the PROJ thread.

    Parameters
    ----------
    crs : pyproj.CRS
        Any CRS.

    Returns
    -------
    bool
        False if a datum shift is bound to it, which the code would drop. Also False for a
        projection of planetocentric latitudes, on which PROJ 9.1 crashes.
    """
    base = crs.geodetic_crs if crs.is_projected else None
    return not crs.is_bound and (base is None or base.is_geographic)


def identified(crs: CRS) -> CRS:
    """Replace a CRS by EPSG's entry for it. Call this only on the PROJ thread.

    Parameters
    ----------
    crs : pyproj.CRS
        Any CRS.

    Returns
    -------
    pyproj.CRS
        The entry with the same definition, or the given CRS if there is none.
    """
    from pyproj import CRS

    code = crs.to_epsg(_SAME_DEFINITION) if can_be_looked_up(crs) else None
    return CRS.from_epsg(code) if code and CRS.from_epsg(code).equals(crs) else crs


def code_or_wkt(crs: CRS) -> str:
    """Write a CRS as text that QGIS reads. Call this only on the PROJ thread.

    Parameters
    ----------
    crs : pyproj.CRS
        Any CRS.

    Returns
    -------
    str
        Its EPSG code, or its WKT if it has none.
    """
    code = identified(crs).to_json_dict().get("id", {})
    return f"EPSG:{code['code']}" if code.get("authority") == "EPSG" else crs.to_wkt()


def _geodetic_base(crs: CRS) -> dict[str, Any] | None:
    """Return the geodetic CRS that a CRS is based on as PROJJSON, or None if it has none."""
    base = crs.to_json_dict()
    while "base_crs" in base:
        base = base["base_crs"]
    return base if "ellipsoid" in base.get("datum", base.get("datum_ensemble", {})) else None


def _geographic_crs(base: dict[str, Any]) -> CRS:
    """Make a CRS in degrees on exactly the same datum, so that PROJ adds no datum shift."""
    from pyproj import CRS
    from pyproj.crs.coordinate_system import Ellipsoidal2DCS

    kept = {key: base[key] for key in ("name", "datum", "datum_ensemble") if key in base}
    system = Ellipsoidal2DCS().to_json_dict()
    return CRS.from_json_dict({"type": "GeographicCRS", **kept, "coordinate_system": system})


def vertical_entry(part: CRS) -> Crs:
    """Describe a vertical CRS for a transformation file. Call this only on the PROJ thread.

    Parameters
    ----------
    part : pyproj.CRS
        The vertical CRS.

    Returns
    -------
    Crs
        The entry, whose WKT keeps a geoid grid that is bound to the CRS.
    """
    plain = part.source_crs if part.is_bound else part
    code = None if part.is_bound else part.to_authority(min_confidence=90)
    unit, datum = plain.axis_info[0].unit_name, (plain.datum or plain).name
    return Crs(":".join(code) if code else None, part.to_wkt(), plain.name, unit, datum)


@lru_cache(maxsize=64)
@on_proj_thread
def facts_of(wkt: str) -> Facts:
    """Look up the properties of a CRS.

    Parameters
    ----------
    wkt : str
        The CRS as WKT.

    Returns
    -------
    Facts
        Its kind, units, datums and axis order.
    """
    from pyproj import CRS

    whole, crs = CRS.from_wkt(wkt), horizontal_crs(wkt)
    parts = (whole.source_crs if whole.is_bound else whole).sub_crs_list
    vertical_parts = [
        part.source_crs if part.is_bound else part for part in parts if part.is_vertical
    ]
    base, axes = _geodetic_base(crs), crs.axis_info
    geographic = None if base is None else _geographic_crs(base)
    if base is None:
        kind = "local"
    elif crs.is_geographic:
        kind = "geographic"
    else:
        kind = "geocentric" if crs.is_geocentric else "projected"
    vertical = [axis for axis in whole.axis_info if axis.direction in ("up", "down")]
    sizes = [
        axis.unit_conversion_factor * (1 if axis.direction == "up" else -1) for axis in vertical
    ]
    ellipsoid = None if geographic is None else geographic.ellipsoid
    directions = [axis.direction for axis in axes[:2]]
    # In a polar projection both axes have the same direction, so only their names show the order.
    polar = len(set(directions)) == 1 and axes[0].name.lower().startswith("northing")
    return Facts(
        name=whole.name,
        kind=kind,
        unit=axes[0].unit_name if axes else None,
        unit_size=axes[0].unit_conversion_factor if axes else 1.0,
        height_unit=sizes[0] if sizes else None,
        datum=None if base is None else (base.get("datum") or base["datum_ensemble"])["name"],
        ellipsoid=None
        if ellipsoid is None
        else (ellipsoid.semi_major_metre, ellipsoid.semi_minor_metre),
        swapped=directions == ["north", "east"] or polar,
        x_runs_north=directions in (["south", "west"], ["north", "west"], ["south", "east"]),
        vertical_datum=(vertical_parts[0].datum or vertical_parts[0]).name
        if vertical_parts
        else None,
        vertical_crs=vertical_entry(next(p for p in parts if p.is_vertical))
        if vertical_parts
        else None,
        meridian=None if geographic is None else geographic.prime_meridian.name,
    )


@lru_cache(maxsize=64)
@on_proj_thread
def compound_wkt(code: str) -> str | None:
    """Look up a compound CRS in PROJ's database.

    Parameters
    ----------
    code : str
        An authority's code, such as "EPSG:7415", or two of them, as in "EPSG:6428+6360".

    Returns
    -------
    str or None
        The WKT with the vertical part, or None if the code is not that of a compound CRS.
    """
    from pyproj import CRS
    from pyproj.exceptions import CRSError

    try:
        crs = CRS.from_user_input(code)
    except CRSError:
        return None
    return crs.to_wkt() if crs.is_compound else None


@lru_cache(maxsize=64)
@on_proj_thread
def shortest_text(wkt: str) -> str:
    """Look up the code of a CRS.

    Parameters
    ----------
    wkt : str
        The CRS as WKT.

    Returns
    -------
    str
        Its EPSG code, or its WKT if it has none.
    """
    from pyproj import CRS

    return code_or_wkt(CRS.from_wkt(wkt))


@lru_cache(maxsize=64)
@on_proj_thread
def geographic_wkt(wkt: str) -> str | None:
    """Define longitude and latitude on the datum of a CRS.

    Parameters
    ----------
    wkt : str
        The CRS as WKT.

    Returns
    -------
    str or None
        The WKT of a geographic CRS in degrees, or None if the CRS has no datum.
    """
    base = _geodetic_base(horizontal_crs(wkt))
    return None if base is None else _geographic_crs(base).to_wkt()


@lru_cache(maxsize=256)
@on_proj_thread
def are_equivalent(first: str, second: str) -> bool:
    """Check whether x and y mean the same in two CRSs.

    Parameters
    ----------
    first, second : str
        The CRSs as WKT.

    Returns
    -------
    bool
        True if they differ at most in names, official axis order and heights.
    """
    from pyproj import Transformer

    a, b = horizontal_crs(first), horizontal_crs(second)
    if a.equals(b, ignore_axis_order=True):
        return True
    bases = _geodetic_base(a), _geodetic_base(b)
    if (
        bases[0] is None
        or bases[1] is None
        or _geographic_crs(bases[0]) != _geographic_crs(bases[1])
    ):
        return False
    return Transformer.from_crs(a, b, always_xy=True).to_proj4() == "+proj=noop"


def _steps_of(transformer: Transformer) -> list[str]:
    """List the steps of a transformer's pipeline, without those that do nothing."""
    text = (transformer.to_proj4() or "").removeprefix("+proj=pipeline")
    return [step.strip() for step in text.split("+step") if step.strip() not in ("", "+proj=noop")]


@lru_cache(maxsize=64)
@on_proj_thread
def steps_to_geocentric(wkt: str) -> list[str]:
    """Find the conversion from a CRS to geocentric coordinates on its own datum.

    Parameters
    ----------
    wkt : str
        The CRS as WKT.

    Returns
    -------
    list[str]
        PROJ steps from x and y in QGIS's order, and an ellipsoidal height in metres, to X, Y, Z.
        The list is empty for a geocentric or a local CRS.
    """
    from pyproj import Transformer
    from pyproj.exceptions import ProjError

    crs = horizontal_crs(wkt)
    base = _geodetic_base(crs)
    if crs.is_geocentric or base is None:
        return []
    geographic = _geographic_crs(base)
    crs_2d = crs.to_2d() if len(crs.axis_info) > 2 and hasattr(crs, "to_2d") else crs
    transformer = Transformer.from_crs(crs_2d, geographic, always_xy=True)
    steps = _steps_of(transformer)
    if not transformer.to_proj4() or any("helmert" in s or "gridshift" in s for s in steps):
        raise ProjError(crs.name)
    # The options for z are removed, because the caller converts the unit of heights.
    steps = [" ".join(w for w in step.split() if not w.startswith("+z_")) for step in steps]
    steps = steps[:-1] if steps[-1:] == [TO_DEGREES] else [*steps, _TO_RADIANS]
    ellipsoid, meridian = geographic.ellipsoid, geographic.prime_meridian
    semi_axes = f"+a={number(ellipsoid.semi_major_metre)} +b={number(ellipsoid.semi_minor_metre)}"
    if meridian.longitude:
        east = math.degrees(meridian.longitude * meridian.unit_conversion_factor)
        steps.append(f"+inv +proj=longlat {semi_axes} +pm={number(east)}")
    return [*steps, f"+proj=cart {semi_axes}"]


def pipeline(steps: list[str]) -> str:
    """Join PROJ steps into a pipeline.

    Parameters
    ----------
    steps : list[str]
        The PROJ steps, in the order in which they run.

    Returns
    -------
    str
        The pipeline, which does nothing if there are no steps.
    """
    return " +step ".join(["+proj=pipeline", *(steps or ["+proj=noop"])])


def reversed_steps(steps: list[str]) -> list[str]:
    """Invert a list of PROJ steps.

    Parameters
    ----------
    steps : list[str]
        The PROJ steps, in the order in which they run.

    Returns
    -------
    list[str]
        The inverse of each step, in reverse order.
    """
    return [s.removeprefix("+inv ") if s.startswith("+inv ") else f"+inv {s}" for s in steps[::-1]]


@on_proj_thread
def run_pipeline(text: str, points: Array) -> Array:
    """Transform points with PROJ.

    Parameters
    ----------
    text : str
        A PROJ string or pipeline.
    points : (n, 3) array
        The points.

    Returns
    -------
    (n, 3) array
        The transformed points, which are infinite where PROJ fails.
    """
    from pyproj import Transformer

    # pyproj first tries to convert an array to one number, which numpy has deprecated for an array
    # of one element. An extra point avoids that.
    columns = np.concatenate([points, points[:1]]).T.copy()
    return np.array(Transformer.from_pipeline(text).transform(*columns)).T[: len(points)]
