"""A site grid as a CRS of its own, for the WKT2 export and for reading that back.

The CRS is a DERIVEDPROJCRS, which adds EPSG's affine parametric transformation (method 9624) to a
projected CRS. QGIS then shows site coordinates on the map without a transformed copy.
"""

from __future__ import annotations

import itertools
import re
from contextlib import suppress
from typing import TYPE_CHECKING

import numpy as np

from ...core import Transformation
from ...core.base.arrays import Array
from ...core.formats.exports import number
from .proj import can_be_looked_up, horizontal_crs
from .site_unit import LengthUnit
from .worker import on_proj_thread

if TYPE_CHECKING:
    from pyproj import CRS

# PROJ must reproduce the transformation with the new CRS to within this many map units.
_MAX_ERROR = 1e-6
# The WKT unit of the four matrix entries.
_FACTOR = 'SCALEUNIT["coefficient",1]'
# A parameter of a map projection that is a length, up to the end of its unit.
_LENGTH_PARAMETER = re.compile(
    r'(?P<start>PARAMETER\["[^"]*",)(?P<value>[^,]+),'
    r'LENGTHUNIT\["[^"]*",(?P<size>[^,\]]+)(?:,ID\[[^\]]*\])?\]'
)
# EPSG's codes of the parameters in x' = A0 + A1·x + A2·y and y' = B0 + B1·x + B2·y.
_CODES = {"A0": 8623, "A1": 8624, "A2": 8625, "B0": 8639, "B1": 8640, "B2": 8641}

# Added to the test point so that its x and y are unlikely to be 0 or equal, which would hide a
# change of sign or a swap of the axes.
_PROBE_OFFSET = np.array([137.0, 41.0])
# The matrix of a derived CRS is read from points this many map units apart, which leaves little of
# PROJ's rounding in it.
_PROBE_DISTANCE = 2.0**16
# Further points must agree with that matrix to within this many map units.
_MAX_CURVATURE = 1e-4
# What precedes the name of a base CRS that has unusual axes.
_BASE_PREFIX = "Base of "


def _quoted(name: str) -> str:
    return '"' + " ".join(name.split()).replace('"', '""') + '"'


def _wkt(base: str, name: str, unit: LengthUnit, matrix: Array, translation: Array) -> str:
    """Write the derived CRS from the WKT of its base and a 2D affine transformation.

    PROJ applies the parameters as they stand, and converts neither them nor the result by a unit.
    So the matrix includes the change of unit, and the translations are in the unit of the axes.
    """
    values = np.column_stack([translation, matrix]).ravel()
    length = f"LENGTHUNIT[{_quoted(unit.name)},{number(unit.size).upper()}]"
    parameters = ",".join(
        f'PARAMETER["{key}",{number(value).upper()},{length if "0" in key else _FACTOR},'
        f'ID["EPSG",{code}]]'
        for (key, code), value in zip(_CODES.items(), values)
    )
    return (
        f'DERIVEDPROJCRS[{_quoted(name)},{base},DERIVINGCONVERSION["Affine",'
        f'METHOD["Affine parametric transformation",ID["EPSG",9624]],{parameters}],'
        f'CS[Cartesian,2],AXIS["(x)",east,ORDER[1],{length}],AXIS["(y)",north,ORDER[2],{length}]]'
    )


def _base_wkt(projected: CRS) -> str:
    """Write a projected CRS as the base of a derived one, so that it means the same to every PROJ.

    WKT cannot state the axes of a base CRS. Older versions of PROJ assume metres. Newer ones look
    the axes up by the code or the name, or take their unit from the parameters. So the code is left
    out, the parameters are in metres, and a CRS with unusual axes gets a name that no registry has.
    """

    def in_metres(found: re.Match[str]) -> str:
        value, size = float(found["value"]), float(found["size"])
        if size == 1:
            return found[0]
        return f'{found["start"]}{number(value * size).upper()},LENGTHUNIT["metre",1]'

    text = projected.to_wkt("WKT2_2019")
    base = _LENGTH_PARAMETER.sub(in_metres, f"BASE{text[: text.rindex(',CS[')]}]")
    axes = [(axis.direction, axis.unit_conversion_factor) for axis in projected.axis_info[:2]]
    if axes == [("east", 1), ("north", 1)]:
        return base
    return base.replace(_quoted(projected.name), _quoted(_BASE_PREFIX + projected.name), 1)


