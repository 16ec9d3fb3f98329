"""What `apply` says about its fit, and about where the layer lies."""

import json
import re

import numpy as np
import pytest
from harness import ROOT, SITE, fit, numbers, points, run, transformation_file
from helmert_toolbox import core
from helmert_toolbox.core.transformations.extrapolation import Uncertainty
from helmert_toolbox.core.transformations.record import FitNote
from hypothesis import given, settings
from hypothesis import strategies as st
from osgeo import gdal

INSIDE = [(1100, 5100)]


def applied(coordinates, file, **options):
    return run("apply", INPUT=points(coordinates), TRANSFORMATION=file, **options)


def fitted(source, **options):
    target = np.random.default_rng(3).normal(source + 50_000, 0.01)
    return fit(source, target, **options)["OUTPUT"]


def test_the_fit_is_named_and_a_good_one_gets_no_warning():
    result = applied(INSIDE, run("fit", **SITE, EXCLUDE_IDS="P4")["OUTPUT"])
    assert re.search("site_points.*map_points.*Points used: 8, RMSE 0.0082", result.log)
    assert not result.warnings


def test_a_released_file_has_figures_but_no_verdict():
    file = ROOT / "tests/data/version-1.json"
    count = json.loads(file.read_bytes())["statistics"]["point_count"]
    assert f"no verdict. Points used: {count}," in applied(INSIDE, file).log


def test_a_red_verdict_outlasts_inverting_and_chaining(tmp_path):
    red = run("fit", **SITE)["OUTPUT"]
    good = fitted(np.random.default_rng(0).uniform(0, 500, (9, 2)))
    shift = transformation_file(tmp_path, np.eye(2), [1, 1])
    chains = [
        {"FIRST": red, "INVERT_FIRST": True},
        {"FIRST": red, "SECOND": shift},
        {"FIRST": good, "SECOND": red},
    ]
    for file in [red, *(run("combine", **chain)["OUTPUT"] for chain in chains)]:
        for inverse in (False, True):
            assert applied(INSIDE, file, INVERSE=inverse).warnings.count("verdict is red") == 1


def test_a_raster_hears_of_both(tmp_path):
    gdal.GetDriverByName("GTiff").Create(str(tmp_path / "a.tif"), 4, 4).FlushCache()
    file = run("fit", **SITE)["OUTPUT"]
    result = run("applyraster", INPUT=tmp_path / "a.tif", TRANSFORMATION=file)
    assert "verdict is red" in result.warnings and "uncertain by" in result.warnings


@pytest.mark.parametrize("angle", [0, 0.8])
@pytest.mark.parametrize(("size", "model"), [(2, 5), (3, 0)])
def test_beside_a_strip_is_caught_and_along_it_is_not(angle, size, model):
    cos, sin = np.cos(angle), np.sin(angle)
    turn = np.array([(cos, sin, 0), (-sin, cos, 0), (0, 0, 1)])
    strip = np.random.default_rng(1).uniform((0, 0, 100), (500, 10, 102), (12, 3))
    file = fitted((strip @ turn)[:, :size], MODEL=model)
    along, beside = (((np.add(strip, (0, y, 0))) @ turn)[:, :size] for y in (1, 150))
    assert "outside" not in applied(along, file).warnings
    result = applied(beside, file, ADD_SIGMA=True)
    sigmas = numbers(result["OUTPUT"], *(f"sig_{axis}" for axis in "xyz"[:size]))
    told = float(re.search(r"up to ([\d.]+)", result.warnings)[1])
    assert told == pytest.approx(np.linalg.norm(sigmas, axis=1).max(), rel=0.05)
    if size == 3:
        assert "outside" not in applied(beside[:, :2], file).warnings


def test_a_far_layer_is_spared_if_it_is_well_determined():
    site, far = np.random.default_rng(2).uniform(0, 500, (400, 2)), [(4000, 3000)]
    assert "outside" not in applied(far, fitted(site)).warnings
    assert "uncertain by" in applied(far, fitted(site[:5])).warnings
    assert "is unproven" in applied(far, fitted(site[:2] / 2)).warnings


@settings(max_examples=20)
@given(st.integers(0, 10**6), st.sampled_from([2, 3]), st.sampled_from(["rigid", "affine"]))
def test_the_uncertainty_is_the_propagated_one(seed, size, model):
    rng = np.random.default_rng(seed)
    source, places = rng.uniform(0, 500, (8, size)), rng.uniform(-5000, 5000, (5, size))
    transformation = core.fit(source, rng.normal(source, 0.01), model).transformation
    record = core.Record(transformation, fits=(FitNote("a", "b", 8, 0.01, 0),))
    axes = np.linalg.qr(rng.normal(size=(size, size)))[0][:2]
    variances = np.trace(axes @ transformation.point_covariances(places) @ axes.T, 0, 1, 2)
    assert Uncertainty.of(record, axes).largest(places) == pytest.approx(variances.max() ** 0.5)


def test_the_likely_cause_is_named():
    site = np.random.default_rng(2).uniform(0, 500, (6, 2)) + np.array([500_000, 5_400_000])
    file = fit(points(site, "EPSG:25832"), points(site + 50_000, "EPSG:25832"))["OUTPUT"]

    def warnings(place, crs):
        return run("apply", INPUT=points(place, crs), TRANSFORMATION=file).warnings

    wrong_crs, reverse = warnings(site, "EPSG:25833"), warnings(site + 50_000, "EPSG:25832")
    assert "probably wrong" in wrong_crs and "INVERSE" not in wrong_crs
    assert "INVERSE" in reverse and "IGNORE_CRS" not in reverse
    assert "IGNORE_CRS) and toggle" in warnings(site + 50_000, "EPSG:25833")
    assert "INVERSE" not in warnings(site - 90_000, "EPSG:25832")
