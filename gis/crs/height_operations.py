"""PROJ's operations between two types of heights, and CRSs with another vertical part.

As in `proj`, only text and plain data leave these functions.
"""

from __future__ import annotations

import warnings
from functools import lru_cache
from typing import TYPE_CHECKING, NamedTuple

from ...core.transformations.crs import Area, Crs
from .proj import code_or_wkt, horizontal_crs, identified, vertical_entry
from .worker import on_proj_thread

if TYPE_CHECKING:
    from pyproj import CRS


class HeightOperation(NamedTuple):
    """One way from one type of heights to another.

    Attributes
    ----------
    name : str
        PROJ's description.
    pipeline : str
        The PROJ text, for x and y in QGIS's order. It is empty if a grid is missing.
    area : Area or None
        Where the operation may be used, or None for everywhere.
    missing_grids : tuple of str
        The names of the grids that it needs and that are not installed.
    """

    name: str
    pipeline: str
    area: Area | None
    missing_grids: tuple[str, ...]


def _plan_crs(wkt: str) -> CRS:
    """Return the 2D part of a CRS, with a datum shift that is bound to it."""
    from pyproj import CRS
    from pyproj.crs import BoundCRS

    whole, plan = CRS.from_wkt(wkt), horizontal_crs(wkt)
    if len(plan.axis_info) > 2:
        # pyproj 3.2 has no method for this.
        definition = plan.to_json_dict()
        for part in (definition, definition.get("base_crs", {})):
            part.pop("id", None)
            del part.get("coordinate_system", {"axis": []})["axis"][2:]
        plan = identified(CRS.from_json_dict(definition))
    bound = next((crs for crs in [whole, *whole.sub_crs_list[:1]] if crs.is_bound), None)
    return plan if bound is None else BoundCRS(plan, bound.target_crs, bound.coordinate_operation)


def _vertical_crs(vertical: Crs) -> CRS:
    from pyproj import CRS

    return CRS.from_user_input(vertical.wkt or vertical.authid)


def _compound_crs(plan: CRS, vertical: Crs) -> CRS:
    from pyproj import CRS
    from pyproj.crs import CompoundCRS

    heights = _vertical_crs(vertical)
    return CRS.from_wkt(CompoundCRS(f"{plan.name} + {heights.name}", [plan, heights]).to_wkt())


@lru_cache(maxsize=64)
@on_proj_thread
def describe_vertical(vertical: Crs) -> tuple[Crs, float]:
    """Look up a vertical CRS, of which a file may give only the code.

    Parameters
    ----------
    vertical : Crs
        The vertical CRS.

    Returns
    -------
    entry : Crs
        The same CRS with its name and its datum.
    unit : float
        The size of its unit in metres, negative for depths.
    """
    from pyproj.exceptions import CRSError

    crs = _vertical_crs(vertical)
    if not crs.is_vertical or crs.is_compound:
        raise CRSError(crs.name)
    axis = crs.axis_info[0]
    return vertical_entry(crs), axis.unit_conversion_factor * (1 if axis.direction == "up" else -1)


@lru_cache(maxsize=64)
@on_proj_thread
def with_vertical_part(wkt: str, vertical: Crs | None) -> str:
    """Replace or remove the vertical part of a CRS.

    Parameters
    ----------
    wkt : str
        A CRS that is not geocentric.
    vertical : Crs or None
        The new vertical CRS, or None for a 2D result.

    Returns
    -------
    str
        The EPSG code of the result, or its WKT if it has none.
    """
    plan = identified(_plan_crs(wkt))
    return code_or_wkt(plan if vertical is None else _compound_crs(plan, vertical))


@on_proj_thread
def height_operations(
    source_wkt: str, source: Crs | None, target_wkt: str, target: Crs | None
) -> list[HeightOperation]:
    """List PROJ's operations between two types of heights, the best first.

    Ballpark operations are left out. PROJ offers them when it knows no relation between two datums,
    and they leave the heights as they are.

    Parameters
    ----------
    source_wkt, target_wkt : str
        The CRSs that give the horizontal coordinates and the ellipsoids of the two sides.
    source, target : Crs or None
        The vertical CRSs, or None for ellipsoidal heights in metres.

    Returns
    -------
    list[HeightOperation]
        Those that can be used, followed by those that lack a grid.
    """
    from pyproj.transformer import TransformerGroup

    ends = [
        _plan_crs(wkt).to_3d() if vertical is None else _compound_crs(_plan_crs(wkt), vertical)
        for wkt, vertical in ((source_wkt, source), (target_wkt, target))
    ]
    with warnings.catch_warnings():
        # pyproj warns of a missing grid, which the caller reports if it matters.
        warnings.simplefilter("ignore")
        group = TransformerGroup(*ends, always_xy=True)
    found = [
        (each.description, each.to_proj4(), each.area_of_use, ()) for each in group.transformers
    ]
    for each in group.unavailable_operations:
        if missing := tuple(grid.short_name for grid in each.grids if not grid.available):
            found.append((each.name, "", each.area_of_use, missing))
    return [
        HeightOperation(name, text or "", area and Area(area.name, *area.bounds), missing)
        for name, text, area, missing in found
        if "ballpark" not in name.lower() and (text or missing)
    ]
