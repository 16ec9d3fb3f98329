"""Ordinary files from other programs and places, and what they hold beside their features."""

import ctypes
import ctypes.util
import shutil
import sqlite3
from contextlib import closing

import numpy as np
import pytest
import windows
from geometries import FLAT
from harness import (
    column,
    opened,
    points,
    query,
    refused,
    run,
    saved,
    transformation_file,
    vertices,
)
from helmert_toolbox.gis.moving.vectors import dwg
from helmert_toolbox.gis.moving.vectors import layer as moving
from numpy.testing import assert_allclose
from osgeo import gdal, ogr
from qgis.core import QgsProcessingFeatureSourceDefinition, QgsProject

PLACES = np.array([(0.0, 0), (90, 5), (40, 70)])
THERE = PLACES @ np.transpose(FLAT[0]) + FLAT[1]
NGA = """
CREATE TABLE nga_table_index (table_name TEXT PRIMARY KEY, last_indexed DATETIME);
CREATE TABLE nga_geometry_index (table_name TEXT REFERENCES nga_table_index, geom_id, min_x);
CREATE TABLE nga_contents_id (id INTEGER PRIMARY KEY, table_name REFERENCES gpkg_contents);
CREATE TABLE nga_tile_scaling (table_name REFERENCES gpkg_tile_matrix_set, scaling_type);
CREATE TABLE gpkgext_relations (base_table_name, related_table_name, mapping_table_name);
CREATE TABLE x_photo (base_id, related_id);
CREATE TABLE pictures (id INTEGER PRIMARY KEY, data BLOB);
INSERT INTO gpkg_contents (table_name, data_type) VALUES ('pictures', 'media');
INSERT INTO nga_table_index VALUES ('x', '2999-01-01');
INSERT INTO nga_geometry_index VALUES ('x', 1, 0);
INSERT INTO nga_contents_id VALUES (1, 'x'), (2, 'photo');
INSERT INTO nga_tile_scaling VALUES ('photo', 'in');
INSERT INTO gpkgext_relations VALUES ('x', 'photo', 'x_photo');
INSERT INTO gpkg_extensions VALUES ('x', 'geom', 'nga_geometry_index', '', 'read-write');
"""
both = pytest.mark.parametrize("algorithm", ["apply", "applydataset"])


@pytest.fixture(autouse=True)
def _as_on_windows(monkeypatch):
    windows.imitate(monkeypatch)


def moved(algorithm, source, flat, expected=THERE):
    """The fast path must have done the work, and left a true index."""
    output = source.parent / "out" / "x.gpkg"
    output.parent.mkdir(exist_ok=True)
    result = run(algorithm, INPUT=source, TRANSFORMATION=flat, OUTPUT=output)
    assert "feature by feature" not in result.log and "layer by layer" not in result.warnings
    assert_allclose(vertices(f"{output}|layername=x"), expected, rtol=0, atol=1e-8)
    boxes = query(output, "SELECT minx, miny FROM rtree_x_geom ORDER BY id")
    assert_allclose(boxes, expected, rtol=0, atol=0.6)
    return output, result


@pytest.fixture
def source(tmp_path):
    return saved(points(PLACES), tmp_path / "x.gpkg")


@both
@pytest.mark.parametrize("indexed", [False, True])
def test_fields_named_like_the_row_id(algorithm, indexed, flat, tmp_path):
    fields = {name: [3, None, 3] for name in ("_rowid_", "rowid", "OID", "k", "g")}
    source = saved(points(PLACES, **fields), tmp_path / "x.gpkg")
    if indexed and algorithm == "applydataset":
        gdal.OpenEx(str(source), gdal.OF_UPDATE).ExecuteSQL("CREATE INDEX e ON x (ST_MinX(geom))")
    output, _ = moved(algorithm, source, flat)
    assert column(output, "_rowid_") == [3, None, 3]


