"""Checks of the computation itself, after Köchle (1982) and Lehmann (2018).

Certain sums must vanish at a least-squares solution. They are recomputed here from the final matrix
and the given points, so they would reveal a fault in a solver. They say nothing about the quality
of the points. The report lists them.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..transformations.transformation import Transformation
from .result import Result

# A length that should vanish may be this many times the rounding error of one coordinate.
_ALLOWED_ROUNDINGS = 100
# It may also be this share of the RMSE, since an iteration stops shortly before the minimum.
_ALLOWED_OF_RMSE = 1e-7
# RᵀR of a rotation R may differ from the identity by this much.
_ORTHOGONALITY_TOLERANCE = 1e-12
# The redundancy numbers may miss the redundancy by this much for each point.
_REDUNDANCY_TOLERANCE = 1e-6


@dataclass(frozen=True)
class ArithmeticCheck:
    """A quantity that should be zero.

    Attributes
    ----------
    name : str
        What is checked, such as "residual sum".
    value : float
        Its absolute value.
    tolerance : float
        The largest value that rounding explains.
    """

    name: str
    value: float
    tolerance: float

    @property
    def passed(self) -> bool:
        """Whether the value is within the tolerance."""
        return self.value <= self.tolerance


def arithmetic_checks(result: Result) -> list[ArithmeticCheck]:
    """Carry out the checks that apply to a fit.

    Parameters
    ----------
    result : Result
        The fit. If it has a distribution, the checks concern the fit of its model.

    Returns
    -------
    list of ArithmeticCheck
        "inverse" and "redundancy sum" always apply. "residual sum" and "torque" need one weight for
        each point. "torque" and "orthogonality" need a model that rotates and keeps shapes.
    """
    result = result.undistributed
    points, transformation = result.adjustment.points, result.transformation
    model = result.adjustment.model.plan
    # The matrix that the user gets is the one to check. A projective fit has only its linear part.
    checked = transformation if isinstance(transformation, Transformation) else result.adjustment
    matrix, size = checked.matrix, model.size
    rotates_rigidly = model.has_rotation and model.keeps_shapes()
    rounding = _ALLOWED_ROUNDINGS * points.rounding(matrix) + _ALLOWED_OF_RMSE * result.rmse
    source, target = result.source[result.used], result.target[result.used]
    moved = transformation.apply(source)
    checks = []
    if not result.has_covariance and points.directions is None:
        weights = np.ones(len(source)) if points.weights is None else points.weights[result.used]
        residuals = target - moved
        mean = np.average(residuals, axis=0, weights=weights)
        checks.append(ArithmeticCheck("residual sum", float(np.abs(mean).max()), rounding))
        if rotates_rigidly:
            arms = (moved - np.average(moved, axis=0, weights=weights))[:, :size]
            torque = (arms * weights[:, None]).T @ (residuals - mean)[:, :size]
            lever = weights @ np.linalg.norm(arms, axis=1)
            checks.append(
                ArithmeticCheck("torque", float(np.abs(torque - torque.T).max() / lever), rounding)
            )
    if rotates_rigidly:
        plan = matrix[:size, :size]
        rotation = plan / model.factorise(plan)[1].mean()
        deviation = float(np.abs(rotation.T @ rotation - np.eye(size)).max())
        checks.append(ArithmeticCheck("orthogonality", deviation, _ORTHOGONALITY_TOLERANCE))
    closure = float(np.abs((transformation.inverse().apply(moved) - source) @ matrix.T).max())
    checks.append(ArithmeticCheck("inverse", closure, rounding * float(np.linalg.cond(matrix))))
    surplus = abs(float(result.redundancy_numbers.sum()) - result.redundancy)
    return [
        *checks,
        ArithmeticCheck("redundancy sum", surplus, _REDUNDANCY_TOLERANCE * len(source)),
    ]
