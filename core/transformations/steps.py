"""The kinds of step of which a transformation is made.

A transformation is a list of steps, as a pipeline in PROJ is. Each step can move points, give its
derivative, and make its own inverse. `pipeline.py` works with whole lists.

All steps take and return (n, 3) arrays. A step in the plane leaves the third coordinate as it is.
A point that a step cannot move comes out as NaN or infinite.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Protocol

import numpy as np

from ..base.arrays import Array, transposed
from ..base.errors import InputError
from ..messages.reasons import Reason
from .control_points import ControlPoints
from .crs import Crs
from .distribution import DEFAULT_LENGTH, Distribution
from .projective import Projective
from .transformation import Transformation


class Step(ABC):
    """One operation in a transformation."""

    @abstractmethod
    def apply(self, points: Array) -> Array:
        """Move points by this step.

        Parameters
        ----------
        points : (n, 3) array
            The points before the step. They are not changed.

        Returns
        -------
        (n, 3) array
            The points after the step.
        """

    @abstractmethod
    def inverse(self) -> Step:
        """Make the step that undoes this one.

        Returns
        -------
        Step
            The inverse, which is of the same kind.
        """

    @abstractmethod
    def derivatives(self, points: Array) -> Array:
        """Compute the derivative of the coordinates after the step by those before it.

        Parameters
        ----------
        points : (n, 3) array
            The points before the step.

        Returns
        -------
        (n, 3, 3) array
            The Jacobian at each point.
        """

    @property
    def has_covariance(self) -> bool:
        """Whether the uncertainty of the step's parameters is known."""
        return False

    def point_covariances(self, points: Array) -> Array:
        """Propagate the uncertainty of the step's own parameters to the moved points.

        Parameters
        ----------
        points : (n, 3) array
            The points before the step, which are taken as exact.

        Returns
        -------
        (n, 3, 3) array
            The covariances after the step. They are zero for a step without a covariance.
        """
        return np.zeros((len(points), 3, 3))


@dataclass(frozen=True)
class MatrixStep(Step):
    """A translation and a matrix, in 2D or in 3D.

    Attributes
    ----------
    transformation : Transformation
        The matrix and the translation, with their covariance.
    """

    transformation: Transformation

    def apply(self, points: Array) -> Array:
        """Move the points one axis at a time.

        A matrix product is avoided because its last bit can depend on a point's row, and equal
        vertices of different features must stay equal. This is a measured hot loop.
        """
        result = points.copy(order="F")
        matrix, translation = self.transformation.matrix, self.transformation.translation
        for axis, (row, shift) in enumerate(zip(matrix, translation)):
            column = np.multiply(row[0], points[:, 0], out=result[:, axis])
            for other in range(1, len(row)):
                column += row[other] * points[:, other]
            column += shift
        return result

    def inverse(self) -> MatrixStep:
        """Invert the matrix."""
        return MatrixStep(self.transformation.inverse())

    def derivatives(self, points: Array) -> Array:
        """Return the matrix for every point."""
        return _padded(np.tile(self.transformation.matrix, (len(points), 1, 1)), corner=1)

    @property
    def has_covariance(self) -> bool:
        """Whether the transformation has a covariance."""
        return self.transformation.has_covariance

    def point_covariances(self, points: Array) -> Array:
        """Propagate the covariance of the matrix and the translation."""
        if not self.has_covariance:
            return super().point_covariances(points)
        size = self.transformation.dimension
        return _padded(self.transformation.point_covariances(points[:, :size]), corner=0)


@dataclass(frozen=True)
class ProjectiveStep(Step):
    """A projective transformation of the plane.

    Attributes
    ----------
    transformation : Projective
        Its parameters, with their covariance.
    """

    transformation: Projective

    def apply(self, points: Array) -> Array:
        """Move the points. Those on and beyond the horizon become NaN."""
        return self.transformation.apply(points)

    def inverse(self) -> ProjectiveStep:
        """Invert the projective transformation."""
        return ProjectiveStep(self.transformation.inverse())

    def derivatives(self, points: Array) -> Array:
        """Return the exact derivatives."""
        return _padded(self.transformation.derivatives(points[:, :2]), corner=1)

    @property
    def has_covariance(self) -> bool:
        """Whether the transformation has a covariance."""
        return self.transformation.has_covariance

    def point_covariances(self, points: Array) -> Array:
        """Propagate the covariance of the eight parameters."""
        if not self.has_covariance:
            return super().point_covariances(points)
        return _padded(self.transformation.point_covariances(points[:, :2]), corner=0)


