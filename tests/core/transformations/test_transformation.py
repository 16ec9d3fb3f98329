import numpy as np
import pytest
from errors import raises_reason
from helmert_toolbox.core import InputError, Transformation, fit
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from reference import case, random_covariance


def some(size, random):
    matrix = fit(*case("affine", size, random)[:2], "affine").transformation.matrix
    covariance = random_covariance(size + size * size, random, 1e-5)
    return Transformation(
        matrix, random.normal(0, 100, size), covariance, random.normal(0, 9, size)
    )


def disturbed(transformation, random):
    size = transformation.dimension
    root = np.linalg.cholesky(transformation.covariance)
    change = root @ random.normal(size=len(root))
    turn = change[size:].reshape(size, size)
    shift = change[:size] - turn @ transformation.centre
    return Transformation(transformation.matrix + turn, transformation.translation + shift)


@given(st.integers(0, 10**6), st.sampled_from([2, 3]))
def test_laws_of_inverse_and_chain(seed, size):
    random = np.random.default_rng(seed)
    first, second, points = some(size, random), some(size, random), random.normal(0, 99, (5, size))
    assert_allclose(first.inverse().apply(first.apply(points)), points, atol=1e-10)
    assert_allclose(first.inverse().inverse().covariance, first.covariance, atol=1e-20)
    assert_allclose(first.then(second).apply(points), second.apply(first.apply(points)), atol=1e-10)


@pytest.mark.parametrize("sizes", [(2, 2), (3, 3), (2, 3)])
def test_covariance_through_inverse_and_chain_matches_a_simulation(sizes):
    random = np.random.default_rng(3)
    first, second = (some(size, random) for size in sizes)
    point = np.array([[30.0, -20.0, 10.0][: max(sizes)]])
    draws = [
        disturbed(second, random).inverse().apply(disturbed(first, random).apply(point))[0]
        for _ in range(3000)
    ]
    stated = first.then(second.inverse()).point_covariances(point)[0]
    assert_allclose(np.cov(np.transpose(draws)), stated, atol=0.08 * stated.max())


def test_a_transformation_is_frozen_and_regular():
    with pytest.raises(ValueError, match="read-only"):
        Transformation(np.eye(2), [0, 0]).matrix[0, 0] = 2
    with raises_reason(InputError, "singular matrix"):
        Transformation([[1, 2], [2, 4]], [0, 0])
