"""Köchle's and Lehmann's arithmetic checks, from the published matrix and the given points."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from .result import Result

_ALLOWED_ROUNDINGS, _ALLOWED_OF_RMSE = 100, 1e-7
_ORTHOGONALITY_TOLERANCE, _REDUNDANCY_TOLERANCE = 1e-12, 1e-6


@dataclass(frozen=True)
class ArithmeticCheck:
    """`value` should be 0; rounding explains it up to `tolerance`."""

    name: str
    value: float
    tolerance: float

    @property
    def passed(self) -> bool:
        return self.value <= self.tolerance


def arithmetic_checks(result: Result) -> list[ArithmeticCheck]:
    """Those that apply. The two sums hold where each point has one weight."""
    points, transformation = result.adjustment.points, result.transformation
    matrix, size = transformation.matrix, result.adjustment.model.plan.size
    rounding = _ALLOWED_ROUNDINGS * points.rounding(matrix) + _ALLOWED_OF_RMSE * result.rmse
    source, target = result.source[result.used], result.target[result.used]
    moved = transformation.apply(source)
    checks = []
    if not result.has_covariance and points.directions is None:
        weights = np.ones(len(source)) if points.weights is None else points.weights[result.used]
        residuals = target - moved
        mean = np.average(residuals, axis=0, weights=weights)
        checks.append(ArithmeticCheck("residual sum", float(np.abs(mean).max()), rounding))
        if (
            result.adjustment.model.plan.has_rotation
            and result.adjustment.model.plan.keeps_shapes()
        ):
            arms = (moved - np.average(moved, axis=0, weights=weights))[:, :size]
            torque = (arms * weights[:, None]).T @ (residuals - mean)[:, :size]
            lever = weights @ np.linalg.norm(arms, axis=1)
            checks.append(
                ArithmeticCheck("torque", float(np.abs(torque - torque.T).max() / lever), rounding)
            )
    if result.adjustment.model.plan.has_rotation and result.adjustment.model.plan.keeps_shapes():
        plan = matrix[:size, :size]
        turning = plan / result.adjustment.model.plan.factorise(plan)[1].mean()
        skewed = float(np.abs(turning.T @ turning - np.eye(size)).max())
        checks.append(ArithmeticCheck("orthogonality", skewed, _ORTHOGONALITY_TOLERANCE))
    closure = float(np.abs((transformation.inverse().apply(moved) - source) @ matrix.T).max())
    checks.append(ArithmeticCheck("inverse", closure, rounding * float(np.linalg.cond(matrix))))
    surplus = abs(float(result.redundancy_numbers.sum()) - result.redundancy)
    return [
        *checks,
        ArithmeticCheck("redundancy sum", surplus, _REDUNDANCY_TOLERANCE * len(source)),
    ]
