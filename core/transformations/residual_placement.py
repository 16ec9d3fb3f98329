"""Where in a list of steps a distribution of residuals belongs.

It follows the last fitted step, and comes before conversions and published shifts. The residuals
are then distributed in the coordinates of the fit, and not in the degrees in which a chain may end.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..base.arrays import Array
from .pipeline import Pipeline, all_steps
from .steps import (
    ConversionStep,
    HorizontalStep,
    MatrixStep,
    ProjectiveStep,
    ResidualField,
    ResidualStep,
    Step,
)


def has_fitted_step(steps: Sequence[Step]) -> bool:
    """Tell whether any step comes from control points.

    Parameters
    ----------
    steps : sequence of Step
        The list.

    Returns
    -------
    bool
        True if a step is projective, distributes residuals, or is a matrix with a centre, which
        only a fit gives it.
    """
    return any(
        step.transformation.centre is not None
        if isinstance(step, MatrixStep)
        else isinstance(step, (ProjectiveStep, ResidualStep))
        for step in all_steps(steps)
    )


def insert_residuals(steps: Sequence[Step], field: ResidualField) -> tuple[Step, ...]:
    """Add a distribution of residuals to a list of steps.

    Parameters
    ----------
    steps : sequence of Step
        A list that distributes no residuals yet.
    field : ResidualField
        The distribution. Unlike in a step, its points are those before and after the whole list.

    Returns
    -------
    tuple of Step
        The list with a `ResidualStep` after the last fitted step, or at its end if none is fitted.
    """
    fitted = [count for count, step in enumerate(steps, 1) if has_fitted_step([step])]
    count = fitted[-1] if fitted else len(steps)
    head, tail = tuple(steps[:count]), tuple(steps[count:])
    target = _before(tail, field.points.target)
    last = head[-1]
    if isinstance(last, HorizontalStep):
        source = Pipeline(head[:-1]).apply(field.points.source).copy()
        if last.at_height_zero:
            source[:, 2] = 0
        # The step discards the heights that its own steps give, so those have no residuals.
        target = np.column_stack([target[:, :2], Pipeline(last.steps).apply(source)[:, 2]])
        inner = replace(field, points=replace(field.points, source=source, target=target))
        return (*head[:-1], replace(last, steps=insert_residuals(last.steps, inner)), *tail)
    conversions = [step for step in head if isinstance(step, ConversionStep)]
    geocentric = conversions[-1].target is None if conversions else field.geocentric
    moved = replace(field.points, source=_after(head, field.points.source), target=target)
    return (*head, ResidualStep(replace(field, points=moved, geocentric=geocentric)), *tail)


def _after(steps: tuple[Step, ...], points: Array) -> Array:
    """Move points by steps. A single matrix gives the very residuals that its fit reported."""
    if len(steps) == 1 and isinstance(steps[0], MatrixStep):
        matrix = steps[0].transformation
        return (matrix.in_3d() if points.shape[1] == 3 else matrix).apply(points)
    return Pipeline(steps).apply(points)


def _before(steps: tuple[Step, ...], points: Array) -> Array:
    """Find the points that steps move to the given ones."""
    if not steps:
        return points
    forward, backward = Pipeline(steps), Pipeline(steps).inverse()
    estimate = backward.apply(points)
    # The inverse of a shift that keeps z misses by millimetres, which one round trip measures.
    return estimate + (estimate - backward.apply(forward.apply(estimate)))
