"""The models. Each knows its start values, its derivatives and how to take a step.

The state of a model is its matrix, so no angle can lock or wrap. All methods take stacks.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import ClassVar

import numpy as np

from ..base.arrays import SMALL, TINY, Array, diagonal, matvec, symmetric_inverse, transposed
from ..base.errors import InputError
from ..messages.reasons import Reason
from .moments import Moments, QuadraticForm
from .rotation import GENERATORS, nearest_orthogonal, reflection, spread_rotations, turn

_MIN_SCALE_RATIO = 1e-6


@dataclass(frozen=True)
class Model:
    size: int
    mirror: bool = False

    name: ClassVar[str]

    @property
    def closed_form(self) -> bool:
        """Whether the first start value is the solution when each point has one weight."""
        return True

    @property
    def spanned(self) -> int:
        """How many dimensions the points must span at least."""
        return self.size - 1

    @property
    def plan(self) -> Model:
        """The part that does not concern heights alone."""
        return self

    @property
    def parameter_count(self) -> int:
        return self.size + len(self.derivatives(np.eye(self.size)))

    @property
    def minimum_points(self) -> int:
        return max(self.spanned + 1, -(-self.parameter_count // self.size))

    def opposite_handedness(self) -> Model:
        return replace(self, mirror=not self.mirror)

    def starts(self, moments: Moments) -> Array:
        """(..., s, d, d) start matrices."""
        raise NotImplementedError

    def far_starts(self, moments: Moments, form: QuadraticForm) -> Array:
        """(g, d, d) more start matrices in all attitudes, to find the global minimum."""
        return np.empty((0, self.size, self.size))

    def derivatives(self, matrices: Array) -> Array:
        """(..., k, d, d): the change of the matrix per unit of each step component."""
        raise NotImplementedError

    def step(self, matrices: Array, change: Array) -> Array:
        """The matrices after a (..., k) step."""
        raise NotImplementedError

    def _attitudes(self, count: int) -> Array:
        return spread_rotations(self.size, count) @ reflection(self.size, self.mirror)


class Translation(Model):
    name = "translation"

    @property
    def spanned(self) -> int:
        return int(self.mirror)

    def starts(self, moments: Moments) -> Array:
        identity = np.eye(self.size)
        choices = identity[None]
        if self.mirror:
            swapped = identity[[1, 0, 2][: self.size]]
            choices = np.array([swapped, *(identity - 2 * np.diag(axis) for axis in identity)])
        agreement = np.einsum("cij,...ij->...c", choices, moments.yx)
        return choices[np.argsort(-agreement, axis=-1, kind="stable")]

    def derivatives(self, matrices: Array) -> Array:
        return np.zeros((*matrices.shape[:-2], 0, self.size, self.size))

    def step(self, matrices: Array, change: Array) -> Array:
        return matrices


@dataclass(frozen=True)
class Rigid(Model):
    scale: float = 1.0

    name = "rigid"

    def with_rotation(self, rotations: Array, moments: Moments) -> Array:
        """The best matrices that have these (..., d, d) orthogonal parts."""
        return self.scale * rotations

    def starts(self, moments: Moments) -> Array:
        rotations = nearest_orthogonal(moments.yx, self.mirror)
        return self.with_rotation(rotations, moments)[..., None, :, :]

    def far_starts(self, moments: Moments, form: QuadraticForm) -> Array:
        return self.scale * self._attitudes(4 if self.size == 2 else 16)

    def derivatives(self, matrices: Array) -> Array:
        return GENERATORS[self.size] @ matrices[..., None, :, :]

    def step(self, matrices: Array, change: Array) -> Array:
        return turn(change) @ matrices


class Similarity(Rigid):
    name = "similarity"

    def with_rotation(self, rotations: Array, moments: Moments) -> Array:
        spread = np.maximum(diagonal(moments.xx).sum(axis=-1), TINY)
        scale = (rotations * moments.yx).sum(axis=(-1, -2)) / spread
        return scale[..., None, None] * rotations

    def far_starts(self, moments: Moments, form: QuadraticForm) -> Array:
        scale = np.sqrt(np.trace(moments.yy) / np.trace(moments.xx))
        return scale * super().far_starts(moments, form)

    def derivatives(self, matrices: Array) -> Array:
        return np.concatenate([super().derivatives(matrices), matrices[..., None, :, :]], axis=-3)

    def step(self, matrices: Array, change: Array) -> Array:
        return (1 + change[..., -1, None, None]) * super().step(matrices, change[..., :-1])


class AxisScales(Model):
    """A rotation and a scale per axis, in either order."""

    @property
    def closed_form(self) -> bool:
        return False

    @property
    def spanned(self) -> int:
        return 2

    def by_axis(self, matrices: Array) -> Array:
        """(..., d, d, d): the part of each matrix that each scale acts on."""
        raise NotImplementedError

    def from_lengths(self, moments: Moments) -> Array:
        """A start whose scales come from the points' scalar products, free of the rotation."""
        raise NotImplementedError

    def starts(self, moments: Moments) -> Array:
        even = Similarity(self.size, self.mirror).starts(moments)
        return np.concatenate([self.from_lengths(moments)[..., None, :, :], even], axis=-3)

    def far_starts(self, moments: Moments, form: QuadraticForm) -> Array:
        grid = form.best_combination(self.by_axis(self._attitudes(90 if self.size == 2 else 1000)))
        return np.concatenate([grid[:24], grid[np.argsort(form.cost(grid))[:24]], grid[::15]])

    def _scales(self, moments: Moments) -> Array:
        squares = matvec(symmetric_inverse(moments.xx**2), (moments.yx**2).sum(axis=-2))
        scales = np.sqrt(np.abs(squares))
        return np.maximum(scales, _MIN_SCALE_RATIO * scales.max(axis=-1, keepdims=True) + SMALL)


