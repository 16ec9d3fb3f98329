"""Fits that include their distribution, against numpy's least squares and scipy's splines."""

import json

import numpy as np
import pytest
from helmert_toolbox import core
from helmert_toolbox.core import Reason, Verdict
from numpy.testing import assert_allclose
from scipy.interpolate import RBFInterpolator
from scipy.stats import f as f_distribution

INTERPOLATIONS = ["inverse_distance", "multiquadric", "thin_plate", "correlated_mean"]


def scan(side=6, size=2, seed=0):
    """Synthetic: a jittered grid over 2 km, bent by metres, with 5 cm of noise."""
    random = np.random.default_rng(seed)
    grid = np.mgrid[-1 : 1 : side * 1j, -1 : 1 : side * 1j].reshape(2, -1).T
    u, v = (grid + random.uniform(-0.2, 0.2, grid.shape) / side).T
    source = np.column_stack([1000 * u, 1000 * v, random.uniform(0, 30, len(u))])[:, :size]
    bend = np.column_stack([4 * u**2 + 2 * u * v, 3 * v**2 - u**2, u * v])[:, :size]
    turn = core.Rotation.from_euler(0, 0, 0.4).matrix[:size, :size]
    return source, source @ turn.T + 5e5 + bend + random.normal(0, 0.05, source.shape)


def terms(source, degree):
    u, v = source.T[:2] / 1000
    return np.column_stack([u**a * v**b for a in range(degree + 1) for b in range(degree + 1 - a)])


def verdict_of(result):
    return core.verdict(result, core.diagnose(result))


@pytest.mark.parametrize("model", ["translation", "similarity", "affine"])
@pytest.mark.parametrize(("method", "degree"), [("quadratic", 2), ("cubic", 3)])
def test_a_polynomial_is_the_weighted_least_squares_fit(model, method, degree, tmp_path):
    source, target = scan()
    weights = np.random.default_rng(1).uniform(0.5, 4, len(source))
    result = core.fit(source, target, model, weights, check=[7], distribution=method)
    used, design = np.arange(len(source)) != 7, terms(source, degree)
    cofactors = np.linalg.inv(design[used].T * weights[used] @ design[used])
    solved = cofactors @ (design[used].T * weights[used]) @ (target[used] - 5e5)
    residuals = target - 5e5 - design @ solved
    redundancy = 2 * (used.sum() - design.shape[1])
    squares = weights * (residuals**2).sum(axis=1)
    variance = squares[used].sum() / redundancy
    assert_allclose(result.residuals, residuals, atol=1e-7)
    assert result.redundancy == redundancy
    assert result.sigma0 == pytest.approx(np.sqrt(variance))
    assert result.check_rmse == pytest.approx(np.linalg.norm(residuals[7]), abs=1e-7)

    leverage = np.einsum("ni,ij,nj->n", design, cofactors, design)
    shares = (1 - weights * leverage)[used]
    assert_allclose(result.redundancy_numbers[used, 0], shares, atol=1e-8)
    own = squares[used] / shares
    statistic = own / 2 / ((squares[used].sum() - own) / (redundancy - 2))
    critical = f_distribution.isf(1 - 0.95 ** (1 / len(source)), 2, redundancy - 2)
    assert_allclose(result.tests[used], statistic / critical, rtol=1e-4)

    (tmp_path / "fit.json").write_text(core.record_text(result.to_record()), encoding="utf-8")
    stored = core.read_record(tmp_path / "fit.json").transformation
    assert_allclose(stored.apply(source), target - residuals, atol=1e-7, rtol=0)
    assert_allclose(stored.point_covariances(source)[:, 0, 0], variance * leverage, rtol=1e-6)


@pytest.mark.parametrize("size", [2, 3])
@pytest.mark.parametrize("method", [*INTERPOLATIONS, "quadratic", "cubic"])
def test_a_clean_bent_scan_is_green_and_a_blunder_is_red(method, size):
    source, target = scan(size=size)
    assert verdict_of(core.fit(source, target)) != Verdict.AGREE
    assert core.diagnose(core.fit(source, target, distribution=method)) == []
    target[14, 0] += 3
    result = core.fit(source, target, distribution=method)
    assert np.flatnonzero(result.outliers).tolist() == [14]
    assert verdict_of(result) == Verdict.DO_NOT_USE


