"""What pyproj knows of a coordinate operation. Only plain data comes out."""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np

from ...core.base.arrays import Array
from ...core.transformations.record import Area
from .proj import horizontal_crs
from .worker import on_proj_thread

# PROJ runs no time-specific method of EPSG's. At its epoch, each is an ordinary one.
_TIME_SPECIFIC = {
    1065: (1033, "Position Vector transformation (geocentric domain)"),
    1066: (1032, "Coordinate Frame rotation (geocentric domain)"),
}
_REFERENCE_EPOCH = 1049


@dataclass(frozen=True)
class OperationCrs:
    """An operation's source or target CRS. `levelled`: it has gravity-related heights."""

    code: str | None
    wkt: str
    levelled: bool


@dataclass(frozen=True)
class Operation:
    """`pipeline` takes and gives the authority's axis order; it is None if PROJ has none.

    `ends` is empty for a map projection. `epochs` are the years at which alone it holds.
    """

    name: str
    method: str
    pipeline: str | None
    ends: tuple[OperationCrs, ...]
    area: Area | None
    epochs: tuple[float, ...]
    deprecated: bool


@lru_cache(maxsize=8)
def _current_codes(authority: str) -> frozenset[str]:
    from pyproj.database import get_codes

    kinds = ("TRANSFORMATION", "CONCATENATED_OPERATION")
    return frozenset(code for kind in kinds for code in get_codes(authority, kind))


def _make_timeless(described: dict[str, Any]) -> list[float]:
    """Rewrites the time-specific steps of this PROJJSON, and returns their epochs."""
    epochs = []
    for step in described.get("steps", [described]):
        ordinary = _TIME_SPECIFIC.get(step.get("method", {}).get("id", {}).get("code"))
        if ordinary is not None:
            step["method"] = {"name": ordinary[1], "id": {"authority": "EPSG", "code": ordinary[0]}}
            dated = [p for p in step["parameters"] if p["id"]["code"] == _REFERENCE_EPOCH]
            step["parameters"] = [p for p in step["parameters"] if p not in dated]
            epochs += [float(parameter["value"]) for parameter in dated]
    return epochs


def _end(described: dict[str, Any]) -> OperationCrs:
    from pyproj import CRS

    crs, known = CRS.from_json_dict(described), described.get("id")
    return OperationCrs(
        known and f"{known['authority']}:{known['code']}", crs.to_wkt(), crs.is_vertical
    )


@on_proj_thread
def find_operation(authority: str, code: str) -> Operation | None:
    """None if PROJ's database has no such operation."""
    from pyproj.crs import CoordinateOperation
    from pyproj.exceptions import CRSError

    try:
        found = CoordinateOperation.from_authority(authority, code)
    except CRSError:
        return None
    described, area = found.to_json_dict(), found.area_of_use
    epochs = _make_timeless(described)
    runnable = CoordinateOperation.from_json_dict(described) if epochs else found
    return Operation(
        found.name,
        found.name if "steps" in described else found.method_name,
        runnable.to_proj4() or None,
        tuple(_end(described[end]) for end in ("source_crs", "target_crs") if end in described),
        None if area is None else Area(area.name, *area.bounds),
        tuple(dict.fromkeys(epochs)),
        code not in _current_codes(authority),
    )


@on_proj_thread
def run_at_epoch(text: str, points: Array, epoch: float) -> Array:
    """(n, 3) to (n, 3), for n > 1; infinite where PROJ fails."""
    from pyproj import Transformer

    columns = np.column_stack([points, np.full(len(points), epoch)]).T.copy()
    return np.array(Transformer.from_pipeline(text).transform(*columns)).T[:, :3]


@on_proj_thread
def is_projection(step: str) -> bool:
    """Whether it is a map projection that PROJ knows by name."""
    from pyproj import CRS
    from pyproj.exceptions import CRSError

    try:
        crs = CRS.from_proj4(step)
    except CRSError:
        return False
    # Of any other step PROJ makes a "projected" CRS too, with a method named after the step.
    return crs.is_projected and not crs.coordinate_operation.method_name.startswith("PROJ")


@lru_cache(maxsize=64)
@on_proj_thread
def prime_meridian(wkt: str) -> float:
    """In degrees east of Greenwich."""
    meridian = horizontal_crs(wkt).prime_meridian
    if meridian is None:
        return 0.0
    return float(np.degrees(meridian.longitude * meridian.unit_conversion_factor))