@on_proj_thread
def site_crs(
    map_wkt: str,
    name: str,
    unit: LengthUnit,
    to_site: Transformation,
    probe: Array,
    remark: str = "",
) -> str | None:
    """Define a site grid as a CRS that is derived from a projected one.

    Parameters
    ----------
    map_wkt : str
        The projected CRS as WKT. A datum shift that is bound to it is carried over.
    name : str
        The name of the new CRS.
    unit : LengthUnit
        The unit of its axes.
    to_site : Transformation
        The 2D transformation from the projected x and y to the site grid.
    probe : (2,) array
        A point of the site in the projected CRS, near which the result is checked.
    remark : str
        A comment to include in the CRS, or "".

    Returns
    -------
    str or None
        The WKT2 text, or None if PROJ does not reproduce the transformation with it.
    """
    from pyproj import CRS, Transformer

    whole, projected = CRS.from_wkt(map_wkt), horizontal_crs(map_wkt)
    base = _base_wkt(projected)
    probe = probe + _PROBE_OFFSET

    def through_proj(wkt: str) -> Array:
        return np.array(Transformer.from_crs(projected, wkt, always_xy=True).transform(*probe))

    # Find the order, signs and unit in which PROJ passes the base CRS's coordinates to the affine
    # step, by running the identity and trying each possibility.
    base_coordinates = through_proj(_wkt(base, name, unit, np.eye(2), np.zeros(2)))
    map_unit = projected.axis_info[0].unit_conversion_factor
    conventions = [
        np.diag(signs)[order] * factor
        for signs in itertools.product((1.0, -1.0), repeat=2)
        for order in ([0, 1], [1, 0])
        for factor in (map_unit, 1.0)
    ]
    to_base = min(
        conventions,
        key=lambda convention: float(np.abs(convention @ probe - base_coordinates).sum()),
    )
    derived = _wkt(base, name, unit, to_site.matrix @ np.linalg.inv(to_base), to_site.translation)
    miss = np.linalg.solve(to_site.matrix, through_proj(derived) - to_site.apply(probe))
    if not np.abs(miss).max() < _MAX_ERROR:
        return None
    if remark:
        derived = f"{derived[:-1]},REMARK[{_quoted(remark)}]]"
    if whole.is_bound:
        bound = whole.to_wkt("WKT2_2019")
        return f"BOUNDCRS[SOURCECRS[{derived}]{bound[bound.rindex(',TARGETCRS[') :]}"
    return derived


def _base_of(site_wkt: str) -> CRS:
    """Find the CRS from which a site's is derived. Only its name can tell its axes and its code."""
    from pyproj import CRS
    from pyproj.crs import BoundCRS
    from pyproj.exceptions import CRSError

    whole, base = CRS.from_wkt(site_wkt), horizontal_crs(site_wkt).source_crs
    name = base.name.removeprefix(_BASE_PREFIX)
    with suppress(CRSError):
        named = CRS.from_user_input(name)
        if named.name == name and named.is_projected and named.ellipsoid == base.ellipsoid:
            base = named
    return BoundCRS(base, whole.target_crs, whole.coordinate_operation) if whole.is_bound else base


@on_proj_thread
def site_transformation(site_wkt: str, map_wkt: str | None) -> tuple[Transformation, str] | None:
    """Find the transformation that PROJ applies between a derived CRS and a projected one.

    Parameters
    ----------
    site_wkt : str
        A DERIVEDPROJCRS, such as `site_crs` writes.
    map_wkt : str or None
        The projected CRS, or None for the one from which it is derived.

    Returns
    -------
    tuple of Transformation and str, or None
        The 2D transformation from the site grid to the map, and the map's CRS as a code or as WKT.
        It is None if the relation between the two is not affine.
    """
    from pyproj import CRS, Transformer

    whole = CRS.from_wkt(map_wkt) if map_wkt else _base_of(site_wkt)
    projected = horizontal_crs(whole.to_wkt())
    if not projected.is_projected:
        return None
    centre = np.zeros(2)
    if (area := projected.area_of_use) is not None:
        longitude = area.west + (area.east - area.west) % 360 / 2
        onto_map = Transformer.from_crs("EPSG:4326", projected, always_xy=True)
        centre = np.round(onto_map.transform(longitude, (area.south + area.north) / 2))
    probes = centre + _PROBE_DISTANCE * np.array([(0, 0), (1, 0), (0, 1), (-1, -1), (1, -0.5)])
    to_site = Transformer.from_crs(projected, horizontal_crs(site_wkt), always_xy=True)
    images = np.column_stack(to_site.transform(*probes.T))
    if not np.isfinite(images).all():
        return None
    matrix = (images[1:3] - images[0]).T / _PROBE_DISTANCE
    to_map = Transformation(matrix, images[0] - matrix @ centre).inverse()
    if np.abs(to_map.apply(images) - probes).max() > _MAX_CURVATURE:
        return None
    code = whole.to_authority(min_confidence=100) if can_be_looked_up(whole) else None
    return to_map, ":".join(code) if code else whole.to_wkt()
