"""All motions that a search has grown, and whether one of them is proven and unrivalled."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ..base.arrays import TINY, Array
from .growth import PROMISING, Trial, grow, screen
from .regularity import irregular_evidence
from .scene import Scene, Seeds

# A match is accepted only if chance gives so good a one more rarely than this.
MAX_CHANCE = 1e-4
# A motion is tried at about so many tolerances that differ enough to count.
_TOLERANCES = 3
# A rival with this share of the evidence fits about as well.
_ABOUT_AS_WELL = 2 / 3
# Where noise hides what is regular, so many pairs count as one, and a weaker rival is too strong.
_PAIRS_OF_AN_OBJECT, _FAR_BEHIND = 6, 0.4
# Of one batch of seeds so many are grown, and only those with this share of the best's evidence.
_GROWN_AT_ONCE, _WORTH_GROWING = 6, 0.3
# A likeness of less than this share of the points is no reason to speak of an ambiguity.
_MUCH_OF_A_SET = 1 / 3
# Pairs are sharp if fewer than this share of unrelated points would find as close a partner.
_SHARP = 0.003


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
        self._irregular: dict[Trial, float] = {}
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
        return self._irregular[trial]

    def striking(self) -> list[Trial]:
        """Those that chance would not explain if the points lay at will, the strongest first."""
        found = [trial for trial in self.trials if self.chance(trial.evidence) < MAX_CHANCE]
        return sorted(found, key=lambda trial: -trial.evidence)

    def winner(self) -> Winner | None:
        measures: list[tuple[Callable[[Trial], float], float]] = [
            (self.irregular, _ABOUT_AS_WELL),
            (lambda trial: trial.evidence / _PAIRS_OF_AN_OBJECT, _FAR_BEHIND),
        ]
        if not self.trials:
            return None
        strongest = max(trial.evidence for trial in self.trials)
        field = [trial for trial in self.trials if trial.evidence >= _FAR_BEHIND * strongest]
        if any(_one_figure(trial) for trial in field):
            measures.append((lambda trial: trial.evidence, _FAR_BEHIND))
        for measure, share in measures:
            best, *rivals = sorted(field, key=measure, reverse=True)
            chance = self.chance(measure(best))
            if chance < MAX_CHANCE and all(measure(r) < share * measure(best) for r in rivals):
                return Winner(best, chance)
        return None

    def tied(self) -> list[Trial]:
        """Without a winner: the two or more that pair much of a set about equally well."""
        striking = self.striking()
        if not striking or len(striking[0]) < _MUCH_OF_A_SET * striking[0].landed:
            return []
        tied = [trial for trial in self.trials if trial.evidence >= striking[0].evidence / 2]
        return sorted(tied, key=len, reverse=True) if len(tied) > 1 else []


def _one_figure(trial: Trial) -> bool:
    """Two sets that are the same figure, point for point, have no other house to mistake."""
    whole = len(trial) == len(trial.scene.moving) == len(trial.scene.fixed)
    return whole and trial.strays < _SHARP


def _belong(seeds: Seeds, trial: Trial) -> Array:
    return (trial.partners[seeds.moving[:, :2]] == seeds.fixed[:, :2]).all(axis=1)
