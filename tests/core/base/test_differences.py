import numpy as np
import pytest
from helmert_toolbox.core.base.arrays import CHUNK
from helmert_toolbox.core.base.differences import central_differences
from numpy.testing import assert_allclose


def quadratic(points):
    x, y, z = points.T
    return np.column_stack([x * y, y**2 + z, 3 * x])


@pytest.mark.parametrize("count", [0, 1, CHUNK + 3])
def test_a_quadratic_is_differentiated_exactly(count):
    random = np.random.default_rng(0)
    points, steps = random.normal(size=(count, 3)), random.uniform(0.1, 1, (count, 2))
    expected = np.zeros((count, 3, 2))
    expected[:, 0], expected[:, 1, 1], expected[:, 2, 0] = points[:, 1::-1], 2 * points[:, 1], 3
    assert_allclose(central_differences(quadratic, points, steps), expected, atol=1e-12)
