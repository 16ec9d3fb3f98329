"""Moves what looks at the model space: layout viewports, saved views and coordinate systems.

A view shows the point `target` + `centre`, where the centre is measured along the screen's axes.
Those are the axes of the plane normal to the view's direction, turned clockwise by its twist.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
from ezdxf.math import X_AXIS, Y_AXIS, Vec2, Vec3

from .curves import rescale
from .messages import entity_label
from .transforms import LocalTransform, PlaneTransform, ocs_axes

_PAPER_SPACE_VIEW = 1
_SHEET_ID = 1
# The flags for perspective, front clipping and back clipping, which all depend on the target.
_NEEDS_TARGET = 0b111
_UCS = ("ucs_origin", "ucs_xaxis", "ucs_yaxis")
_VIEWPORT_UCS = ("ucs_origin", "ucs_x_axis", "ucs_y_axis")
_HEADER_UCS = ("$UCSORG", "$UCSXDIR", "$UCSYDIR")
_WORLD = (Vec3(), X_AXIS, Y_AXIS)


class _Attributes(NamedTuple):
    """The names that ezdxf gives to the attributes of one type of view."""

    centre: str
    target: str
    direction: str
    twist: str
    mode: str
    sizes: tuple[str, ...]
    depths: tuple[str, ...]


_VIEW = _Attributes(
    "center",
    "target",
    "direction",
    "view_twist",
    "view_mode",
    ("height", "width", "snap_spacing", "grid_spacing"),
    ("front_clipping", "back_clipping"),
)
_VIEWPORT = _Attributes(
    "view_center_point",
    "view_target_point",
    "view_direction_vector",
    "view_twist_angle",
    "flags",
    ("view_height", "snap_spacing", "grid_spacing"),
    ("front_clip_plane_z_value", "back_clip_plane_z_value"),
)


def move_views(document: Any, overall: LocalTransform) -> list[str]:
    """Make all views show what they showed before, and move the user coordinate systems.

    Parameters
    ----------
    document : ezdxf.document.Drawing
        The drawing, which is changed.
    overall : LocalTransform
        The transformation around the whole drawing.

    Returns
    -------
    list of str
        The labels of those that are degenerate, and were left as they are.
    """
    saved = [view for view in document.views if not view.dxf.flags & _PAPER_SPACE_VIEW]
    jobs: list[tuple[Any, _Attributes | None, tuple[str, str, str]]] = [
        *((viewport, _VIEWPORT, _VIEWPORT_UCS) for viewport in _model_viewports(document)),
        *((view, _VIEW, _UCS) for view in (*saved, *document.viewports)),
        *((system, None, ("origin", "xaxis", "yaxis")) for system in document.ucs),
        (document.modelspace().dxf_layout, None, _UCS),
    ]
    failed = []
    for holder, attributes, ucs_names in jobs:
        dxf = holder.dxf
        try:
            with np.errstate(divide="raise", invalid="raise"):
                ucs = _moved_ucs([dxf.get(n, axis) for n, axis in zip(ucs_names, _WORLD)], overall)
                if attributes is not None:
                    _move_view(holder, attributes, overall)
        except (ArithmeticError, ValueError):
            failed.append(entity_label(holder))
            continue
        dxf.update(dict(zip(ucs_names, ucs)))
    header = document.header
    current = [header.get(name, axis) for name, axis in zip(_HEADER_UCS, _WORLD)]
    try:
        for name, vector in zip(_HEADER_UCS, _moved_ucs(current, overall)):
            header[name] = vector.xyz
    except (ArithmeticError, ValueError):
        failed.append("$UCSORG")
    return failed


def _model_viewports(document: Any) -> Iterator[Any]:
    """Yield the viewports of all layouts, except the one in each that stands for the sheet."""
    for layout in document.layouts:
        viewports = [] if layout.is_modelspace else list(layout.query("VIEWPORT"))
        sheet = next((each for each in viewports if each.dxf.id == _SHEET_ID), None)
        if sheet is None and viewports and _is_unnumbered_sheet(viewports[0].dxf):
            sheet = viewports[0]
        yield from (each for each in viewports if each is not sheet)


def _is_unnumbered_sheet(dxf: Any) -> bool:
    """Closed layouts may lack ids. The sheet's viewport comes first, and shows itself."""
    shows_itself = Vec2(dxf.center).isclose(Vec2(dxf.view_center_point))
    return bool(dxf.id < _SHEET_ID or (shows_itself and dxf.height == dxf.view_height))


