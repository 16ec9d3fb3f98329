"""Whole files, with GDAL and SQLite as the judges."""

import sqlite3
import struct
from contextlib import closing

import numpy as np
import pytest
import windows
from geometries import FLAT
from harness import SITE, opened, query, refused, run, vertices
from helmert_toolbox.gis.gdal_calls import ignored_gdal_errors
from helmert_toolbox.gis.moving.geopackages import copies
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from osgeo import gdal, ogr, osr
from osgeo_utils.samples import validate_gpkg
from qgis.core import QgsFeature, QgsGeometry

ARC = "CIRCULARSTRING (0 0, 30 40, 100 0)"
ODD = 'odd "name" ü'
RELATED = """
CREATE TABLE owners (fid INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, name TEXT NOT NULL UNIQUE
    DEFAULT 'x', tree INTEGER REFERENCES trees (fid));
INSERT INTO owners VALUES (7, 'a secret', 3);
INSERT INTO gpkg_contents (table_name, data_type) VALUES ('owners', 'attributes');
CREATE TRIGGER own AFTER UPDATE ON trees BEGIN DELETE FROM owners; END;
CREATE VIEW first_trees AS SELECT fid, geom FROM trees WHERE fid < 5;
INSERT INTO gpkg_contents (table_name, data_type, srs_id) VALUES ('first_trees', 'features', -1);
INSERT INTO gpkg_geometry_columns VALUES ('first_trees', 'geom', 'POINT', -1, 0, 0);
"""


def there(places):
    return np.asarray(places)[:, :2] @ np.transpose(FLAT[0]) + FLAT[1]


def add_layer(dataset, name, kind, texts):
    reference = osr.SpatialReference('LOCAL_CS["Undefined Cartesian SRS"]')
    layer = dataset.CreateLayer(name, reference, kind)
    layer.CreateField(ogr.FieldDefn("kind"))
    layer.StartTransaction()
    for text in texts:
        feature = ogr.Feature(layer.GetLayerDefn())
        feature.SetGeometry(text and ogr.CreateGeometryFromWkt(text))
        layer.CreateFeature(feature)
    layer.CommitTransaction()
    return layer


@pytest.fixture
def project(tmp_path):
    path, rng = tmp_path / "project.gpkg", np.random.default_rng(1)
    tiles = gdal.GetDriverByName("GPKG").Create(str(path), 8, 8, options=["RASTER_TABLE=photo"])
    tiles.SetGeoTransform([0, 1, 0, 0, 0, -1])
    tiles.GetRasterBand(1).Fill(9)
    del tiles
    dataset = gdal.OpenEx(str(path), gdal.OF_VECTOR | gdal.OF_UPDATE)
    dataset.AddFieldDomain(ogr.CreateCodedFieldDomain("kinds", "", ogr.OFTString, 0, {"o": "oak"}))
    places = rng.uniform(0, 900, (4000, 2))
    trees = add_layer(dataset, "trees", ogr.wkbPoint, [f"POINT ({x} {y})" for x, y in places])
    field = ogr.FieldDefn("species")
    field.SetDomainName("kinds")
    trees.CreateField(field)
    trees.SetMetadataItem("author", "synthetic")
    holed = "POLYGON ((0 0, 9 0, 9 9, 0 0), (5 1, 8 1, 8 4, 5 1))"
    add_layer(dataset, ODD, ogr.wkbUnknown, [ARC, None, "POINT EMPTY", holed, "POINT (1 2)"])
    add_layer(dataset, "nothing", ogr.wkbLineString, [])
    del trees, dataset
    with closing(sqlite3.connect(path)) as database:
        database.executescript(RELATED)
    return path


