"""What becomes of Z, with PROJ as the judge."""

import json

import numpy as np
import pytest
from harness import (
    ROOT,
    TEMPORARY,
    column,
    fit,
    layer_of,
    moved,
    points,
    refused,
    run,
    saved,
    vertices,
)
from helmert_toolbox import core
from helmert_toolbox.core.formats.transformation_file import read_record
from numpy.testing import assert_allclose
from pyproj import Transformer

FOOT = 1200 / 3937
AMG = np.array([[330000, 5810000, 848.0], [420000, 5900000, 12.5]])
GAUSS = np.array([[3500000, 5400000, 300.0], [3520000, 5420000, 700.0]])
DHDN = {"TX": 598.1, "TY": 73.7, "TZ": 418.2, "RX": 0.202, "RY": 0.045, "RZ": -2.455, "PPM": 6.7}
AS_MATRIX = (
    "+proj=pipeline +step +inv +proj=tmerc +lon_0=9 +x_0=3500000 +ellps=bessel +step +proj=cart "
    "+ellps=bessel +step +proj=helmert +x=598.1 +y=73.7 +z=418.2 +rx=0.202 +ry=0.045 +rz=-2.455 "
    "+s=6.7 +convention=position_vector +step +inv +proj=cart +ellps=GRS80 +step +proj=utm "
    "+zone=32 +ellps=GRS80"
)


def through(text, coordinates, direction="FORWARD"):
    way = Transformer.from_pipeline(text)
    return np.array(way.transform(*np.transpose(coordinates), direction=direction)).T


def apply(coordinates, file, crs=None, **parameters):
    result = run("apply", INPUT=points(coordinates, crs), TRANSFORMATION=file, **parameters)
    return vertices(result["OUTPUT"], np.shape(coordinates)[1]), result


def agree(file, given, expected):
    """`apply`, its inverse, the export and `combine`."""
    assert_allclose(moved(given, file), expected, rtol=0, atol=1e-4)
    text = run("export", TRANSFORMATION=file)["TEXT"]
    assert_allclose(through(text, given), expected, rtol=0, atol=1e-4)
    back = moved(expected, file, INVERSE=True)
    assert_allclose(back, through(text, expected, "INVERSE"), rtol=0, atol=1e-6)
    assert_allclose(back, given, rtol=0, atol=0.003)
    inverted = run("combine", FIRST=file, INVERT_FIRST=True)["OUTPUT"]
    assert_allclose(moved(expected, inverted), back, rtol=0, atol=1e-6)


def test_an_operation_of_the_2d_domain_keeps_z():
    ends = {"SOURCE_CRS": "EPSG:20255", "TARGET_CRS": "EPSG:28355"}
    file = run("define", DEFINITION="EPSG:15979", **ends)["OUTPUT"]
    old = Transformer.from_crs(20255, 4202).transform(*AMG.T)
    new = Transformer.from_pipeline("EPSG:15979").transform(*old)
    expected = np.array(Transformer.from_crs(4283, 28355).transform(*new)).T
    assert expected[0, 2] == 848
    agree(file, AMG, expected)
    assert apply(AMG, file)[1].warnings == ""
    forced, result = apply(AMG[:1], file, Z_VALUES=1)
    assert f"by about {forced[0, 2] - 848:+.3f}" in result.log and abs(forced[0, 2] - 848) > 5
    assert "area of use" in apply(AMG + np.array([0, 4e6, 0]), file)[1].warnings


def test_gravity_related_heights_are_kept_and_others_transformed():
    ellipsoidal = through(AS_MATRIX, GAUSS)
    levelled = np.column_stack([ellipsoidal[:, :2], GAUSS[:, 2]])
    plain = run("define", **DHDN, SOURCE_CRS="EPSG:31467", TARGET_CRS="EPSG:25832")["OUTPUT"]
    agree(plain, GAUSS, ellipsoidal)
    assert_allclose(moved(GAUSS, plain, Z_VALUES=2), levelled, rtol=0, atol=1e-4)
    back = moved(levelled, plain, "EPSG:5555", INVERSE=True)
    assert_allclose(back, GAUSS, rtol=0, atol=0.003)
    compound = run("define", **DHDN, SOURCE_CRS="EPSG:31467", TARGET_CRS="EPSG:5555")
    agree(compound["OUTPUT"], GAUSS, levelled)
    assert_allclose(through(compound["PROJ"], GAUSS), levelled, rtol=0, atol=1e-4)
    chain = run("combine", FIRST=plain, SECOND=compound["OUTPUT"], INVERT_SECOND=True)
    assert "keeps Z" in chain.warnings and chain.file["z_values"] == "keep"


