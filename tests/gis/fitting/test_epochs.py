"""Estimated variance factors, and one epoch's adjusted points as the next one's input."""

import numpy as np
import pytest
from harness import EXAMPLES, TEMPORARY, column, fit, numbers, opened, points, vertices
from helmert_toolbox.core.text.covariance_file import read_matrix
from numpy.testing import assert_allclose
from scipy.optimize import least_squares

NAMES = ["A 1", "#2", 'q"3', "4,5", "e", "f", "g", "h"]
SIGMAS = (0.01, 0.02, 0.005)
MEMBERS = ([0, 1, 2, 3, 4, 5], [0, 1, 2, 3, 6], [1, 2, 4, 6, 7])


def similar(places, a, b, x, y):
    return places @ np.array([[a, b], [-b, a]]) + [x, y]


def test_two_epochs_in_turn_are_one_joint_adjustment(tmp_path):
    rng = np.random.default_rng(1)
    true = rng.uniform(0, 500, (8, 2))
    datums = np.array([[1, 0, 0, 0], [0.8, 0.6, 100, -50], [0.6, -0.8, -30, 900]])
    epochs = [
        rng.normal(similar(true[rows], *datum), sigma)
        for rows, datum, sigma in zip(MEMBERS, datums, SIGMAS)
    ]

    def misses(unknowns):
        places, given = unknowns[:16].reshape(8, 2), [datums[0], unknowns[16:20], unknowns[20:]]
        parts = zip(MEMBERS, given, epochs, SIGMAS)
        return np.concatenate([(similar(places[r], *d) - e) / s for r, d, e, s in parts]).ravel()

    start = np.append(true, datums[1:])
    joint = least_squares(
        misses, start, "3-point", method="trf", xtol=1e-15, ftol=1e-15, gtol=1e-15, x_scale="jac"
    )
    expected = np.linalg.inv(joint.jac.T @ joint.jac)[:16, :16]

    layers = [points(e, ids=[NAMES[row] for row in rows]) for e, rows in zip(epochs, MEMBERS)]
    known, precision = layers[0], {"TARGET_SIGMA": SIGMAS[0]}
    for epoch in (1, 2):
        matrix = tmp_path / f"epoch{epoch}.csv"
        outputs = {"ADJUSTED": TEMPORARY, "ADJUSTED_COVARIANCE": matrix}
        result = fit(
            layers[epoch], known, "estimate", SOURCE_SIGMA=SIGMAS[epoch], **precision, **outputs
        )
        known, precision = opened(result["ADJUSTED"]), {"TARGET_COVARIANCE": matrix}
    order = [NAMES.index(name) for name in column(known, "id")]
    assert_allclose(vertices(known), joint.x[:16].reshape(8, 2)[order], rtol=0, atol=1e-5)
    found = read_matrix(str(matrix))
    rows = [2 * NAMES.index(name) + axis for name, axis in found.labels]
    assert_allclose(found.values, expected[np.ix_(rows, rows)], rtol=0, atol=1e-3 * expected.max())
    assert_allclose(numbers(known, "sig_x", "sig_y").ravel() ** 2, np.diag(found.values), rtol=1e-6)


def test_the_matrix_of_a_datum_fit_is_east_north_up(tmp_path):
    layers = EXAMPLES / "datum/old_datum.geojson", EXAMPLES / "datum/gnss.geojson"
    given = {"SOURCE_SIGMA": 0.02, "TARGET_SIGMA": 0.01, "TARGET_SIGMA_Z": 0.05, "VARIANCES": 2}
    outputs = {"ADJUSTED": TEMPORARY, "ADJUSTED_COVARIANCE": tmp_path / "q.csv"}
    result = fit(*layers, "estimate", **given, **outputs)
    sigmas = numbers(result["ADJUSTED"], "sig_x", "sig_y", "sig_z")
    found = read_matrix(str(tmp_path / "q.csv")).values
    assert_allclose(np.sqrt(np.diag(found)), sigmas.ravel(), rtol=1e-3)


@pytest.mark.parametrize("variances", [1, 2])
def test_the_factors_make_up_for_precisions_in_the_wrong_unit(variances):
    rng = np.random.default_rng(2)
    site = rng.uniform(0, [500, 500, 30], (41, 3))
    there = rng.normal(site, [0.01, 0.01, 0.03])[:40]
    results = [
        fit(
            site,
            there,
            "estimate",
            DIMENSION=3,
            ADJUSTED=TEMPORARY,
            VARIANCES=variances,
            SOURCE_SIGMA=unit,
            TARGET_SIGMA=unit,
            REPORT=TEMPORARY,
        )
        for unit in (0.01, 10)
    ]
    right, wrong = (numbers(result["ADJUSTED"], "sig_x", "sig_z") for result in results)
    assert_allclose(wrong, right, rtol=1e-5)
    result, residuals = results[1], numbers(results[1]["RESIDUALS"], "res_x", "res_y", "res_z")
    plan, height = (residuals[:, :2] ** 2).sum() / 200, (residuals[:, 2] ** 2).sum() / 200
    expected = [plan / 76, height / 39] if variances == 2 else [(plan + height) / 115] * 2
    assert_allclose([result["PLAN_SIGMA0"], result["HEIGHT_SIGMA0"]], np.sqrt(expected), rtol=1e-4)
    assert result["GLOBAL_TEST"] is None and "pessimistic" not in result.warnings
    # The point that only the source has keeps its own precision, times the factor.
    assert wrong[40, 1] == pytest.approx(10 * result["HEIGHT_SIGMA0"], rel=0.05)
