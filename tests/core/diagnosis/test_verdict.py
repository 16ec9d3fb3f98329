"""Seeded simulations on a site of 500 m with 1 cm of noise.

docs/background/verification.md states their rates.
HELMERT_RUNS sets how many runs each has in full; with `-s` they print what they measure.
"""

import os
from functools import partial

import numpy as np
import pytest
import simulation
from helmert_toolbox import core
from helmert_toolbox.core import Verdict

RUNS = simulation.runs(int(os.environ.get("HELMERT_RUNS", "40")))
rate = partial(simulation.rate, count=RUNS, seed=13)
assert_at_most = partial(simulation.assert_at_most, count=RUNS)
SIGMA = 0.01
PILLARS = np.array([(200, 150), (210, 150), (0, 0), (400, 0), (400, 300), (0, 300), (90, 210)])


def site(rng, count, size=2, relief=30):
    """Well spread: one point in each of some cells of a grid."""
    side = int(np.ceil(np.sqrt(count)))
    cells = np.column_stack(np.divmod(rng.permutation(side**2)[:count], side))
    plan = (cells + rng.uniform(0.1, 0.9, (count, 2))) * 500 / side
    return np.column_stack([plan, rng.uniform(0, relief, count)])[:, :size]


def measured(rng, source, heights=1.0):
    size = source.shape[1]
    turn = core.Rotation.from_euler(0, 0, rng.uniform(0, 7)).matrix[:size, :size]
    noise = rng.normal(0, SIGMA, source.shape) * [1, 1, heights][:size]
    return source @ turn.T + [2600000, 1200000, 400][:size] + noise


class Run:
    def __init__(self, result):
        self.result, notices = result, core.diagnose(result)
        self.verdict = core.verdict(result, notices)
        self.said = {notice.reason: notice.details for notice in notices}
        self.red, self.green = self.verdict == Verdict.DO_NOT_USE, self.verdict == Verdict.AGREE


def blunders(rng, count, size):
    directions = rng.normal(size=(count, size))
    return 5 * directions / np.linalg.norm(directions, axis=1, keepdims=True)


@pytest.mark.parametrize(("count", "size"), [(5, 2), (6, 2), (7, 2), (5, 3), (6, 3)])
def test_swapped_neighbours_are_red_and_named(request, count, size):
    def trial(rng):
        source = np.column_stack([PILLARS, rng.uniform(0, 9, 7)])[:count, :size]
        run = Run(core.fit(source, measured(rng, source)[[1, 0, *range(2, count)]]))
        return run.red and run.result.outliers[:2].all()

    assert rate(request, trial) >= 0.98


