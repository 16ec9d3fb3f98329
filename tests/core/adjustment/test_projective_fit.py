"""The projective model, against a textbook, scipy and simulations of a synthetic oblique photo."""

import numpy as np
import pytest
from helmert_toolbox import core
from helmert_toolbox.core import Reason
from helmert_toolbox.core.quality.adjusted_points import AdjustedPoints
from helmert_toolbox.core.quality.arithmetic import arithmetic_checks
from helmert_toolbox.core.quality.cross_validation import LeaveOneOut
from numpy.testing import assert_allclose
from scipy.optimize import least_squares

# The scale changes by a factor of 25 over the photo, and the horizon is near y = 1250.
TRUTH = np.array([0.9, 0.2, 10, -0.1, 1.1, 20, 1e-5, -8e-4])
SQUARE = np.array([[0, 0], [100, 0], [100, 100], [0, 100.0]])


def project(values, source):
    mapped = np.column_stack([source, np.ones(len(source))]) @ np.append(values, 1).reshape(3, 3).T
    return mapped[:, :2] / mapped[:, 2:]


def photo(count=14, seed=1, sigma=0.05):
    random = np.random.default_rng(seed)
    source = random.uniform(0, 1000, (count, 2))
    return source, project(TRUTH, source) + random.normal(0, sigma, source.shape)


def minimum(function, start):
    tight = {"xtol": 1e-15, "ftol": 1e-15, "gtol": 1e-15}
    return least_squares(function, start, "3-point", x_scale="jac", diff_step=1e-6, **tight)


def reasons(result):
    return [notice.reason for notice in core.diagnose(result)]


def test_ghilanis_example():
    source = [[90, 90], [50, 40], [-30, 20], [50, -40], [110, -80], [-100, 80]]
    x = [1420.407, 895.887, -944.926, 968.084, 1993.262, -3382.284]
    y = [895.362, 351.398, 641.434, -1384.138, -2367.511, 3487.762]
    result = core.fit(source, np.column_stack([x, y]), "projective")
    assert result.rmse == pytest.approx(0.4830, abs=5e-5)
    assert result.redundancy == 4
    assert_allclose(result.transformation.apply([-60, 20]), [-2023.678, 1038.310], atol=5e-4)
    assert all(check.passed for check in arithmetic_checks(result))


@pytest.mark.parametrize("offset", [0, 1e7])
def test_the_weighted_fit_and_its_precision_agree_with_scipy(offset):
    source, target = photo()
    weights = np.linspace(0.2, 5, len(source))
    best = minimum(lambda v: ((project(v, source) - target).T * weights**0.5).ravel(), TRUTH)
    result = core.fit(source + offset, target + offset, "projective", weights)
    moved = result.transformation.apply(source + offset) - offset
    assert_allclose(moved, project(best.x, source), atol=1e-6, rtol=0)
    hat = (np.linalg.qr(best.jac)[0] ** 2).sum(axis=1).reshape(2, -1).T
    assert_allclose(result.redundancy_numbers, 1 - hat, atol=1e-6)
    variances = np.einsum("nii->ni", result.transformation.point_covariances(source + offset))
    assert_allclose(variances, 2 * best.cost / 20 * hat / weights[:, None], rtol=1e-4)


@pytest.mark.parametrize("dense", [False, True])
def test_errors_in_both_systems_agree_with_scipy(dense):
    exact, target = photo(9, sigma=2)
    random = np.random.default_rng(5)
    source = exact + random.normal(0, 2, exact.shape)
    mixing = random.normal(0, 0.4 * dense, (18, 18))
    covariance = 4 * np.eye(18) + mixing @ mixing.T
    whitening = np.linalg.inv(np.linalg.cholesky(covariance))

    def corrections(values):
        misses = project(values[:8], values[8:].reshape(-1, 2)) - target
        return np.append(whitening @ (values[8:] - source.ravel()), misses / 3)

    best = minimum(corrections, np.append(TRUTH, source))
    result = core.estimate(source, target, covariance if dense else 4, 9, "projective")
    adjusted = best.x[8:].reshape(-1, 2)
    assert result.square_sum == pytest.approx(2 * best.cost, rel=1e-8)
    assert_allclose(source + result.source_corrections, adjusted, atol=1e-4)
    assert_allclose(target + result.target_corrections, project(best.x[:8], adjusted), atol=1e-4)
    points = AdjustedPoints(result)
    assert_allclose(points.points, project(best.x[:8], adjusted), atol=1e-4)
    hat = (np.linalg.qr(best.jac)[0] ** 2).sum(axis=1)[18:]
    assert_allclose(np.einsum("nii->ni", points.blocks).ravel(), 9 * hat, rtol=1e-4)


def test_a_point_may_be_anywhere_along_its_free_bearing():
    source, target = photo(8, sigma=0)
    target[:2, 0] += 300
    bearings = [np.pi / 2] * 2 + [np.nan] * 6
    result = core.estimate(source, target, 0.01, 0.01, "projective", free_bearings=bearings)
    assert result.redundancy == 6
    assert_allclose(result.transformation.apply(source), project(TRUTH, source), atol=1e-7)


@pytest.mark.parametrize("robust", ["snooping", "huber", "consensus"])
@pytest.mark.parametrize("blunder", [3, 3000])
def test_robust_methods_find_the_blunders(robust, blunder):
    source, target = photo(20)
    target[[3, 11]] += [[blunder, 0], [-blunder, blunder]]
    result = core.fit(source, target, "projective", robust=robust)
    assert np.flatnonzero(result.outliers).tolist() == [3, 11]
    assert_allclose(result.transformation.apply(source), project(TRUTH, source), atol=0.3)


