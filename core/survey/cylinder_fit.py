"""A cylinder through points on its side, and perhaps on its base and top, without start values.

A state is a point of the axis (3), the axis (3), the place along it of each end that has points,
and the radius. The axis point is the one nearest to the origin, which is the points' centroid.
"""

from __future__ import annotations

from functools import partial
from typing import Any

import numpy as np

from ..base.arrays import Array, as_floats
from ..base.errors import GeometryError, InputError, Notice
from ..messages.reasons import Reason
from .cloud import Cloud, checked_points, lengths, perpendicular_frame, unit_vectors
from .levenberg_marquardt import Minimum, equally_good_minima, find_minima
from .shape_fits import MAX_RADIUS, ShapeFit, algebraic_centres, curved_shape_fit, tilt_axis
from .shapes import Cylinder

# The search over directions works on at most so many points of each part.
_SAMPLE = 300
_DIRECTIONS, _STARTS = 600, 16
# An error in the points that grows more than this in the cylinder deserves a warning.
_WEAK = 30.0
_MAX_CONDITION = 1e10
# Radians; the second is also the distance between axes, in radii.
_PATCH, _SAME_AXIS = 0.15, 0.01


def fit_cylinder(points: Any, parts: Any = None) -> ShapeFit[Cylinder]:
    """`parts` (n,) is −1 on the base, 0 on the side and 1 on the top; left out, all is side.

    An end without points lies at the last side point. With neither end, the axis points up.
    """
    points = checked_points(points)
    parts = np.zeros(len(points)) if parts is None else as_floats(parts, "parts")
    if parts.shape != (len(points),) or not np.isin(parts, (-1, 0, 1)).all():
        raise InputError(
            Reason.WRONG_SHAPE, name="parts", shape=parts.shape, expected=(len(points),)
        )
    cloud = Cloud(points, 5 + len(_ends(parts)))
    if (parts == 0).sum() < 3:
        raise GeometryError(Reason.SIDE_POINTS_NEEDED, count=int((parts == 0).sum()))
    notices = cloud.require_rank(3)
    Cloud(points[parts == 0], 3).require_rank(2)

    generator = np.random.default_rng(0)
    each_part = [generator.permutation(np.flatnonzero(parts == part)) for part in (-1, 0, 1)]
    sample = np.sort(np.concatenate([chosen[:_SAMPLE] for chosen in each_part]))
    few = cloud.local[sample], parts[sample]
    found = _distinct(find_minima(partial(_evaluate, *few), _starts(*few), _advance), cloud)
    if len(sample) < len(points):
        states = [minimum.state for minimum in found[:3]]
        found = _distinct(
            find_minima(partial(_evaluate, cloud.local, parts), states, _advance), cloud
        )
    best = found[0]
    # The tilts count as lengths at the points' spread.
    columns = np.ones(len(best.root))
    columns[2:4] = np.hypot(cloud.spreads[0], best.state[-1])
    condition = np.linalg.cond(best.root / columns)
    if not condition < _MAX_CONDITION:
        raise GeometryError(Reason.CYLINDER_UNDETERMINED)
    # A long pipe and a low tank are thin, and well determined all the same.
    notices = notices if best.gains[-1] > _WEAK else []
    if len(found) > 1:
        radii = [f"{minimum.state[-1]:.6g}" for minimum in found]
        notices.append(Notice(Reason.SEVERAL_CYLINDERS, radii=radii))
    elif len(points) == 5:
        # They lie on an even number of cylinders, so the search has missed one.
        notices.append(Notice(Reason.ANOTHER_CYLINDER))
    elif not notices and best.gains[2:4].max() * cloud.spreads[0] > _WEAK:
        notices.append(Notice(Reason.AXIS_UNCERTAIN))
    cylinder = _cylinder(best.state, cloud, parts)
    return curved_shape_fit(cylinder, cylinder.measure(points, parts), cloud, best, notices)


def _ends(parts: Array) -> list[int]:
    return [part for part in (-1, 1) if (parts == part).any()]


def _evaluate(points: Array, parts: Array, state: Array) -> tuple[Array, Array]:
    axis, frame = state[3:6], perpendicular_frame(state[3:6])
    flat, along = (points - state[:3]) @ frame.T, points @ axis
    residuals, outward = lengths(flat) - state[-1], unit_vectors(flat)
    jacobian = np.zeros((len(points), len(state) - 2))
    jacobian[:, :2], jacobian[:, 2:4], jacobian[:, -1] = -outward, -outward * along[:, None], -1
    for index, part in enumerate(_ends(parts)):
        on_end = parts == part
        residuals[on_end] = along[on_end] - state[6 + index]
        jacobian[on_end] = 0
        jacobian[on_end, 2:4], jacobian[on_end, 4 + index] = points[on_end] @ frame.T, -1
    return residuals, jacobian


