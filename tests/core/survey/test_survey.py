"""Against scipy's least squares, started at the truth, and against simulations."""

import tracemalloc

import numpy as np
import pytest
from errors import raises_reason
from helmert_toolbox import core
from helmert_toolbox.core import survey
from hypothesis import example, given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from scipy.optimize import least_squares
from scipy.spatial.transform import Rotation
from simulation import runs

MAP = np.array([2600000.0, 5400000.0, 400.0])
seeds = st.integers(0, 2**32 - 1)
norm = np.linalg.norm


def on_line(rng, n, _span):
    return np.outer(rng.uniform(-5, 5, n), [0, 0, 1])


def on_plane(rng, n, _span):
    return rng.uniform(-5, 5, (n, 3)) * [1, 1, 0]


def on_circle(rng, n, span):
    turn = rng.uniform(0, span, n)
    return 2 * np.column_stack([np.cos(turn), np.sin(turn), 0 * turn])


def on_sphere(rng, n, span):
    up = rng.uniform(np.cos(span / 2), 1, n)
    return on_circle(rng, n, 2 * np.pi) * np.sqrt(1 - up**2)[:, None] + np.outer(up, [0, 0, 2])


def on_cylinder(rng, n, span):
    return on_circle(rng, n, span) + on_line(rng, n, span) * 10 ** rng.uniform(-1, 1.5)


# Each shape's points, and its residuals in its own frame for a radius r.
SHAPES = {
    "line": (on_line, lambda p, r: p[:, :2].ravel()),
    "plane": (on_plane, lambda p, r: p[:, 2]),
    "circle": (on_circle, lambda p, r: np.append(norm(p[:, :2], axis=1) - r, p[:, 2])),
    "sphere": (on_sphere, lambda p, r: norm(p, axis=1) - r),
    "cylinder": (on_cylinder, lambda p, r: norm(p[:, :2], axis=1) - r),
}


def by_scipy(residuals, points):
    def function(x):
        return residuals(Rotation.from_rotvec(x[:3]).apply(points - x[3:6]), x[6])

    return least_squares(function, [0.0] * 6 + [2], "3-point", xtol=1e-14, ftol=1e-14, gtol=1e-14)


def placed(rng, points):
    return Rotation.random(random_state=rng).apply(points) + MAP


@pytest.mark.parametrize("name", SHAPES)
@settings(max_examples=runs(40))
@given(seeds, st.sampled_from([12, 40, 700]), st.sampled_from([0.6, np.pi, 2 * np.pi]))
def test_noisy_fits_reach_scipys_minimum(name, seed, count, span):
    rng, (make, residuals) = np.random.default_rng(seed), SHAPES[name]
    own = make(rng, count, span) + rng.normal(0, 0.001, (count, 3))
    points, expected = placed(rng, own), by_scipy(residuals, own)
    result = getattr(survey, f"fit_{name}")(points)
    assert (result.distances**2).sum() == pytest.approx(2 * expected.cost, rel=1e-5)
    assert_allclose(norm(points - result.feet, axis=1), np.abs(result.distances), atol=1e-8)
    assert_allclose(result.shape.measure(result.feet)[0], 0, atol=1e-8)
    if result.radius_sigma is not None:
        assert result.shape.radius == pytest.approx(expected.x[6], abs=result.radius_sigma / 100)


@pytest.mark.parametrize(("name", "count"), list(zip(SHAPES, (2, 3, 3, 4, 5))))
@settings(max_examples=runs(25))
@example(173)
@given(seeds)
def test_the_minimum_number_of_points_is_met_exactly(name, count, seed):
    rng, fit = np.random.default_rng(seed), getattr(survey, f"fit_{name}")
    points = placed(rng, SHAPES[name][0](rng, count, 2 * np.pi))
    result = fit(points)
    assert result.redundancy == 0
    assert result.rmse < 1e-7
    # Five points lie on an even number of cylinders, so one of them must never pass for the one.
    assert name != "cylinder" or result.notices
    with raises_reason(core.GeometryError, "more points needed"):
        fit(points[1:])


