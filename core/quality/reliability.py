"""How each point stands against all the others."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..adjustment.gauss_helmert import Adjustment
from ..base.arrays import Array, diagonal, matvec, transposed
from ..observations.blocks import BlockMatrix, Dense

_UNCHECKED = 1e-9


def adjusted_covariances(
    adjustment: Adjustment, own: Array, cross: BlockMatrix | None, design: Array
) -> Array:
    """(m, d, d) covariance of m quantities once the adjustment has corrected them.

    `own` (m, d, d) is their covariance before, `cross` that with the misclosures, and `design`
    (m, d, u) how they depend on the parameters. All are in the target system.
    """
    result = own - design @ adjustment.cofactor_excess @ transposed(design)
    if cross is not None:
        weighted = adjustment.weights.times_design(adjustment.design(adjustment.adjusted_source))
        design = design - cross.times_design(weighted)
        result = result - cross.around(adjustment.weights)
    return result + design @ adjustment.normal_inverse @ transposed(design)


@dataclass(frozen=True, eq=False)
class PointReliability:
    """How each of n points stands against all the others, whether it is used or not.

    redundancy: (n, d, d) blocks of the matrix that takes errors to residuals; 0 if not used.
    blunder: (n, d) its misclosure in an adjustment without it, in the directions others check.
    blunder_cofactors: (n, d, d) of that. influence: (n, u) what it does to the parameters.
    squares, dof: (n,) the weighted square of `blunder`, and the number of checked directions.
    weakest: (n,) the smallest share of a blunder that shows in its residual.
    precision: (n,) its largest weight.
    """

    redundancy: Array
    blunder: Array
    blunder_cofactors: Array
    influence: Array
    squares: Array
    dof: Array
    weakest: Array
    precision: Array

    @classmethod
    def of(cls, adjustment: Adjustment) -> PointReliability:
        points = adjustment.points
        used, ranks = points.used_mask, points.ranks
        projectors = np.moveaxis(points.projectors, -1, 0)
        design = adjustment.design(adjustment.adjusted_source)
        weighted = adjustment.weights.times_design(design)
        gain = adjustment.normal_inverse @ transposed(weighted)
        redundancy = (projectors - projectors @ design @ gain) * used[:, None, None]
        weights = adjustment.weights.diagonal().copy()
        remaining = weights - weighted @ gain
        correlates = adjustment.correlates.T.copy()
        if not used.all():
            errors, covariances = _predictions(adjustment, np.flatnonzero(~used), design[~used])
            inside = projectors[~used]
            inverse_root = _inverse_root(inside @ covariances @ inside, ranks[~used])[0]
            weights[~used] = remaining[~used] = inverse_root @ transposed(inverse_root)
            correlates[~used] = matvec(remaining[~used], errors)

        whitening, precision = _inverse_root(weights, ranks)
        shares, axes = np.linalg.eigh(transposed(whitening) @ remaining @ whitening)
        checked = shares > _UNCHECKED
        root = whitening @ axes * (checked / np.sqrt(np.where(checked, shares, 1)))[:, None]
        standardised = matvec(transposed(root), correlates)
        dof = checked.sum(axis=1)
        blunder = matvec(root, standardised)
        return cls(
            redundancy=redundancy,
            blunder=blunder,
            blunder_cofactors=root @ transposed(root),
            influence=matvec(gain, blunder),
            squares=(standardised**2).sum(axis=1),
            dof=dof,
            weakest=shares[np.arange(points.count), points.size - np.maximum(ranks, 1)],
            precision=precision,
        )


def _inverse_root(blocks: Array, ranks: Array) -> tuple[Array, Array]:
    """E with E·Eᵀ the pseudo-inverse of (n, d, d) blocks, and their largest eigenvalues."""
    values, vectors = np.linalg.eigh(blocks)
    kept = (np.arange(blocks.shape[-1])[::-1] < ranks[:, None]) & (values > 0)
    return vectors * (kept / np.sqrt(np.where(kept, values, 1)))[:, None], values[:, -1]


def _predictions(adjustment: Adjustment, unused: Array, design: Array) -> tuple[Array, Array]:
    """The unused points' misclosures, less what correlation explains, and their covariances."""
    covariance = adjustment.points.misclosure_covariance(adjustment.matrix)
    errors, cross = adjustment.misclosures[:, unused], None
    if isinstance(covariance, Dense):
        cross = covariance.take(unused, np.arange(adjustment.points.count))
        errors = errors - cross.times(adjustment.correlates)
    return errors.T, adjusted_covariances(adjustment, covariance.diagonal()[unused], cross, design)


def standard_deviations(covariances: Array) -> Array:
    return np.sqrt(np.maximum(diagonal(covariances), 0))
