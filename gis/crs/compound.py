"""Gives a CRS another vertical part, and keeps its horizontal one."""

from __future__ import annotations

from contextlib import suppress
from functools import lru_cache

from ...core.transformations.height_types import HeightType
from .systems import System
from .worker import on_proj_thread


def with_height_type(system: System, heights: HeightType | None) -> System:
    """Make the CRS of the same positions with another type of heights.

    Parameters
    ----------
    system : System
        A geographic, projected or local CRS, with or without a vertical part.
    heights : HeightType or None
        What the heights are.

    Returns
    -------
    System
        A compound CRS if the heights have a vertical CRS, and otherwise the horizontal CRS alone.
    """
    vertical = None if heights is None else heights.crs
    if vertical == system.facts.vertical_crs and (vertical or system.facts.height_unit is None):
        return system
    text = _definition(system.wkt, vertical and (vertical.wkt or vertical.authid))
    return System.from_text(text) or system


@lru_cache(maxsize=64)
@on_proj_thread
def _definition(wkt: str, vertical: str | None) -> str:
    """Return the code or the WKT of a CRS's horizontal part, joined with a vertical CRS."""
    from pyproj import CRS
    from pyproj.crs import CompoundCRS
    from pyproj.exceptions import CRSError

    crs = CRS.from_wkt(wkt)
    if crs.type_name == "Compound CRS":
        crs = crs.sub_crs_list[0]
    elif len(crs.axis_info) == 3:
        content = crs.to_json_dict()
        plain = content.get("source_crs", content)
        for part in filter(None, (plain, plain.get("base_crs"))):
            del part["coordinate_system"]["axis"][2:]
            part.pop("id", None)
        crs = CRS.from_json_dict(content)
    if vertical is not None:
        second = CRS.from_user_input(vertical)
        # PROJ does not allow every pair. The height type still says what the heights are.
        with suppress(CRSError):
            crs = CompoundCRS(f"{crs.name} + {second.name}", [crs, second])
    code = None if crs.is_bound else crs.to_authority(min_confidence=90)
    return ":".join(code) if code else str(crs.to_wkt())