def test_a_small_cap_of_a_dome_at_map_coordinates():
    result = survey.fit_sphere(25 * on_sphere(np.random.default_rng(1), 30, 0.1) + MAP)
    assert_allclose([*result.shape.centre, result.shape.radius], [*MAP, 50], rtol=0, atol=1e-5)
    assert [notice.reason for notice in result.notices] == ["nearly in a plane"]


@pytest.mark.parametrize("name", ["circle", "sphere"])
def test_the_radius_is_as_precise_as_stated(name):
    rng, fit = np.random.default_rng(2), getattr(survey, f"fit_{name}")
    points = SHAPES[name][0](rng, 30, 2.0)
    results = [fit(points + rng.normal(0, 0.002, points.shape)) for _ in range(400)]
    stated = np.sqrt(np.mean([result.radius_sigma**2 for result in results]))
    assert np.std([result.shape.radius for result in results]) == pytest.approx(stated, rel=0.1)


@settings(max_examples=20)
@given(seeds)
def test_a_cylinder_with_its_ends_is_one_adjustment(seed):
    rng, parts = np.random.default_rng(seed), np.repeat([-1, 0, 1], [4, 6, 3])
    own = on_circle(rng, 13, np.pi) * np.where(parts, rng.uniform(0, 1, 13), 1)[:, None]
    own[:, 2] = np.where(parts, 3 * parts, rng.uniform(-3, 3, 13))
    own += rng.normal(0, 0.002, own.shape)

    def residuals(x):
        turned = Rotation.from_rotvec([*x[:2], 0]).apply(own - x[2:5])
        side = norm(turned[:, :2], axis=1) - x[5]
        return np.where(parts, parts * turned[:, 2] - x[6] / 2, side)

    expected = least_squares(residuals, [0, 0, 0, 0, 0, 2, 6.0], "3-point", xtol=1e-14, gtol=1e-14)
    turn = Rotation.random(random_state=rng)
    result = survey.fit_cylinder(turn.apply(own) + MAP, parts)
    assert_allclose([result.shape.radius, result.shape.height], expected.x[5:], atol=1e-6)
    assert_allclose(result.shape.centre - MAP, turn.apply(expected.x[2:5]), atol=1e-6)
    assert_allclose(result.distances, expected.fun, atol=1e-6)
    assert result.shape.axis @ turn.apply([0, 0, 1]) > 0.999


@pytest.mark.parametrize("name", SHAPES)
def test_many_points_take_linear_memory(name):
    rng = np.random.default_rng(3)
    points = placed(rng, SHAPES[name][0](rng, 100_000, np.pi) + rng.normal(0, 0.001, (100_000, 3)))
    tracemalloc.start()
    result = getattr(survey, f"fit_{name}")(points)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 40 * points.nbytes
    assert result.rmse == pytest.approx(0.001 * (1 + (name in ("line", "circle"))) ** 0.5, rel=0.02)


@pytest.mark.parametrize(
    ("name", "make", "reason"),
    [
        ("line", lambda rng, n, _: np.zeros((n, 3)), "all at one place"),
        ("plane", on_line, "all on a line"),
        ("circle", on_line, "all on a line"),
        ("sphere", on_circle, "all in a plane"),
        ("cylinder", on_plane, "all in a plane"),
    ],
)
def test_degenerate_points_are_refused_and_nearly_degenerate_ones_noticed(name, make, reason):
    rng, fit = np.random.default_rng(4), getattr(survey, f"fit_{name}")
    points = placed(rng, make(rng, 8, 6))
    with raises_reason(core.GeometryError, reason):
        fit(points)
    assert fit(points + rng.normal(0, 0.001, points.shape)).notices


