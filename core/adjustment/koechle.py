"""The iterations of Köchle (1982) for a rotation in space, for points that have one weight each.

They are the solvers "iterative" and "linearised" of the 3D similarity and rigid models. Numbers in
brackets are those of his equations.
"""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from ..base.arrays import Array
from ..base.errors import ConvergenceError
from ..messages.reasons import Reason
from ..models.rotation import Rotation, axial, rotation_matrices, skew

# An iteration that needs more corrections than this has failed to converge.
MAX_ITERATIONS = 200
# It has converged when Σ (A·x) × y is below this, with the products scaled to at most 1.
_CONVERGED_TORQUE = 1e-15
# How often the Cayley vector is refined within one correction.
_INNER_ITERATIONS = 8


def rough_orientation(products: Array) -> Array:
    """Find a start rotation, by aligning two triads that are built from corresponding directions.

    Parameters
    ----------
    products : (3, 3) array
        Σ w·y·xᵀ of the centred target points y and source points x.

    Returns
    -------
    (3, 3) array
        A rotation matrix near the solution.
    """
    triads = []
    first = products[np.argmax((products**2).sum(axis=1))]
    normals = np.cross(first, products)
    second = np.cross(normals[np.argmax((normals**2).sum(axis=1))], first)
    for along, across in ((first, second), (products @ first, products @ second)):
        normal = np.cross(along, across)
        triad = np.array([along, np.cross(normal, along), normal])
        triads.append(triad / np.linalg.norm(triad, axis=1, keepdims=True))
    return triads[1].T @ triads[0]


def cayley_iteration(products: Array) -> Array:
    """Find the rotation by the iteration (5.8) for its Cayley vector.

    That converges only below a quarter turn, so it is applied as a correction to a rough
    orientation.

    Parameters
    ----------
    products : (3, 3) array
        Σ w·y·xᵀ of the centred target points y and source points x.

    Returns
    -------
    (3, 3) array
        The least-squares rotation matrix.
    """

    def correction(rotated: Array) -> Array:
        factor, vector = np.eye(3), np.zeros(3)
        for _ in range(_INNER_ITERATIONS):
            system = factor @ rotated - np.trace(factor @ rotated) * np.eye(3)
            vector = np.linalg.solve(system, axial(rotated) / 2)
            if vector @ vector >= 1:
                return Rotation.from_cayley(vector / np.linalg.norm(vector) / 2).matrix
            factor = np.eye(3) + skew(vector) @ factor
        return Rotation.from_cayley(vector).matrix

    return _orient(products, correction)


def linearised_iteration(products: Array) -> Array:
    """Find the rotation by the linearised equations (5.12), with the update (5.13).

    Parameters
    ----------
    products : (3, 3) array
        Σ w·y·xᵀ of the centred target points y and source points x.

    Returns
    -------
    (3, 3) array
        The least-squares rotation matrix.
    """

    def correction(rotated: Array) -> Array:
        angles = np.linalg.solve(np.trace(rotated) * np.eye(3) - rotated, -axial(rotated))
        return rotation_matrices(angles / max(1.0, float(np.linalg.norm(angles))))

    return _orient(products, correction)


def _orient(products: Array, correction: Callable[[Array], Array]) -> Array:
    """Apply corrections, each computed from Σ (A·x)·yᵀ, until Σ (A·x) × y vanishes."""
    products = products / np.abs(products).max()
    rotation = rough_orientation(products)
    for _ in range(MAX_ITERATIONS):
        rotated = rotation @ products.T
        if np.abs(axial(rotated)).max() > _CONVERGED_TORQUE:
            try:
                rotation = correction(rotated) @ rotation
            except np.linalg.LinAlgError:
                break
            continue
        values, axes = np.linalg.eigh(np.trace(rotated) * np.eye(3) - rotated)
        if values[0] > -_CONVERGED_TORQUE:
            return rotation
        # The condition also holds at saddles, half a turn from the minimum.
        rotation = rotation_matrices(np.pi * axes[:, 0]) @ rotation
    raise ConvergenceError(Reason.NO_CONVERGENCE)
