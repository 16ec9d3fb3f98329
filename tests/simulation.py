"""Runs simulations, and decides how much of each long one runs.

By default a simulation makes only the first runs of its seeded sequence. `scripts/test --full`
makes all of them. A test's bounds follow from the number of runs, so they hold either way.
"""

import os

import numpy as np
import pytest

FULL = bool(os.environ.get("HELMERT_FULL"))
DEFAULT_SHARE = 0.25
# For a slow test that cannot be shortened.
only_in_full = pytest.mark.skipif(not FULL, reason="runs with scripts/test --full")


def runs(full_count):
    """The number of runs to make now, of a simulation that has `full_count` in all."""
    return full_count if FULL else max(1, round(full_count * DEFAULT_SHARE))


def rate(request, trial, count, seed):
    """The mean of what `trial` returns in `count` runs. `pytest -s` shows it in per cent."""
    rng = np.random.default_rng(seed)
    found = np.mean([trial(rng) for _ in range(count)], axis=0)
    print(request.node.name, np.round(100 * found, 2))
    return found


def assert_at_most(found, limit, count):
    """Compare a rate with its limit, plus what chance adds to that in `count` runs."""
    assert found <= limit + 2 * np.sqrt(limit * (1 - limit) / count)