@both
def test_ngas_extensions(algorithm, source, flat):
    options = ["RASTER_TABLE=photo", "APPEND_SUBDATASET=YES"]
    tiles = gdal.GetDriverByName("GPKG").Create(str(source), 8, 8, options=options)
    tiles.SetGeoTransform([0, 1, 0, 0, 0, -1])
    del tiles
    with closing(sqlite3.connect(source)) as database:
        database.executescript(NGA)
    output, result = moved(algorithm, source, flat)
    assert query(output, "PRAGMA foreign_key_check") == []
    assert query(output, "SELECT * FROM gpkg_extensions WHERE extension_name LIKE 'nga%'") == []
    if algorithm == "applydataset":
        assert "left out: photo." in result.warnings
        assert query(output, "SELECT * FROM nga_contents_id") == [(1, "x")]
        for table in ("nga_geometry_index", "nga_table_index", "gpkgext_relations", "pictures"):
            assert query(output, f"SELECT * FROM {table}") == []


@pytest.fixture
def defensive():
    """Every new connection, GDAL's too, gets SQLITE_DBCONFIG_DEFENSIVE."""
    library = ctypes.CDLL(ctypes.util.find_library("sqlite3"))

    @ctypes.CFUNCTYPE(ctypes.c_int, *[ctypes.c_void_p] * 3)
    def defend(connection, *_):
        return library.sqlite3_db_config(ctypes.c_void_p(connection), 1010, 1, None)

    library.sqlite3_auto_extension(defend)
    yield
    library.sqlite3_cancel_auto_extension(defend)


@both
def test_defensive_mode(algorithm, source, flat, defensive):
    with pytest.raises(sqlite3.OperationalError, match="may not be modified"):
        query(source, "DELETE FROM rtree_x_geom_node")
    moved(algorithm, source, flat)
    renamed = source.with_name("other.gpkg")
    for output in (renamed, f"{renamed}|layername=second"):
        result = run("apply", INPUT=source, TRANSFORMATION=flat, OUTPUT=output)
        assert_allclose(vertices(result["OUTPUT"]), THERE, rtol=0, atol=1e-8)


def test_defensive_mode_on_the_general_path(source, flat, defensive):
    output, filtered = source.with_name("out.gpkg"), f"{source}|layername=x|subset=fid > 0"
    run("apply", INPUT=filtered, TRANSFORMATION=flat, OUTPUT=output)
    corners = query(output, "SELECT minx, miny FROM rtree_out_geom ORDER BY id")
    # The index is in single precision.
    assert_allclose(corners, np.array(THERE)[:, :2], rtol=2e-7)


@both
@pytest.mark.parametrize("pending", [False, True])
def test_write_ahead_mode_on_a_read_only_drive(algorithm, pending, source, flat, tmp_path):
    (drive := tmp_path / "drive").mkdir()
    with closing(sqlite3.connect(source, isolation_level=None)) as database:
        database.execute("PRAGMA journal_mode = WAL")
        database.execute("DELETE FROM x WHERE fid = 3")
        for name in ("x.gpkg", "x.gpkg-wal")[: 1 + pending]:
            shutil.copy(tmp_path / name, drive)
    # Permissions do not bind root, but nobody can create a side file behind such a link.
    (drive / "x.gpkg-shm").symlink_to(tmp_path / "missing" / "file")
    moved(algorithm, drive / "x.gpkg", flat, THERE[: 3 - pending])
    if pending:
        part = QgsProcessingFeatureSourceDefinition(str(drive / "x.gpkg"), False, 1)
        refused("apply", "-wal file", INPUT=part, TRANSFORMATION=flat)


def test_unsaved_edits_are_named(source, flat):
    layer = QgsProject.instance().addMapLayer(opened(source))
    assert layer.startEditing() and not moved("applydataset", source, flat)[1].warnings
    layer.deleteFeature(1)
    assert "unsaved edits in: result" in moved("applydataset", source, flat)[1].warnings
    layer.rollBack()