@pytest.mark.parametrize("robust", ["snooping", "huber", "consensus"])
@pytest.mark.parametrize("method", ["thin_plate", "quadratic", "cubic"])
def test_robust_methods_find_the_blunders_and_keep_the_bend(method, robust):
    source, target = scan(7)
    truth = target.copy()
    target[[9, 24, 38]] += [[3, 1], [-200, 50], [0, 8]]
    result = core.fit(source, target, robust=robust, distribution=method)
    assert np.flatnonzero(result.outliers).tolist() == [9, 24, 38]
    assert result.point_count >= len(source) - 3
    assert np.abs(result.transformation.apply(source) - truth).max() < 0.25
    assert verdict_of(result) == Verdict.REMARKS


@pytest.mark.parametrize("side", [4, 9])
def test_an_interpolation_shows_leave_one_out_errors(side):
    source, target = scan(side)
    result = core.fit(source, target, check=[5], distribution="thin_plate")
    expected = []
    for row in range(len(source)):
        others = ~np.isin(np.arange(len(source)), [row, 5])
        spline = RBFInterpolator(source[others], target[others] - 5e5)
        expected.append(target[row] - 5e5 - spline(source[[row]])[0])
    assert_allclose(result.residuals, expected, atol=1e-6)
    assert result.rmse == pytest.approx(np.sqrt(np.square(expected)[result.used].sum(1).mean()))
    assert_allclose(result.transformation.apply(source[:5]), target[:5], atol=1e-7, rtol=0)
    content = json.loads(core.record_text(result.to_record()))
    assert (content["version"], content["statistics"]["residuals"]) == (3, "leave_one_out")


def test_a_pair_that_is_listed_twice_does_not_predict_itself():
    source, target = scan(4)
    once = core.fit(source, target, distribution="thin_plate")
    twice = core.fit(np.tile(source, (2, 1)), np.tile(target, (2, 1)), distribution="thin_plate")
    assert_allclose(twice.residuals, np.tile(once.residuals, (2, 1)), atol=1e-6)


def test_the_tolerance_is_judged_on_the_leave_one_out_errors():
    source, target = scan()
    largest = core.fit(source, target, distribution="thin_plate").max_residual
    for factor, expected in ((0.9, Verdict.DO_NOT_USE), (1.1, Verdict.AGREE)):
        result = core.fit(source, target, distribution="thin_plate", tolerance=factor * largest)
        assert verdict_of(result) == expected


@pytest.mark.parametrize(
    ("method", "rows"), [("quadratic", [0, 3, 5, 14, 30, 35]), ("thin_plate", [0, 35])]
)
def test_without_redundancy_the_fit_is_unproven(method, rows):
    source, target = scan()
    result = core.fit(source[rows], target[rows], distribution=method)
    assert (result.redundancy, result.sigma0, verdict_of(result)) == (0, None, Verdict.UNPROVEN)
    assert not result.transformation.has_covariance


@pytest.mark.parametrize("method", ["multiquadric", "quadratic"])
@pytest.mark.parametrize("heights", [None, "offset"])
def test_points_may_control_only_plan_or_height(method, heights):
    source, target = scan(size=3)
    target[8, 2], target[15, :2] = np.nan, target[15, :2] + 20
    options = {"plan_only": [8], "height_only": [15], "heights": heights}
    result = core.fit(source, target, distribution=method, **options)
    assert not result.outliers.any()
    assert np.median(result.residual_lengths) < 0.25
    if method == "quadratic":
        assert result.redundancy == 3 * 36 - 3 - 18
        assert result.redundancy_numbers.sum() == pytest.approx(result.redundancy)


def test_a_mirror_image_is_not_hidden_by_the_distribution():
    source, target = scan()
    result = core.fit(source[:, ::-1] * [1, 0.5], target, "affine", distribution="thin_plate")
    assert Reason.AFFINE_MIRRORS in [notice.reason for notice in core.diagnose(result)]


def test_a_polynomial_follows_the_projective_model():
    ground, target = scan()
    photo = ground / (1 + ground @ [2e-4, 3e-4])[:, None]
    moved = core.fit(photo, target, "projective").transformation.apply(photo)
    design = terms(moved - moved.mean(axis=0), 2)
    expected = target - moved - design @ np.linalg.lstsq(design, target - moved, rcond=None)[0]
    result = core.fit(photo, target, "projective", distribution="quadratic")
    assert_allclose(result.residuals, expected, atol=1e-7)
    assert result.rmse < 0.1 < core.fit(photo, target, distribution="cubic").rmse
    assert core.diagnose(result) == []