class ScalesThenRotation(AxisScales):
    name = "scales_rotation"

    def by_axis(self, matrices: Array) -> Array:
        return matrices[..., None, :, :] * np.eye(self.size)[:, None, :]

    def from_lengths(self, moments: Moments) -> Array:
        scales = self._scales(moments)[..., None, :]
        return nearest_orthogonal(moments.yx * scales, self.mirror) * scales

    def derivatives(self, matrices: Array) -> Array:
        turning = GENERATORS[self.size] @ matrices[..., None, :, :]
        return np.concatenate([turning, self.by_axis(matrices)], axis=-3)

    def step(self, matrices: Array, change: Array) -> Array:
        angles, scales = change[..., : -self.size], change[..., -self.size :]
        return turn(angles) @ matrices * (1 + scales[..., None, :])


class RotationThenScales(AxisScales):
    name = "rotation_scales"

    def by_axis(self, matrices: Array) -> Array:
        return matrices[..., None, :, :] * np.eye(self.size)[:, :, None]

    def from_lengths(self, moments: Moments) -> Array:
        shrink = self._scales(moments.swapped())[..., :, None]
        return nearest_orthogonal(moments.yx * shrink, self.mirror) / shrink

    def derivatives(self, matrices: Array) -> Array:
        turning = matrices[..., None, :, :] @ GENERATORS[self.size]
        return np.concatenate([turning, self.by_axis(matrices)], axis=-3)

    def step(self, matrices: Array, change: Array) -> Array:
        angles, scales = change[..., : -self.size], change[..., -self.size :]
        return (1 + scales[..., :, None]) * matrices @ turn(angles)


