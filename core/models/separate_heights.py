"""The 3D models that have a separate equation for the heights, with a 2D model or without."""

from __future__ import annotations

from dataclasses import dataclass, field, replace

import numpy as np

from ..base.arrays import Array, matvec, symmetric_inverse
from .base_model import Model
from .moments import Moments, QuadraticForm

# The values of the option `heights` with which only the heights are fitted, and x and y are kept.
HEIGHTS_ONLY = ("offset_only", "plane_only")


@dataclass(frozen=True)
class WithHeights(Model):
    """A 2D model for x and y, with Z = k·z + c, or Z = k·z + a·x + b·y + c, for the heights.

    It has no name and no traits of its own: ask `plan` for those.

    Attributes
    ----------
    plan_model : Model
        The 2D model.
    inclined : bool
        Whether the slopes a and b are estimated. They follow the 2D model's unknowns.
    height_scale : float
        The given factor k, in target height units per source height unit.
    """

    # The default is never used. A dataclass needs one after the base class's optional fields.
    plan_model: Model = field(default_factory=lambda: Model(2))
    inclined: bool = False
    height_scale: float = 1.0

    @property
    def required_span(self) -> int:
        """An inclined plane needs points that span the plane, whatever the 2D model needs."""
        return 2 if self.inclined else self.plan_model.required_span

    @property
    def plan(self) -> Model:
        """The 2D model."""
        return self.plan_model

    @property
    def _slope_count(self) -> int:
        return 2 if self.inclined else 0

    def opposite_handedness(self) -> Model:
        """Return the same model with the mirror of the 2D model reversed."""
        return replace(self, mirror=not self.mirror, plan_model=self.plan.opposite_handedness())

    def with_height_row(self, plan_matrices: Array, moments: Moments) -> Array:
        """Extend 2D matrices by the row for the heights, with the least-squares slopes.

        Parameters
        ----------
        plan_matrices : (..., s, 2, 2) array
            Matrices of the 2D model.
        moments : Moments
            The points' centred sums of products, each (..., 3, 3).

        Returns
        -------
        (..., s, 3, 3) array
            The matrices of this model.
        """
        matrices = np.zeros((*plan_matrices.shape[:-2], 3, 3))
        matrices[..., :2, :2] = plan_matrices
        matrices[..., 2, 2] = self.height_scale
        if self.inclined:
            rise = moments.yx[..., 2, :2] - self.height_scale * moments.xx[..., 2, :2]
            slopes = matvec(symmetric_inverse(moments.xx[..., :2, :2]), rise)
            matrices[..., 2, :2] = slopes[..., None, :]
        return matrices

    def starts(self, moments: Moments) -> Array:
        """Extend the 2D model's start values."""
        return self.with_height_row(self.plan.starts(moments.plan()), moments)

    def global_starts(self, moments: Moments, form: QuadraticForm) -> Array:
        """Extend the 2D model's further start values."""
        starts = self.plan.global_starts(moments.plan(), form.plan(self.height_scale))
        return self.with_height_row(starts, moments)

    def derivatives(self, matrices: Array) -> Array:
        """Differentiate by the 2D model's unknowns, and then by the slopes."""
        plan = self.plan.derivatives(matrices[..., :2, :2])
        count = plan.shape[-3]
        result = np.zeros((*matrices.shape[:-2], count + self._slope_count, 3, 3))
        result[..., :count, :2, :2] = plan
        if self.inclined:
            result[..., -2:, 2, :2] = np.eye(2)
        return result

    def step(self, matrices: Array, change: Array) -> Array:
        """Step the 2D model, and add the rest of the change to the slopes."""
        count = change.shape[-1] - self._slope_count
        result = matrices.copy()
        result[..., :2, :2] = self.plan.step(matrices[..., :2, :2], change[..., :count])
        if self.inclined:
            result[..., 2, :2] += change[..., count:]
        return result


@dataclass(frozen=True)
class HeightsOnly(WithHeights):
    """The equation for the heights alone. Its 2D model is a translation that is held at 0.

    All points must control only their height, and have the same x and y in both systems.
    """

    @property
    def parameter_count(self) -> int:
        """The unknowns are the offset and any slopes."""
        return 1 + self._slope_count

    @property
    def minimum_points(self) -> int:
        """Each point gives one equation."""
        return self.parameter_count

    def basis(self, matrix: Array) -> Array:
        """Leave out the translation along x and y."""
        return super().basis(matrix)[:, 2:]
