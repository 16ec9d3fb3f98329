"""Moves the entities that consist of vertices and arcs.

Each `move_…` function changes `entity` by `local`, the transformation around it.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from ezdxf.math import Vec3

from .transforms import LocalTransform, PlaneTransform

CORNERS = ("vtx0", "vtx1", "vtx2", "vtx3")
WORLD_POINTS = ("start", "end", "location", *CORNERS)
_MESH_VERTEX = 64


def move_plane(entity: Any, local: LocalTransform) -> PlaneTransform:
    """Set an entity's new normal and thickness.

    Parameters
    ----------
    entity : Any
        The entity, which is changed in place.
    local : LocalTransform
        The transformation at the entity's position.

    Returns
    -------
    PlaneTransform
        The transformation of the entity's plane.
    """
    plane = PlaneTransform(local, entity.dxf.extrusion)
    entity.dxf.extrusion = plane.normal
    rescale(entity, plane.z_scale, "thickness")
    return plane


def rescale(entity: Any, factor: float, *names: str) -> None:
    """Scale some of an entity's lengths.

    Parameters
    ----------
    entity : Any
        The entity, which is changed in place.
    factor : float
        The scale.
    *names : str
        The DXF attributes to multiply. Those that the entity lacks are skipped.
    """
    for name in filter(entity.dxf.hasattr, names):
        entity.dxf.set(name, entity.dxf.get(name) * factor)


def move_points(entity: Any, by: LocalTransform | PlaneTransform, *names: str) -> None:
    """Transform some of an entity's points.

    Parameters
    ----------
    entity : Any
        The entity, which is changed in place.
    by : LocalTransform or PlaneTransform
        The transformation, in world or in object coordinates, as the points are.
    *names : str
        The points' DXF attributes. Those that the entity lacks are skipped.
    """
    present = list(filter(entity.dxf.hasattr, names))
    for name, point in zip(present, by.points(map(entity.dxf.get, present))):
        entity.dxf.set(name, point)


def move_world_points(entity: Any, local: LocalTransform) -> None:
    """Move a LINE, POINT, VERTEX or 3DFACE, whose points are in world coordinates.

    Parameters
    ----------
    entity : Any
        The entity, which is changed in place.
    local : LocalTransform
        The transformation at the entity's position.
    """
    move_points(entity, local, *WORLD_POINTS)
    if entity.dxf.hasattr("thickness") and entity.dxf.thickness:
        move_plane(entity, local)
    if entity.dxftype() == "POINT" and entity.dxf.hasattr("angle"):
        entity.dxf.angle = PlaneTransform(local, (0, 0, 1)).angle(entity.dxf.angle)


def move_solid(entity: Any, local: LocalTransform) -> None:
    """Move a SOLID or TRACE, whose corners are in object coordinates.

    Parameters
    ----------
    entity : Any
        The entity, which is changed in place.
    local : LocalTransform
        The transformation at the entity's position.
    """
    move_points(entity, move_plane(entity, local), *CORNERS)


def move_mesh(entity: Any, local: LocalTransform) -> None:
    """Move the vertices of a MESH or LEADER.

    Parameters
    ----------
    entity : Any
        The entity, which is changed in place.
    local : LocalTransform
        The transformation at the entity's position.
    """
    entity.vertices = local.points(entity.vertices)


def move_spline(entity: Any, local: LocalTransform) -> None:
    """Move a SPLINE by its control points, fit points and tangents.

    Parameters
    ----------
    entity : Any
        The entity, which is changed in place.
    local : LocalTransform
        The transformation at the entity's position.
    """
    entity.control_points = local.points(entity.control_points)
    entity.fit_points = local.points(entity.fit_points)
    for name in filter(entity.dxf.hasattr, ("start_tangent", "end_tangent")):
        entity.dxf.set(name, local.vector(entity.dxf.get(name)) / local.scale)
    if entity.dxf.hasattr("extrusion"):
        move_plane(entity, local)
    local.record_linearisation_error()


def arc_angles(plane: PlaneTransform, start: float, end: float) -> tuple[float, float]:
    """Return the new angles of an arc, which still runs counter-clockwise.

    Parameters
    ----------
    plane : PlaneTransform
        The transformation of the arc's plane.
    start, end : float
        Its old angles, in degrees.

    Returns
    -------
    tuple of float
        Its new start and end angle, in degrees.
    """
    if math.isclose(abs(end - start), 360):
        return plane.angle(start), plane.angle(start) + 360
    start, end = (end, start) if plane.mirrored else (start, end)
    return plane.angle(start), plane.angle(end)


def ellipse_axes(
    plane: PlaneTransform, major: Any, ratio: float, start: float, end: float
) -> tuple[list[float], float, float, float]:
    """Transform the shape of an ellipse.

    Parameters
    ----------
    plane : PlaneTransform
        The transformation of the ellipse's plane.
    major : vector
        The major semi-axis, in object coordinates.
    ratio : float
        The length of the minor axis divided by that of the major one.
    start, end : float
        The parameters of the arc's ends, in radians.

    Returns
    -------
    tuple
        The new `major`, `ratio`, `start` and `end`.
    """
    first = np.array(plane.vector(major))
    second = ratio * np.array(plane.vector([-major[1], major[0]]))
    if plane.mirrored:
        second, start, end = -second, -end, -start
    # The images of the axes are conjugate diameters; the longest one lies at this parameter.
    peak = math.atan2(2 * first @ second, first @ first - second @ second) / 2
    longest = first * math.cos(peak) + second * math.sin(peak)
    shortest = second * math.cos(peak) - first * math.sin(peak)
    ratio = min(math.hypot(*shortest) / math.hypot(*longest), 1.0)
    if math.isclose(abs(end - start), math.tau):
        return longest.tolist(), ratio, 0.0, math.tau
    return longest.tolist(), ratio, (start - peak) % math.tau, (end - peak) % math.tau


def move_ellipse(entity: Any, local: LocalTransform) -> None:
    """Move an ELLIPSE, which stays exact under any matrix.

    Parameters
    ----------
    entity : Any
        The entity, which is changed in place.
    local : LocalTransform
        The transformation at the entity's position.
    """
    dxf, plane = entity.dxf, move_plane(entity, local)
    major, dxf.ratio, dxf.start_param, dxf.end_param = ellipse_axes(
        plane, plane.old @ dxf.major_axis.xyz, dxf.ratio, dxf.start_param, dxf.end_param
    )
    dxf.major_axis = (major @ plane.new[:2]).tolist()
    move_points(entity, local, "center")
    local.record_linearisation_error()


def move_circle(entity: Any, local: LocalTransform) -> None:
    """Move a CIRCLE or ARC, and scale its radius by the mean scale.

    Parameters
    ----------
    entity : Any
        The entity, which is changed in place.
    local : LocalTransform
        The transformation at the entity's position.
    """
    dxf, plane = entity.dxf, move_plane(entity, local)
    move_points(entity, plane, "center")
    local.record_error(dxf.radius * plane.anisotropy)
    local.record_linearisation_error()
    dxf.radius *= plane.scale
    if entity.dxftype() == "ARC":
        dxf.start_angle, dxf.end_angle = arc_angles(plane, dxf.start_angle, dxf.end_angle)


def moved_bulges(
    plane: PlaneTransform, points: Sequence[Any], bulges: Sequence[float]
) -> list[float]:
    """Return a polyline's new bulges. Its arcs stay arcs between their moved ends.

    Parameters
    ----------
    plane : PlaneTransform
        The transformation of the polyline's plane.
    points : Sequence[Any]
        Its old vertices, in object coordinates.
    bulges : Sequence[float]
        The bulge of the segment that starts at each vertex.

    Returns
    -------
    list[float]
        The bulges, with their signs reversed under a mirror.
    """
    for start, end, bulge in zip(points, [*points[1:], points[0]], bulges):
        if bulge:
            rise = abs(bulge) * math.dist(start[:2], end[:2]) / 2
            plane.local.record_error(2 * rise * plane.anisotropy)
    if any(bulges):
        plane.local.record_linearisation_error()
    return [-bulge if plane.mirrored and bulge else bulge for bulge in bulges]


def move_lwpolyline(entity: Any, local: LocalTransform) -> None:
    """Move an LWPOLYLINE, with its widths and elevation.

    Parameters
    ----------
    entity : Any
        The entity, which is changed in place.
    local : LocalTransform
        The transformation at the entity's position.
    """
    plane, rows = move_plane(entity, local), np.array(entity.get_points("xyseb"), dtype=float)
    rows[:, 4] = moved_bulges(plane, rows[:, :2].tolist(), rows[:, 4].tolist())
    rows[:, :2], entity.dxf.elevation = plane.points_at_one_elevation(
        rows[:, :2], entity.dxf.elevation
    )
    rows[:, 2:4] *= plane.scale
    entity.set_points(rows.tolist(), "xyseb")
    rescale(entity, plane.scale, "const_width")


def located_vertices(polyline: Any) -> list[Any]:
    """List the vertices of a POLYLINE that have a position.

    Parameters
    ----------
    polyline : Any
        A POLYLINE of any kind.

    Returns
    -------
    list
        Its VERTEX entities, without the face records of a polyface mesh.
    """
    faces = polyline.is_poly_face_mesh
    return [v for v in polyline.vertices if not faces or v.dxf.flags & _MESH_VERTEX]


def elevation_of(polyline: Any) -> float:
    """Return the elevation of a 2D POLYLINE.

    Parameters
    ----------
    polyline : Any
        The POLYLINE.

    Returns
    -------
    float
        Its own elevation, or else the Z of its first vertex, where old programs store it.
    """
    return Vec3(polyline.dxf.elevation).z or polyline.vertices[0].dxf.location.z


def move_polyline(entity: Any, local: LocalTransform) -> None:
    """Move a POLYLINE of any kind: 2D, 3D, polygon mesh or polyface mesh.

    Parameters
    ----------
    entity : Any
        The entity, which is changed in place.
    local : LocalTransform
        The transformation at the entity's position.
    """
    vertices = located_vertices(entity)
    positions = [vertex.dxf.location.xyz for vertex in vertices]
    if not entity.is_2d_polyline:
        for vertex, position in zip(vertices, local.points(positions)):
            vertex.dxf.location = position
        return
    plane = move_plane(entity, local)
    bulges = moved_bulges(plane, positions, [vertex.dxf.bulge for vertex in vertices])
    moved, elevation = plane.points_at_one_elevation(
        [position[:2] for position in positions], elevation_of(entity)
    )
    entity.dxf.elevation = (0, 0, elevation)
    rescale(entity, plane.scale, "default_start_width", "default_end_width")
    for vertex, position, bulge in zip(vertices, moved, bulges):
        vertex.dxf.location, vertex.dxf.bulge = (*position, elevation), bulge
        rescale(vertex, plane.scale, "start_width", "end_width")
        if vertex.dxf.hasattr("tangent"):
            vertex.dxf.tangent = plane.angle(vertex.dxf.tangent)
