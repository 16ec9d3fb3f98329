"""The algorithm `fit` with DISTRIBUTE, and what its outputs say."""

from pathlib import Path

import numpy as np
import pytest
from harness import TEMPORARY, column, fit, moved, numbers, opened, points, refused, vertices
from numpy.testing import assert_allclose

# Synthetic: a grid over 1 km that is bent by metres, with 2 cm of noise.
SOURCE = np.mgrid[0:1001:200, 0:1001:200].reshape(2, -1).T.astype(float)
NOISE = np.random.default_rng(3).normal(0, 0.02, SOURCE.shape)
TARGET = SOURCE + [5e5, 54e5] + (SOURCE[:, ::-1] - 400) ** 2 / 1e5 + NOISE


@pytest.mark.parametrize("method", range(1, 7))
def test_the_outputs_describe_what_apply_does(method):
    result = fit(
        SOURCE,
        TARGET,
        DISTRIBUTE=method,
        CHECK_IDS="P15",
        REPORT=TEMPORARY,
        ARROWS=TEMPORARY,
        ARROW_SCALE=1,
    )
    assert (result["VERDICT"], result["PROJ"], result.warnings) == (0, "", "")
    assert result.file["version"] == 3
    assert "triangulation" in result.log
    residuals = numbers(result["RESIDUALS"], "res_x", "res_y")
    misses = TARGET - moved(SOURCE, result["OUTPUT"])
    assert_allclose(residuals[14], misses[14], atol=1e-7)
    assert_allclose(vertices(result["ARROWS"])[::2], TARGET - residuals, atol=1e-7, rtol=0)
    control = np.arange(len(SOURCE)) != 14
    assert result["RMSE"] == pytest.approx(np.sqrt((residuals[control] ** 2).sum(axis=1).mean()))
    assert result["RMSE"] > 0.01
    assert_allclose(misses[control], 0 if method < 5 else residuals[control], atol=1e-7)
    texts = [
        result.log,
        Path(result["REPORT"]).read_text(encoding="utf-8"),
        opened(result["RESIDUALS"]).fields().field("res_len").alias(),
    ]
    assert ["leave-one-out" in text for text in texts] == [method < 5] * 3


@pytest.mark.parametrize("method", [2, 5])
@pytest.mark.parametrize("size", [2, 3])
def test_a_geocentric_fit_distributes_too(method, size):
    heights = 300 + 20 * np.sin(SOURCE[:, :1])
    source = np.hstack([np.add(SOURCE, [35e5, 54e5]), heights])[:, :size]
    target = np.hstack([TARGET, heights + 47 + NOISE[::-1, :1]])[:, :size]
    layers = points(source, "EPSG:31467"), points(target, "EPSG:25832")
    result = fit(*layers, DISTRIBUTE=method, SPACE=2, REPORT=TEMPORARY)
    assert result.file["space"] == "geocentric"
    assert not any(column(result["RESIDUALS"], "outlier"))
    misses = np.linalg.norm(target - moved(source, result["OUTPUT"], "EPSG:31467"), axis=1)
    expected = column(result["RESIDUALS"], "res_len") if method == 5 else 0
    assert_allclose(misses, expected, atol=2e-4)
    # Over 1 km the Earth is nearly flat, so the fit in the plane must find the same residuals.
    plane = fit(SOURCE, TARGET, DISTRIBUTE=method)
    lengths = [
        np.hypot(*numbers(each["RESIDUALS"], "res_x", "res_y").T) for each in (result, plane)
    ]
    assert_allclose(*lengths, atol=0.01)


def test_points_that_the_method_cannot_take_are_named():
    refused("fit", "10", SOURCE=points(SOURCE[::5]), TARGET=points(TARGET[::5]), DISTRIBUTE=6)
    source = np.vstack([SOURCE[:-1], SOURCE[0]])
    refused("fit", "P1", "P36", SOURCE=points(source), TARGET=points(TARGET), DISTRIBUTE=3)
