"""From the winning motion to the final pairs, at the tolerance that was given or estimated."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..base.arrays import Array
from ..base.errors import GeometryError, Notice
from ..messages.reasons import Reason
from ..transformations.transformation import Transformation
from .decision import Found
from .hypothesis import Trial, settle
from .scene import Scene

MIN_POINTS = 3
# Vertices that were meant to be one and were not snapped: so large a share of the paired points,
# and so many times what chance gives, have another within the tolerance.
_DOUBLED, _BEYOND_CHANCE = 0.2, 5
# They spread over so many times the tolerance that their closest pairs suggest.
_SPREAD_OF_DOUBLES = 2.0
# A vertex on a curve is paired only where chance would find it a partner more rarely than this.
_SURE_ON_A_CURVE = 0.02
# From this share of the pairs on, it is worth saying that chance made them or a tolerance cut them.
_MANY_STRAYS, _MANY_CUT = 0.05, 0.15


@dataclass(frozen=True, eq=False)
class Match:
    """`source` and `target` (k,) are the pairs' rows, in the source's order.

    transformation: their least-squares fit. tolerance: in target units, as given or as estimated.
    chance: a bound on the probability that unrelated sets match so well, at any of the
    `candidates` that the search could try. counts: each side's distinct points.
    """

    source: Array
    target: Array
    transformation: Transformation
    tolerance: float
    chance: float
    candidates: int
    counts: tuple[int, int]
    notices: tuple[Notice, ...]


def _doubled(trial: Trial) -> bool:
    scale = float(trial.motion.scale)
    for own, paired, radius in (
        (trial.scene.moving, trial.moving, trial.tolerance / scale),
        (trial.scene.fixed, trial.fixed, trial.tolerance),
    ):
        lengths = own.near[0][paired]
        by_chance = np.median(lengths.shape[1] * (radius / lengths[:, -1]) ** 2)
        if np.mean(lengths[:, 0] <= radius) > max(_DOUBLED, _BEYOND_CHANCE * by_chance):
            return True
    return False


def _thinned(scene: Scene, trial: Trial, radius: float) -> Scene:
    """Of several, a point would pick the nearest, and the fit would look better than it is."""
    moving = scene.moving.thinned(radius / float(trial.motion.scale))
    fixed = scene.fixed.thinned(radius)
    enough = min(len(moving), len(fixed)) >= MIN_POINTS
    return replace(scene, moving=moving, fixed=fixed) if enough else scene


def _carried(trial: Trial, scene: Scene, tolerance: float) -> Trial | None:
    """Settled among another choice of the same points."""
    start = [
        other.tree.nearest(own.given[own.rows[paired]] - other.centre)[1][:, 0]
        for own, other, paired in (
            (trial.scene.moving, scene.moving, trial.moving),
            (trial.scene.fixed, scene.fixed, trial.fixed),
        )
    ]
    return settle(scene, start[0], start[1], tolerance)


def completed(scene: Scene, found: Found, tolerance: float, corners: list[Array] | None) -> Match:
    """The final pairs, in the target's units and among all the points."""
    natural = settle(found.scene, *found.pairs)
    if natural is None:
        raise GeometryError(Reason.NO_MATCH)
    if _doubled(natural):
        radius = _SPREAD_OF_DOUBLES * natural.tolerance
        scene = _thinned(scene, natural, radius)
        thinned = _thinned(natural.scene, natural, radius) if corners else scene
        natural = _carried(natural, thinned, 0.0) or natural
    used = tolerance or natural.tolerance
    trial: Trial | None = natural
    if tolerance or natural.scene is not scene or natural.misses[-1] > used:
        trial = _carried(natural, scene, used)
    if trial is None or 2 * len(trial) < len(natural):
        raise GeometryError(Reason.TOLERANCE_TOO_SMALL, given=used, needed=natural.tolerance)
    moving, fixed = trial.moving, trial.fixed
    strays = scene.fixed.hit_chance(fixed, used)
    if corners:
        sure = corners[0][scene.moving.rows[moving]] & corners[1][scene.fixed.rows[fixed]]
        sure |= strays < _SURE_ON_A_CURVE
        moving, fixed, strays = moving[sure], fixed[sure], strays[sure]
    notices = list(found.notices)
    if len(trial) < (1 - _MANY_CUT) * len(natural):
        lost = len(natural) - len(trial)
        notices.append(Notice(Reason.TOLERANCE_CUTS_PAIRS, count=lost, needed=natural.tolerance))
    elif tolerance > natural.tolerance and not corners:
        beyond = np.count_nonzero(~np.isin(moving, natural.moving))
        if beyond > _MANY_STRAYS * len(moving) and strays.mean() > _MANY_STRAYS:
            notices.append(
                Notice(Reason.TOLERANCE_TOO_WIDE, count=beyond, needed=natural.tolerance)
            )
    matrix, shift = scene.fit(moving, fixed)
    translation = scene.fixed.centre + shift - matrix @ scene.moving.centre
    order = np.argsort(scene.moving.rows[moving])
    return Match(
        scene.moving.rows[moving[order]],
        scene.fixed.rows[fixed[order]],
        Transformation(matrix, translation),
        used,
        found.chance,
        int(found.candidates),
        (len(scene.moving), len(scene.fixed)),
        tuple(notices),
    )
