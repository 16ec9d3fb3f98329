"""The transformation models that users can choose.

To add a model, write a subclass of `Model` in this file, append its name to `ModelName`, and give
it a name for users in `MODEL_NAMES` in gis/messages. `base_model` explains the methods and shapes,
and docs/contributing.md lists the remaining steps.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Literal, get_args

import numpy as np

from ..base.arrays import (
    SMALL,
    TINY,
    Array,
    diagonal,
    matvec,
    scale_to_unit_diagonal,
    symmetric_inverse,
)
from ..base.errors import InputError, require_choice
from ..messages.reasons import Reason
from .base_model import Model, Scaling
from .curved_model import CurvedModel
from .moments import Moments, QuadraticForm
from .rotation import (
    GENERATORS,
    Rotation,
    nearest_orthogonal,
    reflection,
    rotation_matrices,
    spread_rotations,
)
from .separate_heights import HEIGHTS_ONLY, HeightsOnly, WithHeights

# The list of all models. Saved Processing models refer to them by index, so only ever append to it.
ModelName = Literal[
    "similarity",
    "rigid",
    "translation",
    "scales_rotation",
    "rotation_scales",
    "affine",
    "projective",
    "scale_shift",
    "scales_shift",
]

# A matrix counts as one of a simpler model if it differs by less than this, relatively. That moves
# a point on the Earth's surface by less than 1 µm.
SIMPLER_MODEL_TOLERANCE = 5e-14
# No scale of a start value is less than this share of the largest, so that the matrix is regular.
_MIN_SCALE_RATIO = 1e-6
# How many rotations the search for the global minimum starts from, by the number of dimensions.
_START_ROTATIONS = {2: 4, 3: 16}
# Axis scales cause narrow local minima, so their search samples a much finer grid of rotations.
_GRID_ROTATIONS = {2: 90, 3: 1000}
# It starts from this many of the grid's first matrices, and from as many of its best-fitting ones.
_GRID_STARTS = 24
# It also starts from matrices at this interval through the whole grid.
_GRID_STRIDE = 15


def _sample_rotations(model: Model, count: int) -> Array:
    """Return (count, d, d) rotations spread over all directions, mirrored if the model is."""
    return spread_rotations(model.size, count) @ reflection(model.size, model.mirror)


def _axis_choices(model: Model) -> Array:
    """Return the identity as a (1, d, d) stack, or if mirrored the swap and each axis reversed."""
    identity = np.eye(model.size)
    if not model.mirror:
        return identity[None]
    swapped = identity[[1, 0, 2][: model.size]]
    return np.array([swapped, *(identity - 2 * np.diag(axis) for axis in identity)])


class Translation(Model):
    """A shift alone. If it is mirrored, it also swaps x and y or reverses one axis."""

    name = "translation"
    formula = "I"
    has_rotation = False
    scaling = Scaling.NONE
    closed_form = True
    compared = True

    @property
    def required_span(self) -> int:
        """One point is enough, but it takes two to choose among the reflections."""
        return 1 if self.mirror else 0

    def starts(self, moments: Moments) -> Array:
        """Return the identity, or the possible reflections with the best-fitting one first."""
        choices = _axis_choices(self)
        agreement = np.einsum("cij,...ij->...c", choices, moments.yx)
        return choices[np.argsort(-agreement, axis=-1, kind="stable")]

    def derivatives(self, matrices: Array) -> Array:
        """Return no derivatives, since the matrix has no unknowns."""
        return np.zeros((*matrices.shape[:-2], 0, self.size, self.size))

    def step(self, matrices: Array, change: Array) -> Array:
        """Return the matrices unchanged."""
        return matrices


class Rigid(Model):
    """A rotation and a shift, at a known scale.

    The rotation comes in closed form from the singular value decomposition of Σ y·xᵀ, with the
    sign of the determinant enforced (Umeyama 1991; Lehmann 2018, section 4.6).
    """

    name = "rigid"
    formula = "m·R"
    has_rotation = True
    scaling = Scaling.GIVEN
    closed_form = True
    compared = True

    def with_rotation(self, rotations: Array, moments: Moments) -> Array:
        """Find the model's best matrices that have the given rotations.

        Parameters
        ----------
        rotations : (..., d, d) array
            Orthogonal matrices.
        moments : Moments
            The points' centred sums of products, each (..., d, d).

        Returns
        -------
        (..., d, d) array
            The rotations times the scale.
        """
        return self.fixed_scale * rotations

    def starts(self, moments: Moments) -> Array:
        """Return the closed-form solution."""
        rotations = nearest_orthogonal(moments.yx, self.mirror)
        return self.with_rotation(rotations, moments)[..., None, :, :]

    def global_starts(self, moments: Moments, form: QuadraticForm) -> Array:
        """Return a few rotations at the known scale."""
        return self.fixed_scale * _sample_rotations(self, _START_ROTATIONS[self.size])

    def derivatives(self, matrices: Array) -> Array:
        """Differentiate by small angles about the target's axes."""
        return GENERATORS[self.size] @ matrices[..., None, :, :]

    def step(self, matrices: Array, change: Array) -> Array:
        """Rotate by the angles in `change`, which are in radians."""
        return rotation_matrices(change) @ matrices