@dataclass(frozen=True, eq=False)
class ResidualField:
    """The data from which a distribution of residuals is computed.

    Attributes
    ----------
    method : str
        The method of distribution, as for `Distribution`.
    points : ControlPoints
        The control points. Their `source` is where the earlier steps have taken them, so
        `target` − `source` are the residuals to distribute.
    geocentric : bool
        Whether their coordinates are geocentric.
    correlation_length : float
        The distance d₀ of the correlated mean, in target units.
    weights : (n,) array or None
        The points' weights in a polynomial, or None if they are equal.
    variances : tuple of float or None
        The variances of a coordinate in plan and in height, as `Distribution.covariances` takes
        them. They stand for the whole fit, so its model has no covariance of its own.
    """

    method: str
    points: ControlPoints
    geocentric: bool = False
    correlation_length: float = DEFAULT_LENGTH
    weights: Array | None = None
    variances: tuple[float, float] | None = None

    @cached_property
    def distribution(self) -> Distribution:
        """The solved distribution. With thousands of points, the first use takes seconds."""
        return Distribution.between(
            self.points, self.geocentric, self.method, self.correlation_length, self.weights
        )


@dataclass(frozen=True)
class ResidualStep(Step):
    """A field of distributed residuals, which brings control points onto or near their targets.

    Attributes
    ----------
    field : ResidualField
        The residuals. A step and its inverse share them, so that they are solved only once.
    inverted : bool
        Whether the step removes the correction instead of adding it.
    """

    field: ResidualField
    inverted: bool = False

    def apply(self, points: Array) -> Array:
        """Add the correction, or remove it by iteration."""
        distribution, size = self.field.distribution, self.field.points.target.shape[1]
        move = distribution.undo_where_possible if self.inverted else distribution.apply
        # A point that an earlier step could not move would keep the iteration from converging.
        finite = np.isfinite(points[:, :size]).all(axis=1)
        result = points.copy()
        result[finite, :size] = move(points[finite, :size])
        return result

    def inverse(self) -> ResidualStep:
        """Switch the direction."""
        return replace(self, inverted=not self.inverted)

    def derivatives(self, points: Array) -> Array:
        """Differentiate the correction numerically."""
        size = self.field.points.target.shape[1]
        uncorrected = self.apply(points) if self.inverted else points
        forward = self.field.distribution.derivatives(uncorrected[:, :size])
        return _padded(np.linalg.inv(forward) if self.inverted else forward, corner=1)

    @property
    def has_covariance(self) -> bool:
        """Whether the fit has estimated the precision of the field."""
        return self.field.variances is not None

    def point_covariances(self, points: Array) -> Array:
        """Compute the uncertainty of the fit of which this field is the last part."""
        if self.field.variances is None:
            return super().point_covariances(points)
        size = self.field.points.target.shape[1]
        uncorrected = self.apply(points) if self.inverted else points
        own = self.field.distribution.covariances(uncorrected[:, :size], self.field.variances)
        if self.inverted:
            back = np.linalg.inv(self.field.distribution.derivatives(uncorrected[:, :size]))
            own = back @ own @ transposed(back)
        return _padded(own, corner=0)


class Converter(Protocol):
    """Converts coordinates between CRSs on one datum. `gis` implements this with PROJ.

    A CRS of None stands for geocentric X, Y, Z in metres, on the datum of the other CRS.
    """

    def convert(self, source: Crs | None, target: Crs | None, points: Array) -> Array:
        """Convert (n, 3) points. Those that cannot be converted become infinite."""

    def derivatives(self, source: Crs | None, target: Crs | None, points: Array) -> Array:
        """Return the (n, 3, 3) Jacobians of `convert` at (n, 3) points."""

    def same(self, first: Crs, second: Crs) -> bool:
        """Tell whether x, y and z mean the same in two CRSs."""

    def undulations(self, grid: GeoidGrid, crs: Crs, points: Array) -> Array:
        """Return the geoid's (n,) heights in metres at (n, 3) points; NaN outside the grid."""


