"""Seeds for a few points far apart among many, whose neighbours are not each other's."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ..base.arrays import Array, chunks
from .scene import Scene, Seeds

# Triangles find the moving points unless they are so few, or so many times fewer than the fixed.
_FEW, _SPARSE = 60, 10
# The pairs of more fixed points take too long.
_MANY = 3000
_BASES, _VOTERS = 8, 5
# The raster that tells where the fixed points are has this many cells along a side.
_CELLS = 2048
_AT_ONCE = 100_000
_LENGTH_SLACK = 0.01


def sweep_count(scene: Scene) -> int:
    """How many seeds `sweep` weighs; 0 where it does not apply."""
    count = len(scene.fixed)
    if scene.model == "translation":
        return _BASES * count
    few = len(scene.moving) <= max(_FEW, count / _SPARSE)
    return _BASES * count**2 * (scene.size == 2 and few and count <= _MANY)


def sweep(scene: Scene, limit: int) -> Iterator[tuple[Seeds, float]]:
    """Lays a long side on every pair of fixed points, or for a translation a point on each.

    Yields the seeds of each, and the share that is done.
    """
    own, other = (each.points[:, :2] @ [1, 1j] for each in (scene.moving, scene.fixed))
    own = own.conj() if scene.mirror else own
    low = complex(other.real.min(), other.imag.min())
    cell = max(np.ptp(other.real), np.ptp(other.imag), scene.fixed.rounding) / (_CELLS - 5)
    places = ((other - low) / cell + (2 + 2j)).astype(np.complex64)
    taken = np.zeros(_CELLS**2, np.uint8)
    for corner in (-1 - 1j, -1 + 1j, 1 - 1j, 1 + 1j):
        taken[_cells(places + corner / 2)] = 1
    random = np.random.default_rng(0)
    for done, first in enumerate(random.permutation(len(own))[:_BASES], 1):
        far_first = np.argsort(-np.abs(own - own[first]))[:-1]
        second = far_first[random.integers((len(far_first) + 1) // 2)]
        voters = own[random.permutation(np.setdiff1d(far_first, second))[:_VOTERS]] - own[first]
        if scene.model == "translation":
            votes = sum(taken[_cells(places + each * scene.scale / cell)] for each in voters)
            best = np.argsort(-np.asarray(votes, int))[:limit, None]
            yield Seeds(np.full_like(best, first), best), done / _BASES
            continue
        side, found = own[second] - own[first], []
        for part in chunks(len(other), _AT_ONCE // len(other) + 1):
            scene.fixed.checkpoint()
            starts = places[part, None]
            sides = places - starts
            votes = np.zeros(sides.shape, np.uint8)
            for voter in voters:
                votes += taken[_cells(starts + sides * np.complex64(voter / side))]
            rows, columns = np.nonzero(votes >= min(2, len(voters)))
            lengths = np.abs(sides[rows, columns])
            # A side of a few cells gets every vote.
            possible = lengths > 4 * abs(side) / np.abs(voters).min()
            if scene.model == "rigid":
                possible &= np.abs(lengths * cell / abs(side) / scene.scale - 1) < _LENGTH_SLACK
            hits = np.column_stack([rows + part.start, columns, votes[rows, columns]])[possible]
            found.append(hits[np.argsort(-hits[:, 2])[:limit]])
        hits = np.vstack(found)
        best = hits[np.argsort(-hits[:, 2])[:limit], :2]
        yield Seeds(np.tile([first, second], (len(best), 1)), best), done / _BASES


def _cells(places: Array) -> Array:
    """A place outside the raster falls on its empty rim."""
    parts = np.clip(places.astype(np.complex64, copy=False).view(np.float32), 0, _CELLS - 1)
    whole = parts.astype(np.int32)
    return whole[..., ::2] * _CELLS + whole[..., 1::2]