class Affine(Model):
    name = "affine"

    @property
    def closed_form(self) -> bool:
        # Linear, but flat points need the engine's second pass to regain all digits.
        return False

    @property
    def spanned(self) -> int:
        return self.size

    def starts(self, moments: Moments) -> Array:
        return (moments.yx @ symmetric_inverse(moments.xx))[..., None, :, :]

    def derivatives(self, matrices: Array) -> Array:
        units = np.eye(self.size**2).reshape(-1, self.size, self.size)
        return np.broadcast_to(units, (*matrices.shape[:-2], *units.shape))

    def step(self, matrices: Array, change: Array) -> Array:
        return matrices + change.reshape(matrices.shape)


@dataclass(frozen=True)
class WithHeights(Model):
    """A 2D model, and Z = k·z + c or, `inclined`, Z = k·z + a·x + b·y + c. k is given."""

    flat: Model = Similarity(2)  # noqa: RUF009  (frozen)
    inclined: bool = False
    height_scale: float = 1.0

    @property
    def closed_form(self) -> bool:
        return self.flat.closed_form

    @property
    def spanned(self) -> int:
        return 2 if self.inclined else self.flat.spanned

    @property
    def plan(self) -> Model:
        return self.flat

    def opposite_handedness(self) -> Model:
        return replace(self, mirror=not self.mirror, flat=self.flat.opposite_handedness())

    def lifted(self, flat: Array, moments: Moments) -> Array:
        """(..., s, 3, 3) matrices from (..., s, 2, 2) ones and the best slopes."""
        matrices = np.zeros((*flat.shape[:-2], 3, 3))
        matrices[..., :2, :2] = flat
        matrices[..., 2, 2] = self.height_scale
        if self.inclined:
            rise = moments.yx[..., 2, :2] - self.height_scale * moments.xx[..., 2, :2]
            slopes = matvec(symmetric_inverse(moments.xx[..., :2, :2]), rise)
            matrices[..., 2, :2] = slopes[..., None, :]
        return matrices

    def starts(self, moments: Moments) -> Array:
        return self.lifted(self.flat.starts(moments.plan()), moments)

    def far_starts(self, moments: Moments, form: QuadraticForm) -> Array:
        return self.lifted(
            self.flat.far_starts(moments.plan(), form.plan(self.height_scale)), moments
        )

    def derivatives(self, matrices: Array) -> Array:
        flat = self.flat.derivatives(matrices[..., :2, :2])
        count = flat.shape[-3]
        result = np.zeros((*matrices.shape[:-2], count + 2 * self.inclined, 3, 3))
        result[..., :count, :2, :2] = flat
        if self.inclined:
            result[..., -2:, 2, :2] = np.eye(2)
        return result

    def step(self, matrices: Array, change: Array) -> Array:
        count = change.shape[-1] - 2 * self.inclined
        result = matrices.copy()
        result[..., :2, :2] = self.flat.step(matrices[..., :2, :2], change[..., :count])
        if self.inclined:
            result[..., 2, :2] += change[..., count:]
        return result


# In the order of the MODEL parameter.
MODELS: dict[str, type[Model]] = {
    model.name: model
    for model in (Similarity, Rigid, Translation, ScalesThenRotation, RotationThenScales, Affine)
}


def make_model(
    name: str,
    size: int,
    mirror: bool = False,
    scale: float = 1.0,
    heights: str | None = None,
    height_scale: float = 1.0,
) -> Model:
    if heights is not None:
        if size != 3:
            raise InputError(Reason.HEIGHTS_NEEDED)
        return WithHeights(
            3, mirror, make_model(name, 2, mirror, scale), heights == "plane", height_scale
        )
    return Rigid(size, mirror, scale) if name == "rigid" else MODELS[name](size, mirror)


def model_basis(model: Model, matrix: Array) -> Array:
    """(d + d², u) derivatives of [translation, matrix rows] by all of the model's parameters."""
    size = model.size
    derivatives = model.derivatives(matrix).reshape(-1, size * size)
    basis = np.zeros((size + size * size, size + len(derivatives)))
    basis[:size, :size] = np.eye(size)
    basis[size:, size:] = transposed(derivatives)
    return basis
