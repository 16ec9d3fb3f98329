"""The robust methods, which fit a model although some points are blunders.

Data snooping (Baarda, 1968) rejects the worst point and refits until all points pass. Huber's
M-estimator (Huber, 1981) reduces the weights of large residuals. The high-breakdown method, or
consensus, starts from Rousseeuw's least trimmed squares, and so works even if nearly half of the
points are blunders. Its random subsets are seeded, so every run gives the same result.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..adjustment.descent import minimise
from ..adjustment.determinacy import require_geometry
from ..adjustment.gauss_helmert import adjust
from ..adjustment.homography import homography_images, linear_solutions
from ..adjustment.state import Adjustment
from ..adjustment.with_polynomial import PolynomialAdjustment
from ..base.arrays import SMALL, Array, flatten_matrices, matvec, sample_rows, transposed
from ..base.errors import Checkpoint, ConvergenceError, GeometryError, HelmertError
from ..base.quantiles import chi2_critical, chi2_tail
from ..messages.reasons import Reason
from ..models.base_model import Model
from ..models.catalogue import ProjectiveModel
from ..models.moments import Moments, QuadraticForm, best_shift
from ..models.with_polynomial import WithPolynomial
from ..observations.blocks import BlockDiagonal
from ..observations.pairs import Observations
from ..transformations.transformation import affine_design
from .masking import MAX_SEARCHED_POINTS, masked_blunders, subsets
from .point_tests import PointTests

# The consensus starts from at most this many minimal subsets of the points.
_SUBSETS = 600
# It scores each subset's fit on at most this many points, which bounds its time.
_MAX_SCORED_POINTS = 2000
# The share of clean residuals beyond Huber's bound. In one dimension it gives the usual 1.345 σ.
_HUBER_TAIL = 0.18
# A blunder of this share of the site's extent can make least squares itself diverge.
_GROSS_SHARE = 0.1
# Gross blunders are named only if the other points agree to within this share of the extent.
_SOUND_SHARE = _GROSS_SHARE / 10
# One round of snooping rejects at most one in this many points, or else a single one.
_REJECT_ONE_IN = 200
# One round of growing the consensus admits at most one point for this many in it, or a single one.
_ADMIT_ONE_IN = 8
# A point is not rejected together with one whose test ratio is this many times larger, since that
# one may be why it fails.
_REJECTED_RATIO_SPAN = 100
# Huber's iteration counts as not converging after this many rounds.
_HUBER_ROUNDS = 1000
# Its variance is estimated anew only in this many rounds. Holding it then ensures convergence.
_HUBER_SCALE_ROUNDS = 100
# It has converged once no weight changes by more than this share.
_HUBER_TOLERANCE = 1e-5
# The better half is chosen and fitted again at most this many times. It usually settles sooner.
_CONSENSUS_ROUNDS = 10
# The fit to a subset gets this many iterations, since it is only a start.
_SUBSET_STEPS = 12
# A point outside the searched sample joins the masked blunders above this test ratio.
_CLEARLY_FAILED = 2.0
# This share of the typical variance is added to each, so that exact points get a finite weight.
_REGULARISATION = 1e-12


@dataclass(frozen=True, eq=False)
class BlunderSearch:
    """The robust methods, for one model and one set of pairs.

    Attributes
    ----------
    model : Model
        The model to fit.
    points : Observations
        The pairs. Those that are marked as used are the candidates for control points.
    tested : (n,) bool array
        The points to test, which are the candidates and the check points.
    alpha : float
        The probability of any false alarm among them.
    checkpoint : callable
        Called now and then. It may raise an exception to cancel.
    """

    model: Model
    points: Observations
    tested: Array
    alpha: float
    checkpoint: Checkpoint

    def tests(self, used: Array, start: Array | None = None) -> PointTests:
        """Fit the model to some of the points, and test all points against that fit.

        Parameters
        ----------
        used : (n,) bool array
            The points to fit.
        start : (d, d) array, optional
            The matrix from which the iteration starts.

        Returns
        -------
        PointTests
            The tests, with their adjustment.
        """
        adjustment = adjust(self.model, self.points.using(used), start, self.checkpoint)
        return PointTests.of(adjustment, self.tested, self.alpha)

    def snoop(self, tests: PointTests) -> PointTests:
        """Reject the worst point and refit until none fails, then take back any that pass.

        Parameters
        ----------
        tests : PointTests
            The tests of the fit to start from.

        Returns
        -------
        PointTests
            The tests of the final fit.
        """
        tests = self._reject_failing(tests)
        used = tests.adjustment.points.used_mask
        passing = self.points.used_mask & ~used & (tests.ratios() <= 1)
        return self._reject_failing(self.tests(used | passing)) if passing.any() else tests

    def unmasked(self, tests: PointTests) -> PointTests | None:
        """Search for blunders that mask each other, and test the points without them.

        Parameters
        ----------
        tests : PointTests
            The tests of a fit that may contain such blunders.

        Returns
        -------
        PointTests or None
            The tests against the points that agree. None if the search finds nothing that `tests`
            has not found, or if the remaining points cannot be fitted.
        """
        adjustment = tests.adjustment
        found = masked_blunders(adjustment, self.checkpoint)
        if found is None or not (found & ~(tests.ratios() > 1)).any():
            return None
        try:
            seen = np.isin(
                np.arange(len(found)), sample_rows(adjustment.points.used_mask, MAX_SEARCHED_POINTS)
            )
            again = self.tests(seen & ~found)
            if (adjustment.points.used_mask & ~seen).any():
                found |= again.ratios() > _CLEARLY_FAILED
                again = self.tests(adjustment.points.used_mask & ~found)
        except (GeometryError, ConvergenceError):
            return None
        return again

    def _reject_failing(self, tests: PointTests) -> PointTests:
        """Reject and refit until all points pass, or until no more can be spared."""
        while True:
            used = tests.adjustment.points.used_mask.copy()
            ratios = np.where(used, np.nan_to_num(tests.ratios()), 0)
            if ratios.max() <= 1:
                return tests
            # Among thousands of points no single one sways the fit, so several can go at once.
            worst = np.argsort(-ratios, kind="stable")[: max(1, int(used.sum()) // _REJECT_ONE_IN)]
            used[worst[ratios[worst] > max(1, ratios.max() / _REJECTED_RATIO_SPAN)]] = False
            try:
                tests = self.tests(used)
            except GeometryError:
                return tests

    def gross_blunders(self) -> Array:
        """Find the points that miss the consensus by a large share of the site's extent.

        Returns
        -------
        (n,) bool array
            The blunders. It is all false unless the consensus is clear, and they are at most a
            third of the points.
        """
        none = np.zeros(self.points.count, dtype=bool)
        try:
            adjustment = self.consensus().adjustment
        except HelmertError:
            return none
        shares, agreed = _shares_of_extent(adjustment), adjustment.points.used_mask
        gross = self.points.used_mask & ~agreed & (shares > _GROSS_SHARE)
        clear = adjustment.redundancy > 0 and shares[agreed].max() < _SOUND_SHARE
        return gross if clear and 3 * gross.sum() <= self.points.used_count else none

    def start(self) -> Adjustment:
        """Fit all candidates by least squares, except gross blunders that would make it diverge.

        Returns
        -------
        Adjustment
            The fit from which snooping and Huber's method start.
        """
        if not (self._may_diverge() and (gross := self.gross_blunders()).any()):
            try:
                return adjust(self.model, self.points, None, self.checkpoint)
            except HelmertError:
                if not (gross := self.gross_blunders()).any():
                    raise
        kept = self.points.using(self.points.used_mask & ~gross)
        return adjust(self.model, kept, None, self.checkpoint)

    def _may_diverge(self) -> bool:
        """Check whether the source has errors and some point is a gross blunder.

        With errors in the source, such a point adds less to vᵀPv the larger the scale is, so the
        scale grows for hundreds of iterations. A fit that takes the source as exact finds the point
        at once.
        """
        if self.points.source_covariance is None:
            return False
        exact_source = replace(self.points, source_covariance=None, target_covariance=None)
        try:
            rough = adjust(self.model, exact_source, None, self.checkpoint)
        except HelmertError:
            return True
        return bool(_shares_of_extent(rough)[self.points.used_mask].max() > _GROSS_SHARE)

    def huber(self) -> tuple[Adjustment, PointTests]:
        """Compute Huber's M-estimate by iteratively reweighted least squares.

        Returns
        -------
        adjustment : Adjustment
            The fit with the final weights.
        tests : PointTests
            The tests against an ordinary fit to the points that agree with it.

        Raises
        ------
        ConvergenceError
            If the weights do not converge.
        """
        adjustment = self.start()
        used = adjustment.points.used_mask
        points = self.points.using(used)
        if adjustment.redundancy == 0:
            return adjustment, PointTests.of(adjustment, self.tested, self.alpha)
        bounds = _chi2_by_rank(points, _HUBER_TAIL)
        # Residuals are shorter than errors by the share that the parameters absorb.
        typical = _chi2_by_rank(points, 0.5) * adjustment.redundancy / points.condition_count
        factors, variance = np.ones(points.count), 1.0
        for round_ in range(_HUBER_ROUNDS):
            squares = self._squares(adjustment, adjustment.points.directions)
            # The median gives a variance that the blunders do not inflate.
            if not points.variance_known and round_ < _HUBER_SCALE_ROUNDS:
                weight = 1.0 if points.weights is None else float(points.weights.max())
                noise = points.noise_floor(adjustment.matrix) ** 2 * weight
                variance = max(float(np.median((squares / typical)[used])), noise)
            before = factors
            limits = variance * bounds
            factors = np.sqrt(limits / np.maximum(np.where(used, squares, 0.0), limits))
            if np.abs(factors / before - 1).max() < _HUBER_TOLERANCE:
                return adjustment, self.snoop(self._admit_passing(self._fit_better_half(squares)))
            adjustment = adjust(
                self.model, points.reweighted(factors), adjustment.matrix, self.checkpoint
            )
        raise ConvergenceError(Reason.NO_CONVERGENCE)

    def consensus(self) -> PointTests:
        """Fit the better half by least trimmed squares, then add every point that agrees with it.

        Returns
        -------
        PointTests
            The tests of the final fit, after snooping.

        Raises
        ------
        GeometryError
            If the points cannot determine the model.
        """
        if isinstance(self.model, WithPolynomial):
            squares = self._best_polynomial_squares(self.model)
        else:
            require_geometry(self.model, self.points)
            squares = self._best_subset_squares()
        tests = self._fit_better_half(squares)
        for _ in range(_CONSENSUS_ROUNDS):
            adjustment = tests.adjustment
            tests = self._fit_better_half(self._squares(adjustment, adjustment.points.directions))
            if np.array_equal(tests.adjustment.points.used_mask, adjustment.points.used_mask):
                break
        return self.snoop(self._admit_passing(tests))

    def _squares(self, adjustment: Adjustment, directions: Array | None) -> Array:
        """Return the (n,) weighted squared misclosures, with the weights that were given."""
        blocks = self.points.misclosure_covariance(adjustment.jacobians).diagonal()
        level = _REGULARISATION * np.median(np.trace(blocks, axis1=1, axis2=2))
        regular = BlockDiagonal(np.moveaxis(blocks + level * np.eye(self.model.size), 0, -1))
        weighted = regular.weights(directions).times(adjustment.misclosures)
        return (adjustment.misclosures * weighted).sum(axis=0)

    def _half_size(self, count: int) -> int:
        """Return the size of the better half: a majority, with a point to spare if possible."""
        if isinstance(self.model, WithPolynomial):
            # With so many unknowns, a bare majority would fit its own noise. This is the size that
            # gives least trimmed squares its highest breakdown point.
            return min(count, (count + self.model.minimum_points + 2) // 2)
        return min(count, max(count // 2 + 1, self.model.minimum_points + 1))

    def _fit_better_half(self, squares: Array) -> PointTests:
        """Fit the half with the smallest `squares`, or as many more as the model needs."""
        order = np.argsort(np.where(self.points.used_mask, squares, np.inf), kind="stable")
        count = self.points.used_count
        size = self._half_size(count)
        while True:
            try:
                return self.tests(np.isin(np.arange(self.points.count), order[:size]))
            except (GeometryError, ConvergenceError):
                if size == count:
                    raise
                size = min(count, size + max(1, size // 20))

    def _admit_passing(self, tests: PointTests) -> PointTests:
        """Add the points that pass their tests to the fit, best first, until no other passes."""
        count = self.points.used_count
        while True:
            used = tests.adjustment.points.used_mask.copy()
            waiting = np.flatnonzero(self.points.used_mask & ~used)
            if not len(waiting):
                return tests
            ratios = np.nan_to_num(tests.ratios())[waiting]
            if not self.points.variance_known:
                size = 1 if self.points.only_heights else self.model.size
                ratios /= _trimming_loss(int(used.sum()), count, size)
            best = np.argsort(ratios, kind="stable")[: max(1, int(used.sum()) // _ADMIT_ONE_IN)]
            if ratios[best[0]] > 1:
                return tests
            used[waiting[best[ratios[best] <= 1]]] = True
            tests = self.tests(used, tests.adjustment.matrix)

    def _best_polynomial_squares(self, model: WithPolynomial) -> Array:
        """Return the (n,) squared misclosures under the best of many polynomials through subsets.

        They all start from the consensus of the model alone, which no gross blunder has bent.
        """
        base = replace(self, model=model.base).consensus().adjustment
        points = base.points.using(self.points.used_mask)
        whole = PolynomialAdjustment.after(replace(base, points=points, moments=None), model)
        projectors = np.moveaxis(points.projectors, -1, 0)
        design, misses = (
            projectors @ whole.design(points.source),
            points.controlled(whole.misclosures).T,
        )
        candidates = np.flatnonzero(points.used_mask)
        spare = 2 if points.has_partial_points else 0
        size = min(model.minimum_points + spare, len(candidates))
        sets = candidates[subsets(len(candidates), size, _SUBSETS)]
        inverses = np.linalg.pinv(design[sets].reshape(len(sets), -1, design.shape[2]))
        steps = matvec(inverses, misses[sets].reshape(len(sets), -1))
        scored = sample_rows(points.used_mask, _MAX_SCORED_POINTS)
        squares = ((misses[scored, :, None] - design[scored] @ steps.T) ** 2).sum(axis=1)
        scores = np.sort(squares, axis=0)[: (len(scored) + size + 1) // 2].sum(axis=0)
        return ((misses - design @ steps[np.argmin(scores)]) ** 2).sum(axis=1)

    def _best_subset_squares(self) -> Array:
        """Return the (n,) squared misclosures under the best of many fits to minimal subsets."""
        points = self.points
        candidates = np.flatnonzero(points.used_mask)
        subset_size = self.model.minimum_points + (2 if points.has_partial_points else 0)
        sets = candidates[subsets(len(candidates), min(subset_size, len(candidates)), _SUBSETS)]
        scored = sample_rows(points.used_mask, _MAX_SCORED_POINTS)
        weights = points.rough_weights(_rough_scale(points.pairs[:, scored]))
        weights = np.ones(points.count) if weights is None else weights

        projective = isinstance(self.model, ProjectiveModel)
        images = homography_images if projective else _affine_images

        def squares(fits: Array, chosen: Array) -> Array:
            misclosures = points.target[:, chosen] - images(fits, points.source[:, chosen])
            metric = points.projectors[:, :, chosen] * weights[chosen]
            return np.einsum("bin,ijn,bjn->bn", misclosures, metric, misclosures)

        # Subsets that hold a blunder or lie on a line give wild matrices, which score badly.
        with np.errstate(all="ignore"):
            if projective:
                fits = linear_solutions(points, sets)
            else:
                fits = _subset_fits(self.model, points.with_heights_as_measured(), sets)
            ranked = np.sort(squares(fits, scored), axis=1)
            scores = ranked[:, : self._half_size(len(scored))].sum(axis=1)
        best = [int(np.argmin(np.nan_to_num(scores, nan=np.inf)))]
        return squares(fits[best], np.arange(points.count))[0]


def _shares_of_extent(adjustment: Adjustment) -> Array:
    """Return the (n,) misclosures' lengths as shares of the target points' median radius."""
    points = adjustment.points
    target = points.target[:, points.used_mask]
    extent = np.median(np.linalg.norm(target - np.median(target, axis=1, keepdims=True), axis=0))
    return np.linalg.norm(points.controlled(adjustment.misclosures), axis=0) / max(extent, SMALL)


def _chi2_by_rank(points: Observations, tail: float) -> Array:
    """Return the (n,) χ² quantiles for the number of coordinates that each point controls."""
    table = np.array([chi2_critical(tail, dof) for dof in (1, 1, 2, 3)])
    return table[points.ranks]


def _trimming_loss(kept: int, count: int, size: int) -> float:
    """Return the factor by which the best `kept` of `count` clean points understate variance."""
    share = kept / count
    return share / (1 - chi2_tail(chi2_critical(1 - share, size), size + 2))


def _rough_scale(pairs: Array) -> float:
    """Estimate the scale from the two systems' median radii, which blunders hardly affect."""
    distances = (pairs - np.median(pairs, axis=1, keepdims=True)).reshape(2, -1, pairs.shape[1])
    source, target = np.median(np.linalg.norm(distances, axis=1), axis=1)
    return float(target / source) if source and target else 1.0


