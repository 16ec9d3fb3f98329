"""Entities of vertices and arcs."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from ezdxf.math import Vec3

from .placement import Placement, Plane

CORNERS = ("vtx0", "vtx1", "vtx2", "vtx3")
WORLD_POINTS = ("start", "end", "location", *CORNERS)
_MESH_VERTEX = 64


def plane_of(entity: Any, placement: Placement) -> Plane:
    """Also gives the entity its new plane, and its thickness."""
    plane = Plane(placement, entity.dxf.extrusion)
    entity.dxf.extrusion = plane.normal
    rescale(entity, plane.z_scale, "thickness")
    return plane


def rescale(entity: Any, factor: float, *names: str) -> None:
    for name in filter(entity.dxf.hasattr, names):
        entity.dxf.set(name, entity.dxf.get(name) * factor)


def move_named(entity: Any, by: Placement | Plane, *names: str) -> None:
    present = list(filter(entity.dxf.hasattr, names))
    for name, point in zip(present, by.points(map(entity.dxf.get, present))):
        entity.dxf.set(name, point)


def move_straight(entity: Any, placement: Placement) -> None:
    move_named(entity, placement, *WORLD_POINTS)
    if entity.dxf.hasattr("thickness") and entity.dxf.thickness:
        plane_of(entity, placement)


def move_solid(entity: Any, placement: Placement) -> None:
    move_named(entity, plane_of(entity, placement), *CORNERS)


def move_mesh(entity: Any, placement: Placement) -> None:
    entity.vertices = placement.points(entity.vertices)


def move_leader(entity: Any, placement: Placement) -> None:
    move_mesh(entity, placement)
    dxf = entity.dxf
    dxf.normal_vector = Plane(placement, dxf.normal_vector).normal
    dxf.horizontal_direction = _turned(placement, dxf.horizontal_direction).normalize()
    for name in ("leader_offset_block_ref", "leader_offset_annotation_placement"):
        if dxf.hasattr(name):
            dxf.set(name, _turned(placement, dxf.get(name)))
    rescale(entity, placement.scale, "text_height", "text_width")


def _turned(placement: Placement, vector: Any) -> Vec3:
    return Vec3((placement.linear @ Vec3(vector).xyz).tolist())


def move_spline(entity: Any, placement: Placement) -> None:
    entity.control_points = placement.points(entity.control_points)
    entity.fit_points = placement.points(entity.fit_points)
    for name in filter(entity.dxf.hasattr, ("start_tangent", "end_tangent")):
        entity.dxf.set(name, _turned(placement, entity.dxf.get(name)) / placement.scale)
    if entity.dxf.hasattr("extrusion"):
        plane_of(entity, placement)
    placement.moved_rigidly()


def arc_angles(plane: Plane, start: float, end: float) -> tuple[float, float]:
    """Counter-clockwise, before and after."""
    if math.isclose(abs(end - start), 360):
        return plane.angle(start), plane.angle(start) + 360
    start, end = (end, start) if plane.mirrored else (start, end)
    return plane.angle(start), plane.angle(end)


def ellipse_axes(
    plane: Plane, major: Any, ratio: float, start: float, end: float
) -> tuple[list[float], float, float, float]:
    """The new major axis, ratio and parameters (radians), all in object coordinates."""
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


def move_ellipse(entity: Any, placement: Placement) -> None:
    dxf, plane = entity.dxf, plane_of(entity, placement)
    major, dxf.ratio, dxf.start_param, dxf.end_param = ellipse_axes(
        plane, plane.old @ dxf.major_axis.xyz, dxf.ratio, dxf.start_param, dxf.end_param
    )
    dxf.major_axis = (major @ plane.new[:2]).tolist()
    move_named(entity, placement, "center")
    placement.moved_rigidly()


def move_circle(entity: Any, placement: Placement) -> None:
    dxf, plane = entity.dxf, plane_of(entity, placement)
    move_named(entity, plane, "center")
    placement.missed_by(dxf.radius * plane.unevenness)
    placement.moved_rigidly()
    dxf.radius *= plane.scale
    if entity.dxftype() == "ARC":
        dxf.start_angle, dxf.end_angle = arc_angles(plane, dxf.start_angle, dxf.end_angle)


def moved_bulges(plane: Plane, points: Sequence[Any], bulges: Sequence[float]) -> list[float]:
    """Arcs stay arcs between their moved ends."""
    for start, end, bulge in zip(points, [*points[1:], points[0]], bulges):
        if bulge:
            rise = abs(bulge) * math.dist(start[:2], end[:2]) / 2
            plane.placement.missed_by(2 * rise * plane.unevenness)
    if any(bulges):
        plane.placement.moved_rigidly()
    return [-bulge if plane.mirrored and bulge else bulge for bulge in bulges]


def move_light_polyline(entity: Any, placement: Placement) -> None:
    plane, rows = plane_of(entity, placement), np.array(entity.get_points("xyseb"), dtype=float)
    rows[:, 4] = moved_bulges(plane, rows[:, :2].tolist(), rows[:, 4].tolist())
    rows[:, :2], entity.dxf.elevation = plane.level(rows[:, :2], entity.dxf.elevation)
    rows[:, 2:4] *= plane.scale
    entity.set_points(rows.tolist(), "xyseb")
    rescale(entity, plane.scale, "const_width")


def placed_vertices(polyline: Any) -> list[Any]:
    """Without the records of a mesh's faces, whose location means nothing."""
    faces = polyline.is_poly_face_mesh
    return [v for v in polyline.vertices if not faces or v.dxf.flags & _MESH_VERTEX]


def elevation_of(polyline: Any) -> float:
    """Old programs give it with the vertices."""
    return Vec3(polyline.dxf.elevation).z or polyline.vertices[0].dxf.location.z


def move_polyline(entity: Any, placement: Placement) -> None:
    vertices = placed_vertices(entity)
    places = [vertex.dxf.location.xyz for vertex in vertices]
    if not entity.is_2d_polyline:
        for vertex, place in zip(vertices, placement.points(places)):
            vertex.dxf.location = place
        return
    plane = plane_of(entity, placement)
    bulges = moved_bulges(plane, places, [vertex.dxf.bulge for vertex in vertices])
    moved, elevation = plane.level([place[:2] for place in places], elevation_of(entity))
    entity.dxf.elevation = (0, 0, elevation)
    rescale(entity, plane.scale, "default_start_width", "default_end_width")
    for vertex, place, bulge in zip(vertices, moved, bulges):
        vertex.dxf.location, vertex.dxf.bulge = (*place, elevation), bulge
        rescale(vertex, plane.scale, "start_width", "end_width")
        if vertex.dxf.hasattr("tangent"):
            vertex.dxf.tangent = plane.angle(vertex.dxf.tangent)