def assert_sound(path):
    faults = validate_gpkg.check(str(path), abort_at_first_error=False)
    # The validator looks for the flag of an empty geometry in the wrong bit, in the input too.
    assert [text for _, text in faults if "empty_flag" not in text] == []
    assert query(path, "PRAGMA integrity_check") == [("ok",)]
    dataset = gdal.OpenEx(str(path))
    for layer in map(dataset.GetLayer, range(dataset.GetLayerCount())):
        shapes = {
            f.GetFID(): g.Clone() for f in layer if (g := f.GetGeometryRef()) and not g.IsEmpty()
        }
        if not shapes:
            continue
        assert layer.GetSpatialRef().GetAuthorityCode(None) == "2056"
        # From the WKB alone, not from the blob's header.
        boxes = np.array(
            [ogr.CreateGeometryFromWkb(s.ExportToIsoWkb()).GetEnvelope() for s in shapes.values()]
        )
        extent = np.column_stack([boxes.min(axis=0)[::2], boxes.max(axis=0)[1::2]]).ravel()
        assert_allclose(layer.GetExtent(), extent, rtol=0, atol=1e-6)
        index = f"rtree_{layer.GetName()}_geom"
        if layer.GetName() != "first_trees":
            assert query(path, f"SELECT rtreecheck('{index}')") == [("ok",)]
            stored = np.array(
                query(path, 'SELECT * FROM "{}" ORDER BY id'.format(index.replace('"', '""')))
            )
            assert stored[:, 0].tolist() == list(shapes)
            margins = (stored[:, 1:] - boxes) * [-1, 1, -1, 1]
            assert margins.min() >= 0 and margins.max() < 0.6
        window = (*(extent[::2] - 1), *extent.reshape(2, 2).mean(axis=1))
        frame = ogr.CreateGeometryFromWkt(
            QgsGeometry.fromWkt("LINESTRING ({} {}, {} {})".format(*window))
            .boundingBox()
            .asWktPolygon()
        )
        layer.SetSpatialFilterRect(*window)
        assert {f.GetFID() for f in layer} == {
            key for key, s in shapes.items() if s.Intersects(frame)
        }


def test_a_geopackage_keeps_everything_but_its_tiles(project, flat, tmp_path):
    output = tmp_path / "moved.gpkg"
    result = run("applydataset", INPUT=project, TRANSFORMATION=flat, OUTPUT=output)
    assert (result["LAYER_COUNT"], result["FEATURE_COUNT"]) == (4, 4005)
    assert "left out: photo" in result.warnings
    assert_sound(output)
    schema = "SELECT type, name, sql FROM sqlite_master WHERE tbl_name <> 'photo' ORDER BY name"
    assert query(output, schema) == query(project, schema)
    for table in ("owners", "gpkg_data_columns", "gpkg_data_column_constraints"):
        assert (
            query(output, f"SELECT * FROM {table}")
            == query(project, f"SELECT * FROM {table}")
            != []
        )
    assert b"photo" not in output.read_bytes()
    for name in ("trees", "first_trees"):
        before, after = (vertices(f"{path}|layername={name}") for path in (project, output))
        assert_allclose(after, there(before), rtol=0, atol=1e-8)


def test_one_layer_of_several_takes_nothing_else_along(project, flat, tmp_path):
    output = tmp_path / "Trees.gpkg"
    result = run("apply", INPUT=project, TRANSFORMATION=flat, OUTPUT=output)
    assert "applydataset" in result.warnings and ODD in result.warnings
    assert not run(
        "apply", INPUT=f"{project}|layername=trees", TRANSFORMATION=flat, OUTPUT=output
    ).warnings
    assert_sound(output)
    assert query(output, "SELECT table_name FROM gpkg_contents") == [("Trees",)]
    assert b"a secret" not in output.read_bytes()
    dataset = gdal.OpenEx(str(output))
    assert dataset.GetFieldDomain("kinds").GetEnumeration() == {"o": "oak"}
    assert dataset.GetLayer(0).GetMetadataItem("author") == "synthetic"
    del dataset

    layer = opened(output)
    added = QgsFeature(layer.fields())
    added.setGeometry(QgsGeometry.fromWkt("POINT (2600000 1200000)"))
    assert layer.startEditing() and layer.addFeature(added) and layer.deleteFeature(2)
    assert layer.commitChanges() and layer.featureCount() == 4000
    del layer
    assert query(
        output, "SELECT rtreecheck('rtree_Trees_geom'), count(*) FROM rtree_Trees_geom"
    ) == [("ok", 4000)]