class Similarity(Rigid):
    """The Helmert transformation: a rotation, one scale and a shift, by Umeyama's solution."""

    name = "similarity"
    scaling = Scaling.UNIFORM

    def with_rotation(self, rotations: Array, moments: Moments) -> Array:
        """Multiply each rotation by its least-squares scale."""
        spread = np.maximum(diagonal(moments.xx).sum(axis=-1), TINY)
        scale = (rotations * moments.yx).sum(axis=(-1, -2)) / spread
        return scale[..., None, None] * rotations

    def global_starts(self, moments: Moments, form: QuadraticForm) -> Array:
        """Return a few rotations, scaled by the ratio of the two point sets' spreads."""
        scale = np.sqrt(np.trace(moments.yy) / np.trace(moments.xx))
        return scale * _sample_rotations(self, _START_ROTATIONS[self.size])

    def derivatives(self, matrices: Array) -> Array:
        """Differentiate by the angles, and then by a relative change of the scale."""
        return np.concatenate([super().derivatives(matrices), matrices[..., None, :, :]], axis=-3)

    def step(self, matrices: Array, change: Array) -> Array:
        """Rotate, and change the scale by the last component."""
        return (1 + change[..., -1, None, None]) * super().step(matrices, change[..., :-1])


class AxisScales(Model):
    """The common part of the two models with a rotation and a scale for each axis.

    They have no closed form, and their sum of squares has local minima (Späth).
    """

    has_rotation = True
    scaling = Scaling.PER_AXIS
    compared = True

    @property
    def required_span(self) -> int:
        """The points must span a plane, in 3D as well as in 2D."""
        return 2

    def by_axis(self, matrices: Array) -> Array:
        """Split matrices into the parts that the individual scales multiply.

        Parameters
        ----------
        matrices : (..., d, d) array
            The matrices to split.

        Returns
        -------
        (..., d, d, d) array
            For each axis, a matrix that keeps only that column or row. They sum to the input.
        """
        raise NotImplementedError

    def _start_from_lengths(self, moments: Moments) -> Array:
        """Return a (..., d, d) start whose scales come from `_scales`, before any rotation."""
        raise NotImplementedError

    def starts(self, moments: Moments) -> Array:
        """Return a start with a scale for each axis, and the similarity as a second one."""
        uniform = Similarity(self.size, self.mirror).starts(moments)
        separate = self._start_from_lengths(moments)[..., None, :, :]
        return np.concatenate([separate, uniform], axis=-3)

    def global_starts(self, moments: Moments, form: QuadraticForm) -> Array:
        """Give each rotation of a fine grid its best scales, and return a selection of them."""
        rotations = _sample_rotations(self, _GRID_ROTATIONS[self.size])
        grid = form.best_combination(self.by_axis(rotations))
        best = grid[np.argsort(form.cost(grid))[:_GRID_STARTS]]
        return np.concatenate([grid[:_GRID_STARTS], best, grid[::_GRID_STRIDE]])

    def _scales(self, moments: Moments) -> Array:
        """Estimate (..., d) scales along the source's axes from rotation-invariant products."""
        squares = matvec(symmetric_inverse(moments.xx**2), (moments.yx**2).sum(axis=-2))
        scales = np.sqrt(np.abs(squares))
        return np.maximum(scales, _MIN_SCALE_RATIO * scales.max(axis=-1, keepdims=True) + SMALL)


