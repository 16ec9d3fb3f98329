import sqlite3
from contextlib import closing

import numpy as np
import pytest
from geometries import FLAT, TILTED, assert_moved, geopackage, stored
from harness import (
    SITE,
    Feedback,
    column,
    fit,
    layer_of,
    moved,
    numbers,
    opened,
    points,
    refused,
    run,
    saved,
    transformation_file,
    vertices,
)
from helmert_toolbox.gis.moving.vectors import fast_path
from numpy.testing import assert_allclose
from osgeo import ogr
from pyproj import Transformer
from qgis.core import (
    QgsApplication,
    QgsFeatureRequest,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeatureSourceDefinition,
    QgsProject,
    QgsWkbTypes,
)

SHAPES = [
    "Point (1 2)",
    "PointZM (1 2 3 4)",
    "MultiPointM ((1 2 3),(4 5 6))",
    "LineStringZM (0 0 1 2, 5 5 3 4)",
    "MultiLineStringZ ((0 0 1, 5 5 3),(1 1 1, 2 2 2))",
    "Polygon ((0 0, 4 4, 4 0, 0 4, 0 0))",
    "MultiPolygonZ (((0 0 1, 9 0 2, 9 9 3, 0 0 1),(5 1 1, 8 1 1, 8 4 1, 5 1 1)))",
    "CircularStringM (0 0 1, 1 1 2, 2 0 3)",
    "CompoundCurveZ (CircularStringZ (0 0 1, 1 1 2, 2 0 3),(2 0 3, 5 0 4))",
    "CurvePolygon (CompoundCurve (CircularString (0 0, 1 1, 2 0),(2 0, 0 0)))",
    "MultiCurve (CircularString (0 0, 1 1, 2 0),LineString (3 3, 4 4))",
    "MultiSurface (CurvePolygon (CircularString (0 0, 2 0, 0 0)),Polygon ((5 5, 6 5, 6 6, 5 5)))",
    "GeometryCollectionZ (PointZ (1 2 3),LineStringZ (0 0 1, 5 5 3))",
    "TriangleZ ((0 0 1, 9 0 2, 9 9 3, 0 0 1))",
]


@pytest.fixture(params=["fast path", "general path"])
def apply_path(request, monkeypatch):
    """Runs a GeoPackage test on both paths, and checks that the fast one is tried."""
    calls, original = [], fast_path.move_by_fast_path
    monkeypatch.setattr(
        fast_path, "move_by_fast_path", lambda *given: calls.append(1) or original(*given)
    )
    if request.param == "general path":
        monkeypatch.setattr(fast_path, "can_take_fast_path", lambda *_: False)
    yield request.param
    assert bool(calls) == (request.param == "fast path")


@pytest.mark.parametrize("given", [FLAT, TILTED])
@pytest.mark.parametrize("wkt", SHAPES)
def test_every_geometry_type_is_kept(wkt, given, apply_path, tmp_path):
    source = geopackage(tmp_path / "in.gpkg", [wkt, None, wkt])
    file = transformation_file(tmp_path, *given, target="EPSG:2056")
    result = run("apply", INPUT=source, TRANSFORMATION=file, OUTPUT=tmp_path / "out.gpkg")
    assert_moved(stored(source), stored(result["OUTPUT"]), *given)
    assert opened(result["OUTPUT"]).dataProvider().crs().authid() == "EPSG:2056"
    assert ("height 0" in result.warnings) == (given is TILTED and "Z" not in wkt)


@pytest.mark.parametrize("given", [FLAT, TILTED])
@pytest.mark.parametrize("wkt", SHAPES)
def test_empty_geometries_pass_through(wkt, given, tmp_path):
    source = geopackage(tmp_path / "in.gpkg", [wkt, wkt.split()[0] + " EMPTY"])
    file = transformation_file(tmp_path, *given)
    result = run("apply", INPUT=source, TRANSFORMATION=file, OUTPUT=tmp_path / "out.gpkg")
    assert_moved(stored(source), stored(result["OUTPUT"]), *given)


