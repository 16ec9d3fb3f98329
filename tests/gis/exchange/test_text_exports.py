"""What exports say of themselves, and whether GDAL, PROJ and ifcopenshell then agree."""

import json
import re
import sqlite3
import subprocess
from contextlib import closing
from dataclasses import replace
from pathlib import Path

import ifcopenshell.api
import ifcopenshell.util.geolocation
import ifcopenshell.validate
import numpy as np
import pytest
from harness import (
    ROOT,
    TEMPORARY,
    fit,
    layer_of,
    moved,
    opened,
    points,
    refused,
    run,
    saved,
    transformation_file,
    vertices,
)
from helmert_toolbox import core
from helmert_toolbox.core.formats import exports
from helmert_toolbox.core.transformations.crs import Area
from helmert_toolbox.gis.compat import VERSION
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from pyproj import CRS, Transformer
from qgis.core import QgsCoordinateReferenceSystem, QgsCoordinateTransform, QgsPointXY, QgsProject

LOCAL = np.array([(0, 0, 450), (300, 20, 455), (280, 250, 447), (-30, 220, 452), (140, 90, 446.0)])
# GeoPackage's undefined Cartesian system, and that of GDAL 3.9 and later.
CARTESIAN = ({-1}, {99999})
TURN = np.array([[0.8, -0.6], [0.6, 0.8]])


def close(found, expected, tolerance=1e-6):
    assert_allclose(found, expected, rtol=0, atol=tolerance)


def on_map(local, scale=0.9996):
    return np.c_[scale * local[:, :2] @ TURN.T + [5e5, 54e5], local[:, 2] - 48]


def site_fit(dimension, local=LOCAL, crs="EPSG:25832"):
    size = 3 if dimension else 2
    target = points(on_map(local)[:, :size], crs)
    return fit(local[:, :size], target, DIMENSION=dimension)["OUTPUT"]


def export(file, format_, **options):
    return run("export", TRANSFORMATION=file, FORMAT=format_, **options)


def said(result, start):
    (line,) = [line for line in result.log.splitlines() if line.strip().startswith(start)]
    return line


def test_a_fit_from_degrees_says_that_its_texts_take_utm():
    utm = on_map(LOCAL)[:, :2]
    degrees = np.column_stack(Transformer.from_crs(32632, 4326, always_xy=True).transform(*utm.T))
    fitted = fit(points(degrees, "EPSG:4326"), LOCAL[:, :2], REPORT=TEMPORARY)
    takes = "Takes: easting, northing (metre) in WGS 84 / UTM zone 32N (EPSG:32632). Reproject"
    assert takes in Path(fitted["REPORT"]).read_text(encoding="utf-8")
    results = [export(fitted["OUTPUT"], format_) for format_ in (0, 2, 3, 4, 6)]
    for result in [fitted, run("combine", FIRST=fitted["OUTPUT"]), *results]:
        assert takes in result.log
        assert "without a CRS" in said(result, "Gives")
        assert said(result, "Heights are")
    assert not any(result.warnings for result in results)
    assert "ST_Transform(geom, 32632)" in results[1].log
    pipeline = Transformer.from_pipeline(results[0]["TEXT"])
    close(np.column_stack(pipeline.transform(*utm.T)), LOCAL[:, :2])


@pytest.mark.parametrize(
    ("crs", "usual", "official"),
    [
        ("EPSG:31467", "easting, northing (metre)", "northing, easting (metre)"),
        ("EPSG:4807", "longitude, latitude (grad)", "latitude, longitude (grad)"),
        ("EPSG:2263", "easting, northing (US survey foot)", "easting, northing (US survey foot)"),
        ("EPSG:2053", "westing, southing (metre)", "westing, southing (metre)"),
        ("EPSG:32661", "easting, northing (metre)", "northing, easting (metre)"),
        ("EPSG:7415", "easting, northing (metre), Z (metre)", "easting, northing (metre), Z"),
        ("EPSG:4978", "X, Y, Z (metre)", "X, Y, Z (metre)"),
    ],
)
def test_axes_and_units_are_named(crs, usual, official, tmp_path):
    file = transformation_file(tmp_path, TURN, [1, 2], crs, crs)
    for flag, axes in ((False, usual), (True, official)):
        result = export(file, 0, AUTHORITY_AXES=flag)
        assert f"Takes: {axes}" in result.log and f"Gives: {axes}" in result.log
        assert not result.warnings


