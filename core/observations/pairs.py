"""Matched points as the adjustment sees them."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..base.arrays import COORDINATE_ROUNDING, Array, sample_rows
from ..models.moments import Moments
from .blocks import BlockDiagonal, BlockMatrix, block_times
from .digits import DIGIT_SAMPLE, last_digit

VARIANCES = ("given", "one_factor", "plan_and_height")
_ROUNDING_EXTENTS = 100
# Against the site's extent, a last digit is never coarser than this.
_COARSEST_DIGIT = 2e-3


@dataclass(frozen=True, eq=False)
class Observations:
    """n pairs of d coordinates.

    pairs: (2d, n) source rows above target rows, less `origin` (2d,). Missing heights are filled.
    weights: (n,), where the precisions are only relative; then there is no covariance.
    directions: (d, d, n) projectors on the directions in which each point has a say.
    used: (n,) which points have any say. None stands for all, here and in `directions`.
    floating: (n,) the points whose source height is unknown and follows from the target's.
    inflation: (n,) the factors by which a robust method has raised the standard deviations.
    frames: (n, 3, 3) east, north and up as rows at the targets, if those are not the axes.
    assumed_heights: no point controls its own. `held` (k, 3, n) are then k
        conditions on the misclosures, which fix what the plan leaves open.
    variances: one of VARIANCES: how much of the covariances is known.
    """

    pairs: Array
    origin: Array
    weights: Array | None = None
    source_covariance: BlockMatrix | None = None
    target_covariance: BlockMatrix | None = None
    directions: Array | None = None
    used: Array | None = None
    floating: Array | None = None
    inflation: Array | None = None
    resolution: float = 0.0
    frames: Array | None = None
    assumed_heights: bool = False
    held: Array | None = None
    variances: str = "given"

    @property
    def size(self) -> int:
        return len(self.pairs) // 2

    @property
    def count(self) -> int:
        return self.pairs.shape[1]

    @property
    def source(self) -> Array:
        return self.pairs[: self.size]

    @property
    def target(self) -> Array:
        return self.pairs[self.size :]

    @property
    def has_covariance(self) -> bool:
        return self.source_covariance is not None or self.target_covariance is not None

    @property
    def variance_known(self) -> bool:
        return self.has_covariance and self.variances == "given"

    @property
    def heights_apart(self) -> bool:
        """Whether heights may have a variance factor of their own."""
        unknown = not self.has_covariance or self.variances == "plan_and_height"
        return self.size == 3 and unknown and not self.assumed_heights

    @property
    def up(self) -> Array:
        """(3, n) the verticals."""
        if self.frames is None:
            return np.broadcast_to(np.eye(3)[:, 2:], (3, self.count))
        return self.frames[:, 2].T

    @property
    def extent(self) -> float:
        """The target points' typical distance from their centroid."""
        return math.sqrt(np.trace(self.moments.yy) / self.moments.weight)

    @property
    def used_mask(self) -> Array:
        return np.ones(self.count, dtype=bool) if self.used is None else self.used

    @property
    def used_count(self) -> int:
        return self.count if self.used is None else int(self.used.sum())

    @property
    def projectors(self) -> Array:
        """`directions`, spelled out."""
        if self.directions is not None:
            return self.directions
        return np.broadcast_to(np.eye(self.size)[:, :, None], (self.size, self.size, self.count))

    @cached_property
    def used_directions(self) -> Array | None:
        """`directions`, with 0 at the points that are not used."""
        return self.directions if self.used is None else self.projectors * self.used

    @property
    def ranks(self) -> Array:
        """(n,) how many coordinates each point could control."""
        return np.rint(np.trace(self.projectors)).astype(int)

    @property
    def condition_count(self) -> int:
        if self.directions is None:
            return self.used_count * self.size
        return int(self.ranks[self.used_mask].sum()) + (0 if self.held is None else len(self.held))

    @cached_property
    def moments(self) -> Moments:
        """The unweighted moments of the points in use."""
        return Moments.of(self.pairs, None if self.used is None else self.used.astype(float))

    def using(self, used: Array) -> Observations:
        return replace(self, used=None if used.all() else used)

    def with_heights_as_measured(self) -> Observations:
        """With made-up heights as if they were real: good for a start and for the geometry."""
        return (
            Observations(self.pairs, self.origin, used=self.used) if self.assumed_heights else self
        )

    def simplified(self, limit: int) -> Observations:
        """At most so many of the points in use, with one weight each in place of covariances."""
        kept = sample_rows(self.used_mask, limit)
        spread = np.trace(self.moments.xx)
        weights = self.rough_weights(np.sqrt(np.trace(self.moments.yy) / spread) if spread else 1.0)
        floating = None if self.floating is None else self.floating[kept]
        return Observations(
            self.pairs[:, kept],
            self.origin,
            None if weights is None else weights[kept],
            directions=None if self.directions is None else self.directions[:, :, kept],
            floating=floating if floating is not None and floating.any() else None,
            resolution=self.resolution,
            frames=None if self.frames is None else self.frames[kept],
            assumed_heights=self.assumed_heights,
        )

    def reweighted(self, factors: Array) -> Observations:
        """With each point's weight times its factor."""
        if not self.has_covariance:
            return replace(self, weights=factors * (1 if self.weights is None else self.weights))
        inflation = factors**-0.5
        source, target = (
            None if covariance is None else covariance.inflated(inflation)
            for covariance in (self.source_covariance, self.target_covariance)
        )
        return replace(
            self, source_covariance=source, target_covariance=target, inflation=inflation
        )

    def rough_weights(self, scale: float = 1.0) -> Array | None:
        """(n,) one weight a point, 0 where it is not used; exact if there is no covariance."""
        weights = self.weights
        if self.has_covariance:
            variances = np.zeros(self.count)
            if self.source_covariance is not None:
                variances += scale**2 * self.source_covariance.traces()
            if self.target_covariance is not None:
                variances += self.target_covariance.traces()
            # A free network's datum points have no variance, yet are no better than the rest.
            floor = variances[variances > 0].min() if variances.any() else 1.0
            weights = 1 / np.maximum(variances, floor)
        if self.used is None:
            return weights
        return self.used * (1.0 if weights is None else weights)

    def misclosures(self, matrix: Array, offset: Array) -> Array:
        """(d, n) target − transformed source; `offset` is the translation between the origins."""
        result = np.hstack([-matrix, np.eye(self.size)]) @ self.pairs
        result -= offset[:, None]
        return result

    def controlled(self, vectors: Array) -> Array:
        """The part of (d, n) vectors in which each point can have a say."""
        return vectors if self.directions is None else block_times(self.directions, vectors)

    def misclosure_covariance(self, matrix: Array) -> BlockMatrix:
        if self.source_covariance is not None:
            carried = self.source_covariance.mapped(matrix)
            target = self.target_covariance
            return carried if target is None else carried.plus(target)
        if self.target_covariance is not None:
            return self.target_covariance
        weights = np.ones(self.count) if self.weights is None else self.weights
        return BlockDiagonal.isotropic(1 / weights, self.size)

    def rounding(self, matrix: Array) -> float:
        """The length, in target units, below which a residual says nothing about the points."""
        shape, size = self.moments, self.size
        source = np.abs(self.origin[:size] + shape.source_centre).max()
        target = np.abs(self.origin[size:] + shape.target_centre).max()
        magnitude = source * np.linalg.norm(matrix, 2) + target + _ROUNDING_EXTENTS * self.extent
        return max(self.resolution, float(COORDINATE_ROUNDING * magnitude))

    def digits(self, matrix: Array) -> Array:
        """(2,) in target units, the last digit of the plan and of the heights.

        It is the finer system's: round numbers in only one of them may well be exact.
        """
        source, target = np.split(self.pairs[:, :DIGIT_SAMPLE] + self.origin[:, None], 2)
        scale = float(np.linalg.norm(matrix, 2))
        found = [
            min(last_digit(source[axes]) * scale, last_digit(target[axes]))
            for axes in (slice(2), slice(2 * (self.size == 3), None))
        ]
        return np.minimum(found, _COARSEST_DIGIT * self.extent)

    def noise_floor(self, matrix: Array) -> float:
        """In target units, the least that a coordinate's standard deviation can be taken for."""
        return max(self.rounding(matrix), float(self.digits(matrix).max()) / 2)

    def with_source_heights(self, matrix: Array, offset: Array) -> Observations:
        """With the floating source heights where this transformation puts them."""
        if self.floating is None:
            return self
        up = matrix[:, 2]
        pairs, directions = self.pairs.copy(), self.projectors.copy()
        pairs[2, self.floating] += (
            up @ self.misclosures(matrix, offset)[:, self.floating] / (up @ up)
        )
        directions[:, :, self.floating] = (np.eye(3) - np.outer(up, up) / (up @ up))[:, :, None]
        return replace(self, pairs=pairs, directions=directions)
