import numpy as np
import pytest
from errors import raises_reason
from helmert_toolbox.core import InputError, Rotation
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from scipy.spatial.transform import Rotation as Scipy

angle = st.floats(-np.pi, np.pi) | st.sampled_from([0, np.pi / 2, -np.pi / 2, np.pi])


def test_koechle_cayley_vector_and_angle():
    rotation = Rotation(
        [
            [0.521214, 0.850854, -0.066233],
            [-0.655617, 0.448881, 0.607187],
            [0.546356, -0.273052, 0.791795],
        ]
    )
    assert_allclose(rotation.cayley, [-0.318709, -0.221801, -0.545450], atol=2e-6)
    # The angle is printed to four decimals, and three matrix entries to six go into it.
    rounding = 0.5e-4 + np.degrees(3 * 0.5e-6)
    assert np.degrees(rotation.axis_angle[1]) == pytest.approx(67.6078, abs=rounding)


def test_koechle_matrix_from_angles():
    printed = [
        [0.513037, 0.852065, -0.103822],
        [-0.646508, 0.463138, 0.606243],
        [0.564642, -0.243903, 0.788473],
    ]
    assert_allclose(Rotation.from_euler(-0.3, -0.6, -0.9).matrix, printed, atol=1e-6)


@given(angle, angle, angle)
def test_every_view_gives_scipys_matrix_back(x, y, z):
    expected = Scipy.from_euler("xyz", [x, y, z]).as_matrix()
    rotation = Rotation.from_euler(x, y, z)
    matrices = [
        rotation.matrix,
        Scipy.from_euler("xyz", rotation.euler).as_matrix(),
        Scipy.from_quat(np.roll(rotation.quaternion, -1)).as_matrix(),
        Scipy.from_rotvec(rotation.small_angles).as_matrix(),
        Rotation.from_axis_angle(*rotation.axis_angle).matrix,
        Rotation.from_quaternion(rotation.quaternion).matrix,
        Rotation.from_small_angles(rotation.small_angles).matrix,
    ]
    if rotation.cayley is not None:
        matrices.append(Rotation.from_cayley(rotation.cayley).matrix)
    for matrix in matrices:
        assert_allclose(matrix, expected, atol=1e-12)


def test_half_a_turn_has_no_cayley_vector():
    assert Rotation(np.diag([-1, -1, 1])).cayley is None


@pytest.mark.parametrize("matrix", [np.diag([1, 1, -1]), 2 * np.eye(3), np.eye(4)])
def test_other_matrices_are_refused(matrix):
    with raises_reason(InputError, "not a rotation"):
        Rotation(matrix)
