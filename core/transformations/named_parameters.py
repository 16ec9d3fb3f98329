"""Named parameters: a view of a transformation as translation, rotation, scales and shears."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..base.arrays import TINY, Array, scale_to_unit_diagonal
from ..base.quantiles import f_critical, rounded_dof
from ..models.rotation import Rotation, reflection
from .transformation import Transformation, affine_design

AXES = "xyz"
CONFIDENCE = 0.95
# A matrix this close to a simpler kind moves a point on the Earth's surface by under 1 µm more.
EXACTLY = 5e-14
_NEAR_GIMBAL_LOCK = 1e-5
_NUDGE = 1e-7


@dataclass(frozen=True)
class Parameter:
    """`kind` is translation, angle (radians), scale, shear, slope or height_scale.

    `sigma`, `significant` and `interval`, the half width of the 95% confidence interval by
    Student's t, are None where the precision is unknown or the value is fixed.
    """

    name: str
    kind: str
    value: float
    sigma: float | None = None
    significant: bool | None = None
    interval: float | None = None

    @property
    def neutral(self) -> float:
        return 1.0 if self.kind in ("scale", "height_scale") else 0.0


def has_separate_heights(matrix: Array) -> bool:
    """Whether the plan is free of z, and z is not turned over."""
    return len(matrix) == 3 and not matrix[:2, 2].any() and matrix[2, 2] > 0


def simplest_model(matrix: Array) -> str:
    """The name of the simplest model that holds this matrix."""
    identity = np.eye(len(matrix))
    if np.array_equal(matrix, identity):
        return "translation"
    columns = matrix.T @ matrix
    if np.abs(columns / np.trace(columns) * len(matrix) - identity).max() < 2 * EXACTLY:
        return "similarity"
    for name, products in (("scales_rotation", columns), ("rotation_scales", matrix @ matrix.T)):
        if np.abs(scale_to_unit_diagonal(products)[0] - identity).max() < EXACTLY:
            return name
    return "affine"


def factorise(matrix: Array, model: str) -> tuple[Rotation, Array, Array]:
    """R, the scales and S of Lehmann's R·M·S, or of M·R for that model.

    A mirrored matrix is this times the reflection of y.
    """
    proper = matrix @ reflection(len(matrix), bool(np.linalg.det(matrix) < 0))
    scales_last = model == "rotation_scales"
    orthogonal, triangle = np.linalg.qr(proper.T if scales_last else proper)
    signed = np.diag(triangle)
    orthogonal = orthogonal * np.sign(signed)
    rotation = Rotation(orthogonal.T if scales_last else orthogonal)
    return rotation, np.abs(signed), triangle / signed[:, None]


def _matrix_parameters(matrix: Array, model: str, heights: str | None) -> list[Parameter]:
    if heights is not None:
        slopes = [Parameter(f"slope_{AXES[i]}", "slope", float(matrix[2, i])) for i in range(2)]
        return _matrix_parameters(matrix[:2, :2], model, None) + slopes * (heights == "plane")
    if model == "translation" and np.linalg.det(matrix) > 0:
        return []
    size = len(matrix)
    rotation, scales, shear = factorise(matrix, model)
    names = ["rotation"] if size == 2 else [f"rotation_{axis}" for axis in AXES]
    result = [Parameter(n, "angle", float(v)) for n, v in zip(names, rotation.euler[-len(names) :])]
    if model in ("similarity", "rigid"):
        result.append(Parameter("scale", "scale", float(scales.mean())))
    elif model != "translation":
        result += [Parameter(f"scale_{a}", "scale", float(v)) for a, v in zip(AXES, scales)]
    if model == "affine":
        for i, j in zip(*np.triu_indices(size, 1)):
            result.append(Parameter(f"shear_{AXES[i]}{AXES[j]}", "shear", float(shear[i, j])))
    return result


@dataclass(frozen=True, eq=False)
class Parameters:
    """`covariance` and `correlations` follow the order of `items`.

    `centroid_sigmas` (d,) is the precision of the translation at the control points' centroid,
    where it is not inflated by the lever from a far origin.
    """

    items: tuple[Parameter, ...]
    rotation: Rotation
    covariance: Array | None = None
    centroid_sigmas: Array | None = None

    def __getitem__(self, name: str) -> Parameter:
        return {item.name: item for item in self.items}[name]

    @property
    def scale(self) -> float | None:
        """None where there are several."""
        scales = [item.value for item in self.items if item.kind == "scale"] or [1.0]
        return scales[0] if len(scales) == 1 else None

    @property
    def correlations(self) -> Array | None:
        return (
            None
            if self.covariance is None
            else np.clip(scale_to_unit_diagonal(self.covariance)[0], -1, 1)
        )


def derive_parameters(
    transformation: Transformation,
    model: str,
    heights: str | None = None,
    alpha: float = 0.05,
    components: Sequence[tuple[Array, float]] = (),
    blur: float = 0.0,
) -> Parameters:
    """A matrix entry's change below `blur` is never significant.

    `components` are the covariance's terms with their degrees of freedom, if it is an estimate.
    """
    matrix, size = transformation.matrix, transformation.dimension
    shifts = zip(AXES, transformation.translation)
    items = [Parameter(f"t{axis}", "translation", float(value)) for axis, value in shifts]
    items += _matrix_parameters(matrix, model, heights)
    free = len(items)
    if heights is not None and matrix[2, 2] != 1:
        items.append(Parameter("height_scale", "height_scale", float(matrix[2, 2])))
    rotation = factorise(matrix if heights is None else matrix[:2, :2], model)[0]
    if transformation.covariance is None:
        return Parameters(tuple(items), rotation)

    centre = np.zeros(size) if transformation.centre is None else transformation.centre
    jacobian = np.zeros((len(items), size + size * size))
    jacobian[:size] = affine_design(-centre[None])[0]
    jacobian[size:free, size:] = _derivatives(matrix, model, heights)
    locked = size == 3 and abs(math.cos(rotation.euler[1])) < _NEAR_GIMBAL_LOCK
    for row, item in enumerate(items):
        fixed = (model, item.kind) in (("rigid", "scale"), ("translation", "angle"))
        if fixed or (locked and item.kind == "angle"):
            jacobian[row] = 0
    covariance = jacobian @ transformation.covariance @ jacobian.T
    for row, item in enumerate(items):
        if jacobian[row].any():
            sigma = math.sqrt(max(covariance[row, row], 0))
            dof = _degrees_of_freedom(jacobian[row], components)
            critical, reach = (math.sqrt(f_critical(a, 1, dof)) for a in (alpha, 1 - CONFIDENCE))
            bound = max(critical * sigma, blur * float(np.abs(jacobian[row]).sum()))
            significant = None if row < size else abs(item.value - item.neutral) > bound
            items[row] = Parameter(
                item.name, item.kind, item.value, sigma, significant, reach * sigma
            )
    centroid = np.sqrt(np.maximum(np.diag(transformation.covariance)[:size], 0))
    return Parameters(tuple(items), rotation, covariance, centroid)


def _degrees_of_freedom(gradient: Array, components: Sequence[tuple[Array, float]]) -> float:
    """Satterthwaite's, for a variance that is a sum of estimated ones."""
    if len(components) < 2:
        return components[0][1] if components else math.inf
    shares = np.array([gradient @ part @ gradient for part, _ in components]) + TINY
    return rounded_dof(1 / float((shares / shares.sum()) ** 2 @ [1 / dof for _, dof in components]))


def _derivatives(matrix: Array, model: str, heights: str | None) -> Array:
    """Of the matrix's parameters by its entries, by central differences."""
    nudge = _NUDGE * np.linalg.svd(matrix, compute_uv=False)[-1]
    columns = []
    for unit in np.eye(matrix.size).reshape(-1, *matrix.shape):
        above, below = (
            _matrix_parameters(matrix + s * unit, model, heights) for s in (nudge, -nudge)
        )
        changes = [
            math.remainder(a.value - b.value, math.tau) if a.kind == "angle" else a.value - b.value
            for a, b in zip(above, below)
        ]
        columns.append(np.array(changes) / (2 * nudge))
    return np.array(columns).T
