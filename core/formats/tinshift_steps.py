"""Which steps of a transformation go into a triangulation, and which area it covers.

The file takes everything from the first to the last step that PROJ lacks, and the matrices next to
those if it can hold them. PROJ runs the other steps itself, before and after the file.
"""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..base.arrays import Array
from ..transformations.distribution import Distribution
from ..transformations.mesh import round_to_steps
from ..transformations.pipeline import Pipeline
from ..transformations.record import Record
from ..transformations.steps import (
    MatrixStep,
    ProjectiveStep,
    ResidualField,
    ResidualStep,
    Step,
    apply_steps,
    chain_derivatives,
    invert_steps,
)
from .exports import has_proj_step

# The triangulation extends beyond the control points by this share of their box's longer side.
MARGIN = 0.1
# The box is widened by this share of its shorter side, so that its corners can be round numbers.
_ROUNDER_BOX = 1e-3
# A control point lands on its target if it misses by less than this share of the largest residual.
_LANDS = 1e-6
# Control points are rounded to this share of the box, which undoes the rounding errors of taking
# them back through the earlier steps.
_NODE_ROUNDING = 1e-10
# Towards a horizon, the triangles end at this share of the nearest control point's distance from
# it. They would have to become ever smaller there.
_HORIZON_CLEARANCE = 0.7
# They go on to the corners of the control points' box, unless one is closer than this share.
_CORNER_CLEARANCE = 0.25
# The result may change with height by this share of the tolerance.
_HEIGHT_DEPENDENCE = 0.01
# An area is much smaller than another if its longer side is below this share of the other's.
_MUCH_SMALLER = 0.5
# Rounding noise is taken as this many units in the last digit of the largest coordinate.
_NOISE_ULPS = 16
# Evenly spread points lie within √3 standard deviations of their centre. This leaves a reserve.
_SPREAD_IN_SIGMAS = 2.0


