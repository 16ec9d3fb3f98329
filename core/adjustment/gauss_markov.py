"""The adjustment in the Gauss–Markov form of Koch (2002), as a check on the Gauss–Helmert form.

The true source coordinates are further unknowns, each of which is observed once. They are
eliminated from the normal equations as in his (3.36), and recovered as in his (3.40).
"""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..base.arrays import Array, transposed
from ..base.errors import Checkpoint, ConvergenceError, CovarianceError
from ..messages.reasons import Reason
from ..models.curved_model import CurvedModel
from ..models.moments import QuadraticForm, best_shift
from ..observations.blocks import BlockDiagonal, BlockMatrix, Dense
from ..transformations.transformation import affine_design
from .descent import minimise
from .gauss_helmert import STALLED_FLOORS, start_moments, step_size
from .state import MAX_ROUNDS, Adjustment


def gauss_markov(reference: Adjustment, checkpoint: Checkpoint) -> Adjustment | None:
    """Solve an adjustment again in the Gauss–Markov form.

    Parameters
    ----------
    reference : Adjustment
        The Gauss–Helmert solution. Its matrix is the start value only if the model has no
        closed-form one. The iteration starts from the centroids and the observed source
        coordinates.
    checkpoint : callable
        It is called in every round, and may raise an exception to cancel.

    Returns
    -------
    Adjustment or None
        The solution, or None if the model is more than a matrix, or if the target's covariance has
        no inverse, as when it is exact.

    Raises
    ------
    ConvergenceError
        If the iteration does not converge.
    """
    model, points = reference.model, reference.points
    if points.target_covariance is None or isinstance(model, CurvedModel):
        return None
    try:
        target_weights = points.target_covariance.weights(points.used_directions)
    except CovarianceError:
        return None
    moments = start_moments(points)
    starts = model.starts(moments)
    matrix = starts[0] if model.plan.closed_form and points.directions is None else reference.matrix
    current = replace(reference, matrix=matrix, image=moments.target_centre)
    unknowns, previous = points.source, np.inf
    for round_index in range(MAX_ROUNDS):
        checkpoint()
        weights, gain = _eliminate(target_weights, points.source_covariance, current.matrix)
        centred = unknowns - current.centre[:, None]
        weighted = weights.times(current.misclosures)
        normal = weights.normal_matrix(centred) + current.held_equations[0]
        right = np.append(weighted.sum(axis=1), weighted @ centred.T) + current.held_equations[1]
        matrix = minimise(
            model, QuadraticForm.of(normal, right, current.matrix), current.matrix[None]
        )[0]
        shift = best_shift(normal, right, matrix - current.matrix)
        moved = affine_design(centred.T) @ np.append(shift, matrix - current.matrix)
        unknowns = points.source + gain.times(current.misclosures - moved.T)
        before, current = current, replace(current, matrix=matrix, image=current.image + shift)
        step, floor = step_size(normal, before, current, reference.square_sum)
        if round_index and (step <= floor or previous <= step <= STALLED_FLOORS * floor):
            return replace(current, anchor=unknowns)
        previous = step
    raise ConvergenceError(Reason.NO_CONVERGENCE)


def _eliminate(
    target_weights: BlockMatrix, source_covariance: BlockMatrix | None, matrix: Array
) -> tuple[BlockMatrix, BlockMatrix]:
    """Return the reduced weights, and the gain that turns misclosures into source corrections."""
    size = len(matrix)
    if source_covariance is None:
        return target_weights, BlockDiagonal(np.zeros((size, size, len(target_weights.traces()))))
    per_point = not any(isinstance(m, Dense) for m in (target_weights, source_covariance))
    if per_point:
        weights, covariance, mapping = (
            target_weights.diagonal(),
            source_covariance.diagonal(),
            matrix,
        )
    else:
        weights, covariance = target_weights.dense().matrix, source_covariance.dense().matrix
        mapping = np.kron(np.eye(len(weights) // size), matrix)
    # The equations are multiplied by the source's covariance, so that it need not have an inverse.
    weighted_mapping = covariance @ mapping.T @ weights
    system = np.eye(len(mapping)) + weighted_mapping @ mapping
    gain = np.linalg.solve(system, weighted_mapping)
    reduced = transposed(np.linalg.solve(transposed(system), transposed(weights @ mapping)))
    reduced = reduced @ np.linalg.inv(mapping)
    if per_point:
        return BlockDiagonal(np.moveaxis(reduced, 0, -1)), BlockDiagonal(np.moveaxis(gain, 0, -1))
    return Dense(reduced, size), Dense(gain, size)
