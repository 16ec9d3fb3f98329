"""A set of points, centred, with the directions in which it spreads."""

from __future__ import annotations

from typing import Any

import numpy as np

from ..base.arrays import EPSILON, MAX_COORDINATE, TINY, Array, as_floats, rows
from ..base.errors import GeometryError, InputError, Notice
from ..messages.reasons import Reason

# A set thinner than this, against its length, determines little across itself.
_THIN = 0.02
_DEGENERATE = (Reason.ALL_AT_ONE_PLACE, Reason.ALL_ON_A_LINE, Reason.ALL_IN_A_PLANE)
_ROUNDING, _NOISE_OF_SPREAD = 4 * EPSILON, 1e-12


def checked_points(values: Any, sizes: tuple[int, ...] = (3,)) -> Array:
    points = as_floats(values, "points")
    if points.ndim != 2 or points.shape[1] not in sizes:
        raise InputError(Reason.WRONG_SHAPE, name="points", shape=points.shape, expected=("n", 3))
    if (bad := ~(np.abs(points) < MAX_COORDINATE).all(axis=1)).any():
        raise InputError(Reason.POSITION_NOT_FINITE, points=rows(bad))
    return points


def lengths(vectors: Array) -> Array:
    return np.linalg.norm(vectors, axis=-1)


def root_mean_square(values: Array) -> float:
    return float(np.sqrt(np.mean(values**2)))


def unit_vectors(vectors: Array) -> Array:
    """A vector of length 0 stays 0."""
    return vectors / np.maximum(lengths(vectors), TINY)[..., None]


def perpendicular_frame(axes: Array) -> Array:
    """(..., 2, 3) unit vectors at right angles to (..., 3) unit axes and to each other."""
    first = unit_vectors(np.cross(axes, np.eye(3)[np.argmin(np.abs(axes), axis=-1)]))
    return np.stack([first, np.cross(axes, first)], axis=-2)


class Cloud:
    """`local` (n, d) are the points less `centre`. `axes` (d, d) has the main directions as rows.

    `spreads` (d,) are the root mean squares along them, largest first. `noise` is the length that
    floating point cannot tell from 0 at these coordinates.
    """

    def __init__(self, points: Array, needed: int) -> None:
        if len(points) < needed:
            raise GeometryError(Reason.MORE_POINTS_NEEDED, count=len(points), needed=needed)
        offsets = points - points[0]
        mean = offsets.mean(axis=0)
        self.centre, self.local = points[0] + mean, offsets - mean
        _, values, self.axes = np.linalg.svd(np.linalg.qr(self.local, mode="r"))
        self.spreads = np.append(values, [0.0] * 2)[: points.shape[1]] / np.sqrt(len(points))
        self.noise = float(_ROUNDING * np.abs(points).max() + _NOISE_OF_SPREAD * self.spreads[0])

    @property
    def rank(self) -> int:
        return int((self.spreads > self.noise).sum())

    def require_rank(self, rank: int) -> list[Notice]:
        """Refuses points that span fewer dimensions, and notices those that barely span them."""
        if self.rank < rank:
            raise GeometryError(_DEGENERATE[self.rank])
        if rank > 1 and self.spreads[1] < _THIN * self.spreads[0]:
            return [Notice(Reason.NEARLY_ON_A_LINE, width=float(self.spreads[1]))]
        if rank > 2 and self.spreads[2] < _THIN * self.spreads[0]:
            return [Notice(Reason.NEARLY_IN_A_PLANE, width=float(self.spreads[2]))]
        return []
