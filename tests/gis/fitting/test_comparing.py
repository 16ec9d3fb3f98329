import numpy as np
import pytest
from harness import SITE, TEMPORARY, column, fit, moved, points, refused, run
from numpy.testing import assert_allclose
from osgeo import gdal


def network(count):
    """Synthetic, with a wavy distortion."""
    random = np.random.default_rng(4)
    source = random.uniform(0, 3000, (count, 2))
    target = source @ [[0.8, 0.6], [-0.6, 0.8]] + 1e6 + 0.1 * np.sin(source[:, ::-1] / 400)
    return source, target + random.normal(0, 0.01, source.shape)


def test_a_distorted_network_gets_its_distribution():
    source, target = network(90)
    result = run("compare", SOURCE=points(source), TARGET=points(target), DISTRIBUTIONS=TEMPORARY)
    errors = column(result["DISTRIBUTIONS"], "loo_rmse")
    assert column(result["DISTRIBUTIONS"], "method") == list(range(7))
    assert errors[0] == pytest.approx(column(result["OUTPUT"], "loo_rmse")[result["BEST_MODEL"]])
    assert result["BEST_DISTRIBUTION"] == np.argmin(errors) > 0
    assert "Best distribution" in result.log
    assert "Compare models" in fit(source, target).warnings
    assert "Compare models" not in result.warnings


def test_a_clean_site_gets_none():
    result = run("compare", **SITE, EXCLUDE_IDS="P4")
    assert (result["BEST_DISTRIBUTION"], result.warnings) == (0, "")
    refused("compare", "positive distance", **SITE, CORRELATION_LENGTH=0)


def test_a_rival_that_was_not_compared_is_named():
    source = np.random.default_rng(1).uniform(0, [500, 500, 30], (12, 3))
    target = source + np.outer(source[:, 0], [0, 0, 1e-3])
    target += np.random.default_rng(2).normal(0, 0.005, source.shape)
    result = run("compare", SOURCE=points(source), TARGET=points(target), DIMENSION=3)
    assert "Compare again in that dimension" in result.warnings


@pytest.mark.parametrize("degree", [2, 3])
def test_the_polynomials_are_gdals(degree):
    source, target = network(30)
    raster = gdal.GetDriverByName("MEM").Create("", 1, 1)
    raster.SetGCPs([gdal.GCP(*end, 0, *start) for start, end in zip(source, target)], "")
    theirs = gdal.Transformer(raster, None, ["METHOD=GCP_POLYNOMIAL", f"MAX_GCP_ORDER={degree}"])
    probes = np.random.default_rng(5).uniform(-500, 3500, (20, 2))
    expected = np.array(theirs.TransformPoints(0, probes.tolist())[0])[:, :2]
    file = fit(source, target)["OUTPUT"]
    there = moved(probes, file, DISTRIBUTE=degree + 3)
    assert_allclose(there, expected, rtol=0, atol=1e-6)
    back = moved(there, file, DISTRIBUTE=degree + 3, INVERSE=True)
    assert_allclose(back, probes, rtol=0, atol=1e-6)
    few = {"INPUT": points(probes), "TRANSFORMATION": fit(source[:5], target[:5])["OUTPUT"]}
    refused("apply", f"degree {degree} needs at least", **few, DISTRIBUTE=degree + 3)


@pytest.mark.parametrize("size", [2, 3])
def test_a_datum_shift_is_cross_validated_as_it_is_applied(size):
    random = np.random.default_rng(6)
    old = random.uniform([9, 48, 0], [10, 49, 900], (7, 3))[:, :size]
    new = old + np.array([1e-6, 1e-6, 0.1])[:size] * np.sin(6 * old[:, [1, 0, 0][:size]])
    layers = {"SOURCE": points(old, "EPSG:4314"), "TARGET": points(new, "EPSG:4258")}
    result = run("compare", **layers, DISTRIBUTIONS=TEMPORARY)
    squares = []
    for row in range(len(old)):
        file = run("fit", **layers, MODEL=result["BEST_MODEL"], EXCLUDE_IDS=f"P{row + 1}")["OUTPUT"]
        miss = (moved(old[[row]], file, "EPSG:4314", DISTRIBUTE=2) - new[row])[0]
        metres = [111530 * np.cos(np.radians(old[row, 1])), 111200, 1][:size]
        squares.append(((miss * metres) ** 2).sum())
    found = column(result["DISTRIBUTIONS"], "loo_rmse")[2]
    assert found == pytest.approx(np.sqrt(np.mean(squares)), rel=0.005)
