"""Lines, planes, circles and spheres that minimise the orthogonal distances of points in 3D.

The line and the plane follow directly from the points' principal axes. The circle and the sphere
start from Taubin's algebraic fit, and are refined by the Levenberg–Marquardt method.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Generic, TypeVar

import numpy as np
from numpy.typing import ArrayLike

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
# A radius of more than this many times the points' spread means that they are not curved.
MAX_RADIUS = 1e6
# The algebraic fit keeps its curvature term above this, so that straight points get a far centre.
_MIN_CURVATURE = 1e-12
# An arc or a cap is flat if its depth is less than this share of its width.
_FLAT_ARC = 0.2
# A radius gets a warning if its standard deviation exceeds this share of it.
_UNCERTAIN_RADIUS = 0.03
# A curved shape gets a warning if the RMSE exceeds this share of its radius or the points' spread.
_MAX_MISFIT = 0.1
# A line or a plane gets one if the points' spread within it is less than this many times the RMSE.
_MIN_SPREAD_RATIO = 3


@dataclass(frozen=True, eq=False)
class ShapeFit(Generic[Fitted]):
    """A shape that was fitted to n points, and how well it fits.

    Attributes
    ----------
    shape : Line, Plane, Circle, Sphere or Cylinder
        The fitted shape.
    distances : (n,) array
        Each point's orthogonal distance, with the sign that the shape's `measure` gives it.
    feet : (n, 3) array
        Each point's foot point, which is the nearest point on the shape.
    redundancy : int
        The number of conditions minus the number of parameters. At 0, the distances check nothing.
    notices : list of Notice
        Warnings about weak geometry or a poor fit.
    radius_sigma : float or None
        The standard deviation of the radius, if the shape has one and there is redundancy.
    """

    shape: Fitted
    distances: Array
    feet: Array
    redundancy: int
    notices: list[Notice]
    radius_sigma: float | None = None

    @property
    def rmse(self) -> float:
        """The root mean square of the distances."""
        return root_mean_square(self.distances)


def _misfit_notices(cloud: Cloud, distances: Array, rank: int) -> list[Notice]:
    """Warn if the points scatter about a line (`rank` 1) or a plane (2) too much to show it."""
    rmse = root_mean_square(distances)
    if rmse > cloud.spreads[rank - 1] / _MIN_SPREAD_RATIO:
        return [Notice(Reason.NOT_THIS_SHAPE, rmse=rmse)]
    return []


def fit_line(points: ArrayLike) -> ShapeFit[Line]:
    """Fit a straight line that minimises the orthogonal distances.

    Parameters
    ----------
    points : (n, 3) array
        At least two.

    Returns
    -------
    ShapeFit of Line
        Its axis points from the first point towards the last.

    Raises
    ------
    GeometryError
        If the points are too few, or all coincide.
    """
    points = checked_points(points)
    cloud = Cloud(points, 2)
    cloud.require_rank(1)
    axis = cloud.axes[0] if (points[-1] - points[0]) @ cloud.axes[0] >= 0 else -cloud.axes[0]
    along = cloud.local @ axis
    line = Line(cloud.centre + axis * (along.min() + along.max()) / 2, axis, float(np.ptp(along)))
    distances, feet = line.measure(points)
    return ShapeFit(
        line, distances, feet, 2 * len(points) - 4, _misfit_notices(cloud, distances, 1)
    )


def fit_plane(points: ArrayLike) -> ShapeFit[Plane]:
    """Fit a plane that minimises the orthogonal distances.

    Parameters
    ----------
    points : (n, 3) array
        At least three.

    Returns
    -------
    ShapeFit of Plane
        Its normal points up, and its centre is the points' centroid.

    Raises
    ------
    GeometryError
        If the points are too few, or lie on a line.
    """
    points = checked_points(points)
    cloud = Cloud(points, 3)
    notices = cloud.require_rank(2)
    flat = cloud.local @ cloud.axes[:2].T
    low, high = flat.min(axis=0), flat.max(axis=0)
    corners = np.array([low, (high[0], low[1]), high, (low[0], high[1])]) @ cloud.axes[:2]
    plane = Plane(cloud.centre, upward(cloud.axes[2]), cloud.centre + corners)
    distances, feet = plane.measure(points)
    notices = notices or _misfit_notices(cloud, distances, 2)
    return ShapeFit(plane, distances, feet, len(points) - 3, notices)


def algebraic_centres(points: Array) -> Array:
    """Estimate the centres of circles or spheres by Taubin's method, which suits short arcs too.

    Parameters
    ----------
    points : (..., n, d) array
        Any number of sets of points, with d = 2 for circles and d = 3 for spheres.

    Returns
    -------
    (..., d) array
    """
    mean = points.mean(axis=-2, keepdims=True)
    squares = ((points - mean) ** 2).sum(axis=-1, keepdims=True)
    power = np.maximum(squares.mean(axis=-2, keepdims=True), TINY)
    design = np.concatenate([(squares - power) / (2 * np.sqrt(power)), points - mean], axis=-1)
    solution = np.linalg.svd(design, full_matrices=False)[2][..., -1, :]
    curvature = np.copysign(
        np.maximum(np.abs(solution[..., :1]), _MIN_CURVATURE), solution[..., :1]
    )
    return mean[..., 0, :] - solution[..., 1:] * np.sqrt(power[..., 0]) / curvature


def curved_shape_fit(
    shape: Fitted,
    measured: tuple[Array, Array],
    cloud: Cloud,
    best: Minimum,
    notices: list[Notice],
) -> ShapeFit[Fitted]:
    """Check the radius and the misfit of a circle, a sphere or a cylinder, and build its result.

    Parameters
    ----------
    shape : Circle, Sphere or Cylinder
    measured : tuple of (n,) and (n, 3) array
        The points' distances and foot points.
    cloud : Cloud
        The points.
    best : Minimum
        The solution, whose last unknown is the radius.
    notices : list of Notice
        The warnings so far.

    Returns
    -------
    ShapeFit

    Raises
    ------
    GeometryError
        If the radius is so large that the points are not curved.
    """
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


def _starting_centres(centre: Array, cloud: Cloud, rank: int) -> list[Array]:
    """Return the centre, and for a flat arc or cap also its opposite, since noise can flip it."""
    flat = cloud.spreads[rank - 1] < _FLAT_ARC * cloud.spreads[0]
    return [centre, -centre] if flat else [centre]


def fit_sphere(points: ArrayLike) -> ShapeFit[Sphere]:
    """Fit a sphere that minimises the orthogonal distances. It needs no start values.

    Parameters
    ----------
    points : (n, 3) array
        At least four.

    Returns
    -------
    ShapeFit of Sphere
        Its distances are positive outside.

    Raises
    ------
    GeometryError
        If the points are too few, or lie in a plane.
    """
    points = checked_points(points)
    cloud = Cloud(points, 4)
    notices = cloud.require_rank(3)

    # The state is the centre and the radius.
    def evaluate(state: Array) -> tuple[Array, Array]:
        offsets = cloud.local - state[:3]
        return lengths(offsets) - state[3], -np.column_stack(
            [unit_vectors(offsets), np.ones(len(points))]
        )

    centres = _starting_centres(algebraic_centres(cloud.local), cloud, 3)
    best = find_minima(evaluate, [np.append(c, lengths(cloud.local - c).mean()) for c in centres])[
        0
    ]
    sphere = Sphere(cloud.centre + best.state[:3], float(best.state[3]))
    return curved_shape_fit(sphere, sphere.measure(points), cloud, best, notices)


def fit_circle(points: ArrayLike) -> ShapeFit[Circle]:
    """Fit a circle in any plane that minimises the distances in 3D. It needs no start values.

    Parameters
    ----------
    points : (n, 3) array
        At least three.

    Returns
    -------
    ShapeFit of Circle
        Its normal points up.

    Raises
    ------
    GeometryError
        If the points are too few, or lie on a line.
    """
    points = checked_points(points)
    cloud = Cloud(points, 3)
    notices = cloud.require_rank(2)

    # The state is the centre, the axis and the radius. The axis turns about the points' centroid,
    # since a turn about a far centre would throw a short arc off its points. Each point has
    # two residuals, one along the radius and one along the axis.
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

    centres = _starting_centres(
        algebraic_centres(cloud.local @ cloud.axes[:2].T) @ cloud.axes[:2], cloud, 2
    )
    starts = [np.r_[c, cloud.axes[2], lengths(cloud.local - c).mean()] for c in centres]
    best = find_minima(evaluate, starts, advance)[0]
    circle = Circle(cloud.centre + best.state[:3], upward(best.state[3:6]), float(best.state[6]))
    return curved_shape_fit(circle, circle.measure(points), cloud, best, notices)


def tilt_axis(point: Array, axis: Array, tilt: Array) -> tuple[Array, Array]:
    """Rotate an axis, and a point with it, about the origin.

    Parameters
    ----------
    point : (3,) array
    axis : (3,) array
        A unit vector.
    tilt : (3,) array
        A vector at right angles to `axis`. The new axis has the direction of their sum.

    Returns
    -------
    point, axis : (3,) array
    """
    turned = unit_vectors(axis + tilt)
    between = axis + turned
    # Two reflections compose the smallest rotation that takes the old axis to the new one.
    reflected = point - 2 * axis * (axis @ point)
    return reflected - 2 * between * (between @ reflected) / (between @ between), turned