def test_big_endian_blobs_a_stale_index_and_a_write_ahead_log(project, flat, tmp_path):
    header = b"GP\0\2" + struct.pack(">i4d", -1, 5, 5, 6, 6)
    with closing(sqlite3.connect(project, isolation_level=None)) as database:
        database.execute("PRAGMA journal_mode = WAL")
        for name in ("ST_IsEmpty", "ST_MinX", "ST_MaxX", "ST_MinY", "ST_MaxY"):
            database.create_function(name, 1, lambda _: 0)
        blob = header + struct.pack(">bI2d", 0, 1, 5, 6)
        database.execute("UPDATE trees SET geom = ? WHERE fid = 1", [blob])
        database.execute("DELETE FROM rtree_trees_geom WHERE id = 9")
        for name, source in (("applydataset", project), ("apply", f"{project}|layername=trees")):
            output = tmp_path / f"{name}.gpkg"
            run(name, INPUT=source, TRANSFORMATION=flat, OUTPUT=output)
            assert_sound(output)
            table = "apply" if name == "apply" else "trees"
            assert_allclose(
                vertices(f"{output}|layername={table}")[:1], there([[5, 6]]), rtol=0, atol=1e-8
            )
        database.execute("UPDATE trees SET geom = ? WHERE fid = 1", [blob[:-3]])
        with ignored_gdal_errors():
            refused("applydataset", "cannot be read", INPUT=project, TRANSFORMATION=flat)


@pytest.mark.parametrize(
    ("step", "last", "encoding"), [(1, 3000, "UTF-8"), (3, 2**63 - 1, "UTF-8"), (99, 0, "UTF-16le")]
)
def test_each_row_keeps_its_own_geometry(step, last, encoding, flat, tmp_path):
    made, source = tmp_path / "made.gpkg", tmp_path / "in.gpkg"
    dataset = ogr.GetDriverByName("GPKG").CreateDataSource(str(made))
    layer = dataset.CreateLayer("lines", None, ogr.wkbLineString, ["SPATIAL_INDEX=NO"])
    keys = [step * row for row in range(-700, 900) if row not in (-1, 0)] + [last]
    lines = {key: [(row, n) for n in range(2 + row % 7)] for row, key in enumerate(keys)}
    layer.StartTransaction()
    for row, (key, line) in enumerate(lines.items()):
        feature = ogr.Feature(layer.GetLayerDefn())
        feature.SetFID(key)
        if row % 5:
            text = ", ".join(f"{x} {y}" for x, y in line)
            feature.SetGeometry(ogr.CreateGeometryFromWkt(f"LINESTRING ({text})"))
        layer.CreateFeature(feature)
    layer.CommitTransaction()
    del layer, dataset
    with closing(sqlite3.connect(made)) as old, closing(sqlite3.connect(source)) as new:
        new.execute(f"PRAGMA encoding = '{encoding}'")
        new.execute("PRAGMA application_id = 0x47504B47")
        new.execute("PRAGMA user_version = 10200")
        new.executescript("\n".join(old.iterdump()))
    for name in ("applydataset", "apply"):
        output = tmp_path / f"{name}.gpkg"
        run(name, INPUT=source, TRANSFORMATION=flat, OUTPUT=output)
        dataset = gdal.OpenEx(str(output))
        found = {f.GetFID(): g.GetPoints() for f in dataset.GetLayer(0) if (g := f.geometry())}
        assert sorted(found) == sorted(key for row, key in enumerate(keys) if row % 5)
        expected = there(np.vstack([lines[key] for key in found]))
        assert_allclose(np.vstack(list(found.values())), expected, rtol=0, atol=1e-8)