def test_a_stored_project_uses_the_moved_layers(flat, tmp_path):
    source = saved(points(PLACES, "EPSG:21781"), tmp_path / "x.gpkg")
    other = saved(points(PLACES), tmp_path / "other.geojson")
    project = QgsProject()
    for name, path in (("own", source), ("other", other)):
        project.addMapLayer(opened(path)).setName(name)
    assert project.write(f"geopackage:{source}?projectName=plan")
    project.clear()
    output, result = moved("applydataset", source, flat)
    assert "moved layers: plan" in result.warnings
    assert project.read(f"geopackage:{output}?projectName=plan")
    (own,), (beside,) = map(project.mapLayersByName, ("own", "other"))
    assert (own.source(), own.crs().authid()) == (str(output), "EPSG:2056")
    assert_allclose(vertices(own), THERE, rtol=0, atol=1e-8)
    assert beside.source() == str(other)


@pytest.mark.parametrize(
    ("algorithm", "ending"), [("apply", "gpkg"), ("applydataset", "gpkg"), ("applydataset", "gdb")]
)
def test_a_geodatabase_keeps_its_domains_keys_and_true_sizes(algorithm, ending, tmp_path):
    source, output = tmp_path / "in.gdb", tmp_path / f"out.{ending}"
    dataset = gdal.GetDriverByName("OpenFileGDB").Create(str(source), 0, 0, 0, 0)
    dataset.AddFieldDomain(ogr.CreateCodedFieldDomain("uses", "", ogr.OFTString, 0, {"f": "farm"}))
    options = ["CREATE_SHAPE_AREA_AND_LENGTH_FIELDS=YES"]
    layer, field = dataset.CreateLayer("lots", None, ogr.wkbPolygon, options), ogr.FieldDefn("use")
    field.SetDomainName("uses")
    layer.CreateField(field)
    feature = ogr.Feature(layer.GetLayerDefn())
    feature.SetFID(7)
    feature.SetGeometry(ogr.CreateGeometryFromWkt("POLYGON ((0 0, 3 0, 0 4, 0 0))"))
    layer.CreateFeature(feature)
    del layer, dataset
    double = transformation_file(tmp_path, 2 * np.eye(2), [5, 5], target="EPSG:2056")
    given = {"INPUT": source, "TRANSFORMATION": double}
    result = run(algorithm, **given, OUTPUT=output)
    assert ending == "gdb" or not result.warnings
    dataset = gdal.OpenEx(str(output))
    layer = dataset.GetLayer(0)
    (feature,) = layer
    assert (layer.GetFIDColumn(), feature.GetFID()) == ("OBJECTID", 7)
    assert (feature["Shape_Area"], feature["Shape_Length"]) == pytest.approx((24, 24))
    assert feature.GetFieldDefnRef("use").GetDomainName() == "uses"
    assert dataset.GetFieldDomain("uses").GetEnumeration() == {"f": "farm"}
    assert "field domains" in run(algorithm, **given, OUTPUT=tmp_path / "out.shp").warnings


@both
def test_what_gdal_skips_in_a_dwg_is_named(algorithm, flat, tmp_path, monkeypatch):
    """GDAL cannot write a DWG, so another format stands in, with made-up counts."""
    assert "ADD_UNSUPPORTED_GEOMETRIES_DATA" in str(gdal.GetDriverByName("CAD").GetMetadata())
    monkeypatch.setattr(moving, "DWG_DRIVER", "GeoJSON")
    monkeypatch.setattr(dwg, "_entity_count", lambda _, all_: {"NO": 3, "YES": 10}[all_])
    source = saved(points(PLACES), tmp_path / "x.geojson")
    result = run(algorithm, INPUT=source, TRANSFORMATION=flat, OUTPUT=tmp_path / "out.gpkg")
    assert "At least 7 of 10 entities were skipped" in result.warnings
