"""The general path writes a new GeoPackage table unmoved, then moves and indexes it as a whole."""

import numpy as np
import pytest
from geometries import FLAT, stored
from harness import Feedback, layer_of, query, refused, run, transformation_file, vertices
from helmert_toolbox.gis.moving.geopackages import table_rewriter
from helmert_toolbox.gis.moving.mover import Mover
from numpy.testing import assert_allclose
from osgeo import gdal, ogr
from qgis.core import QgsGeometry, QgsLineString, QgsProcessingOutputLayerDefinition

HERE = np.random.default_rng(25).uniform(0, 1000, (3000, 2))
THERE = HERE @ FLAT[0].T + FLAT[1]


@pytest.fixture
def job(tmp_path):
    (tmp_path / "out").mkdir()
    shapes = [f"Point ({x!r} {y!r})" for x, y in HERE.tolist()]
    return {
        "INPUT": layer_of("Point", [*shapes, None]),
        "TRANSFORMATION": transformation_file(tmp_path, *FLAT, target="EPSG:2056"),
        "OUTPUT": tmp_path / "out" / "moved.gpkg",
    }


def found_near(layer, x, y, reach):
    layer.SetSpatialFilterRect(x - reach, y - reach, x + reach, y + reach)
    return sorted(feature.GetFID() for feature in layer)


def assert_indexed(path):
    dataset = ogr.Open(str(path))
    layer = dataset.GetLayer(0)
    assert layer.TestCapability(ogr.OLCFastSpatialFilter)
    inside = np.flatnonzero((np.abs(THERE - THERE[0]) <= 100).all(axis=1)) + 1
    assert found_near(layer, *THERE[0], 100) == inside.tolist()
    extent = np.column_stack([THERE.min(axis=0), THERE.max(axis=0)]).ravel()
    assert_allclose(layer.GetExtent(), extent, rtol=0, atol=1e-6)


def test_the_index_is_defined_as_gdal_defines_it(job, tmp_path):
    assert not run("apply", **job).warnings
    assert_indexed(job["OUTPUT"])
    assert query(job["OUTPUT"], "SELECT rtreecheck('rtree_moved_geom')") == [("ok",)]
    gdal.VectorTranslate(str(tmp_path / "copy.gpkg"), str(job["OUTPUT"]))
    for sql in (
        "SELECT name, sql FROM sqlite_master WHERE name GLOB 'rtree*' ORDER BY name",
        "SELECT * FROM gpkg_extensions WHERE table_name = 'moved'",
        "SELECT id FROM rtree_moved_geom ORDER BY id",
    ):
        assert query(job["OUTPUT"], sql) == query(tmp_path / "copy.gpkg", sql) != []


def test_the_index_follows_later_edits(job):
    run("apply", **job)
    dataset = ogr.Open(str(job["OUTPUT"]), 1)
    layer = dataset.GetLayer(0)
    feature = layer.GetFeature(7)
    feature.SetGeometry(ogr.CreateGeometryFromWkt("POINT (5 5)"))
    layer.SetFeature(feature)
    layer.DeleteFeature(8)
    assert found_near(layer, 5, 5, 1) == [7]
    del layer, dataset
    assert query(job["OUTPUT"], "SELECT count(*) FROM rtree_moved_geom") == [(len(HERE) - 1,)]


@pytest.mark.parametrize("has_rtrees", [True, False])
@pytest.mark.parametrize("name", ["moved", "the surveyor's {points}", "rtree_Öl"])
def test_any_table_is_indexed_with_or_without_pythons_rtrees(job, name, has_rtrees, monkeypatch):
    assert table_rewriter.sqlite_has_rtrees()
    monkeypatch.setattr(table_rewriter, "sqlite_has_rtrees", lambda: has_rtrees)
    output = job["OUTPUT"].with_name(f"{name}.gpkg")
    run("apply", **{**job, "OUTPUT": output})
    assert_indexed(output)


