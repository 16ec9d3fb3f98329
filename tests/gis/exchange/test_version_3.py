"""A synthetic file of version 3 with every type of step, which every later release must open.

It takes a photo to a site plan, that to Gauss-Krüger coordinates with a thin-plate spline, those by
EPSG:1776 to ETRS89, and shifts them in another UTM zone.
"""

import json

import jsonschema
import numpy as np
from harness import ROOT, moved
from helmert_toolbox import core
from numpy.testing import assert_allclose
from pyproj import Transformer
from scipy.interpolate import RBFInterpolator

FILE = ROOT / "tests/data/version-3.json"
CONTENT = json.loads(FILE.read_text(encoding="utf-8"))
PHOTO = np.array([[300, 400, 120], [650, 520, 135], [480, 700, 90.0]])


def expected_positions():
    """Follow the manual's description of the steps with numpy, scipy and PROJ."""
    projective, similarity, residuals, *_ = CONTENT["steps"]
    offsets = PHOTO[:, :2] - projective["centre"]
    denominators = 1 + offsets @ projective["perspective"]
    plan = (
        projective["image"] + offsets @ np.transpose(projective["jacobian"]) / denominators[:, None]
    )
    grid = similarity["translation"] + plan @ np.transpose(similarity["matrix"])
    source, target = (
        np.array([point[side] for point in residuals["control_points"]])
        for side in ("source", "target")
    )
    grid += RBFInterpolator(source, target - source, kernel="thin_plate_spline")(grid)
    latitude, longitude = Transformer.from_crs(31467, 4314).transform(*grid.T[::-1])
    shifted = Transformer.from_pipeline("EPSG:1776").transform(latitude, longitude, PHOTO[:, 2])
    easting, northing = Transformer.from_crs(4258, 25833).transform(*shifted[:2])
    return np.column_stack([easting + 12.5, northing - 7.25, PHOTO[:, 2]])


def test_it_moves_points_as_the_manual_says():
    assert_allclose(moved(PHOTO, FILE), expected_positions(), rtol=0, atol=1e-4)


def test_it_opens_whole():
    again = json.loads(core.record_text(core.read_record(FILE)))
    assert {key: again[key] for key in CONTENT} == CONTENT


def test_it_follows_the_schema_with_every_type_of_step():
    schema = json.loads((ROOT / "docs/transformation.schema.json").read_text(encoding="utf-8"))
    jsonschema.validate(CONTENT, schema)
    types = {"matrix", "projective", "residuals", "conversion", "horizontal"}
    assert {step["type"] for step in CONTENT["steps"]} == types
    for number in range(len(CONTENT["steps"])):
        damaged = CONTENT | {"steps": [{"type": CONTENT["steps"][number]["type"]}]}
        assert not jsonschema.Draft7Validator(schema).is_valid(damaged)