def test_a_fit_onto_levelled_heights_has_its_say():
    old = GAUSS[0] + np.random.default_rng(1).uniform(-1, 1, (6, 3)) * [2e3, 2e3, 50]
    new = through(AS_MATRIX, old) - [0, 0, 48]
    result = fit(points(old, "EPSG:31467"), points(new, "EPSG:5555"), SPACE=2)
    assert result.file["version"] == 1
    assert_allclose(moved(old, result["OUTPUT"]), new, rtol=0, atol=1e-3)


@pytest.mark.parametrize("size", [2, 3])
def test_a_datum_fit_without_heights(size, tmp_path):
    rng = np.random.default_rng(2)
    old = np.column_stack([GAUSS[0, :2] + rng.uniform(-1e4, 1e4, (12, 2)), np.zeros(12)])
    new = through(AS_MATRIX, old) * [1, 1, 0] + rng.normal(0, 0.01, (12, 3)) * [1, 1, 0]
    layers = points(old[:, :size], "EPSG:31467"), points(new[:, :size], "EPSG:25832")
    result = fit(*layers, SPACE=2, REPORT=TEMPORARY, ARROWS=TEMPORARY)
    assert (result["REDUNDANCY"], result.file["version"]) == (20, 2)
    assert result["SIGMA0"] == pytest.approx(result["RMSE"] * np.sqrt(12 / 20), rel=1e-4)
    assert set(column(result["RESIDUALS"], "res_z")) == {None}
    high = old + np.array([0, 0, 848])
    expected = np.column_stack([moved(old[:, :2], result["OUTPUT"]), high[:, 2]])
    assert_allclose(expected[:, :2], new[:, :2], rtol=0, atol=0.04)
    agree(result["OUTPUT"], high, expected)
    sigmas = apply(high, result["OUTPUT"], ADD_SIGMA=True)[1]["OUTPUT"]
    assert set(column(sigmas, "sig_z")) == {None} and min(column(sigmas, "sig_x")) > 0.002

    # As the first release wrote it.
    content = {**result.file, "version": 1}
    del content["z_values"]
    (tmp_path / "old.json").write_text(json.dumps(content))
    assert_allclose(moved(high, tmp_path / "old.json"), expected, rtol=0, atol=1e-9)


def test_the_file_of_version_2_opens():
    file = ROOT / "tests/data/version-2.json"
    record = core.read_record(str(file))
    assert (record.z_values, len(record.areas)) == ("keep", 1)
    assert json.loads(core.record_text(record))["matrix"] == json.loads(file.read_bytes())["matrix"]
    expected = np.column_stack([through(AS_MATRIX, GAUSS)[:, :2], GAUSS[:, 2]])
    assert_allclose(moved(GAUSS, file), expected, rtol=0, atol=1e-4)


@pytest.fixture
def level_site():
    rng = np.random.default_rng(3)
    site = np.array([[0, 0, 450], [50, 0, 450.2], [50, 50, 449.9], [0, 50, 450], [20, 30, 450.1]])
    shift = np.array([2600000, 1200000, 2])
    target = points(site + shift + rng.normal(0, 0.01, (5, 3)), "EPSG:2056")
    file = fit(site, target, DIMENSION=2)["OUTPUT"]
    return site, shift, file


def test_the_automatic_level_fit_keeps_a_z_of_zero_as_the_3d_fit_does(level_site):
    site, shift, _ = level_site
    file = fit(site, points(site + shift, "EPSG:2056"))["OUTPUT"]
    assert read_record(file).heights == "offset"
    drawing = np.array([(10.0, 10, 0), (10, 10, 450)])
    assert moved(drawing, file)[:, 2] == pytest.approx([0, 452])
    assert moved(drawing, file, Z_VALUES=1)[:, 2] == pytest.approx([2, 452])


