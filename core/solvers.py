"""The papers' iterations for the matrix, for points that have one weight each."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from .arrays import Array, flattened, times, transposed
from .errors import ConvergenceError
from .models import AxisScales, Model, Rigid, WithHeights
from .moments import Moments
from .rotation import Rotation, axial, reflection, skew, turn

MAX_ITERATIONS = 200
_SETTLED = 1e-15


def paper_solver(model: Model, solver: str) -> Callable[[Moments], Array] | None:
    """The function from moments to the matrix; None where the papers have none for this model."""
    if isinstance(model, WithHeights):
        flat = paper_solver(model.flat, solver)
        if flat is None:
            return None
        return lambda moments: model.lifted(flat(moments.plan())[None], moments)[0]
    if isinstance(model, AxisScales) and (model.size, solver) == (2, "iterative"):
        return lambda moments: angle_search(model, moments)
    rotation_of = {
        (2, "iterative"): block_descent,
        (3, "iterative"): cayley_iteration,
        (3, "linearised"): linearised_iteration,
    }.get((model.size, solver))
    if rotation_of is None or not isinstance(model, Rigid):
        return None
    hand = reflection(model.size, model.mirror)
    return lambda moments: model.with_rotation(rotation_of(moments.yx @ hand) @ hand, moments)


def block_descent(products: Array) -> Array:
    """Späth (9) for the angle. `products` is Σ y·xᵀ about the centroids.

    His other block, (10), gives translation and scale for that angle. About the centroids it
    returns a translation of 0 for every angle, so the descent is complete after one sweep.
    """
    return turn(np.array([np.arctan2(products[1, 0] - products[0, 1], np.trace(products))]))


def angle_search(model: AxisScales, moments: Moments) -> Array:
    """Späth's search over the angle, with the best scales (16) for each."""
    form, hand = moments.form(), reflection(2, model.mirror)

    def matrices(angles: Array) -> Array:
        return form.best_combination(model.by_axis(turn(angles[:, None]) @ hand))

    def falling(angles: Array) -> Array:
        here = matrices(angles)
        turning = flattened(model.derivatives(here)[:, 0])
        return (times(transposed(form.root), form.misfit(here)) * turning).sum(axis=1) < 0

    # A narrow strip of points has its narrow valleys where an axis of the model lies along it.
    along = hand @ np.linalg.eigh(moments.xx)[1][:, -1]
    near = np.geomspace(1e-9, 1e-2, 200)
    valleys = -np.arctan2(along[1], along[0]) + np.append(near, -near)
    scan = np.sort(np.r_[np.arange(720) * np.pi / 720, valleys, valleys + np.pi / 2] % np.pi)
    scan = np.append(scan, scan[0] + np.pi)
    descending = falling(scan)
    # A mirror can reverse the angle's sense, so every turning point is taken; the maxima lose.
    brackets = np.flatnonzero(descending[:-1] != descending[1:])
    low, high = scan[brackets], scan[brackets + 1]
    for _ in range(60):
        middle = (low + high) / 2
        go_on = falling(middle) == descending[brackets]
        low, high = np.where(go_on, middle, low), np.where(go_on, high, middle)
    minima = matrices(low)
    minima = minima[(np.linalg.det(minima) < 0) == model.mirror]
    if not len(minima):
        raise ConvergenceError("no convergence")
    return minima[np.argmin(form.cost(minima))]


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
        for _ in range(8):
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
        return turn(angles / max(1.0, float(np.linalg.norm(angles))))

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
        rotation = turn(np.pi * axes[:, 0]) @ rotation
    raise ConvergenceError("no convergence")
