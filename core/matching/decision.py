"""Which search runs, and what its contest comes to: a match, or the reason that there is none."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np

from ..base.arrays import Array
from ..base.errors import GeometryError, InputError, Notice
from ..messages.reasons import Reason
from ..transformations.transformation import Transformation
from .global_search import GlobalSearch, Progress
from .guided_search import search_nearby
from .hypothesis_set import Contest, Winner
from .scene import Motion, Scene, offset

UNDECIDED = (Reason.NO_MATCH, Reason.AMBIGUOUS_MATCH, Reason.NO_MATCH_NEARBY)
# The other hand must have so many times the evidence to overrule a match.
_CLEARLY_BETTER = 1.25
# A match is far from the rough transformation beyond this share of its own extent.
_FAR = 0.5
_NEARLY_VERTICAL = 0.99


@dataclass(frozen=True)
class Found:
    """`pairs` are (k,) rows of the scene's moving and fixed points."""

    pairs: tuple[Array, Array]
    scene: Scene
    chance: float
    candidates: float
    notices: tuple[Notice, ...] = ()

    @classmethod
    def of(cls, scene: Scene, contest: Contest, winner: Winner) -> Found:
        pairs = (winner.trial.moving, winner.trial.fixed)
        moving, fixed = pairs if contest.scene.moving is scene.moving else pairs[::-1]
        return cls((moving, fixed), scene, winner.chance, contest.candidates)


def part_of(progress: Progress, index: int, count: int) -> Progress:
    return lambda share: progress((index + share) / count)


def decide(scene: Scene, initial: Transformation | None, progress: Progress) -> Found:
    if initial is None:
        return _from_nothing(scene, progress)
    if initial.mirrored != scene.mirror:
        raise InputError(Reason.INITIAL_OF_OTHER_HAND)
    rough, centre = _reduced(scene, initial)
    contest, near = search_nearby(scene, rough, centre)
    if len(near) == 1:
        return Found.of(scene, contest, near[0])
    if near:
        raise GeometryError(Reason.INITIAL_TOO_ROUGH)
    try:
        found = _from_nothing(scene, progress)
    except GeometryError as error:
        if error.reason in UNDECIDED:
            raise GeometryError(Reason.NO_MATCH_NEARBY) from None
        raise
    motion, places = scene.fit(*found.pairs), scene.moving.points[found.pairs[0]]
    distance = offset(motion, rough, places)
    if distance > _FAR * float(np.linalg.norm(motion(places).std(axis=0))):
        return replace(found, notices=(Notice(Reason.FAR_FROM_INITIAL, distance=distance),))
    return found


def _reduced(scene: Scene, initial: Transformation) -> tuple[Motion, Array | None]:
    """With its centre, in the scene's coordinates and dimension."""
    size, own = scene.size, initial.dimension
    whole, known = initial.in_3d(), min(size, own)
    matrix, start = whole.matrix[:size, :size].copy(), np.zeros(3)
    if initial.centre is not None:
        start[:own] = initial.centre
    centre = np.zeros(size)
    centre[:known] = start[:known] - scene.moving.centre[:known]
    start[:size] = scene.moving.centre
    shift = whole.apply(start)[:size] - scene.fixed.centre
    if own < size:
        # It says nothing about heights, so their middles are taken to agree.
        matrix[2, 2], shift[2] = math.sqrt(abs(np.linalg.det(initial.matrix))), 0
    return Motion(matrix, shift), None if initial.centre is None else centre


def _from_nothing(scene: Scene, progress: Progress) -> Found:
    # A point of the smaller set is the likelier to have a partner.
    searched = scene.swapped() if len(scene.moving) > len(scene.fixed) else scene
    search, other_hand = GlobalSearch(searched.fixed), replace(searched, mirror=not scene.mirror)
    wrong_hand = Reason.MATCH_NOT_MIRRORED if scene.mirror else Reason.MATCH_MIRRORED
    contest = search.run(searched, part_of(progress, 0, 2))
    if winner := contest.winner():
        # A symmetric part of the points matches in either hand, and so does level ground in space.
        if len(winner.trial) < len(searched.moving) or scene.size == 3:
            mirrored = Contest(other_hand, contest.best_seed)
            search.challenge(mirrored, winner.trial)
            rival = mirrored.winner()
            # Nobody surveys upside down, if a mirror explains it as well.
            turned_over = scene.size == 3 and not scene.mirror and _upside_down(winner.trial.motion)
            bar = _CLEARLY_BETTER ** (-1 if turned_over else 1) * winner.trial.evidence
            if rival and rival.trial.evidence > bar:
                raise GeometryError(wrong_hand)
        return Found.of(scene, contest, winner)
    tied = contest.tied()
    rival = search.run(other_hand, part_of(progress, 1, 2), thorough=not tied).winner()
    own = max((trial.evidence for trial in contest.trials), default=0)
    if rival and rival.trial.evidence > _CLEARLY_BETTER * own:
        raise GeometryError(wrong_hand)
    if tied:
        raise GeometryError(Reason.AMBIGUOUS_MATCH, first=len(tied[0]), second=len(tied[1]))
    if scene.model != "similarity":
        freer = replace(searched, model="similarity")
        if rival := search.run(freer, lambda share: None, thorough=False).winner():
            motion = rival.trial.motion if searched is scene else rival.trial.motion.inverse()
            turn = math.degrees(math.atan2(motion.matrix[1, 0], motion.matrix[0, 0]))
            details = {"scale": float(motion.scale), "turn": turn}
            raise GeometryError(Reason.MATCH_NEEDS_SIMILARITY, **details)
    raise GeometryError(Reason.NO_MATCH)


def _upside_down(motion: Motion) -> bool:
    return bool(motion.matrix[2, 2] < -_NEARLY_VERTICAL * motion.scale)
