"""Texts, block references and dimensions."""

from __future__ import annotations

import math
import re
from typing import Any

import numpy as np
from ezdxf.math import Vec3

from .curves import move_named, plane_of, rescale
from .placement import Placement, Plane, as_points

# A text's alignments that stretch it between two points.
_BETWEEN_POINTS = (3, 5)
# A height within a text, unless it is a factor. An escaped backslash starts no code.
_INLINE_HEIGHT = re.compile(r"\\\\|\\H(\d*\.?\d+);")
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
        move_mtext(inner, placement)
        entity.set_mtext(inner, graphic_properties=False)
        for name in set(entity.dxf.all_existing_dxf_attribs()) - set(own):
            entity.dxf.discard(name)
        entity.dxf.update(own)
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


def move_mtext(entity: Any, placement: Placement) -> None:
    dxf, plane = entity.dxf, plane_of(entity, placement)
    angle = dxf.rotation
    if dxf.hasattr("text_direction"):
        angle = Vec3((plane.old @ dxf.text_direction.xyz).tolist()).angle_deg
    turned = Vec3.from_deg_angle(plane.angle(angle) + 180 * _reads_backwards(plane, angle))
    dxf.text_direction = (turned.xyz @ plane.new).tolist()
    dxf.discard("rotation")
    move_named(entity, placement, "insert")
    along, across = plane.stretch(angle), plane.across(angle)
    rescale(entity, along, "width", "rect_width")
    rescale(entity, across, "char_height", "rect_height", "defined_height")
    entity.text = _INLINE_HEIGHT.sub(
        lambda code: f"\\H{_decimal(float(code[1]) * across)};" if code[1] else code[0], entity.text
    )
    if (columns := entity.columns) is not None:
        linked, columns.linked_columns = columns.linked_columns, []
        columns.transform(placement.matrix(), along, across)
        columns.linked_columns = linked
        for column in linked:
            move_mtext(column, placement)


def _decimal(number: float) -> str:
    return np.format_float_positional(number, 9, fractional=False, trim="-")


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
