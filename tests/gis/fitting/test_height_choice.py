"""The automatic dimension, the ground plane's height, and benchmarks, on synthetic sites."""

import re

import numpy as np
import pytest
from harness import TEMPORARY, column, fit, moved, numbers, points, run, vertices
from numpy.testing import assert_allclose
from pyproj import Transformer
from scipy.spatial.transform import Rotation

UTM, GRID = "EPSG:25832", 1 - 437e-6
SITE = np.array(
    [(-5, -5, 0), (5, -4, 0.1), (4, 5, -0.1), (-5, 4, 0.2), (1, 0, 0), (0, -3, 0.1), (-2, 2, -0.2)]
) * (40, 40, 10) + (0, 0, 100)
HILLS = SITE * (1, 1, 30)
FAR = np.array([(10, 20, 250.0), (-30, 5, -500.0)])
SHIFT = np.array([500_000, 5_400_000, 140.0])
TURN = Rotation.from_euler("z", 37, degrees=True)


def to_grid(site, scale=(GRID, GRID, 1)):
    return TURN.apply(site) * scale + SHIFT


def noisy(site, seed=1, sigma=0.003):
    return site + np.random.default_rng(seed).normal(0, sigma, site.shape)


def listed(path, coordinates, separator=",", header=True, missing=""):
    rows = [
        [f"P{row + 1}", *(missing if np.isnan(v) else f"{v:.10f}" for v in point)]
        for row, point in enumerate(coordinates)
    ]
    path.write_text("".join(separator.join(r) + "\n" for r in [["id", *"xyz"]] * header + rows))
    return path


@pytest.mark.parametrize("unit", [1, 0.3048, 0.001])
@pytest.mark.parametrize("algorithm", ["fit", "estimate"])
def test_the_grid_scale_is_not_applied_to_heights(algorithm, unit):
    sigma = {"TARGET_SIGMA": 0.003} if algorithm == "estimate" else {}
    result = fit(SITE / unit, points(noisy(to_grid(SITE)), UTM), algorithm, **sigma)
    assert "Plan and height are fitted apart" in result.log
    assert_allclose(moved(FAR / unit, result["OUTPUT"]), to_grid(FAR), rtol=0, atol=0.005)
    assert unit != 1 or result.warnings == ""


def test_the_inverse_direction_and_the_comparison_choose_likewise():
    grid = points(noisy(to_grid(SITE)), UTM)
    assert_allclose(moved(to_grid(FAR), fit(grid, SITE)["OUTPUT"], UTM), FAR, rtol=0, atol=0.005)
    assert "fitted apart" in run("compare", SOURCE=points(SITE), TARGET=grid).log


def test_an_explicit_3d_fit_and_a_fit_without_a_grid_scale_the_heights():
    for result in (fit(SITE, points(to_grid(SITE), UTM), DIMENSION=2), fit(SITE, to_grid(SITE))):
        errors = (moved(FAR, result["OUTPUT"]) - to_grid(FAR))[:, 2]
        assert_allclose(errors, [-0.0655, 0.262], atol=0.003)


@pytest.mark.parametrize("count", [3, 4, 7])
@pytest.mark.parametrize("degrees", [0.3, 5, 90])
def test_a_tilted_scanner_is_fitted_in_3d(degrees, count):
    scan = Rotation.from_euler("x", degrees, degrees=True).apply
    result = fit(scan(SITE[:count]), points(noisy(to_grid(SITE[:count], 1), sigma=1e-3), UTM))
    assert "the points show a tilt" in result.log
    assert_allclose(moved(scan(FAR), result["OUTPUT"]), to_grid(FAR, 1), rtol=0, atol=0.02)


@pytest.mark.parametrize(
    ("site", "scale"), [(SITE * (1, 1, 0) + (0, 0, 5), 1.004), (SITE, 17.3), (HILLS, 1.0006)]
)
def test_a_model_with_its_own_scale_is_fitted_in_3d(site, scale):
    result = fit(site, points(noisy(to_grid(site, scale), sigma=1e-3), UTM))
    assert "The fit is 3D, since" in result.log
    assert_allclose(moved(FAR, result["OUTPUT"]), to_grid(FAR, scale), rtol=0, atol=0.02)


