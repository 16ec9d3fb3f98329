"""Trilateration: a new point from its distances to known points, in 2D or 3D.

Each distance defines a sphere, or in 2D a circle. With as many distances as coordinates, their two
intersections are computed directly. With more, the least-squares point is found by iteration from
several starts.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ..base.arrays import MAX_COORDINATE, Array, as_floats, rows
from ..base.errors import GeometryError, InputError, Notice
from ..messages.reasons import Reason
from .cloud import Cloud, checked_points, lengths, root_mean_square, unit_vectors
from .levenberg_marquardt import Minimum, equally_good_minima, find_minima

# The geometry is weak if it magnifies the distances' errors more than this many times.
_WEAK = 30.0
# Beyond this magnification it is singular, and the point gets no standard deviations.
_SINGULAR_GAIN = 1e7
# The spheres only touch if the magnification exceeds this, and the point is in the known plane.
_TOUCHING_GAIN = 1e4
# The point is in the plane of the known points if it is within this share of the mean distance.
_TOUCHING_HEIGHT = 1e-3
# Spheres that miss each other by up to this many rounding errors count as touching.
_ROUNDING_MARGIN = 10
# The distances disagree if their RMSE exceeds this share of their mean.
_MAX_MISFIT = 0.002
# Two solutions are the same if they are closer than this share of the known points' spread.
_SAME_POSITION = 1e-4


@dataclass(frozen=True, eq=False)
class Position:
    """One solution of a trilateration.

    Attributes
    ----------
    point : (d,) array
        The coordinates of the new point.
    residuals : (n,) array
        The measured minus the computed distances.
    sigma0 : float or None
        The estimated standard deviation of a distance. It is None without redundancy.
    sigmas : (d,) array or None
        The standard deviations of the coordinates. They are None without redundancy, or if the
        geometry is singular.
    """

    point: Array
    residuals: Array
    sigma0: float | None
    sigmas: Array | None

    @property
    def rmse(self) -> float:
        """The root mean square of the residuals."""
        return root_mean_square(self.residuals)


@dataclass(frozen=True, eq=False)
class Trilateration:
    """The result of `trilaterate`.

    Attributes
    ----------
    positions : list of Position
        One solution, or two that are mirror images and fit equally well. The lower comes first,
        which in 2D is the one with the smaller y.
    notices : list of Notice
        Warnings about weak geometry, distances that disagree, or a second solution.
    """

    positions: list[Position]
    notices: list[Notice]


def trilaterate(known: ArrayLike, distances: ArrayLike) -> Trilateration:
    """Compute a new point from its distances to known points.

    Parameters
    ----------
    known : (n, 2) or (n, 3) array
        At least two points in 2D, or three in 3D.
    distances : (n,) array
        The distance from each to the new point. All have the same weight.

    Returns
    -------
    Trilateration
        It has two solutions if the known points lie in a plane, or in 2D on a line, as the smallest
        number of them always does.

    Raises
    ------
    GeometryError
        If the known points are too few or, in 3D, lie on a line, or if the smallest number of
        spheres do not meet.
    InputError
        If a distance is negative or not finite.
    """
    known, distances = checked_points(known, (2, 3)), as_floats(distances, "distances")
    count, dimension = known.shape
    if distances.shape != (count,):
        raise InputError(
            Reason.WRONG_SHAPE, name="distances", shape=distances.shape, expected=(count,)
        )
    if (bad := ~((distances >= 0) & (distances < MAX_COORDINATE))).any():
        raise InputError(Reason.BAD_DISTANCE, points=rows(bad))
    cloud = Cloud(known, dimension)
    notices = cloud.require_rank(dimension - 1)

    def evaluate(point: Array) -> tuple[Array, Array]:
        offsets = point - cloud.local
        return lengths(offsets) - distances, unit_vectors(offsets)

    def position(minimum: Minimum) -> Position:
        sigma0, regular = minimum.sigma0, minimum.gains.max() < _SINGULAR_GAIN
        sigmas = sigma0 * minimum.gains if sigma0 is not None and regular else None
        return Position(cloud.centre + minimum.state, -evaluate(minimum.state)[0], sigma0, sigmas)

    foot, height_squared = _radical_point(cloud, distances, dimension - 1)
    normal, height = cloud.axes[-1], np.sqrt(abs(height_squared))
    if count == dimension:
        leverage = cloud.spreads[0] / cloud.spreads[dimension - 2]
        if height_squared < -_ROUNDING_MARGIN * leverage * distances.max() * cloud.noise:
            misfit = np.abs(evaluate(foot)[0]).max()
            raise GeometryError(Reason.SPHERES_DO_NOT_MEET, gap=float(misfit))
        if height_squared <= 0:
            height = 0.0
        mirrored = [foot - height * normal, foot + height * normal]
        found = [Minimum(point, 0.0, evaluate(point)[1], 0) for point in mirrored]
    else:
        far_starts = distances.mean() * np.concatenate([cloud.axes, -cloud.axes])
        starts = [foot + height * normal, foot - height * normal, foot, *far_starts]
        if cloud.rank == dimension:
            starts.append(_radical_point(cloud, distances, dimension)[0])
        found = _select_solutions(
            equally_good_minima(find_minima(evaluate, starts), cloud.noise), cloud, notices
        )
        if found[0].cost > count * (_MAX_MISFIT * distances.mean()) ** 2:
            notices.append(
                Notice(Reason.DISTANCES_DISAGREE, rmse=float(np.sqrt(found[0].cost / count)))
            )
    if (gain := float(lengths(found[0].gains))) > _WEAK:
        touching = (
            gain > _TOUCHING_GAIN
            and abs(found[0].state @ normal) < _TOUCHING_HEIGHT * distances.mean()
        )
        notices.append(
            Notice(Reason.SPHERES_TOUCH) if touching else Notice(Reason.WEAK_POINT, gain=gain)
        )
    positions = sorted(map(position, found), key=lambda one: tuple(one.point[::-1]))
    return Trilateration(positions, notices)


def _radical_point(cloud: Cloud, distances: Array, rank: int) -> tuple[Array, float]:
    """Solve the spheres' equations within the first `rank` principal axes of the known points.

    The differences of those equations are linear. The second result is the squared height of the
    new point above that solution, which is negative if the spheres do not meet.
    """
    along = cloud.local @ cloud.axes[:rank].T
    powers = (cloud.local**2).sum(axis=1) - distances**2
    solution = np.linalg.lstsq(2 * along, powers - powers.mean(), rcond=None)[0]
    point = solution @ cloud.axes[:rank]
    return point, float(np.mean(distances**2 - ((cloud.local - point) ** 2).sum(axis=1)))


def _select_solutions(found: list[Minimum], cloud: Cloud, notices: list[Notice]) -> list[Minimum]:
    """Return the best minimum, and its mirror image if the known points lie in a plane.

    If another minimum is merely about as good, a notice about it is appended to `notices`.
    """
    best, normal = found[0], cloud.axes[-1]
    apart = _SAME_POSITION * cloud.spreads[0]
    if cloud.rank < len(normal):
        mirror = np.eye(len(normal)) - 2 * np.outer(normal, normal)
        if abs(best.state @ normal) < apart:
            return [best]
        notices.append(Notice(Reason.MIRROR_SOLUTIONS))
        return [best, Minimum(mirror @ best.state, best.cost, best.root @ mirror, best.redundancy)]
    for other in found[1:]:
        if lengths(other.state - best.state) > apart:
            coordinates = [f"{value:.3f}" for value in cloud.centre + other.state]
            notices.append(Notice(Reason.RIVAL_SOLUTION, place=coordinates))
            break
    return [best]
