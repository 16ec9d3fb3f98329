"""Finding blunders: data snooping, Huber's weights, and a seeded consensus."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..adjustment.descent import minimise
from ..adjustment.determinacy import require_geometry
from ..adjustment.gauss_helmert import Adjustment, adjust
from ..base.arrays import SMALL, Array, flatten_matrices, matvec, sample_rows, transposed
from ..base.errors import Checkpoint, ConvergenceError, GeometryError, HelmertError
from ..base.quantiles import chi2_critical, chi2_tail
from ..messages.reasons import Reason
from ..models.base_model import Model
from ..models.moments import Moments, QuadraticForm, best_shift
from ..observations.blocks import BlockDiagonal
from ..observations.pairs import Observations
from ..transformations.transformation import affine_design
from .masking import SEARCHED, masked_blunders, subsets
from .point_tests import PointTests

SUBSETS = 600
# The consensus judges its candidates on at most so many points.
JURY = 2000
# Clean residuals beyond Huber's bound: in one dimension this is his usual 1.345 σ.
HUBER_TAIL = 0.18
# A blunder of this share of the site can derail least squares itself.
_GROSS = 0.1
_CLEARLY_SOUND = _GROSS / 10
_REJECT_ONE_IN, _ADMIT_ONE_IN, _REJECTED_RATIO_SPAN = 200, 8, 100
_HUBER_ROUNDS, _HUBER_SCALE_ROUNDS, _HUBER_SETTLED = 1000, 100, 1e-5
_CONSENSUS_ROUNDS, _SUBSET_STEPS = 10, 12
_CLEARLY_FAILED = 2.0
_REGULARISATION = 1e-12


@dataclass(frozen=True, eq=False)
class BlunderSearch:
    """`points.used` are the candidates; `tested` (n,) also holds the check points."""

    model: Model
    points: Observations
    tested: Array
    alpha: float
    checkpoint: Checkpoint

    def tests(self, used: Array, start: Array | None = None) -> PointTests:
        adjustment = adjust(self.model, self.points.using(used), start, self.checkpoint)
        return PointTests.of(adjustment, self.tested, self.alpha)

    def snoop(self, tests: PointTests) -> PointTests:
        """Rejects the worst point and refits until none fails, then takes back any that pass."""
        tests = self._reject_failing(tests)
        used = tests.adjustment.points.used_mask
        wronged = self.points.used_mask & ~used & (tests.ratios() <= 1)
        return self._reject_failing(self.tests(used | wronged)) if wronged.any() else tests

    def unmasked(self, tests: PointTests) -> PointTests | None:
        """The tests against the points that agree, where others hide each other from `tests`."""
        here = tests.adjustment
        found = masked_blunders(here, self.checkpoint)
        if found is None or not (found & ~(tests.ratios() > 1)).any():
            return None
        try:
            seen = np.isin(np.arange(len(found)), sample_rows(here.points.used_mask, SEARCHED))
            again = self.tests(seen & ~found)
            if (here.points.used_mask & ~seen).any():
                found |= again.ratios() > _CLEARLY_FAILED
                again = self.tests(here.points.used_mask & ~found)
        except (GeometryError, ConvergenceError):
            return None
        return again

    def _reject_failing(self, tests: PointTests) -> PointTests:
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
        """(n,) the points that miss the consensus by a good part of the site, if it is clear."""
        none = np.zeros(self.points.count, dtype=bool)
        try:
            here = self.consensus().adjustment
        except HelmertError:
            return none
        shares, agreed = _shares_of_extent(here), here.points.used_mask
        gross = self.points.used_mask & ~agreed & (shares > _GROSS)
        clear = here.redundancy > 0 and shares[agreed].max() < _CLEARLY_SOUND
        return gross if clear and 3 * gross.sum() <= self.points.used_count else none

    def start(self) -> Adjustment:
        """Least squares on all points, except for gross blunders that would make it diverge."""
        if not (self._may_diverge() and (gross := self.gross_blunders()).any()):
            try:
                return adjust(self.model, self.points, None, self.checkpoint)
            except HelmertError:
                if not (gross := self.gross_blunders()).any():
                    raise
        kept = self.points.using(self.points.used_mask & ~gross)
        return adjust(self.model, kept, None, self.checkpoint)

    def _may_diverge(self) -> bool:
        """Whether the source has errors and some point misses by a good part of the site.

        With errors in the source, such a point adds less to vᵀPv the larger the scale is, so the
        scale grows for hundreds of iterations. A fit that takes the source as exact finds the
        point at once.
        """
        if self.points.source_covariance is None:
            return False
        exact_source = replace(self.points, source_covariance=None, target_covariance=None)
        try:
            rough = adjust(self.model, exact_source, None, self.checkpoint)
        except HelmertError:
            return True
        return bool(_shares_of_extent(rough)[self.points.used_mask].max() > _GROSS)

    def huber(self) -> tuple[Adjustment, PointTests]:
        """The reweighted adjustment, and tests against the points that it trusts."""
        here = self.start()
        used = here.points.used_mask
        points = self.points.using(used)
        if here.redundancy == 0:
            return here, PointTests.of(here, self.tested, self.alpha)
        bounds = _by_rank(points, HUBER_TAIL)
        # Residuals are shorter than errors by the share that the parameters absorb.
        typical = _by_rank(points, 0.5) * here.redundancy / points.condition_count
        factors, variance = np.ones(points.count), 1.0
        for round_ in range(_HUBER_ROUNDS):
            squares = self._squares(here, here.points.directions)
            # The scale stays fixed in the end, which makes the iteration a descent.
            if not points.variance_known and round_ < _HUBER_SCALE_ROUNDS:
                weight = 1.0 if points.weights is None else float(points.weights.max())
                noise = points.noise_floor(here.matrix) ** 2 * weight
                variance = max(float(np.median((squares / typical)[used])), noise)
            before = factors
            factors = np.sqrt(variance * bounds / np.maximum(squares * used, variance * bounds))
            if np.abs(factors / before - 1).max() < _HUBER_SETTLED:
                return here, self.snoop(self._grown(self._core(squares)))
            here = adjust(self.model, points.reweighted(factors), here.matrix, self.checkpoint)
        raise ConvergenceError(Reason.NO_CONVERGENCE)

    def consensus(self) -> PointTests:
        """Least trimmed squares over the better half, grown by every point that agrees with it."""
        require_geometry(self.model, self.points)
        tests = self._core(self._best_subset_squares())
        for _ in range(_CONSENSUS_ROUNDS):
            here = tests.adjustment
            tests = self._core(self._squares(here, here.points.directions))
            if np.array_equal(tests.adjustment.points.used_mask, here.points.used_mask):
                break
        return self.snoop(self._grown(tests))

    def _squares(self, adjustment: Adjustment, directions: Array | None) -> Array:
        """(n,) each point's weighted squared misclosure under its own, unreduced precision."""
        blocks = self.points.misclosure_covariance(adjustment.matrix).diagonal()
        level = _REGULARISATION * np.median(np.trace(blocks, axis1=1, axis2=2))
        regular = BlockDiagonal(np.moveaxis(blocks + level * np.eye(self.model.size), 0, -1))
        weighted = regular.weights(directions).times(adjustment.misclosures)
        return (adjustment.misclosures * weighted).sum(axis=0)

    def _core_size(self, count: int) -> int:
        return min(count, max(count // 2 + 1, self.model.minimum_points + 1))

    def _core(self, squares: Array) -> PointTests:
        """The fit to the better half, or to as many more as it takes to determine the model."""
        order = np.argsort(np.where(self.points.used_mask, squares, np.inf), kind="stable")
        count = self.points.used_count
        size = self._core_size(count)
        while True:
            try:
                return self.tests(np.isin(np.arange(self.points.count), order[:size]))
            except (GeometryError, ConvergenceError):
                if size == count:
                    raise
                size = min(count, size + max(1, size // 20))

    def _grown(self, tests: PointTests) -> PointTests:
        count = self.points.used_count
        while True:
            used = tests.adjustment.points.used_mask.copy()
            waiting = np.flatnonzero(self.points.used_mask & ~used)
            if not len(waiting):
                return tests
            ratios = np.nan_to_num(tests.ratios())[waiting]
            if not self.points.variance_known:
                ratios /= _trimming_loss(int(used.sum()), count, self.model.size)
            best = np.argsort(ratios, kind="stable")[: max(1, int(used.sum()) // _ADMIT_ONE_IN)]
            if ratios[best[0]] > 1:
                return tests
            used[waiting[best[ratios[best] <= 1]]] = True
            tests = self.tests(used, tests.adjustment.matrix)

    def _best_subset_squares(self) -> Array:
        """(n,) squared misclosures under the best of many fits to a few points each."""
        points, size = self.points, self.model.size
        candidates = np.flatnonzero(points.used_mask)
        width = self.model.minimum_points + (
            0 if points.with_heights_as_measured().directions is None else 2
        )
        sets = candidates[subsets(len(candidates), min(width, len(candidates)), SUBSETS)]
        jury = sample_rows(points.used_mask, JURY)
        weights = points.rough_weights(_rough_scale(points.pairs[:, jury]))
        weights = np.ones(points.count) if weights is None else weights

        def squares(matrices: Array, offsets: Array, chosen: Array) -> Array:
            left = (
                points.target[:, chosen] - matrices @ points.source[:, chosen] - offsets[..., None]
            )
            metric = points.projectors[:, :, chosen] * weights[chosen]
            return np.einsum("bin,ijn,bjn->bn", left, metric, left)

        # Subsets that hold a blunder or lie on a line give wild matrices; they simply lose.
        with np.errstate(all="ignore"):
            matrices, offsets = _subset_fits(self.model, points.with_heights_as_measured(), sets)
            ranked = np.sort(squares(matrices, offsets, jury), axis=1)
            scores = ranked[:, : self._core_size(len(jury))].sum(axis=1)
        best = [int(np.argmin(np.nan_to_num(scores, nan=np.inf)))]
        everyone = np.arange(points.count)
        return squares(matrices[best].reshape(1, size, size), offsets[best], everyone)[0]


def _shares_of_extent(adjustment: Adjustment) -> Array:
    """(n,) the misclosures' lengths over the target points' typical distance from their middle."""
    points = adjustment.points
    target = points.target[:, points.used_mask]
    extent = np.median(np.linalg.norm(target - np.median(target, axis=1, keepdims=True), axis=0))
    return np.linalg.norm(points.controlled(adjustment.misclosures), axis=0) / max(extent, SMALL)


def _by_rank(points: Observations, tail: float) -> Array:
    """(n,) the χ² quantile for each point's number of coordinates."""
    table = np.array([chi2_critical(tail, dof) for dof in (1, 1, 2, 3)])
    return table[points.ranks]


def _trimming_loss(kept: int, count: int, size: int) -> float:
    """By what factor the variance of the best `kept` of `count` clean points is too small."""
    share = kept / count
    return share / (1 - chi2_tail(chi2_critical(1 - share, size), size + 2))


def _rough_scale(pairs: Array) -> float:
    distances = (pairs - np.median(pairs, axis=1, keepdims=True)).reshape(2, -1, pairs.shape[1])
    source, target = np.median(np.linalg.norm(distances, axis=1), axis=1)
    return float(target / source) if source and target else 1.0


def _subset_fits(model: Model, points: Observations, sets: Array) -> tuple[Array, Array]:
    """(b, d, d) matrices and (b, d) offsets, one for each row of point indices."""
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
    return matrices[sound], (images - matvec(matrices, moments.source_centre))[sound]
