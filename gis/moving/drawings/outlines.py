"""Finds where entities lie, and the extents of a drawing."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import product
from typing import Any

import numpy as np
from ezdxf import bbox
from ezdxf.acis import api as acis
from ezdxf.entities import Body
from ezdxf.math import Vec3

from ....core.base.arrays import Array
from .annotations import definition_points
from .curves import CORNERS, WORLD_POINTS, elevation_of, located_vertices
from .hatches import boundary_points
from .transforms import as_points, ocs_axes

DIMENSIONS = ("DIMENSION", "ARC_DIMENSION", "LARGE_RADIAL_DIMENSION")
TEXTS = ("TEXT", "ATTRIB", "ATTDEF")
HATCHES = ("HATCH", "MPOLYGON")
MULTILEADERS = ("MULTILEADER", "MLEADER")
_VERTEX_LISTS = ("LWPOLYLINE", "POLYLINE", "SPLINE", "MESH", "LEADER", "MLINE", *HATCHES)
_CURVED = ("CIRCLE", "ARC", "ELLIPSE", "SPLINE", *HATCHES)


class Outlines:
    """Finds points on or around entities, and remembers the box of each block."""

    def __init__(self) -> None:
        self._boxes: dict[str, list[Any]] = {}

    def content(self, insert: Any) -> list[Any]:
        """Return the corners of the box around the block that a reference inserts.

        Parameters
        ----------
        insert : Any
            The block reference.

        Returns
        -------
        list
            The corners in the block's coordinates. There are none if it is empty or external.
        """
        name = insert.dxf.name
        if name not in self._boxes:
            # This also ends the descent into a block that holds itself.
            self._boxes[name] = []
            points = np.vstack([np.zeros((0, 3)), *map(self.of, insert.block() or ())])
            if len(points):
                self._boxes[name] = list(product(*zip(points.min(axis=0), points.max(axis=0))))
        return self._boxes[name]

    def of(self, entity: Any) -> Array:
        """Return world points on or around an entity.

        Parameters
        ----------
        entity : Any
            The entity.

        Returns
        -------
        (n, 3) array
            The points. It is empty if the entity has none, or if they cannot be read.
        """
        try:
            points = self._points(entity)
        except Exception:  # A degenerate entity makes ezdxf fail in many ways.
            return np.zeros((0, 3))
        return points if np.isfinite(points).all() else np.zeros((0, 3))

    def is_empty(self, entity: Any, outline: Array) -> bool:
        """Return whether an entity has no points, and so nothing to move.

        Parameters
        ----------
        entity : Any
            The entity.
        outline : (n, 3) array
            What `of` has returned for it.

        Returns
        -------
        bool
            False if it has points, even if they cannot be read.
        """
        if len(outline) or entity.dxftype() not in _VERTEX_LISTS:
            return False
        try:
            return not len(self._points(entity))
        except Exception:  # It has points, but they cannot be read.
            return False

    def _points(self, entity: Any) -> Array:
        kind, dxf = entity.dxftype(), entity.dxf
        if kind == "INSERT":
            corners = entity.matrix44().transform_vertices(self.content(entity))
            return as_points(list(corners) or [entity.ocs().to_wcs(dxf.insert)])
        if (points := _in_plane(entity)) is not None:
            return points @ ocs_axes(dxf.extrusion)
        return as_points(_in_world(entity))


def _named(entity: Any, *names: str) -> list[Any]:
    return [entity.dxf.get(name) for name in names if entity.dxf.hasattr(name)]


def _in_plane(entity: Any) -> Array | None:
    """Return the points of an entity that is stored in object coordinates, or else None."""
    kind, dxf = entity.dxftype(), entity.dxf
    if kind in TEXTS:
        return as_points([dxf.insert])
    if kind in ("SOLID", "TRACE"):
        return as_points(_named(entity, *CORNERS))
    if kind in ("CIRCLE", "ARC"):
        angles = entity.angles(5) if kind == "ARC" else range(0, 360, 90)
        return as_points(dxf.center + Vec3.from_deg_angle(a, dxf.radius) for a in angles)
    if kind == "LWPOLYLINE":
        return as_points((x, y, dxf.elevation) for x, y in entity.get_points("xy"))
    if kind == "POLYLINE" and entity.is_2d_polyline:
        return as_points(v.dxf.location.replace(z=elevation_of(entity)) for v in entity.vertices)
    if kind in HATCHES:
        return as_points((p[0], p[1], Vec3(dxf.elevation).z) for p in boundary_points(entity))
    return None


def _in_world(entity: Any) -> list[Any]:
    """Return the points of an entity that is stored in world coordinates."""
    kind = entity.dxftype()
    if kind in DIMENSIONS:
        return _named(entity, *definition_points(entity))
    if kind == "POLYLINE":
        return [vertex.dxf.location for vertex in located_vertices(entity)]
    if kind in ("MESH", "LEADER"):
        return list(entity.vertices)
    if kind in ("SPLINE", "HELIX"):
        return [*entity.control_points, *entity.fit_points]
    if kind == "ELLIPSE":
        return list(entity.vertices(entity.params(5)))
    if kind == "MLINE":
        return entity.get_locations()
    if kind in ("IMAGE", "WIPEOUT"):
        return entity.boundary_path_wcs()
    if kind in MULTILEADERS:
        lines = [line for leader in entity.context.leaders for line in leader.lines]
        return [entity.context.base_point, *(point for line in lines for point in line.vertices)]
    if isinstance(entity, Body):
        return _corners(entity)
    return _named(entity, "insert", *WORLD_POINTS)


def _corners(solid: Any) -> list[Any]:
    """Return the corners of a solid's flat faces, which are all that ezdxf reads."""
    try:
        meshes = [mesh for body in acis.load_dxf(solid) for mesh in acis.mesh_from_body(body)]
    except Exception:  # The format is not published, and ezdxf fails in many ways on it.
        return []
    return [vertex for mesh in meshes for vertex in mesh.vertices]


def extents(entities: list[Any], outlines: Outlines) -> Array:
    """Find the box around the entities.

    Texts count by their insertion point: measuring them takes long, and needs their fonts.

    Parameters
    ----------
    entities : list
        The entities of the model space.
    outlines : Outlines
        Finds the points of each entity.

    Returns
    -------
    (2, 3) array
        The lowest and the highest corner. It has the shape (0, 3) if nothing is visible.
    """
    found = _visible_points(entities, outlines)
    return np.array([found.min(axis=0), found.max(axis=0)]) if len(found) else found


def _visible_points(entities: Iterable[Any], outlines: Outlines) -> Array:
    points = [np.zeros((0, 3))]
    for entity in entities:
        kind = entity.dxftype()
        if kind in _CURVED or getattr(entity, "has_arc", False):
            points.append(_box(entity, outlines))
        elif kind not in ("XLINE", "RAY"):
            points.append(outlines.of(entity))
        if kind == "INSERT":
            points.append(_visible_points(entity.attribs, outlines))
        elif kind in DIMENSIONS:
            parts = entity.doc.blocks.get(entity.dxf.get("geometry", "")) or ()
            drawn = (part for part in parts if part.dxftype() not in ("POINT", *DIMENSIONS))
            points.append(_visible_points(drawn, outlines))
    return np.vstack(points)


def _box(entity: Any, outlines: Outlines) -> Array:
    try:
        box = bbox.extents([entity])
    except Exception:  # ezdxf draws the entity for this, and fails in many ways on odd ones.
        return outlines.of(entity)
    corners = as_points([box.extmin, box.extmax] if box.has_data else [])
    return corners if len(corners) and np.isfinite(corners).all() else outlines.of(entity)