def _affine_images(fits: Array, source: Array) -> Array:
    """Transform (d, m) points by each of the (b, d, d + 1) results of `_subset_fits`."""
    return fits[..., :-1] @ source + fits[..., -1:]


def _subset_fits(model: Model, points: Observations, sets: Array) -> Array:
    """Fit each row of point indices, and return (b, d, d + 1) matrices with their offsets last."""
    size = model.size
    pairs = points.pairs.T[sets]
    centres = pairs.mean(axis=1)
    centred = pairs - centres[:, None]
    moments = Moments.from_products(sets.shape[1], centres, transposed(centred) @ centred)
    design = affine_design(centred[..., :size].reshape(-1, size)).reshape(*sets.shape, size, -1)
    weighted = transposed(design) @ np.moveaxis(points.projectors, -1, 0)[sets]
    normal, right = (
        (weighted @ design).sum(axis=1),
        matvec(weighted, centred[..., size:]).sum(axis=1),
    )
    form = QuadraticForm.of(normal, right, np.zeros((len(sets), size, size)))
    matrices = minimise(model, form, model.starts(moments)[:, 0], steps=_SUBSET_STEPS)
    images = moments.target_centre + best_shift(normal, right, matrices)
    sound = np.isfinite(flatten_matrices(matrices)).all(axis=1)
    return np.dstack([matrices, images - matvec(matrices, moments.source_centre)])[sound]
