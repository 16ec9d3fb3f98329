"""From a seed to all its pairs: pair one to one, refit, reach further, and repeat."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..base.arrays import Array
from .a_contrario import evidence_by_count
from .kd_tree import squared_lengths
from .scene import Motion, Scene, Seeds, offset

_FIRST_REACH, _WIDENING, _SETTLING_ROUNDS = 16, 4, 20
# With less evidence than this, a seed is given up.
PROMISING = 4.0
# Misses below this share of the spacing count as equal. Otherwise a few copied points would shut
# out all that were measured, and a few exact coincidences would prove anything.
_AS_GOOD_AS_EXACT = 1e-3
# A miss is none at all below this share of a lattice's step, or of a step so much finer than the
# spacing.
_ON_A_LATTICE, _COARSEST = 2e-3, 10
_FEW = 3
# The share of true pairs that an estimated tolerance may lose, as long as no more than the second
# share of unrelated points would find a partner within it.
_LOST, _STRAYS = 1e-4, 0.05


@dataclass(frozen=True, eq=False)
class Trial:
    """A motion with its (k,) pairs, closest first. `landed` moving points lie among the fixed."""

    scene: Scene
    motion: Motion
    moving: Array
    fixed: Array
    misses: Array
    landed: int
    tolerance: float

    def __len__(self) -> int:
        return len(self.moving)

    @cached_property
    def partners(self) -> Array:
        """(n,) each moving point's fixed one, or -1."""
        partners = np.full(len(self.scene.moving), -1)
        partners[self.moving] = self.fixed
        return partners

    @cached_property
    def by_count(self) -> Array:
        """(k,) the evidence of the closest 1, 2, … pairs, if the points lie at will."""
        return self._by_count(self.finest)

    def _by_count(self, floor: float) -> Array:
        misses = np.maximum(self.misses, floor)
        return evidence_by_count(self.scene, self.fixed, misses, self.landed)

    @property
    def evidence(self) -> float:
        return float(self.by_count.max(initial=0))

    @property
    def strays(self) -> float:
        """The share of unrelated points that would find a partner as close as the last pair's."""
        return float(self.scene.fixed.hit_chance(self.fixed, self.misses[-1]).mean())

    @property
    def whole(self) -> bool:
        return len(self) == len(self.scene.moving) == len(self.scene.fixed)

    @property
    def finest(self) -> float:
        return _AS_GOOD_AS_EXACT * self.scene.fixed.spacing

    @cached_property
    def cell(self) -> float:
        """On a lattice, points that meet at all meet exactly. Then this is their true leeway."""
        fixed, scale = self.scene.fixed, float(self.motion.scale)
        step = max(self.scene.moving.step * scale, fixed.step)
        exact = np.median(self.misses) < _ON_A_LATTICE * min(step, fixed.spacing / _COARSEST)
        # Rounding does not make two whole sets alike.
        return step / 2 if exact and not (self.whole and len(self) > _FEW) else 0.0

    @cached_property
    def off_lattice(self) -> float:
        """The evidence, with no credit for what a lattice brings about."""
        return float(self._by_count(max(self.finest, self.cell)).max(initial=0))

    def same(self, other: Trial) -> bool:
        shared = int(np.sum(self.partners[other.moving] == other.fixed))
        if 2 * shared > min(len(self), len(other)):
            return True
        places = self.scene.moving.points[self.moving[:_FIRST_REACH]]
        return offset(self.motion, other.motion, places) < min(self.tolerance, other.tolerance)


def screen(scene: Scene, seeds: Seeds, reach: int = _FIRST_REACH) -> Array:
    """(h,) each seed's evidence from the `reach` points around it."""
    anchors, back = np.unique(seeds.moving[:, 0], return_inverse=True)
    rows = np.column_stack([anchors, scene.moving.neighbours(reach - 1, anchors)])[back]
    moved = scene.fit(*seeds)(scene.moving.points[rows])
    found = scene.fixed.tree.nearest(moved.reshape(-1, scene.size), 1, scene.fixed.wide_reach)
    misses, partners = (each.reshape(rows.shape) for each in found)
    each = np.arange(len(rows))[:, None]
    order = np.lexsort((misses, partners))
    misses, partners = misses[each, order], partners[each, order]
    misses[:, 1:][partners[:, 1:] == partners[:, :-1]] = np.inf
    order = np.argsort(misses)
    misses = np.maximum(misses[each, order], _AS_GOOD_AS_EXACT * scene.fixed.spacing)
    return evidence_by_count(scene, partners[each, order], misses, rows.shape[1]).max(axis=1)


