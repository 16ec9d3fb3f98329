"""The triangulation, run by PROJ and GDAL, against `apply`. All points are synthetic."""

import json
import re
import subprocess
from pathlib import Path

import numpy as np
import pytest
from harness import EXAMPLES, fit, moved, points, refused, run, saved, transformation_file, vertices
from helmert_toolbox.core.transformations.distribution import METHODS
from helmert_toolbox.gis.exchange import tinshift_export
from numpy.testing import assert_allclose
from pyproj import Transformer

RANDOM = np.random.default_rng(7)
LOCAL = RANDOM.uniform((0, 0, 440), (500, 400, 450), (12, 3))
LOCAL[1, :2] = LOCAL[0, :2] + (3, 1)
TURN = 0.9996 * np.array([[0.8, -0.6], [0.6, 0.8]])
MAP = np.c_[LOCAL[:, :2] @ TURN.T + (35e5, 54e5), LOCAL[:, 2] - 48] + RANDOM.normal(
    0, 0.02, (12, 3)
)
PROBES = np.vstack(
    [
        RANDOM.uniform(LOCAL.min(axis=0) - 30, LOCAL.max(axis=0) + 30, (1500, 3)),
        *(LOCAL + RANDOM.normal(0, reach, LOCAL.shape) for reach in np.geomspace(0.01, 8, 60)),
    ]
)


def site(dimension=0, crs=None):
    size = 3 if dimension else 2
    return fit(LOCAL[:, :size], points(MAP[:, :size], crs), DIMENSION=dimension)["OUTPUT"]


def export(file, **options):
    return run("export", TRANSFORMATION=file, **{"FORMAT": 7, "DISTRIBUTE": 2, **options})


def by_proj(result, coordinates, direction="FORWARD"):
    transformer = Transformer.from_pipeline(result["TEXT"])
    return np.column_stack(transformer.transform(*coordinates.T, direction=direction))


def gap(first, second):
    return np.linalg.norm(first - second, axis=1).max()


@pytest.mark.parametrize("method", range(len(METHODS) + 1))
def test_proj_follows_apply_both_ways(method):
    file, options = site(), {"DISTRIBUTE": method, "CORRELATION_LENGTH": 150}
    result = export(file, **options)
    expected = moved(PROBES, file, **options)
    assert gap(by_proj(result, PROBES), expected) <= 0.001
    assert gap(by_proj(result, expected, "INVERSE"), PROBES) <= 0.0011
    assert ("holds no residuals" in result.warnings) if method == 0 else not result.warnings
    assert "Heights are kept" in result.log and result["OUTPUT"].endswith(".json")
    if 1 <= method <= 4:
        assert gap(by_proj(result, LOCAL[:, :2]), MAP[:, :2]) < 1e-7


@pytest.mark.parametrize("dimension", [2, 3, 4])
def test_heights_and_tilts(dimension):
    file = site(dimension)
    result = export(file, TOLERANCE=0.002)
    expected = moved(PROBES, file, DISTRIBUTE=2)
    assert gap(by_proj(result, PROBES), expected) <= 0.002
    assert gap(by_proj(result, expected, "INVERSE"), PROBES) <= 0.0021
    assert gap(by_proj(result, LOCAL), MAP) < 1e-7
    assert "Heights are transformed" in result.log
    tilted = np.array(json.loads(Path(file).read_text())["matrix"])[:2, 2].any()
    assert ("only the residuals" in result.log) == tilted == ("pipeline" in result["TEXT"])


def test_outside_there_is_no_result():
    assert np.isinf(by_proj(export(site()), np.array([[-200.0, 0]]))).all()


@pytest.mark.parametrize("name", ["tin.json", 'a "b" c.json', "it's ü (1).json", 'q"q.json'])
def test_ogr2ogr_both_ways_with_north_first(tmp_path, monkeypatch, name):
    monkeypatch.chdir(tmp_path)
    file = site(crs="EPSG:31467")
    assert "(AUTHORITY_AXES)" in export(file, DISTRIBUTE=0).log
    text = export(file, AUTHORITY_AXES=True, OUTPUT=name)["TEXT"]
    monkeypatch.chdir(tmp_path.parent)
    start, there, back = (tmp_path / f"{layer}.gpkg" for layer in "abc")
    saved(points(PROBES[::20, :2]), start)
    plane, steps = 'LOCAL_CS["site"]', text.split(" +step ")[1:]
    inverse = " +step +inv ".join(["+proj=pipeline", *reversed(steps)])
    for source, target, operation, files in (
        (plane, "EPSG:31467", text, (there, start)),
        ("EPSG:31467", plane, inverse, (back, there)),
    ):
        command = ["ogr2ogr", "-s_srs", source, "-t_srs", target, "-ct", operation, *files]
        subprocess.run(command, check=True)
    assert gap(vertices(there), moved(PROBES[::20, :2], file, DISTRIBUTE=2)) <= 0.001
    assert_allclose(vertices(back), PROBES[::20, :2], rtol=0, atol=1e-6)


@pytest.mark.parametrize("name", ["a#b.json", "a, x=1.json", "a; b.json", "a  +step b.json"])
def test_an_odd_name_works_or_is_refused(tmp_path, name):
    try:
        result = export(site(), OUTPUT=tmp_path / name)
    except tinshift_export.QgsProcessingException as error:
        assert "PROJ cannot open" in str(error) and not list(tmp_path.iterdir())
    else:
        assert gap(by_proj(result, LOCAL[:, :2]), MAP[:, :2]) < 1e-7


def test_the_tolerance_named_in_a_refusal_will_do(monkeypatch):
    monkeypatch.setattr(tinshift_export, "MAX_BYTES", 50_000)
    options = {"TRANSFORMATION": site(), "FORMAT": 7, "DISTRIBUTE": 1}
    message = refused("export", "will do", TOLERANCE=1e-6, **options)
    result = run("export", TOLERANCE=re.search(r"of (\S+) will", message)[1], **options)
    assert 15_000 < Path(result["OUTPUT"]).stat().st_size <= 50_000
    monkeypatch.setattr(tinshift_export, "MAX_BYTES", 500)
    refused("export", "control points alone", **options)


def test_what_it_cannot_hold_is_refused(tmp_path):
    options = {"FORMAT": 7, "DISTRIBUTE": 2}
    refused("export", "greater than 0", TRANSFORMATION=site(), TOLERANCE=0, **options)
    given = transformation_file(tmp_path, np.eye(2), [1, 2])
    refused("export", "has none", TRANSFORMATION=given, **options)
    tall = LOCAL * (1, 1, 40)
    volume = fit(tall, tall + MAP - MAP.round(1), DIMENSION=2)["OUTPUT"]
    refused("export", "vary with height", TRANSFORMATION=volume, **options)
    datum = fit(EXAMPLES / "datum/old_datum.geojson", EXAMPLES / "datum/gnss.geojson")["OUTPUT"]
    refused("export", "is geocentric", TRANSFORMATION=datum, **options)


def test_other_formats_say_that_they_drop_the_residuals():
    assert "leaves the residuals out" in export(site(), FORMAT=0).warnings


def test_a_fold_is_told():
    file = fit(LOCAL[:, :2], MAP[[1, 0, *range(2, 12)], :2])["OUTPUT"]
    assert "inverse is ambiguous" in export(file, TOLERANCE=0.1).warnings