def test_false_alarms_and_coverage_are_as_stated():
    alarms, covered, failed = [], [], []
    for seed in range(150):
        exact, target = photo(10, seed, 0.3)
        source = exact + np.random.default_rng([seed, 1]).normal(0, 0.2, exact.shape)
        result = core.estimate(source, target, 0.04, 0.09, "projective")
        alarms.append(result.outliers.any())
        failed.append(not result.global_test)
        item, centre = result.parameters["perspective_y"], result.transformation.centre
        covered.append(abs(item.value - TRUTH[7] / (1 + TRUTH[6:] @ centre)) < item.interval)
    # The bounds are the 99.8% range of a binomial count with the probability 5%.
    assert all(1 <= count <= 17 for count in (sum(alarms), sum(failed), 150 - sum(covered)))


def test_leave_one_out_agrees_with_scipy():
    source, target = photo(7)
    misses = []
    for keep in ~np.eye(7, dtype=bool):
        best = minimum(lambda v, keep=keep: (project(v, source) - target)[keep].ravel(), TRUTH)
        misses.append(np.linalg.norm((project(best.x, source) - target)[~keep]))
    errors = LeaveOneOut(core.fit(source, target, "projective")).model_errors
    assert_allclose(errors, misses, rtol=1e-4)


def test_a_check_point_beyond_the_horizon_has_no_residual_and_fails():
    source, target = photo()
    source[0] = [500, 2000]
    target[0] = project(TRUTH, source[:1])
    result = core.fit(source, target, "projective", check=[0, 1])
    assert np.isnan(result.residuals[0]).all()
    assert np.flatnonzero(result.outliers).tolist() == [0]
    assert result.check_rmse == pytest.approx(result.residual_lengths[1])
    assert Reason.CHECK_POINTS_BEYOND_HORIZON in reasons(result)
    rejecting = core.fit(source, target, "projective", robust="snooping")
    assert np.flatnonzero(~rejecting.used).tolist() == [0]


@pytest.mark.parametrize(
    ("source", "on_line"),
    [
        ([[0, 0], [50, 50], [100, 100], [0, 100]], [0, 1, 2]),
        ([[0, 900], [0, 0], [10, 1], [20, 2], [30, 3], [70, 7]], [1, 2, 3, 4, 5]),
        ([[0, 0], [50, 0], [100, 0], [0, 100], [0, 100]], [0, 1, 2]),
    ],
)
@pytest.mark.parametrize("offset", [0, 1e7 / 3])
def test_all_but_one_on_a_line_is_refused_in_either_system(source, on_line, offset):
    source, other = np.add(source, offset), photo(len(source))[0]
    for system, pair in (("source", (source, other)), ("target", (other, source))):
        with pytest.raises(core.GeometryError) as caught:
            core.fit(*pair, "projective")
        assert caught.value.reason == Reason.ALL_BUT_ONE_COLLINEAR
        assert (caught.value.details["system"], caught.value.details["points"]) == (system, on_line)


def test_nearly_all_but_one_on_a_line_gets_a_remark():
    source = np.array([[0, 0], [300, 1], [600, -1], [900, 0], [400, 800.0]])
    result = core.fit(source, project(TRUTH, source), "projective")
    assert Reason.WEAK_PERSPECTIVE in reasons(result)


def test_points_on_both_sides_of_the_horizon_are_refused():
    source = np.vstack([photo(4)[0], [[0, 2000], [500, 2500], [900, 1800]]])
    for pair in ((SQUARE, SQUARE[[0, 1, 3, 2]]), (source, project(TRUTH, source))):
        with pytest.raises(core.GeometryError) as caught:
            core.fit(*pair, "projective")
        assert caught.value.reason == Reason.ACROSS_HORIZON


def test_it_is_compared_from_six_pairs_in_2d_and_suggested_where_it_fits():
    assert core.compare(*photo(6)).best == "projective"
    source, target = (np.column_stack([side, side[:, 0] % 7]) for side in photo())
    for comparison in (core.compare(*photo(5)), core.compare(source, target, heights="offset")):
        assert "projective" not in [candidate.model for candidate in comparison.candidates]
    for model in ("similarity", "affine"):
        notice = core.diagnose(core.fit(*photo(), model))[0]
        assert notice.details["rival"]["models"] == ["projective"]
    for heights in (None, "offset"):
        with pytest.raises(core.InputError, match="only x and y"):
            core.fit(source, target, "projective", heights=heights)


def test_the_record_keeps_it_and_there_is_no_proj_string():
    source, target = photo()
    result = core.fit(source, target, "projective")
    record = result.to_record()
    assert record.kind == record.inverse().kind == ("projective", None)
    assert_allclose(record.inverse().transformation.apply(target - result.residuals), source)
    assert record.parameters()["perspective_y"].sigma == result.parameters["perspective_y"].sigma
    with pytest.raises(core.InputError, match="triangulation"):
        result.to_proj()


def test_rounding_alone_is_no_significant_perspective():
    for seed in range(20):
        source = photo(seed=seed)[0]
        parameters = core.fit(source, 2 * source + 1e7, "projective").parameters
        assert not any(parameters[f"perspective_{axis}"].significant for axis in "xy")
