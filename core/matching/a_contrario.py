"""How much a set of pairs says against chance.

Evidence is −ln of the probability that one motion pairs unrelated points so well, in the manner of
Moisan and Stival's a-contrario test.
"""

from __future__ import annotations

import numpy as np

from ..base.arrays import TINY, Array
from .scene import Scene

# Where so many unrelated points find a partner, a pair says nothing.
_CROWDED = 0.2


def log_choices(total: int, most: int) -> Array:
    """(most,) ln of the number of ways to choose 1, 2, … of `total`."""
    chosen = np.arange(1, most + 1)
    return np.cumsum(np.log(np.maximum(total - chosen + 1, 1) / chosen))


def shrinkage(scene: Scene, counts: Array | int) -> Array:
    """By this factor a fit to so many pairs makes their misses too small."""
    return np.sqrt(counts / np.maximum(counts - scene.base, 1))


def evidence_by_count(scene: Scene, partners: Array, misses: Array, landed: int) -> Array:
    """(..., k) for the first 1, 2, … pairs, if the fixed points lie at will at their density.

    `partners` and `misses` are (..., k), in the order of the misses, which are positive.
    """
    base, counts = scene.base, np.arange(1, misses.shape[-1] + 1)
    found = np.isfinite(misses)
    misses = np.where(found, misses, 1.0)
    density = np.log(scene.fixed.hit_chance(partners, misses) / misses**2 + TINY)
    chance = np.cumsum(density, axis=-1) / counts + 2 * np.log(misses * shrinkage(scene, counts))
    evidence = -chance * (counts - base)
    evidence[..., base:] -= log_choices(landed - base, len(counts) - base)
    return np.where(found & (counts > base) & (chance < np.log(_CROWDED)), evidence, 0.0)
