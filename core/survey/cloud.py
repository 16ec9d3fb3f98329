"""The principal axes of a set of points, and the vector helpers that the survey modules share.

Every fit begins with a `Cloud`. It centres the points, so that large map coordinates cost no
digits, and refuses points that span too few dimensions for the task.
"""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from ..base.arrays import EPSILON, MAX_COORDINATE, TINY, Array, as_floats, rows
from ..base.errors import GeometryError, InputError, Notice
from ..messages.reasons import Reason

# Points whose spread across is less than this share of their spread along get a warning, since they
# determine little in that direction.
_THIN = 0.02
# These are the reasons for refusing points that span only 0, 1 and 2 dimensions.
_DEGENERATE = (Reason.ALL_AT_ONE_PLACE, Reason.ALL_ON_A_LINE, Reason.ALL_IN_A_PLANE)
# A coordinate may be wrong by this share of its size through floating-point rounding.
_COORDINATE_ERROR = 4 * EPSILON
# The decomposition may add this share of the largest spread to a smaller one.
_SPREAD_ERROR = 1e-12


def checked_points(values: ArrayLike, dimensions: tuple[int, ...] = (3,)) -> Array:
    """Convert a caller's points to an array of finite floats.

    Parameters
    ----------
    values : (n, d) array
    dimensions : tuple of int
        The values of d that are allowed.

    Returns
    -------
    (n, d) array

    Raises
    ------
    InputError
        If the shape is wrong, or a coordinate is not finite.
    """
    points = as_floats(values, "points")
    if points.ndim != 2 or points.shape[1] not in dimensions:
        raise InputError(Reason.WRONG_SHAPE, name="points", shape=points.shape, expected=("n", 3))
    if (bad := ~(np.abs(points) < MAX_COORDINATE).all(axis=1)).any():
        raise InputError(Reason.POSITION_NOT_FINITE, points=rows(bad))
    return points


def lengths(vectors: Array) -> Array:
    """Compute the lengths of vectors.

    Parameters
    ----------
    vectors : (..., d) array

    Returns
    -------
    (...,) array
    """
    return np.linalg.norm(vectors, axis=-1)


def root_mean_square(values: Array) -> float:
    """Compute the root of the mean of the squares.

    Parameters
    ----------
    values : array

    Returns
    -------
    float
    """
    return float(np.sqrt(np.mean(values**2)))


def unit_vectors(vectors: Array) -> Array:
    """Scale vectors to the length 1.

    Parameters
    ----------
    vectors : (..., d) array

    Returns
    -------
    (..., d) array
        A vector of length 0 stays 0.
    """
    return vectors / np.maximum(lengths(vectors), TINY)[..., None]


def perpendicular_frame(axes: Array) -> Array:
    """Complete each axis to a right-handed frame.

    Parameters
    ----------
    axes : (..., 3) array
        Unit vectors.

    Returns
    -------
    (..., 2, 3) array
        Two unit vectors at right angles to the axis and to each other.
    """
    first = unit_vectors(np.cross(axes, np.eye(3)[np.argmin(np.abs(axes), axis=-1)]))
    return np.stack([first, np.cross(axes, first)], axis=-2)


class Cloud:
    """A set of points, centred, with its principal axes.

    Parameters
    ----------
    points : (n, d) array
    needed : int
        With fewer points than this, a GeometryError is raised.

    Attributes
    ----------
    centre : (d,) array
        The centroid.
    local : (n, d) array
        The points minus `centre`.
    axes : (d, d) array
        The principal axes as rows, in the order of `spreads`.
    spreads : (d,) array
        The root mean square of the points along each axis, the largest first.
    noise : float
        The length below which a result may be mere rounding, at the size of these coordinates.
    """

    def __init__(self, points: Array, needed: int) -> None:
        if len(points) < needed:
            raise GeometryError(Reason.MORE_POINTS_NEEDED, count=len(points), needed=needed)
        offsets = points - points[0]
        mean = offsets.mean(axis=0)
        self.centre, self.local = points[0] + mean, offsets - mean
        _, values, self.axes = np.linalg.svd(np.linalg.qr(self.local, mode="r"))
        self.spreads = np.append(values, [0.0] * 2)[: points.shape[1]] / np.sqrt(len(points))
        self.noise = float(
            _COORDINATE_ERROR * np.abs(points).max() + _SPREAD_ERROR * self.spreads[0]
        )

    @property
    def rank(self) -> int:
        """The number of dimensions that the points span: 1 on a line, 2 in a plane, and so on."""
        return int((self.spreads > self.noise).sum())

    def require_rank(self, rank: int) -> list[Notice]:
        """Check that the points span enough dimensions.

        Parameters
        ----------
        rank : int
            The number of dimensions that is needed.

        Returns
        -------
        list of Notice
            A warning if the points barely span them.

        Raises
        ------
        GeometryError
            If they span fewer.
        """
        if self.rank < rank:
            raise GeometryError(_DEGENERATE[self.rank])
        if rank > 1 and self.spreads[1] < _THIN * self.spreads[0]:
            return [Notice(Reason.NEARLY_ON_A_LINE, width=float(self.spreads[1]))]
        if rank > 2 and self.spreads[2] < _THIN * self.spreads[0]:
            return [Notice(Reason.NEARLY_IN_A_PLANE, width=float(self.spreads[2]))]
        return []