@pytest.mark.parametrize("size", [2, 3])
@pytest.mark.parametrize(("count", "bad"), [(6, 2), (8, 2), (10, 2), (20, 4), (400, 100)])
def test_several_blunders_are_red_and_named(request, count, bad, size):
    def trial(rng):
        source = site(rng, count, size)
        target = measured(rng, source)
        target[:bad] += blunders(rng, bad, size)
        run = Run(core.fit(source, target))
        return run.red, run.result.outliers[:bad].all()

    assert (rate(request, trial, count=RUNS // (1 + count // 100)) >= 0.95).all()


@pytest.mark.parametrize(("count", "size"), [(6, 2), (12, 2), (6, 3)])
def test_axis_scales_name_their_model(request, count, size):
    def trial(rng):
        source = site(rng, count, size)
        run = Run(core.fit(source, measured(rng, source * [1.01, 0.99, 1][:size])))
        named = run.said.get("wrong model", {}).get("rival", {}).get("models")
        return run.green, named in (["scales_rotation"], ["rotation_scales"])

    green, named = rate(request, trial)
    assert green == 0 and named >= 0.95


@pytest.mark.parametrize(
    ("count", "relief", "heights"),
    [(5, 30, None), (8, 2, None), (20, 200, None), (5, 5, "offset"), (8, 30, "plane")],
)
def test_heights_in_feet_name_their_unit(request, count, relief, heights):
    def trial(rng):
        source = site(rng, count, 3, relief)
        run = Run(core.fit(source / [1, 1, 0.3048], measured(rng, source), heights=heights))
        return run.green, run.said.get("heights in other unit", {}).get("units") == "feet to metres"

    green, named = rate(request, trial)
    assert green == 0 and named >= 0.95


@pytest.mark.parametrize(("count", "sigma"), [(5, 10), (8, 2), (20, 10)])
def test_sigmas_typed_in_millimetres(request, count, sigma):
    def trial(rng):
        source = site(rng, count)
        target = measured(rng, source)
        target[:1] += blunders(rng, 1, 2)
        run = Run(core.estimate(source, target, None, sigma**2))
        return run.red, "pessimistic precisions" in run.said

    assert (rate(request, trial) == 1).all()


def test_a_strip_is_weak_across(request):
    def trial(rng):
        source = rng.uniform(0, [500, 10, 5], (10, 3))
        run = Run(core.fit(source, source + rng.normal(0, SIGMA, (10, 3))))
        return run.said["weak geometry"]["across"] in (0, 1, 2, 178, 179)

    assert rate(request, trial) == 1


def test_three_points_with_swapped_axes_are_upside_down(request):
    def trial(rng):
        source = site(rng, 3, 3, 100)
        return "upside down" in Run(core.fit(source[:, [1, 0, 2]], measured(rng, source))).said

    assert rate(request, trial) == 1


def test_snooping_that_rejects_most_points_is_red():
    rng = np.random.default_rng(1)
    source = site(rng, 12)
    run = Run(core.estimate(source, measured(rng, source), None, 0.0015**2, robust="snooping"))
    assert run.result.point_count < 6 and run.red and "most rejected" in run.said


@pytest.mark.parametrize("count", [6, 10, 50])
@pytest.mark.parametrize("heights", [None, "offset", "plane"])
def test_noisier_heights_are_no_blunder(request, count, heights):
    def trial(rng):
        source = site(rng, count, 3)
        run = Run(core.fit(source, measured(rng, source, 3), heights=heights))
        shift = run.result.transformation.apply(source.mean(axis=0))[2] - source[:, 2].mean() - 400
        tz = run.result.parameters["tz"]
        covered = abs(tz.value - 400) < tz.interval
        return run.red, not covered, abs(shift) > 3 * run.result.parameters.centroid_sigmas[2]

    red, missed, far = rate(request, trial, count=2 * RUNS)
    for found in (red, missed, far):
        assert_at_most(found, 0.08, count=2 * RUNS)


@pytest.mark.parametrize(("count", "size"), [(6, 2), (20, 2), (10, 3)])
def test_the_last_digit_is_a_floor_for_the_noise(request, count, size):
    def trial(rng):
        source = site(rng, count, size).round(2)
        shifted = source + np.array([2600000.12, 1200000.34, 400.56])[:size]
        noisy = (shifted + rng.normal(0, 0.003, source.shape)).round(2)
        shifted[0, 0] += 0.001
        runs = [Run(core.fit(source, target)).red for target in (noisy, shifted)]
        shifted[0, 0] += 0.05
        return *runs, Run(core.fit(source, shifted)).red

    rounded, last_digit, blunder = rate(request, trial)
    assert_at_most(rounded, 0.08)
    assert (last_digit, blunder) == (0, 1)


def test_round_numbers_in_one_system_are_no_floor():
    target = measured(np.random.default_rng(2), PILLARS + 3.0)
    target[0, 0] += 0.2
    assert core.fit(PILLARS + 3, target).outliers[0]


@pytest.mark.parametrize(("count", "size"), [(6, 2), (12, 2), (10, 3)])
def test_huber_with_a_blunder_is_amber_and_its_sigmas_cover(request, count, size):
    def trial(rng):
        source = site(rng, count, size)
        target = measured(rng, source)
        plain = core.fit(source[1:], target[1:]).parameters["scale"].sigma
        target[:1] += blunders(rng, 1, size)
        run = Run(core.fit(source, target, robust="huber"))
        scale = run.result.parameters["scale"]
        return (
            run.verdict != Verdict.REMARKS,
            abs(scale.value - 1) > scale.interval,
            scale.sigma > 3 * plain,
        )

    for found in rate(request, trial):
        assert_at_most(found, 0.08)


@pytest.mark.parametrize("size", [2, 3])
@pytest.mark.parametrize("count", [8, 20, 500])
def test_clean_sets_are_green(request, count, size):
    def trial(rng):
        source = site(rng, count, size)
        run = Run(core.fit(source, measured(rng, source)))
        return run.red, not run.green

    red, not_green = rate(request, trial, count=2 * RUNS)
    assert_at_most(red, 0.08, count=2 * RUNS)
    assert not_green <= 0.2


def test_a_distorted_network_is_remarked():
    rng = np.random.default_rng(3)
    source = site(rng, 150)
    run = Run(core.fit(source, measured(rng, source + 0.04 * np.sin(source[:, ::-1] / 50))))
    assert "neighbours agree" in run.said and not run.green


def test_the_tolerance_says_what_is_good_enough():
    rng = np.random.default_rng(4)
    source = site(rng, 12)
    target = measured(rng, source)
    assert Run(core.fit(source, target, tolerance=0.05)).green
    assert Run(core.fit(source, target, tolerance=0.005)).red
    target[0, 0] += 0.15
    assert Run(core.fit(source, target, tolerance=0.3)).verdict == Verdict.REMARKS
    assert Run(core.fit(source, target, tolerance=0.1, check=[0])).said["beyond tolerance"][
        "points"
    ] == [0]


@pytest.mark.parametrize("count", [4, 6, 10, 30])
def test_mdb_is_not_inflated_by_a_blunder_and_has_about_its_power(request, count):
    def trial(rng):
        source = site(rng, count)
        mdb = core.fit(source, measured(rng, source)).mdb
        target = measured(rng, source)
        target[0, 0] += mdb[0]
        found = core.fit(source, target).outliers[0]
        target[0, 0] += 50
        return found, np.median(core.fit(source, target).mdb / mdb) > 5

    power, inflated = rate(request, trial, count=2 * RUNS)
    assert_at_most(1 - power, 0.4 if count < 10 else 0.3, count=2 * RUNS)
    assert_at_most(inflated, 0.08, count=2 * RUNS)


@pytest.mark.parametrize("heights", [None, "plane"])
def test_variance_factors_are_recovered(request, heights):
    def trial(rng):
        source = site(rng, 15, 3)
        target = measured(rng, source, 4)
        options = {"heights": heights, "variances": "plan_and_height"}
        result = core.estimate(source, target, 0.003**2, 0.004**2, **options)
        return (result.plan_sigma0 / 2) ** 2, (result.height_sigma0 / 8) ** 2, Run(result).red

    plan, height, red = rate(request, trial, count=2 * RUNS)
    assert (plan, height) == pytest.approx((1, 1), abs=3.5 * np.sqrt(2 / 12 / (2 * RUNS)))
    assert_at_most(red, 0.08, count=2 * RUNS)


def test_one_estimated_factor_is_fit():
    rng = np.random.default_rng(5)
    source = site(rng, 9)
    target = measured(rng, source)
    plain, result = (
        core.fit(source, target),
        core.estimate(source, target, None, 25, variances="one_factor"),
    )
    assert (5 * result.plan_sigma0, result.global_test) == (pytest.approx(plain.sigma0), None)
    np.testing.assert_allclose(result.tests, plain.tests, rtol=1e-5)
    assert result.parameters["scale"].interval == pytest.approx(plain.parameters["scale"].interval)
