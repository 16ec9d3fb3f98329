from functools import partial

import numpy as np
import pytest
from errors import raises_reason
from helmert_toolbox import core
from helmert_toolbox.core.adjustment import koechle
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from reference import MODELS, case, matrix_of, minimise, random_values, rotation
from simulation import runs

every_model = pytest.mark.parametrize("model", MODELS)
both_sizes = pytest.mark.parametrize("size", [2, 3])


def reasons(result):
    return {notice.reason: notice.details for notice in core.diagnose(result)}


@every_model
@both_sizes
@pytest.mark.parametrize("solver", ["direct", "iterative", "linearised"])
def test_weighted_fit_is_scipys_minimum(model, size, solver):
    random = np.random.default_rng(size)
    for _ in range(5):
        source, target, values = case(model, size, random, noise=1.0)
        weights = random.uniform(0.1, 10, len(source))
        result = core.fit(source, target, model, weights, solver=solver)
        matrix, shift, squares = minimise(
            partial(matrix_of, model, size),
            values,
            source,
            target,
            lambda v, _, w=weights: v * w[:, None] ** 0.5,
        )
        assert_allclose(result.transformation.matrix, matrix, atol=1e-7)
        assert_allclose(result.transformation.translation, shift, atol=1e-5)
        assert result.redundancy == source.size - size - len(values)
        assert result.sigma0 == pytest.approx(np.sqrt(squares / result.redundancy), rel=1e-9)


@both_sizes
@pytest.mark.parametrize("solver", ["direct", "iterative", "linearised"])
@pytest.mark.parametrize("angle", [0, 1e-9, np.pi / 2, 3, np.pi])
def test_a_20_m_site_at_utm_coordinates_comes_back(size, solver, angle):
    offsets = np.random.default_rng(1).uniform(0, 20, (6, size))
    turned = rotation([angle] if size == 2 else angle * np.array([0.6, 0, 0.8]))
    source = offsets + np.array([32512345, 5403210, 400])[:size]
    target = 1.0001 * offsets @ turned.T + np.array([698765, 9912345, 30])[:size]
    result = core.fit(source, target, solver=solver)
    assert np.abs(result.transformation.apply(source) - target).max() < 1e-7
    assert not result.outliers.any()


@pytest.mark.parametrize("model", ["scales_rotation", "rotation_scales"])
@pytest.mark.parametrize(
    ("size", "count", "depth"), [(2, 3, 1), (2, 5, 0.05), (3, 4, 1), (3, 6, 0.02)]
)
def test_axis_scales_find_the_global_minimum(model, size, count, depth):
    random = np.random.default_rng(count)
    build = partial(matrix_of, model, size)
    for _ in range(runs(6)):
        values = random_values(model, size, random)
        values[-size:] *= 2.5
        source = random.uniform(-50, 50, (count, size)) * [1, 1, depth][-size:]
        source = source @ rotation(random.normal(size=2 * size - 3)).T
        target = source @ build(values).T + random.normal(0, 0.02, source.shape)
        starts = [values, *(random_values(model, size, random) for _ in range(4))]
        with np.errstate(all="ignore"):
            lowest = min(minimise(build, start, source, target)[2] for start in starts)
        assert core.fit(source, target, model).square_sum <= lowest * (1 + 1e-6)


@given(st.integers(0, 10**6), st.sampled_from(MODELS), st.sampled_from([2, 3]))
def test_error_free_points_give_the_truth_and_no_outlier(seed, model, size):
    source, target, values = case(model, size, np.random.default_rng(seed))
    result = core.fit(source, target, model)
    assert_allclose(result.transformation.matrix, matrix_of(model, size, values), atol=1e-10)
    assert not result.outliers.any()


def test_a_known_scale_is_kept():
    source, target, values = case("rigid", 3, np.random.default_rng(0), noise=0.1)
    result = core.fit(source / 0.3048, target, "rigid", fixed_scale=0.3048)
    expected = minimise(partial(matrix_of, "rigid", 3), values, source, target)[0]
    assert_allclose(result.transformation.matrix, 0.3048 * expected, atol=1e-9)


@every_model
@pytest.mark.parametrize("heights", ["offset", "plane"])
def test_plan_and_height_apart(model, heights):
    random = np.random.default_rng(5)
    source, target, _ = case(model, 2, random, noise=0.1)
    z = random.uniform(0, 30, len(source))
    rise = 7 + source @ [0.002, -0.001] + random.normal(0, 0.01, len(z))
    result = core.fit(np.c_[source, z], np.c_[target, z + rise], model, heights=heights)
    design = np.c_[np.ones(len(z)), source][:, : 3 if heights == "plane" else 1]
    left = rise - design @ np.linalg.lstsq(design, rise, rcond=None)[0]
    assert_allclose(
        result.residuals, np.c_[core.fit(source, target, model).residuals, left], atol=1e-8
    )


