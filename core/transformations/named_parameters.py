"""A transformation expressed as translations, angles, scales and shears, with their precisions.

The adjustment estimates a matrix and the covariance of its entries. The model names the parameters
of that matrix, and this module propagates the covariance to them and tests their significance.
"""

from __future__ import annotations

import math
from collections.abc import ItemsView, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from ..base.arrays import TINY, Array, scale_to_unit_diagonal
from ..base.differences import central_differences
from ..base.quantiles import f_critical, rounded_dof
from ..models.base_model import Model
from ..models.catalogue import MODELS
from ..models.parameter import AXES, Parameter
from ..models.rotation import Rotation
from ..models.separate_heights import HEIGHTS_ONLY
from .projective import Projective
from .transformation import Transformation, affine_design

# The confidence level of each parameter's interval.
CONFIDENCE = 0.95
# If the cosine of the rotation about y is below this, the angles about x and z cannot be told
# apart (gimbal lock), so no angle gets a standard deviation.
_NEAR_GIMBAL_LOCK = 1e-5
# The step of the central differences, as a share of the matrix's smallest singular value.
_DIFFERENCE_STEP = 1e-7


class ParameterSequence(tuple[Parameter, ...]):
    """The type of `Parameters.items`: a tuple of parameters that can also be called.

    `items` was released as a tuple, whereas a mapping needs a method of that name.
    """

    def __call__(self) -> ItemsView[str, Parameter]:
        """Return the (name, parameter) pairs, as `dict.items` does."""
        return {parameter.name: parameter for parameter in self}.items()


@dataclass(frozen=True, eq=False, repr=False)
class Parameters(Mapping[str, Parameter]):
    """A read-only mapping from names, such as "tx" or "scale", to a transformation's parameters.

    Attributes
    ----------
    items : tuple of Parameter
        The u parameters in their order. Called as `items()`, it gives (name, parameter) pairs, as
        in any mapping.
    rotation : Rotation
        The rotation, for other views of it than Euler angles.
    covariance : (u, u) array or None
        The parameters' covariance, in the same order.
    centroid_sigmas : (d,) array or None
        The standard deviations of the translation at the control points' centroid, in target
        units. Unlike those at the origin, they do not grow with the distance to a far origin.
    """

    # `field()` keeps the inherited method `Mapping.items` from being taken as a default value.
    items: ParameterSequence = field()
    rotation: Rotation
    covariance: Array | None = None
    centroid_sigmas: Array | None = None

    # A mapping is unhashable by default, but this class was released as hashable by identity.
    __eq__ = object.__eq__
    __hash__ = object.__hash__

    def __post_init__(self) -> None:
        object.__setattr__(self, "items", ParameterSequence(self.items))

    def __getitem__(self, name: str) -> Parameter:
        return {parameter.name: parameter for parameter in self.items}[name]

    def __iter__(self) -> Iterator[str]:
        return (parameter.name for parameter in self.items)

    def __len__(self) -> int:
        return len(self.items)

    def __repr__(self) -> str:
        values = ", ".join(f"{parameter.name}={parameter.value:.12g}" for parameter in self.items)
        return f"Parameters({values})"

    @property
    def scale(self) -> float | None:
        """The scale, which is 1 if the model has none, and None if it has one for each axis."""
        scales = [item.value for item in self.items if item.kind == "scale"] or [1.0]
        return scales[0] if len(scales) == 1 else None

    @property
    def correlations(self) -> Array | None:
        """The (u, u) correlation matrix, or None if the covariance is unknown."""
        if self.covariance is None:
            return None
        return np.clip(scale_to_unit_diagonal(self.covariance)[0], -1, 1)


def has_separate_heights(matrix: Array) -> bool:
    """Tell whether a matrix is 3D, keeps z upright, and moves x and y regardless of z.

    Parameters
    ----------
    matrix : (d, d) array
        The matrix of a transformation.

    Returns
    -------
    bool
        True if it can be described as a 2D matrix and an equation for the heights.
    """
    return len(matrix) == 3 and not matrix[:2, 2].any() and matrix[2, 2] > 0


