"""The evidence that a set of pairs gives against the assumption that the points are unrelated.

An a contrario test does not model true pairs. It asks how probable the observed agreement would be
if the fixed points lay at random, at their local density. The evidence is -ln of that probability.
It is computed for the closest 1, 2, 3, ... pairs, and its maximum separates the inliers from the
rest, so that no residual threshold has to be given.

The idea is that of L. Moisan and B. Stival, "A probabilistic criterion to detect rigid point
matches between two images and estimate the fundamental matrix" (2004).
"""

from __future__ import annotations

import numpy as np

from ..base.arrays import TINY, Array
from .scene import Scene

# Pairs are no evidence if an unrelated point would find so close a partner with this probability.
_MAX_HIT_PROBABILITY = 0.2


def log_binomials(total: int, most: int) -> Array:
    """Compute ln of the number of ways to choose 1, 2, ... items.

    Parameters
    ----------
    total : int
        The number of items to choose from.
    most : int
        The largest number that is chosen.

    Returns
    -------
    (most,) array
    """
    chosen = np.arange(1, most + 1)
    return np.cumsum(np.log(np.maximum(total - chosen + 1, 1) / chosen))


def residual_correction(scene: Scene, counts: Array | int) -> Array:
    """Compute the factor by which residuals understate the errors, since the fit absorbs a part.

    Parameters
    ----------
    scene : Scene
    counts : int or int array
        The number of pairs in the fit.

    Returns
    -------
    array
        A factor of at least 1 for each count.
    """
    return np.sqrt(counts / np.maximum(counts - scene.free_pairs, 1))


def evidence_by_count(scene: Scene, partners: Array, residuals: Array, overlap: int) -> Array:
    """Compute the evidence if the closest 1, 2, ... k pairs are taken as the inliers.

    For j inliers, of which b only define the transformation, the probability is
    C(overlap - b, j - b) * p ** (j - b). In it, p is the probability that a random point has a
    partner within the largest residual of the j.

    Parameters
    ----------
    scene : Scene
    partners : (..., k) int array
        The pairs' rows in the fixed set.
    residuals : (..., k) array
        The pairs' distances, positive and ascending. Infinity stands for no pair.
    overlap : int
        The number of moving points from which the pairs were chosen.

    Returns
    -------
    (..., k) array
        -ln of the probability, or 0 where the pairs are too few or too loose to be evidence.
    """
    free, counts = scene.free_pairs, np.arange(1, residuals.shape[-1] + 1)
    paired = np.isfinite(residuals)
    residuals = np.where(paired, residuals, 1.0)
    log_density = np.log(scene.fixed.hit_probability(partners, residuals) / residuals**2 + TINY)
    radii = residuals * residual_correction(scene, counts)
    log_probability = np.cumsum(log_density, axis=-1) / counts + 2 * np.log(radii)
    evidence = -log_probability * (counts - free)
    evidence[..., free:] -= log_binomials(overlap - free, len(counts) - free)
    informative = paired & (counts > free) & (log_probability < np.log(_MAX_HIT_PROBABILITY))
    return np.where(informative, evidence, 0.0)