@every_model
def test_plan_only_and_height_only_points(model):
    source, target, values = case(model, 3, np.random.default_rng(7), count=12, noise=0.2)
    say = np.ones(source.shape)
    say[:3, 2] = say[3:6, :2] = 0
    expected = minimise(partial(matrix_of, model, 3), values, source, target, lambda v, _: v * say)
    target[:3, 2], target[3:6, :2] = np.nan, target[3:6, :2] + 25
    result = core.fit(source, target, model, plan_only=[0, 1, 2], height_only=[3, 4, 5])
    assert_allclose(result.transformation.matrix, expected[0], atol=1e-7)
    assert result.redundancy == say.sum() - 3 - len(values)
    assert result.redundancy_numbers.sum() == pytest.approx(result.redundancy)


@every_model
@both_sizes
def test_a_mirror_is_fitted_when_asked_and_named_when_not(model, size):
    source, target, _ = case(model, size, np.random.default_rng(2), noise=0.01)
    swapped = source[:, [1, 0, 2][:size]]
    mirrored = core.fit(swapped, target, model, mirror=True)
    assert mirrored.transformation.mirrored
    assert mirrored.rmse == pytest.approx(core.fit(source, target, model).rmse, rel=1e-6)
    try:
        said = set(reasons(core.fit(swapped, target, model)))
    except core.GeometryError as error:
        said = {error.reason}
    assert said & {"better mirrored", "affine mirrors", "needs mirror"}


@every_model
@both_sizes
@pytest.mark.parametrize("solver", ["iterative", "linearised"])
def test_every_solver_fits_a_mirror(model, size, solver):
    source, target, _ = case(model, size, np.random.default_rng(3), noise=0)
    source[:, 1] *= -1
    found = core.fit(source, target, model, mirror=True, solver=solver).transformation
    assert_allclose(found.apply(source), target, rtol=0, atol=1e-6)


def test_the_likely_cause_of_a_mirror():
    source = np.random.default_rng(2).uniform(0, 100, (8, 3))
    assert reasons(core.fit(source, source * [1, 1, -1]))["better mirrored"]["cause"] == "height"
    assert reasons(core.fit(source, source[:, [1, 0, 2]]))["better mirrored"]["cause"] == "axes"
    flat = source * [1, 1, 0]
    assert "upside down" in reasons(core.fit(flat, flat[:, [1, 0, 2]]))


LINE = np.outer(np.arange(5.0), [1, 2, 3]) + 5e6
FLAT = np.array([(0, 0, 5), (10, 0, 5), (10, 10, 5), (0, 10, 5), (3, 4, 5.0)])


@pytest.mark.parametrize(
    ("points", "model", "reason", "works"),
    [
        (FLAT[:1, :2], "similarity", "too few points", "translation"),
        (FLAT[:2, :2], "affine", "too few points", "similarity"),
        (np.ones((4, 2)), "similarity", "coincident points", "translation"),
        (LINE, "similarity", "collinear points", "similarity"),
        (LINE[:, :2], "affine", "collinear points", "similarity"),
        (FLAT, "affine", "coplanar points", "similarity"),
        (FLAT, "scales_rotation", "undetermined", "similarity"),
    ],
)
def test_degenerate_points_are_refused_with_a_model_that_works(points, model, reason, works):
    with raises_reason(core.GeometryError, reason) as caught:
        core.fit(points, points + 1, model)
    assert works in caught.value.details["instead"]["models"]


def test_doubtful_fits_get_a_notice():
    random = np.random.default_rng(0)
    strip = LINE + random.normal(0, 0.005, LINE.shape)
    assert "weak geometry" in reasons(core.fit(strip, strip + 1))
    assert (
        reasons(core.fit(FLAT, FLAT * 0.3048))["scale looks like units"]["units"]
        == "feet to metres"
    )
    assert "fixed scale misses units" in reasons(core.fit(FLAT, FLAT * 0.3048, "rigid"))
    assert "height units differ" in reasons(core.fit(FLAT, FLAT * 0.3048, heights="offset"))
    assert "large residuals" in reasons(core.fit(*random.normal(size=(2, 9, 2))))
    assert "no redundancy" in reasons(core.fit(FLAT[:2, :2], FLAT[1:3, :2]))


def test_a_solver_that_does_not_converge_is_an_error(monkeypatch):
    monkeypatch.setattr(koechle, "MAX_ITERATIONS", 1)
    source, target, _ = case("similarity", 3, np.random.default_rng(0), noise=5)
    with pytest.raises(core.ConvergenceError):
        core.fit(source, target, solver="linearised")


@settings(max_examples=runs(100))
@given(
    st.lists(st.tuples(*[st.integers(-2, 2)] * 6), min_size=1, max_size=6),
    st.sampled_from(MODELS),
    st.sampled_from([2, 3]),
    st.sampled_from(["none", "snooping", "huber", "consensus"]),
)
def test_any_points_give_a_finite_result_or_our_error(rows, model, size, robust):
    pairs = np.array(rows, dtype=float)
    try:
        result = core.fit(pairs[:, :size], pairs[:, 3 : 3 + size], model, robust=robust)
    except core.HelmertError:
        return
    core.diagnose(result)
    assert np.isfinite([result.rmse, *(item.value for item in result.parameters.items)]).all()
    assert result.redundancy_numbers.sum() == pytest.approx(result.redundancy, abs=1e-5)