def derive_parameters(
    transformation: Transformation | Projective,
    model: str,
    heights: str | None = None,
    alpha: float = 0.05,
    components: Sequence[tuple[Array, float]] = (),
    rounding: float = 0.0,
) -> Parameters:
    """Express a transformation by its model's named parameters.

    Parameters
    ----------
    transformation : Transformation or Projective
        If it has a covariance, the parameters get standard deviations, intervals and tests.
    model : str
        A key of `MODELS`.
    heights : {None, "offset", "plane", "offset_only", "plane_only"}
        How the heights were fitted, if that was apart from x and y.
    alpha : float
        The significance level of the test of each parameter against its neutral value.
    components : sequence of ((d + d², d + d²) array, float)
        If the variance was estimated, the terms of the covariance with their degrees of freedom.
    rounding : float
        The rounding error of a matrix entry. An effect that it explains is never significant.

    Returns
    -------
    Parameters
        The translations first, and then the parameters of the matrix. A projective transformation
        has its centre and that point's image instead of translations, then the parameters of its
        derivative there, and its perspective. A fit of heights alone has its offset at the control
        points' centroid, and any slopes.
    """
    if isinstance(transformation, Projective):
        return _projective_parameters(transformation, alpha, components, rounding)
    if heights in HEIGHTS_ONLY:
        inclined = heights == "plane_only"
        return _height_parameters(transformation, inclined, alpha, components, rounding)
    matrix, size, model_class = transformation.matrix, transformation.dimension, MODELS[model]
    shifts = zip(AXES, transformation.translation)
    items = [Parameter(f"t{axis}", "translation", float(value)) for axis, value in shifts]
    items += _matrix_parameters(matrix, model_class, heights)
    differentiated = len(items)
    if heights is not None and matrix[2, 2] != 1:
        items.append(Parameter("height_scale", "height_scale", float(matrix[2, 2])))
    rotation = model_class.factorise(matrix if heights is None else matrix[:2, :2])[0]
    if transformation.covariance is None:
        return Parameters(ParameterSequence(items), rotation)

    # The covariance refers to the image of the centre, and the translation is that of the origin.
    centre = np.zeros(size) if transformation.centre is None else transformation.centre
    jacobian = np.zeros((len(items), size + size * size))
    jacobian[:size] = affine_design(-centre[None])[0]
    jacobian[size:differentiated, size:] = _derivatives(matrix, model_class, heights)
    locked = size == 3 and abs(math.cos(rotation.euler[1])) < _NEAR_GIMBAL_LOCK
    for row, item in enumerate(items):
        if model_class.is_fixed(item) or (locked and item.kind == "angle"):
            jacobian[row] = 0
    covariance = jacobian @ transformation.covariance @ jacobian.T
    tested = _with_precisions(items, jacobian, covariance, alpha, components, rounding)
    centroid_sigmas = np.sqrt(np.maximum(np.diag(transformation.covariance)[:size], 0))
    return Parameters(tested, rotation, covariance, centroid_sigmas)


def _height_parameters(
    transformation: Transformation,
    inclined: bool,
    alpha: float,
    components: Sequence[tuple[Array, float]],
    rounding: float,
) -> Parameters:
    """Describe a change of heights alone at its centre, since the origin may be far away."""
    slopes, scale = transformation.matrix[2, :2], float(transformation.matrix[2, 2])
    centre = np.zeros(2) if transformation.centre is None else transformation.centre[:2]
    offset = float(transformation.translation[2] + slopes @ centre)
    items, entries = [Parameter("height_offset", "height_offset", offset)], [2]
    if inclined:
        items += [Parameter(f"slope_{axis}", "slope", float(v)) for axis, v in zip(AXES, slopes)]
        # These are the places of the two slopes in the covariance matrix.
        entries += [9, 10]
    if scale != 1:
        items.append(Parameter("height_scale", "height_scale", scale))
    if transformation.covariance is None:
        return Parameters(ParameterSequence(items), Rotation(np.eye(2)))
    jacobian = np.zeros((len(items), len(transformation.covariance)))
    jacobian[range(len(entries)), entries] = 1
    covariance = jacobian @ transformation.covariance @ jacobian.T
    tested = _with_precisions(items, jacobian, covariance, alpha, components, rounding)
    return Parameters(tested, Rotation(np.eye(2)), covariance)


