"""The search from nothing: ever wider neighbourhoods, until one motion has won."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from ..base.arrays import Array
from .baselines import sweep, sweep_count
from .hypothesis import Trial
from .hypothesis_set import Contest
from .point_sets import NEIGHBOURS, PointSet
from .scene import Scene
from .triangles import Triangles

Progress = Callable[[float], None]


class Round(NamedTuple):
    """Neighbours of a moving and of a fixed point; chance hits a triangle; triangles to look up."""

    moving: int
    fixed: int
    hits: int
    lookups: int


# Sets of like density; few points shared, or denser moving ones; denser fixed ones.
_ROUNDS = (Round(8, NEIGHBOURS, 48, 60_000), Round(28, 28, 8, 40_000), Round(8, 128, 24, 6_000))
# A wider round has at most so many fixed triangles.
_TRIANGLES = 1_500_000
_FIRST_ANCHORS, _HITS_AT_ONCE, _SEEDS, _SEEDS_EACH = 28, 400_000, 96, 8
# A seed is judged on so many more points than it was drawn from.
_BEYOND = 8
# Once so many of the winner's points were anchors, an equal rival would have been seen too.
_ANCHORS_FOR_RIVALS = 10
# With so many motions tied, or so many pairs in them, more searching only finds more.
_HOPELESS, _HOPELESS_PAIRS = 24, 50_000


class GlobalSearch:
    """Keeps the fixed points' triangles, which serve every model and both hands."""

    def __init__(self, fixed: PointSet) -> None:
        self.fixed = fixed
        self._triangles: dict[Round, Triangles] = {}

    def run(self, scene: Scene, progress: Progress, thorough: bool = True) -> Contest:
        contest = Contest(scene)
        rounds = list(self._rounds(scene))[: None if thorough else 1]
        for index, own in enumerate(rounds):
            contest.candidates += _candidates(scene, own)
            anchors = np.random.default_rng(index).permutation(len(scene.moving))
            anchors = anchors[: own.lookups // math.comb(own.moving, 2)]
            for done in self._enter(contest, own, anchors):
                progress((index + done / len(anchors)) / (len(rounds) + 1))
                winner = contest.winner()
                if winner and _rivals_seen(winner.trial, anchors[:done]):
                    return contest
                tied = [] if winner else contest.tied()
                if len(tied) >= _HOPELESS or sum(map(len, tied)) >= _HOPELESS_PAIRS:
                    return contest
            if winner := contest.winner():
                # The winner may be a small part of a large set, which few anchors have touched.
                self.challenge(contest, winner.trial, own)
                return contest
        if thorough and (count := sweep_count(scene)):
            contest.candidates += count
            for seeds, share in sweep(scene, _SEEDS):
                contest.enter(seeds, 2 * _BEYOND)
                progress((len(rounds) + share) / (len(rounds) + 1))
        return contest

    def challenge(self, contest: Contest, trial: Trial, own: Round | None = None) -> None:
        """Enters the seeds around some of a trial's own points.

        In the other hand fewer will do, since a rival there pairs those same points.
        """
        own = own or next(self._rounds(contest.scene))
        contest.candidates = contest.candidates or _candidates(contest.scene, own)
        share = 1 if contest.scene is trial.scene else 2
        anchors = np.random.default_rng(0).permutation(trial.moving)[: _ANCHORS_FOR_RIVALS // share]
        list(self._enter(contest, own, anchors))

    def _rounds(self, scene: Scene) -> Iterator[Round]:
        """Cut to what the sets hold, and without those that add nothing."""
        widest = max(int(math.sqrt(2 * _TRIANGLES / len(self.fixed))), NEIGHBOURS)
        done: list[Round] = []
        for own in _ROUNDS:
            moving = min(own.moving, len(scene.moving) - 1)
            own = own._replace(moving=moving, fixed=min(own.fixed, len(self.fixed) - 1, widest))
            if not any(own.moving <= old.moving and own.fixed <= old.fixed for old in done):
                done.append(own)
                yield own

    def _enter(self, contest: Contest, own: Round, anchors: Array) -> Iterator[int]:
        """In growing batches; yields how many anchors are done."""
        # In a large set, a wider round may have no more neighbours than the first.
        table = next((t for r, t in self._triangles.items() if r.fixed == own.fixed), None)
        if table is None:
            table = self._triangles[own] = Triangles(self.fixed, own.fixed, own.hits)
        most = max(_HITS_AT_ONCE // (table.hits * math.comb(own.moving, 2)), 1)
        done = 0
        while done < len(anchors):
            batch = anchors[done : done + min(max(_FIRST_ANCHORS, 2 * done), most)]
            self.fixed.checkpoint()
            seeds = table.seeds(
                contest.scene, batch, own.moving, min(_SEEDS, _SEEDS_EACH * len(batch))
            )
            contest.enter(seeds, own.moving + _BEYOND)
            done += len(batch)
            yield done


def _candidates(scene: Scene, own: Round) -> float:
    """Every side of the moving set on every side of the fixed one; in space, with a third point."""
    if scene.model == "translation":
        return len(scene.moving) * len(scene.fixed)
    sides = len(scene.moving) * own.moving * len(scene.fixed) * own.fixed
    return sides * (own.fixed if scene.size == 3 else 1)


def _rivals_seen(trial: Trial, anchors: Array) -> bool:
    return int(np.sum(trial.partners[anchors] >= 0)) >= min(_ANCHORS_FOR_RIVALS, len(trial))
