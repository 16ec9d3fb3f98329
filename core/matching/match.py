"""`match`: from two arrays of points in any order to their pairs."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from ..adjustment.options import Options
from ..base.arrays import MAX_COORDINATE, Array, as_floats, rows
from ..base.errors import Checkpoint, GeometryError, InputError, require_choice
from ..messages.reasons import Reason
from ..transformations.transformation import Transformation
from .decision import UNDECIDED, decide, part_of
from .final_pairs import MIN_POINTS, Match, completed
from .global_search import Progress
from .point_sets import PointSet, distinct_rows
from .scene import MATCH_MODELS, Scene

MAX_POINTS = 100_000
_SYSTEMS = ("source", "target")
# The corners are searched alone first if they are less than this share of a set.
_AMONG_CURVES = 0.98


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
            return completed(scene, found, tolerance, None if searched is scene else masks)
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
        if not MIN_POINTS <= len(points) <= MAX_POINTS:
            _require_count(len(distinct_rows(points)), system)
    return given


def _require_count(count: int, system: str) -> None:
    if count < MIN_POINTS:
        raise GeometryError(Reason.TOO_FEW_TO_MATCH, system=system, count=count, least=MIN_POINTS)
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
    if few and min(part.sum() for part in kept) >= MIN_POINTS:
        yield replace(scene, moving=scene.moving.part(kept[0]), fixed=scene.fixed.part(kept[1]))
