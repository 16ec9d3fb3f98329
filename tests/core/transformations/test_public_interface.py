"""The errors and the reprs that a script sees from the transformation classes."""

import numpy as np
import pytest
from helmert_toolbox import core
from helmert_toolbox.core.transformations.crs import Crs

SQUARE = np.array([[0.0, 0], [10, 0], [10, 10], [0, 10]])
SHIFT = core.Transformation(np.eye(2), [2600000.25, -3], np.eye(6), [5, 5])
POINTS = core.ControlPoints(
    list("abcd"),
    np.array(["control", "control", "control", "check"]),
    np.full(4, "all"),
    SQUARE,
    SHIFT.apply(SQUARE) + 0.01 * SQUARE[::-1],
)
RECORD = core.Record(SHIFT, target_crs=Crs("EPSG:2056"), points=POINTS)
DISTRIBUTION = core.Distribution(RECORD, "inverse_distance")
POINT_METHODS = [
    SHIFT.point_covariances,
    DISTRIBUTION.correction,
    DISTRIBUTION.apply,
    DISTRIBUTION.undo,
]


@pytest.mark.parametrize("method", POINT_METHODS)
@pytest.mark.parametrize("shape", [(), (2,), (3, 1), (3, 3), (3, 4), (2, 3, 2)])
def test_points_of_a_wrong_shape_are_refused(method, shape):
    with pytest.raises(core.InputError) as caught:
        method(np.ones(shape))
    assert caught.value.reason == core.Reason.WRONG_SHAPE
    assert caught.value.details["shape"] == shape


@pytest.mark.parametrize("method", POINT_METHODS)
def test_points_may_be_a_list(method):
    assert np.array_equal(method([[1, 2]]), method(np.array([[1.0, 2.0]])))


@pytest.mark.parametrize(
    ("method", "arguments"),
    [
        (core.Rotation.from_euler, ([1, 2], 0, 0)),
        (core.Rotation.from_axis_angle, ([1, 0], 1)),
        (core.Rotation.from_axis_angle, ([1, 0, 0], [1, 2, 3])),
        (core.Rotation.from_quaternion, ([1, 0, 0],)),
        (core.Rotation.from_cayley, (1,)),
        (core.Rotation.from_small_angles, (np.ones((2, 3)),)),
        (POINTS.taken, ([True, False],)),
        (DISTRIBUTION.left_out, (np.ones((3, 2)), [0])),
        (DISTRIBUTION.left_out, (np.ones((3, 2, 1)), 0)),
    ],
)
def test_other_arguments_of_a_wrong_shape_are_refused(method, arguments):
    with pytest.raises(core.InputError) as caught:
        method(*arguments)
    assert caught.value.reason == core.Reason.WRONG_SHAPE


def test_a_geocentric_record_is_not_chained_with_a_plane_one():
    geocentric = core.Record(core.Transformation(np.eye(3), [1, 2, 3]), "geocentric")
    for first, second in ((RECORD, geocentric), (geocentric, RECORD)):
        with pytest.raises(core.InputError) as caught:
            first.then(second)
        assert caught.value.reason == core.Reason.SPACES_DIFFER
    assert geocentric.then(geocentric).transformation.translation.tolist() == [2, 4, 6]


def test_reprs_are_one_line_with_the_main_facts():
    assert repr(SHIFT) == (
        "<Transformation 2D: matrix [[1, 0], [0, 1]], translation [2600000.25, -3], "
        "with covariance>"
    )
    assert repr(RECORD) == "<Record 2D: translation, from no CRS to EPSG:2056, 3 control points>"
    assert repr(DISTRIBUTION) == "<Distribution 2D: inverse_distance, 3 control points>"