@pytest.mark.parametrize(
    ("dimension", "verb"), [(0, "kept"), (2, "transformed"), (3, "transformed")]
)
def test_heights_are_as_the_log_says(dimension, verb):
    result = export(site_fit(dimension), 0)
    heights = Transformer.from_pipeline(result["TEXT"]).transform(*LOCAL.T)[2]
    assert np.array_equal(heights, LOCAL[:, 2]) == (verb == "kept")
    assert f"Heights are {verb}" in result.log
    assert ("real height" in result.log) == (dimension == 2)


def test_towgs84_says_what_it_does_to_kept_heights(tmp_path):
    def keeping(source, target):
        defined = run(
            "define", TX=-87, TY=-98, TZ=-121, SPACE=2, SOURCE_CRS=source, TARGET_CRS=target
        )
        assert source in said(defined, "Takes")
        record = core.read_record(defined["OUTPUT"])
        record = replace(record, z_values="keep", areas=(Area("Test", 8, 44, 10, 46),))
        (tmp_path / "kept.json").write_text(core.record_text(record), encoding="utf-8")
        return tmp_path / "kept.json"

    result = export(keeping("EPSG:4230", "EPSG:4326"), 5)
    old = CRS(f"+proj=longlat +ellps=intl {result['TEXT']}")
    flat, spatial = (
        Transformer.from_crs(a, b, always_xy=True).transform(9, 45, 0)[2]
        for a, b in ((old, 4326), (old.to_3d(), 4979))
    )
    assert flat == 0 and "kept between 2D CRSs" in result.log
    assert f"about {spatial:+.1f} m" in result.log and spatial > 40
    assert "EPSG:4230" in said(result, "Takes") and not result.warnings


def srs_of(path, table):
    """As the table declares it, and as its first geometry does."""
    with closing(sqlite3.connect(path)) as database:
        query = "SELECT srs_id FROM gpkg_geometry_columns WHERE table_name = ?"
        blob = database.execute(f"SELECT geom FROM {table}").fetchone()[0]
        declared = database.execute(query, [table]).fetchone()[0]
    return {declared, int.from_bytes(blob[4:8], "little", signed=True)}


def test_our_layers_without_a_crs_are_undefined_cartesian(tmp_path):
    file = transformation_file(tmp_path, TURN, [1, 2])
    inputs = {
        "memory": points(LOCAL),
        "whole": saved(points(LOCAL), tmp_path / "in.gpkg"),
        "collection": layer_of("GeometryCollection", ["GEOMETRYCOLLECTION(POINT(1 2))"], id=["a"]),
    }
    shared = saved(points(LOCAL, "EPSG:25832"), tmp_path / "shared.gpkg")
    for name, layer in inputs.items():
        for path, output in (
            (tmp_path / f"{name}.gpkg", tmp_path / f"{name}.gpkg"),
            (shared, f"ogr:dbname='{shared}' table=\"{name}\" (geom)"),
        ):
            run("apply", INPUT=layer, TRANSFORMATION=file, OUTPUT=output)
            assert srs_of(path, name) in CARTESIAN
    # GDAL swaps nothing, even without -s_srs. In 3.10, its Arrow path stops without that.
    for name in ("memory", "whole"):
        command = ["ogr2ogr", "-ct", "+proj=affine +xoff=9", "-t_srs", "EPSG:25832"]
        command += ["--config", "OGR2OGR_USE_ARROW_API", "NO"]
        subprocess.run([*command, f"{name}2.gpkg", f"{name}.gpkg"], cwd=tmp_path, check=True)
        close(vertices(tmp_path / f"{name}2.gpkg"), LOCAL[:, :2] @ TURN.T + [10, 2])
    layers = {name: tmp_path / f"{name.lower()}.gpkg" for name in ("RESIDUALS", "ARROWS")}
    fit(LOCAL, on_map(LOCAL), **layers)
    for path in layers.values():
        assert srs_of(path, path.stem) in CARTESIAN
        assert VERSION < 34000 or not opened(path).crs().isValid()


