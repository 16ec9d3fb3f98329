"""Texts, block references and dimensions."""

from __future__ import annotations

import math
import re
from typing import Any

import numpy as np
from ezdxf.entities import MText
from ezdxf.lldxf.types import dxftag
from ezdxf.math import Vec3

from .curves import move_named, plane_of, rescale
from .placement import Placement, Plane, as_points, axes_of

# A text's alignments that stretch it between two points.
_BETWEEN_POINTS = (3, 5)
# A height within a text, unless it is a factor. An escaped backslash starts no code.
_INLINE_HEIGHT = re.compile(r"\\\\|\\H(\d*\.?\d+);")
_MULTI_LINE, _NAME_CODE, _DIRECTION_CODE, _CONTENT_CODES = "ACAD_MLATT", 2, 11, (1, 3)
_MTEXT_CODES = {10: "insert", 11: "text_direction", 40: "char_height", 41: "width"}
_MTEXT_CODES |= {42: "rect_width", 43: "rect_height", 46: "defined_height", 50: "rotation"}
_MTEXT_CODES[210] = "extrusion"
_ANNOTATIVE, _SCALES = "AcadAnnotative", "AcDbContextDataManager"
_LINEAR, _ORDINATE, _ANGULAR, _RADIAL = 0, 6, (2, 5), (3, 4)
_DIMENSION_POINTS = ("defpoint", "defpoint2", "defpoint3", "defpoint4")
_SAME_SCALE = 1e-9
# A block's base point further from its content than so many times that one's size marks nothing.
_FAR_BASE = 3.0


def _reads_backwards(plane: Plane, angle: float) -> bool:
    """Whether a mirror would leave a text upside down."""
    return plane.mirrored and 90 < round(plane.angle(angle), 6) <= 270


def move_text(entity: Any, placement: Placement) -> None:
    if getattr(entity, "has_embedded_mtext_entity", False):
        inner, own = entity.virtual_mtext_entity(), entity.dxf.all_existing_dxf_attribs()
        has_rotation = inner.dxf.hasattr("rotation")
        move_mtext(inner, placement)
        if has_rotation:
            # ezdxf would keep the old one beside the new direction.
            inner.dxf.rotation = _mtext_angle(inner) % 360
        entity.set_mtext(inner, graphic_properties=False)
        for name in set(entity.dxf.all_existing_dxf_attribs()) - set(own):
            entity.dxf.discard(name)
        entity.dxf.update(own)
    if entity.has_extension_dict and _MULTI_LINE in (records := entity.get_extension_dict()):
        _move_multi_line_record(records[_MULTI_LINE].tags, placement)
    dxf, plane = entity.dxf, plane_of(entity, placement)
    move_named(entity, plane, "insert", *["align_point"] * bool(dxf.halign or dxf.valign))
    if not (dxf.halign or dxf.valign) and dxf.hasattr("align_point"):
        dxf.align_point = dxf.insert
    angle, backwards = dxf.rotation, _reads_backwards(plane, dxf.rotation)
    dxf.height *= plane.across(angle)
    dxf.width = round(dxf.width * plane.stretch(angle) / plane.across(angle), 9)
    dxf.rotation = (plane.angle(angle) + 180 * backwards) % 360
    if backwards and dxf.halign in _BETWEEN_POINTS and dxf.hasattr("align_point"):
        dxf.insert, dxf.align_point = dxf.align_point, dxf.insert


def _move_multi_line_record(tags: list[Any], placement: Placement) -> None:
    """Before R2018, an attribute's MTEXT is kept apart. Its tags follow the attribute's name."""
    first = next((row for row, tag in enumerate(tags) if tag.code == _NAME_CODE), len(tags))
    rows = {
        _MTEXT_CODES[t.code]: r for r, t in enumerate(tags) if r > first and t.code in _MTEXT_CODES
    }
    if "insert" not in rows:
        return
    text = MText.new(dxfattribs={name: tags[row].value for name, row in rows.items()})
    height = text.dxf.char_height
    move_mtext(text, placement)
    text.dxf.rotation = _mtext_angle(text) % 360
    for name, row in rows.items():
        tags[row] = dxftag(tags[row].code, text.dxf.get(name))
    if "text_direction" not in rows:
        tags.insert(rows["insert"] + 1, dxftag(_DIRECTION_CODE, text.dxf.text_direction))
    for row, tag in enumerate(tags):
        if row > first and tag.code in _CONTENT_CODES:
            tags[row] = dxftag(tag.code, _with_heights(tag.value, text.dxf.char_height / height))


def _mtext_angle(entity: Any) -> float:
    dxf = entity.dxf
    if not dxf.hasattr("text_direction"):
        return float(dxf.rotation)
    return float(Vec3((axes_of(dxf.extrusion) @ dxf.text_direction.xyz).tolist()).angle_deg)


def move_mtext(entity: Any, placement: Placement) -> None:
    dxf, angle = entity.dxf, _mtext_angle(entity)
    plane = plane_of(entity, placement)
    turned = Vec3.from_deg_angle(plane.angle(angle) + 180 * _reads_backwards(plane, angle))
    dxf.text_direction = (turned.xyz @ plane.new).tolist()
    dxf.discard("rotation")
    move_named(entity, placement, "insert")
    along, across = plane.stretch(angle), plane.across(angle)
    rescale(entity, along, "width", "rect_width")
    rescale(entity, across, "char_height", "rect_height", "defined_height")
    entity.text = _with_heights(entity.text, across)
    # The public `columns` is a copy.
    if (columns := entity._columns) is not None:
        linked, columns.linked_columns = columns.linked_columns, []
        columns.transform(placement.matrix(), along, across)
        columns.linked_columns = linked
        for column in linked:
            move_mtext(column, placement)


