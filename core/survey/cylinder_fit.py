"""Fits a cylinder to points on its side, and perhaps on its base and top, without start values.

The difficulty is the direction of the axis, since the problem has many local minima. Seen along the
right direction, the side's points form a circle. Many directions are therefore scored by a quick
circle fit, and the best ones start the Levenberg–Marquardt iteration.

The state of that iteration is a point on the axis (3 numbers), the axis (3), the position along it
of each end that has points, and the radius. The origin is the points' centroid, and the point on
the axis is the one nearest to it.
"""

from __future__ import annotations

from functools import partial

import numpy as np
from numpy.typing import ArrayLike

from ..base.arrays import Array, as_floats
from ..base.errors import GeometryError, InputError, Notice
from ..messages.reasons import Reason
from .cloud import Cloud, checked_points, lengths, perpendicular_frame, unit_vectors
from .levenberg_marquardt import Minimum, equally_good_minima, find_minima
from .shape_fits import MAX_RADIUS, ShapeFit, algebraic_centres, curved_shape_fit, tilt_axis
from .shapes import Cylinder

# The search for the axis uses at most this many points of each part, which keeps it quick.
_SAMPLE = 300
# It tries this many directions, spread evenly over a hemisphere.
_DIRECTIONS = 600
# The iteration starts from up to this many clearly different directions.
_DISTINCT_STARTS = 16
# This many of those are the best of the axes that the points themselves suggest.
_SUGGESTED_STARTS = 4
# It also starts from this many of the best directions, however close together they are.
_BEST_STARTS = 6
# This many of the sample's best cylinders are refined with all points.
_REFINED = 3
# Directions closer than this many radians usually lead to the same minimum.
_SAME_START = 0.15
# Two axes are the same if they differ by less than this in angle (radians) and position (radii).
_SAME_AXIS = 0.01
# The geometry is weak if it magnifies the points' errors more than this many times.
_WEAK = 30.0
# Beyond this condition number, the points do not determine the cylinder at all.
_MAX_CONDITION = 1e10


def fit_cylinder(points: ArrayLike, parts: ArrayLike | None = None) -> ShapeFit[Cylinder]:
    """Fit a cylinder that minimises the orthogonal distances. It needs no start values.

    Five points can lie on up to six cylinders. Then the slimmest is returned, and a notice lists
    the radii of all that were found.

    Parameters
    ----------
    points : (n, 3) array
        At least five, and one more for each end that has points. Three must be on the side.
    parts : (n,) array, optional
        -1 for a point on the base, 0 on the side and 1 on the top. By default, all are on the side.

    Returns
    -------
    ShapeFit of Cylinder
        An end without points lies at the last point of the side. If neither end has points, the
        axis points up.

    Raises
    ------
    GeometryError
        If the points are too few, or do not determine a cylinder.
    """
    points = checked_points(points)
    parts = np.zeros(len(points)) if parts is None else as_floats(parts, "parts")
    if parts.shape != (len(points),) or not np.isin(parts, (-1, 0, 1)).all():
        raise InputError(
            Reason.WRONG_SHAPE, name="parts", shape=parts.shape, expected=(len(points),)
        )
    cloud = Cloud(points, 5 + len(_measured_ends(parts)))
    if (parts == 0).sum() < 3:
        raise GeometryError(Reason.SIDE_POINTS_NEEDED, count=int((parts == 0).sum()))
    notices = cloud.require_rank(3)
    Cloud(points[parts == 0], 3).require_rank(2)

    generator = np.random.default_rng(0)
    each_part = [generator.permutation(np.flatnonzero(parts == part)) for part in (-1, 0, 1)]
    sample = np.sort(np.concatenate([chosen[:_SAMPLE] for chosen in each_part]))
    sampled = cloud.local[sample], parts[sample]
    found = _distinct_cylinders(
        find_minima(partial(_evaluate, *sampled), _starts(*sampled), _advance), cloud
    )
    if len(sample) < len(points):
        states = [minimum.state for minimum in found[:_REFINED]]
        found = _distinct_cylinders(
            find_minima(partial(_evaluate, cloud.local, parts), states, _advance), cloud
        )
    best = found[0]
    # The two tilts are converted to lengths, so that the condition number has no unit.
    columns = np.ones(len(best.root))
    columns[2:4] = np.hypot(cloud.spreads[0], best.state[-1])
    condition = np.linalg.cond(best.root / columns)
    if not condition < _MAX_CONDITION:
        raise GeometryError(Reason.CYLINDER_UNDETERMINED)
    if best.gains[-1] <= _WEAK:
        # The points of a long pipe or a low tank are nearly a line or a plane, but that is no
        # cause for a warning if they determine the radius well.
        notices = []
    if len(found) > 1:
        radii = [f"{minimum.state[-1]:.6g}" for minimum in found]
        notices.append(Notice(Reason.SEVERAL_CYLINDERS, radii=radii))
    elif len(points) == 5:
        # Five points lie on an even number of cylinders, so the search has missed one.
        notices.append(Notice(Reason.ANOTHER_CYLINDER))
    elif not notices and best.gains[2:4].max() * cloud.spreads[0] > _WEAK:
        notices.append(Notice(Reason.AXIS_UNCERTAIN))
    cylinder = _build_cylinder(best.state, cloud, parts)
    return curved_shape_fit(cylinder, cylinder.measure(points, parts), cloud, best, notices)


