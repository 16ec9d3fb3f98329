"""The evidence that is left once right angles, straight rows and repeated lengths are discounted.

The a contrario test assumes randomly scattered points, but buildings are not like that: if three
corners of two unrelated rectangles agree, the fourth does too. This module therefore takes the
inliers one by one, in a sweep across the site, and asks how well the earlier ones predict each.

Two kinds of constraint predict a point. It is *aligned* if it lies along or at a right angle to a
side between its neighbours, and it has a *repeated length* if its distance from a neighbour is
common in the set. One constraint leaves the point free along a line, so that it earns about half
the evidence. Two constraints that cross determine it, and it earns little or none.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ..base.arrays import TINY, Array, chunks
from .a_contrario import log_binomials, residual_correction
from .hypothesis import Hypothesis
from .kd_tree import KdTree, squared_lengths
from .point_sets import NEIGHBOURS, SIGNIFICANT_SIGMAS, exceeds_chance

# A point is predicted from this many neighbours, and from the sides between them.
_PREDICTING_NEIGHBOURS = 4
# However small the residuals are, directions count as equal within this many radians.
_SAME_ANGLE = 0.006
# However small the residuals are, lengths count as equal within this share.
_SAME_LENGTH = 0.003
# The midpoint of a pair may lie off a line by this share of the largest residual.
_MIDPOINT_ERROR = 0.7
# Two constraints determine a point if they cross at an angle with at least this sine.
_MIN_CROSSING_SINE = 0.3
# How often a length occurs by chance is counted in a window this many times as wide as its own.
_BACKGROUND_WINDOW = 10
# Along a wall, points lie this many times as densely as the density of the area suggests.
_WALL_DENSITY_FACTOR = 2.0
# A point belongs to a pattern if the constraints predict it with at least this probability.
_PATTERN_PROBABILITY = 0.1
# An outline can continue from a corner in this many ways: left, right or straight on.
_OUTLINE_CONTINUATIONS = 3.0
# The search tries at least this many sides at each anchor.
_SIDES_PER_ANCHOR = 8
# The direction of the sweep has an irrational slope, so that no row of points is met all at once.
_SWEEP_DIRECTION = np.array([1.0, math.pi / 17, 0.0])


class IrregularEvidence(NamedTuple):
    """The evidence of a hypothesis that no regular pattern explains.

    Attributes
    ----------
    total : float
        The evidence of the whole hypothesis.
    by_pair : (k,) array
        That of each inlier, in the hypothesis's order. It is 0 for one that belongs to a pattern.
    """

    total: float
    by_pair: Array


def irregular_evidence(hypothesis: Hypothesis) -> IrregularEvidence:
    """Compute the evidence of a hypothesis, with no credit for what a pattern predicts.

    Parameters
    ----------
    hypothesis : Hypothesis
        Only its closest inliers are used, up to the maximum of its evidence.

    Returns
    -------
    IrregularEvidence
    """
    scene, count = hypothesis.scene, int(hypothesis.evidence_by_count.argmax()) + 1
    if count <= scene.free_pairs:
        return IrregularEvidence(0.0, np.zeros(len(hypothesis)))
    largest_residual = max(hypothesis.residuals[count - 1], hypothesis.residual_floor)
    radius = largest_residual * float(residual_correction(scene, count))

    # Each pair is represented by its midpoint. They are put in the order of the sweep.
    fixed = hypothesis.fixed[:count]
    moved = hypothesis.transform(scene.moving.points[hypothesis.moving[:count]])
    points = (scene.fixed.points[fixed] + moved) / 2
    order = np.argsort(points @ _SWEEP_DIRECTION[: scene.dimension])
    points, fixed = points[order], fixed[order]

    # Choose the neighbours that predict each point. If too few come earlier in the sweep, later
    # ones fill up the number. Those are no constraint, but show which way the walls run.
    nearest = KdTree(points, scene.fixed.checkpoint).nearest(points, min(NEIGHBOURS + 1, count))
    lengths, rows = (values[:, 1:] for values in nearest)
    inlier_lengths, index = np.sort(lengths, axis=None), np.arange(count)[:, None]
    chosen = np.argsort(rows > index, axis=1, kind="stable")[:, :_PREDICTING_NEIGHBOURS]
    lengths, rows = np.maximum(lengths[index, chosen], TINY**0.25), rows[index, chosen]
    is_earlier = rows < index
    directions = (points[:, None] - points[rows]) / lengths[..., None]

    # Find the constraints. Alignments count only if they are more frequent than by chance.
    aligned, observed, expected = np.zeros_like(is_earlier), 0, 0.0
    for part in chunks(count):
        hits, chances = _alignments(points[rows[part]], directions[part], lengths[part], radius)
        aligned[part] = hits.any(axis=2) & is_earlier[part]
        observed += int(hits[is_earlier[part]].sum())
        expected += float(chances[is_earlier[part]].sum())
    built_up = scene.moving.built_up and scene.fixed.built_up
    if not (built_up or exceeds_chance(observed, expected)):
        aligned[:] = False
    frequencies = np.maximum(
        _length_frequencies(inlier_lengths, count, lengths, radius),
        _length_frequencies(scene.fixed.sorted_distances, len(scene.fixed), lengths, radius),
    )
    repeated = np.where(is_earlier, frequencies, 0.0)

    # A point's probability is the largest of those with no, one and two constraints.
    nearest_earlier = np.where(is_earlier, lengths, np.inf).min(axis=1)
    hit_radius = max(radius, hypothesis.lattice_radius)
    unconstrained = np.maximum(
        scene.fixed.hit_probability(fixed, hit_radius), (hit_radius / nearest_earlier) ** 2
    )
    along_line = _WALL_DENSITY_FACTOR * np.sqrt(unconstrained)
    predicted = np.maximum(
        np.maximum(aligned, repeated).max(axis=1) * along_line,
        _two_constraint_probability(directions, aligned, repeated),
    )
    evidence = np.maximum(-np.log(np.maximum(unconstrained, predicted)), 0)
    evidence[: scene.free_pairs] = 0
    on_outline = aligned.any(axis=1)
    if scene.model == "rigid":
        # At a known scale, the distance between the first two pairs is evidence too.
        evidence[1], on_outline[1] = -math.log(max(along_line[1], repeated[1].max())), True
    by_pair = np.zeros(len(hypothesis))
    by_pair[order] = np.where(predicted < _PATTERN_PROBABILITY, evidence, 0.0)
    total = _total_evidence(evidence, on_outline, hypothesis.overlap, scene.free_pairs)
    return IrregularEvidence(total, by_pair)


def _total_evidence(evidence: Array, on_outline: Array, overlap: int, free_pairs: int) -> float:
    """Sum the (k,) `evidence`, less ln of the number of ways to choose the inliers in the overlap.

    The ways are counted twice, and the higher total is returned. Either all inliers are chosen
    freely, or only those that begin an outline are, and each other one continues an outline.
    """
    count = len(evidence)
    choices = log_binomials(overlap - free_pairs, count)
    beginnings = -np.sort(-evidence[~on_outline])
    of_beginnings = (np.cumsum(beginnings) - choices[: len(beginnings)]).max(initial=0)
    continuations = np.maximum(evidence[on_outline] - math.log(_OUTLINE_CONTINUATIONS), 0)
    # Each side between two inliers was counted as a candidate, but all lead to this same match.
    sides = min(_SIDES_PER_ANCHOR, count - 1) * count / overlap if free_pairs > 1 else 1
    of_all = evidence.sum() - choices[count - free_pairs - 1] + math.log(max(count * sides, 1))
    return float(max(of_beginnings + continuations.sum(), of_all))


def _alignments(
    neighbours: Array, directions: Array, lengths: Array, radius: float
) -> tuple[Array, Array]:
    """Test the direction from each of a point's e neighbours against the s sides between them.

    `neighbours` and `directions` are (k, e, d), and `lengths` is (k, e). The two results are
    (k, e, s): whether the direction is parallel or perpendicular, and the chance of that.
    """
    first, second = np.triu_indices(neighbours.shape[1], 1)
    sides = neighbours[:, first] - neighbours[:, second]
    side_lengths = np.sqrt(squared_lengths(sides)) + TINY**0.25
    cosines = np.abs(np.einsum("ked,ksd->kes", directions, sides / side_lengths[..., None]))
    angles = np.arccos(np.minimum(cosines, 1))
    errors = _MIDPOINT_ERROR * radius * np.hypot(1 / lengths[..., None], 1 / side_lengths[:, None])
    window = np.maximum(errors, _SAME_ANGLE)
    return np.minimum(angles, math.pi / 2 - angles) < window, np.minimum(window * 4 / math.pi, 1)


def _length_frequencies(distances: Array, point_count: int, lengths: Array, radius: float) -> Array:
    """Estimate the share of points that have a neighbour at each of `lengths`, beyond chance.

    `distances` are the sorted distances from `point_count` points to their neighbours.
    """

    def count_others(window: Array) -> Array:
        low, high = (np.searchsorted(distances, lengths + end) for end in (-window, window))
        # The side itself is among the distances twice, once from each of its ends.
        return np.maximum(high - low - 2, 0)

    window = np.maximum(radius, _SAME_LENGTH * lengths)
    expected = count_others(_BACKGROUND_WINDOW * window) / _BACKGROUND_WINDOW
    excess = count_others(window) - expected - SIGNIFICANT_SIGMAS * np.sqrt(2 * expected)
    return np.clip(2 * excess / point_count, 0, 1)


def _two_constraint_probability(directions: Array, aligned: Array, repeated: Array) -> Array:
    """Return the (k,) probability of each point under the two constraints that predict it best.

    An alignment puts the point on a line through a neighbour, and a repeated length on a circle
    around it. Two lines or two circles cross if the directions from their neighbours differ. A line
    and a circle cross unless those directions are perpendicular.
    """
    cosines = np.abs(np.einsum("ked,kfd->kef", directions, directions))
    not_parallel = cosines**2 < 1 - _MIN_CROSSING_SINE**2
    not_perpendicular = cosines > _MIN_CROSSING_SINE
    two_lines = aligned[..., None] & aligned[:, None] & not_parallel
    two_circles = np.where(not_parallel, repeated[..., None] * repeated[:, None], 0.0)
    line_and_circle = np.where(aligned[..., None] & not_perpendicular, repeated[:, None], 0.0)
    return np.maximum(np.maximum(two_lines, two_circles), line_and_circle).max(axis=(1, 2))