@pytest.mark.parametrize("given", [FLAT, TILTED])
def test_a_layer_of_mixed_types_is_kept(given, apply_path, tmp_path):
    source = geopackage(tmp_path / "in.gpkg", [*SHAPES, None], ogr.wkbUnknown)
    file = transformation_file(tmp_path, *given)
    result = run("apply", INPUT=source, TRANSFORMATION=file, OUTPUT=tmp_path / "out.gpkg")
    assert_moved(stored(source), stored(result["OUTPUT"]), *given)


def test_attributes_keep_values_and_types(apply_path, flat, tmp_path):
    source = geopackage(tmp_path / "in.gpkg", ["Point (1 2)"] * 2)
    values = {
        "INTEGER": 2**62 + 1,
        "MEDIUMINT": -7,
        "REAL": 0.1 + 0.2,
        "TEXT": "007 'ü\"\n",
        "BOOLEAN": 1,
        "DATE": "2020-02-29",
        "DATETIME": "2020-02-29T12:30:15.250Z",
        "BLOB": b"\x00\xff",
    }
    dataset = ogr.Open(str(source), 1)
    for kind, value in values.items():
        literal = (
            f"x'{value.hex()}'" if kind == "BLOB" else "'{}'".format(str(value).replace("'", "''"))
        )
        dataset.ExecuteSQL(f"ALTER TABLE things ADD COLUMN a_{kind} {kind}")
        dataset.ExecuteSQL(f"UPDATE things SET a_{kind} = {literal} WHERE fid = 2")
    dataset.ExecuteSQL("UPDATE things SET fid = 90 WHERE fid = 2")
    del dataset
    run("apply", INPUT=source, TRANSFORMATION=flat, OUTPUT=tmp_path / "out.gpkg")
    with closing(sqlite3.connect(tmp_path / "out.gpkg")) as database:
        assert [row[2] for row in database.execute("PRAGMA table_info(out)")][2:] == list(values)
        rows = [(row[0], *row[2:]) for row in database.execute("SELECT * FROM out")]
    assert rows == [(1, *[None] * 8), (90, *values.values())]


@pytest.mark.parametrize("crs", ["EPSG:31467", "EPSG:2263", None])
def test_axis_order_and_inverse(crs, apply_path, tmp_path):
    file = transformation_file(tmp_path, *FLAT, source="EPSG:3035", target=crs)
    source = saved(points([(10, 0), (3, 4)], "EPSG:3035"), tmp_path / "in.gpkg")
    there = run("apply", INPUT=source, TRANSFORMATION=file, OUTPUT=tmp_path / "there.gpkg")[
        "OUTPUT"
    ]
    assert_allclose(vertices(there), [(2600008, 1200006), (2600000, 1200005)], rtol=0, atol=1e-9)
    back = run(
        "apply", INPUT=there, TRANSFORMATION=file, INVERSE=True, OUTPUT=tmp_path / "back.gpkg"
    )["OUTPUT"]
    assert_allclose(vertices(back), [(10, 0), (3, 4)], atol=1e-9)
    assert opened(back).crs().authid() == "EPSG:3035"


def test_a_table_joins_a_geopackage_but_never_replaces_its_input(apply_path, flat, tmp_path):
    path = saved(points([(10, 0)]), tmp_path / "all.gpkg", "site")
    for table, inverse in (("moved", True), ("moved", False)):
        output = f"ogr:dbname='{path}' table=\"{table}\" (geom)"
        result = run(
            "apply",
            INPUT=f"{path}|layername=site",
            TRANSFORMATION=flat,
            INVERSE=inverse,
            OUTPUT=output,
        )
    assert vertices(result["OUTPUT"]).tolist() == [[2600008, 1200006]]
    (tmp_path / "link.gpkg").symlink_to(path)
    for output in (path, tmp_path / "link.gpkg", f"ogr:dbname='{path}' table=\"SITE\" (geom)"):
        refused(
            "apply",
            "would overwrite",
            INPUT=f"{path}|layername=site",
            TRANSFORMATION=flat,
            OUTPUT=output,
        )
    assert vertices(f"{path}|layername=site").tolist() == [[10, 0]]


