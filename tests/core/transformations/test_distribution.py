import tracemalloc

import numpy as np
import pytest
from errors import raises_reason
from helmert_toolbox.core import HelmertError, Record, Transformation
from helmert_toolbox.core.transformations.control_points import ControlPoints
from helmert_toolbox.core.transformations.distribution import METHODS, Distribution
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal
from scipy.interpolate import RBFInterpolator
from scipy.spatial.distance import cdist, pdist

every_method = pytest.mark.parametrize("method", METHODS)
every_exact_method = pytest.mark.parametrize("method", METHODS[:4])
both_polynomials = pytest.mark.parametrize(("method", "degree"), [("quadratic", 2), ("cubic", 3)])
ORIGIN = np.array([2600000, 1200000, 500])


def record_of(nodes, residuals, roles=None, controls=None):
    count, size = nodes.shape
    roles, controls = np.array(roles or ["control"] * count), np.array(controls or ["all"] * count)
    points = ControlPoints(
        [f"P{n}" for n in range(count)], roles, controls, nodes, nodes + residuals
    )
    return Record(Transformation(np.eye(size), np.zeros(size)), points=points)


def network(count=25, extent=(3000, 3000), seed=0):
    random, size = np.random.default_rng(seed), len(extent)
    nodes, others = (ORIGIN[:size] + random.uniform(0, extent, (n, size)) for n in (count, 700))
    return nodes, random.normal(0, 0.2, nodes.shape), others


@every_exact_method
@pytest.mark.parametrize(
    "extent", [(3000, 3000), (3000, 3000, 40), (300, 300, 300), (60, 0.2, 30), (3000, 1e-9)]
)
def test_control_points_land_and_the_inverse_closes(method, extent):
    nodes, residuals, others = network(extent=extent)
    residuals *= min(extent[0] / 3000, 0.1 if extent[1] < 1 else 1)
    spread = Distribution(record_of(nodes, residuals), method)
    assert_allclose(spread.apply(nodes), nodes + residuals, rtol=0, atol=1e-7)
    everywhere = np.vstack(
        [nodes, others, 9 * (others - ORIGIN[: len(extent)]) + ORIGIN[: len(extent)]]
    )
    assert_allclose(spread.undo(spread.apply(everywhere)), everywhere, rtol=0, atol=1e-6)


@pytest.mark.parametrize("extent", [(3000, 3000), (300, 300, 300)])
def test_the_splines_are_scipys(extent):
    nodes, residuals, others = network(extent=extent)
    record = record_of(nodes, residuals)
    thin_plate = RBFInterpolator(nodes, residuals, kernel="thin_plate_spline")
    assert_allclose(
        Distribution(record, "thin_plate").correction(others), thin_plate(others), atol=1e-8
    )
    epsilon = 1 / (np.sqrt(0.6) * pdist(nodes).min())
    multiquadric = RBFInterpolator(nodes, residuals, kernel="multiquadric", epsilon=epsilon)
    assert_allclose(
        Distribution(record, "multiquadric").correction(others), multiquadric(others), atol=1e-8
    )


@pytest.mark.parametrize(("count", "length"), [(20, 700), (300, 5000)])
def test_the_weighted_means_follow_their_formulas(count, length):
    nodes, residuals, others = network(count)
    near = 1 / cdist(others, nodes)
    correlation = 0.9 * np.exp(-np.log(1.8) * cdist(nodes, nodes) ** 2 / length**2) + 0.1 * np.eye(
        len(nodes)
    )
    for method, weights in (
        ("inverse_distance", near**2),
        ("correlated_mean", near * np.linalg.solve(correlation, near.T).T),
    ):
        found = Distribution(record_of(nodes, residuals), method, length).correction(others)
        assert_allclose(found, weights @ residuals / weights.sum(axis=1, keepdims=True), atol=1e-8)


@every_method
def test_a_shared_vertex_moves_alike_wherever_it_stands(method):
    nodes, residuals, others = network(123)
    spread = Distribution(record_of(nodes - ORIGIN[:2], residuals), method)
    others = others - ORIGIN[:2]
    for move in (spread.apply, spread.undo):
        assert_array_equal(move(others)[::-1], move(others[::-1]))
        assert_array_equal(move(others)[333:334], move(others[333:334]))


@every_exact_method
def test_only_what_a_point_controls_is_distributed(method):
    nodes, residuals, others = network(8, (3000, 3000, 40))
    roles, controls = ["check", "rejected"] + ["control"] * 6, ["all"] * 6 + ["plan", "height"]
    spoiled = residuals.copy()
    spoiled[:2] = spoiled[6, 2] = spoiled[7, :2] = 50
    clean, dirty = (
        Distribution(record_of(nodes, v, roles, controls), method) for v in (residuals, spoiled)
    )
    assert_array_equal(clean.apply(others), dirty.apply(others))
    assert_allclose(
        dirty.correction(nodes)[[6, 6, 7], [0, 1, 2]], residuals[[6, 6, 7], [0, 1, 2]], atol=1e-8
    )


@every_exact_method
@pytest.mark.parametrize("count", [1, 2])
def test_one_or_two_points_will_do(method, count):
    nodes, residuals, _ = network(count)
    assert_allclose(
        Distribution(record_of(nodes, residuals), method).correction(nodes), residuals, atol=1e-8
    )


def test_memory_does_not_grow_with_vertices_times_control_points():
    nodes, residuals, others = network(1000)
    spread, many = (
        Distribution(record_of(nodes, residuals), "inverse_distance"),
        np.tile(others, (100, 1)),
    )
    tracemalloc.start()
    spread.apply(many)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < len(many) * len(nodes) * 8 / 50


def test_two_residuals_at_one_place_are_refused():
    nodes, residuals, _ = network()
    nodes[7] = nodes[3]
    with raises_reason(HelmertError, "nodes coincide", ids=["P3", "P7"]):
        Distribution(record_of(nodes, residuals), "thin_plate")


@both_polynomials
@settings(max_examples=20, derandomize=True, deadline=None)
@given(seed=st.integers(0, 999), width=st.floats(100, 3000), height=st.sampled_from([0, 40, 900]))
def test_a_polynomial_recovers_its_like_and_the_inverse_closes(method, degree, seed, width, height):
    def field(points):
        east, north = ((points - ORIGIN)[:, :2] / [3000, width]).T
        return 0.3 * np.column_stack([east**degree, east * north ** (degree - 1), north**2 - east])

    nodes, _, others = network(25, (3000, width, height * width / 3000), seed)
    spread = Distribution(record_of(nodes, field(nodes)), method)
    assert_allclose(spread.correction(others), field(others), atol=1e-6)
    assert_allclose(spread.undo(spread.apply(others)), others, rtol=0, atol=1e-6)


@both_polynomials
def test_a_polynomial_refuses_points_that_do_not_determine_it(method, degree):
    steps = np.linspace(0, 6, 24)
    circle = np.column_stack([np.cos(steps), np.sin(steps)])
    lines = np.column_stack([steps, np.arange(24) % degree])
    for shape in (circle, lines, np.outer(steps, [1, 0.7]), np.zeros((24, 2))):
        nodes = np.round(ORIGIN[:2] + 100 * shape, 3)
        with raises_reason(HelmertError, "polynomial undetermined"):
            Distribution(record_of(nodes, 0 * nodes), method)
    with raises_reason(HelmertError, "too few for polynomial"):
        Distribution(record_of(*network({2: 5, 3: 9}[degree])[:2]), method)
