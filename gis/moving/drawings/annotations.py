"""Moves texts, symbols, block references, leaders and dimensions.

Each `move_…` function changes `entity` by `local`, the transformation around it.
"""

from __future__ import annotations

import math
import re
from typing import Any

import numpy as np
from ezdxf.entities import MText
from ezdxf.lldxf.const import DXFValueError
from ezdxf.lldxf.types import dxftag
from ezdxf.math import Vec3

from .curves import move_mesh, move_plane, move_points, rescale
from .transforms import LocalTransform, PlaneTransform, as_points, ocs_axes

# These alignments stretch a text between two points.
_BETWEEN_POINTS = (3, 5)
# This finds an absolute height within a text. An escaped backslash does not start a code.
_INLINE_HEIGHT = re.compile(r"\\\\|\\H(\d*\.?\d+);")
_MULTI_LINE, _NAME_CODE, _DIRECTION_CODE, _CONTENT_CODES = "ACAD_MLATT", 2, 11, (1, 3)
_MTEXT_CODES = {10: "insert", 11: "text_direction", 40: "char_height", 41: "width"}
_MTEXT_CODES |= {42: "rect_width", 43: "rect_height", 46: "defined_height", 50: "rotation"}
_MTEXT_CODES[210] = "extrusion"
_ANNOTATIVE, _SCALES = "AcadAnnotative", "AcDbContextDataManager"
_LINEAR, _ORDINATE, _ANGULAR, _RADIAL = 0, 6, (2, 5), (3, 4)
_DIMENSION_POINTS = ("defpoint", "defpoint2", "defpoint3", "defpoint4")
_SAME_SCALE = 1e-9
# If a block's base point is further from its content than this many times the content's size, it
# is not a point of the drawing. The content is then placed exactly, instead of the base point.
_FAR_BASE = 3.0
# Overrides of a dimension style are pairs of a group code and a value in the extended data. They
# are edited there, because ezdxf offers no access for a TOLERANCE, and fails without the style.
_GROUP_CODES = {"dimscale": 40, "dimlfac": 144}
_OVERRIDES = ("ACAD", "DSTYLE")
_INTEGER_TAG, _REAL_TAG = 1070, 1040


def _reads_backwards(plane: PlaneTransform, angle: float) -> bool:
    """Return whether a mirror would leave a text at `angle` upside down."""
    return plane.mirrored and 90 < round(plane.angle(angle), 6) <= 270


def _reading_direction(plane: PlaneTransform, angle: float) -> list[float]:
    """Return the new direction, in world coordinates, of a text that ran at `angle`."""
    turned = Vec3.from_deg_angle(plane.angle(angle) + 180 * _reads_backwards(plane, angle))
    return (turned.xyz @ plane.new).tolist()


def move_text(entity: Any, local: LocalTransform) -> None:
    """Move a TEXT, ATTRIB or ATTDEF, with its multi-line form if it has one.

    Parameters
    ----------
    entity : Any
        The entity, which is changed in place.
    local : LocalTransform
        The transformation at the entity's position.
    """
    if getattr(entity, "has_embedded_mtext_entity", False):
        inner, own = entity.virtual_mtext_entity(), entity.dxf.all_existing_dxf_attribs()
        has_rotation = inner.dxf.hasattr("rotation")
        move_mtext(inner, local)
        if has_rotation:
            # ezdxf would keep the old one beside the new direction.
            inner.dxf.rotation = _mtext_angle(inner) % 360
        entity.set_mtext(inner, graphic_properties=False)
        for name in set(entity.dxf.all_existing_dxf_attribs()) - set(own):
            entity.dxf.discard(name)
        entity.dxf.update(own)
    if entity.has_extension_dict and _MULTI_LINE in (records := entity.get_extension_dict()):
        _move_multi_line_record(records[_MULTI_LINE].tags, local)
    dxf, plane = entity.dxf, move_plane(entity, local)
    move_points(entity, plane, "insert", *["align_point"] * bool(dxf.halign or dxf.valign))
    if not (dxf.halign or dxf.valign) and dxf.hasattr("align_point"):
        dxf.align_point = dxf.insert
    angle, backwards = dxf.rotation, _reads_backwards(plane, dxf.rotation)
    dxf.height *= plane.across(angle)
    dxf.width = round(dxf.width * plane.stretch(angle) / plane.across(angle), 9)
    dxf.rotation = (plane.angle(angle) + 180 * backwards) % 360
    if backwards and dxf.halign in _BETWEEN_POINTS and dxf.hasattr("align_point"):
        dxf.insert, dxf.align_point = dxf.align_point, dxf.insert