class ScalesThenRotation(AxisScales):
    """A scale along each of the source's axes, followed by a rotation and a shift."""

    name = "scales_rotation"
    formula = "R·M"

    @classmethod
    def inverse_name(cls) -> str:
        """The inverse rotates first."""
        return RotationThenScales.name

    def by_axis(self, matrices: Array) -> Array:
        """Split the matrices into their columns."""
        return matrices[..., None, :, :] * np.eye(self.size)[:, None, :]

    def _start_from_lengths(self, moments: Moments) -> Array:
        scales = self._scales(moments)[..., None, :]
        return nearest_orthogonal(moments.yx * scales, self.mirror) * scales

    def derivatives(self, matrices: Array) -> Array:
        """Differentiate by the angles, and then by a relative change of each scale."""
        by_angles = GENERATORS[self.size] @ matrices[..., None, :, :]
        return np.concatenate([by_angles, self.by_axis(matrices)], axis=-3)

    def step(self, matrices: Array, change: Array) -> Array:
        """Rotate from the left, and scale the columns."""
        angles, scales = change[..., : -self.size], change[..., -self.size :]
        return rotation_matrices(angles) @ matrices * (1 + scales[..., None, :])


class RotationThenScales(AxisScales):
    """A rotation, followed by a scale along each of the target's axes and a shift."""

    name = "rotation_scales"
    formula = "M·R"

    @classmethod
    def inverse_name(cls) -> str:
        """The inverse scales first."""
        return ScalesThenRotation.name

    @classmethod
    def factorise(cls, matrix: Array) -> tuple[Rotation, Array, Array]:
        """Split the matrix as M·R, whose transpose has the usual order of factors."""
        rotation, scales, shear = super().factorise(cls._without_reflection(matrix).T)
        return rotation.inverse(), scales, shear

    def by_axis(self, matrices: Array) -> Array:
        """Split the matrices into their rows."""
        return matrices[..., None, :, :] * np.eye(self.size)[:, :, None]

    def _start_from_lengths(self, moments: Moments) -> Array:
        inverse_scales = self._scales(moments.swapped())[..., :, None]
        return nearest_orthogonal(moments.yx * inverse_scales, self.mirror) / inverse_scales

    def derivatives(self, matrices: Array) -> Array:
        """Differentiate by the angles, and then by a relative change of each scale."""
        by_angles = matrices[..., None, :, :] @ GENERATORS[self.size]
        return np.concatenate([by_angles, self.by_axis(matrices)], axis=-3)

    def step(self, matrices: Array, change: Array) -> Array:
        """Rotate from the right, and scale the rows."""
        angles, scales = change[..., : -self.size], change[..., -self.size :]
        return (1 + scales[..., :, None]) * matrices @ rotation_matrices(angles)


class Affine(Model):
    """Any regular matrix, and a shift."""

    name = "affine"
    formula = "R·M·S"
    has_rotation = True
    scaling = Scaling.PER_AXIS
    has_shear = True
    has_handedness = False
    # The model is linear, but on nearly flat points the normal equations lose digits, which only
    # a further iteration regains.
    closed_form = False
    compared = True

    @property
    def required_span(self) -> int:
        """The points must span all dimensions."""
        return self.size

    def starts(self, moments: Moments) -> Array:
        """Return the solution of the normal equations."""
        return (moments.yx @ symmetric_inverse(moments.xx))[..., None, :, :]

    def derivatives(self, matrices: Array) -> Array:
        """Differentiate by each entry of the matrix, row by row."""
        units = np.eye(self.size**2).reshape(-1, self.size, self.size)
        return np.broadcast_to(units, (*matrices.shape[:-2], *units.shape))

    def step(self, matrices: Array, change: Array) -> Array:
        """Add the change to the entries."""
        return matrices + change.reshape(matrices.shape)