@dataclass(frozen=True, eq=False)
class TriangulatedSteps:
    """A transformation, divided into the steps before, in and after a triangulation file.

    Attributes
    ----------
    before, inside, after : tuple of Step
        The three parts. PROJ has a text for each step before and after the file.
    sources : (n, 3) array
        The points to cover, in the transformation's source coordinates.
    """

    before: tuple[Step, ...]
    inside: tuple[Step, ...]
    after: tuple[Step, ...]
    sources: Array

    @cached_property
    def _entering(self) -> Array:
        """The (n, 3) points to cover, as they enter the file."""
        return apply_steps(self.before, self.sources)

    @cached_property
    def _leaving(self) -> Array:
        return apply_steps(self.inside, self._entering)

    def apply(self, plan: Array) -> Array:
        """Move positions by the steps in the file.

        Parameters
        ----------
        plan : (n, 2) array
            x and y as they enter the file.

        Returns
        -------
        (n, 2) or (n, 3) array
            x and y as they leave it, and the offset that is added to z if the steps are 3D.
        """
        return apply_steps(self.inside, _in_3d(plan))[:, : Pipeline(self.inside).dimension]

    def varies_with_height(self, tolerance: float) -> bool:
        """Check whether the steps depend on z, which a triangulation of the plan cannot express.

        Parameters
        ----------
        tolerance : float
            The acceptable error of the triangulation, in target units.

        Returns
        -------
        bool
            True for control points on a wall or in a volume, and for a tilt between two steps that
            PROJ lacks.
        """
        points, shifts = self._entering, self._leaving - self._entering
        lifted = points + np.array([0, 0, np.ptp(points, axis=0).max()])
        change = max(
            np.abs(apply_steps(self.inside, other) - other - shifts).max()
            for other in (lifted, _in_3d(points[:, :2]))
        )
        noise = _NOISE_ULPS * np.spacing(np.abs([points, self._leaving]).max())
        return bool(change > max(noise, _HEIGHT_DEPENDENCE * tolerance / self.error_gain()))

    def extent(self) -> Array:
        """Find the box around the points to cover, with its margin.

        Returns
        -------
        (2, 2) array
            Its lower left and upper right corner, in the coordinates that enter the file.
        """
        sources = self.sources
        margin = MARGIN * (_longer_side(sources) or 1.0)
        limits = zip(sources.min(axis=0) - margin, sources.max(axis=0) + margin)
        corners = apply_steps(self.before, np.array(list(itertools.product(*limits))))[:, :2]
        box = np.array([corners.min(axis=0), corners.max(axis=0)])
        step = np.ptp(box, axis=0).min() * _ROUNDER_BOX
        return round_to_steps(box + np.array([[-step], [step]]), np.full(2, step))

    def nodes(self, low: Array, high: Array) -> Array:
        """Find the control points that a distribution puts exactly on their targets.

        Parameters
        ----------
        low, high : (2,) array
            The corners of the box.

        Returns
        -------
        (k, 2) array
            The distinct positions within the box at which they enter the file.
        """
        found = [np.empty((0, 3))]
        for index, step in enumerate(self.inside):
            if isinstance(step, ResidualStep):
                source, target = map(_in_3d, (step.field.points.source, step.field.points.target))
                size = step.field.points.target.shape[1]
                misses = np.abs(ResidualStep(step.field).apply(source) - target)[:, :size]
                lands = misses.min(axis=1) <= _LANDS * np.abs(target - source).max()
                entering = (target if step.inverted else source)[lands]
                found.append(apply_steps(invert_steps(self.inside[:index]), entering))
        plan = np.vstack(found)[:, :2]
        plan = round_to_steps(plan, np.full(len(plan), _NODE_ROUNDING * (high - low).max()))
        return np.unique(plan[((plan > low) & (plan < high)).all(axis=1)], axis=0)

    def clear_of_horizon(self, plan: Array) -> Array:
        """Check which positions are far enough from the horizon of each projective step.

        Parameters
        ----------
        plan : (n, 2) array
            x and y as they enter the file.

        Returns
        -------
        (n,) bool array
            False near and beyond a horizon.
        """
        clear = np.ones(len(plan), dtype=bool)
        for index, (step, limit) in self._horizon_limits.items():
            points = apply_steps(self.inside[:index], _in_3d(plan))
            clear &= step.transformation.denominators(points) >= limit
        return clear

    @cached_property
    def _horizon_limits(self) -> dict[int, tuple[ProjectiveStep, float]]:
        """Each projective step by its index, with the smallest denominator that is covered."""
        limits = {}
        box = zip(self._entering.min(axis=0), self._entering.max(axis=0))
        corners = np.array(list(itertools.product(*box)))
        for index, step in enumerate(self.inside):
            if isinstance(step, ProjectiveStep):
                nearest, corner = (
                    step.transformation.denominators(apply_steps(self.inside[:index], points)).min()
                    for points in (self._entering, corners)
                )
                limit = _HORIZON_CLEARANCE * nearest
                if corner >= _CORNER_CLEARANCE * nearest:
                    limit = min(limit, corner)
                limits[index] = step, float(limit)
        return limits

    def error_gain(self, plan_unit: float = 1.0) -> float:
        """Compute by how much the steps after the file magnify its errors.

        Parameters
        ----------
        plan_unit : float
            The size of the target's unit of x and y, in the unit in which errors are wanted.

        Returns
        -------
        float
            The largest factor at any of the points to cover.
        """
        jacobians = chain_derivatives(self.after, self._leaving)
        jacobians[:, :2] *= plan_unit
        size = Pipeline(self.inside).dimension
        return float(np.linalg.norm(jacobians[:, :, :size], 2, axis=(1, 2)).max())

    def smallest_scale(self) -> float:
        """Compute how much the steps in the file shrink a distance, apart from the residuals.

        Returns
        -------
        float
            The smallest scale in any direction, at any of the points to cover.
        """
        smooth = [step for step in self.inside if not isinstance(step, ResidualStep)]
        jacobians = chain_derivatives(smooth, self._entering)[:, :2, :2]
        return float(np.linalg.svd(jacobians, compute_uv=False).min())