@pytest.mark.parametrize(("index", "page"), [("kind", 32768), ("ST_MinX(geom) > 0, kind", 4096)])
def test_a_large_file_keeps_everything_too(index, page, project, flat, tmp_path):
    dataset = gdal.OpenEx(str(project), gdal.OF_VECTOR | gdal.OF_UPDATE)
    dataset.ExecuteSQL("UPDATE owners SET name = hex(zeroblob(20000000))")
    dataset.ExecuteSQL("DROP TABLE photo")
    dataset.ExecuteSQL("CREATE TABLE notes (geom BLOB, kind TEXT)")
    dataset.ExecuteSQL(f"CREATE INDEX own_index ON notes ({index})")
    del dataset
    output = tmp_path / "moved.gpkg"
    run("applydataset", INPUT=project, TRANSFORMATION=flat, OUTPUT=output)
    schema = "SELECT type, name, sql FROM sqlite_master WHERE tbl_name <> 'photo' ORDER BY name"
    for sql in (schema, "PRAGMA application_id", "PRAGMA user_version", "SELECT * FROM owners"):
        assert query(output, sql) == query(project, sql)
    assert query(output, "PRAGMA page_size") == [(page,)]
    assert query(output, "SELECT rtreecheck('rtree_trees_geom')") == [("ok",)]
    before, after = (vertices(f"{path}|layername=trees") for path in (project, output))
    assert_allclose(after, there(before), rtol=0, atol=1e-8)


def spatial_sql(path, *statements):
    """With GDAL's functions. Returns the last one's rows."""
    dataset = gdal.OpenEx(str(path), gdal.OF_VECTOR | gdal.OF_UPDATE)
    with ignored_gdal_errors() as failures:
        for sql in statements:
            found = dataset.ExecuteSQL(sql)
            rows = [list(row.items().values()) for row in found or ()]
            dataset.ReleaseResultSet(found)
    assert not failures
    return rows


def add_wells(path, columns, *more, fill="geom) SELECT geom"):
    spatial_sql(
        path,
        f"CREATE TABLE wells (fid INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, {columns})",
        "INSERT INTO gpkg_contents (table_name, data_type, srs_id) "
        "VALUES ('wells', 'features', -1)",
        "INSERT INTO gpkg_geometry_columns VALUES ('wells', 'geom', 'POINT', -1, 0, 0)",
        f"INSERT INTO wells ({fill} FROM trees WHERE fid < 50",
        *more,
    )


@pytest.mark.parametrize("algorithm", ["applydataset", "apply"])
@pytest.mark.parametrize(
    "columns",
    [
        "geom POINT",
        "geom POINT, east REAL GENERATED ALWAYS AS (ST_MinX(geom)) STORED NOT NULL",
        "geom POINT CHECK (NOT ST_IsEmpty(geom)), east REAL AS (ST_MinX(geom))",
    ],
)
def test_what_calls_spatial_functions_follows_the_move(algorithm, columns, project, flat, tmp_path):
    add_wells(project, columns, "CREATE UNIQUE INDEX northing ON wells (ST_MinY(geom))")
    spatial_sql(project, "CREATE INDEX easting ON trees (ST_MinX(geom)) WHERE fid > 9")
    whole, output = algorithm == "applydataset", tmp_path / "wells.gpkg"
    given = project if whole else f"{project}|layername=wells"
    result = run(algorithm, INPUT=given, TRANSFORMATION=flat, OUTPUT=output)
    assert whole or not result.warnings
    expected = there(vertices(f"{project}|layername=wells"))
    assert_allclose(vertices(f"{output}|layername=wells"), expected, rtol=0, atol=1e-8)
    indexed = "SELECT ST_MinY(geom) + 0 FROM wells INDEXED BY northing ORDER BY ST_MinY(geom)"
    assert_allclose(np.ravel(spatial_sql(output, indexed)), np.sort(expected[:, 1]), 0, 1e-8)
    if "east" in columns:
        east = spatial_sql(output, "SELECT east + 0 FROM wells ORDER BY fid")
        assert_allclose(np.ravel(east), expected[:, 0], rtol=0, atol=1e-8)
    assert spatial_sql(output, "PRAGMA integrity_check") == [["ok"]]
    assert query(output, "PRAGMA freelist_count") == [(0,)] or not whole
    if whole:
        schema = "SELECT name, sql FROM sqlite_master WHERE tbl_name <> 'photo' ORDER BY name"
        for sql in (schema, "SELECT * FROM owners"):
            assert query(output, sql) == query(project, sql)
        assert query(output, "SELECT rtreecheck('rtree_trees_geom')") == [("ok",)]