def _advance(state: Array, step: Array) -> Array:
    frame = perpendicular_frame(state[3:6])
    moved = tilt_axis(state[:3] + step[:2] @ frame, state[3:6], step[2:4] @ frame)
    return np.concatenate([*moved, state[6:] + step[4:]])


def _suggested_axes(points: Array, parts: Array) -> Array:
    """The side's main directions, the ends' normal, and the axes of the best quadric."""
    side = points[parts == 0] - points[parts == 0].mean(axis=0)
    groups = [points[parts == part] for part in _ends(parts)]
    ends = np.concatenate([np.zeros((1, 3)), *(group - group.mean(axis=0) for group in groups)])
    scaled, upper = side / lengths(side).max(), np.triu_indices(3)
    design = np.column_stack(
        [scaled[:, upper[0]] * scaled[:, upper[1]], scaled, np.ones(len(side))]
    )
    quadric = np.zeros((3, 3))
    quadric[upper] = np.linalg.svd(design)[2][-1, :6]
    matrices = np.array([side.T @ side, ends.T @ ends, quadric + quadric.T])
    return np.concatenate([vectors.T for vectors in np.linalg.eigh(matrices)[1]])


def _starts(points: Array, parts: Array) -> list[Array]:
    """Seen along each of many directions, how well do the points fit a circle and their ends?"""
    up = (np.arange(_DIRECTIONS) + 0.5) / _DIRECTIONS
    turn, level = np.arange(_DIRECTIONS) * np.pi * (3 - np.sqrt(5)), np.sqrt(1 - up**2)
    spiral = np.column_stack([level * np.cos(turn), level * np.sin(turn), up])
    # Stretched like the points, the directions crowd around a long pipe's axis.
    stretched = unit_vectors(spiral @ np.linalg.qr(points - points.mean(axis=0), mode="r"))
    suggested = _suggested_axes(points, parts)
    axes = np.concatenate([suggested, spiral, stretched])
    frames = perpendicular_frame(axes)
    flat = np.einsum("nk,aik->ani", points[parts == 0], frames)
    centres = algebraic_centres(flat)
    radii = lengths(flat - centres[:, None])
    along = [axes @ points[parts == part].T for part in _ends(parts)]
    costs = sum(values.var(axis=1) * values.shape[1] for values in [radii, *along])
    places = [values.mean(axis=1) for values in [*along, radii]]
    states = np.column_stack([np.einsum("ai,aik->ak", centres, frames), axes, *places])
    # Neighbouring directions lead to one minimum, so only the best of each patch is tried.
    chosen = np.argsort(costs[: len(suggested)])[:4].tolist()
    for index in np.argsort(costs):
        if len(chosen) < _STARTS and np.abs(axes[chosen] @ axes[index]).max() < np.cos(_PATCH):
            chosen.append(index)
    return list(states[chosen + np.argsort(costs)[:6].tolist()])


def _distinct(found: list[Minimum], cloud: Cloud) -> list[Minimum]:
    """The different cylinders that fit as well as the best. Of exact ones, the slimmest leads."""
    kept: list[Minimum] = []
    for minimum in equally_good_minima(found, cloud.noise):
        state = minimum.state
        flat = kept and state[-1] > MAX_RADIUS * cloud.spreads[0]
        if not flat and not any(_same(state, other.state) for other in kept):
            kept.append(minimum)
    return kept if kept[0].redundancy else sorted(kept, key=lambda minimum: minimum.state[-1])


def _same(first: Array, second: Array) -> bool:
    parallel = lengths(np.cross(first[3:6], second[3:6])) < _SAME_AXIS
    return bool(parallel and lengths(first[:3] - second[:3]) < _SAME_AXIS * abs(first[-1]))


def _cylinder(state: Array, cloud: Cloud, parts: Array) -> Cylinder:
    axis, along = state[3:6], cloud.local[parts == 0] @ state[3:6]
    ends = dict(zip(_ends(parts), state[6:-1]))
    if not ends:
        ends[-1] = along.min() if axis[2] >= 0 else along.max()
    for part in (-1, 1):
        if part not in ends:
            ends[part] = along[np.argmax(np.abs(along - ends[-part]))]
    middle, rise = (ends[-1] + ends[1]) / 2, float(ends[1] - ends[-1])
    centre = cloud.centre + state[:3] + middle * axis
    return Cylinder(centre, axis if rise >= 0 else -axis, float(state[-1]), abs(rise))