def _move_multi_line_record(tags: list[Any], local: LocalTransform) -> None:
    """Move the record that holds an attribute's MTEXT before R2018. It follows the name's tag."""
    first = next((row for row, tag in enumerate(tags) if tag.code == _NAME_CODE), len(tags))
    rows = {
        _MTEXT_CODES[t.code]: r for r, t in enumerate(tags) if r > first and t.code in _MTEXT_CODES
    }
    if "insert" not in rows:
        return
    text = MText.new(dxfattribs={name: tags[row].value for name, row in rows.items()})
    height = text.dxf.char_height
    move_mtext(text, local)
    text.dxf.rotation = _mtext_angle(text) % 360
    for name, row in rows.items():
        tags[row] = dxftag(tags[row].code, text.dxf.get(name))
    if "text_direction" not in rows:
        tags.insert(rows["insert"] + 1, dxftag(_DIRECTION_CODE, text.dxf.text_direction))
    for row, tag in enumerate(tags):
        if row > first and tag.code in _CONTENT_CODES:
            tags[row] = dxftag(
                tag.code, scale_inline_heights(tag.value, text.dxf.char_height / height)
            )


def _mtext_angle(entity: Any) -> float:
    """Return the direction of an MTEXT within its plane, in degrees."""
    dxf = entity.dxf
    if not dxf.hasattr("text_direction"):
        return float(dxf.rotation)
    return float(Vec3((ocs_axes(dxf.extrusion) @ dxf.text_direction.xyz).tolist()).angle_deg)


def move_mtext(entity: Any, local: LocalTransform) -> None:
    """Move an MTEXT, with its columns and the heights given within the text.

    Parameters
    ----------
    entity : Any
        The entity, which is changed in place.
    local : LocalTransform
        The transformation at the entity's position.
    """
    dxf, angle = entity.dxf, _mtext_angle(entity)
    plane = move_plane(entity, local)
    dxf.text_direction = _reading_direction(plane, angle)
    dxf.discard("rotation")
    move_points(entity, local, "insert")
    along, across = plane.stretch(angle), plane.across(angle)
    rescale(entity, along, "width", "rect_width")
    rescale(entity, across, "char_height", "rect_height", "defined_height")
    entity.text = scale_inline_heights(entity.text, across)
    # The public `columns` is a copy.
    if (columns := entity._columns) is not None:
        linked, columns.linked_columns = columns.linked_columns, []
        columns.transform(local.matrix(), along, across)
        columns.linked_columns = linked
        for column in linked:
            move_mtext(column, local)


def scale_inline_heights(text: str, factor: float) -> str:
    """Scale the absolute heights in an MTEXT's formatting codes.

    Parameters
    ----------
    text : str
        The MTEXT's content.
    factor : float
        The scale of its heights.

    Returns
    -------
    str
        The new content.
    """
    return _INLINE_HEIGHT.sub(
        lambda code: f"\\H{_decimal(float(code[1]) * factor)};" if code[1] else code[0], text
    )


def _decimal(number: float) -> str:
    return np.format_float_positional(number, 9, fractional=False, trim="-")


def remove_annotation_scales(entity: Any) -> bool:
    """Remove the positions that an entity stores for each annotation scale.

    Parameters
    ----------
    entity : Any
        The entity, which is changed in place.

    Returns
    -------
    bool
        Whether the entity, or one of its attributes, was annotative.
    """
    was = sum(map(remove_annotation_scales, getattr(entity, "attribs", ()))) > 0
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
    """Delete an object, and if it is a dictionary, all that it holds."""
    if record.dxftype() == "DICTIONARY":
        for key, inner in list(record.items()):
            record.discard(key)
            if not isinstance(inner, str):
                _delete(inner)
    record.doc.objects.delete_entity(record)