def assert_falls_back(project, given, *phrases):
    with pytest.MonkeyPatch.context() as monkeypatch:
        windows.imitate(monkeypatch)
        warnings = run("applydataset", INPUT=project, **given).warnings
    assert all(phrase in warnings for phrase in (*phrases, "layer by layer"))
    assert "UPDATE" not in warnings
    for (name,) in query(project, "SELECT table_name FROM gpkg_geometry_columns"):
        if name.endswith(("trees", "wells")):
            before, after = (vertices(f"{p}|layername={name}") for p in (project, given["OUTPUT"]))
            assert_allclose(after, there(before), rtol=0, atol=1e-8)
    assert query(given["OUTPUT"], "SELECT name FROM owners") == [("a secret",)]
    assert not list(project.parent.glob(".*"))


def test_apply_falls_back_when_the_fast_path_fails(project, flat, tmp_path, monkeypatch):
    monkeypatch.setitem(copies._SYSTEM_TABLE_ROWS, "gpkg_contents", "1 IN missing")
    trees = f"{project}|layername=trees"
    result = run("apply", INPUT=trees, TRANSFORMATION=flat, OUTPUT=tmp_path / "moved.gpkg")
    assert "feature by feature: no such table" in result.log
    assert_allclose(vertices(result["OUTPUT"]), there(vertices(trees)), rtol=0, atol=1e-8)


def test_a_rule_that_the_move_would_break_is_named(project, flat, tmp_path):
    add_wells(project, "geom POINT CHECK (ST_MinX(geom) < 1000), east REAL AS (ST_MinX(geom))")
    given = {"TRANSFORMATION": flat, "OUTPUT": tmp_path / "moved.gpkg"}
    assert_falls_back(project, given, "“wells” would break a rule", "CHECK")
    warnings = run("apply", INPUT=f"{project}|layername=wells", **given).warnings
    assert "constraints" in warnings and "hold their old values" in warnings


def test_a_function_of_another_program_is_named(project, flat, tmp_path):
    with closing(sqlite3.connect(project)) as database:
        database.create_function("own_size", 1, len, deterministic=True)
        database.execute("CREATE INDEX own_index ON trees (own_size(geom))")
    given = {"TRANSFORMATION": flat, "OUTPUT": tmp_path / "moved.gpkg"}
    assert_falls_back(project, given, "function own_size, which QGIS lacks")
    assert "lacks" in run("apply", INPUT=f"{project}|layername=trees", **given).warnings


def test_a_generated_geometry_does_not_stay_behind(project, flat, tmp_path):
    add_wells(project, "raw BLOB, geom POINT AS (raw) STORED", fill="raw) SELECT geom")
    given = {"TRANSFORMATION": flat, "OUTPUT": tmp_path / "moved.gpkg"}
    assert_falls_back(project, given, "“wells” is a generated column")
    wells = f"{project}|layername=wells"
    moved = run("apply", INPUT=wells, **given)["OUTPUT"]
    assert_allclose(vertices(moved), there(vertices(wells)), rtol=0, atol=1e-8)


