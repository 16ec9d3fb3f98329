"""A source that yields less than it holds never passes for a complete one."""

import os
import sqlite3
import struct
import zipfile
from contextlib import closing

import pytest
from harness import column, layer_of, opened, points, refused, run, saved
from osgeo import ogr
from qgis.core import QgsProcessingFeatureSourceDefinition, QgsProject, QgsVectorLayer

PLACES = [(0, 0), (90, 5), (40, 70), (7, 33), (61, 48)]
TRIGGERS = "SELECT name FROM sqlite_master WHERE type = 'trigger' AND tbl_name = 'x'"


def part(layer, selected=False, limit=-1):
    QgsProject.instance().addMapLayer(layer)
    return QgsProcessingFeatureSourceDefinition(layer.id(), selected, limit)


def moved_ids(source, flat):
    result = run("apply", INPUT=source, TRANSFORMATION=flat)
    assert not result.warnings
    return column(result["OUTPUT"], "id")


def assert_refused_everywhere(source, phrase, flat, tmp_path):
    output = saved(points(PLACES), tmp_path / "old.gpkg")
    before = output.read_bytes()
    refused("apply", phrase, INPUT=source, TRANSFORMATION=flat, OUTPUT=output)
    assert output.read_bytes() == before
    for algorithm in ("fit", "match"):
        refused(algorithm, phrase, SOURCE=source, TARGET=points(PLACES))


def test_an_invalid_layer(flat, tmp_path):
    path = saved(points(PLACES), tmp_path / "x.gpkg")
    layer = QgsVectorLayer(f"{path}|layername=nothing", "nothing")
    assert_refused_everywhere(layer, "“nothing” cannot be opened", flat, tmp_path)


@pytest.fixture
def table(postgis):
    postgis.sql(
        "CREATE SCHEMA given; CREATE TABLE given.t AS SELECT id, "
        "ST_MakePoint(id, id * id)::geometry(Point) AS geom FROM generate_series(1, 3) id; "
        "ALTER TABLE given.t ADD PRIMARY KEY (id); ANALYZE given.t"
    )

    def load(name='"given"."t"', options=""):
        uri = f"{postgis.uri} key='id' {options} type=Point table={name} (geom)"
        layer = QgsVectorLayer(uri, "t", "postgres")
        assert layer.featureCount() == 3
        return layer

    yield load
    postgis.sql("DROP SCHEMA given CASCADE")


def test_a_renamed_table(table, postgis, flat, tmp_path):
    layer = table()
    layer.selectByIds([1, 2])
    postgis.sql("ALTER TABLE given.t RENAME TO other")
    for source in (layer, part(layer, selected=True), part(layer, limit=2)):
        assert_refused_everywhere(source, "“t”", flat, tmp_path)


def test_a_query_that_counts_but_fails(table, postgis, flat, tmp_path):
    postgis.sql("ALTER TABLE given.t ADD n int DEFAULT 1")
    layer = table('"(SELECT id, geom, 1 / n AS share FROM given.t)"')
    postgis.sql("UPDATE given.t SET n = 0 WHERE id = 3")
    refused("apply", "Only 0 of the 3", INPUT=layer, TRANSFORMATION=flat)


@pytest.mark.parametrize("options", ["", "estimatedmetadata=true"])
def test_an_outdated_or_estimated_count_is_no_fault(options, table, postgis, flat):
    layer = table(options=options)
    postgis.sql("DELETE FROM given.t WHERE id = 2")
    assert moved_ids(layer, flat) == [1, 3]
    postgis.sql("DELETE FROM given.t")
    assert moved_ids(layer, flat) == []


@pytest.mark.parametrize("ending", ["gpkg", "shp", "geojson"])
def test_parts_of_a_layer_are_no_fault(ending, flat, tmp_path):
    layer = opened(saved(points(PLACES), tmp_path / f"x.{ending}"))
    assert moved_ids(part(layer, limit=2), flat) == ["P1", "P2"]
    layer.selectByIds([next(layer.getFeatures()).id(), 99])
    assert moved_ids(part(layer, selected=True), flat) == ["P1"]
    layer.setSubsetString("id = 'none'")
    assert moved_ids(layer, flat) == []


def test_a_geopackage_with_a_wrong_stored_count(flat, tmp_path):
    path = saved(points(PLACES), tmp_path / "x.gpkg")
    with closing(sqlite3.connect(path)) as database, database:
        database.execute("UPDATE gpkg_ogr_contents SET feature_count = 9")
    assert len(moved_ids(path, flat)) == 5


