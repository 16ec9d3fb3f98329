"""What `fit` and `estimate` return. Everything is computed when it is first read."""

from __future__ import annotations

import math
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from ..adjustment.gauss_helmert import Adjustment, adjust
from ..adjustment.options import Options
from ..adjustment.preparation import mask_of
from ..base.arrays import Array, diagonal, matvec, symmetrised, transposed
from ..base.errors import HelmertError, Notice
from ..base.quantiles import chi2_critical
from ..transformations.named_parameters import Parameters, derive_parameters
from ..transformations.transformation import Transformation
from .point_tests import PointTests
from .reliability import PointReliability
from .robust import BlunderSearch
from .variances import covariance_terms


@dataclass(frozen=True, eq=False)
class Result:
    """Arrays have one row per pair given, used or not, and NaN where a value does not exist."""

    adjustment: Adjustment
    options: Options
    missing_heights: Array | None = None
    robust_tests: PointTests | None = None
    solver_notices: list[Notice] = field(default_factory=list)
    # By which the given standard deviations of heights were multiplied, to match the plan's.
    height_factor: float = 1.0

    @property
    def model(self) -> str:
        return self.adjustment.model.plan.name

    @property
    def redundancy(self) -> int:
        return self.adjustment.redundancy

    @property
    def square_sum(self) -> float:
        """vᵀPv."""
        return self.adjustment.square_sum

    @property
    def sigma0(self) -> float | None:
        """√(vᵀPv / redundancy); None without redundancy."""
        return math.sqrt(self.square_sum / self.redundancy) if self.redundancy else None

    @property
    def variance_known(self) -> bool:
        return self.adjustment.points.variance_known

    @property
    def has_covariance(self) -> bool:
        return self.adjustment.points.has_covariance

    @property
    def plan_sigma0(self) -> float | None:
        """The root of the estimated factor on the given variances; None if they count as given."""
        return self.sigma0 if self.has_covariance and not self.variance_known else None

    @property
    def height_sigma0(self) -> float | None:
        points = self.adjustment.points
        if self.plan_sigma0 is None or points.size == 2 or points.assumed_heights:
            return None
        return self.plan_sigma0 * self.height_factor

    @cached_property
    def _components(self) -> tuple[list[tuple[Array, float]], Array]:
        """As `covariance_terms` gives them, and the source point (d,) that they refer to."""
        here = self.adjustment
        if self.options.robust != "huber" or self.robust_tests is None:
            return covariance_terms(here), here.centre
        # Huber's vᵀPv holds the blunders. His fit is as good as the one without them, plus the gap.
        clean = self.robust_tests.adjustment
        change = here.matrix - clean.matrix
        gap = np.append(here.offset - clean.offset + change @ clean.centre, change)
        parts = covariance_terms(clean)
        return [(part + np.outer(gap, gap) / len(parts), dof) for part, dof in parts], clean.centre

    @cached_property
    def transformation(self) -> Transformation:
        parts, centre = self._components
        covariance = symmetrised(np.sum([part for part, _ in parts], axis=0)) if parts else None
        return self.adjustment.transformation(covariance, centre)

    @cached_property
    def parameters(self) -> Parameters:
        points, matrix = self.adjustment.points, self.adjustment.matrix
        extent = math.sqrt(np.trace(points.moments.xx) / points.moments.weight)
        blur = points.rounding(matrix) / extent if extent else 0.0
        options, parts = self.options, self._components[0]
        return derive_parameters(
            self.transformation, self.model, options.heights, options.alpha, parts, blur
        )

    @property
    def used(self) -> Array:
        return self.adjustment.points.used_mask

    @property
    def point_count(self) -> int:
        return self.adjustment.points.used_count

    @cached_property
    def roles(self) -> Array:
        """(n,) control, check, excluded or rejected."""
        roles = np.where(self.used, "control", "rejected")
        roles[mask_of(self.options.check, len(roles))] = "check"
        roles[mask_of(self.options.exclude, len(roles))] = "excluded"
        return roles

    def in_frames(self, vectors: Array) -> Array:
        """(n, d) vectors at the target points, as east, north and up if there are frames."""
        return vectors if self.options.frames is None else matvec(self.options.frames, vectors)

    @cached_property
    def residuals(self) -> Array:
        """(n, d) target − transformed source."""
        residuals = self.in_frames(self.adjustment.misclosures.T).copy()
        if self.missing_heights is not None:
            residuals[self.missing_heights.any(axis=0), 2:] = np.nan
        if self.options.made_up_heights:
            residuals[:, 2:] = np.nan
        return residuals

    @cached_property
    def controlled_residuals(self) -> Array:
        """(n, d) the residuals less what lies in directions that a point does not control."""
        return self.in_frames(self.adjustment.points.controlled(self.adjustment.misclosures).T)

    @cached_property
    def residual_lengths(self) -> Array:
        return np.linalg.norm(self.controlled_residuals, axis=1)

    @property
    def rmse(self) -> float:
        return math.sqrt(np.mean(self.residual_lengths[self.used] ** 2))

    @property
    def check_rmse(self) -> float | None:
        lengths = self.residual_lengths[self.roles == "check"]
        return math.sqrt(np.mean(lengths**2)) if len(lengths) else None

    @property
    def max_residual(self) -> float:
        return float(self.residual_lengths[self.used].max())

    @cached_property
    def _own_tests(self) -> PointTests:
        if self.robust_tests is not None:
            return self.robust_tests
        return PointTests.of(self.adjustment, self.roles != "excluded", self.options.alpha)

    @cached_property
    def unmasked(self) -> PointTests | None:
        """The tests without the blunders that hide each other in this fit, if there are any."""
        if self.options.robust != "none" and not self.variance_known:
            return None
        own, here = self._own_tests, self._own_tests.adjustment
        screening = BlunderSearch(
            here.model, here.points, own.tested, self.options.alpha, self.options.checkpoint
        )
        return screening.unmasked(own)

    @property
    def point_tests(self) -> PointTests:
        """Given precisions are the measure, however well the other points agree."""
        return self._own_tests if self.variance_known else self.unmasked or self._own_tests

    @cached_property
    def clean(self) -> Adjustment:
        """Least squares without the outliers, if the rest have any redundancy."""
        here = (self.unmasked or self._own_tests).adjustment
        if (self.outliers & here.points.used_mask).any():
            with suppress(HelmertError):
                rest = here.points.using(here.points.used_mask & ~self.outliers)
                without = adjust(here.model, rest, here.matrix, self.options.checkpoint)
                return without if without.redundancy else here
        return here

    @cached_property
    def tests(self) -> Array:
        """(n,) each point's statistic over its critical value."""
        return self.point_tests.ratios()

    @property
    def outliers(self) -> Array:
        return np.nan_to_num(self.tests) > 1

    @cached_property
    def redundancy_numbers(self) -> Array:
        """(n, d); they sum to the redundancy."""
        own = self._own_tests
        blocks = (
            own.checks
            if own.adjustment is self.adjustment
            else PointReliability.of(self.adjustment)
        ).redundancy
        frames = self.options.frames
        return diagonal(blocks if frames is None else frames @ blocks @ transposed(frames))

    @cached_property
    def mdb(self) -> Array:
        """(n,) the smallest blunder that each point's test finds with 80% probability."""
        return self.point_tests.detectable_blunders(self.clean)

    @property
    def global_bound(self) -> float | None:
        """The largest vᵀPv that the given precisions allow."""
        if not (self.variance_known and self.redundancy):
            return None
        return chi2_critical(self.options.alpha, self.redundancy)

    @property
    def global_test(self) -> bool | None:
        """None without given precisions or without redundancy."""
        return None if self.global_bound is None else self.square_sum <= self.global_bound

    @property
    def source_corrections(self) -> Array:
        """(n, d) adjusted − observed, along the source's axes."""
        return (self.adjustment.adjusted_source - self.adjustment.points.source).T

    @property
    def target_corrections(self) -> Array:
        """(n, d) adjusted − observed, along the target's axes."""
        return self.source_corrections @ self.adjustment.matrix.T - self.adjustment.misclosures.T

    @property
    def source(self) -> Array:
        """(n, d) as observed, with stand-ins for missing heights."""
        points = self.adjustment.points
        return points.source.T + points.origin[: points.size]

    @property
    def target(self) -> Array:
        points = self.adjustment.points
        return points.target.T + points.origin[points.size :]