@dataclass(frozen=True)
class ConversionStep(Step):
    """A conversion between geographic, projected and geocentric coordinates on one datum.

    `core` only stores this step. Moving points by it takes a `converter`.

    Attributes
    ----------
    source, target : Crs or None
        The CRSs before and after the step. One of them may be None, which stands for geocentric
        X, Y, Z in metres on the datum of the other.
    converter : Converter or None
        What does the computation. It is not written to the file.
    """

    source: Crs | None
    target: Crs | None
    converter: Converter | None = field(default=None, compare=False, repr=False)

    def apply(self, points: Array) -> Array:
        """Convert the points."""
        return self._required_converter().convert(self.source, self.target, points)

    def inverse(self) -> ConversionStep:
        """Swap the two CRSs."""
        return replace(self, source=self.target, target=self.source)

    def derivatives(self, points: Array) -> Array:
        """Return the converter's derivatives."""
        return self._required_converter().derivatives(self.source, self.target, points)

    def _required_converter(self) -> Converter:
        if self.converter is None:
            raise InputError(Reason.CONVERSION_NEEDS_PROJ)
        return self.converter


@dataclass(frozen=True)
class GeoidGrid:
    """A file with the heights of the geoid above the ellipsoid, over longitude and latitude.

    Attributes
    ----------
    name : str
        The file's name, without a folder.
    sha256 : str
        The SHA-256 checksum of its content, in lower-case hexadecimal digits.
    path : str
        Where it was found on this computer, or "". It is not written to the transformation file.
    """

    name: str
    sha256: str
    path: str = field(default="", compare=False)


@dataclass(frozen=True)
class GeoidStep(Step):
    """Turns ellipsoidal heights into levelled ones, by subtracting the height of the geoid.

    `core` only stores this step. Moving points by it takes a `converter`.

    Attributes
    ----------
    grid : GeoidGrid
        The geoid.
    crs : Crs
        The geographic or projected CRS of x and y, which do not change.
    unit : float
        The size of the unit of z, in metres.
    inverted : bool
        Whether the step turns levelled heights into ellipsoidal ones instead.
    converter : Converter or None
        What reads the grid. It is not written to the file.
    """

    grid: GeoidGrid
    crs: Crs
    unit: float = 1.0
    inverted: bool = False
    converter: Converter | None = field(default=None, compare=False, repr=False)

    @property
    def multiplier(self) -> float:
        """The change of z for each metre of the geoid's height."""
        return (1 if self.inverted else -1) / self.unit

    def undulations(self, points: Array) -> Array:
        """Interpolate the height of the geoid above the ellipsoid.

        Parameters
        ----------
        points : (n, 3) array
            Points in `crs`.

        Returns
        -------
        (n,) array
            The heights in metres, which are NaN outside the grid.
        """
        if self.converter is None:
            raise InputError(Reason.CONVERSION_NEEDS_PROJ)
        return self.converter.undulations(self.grid, self.crs, points)

    def apply(self, points: Array) -> Array:
        """Change z. It becomes NaN outside the grid."""
        result = points.copy()
        result[:, 2] += self.multiplier * self.undulations(points)
        return result

    def inverse(self) -> GeoidStep:
        """Switch the direction."""
        return replace(self, inverted=not self.inverted)

    def derivatives(self, points: Array) -> Array:
        """Return the identity, since a geoid is too flat to affect a precision."""
        return np.tile(np.eye(3), (len(points), 1, 1))


