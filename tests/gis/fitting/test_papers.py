"""The worked examples, through the algorithms, to the digits printed."""

import numpy as np
import papers
import pytest
from harness import column, fit, moved, numbers, points
from numpy.testing import assert_allclose

ANGLES, SHIFT = ("rotation_x", "rotation_y", "rotation_z"), ("tx", "ty", "tz")
every_solver = pytest.mark.parametrize("solver", [0, 1, 2])


def close(found, printed, last_digit):
    assert_allclose(found, printed, rtol=0, atol=last_digit)


@every_solver
def test_lehmann_beispiel_8(solver):
    result = fit(*papers.BEISPIEL_8, SOLVER=solver)
    close(result["SCALE"], 1.0000055825, 1e-10)
    close(result.parameters(*SHIFT), [641.88043, 68.65535, 416.39818], 1e-5)
    close(result["SIGMA0"], 0.07723, 1e-5)
    close(np.radians(result.parameters(*ANGLES)) * 1e6, [4.84087, -4.33274, -4.81465], 1e-5)
    close(
        numbers(result["RESIDUALS"], "res_x", "res_y", "res_z")[0], [0.0940, 0.1351, 0.1402], 1e-4
    )


@pytest.mark.parametrize("solver", [0, 1])
def test_lehmanns_symmetric_scale(solver):
    equal = {"SOURCE_SIGMA": 0.05, "TARGET_SIGMA": 0.05, "SOLVER": solver}
    result = fit(*papers.BEISPIEL_8, "estimate", **equal)
    close(result.parameters(*SHIFT), [641.88039, 68.65534, 416.39814], 1e-5)
    close(fit(papers.STATION_1, papers.STATION_2, "estimate", **equal)["SCALE"], 1.00018584, 1e-8)


@every_solver
def test_lehmann_aufgabe_11(solver):
    result = fit(*papers.AUFGABE_11, SOLVER=solver, ANGLE_UNIT=1)
    close(np.radians(result.parameters(*ANGLES)) / papers.GON, [33.8126, -16.0116, 174.1220], 1e-4)
    close(result["SCALE"], 0.9999306, 1e-7)
    close(result.parameters(*SHIFT), [103.301, 105.391, 102.450], 1e-3)
    assert "Rotation y = -16.011" in result.log


def test_lehmann_aufgabe_12():
    result = fit(*papers.AUFGABE_11, MODEL=5, CHECK_IDS="P5,P6,P7")
    rows = [
        [-0.88956, -0.22512, 0.39732],
        [0.38289, -0.84177, 0.38034],
        [0.24886, 0.49055, 0.83506],
    ]
    close(result.file["matrix"], rows, 1e-5)
    close(result.file["translation"], [103.3139, 105.4256, 102.4330], 1e-4)
    shear = np.eye(3)
    shear[np.triu_indices(3, 1)] = result.parameters("shear_xy", "shear_xz", "shear_yz")
    scales = np.diag(result.parameters("scale_x", "scale_y", "scale_z"))
    close(result.file["rotation"]["matrix"] @ scales @ shear, rows, 1e-5)
    assert (result["SCALE"], result["SIGMA0"]) == (None, None)


def test_lehmann_beispiel_9():
    result = fit(points(papers.STATION_1), points(papers.STATION_2))
    close(result["SCALE"], 1.00018559, 1e-8)
    close(result.parameters(*SHIFT), [38.132993, 219.640627, -3.429450], 1e-6)
    close(moved([papers.STATION_1["A"]], result["OUTPUT"]), [[100.1725, 90.6058, 97.0062]], 1e-4)
    assert column(result["RESIDUALS"], "id") == ["D", "1", "2"]
    assert "no partner: A, B, C." in result.warnings
    assert "no partner: E, F, G." in result.warnings


@every_solver
def test_spaeths_five_points(solver):
    result = fit(*papers.FIVE_POINTS, SOLVER=solver)
    x, y, scale, angle = result.parameters("tx", "ty", "scale", "rotation")
    close([x, y, scale, np.radians(angle)], [-0.02669, -0.03953, 1.13688, 0.11678], 1e-5)


def test_spaeths_blunders_are_found():
    result = fit(*papers.FIVE_POINTS, ROBUST=1, ALPHA=0.2)
    assert column(result["RESIDUALS"], "role") == [
        "control",
        "rejected",
        "control",
        "control",
        "rejected",
    ]


@every_solver
@pytest.mark.parametrize(("c", "d", "printed"), papers.EIGHT_TARGETS)
def test_spaeths_two_scales(c, d, printed, solver):
    result = fit(papers.EIGHT_POINTS, np.transpose([c, d]), MODEL=4, SOLVER=solver)
    *found, angle = result.parameters("tx", "ty", "scale_x", "scale_y", "rotation")
    close([*found, np.radians(angle)], printed[:5], 1e-5)
    assert float(f"{8 * result['RMSE'] ** 2 / 2:.4g}") == printed[5]