def grow(scene: Scene, moving: Array, fixed: Array, reach: int = _FIRST_REACH) -> Trial | None:
    """From one seed's (b,) rows; None if it comes to nothing."""
    points = scene.moving.points
    near_first = np.argsort(squared_lengths(points - points[moving[0]]))
    while reach < len(points):
        trial = _paired(scene, scene.fit(moving, fixed), moving, near_first[:reach], 0.0)
        if trial is None:
            return None
        moving, fixed, reach = trial.moving, trial.fixed, reach * _WIDENING
    return settle(scene, moving, fixed)


def settle(scene: Scene, moving: Array, fixed: Array, tolerance: float = 0.0) -> Trial | None:
    """Pairs all points and refits until nothing changes. A `tolerance` of 0 is estimated."""
    rows, seen = np.arange(len(scene.moving)), set()
    for _ in range(_SETTLING_ROUNDS):
        seen.add(_key(moving, fixed))
        trial = _paired(scene, scene.fit(moving, fixed), moving, rows, tolerance)
        if trial is None or _key(trial.moving, trial.fixed) in seen:
            break
        moving, fixed = trial.moving, trial.fixed
    return trial


def _key(moving: Array, fixed: Array) -> bytes:
    return np.sort((moving.astype(np.int64) << 32) + fixed).tobytes()


def _paired(
    scene: Scene, motion: Motion, fitted: Array, rows: Array, tolerance: float
) -> Trial | None:
    """Pairs the moving `rows` under a motion that was fitted to the moving rows `fitted`."""
    others = scene.fixed
    others.checkpoint()
    moved = motion(scene.moving.points[rows])
    found = others.tree.nearest(moved, 1, max(others.wide_reach, tolerance))
    misses, partners = found[0][:, 0], found[1][:, 0]
    landed = np.flatnonzero(misses <= np.maximum(others.reach[partners], tolerance))
    order = landed[np.argsort(misses[landed], kind="stable")]
    # Where two points want the same partner, the closer gets it.
    order = order[np.sort(np.unique(partners[order], return_index=True)[1])]
    rows, partners, misses = rows[order], partners[order], misses[order]
    if len(rows) <= scene.base:
        return None
    kept = misses <= tolerance
    if not tolerance:
        tolerance = _estimated(scene, motion, partners, misses, len(landed))
        kept = misses <= tolerance * _leeway(scene, fitted, rows)
    if not tolerance or kept.sum() <= scene.base:
        return None
    return Trial(scene, motion, rows[kept], partners[kept], misses[kept], len(landed), tolerance)


def _estimated(scene: Scene, motion: Motion, partners: Array, misses: Array, landed: int) -> float:
    """The tolerance for pairs in the order of their misses; 0 if none stand out from chance."""
    floored = np.maximum(misses, _AS_GOOD_AS_EXACT * scene.fixed.spacing)
    evidence = evidence_by_count(scene, partners, floored, landed)
    count = int(evidence.argmax()) + 1
    if evidence[count - 1] < PROMISING:
        return 0.0
    # The quantile of the F distribution with 2 degrees of freedom in the numerator.
    spread = float(np.square(misses[:count]).sum()) * scene.size / 2
    tail = math.sqrt(spread * (_LOST ** (-2 / max(scene.redundancy(count), 1)) - 1))
    widest = float(floored[count - 1])
    strays = float(scene.fixed.hit_chance(partners[:count], widest).mean())
    tail = min(tail, widest * math.sqrt(_STRAYS / strays))
    rounding = scene.fixed.rounding + scene.moving.rounding * float(motion.scale)
    return max(tail, float(misses[count - 1]), rounding)


def _leeway(scene: Scene, fitted: Array, rows: Array) -> Array:
    """(r,) how much more a point may miss for having had no part in the fit."""
    points = scene.moving.points
    centre = points[fitted].mean(axis=0)
    leverage = np.full(len(points), 1 / len(fitted))
    if scene.model != "translation":
        leverage += (
            squared_lengths(points - centre) / squared_lengths(points[fitted] - centre).sum()
        )
    leverage[fitted] = 0
    return np.sqrt(1 + np.minimum(leverage[rows], _WIDENING))
