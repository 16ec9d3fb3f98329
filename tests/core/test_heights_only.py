import numpy as np
import pytest
from helmert_toolbox import core
from helmert_toolbox.core.formats.transformation_file import parse_record
from helmert_toolbox.core.quality.cross_validation import LeaveOneOut
from numpy.testing import assert_allclose, assert_array_equal
from scipy import stats

MODES = [("offset_only", 1), ("plane_only", 3)]


def benchmarks(count=14, slopes=(0, 0), seed=1):
    """Synthetic points, whose targets have only a height."""
    random = np.random.default_rng(seed)
    source = random.uniform([500_000, 5_400_000, 300], [503_000, 5_403_000, 500], (count, 3))
    plan = source[:, :2] - source[:, :2].mean(axis=0)
    target = np.full((count, 3), np.nan)
    target[:, 2] = source[:, 2] - 47.3 + plan @ slopes + random.normal(0, 0.01, count)
    return source, target, np.column_stack([np.ones(count), plan])


@pytest.mark.parametrize(("heights", "unknowns"), MODES)
def test_a_weighted_fit_is_that_of_linear_regression(heights, unknowns):
    source, target, design = benchmarks(slopes=(2e-5, -3e-5))
    design, rise = design[:, :unknowns], target[:, 2] - source[:, 2]
    weights = np.linspace(0.5, 3, len(rise))
    cofactors = np.linalg.inv(design.T * weights @ design)
    residuals = rise - design @ cofactors @ (design.T * weights) @ rise
    dof, shares = len(rise) - unknowns, 1 - np.diag(design @ cofactors @ design.T) * weights
    variance = weights @ residuals**2 / dof

    result = core.fit(source, target, weights=weights, heights=heights)

    assert result.redundancy == dof
    assert_allclose(result.residuals[:, 2], residuals, atol=1e-9)
    assert_allclose(result.sigma0**2, variance)
    assert_allclose(result.redundancy_numbers[:, 2], shares)
    assert_allclose(LeaveOneOut(result).rmse, np.sqrt(np.mean((residuals / shares) ** 2)))
    slopes = [result.parameters[name].sigma for name in ("slope_x", "slope_y")[: unknowns - 1]]
    assert_allclose(slopes, np.sqrt(variance * np.diag(cofactors)[1:]))
    # The test is that of the externally studentised residuals.
    squares = weights * residuals**2 / shares
    critical = stats.f.isf(1 - 0.95 ** (1 / len(rise)), 1, dof - 1)
    studentised = squares / ((variance * dof - squares) / (dof - 1))
    assert_allclose(result.tests, studentised / critical, rtol=1e-5)
    assert_array_equal(result.transformation.apply(source)[:, :2], source[:, :2])


@pytest.mark.parametrize(("heights", "unknowns"), MODES)
@pytest.mark.parametrize("solver", ["gauss_helmert", "gauss_markov"])
def test_correlated_heights_give_generalised_least_squares(heights, unknowns, solver):
    source, target, design = benchmarks()
    count, design = len(source), design[:, :unknowns]
    levelling = 1e-5 * (1 + np.minimum.outer(np.arange(count), np.arange(count)))
    weights = np.linalg.inv(levelling + 1e-4 * np.eye(count))
    rise = target[:, 2] - source[:, 2]
    solution = np.linalg.solve(design.T @ weights @ design, design.T @ weights @ rise)
    residuals, up = rise - design @ solution, np.diag([0.0, 0, 1])
    covariances = np.tile(1e-4 * up, (count, 1, 1)), np.kron(levelling, up)

    result = core.estimate(source, target, *covariances, heights=heights, solver=solver)

    assert_allclose(result.residuals[:, 2], residuals, atol=1e-8)
    assert_allclose(result.square_sum, residuals @ weights @ residuals)


@pytest.mark.parametrize(("heights", "unknowns"), MODES)
@pytest.mark.parametrize("robust", ["none", "snooping", "huber", "consensus"])
def test_blunders_are_found(heights, unknowns, robust):
    source, target, _ = benchmarks(20)
    source[:, :2] = source[:, :2].round()
    target[[3, 8], 2] += 0.4
    result = core.fit(source, target, heights=heights, robust=robust, check=[0])
    assert np.flatnonzero(result.outliers).tolist() == [3, 8]
    assert result.redundancy == result.used.sum() - unknowns
    assert robust == "none" or result.check_rmse < 0.03
    verdict = core.verdict(result, core.diagnose(result))
    assert verdict == (core.Verdict.DO_NOT_USE if robust == "none" else core.Verdict.REMARKS)


@pytest.mark.parametrize(("heights", "unknowns"), MODES)
def test_the_fewest_points_are_unproven(heights, unknowns):
    result = core.fit(*benchmarks(unknowns)[:2], heights=heights)
    assert core.verdict(result, core.diagnose(result)) == core.Verdict.UNPROVEN


def test_points_in_a_line_give_an_offset_but_no_plane():
    source, target, _ = benchmarks()
    source[:, 1] = (source[:, 0] * 0.7313).round(3)
    assert core.diagnose(core.fit(source, target, heights="offset_only")) == []
    with pytest.raises(core.GeometryError, match=r"collinear.*offset_only"):
        core.fit(source, target, heights="plane_only")


def test_a_slope_and_a_wrong_unit_are_named():
    source, target, _ = benchmarks(slopes=(2e-4, 0))
    notice = core.diagnose(core.fit(source, target, heights="offset_only"))[0]
    assert notice.details["rival"]["heights"] == "plane_only"
    notice = core.diagnose(core.fit(source, target / 0.3048, heights="plane_only"))[0]
    assert notice.reason == core.Reason.HEIGHTS_IN_OTHER_UNIT


def test_a_record_still_changes_only_heights_in_a_file_backwards_and_in_a_chain():
    record = core.fit(*benchmarks()[:2], heights="plane_only").to_record()
    for each in (record, record.inverse(), record.then(record)):
        assert parse_record(core.record_text(each)).changes_only_heights
    shift = core.Record(core.Transformation(np.eye(2), [1, 0]))
    assert not record.then(shift).changes_only_heights
