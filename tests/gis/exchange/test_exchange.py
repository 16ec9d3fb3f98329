"""`define`, `combine` and `export`, each checked by the software that it serves."""

import json
import shutil
import subprocess

import ifcopenshell.api
import ifcopenshell.util.geolocation
import numpy as np
import pytest
from harness import (
    EXAMPLES,
    SITE,
    fit,
    moved,
    points,
    refused,
    run,
    saved,
    transformation_file,
    vertices,
)
from numpy.testing import assert_allclose
from pyproj import Transformer
from qgis.core import QgsCoordinateReferenceSystem, QgsCoordinateTransform, QgsPointXY, QgsProject
from reference import MODELS, case

DATUM = {"SOURCE": EXAMPLES / "datum/old_datum.geojson", "TARGET": EXAMPLES / "datum/gnss.geojson"}
CASES = [(model, size, {}) for model in MODELS for size in (2, 3)] + [
    ("similarity", 2, {"MIRROR": True}),
    ("similarity", 3, {"MIRROR": True}),
    ("similarity", 3, {"DIMENSION": 4}),
]
every_case = pytest.mark.parametrize(("model", "size", "options"), CASES)


def close(found, expected, tolerance=1e-6):
    assert_allclose(found, expected, rtol=0, atol=tolerance)


def fitted(model, size, options, crs="EPSG:25832", origin=(5e5, 54e5, 300)):
    """A file, some 3D source points, and where `apply` puts them."""
    source, target, _ = case(model, size, np.random.default_rng(size), noise=0.01)
    source += [4e6, 2e6, 0][:size]
    file = fit(source, points(target + origin[:size], crs), MODEL=MODELS.index(model), **options)[
        "OUTPUT"
    ]
    probes = source + 7 if size == 3 else np.c_[source + 7, np.arange(8.0)]
    return file, probes, moved(probes, file)


def exported(file, format_, **options):
    result = run("export", TRANSFORMATION=file, FORMAT=format_, **options)
    with open(result["OUTPUT"], encoding="utf-8") as written:
        assert written.read() == result["TEXT"] + "\n"
    return result["TEXT"]


def by_proj(text, coordinates, **options):
    return np.column_stack(
        Transformer.from_pipeline(text).transform(*np.transpose(coordinates), **options)
    )


def by_ogr2ogr(text, layer, crs, folder):
    saved(layer, folder / "in.gpkg")
    subprocess.run(
        ["ogr2ogr", "-ct", text, "-t_srs", crs, "out.gpkg", "in.gpkg"], cwd=folder, check=True
    )
    return vertices(folder / "out.gpkg", 3)


@every_case
def test_pipeline_matrix_and_sql(model, size, options, postgis, tmp_path):
    file, probes, expected = fitted(model, size, options)
    pipeline = exported(file, 0)
    assert ("helmert" in pipeline) == (model in MODELS[:3] and not options)
    close(by_proj(pipeline, probes), expected)
    close(by_proj(pipeline, expected, direction="INVERSE"), probes)
    close(by_ogr2ogr(pipeline, points(probes, "EPSG:25833"), "EPSG:25832", tmp_path), expected)
    close(moved(probes, run("define", DEFINITION=pipeline)["OUTPUT"]), expected)
    matrix = np.loadtxt(exported(file, 3).splitlines())
    close(np.c_[probes, np.ones(8)] @ matrix.T, np.c_[expected, np.ones(8)])
    rows = ",".join(f"(ST_MakePoint({x!r},{y!r},{z!r}))" for x, y, z in probes.tolist())
    inner = f"SELECT {exported(file, 2)} AS g FROM (VALUES {rows}) AS t(geom)"
    answer = postgis.sql(f"SELECT ST_X(g), ST_Y(g), ST_Z(g), ST_SRID(g) FROM ({inner}) AS s")
    close(np.loadtxt(answer.splitlines(), delimiter="|"), np.c_[expected, np.full(8, 25832)])


@pytest.mark.parametrize(
    ("crs", "origin"),
    [
        ("EPSG:25832", (5e5, 54e5)),
        ("EPSG:2056", (26e5, 12e5)),
        ("EPSG:31467", (35e5, 54e5)),
        ("EPSG:2263", (1e6, 2e5)),
        ("EPSG:2053", (2e4, 29e5)),
        ("EPSG:27572", (6e5, 22e5)),
        ("PROJ:+proj=utm +zone=32 +ellps=intl +towgs84=-87,-98,-121 +units=m", (5e5, 54e5)),
    ],
)
@pytest.mark.parametrize(
    ("model", "options"), [("similarity", {}), ("affine", {}), ("rigid", {"MIRROR": True})]
)
def test_qgis_shows_site_data_in_place_by_the_crs(crs, origin, model, options, tmp_path):
    file, probes, expected = fitted(model, 2, options, crs, origin)
    named = tmp_path / 'site "A"],[.json'
    shutil.copy(file, named)
    site = QgsCoordinateReferenceSystem.fromWkt(exported(named, 1))
    transform = QgsCoordinateTransform(
        site, QgsCoordinateReferenceSystem(crs), QgsProject.instance()
    )
    shown = [transform.transform(QgsPointXY(x, y)) for x, y, _ in probes]
    close([(point.x(), point.y()) for point in shown], expected[:, :2])