def _near(point: Vec3, overall: LocalTransform, level: bool) -> LocalTransform:
    """Linearise at the nearest point of the drawing's box, as far points may be outside the CRS.

    With `level`, the slight tilt of a 3D fit is left out, so that a plan stays a plan.
    """
    if not np.isfinite(point.xyz).all():
        raise ValueError(point)
    anchor = np.clip(point.xyz, overall.outline.min(axis=0), overall.outline.max(axis=0))
    transform = overall.transform
    if transform.mover.reaches_horizon(anchor[None]):
        # An empty corner of the box may lie beyond the horizon, but its middle cannot.
        anchor = overall.anchor
    flat = transform.zero_is_flat and not point.z
    local = LocalTransform(transform, (anchor * [1, 1, not flat])[None], flat)
    if level and not transform.mover.heights.tilted:
        local.linear = local.linear * [[1, 1, 0], [1, 1, 0], [0, 0, 1]]
    return local


def _move_view(view: Any, names: _Attributes, overall: LocalTransform) -> None:
    dxf = view.dxf
    target, twist = Vec3(getattr(dxf, names.target)), getattr(dxf, names.twist)
    direction = Vec3(getattr(dxf, names.direction)) or Vec3(0, 0, 1)
    offset = Vec3(Vec2(getattr(dxf, names.centre)).rotate_deg(-twist))
    centre = target + Vec3((offset.xyz @ ocs_axes(direction)).tolist())

    local = _near(centre, overall, level=True)
    plane, matrix = PlaneTransform(local, direction), local.matrix()
    # The top of the view stays its top, also under a mirror.
    up = 90 - twist
    new_twist = round(90 - plane.angle(up), 10) % 360
    # Most views have their target at the origin, and some programs read only the centre.
    if any(target) or getattr(dxf, names.mode) & _NEEDS_TARGET:
        target = matrix.transform(target)
    offset = Vec3((plane.new @ (matrix.transform(centre) - target).xyz).tolist())

    dxf.set(names.centre, Vec2(offset).rotate_deg(new_twist))
    dxf.set(names.target, target)
    dxf.set(names.twist, new_twist)
    is_perspective = getattr(dxf, names.mode) & 1
    distance = direction.magnitude * (plane.stretch(up) if is_perspective else 1)
    dxf.set(names.direction, Vec3(plane.normal) * distance)
    rescale(view, plane.stretch(up), *names.sizes)
    rescale(view, plane.z_scale, *names.depths, "elevation")


def _moved_ucs(system: list[Any], overall: LocalTransform) -> list[Vec3]:
    """Move the origin and the two axes of a coordinate system. The world's gives an empty list."""
    origin, x_axis, y_axis = Vec3.list(system)
    if (origin, x_axis, y_axis) == _WORLD or not (any(x_axis) and any(y_axis)):
        return []
    matrix = _near(origin, overall, level=True).matrix()
    normal = x_axis.cross(y_axis)
    x_axis, y_axis, upwards = matrix.transform_directions([x_axis, y_axis, normal])
    normal = x_axis.cross(y_axis)
    # The axes must stay perpendicular, and a mirror must not turn the system upside down.
    y_axis = (normal if normal.dot(upwards) > 0 else -normal).cross(x_axis)
    return [matrix.transform(origin), x_axis.normalize(), y_axis.normalize()]