class ProjectiveModel(CurvedModel, Affine):
    """The plane projective transformation, in the form that `Projective` describes.

    The matrix is its derivative at the centre, and the two coefficients are its perspective.
    """

    name = "projective"
    has_perspective = True
    dimensions = (2,)
    # Five pairs leave so little redundancy that the perspective would absorb most blunders.
    compared_from = 6

    @property
    def coefficient_count(self) -> int:
        """The denominator changes along x and along y."""
        return 2

    def is_defined(self, coefficients: Array, offsets: Array) -> Array:
        """Only the points on the centre's side of the horizon have an image."""
        return 1 + coefficients @ offsets > 0

    def displacements(self, matrix: Array, coefficients: Array, offsets: Array) -> Array:
        """Divide the affine displacements by the denominator."""
        return matrix @ offsets / (1 + coefficients @ offsets)

    def jacobians(self, matrix: Array, coefficients: Array, offsets: Array) -> Array:
        """Differentiate by the source, with the quotient rule."""
        bend = self.displacements(matrix, coefficients, offsets).T[:, :, None] * coefficients
        return (matrix - bend) / (1 + coefficients @ offsets)[:, None, None]

    def design(self, matrix: Array, coefficients: Array, offsets: Array) -> Array:
        """Differentiate by the image, the matrix's rows and the perspective."""
        reduced = (offsets / (1 + coefficients @ offsets)).T
        design = np.zeros((len(reduced), 2, 8))
        design[:, :, :2] = np.eye(2)
        design[:, 0, 2:4] = design[:, 1, 4:6] = reduced
        design[:, :, 6:] = -(reduced @ matrix.T)[:, :, None] * reduced[:, None]
        return design


class WithoutRotation(Model):
    """The common part of the two models that scale and shift, but keep the axes' directions.

    If they are mirrored, they also reverse one axis, as from pixel rows to northings, or swap x
    and y.
    """

    has_rotation = False

    def admits(self, matrix: Array) -> bool:
        """Require positive scales, since negative ones would amount to half a turn."""
        return bool(((matrix * _axis_choices(self)).sum(axis=-1) > 0).all(axis=-1).any())


class ScaleAndShift(WithoutRotation):
    """One scale and a shift."""

    name = "scale_shift"
    formula = "m·I"
    scaling = Scaling.UNIFORM
    closed_form = True

    def starts(self, moments: Moments) -> Array:
        """Give each choice of axes its least-squares scale, with the best-fitting one first."""
        choices = Translation(self.size, self.mirror).starts(moments)
        spread = np.maximum(diagonal(moments.xx).sum(axis=-1), TINY)[..., None]
        scales = (choices * moments.yx[..., None, :, :]).sum(axis=(-1, -2)) / spread
        return scales[..., None, None] * choices

    def derivatives(self, matrices: Array) -> Array:
        """Differentiate by a relative change of the scale."""
        return matrices[..., None, :, :]

    def step(self, matrices: Array, change: Array) -> Array:
        """Change the scale."""
        return (1 + change[..., None]) * matrices


class ScalesAndShift(WithoutRotation):
    """A scale for each axis, and a shift."""

    name = "scales_shift"
    formula = "M"
    scaling = Scaling.PER_AXIS

    def starts(self, moments: Moments) -> Array:
        """Regress each target axis on its source axis, with the best pairing of the axes first."""
        # The regression finds each scale's sign, so only the swap differs from the other choices.
        pairings = np.abs(_axis_choices(self)[1::-1])
        slopes = moments.yx / np.maximum(diagonal(moments.xx), TINY)[..., None, :]
        gains = np.einsum("cij,...ij->...c", pairings, slopes * moments.yx)
        return pairings[np.argsort(-gains, axis=-1, kind="stable")] * slopes[..., None, :, :]

    def derivatives(self, matrices: Array) -> Array:
        """Differentiate by a relative change of each scale."""
        return matrices[..., None, :, :] * np.eye(self.size)[:, None, :]

    def step(self, matrices: Array, change: Array) -> Array:
        """Scale the columns."""
        return matrices * (1 + change[..., None, :])


