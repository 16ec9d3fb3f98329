"""A transformation that is a list of steps, and the rules by which such a list gets shorter."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

import numpy as np

from ..base.arrays import Array, as_floats
from ..base.errors import InputError
from ..messages.reasons import Reason
from .crs import Crs
from .steps import (
    ConversionStep,
    Converter,
    GeoidStep,
    HorizontalStep,
    MatrixStep,
    ProjectiveStep,
    ResidualStep,
    Step,
    apply_steps,
    chain_covariances,
    chain_derivatives,
    invert_steps,
)

if TYPE_CHECKING:
    from numpy.typing import ArrayLike


@dataclass(frozen=True)
class Pipeline:
    """A transformation that no single matrix can express.

    Examples are a fit with its distributed residuals, and a site grid followed by a datum shift.
    The methods are those of `Transformation`. Steps that convert between CRSs need PROJ, so only
    the plugin's algorithms can move points by a pipeline that has such steps.

    Attributes
    ----------
    steps : tuple of Step
        The steps, in the order in which they act.
    """

    steps: tuple[Step, ...]

    def __repr__(self) -> str:
        return f"Pipeline({', '.join(type(step).__name__ for step in self.steps)})"

    @property
    def dimension(self) -> int:
        """3 if z takes part in any step, and otherwise 2."""
        return max(map(_dimension, self.steps), default=2)

    @property
    def mirrored(self) -> bool:
        """Whether an odd number of the steps mirror."""
        steps = [step for step in all_steps(self.steps) if isinstance(step, _PARAMETRIC)]
        return sum(step.transformation.mirrored for step in steps) % 2 == 1

    @property
    def has_covariance(self) -> bool:
        """Whether the uncertainty of at least one step is known."""
        return any(step.has_covariance for step in self.steps)

    def apply(self, points: ArrayLike) -> Array:
        """Transform points.

        Parameters
        ----------
        points : (..., d) array
            Source points. A 2D pipeline also takes (..., 3), and leaves z unchanged.

        Returns
        -------
        (..., d) array
            The targets. A point that a step cannot move is NaN or infinite.
        """
        given = as_floats(points, "points")
        moved = apply_steps(self.steps, self._as_rows(given))
        return moved[:, : given.shape[-1]].reshape(given.shape)

    def inverse(self) -> Pipeline:
        """Return the transformation from the target back to the source.

        Returns
        -------
        Pipeline
            The inverse of each step, in the reverse order.
        """
        return Pipeline(invert_steps(self.steps))

    def derivatives(self, points: ArrayLike) -> Array:
        """Compute the derivative of the target by the source.

        Parameters
        ----------
        points : (n, d) array
            Source points.

        Returns
        -------
        (n, d, d) array
            The Jacobian at each point.
        """
        given = as_floats(points, "points")
        size = given.shape[-1] if given.ndim else 0
        return chain_derivatives(self.steps, self._as_rows(given))[:, :size, :size]

    def point_covariances(self, points: ArrayLike) -> Array:
        """Propagate the uncertainty of all steps to transformed points.

        Parameters
        ----------
        points : (n, d) array
            Source points, which are taken as exact.

        Returns
        -------
        (n, d, d) array
            The covariance of each target. A step without a covariance counts as exact.

        Raises
        ------
        InputError
            If no step has a covariance.
        """
        if not self.has_covariance:
            raise InputError(Reason.NO_COVARIANCE)
        given = as_floats(points, "points")
        size = given.shape[-1] if given.ndim else 0
        return chain_covariances(self.steps, self._as_rows(given))[:, :size, :size]

    def _as_rows(self, points: Array) -> Array:
        """Check the shape of points, and return them as the (n, 3) array that steps take."""
        if points.shape[-1:] not in ((self.dimension,), (3,)):
            raise InputError(
                Reason.WRONG_SHAPE,
                name="points",
                shape=points.shape,
                expected=("n", self.dimension),
            )
        rows = points.reshape(-1, points.shape[-1])
        return np.pad(rows, ((0, 0), (0, 3 - rows.shape[1])))


_PARAMETRIC = (MatrixStep, ProjectiveStep)


def _dimension(step: Step) -> int:
    if isinstance(step, _PARAMETRIC):
        return step.transformation.dimension
    if isinstance(step, ResidualStep):
        return int(step.field.points.target.shape[1])
    is_geocentric = isinstance(step, ConversionStep) and None in (step.source, step.target)
    return 3 if is_geocentric or isinstance(step, (GeoidStep, HorizontalStep)) else 2


def all_steps(steps: Iterable[Step]) -> Iterator[Step]:
    """Go through a list of steps, including those within a `HorizontalStep`.

    Parameters
    ----------
    steps : iterable of Step
        The list.

    Yields
    ------
    Step
        Each step that holds no further steps, in the order in which they act.
    """
    for step in steps:
        if isinstance(step, HorizontalStep):
            yield from all_steps(step.steps)
        else:
            yield step


def map_steps(steps: Iterable[Step], change: Callable[[Step], Step | None]) -> tuple[Step, ...]:
    """Replace or drop steps, including those within a `HorizontalStep`.

    Parameters
    ----------
    steps : iterable of Step
        The list.
    change : callable
        Takes a step, and returns the one to use instead, or None to drop it.

    Returns
    -------
    tuple of Step
        The new list.
    """
    changed = (
        replace(step, steps=map_steps(step.steps, change))
        if isinstance(step, HorizontalStep)
        else change(step)
        for step in steps
    )
    return tuple(step for step in changed if step is not None)


def with_converter(steps: Iterable[Step], converter: Converter | None) -> tuple[Step, ...]:
    """Give the conversions and geoids in a list of steps the means to compute.

    Parameters
    ----------
    steps : iterable of Step
        The list.
    converter : Converter or None
        What converts between CRSs.

    Returns
    -------
    tuple of Step
        The same steps, which can now move points.
    """

    def bind(step: Step) -> Step:
        if isinstance(step, (ConversionStep, GeoidStep)):
            return replace(step, converter=converter)
        return step

    return map_steps(steps, bind)


def simplify_steps(steps: Sequence[Step]) -> tuple[Step, ...]:
    """Shorten a list of steps without changing where points land, except for rounding.

    Neighbouring matrices are multiplied into one, and neighbouring conversions become one. A
    conversion that ends in the CRS where it starts is dropped.

    Parameters
    ----------
    steps : sequence of Step
        The steps, in the order in which they act.

    Returns
    -------
    tuple of Step
        The shorter list, which may be empty.
    """
    result: list[Step] = []
    for step in steps:
        if isinstance(step, HorizontalStep):
            step = replace(step, steps=simplify_steps(step.steps))
        previous = result[-1] if result else None
        if isinstance(previous, MatrixStep) and isinstance(step, MatrixStep):
            result.pop()
            step = MatrixStep(previous.transformation.then(step.transformation))
        elif isinstance(previous, ConversionStep) and isinstance(step, ConversionStep):
            result.pop()
            step = replace(step, source=previous.source)
        if not (isinstance(step, ConversionStep) and _changes_nothing(step)):
            result.append(step)
    return tuple(result)


def _changes_nothing(step: ConversionStep) -> bool:
    return same_crs(step.source, step.target, step.converter)


def same_crs(first: Crs | None, second: Crs | None, converter: Converter | None) -> bool:
    """Tell whether two CRSs are known to be the same.

    Parameters
    ----------
    first, second : Crs or None
        The CRSs. None is only the same as None.
    converter : Converter or None
        With it, two different spellings of one CRS are recognised too.

    Returns
    -------
    bool
        True if coordinates mean the same in both.
    """
    if first is None or second is None or first == second:
        return first == second
    return converter is not None and converter.same(first, second)