@pytest.mark.parametrize("target", ["EPSG:25832", "EPSG:31467"])
def test_the_ogr2ogr_line_of_the_docs(target, tmp_path):
    page = (ROOT / "docs/how-to/exports.md").read_text(encoding="utf-8")
    line = re.search(r"^ogr2ogr .*?\.geojson$", page, re.M | re.S)[0].replace("EPSG:25832", target)
    file = site_fit(0, crs=target)
    result = export(file, 0, AUTHORITY_AXES=True, OUTPUT=tmp_path / "site.txt")
    assert re.search(r"-s_srs \S+", line)[0] in result.log
    unmoved = transformation_file(tmp_path, np.eye(2), [0, 0])
    run("apply", INPUT=points(LOCAL), TRANSFORMATION=unmoved, OUTPUT=tmp_path / "ours.gpkg")
    saved(points(LOCAL), tmp_path / "qgis.gpkg")
    # As QGIS 3.22 saves it, under every version.
    geographic = CRS(4326).to_wkt("WKT1_GDAL").replace("WGS 84", "Undefined geographic SRS", 1)
    command = ["ogr2ogr", "-a_srs", geographic, "-nln", "old", "old.gpkg", "qgis.gpkg"]
    subprocess.run(command, cwd=tmp_path, check=True)
    assert srs_of(tmp_path / "old.gpkg", "old") == {0}
    for name in ("ours", "qgis", "old"):
        script = line.replace("examples/site/buildings.geojson", f"{name}.gpkg")
        subprocess.run(
            ["bash", "-c", script.replace("on_map", f"{name}2")], cwd=tmp_path, check=True
        )
        close(vertices(tmp_path / f"{name}2.gpkg"), on_map(LOCAL)[:, :2])


def by_ifcopenshell(conversion, schema, local, unit="METERS"):
    """Where a model that is valid by its schema puts these points."""
    model = ifcopenshell.file(schema=schema)
    call = ifcopenshell.api.run
    call("root.create_entity", model, ifc_class="IfcProject", name="Test")
    call("unit.assign_unit", model, length={"is_metric": True, "raw": unit})
    context = call("context.add_context", model, context_type="Model")
    kind = "IfcMapConversionScaled" if "FactorZ" in conversion else "IfcMapConversion"
    crs = model.create_entity("IfcProjectedCRS", Name="EPSG:25832")
    model.create_entity(kind, SourceCRS=context, TargetCRS=crs, **conversion)
    logger = ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(model, logger)
    assert logger.statements == []
    return np.array([ifcopenshell.util.geolocation.auto_xyz2enh(model, *point) for point in local])


