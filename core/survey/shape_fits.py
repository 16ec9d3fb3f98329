"""Lines, planes, circles and spheres through (n, 3) points, by orthogonal distances."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, Generic, TypeVar

import numpy as np

from ..base.arrays import TINY, Array
from ..base.errors import GeometryError, Notice
from ..messages.reasons import Reason
from .cloud import (
    Cloud,
    checked_points,
    lengths,
    perpendicular_frame,
    root_mean_square,
    unit_vectors,
)
from .levenberg_marquardt import Minimum, find_minima
from .shapes import Circle, Line, Plane, Sphere, upward

Fitted = TypeVar("Fitted")
# Beyond so many times the points' spread, a radius stands for "straight".
MAX_RADIUS = 1e6
_STRAIGHT, _FLAT_ARC = 1e-12, 0.2
_UNCERTAIN_RADIUS, _MAX_MISFIT = 0.03, 0.1


@dataclass(frozen=True, eq=False)
class ShapeFit(Generic[Fitted]):
    """`distances` (n,) and `feet` (n, 3) are the points' own. `radius_sigma` needs redundancy."""

    shape: Fitted
    distances: Array
    feet: Array
    redundancy: int
    notices: list[Notice]
    radius_sigma: float | None = None

    @property
    def rmse(self) -> float:
        return root_mean_square(self.distances)


def _scatter(cloud: Cloud, distances: Array, rank: int) -> list[Notice]:
    """Whether the points are too far from the shape to show it, along its weakest direction."""
    rmse = root_mean_square(distances)
    return [Notice(Reason.NOT_THIS_SHAPE, rmse=rmse)] if rmse > cloud.spreads[rank - 1] / 3 else []


def fit_line(points: Any) -> ShapeFit[Line]:
    """The axis runs from the first point's side to the last's."""
    points = checked_points(points)
    cloud = Cloud(points, 2)
    cloud.require_rank(1)
    axis = cloud.axes[0] if (points[-1] - points[0]) @ cloud.axes[0] >= 0 else -cloud.axes[0]
    along = cloud.local @ axis
    line = Line(cloud.centre + axis * (along.min() + along.max()) / 2, axis, float(np.ptp(along)))
    distances, feet = line.measure(points)
    return ShapeFit(line, distances, feet, 2 * len(points) - 4, _scatter(cloud, distances, 1))


def fit_plane(points: Any) -> ShapeFit[Plane]:
    """The normal points up."""
    points = checked_points(points)
    cloud = Cloud(points, 3)
    notices = cloud.require_rank(2)
    flat = cloud.local @ cloud.axes[:2].T
    low, high = flat.min(axis=0), flat.max(axis=0)
    corners = np.array([low, (high[0], low[1]), high, (low[0], high[1])]) @ cloud.axes[:2]
    plane = Plane(cloud.centre, upward(cloud.axes[2]), cloud.centre + corners)
    distances, feet = plane.measure(points)
    notices = notices or _scatter(cloud, distances, 2)
    return ShapeFit(plane, distances, feet, len(points) - 3, notices)


def algebraic_centres(points: Array) -> Array:
    """(..., d) for circles or spheres through (..., n, d), after Taubin: good on short arcs too."""
    mean = points.mean(axis=-2, keepdims=True)
    squares = ((points - mean) ** 2).sum(axis=-1, keepdims=True)
    power = np.maximum(squares.mean(axis=-2, keepdims=True), TINY)
    design = np.concatenate([(squares - power) / (2 * np.sqrt(power)), points - mean], axis=-1)
    solution = np.linalg.svd(design, full_matrices=False)[2][..., -1, :]
    curvature = np.copysign(np.maximum(np.abs(solution[..., :1]), _STRAIGHT), solution[..., :1])
    return mean[..., 0, :] - solution[..., 1:] * np.sqrt(power[..., 0]) / curvature


