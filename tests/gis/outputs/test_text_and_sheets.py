"""Synthetic points written as text and as sheets, and read back."""

import csv
import zipfile

import numpy as np
import pytest
from harness import (
    column,
    fit,
    layer_of,
    numbers,
    opened,
    points,
    run,
    transformation_file,
    vertices,
)
from helmert_toolbox.core.text.cells import escape_formula, unescape_formula
from helmert_toolbox.core.text.covariance_file import matrix_file_text, parse_matrix
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose

XYZ = np.array([(1 / 3, 2, 5), (80, 3.25, 6), (75, 60, 7), (2, 70, 8), (40, 30, 9), (9, 45, 4)])
SHIFT = np.array([2600000.123456789, 1200000, 100])
IDS = ["=1+1", "+A1", "-B2", "@C3", "'=4", "of:=5"]
SUFFIXES = [".csv", ".xlsx", ".ods"]
WKT = [f"POINT Z ({x} {y} {z})" for x, y, z in XYZ]


@pytest.fixture
def shift(tmp_path):
    return transformation_file(tmp_path, np.eye(3), SHIFT)


@pytest.mark.parametrize("suffix", SUFFIXES)
@pytest.mark.parametrize("names", ["x y z", "Easting Northing Height", "lon lat", "R H", "WKT"])
def test_the_output_reads_back_moved(names, suffix, shift, tmp_path):
    old = {"WKT": WKT} if names == "WKT" else dict(zip(names.split(), XYZ.T))
    path = tmp_path / f"out{suffix}"
    result = run("apply", INPUT=points(XYZ, **old), TRANSFORMATION=shift, OUTPUT=path)
    assert not result.warnings
    back = run("importpoints", INPUT=path)["OUTPUT"]
    in_qgis = vertices(path, 3) if suffix == ".csv" else numbers(path, "X", "Y", "Z")
    for found in (vertices(back, 3), in_qgis):
        assert_allclose(found, XYZ + SHIFT, rtol=0, atol=1e-8 if suffix == ".csv" else 1e-9)
    for number, (name, values) in enumerate(old.items(), 1):
        assert f"{name} → was{number}_{name}" in result.log
        kept = column(path, f"was{number}_{name}")
        if name == "WKT":
            assert kept == values
        else:
            assert_allclose(np.array(kept, float), values, rtol=1e-14)


def test_a_line_outranks_its_old_wkt_and_keeps_its_height_field(shift, tmp_path):
    line = "LINESTRING Z (0 0 0, 1 1 1)"
    layer = layer_of("LineStringZ", [line], WKT=[line], height=[3.0])
    path = run("apply", INPUT=layer, TRANSFORMATION=shift, OUTPUT=tmp_path / "o.csv")["OUTPUT"]
    assert_allclose(vertices(path, 3), [SHIFT, SHIFT + 1], rtol=0, atol=1e-8)
    assert (column(path, "was1_WKT"), column(path, "height")) == ([line], ["3"])


@pytest.mark.parametrize("suffix", SUFFIXES)
def test_computed_coordinates_keep_their_names(suffix, tmp_path):
    known = points(XYZ[:, :2], d=np.hypot(*(XYZ[:, :2] - [20, 30]).T))
    path = tmp_path / f"out{suffix}"
    result = run("trilaterate", INPUT=known, DISTANCE="d", OUTPUT=path)
    assert "renamed" not in result.log
    assert_allclose(numbers(path, "x", "y"), [[20, 30]], atol=1e-8)
    assert_allclose(vertices(run("importpoints", INPUT=path)["OUTPUT"]), [[20, 30]], atol=1e-8)


def test_other_outputs_name_the_fields_that_hold_old_coordinates(shift):
    layer = points(XYZ, x=XYZ[:, 0], y=XYZ[:, 1])
    for result in (run("apply", INPUT=layer, TRANSFORMATION=shift), fit(layer, XYZ + SHIFT)):
        assert "the new ones are the geometry: x, y." in result.log
    unrelated = points(XYZ, x=XYZ[:, 0] + 500, y=XYZ[:, 1] + 500)
    assert "old coordinates" not in run("apply", INPUT=unrelated, TRANSFORMATION=shift).log


@pytest.mark.parametrize("suffix", SUFFIXES)
def test_ids_like_formulas_stay_text_and_come_back(suffix, shift, tmp_path):
    path, target = tmp_path / f"residuals{suffix}", points(XYZ + SHIFT, ids=IDS)
    fit(points(XYZ, ids=IDS, **{"=a": [-1.5] * 6, "t": ["-2.5"] * 6}), target, RESIDUALS=path)
    if suffix == ".csv":
        rows = list(csv.DictReader(path.read_text(encoding="utf-8").splitlines()))
        assert [row["id"] for row in rows] == ["'" + name for name in IDS]
        assert (rows[0]["'=a"], rows[0]["t"]) == ("-1.5", "-2.5")
    else:
        with zipfile.ZipFile(path) as book:
            content = b"".join(map(book.read, book.namelist()))
        # That is how ODS stores the field `outlier`.
        content = content.replace(b'table:formula="of:=FALSE()"', b"")
        assert b"<f>" not in content and b"table:formula=" not in content
        assert (column(path, "id")[:4], column(path, "=a")[0]) == (IDS[:4], -1.5)
    back = run("importpoints", INPUT=path)["OUTPUT"]
    assert (column(back, "id"), column(back, "=a")[0]) == (IDS, "-1.5")
    as_layer = run("apply", INPUT=opened(path), TRANSFORMATION=shift)["OUTPUT"]
    assert column(as_layer, "id") == IDS


def test_the_labels_of_a_matrix_stay_text():
    labels = [(name, axis) for name in IDS for axis in (0, 1)]
    text = matrix_file_text(-np.eye(12), labels)
    rows = list(csv.reader(text.splitlines()))
    assert {cell[0] for cell in rows[0][1:] + [row[0] for row in rows[1:]]} == {"'"}
    assert (rows[1][1], parse_matrix(text).labels) == ("-1.0", labels)


@settings(derandomize=True, max_examples=200, deadline=None)
@given(st.text("'=+-@ 1.a", max_size=5))
def test_escaping_is_undone(text):
    assert unescape_formula(escape_formula(text)) == text