@pytest.mark.parametrize(
    ("model", "size", "options"),
    [
        ("similarity", 2, {}),
        ("rigid", 3, {"DIMENSION": 3}),
        ("similarity", 3, {"DIMENSION": 3}),
        ("scales_rotation", 2, {}),
    ],
)
def test_ifcopenshell_places_the_model(model, size, options):
    file, probes, expected = fitted(model, size, options)
    conversion = json.loads(exported(file, 4))
    ifc = ifcopenshell.file(schema="IFC4X3")
    ifcopenshell.api.run("root.create_entity", ifc, ifc_class="IfcProject")
    ifcopenshell.api.run("unit.assign_unit", ifc, length={"is_metric": True, "raw": "METERS"})
    ifcopenshell.api.run("context.add_context", ifc, context_type="Model")
    kind = "IfcMapConversionScaled" if "FactorZ" in conversion else "IfcMapConversion"
    ifcopenshell.api.run("georeference.add_georeferencing", ifc, ifc_class=kind)
    ifcopenshell.api.run("georeference.edit_georeferencing", ifc, coordinate_operation=conversion)
    close([ifcopenshell.util.geolocation.auto_xyz2enh(ifc, *point) for point in probes], expected)


def test_a_datum_shift_as_pipeline_and_towgs84(tmp_path):
    file, old = run("fit", **DATUM)["OUTPUT"], vertices(DATUM["SOURCE"], 3)
    metres = [1e5, 1e5, 1]
    expected = moved(old, file) * metres
    close(by_proj(exported(file, 0), old) * metres, expected)
    official = exported(file, 0, AUTHORITY_AXES=True)
    close(by_ogr2ogr(official, points(old, "EPSG:31467"), "EPSG:4326", tmp_path) * metres, expected)
    result = run("export", TRANSFORMATION=file, FORMAT=5)
    stated = float(result.log.split("at most ")[1].split()[0])
    crs = f"+proj=tmerc +lon_0=9 +x_0=3500000 +ellps=bessel {result['TEXT']}"
    flat = moved(old * [1, 1, 0], file, Z_VALUES=1)[:, :2]
    level = np.column_stack(
        Transformer.from_crs(crs, "EPSG:4326", always_xy=True).transform(*old.T[:2])
    )
    assert stated < 0.001
    assert np.abs((level - flat) * [7.4e4, 11.2e4]).max() < stated


def test_formats_refuse_what_they_cannot_hold():
    geocentric, spatial = run("fit", **DATUM)["OUTPUT"], fitted("similarity", 3, {})[0]
    inverse = run("combine", FIRST=geocentric, INVERT_FIRST=True)["OUTPUT"]
    twisted = run("define", RZ=3600, EXACT=True, SOURCE_CRS="EPSG:4314", TARGET_CRS="EPSG:4326")[
        "OUTPUT"
    ]
    for file, formats in (
        (geocentric, (1, 2, 3, 4, 6)),
        (spatial, (1, 4, 5, 6)),
        (inverse, (5,)),
        (twisted, (5,)),
    ):
        for format_ in formats:
            refused("export", "PROJ pipeline", TRANSFORMATION=file, FORMAT=format_)


def test_iogp_guidance_note_7_2():
    start, end = [(3657660.66, 255768.55, 5201382.11)], [(3657660.78, 255778.43, 5201387.75)]
    for given in (
        {"TZ": 4.5, "RZ": 0.554, "PPM": 0.219},
        {"TZ": 4.5, "RZ": -0.554, "PPM": 0.219, "CONVENTION": 1, "EXACT": True},
        {"DEFINITION": "+towgs84=0, 0, 4.5, 0, 0, 0.554, 0.219"},
        {"DEFINITION": "EPSG:1238", "SOURCE_CRS": "EPSG:4984", "TARGET_CRS": "EPSG:4978"},
    ):
        close(moved(start, run("define", **given)["OUTPUT"]), end, 0.01)