@pytest.mark.parametrize("stored_count", [None, 4, 200_000])
@pytest.mark.parametrize("subset", ["", "id <> 'P4'", "SELECT * FROM x WHERE id <> 'P4'"])
def test_a_geopackage_whose_count_qgis_estimates(subset, stored_count, flat, tmp_path, monkeypatch):
    # Without a stored count, QGIS estimates from this number of rows on (100,000 by default). A
    # large stored count is taken even for a filtered layer.
    monkeypatch.setenv("QGIS_GPKG_FC_THRESHOLD", "2")
    path = saved(points(PLACES), tmp_path / "x.gpkg")
    dataset = ogr.Open(str(path), 1)
    dataset.GetLayer(0).DeleteFeature(2)
    del dataset
    with closing(sqlite3.connect(path)) as database, database:
        if stored_count is None:
            database.execute("DROP TABLE gpkg_ogr_contents")
        else:
            database.execute("UPDATE gpkg_ogr_contents SET feature_count = ?", [stored_count])
    layer = opened(path)
    assert layer.setSubsetString(subset)
    assert moved_ids(layer, flat) == (["P1", "P3", "P5"] if subset else ["P1", "P3", "P4", "P5"])


@pytest.fixture
def long_table(tmp_path):
    return saved(points([(row, 1) for row in range(3000)]), tmp_path / "x.gpkg")


def test_a_filter_with_a_limit_is_no_fault(long_table, flat):
    layer = opened(long_table)
    assert layer.setSubsetString("fid > 5 LIMIT 3")
    assert moved_ids(layer, flat) == ["P6", "P7", "P8"]


def test_one_bad_geometry_under_a_filter_is_only_warned_of(long_table, flat):
    with closing(sqlite3.connect(long_table)) as database, database:
        for (name,) in database.execute(TRIGGERS).fetchall():
            database.execute(f"DROP TRIGGER {name}")
        database.execute("UPDATE x SET geom = x'4750' WHERE fid = 2")
        database.execute("UPDATE gpkg_ogr_contents SET feature_count = 200000")
    result = run("apply", INPUT=f"{long_table}|layername=x|subset=fid < 5", TRANSFORMATION=flat)
    assert "no geometry: #2" in result.warnings and result["OUTPUT"].featureCount() == 4


@pytest.mark.parametrize("subset", ["", "fid % 2 = 0"])
def test_a_geopackage_with_a_lost_page_is_refused(subset, long_table, flat):
    content = long_table.read_bytes()
    page_size = int.from_bytes(content[16:18], "big")
    patch(long_table, content.index(b"P2000") // page_size * page_size, bytes(page_size))
    layer = opened(long_table)
    layer.setSubsetString(subset)
    refused("apply", "malformed", INPUT=layer, TRANSFORMATION=flat)


def test_a_mapinfo_table_with_a_deleted_record(flat, tmp_path):
    path = saved(points(PLACES), tmp_path / "x.tab")
    dataset = ogr.Open(str(path), 1)
    dataset.GetLayer(0).DeleteFeature(2)
    del dataset
    assert moved_ids(path, flat) == ["P1", "P3", "P4", "P5"]


@pytest.mark.parametrize("provider", ["ogr", "delimitedtext"])
def test_blank_and_odd_lines_of_a_text_layer_are_no_fault(provider, flat, tmp_path):
    path = tmp_path / "x.csv"
    path.write_text('id,WKT\na,POINT (1 2)\n\n"b\nb",POINT (3 4)\nc,\n\n')
    address = str(path) if provider == "ogr" else f"{path.as_uri()}?type=csv&wktField=WKT"
    result = run("apply", INPUT=QgsVectorLayer(address, "x", provider), TRANSFORMATION=flat)
    assert column(result["OUTPUT"], "id") == ["a", "b\nb", "c"]


@pytest.fixture
def shapefile(tmp_path):
    lines = [f"LINESTRING ({x} {y}, 1 1)" for x, y in PLACES]
    return saved(layer_of("LineString", lines, id=list("abcde")), tmp_path / "x.shp")


def patch(path, offset, content):
    with open(path, "r+b") as file:
        file.seek(offset)
        file.write(content)


def test_a_deleted_record_is_no_damage(shapefile, flat, tmp_path):
    table = shapefile.with_suffix(".dbf")
    start, size = struct.unpack("<8xHH", table.read_bytes()[:12])
    patch(table, start + size, b"*")
    with zipfile.ZipFile(tmp_path / "packed.zip", "w") as archive:
        for file in tmp_path.glob("x.*"):
            archive.write(file, file.name)
    assert moved_ids(shapefile, flat) == list("acde")
    assert moved_ids(opened(f"/vsizip/{tmp_path}/packed.zip/x.shp"), flat) == list("acde")
    given = {"INPUT": shapefile, "TRANSFORMATION": flat, "OUTPUT": tmp_path / "out.gpkg"}
    assert run("applydataset", **given)["FEATURE_COUNT"] == 4
    os.truncate(table, start + 3 * size)
    refused("apply", "Only 2 of the", **given)


@pytest.mark.parametrize("algorithm", ["apply", "applydataset"])
def test_the_rest_of_a_damaged_shapefile_is_named(algorithm, shapefile, flat, tmp_path):
    given = {"INPUT": shapefile, "TRANSFORMATION": flat, "OUTPUT": tmp_path / "out.gpkg"}
    os.truncate(shapefile, 300)
    assert "no geometry: #2, #3, #4" in run(algorithm, **given).warnings
    # The index now lists two records. Its header gives its length in 16-bit words.
    patch(shapefile.with_suffix(".shx"), 24, struct.pack(">i", 58))
    refused(algorithm, "Only 2 of the 5", **given)