def split_steps(
    record: Record, distribution: Distribution | None = None
) -> TriangulatedSteps | None:
    """Divide a transformation between a triangulation file and the PROJ steps around it.

    Parameters
    ----------
    record : Record
        A transformation in layer coordinates.
    distribution : Distribution or None
        A distribution to apply after it.

    Returns
    -------
    TriangulatedSteps or None
        None if nothing tells where the control points are.
    """
    steps = record.steps
    if distribution is not None:
        steps = (*steps, ResidualStep(_solved_field(record, distribution)))
    lacking = [index for index, step in enumerate(steps) if not has_proj_step(step)]
    if lacking:
        start, stop = lacking[0], lacking[-1] + 1
    else:
        start = stop = next((i + 1 for i, s in enumerate(steps) if isinstance(s, MatrixStep)), 0)
    if start > 0 and _fits_into_file(steps[start - 1]):
        start -= 1
    if stop < len(steps) and _fits_into_file(steps[stop]):
        stop += 1
    for sources in _areas_to_cover(record, steps):
        movable = sources[np.isfinite(apply_steps(steps[:stop], sources)).all(axis=1)]
        if len(movable):
            return TriangulatedSteps(steps[:start], steps[start:stop], steps[stop:], movable)
    return None


def _solved_field(record: Record, distribution: Distribution) -> ResidualField:
    """Wrap a distribution of the record's residuals, so that it is not solved a second time."""
    points = distribution.points
    moved = replace(points, source=record.transformation.apply(points.source))
    field = ResidualField("", moved)
    object.__setattr__(field, "distribution", distribution)
    return field


def _fits_into_file(step: Step) -> bool:
    """The file can add an offset to z, but can neither scale z nor let it affect x and y."""
    if not isinstance(step, MatrixStep):
        return False
    return bool(step.transformation.in_3d().matrix[:, 2].tolist() == [0, 0, 1])


def _areas_to_cover(record: Record, steps: Sequence[Step]) -> Iterator[Array]:
    """Yield (n, 3) source points that show where the transformation is used, the best first.

    The record's control points serve, unless it is a chain in which a distribution has a much
    smaller area, as when a national fit is followed by that of a site. Without any points, the
    precision of a projective step implies their spread.
    """
    exact, estimated = [], []
    for index, step in enumerate(steps):
        back = invert_steps(steps[:index])
        if isinstance(step, ResidualStep):
            points = step.field.points
            exact.append(
                apply_steps(back, _in_3d(points.target if step.inverted else points.source))
            )
        elif isinstance(step, ProjectiveStep):
            estimated.append(apply_steps(back, _in_3d(_implied_corners(step))))
    exact.sort(key=_longer_side)
    if record.points is not None and len(record.points.used.ids):
        own = _in_3d(record.points.used.source)
        if not (exact and _longer_side(exact[0]) < _MUCH_SMALLER * _longer_side(own)):
            yield own
    yield from exact
    yield from estimated


def _longer_side(points: Array) -> float:
    return float(np.ptp(points[:, :2], axis=0).max())


def _implied_corners(step: ProjectiveStep) -> Array:
    """Estimate the corners of the control points' box. There are none without a covariance.

    For a known perspective, a shift has the variance σ²/n, and a derivative by x has σ²/(n·sₓ²),
    where sₓ is the standard deviation of the points' x. The normal matrix gives these variances.
    """
    projective = step.transformation
    if projective.covariance is None or not (np.diag(projective.covariance) > 0).all():
        return np.empty((0, 2))
    sigmas = np.sqrt(np.diag(projective.covariance))
    correlations = projective.covariance / np.outer(sigmas, sigmas)
    weights = np.diag(np.linalg.pinv(correlations)) / sigmas**2
    half = _SPREAD_IN_SIGMAS * np.sqrt(weights[2:4] / weights[0])
    return projective.centre + half * np.array([(-1, -1), (-1, 1), (1, -1), (1, 1)])


def _in_3d(points: Array) -> Array:
    return np.pad(points, ((0, 0), (0, 3 - points.shape[1])))
