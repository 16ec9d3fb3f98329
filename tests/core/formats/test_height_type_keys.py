"""The height types of a record's two sides survive the file, inverting and chaining."""

import json

import numpy as np
import pytest
from helmert_toolbox.core import FileFormatError, Record, Transformation, record_text
from helmert_toolbox.core.formats.transformation_file import parse_record
from helmert_toolbox.core.transformations.crs import Crs
from helmert_toolbox.core.transformations.height_types import NO_HEIGHTS, HeightType

GNSS = HeightType("ellipsoidal", unit=1.0)
DEPTHS = HeightType("levelled", Crs("EPSG:5715"), -0.3048)


def record(size, source, target):
    shift = Transformation(np.eye(size), np.ones(size))
    return Record(shift, source_heights=source, target_heights=target)


def sides(found):
    return found.source_heights, found.target_heights


def test_the_file_keeps_them_in_version_1():
    text = record_text(record(3, GNSS, DEPTHS))
    assert json.loads(text)["version"] == 1
    assert sides(parse_record(text)) == (GNSS, DEPTHS)
    assert sides(parse_record(record_text(record(3, None, None)))) == (None, None)


def test_inverting_and_chaining_carry_them():
    spatial, plane = record(3, GNSS, DEPTHS), record(2, NO_HEIGHTS, NO_HEIGHTS)
    assert sides(spatial.inverse()) == (DEPTHS, GNSS)
    assert sides(spatial.then(spatial.inverse())) == (GNSS, GNSS)
    assert sides(plane.then(spatial)) == sides(spatial.then(plane)) == (GNSS, DEPTHS)


@pytest.mark.parametrize(
    "entry",
    [
        "levelled",
        {"kind": "orthometric"},
        {"kind": "local", "unit": 0},
        {"kind": "local", "unit": "m"},
        {"kind": "levelled", "crs": 5773},
        {"kind": "ellipsoidal", "crs": "EPSG:5773"},
    ],
)
def test_a_damaged_entry_is_refused(entry):
    content = json.loads(record_text(record(3, GNSS, GNSS))) | {"target_heights": entry}
    with pytest.raises(FileFormatError, match="target_heights"):
        parse_record(json.dumps(content))