def move_insert(entity: Any, local: LocalTransform, content: list[Any]) -> None:
    """Move a block reference and its attributes. The block itself is not changed.

    Parameters
    ----------
    entity : ezdxf.entities.Insert
        The reference, which is changed.
    local : LocalTransform
        The transformation around it.
    content : list of points
        The corners of the block's box in its own coordinates. Empty if they are unknown.
    """
    dxf, before = entity.dxf, list(entity.matrix44().transform_vertices(content))
    base, plane = entity.ocs().to_wcs(dxf.insert), move_plane(entity, local)
    size = np.linalg.norm(np.ptp(as_points(before), axis=0)) if before else math.inf
    if math.dist(base, local.anchor) > _FAR_BASE * size:
        dxf.insert = (plane.new @ local.matrix().transform(base).xyz).tolist()
    else:
        move_points(entity, plane, "insert")
    along = plane.stretch(dxf.rotation)
    across = plane.across(dxf.rotation) * (-1 if plane.mirrored else 1)
    dxf.xscale, dxf.yscale = dxf.xscale * along, dxf.yscale * across
    dxf.zscale *= plane.z_scale
    dxf.rotation = plane.angle(dxf.rotation)
    rescale(entity, along, "column_spacing")
    rescale(entity, across, "row_spacing")
    local.record_deviation(before, entity.matrix44().transform_vertices(content))
    if not before:
        # The size is unknown, as that of an external reference is, and so is the error.
        skew = plane.anisotropy
        if not local.transform.is_matrix or skew > _SAME_SCALE * plane.scale:
            local.record_error(math.inf)
    for attribute in entity.attribs:
        move_text(attribute, local)


def move_dimension(entity: Any, local: LocalTransform) -> None:
    """Move a dimension, but not its block. It keeps its text, even if it is measured again.

    Parameters
    ----------
    entity : Any
        The entity, which is changed in place.
    local : LocalTransform
        The transformation at the entity's position.
    """
    dxf, plane = entity.dxf, move_plane(entity, local)
    kind = entity.dimtype if entity.dxftype() == "DIMENSION" else None
    stretch = plane.stretch(dxf.get("angle", 0)) if kind == _LINEAR else plane.scale
    move_points(entity, local, *definition_points(entity))
    move_points(entity, plane, "text_midpoint")
    if kind == _ANGULAR[0]:
        move_points(entity, plane, "defpoint5")
    if kind == _LINEAR:
        dxf.angle = plane.angle(dxf.get("angle", 0))
    if dxf.get("text_rotation", 0):
        dxf.text_rotation = plane.angle(dxf.text_rotation)
    if kind == _ORDINATE:
        dxf.horizontal_direction = -plane.angle(-dxf.get("horizontal_direction", 0)) % 360
    local.record_error(np.ptp(local.outline, axis=0).max() * plane.anisotropy)
    if abs(stretch - 1) > _SAME_SCALE:
        # A scale of 0 follows the viewport, and a negative factor counts only on paper.
        override_style(entity, "dimscale", style_value(entity, "dimscale") * plane.scale)
        if kind not in _ANGULAR:
            factor = style_value(entity, "dimlfac")
            override_style(entity, "dimlfac", (factor if factor > 0 else 1.0) / stretch)
            rescale(entity, stretch, "actual_measurement")
    rescale(entity, stretch, "leader_length")


def _scale_style_sizes(entity: Any, scale: float) -> None:
    """Scale the arrows, texts and gaps that an entity takes from its dimension style."""
    if abs(scale - 1) > _SAME_SCALE:
        # In model space, an overall scale of 0 is drawn as 1.
        override_style(entity, "dimscale", (style_value(entity, "dimscale") or 1.0) * scale)


