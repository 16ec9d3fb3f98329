"""Moves hatches: their boundaries, and their patterns, which turn and scale with them."""

from __future__ import annotations

import math
from typing import Any

import numpy as np
from ezdxf.entities import ArcEdge, EllipseEdge, LineEdge, PolylinePath
from ezdxf.math import Vec2, Vec3

from .curves import arc_angles, ellipse_axes, move_plane, moved_bulges
from .transforms import LocalTransform, PlaneTransform


def boundary_points(hatch: Any) -> list[Any]:
    """Return points on the boundary of a hatch.

    Parameters
    ----------
    hatch : Any
        A HATCH or MPOLYGON.

    Returns
    -------
    list
        The points, in object coordinates and without the elevation.
    """
    points: list[Any] = []
    for path in hatch.paths:
        if isinstance(path, PolylinePath):
            points += [vertex[:2] for vertex in path.vertices]
            continue
        for edge in path.edges:
            if isinstance(edge, (LineEdge, ArcEdge, EllipseEdge)):
                points += [edge.start_point, edge.end_point]
            else:
                points += [*edge.control_points, *edge.fit_points]
    return points


def move_hatch(entity: Any, local: LocalTransform) -> None:
    """Move a HATCH or MPOLYGON, with its boundary and its pattern.

    Parameters
    ----------
    entity : Any
        The entity, which is changed in place.
    local : LocalTransform
        The transformation at the entity's position.
    """
    plane, elevation = move_plane(entity, local), Vec3(entity.dxf.elevation).z
    entity.dxf.elevation = (
        0,
        0,
        plane.points_at_one_elevation(boundary_points(entity), elevation)[1],
    )

    def moved(points: Any) -> list[Vec2]:
        return Vec2.list(plane.points([Vec2(point) for point in points], elevation))

    size = float(np.ptp(local.outline, axis=0).max())
    if local.transform.is_matrix and plane.anisotropy and not plane.keeps_circle(size or 1.0):
        entity.paths.polyline_to_edge_paths(just_with_bulge=True)
        entity.paths.arc_edges_to_ellipse_edges()
    for path in entity.paths:
        if not isinstance(path, PolylinePath):
            for edge in path.edges:
                _move_edge(edge, plane, moved)
        elif path.vertices:
            bulges = moved_bulges(plane, path.vertices, [vertex[2] for vertex in path.vertices])
            points = moved(vertex[:2] for vertex in path.vertices)
            path.vertices = [(*position, bulge) for position, bulge in zip(points, bulges)]
    # Seeds and a pattern's origin are often (0, 0), far from where the transformation holds.
    anchor = Vec2((plane.old @ local.anchor).tolist())
    (new_anchor,) = moved([anchor])

    def moved_linearly(point: Any) -> Vec2:
        return new_anchor + Vec2(plane.vector(Vec2(point) - anchor))

    entity.seeds = [tuple(moved_linearly(seed)) for seed in entity.seeds]
    if entity.gradient is not None:
        entity.gradient.rotation = plane.angle(entity.gradient.rotation)
    if entity.pattern is not None and not entity.dxf.solid_fill:
        entity.dxf.pattern_angle = plane.angle(entity.dxf.pattern_angle)
        entity.dxf.pattern_scale *= plane.scale
        for line in entity.pattern.lines:
            stretch = plane.stretch(line.angle)
            line.dash_length_items = [dash * stretch for dash in line.dash_length_items]
            line.base_point, line.offset = (
                moved_linearly(line.base_point),
                Vec2(plane.vector(line.offset)),
            )
            line.angle = plane.angle(line.angle)


def _move_edge(edge: Any, plane: PlaneTransform, moved: Any) -> None:
    """Move one edge of a boundary. The function `moved` transforms a list of 2D points."""
    if isinstance(edge, LineEdge):
        edge.start, edge.end = moved([edge.start, edge.end])
        return
    plane.local.record_linearisation_error()
    if isinstance(edge, ArcEdge):
        plane.local.record_error(edge.radius * plane.anisotropy)
        edge.radius *= plane.scale
        edge.start_angle, edge.end_angle = arc_angles(plane, edge.start_angle, edge.end_angle)
    elif isinstance(edge, EllipseEdge):
        whole = math.isclose(abs(edge.end_angle - edge.start_angle), 360)
        span = (0.0, math.tau) if whole else (edge.start_param, edge.end_param)
        major, edge.ratio, *span_after = ellipse_axes(plane, edge.major_axis, edge.ratio, *span)
        edge.major_axis, (edge.start_param, edge.end_param) = Vec2(major), span_after
        if whole:
            edge.start_angle, edge.end_angle = 0.0, 360.0
    else:
        edge.control_points, edge.fit_points = moved(edge.control_points), moved(edge.fit_points)
        for name in ("start_tangent", "end_tangent"):
            if (tangent := getattr(edge, name)) is not None:
                setattr(edge, name, Vec2(plane.vector(tangent)) / plane.scale)
        return
    (edge.center,), edge.ccw = moved([edge.center]), bool(edge.ccw) != plane.mirrored
