"""Finds the kind of coordinates on which each step of a transformation acts.

A matrix means something else on geocentric coordinates than on those of a map. Its third axis is no
height there, and its rotations are no tilt. The rules for heights and the checks of coverage
therefore look at each step together with its coordinates.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...core import Projective, Transformation
from ...core.transformations.crs import Crs
from ...core.transformations.pipeline import Pipeline, all_steps
from ...core.transformations.steps import (
    ConversionStep,
    HorizontalStep,
    MatrixStep,
    ProjectiveStep,
    Step,
)
from ..crs.systems import System
from ..crs.vertical import height_factor


class Stage(NamedTuple):
    """One step of a transformation in its context.

    Attributes
    ----------
    step : Step
        The step, which holds no further steps.
    takes_geocentric, gives_geocentric : bool
        Whether the coordinates before it, and those after it, are geocentric.
    within : HorizontalStep or None
        The step that encloses it and restores Z afterwards, if there is one.
    """

    step: Step
    takes_geocentric: bool
    gives_geocentric: bool
    within: HorizontalStep | None

    @property
    def model(self) -> Transformation | Projective | None:
        """The step's matrix or projective map, or None for another kind of step."""
        step = self.step
        return step.transformation if isinstance(step, (MatrixStep, ProjectiveStep)) else None

    @property
    def is_geocentric(self) -> bool:
        """Whether the step takes or gives geocentric coordinates."""
        return self.takes_geocentric or self.gives_geocentric

    @property
    def is_spatial(self) -> bool:
        """Whether the third coordinate takes part in the step."""
        if isinstance(self.step, ConversionStep):
            return self.is_geocentric
        return Pipeline((self.step,)).dimension == 3

    @property
    def is_fitted(self) -> bool:
        """Whether the step is a model from control points, which has its centre among them."""
        return self.model is not None and self.model.centre is not None


def is_geocentric(system: System | None) -> bool:
    """Return whether a CRS is known to be geocentric.

    Parameters
    ----------
    system : System or None
        The CRS, or None if it is unknown.

    Returns
    -------
    bool
        True if its coordinates are X, Y, Z from the Earth's centre.
    """
    return system is not None and system.facts.kind == "geocentric"


def stages_of(steps: Sequence[Step], start: System | None) -> list[Stage]:
    """Follow the kind of coordinates through a list of steps.

    Parameters
    ----------
    steps : sequence of Step
        The steps, in the order in which they act.
    start : System or None
        The CRS before the first step.

    Returns
    -------
    list[Stage]
        A stage for each step, including those within a `HorizontalStep`.
    """
    stages, geocentric = [], is_geocentric(start)
    for outer in steps:
        within = outer if isinstance(outer, HorizontalStep) else None
        for step in all_steps([outer]):
            before = geocentric
            if isinstance(step, ConversionStep):
                before, geocentric = map(_is_geocentric_end, (step.source, step.target))
            stages.append(Stage(step, before, geocentric, within))
    return stages


def _is_geocentric_end(crs: Crs | None) -> bool:
    return crs is None or is_geocentric(System.from_record(crs))


def keeping_levelled_heights(steps: Sequence[Step], start: System | None) -> tuple[Step, ...]:
    """Keep a published datum shift from changing the heights, if it is the first step that would.

    Such a shift converts ellipsoidal heights only. Later steps, such as a site's height offset,
    then still act on the levelled heights.

    Parameters
    ----------
    steps : sequence of Step
        The steps, in the order in which they act.
    start : System or None
        The CRS before the first step.

    Returns
    -------
    tuple of Step
        The steps, with that shift enclosed in a `HorizontalStep`.
    """
    stages = stages_of(steps, start)
    spatial = [stage for stage in stages if stage.is_spatial and stage.within is None]
    leaving = next((index for index, each in enumerate(spatial) if not each.gives_geocentric), 0)
    if not leaving or any(stage.is_fitted for stage in spatial[:leaving]):
        return tuple(steps)
    enter, leave = spatial[0].step, spatial[leaving].step
    if not (isinstance(enter, ConversionStep) and isinstance(leave, ConversionStep)):
        return tuple(steps)
    first, last = ([id(step) for step in steps].index(id(end)) for end in (enter, leave))
    shift: list[Step] = [HorizontalStep(tuple(steps[first : last + 1]))]
    source, target = System.from_record(enter.source), System.from_record(leave.target)
    if source and target and (factor := height_factor(source, target) or 1) != 1:
        shift.append(MatrixStep(Transformation(np.diag([1, 1, factor]), np.zeros(3))))
    return (*steps[:first], *shift, *steps[last + 1 :])
