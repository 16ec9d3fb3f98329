"""A point from its distances to known points, in the plane or in space."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from ..base.arrays import MAX_COORDINATE, Array, as_floats, rows
from ..base.errors import GeometryError, InputError, Notice
from ..messages.reasons import Reason
from .cloud import Cloud, checked_points, lengths, root_mean_square, unit_vectors
from .levenberg_marquardt import Minimum, equally_good_minima, find_minima

# An error in a distance that grows more than this in the point deserves a warning.
_WEAK = 30.0
_SINGULAR_GAIN, _TOUCHING_GAIN, _TOUCHING_HEIGHT = 1e7, 1e4, 1e-3
_GAP_IN_NOISE, _MAX_MISFIT, _SAME_POSITION = 10, 0.002, 1e-4


@dataclass(frozen=True, eq=False)
class Position:
    """`point` (d,). `residuals` (n,) are measured less computed. `sigmas` (d,) need redundancy."""

    point: Array
    residuals: Array
    sigma0: float | None
    sigmas: Array | None

    @property
    def rmse(self) -> float:
        return root_mean_square(self.residuals)


@dataclass(frozen=True, eq=False)
class Trilateration:
    """Two positions, the lower first, if the distances cannot tell one from its mirror image."""

    positions: list[Position]
    notices: list[Notice]


def trilaterate(known: Any, distances: Any) -> Trilateration:
    """From (n, 2) or (n, 3) known points and (n,) distances of equal weight."""
    known, distances = checked_points(known, (2, 3)), as_floats(distances, "distances")
    count, size = known.shape
    if distances.shape != (count,):
        raise InputError(
            Reason.WRONG_SHAPE, name="distances", shape=distances.shape, expected=(count,)
        )
    if (bad := ~((distances >= 0) & (distances < MAX_COORDINATE))).any():
        raise InputError(Reason.BAD_DISTANCE, points=rows(bad))
    cloud = Cloud(known, size)
    notices = cloud.require_rank(size - 1)

    def evaluate(point: Array) -> tuple[Array, Array]:
        offsets = point - cloud.local
        return lengths(offsets) - distances, unit_vectors(offsets)

    def position(minimum: Minimum) -> Position:
        sigma0, regular = minimum.sigma0, minimum.gains.max() < _SINGULAR_GAIN
        sigmas = sigma0 * minimum.gains if sigma0 is not None and regular else None
        return Position(cloud.centre + minimum.state, -evaluate(minimum.state)[0], sigma0, sigmas)

    foot, height_squared = _radical_point(cloud, distances, size - 1)
    normal, height = cloud.axes[-1], np.sqrt(abs(height_squared))
    if count == size:
        leverage = cloud.spreads[0] / cloud.spreads[size - 2]
        if height_squared < -_GAP_IN_NOISE * leverage * distances.max() * cloud.noise:
            misfit = np.abs(evaluate(foot)[0]).max()
            raise GeometryError(Reason.SPHERES_DO_NOT_MEET, gap=float(misfit))
        mirrored = [foot + side * (height_squared > 0) * height * normal for side in (-1, 1)]
        found = [Minimum(point, 0.0, evaluate(point)[1], 0) for point in mirrored]
    else:
        reach = distances.mean() * np.concatenate([cloud.axes, -cloud.axes])
        starts = [foot + height * normal, foot - height * normal, foot, *reach]
        if cloud.rank == size:
            starts.append(_radical_point(cloud, distances, size)[0])
        found = _solutions(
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
    """Differences of the spheres' equations are linear. Solves them within the first `rank` axes.

    Also returns the square of the distance that is then left over.
    """
    along = cloud.local @ cloud.axes[:rank].T
    powers = (cloud.local**2).sum(axis=1) - distances**2
    solution = np.linalg.lstsq(2 * along, powers - powers.mean(), rcond=None)[0]
    point = solution @ cloud.axes[:rank]
    return point, float(np.mean(distances**2 - ((cloud.local - point) ** 2).sum(axis=1)))


def _solutions(found: list[Minimum], cloud: Cloud, notices: list[Notice]) -> list[Minimum]:
    """The best minimum; with its mirror image if the known points leave both open."""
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
            place = [f"{value:.3f}" for value in cloud.centre + other.state]
            notices.append(Notice(Reason.RIVAL_SOLUTION, place=place))
            break
    return [best]
