"""All motions that a search has grown, and whether one of them is proven and unrivalled."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ..base.arrays import TINY, Array
from .hypothesis import PROMISING, Trial, grow, screen, settle
from .kd_tree import squared_lengths
from .regularity import Irregular, irregular_evidence
from .scene import Scene, Seeds

# A match is accepted only if chance gives so good a one more rarely than this.
MAX_CHANCE = 1e-4
# A motion is tried at about so many tolerances that differ enough to count.
_TOLERANCES = 3
# A rival counts with the first share of the evidence, and fits about as well with the second share
# of what is irregular in it.
_IN_THE_RACE, _ABOUT_AS_WELL = 0.55, 2 / 3
_DECISIVE = -2 * math.log(MAX_CHANCE)
# Where noise hides what is regular, so many pairs count as one, and a weaker rival is too strong.
_PAIRS_OF_AN_OBJECT, _FAR_BEHIND = 6, 0.4
# Of one batch of seeds so many are grown, and only those with this share of the best's evidence.
_GROWN_AT_ONCE, _WORTH_GROWING = 6, 0.3
# A likeness is an ambiguity if it holds this share of the points, or with so many pairs, of those
# in the overlap.
_MUCH_OF_A_SET, _MANY_PAIRS = 1 / 3, 24
# Pairs are close if fewer than this share of unrelated points would do as well.
CLOSE = 0.03
# A winner is tried shifted from so many of its points to so many of their neighbours, on so many
# of its pairs.
_SHIFTED_FROM, _SHIFTED_TO, _SHIFTED_PAIRS = 2, 24, 16


class Winner(NamedTuple):
    trial: Trial
    chance: float


class Contest:
    """`candidates` counts the motions that the search has had to choose from.

    `best_seed` is the most evidence that a seed has had, which the others must come near.
    """

    def __init__(self, scene: Scene, best_seed: float = 0.0) -> None:
        self.scene, self.candidates = scene, 0.0
        self.trials: list[Trial] = []
        self._irregular: dict[Trial, Irregular] = {}
        self._shifted: set[Trial] = set()
        self.best_seed = best_seed

    def enter(self, seeds: Seeds, reach: int) -> None:
        """Grows the best of the seeds that belong to no motion so far."""
        new = np.ones(len(seeds.moving), bool)
        for known in self.trials:
            new &= ~_belong(seeds, known)
        if not new.any():
            return
        seeds = Seeds(seeds.moving[new], seeds.fixed[new])
        promise = screen(self.scene, seeds, reach)
        self.best_seed = max(self.best_seed, promise.max())
        for _ in range(_GROWN_AT_ONCE):
            best = int(promise.argmax())
            if promise[best] < max(PROMISING, _WORTH_GROWING * self.best_seed):
                break
            promise[best] = 0
            trial = grow(self.scene, seeds.moving[best], seeds.fixed[best], reach)
            if trial is not None:
                promise[_belong(seeds, trial)] = 0
                self._add(trial)

    def _add(self, trial: Trial) -> None:
        twins = [other for other in self.trials if other.same(trial)]
        if all(trial.evidence > twin.evidence for twin in twins):
            self.trials = [other for other in self.trials if other not in twins] + [trial]

    def chance(self, evidence: float) -> float:
        """That any candidate has so much evidence though the sets are unrelated."""
        exponent = math.log(max(self.candidates, 1) * _TOLERANCES) - evidence
        return max(math.exp(min(exponent, 0)), TINY)

    def irregular(self, trial: Trial) -> float:
        if trial not in self._irregular:
            self._irregular[trial] = irregular_evidence(trial)
        return self._irregular[trial].total

    def striking(self) -> list[Trial]:
        """Those that chance would not explain if the points lay at will, the strongest first."""
        found = [trial for trial in self.trials if self.chance(trial.evidence) < MAX_CHANCE]
        return sorted(found, key=lambda trial: -trial.evidence)

    def winner(self) -> Winner | None:
        while (leader := self._leader()) and leader.trial not in self._shifted:
            self._shifted.add(leader.trial)
            self._enter_shifted(leader.trial)
        return leader

    def _enter_shifted(self, trial: Trial) -> None:
        """A pattern or a symbol's outline fits as well one step on, where no seed may have been."""
        scene, every = self.scene, len(trial) // _SHIFTED_PAIRS + 1
        moving, fixed = trial.moving[::every], trial.fixed[::every]
        sides = ((scene.moving, moving), (scene.fixed, fixed))
        for side, (own, rows) in enumerate(sides):
            starts = rows[:_SHIFTED_FROM]
            steps = own.points[own.neighbours(_SHIFTED_TO, starts)] - own.points[starts, None]
            places = own.points[rows] + steps.reshape(-1, 1, scene.size)
            radius = trial.tolerance / (1 if side else float(trial.motion.scale))
            found = own.tree.nearest(places.reshape(-1, scene.size), 1, radius)
            misses, others = (each.reshape(places.shape[:2]) for each in found)
            far = squared_lengths(places[:, 0] - own.points[rows[0]]) > (2 * radius) ** 2
            hits = np.isfinite(misses) & far[:, None]
            best = int(hits.sum(axis=1).argmax())
            if hits[best].sum() > max(len(rows) / 3, scene.base + 1):
                pair = [moving[hits[best]], fixed[hits[best]]]
                pair[side] = others[best, hits[best]]
                if rival := settle(scene, pair[0], pair[1]):
                    self._add(rival)

    def _leader(self) -> Winner | None:
        if not self.trials:
            return None
        strongest, *others = sorted(self.trials, key=lambda trial: -trial.evidence)
        field = [each for each in self.trials if each.evidence >= _IN_THE_RACE * strongest.evidence]
        best, *rivals = sorted(field, key=self.irregular, reverse=True)
        chance = self.chance(self.irregular(best))
        if chance < MAX_CHANCE and all(self._beats(best, rival) for rival in rivals):
            return Winner(best, chance)
        if _one_figure(strongest, others):
            # It has few ways to fit, but its right angles still prove nothing.
            alike = len(strongest) * _TOLERANCES * math.exp(-self.irregular(strongest))
            chance = max(self.chance(strongest.evidence), alike)
        elif not others or others[0].evidence < _FAR_BEHIND * strongest.evidence:
            chance = self.chance(strongest.off_lattice / _PAIRS_OF_AN_OBJECT)
        else:
            return None
        return Winner(strongest, chance) if chance < MAX_CHANCE else None

    def _beats(self, best: Trial, rival: Trial) -> bool:
        """A longer overlap does not decide, but irregular points that the rival lacks do."""
        own = (rival.partners[best.moving] < 0) & ~np.isin(best.fixed, rival.fixed)
        ahead = self.irregular(rival) < _ABOUT_AS_WELL * self.irregular(best)
        return ahead and bool(self._irregular[best].pairs[own].sum() > _DECISIVE)

    def tied(self) -> list[Trial]:
        """Without a winner: the two or more that pair much of a set about equally well."""
        striking = [trial for trial in self.striking() if trial.strays < CLOSE]
        if not striking:
            return []
        count = len(striking[0])
        among = striking[0].landed if count >= _MANY_PAIRS else len(self.scene.moving)
        if count < _MUCH_OF_A_SET * among:
            return []
        tied = [
            trial for trial in self.trials if trial.evidence >= _FAR_BEHIND * striking[0].evidence
        ]
        return sorted(tied, key=len, reverse=True) if len(tied) > 1 else []


def _one_figure(trial: Trial, rivals: list[Trial]) -> bool:
    """Two sets that are the same figure, point for point, have no other house to mistake."""
    return trial.whole and all(len(rival) <= _ABOUT_AS_WELL * len(trial) for rival in rivals)


def _belong(seeds: Seeds, trial: Trial) -> Array:
    return (trial.partners[seeds.moving[:, :2]] == seeds.fixed[:, :2]).all(axis=1)
