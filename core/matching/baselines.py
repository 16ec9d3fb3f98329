"""Seeds for a few widely spaced points among many, where the triangles of neighbours fail.

If the fixed set is much denser, the neighbours of a moving point are not the neighbours of its
partner. This last resort lays a long baseline between two moving points on every pair of fixed
points. A few other moving points then vote for each pair by falling on an occupied cell of a
raster of the fixed set. Only the plan is used, with each point as a complex number x + iy.
"""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ..base.arrays import Array, chunks
from .scene import Scene, Seeds

# Baselines are tried if the moving set has at most this many points.
_FEW_POINTS = 60
# They are also tried if the fixed set has at least this many times as many points.
_SPARSE_RATIO = 10
# The time grows with the square of the fixed points, so there may be at most this many.
_MAX_FIXED_POINTS = 3000
# This many baselines are tried, since an end of one may have no partner.
_BASELINES = 8
# This many other moving points vote on each position of a baseline.
_VOTERS = 5
# A position of a baseline needs this many votes.
_MIN_VOTES = 2
# The nearest voter must fall more than this many cells from the baseline's start. Otherwise the
# voters fall on the start's own cells, and every vote is won.
_MIN_VOTER_CELLS = 4
# The raster has this many cells along each side, with an empty border.
_RASTER_SIZE = 2048
# About this many pairs of fixed points are tested at once, to limit the memory.
_PAIRS_AT_ONCE = 100_000
# Under the rigid model, a baseline's length must agree within this share.
_LENGTH_TOLERANCE = 0.01


def baseline_candidates(scene: Scene) -> int:
    """Count the transformations that `baseline_seeds` would test.

    Parameters
    ----------
    scene : Scene

    Returns
    -------
    int
        0 if the method does not apply to the scene.
    """
    count = len(scene.fixed)
    if scene.model == "translation":
        return _BASELINES * count
    is_sparse = len(scene.moving) <= max(_FEW_POINTS, count / _SPARSE_RATIO)
    if scene.dimension == 2 and is_sparse and count <= _MAX_FIXED_POINTS:
        return _BASELINES * count**2
    return 0


def baseline_seeds(scene: Scene, limit: int) -> Iterator[tuple[Seeds, float]]:
    """Lay baselines on every pair of fixed points, or for a translation one point on each.

    Parameters
    ----------
    scene : Scene
    limit : int
        The largest number of seeds for each baseline.

    Yields
    ------
    seeds : Seeds
        The positions of one baseline that got the most votes.
    share : float
        The share of the work that is done.
    """
    moving, fixed = (each.points[:, :2] @ [1, 1j] for each in (scene.moving, scene.fixed))
    if scene.mirror:
        moving = moving.conj()
    lower_left = complex(fixed.real.min(), fixed.imag.min())
    extent = max(np.ptp(fixed.real), np.ptp(fixed.imag), scene.fixed.rounding)
    cell_size = extent / (_RASTER_SIZE - 5)
    positions = ((fixed - lower_left) / cell_size + (2 + 2j)).astype(np.complex64)
    # Each point occupies the four cells nearest to it, so that a vote may be half a cell off.
    occupied = np.zeros(_RASTER_SIZE**2, np.uint8)
    for corner in (-1 - 1j, -1 + 1j, 1 - 1j, 1 + 1j):
        occupied[_cell_indices(positions + corner / 2)] = 1
    random = np.random.default_rng(0)
    for done, first in enumerate(random.permutation(len(moving))[:_BASELINES], 1):
        # The baseline ends at a random point of the farther half.
        farthest_first = np.argsort(-np.abs(moving - moving[first]))[:-1]
        second = farthest_first[random.integers((len(farthest_first) + 1) // 2)]
        voter_rows = random.permutation(np.setdiff1d(farthest_first, second))[:_VOTERS]
        voters = moving[voter_rows] - moving[first]
        if scene.model == "translation":
            steps = (voter * scene.scale / cell_size for voter in voters)
            votes = sum(occupied[_cell_indices(positions + step)] for step in steps)
            best = np.argsort(-np.asarray(votes, int))[:limit, None]
            yield Seeds(np.full_like(best, first), best), done / _BASELINES
            continue
        baseline, best_of_parts = moving[second] - moving[first], []
        for part in chunks(len(fixed), _PAIRS_AT_ONCE // len(fixed) + 1):
            scene.fixed.checkpoint()
            starts = positions[part, None]
            sides = positions - starts
            votes = np.zeros(sides.shape, np.uint8)
            for voter in voters:
                votes += occupied[_cell_indices(starts + sides * np.complex64(voter / baseline))]
            rows, columns = np.nonzero(votes >= min(_MIN_VOTES, len(voters)))
            lengths = np.abs(sides[rows, columns])
            possible = lengths > _MIN_VOTER_CELLS * abs(baseline) / np.abs(voters).min()
            if scene.model == "rigid":
                ratios = lengths * cell_size / abs(baseline) / scene.scale
                possible &= np.abs(ratios - 1) < _LENGTH_TOLERANCE
            # A hit is the rows of the two fixed points, and their votes.
            hits = np.column_stack([rows + part.start, columns, votes[rows, columns]])[possible]
            best_of_parts.append(hits[np.argsort(-hits[:, 2])[:limit]])
        hits = np.vstack(best_of_parts)
        best = hits[np.argsort(-hits[:, 2])[:limit], :2]
        yield Seeds(np.tile([first, second], (len(best), 1)), best), done / _BASELINES


def _cell_indices(positions: Array) -> Array:
    """Return the flat raster index of complex positions. One outside falls on the empty border."""
    # This is the inner loop, so the real and imaginary parts are clipped as one array of floats.
    parts = positions.astype(np.complex64, copy=False).view(np.float32)
    cells = np.clip(parts, 0, _RASTER_SIZE - 1).astype(np.int32)
    return cells[..., ::2] * _RASTER_SIZE + cells[..., 1::2]
