"""Moves each entity in the way of its kind, and keeps account of what was not exact."""

from __future__ import annotations

import math
from collections import Counter
from typing import Any

import numpy as np
from ezdxf.math import TransformError

from ....core.base.arrays import Array
from . import annotations as marks
from . import curves
from .hatches import move_hatch
from .outlines import DIMENSIONS, HATCHES, MULTILEADERS, TEXTS, Outlines
from .placement import Placement, Plane, Way

_MOVES = {
    **dict.fromkeys(("LINE", "POINT", "3DFACE"), curves.move_straight),
    **dict.fromkeys(("SOLID", "TRACE"), curves.move_solid),
    **dict.fromkeys(("CIRCLE", "ARC"), curves.move_circle),
    **dict.fromkeys(TEXTS, marks.move_text),
    **dict.fromkeys(HATCHES, move_hatch),
    "ELLIPSE": curves.move_ellipse,
    "LEADER": curves.move_leader,
    "LWPOLYLINE": curves.move_light_polyline,
    "MESH": curves.move_mesh,
    "MTEXT": marks.move_mtext,
    "POLYLINE": curves.move_polyline,
    "SPLINE": curves.move_spline,
}
# ezdxf moves these: the first by any matrix, the second by a similarity.
_BY_MATRIX = ("IMAGE", "WIPEOUT", "XLINE", "RAY", "LIGHT")
_BY_SIMILARITY = (*MULTILEADERS, "MLINE", "HELIX", "SHAPE", "TOLERANCE")
_UP = (0, 0, 1)
# A smaller change of scale does not show in a line's dashes.
VISIBLE_SCALE = 0.01


class EntityMover:
    """The lists hold entities by kind, handle and layer. `whole` is the drawing's placement."""

    def __init__(self, document: Any, way: Way, outlines: Outlines, whole: Placement) -> None:
        self.document, self.way, self.outlines, self.whole = document, way, outlines, whole
        self.inexact: dict[str, float] = {}
        self.ellipses: list[str] = []
        self.wrapped: list[str] = []
        self.left_out: list[str] = []
        self.annotative: list[str] = []
        # The handles of the new references around entities of unknown place.
        self.placeless: set[str] = set()
        every = (e for block in document.blocks for e in block if e.dxftype() in DIMENSIONS)
        self._block_users = Counter(each.dxf.get("geometry", "").lower() for each in every)

    def move(self, entity: Any, outline: Array) -> None:
        label, layout = _label(entity), self.document.modelspace()
        if not len(outline) and entity.dxftype() in _MOVES:
            return  # It has no vertex.
        flat = self.way.zero_is_flat and not outline[:, 2].any()
        placement = Placement(self.way, outline, flat) if len(outline) else None
        if placement is not None and self._becomes_ellipse(entity, placement):
            entity = entity.to_ellipse(replace=True)
            self.ellipses.append(label)
        if placement is None or not self._move(entity, placement):
            if not self.way.is_matrix:
                layout.delete_entity(entity)
                self.left_out.append(label)
                return
            placement = placement or Placement(self.way, self.whole.outline, self.whole.flat)
            reference = self._wrap(entity, placement)
            self.wrapped.append(label)
            if not len(outline):
                self.placeless.add(reference.dxf.handle)
        else:
            if abs(placement.scale - 1) > VISIBLE_SCALE:
                entity.dxf.ltscale *= placement.scale
            if marks.drop_scales(entity):
                self.annotative.append(label)
        if placement.miss > self.way.tolerance:
            self.inexact[label] = placement.miss

    def _becomes_ellipse(self, entity: Any, placement: Placement) -> bool:
        if entity.dxftype() not in ("CIRCLE", "ARC") or self.document.acad_release == "R12":
            return False
        keeps_round = Plane(placement, entity.dxf.extrusion).keeps_round(entity.dxf.radius)
        return self.way.is_matrix and not keeps_round and not entity.dxf.thickness

    def _move(self, entity: Any, placement: Placement) -> bool:
        """False if the entity is as it was."""
        kind = entity.dxftype()
        if kind in _BY_MATRIX or kind in _BY_SIMILARITY:
            if not _move_rigidly(entity, placement):
                return False
        else:
            if kind in _MOVES:
                _MOVES[kind](entity, placement)
            elif kind == "INSERT":
                marks.move_insert(entity, placement, self.outlines.content(entity))
            elif kind in DIMENSIONS:
                self._move_picture(entity, placement)
                marks.move_dimension(entity, placement)
            else:
                return False
            if entity.xdata is not None:
                entity.xdata.transform(placement.matrix())
        # A stored picture of the entity, which would show it in the old place.
        entity.proxy_graphic = None
        return True

    def _move_picture(self, dimension: Any, placement: Placement) -> None:
        """The block that draws a dimension lies in world coordinates, unless it is shared."""
        dxf, blocks = dimension.dxf, self.document.blocks
        if (block := blocks.get(name := dxf.get("geometry", ""))) is None:
            return
        if self._block_users[name.lower()] > 1:
            self._block_users[name.lower()] -= 1
            shared, block = block, blocks.new_anonymous_block("D")
            for part in shared:
                block.add_entity(part.copy())
            dxf.geometry = block.name
        offset = dimension.ocs().to_wcs(dxf.get("insert", (0, 0, 0)))
        dxf.discard("insert")
        for part in block:
            if any(offset):
                part.translate(*offset)
            if len(outline := self.outlines.of(part)):
                own = Placement(self.way, outline, placement.flat)
                placement.missed_by(own.miss if self._move(part, own) else math.inf)

    def _wrap(self, entity: Any, placement: Placement) -> Any:
        """What cannot be edited can still be placed, as the content of a block."""
        layout, name = self.document.modelspace(), f"MOVED_{entity.dxf.handle}"
        while name in self.document.blocks:
            name += "_"
        layout.unlink_entity(entity)
        block = self.document.blocks.new(name)
        block.add_entity(entity)
        # ezdxf leaves an unknown entity its old owner, and an audit would then delete it.
        entity.dxf.owner = block.block_record_handle
        layer = entity.dxf.layer if entity.dxf.is_supported("layer") else "0"
        reference = layout.add_blockref(name, (0, 0, 0), {"layer": layer})
        marks.move_insert(reference, placement, [])
        return reference


def _move_rigidly(entity: Any, placement: Placement) -> bool:
    linear, kind = placement.linear, entity.dxftype()
    if kind in _BY_SIMILARITY:
        plane = Plane(placement, _UP)
        linear = plane.similarity()
        placement.missed_by(np.ptp(placement.outline, axis=0).max() * plane.unevenness)
    width = entity.dxf.scale_factor if kind == "MLINE" else None
    try:
        entity.transform(placement.matrix(linear))
    except (TransformError, NotImplementedError):
        return False
    if width is not None:
        # ezdxf scales the width only if there is no rotation, and leaves the sides unmirrored.
        entity.dxf.extrusion = entity.dxf.extrusion.normalize()
        entity.set_scale_factor(width * plane.scale * (-1 if plane.mirrored else 1))
    placement.moved_rigidly()
    return True


def _label(entity: Any) -> str:
    known = entity.dxf.is_supported("layer")
    return f"{entity.dxftype()} #{entity.dxf.handle}" + (f" ({entity.dxf.layer})" if known else "")
