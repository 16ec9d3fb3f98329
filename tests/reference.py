"""The models and their minimisation, written with scipy and independent of the plugin."""

import numpy as np
from scipy.linalg import block_diag
from scipy.optimize import least_squares
from scipy.spatial.transform import Rotation

MODELS = ["similarity", "rigid", "translation", "scales_rotation", "rotation_scales", "affine"]


def rotation(angles):
    if len(angles) == 3:
        return Rotation.from_rotvec(angles).as_matrix()
    return Rotation.from_rotvec([0, 0, angles[0]]).as_matrix()[:2, :2]


def matrix_of(model, size, values):
    if model == "affine":
        return np.reshape(values, (size, size))
    if model == "translation":
        return np.eye(size)
    turns = 2 * size - 3
    turned, scales = rotation(values[:turns]), np.exp(values[turns:])
    if model == "rigid":
        return turned
    return scales[:, None] * turned if model == "rotation_scales" else turned * scales


def random_values(model, size, random):
    """At any rotation, with scales from ½ to 2."""
    angles = Rotation.random(random_state=random.integers(2**31)).as_rotvec()
    angles = angles if size == 3 else random.uniform(-np.pi, np.pi, 1)
    if model == "affine":
        return (
            rotation(angles) @ (np.eye(size) + random.uniform(-0.25, 0.25, (size, size)))
        ).ravel()
    scales = {"similarity": 1, "rigid": 0, "translation": 0}.get(model, size)
    return np.append(
        angles[: 0 if model == "translation" else 3], random.uniform(-0.7, 0.7, scales)
    )


def case(model, size, random, count=8, noise=0.0):
    """Source, target and the true values. The points fill a box of 100."""
    values = random_values(model, size, random)
    source = random.uniform(-50, 50, (count, size))
    target = source @ matrix_of(model, size, values).T + random.uniform(-500, 500, size)
    return source, target + random.normal(0, noise, target.shape), values


def minimise(build, start, source, target, whiten=lambda misses, matrix: misses):
    """The matrix, the translation and the sum of squares. `build` makes a matrix of values."""
    size = source.shape[1]

    def residuals(unknowns):
        matrix = build(unknowns[size:])
        return np.ravel(whiten(target - source @ matrix.T - unknowns[:size], matrix))

    shift = (target - source @ build(start).T).mean(axis=0)
    tight = {"xtol": 1e-15, "ftol": 1e-15, "gtol": 1e-15}
    found = least_squares(residuals, np.append(shift, start), "3-point", x_scale="jac", **tight)
    return build(found.x[size:]), found.x[:size], 2 * found.cost


def by_covariances(source_covariance, target_covariance):
    """For errors in both systems: with the true points eliminated, this is all that is left."""

    def whiten(misses, matrix):
        mapping = block_diag(*[matrix] * len(misses))
        total = target_covariance + mapping @ source_covariance @ mapping.T
        return np.linalg.solve(np.linalg.cholesky(total), misses.ravel())

    return whiten


def random_covariance(width, random, sigma=1.0):
    root = random.normal(size=(width, width + 2))
    return sigma**2 * root @ root.T / (width + 2)