@pytest.mark.parametrize(("radius", "height"), [(0.3, 90), (40, 1.5)])
def test_a_long_pipe_and_a_low_tank_get_no_warning(radius, height):
    rng = np.random.default_rng(7)
    points = on_circle(rng, 80, 2 * np.pi) * radius / 2 + on_line(rng, 80, 0) * height / 10
    result = survey.fit_cylinder(placed(rng, rng.normal(points, 0.002)))
    assert (result.shape.radius, result.notices) == (pytest.approx(radius, abs=0.001), [])


@given(seeds)
def test_stakeout_is_the_inverse_of_polar(seed):
    rng = np.random.default_rng(seed)
    set_up = {"orientation": rng.uniform(-6, 6), "instrument_height": 1.6}
    set_up["target_heights"] = rng.uniform(0, 2, 9)
    points = MAP + rng.normal(0, 100, (9, 3))
    direction, zenith, distance = survey.stakeout(points, MAP, **set_up)
    second_face = (direction + np.pi) % (2 * np.pi), 2 * np.pi - zenith
    for angles in ((direction, zenith), second_face):
        found = survey.polar(*angles, distance, MAP, **set_up).points
        assert_allclose(found, points, rtol=0, atol=1e-8)


def test_polar_covariances_agree_with_a_simulation():
    rng, wall = (
        np.random.default_rng(5),
        survey.fit_plane([(0, 30, 0), (9, 20, 1), (0, 32, 9)]).shape,
    )
    for distance in (80.0, np.nan):
        sigmas = {"angle_sigma": 2e-5, "distance_sigma": 0.002, "distance_ppm": 5}
        stated = survey.polar(0.7, 1.2, distance, plane=wall, **sigmas).covariances[0]
        readings = rng.normal([0.7, 1.2, distance], [2e-5, 2e-5, 0.0024], (100_000, 3))
        found = np.cov(survey.polar(*readings.T, plane=wall).points.T)
        assert_allclose(stated, found, rtol=0, atol=0.01 * found.max())


@given(seeds, st.sampled_from([2, 3]), st.integers(1, 6))
def test_trilateration_reaches_scipys_minimum_wherever_the_origin_is(seed, size, spare):
    rng = np.random.default_rng(seed)
    known, point = rng.normal(0, 100, (size + spare, size)), rng.normal(0, 100, size)
    distances = norm(known - point, axis=1) + rng.normal(0, 0.01, len(known))
    expected = least_squares(lambda x: distances - norm(known - x, axis=1), point, xtol=1e-14)
    for origin in (MAP[:size], -known[0], -point):
        (position,) = survey.trilaterate(known + origin, distances).positions
        assert_allclose(position.point - origin, expected.x, atol=1e-5)
        assert_allclose(position.residuals, expected.fun, atol=1e-6)
    covariance = position.sigma0**2 * np.linalg.inv(expected.jac.T @ expected.jac)
    assert_allclose(position.sigmas, np.sqrt(np.diag(covariance)), rtol=1e-3)


def test_known_points_in_one_plane_leave_both_sides_open():
    known = np.array([(0, 0, 0), (50, 0, 0), (50, 40, 0), (0, 40, 0), (20, 30, 0.0)])
    distances = norm(known - [10, 10, 7], axis=1)
    found = survey.trilaterate(known + MAP, distances)
    assert_allclose(
        [p.point - MAP for p in found.positions], [(10, 10, -7), (10, 10, 7)], atol=1e-7
    )
    known[4, 2] = 0.001
    found = survey.trilaterate(known, distances + np.random.default_rng(6).normal(0, 0.003, 5))
    assert [notice.reason for notice in found.notices] == ["rival solution"]
    for count in (3, 4):
        touching = survey.trilaterate(
            known[:count] + MAP, norm(known[:count] - [10, 10, 0], axis=1)
        )
        assert_allclose(touching.positions[0].point - MAP, [10, 10, 0], atol=1e-3)
        assert [notice.reason for notice in touching.notices] == ["spheres touch"]
    short = survey.trilaterate(known[:4], norm(known[:4] - [10, 10, 0], axis=1) - 0.5)
    assert "distances disagree" in [notice.reason for notice in short.notices]
