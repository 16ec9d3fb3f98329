import numpy as np
import pytest
from helmert_toolbox import core
from helmert_toolbox.core.transformations.distribution import METHODS
from numpy.testing import assert_allclose


def network(count, seed=0, size=2, bend=0.1, noise=0.01):
    """Synthetic: 3 km across, turned, with a wavy distortion."""
    random = np.random.default_rng(seed)
    source = random.uniform(0, [3000, 3000, 100][:size], (count, size))
    turn = core.Rotation.from_euler(0, 0, 0.4).matrix[:size, :size]
    waves = np.sin(source[:, [1, 0, 0][:size]] / 450 + random.uniform(0, 6, size))
    return source, source @ turn.T + 2e6 + bend * waves + random.normal(0, noise, source.shape)


def by_hand(source, target, model, weights=None, **options):
    """Leaves out each control point in turn."""
    count, size = source.shape
    controls = np.full(count, "all", "U6")
    controls[options.get("plan_only", [])] = "plan"
    controls[options.get("height_only", [])] = "height"
    unused, squares = options.pop("check", []), []
    for row in sorted(set(range(count)) - set(unused)):
        result = core.fit(source, target, model, weights, check=[*unused, row], **options)
        points = core.ControlPoints([""] * count, result.roles, controls, source, target)
        record = core.Record(result.transformation, points=points)
        moved = result.transformation.apply(source[[row]])
        ends = [moved, *(core.Distribution(record, method).apply(moved) for method in METHODS)]
        axes = {"all": slice(size), "plan": slice(2), "height": slice(2, 3)}[controls[row]]
        squares.append([((end[0] - target[row])[axes] ** 2).sum() for end in ends])
    return np.sqrt(np.mean(squares, axis=0))


@pytest.mark.parametrize(
    ("count", "size", "model", "options"),
    [
        (14, 2, "similarity", {}),
        (64, 2, "affine", {"check": [3, 9]}),
        (62, 2, "rigid", {"weights": np.linspace(1, 9, 62)}),
        (62, 3, "similarity", {"plan_only": list(range(40)), "height_only": [50, 51]}),
        (62, 3, "similarity", {"heights": "plane"}),
    ],
)
def test_the_errors_are_those_of_real_runs(count, size, model, options):
    source, target = network(count, size=size)
    source[20 % count], target[20 % count] = source[1], target[1]
    found = core.compare_distributions(core.fit(source, target, model, **options))
    expected = by_hand(source, target, model, **options)
    assert_allclose([candidate.loo_rmse for candidate in found.candidates], expected, rtol=1e-4)


@pytest.mark.parametrize("heights", [True, False])
def test_the_closed_forms_hold_for_geocentric_points(heights, monkeypatch):
    random = np.random.default_rng(3)
    lon, lat = np.radians(random.uniform([9, 48], [10, 49], (24, 2))).T
    up = np.column_stack([np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)])
    east = np.column_stack([-np.sin(lon), np.cos(lon), 0 * lon])
    frames = np.stack([east, np.cross(up, east), up], axis=1)
    source = 6378137 * up * [1, 1, 0.993306] / np.sqrt(1 - 0.006694 * up[:, 2:] ** 2)
    target = source + 0.1 * np.sin(300 * lat)[:, None] * (east + heights * up)
    options = {"plan_only": range(8)} if heights else {"made_up_heights": True}
    result = core.fit(source, target, frames=frames, **options)
    real = [c.loo_rmse for c in core.compare_distributions(result).candidates]
    monkeypatch.setattr("helmert_toolbox.core.quality.cross_validation.MAX_REFITS", 0)
    closed = [c.loo_rmse for c in core.compare_distributions(result).candidates]
    assert_allclose(closed, real, rtol=0.005)


def test_noise_names_none_and_a_distortion_names_one():
    def best(count, seed, **how):
        return core.compare_distributions(core.fit(*network(count, seed, **how))).best

    assert not any(best(count, seed, bend=0) for count in (5, 9, 70) for seed in range(15))
    assert best(70, 0, bend=0, noise=0) is None
    assert all(best(70, seed) for seed in range(10))
    source, target = network(40, bend=0)
    twice = core.fit(np.vstack([source, source]), np.vstack([target, target]))
    assert core.compare_distributions(twice).best is None


def test_a_polynomial_wins_on_noisy_points_and_beyond_the_splines_limit():
    source, target = network(5001, bend=0, noise=0.05)
    target += 0.2 * (source[:, ::-1] / 1500 - 1) ** 2
    found = core.compare_distributions(core.fit(source, target))
    assert found.best in ("quadratic", "cubic")
    assert [c.error.reason for c in found.candidates[2:5]] == ["too many nodes"] * 3
    assert found.candidates[5].loo_rmse == pytest.approx(0.05 * np.sqrt(2), rel=0.03)


def test_what_cannot_be_left_out_has_no_figure():
    found = core.compare_distributions(core.fit(*network(6))).candidates
    assert [c.loo_rmse is None for c in found] == [False] * 5 + [True] * 2
    assert (found[5].error, found[6].error.reason) == (None, "too few for polynomial")
    two = core.compare_distributions(core.fit(*network(2)))
    assert (two.best, {c.loo_rmse for c in two.candidates}) == (None, {None})


@pytest.mark.parametrize(
    ("count", "size", "heights"), [(2, 2, None), (2, 3, "offset"), (3, 3, None), (3, 2, None)]
)
@pytest.mark.parametrize(("angle", "scale"), [(0.5, 1.5), (0, 0.3048), (0.02, 1.02), (0, 1)])
def test_the_fewest_points_get_a_model_that_fits(count, size, heights, angle, scale):
    source = np.array([[0, 0, 3], [100, 20, 5], [30, 90, 1.0]])[:count, :size]
    matrix = scale * core.Rotation.from_euler(0, 0, angle).matrix[:size, :size]
    if heights:
        matrix[2, 2] = 1
    random = np.random.default_rng(1)
    targets = source @ matrix.T + 500 + random.normal(0, 0.01, (2, count, size))
    best = [core.compare(source, target, heights=heights).best for target in targets]
    assert best == ["translation" if scale == 1 else "similarity"] * 2
