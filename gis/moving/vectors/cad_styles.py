"""A DXF entity's text angle, text height, anchor and colour, from GDAL's style string."""

from __future__ import annotations

import re
from typing import Any

from ...styles.drawing_style import ANCHOR, ANGLE, COLOR, HEIGHT

STYLE_FIELDS = {ANGLE: float, HEIGHT: float, ANCHOR: int, COLOR: str}
_PARAMETER = re.compile(r'(\w+):("(?:\\.|[^"\\])*"|[^,)]*)', re.DOTALL)
_BASELINE_LEFT = 1


def style_values(style: str | None) -> list[Any]:
    """For STYLE_FIELDS. The angle runs counter-clockwise from east."""
    given: dict[str, str] = dict(_PARAMETER.findall(style or ""))
    # Beyond #rrggbb is an opacity, which QGIS would read first.
    color = (given.get("fc") or given.get("c", ""))[:7] or None
    if not (style or "").startswith("LABEL"):
        return [None, None, None, color]
    height = float(given["s"].rstrip("g")) if "s" in given else None
    # With an offset to its anchor, the point is where the text begins.
    anchor = _BASELINE_LEFT if "dx" in given else int(given.get("p", _BASELINE_LEFT))
    return [float(given.get("a", 0)), height, anchor, color]
