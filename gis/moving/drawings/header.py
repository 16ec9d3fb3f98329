"""What a drawing says of itself: its unit, extents and saved view."""

from __future__ import annotations

import math
from typing import Any

from ....core.base.arrays import Array
from ...crs.systems import System
from .entities import VISIBLE_SCALE

# $INSUNITS in metres: inch, foot, mile, mm, cm, m, km, yard, dm and US survey foot.
_UNITS = {1: 0.0254, 2: 0.3048, 3: 1609.344, 4: 1e-3, 5: 0.01, 6: 1.0, 7: 1e3, 10: 0.9144, 14: 0.1}
_UNITS[21] = 1200 / 3937
_UNITLESS, _METRE = 0, 6
_SAME_UNIT = 1e-7
_VIEW_MARGIN = 1.1


def set_unit(document: Any, output: System | None, scale: float) -> None:
    """That of the CRS; without one, the old unit at the new scale."""
    old = document.header.get("$INSUNITS", _UNITLESS)
    if output is not None:
        size = output.facts.unit_size if output.facts.kind != "geographic" else math.inf
        new = _unit_of(size, _SAME_UNIT)
    elif abs(scale - 1) <= VISIBLE_SCALE:
        new = old
    else:
        new = _unit_of(_UNITS.get(old, math.inf) / scale, VISIBLE_SCALE)
    document.header["$INSUNITS"] = new
    if new == _METRE and document.header.get("$LUNITS") in (3, 4):
        # These two show coordinates as feet and inches.
        document.header["$LUNITS"] = 2
    if document.header.get("$PDSIZE", 0) > 0:
        document.header["$PDSIZE"] *= scale
    if document.acad_release == "R12" and abs(scale - 1) > VISIBLE_SCALE:
        # Its entities have no scale of their own for line types.
        document.header["$LTSCALE"] = document.header.get("$LTSCALE", 1.0) * scale


def _unit_of(metres: float, tolerance: float) -> int:
    fitting = (code for code, size in _UNITS.items() if abs(metres / size - 1) <= tolerance)
    return next(fitting, _UNITLESS)


def set_extents(document: Any, corners: Array) -> None:
    """From the (2, 3) lowest and highest corner. The drawing then opens on them, from above."""
    (low, high), model = corners.tolist(), document.modelspace()
    named = {"extmin": low, "extmax": high, "limmin": low[:2], "limmax": high[:2]}
    for name, point in named.items():
        document.header[f"${name.upper()}"] = tuple(point)
        model.dxf.set(name, point)
    size = max(high[0] - low[0], high[1] - low[1]) or 1.0
    document.set_modelspace_vport(_VIEW_MARGIN * size, corners.mean(axis=0)[:2].tolist())