def _projective_parameters(
    transformation: Projective,
    alpha: float,
    components: Sequence[tuple[Array, float]],
    rounding: float,
) -> Parameters:
    """Describe a projective transformation at its centre, since the origin may have no image."""

    def by_axis(kind: str, values: Array) -> list[Parameter]:
        return [Parameter(f"{kind}_{axis}", kind, float(v)) for axis, v in zip(AXES, values)]

    model, matrix = MODELS["projective"], transformation.jacobian
    items = [
        *by_axis("centre", transformation.centre),
        *by_axis("image", transformation.image),
        *model.matrix_parameters(matrix),
        *by_axis("perspective", transformation.perspective),
    ]
    rotation = model.factorise(matrix)[0]
    if transformation.covariance is None:
        return Parameters(ParameterSequence(items), rotation)
    # The centre is chosen and not estimated, so its two rows are 0.
    jacobian = np.eye(len(items), 8, -2)
    jacobian[4:8, 2:6] = _derivatives(matrix, model, None)
    covariance = jacobian @ transformation.covariance @ jacobian.T
    # A perspective has another unit than the matrix. Its rounding is in the ratio of their sigmas.
    sigmas = np.sqrt(np.maximum(np.diag(transformation.covariance), TINY))
    roundings = rounding * np.append(np.ones(6), sigmas[6:] / sigmas[2:6].min())
    tested = _with_precisions(items, jacobian, covariance, alpha, components, roundings)
    return Parameters(tested, rotation, covariance)


def _with_precisions(
    parameters: Sequence[Parameter],
    jacobian: Array,
    covariance: Array,
    alpha: float,
    components: Sequence[tuple[Array, float]],
    rounding: float | Array,
) -> ParameterSequence:
    """Add standard deviations, intervals and tests to the parameters that were estimated."""
    items = list(parameters)
    for row, item in enumerate(items):
        if not jacobian[row].any():
            continue
        sigma = math.sqrt(max(covariance[row, row], 0))
        dof = _degrees_of_freedom(jacobian[row], components)
        # Student's t is the square root of F with one degree of freedom in the numerator.
        test_t, interval_t = (math.sqrt(f_critical(a, 1, dof)) for a in (alpha, 1 - CONFIDENCE))
        bound = max(test_t * sigma, float((rounding * np.abs(jacobian[row])).sum()))
        significant = None if item.is_length else abs(item.value - item.neutral) > bound
        items[row] = replace(
            item, sigma=sigma, significant=significant, interval=interval_t * sigma
        )
    return ParameterSequence(items)


def _matrix_parameters(matrix: Array, model: type[Model], heights: str | None) -> list[Parameter]:
    """List the model's parameters, followed by the slopes of an inclined plane of heights."""
    if heights is None:
        return model.matrix_parameters(matrix)
    parameters = model.matrix_parameters(matrix[:2, :2])
    if heights == "plane":
        parameters += [Parameter(f"slope_{AXES[i]}", "slope", float(matrix[2, i])) for i in (0, 1)]
    return parameters


def _degrees_of_freedom(gradient: Array, components: Sequence[tuple[Array, float]]) -> float:
    """Return Satterthwaite's (1946) degrees of freedom for a sum of estimated variances."""
    if len(components) < 2:
        return components[0][1] if components else math.inf
    shares = np.array([gradient @ part @ gradient for part, _ in components]) + TINY
    return rounded_dof(1 / float((shares / shares.sum()) ** 2 @ [1 / dof for _, dof in components]))


def _derivatives(matrix: Array, model: type[Model], heights: str | None) -> Array:
    """Differentiate the matrix's named parameters by its entries, by central differences."""
    step = _DIFFERENCE_STEP * np.linalg.svd(matrix, compute_uv=False)[-1]
    is_angle = [item.kind == "angle" for item in _matrix_parameters(matrix, model, heights)]

    def values(entries: Array) -> Array:
        matrices = entries.reshape(-1, *matrix.shape)
        return np.array(
            [[p.value for p in _matrix_parameters(m, model, heights)] for m in matrices]
        )

    def subtract(ahead: Array, behind: Array) -> Array:
        # An angle near half a turn may wrap around between the two evaluations.
        change = ahead - behind
        return np.where(is_angle, change - math.tau * np.round(change / math.tau), change)

    steps = np.full(matrix.size, step)
    return central_differences(values, matrix.reshape(1, -1), steps, subtract)[0]