@dataclass(frozen=True)
class HorizontalStep(Step):
    """Steps that change only the horizontal position, as between `push` and `pop` in PROJ.

    This is a datum shift that says nothing about heights, because it was published for positions
    alone or was fitted to points without heights. Each point keeps the z that it had.

    Attributes
    ----------
    steps : tuple of Step
        The steps that give the new x and y.
    at_height_zero : bool
        Whether the position is that of the point on the ellipsoid, whatever its z is. Otherwise z
        counts as the ellipsoidal height for the position.
    """

    steps: tuple[Step, ...]
    at_height_zero: bool = False

    def apply(self, points: Array) -> Array:
        """Move x and y by the inner steps, and keep z."""
        moved = apply_steps(self.steps, self._entering(points))
        return np.column_stack([moved[:, :2], points[:, 2]])

    def inverse(self) -> HorizontalStep:
        """Invert the inner steps."""
        return replace(self, steps=invert_steps(self.steps))

    def derivatives(self, points: Array) -> Array:
        """Return the derivatives of the inner steps for x and y."""
        jacobians = chain_derivatives(self.steps, self._entering(points))
        if self.at_height_zero:
            jacobians[:, :, 2] = 0
        jacobians[:, 2] = (0, 0, 1)
        return jacobians

    @property
    def has_covariance(self) -> bool:
        """Whether one of the inner steps has a covariance."""
        return any(step.has_covariance for step in self.steps)

    def point_covariances(self, points: Array) -> Array:
        """Propagate the covariances of the inner steps to x and y."""
        covariances = chain_covariances(self.steps, self._entering(points))
        return _padded(covariances[:, :2, :2], corner=0)

    def _entering(self, points: Array) -> Array:
        if not self.at_height_zero:
            return points
        return np.column_stack([points[:, :2], np.zeros(len(points))])


def only_scales_z(step: Step) -> bool:
    """Tell whether a step does nothing but convert the unit of heights.

    Parameters
    ----------
    step : Step
        Any step.

    Returns
    -------
    bool
        True for a 3D matrix that leaves x and y alone, and has no translation.
    """
    if not isinstance(step, MatrixStep) or step.transformation.translation.any():
        return False
    matrix = step.transformation.matrix
    return np.array_equal(matrix, np.diag([1, 1, matrix[-1, -1]]))


def apply_steps(steps: Sequence[Step], points: Array) -> Array:
    """Move points by a list of steps.

    Parameters
    ----------
    steps : sequence of Step
        The steps, in the order in which they act.
    points : (n, 3) array
        The points before the first step.

    Returns
    -------
    (n, 3) array
        The points after the last step.
    """
    for step in steps:
        points = step.apply(points)
    return points


def invert_steps(steps: Sequence[Step]) -> tuple[Step, ...]:
    """Invert a list of steps.

    Parameters
    ----------
    steps : sequence of Step
        The steps, in the order in which they act.

    Returns
    -------
    tuple of Step
        The inverse of each step, in the reverse order.
    """
    return tuple(step.inverse() for step in reversed(steps))


def chain_derivatives(steps: Sequence[Step], points: Array) -> Array:
    """Compute the derivative of a list of steps by the chain rule.

    Parameters
    ----------
    steps : sequence of Step
        The steps, in the order in which they act.
    points : (n, 3) array
        The points before the first step.

    Returns
    -------
    (n, 3, 3) array
        The Jacobian of the whole list at each point.
    """
    jacobians = np.tile(np.eye(3), (len(points), 1, 1))
    for step in steps:
        jacobians = step.derivatives(points) @ jacobians
        points = step.apply(points)
    return jacobians


def chain_covariances(steps: Sequence[Step], points: Array) -> Array:
    """Propagate the uncertainty of all steps, whose errors count as independent of each other.

    Parameters
    ----------
    steps : sequence of Step
        The steps, in the order in which they act. One without a covariance counts as exact.
    points : (n, 3) array
        The points before the first step, which are taken as exact.

    Returns
    -------
    (n, 3, 3) array
        The covariances after the last step, in the squared units of its coordinates.
    """
    covariances = np.zeros((len(points), 3, 3))
    for step in steps:
        if covariances.any():
            jacobians = step.derivatives(points)
            covariances = jacobians @ covariances @ transposed(jacobians)
        covariances = covariances + step.point_covariances(points)
        points = step.apply(points)
    return covariances


def _padded(blocks: Array, corner: float) -> Array:
    """Extend (n, 2, 2) matrices to (n, 3, 3), with `corner` for z. Larger ones are kept."""
    if blocks.shape[-1] == 3:
        return blocks
    padded = np.pad(blocks, ((0, 0), (0, 1), (0, 1)))
    padded[:, 2, 2] = corner
    return padded
