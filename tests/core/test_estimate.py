from functools import partial

import numpy as np
import pytest
from errors import raises_reason
from helmert_toolbox import core
from helmert_toolbox.core.quality.adjusted_points import AdjustedPoints
from numpy.testing import assert_allclose
from reference import MODELS, by_covariances, case, matrix_of, minimise, random_covariance
from scipy.linalg import block_diag

every_model = pytest.mark.parametrize("model", MODELS)
both_sizes = pytest.mark.parametrize("size", [2, 3])


def noisy(model, size, seed, correlated=True):
    """With noise of 1% of the extent in both systems."""
    random = np.random.default_rng(seed)
    source, target, values = case(model, size, random)
    given, full = [], []
    for points in (source, target):
        blocks = np.array([random_covariance(size, random) for _ in points])
        full.append(random_covariance(points.size, random) if correlated else block_diag(*blocks))
        given.append(full[-1] if correlated else blocks)
        points += (np.linalg.cholesky(full[-1]) @ random.normal(size=points.size)).reshape(-1, size)
    return source, target, given, full, values


@every_model
@both_sizes
@pytest.mark.parametrize("correlated", [True, False])
def test_both_forms_reach_scipys_minimum(model, size, correlated):
    """Koch's first theorem too: Gauss–Helmert and Gauss–Markov agree."""
    source, target, given, full, values = noisy(model, size, 11, correlated)
    build = partial(matrix_of, model, size)
    matrix, _, squares = minimise(build, values, source, target, by_covariances(*full))
    results = [
        core.estimate(source, target, *given, model, solver=s) for s in (None, "gauss_markov")
    ]
    assert_allclose(results[0].transformation.matrix, results[1].transformation.matrix, atol=1e-9)
    for result in results:
        assert not result.solver_notices
        assert_allclose(result.transformation.matrix, matrix, atol=1e-7)
        assert result.square_sum == pytest.approx(squares, rel=1e-9)
        moved = result.transformation.apply(source + result.source_corrections)
        assert_allclose(moved, target + result.target_corrections, atol=1e-9)
        corrections = (result.source_corrections.ravel(), result.target_corrections.ravel())
        weighted = sum(v @ np.linalg.solve(q, v) for v, q in zip(corrections, full))
        assert weighted == pytest.approx(squares, rel=1e-8)


@every_model
@both_sizes
@pytest.mark.parametrize("mirror", [False, True])
def test_koch_swapping_the_systems_gives_the_inverse(model, size, mirror):
    source, target, given, _, _ = noisy(model, size, 12)
    source[:, 0] *= -1 if mirror else 1
    back = {"scales_rotation": "rotation_scales", "rotation_scales": "scales_rotation"}.get(
        model, model
    )
    there = core.estimate(source, target, *given, model, mirror=mirror).transformation.inverse()
    home = core.estimate(target, source, *given[::-1], back, mirror=mirror).transformation
    assert_allclose(there.apply(target), home.apply(target), atol=1e-7)
    assert_allclose(there.point_covariances(target), home.point_covariances(target), atol=1e-7)


@every_model
@both_sizes
def test_conzett_one_exact_system_is_the_plain_fit(model, size):
    source, target, *_ = noisy(model, size, 13)
    estimated, fitted = (
        core.estimate(source, target, 0, 4.0, model),
        core.fit(source, target, model),
    )
    assert_allclose(estimated.residuals, fitted.residuals, atol=1e-8)
    assert estimated.sigma0 == pytest.approx(fitted.sigma0 / 2)


@pytest.mark.parametrize("target_variance", [0, 1e-4])
def test_conzett_a_free_networks_datum_does_not_matter(target_variance):
    random = np.random.default_rng(14)
    source, target, _ = case("similarity", 2, random, noise=0.01)
    motions = np.vstack([[[1, 0, -y, x], [0, 1, x, y]] for x, y in source])
    regular = random_covariance(source.size, random, 0.01)
    outcomes = []
    for datum in ([0, 1], [2, 5, 6], range(8)):
        chosen = motions * np.repeat(np.isin(range(8), datum), 2)[:, None]
        to_datum = np.eye(16) - motions @ np.linalg.solve(chosen.T @ motions, chosen.T)
        result = core.estimate(source, target, to_datum @ regular @ to_datum.T, target_variance)
        adjusted = AdjustedPoints(result)
        outcomes.append((result.square_sum, adjusted.points, adjusted.blocks))
    for squares, points, covariances in outcomes[1:]:
        assert squares == pytest.approx(outcomes[0][0], rel=1e-3)
        assert_allclose(points, outcomes[0][1], rtol=0, atol=1e-5)
        assert_allclose(covariances, outcomes[0][2], atol=1e-7)


def test_conzett_a_huge_variance_frees_a_point_or_a_direction():
    source, target, _ = case("similarity", 2, np.random.default_rng(15), noise=0.01)
    along = np.array([np.sin(0.6), np.cos(0.6)])
    target[0] += 5 * along
    blocks = np.tile(1e-4 * np.eye(2), (8, 1, 1))
    for huge, option in (
        (np.eye(2), {"exclude": [0]}),
        (np.outer(along, along), {"free_bearings": [0.6] + [np.nan] * 7}),
    ):
        freed = core.estimate(source, target, 1e-4, blocks, **option)
        inflated = blocks + 1e6 * huge * (np.arange(8) == 0)[:, None, None]
        assert_allclose(
            core.estimate(source, target, 1e-4, inflated).residuals, freed.residuals, atol=1e-6
        )
        assert not freed.outliers.any()


def test_a_printed_singular_matrix_is_accepted():
    random = np.random.default_rng(16)
    source, target, _ = case("rigid", 2, random, noise=0.01)
    root = random.normal(0, 0.003, (16, 13))
    exact, printed = root @ root.T, np.round(root @ root.T, 8)
    assert np.linalg.eigvalsh(printed)[0] < 0
    a, b = (core.estimate(source, target, matrix, 1e-4).residuals for matrix in (exact, printed))
    assert_allclose(a, b, atol=1e-5)


def spoiled(row, column, value, symmetric=True):
    matrix = np.eye(16)
    matrix[row, column] = value
    matrix[column, row] = value if symmetric else 0
    return matrix


@pytest.mark.parametrize(
    ("covariance", "reason", "detail"),
    [
        (0, "no precision", {}),
        (-1, "negative precision", {"system": "source"}),
        (np.eye(15), "matrix of wrong size", {"expected": 16}),
        (spoiled(2, 5, 0.5, False), "matrix not symmetric", {"cell": [(1, 0), (2, 1)]}),
        (spoiled(2, 5, 1.5), "impossible cell", {"cell": [(1, 0), (2, 1)]}),
        (spoiled(3, 3, -1), "impossible cell", {"cell": [(1, 1), (1, 1)]}),
        (np.eye(2) * (np.arange(8) != 4)[:, None, None], "exact in both systems", {"points": [4]}),
        (np.array([np.eye(2)] * 7 + [[[1, 2], [2, 1]]]), "impossible covariance", {"points": [7]}),
    ],
)
def test_impossible_precisions_are_named(covariance, reason, detail):
    source, target, _ = case("rigid", 2, np.random.default_rng(0))
    with raises_reason(core.CovarianceError, reason) as caught:
        core.estimate(source, target, covariance)
    assert detail.items() <= caught.value.details.items()


def test_a_full_matrix_has_a_limit():
    points = np.random.default_rng(0).normal(size=(2001, 2))
    with raises_reason(core.CovarianceError, "matrix too large", limit=2000):
        core.estimate(points, points, np.broadcast_to(1.0, (4002, 4002)))
