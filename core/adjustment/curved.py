"""The Gauss–Helmert adjustment of a model that is more than a matrix, by Gauss–Newton steps.

The conditions are linearised at the adjusted source points rather than at the observed ones, so the
iteration ends at the true minimum of vᵀPv. The tests, the reliability and the robust
methods treat the result like any other `Adjustment`.
"""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TypeVar

import numpy as np

from ..base.arrays import Array, matvec
from ..base.errors import Checkpoint, ConvergenceError
from ..messages.reasons import Reason
from ..models.curved_model import CurvedModel
from .state import MAX_ROUNDS, Adjustment

# A point without an image is given a misclosure of this many times the site's extent, so that it
# fails every test and all sums stay finite. `Result` shows no residual for it.
_UNDEFINED_MISCLOSURE = 1e6
# The iteration has converged when a step would gain less than this share of vᵀPv.
_CONVERGED_GAIN = 1e-18
# Below this share, rounding hides whether a step lowers vᵀPv, so the step is taken on trust.
_TRUSTED_GAIN = 1e-9
# The relative rounding error of a misclosure, as a share of the site's extent.
_ROUNDING = 1e-14
# The shares of a step that are tried in turn, until one lowers vᵀPv.
_STEP_LENGTHS = 0.25 ** np.arange(10)
# The source points are adjusted at most this many times for one set of parameters.
_MAX_PROJECTIONS = 20
# They have settled when they move by less than this share of the largest correction.
_SETTLED_SHARE = 1e-6


@dataclass(frozen=True, eq=False)
class CurvedAdjustment(Adjustment):
    """A curved model's unknowns on some observations.

    Its `matrix` is only the model's linear part, which serves as a measure of the scale.

    Attributes
    ----------
    coefficients : (c,) array
        The model's further unknowns. They follow the matrix's entries in `basis` and `cofactors`.
    """

    model: CurvedModel
    coefficients: Array = field(default_factory=lambda: np.zeros(0))

    def is_defined(self, source: Array) -> Array:
        """Return the (m,) mask of the (d, m) source points that have an image."""
        return self.model.is_defined(self.coefficients, source - self.centre[:, None])

    def _offsets(self, source: Array) -> Array:
        """Centre (d, m) source points. The centre stands in for any that have no image."""
        return np.where(self.is_defined(source), source - self.centre[:, None], 0.0)

    def images(self, source: Array) -> Array:
        """Transform (d, m) source points. The result is NaN for those that have no image."""
        moved = self.model.displacements(self.matrix, self.coefficients, self._offsets(source))
        return np.where(self.is_defined(source), self.image[:, None] + moved, np.nan)

    def jacobians_at(self, source: Array) -> Array:
        """Return the (m, d, d) derivatives of the target by the (d, m) source points."""
        return self.model.jacobians(self.matrix, self.coefficients, self._offsets(source))

    def _full_design(self, source: Array) -> Array:
        """Differentiate by the image, the matrix's entries and the coefficients."""
        return self.model.design(self.matrix, self.coefficients, self._offsets(source))

    def design(self, source: Array) -> Array:
        """Return the (m, d, u) derivatives of transformed points by the model's unknowns."""
        return self._full_design(source) @ self.basis

    def _misses(self, source: Array) -> Array:
        """Subtract the images of (d, n) source points from the targets, with a finite result."""
        misses = self.points.target - self.images(source)
        return np.where(np.isnan(misses), _UNDEFINED_MISCLOSURE * self.points.extent, misses)

    @cached_property
    def misclosures(self) -> Array:
        """The (d, n) differences between the target and the transformed source."""
        return self._misses(self.points.source)

    @cached_property
    def linear_misclosures(self) -> Array:
        """The (d, n) misclosures of the conditions as they are linearised at `anchor`."""
        if self.anchor is None:
            return self.misclosures
        corrections = self.anchor - self.points.source
        return self._misses(self.anchor) + matvec(self.jacobians, corrections.T).T

    def difference_from(self, other: Adjustment) -> Array:
        """Subtract another solution's unknowns from this one's, at the other's centre.

        The unknowns depend on the centre, so the difference is fitted to the transformed points.
        """
        source = other.points.source
        gaps = np.nan_to_num(self.images(source) - other.images(source))
        right = np.einsum("niu,in->u", other.design(source), other.weights.times(gaps))
        return other.basis @ other.normal_inverse @ right

    def _held_design(self, held: Array) -> Array:
        return np.einsum("kin,niu->ku", held, self._full_design(self.points.source))

    @cached_property
    def equations(self) -> tuple[Array, Array]:
        """The normal matrix and the right side for the image, the entries and the coefficients."""
        design = self._full_design(self.adjusted_source)
        rows = design.reshape(-1, design.shape[-1])
        weighted = self.weights.times_design(design).reshape(rows.shape)
        held_normal, held_right, _ = self.held_equations
        return rows.T @ weighted + held_normal, rows.T @ self.correlates.T.ravel() + held_right


Curved = TypeVar("Curved", bound=CurvedAdjustment)


def refine(start: Curved, checkpoint: Checkpoint) -> Curved:
    """Descend to the nearest minimum of vᵀPv at which every point in use has an image.

    Parameters
    ----------
    start : CurvedAdjustment
        The start values.
    checkpoint : callable
        It is called in every round, and may raise an exception to cancel.

    Returns
    -------
    CurvedAdjustment
        The solution, of the same class as `start`.

    Raises
    ------
    ConvergenceError
        If the iteration does not converge.
    """
    current, previous = _with_adjusted_source(start), np.inf
    for _ in range(MAX_ROUNDS):
        if current is None:
            break
        checkpoint()
        right = current.basis.T @ current.equations[1]
        step = current.normal_inverse @ right
        gain, total = float(step @ right), current.square_sum
        rounding = (_ROUNDING * current.points.extent) ** 2 * current.weights.traces().sum()
        unmeasurable = _TRUSTED_GAIN * total + rounding + np.sqrt(rounding * total)
        if gain <= _CONVERGED_GAIN * total + rounding or previous <= gain <= unmeasurable:
            return current
        previous, current = gain, _descend(current, step, total + unmeasurable)
    raise ConvergenceError(Reason.NO_CONVERGENCE)


def _descend(current: Curved, step: Array, limit: float) -> Curved | None:
    """Take as much of a (u,) step as keeps vᵀPv within `limit`, or return None if nothing does."""
    model = current.model
    for length in _STEP_LENGTHS:
        shift, change, further = np.split(length * step, [model.size, -model.coefficient_count])
        moved = replace(
            current,
            image=current.image + shift,
            matrix=model.step(current.matrix, change),
            coefficients=current.coefficients + further,
        )
        trial = _with_adjusted_source(moved)
        if trial is not None and trial.square_sum <= limit:
            return trial
    return None


def _with_adjusted_source(state: Curved) -> Curved | None:
    """Linearise at the adjusted source points, or return None if one in use has no image."""
    points = state.points
    if not state.is_defined(points.source)[points.used_mask].all():
        return None
    if points.source_covariance is None:
        return state
    for _ in range(_MAX_PROJECTIONS):
        before = state.adjusted_source
        if not state.is_defined(before)[points.used_mask].all():
            return None
        state = replace(state, anchor=before)
        change = np.abs(state.adjusted_source - before).max()
        if change <= _SETTLED_SHARE * np.abs(before - points.source).max():
            break
    return state
