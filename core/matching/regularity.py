"""The evidence that is left once right angles, straight rows and repeated sizes are allowed for.

The pairs are taken one by one. Each has two coordinates to get right, and is not credited for one
that the pairs before it predict.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ..base.arrays import TINY, Array, chunks
from .a_contrario import log_choices, shrinkage
from .hypothesis import Trial
from .kd_tree import KdTree, squared_lengths
from .point_sets import NEIGHBOURS, STANDS_OUT, stands_out

# A point is held against so many earlier neighbours, and the sides between them.
_EARLIER = 4
# However closely the pairs agree, angles (in radians) and lengths (as a share) count as equal
# within these.
_SAME_ANGLE, _SAME_LENGTH = 0.006, 0.003
# The point midway between a pair's two strays from a line by this share of what a pair misses by.
_MIDWAY = 0.7
# Two conditions fix a point if they cross at an angle with at least this sine.
_CROSSING = 0.3
# How common a length is by chance is read from a window so many times as wide as its own.
_BACKGROUND = 10
# Along a wall, points lie so much more densely than the area's density suggests.
_ALONG_A_WALL = 2.0
# A point that is so likely is part of a pattern.
_USUAL = 0.1
# The ways in which an outline can go on from a corner.
_TURNS = 3.0
# The search tries at least so many sides at a point.
_SIDES = 8
# An irrational slope, so that no row of points lies along the sweep's front.
_SWEEP = np.array([1.0, math.pi / 17, 0.0])


class Irregular(NamedTuple):
    """The evidence in all, and (k,) that of each of a trial's pairs that is in no pattern."""

    total: float
    pairs: Array


def irregular_evidence(trial: Trial) -> Irregular:
    scene, count = trial.scene, int(trial.by_count.argmax()) + 1
    if count <= scene.base:
        return Irregular(0.0, np.zeros(len(trial)))
    radius = max(trial.misses[count - 1], trial.finest) * float(shrinkage(scene, count))
    fixed = trial.fixed[:count]
    points = (
        scene.fixed.points[fixed] + trial.motion(scene.moving.points[trial.moving[:count]])
    ) / 2
    order = np.argsort(points @ _SWEEP[: scene.size])
    points, fixed = points[order], fixed[order]
    tree = KdTree(points, scene.fixed.checkpoint)
    lengths, rows = (each[:, 1:] for each in tree.nearest(points, min(NEIGHBOURS + 1, count)))
    own_lengths, each = np.sort(lengths, axis=None), np.arange(count)[:, None]
    # Where too few come before a point, later ones fill up: they show which way the walls run.
    earlier = np.argsort(rows > each, axis=1, kind="stable")[:, :_EARLIER]
    lengths, rows = np.maximum(lengths[each, earlier], TINY**0.25), rows[each, earlier]
    known = rows < each
    directions = (points[:, None] - points[rows]) / lengths[..., None]

    in_line, seen, expected = np.zeros_like(known), 0, 0.0
    for part in chunks(count):
        square, chances = _square(points[rows[part]], directions[part], lengths[part], radius)
        in_line[part] = square.any(axis=2) & known[part]
        seen += int(square[known[part]].sum())
        expected += float(chances[known[part]].sum())
    built_up = scene.moving.built_up and scene.fixed.built_up
    in_line &= built_up or stands_out(seen, expected)
    repeated = known * np.maximum(
        _repeated(own_lengths, count, lengths, radius),
        _repeated(scene.fixed.lengths, len(scene.fixed), lengths, radius),
    )
    nearest = np.where(known, lengths, np.inf).min(axis=1)
    wide = max(radius, trial.cell)
    free = np.maximum(scene.fixed.hit_chance(fixed, wide), (wide / nearest) ** 2)
    along = _ALONG_A_WALL * np.sqrt(free)
    predicted = np.maximum(
        np.maximum(in_line, repeated).max(axis=1) * along, _twice(directions, in_line, repeated)
    )
    evidence = np.maximum(-np.log(np.maximum(free, predicted)), 0)
    evidence[: scene.base] = 0
    attached = in_line.any(axis=1)
    if scene.model == "rigid":
        # The first two pairs also agree in their distance.
        evidence[1], attached[1] = -math.log(max(along[1], repeated[1].max())), True
    pairs = np.zeros(len(trial))
    pairs[order] = evidence * (predicted < _USUAL)
    return Irregular(_less_choice(evidence, attached, trial.landed, scene.base), pairs)


def _less_choice(evidence: Array, attached: Array, total: int, base: int) -> float:
    """The sum of (k,) `evidence`, less the freedom to choose which of `total` points are paired.

    That is the choice of them all, or of only those that begin an outline, whichever costs less.
    """
    count = len(evidence)
    choices = log_choices(total - base, count)
    alone = np.cumsum(-np.sort(-evidence[~attached])) - choices[: np.count_nonzero(~attached)]
    outlines = alone.max(initial=0) + np.maximum(evidence[attached] - math.log(_TURNS), 0).sum()
    # Each side between two of the pairs is a candidate of its own, yet leads to the same match.
    repeats = count * (min(_SIDES, count - 1) * count / total if base > 1 else 1)
    whole = evidence.sum() - choices[count - base - 1] + math.log(max(repeats, 1))
    return float(max(outlines, whole))


def _square(around: Array, directions: Array, lengths: Array, radius: float) -> tuple[Array, Array]:
    """(k, e, s) whether the way from an earlier point runs along or across a side `around`.

    Also the chance of that.
    """
    first, second = np.triu_indices(around.shape[1], 1)
    sides = around[:, first] - around[:, second]
    spans = np.sqrt(squared_lengths(sides)) + TINY**0.25
    cosines = np.abs(np.einsum("ked,ksd->kes", directions, sides / spans[..., None]))
    angles = np.arccos(np.minimum(cosines, 1))
    blur = _MIDWAY * radius * np.hypot(1 / lengths[..., None], 1 / spans[:, None])
    window = np.maximum(blur, _SAME_ANGLE)
    return np.minimum(angles, math.pi / 2 - angles) < window, np.minimum(window * 4 / math.pi, 1)


def _repeated(usual: Array, points: int, lengths: Array, radius: float) -> Array:
    """The share of the points that have a neighbour at each length, beyond chance.

    `usual` are the sorted distances to the neighbours of so many `points`.
    """

    def others(window: Array) -> Array:
        found = np.searchsorted(usual, lengths + window) - np.searchsorted(usual, lengths - window)
        # A side is listed from both its ends.
        return np.maximum(found - 2, 0)

    window = np.maximum(radius, _SAME_LENGTH * lengths)
    expected = others(_BACKGROUND * window) / _BACKGROUND
    excess = others(window) - expected - STANDS_OUT * np.sqrt(2 * expected)
    return np.clip(2 * excess / points, 0, 1)


def _twice(directions: Array, in_line: Array, repeated: Array) -> Array:
    """(k,) the chance of a point that two conditions fix: lines, repeated lengths, or one each."""
    cosines = np.abs(np.einsum("ked,kfd->kef", directions, directions))
    apart, not_across = cosines**2 < 1 - _CROSSING**2, cosines > _CROSSING
    lines = in_line[..., None] & in_line[:, None] & apart
    lengths = repeated[..., None] * repeated[:, None] * apart
    mixed = in_line[..., None] * repeated[:, None] * not_across
    return np.maximum(np.maximum(lines, lengths), mixed).max(axis=(1, 2))
