"""SQLite itself checks and searches the R-trees that are packed in numpy."""

import sqlite3
from contextlib import closing

import numpy as np
import pytest
from helmert_toolbox.core.formats.rtree import packed_tree, refitted_nodes, rounded_outwards
from hypothesis import given, settings
from hypothesis import strategies as st

SEARCH = "SELECT id FROM tree WHERE x1 >= ? AND x0 <= ? AND y1 >= ? AND y0 <= ? ORDER BY id"


def random_boxes(count, seed):
    random = np.random.default_rng(seed)
    low = random.uniform(-1000, 1000, (count, 2))
    high = low + random.exponential(5, (count, 2)) * random.integers(0, 2, (count, 1))
    return rounded_outwards(np.column_stack([low, high])[:, [0, 2, 1, 3]])


def stored(ids, tree):
    database = sqlite3.connect(":memory:")
    database.executescript(
        "CREATE VIRTUAL TABLE tree USING rtree(id, x0, x1, y0, y1); DELETE FROM tree_node"
    )
    for table, rows in (
        ("node", enumerate(map(bytes, tree.nodes), 1)),
        ("parent", enumerate(tree.parents.tolist(), 2)),
        ("rowid", zip(ids.tolist(), tree.leaves.tolist())),
    ):
        database.executemany(f"INSERT INTO tree_{table} VALUES (?, ?)", rows)
    return closing(database)


def assert_valid(database, ids, boxes):
    assert database.execute("SELECT rtreecheck('tree')").fetchone() == ("ok",)
    for window in ((-200, 100, 0, 300), (-2000, 2000, -2000, 2000)):
        meets = (boxes[:, 1::2] >= window[::2]) & (boxes[:, ::2] <= window[1::2])
        found = [key for (key,) in database.execute(SEARCH, window)]
        assert found == ids[meets.all(axis=1)].tolist()


# A node holds 51 cells, so the tree gains a level after 51, 51² and 51³ boxes.
@pytest.mark.parametrize("count", [0, 1, 51, 52, 51**2, 51**2 + 1, 51**3 + 1])
def test_trees_of_every_depth_are_valid(count):
    ids, boxes = np.arange(count) + 1, random_boxes(count, 1)
    with stored(ids, packed_tree(ids, boxes)) as database:
        assert_valid(database, ids, boxes)


@settings(max_examples=25, deadline=None, derandomize=True)
@given(st.integers(1, 3000), st.integers(-(2**62), 2**62), st.integers(0, 2**32))
def test_sqlite_can_edit_a_packed_tree(count, first, seed):
    ids, boxes = first + 3 * np.arange(count + 60), random_boxes(count + 60, seed)
    with stored(ids[:count], packed_tree(ids[:count], boxes[:count])) as database:
        added = [(int(key), *box.tolist()) for key, box in zip(ids[count:], boxes[count:])]
        database.executemany("INSERT INTO tree VALUES (?, ?, ?, ?, ?)", added)
        database.executemany("DELETE FROM tree WHERE id = ?", ids[::2, None].tolist())
        assert_valid(database, ids[1::2], boxes[1::2])


def test_a_packed_tree_can_be_given_new_boxes():
    ids, boxes = np.arange(3000), random_boxes(3000, 2)
    tree = packed_tree(ids, random_boxes(3000, 3))
    numbers = np.arange(len(tree.nodes)) + 1
    nodes = refitted_nodes(numbers, list(map(bytes, tree.nodes)), ids, boxes)
    with stored(ids, tree._replace(nodes=nodes)) as database:
        assert_valid(database, ids, boxes)


def test_the_leaves_hardly_overlap():
    points = np.random.default_rng(4).uniform(0, 1, (20_000, 2))
    leaves = packed_tree(np.arange(len(points)), rounded_outwards(points[:, [0, 0, 1, 1]])).leaves
    areas = [np.ptp(points[leaves == leaf], axis=0).prod() for leaf in np.unique(leaves)]
    # Tiles that do not overlap cover at most the unit square. Random groups cover it many times.
    assert sum(areas) < 1
