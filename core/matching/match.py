"""The public function `match`, which checks its input and runs the steps of matching.

The package's docstring describes the method and its terms.
"""

from __future__ import annotations

from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from ..adjustment.options import Options
from ..base.arrays import MAX_COORDINATE, Array, as_floats, rows
from ..base.errors import Checkpoint, GeometryError, InputError, require_choice
from ..messages.reasons import Reason
from ..transformations.transformation import Transformation
from .decision import INCONCLUSIVE, find_match, partial_progress
from .final_pairs import MIN_POINTS, Match, complete_match
from .global_search import Progress, ignore_progress
from .point_sets import PointSet, distinct_rows
from .scene import MATCH_MODELS, MatchModel, Scene

# A set may have this many distinct points, which bounds the time and the memory.
MAX_POINTS = 100_000
_SYSTEMS = ("source", "target")
# The corners are first searched alone if they are less than this share of either set.
_MAX_CORNER_SHARE = 0.98


def match(
    source: ArrayLike,
    target: ArrayLike,
    model: MatchModel = "similarity",
    *,
    tolerance: float = 0.0,
    fixed_scale: float = 1.0,
    mirror: bool = False,
    initial: Transformation | None = None,
    corners: tuple[ArrayLike, ArrayLike] | None = None,
    progress: Progress = ignore_progress,
    checkpoint: Checkpoint = lambda: None,
) -> Match:
    """Find which points of two sets are the same, from their geometry alone.

    The points may be in any order, and each set may have points that the other lacks. A match is
    returned only if unrelated sets would match so well less than once in 10,000 times, and if no
    other transformation fits about as well. The same input always gives the same result.

    Parameters
    ----------
    source, target : (n, d) and (m, d) array
        The points, with d = 2 or 3. Each set needs from 3 to 100,000 distinct points.
    model : {"similarity", "rigid", "translation"}
        The kind of transformation between the sets.
    tolerance : float
        The largest residual of a pair, in target units. 0 estimates it from the data.
    fixed_scale : float
        The known scale of the rigid model.
    mirror : bool
        Whether one set is a mirror image of the other.
    initial : Transformation, optional
        A rough transformation, near which the search starts. It selects among the equal matches of
        a regular pattern, and is trusted most at its `centre`.
    corners : tuple of (n,) and (m,) bool array, optional
        False for vertices that seldom have a partner, such as those along a curve. The other points
        are then searched first.
    progress : callable, optional
        Is called with the share that is done, from 0 to 1. It may raise to cancel.
    checkpoint : callable, optional
        Is called often, without arguments. It may raise to cancel.

    Returns
    -------
    Match
        The pairs, their transformation and the probability of a coincidence.

    Raises
    ------
    GeometryError
        If the points are too few, if chance could explain the best match, if it is ambiguous, or if
        the points match only with another `mirror`, `model` or `tolerance`.
    InputError
        If an array has the wrong shape, too many points or a coordinate that is not finite, or if
        an option is not valid.
    """
    require_choice("model", model, MATCH_MODELS)
    # Creating the options checks these two values as `fit` does.
    Options(tolerance=tolerance, fixed_scale=fixed_scale)
    given = _validate_points(source, target)
    sets = [PointSet.distinct(points, checkpoint) for points in given]
    for point_set, system in zip(sets, _SYSTEMS):
        _require_count(len(point_set), system)
    scene = Scene(sets[0], sets[1], model, fixed_scale if model == "rigid" else 1.0, bool(mirror))
    masks = [np.asarray(mask, bool) for mask in corners or ()]
    corner_scene = _scene_of_corners(scene, masks) if masks else None
    scenes = [scene] if corner_scene is None else [corner_scene, scene]
    refusals = []
    for index, searched in enumerate(scenes):
        try:
            accepted = find_match(searched, initial, partial_progress(progress, index, len(scenes)))
        except GeometryError as error:
            if error.reason not in INCONCLUSIVE:
                raise
            refusals.append(error)
        else:
            return complete_match(scene, accepted, tolerance, None if searched is scene else masks)
    # An ambiguity tells the caller more than that nothing matched.
    ambiguities = [error for error in refusals if error.reason == Reason.AMBIGUOUS_MATCH]
    raise (ambiguities or refusals)[0]


def _validate_points(source: ArrayLike, target: ArrayLike) -> list[Array]:
    """Return both sets as arrays of finite floats with the same dimension, or raise."""
    given = [as_floats(source, "source"), as_floats(target, "target")]
    dimension = 3 if given[0].shape[1:] == (3,) else 2
    for points, system in zip(given, _SYSTEMS):
        if points.shape[1:] != (dimension,):
            shapes = {"shape": points.shape, "expected": ("n", dimension)}
            raise InputError(Reason.WRONG_SHAPE, name=system, **shapes)
        if (bad := ~(np.abs(points) < MAX_COORDINATE).all(axis=1)).any():
            raise InputError(Reason.COORDINATE_NOT_FINITE, system=system, points=rows(bad))
        if not MIN_POINTS <= len(points) <= MAX_POINTS:
            _require_count(len(distinct_rows(points)), system)
    return given


def _require_count(count: int, system: str) -> None:
    """Raise if a set has too few or too many distinct points."""
    if count < MIN_POINTS:
        raise GeometryError(Reason.TOO_FEW_TO_MATCH, system=system, count=count, least=MIN_POINTS)
    if count > MAX_POINTS:
        raise InputError(Reason.TOO_MANY_TO_MATCH, system=system, limit=MAX_POINTS)


def _scene_of_corners(scene: Scene, masks: list[Array]) -> Scene | None:
    """Reduce the scene to its corners, or return None if they are too few or nearly all points."""
    sets = (scene.moving, scene.fixed)
    for point_set, mask in zip(sets, masks):
        if mask.shape != (len(point_set.given),):
            shapes = {"shape": mask.shape, "expected": (len(point_set.given),)}
            raise InputError(Reason.WRONG_SHAPE, name="corners", **shapes)
    kept = [mask[point_set.rows] for point_set, mask in zip(sets, masks)]
    has_curves = any(mask.mean() < _MAX_CORNER_SHARE for mask in kept)
    if not has_curves or min(mask.sum() for mask in kept) < MIN_POINTS:
        return None
    return replace(scene, moving=scene.moving.subset(kept[0]), fixed=scene.fixed.subset(kept[1]))