def curved_shape_fit(
    shape: Fitted,
    measured: tuple[Array, Array],
    cloud: Cloud,
    best: Minimum,
    notices: list[Notice],
) -> ShapeFit[Fitted]:
    """For a shape whose radius is the last unknown."""
    radius = float(best.state[-1])
    if not 0 < radius < MAX_RADIUS * cloud.spreads[0]:
        raise GeometryError(Reason.NOT_CURVED)
    sigma = None if best.sigma0 is None else best.sigma0 * float(best.gains[-1])
    if sigma is not None and sigma > _UNCERTAIN_RADIUS * radius:
        notices = [*notices, Notice(Reason.RADIUS_UNCERTAIN, value=radius, sigma=sigma)]
    rmse = root_mean_square(measured[0])
    if rmse > _MAX_MISFIT * min(radius, cloud.spreads[0]):
        notices = [*notices, Notice(Reason.NOT_THIS_SHAPE, rmse=rmse)]
    return ShapeFit(shape, *measured, best.redundancy, notices, sigma)


def _either_side(centre: Array, cloud: Cloud, rank: int) -> list[Array]:
    """On a flat arc or cap, noise may put the algebraic centre on the wrong side."""
    flat = cloud.spreads[rank - 1] < _FLAT_ARC * cloud.spreads[0]
    return [centre, -centre] if flat else [centre]


def fit_sphere(points: Any) -> ShapeFit[Sphere]:
    points = checked_points(points)
    cloud = Cloud(points, 4)
    notices = cloud.require_rank(3)

    def evaluate(state: Array) -> tuple[Array, Array]:
        offsets = cloud.local - state[:3]
        return lengths(offsets) - state[3], -np.column_stack(
            [unit_vectors(offsets), np.ones(len(points))]
        )

    centres = _either_side(algebraic_centres(cloud.local), cloud, 3)
    best = find_minima(evaluate, [np.append(c, lengths(cloud.local - c).mean()) for c in centres])[
        0
    ]
    sphere = Sphere(cloud.centre + best.state[:3], float(best.state[3]))
    return curved_shape_fit(sphere, sphere.measure(points), cloud, best, notices)


def fit_circle(points: Any) -> ShapeFit[Circle]:
    points = checked_points(points)
    cloud = Cloud(points, 3)
    notices = cloud.require_rank(2)

    # The state is the centre, the axis and the radius. The axis turns about the points' centroid,
    # since a turn about a far centre would throw a short arc off its points.
    def evaluate(state: Array) -> tuple[Array, Array]:
        frame, axis = perpendicular_frame(state[3:6]), state[3:6]
        offsets = cloud.local - state[:3]
        flat, zeros = offsets @ frame.T, np.zeros((len(points), 1))
        outward = unit_vectors(flat)
        radial = [-outward, zeros, -outward * (cloud.local @ axis)[:, None], zeros - 1]
        axial = [zeros, zeros, zeros - 1, cloud.local @ frame.T, zeros]
        residuals = np.append(lengths(flat) - state[6], offsets @ axis)
        return residuals, np.block([radial, axial])

    def advance(state: Array, step: Array) -> Array:
        frame, axis = perpendicular_frame(state[3:6]), state[3:6]
        centre = state[:3] + step[:2] @ frame + step[2] * axis
        return np.concatenate([*tilt_axis(centre, axis, step[3:5] @ frame), state[6:] + step[5:]])

    centres = _either_side(
        algebraic_centres(cloud.local @ cloud.axes[:2].T) @ cloud.axes[:2], cloud, 2
    )
    starts = [np.r_[c, cloud.axes[2], lengths(cloud.local - c).mean()] for c in centres]
    best = find_minima(evaluate, starts, advance)[0]
    circle = Circle(cloud.centre + best.state[:3], upward(best.state[3:6]), float(best.state[6]))
    return curved_shape_fit(circle, circle.measure(points), cloud, best, notices)


def tilt_axis(point: Array, axis: Array, tilt: Array) -> tuple[Array, Array]:
    """Both turned about the origin, so that the unit `axis` leans by `tilt`, which is across it."""
    turned = unit_vectors(axis + tilt)
    between = axis + turned
    # Two reflections make the shortest turn from the one axis to the other.
    reflected = point - 2 * axis * (axis @ point)
    return reflected - 2 * between * (between @ reflected) / (between @ between), turned
