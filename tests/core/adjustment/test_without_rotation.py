"""The two models without rotation, against linear regression."""

import numpy as np
import pytest
from helmert_toolbox import core
from helmert_toolbox.core import Reason
from numpy.testing import assert_allclose

MODELS = ["scale_shift", "scales_shift"]


def pairs(matrix, seed=3):
    random = np.random.default_rng(seed)
    source = random.uniform(0, 100, (12, len(matrix)))
    return source, source @ np.transpose(matrix) + 5e6 + random.normal(0, 0.01, source.shape)


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize(
    "axes", [np.eye(2), np.eye(3), np.diag([1, -1]), np.diag([-1, 1, 1]), np.eye(2)[::-1]]
)
def test_they_agree_with_regression(model, axes):
    source, target = pairs(2.5 * axes)
    size, mirror = len(axes), np.linalg.det(axes) < 0
    shifts, turned = np.tile(np.eye(size), (12, 1)), (source @ axes.T).reshape(-1, 1)
    design = np.hstack([shifts, turned if model == "scale_shift" else shifts * turned])
    values = np.linalg.lstsq(design, target.ravel() - 5e6, rcond=None)[0]
    for result in (
        core.fit(source, target, model, mirror=mirror),
        core.fit(source, target, model, mirror=mirror, robust="consensus", alpha=1e-4),
        core.estimate(source, target, 0, 1e-4, model, mirror=mirror),
    ):
        assert_allclose(result.transformation.matrix, values[size:, None] * axes, rtol=1e-9)
        scales = [item.value for item in result.parameters.values() if item.kind == "scale"]
        assert_allclose(scales, values[size:] @ np.abs(axes) if len(scales) > 1 else values[size:])


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize("seed", range(4))
def test_pixel_rows_ask_for_the_mirror(model, seed):
    try:
        found = core.diagnose(core.fit(*pairs(np.diag([2, -2]), seed), model))[0]
    except core.GeometryError as error:
        found = error
    assert found.reason in (Reason.NEEDS_MIRROR, Reason.BETTER_MIRRORED)
    assert found.details["cause"] == "rows"


@pytest.mark.parametrize("model", MODELS)
def test_half_a_turn_is_not_passed_off_as_negative_scales(model):
    with pytest.raises(core.GeometryError) as caught:
        core.fit(*pairs(-2 * np.eye(2)), model)
    assert caught.value.reason == Reason.NEEDS_ROTATION


def test_two_corners_determine_axis_scales_but_two_points_in_a_row_do_not():
    result = core.fit([[0, 0], [10, 20]], [[5, 100], [25, 40]], "scales_shift", mirror=True)
    assert_allclose(result.transformation.matrix, np.diag([2, -3]))
    with pytest.raises(core.GeometryError, match="the same y"):
        core.fit([[0, 7], [10, 7]], [[5, 100], [25, 101]], "scales_shift")
