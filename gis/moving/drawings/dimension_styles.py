"""Reads and overrides the values that an entity takes from its dimension style.

Overrides are pairs of a group code and a value in the entity's extended data. They are edited
there directly, because ezdxf offers no access for a TOLERANCE, and fails if the style is missing.
"""

from __future__ import annotations

from typing import Any

from ezdxf.lldxf.const import DXFValueError

_GROUP_CODES = {"dimscale": 40, "dimlfac": 144}
_OVERRIDES = ("ACAD", "DSTYLE")
_INTEGER_TAG, _REAL_TAG = 1070, 1040


def _overrides(entity: Any) -> dict[int, Any]:
    """Return the tag with the value of each override, by its group code."""
    try:
        tags = list(entity.get_xdata_list(*_OVERRIDES))
    except DXFValueError:
        return {}
    # The list starts with its name and an opening brace, and ends with a closing one.
    pairs = tags[2:-1]
    return {code.value: value for code, value in zip(pairs[::2], pairs[1::2])}


def style_value(entity: Any, name: str) -> float:
    """Return the entity's "dimscale" or "dimlfac": its override, or else its style's value."""
    if (tag := _overrides(entity).get(_GROUP_CODES[name])) is not None:
        return float(tag.value)
    styles, style = entity.doc.dimstyles, entity.dxf.dimstyle
    return float(styles.get(style).dxf.get(name, 1.0)) if style in styles else 1.0


def override_style(entity: Any, name: str, value: float) -> None:
    """Set "dimscale" or "dimlfac" for this entity alone, and keep its other overrides."""
    overrides = _overrides(entity) | {_GROUP_CODES[name]: (_REAL_TAG, value)}
    tags = [tag for code, each in overrides.items() for tag in ((_INTEGER_TAG, code), tuple(each))]
    entity.set_xdata_list(*_OVERRIDES, tags)