@pytest.mark.parametrize("dimension", [0, 2, 3])
def test_both_ifc_forms(dimension):
    source = LOCAL if dimension != 2 else LOCAL * [1, 1, 0]
    file = site_fit(dimension, source)
    if dimension == 2:
        record = core.read_record(file)
        matrix = 0.9996 * np.block([[TURN, np.zeros((2, 1))], [0, 0, 1]])
        spatial = replace(record, transformation=core.Transformation(matrix, [5e5, 54e5, -48]))
        Path(file).write_text(core.record_text(spatial), encoding="utf-8")
    expected, scaled, plain = moved(LOCAL, file), export(file, 4), export(file, 6)
    assert ("FactorX" in scaled["TEXT"]) == (dimension != 2)
    close(by_ifcopenshell(json.loads(scaled["TEXT"]), "IFC4X3", LOCAL), expected)
    conversion = json.loads(plain["TEXT"])
    drift = {0: LOCAL[:, 2], 2: 0, 3: LOCAL[:, 2] - 450}[dimension] * -0.0004
    expected[:, 2] += drift
    for schema in ("IFC4", "IFC4X3"):
        close(by_ifcopenshell(conversion, schema, LOCAL), expected)
    in_millimetres = conversion | {"Scale": conversion["Scale"] * 0.001}
    close(by_ifcopenshell(in_millimetres, "IFC4", LOCAL * 1000, "MILLIMETERS"), expected)
    assert ("differ by -0.04 for every 100" in plain.log) == (dimension != 2)
    assert ("up to 0.002." in plain.log) == (dimension == 3)
    for result in (scaled, plain):
        assert "source coordinates (metre, to judge by the scale)" in result.log
        assert not result.warnings


def test_ifc4_refuses_or_warns_where_one_scale_will_not_do(tmp_path):
    for matrix in (np.diag([1, 1.0001]), np.diag([1, 1, 0.3048])):
        file = transformation_file(tmp_path, matrix, np.zeros(len(matrix)))
        refused("export", "one scale", "FORMAT 4", TRANSFORMATION=file, FORMAT=6)
    for matrix in (np.diag([1, -1]), np.diag([1, 1, -1]), [[1, 0, 0], [0, 1, 0], [1e-4, 0, 1]]):
        file = transformation_file(tmp_path, matrix, np.zeros(len(matrix)))
        refused("export", "a tilt, a shear or a mirror", TRANSFORMATION=file, FORMAT=6)
    assert "up to 0.04." in export(site_fit(3, LOCAL * [1, 1, 20]), 6).warnings
    millimetres = transformation_file(tmp_path, TURN / 1000, [5e5, 54e5], target="EPSG:25832")
    plain = export(millimetres, 6)
    assert "(millimetre, " in plain.log and not plain.warnings
    assert "one length unit" in export(millimetres, 4).warnings


@settings(max_examples=50, derandomize=True, deadline=None)
@given(st.floats(-4, 4), st.floats(1e-3, 1e3), st.floats(0.1, 10), st.floats(-500, 5000))
def test_one_scale_is_exact_at_its_level(angle, scale, height_scale, level):
    cosine, sine = scale * np.cos(angle), scale * np.sin(angle)
    matrix = [[cosine, -sine, 0], [sine, cosine, 0], [0, 0, height_scale]]
    transformation, point = core.Transformation(matrix, [5e5, 54e5, 7]), (30, -70, level)
    values = json.loads(exports.ifc_conversion(exports.with_one_scale(transformation, level)))
    assert len(values) == 6
    close(
        ifcopenshell.util.geolocation.xyz2enh(*point, *values.values()), transformation.apply(point)
    )


@pytest.mark.parametrize(
    ("dimension", "crs"), [(3, "EPSG:25832"), (4, "EPSG:31467"), (3, "EPSG:5555")]
)
def test_heights_apart_export_their_plan_as_a_crs(dimension, crs):
    result = export(site_fit(dimension, crs=crs), 1)
    assert "Heights are not in this CRS" in result.log and "Heights" not in result.warnings
    site = QgsCoordinateReferenceSystem.fromWkt(result["TEXT"])
    transform = QgsCoordinateTransform(
        site, QgsCoordinateReferenceSystem(crs), QgsProject.instance()
    )
    shown = [transform.transform(QgsPointXY(x, y)) for x, y, _ in LOCAL]
    close([(point.x(), point.y()) for point in shown], on_map(LOCAL)[:, :2])
