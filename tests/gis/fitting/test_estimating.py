import numpy as np
import pytest
from harness import TEMPORARY, column, fit, numbers, points, refused, vertices
from helmert_toolbox import core
from numpy.testing import assert_allclose
from reference import case, random_covariance
from scipy.linalg import block_diag
from scipy.optimize import least_squares

SOURCE, TARGET, _ = case("similarity", 2, np.random.default_rng(1), 6, noise=0.01)


def estimate(source, target, **parameters):
    return fit(source, target, "estimate", **parameters)


def matrix_file(path, matrix, labels=None, separator=","):
    rows = [list(map(repr, row)) for row in matrix.tolist()]
    if labels:
        rows = [["", *labels], *([label, *row] for label, row in zip(labels, rows))]
    text = "\n".join(separator.join(row) for row in rows)
    path.write_text(text.replace(".", ",") if separator == ";" else text, encoding="utf-16")
    return path


def test_numbers_fields_and_files_agree(tmp_path):
    random = np.random.default_rng(2)
    source, target, _ = case("similarity", 3, random, 6, noise=0.01)
    blocks = np.array([random_covariance(3, random, 0.01) for _ in range(6)])
    blocks[0] = np.diag([0.02, 0.02, 0.03]) ** 2
    expected = core.estimate(source, target, blocks, 0.005**2)
    sigmas = np.sqrt(np.einsum("nii->in", blocks))
    columns = dict(
        zip(("sx", "sy", "sz"), sigmas),
        cxy=blocks[:, 0, 1],
        cxz=blocks[:, 0, 2],
        cyz=blocks[:, 1, 2],
    )
    layer = points(
        source, **{name: [None, *values[1:].tolist()] for name, values in columns.items()}
    )
    order, labels = random.permutation(18), [f"p{n}:{axis}" for n in range(1, 7) for axis in "xyz"]
    shuffled = block_diag(*blocks)[np.ix_(order, order)]
    for given in (
        {
            **{f"SOURCE_{name.upper()}": name for name in columns},
            "SOURCE_SIGMA": 0.02,
            "SOURCE_SIGMA_Z": 0.03,
        },
        {
            "SOURCE_COVARIANCE": matrix_file(tmp_path / "bare.txt", block_diag(*blocks), None, " "),
            "SOURCE_SIGMA": 9,
        },
        {
            "SOURCE_COVARIANCE": matrix_file(
                tmp_path / "named.csv", shuffled, [labels[i] for i in order], ";"
            )
        },
    ):
        result = estimate(layer, target, TARGET_SIGMA=0.005, **given)
        assert_allclose(result.file["matrix"], expected.transformation.matrix, atol=1e-12)
        assert result["SIGMA0"] == pytest.approx(expected.sigma0)
        assert_allclose(
            numbers(result["RESIDUALS"], "vs_x", "vs_y", "vs_z"),
            expected.source_corrections,
            atol=1e-10,
        )
        assert_allclose(
            numbers(result["RESIDUALS"], "vt_x", "vt_y", "vt_z"),
            expected.target_corrections,
            atol=1e-10,
        )


def test_adjusted_points_are_those_of_one_joint_adjustment(tmp_path):
    """P1 is only in the source and P6 only in the target. scipy has all true points as unknowns."""
    random = np.random.default_rng(3)
    matrices = [random_covariance(10, random, 0.01) for _ in range(2)]
    result = estimate(
        points(SOURCE[:5]),
        points(TARGET[1:], ids=["P2", "P3", "P4", "P5", "P6"]),
        SOURCE_COVARIANCE=matrix_file(tmp_path / "s.csv", matrices[0]),
        TARGET_COVARIANCE=matrix_file(tmp_path / "t.csv", matrices[1]),
        ADJUSTED=TEMPORARY,
    )

    def residuals(unknowns):
        a, b, x, y = unknowns[12:]
        true = unknowns[:12].reshape(6, 2)
        misses = true[:5] @ [[a, b], [-b, a]] + [x, y] - SOURCE[:5], true[1:] - TARGET[1:]
        return np.concatenate(
            [np.linalg.solve(np.linalg.cholesky(q), v.ravel()) for q, v in zip(matrices, misses)]
        )

    back = core.fit(TARGET, SOURCE).transformation
    start = np.r_[TARGET.ravel(), back.matrix[:, 0], back.translation]
    joint = least_squares(
        residuals, start, "3-point", x_scale="jac", xtol=1e-15, ftol=1e-15, gtol=1e-15
    )
    order = np.argsort(column(result["ADJUSTED"], "id"))
    assert_allclose(vertices(result["ADJUSTED"])[order].ravel(), joint.x[:12], rtol=0, atol=1e-7)
    sigmas = np.sqrt(np.diag(np.linalg.inv(joint.jac.T @ joint.jac)))[:12]
    assert_allclose(numbers(result["ADJUSTED"], "sig_x", "sig_y")[order].ravel(), sigmas, rtol=1e-3)
    assert column(result["ADJUSTED"], "origin") == ["both"] * 4 + ["source", "target"]


def test_the_global_test_notices_optimistic_precisions():
    assert estimate(SOURCE, TARGET, TARGET_SIGMA=0.01)["GLOBAL_TEST"] is True
    result = estimate(SOURCE, TARGET, TARGET_SIGMA=0.001)
    assert (result["GLOBAL_TEST"], "global test failed" in result.warnings) == (False, True)


def test_a_free_bearing_has_no_say():
    slid = TARGET.copy()
    slid[0] += 3 * np.array([np.sin(np.radians(27)), np.cos(np.radians(27))])
    options = {"TARGET_SIGMA": 0.01, "FREE_BEARING": "b", "ANGLE_UNIT": 1}
    still, after = (
        estimate(SOURCE, points(t, b=[30.0] + [None] * 5), **options) for t in (TARGET, slid)
    )
    assert_allclose(after.file["matrix"], still.file["matrix"], atol=1e-10)
    assert (after["REDUNDANCY"], after["OUTLIER_COUNT"]) == (7, 0)


def test_bad_precisions_are_named(tmp_path):
    layers = {
        "SOURCE": points(SOURCE, s=[0.1, 0.1, -0.1, 0.1, 0.1, 0.1], t=[0.1] * 5 + [None]),
        "TARGET": points(TARGET),
    }
    refused("estimate", "No precision", **layers)
    refused("estimate", "SOURCE_SIGMA", "not negative", **layers, SOURCE_SIGMA=-1)
    refused(
        "estimate", "SOURCE_SIGMA_Z", "decimal mark", **layers, SOURCE_SIGMA=1, SOURCE_SIGMA_Z="0,5"
    )
    refused("estimate", "negative", "P3", **layers, SOURCE_SX="s", SOURCE_SY="s")
    refused("estimate", "exact in both", "P6", **layers, SOURCE_SX="t", SOURCE_SY="t")
    labels = [f"P{n}:{axis}" for n in range(1, 7) for axis in "xy"]
    for matrix, named, phrases in (
        (np.eye(10), None, ["10 × 10", "12 × 12"]),
        (np.eye(11), labels[:11], ["P6:y"]),
        (np.eye(12) + 0.5 * np.eye(12, k=11), labels, ["not symmetric", "P1:x / P6:y"]),
    ):
        refused(
            "estimate",
            *phrases,
            **layers,
            TARGET_COVARIANCE=matrix_file(tmp_path / "m.csv", matrix, named),
        )
