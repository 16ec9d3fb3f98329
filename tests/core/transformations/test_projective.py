"""The projective transformation as a value, against homogeneous coordinates and differences."""

import numpy as np
import pytest
from helmert_toolbox import core
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose

seeds = st.integers(0, 9999)


def from_values(values, centre, covariance=None):
    return core.Projective(values[2:6].reshape(2, 2), values[6:], centre, values[:2], covariance)


def scene(seed):
    """The parameters of an oblique view, its centre, and points well before its horizon."""
    rng = np.random.default_rng(seed)
    jacobian = 2 * np.eye(2) + rng.uniform(-0.7, 0.7, (2, 2))
    values = np.r_[rng.uniform(-900, 900, 2), jacobian.ravel(), rng.uniform(-2e-3, 2e-3, 2)]
    centre = rng.uniform(-500, 500, 2)
    return values, centre, centre + rng.uniform(-100, 100, (7, 2))


def differences(function, values, steps):
    columns = [
        (function(values + s) - function(values - s)) / (2 * s.max()) for s in np.diag(steps)
    ]
    return np.stack(columns, axis=-1)


@settings(max_examples=25)
@given(seeds)
def test_it_is_its_homography_and_the_inverse_undoes_it(seed):
    values, centre, points = scene(seed)
    projective = from_values(values, centre)
    homogeneous = np.c_[points, np.ones(7)] @ projective.homography.T
    targets = projective.apply(points)
    assert_allclose(targets, homogeneous[:, :2] / homogeneous[:, 2:], rtol=0, atol=1e-9)
    assert_allclose(projective.inverse().apply(targets), points, rtol=0, atol=1e-9)
    again = core.Projective.from_homography(-3 * projective.homography, points[0])
    assert_allclose(again.apply(points), targets, rtol=0, atol=1e-8)


@settings(max_examples=25)
@given(seeds)
def test_derivatives_and_covariances_are_those_of_differences(seed):
    values, centre, points = scene(seed)
    steps = np.array([1e-3] * 2 + [1e-5] * 4 + [1e-8] * 2)
    root = steps[:, None] * np.random.default_rng(seed).normal(size=(8, 8))
    projective = from_values(values, centre, root @ root.T)
    expected = differences(lambda s: projective.apply(points + s), np.zeros(2), [1e-3] * 2)
    assert_allclose(projective.derivatives(points), expected, atol=1e-7)
    targets = projective.apply(points)
    for found, move in (
        (projective.point_covariances(points), lambda v: from_values(v, centre).apply(points)),
        (
            projective.inverse().point_covariances(targets),
            lambda v: from_values(v, centre).inverse().apply(targets),
        ),
    ):
        spread = differences(move, values, steps) @ root
        assert_allclose(found, spread @ spread.transpose(0, 2, 1), rtol=1e-4, atol=1e-11)


def test_nothing_lies_on_or_beyond_the_horizon():
    projective = core.Projective(np.eye(2), [0, -0.01], [0, 0], [0, 0])
    moved = projective.apply([[0, 50, 7], [0, 100, 7], [0, 150, 7]])
    assert_allclose(moved, [[0, 100, 7], [np.nan, np.nan, 7], [np.nan, np.nan, 7]])


def test_map_coordinates_on_both_sides_keep_their_digits():
    centre, image = np.array([32512345.0, 5403210.0]), np.array([2600000.0, 1200000.0])
    projective = core.Projective(np.eye(2), [4e-3, 0], centre, image)
    assert_allclose(
        projective.apply(np.add(centre, [250, 50])), np.add(image, [125, 25]), rtol=0, atol=1e-9
    )


@pytest.mark.parametrize("points", [[1, 2, 3, 4], [[1], [2]], 5])
def test_a_wrong_shape_is_our_error(points):
    with pytest.raises(core.InputError):
        core.Projective(np.eye(2), [0, 0], [0, 0], [0, 0]).apply(points)