def move_leader(entity: Any, local: LocalTransform) -> None:
    """Move a LEADER, and scale its arrow. Its text is an entity of its own.

    Parameters
    ----------
    entity : Any
        The entity, which is changed in place.
    local : LocalTransform
        The transformation at the entity's position.
    """
    move_mesh(entity, local)
    dxf = entity.dxf
    dxf.normal_vector = PlaneTransform(local, dxf.normal_vector).normal
    dxf.horizontal_direction = local.vector(dxf.horizontal_direction).normalize()
    for name in ("leader_offset_block_ref", "leader_offset_annotation_placement"):
        if dxf.hasattr(name):
            dxf.set(name, local.vector(dxf.get(name)))
    rescale(entity, local.scale, "text_height", "text_width")
    _scale_style_sizes(entity, local.scale)


def move_tolerance(entity: Any, local: LocalTransform) -> None:
    """Move a TOLERANCE, and scale its frame and text, which stay readable under a mirror.

    Parameters
    ----------
    entity : Any
        The entity, which is changed in place.
    local : LocalTransform
        The transformation at the entity's position.
    """
    dxf, plane = entity.dxf, move_plane(entity, local)
    angle = Vec3((plane.old @ Vec3(dxf.x_axis_vector).xyz).tolist()).angle_deg
    dxf.x_axis_vector = _reading_direction(plane, angle)
    move_points(entity, local, "insert")
    _scale_style_sizes(entity, plane.scale)


def move_shape(entity: Any, local: LocalTransform) -> None:
    """Move a SHAPE. It is a symbol, so unlike a text it is mirrored with the drawing.

    Parameters
    ----------
    entity : Any
        The entity, which is changed in place.
    local : LocalTransform
        The transformation at the entity's position.
    """
    dxf, plane = entity.dxf, move_plane(entity, local)
    move_points(entity, local, "insert")
    along, across = plane.stretch(dxf.rotation), plane.across(dxf.rotation)
    dxf.size *= across
    dxf.xscale *= along / across * (-1 if plane.mirrored else 1)
    half_turn = 180 if plane.mirrored else 0
    dxf.rotation = (plane.angle(dxf.rotation) + half_turn) % 360
    local.record_error(abs(dxf.size) / across * plane.anisotropy)


def definition_points(dimension: Any) -> list[str]:
    """List the world points that a dimension uses. Programs write the others as (0, 0).

    Parameters
    ----------
    dimension : Any
        A dimension of any kind.

    Returns
    -------
    list[str]
        The names of their DXF attributes.
    """
    dxf = dimension.dxf
    if dimension.dxftype() == "LARGE_RADIAL_DIMENSION":
        names = ["defpoint", "chord_point", "override_center", "jog_point"]
    elif dimension.dxftype() == "ARC_DIMENSION":
        leader = ["leader_point1", "leader_point2"] if dxf.hasattr("leader_point1") else []
        names = [*_DIMENSION_POINTS, *(name for name in leader if any(dxf.get(name, ())))]
    elif dimension.dimtype in _RADIAL:
        names = ["defpoint", "defpoint4"]
    else:
        names = list(_DIMENSION_POINTS[: 4 if dimension.dimtype in _ANGULAR else 3])
    return list(filter(dxf.hasattr, names))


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
    """Return the value of a dimension variable for an entity.

    Parameters
    ----------
    entity : Any
        A dimension, leader or tolerance.
    name : {"dimscale", "dimlfac"}
        The variable.

    Returns
    -------
    float
        The entity's override, or else its style's value.
    """
    if (tag := _overrides(entity).get(_GROUP_CODES[name])) is not None:
        return float(tag.value)
    styles, style = entity.doc.dimstyles, entity.dxf.dimstyle
    return float(styles.get(style).dxf.get(name, 1.0)) if style in styles else 1.0


def override_style(entity: Any, name: str, value: float) -> None:
    """Set a dimension variable for one entity, and keep its other overrides.

    Parameters
    ----------
    entity : Any
        The entity, which is changed in place.
    name : {"dimscale", "dimlfac"}
        The variable.
    value : float
        Its new value.
    """
    overrides = _overrides(entity) | {_GROUP_CODES[name]: (_REAL_TAG, value)}
    tags = [tag for code, each in overrides.items() for tag in ((_INTEGER_TAG, code), tuple(each))]
    entity.set_xdata_list(*_OVERRIDES, tags)
