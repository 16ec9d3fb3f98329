"""How well each point is checked by the others, which Baarda (1968) calls reliability.

For every point, this module computes what an adjustment without it would say about it, from the one
adjustment of all points. The point tests and the cross-validation build on that.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..adjustment.state import Adjustment
from ..base.arrays import Array, diagonal, matvec, transposed
from ..observations.blocks import BlockMatrix, Dense

# A direction counts as unchecked if less than this share of an error shows in the residual.
_MIN_CHECKED_SHARE = 1e-9


def adjusted_covariances(
    adjustment: Adjustment, own: Array, cross: BlockMatrix | None, design: Array
) -> Array:
    """Propagate the covariances of m points through the adjustment, in the target system.

    Parameters
    ----------
    adjustment : Adjustment
        The adjustment.
    own : (m, d, d) array
        The points' covariances before the adjustment.
    cross : BlockMatrix or None
        Their covariance with the misclosures, or None if they are uncorrelated.
    design : (m, d, u) array
        Their derivatives by the parameters.

    Returns
    -------
    (m, d, d) array
        Their covariances after the adjustment has corrected them.
    """
    result = own - design @ adjustment.cofactor_excess @ transposed(design)
    if cross is not None:
        weighted = adjustment.weights.times_design(adjustment.design(adjustment.adjusted_source))
        design = design - cross.times_design(weighted)
        result = result - cross.around(adjustment.weights)
    return result + design @ adjustment.normal_inverse @ transposed(design)


@dataclass(frozen=True, eq=False)
class PointReliability:
    """What the other points say about each of n points, whether it is used in the fit or not.

    Attributes
    ----------
    redundancy : (n, d, d) array
        The diagonal blocks of the matrix that turns errors into residuals. They are 0 for a point
        that is not used.
    blunder : (n, d) array
        The estimated blunder: the point's misclosure in an adjustment without it, in the directions
        that the others check.
    blunder_cofactors : (n, d, d) array
        The cofactors of `blunder`.
    influence : (n, u) array
        The effect of `blunder` on the parameters.
    squares : (n,) array
        The weighted square of `blunder`.
    dof : (n,) int array
        The number of directions that the others check.
    weakest : (n,) array
        The smallest share of a blunder, over all directions, that shows in the point's residual.
    precision : (n,) array
        The point's largest weight in any direction.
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
        """Compute the reliability of every point of an adjustment.

        Parameters
        ----------
        adjustment : Adjustment
            The adjustment.

        Returns
        -------
        PointReliability
            One row for each pair.
        """
        points = adjustment.points
        used, ranks = points.used_mask, points.ranks
        projectors = np.moveaxis(points.projectors, -1, 0)
        design = adjustment.design(adjustment.adjusted_source)
        weighted = adjustment.weights.times_design(design)
        gain = adjustment.normal_inverse @ transposed(weighted)
        redundancy = np.where(used[:, None, None], projectors - projectors @ design @ gain, 0.0)
        weights = adjustment.weights.diagonal().copy()
        remaining = weights - weighted @ gain
        correlates = adjustment.correlates.T.copy()
        if not used.all():
            errors, covariances = _predictions(adjustment, np.flatnonzero(~used), design[~used])
            inside = projectors[~used]
            inverse_root = _inverse_root(inside @ covariances @ inside, ranks[~used])[0]
            weights[~used] = remaining[~used] = inverse_root @ transposed(inverse_root)
            correlates[~used] = matvec(remaining[~used], errors)

        # The eigenvalues are the shares of an error that show in the residual, along their axes.
        whitening, precision = _inverse_root(weights, ranks)
        shares, axes = np.linalg.eigh(transposed(whitening) @ remaining @ whitening)
        checked = shares > _MIN_CHECKED_SHARE
        root = whitening @ axes * _reciprocal_roots(shares, checked)[:, None]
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
    """Return E with E·Eᵀ the pseudo-inverse of (n, d, d) blocks, and their largest eigenvalues."""
    values, vectors = np.linalg.eigh(blocks)
    kept = (np.arange(blocks.shape[-1])[::-1] < ranks[:, None]) & (values > 0)
    return vectors * _reciprocal_roots(values, kept)[:, None], values[:, -1]


def _reciprocal_roots(values: Array, kept: Array) -> Array:
    """Return 1 / √value where `kept` is true, and 0 elsewhere."""
    return 1 / np.sqrt(np.where(kept, values, np.inf))


def _predictions(adjustment: Adjustment, unused: Array, design: Array) -> tuple[Array, Array]:
    """Return the unused points' misclosures, less what correlation explains, with covariances."""
    covariance = adjustment.points.misclosure_covariance(adjustment.jacobians)
    errors, cross = adjustment.linear_misclosures[:, unused], None
    if isinstance(covariance, Dense):
        cross = covariance.take(unused, np.arange(adjustment.points.count))
        errors = errors - cross.times(adjustment.correlates)
    return errors.T, adjusted_covariances(adjustment, covariance.diagonal()[unused], cross, design)


def standard_deviations(covariances: Array) -> Array:
    """Take the standard deviations from covariance matrices.

    Parameters
    ----------
    covariances : (..., d, d) array
        The matrices. A variance that rounding has made negative counts as 0.

    Returns
    -------
    (..., d) array
        The square roots of their diagonals.
    """
    return np.sqrt(np.maximum(diagonal(covariances), 0))
