"""The least-squares adjustment of a polynomial to the residuals that a model leaves.

Its residuals are those of the whole transformation. In 2D, after any model that is a matrix, they
are also those of a polynomial that is fitted directly from the source to the target. The tests, the
reliability and the robust methods treat the result like any other `Adjustment`.
"""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from ..base.arrays import Array, transposed
from ..models.with_polynomial import WithPolynomial
from ..transformations.control_points import ControlPoints
from ..transformations.distribution import DEFAULT_LENGTH
from ..transformations.polynomial import Polynomial
from ..transformations.steps import ResidualField
from .state import Adjustment


def transformed_pairs(adjustment: Adjustment) -> ControlPoints:
    """Pair the transformed source points with their targets, in the caller's coordinates.

    Parameters
    ----------
    adjustment : Adjustment
        The fit of a model.

    Returns
    -------
    ControlPoints
        All pairs, numbered from 1. Those that are not used have the role "excluded".
    """
    points = adjustment.points
    controls = np.full(points.count, "all", "U6")
    if points.size == 3:
        in_height = (points.up * points.controlled(points.up)).sum(axis=0) > 1 / 2
        controls[~in_height] = "plan"
        controls[in_height & (points.ranks == 1)] = "height"
    target = points.target.T + points.origin[points.size :]
    return ControlPoints(
        [str(row + 1) for row in range(points.count)],
        np.where(points.used_mask, "control", "excluded"),
        controls,
        target - adjustment.misclosures.T,
        target,
    )


@dataclass(frozen=True, eq=False)
class PolynomialAdjustment(Adjustment):
    """A model's solution with the polynomial that fits its residuals best.

    Its `matrix` is the model's, which serves as a measure of the scale and as a start value.

    Attributes
    ----------
    base : Adjustment
        The model's own fit to the same points.
    residual_field : ResidualField
        The polynomial, as a transformation stores it.
    """

    # A dataclass needs defaults after the base class's optional fields. `after` gives the values.
    base: Adjustment = field(default=None)  # type: ignore[assignment]
    residual_field: ResidualField = field(default=None)  # type: ignore[assignment]

    @classmethod
    def after(cls, base: Adjustment, model: WithPolynomial) -> PolynomialAdjustment:
        """Fit the polynomial to the residuals of a model, with the same points and weights.

        Parameters
        ----------
        base : Adjustment
            The fit of `model.base`.
        model : WithPolynomial
            The whole model.

        Returns
        -------
        PolynomialAdjustment
            The solution.

        Raises
        ------
        GeometryError
            If the points do not determine the polynomial.
        """
        points = replace(base.points, held=None)
        weights = None if points.weights is None else points.weights[points.used_mask]
        residuals = ResidualField(
            model.method,
            transformed_pairs(base).used,
            points.frames is not None,
            DEFAULT_LENGTH,
            weights,
        )
        # Solve now, so that a failure is raised where the callers expect it.
        _ = residuals.distribution
        return cls(
            model, points, base.matrix, base.centre, base.image, base=base, residual_field=residuals
        )

    def is_defined(self, source: Array) -> Array:
        """Return the (m,) mask of the (d, m) source points to which the model gives an image."""
        return self.base.is_defined(source)

    def _uncorrected(self, source: Array) -> Array:
        """Return the model's (m, d) images of (d, m) source points, in the caller's coordinates."""
        return np.nan_to_num(self.base.images(source).T) + self.points.origin[self.points.size :]

    def _corrections(self, source: Array) -> Array:
        return self.residual_field.distribution.correction(self._uncorrected(source)).T

    def images(self, source: Array) -> Array:
        """Transform (d, m) source points by the model and the polynomial."""
        return self.base.images(source) + self._corrections(source)

    @cached_property
    def misclosures(self) -> Array:
        """The (d, n) differences between the target and the wholly transformed source."""
        return self.base.misclosures - self._corrections(self.points.source)

    @cached_property
    def basis(self) -> Array:
        """The (u, u) identity, since the coefficients are the unknowns themselves."""
        return np.eye(self.model.parameter_count)

    def design(self, source: Array) -> Array:
        """Return the (m, d, u) derivatives of transformed points by the coefficients."""
        distribution, points = self.residual_field.distribution, self.points
        nodes = distribution.place(self._uncorrected(source))
        # The first polynomial is that of the plan. If there is a second, it is that of the height.
        plan, height = (
            polynomial.design(nodes)
            for polynomial in (distribution.fields[0], distribution.fields[-1])
            if isinstance(polynomial, Polynomial)
        )
        axes = np.eye(points.size)[None]
        if points.frames is not None and points.directions is not None:
            # The frames belong to the pairs. For other points, that of the first pair has to do.
            axes = transposed(points.frames if len(nodes) == points.count else points.frames[:1])
        terms = (plan, plan, height)[: self.model.parameter_count // plan.shape[1]]
        return np.dstack([axes[:, :, [axis]] * each[:, None] for axis, each in enumerate(terms)])

    @cached_property
    def equations(self) -> tuple[Array, Array]:
        """The normal matrix and the right side for a change of the coefficients."""
        design = self.design(self.points.source)
        rows = design.reshape(-1, design.shape[-1])
        weighted = self.weights.times_design(design).reshape(rows.shape)
        return rows.T @ weighted, rows.T @ self.correlates.T.ravel()