def test_a_cancelled_run_leaves_nothing(apply_path, flat, tmp_path):
    source = geopackage(tmp_path / "in.gpkg", ["Point (1 2)"] * 500)
    # GDAL works in batches of 65,536.
    ogr.Open(str(source), 1).ExecuteSQL(
        "INSERT INTO things (geom) SELECT a.geom FROM things a, things b"
    )
    feedback, shares = Feedback(), []
    feedback.progressChanged.connect(
        lambda share: shares.append(share) or (share > 10 and feedback.cancel())
    )
    with pytest.raises(QgsProcessingException, match="Cancelled"):
        run("apply", feedback, INPUT=source, TRANSFORMATION=flat, OUTPUT=tmp_path / "out.gpkg")
    assert 10 < max(shares) < 50
    assert [path.name for path in tmp_path.iterdir() if not path.name.startswith("in.")] == []


def test_a_full_disk_is_an_error(apply_path, flat, tmp_path):
    resource = pytest.importorskip("resource")
    source = opened(geopackage(tmp_path / "in.gpkg", ["Point (1 2)"] * 20000))
    # PyQGIS keeps a failed run's callers alive. A file layer of theirs would crash it on exit.
    QgsProject.instance().addMapLayer(source)
    limits = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (300_000, limits[1]))
    try:
        refused("apply", "failed", INPUT=source, TRANSFORMATION=flat, OUTPUT=tmp_path / "out.gpkg")
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
    assert [path.name for path in tmp_path.iterdir() if not path.name.startswith("in.")] == []


def test_selections_filters_and_unsaved_edits(flat, tmp_path):
    layer = opened(saved(points([(10, 0), (3, 4), (0, 0)]), tmp_path / "in.gpkg"))
    QgsProject.instance().addMapLayer(layer)

    def ids(source, name):
        return column(
            run("apply", INPUT=source, TRANSFORMATION=flat, OUTPUT=tmp_path / name)["OUTPUT"], "id"
        )

    layer.selectByIds([2])
    assert ids(QgsProcessingFeatureSourceDefinition(layer.id(), True), "selected.gpkg") == ["P2"]
    layer.setSubsetString("id <> 'P2'")
    assert ids(layer, "filtered.gpkg") == ["P1", "P3"]
    layer.setSubsetString("")
    layer.startEditing()
    layer.deleteFeature(1)
    layer.changeAttributeValue(3, 1, "new")
    assert ids(layer, "edited.gpkg") == ["P2", "new"]
    layer.rollBack()


def test_editing_in_place(flat):
    from processing.gui.AlgorithmExecutor import execute_in_place_run

    layer = layer_of(
        "Polygon",
        ["Polygon ((0 0, 4 4, 4 0, 0 4, 0 0))", "Polygon ((0 0, 9 0, 9 9, 0 0))"],
        id=["a", "b"],
    )
    QgsProject.instance().addMapLayer(layer)
    before, feedback, context = (
        [f.geometry() for f in layer.getFeatures()],
        Feedback(),
        QgsProcessingContext(),
    )
    context.setProject(QgsProject.instance())
    context.setInvalidGeometryCheck(QgsFeatureRequest.InvalidGeometryCheck.GeometrySkipInvalid)
    algorithm = QgsApplication.processingRegistry().createAlgorithmById("helmert:apply")
    parameters = {"INPUT": layer, "TRANSFORMATION": str(flat)}
    assert execute_in_place_run(algorithm, parameters, context, feedback, raise_exceptions=True)[0]
    assert_moved(before, [layer.getFeature(key).geometry() for key in (1, 2)], *FLAT)
    assert "EPSG:2056" in feedback.warnings[0]
    layer.rollBack()


