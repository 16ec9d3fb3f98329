"""Köchle's iterations for a rotation in space, for points that have one weight each."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from ..base.arrays import Array
from ..base.errors import ConvergenceError
from ..messages.reasons import Reason
from ..models.rotation import Rotation, axial, rotation_matrices, skew

MAX_ITERATIONS = 200
_SETTLED = 1e-15
_INNER_ITERATIONS = 8


def rough_orientation(products: Array) -> Array:
    """A rotation that lines up two triads, each from two directions that correspond."""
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
    """Köchle (5.8), which converges only below a quarter turn."""

    def correction(turned: Array) -> Array:
        factor, vector = np.eye(3), np.zeros(3)
        for _ in range(_INNER_ITERATIONS):
            system = factor @ turned - np.trace(factor @ turned) * np.eye(3)
            vector = np.linalg.solve(system, axial(turned) / 2)
            if vector @ vector >= 1:
                return Rotation.from_cayley(vector / np.linalg.norm(vector) / 2).matrix
            factor = np.eye(3) + skew(vector) @ factor
        return Rotation.from_cayley(vector).matrix

    return _orient(products, correction)


def linearised_iteration(products: Array) -> Array:
    """Köchle (5.12) with (5.13)."""

    def correction(turned: Array) -> Array:
        angles = np.linalg.solve(np.trace(turned) * np.eye(3) - turned, -axial(turned))
        return rotation_matrices(angles / max(1.0, float(np.linalg.norm(angles))))

    return _orient(products, correction)


def _orient(products: Array, correction: Callable[[Array], Array]) -> Array:
    """Applies corrections, each found from Σ (A·x)·yᵀ, until Σ (A·x) × y vanishes."""
    products = products / np.abs(products).max()
    rotation = rough_orientation(products)
    for _ in range(MAX_ITERATIONS):
        turned = rotation @ products.T
        if np.abs(axial(turned)).max() > _SETTLED:
            try:
                rotation = correction(turned) @ rotation
            except np.linalg.LinAlgError:
                break
            continue
        values, axes = np.linalg.eigh(np.trace(turned) * np.eye(3) - turned)
        if values[0] > -_SETTLED:
            return rotation
        # The condition also holds at saddles, half a turn from the minimum.
        rotation = rotation_matrices(np.pi * axes[:, 0]) @ rotation
    raise ConvergenceError(Reason.NO_CONVERGENCE)
