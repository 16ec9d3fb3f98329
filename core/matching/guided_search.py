"""The search for a match near a rough transformation that the caller has given.

Each seed pairs a moving point with one of the fixed points near its predicted position. There are
far fewer such candidates than in the global search, so fewer pairs are significant. Among the equal
matches of a regular pattern, the rough transformation also selects the nearest.
"""

from __future__ import annotations

import numpy as np

from ..base.arrays import Array
from .hypothesis import Hypothesis
from .hypothesis_set import MAX_FALSE_ALARMS, TIGHT_FALSE_PAIR_RATE, HypothesisSet, RatedHypothesis
from .kd_tree import squared_lengths
from .scene import ReducedTransform, Scene, Seeds, rms_separation

# The first anchors are this many points nearest to where the rough transformation is best.
_CENTRAL_ANCHORS = 48
# If those give no match, this many of the other points are drawn at random.
_OTHER_ANCHORS = 192
# Each anchor is tried with this many fixed points nearest to its predicted position.
_PARTNERS = 3
# Each such pair gives a seed with each of this many neighbours of the anchor.
_SEED_NEIGHBOURS = 6
# This many seeds with the closest partners are grown first, so that the nearest match of a pattern
# is not crowded out by its equals.
_CLOSEST_SEEDS = 12
# A seed is scored on this many points.
_NEIGHBOURHOOD = 16
# A seed's matrix may differ from the rough one by this share: about 20°, or a third in scale.
_MAX_MATRIX_DIFFERENCE = 0.35
# Of two equal matches, the nearer is taken if its distance from the rough transformation is less
# than this share of the other's.
_CLEARLY_NEARER = 0.7
# A regular pattern counts with its full evidence only if this share of the overlap is paired.
_MIN_PATTERN_COVERAGE = 0.4


def guided_search(
    scene: Scene, rough: ReducedTransform, centre: Array | None
) -> tuple[HypothesisSet, list[RatedHypothesis]]:
    """Find the significant match that is nearest to a rough transformation.

    Parameters
    ----------
    scene : Scene
    rough : ReducedTransform
    centre : (d,) array or None
        Where `rough` is most accurate, in the moving set's centred coordinates, if that is known.

    Returns
    -------
    found : HypothesisSet
        All hypotheses.
    nearest : list of RatedHypothesis
        One match, or several if none is clearly the nearest, or none if nothing is significant.
    """
    found, points = HypothesisSet(scene), scene.moving.points
    distances = scene.fixed.tree.nearest(rough(points), 1, 2 * scene.fixed.search_radius)[0][:, 0]
    overlap = np.flatnonzero(np.isfinite(distances))
    if not len(overlap):
        return found, []
    reference = points[overlap] if centre is None else centre[None]
    central_first = overlap[np.argsort(squared_lengths(points[overlap] - reference.mean(axis=0)))]
    others = np.random.default_rng(0).permutation(central_first[_CENTRAL_ANCHORS:])
    for anchors in (central_first[:_CENTRAL_ANCHORS], others[:_OTHER_ANCHORS]):
        if len(anchors):
            _search_anchors(found, rough, anchors)
        if found.accepted():
            break
    best = found.accepted()
    # A match that irregular points prove is taken even if another is nearer.
    if best and found.false_alarms(found.irregular_evidence(best.hypothesis)) < MAX_FALSE_ALARMS:
        return found, [best]
    matches = []
    for hypothesis in found.significant():
        if best and best.hypothesis is hypothesis:
            matches.append(best)
        elif (false_alarms := _guided_false_alarms(found, hypothesis)) < MAX_FALSE_ALARMS:
            matches.append(RatedHypothesis(hypothesis, false_alarms))
    gaps = np.array([rms_separation(m.hypothesis.transform, rough, reference) for m in matches])
    return found, [matches[i] for i in np.argsort(gaps) if _CLEARLY_NEARER * gaps[i] <= gaps.min()]


def _search_anchors(found: HypothesisSet, rough: ReducedTransform, anchors: Array) -> None:
    """Add the anchors' seeds to `found`, those with the closest partners first."""
    scene = found.scene
    for rank in range(min(_PARTNERS, len(scene.fixed))):
        seeds = _seeds_near(scene, rough, anchors, rank)
        found.candidates += len(np.unique(seeds.moving[:, 0]))
        predicted = rough(scene.moving.points[seeds.moving[:, 0]])
        order = np.argsort(squared_lengths(predicted - scene.fixed.points[seeds.fixed[:, 0]]))
        for batch in (order[:_CLOSEST_SEEDS], order[_CLOSEST_SEEDS:]):
            found.add_seeds(Seeds(seeds.moving[batch], seeds.fixed[batch]), _NEIGHBOURHOOD)


def _guided_false_alarms(found: HypothesisSet, hypothesis: Hypothesis) -> float:
    """Compute the number of false alarms, with full credit for a pattern that covers the overlap.

    The rough transformation tells which position of a pattern is meant. It does not make one
    similar house a match, if the points around that house stay unpaired.
    """
    covers_overlap = len(hypothesis) >= _MIN_PATTERN_COVERAGE * hypothesis.overlap
    if covers_overlap and hypothesis.false_pair_rate < TIGHT_FALSE_PAIR_RATE:
        return found.false_alarms(hypothesis.evidence)
    return found.false_alarms(found.irregular_evidence(hypothesis))


def _seeds_near(scene: Scene, rough: ReducedTransform, anchors: Array, rank: int) -> Seeds:
    """Form the seeds that pair each anchor with its nearest (`rank` 0), second nearest, ... point.

    The anchor's neighbours are predicted relative to that partner, which cancels the error of the
    rough shift, and are paired with their nearest fixed points.
    """
    points, fixed = scene.moving.points, scene.fixed
    partners = fixed.tree.nearest(rough(points[anchors]), rank + 1)[1][:, rank]
    if scene.model == "translation":
        return Seeds(anchors[:, None], partners[:, None])
    neighbours = scene.moving.neighbours(_SEED_NEIGHBOURS, anchors)
    sides = points[neighbours] - points[anchors, None]
    predicted = (sides @ rough.matrix.T + fixed.points[partners, None]).reshape(-1, scene.dimension)
    neighbour_partners = fixed.tree.nearest(predicted)[1].reshape(neighbours.shape)

    def samples(first: Array, others: Array) -> Array:
        columns = [np.repeat(first, others.shape[1]), others.ravel()]
        if scene.dimension == 3:
            columns.append(np.roll(others, 1, axis=1).ravel())
        return np.column_stack(columns)

    seeds = Seeds(samples(anchors, neighbours), samples(partners, neighbour_partners))
    differences = ReducedTransform(scene.fit(*seeds).matrix - rough.matrix, rough.shift).scale
    similar = differences < _MAX_MATRIX_DIFFERENCE * rough.scale
    return Seeds(seeds.moving[similar], seeds.fixed[similar])
