"""The search near a rough motion, which also decides between equal matches."""

from __future__ import annotations

import numpy as np

from ..base.arrays import Array
from .hypothesis import Trial
from .hypothesis_set import CLOSE, MAX_CHANCE, Contest, Winner
from .kd_tree import squared_lengths
from .scene import Motion, Scene, Seeds, offset

_ANCHORS, _PARTNERS, _SIDES, _REACH = 48, 3, 6, 16
# A seed's matrix may differ from the rough one by this share: about 20°, or a third in scale.
_ROUGH = 0.35
# The nearer of two equal matches wins if it is off by less than this share of the other's offset.
_CLEARLY_NEARER = 0.7
# A regular pattern counts in full only if this share of the points in the overlap pair closely.
_MOST = 0.4


def search_nearby(
    scene: Scene, rough: Motion, centre: Array | None
) -> tuple[Contest, list[Winner]]:
    """The nearest match, or two if neither is clearly so. `rough` is best at `centre`, if known."""
    contest, own = Contest(scene), scene.moving.points
    misses = scene.fixed.tree.nearest(rough(own), 1, 2 * scene.fixed.wide_reach)[0][:, 0]
    landed = np.flatnonzero(np.isfinite(misses))
    if not len(landed):
        return contest, []
    places = own[landed] if centre is None else centre[None]
    central = landed[np.argsort(squared_lengths(own[landed] - places.mean(axis=0)))]
    others = np.random.default_rng(0).permutation(central[_ANCHORS:])
    # The closest partners come first, so that the nearest match is not crowded out by its equals.
    for anchors in (central[:_ANCHORS], others[: 4 * _ANCHORS]):
        for rank in range(min(_PARTNERS, len(scene.fixed)) if len(anchors) else 0):
            seeds = _seeds(scene, rough, anchors, rank)
            contest.candidates += len(np.unique(seeds.moving[:, 0]))
            closest = np.argsort(
                squared_lengths(
                    rough(own[seeds.moving[:, 0]]) - scene.fixed.points[seeds.fixed[:, 0]]
                )
            )
            for part in (closest[: 2 * _SIDES], closest[2 * _SIDES :]):
                contest.enter(Seeds(seeds.moving[part], seeds.fixed[part]), _REACH)
        if contest.winner():
            break
    winner = contest.winner()
    # Irregular points settle the matter. A pattern's larger overlap does not.
    if winner and contest.chance(contest.irregular(winner.trial)) < MAX_CHANCE:
        return contest, [winner]
    found = [Winner(each, contest.chance(_evidence(contest, each))) for each in contest.striking()]
    found = [winner if winner and winner.trial is each.trial else each for each in found]
    found = [each for each in found if each.chance < MAX_CHANCE]
    offsets = np.array([offset(each.trial.motion, rough, places) for each in found])
    near = [i for i in np.argsort(offsets) if _CLEARLY_NEARER * offsets[i] <= offsets.min()]
    return contest, [found[index] for index in near]


def _evidence(contest: Contest, trial: Trial) -> float:
    """The user has said which of a pattern's places is meant, but not that one house is all."""
    whole = len(trial) >= _MOST * trial.landed and trial.strays < CLOSE
    return trial.evidence if whole else contest.irregular(trial)


def _seeds(scene: Scene, rough: Motion, anchors: Array, rank: int) -> Seeds:
    """Each anchor with its partner of that rank, and its neighbours with theirs likewise."""
    own, fixed = scene.moving.points, scene.fixed
    partners = fixed.tree.nearest(rough(own[anchors]), rank + 1)[1][:, rank]
    if scene.model == "translation":
        return Seeds(anchors[:, None], partners[:, None])
    neighbours = scene.moving.neighbours(_SIDES, anchors)
    ends = (own[neighbours] - own[anchors, None]) @ rough.matrix.T + fixed.points[partners, None]
    found = fixed.tree.nearest(ends.reshape(-1, scene.size))[1].reshape(neighbours.shape)

    def bases(first: Array, others: Array) -> Array:
        columns = [np.repeat(first, others.shape[1]), others.ravel()]
        return np.column_stack(columns + [np.roll(others, 1, axis=1).ravel()] * (scene.size == 3))

    seeds = Seeds(bases(anchors, neighbours), bases(partners, found))
    gaps = Motion(scene.fit(*seeds).matrix - rough.matrix, rough.shift).scale
    near = gaps < _ROUGH * rough.scale
    return Seeds(seeds.moving[near], seeds.fixed[near])
