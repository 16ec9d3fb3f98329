import json
from pathlib import Path

import numpy as np
import pytest
from errors import raises_reason
from helmert_toolbox.core import FileFormatError, Record, Transformation, read_record, record_text
from helmert_toolbox.core.formats.transformation_file import parse_record
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose

FIXTURE = Path(__file__).parents[2] / "data" / "version-1.json"
MINIMAL = {
    "format": "helmert-transformation",
    "version": 1,
    "matrix": [[0.8, -0.6], [0.6, 0.8]],
    "translation": [2600000.0, 1200000.0],
}


def test_version_1_opens_whole():
    record, stored = read_record(str(FIXTURE)), json.loads(FIXTURE.read_text(encoding="utf-8"))
    assert (record.model, record.target_crs.authid, len(record.points.used.ids)) == (
        "similarity",
        "EPSG:25832",
        8,
    )
    assert_allclose(record.transformation.apply([1000, 5000]), [512300, 5403200], rtol=0, atol=0.02)
    rewritten = json.loads(record_text(record))
    for key in stored.keys() - {"parameters", "version"}:
        assert rewritten[key] == stored[key]


def test_a_minimal_file_with_unknown_keys_is_valid():
    record = parse_record(json.dumps({**MINIMAL, "comment": {"by": "x"}, "model": ["new"]}))
    assert record.transformation.apply([10, 0]).tolist() == [2600008, 1200006]
    assert (record.space, record.kind) == ("layer", ("similarity", None))


@given(st.lists(st.floats(-1e9, 1e9), min_size=3, max_size=3), st.integers(0, 999))
def test_numbers_come_back_to_the_last_bit(translation, seed):
    transformation = Transformation(np.random.default_rng(seed).normal(size=(3, 3)), translation)
    assert parse_record(record_text(Record(transformation))).transformation == transformation


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        ({"format": "other"}, "not a transformation"),
        ({"version": 4}, "newer version"),
        ({"version": "1"}, "bad key"),
        ({"matrix": [[1, 2], [2, 4]]}, "singular matrix"),
        ({"matrix": [[1, float("nan")], [0, 1]]}, "bad numbers"),
        ({"matrix": [[1, "0"], [0, True]]}, "bad numbers"),
        ({"matrix": [[1, 0], [0]]}, "bad numbers"),
        ({"translation": [1, 2, 3]}, "bad numbers"),
        ({"translation": [10**400, 0]}, "bad numbers"),
        ({"space": "geocentric"}, "bad key"),
        ({"target_crs": {"name": "only a name"}}, "bad key"),
        ({"covariance": (-np.eye(6)).tolist()}, "bad key"),
    ],
)
def test_damaged_values(change, reason):
    with raises_reason(FileFormatError, reason):
        parse_record(json.dumps({**MINIMAL, **change}))


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        (json.dumps(MINIMAL)[:-9], "broken json"),
        ("[" * 100_000, "nested too deeply"),
        ("id,x,y", "not a transformation"),
        (json.dumps(MINIMAL)[:-1] + ', "translation": [0, 0]}', "repeated key"),
    ],
    ids=lambda value: value[:20],
)
def test_damaged_text(text, reason):
    with raises_reason(FileFormatError, reason):
        parse_record(text)


anything = st.recursive(
    st.none() | st.booleans() | st.floats() | st.integers() | st.text(max_size=3),
    lambda inner: st.lists(inner, max_size=3)
    | st.dictionaries(st.sampled_from(["wkt", "role", "source"]), inner),
    max_leaves=6,
)
KEYS = [
    *MINIMAL,
    "space",
    "source_crs",
    "model",
    "heights",
    "covariance",
    "centre",
    "control_points",
    "statistics",
]


@settings(max_examples=500)
@given(st.sampled_from(KEYS), anything)
def test_any_value_gives_a_record_or_our_error(key, value):
    try:
        record = parse_record(json.dumps({**MINIMAL, key: value}))
    except FileFormatError:
        return
    assert parse_record(record_text(record)).transformation == record.transformation