@pytest.mark.parametrize("size", [2, 3])
def test_a_drawing_lands_as_if_at_the_control_points_level(level_site, size, tmp_path):
    site, shift, file = level_site
    drawing = (site * [1, 1, 0])[:, :size]
    at_level = core.read_record(file).transformation.apply(site * [1, 1, 0] + [0, 0, 450.04])
    assert_allclose(at_level[:, :2], (site + shift)[:, :2], rtol=0, atol=3 * 0.01)
    expected = (at_level * [1, 1, 0])[:, :size]
    for layer in (points(drawing), saved(points(drawing), tmp_path / "drawing.gpkg")):
        result = run("apply", INPUT=layer, TRANSFORMATION=file, OUTPUT=tmp_path / "moved.gpkg")
        assert_allclose(vertices(result["OUTPUT"], size), expected, rtol=0, atol=1e-6)
        assert "control points' level" in result.log and result.warnings == ""
    assert_allclose(moved(expected, file, INVERSE=True), drawing, rtol=0, atol=1e-3)


def test_real_heights_stay_real(level_site):
    _, _, file = level_site
    exact = core.read_record(file).transformation.apply([[5, 5, 0], [5, 5, 450]])
    shaft = layer_of("LineStringZ", ["LineStringZ (5 5 0, 5 5 450)"])
    result = run("apply", INPUT=shaft, TRANSFORMATION=file)
    assert_allclose(vertices(result["OUTPUT"], 3), exact, rtol=0, atol=1e-6)
    assert_allclose(moved([[5, 5, 0]], file, Z_VALUES=1), exact[:1], rtol=0, atol=1e-6)


def test_heights_change_their_unit_where_it_is_known():
    site = np.array([1850000, 640000, 30]) + np.random.default_rng(4).uniform(0, 100, (5, 3))
    there = site + np.array([3, 4, 5])
    file = fit(points(site, "EPSG:26943"), points(there, "EPSG:26943"))["OUTPUT"]

    def in_feet(metres):
        plan = Transformer.from_crs(26943, 2227).transform(*metres.T[:2])
        return np.column_stack([*plan, metres[:, 2] / FOOT])

    found, result = apply(in_feet(site), file, "EPSG:8716")
    assert_allclose(found, there, rtol=0, atol=1e-6)
    assert "unit" not in result.warnings
    found, result = apply(site, file, "EPSG:26943", OUTPUT_CRS="EPSG:8716")
    assert_allclose(found, in_feet(there), rtol=0, atol=1e-6)
    assert "no unit for heights" in apply(in_feet(site), file, "EPSG:2227")[1].warnings
    assert "no unit for heights" in apply(site, file, OUTPUT_CRS="EPSG:2227")[1].warnings
    assert "unit" not in apply(site[:, :2], file, OUTPUT_CRS="EPSG:2227")[1].warnings
    converted = fit(site, points(in_feet(there), "EPSG:8716"), TARGET_CRS="EPSG:26943")
    assert converted["RMSE"] < 1e-6
    doubtful = fit(site, points(in_feet(there), "EPSG:2227"), TARGET_CRS="EPSG:26943")
    assert "no unit for heights" in doubtful.warnings


@pytest.mark.parametrize(("dimension", "model"), [(3, 0), (4, 0), (4, 3), (3, 5)])
def test_the_height_scale(dimension, model):
    site = np.random.default_rng(5).uniform(0, 500, (7, 3))
    there = site * [1, 1, 0.3048] + [1000, 2000, 17]
    there[:, 2] += 1e-4 * site[:, 0] * (dimension == 4)
    result = fit(site, there, DIMENSION=dimension, MODEL=model, HEIGHT_SCALE=0.3048)
    assert result["RMSE"] < 1e-8 and "Height scale = 0.3048" in result.log
    assert model or result["SCALE"] == pytest.approx(1)
    assert_allclose(moved(there, result["OUTPUT"], INVERSE=True), site, rtol=0, atol=1e-8)
    assert "HEIGHT_SCALE) is ignored" in fit(site, there, HEIGHT_SCALE=0.3048).warnings
    refused("fit", "HEIGHT_SCALE", SOURCE=points(site), TARGET=points(there), HEIGHT_SCALE=0)