def test_a_table_that_joins_an_existing_file_is_moved_and_indexed(job):
    for name in ("first", "second"):
        result = run("apply", **{**job, "OUTPUT": f"{job['OUTPUT']}|layername={name}"})
        assert_allclose(vertices(result["OUTPUT"])[:, :2], THERE, rtol=0, atol=1e-8)
        corners = query(job["OUTPUT"], f"SELECT minx, miny FROM rtree_{name}_geom ORDER BY id")
        # The index is in single precision.
        assert_allclose(corners, THERE, rtol=2e-7)


def test_a_user_who_asks_for_no_index_gets_none(job):
    output = QgsProcessingOutputLayerDefinition(f"{job['OUTPUT']}|layername=bare")
    output.createOptions = {"layerOptions": ["SPATIAL_INDEX=NO"]}
    result = run("apply", **{**job, "OUTPUT": output})
    assert_allclose(vertices(result["OUTPUT"])[:, :2], THERE, rtol=0, atol=1e-8)
    assert not query(job["OUTPUT"], "SELECT name FROM sqlite_master WHERE name GLOB 'rtree*'")


def test_progress_rises_through_writing_and_moving(job):
    feedback, shown = Feedback(), []
    feedback.progressChanged.connect(shown.append)
    run("apply", feedback, **job)
    assert shown == sorted(shown) and shown[-1] > 99
    assert any(0 < each < 70 for each in shown) and any(70 < each <= 75 for each in shown)


def test_cancelling_between_writing_and_moving_leaves_no_unmoved_file(job):
    feedback = Feedback()
    feedback.progressChanged.connect(lambda percent: percent > 75.1 and feedback.cancel())
    refused("apply", "Cancelled", feedback=feedback, **job)
    assert not list(job["OUTPUT"].parent.iterdir())


def test_large_geometries_after_small_ones_are_moved_a_few_at_a_time(job, monkeypatch):
    lines = [QgsLineString([0, 1], [0, 1])] * 300 + [QgsLineString(*[list(range(40_000))] * 2)] * 12
    move, sizes = Mover.move, []
    monkeypatch.setattr(Mover, "move", lambda m, v: sizes.append(len(v.points)) or move(m, v))
    run(
        "apply", **{**job, "INPUT": layer_of("LineString", [QgsGeometry(x.clone()) for x in lines])}
    )
    assert sum(sizes) == 600 + 12 * 40_000 and max(sizes) < 3 * 40_000


def test_the_logged_change_of_height_is_the_median_of_a_small_layer(job, tmp_path):
    tilt = transformation_file(tmp_path, [[1, 0, 0.001], [0, 1, 0], [-0.001, 0, 1]], [0, 0, 0])
    layer = layer_of("PointZ", [f"PointZ ({x} 0 5)" for x in range(1001)])
    assert "about -0.500" in run("apply", **{**job, "INPUT": layer, "TRANSFORMATION": tilt}).log


def test_a_vertex_without_x_does_not_keep_its_old_y(job):
    line = QgsGeometry(QgsLineString([1, np.nan, 3], [1, 2, 3]))
    (moved,) = stored(run("apply", **{**job, "INPUT": layer_of("LineString", [line])})["OUTPUT"])
    assert np.isnan([moved.vertexAt(1).x(), moved.vertexAt(1).y()]).all()
    assert_allclose([moved.vertexAt(2).x(), moved.vertexAt(2).y()], FLAT[0] @ (3, 3) + FLAT[1])


def test_an_infinite_coordinate_is_named(job):
    lines = ["LineString (0 0, 1 1)", QgsGeometry(QgsLineString([1, np.inf], [1, 2]))]
    refused("apply", "#2", "infinite", **{**job, "INPUT": layer_of("LineString", lines)})


def test_the_users_own_sqlite_settings_apply(job, monkeypatch):
    monkeypatch.setenv("OGR_SQLITE_PRAGMA", "page_size=8192")
    run("apply", **job)
    assert query(job["OUTPUT"], "PRAGMA page_size") == [(8192,)]
