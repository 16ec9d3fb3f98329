"""Extracts a DXF entity's text angle, text height, anchor and colour from GDAL's style string.

They become fields when a drawing is written to another format, which would otherwise lose them.
"""

from __future__ import annotations

import re
from typing import Any

from ...styles.drawing_style import ANCHOR, ANGLE, COLOR, HEIGHT

STYLE_FIELDS = {ANGLE: float, HEIGHT: float, ANCHOR: int, COLOR: str}
_PARAMETER = re.compile(r'(\w+):("(?:\\.|[^"\\])*"|[^,)]*)', re.DOTALL)
# The anchor of a text that states none: the point where the text begins.
_BASELINE_LEFT = 1


def style_values(style: str | None) -> list[Any]:
    """Parse an OGR feature style string.

    Parameters
    ----------
    style : str or None
        The entity's style string, if it has one.

    Returns
    -------
    list
        The values of `STYLE_FIELDS`. The angle is in degrees counter-clockwise from east. An entity
        that is not a text has only a colour.
    """
    given: dict[str, str] = dict(_PARAMETER.findall(style or ""))
    # Any digits after #rrggbb are an opacity, which QGIS would expect at the front.
    color = (given.get("fc") or given.get("c", ""))[:7] or None
    if not (style or "").startswith("LABEL"):
        return [None, None, None, color]
    height = float(given["s"].rstrip("g")) if "s" in given else None
    # If the style has an offset to the anchor, the geometry is the point where the text begins.
    anchor = _BASELINE_LEFT if "dx" in given else int(given.get("p", _BASELINE_LEFT))
    return [float(given.get("a", 0)), height, anchor, color]
