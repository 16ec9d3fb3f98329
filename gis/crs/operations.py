"""Looking up and running the coordinate operations in PROJ's database.

`gis.exchange` uses these to define a transformation from a code or a pipeline. The functions run on
the PROJ thread, and return only plain data.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np

from ...core.base.arrays import Array
from ...core.transformations.crs import Area
from .proj import horizontal_crs
from .worker import on_proj_thread

# PROJ cannot run EPSG's time-specific methods. At its reference epoch each equals an ordinary
# Helmert method, whose code and name are given here.
_TIME_SPECIFIC = {
    1065: (1033, "Position Vector transformation (geocentric domain)"),
    1066: (1032, "Coordinate Frame rotation (geocentric domain)"),
}
# EPSG's code of the parameter that holds that epoch.
_REFERENCE_EPOCH = 1049


@dataclass(frozen=True)
class OperationCrs:
    """The source or the target CRS of an operation.

    A wkt

    Attributes
    ----------
    code : str or None
        The authority's code, if it has one.
    levelled : bool
        Whether it has gravity-related heights.
    """

    code: str | None
    wkt: str
    levelled: bool


@dataclass(frozen=True)
class Operation:
    """A coordinate operation from PROJ's database.

    Attributes
    ----------
    name : str
        Its name.
    method : str
        The name of its method, or its own name if it is a chain of operations.
    pipeline : str or None
        Its PROJ text, with the axes in their official order. None if PROJ cannot run it.
    ends : tuple[OperationCrs, ...]
        The source and the target CRS. A map projection has neither.
    area : Area or None
        Its area of use.
    epochs : tuple[float, ...]
        The decimal years at which its time-specific steps hold.
    deprecated : bool
        Whether the authority has withdrawn it.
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
    """List the codes of an authority's transformations that are not deprecated."""
    from pyproj.database import get_codes

    kinds = ("TRANSFORMATION", "CONCATENATED_OPERATION")
    return frozenset(code for kind in kinds for code in get_codes(authority, kind))


def _replace_time_specific_steps(projjson: dict[str, Any]) -> list[float]:
    """Make the time-specific steps of this PROJJSON ordinary ones, and return their epochs."""
    epochs = []
    for step in projjson.get("steps", [projjson]):
        ordinary = _TIME_SPECIFIC.get(step.get("method", {}).get("id", {}).get("code"))
        if ordinary is not None:
            step["method"] = {"name": ordinary[1], "id": {"authority": "EPSG", "code": ordinary[0]}}
            dated = [p for p in step["parameters"] if p["id"]["code"] == _REFERENCE_EPOCH]
            step["parameters"] = [p for p in step["parameters"] if p not in dated]
            epochs += [float(parameter["value"]) for parameter in dated]
    return epochs


def _operation_crs(projjson: dict[str, Any]) -> OperationCrs:
    from pyproj import CRS

    crs, identifier = CRS.from_json_dict(projjson), projjson.get("id")
    code = f"{identifier['authority']}:{identifier['code']}" if identifier else None
    return OperationCrs(code, crs.to_wkt(), crs.is_vertical)


@on_proj_thread
def find_operation(authority: str, code: str) -> Operation | None:
    """Look up a coordinate operation.

    Parameters
    ----------
    authority, code : str
        For example "EPSG" and "1314".

    Returns
    -------
    Operation or None
        None if PROJ's database has no such operation.
    """
    from pyproj.crs import CoordinateOperation
    from pyproj.exceptions import CRSError

    try:
        found = CoordinateOperation.from_authority(authority, code)
    except CRSError:
        return None
    projjson, area = found.to_json_dict(), found.area_of_use
    epochs = _replace_time_specific_steps(projjson)
    runnable = CoordinateOperation.from_json_dict(projjson) if epochs else found
    return Operation(
        name=found.name,
        method=found.name if "steps" in projjson else found.method_name,
        pipeline=runnable.to_proj4() or None,
        ends=tuple(
            _operation_crs(projjson[key]) for key in ("source_crs", "target_crs") if key in projjson
        ),
        area=None if area is None else Area(area.name, *area.bounds),
        epochs=tuple(dict.fromkeys(epochs)),
        deprecated=code not in _current_codes(authority),
    )


@on_proj_thread
def run_at_epoch(text: str, points: Array, epoch: float) -> Array:
    """Transform points with a PROJ pipeline that may depend on time.

    Parameters
    ----------
    text : str
        The pipeline.
    points : (n, 3) array
        At least two points.
    epoch : float
        The epoch of the coordinates as a decimal year.

    Returns
    -------
    (n, 3) array
        The transformed points, which are infinite where PROJ fails.
    """
    from pyproj import Transformer

    columns = np.column_stack([points, np.full(len(points), epoch)]).T.copy()
    return np.array(Transformer.from_pipeline(text).transform(*columns)).T[:, :3]


@on_proj_thread
def is_projection(step: str) -> bool:
    """Check whether a PROJ step is a map projection.

    Parameters
    ----------
    step : str
        The step, without +inv.

    Returns
    -------
    bool
        True if PROJ knows it as the method of a projected CRS.
    """
    from pyproj import CRS
    from pyproj.exceptions import CRSError

    try:
        crs = CRS.from_proj4(step)
    except CRSError:
        return False
    # PROJ makes a "projected" CRS of any other step too, but names its method "PROJ <step>".
    return crs.is_projected and not crs.coordinate_operation.method_name.startswith("PROJ")


@lru_cache(maxsize=64)
@on_proj_thread
def prime_meridian(wkt: str) -> float:
    """Look up the prime meridian of a CRS.

    Parameters
    ----------
    wkt : str
        The CRS as WKT.

    Returns
    -------
    float
        Its longitude in degrees east of Greenwich, or 0 if the CRS has none.
    """
    meridian = horizontal_crs(wkt).prime_meridian
    if meridian is None:
        return 0.0
    return float(np.degrees(meridian.longitude * meridian.unit_conversion_factor))
