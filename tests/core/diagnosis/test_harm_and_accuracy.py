"""Seeded simulations of the verdict on a site of 200 × 150 m with 0.1 m of noise.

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

RUNS = simulation.runs(int(os.environ.get("HELMERT_RUNS", "80")))
FEW_RUNS = max(RUNS // 4, 1)
rate = partial(simulation.rate, count=RUNS, seed=28)
assert_at_most = partial(simulation.assert_at_most, count=RUNS)
SIGMA = 0.1
SIZE = np.array([200.0, 150.0])
CORNERS = np.array([(0, 0), (1, 0), (1, 1), (0, 1)]) * SIZE
TURN = np.array([[0.8, -0.6], [0.6, 0.8]])


def true(source):
    return source @ TURN.T + [500000, 5400000]


def measured(rng, source, sigma=SIGMA):
    return true(source) + rng.normal(0, sigma, source.shape)


def scattered(rng, count):
    return rng.uniform(0, SIZE, (count, 2))


def around(rng, count=4):
    """A point near each of some corners of the site."""
    return (CORNERS + (SIZE / 2 - CORNERS) * rng.uniform(0, 0.3, (4, 2)))[:count]


def blunder(rng, length):
    angle = rng.uniform(0, 2 * np.pi)
    return length * np.array([np.cos(angle), np.sin(angle)])


class Run:
    """A fit, judged across the whole site."""

    def __init__(self, source, target, method=core.fit, **options):
        self.result = method(source, target, **options)
        self.accuracy = self.result.accuracy_within(CORNERS)
        notices = core.diagnose(self.result, self.accuracy)
        self.verdict = core.verdict(self.result, notices)
        self.said = {notice.reason: notice.details for notice in notices}
        self.red, self.green = self.verdict == Verdict.DO_NOT_USE, self.verdict == Verdict.AGREE

    @property
    def error(self):
        moved = self.result.transformation.apply(CORNERS)
        return np.linalg.norm(moved - true(CORNERS), axis=1).max()


@pytest.mark.parametrize("count", [4, 5])
def test_a_few_good_pairs_around_the_site_are_green(request, count):
    def trial(rng):
        source = np.vstack([around(rng), scattered(rng, count - 4)])
        run = Run(source, measured(rng, source))
        return not run.green, run.red

    assert_at_most(rate(request, trial)[0], 0.06)


def test_a_small_blunder_among_four_pairs_is_found_or_within_the_stated_figures(request):
    def trial(rng):
        source = around(rng)
        target = measured(rng, source)
        target[0] += blunder(rng, 1)
        run = Run(source, target)
        beyond = [run.error > run.accuracy.radius, run.error > run.accuracy.hidden_error]
        return run.green, *(run.green and each for each in beyond)

    _, beyond_accuracy, beyond_hidden_error = rate(request, trial)
    assert_at_most(beyond_accuracy, 0.05)
    assert beyond_hidden_error == 0


def test_four_noisy_pairs_state_their_accuracy_and_miss_a_tolerance(request):
    def trial(rng):
        source = around(rng)
        target = measured(rng, source, 3)
        run = Run(source, target)
        strict = Run(source, target, tolerance=0.99 * run.accuracy.radius)
        return run.green, run.error > run.accuracy.radius, strict.green

    _, beyond, green_with_tolerance = rate(request, trial)
    assert_at_most(beyond, 0.1)
    assert green_with_tolerance == 0


def test_three_pairs_with_a_large_blunder_do_not_read_like_clean_ones(request):
    def trial(rng):
        source = around(rng, 3)
        target = measured(rng, source)
        clean = Run(source, target)
        target[rng.integers(3)] += blunder(rng, 10)
        run = Run(source, target)
        assert run.error < run.accuracy.radius and run.accuracy.hidden_error is None
        return set(clean.said) == {"poorly checked"}, run.red or "coarse accuracy" in run.said

    assert (rate(request, trial) >= 0.95).all()


@pytest.mark.parametrize("count", [4, 8])
def test_pairs_bunched_in_a_corner_are_not_green(request, count):
    def trial(rng):
        source = scattered(rng, count) / 6
        return "bunched points" in Run(source, measured(rng, source)).said

    assert rate(request, trial, count=FEW_RUNS) == 1


def test_a_tolerance_decides_whether_bunched_pairs_are_good_enough():
    rng = np.random.default_rng(1)
    source = around(rng) / 6
    target = measured(rng, source)
    radius = Run(source, target).accuracy.radius
    assert Run(source, target, tolerance=1.01 * radius).green
    strict = Run(source, target, tolerance=0.99 * radius)
    assert strict.verdict == Verdict.REMARKS
    assert strict.said["accuracy beyond tolerance"]["accuracy"] == radius
    assert Run(source, true(source)).green


@pytest.mark.parametrize("count", [10, 20, 50])
@pytest.mark.parametrize("kind", ["fit", "checked", "estimate"])
def test_heavy_tails_are_rarely_red(request, count, kind):
    # The variance of Student's t with 3 degrees of freedom is 3.
    given = {"method": core.estimate, "target_covariance": 3 * SIGMA**2}
    options = {"fit": {}, "checked": {"check": [0, 1, 2]}, "estimate": given}[kind]

    def trial(rng):
        source = scattered(rng, count + 3 * (kind == "checked"))
        run = Run(source, true(source) + SIGMA * rng.standard_t(3, source.shape), **options)
        return run.red, run.green

    assert_at_most(rate(request, trial)[0], 0.09)


def similarity(source, target, at):
    """An independent fit with complex numbers."""
    source, target, at = (points @ [1, 1j] for points in (source, target, at))
    return np.polyval(np.polyfit(source, target, 1), at)


def test_a_harmless_suspect_is_amber_with_the_size_of_its_effect():
    rng = np.random.default_rng(2)
    source = scattered(rng, 50)
    target = measured(rng, source)
    target[0] += blunder(rng, 0.8)
    run = Run(source, target)
    gaps = similarity(source, target, CORNERS) - similarity(source[1:], target[1:], CORNERS)
    assert run.verdict == Verdict.REMARKS
    shift = pytest.approx(np.abs(gaps).max(), rel=1e-4)
    assert run.said == {"harmless suspects": {"points": [0], "shift": shift}}
    assert Run(source, target, tolerance=0.5).red
    assert set(Run(source, target, tolerance=1.5).said) == {"suspect but tolerated"}
    assert set(Run(source, target, check=[0]).said) == {"harmless check misses"}


def test_a_suspect_within_the_tolerance_is_red_if_its_effect_is_not():
    rng = np.random.default_rng(3)
    source = scattered(rng, 8) / 20
    target = measured(rng, source, 0.001)
    target[0] += blunder(rng, 0.1)
    run = Run(source, target, tolerance=0.15)
    assert run.error > 0.15 > run.result.max_residual and "suspect points" in run.said


def test_check_points_are_red_if_one_is_gross_or_most_fail():
    rng = np.random.default_rng(4)
    source = scattered(rng, 300)
    target = measured(rng, source)
    gross, most = target.copy(), target.copy()
    gross[0] += blunder(rng, 5)
    most[:3] += blunder(rng, 0.8)
    for wrong in (gross, most):
        assert "check points failed" in Run(source, wrong, check=[0, 1, 2, 3]).said


@pytest.mark.parametrize(("count", "length"), [(6, 2), (20, 2), (50, 5), (1000, 5)])
def test_a_gross_blunder_is_red_among_any_number_of_points(request, count, length):
    def trial(rng):
        source = scattered(rng, count)
        target = measured(rng, source)
        target[0] += blunder(rng, length)
        return Run(source, target).red

    assert_at_most(1 - rate(request, trial, count=FEW_RUNS), 0.02, count=FEW_RUNS)


@pytest.mark.parametrize("ring", [[1, 0], [1, 2, 0]])
def test_swapped_neighbours_are_red_although_their_errors_cancel(request, ring):
    def trial(rng):
        source = scattered(rng, 60)
        source[1:3] = source[0] + [(1.2, 0), (0, 1.2)]
        target = measured(rng, source)
        target[: len(ring)] = target[ring]
        run = Run(source, target)
        return run.red and run.said["swapped ids"]["points"] == sorted(ring)

    assert_at_most(1 - rate(request, trial, count=FEW_RUNS), 0.02, count=FEW_RUNS)


@pytest.mark.parametrize(("model", "count"), [("similarity", 4), ("affine", 5), ("projective", 6)])
def test_a_swap_among_too_few_points_for_the_tests_is_named(request, model, count):
    def trial(rng):
        source = np.vstack([np.add([(0, 0), (6, 4)], rng.uniform(60, 90, 2)), around(rng)])[:count]
        target = measured(rng, source)[[1, 0, *range(2, count)]]
        return Run(source, target, model=model).said.get("swapped ids") == {"points": [0, 1]}

    assert_at_most(1 - rate(request, trial, count=FEW_RUNS), 0.05, count=FEW_RUNS)


def test_an_interpolation_through_five_points_finds_a_blunder(request):
    def trial(rng):
        source = 5 * np.vstack([around(rng), scattered(rng, 1)])
        target = measured(rng, source, 0.5)
        target[row := rng.integers(5)] += blunder(rng, 20)
        run = Run(source, target, distribution="thin_plate")
        return run.red and run.result.outliers[row]

    assert_at_most(1 - rate(request, trial, count=FEW_RUNS), 0.05, count=FEW_RUNS)


def test_a_clean_cubic_fit_is_green(request):
    def trial(rng):
        grid = np.stack(np.meshgrid(range(5), range(4)), axis=-1).reshape(-1, 2)
        source = (grid + rng.uniform(-0.3, 0.3, grid.shape)) * SIZE / [4, 3]
        return not Run(source, measured(rng, source), distribution="cubic").green

    assert_at_most(rate(request, trial), 0.06)