def test_the_crs_rules(tmp_path):
    file = transformation_file(tmp_path, np.eye(2), [10, 20], "EPSG:32632", "EPSG:32632")
    to_utm = Transformer.from_crs(4326, 32632, always_xy=True)
    result = run("apply", INPUT=points([(9.5, 48)], "EPSG:4326"), TRANSFORMATION=file)
    assert "reprojected" in result.log
    assert_allclose(
        vertices(result["OUTPUT"])[0],
        np.add(to_utm.transform(9.5, 48), [10, 20]),
        rtol=0,
        atol=1e-6,
    )
    assert moved([(9.5, 48)], file, "EPSG:4326", IGNORE_CRS=True).tolist() == [[19.5, 68]]
    expected = to_utm.transform(500010, 5400020, direction="INVERSE")
    assert_allclose(
        moved([(5e5, 54e5)], file, OUTPUT_CRS="EPSG:4326")[0], expected, rtol=0, atol=1e-11
    )
    unnamed = transformation_file(tmp_path, np.eye(2), [10, 20])
    result = run(
        "apply",
        INPUT=points([(1, 2)], "EPSG:2056"),
        TRANSFORMATION=unnamed,
        OUTPUT_CRS="EPSG:25832",
    )
    assert (vertices(result["OUTPUT"]).tolist(), result["OUTPUT"].crs().authid()) == (
        [[11, 22]],
        "EPSG:25832",
    )


def test_far_features_get_a_warning():
    file = run("fit", **SITE, EXCLUDE_IDS="P4")["OUTPUT"]
    assert not run("apply", INPUT=points([(1300, 5300)]), TRANSFORMATION=file).warnings
    assert (
        "far outside"
        in run("apply", INPUT=points([(1100, 5100), (9000, 0)]), TRANSFORMATION=file).warnings
    )
    assert "INVERSE" in run("apply", INPUT=SITE["TARGET"], TRANSFORMATION=file).warnings


@pytest.mark.parametrize("method", [1, 2, 3, 4])
def test_distribution_lands_the_control_points_and_no_others(method):
    result = run("fit", **SITE, ROBUST=1, CHECK_IDS="P9", RESIDUALS="TEMPORARY_OUTPUT")
    site = np.loadtxt(SITE["SOURCE"], delimiter=",", skiprows=1, usecols=(1, 2))
    there = moved(site, result["OUTPUT"], DISTRIBUTE=method)
    landed = np.abs(there - vertices(result["RESIDUALS"])).max(axis=1) < 1e-8
    assert landed.tolist() == [role == "control" for role in column(result["RESIDUALS"], "role")]
    assert_allclose(
        moved(there, result["OUTPUT"], DISTRIBUTE=method, INVERSE=True), site, rtol=0, atol=1e-6
    )


def test_add_sigma_is_the_textbook_value_at_the_worst_vertex():
    square = np.array([(-50, -50), (50, -50), (50, 50), (-50, 50.0)])
    file = fit(square, square + 1000, "estimate", TARGET_SIGMA=0.01)["OUTPUT"]
    lines = layer_of(
        "LineString",
        ["LineString (0 0, 300 400, 1 1)", None, "LineString (0 0, 0 0)"],
        sig_x=["a"] * 3,
    )
    result = run("apply", INPUT=lines, TRANSFORMATION=file, ADD_SIGMA=True)
    expected = 0.01 * np.sqrt(1 / 4 + np.array([500, np.nan, 0]) ** 2 / (square**2).sum())
    assert_allclose(
        numbers(result["OUTPUT"], "sig_x_2", "sig_y"), np.c_[expected, expected], rtol=1e-9
    )
    assert QgsWkbTypes.displayString(result["OUTPUT"].wkbType()) == "LineString"


def test_files_that_cannot_do_the_job(flat, tmp_path):
    given = {"INPUT": points([(0, 0)]), "TRANSFORMATION": flat}
    refused("apply", "no covariance", **given, ADD_SIGMA=True)
    refused("apply", "no control points", **given, DISTRIBUTE=1)
    for content, phrase in (
        (b"\x89PNG\0\0\1", "binary"),
        (flat.read_bytes()[:-5], "cut short"),
        (b'{"type": "FeatureCollection"}', "not a transformation"),
        (flat.read_bytes().replace(b'"version": 1', b'"version": 4'), "Update the plugin"),
        (flat.read_bytes().replace(b"2056", b"999999"), "does not know"),
    ):
        (tmp_path / "bad.json").write_bytes(content)
        refused("apply", phrase, **{**given, "TRANSFORMATION": tmp_path / "bad.json"})
