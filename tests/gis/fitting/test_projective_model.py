"""The projective model and the models without rotation in the algorithms, on synthetic points."""

import numpy as np
import pytest
from harness import opened, points, run
from helmert_toolbox import core
from numpy.testing import assert_allclose
from qgis.core import QgsProcessingException

PIXELS = np.array([[x, y] for x in (0, 400, 1000) for y in (0, 550, 1000.0)])
GROUND = PIXELS / (1 - 6e-4 * PIXELS[:, 1:]) / 10 + [500000, 5400000]
NOISY = GROUND + np.random.default_rng(2).normal(0, 0.01, GROUND.shape)


def with_heights(plan):
    return np.column_stack([plan, np.arange(len(plan)) + 1.0])


@pytest.mark.parametrize(("algorithm", "more"), [("fit", {}), ("estimate", {"TARGET_SIGMA": 0.01})])
def test_layers_with_heights_are_fitted_in_plan(algorithm, more, tmp_path):
    layers = {
        "SOURCE": points(with_heights(PIXELS)),
        "TARGET": points(with_heights(NOISY), "EPSG:25832"),
    }
    file, report = tmp_path / "photo.json", tmp_path / "photo.html"
    outcome = run(algorithm, **layers, **more, MODEL=6, OUTPUT=file, REPORT=report)
    assert (outcome["PROJ"], outcome["VERDICT"] < 2) == ("", True)
    assert "the heights are not used" in outcome.log
    assert_allclose(core.read_record(file).transformation.apply(PIXELS), GROUND, atol=0.03, rtol=0)
    text = report.read_text(encoding="utf-8")
    assert "Perspective y" in text
    assert "There is no PROJ string" in text


@pytest.mark.parametrize("dimension", [2, 3, 4])
def test_a_dimension_with_heights_is_refused(dimension):
    layers = {"SOURCE": points(with_heights(PIXELS)), "TARGET": points(with_heights(NOISY))}
    with pytest.raises(QgsProcessingException, match=r"DIMENSION.*automatic or 2D"):
        run("fit", **layers, MODEL=6, DIMENSION=dimension)


def test_layers_in_degrees_are_projected_instead_of_made_geocentric():
    source = points(PIXELS * 1e-5 + [9, 48], "EPSG:4326")
    outcome = run("fit", SOURCE=source, TARGET=points(NOISY, "EPSG:25832"), MODEL=6)
    assert not core.read_record(outcome["OUTPUT"]).geocentric
    assert outcome["RMSE"] < 0.05


def test_a_check_point_beyond_the_horizon_is_named(tmp_path):
    layers = {
        "SOURCE": points(np.vstack([PIXELS, [0, 2000]])),
        "TARGET": points(np.vstack([NOISY, NOISY[0] + 5])),
    }
    files = {"REPORT": tmp_path / "photo.html", "RESIDUALS": tmp_path / "residuals.geojson"}
    outcome = run("fit", **layers, **files, MODEL=6, CHECK_IDS="P10")
    assert "no residual: P10" in outcome.warnings
    assert outcome["VERDICT"] == core.Verdict.DO_NOT_USE


def test_compare_finds_the_perspective():
    assert run("compare", SOURCE=points(PIXELS), TARGET=points(NOISY))["BEST_MODEL"] == 6


@pytest.mark.parametrize("model", [7, 8])
def test_a_screenshot_stays_north_up(model):
    target = points(PIXELS * [2, -2] + NOISY - GROUND)
    outcome = run("fit", SOURCE=points(PIXELS), TARGET=target, MODEL=model, MIRROR=True)
    matrix = core.read_record(outcome["OUTPUT"]).transformation.matrix
    assert_allclose(matrix, np.diag([2, -2]), rtol=1e-4, atol=0)


def test_an_unpaired_point_beyond_the_horizon_gets_no_adjusted_position(tmp_path):
    layers = {"SOURCE": points(np.vstack([PIXELS, [0, 2000]])), "TARGET": points(NOISY)}
    outcome = run("estimate", **layers, MODEL=6, TARGET_SIGMA=0.01, ADJUSTED=tmp_path / "a.gpkg")
    assert "no adjusted position: P10" in outcome.warnings
    *_, placed, lost = opened(outcome["ADJUSTED"]).getFeatures()
    assert placed["sig_x"] > 0
    assert lost.geometry().isEmpty()
    assert not lost["sig_x"]


@pytest.mark.parametrize("method", [3, 5])
def test_its_residuals_can_be_distributed(method, tmp_path):
    pixels = np.random.default_rng(4).uniform(0, 1000, (30, 2))
    ground = pixels / (1 - 6e-4 * pixels[:, 1:]) / 10
    ground[:, 0] += 1e-5 * ground[:, 1] ** 2
    ground += np.random.default_rng(5).normal(0, 0.001, ground.shape)
    layers = {"SOURCE": points(pixels), "TARGET": points(ground), "MODEL": 6}
    plain = run("fit", **layers)
    whole = run("fit", **layers, DISTRIBUTE=method, REPORT=tmp_path / "photo.html")
    assert whole["RMSE"] < plain["RMSE"]
    moved = core.read_record(whole["OUTPUT"]).transformation.apply(pixels)
    assert np.sqrt(((moved - ground) ** 2).sum(axis=1).mean()) <= whole["RMSE"] * (1 + 1e-6)