@pytest.mark.parametrize(
    "text",
    [
        "+proj=helmert +x=1 +y=2 +theta=-324000 +s=2",
        "+proj=helmert +x=5 +rx=10 +ry=-7 +rz=3 +s=4 +convention=coordinate_frame",
        "proj=helmert rx=61879.4 ry=123758.9 rz=185638.3 exact convention=position_vector",
        "+proj=molobadekas +x=-270.933 +y=115.599 +z=-360.226 +rx=-5.266 +ry=-1.238 +rz=2.381 "
        "+s=-5.109 +px=2464351.59 +py=-5783466.61 +pz=974809.81 +convention=coordinate_frame",
        "+proj=affine +xoff=1e3 +s11=0.3 +s12=-2 +s21=1 +s31=0.01",
    ],
)
def test_a_proj_string_means_what_proj_says(text):
    probes = np.array([(2550408.96, -5749912.26, 1054891.11), (1, 0, 0)])
    file = run("define", DEFINITION=text)["OUTPUT"]
    close(moved(probes, file), by_proj(text, probes))
    close(moved(by_proj(text, probes), file, INVERSE=True), probes)


@pytest.mark.parametrize(
    ("code", "place"), [("EPSG:1314", (-2, 52)), ("EPSG:1133", (9, 45)), ("EPSG:1096", (-66, 9))]
)
def test_an_epsg_operation_moves_as_proj_does(code, place):
    result = run("define", DEFINITION=code)
    assert result.file["space"] == "geocentric"
    close(moved([place], result["OUTPUT"]), by_proj(code, [place[::-1]])[:, ::-1], 1e-11)


@pytest.mark.parametrize(
    ("given", "phrase"),
    [
        ({"DEFINITION": "+proj=helmert +x=1 +r_x=2"}, "+r_x"),
        ({"DEFINITION": "+proj=helmert +x=1,5"}, "not a number"),
        ({"DEFINITION": "+proj=helmert +rx=1"}, "+convention"),
        ({"DEFINITION": "+proj=helmert +x=1 +dx=0.1 +t_epoch=2010"}, "changes with time"),
        ({"DEFINITION": "+proj=utm +zone=32"}, "utm"),
        ({"DEFINITION": "+proj=affine +s11=0"}, "singular"),
        ({"DEFINITION": "+towgs84=1,2"}, "3 or 7"),
        ({"DEFINITION": "EPSG:4326"}, "not that of a CRS"),
        ({"DEFINITION": "EPSG:15948"}, "one matrix cannot hold"),
        ({"DEFINITION": "EPSG:1314", "TX": 1}, "Both"),
        ({"TX": 1, "SPACE": 2}, "SOURCE_CRS"),
    ],
)
def test_bad_definitions(given, phrase):
    refused("define", phrase, **given)


def test_combine_chains_inverts_and_checks(tmp_path):
    first = run("fit", **SITE)
    second = transformation_file(tmp_path, [[0, -2], [2, 0]], [5, 7], "EPSG:25832", "EPSG:2056")
    chain = run("combine", FIRST=first["OUTPUT"], SECOND=second)
    probes = np.array([(1000, 5000), (1200, 5100.0)])
    for method in (0, 3):
        expected = moved(moved(probes, first["OUTPUT"], DISTRIBUTE=method), second)
        close(moved(probes, chain["OUTPUT"], DISTRIBUTE=method), expected)
    assert chain.file["target_crs"]["authid"] == "EPSG:2056"
    sigmas = [result.file["parameters"]["scale"]["sigma"] for result in (first, chain)]
    assert sigmas[1] == pytest.approx(2 * sigmas[0], rel=1e-6)
    back = run(
        "combine", FIRST=second, SECOND=first["OUTPUT"], INVERT_FIRST=True, INVERT_SECOND=True
    )
    close(moved(moved(probes, chain["OUTPUT"]), back["OUTPUT"]), probes)
    refused(
        "combine",
        "do not meet",
        "EPSG:25832",
        "EPSG:2056",
        FIRST=first["OUTPUT"],
        SECOND=second,
        INVERT_SECOND=True,
    )


def test_a_site_crs_that_would_take_another_datum_shift_is_flagged(tmp_path):
    def warnings(code, place):
        file = transformation_file(tmp_path, np.eye(2), place, target=code)
        return run("export", TRANSFORMATION=file, FORMAT=1).warnings

    assert "only in a project in" in warnings("EPSG:31281", [80700, 5235900])
    assert not warnings("EPSG:25832", [500000, 5400000])


def test_a_definition_for_another_datum_or_without_a_form():
    urn = "urn:ogc:def:coordinateOperation:EPSG::1777"
    assert not run(
        "define", DEFINITION=urn, SOURCE_CRS="EPSG:31467", TARGET_CRS="EPSG:32632"
    ).warnings
    assert "another datum" in run("define", DEFINITION=urn, SOURCE_CRS="EPSG:21781").warnings
    refused("define", "+towgs84=", DEFINITION="598.1,73.7,418.2")
