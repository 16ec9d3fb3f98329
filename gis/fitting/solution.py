"""A result together with its problem, in the terms in which it is shown."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from ...core import Notice, Record, Result, diagnose
from ...core.base.arrays import Array, matvec
from ...core.transformations.record import ControlPoints
from ..crs.pipelines import proj_text
from ..crs.systems import stored_crs
from .arrows import Arrows, choose_exaggeration, residual_arrows
from .precisions import ObservedPoints
from .problem import Problem


@dataclass(frozen=True, eq=False)
class Solution:
    problem: Problem
    result: Result
    # Of `estimate`: each layer's points with their precisions.
    observed: tuple[ObservedPoints, ...] = ()

    @cached_property
    def notices(self) -> list[Notice]:
        return diagnose(self.result)

    @cached_property
    def numbers(self) -> dict[str, Any]:
        result = self.result
        numbers = {
            "point_count": result.point_count,
            "outlier_count": int(result.outliers.sum()),
            "redundancy": result.redundancy,
            "rmse": result.rmse,
            "check_rmse": result.check_rmse,
            "sigma0": result.sigma0,
            "max_residual": result.max_residual,
            "scale": result.parameters.scale,
        }
        return {**numbers, "global_test": result.global_test} if result.has_covariance else numbers

    @cached_property
    def record(self) -> Record:
        problem, result = self.problem, self.result
        source, target = (stored_crs(way.system) for way in problem.conversions)
        observed = zip(problem.points, (result.source, result.target))
        pairs = [np.where(np.isnan(given), filled, given) for given, filled in observed]
        statistics = {key: value for key, value in self.numbers.items() if key != "scale"}
        return Record(
            result.transformation,
            "geocentric" if problem.geocentric else "layer",
            source,
            target,
            result.model,
            result.options.heights,
            ControlPoints(problem.labels, result.roles, problem.controls, *pairs),
            {**statistics, "alpha": result.options.alpha, "robust": result.options.robust},
            "ignore" if result.options.made_up_heights else "transform",
        )

    @cached_property
    def proj(self) -> str:
        return proj_text(self.record)

    @cached_property
    def residuals(self) -> Array:
        """(n, d), with NaN for the height of a point that has none."""
        residuals = self.result.residuals.copy()
        residuals[self.problem.no_height, 2:] = np.nan
        return residuals

    @cached_property
    def corrections(self) -> tuple[Array, ...]:
        """(n, d) to the source and to the target; east, north and up in a geocentric fit."""
        problem, result, both = self.problem, self.result, []
        for side, values in enumerate((result.source_corrections, result.target_corrections)):
            frames = problem.conversions[side].frames(problem.points[side])
            shown = values.copy() if frames is None else matvec(frames, values)
            shown[problem.no_height | (not problem.uses_heights), 2:] = np.nan
            both.append(shown)
        return tuple(both)

    @cached_property
    def ends(self) -> tuple[Array, Array]:
        """(n, d) the transformed source points and the targets, in the target's CRS."""
        problem, result = self.problem, self.result
        way = problem.conversions[1]
        targets = way.to_map(problem.given[1])[:, : problem.size].copy()
        starts = way.from_fit(result.transformation.apply(result.source))
        if problem.size == 3:
            targets[problem.no_height, 2] = np.where(
                np.isnan(problem.points[1][:, 2]), starts[:, 2], targets[:, 2]
            )[problem.no_height]
            starts[problem.no_height, 2] = targets[problem.no_height, 2]
            # A height-only point's plan position is only a rough one.
            rough = problem.controls == "height"
            starts[rough, :2] = targets[rough, :2]
        if way.system is not None and way.system.in_degrees and problem.geocentric:
            circle = 360 / way.system.degrees_per_unit
            starts[:, 0] += circle * np.round((targets[:, 0] - starts[:, 0]) / circle)
        return starts, targets

    @cached_property
    def decimals(self) -> int:
        """For lengths in the log and the report."""
        extent = float(np.ptp(self.result.target[self.result.used], axis=0).max()) or 1000.0
        return int(np.clip(5 - math.floor(math.log10(extent)), 4, 10))

    @cached_property
    def arrow_factor(self) -> float:
        """A round exaggeration at which the arrows show, yet stay among the points."""
        return choose_exaggeration(*self.ends, self.result.used, self.sound_checks)

    @cached_property
    def sound_checks(self) -> Array:
        """(n,) whether a point is a check point that passed."""
        return (self.result.roles == "check") & ~self.result.outliers

    def arrows(self, factor: float) -> Arrows:
        """In the target's CRS."""
        return residual_arrows(*self.ends, self.result.used, factor)
