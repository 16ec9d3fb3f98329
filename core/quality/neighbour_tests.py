"""The outlier test for a fit whose residuals are interpolated.

The usual test takes residuals for independent noise, so it would flag the good points of a bent
scan, and the interpolation itself swallows any blunder. Here each residual is compared with what
its nearest neighbours predict by least-squares collocation (kriging): a linear trend, a smooth
signal and noise. The signal's covariance and the share of the noise are unknown, so several are
tried, and their predictions are averaged by their restricted likelihood without the point.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..base.arrays import TINY, Array, chunks, transposed
from ..base.errors import Checkpoint
from ..base.quantiles import f_critical, noncentrality
from .point_tests import POWER

# A residual is predicted from this many neighbours. More would add little but time.
_NEIGHBOURS = 24
# The lengths of the Gaussian covariance functions, in RMS radii of the neighbourhood.
_GAUSSIAN_LENGTHS = (1.5, 5.0)
# The variances of the noise that are tried, as shares of the signal's largest eigenvalue.
_NOISE_SHARES = np.logspace(-9, 2, 12)
# A real distortion follows none of these covariance functions exactly, so the predicted standard
# deviation is multiplied by this. Only gross blunders fail, and a local bend does not.
_ALLOWANCE = 2.0
# Blunders that are neighbours mask each other, so a point is already set aside above this test
# ratio. It returns if it passes without the others that were set aside.
_DOUBTFUL_RATIO = 0.1
# At most this share of the points is set aside.
_MAX_DOUBTFUL_SHARE = 0.3
# A point is not tested if the trend absorbs all but this share of its error.
_MIN_CHECKED_SHARE = 1e-6
# About this many distances are computed at a time.
_CELLS = 2**18


@dataclass(frozen=True, eq=False)
class NeighbourTests:
    """The tests of one component of n residuals, such as the plan or the height.

    Attributes
    ----------
    nodes : (n, 2) or (n, 3) array
        The points' positions.
    values : (n, k) array
        Their residuals in this component.
    weights : (n,) array
        Their relative weights.
    level : float
        The significance level of one point's test.
    floor : float
        The least standard deviation that a coordinate can have, from its rounding.
    checkpoint : callable
        Called now and then. It may raise an exception to cancel.
    """

    nodes: Array
    values: Array
    weights: Array
    level: float
    floor: float
    checkpoint: Checkpoint

    def run(self, candidates: Array) -> tuple[Array, Array]:
        """Test all points against those candidates that are no blunders.

        Parameters
        ----------
        candidates : (n,) bool array
            The control points.

        Returns
        -------
        ratios : (n,) array
            Each test statistic over its critical value, or NaN where there is no test.
        detectable : (n,) array
            The minimal detectable blunders.
        """
        trusted, count = candidates.copy(), len(candidates)
        outcome = np.full((2, count), np.nan)
        near = np.zeros((count, 0), dtype=int)
        spare = max(int(_MAX_DOUBTFUL_SHARE * candidates.sum()), 1)
        stale = np.arange(count)
        while True:
            near = self._retest(stale, trusted, near, outcome)
            ratios = np.where(trusted, np.nan_to_num(outcome[0]), 0)
            # A blunder spoils its neighbours' tests, so only the worst of a neighbourhood goes.
            peaks = (ratios > _DOUBTFUL_RATIO) & (ratios >= ratios[near].max(axis=1, initial=0))
            worst = np.flatnonzero(peaks)[np.argsort(-ratios[peaks])][:spare]
            if not len(worst):
                break
            trusted[worst], spare = False, spare - len(worst)
            stale = np.flatnonzero(np.isin(near, worst).any(axis=1))
        while (passing := candidates & ~trusted & ~(outcome[0] > 1)).any():
            trusted |= passing
            near = self._retest(np.arange(count), trusted, near, outcome)
        return outcome[0], outcome[1]

    def _retest(self, rows: Array, trusted: Array, near: Array, outcome: Array) -> Array:
        """Write the tests of `rows` into the (2, n) `outcome`, and return all neighbours."""
        pool, count = np.flatnonzero(trusted), len(trusted)
        size = max(min(_NEIGHBOURS, len(pool) - 1), 0)
        if near.shape[1] != size:
            rows, near = np.arange(count), np.zeros((count, size), dtype=int)
        # A point that is not trusted has one more neighbour to spare, which matters among few.
        for chosen, wanted in (
            (rows[trusted[rows]], size),
            (rows[~trusted[rows]], min(_NEIGHBOURS, len(pool))),
        ):
            outcome[:, chosen] = np.nan
            if wanted <= self.nodes.shape[1] + 1:
                continue
            for part in chunks(len(chosen), max(_CELLS // max(len(pool), wanted**2), 1)):
                self.checkpoint()
                own = chosen[part]
                squares = sum(np.subtract.outer(a[own], a[pool]) ** 2 for a in self.nodes.T)
                squares = np.where(own[:, None] == pool, np.inf, squares)
                nearest = pool[np.argpartition(squares, wanted - 1, axis=1)[:, :wanted]]
                near[own] = nearest[:, :size]
                outcome[:, own] = self._test(np.column_stack([own, nearest]))
        return near

    def _test(self, groups: Array) -> Array:
        """Test the first point of each row of indices against the rest. Return (2, m) values."""
        errors, variances, checked, dof = self._predict(groups)
        size = self.values.shape[1]
        variances = np.maximum(_ALLOWANCE**2 * variances, self.floor**2)
        ratios = (errors**2).mean(axis=1) / variances / f_critical(self.level, size, dof)
        detectable = np.sqrt(noncentrality(self.level, POWER, size, dof) * variances)
        return np.where(checked, [ratios, detectable], np.nan)

    def _predict(self, groups: Array) -> tuple[Array, Array, Array, int]:
        """Return the first points' (m, k) prediction errors and their (m,) variances.

        They are followed by an (m,) mask of the points that can be predicted, and the degrees of
        freedom of the variances.
        """
        nodes = self.nodes[groups] - self.nodes[groups].mean(axis=1, keepdims=True)
        nodes /= np.sqrt((nodes**2).sum(axis=2).mean(axis=1) + TINY)[:, None, None]
        roots = np.sqrt(self.weights[groups] / self.weights[groups[:, :1]])[:, :, None]
        trend = np.dstack([np.ones(groups.shape), nodes]) * roots
        # Contrasts are the combinations of residuals that no linear trend affects.
        contrasts = np.linalg.svd(trend)[0][:, :, trend.shape[2] :] * roots
        checked = (contrasts[:, 0] ** 2).sum(axis=1) > _MIN_CHECKED_SHARE
        squares = ((nodes[:, :, None] - nodes[:, None]) ** 2).sum(axis=3)
        kernels = [squares**1.5, *(np.exp(-squares / length**2) for length in _GAUSSIAN_LENGTHS)]
        size = self.values.shape[1]
        dof = size * (contrasts.shape[2] - 1)
        trials = []
        for kernel in kernels:
            signal, axes = np.linalg.eigh(transposed(contrasts) @ kernel @ contrasts)
            signal = np.maximum(signal, 0) / np.maximum(signal[:, -1:], TINY)
            basis = contrasts @ axes
            own, seen = basis[:, 0, :, None], transposed(basis) @ self.values[groups]
            precisions = 1 / (signal[:, None] + _NOISE_SHARES[:, None])
            weight = np.maximum(precisions @ own**2, TINY)
            error = precisions @ (own * seen) / weight
            rest = ((seen[:, None] - own[:, None] * error[:, :, None]) ** 2).sum(axis=3)
            square_sum = np.maximum((precisions * rest).sum(axis=2), TINY)
            log_determinant = np.log(weight[..., 0]) - np.log(precisions).sum(axis=2)
            likelihood = -(dof * np.log(square_sum) + size * log_determinant) / 2
            trials.append((error, square_sum / dof / weight[..., 0], likelihood))
        errors, variances, likelihoods = (np.concatenate(each, axis=1) for each in zip(*trials))
        shares = np.exp(likelihoods - likelihoods.max(axis=1, keepdims=True))
        shares /= shares.sum(axis=1, keepdims=True)
        mean = (shares[:, :, None] * errors).sum(axis=1)
        disagreement = ((errors - mean[:, None]) ** 2).mean(axis=2)
        return mean, (shares * (variances + disagreement)).sum(axis=1), checked, dof