def _named_subclasses(parent: type[Model]) -> Iterator[tuple[str, type[Model]]]:
    """Yield the name and the class of each model that derives from `parent`."""
    for subclass in parent.__subclasses__():
        if "name" in vars(subclass):
            yield subclass.name, subclass
        yield from _named_subclasses(subclass)


_CLASSES = dict(_named_subclasses(Model))
# Each model's class by its name, in the order of `ModelName`.
MODELS: dict[str, type[Model]] = {name: _CLASSES[name] for name in get_args(ModelName)}


def compared_models(size: int, count: int, separate_heights: bool = False) -> list[str]:
    """List the models that `compare` tries, and that errors and remarks may suggest.

    Parameters
    ----------
    size : int
        The number of coordinates of each point, 2 or 3.
    count : int
        The number of control points.
    separate_heights : bool
        Whether the model acts on x and y only, and the heights are fitted apart.

    Returns
    -------
    list of str
        Keys of `MODELS`, in its order.
    """
    return [
        name
        for name, model in MODELS.items()
        if model.compared and count >= model.compared_from and _suits(model, size, separate_heights)
    ]


def _suits(model: type[Model], size: int, separate_heights: bool) -> bool:
    """Tell whether a model takes such points. Only a matrix can be given a row for the heights."""
    if separate_heights:
        return 2 in model.dimensions and not issubclass(model, CurvedModel)
    return size in model.dimensions


def make_model(
    name: str,
    size: int,
    mirror: bool = False,
    scale: float = 1.0,
    heights: str | None = None,
    height_scale: float = 1.0,
) -> Model:
    """Create a model from its name and its options.

    Parameters
    ----------
    name : str
        A key of `MODELS`.
    size : int
        The number of coordinates of each point, 2 or 3.
    mirror : bool
        Whether the matrix is to have a negative determinant.
    scale : float
        The known scale, for a model that takes one.
    heights : {None, "offset", "plane", "offset_only", "plane_only"}
        If given, the heights get an offset or a plane. The named model then acts on x and y, except
        that the last two choices keep x and y.
    height_scale : float
        With `heights`, target height units per source height unit.

    Returns
    -------
    Model
        The model, ready for the adjustment.

    Raises
    ------
    InputError
        If `heights` is given for 2D points, or the model does not support this many dimensions.
    """
    if heights is not None and size != 3:
        raise InputError(Reason.HEIGHTS_NEEDED)
    if heights in HEIGHTS_ONLY:
        inclined = heights == "plane_only"
        return HeightsOnly(
            size=3, plan_model=Translation(2), inclined=inclined, height_scale=height_scale
        )
    model = MODELS[name]
    if not _suits(model, size, heights is not None):
        if size == 3:
            raise InputError(Reason.PLANE_MODEL_ONLY)
        require_choice("model", name, tuple(n for n in MODELS if size in MODELS[n].dimensions))
    if heights is not None:
        return WithHeights(
            size=3,
            mirror=mirror,
            plan_model=make_model(name, 2, mirror, scale),
            inclined=heights == "plane",
            height_scale=height_scale,
        )
    return model(size, mirror, scale if model.takes_fixed_scale() else 1.0)


def simplest_model(matrix: Array) -> str:
    """Classify a matrix that was not fitted, or whose model is unknown.

    Parameters
    ----------
    matrix : (d, d) array
        A regular matrix.

    Returns
    -------
    str
        The name of the first model that contains the matrix, out of the translation, the
        similarity, the two with axis scales and the affine model.
    """
    identity = np.eye(len(matrix))
    if np.array_equal(matrix, identity):
        return Translation.name
    columns = matrix.T @ matrix
    normalised = columns / np.trace(columns) * len(matrix)
    if np.abs(normalised - identity).max() < 2 * SIMPLER_MODEL_TOLERANCE:
        return Similarity.name
    # R·M has orthogonal columns, and M·R has orthogonal rows.
    for model, products in ((ScalesThenRotation, columns), (RotationThenScales, matrix @ matrix.T)):
        if np.abs(scale_to_unit_diagonal(products)[0] - identity).max() < SIMPLER_MODEL_TOLERANCE:
            return model.name
    return Affine.name