@settings(max_examples=4)
@given(st.integers(1, 6), st.sampled_from([None, "EPSG:4326", "EPSG:25833"]))
def test_the_bytes_go_as_the_features_do(tmp_path_factory, method, crs):
    folder = tmp_path_factory.mktemp("both")
    file = run("fit", **SITE, EXCLUDE_IDS="P4")["OUTPUT"]
    source = SITE["TARGET"].with_name("buildings.geojson")
    dataset = gdal.VectorTranslate(str(folder / "in.gpkg"), str(source), options="-a_srs None")
    del dataset
    given = {"TRANSFORMATION": file, "DISTRIBUTE": min(method, 5), "OUTPUT_CRS": crs}
    whole = run("applydataset", INPUT=folder / "in.gpkg", OUTPUT=folder / "out.gpkg", **given)
    each = run("apply", INPUT=source, **given)
    assert vertices(whole["OUTPUT"]).tolist() == vertices(each["OUTPUT"]).tolist()
    assert opened(whole["OUTPUT"]).crs().authid() == (crs or "EPSG:25832")


@pytest.mark.parametrize(
    ("name", "output"),
    [("in.gml", "out.gpkg"), ("in.sqlite", "out.sqlite"), ("in.gdb", "out.gpkg")],
)
def test_other_files_go_layer_by_layer(name, output, flat, tmp_path):
    driver = {"gml": "GML", "sqlite": "SQLite", "gdb": "OpenFileGDB"}[name[3:]]
    dataset = ogr.GetDriverByName(driver).CreateDataSource(str(tmp_path / name))
    for title, kind, text in (
        ("wells", ogr.wkbPoint, "POINT (1 2)"),
        ("pipes", ogr.wkbLineString, "LINESTRING (1 2, 3 4)"),
        ("notes", ogr.wkbNone, None),
    ):
        layer = dataset.CreateLayer(title, None, kind)
        layer.CreateField(ogr.FieldDefn("kind"))
        feature = ogr.Feature(layer.GetLayerDefn())
        feature["kind"] = title
        if text:
            feature.SetGeometry(ogr.CreateGeometryFromWkt(text))
        layer.CreateFeature(feature)
    del layer, dataset
    given = {"INPUT": tmp_path / name, "TRANSFORMATION": flat}
    for _ in range(2):
        result = run("applydataset", **given, OUTPUT=tmp_path / output)
    assert (result["LAYER_COUNT"], result["FEATURE_COUNT"]) == (2, 2)
    assert "other tables" not in result.warnings
    found = vertices(f"{tmp_path / output}|layername=pipes")
    assert_allclose(found, there([[1, 2], [3, 4]]), rtol=0, atol=1e-6)
    assert next(opened(f"{tmp_path / output}|layername=notes").getFeatures())["kind"] == "notes"
    refused("applydataset", "cannot hold all", **given, OUTPUT=tmp_path / "out.shp")
    refused("applydataset", "would overwrite an input", **given, OUTPUT=tmp_path / name)


def test_a_kml_with_mixed_twin_empty_and_oddly_named_folders(flat, tmp_path):
    point = "<Placemark><Point><coordinates>{},47</coordinates></Point></Placemark>"
    line = "<Placemark><LineString><coordinates>8,4 9,4</coordinates></LineString></Placemark>"
    names = ["mixed", "mixed", "a|b", "gpkg_x", "(old)"]
    folders = [(name, point.format(x) + line) for x, name in enumerate(names)] + [("empty", "")]
    text = "".join(f"<Folder><name>{name}</name>{held}</Folder>" for name, held in folders)
    source, output = tmp_path / "in.kml", tmp_path / "out.gpkg"
    source.write_text(f"<kml><Document>{text}</Document></kml>")
    result = run("applydataset", INPUT=source, TRANSFORMATION=flat, OUTPUT=output)
    assert result["FEATURE_COUNT"] == 10 and "“a|b” is written as “a_b”" in result.log
    dataset = gdal.OpenEx(str(output))
    # GDAL's KML drivers differ in whether an empty folder is a layer.
    assert dataset.GetLayerCount() == gdal.OpenEx(str(source)).GetLayerCount()
    layers = map(dataset.GetLayer, range(dataset.GetLayerCount()))
    shapes = [feature.GetGeometryRef().Clone() for layer in layers for feature in layer]
    found = sorted(shape.GetPoint_2D() for shape in shapes if shape.GetPointCount() == 1)
    assert_allclose(found, there([[x, 47] for x in range(5)]), rtol=0, atol=1e-8)
