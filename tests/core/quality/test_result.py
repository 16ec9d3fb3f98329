import numpy as np
import pytest
from errors import raises_reason
from helmert_toolbox import core
from numpy.testing import assert_allclose
from pyproj import Transformer

SOURCE = np.array([[0, 0, 3], [100, 0, 9], [100, 80, 1], [0, 80, 20], [50, 40, 5], [20, 60, 8.0]])
NOISE = np.random.default_rng(1).normal(0, 0.01, SOURCE.shape)
TARGET = SOURCE @ [[0.8, 0.6, 0], [-0.6, 0.8, 0], [0, 0, 1]] + [2600000, 1200000, 400] + NOISE


@pytest.mark.parametrize("model", ["similarity", "translation", "affine"])
@pytest.mark.parametrize(("size", "heights"), [(2, None), (3, None), (3, "plane")])
def test_proj_moves_points_as_the_result_does(model, size, heights):
    source = SOURCE[:, :size]
    result = core.fit(source, TARGET[:, :size], model, heights=heights)
    by_proj = np.transpose(Transformer.from_pipeline(result.to_proj()).transform(*source.T))
    assert_allclose(by_proj, result.transformation.apply(source), rtol=0, atol=1e-7)


def test_a_result_is_saved_as_a_transformation_file(tmp_path):
    result = core.fit(SOURCE, TARGET, heights="offset", check=[4], plan_only=[1], height_only=[5])
    path = tmp_path / "fit.json"
    path.write_text(core.record_text(result.to_record(list("ABCDEF"))), encoding="utf-8")
    record = core.read_record(str(path))
    assert (record.space, record.model, record.heights) == ("layer", "similarity", "offset")
    assert record.points.ids == list("ABCDEF") and record.points.roles[4] == "check"
    assert list(record.points.controls) == ["all", "plan", "all", "all", "all", "height"]
    assert record.statistics["point_count"] == 5
    assert_allclose(record.points.target, TARGET, rtol=0, atol=1e-9)
    assert_allclose(record.transformation.apply(SOURCE), TARGET, rtol=0, atol=0.05)


def test_a_record_needs_one_id_for_each_pair_or_none():
    result = core.fit(SOURCE, TARGET)
    assert result.to_record().points.ids == list("123456")
    with raises_reason(core.InputError, "wrong shape", name="ids"):
        result.to_record(["A"])


def test_results_are_printed_in_one_line():
    source, target = [[0, 0], [9, 0], [4, 4]], [[0, 0.5], [9, -0.5], [0, 0]]
    result = core.fit(source, target, "translation", exclude=[2])
    assert repr(result) == "<Result: translation in 2D, 2 of 3 points used, RMSE 0.5, redundancy 2>"
    assert repr(core.AdjustedPoints(result)) == "<AdjustedPoints: 3 points in 2D, 3 of them paired>"