def test_the_slope_of_a_geoid_gets_an_inclined_plane():
    def sloping(site):
        return to_grid(site) + site[:, :1] * (0, 0, 60e-6)

    site = SITE * (10, 10, 1)
    result = fit(site, points(noisy(sloping(site)), UTM))
    assert "with an inclined plane" in result.log
    assert_allclose(moved(FAR, result["OUTPUT"]), sloping(FAR), rtol=0, atol=0.005)


@pytest.mark.parametrize("count", [4, 7])
@pytest.mark.parametrize("blunder", [(0, 0, 0.1), (0, 0, 20), (30, 0, 0)])
def test_a_blunder_does_not_flip_the_choice(blunder, count):
    target = noisy(to_grid(SITE[:count]))
    target[1] += blunder
    assert "with a height offset" in fit(SITE[:count], points(target, UTM)).log


def test_a_blunder_does_not_hide_a_tilt():
    target = noisy(to_grid(SITE, 1))
    target[1, 2] += 20
    scan = Rotation.from_euler("y", 0.1, degrees=True).apply(SITE)
    assert "the points show a tilt" in fit(scan, points(target, UTM)).log


def in_degrees(grid):
    way = Transformer.from_crs(UTM, "EPSG:4258", always_xy=True)
    return np.column_stack([*way.transform(*grid.T[:2]), grid[:, 2]])


MINE = SITE + np.array([0, 0, 5140])
LOW_MINE = SITE + np.array([0, 0, 3900])


@pytest.mark.parametrize(
    ("source", "crs", "target", "options", "height", "warning"),
    [
        (MINE, None, to_grid(SITE), {}, 240.1, ""),
        (MINE, None, to_grid(SITE)[:, :2], {}, 0, "looks like a false elevation"),
        (LOW_MINE, None, to_grid(SITE)[:, :2], {}, 4000.1, "If that includes a false elevation"),
        (to_grid(SITE), UTM, to_grid(MINE), {}, 240.1, ""),
        (to_grid(SITE), UTM, to_grid(SITE) + np.array([0, 0, 1000]), {}, 240.1, "If that includes"),
        (SITE, None, to_grid(MINE), {}, 100.1, ""),
        (MINE, None, to_grid(SITE)[:, :2], {"PLANE_HEIGHT": 310}, 310, ""),
        (SITE, None, to_grid(SITE), {"PLANE_HEIGHT": 0}, 0, ""),
    ],
)
def test_the_ground_plane_lies_at_a_true_height(source, crs, target, options, height, warning):
    result = fit(points(source, crs), points(target, UTM), SPACE=3, **options)
    stated = float(re.search(r"at a height of (\S+) m", result.log)[1])
    assert stated == pytest.approx(height, abs=0.3)
    assert warning in result.warnings if warning else "false elevation" not in result.warnings


def test_a_plane_height_without_a_ground_plane_is_questioned():
    assert "(PLANE_HEIGHT) is ignored" in fit(SITE, to_grid(SITE), PLANE_HEIGHT=0).warnings


@pytest.mark.parametrize("side", [0, 1])
@pytest.mark.parametrize("dimension", [0, 2, 4])
def test_a_line_with_only_a_height_is_a_height_only_point(tmp_path, side, dimension):
    sides = [SITE.copy(), noisy(to_grid(SITE, 1) + SITE[:, :1] * (0, 0, 1e-3))]
    expected = fit(*sides, HEIGHT_IDS="P1,P4", DIMENSION=dimension)
    sides[side][[0, 3], :2] = np.nan
    files = [listed(tmp_path / f"{number}.csv", each) for number, each in enumerate(sides)]
    result = fit(*files, DIMENSION=dimension)
    assert (result["REDUNDANCY"], result.warnings) == (expected["REDUNDANCY"], "")
    assert_allclose(*(moved(FAR, r["OUTPUT"]) for r in (result, expected)), rtol=0, atol=1e-4)
    assert_allclose(*(vertices(r["RESIDUALS"]) for r in (result, expected)), rtol=0, atol=0.02)


