"""Benchmarks `core` on synthetic points, against scikit-image and ODRPACK."""

from __future__ import annotations

from functools import partial
from typing import Any

import numpy as np
from helmert_toolbox import core
from helmert_toolbox.core import survey
from measuring import best_times, peak_megabytes, report, report_ratio


def pairs(count: int, size: int) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Simulate source and target points, each (n, d), and their standard deviations (2, n, d)."""
    rng = np.random.default_rng(0)
    true, sigmas = rng.uniform(-500, 500, (count, size)), rng.uniform(0.01, 0.03, (2, count, size))
    matrix = np.eye(size)
    matrix[:2, :2] = [[0.8, -0.6], [0.6, 0.8]]
    return rng.normal(true, sigmas[0]), rng.normal(true @ matrix.T + 1000, sigmas[1]), sigmas


def estimated(source: np.ndarray, target: np.ndarray, sigmas: np.ndarray) -> Any:
    blocks = sigmas[..., None] ** 2 * np.eye(source.shape[1])
    return lambda: core.estimate(
        source, target, source_covariance=blocks[0], target_covariance=blocks[1]
    )


def fit() -> None:
    from skimage.transform import SimilarityTransform

    source, target, _ = pairs(1_000_000, 3)
    peer = SimilarityTransform(dimensionality=3)
    times = best_times(lambda: core.fit(source, target), lambda: peer.estimate(source, target))
    matrix = core.fit(source, target).transformation.matrix
    np.testing.assert_allclose(matrix, peer.params[:3, :3], atol=1e-10)
    report_ratio("core.fit / scikit-image, 1,000,000 3D pairs", *times, 0.5)


def _estimate_a_million() -> None:
    estimated(*pairs(1_000_000, 2))()


def estimate() -> None:
    from scipy import odr

    source, target, sigmas = pairs(100_000, 2)

    def model(p: np.ndarray, x: np.ndarray) -> np.ndarray:
        return np.array([p[0] * x[0] - p[1] * x[1] + p[2], p[1] * x[0] + p[0] * x[1] + p[3]])

    # ODRPACK starts from the least-squares fit, whose time is not counted against it.
    start = core.fit(source, target).transformation
    data = odr.RealData(source.T, target.T, sigmas[0].T, sigmas[1].T)

    def peer() -> Any:
        return odr.ODR(data, odr.Model(model), [*start.matrix[:, 0], *start.translation]).run()

    ours = estimated(source, target, sigmas)
    np.testing.assert_allclose(
        ours().transformation.translation, peer().beta[2:], rtol=0, atol=1e-6
    )
    report_ratio("core.estimate / ODRPACK, 100,000 2D pairs", *best_times(ours, peer), 0.1)
    report("core.estimate, 1,000,000 2D pairs, MB", peak_megabytes(_estimate_a_million), 1000)


def shapes() -> None:
    rng = np.random.default_rng(0)
    turn, along = rng.uniform(0, np.pi, (2, 100_000))
    ring = np.column_stack([np.cos(turn), np.sin(turn), 0 * turn])
    up = np.outer(np.cos(along), [0, 0, 1])
    clouds = {"line": up, "plane": ring + ring[::-1], "circle": ring, "cylinder": ring + up}
    clouds["sphere"] = ring * np.sin(along)[:, None] + up
    for name, cloud in clouds.items():
        points, fit_shape = rng.normal(cloud, 0.001), getattr(survey, f"fit_{name}")
        times = best_times(partial(fit_shape, points), partial(fit_shape, points[:10_000]))
        report_ratio(f"fit_{name}, 100,000 / 10,000 points", *times, 15)
