"""`match`: from two arrays of points in any order to their pairs."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ..adjustment.options import Options
from ..base.arrays import MAX_COORDINATE, Array, as_floats, rows
from ..base.errors import Checkpoint, GeometryError, InputError, Notice, require_choice
from ..base.reasons import Reason
from ..transformations.transformation import Transformation
from .deciding import UNDECIDED, Found, decide, part_of
from .growth import Trial, settle
from .point_sets import PointSet, distinct_rows
from .scene import MATCH_MODELS, Scene
from .search import Progress

MAX_POINTS = 100_000
_MIN_POINTS = 3
_SYSTEMS = ("source", "target")
# The corners are searched alone first if they are less than this share of a set.
_AMONG_CURVES = 0.98
# Vertices that were meant to be one and were not snapped: so large a share of the paired points,
# and so many times what chance gives, have another within the tolerance.
_DOUBLED, _BEYOND_CHANCE = 0.2, 5
# They spread over so many times the tolerance that their closest pairs suggest.
_SPREAD_OF_DOUBLES = 2.0
# A vertex on a curve is paired only where chance would find it a partner more rarely than this.
_SURE_ON_A_CURVE = 0.02
# From this share of the pairs on, it is worth saying that chance made them or a tolerance cut them.
_MANY_STRAYS, _MANY_CUT = 0.05, 0.25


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


def match(
    source: Any,
    target: Any,
    model: str = "similarity",
    *,
    tolerance: float = 0.0,
    fixed_scale: float = 1.0,
    mirror: bool = False,
    initial: Transformation | None = None,
    corners: tuple[Any, Any] | None = None,
    progress: Progress = lambda share: None,
    checkpoint: Checkpoint = lambda: None,
) -> Match:
    """Finds which of (n, d) and (m, d) points are the same, for d = 2 or 3.

    model: one of MATCH_MODELS. tolerance: how far a pair may miss, in target units; 0 estimates it.
    initial: a rough transformation, which is trusted most at its `centre`.
    corners: (n,) and (m,) masks, false for vertices that seldom correspond, as along a curve.
    `progress` is told the share that is done; it and `checkpoint` may raise to cancel.

    Raises GeometryError if chance explains the best match, or another is about as good.
    """
    require_choice("model", model, MATCH_MODELS)
    Options(tolerance=tolerance, fixed_scale=fixed_scale)
    given = _checked(source, target)
    sets = [PointSet.distinct(points, checkpoint) for points in given]
    for own, system in zip(sets, _SYSTEMS):
        _require_count(len(own), system)
    scene = Scene(sets[0], sets[1], model, fixed_scale if model == "rigid" else 1.0, bool(mirror))
    masks = corners and [np.asarray(mask, bool) for mask in corners]
    scenes = [*_corners_alone(scene, given, masks or []), scene]
    refusals = []
    for index, searched in enumerate(scenes):
        try:
            found = decide(searched, initial, part_of(progress, index, len(scenes)))
        except GeometryError as error:
            if error.reason not in UNDECIDED:
                raise
            refusals.append(error)
        else:
            return _completed(scene, found, tolerance, None if searched is scene else masks)
    raise max(refusals, key=lambda error: error.reason == Reason.AMBIGUOUS_MATCH)


def _checked(source: Any, target: Any) -> list[Array]:
    given = [as_floats(source, "source"), as_floats(target, "target")]
    size = 3 if given[0].shape[1:] == (3,) else 2
    for points, system in zip(given, _SYSTEMS):
        if points.shape[1:] != (size,):
            shapes = {"shape": points.shape, "expected": ("n", size)}
            raise InputError(Reason.WRONG_SHAPE, name=system, **shapes)
        if (bad := ~(np.abs(points) < MAX_COORDINATE).all(axis=1)).any():
            raise InputError(Reason.COORDINATE_NOT_FINITE, system=system, points=rows(bad))
        if not _MIN_POINTS <= len(points) <= MAX_POINTS:
            _require_count(len(distinct_rows(points)), system)
    return given


def _require_count(count: int, system: str) -> None:
    if count < _MIN_POINTS:
        raise GeometryError(Reason.TOO_FEW_TO_MATCH, system=system, count=count, least=_MIN_POINTS)
    if count > MAX_POINTS:
        raise InputError(Reason.TOO_MANY_TO_MATCH, system=system, limit=MAX_POINTS)


def _corners_alone(scene: Scene, given: list[Array], masks: list[Array]) -> Iterator[Scene]:
    sets = (scene.moving, scene.fixed)
    for points, mask in zip(given, masks):
        if mask.shape != (len(points),):
            shapes = {"shape": mask.shape, "expected": (len(points),)}
            raise InputError(Reason.WRONG_SHAPE, name="corners", **shapes)
    kept = [mask[own.rows] for own, mask in zip(sets, masks)]
    few = any(part.mean() < _AMONG_CURVES for part in kept)
    if few and min(part.sum() for part in kept) >= _MIN_POINTS:
        yield replace(scene, moving=scene.moving.part(kept[0]), fixed=scene.fixed.part(kept[1]))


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
    enough = min(len(moving), len(fixed)) >= _MIN_POINTS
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


def _completed(scene: Scene, found: Found, tolerance: float, corners: list[Array] | None) -> Match:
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