@pytest.mark.parametrize(
    ("separator", "header", "missing"),
    [(",", False, ""), (";", True, ""), ("\t", False, ""), ("|", True, "NA"), (" ", False, "-")],
)
@pytest.mark.parametrize("pairing", [0, 1])
def test_benchmarks_may_be_the_only_heights(tmp_path, separator, header, missing, pairing):
    target = to_grid(SITE)
    target[[0, 3, 6], :2] = target[[1, 2, 4, 5], 2] = np.nan
    file = listed(tmp_path / "grid.txt", target, separator, header, missing)
    result = fit(points(SITE, "EPSG:25833"), file, PAIRING=pairing)
    assert result["POINT_COUNT"] == 7 and "PLAN_IDS" not in result.warnings
    assert "no position" not in result.warnings and "no height" not in result.warnings
    assert_allclose(moved(FAR, result["OUTPUT"]), to_grid(FAR), rtol=0, atol=1e-5)


@pytest.mark.parametrize("source_crs", [None, UTM])
def test_an_imported_benchmark_in_degrees_keeps_its_height(tmp_path, source_crs):
    target = in_degrees(to_grid(SITE))
    place, target[3, :2] = to_grid(SITE)[3], np.nan
    imported = run("importpoints", INPUT=listed(tmp_path / "a.csv", target), CRS="EPSG:4258")
    assert "a height but no position, and got no geometry: 5." in imported.warnings
    assert column(imported["OUTPUT"], "height")[3] == pytest.approx(place[2])
    source = points(to_grid(SITE) if source_crs else SITE, source_crs)
    options = {"TARGET_Z": "height", "TARGET_SIGMA": 0.01, "ADJUSTED": TEMPORARY}
    result = fit(source, imported["OUTPUT"], "estimate", **options)
    assert result["POINT_COUNT"] == 7 and result["RMSE"] < 1e-3
    wanted = in_degrees(place[None])[0] if source_crs else place
    assert_allclose(vertices(result["ADJUSTED"], 3)[3], wanted, rtol=1e-9, atol=1e-7)


def test_a_benchmark_that_cannot_be_used_is_named(tmp_path):
    site = SITE.copy()
    site[3, :2] = np.nan
    file = listed(tmp_path / "site.csv", site)
    result = fit(file, to_grid(SITE), DIMENSION=1)
    assert "no position and were skipped: P4" in result.warnings
    applied = run("apply", INPUT=file, TRANSFORMATION=result["OUTPUT"])
    assert "cannot be transformed, and got no geometry: 5." in applied.warnings
    assert len(column(applied["OUTPUT"], "id")) == 7


def test_a_true_height_of_zero_is_not_questioned():
    site = SITE.copy()
    site[2, 2] = 0
    assert fit(site, to_grid(site, 1)).warnings == ""
    assert "PLAN_IDS" in fit(site, to_grid(SITE, 1)).warnings
    assert fit(site, to_grid(SITE, 1), PLAN_IDS="P3").warnings == ""


def test_the_precision_of_a_height_far_from_the_control_points_is_honest():
    ratios = []
    for seed in range(12):
        result = fit(SITE, points(noisy(to_grid(SITE), seed), UTM))
        layer = run("apply", INPUT=points(FAR), TRANSFORMATION=result["OUTPUT"], ADD_SIGMA=True)
        errors = vertices(layer["OUTPUT"], 3)[:, 2] - to_grid(FAR)[:, 2]
        ratios.append(errors / numbers(layer["OUTPUT"], "sig_z")[:, 0])
    assert 0.5 < np.sqrt(np.mean(np.square(ratios))) < 1.6


def test_heights_alone_need_no_position_in_the_target(tmp_path):
    target = SITE + SITE[:, :1] * (0, 0, 1e-3)
    target[1:, :2] = np.nan
    result = fit(SITE, listed(tmp_path / "levels.csv", target), DIMENSION=6)
    assert (result["POINT_COUNT"], result.warnings) == (7, "")
    assert_allclose(moved(FAR, result["OUTPUT"]), FAR + FAR[:, :1] * (0, 0, 1e-3), atol=1e-6)