def _with_heights(text: str, factor: float) -> str:
    return _INLINE_HEIGHT.sub(
        lambda code: f"\\H{_decimal(float(code[1]) * factor)};" if code[1] else code[0], text
    )


def _decimal(number: float) -> str:
    return np.format_float_positional(number, 9, fractional=False, trim="-")


def drop_scales(entity: Any) -> bool:
    """Removes the places that it keeps for each annotation scale. True if it was annotative."""
    was = sum(map(drop_scales, getattr(entity, "attribs", ()))) > 0
    if not (entity.has_extension_dict and _SCALES in (records := entity.get_extension_dict())):
        return was
    _delete(records[_SCALES])
    records.discard(_SCALES)
    if entity.dxf.is_supported("is_annotative") and entity.dxf.is_annotative:
        was, entity.dxf.is_annotative = True, 0
    was = was or entity.has_xdata(_ANNOTATIVE)
    entity.discard_xdata(_ANNOTATIVE)
    return was


def _delete(record: Any) -> None:
    if record.dxftype() == "DICTIONARY":
        for key, inner in list(record.items()):
            record.discard(key)
            if not isinstance(inner, str):
                _delete(inner)
    record.doc.objects.delete_entity(record)


def move_insert(entity: Any, placement: Placement, content: list[Any]) -> None:
    """`content` is the corners of the block's box, in its own coordinates."""
    dxf, before = entity.dxf, list(entity.matrix44().transform_vertices(content))
    base, plane = entity.ocs().to_wcs(dxf.insert), plane_of(entity, placement)
    size = np.linalg.norm(np.ptp(as_points(before), axis=0)) if before else math.inf
    if math.dist(base, placement.anchor) > _FAR_BASE * size:
        dxf.insert = (plane.new @ placement.matrix().transform(base).xyz).tolist()
    else:
        move_named(entity, plane, "insert")
    along = plane.stretch(dxf.rotation)
    across = plane.across(dxf.rotation) * (-1 if plane.mirrored else 1)
    dxf.xscale, dxf.yscale = dxf.xscale * along, dxf.yscale * across
    dxf.zscale *= plane.z_scale
    dxf.rotation = plane.angle(dxf.rotation)
    rescale(entity, along, "column_spacing")
    rescale(entity, across, "row_spacing")
    placement.compare(before, entity.matrix44().transform_vertices(content))
    if not before:
        # Of unknown size, as an external reference is.
        skew = plane.unevenness
        if not placement.way.is_matrix or skew > _SAME_SCALE * plane.scale:
            placement.missed_by(math.inf)
    for attribute in entity.attribs:
        move_text(attribute, placement)


def move_dimension(entity: Any, placement: Placement) -> None:
    """Without its block. It keeps its text, also when a CAD program measures it anew."""
    dxf, plane = entity.dxf, plane_of(entity, placement)
    kind = entity.dimtype if entity.dxftype() == "DIMENSION" else None
    stretch = plane.stretch(dxf.get("angle", 0)) if kind == _LINEAR else plane.scale
    move_named(entity, placement, *used_points(entity))
    move_named(entity, plane, "text_midpoint", *["defpoint5"] * (kind == _ANGULAR[0]))
    if kind == _LINEAR:
        dxf.angle = plane.angle(dxf.get("angle", 0))
    if dxf.get("text_rotation", 0):
        dxf.text_rotation = plane.angle(dxf.text_rotation)
    if kind == _ORDINATE:
        dxf.horizontal_direction = -plane.angle(-dxf.get("horizontal_direction", 0)) % 360
    placement.missed_by(np.ptp(placement.outline, axis=0).max() * plane.unevenness)
    if abs(stretch - 1) > _SAME_SCALE and dxf.dimstyle in entity.doc.dimstyles:
        style = entity.override()
        # A scale of 0 follows the viewport, and a negative factor counts only on paper.
        style["dimscale"] = style.get("dimscale", 1.0) * plane.scale
        if kind not in _ANGULAR:
            factor = style.get("dimlfac", 1.0)
            style["dimlfac"] = (factor if factor > 0 else 1.0) / stretch
            rescale(entity, stretch, "actual_measurement")
        style.commit()


def used_points(dimension: Any) -> list[str]:
    """The world points of its kind. Programs write the others as (0, 0)."""
    dxf = dimension.dxf
    if dimension.dxftype() != "DIMENSION":
        leader = ["leader_point1", "leader_point2"] if dxf.hasattr("leader_point1") else []
        names = [*_DIMENSION_POINTS, *(name for name in leader if any(dxf.get(name, ())))]
    elif dimension.dimtype in _RADIAL:
        names = ["defpoint", "defpoint4"]
    else:
        names = list(_DIMENSION_POINTS[: 4 if dimension.dimtype in _ANGULAR else 3])
    return list(filter(dxf.hasattr, names))
