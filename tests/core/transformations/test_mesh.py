"""The mesh tiles its rectangle without a crack, and is Delaunay's."""

import numpy as np
import pytest
from helmert_toolbox.core.transformations.mesh import Mesh, cross
from hypothesis import example, given, settings
from hypothesis import strategies as st
from scipy.spatial import Delaunay


@settings(max_examples=40, derandomize=True, deadline=None)
@example(0, "grid", 0)
@given(st.integers(0, 999), st.sampled_from(["scatter", "grid", "line"]), st.sampled_from([0, 5e6]))
def test_no_cracks_and_no_overlaps(seed, kind, offset):
    random = np.random.default_rng(seed)
    nodes = random.uniform(0.6, 9.4, (60, 2))
    nodes = {"scatter": nodes, "grid": nodes.round(), "line": nodes[:, [0, 0]]}[kind]
    nodes = np.unique(nodes, axis=0) + offset
    mesh = Mesh(np.full(2, offset + 0.0), np.full(2, offset + 10.0), nodes)
    for _ in range(5):
        mesh.split(random.permutation(len(mesh.triangles))[:50])
    a, b, c = mesh.vertices[mesh.triangles.T]
    areas = cross(b - a, c - a) / 2
    assert areas.min() > 0 and areas.sum() == pytest.approx(100)
    assert len(np.unique(mesh.triangles)) == len(mesh.vertices)
    sides = {(row[k - 1], row[k]) for row in mesh.triangles.tolist() for k in range(3)}
    assert len(sides) == mesh.triangles.size
    for start, end in sides:
        if (end, start) not in sides:
            first, second = mesh.vertices[[start, end]] - offset
            assert ((first == second) & np.isin(first, [0, 10])).any()


def test_equals_scipy():
    mesh = Mesh(np.zeros(2), np.ones(2), np.random.default_rng(1).uniform(0.1, 0.9, (500, 2)))
    expected = Delaunay(mesh.vertices).simplices
    assert set(map(frozenset, mesh.triangles.tolist())) == set(map(frozenset, expected.tolist()))
