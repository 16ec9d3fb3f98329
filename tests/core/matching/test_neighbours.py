import numpy as np
import pytest
from helmert_toolbox.core.matching.kd_tree import KdTree
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.spatial import cKDTree

SHAPES = {
    "even": lambda rng, shape: rng.uniform(0, 100, shape),
    "clustered": lambda rng, shape: rng.normal(
        0, 10.0 ** rng.integers(-3, 4, (shape[0], 1)), shape
    ),
    "tied": lambda rng, shape: rng.integers(0, 12, shape).astype(float),
}


@settings(max_examples=60)
@given(
    st.integers(0, 999),
    st.sampled_from(list(SHAPES)),
    st.integers(30, 1500),
    st.integers(2, 3),
    st.sampled_from([1, 2, 13, 29]),
    st.sampled_from([np.inf, 5.5]),
)
def test_the_nearest_are_scipys(seed, shape, count, size, wanted, limit):
    rng = np.random.default_rng(seed)
    points, queries = SHAPES[shape](rng, (count, size)), SHAPES[shape](rng, (400, size)) * 1.3
    distances, rows = KdTree(points).nearest(queries, wanted, limit)
    expected = cKDTree(points).query(queries, range(1, wanted + 1), distance_upper_bound=limit)[0]
    assert distances == pytest.approx(expected)
    found = np.isfinite(distances)
    assert np.linalg.norm(points[rows] - queries[:, None], axis=2)[found] == pytest.approx(
        expected[found]
    )