def _measured_ends(parts: Array) -> list[int]:
    """List the ends that have points, with -1 for the base and 1 for the top."""
    return [part for part in (-1, 1) if (parts == part).any()]


def _evaluate(points: Array, parts: Array, state: Array) -> tuple[Array, Array]:
    """Return the points' distances from their parts, and the derivatives by a step.

    A step is two shifts across the axis, two tilts, a shift of each measured end, and a change of
    the radius.
    """
    axis, frame = state[3:6], perpendicular_frame(state[3:6])
    flat, along = (points - state[:3]) @ frame.T, points @ axis
    residuals, outward = lengths(flat) - state[-1], unit_vectors(flat)
    jacobian = np.zeros((len(points), len(state) - 2))
    jacobian[:, :2], jacobian[:, 2:4], jacobian[:, -1] = -outward, -outward * along[:, None], -1
    for index, part in enumerate(_measured_ends(parts)):
        on_end = parts == part
        residuals[on_end] = along[on_end] - state[6 + index]
        jacobian[on_end] = 0
        jacobian[on_end, 2:4], jacobian[on_end, 4 + index] = points[on_end] @ frame.T, -1
    return residuals, jacobian


def _advance(state: Array, step: Array) -> Array:
    """Apply a step to a state."""
    frame = perpendicular_frame(state[3:6])
    moved = tilt_axis(state[:3] + step[:2] @ frame, state[3:6], step[2:4] @ frame)
    return np.concatenate([*moved, state[6:] + step[4:]])


def _suggested_axes(points: Array, parts: Array) -> Array:
    """Return (9, 3) likely axes: the principal axes of the side, the ends and the best quadric."""
    side = points[parts == 0] - points[parts == 0].mean(axis=0)
    groups = [points[parts == part] for part in _measured_ends(parts)]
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
    """Return the states to start from: those along whose axis the points best fit a circle."""
    up = (np.arange(_DIRECTIONS) + 0.5) / _DIRECTIONS
    turn, level = np.arange(_DIRECTIONS) * np.pi * (3 - np.sqrt(5)), np.sqrt(1 - up**2)
    spiral = np.column_stack([level * np.cos(turn), level * np.sin(turn), up])
    # A copy of this Fibonacci spiral is stretched like the points, so that its directions crowd
    # around the axis of a long pipe.
    stretched = unit_vectors(spiral @ np.linalg.qr(points - points.mean(axis=0), mode="r"))
    suggested = _suggested_axes(points, parts)
    axes = np.concatenate([suggested, spiral, stretched])
    frames = perpendicular_frame(axes)
    flat = np.einsum("nk,aik->ani", points[parts == 0], frames)
    centres = algebraic_centres(flat)
    radii = lengths(flat - centres[:, None])
    along = [axes @ points[parts == part].T for part in _measured_ends(parts)]
    costs = sum(values.var(axis=1) * values.shape[1] for values in [radii, *along])
    means = [values.mean(axis=1) for values in [*along, radii]]
    states = np.column_stack([np.einsum("ai,aik->ak", centres, frames), axes, *means])
    # Neighbouring directions lead to the same minimum, so only the best of them is tried.
    chosen = np.argsort(costs[: len(suggested)])[:_SUGGESTED_STARTS].tolist()
    for index in np.argsort(costs):
        if len(chosen) < _DISTINCT_STARTS and np.abs(axes[chosen] @ axes[index]).max() < np.cos(
            _SAME_START
        ):
            chosen.append(index)
    return list(states[chosen + np.argsort(costs)[:_BEST_STARTS].tolist()])


def _distinct_cylinders(found: list[Minimum], cloud: Cloud) -> list[Minimum]:
    """List the different cylinders that fit as well as the best, exact ones slimmest first."""
    kept: list[Minimum] = []
    for minimum in equally_good_minima(found, cloud.noise):
        state = minimum.state
        is_plane = bool(kept) and state[-1] > MAX_RADIUS * cloud.spreads[0]
        if not is_plane and not any(_same_axis(state, other.state) for other in kept):
            kept.append(minimum)
    return kept if kept[0].redundancy else sorted(kept, key=lambda minimum: minimum.state[-1])


def _same_axis(first: Array, second: Array) -> bool:
    """Test whether two states have the same axis."""
    parallel = lengths(np.cross(first[3:6], second[3:6])) < _SAME_AXIS
    return bool(parallel and lengths(first[:3] - second[:3]) < _SAME_AXIS * abs(first[-1]))


def _build_cylinder(state: Array, cloud: Cloud, parts: Array) -> Cylinder:
    """Convert a state to a cylinder, with each unmeasured end at the side's last point."""
    axis, along = state[3:6], cloud.local[parts == 0] @ state[3:6]
    ends = dict(zip(_measured_ends(parts), state[6:-1]))
    if not ends:
        ends[-1] = along.min() if axis[2] >= 0 else along.max()
    for part in (-1, 1):
        if part not in ends:
            ends[part] = along[np.argmax(np.abs(along - ends[-part]))]
    middle, rise = (ends[-1] + ends[1]) / 2, float(ends[1] - ends[-1])
    centre = cloud.centre + state[:3] + middle * axis
    return Cylinder(centre, axis if rise >= 0 else -axis, float(state[-1]), abs(rise))
