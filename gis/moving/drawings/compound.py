"""Moves the entities that ezdxf transforms by a matrix, and corrects what it overlooks.

Each function changes `entity` by `local`, the transformation around it.
"""

from __future__ import annotations

from typing import Any

import numpy as np

from .annotations import scale_inline_heights
from .curves import rescale
from .transforms import LocalTransform, PlaneTransform

_UP = (0, 0, 1)
# This flag makes a multileader's own overall scale count instead of its style's.
_OVERRIDES_SCALE = 1 << 24
# CAD programs multiply these by the overall scale. ezdxf scales both, which would count twice.
_RELATIVE_SIZES = ("arrow_head_size", "dogleg_length", "block_scale_vector")


def move_by_matrix(entity: Any, local: LocalTransform) -> None:
    """Move an IMAGE, WIPEOUT, XLINE or RAY, which can follow any matrix.

    Parameters
    ----------
    entity : Any
        The entity, which is changed in place.
    local : LocalTransform
        The transformation at the entity's position.
    """
    entity.transform(local.matrix())
    local.record_linearisation_error()


def move_light(entity: Any, local: LocalTransform) -> None:
    """Move a LIGHT, and scale the distances over which it fades.

    Parameters
    ----------
    entity : Any
        The entity, which is changed in place.
    local : LocalTransform
        The transformation at the entity's position.
    """
    if not entity.dxf.hasattr("target"):
        entity.dxf.target = (0, 0, 0)
    move_by_matrix(entity, local)
    rescale(entity, local.scale, "attenuation_start_limits", "attenuation_end_limits")


def _move_by_similarity(entity: Any, local: LocalTransform) -> PlaneTransform:
    """Move an entity that cannot be sheared, by the nearest similarity in plan."""
    plane = PlaneTransform(local, _UP)
    local.record_error(np.ptp(local.outline, axis=0).max() * plane.anisotropy)
    entity.transform(local.matrix(plane.similarity()))
    local.record_linearisation_error()
    return plane


def move_mline(entity: Any, local: LocalTransform) -> None:
    """Move an MLINE, and scale the distances between its parallel lines.

    Parameters
    ----------
    entity : Any
        The entity, which is changed in place.
    local : LocalTransform
        The transformation at the entity's position.
    """
    width = entity.dxf.scale_factor
    plane = _move_by_similarity(entity, local)
    # ezdxf scales the width only if there is no rotation, and leaves the sides unmirrored.
    entity.dxf.extrusion = entity.dxf.extrusion.normalize()
    entity.set_scale_factor(width * plane.scale * (-1 if plane.mirrored else 1))


def move_helix(entity: Any, local: LocalTransform) -> None:
    """Move a HELIX, with the height and the sense of its turns.

    Parameters
    ----------
    entity : Any
        The entity, which is changed in place.
    local : LocalTransform
        The transformation at the entity's position.
    """
    dxf, length = entity.dxf, entity.dxf.axis_vector.magnitude
    plane = _move_by_similarity(entity, local)
    rescale(entity, dxf.axis_vector.magnitude / length, "turn_height")
    dxf.axis_vector = dxf.axis_vector.normalize(length)
    if plane.mirrored:
        dxf.handedness = int(not dxf.handedness)


def move_multileader(entity: Any, local: LocalTransform) -> None:
    """Move a MULTILEADER, with its text or block.

    Parameters
    ----------
    entity : Any
        The entity, which is changed in place.
    local : LocalTransform
        The transformation at the entity's position.
    """
    dxf, context = entity.dxf, entity.context
    sizes = {name: getattr(dxf, name) for name in _RELATIVE_SIZES}
    # Only newer versions of ezdxf scale the heights within the text, so the original is kept.
    content = "" if context.mtext is None else context.mtext.default_content
    # ezdxf divides by the length of a landing.
    without_landing = [leader for leader in context.leaders if not leader.dogleg_length]
    for leader in without_landing:
        leader.dogleg_length = 1.0
    plane = _move_by_similarity(entity, local)
    for leader in without_landing:
        leader.dogleg_length = 0.0
    dxf.update(sizes)
    dxf.property_override_flags = dxf.get("property_override_flags", 0) | _OVERRIDES_SCALE
    if (text := context.mtext) is not None:
        text.default_content = scale_inline_heights(content, plane.scale)
