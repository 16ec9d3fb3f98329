"""`apply` from and to each format."""

import json

import numpy as np
import pytest
from geometries import FLAT, assert_moved, geopackage, stored
from harness import (
    column,
    layer_of,
    opened,
    points,
    refused,
    run,
    transformation_file,
    vertices,
)
from helmert_toolbox.gis.compat import writes_empty_flatgeobuf
from numpy.testing import assert_allclose
from osgeo import gdal, ogr
from qgis.core import (
    QgsVectorLayer,
    QgsWkbTypes,
)


@pytest.mark.parametrize("suffix", [".gpkg", ".shp", ".geojson", ".fgb"])
def test_formats_in_and_out_and_a_repeated_fid(suffix, flat, tmp_path):
    layer = points([(10, 0, 1), (3, 4, 2), (0, 0, 3)], fid=[5, 5, None])
    there = run("apply", INPUT=layer, TRANSFORMATION=flat, OUTPUT=tmp_path / f"there{suffix}")[
        "OUTPUT"
    ]
    back = run(
        "apply", INPUT=there, TRANSFORMATION=flat, INVERSE=True, OUTPUT=tmp_path / "back.gpkg"
    )["OUTPUT"]
    assert_allclose(vertices(back, 3), vertices(layer, 3), atol=1e-9)
    assert (column(back, "fid"), column(back, "id")) == ([5, 5, None], ["P1", "P2", "P3"])


def test_a_dxf_keeps_all_its_entities(flat, tmp_path):
    shapes = ["PointZ (1 2 3)", "LineStringZ (0 0 1, 5 5 3)", "Polygon ((0 0, 9 0, 9 9, 0 0))"]
    gdal.VectorTranslate(
        str(tmp_path / "plan.dxf"), str(geopackage(tmp_path / "in.gpkg", shapes, ogr.wkbUnknown))
    )
    given = {"INPUT": tmp_path / "plan.dxf", "TRANSFORMATION": flat}
    assert_moved(
        stored(given["INPUT"]),
        stored(run("apply", **given, OUTPUT=tmp_path / "out.gpkg")["OUTPUT"]),
        *FLAT,
    )
    assert_moved(stored(given["INPUT"]), stored(run("apply", **given)["OUTPUT"]), *FLAT)
    assert_moved(
        stored(given["INPUT"])[:2],
        stored(run("apply", **given, OUTPUT=tmp_path / "o.geojson")["OUTPUT"])[:2],
        *FLAT,
    )
    refused("apply", "mixes geometry types", **given, OUTPUT=tmp_path / "out.shp")


def test_a_dxf_block_which_qgis_cannot_read_is_kept(flat, tmp_path):
    entities = "0 POINT 8 0 10 1 20 2 30 3 0 LINE 8 0 10 0 20 0 30 1 11 5 21 5 31 3"
    insert = "0 INSERT 8 0 2 tree 10 {} 20 0 30 0"
    (tmp_path / "plan.dxf").write_text(
        "0 SECTION 2 HEADER 0 ENDSEC 0 SECTION 2 TABLES 0 ENDSEC "
        f"0 SECTION 2 BLOCKS 0 BLOCK 2 tree {entities} 0 ENDBLK 0 ENDSEC 0 SECTION 2 ENTITIES "
        f"{entities} {insert.format(10)} {insert.format(20)} 0 ENDSEC 0 EOF ".replace(" ", "\n")
    )
    before = stored(tmp_path / "plan.dxf")
    assert QgsWkbTypes.displayString(before[3].wkbType()) == "GeometryCollectionZ"
    result = run("apply", INPUT=tmp_path / "plan.dxf", TRANSFORMATION=flat)
    assert_moved(before, stored(result["OUTPUT"]), *FLAT)
    given = {"INPUT": tmp_path / "plan.dxf", "TRANSFORMATION": flat}
    assert_moved(
        before, stored(run("apply", **given, OUTPUT=tmp_path / "o.geojson")["OUTPUT"]), *FLAT
    )


def test_what_a_format_would_lose_is_said(flat, tmp_path):
    arc = layer_of("CircularString", ["CircularString (0 0, 1 1, 2 0)"], note=["x"])
    assert (
        "curves" in run("apply", INPUT=arc, TRANSFORMATION=flat, OUTPUT=tmp_path / "a.shp").warnings
    )
    refused(
        "apply",
        "254",
        INPUT=points([(0, 0)], note=["é" * 200]),
        TRANSFORMATION=flat,
        OUTPUT=tmp_path / "b.shp",
    )
    refused("apply", "cannot hold", INPUT=arc, TRANSFORMATION=flat, OUTPUT=tmp_path / "c.xlsx")
    assert (
        "WKT"
        in (
            tmp_path
            / run("apply", INPUT=arc, TRANSFORMATION=flat, OUTPUT=tmp_path / "d.csv")["OUTPUT"]
        ).read_text()
    )


@pytest.mark.parametrize("suffix", [".shp", ".geojson", ".fgb", ".gpkg"])
@pytest.mark.parametrize(
    "wkt",
    [
        "CURVEPOLYGON Z (CIRCULARSTRING Z (0 0 7, 2 0 7, 0 0 7))",
        "MULTISURFACE Z (CURVEPOLYGON Z (CIRCULARSTRING Z (0 0 7, 2 0 7, 0 0 7)))",
        "COMPOUNDCURVE Z (CIRCULARSTRING Z (0 0 7, 1 1 7, 2 0 7))",
        "TIN Z (((0 0 7, 2 0 7, 2 2 7, 0 0 7)))",
        "POLYHEDRALSURFACE Z (((0 0 7, 2 0 7, 2 2 7, 0 0 7)))",
        "TRIANGLE Z ((0 0 7, 2 0 7, 2 2 7, 0 0 7))",
    ],
)
def test_a_shape_that_a_format_lacks_keeps_its_place_and_height(wkt, suffix, flat, tmp_path):
    (tmp_path / "in.csv").write_text(f'id,WKT\n1,"{wkt}"\n')
    result = run(
        "apply", INPUT=tmp_path / "in.csv", TRANSFORMATION=flat, OUTPUT=tmp_path / f"out{suffix}"
    )
    found = vertices(result["OUTPUT"], 3)
    assert len(found) > 2
    assert_allclose(found[0], [*FLAT[1], 7], rtol=0, atol=1e-9)
    assert set(found[:, 2]) == {7}


def geojson(path, *features):
    items = [
        {"type": "Feature", "properties": own, "geometry": {"type": "Point", "coordinates": place}}
        for own, place in features
    ]
    path.write_text(json.dumps({"type": "FeatureCollection", "features": items}))
    return path


def test_2d_features_among_3d_ones_get_no_height_in_silence(tmp_path):
    given = {"INPUT": geojson(tmp_path / "in.geojson", ({}, [1000, 2]), ({}, [1000, 2, 5]))}
    given["TRANSFORMATION"] = transformation_file(tmp_path, np.eye(3), [0, 0, 100])
    assert_moved(
        stored(given["INPUT"]), stored(run("apply", **given)["OUTPUT"]), np.eye(3), [0, 0, 100]
    )
    result = run("apply", **given, OUTPUT=tmp_path / "out.shp")
    assert "2D features among 3D" in result.warnings
    assert vertices(result["OUTPUT"], 3)[:, 2].tolist() == [0, 105]


@pytest.mark.parametrize("name", ["out.gpkg", "out.geojson", None])
def test_json_values_and_lists_are_kept(name, flat, tmp_path):
    values = {"nested": {"k": [1, None, "ü"]}, "texts": ["a,b", "c"], "numbers": [1, 2]}
    source = geojson(tmp_path / "in.geojson", (values, [1000, 2]), ({}, [1000, 3]))
    output = tmp_path / name if name else "TEMPORARY_OUTPUT"
    dataset = ogr.Open(run("apply", INPUT=source, TRANSFORMATION=flat, OUTPUT=output)["OUTPUT"])
    first, second = (feature.items() for feature in dataset.GetLayer(0))
    assert {k: json.loads(v) if isinstance(v, str) else v for k, v in first.items()} == values
    assert second["nested"] is None


def test_fields_that_differ_only_in_case_are_both_kept(flat, tmp_path):
    source = geojson(tmp_path / "in.geojson", ({"Name": "a", "name": "b"}, [1000, 2]))
    output = run("apply", INPUT=source, TRANSFORMATION=flat, OUTPUT=tmp_path / "o.gpkg")["OUTPUT"]
    assert (column(output, "Name"), column(output, "name_2")) == (["a"], ["b"])


def test_a_format_that_cannot_name_the_crs(flat, tmp_path):
    given = {"INPUT": points([(0, 0)]), "TRANSFORMATION": flat}
    assert "WGS 84" in run("apply", **given, INVERSE=True, OUTPUT=tmp_path / "a.geojson").warnings
    refused("apply", "no CRS", **given, INVERSE=True, OUTPUT=tmp_path / "a.kml")
    assert "last digits" in run("apply", **given, OUTPUT=tmp_path / "a.tab").warnings


def test_a_shapefile_does_not_keep_an_old_crs(flat, tmp_path):
    given = {"INPUT": points([(0, 0)]), "TRANSFORMATION": flat, "OUTPUT": tmp_path / "out.shp"}
    run("apply", **given)
    run("apply", **given, INVERSE=True)
    assert not opened(given["OUTPUT"]).crs().isValid()


def test_postgis_in_and_out(postgis, flat):
    postgis.sql(
        "CREATE TABLE site (key serial PRIMARY KEY, note text, geom geometry(CompoundCurveZ)); "
        "INSERT INTO site (note, geom) VALUES ('a''b', 'COMPOUNDCURVE Z(CIRCULARSTRING Z(0 0 1, 5 "
        "5 2, 10 0 3))'), (NULL, NULL)"
    )
    layer = QgsVectorLayer(
        f'{postgis.uri} key=\'key\' table="public"."site" (geom)', "site", "postgres"
    )
    output = f'postgres://{postgis.uri} table="public"."{{}}" (geom)'
    run("apply", INPUT=layer, TRANSFORMATION=flat, OUTPUT=output.format("moved"))
    assert postgis.sql("SELECT note, ST_AsEWKT(geom) FROM moved ORDER BY key").splitlines() == [
        "a'b|SRID=2056;COMPOUNDCURVE(CIRCULARSTRING(2600000 1200000 1,2600001 1200007 2,2600008 "
        "1200006 3))",
        "|",
    ]
    refused(
        "apply", "would overwrite", INPUT=layer, TRANSFORMATION=flat, OUTPUT=output.format("site")
    )
    clash = f'postgres://{postgis.uri} key=\'n\' table="public"."clash" (geom)'
    refused(
        "apply",
        "failed",
        INPUT=points([(0, 0), (1, 1)], n=[1, 1]),
        TRANSFORMATION=flat,
        OUTPUT=clash,
    )
    assert postgis.sql("SELECT to_regclass('clash') IS NULL, count(*) FROM site") == "t|2"


def test_a_named_table_takes_a_text_field_fid(flat, tmp_path):
    layer = points([(10, 0), (3, 4)], fid=["a", "a"])
    result = run("apply", INPUT=layer, TRANSFORMATION=flat, OUTPUT=f"{tmp_path}/o.gpkg|layername=t")
    assert column(result["OUTPUT"], "fid") == ["a", "a"]


def test_a_layer_with_fields_goes_to_a_dxf_and_names_what_it_loses(tmp_path):
    shift = transformation_file(tmp_path, np.eye(2), [100, 200])
    layer = points([(10, 0), (3, 4)], layer=["trees", "poles"], owner=["a", "b"])
    result = run("apply", INPUT=layer, TRANSFORMATION=shift, OUTPUT=tmp_path / "o.dxf")
    assert_allclose(vertices(result["OUTPUT"]), [(110, 200), (103, 204)], atol=1e-9)
    assert column(result["OUTPUT"], "Layer") == ["trees", "poles"]
    assert "id, owner" in result.warnings


@pytest.mark.parametrize("wkt", ["Point (1 2)", "Polygon ((0 0, 4 0, 4 4, 0 0))"])
def test_flatgeobuf_keeps_a_feature_without_a_geometry_or_says_why_not(wkt, flat, tmp_path):
    layer = layer_of(wkt.split()[0], [wkt, None], row=[1, 2])
    given = {"INPUT": layer, "TRANSFORMATION": flat, "OUTPUT": tmp_path / "out.fgb"}
    if writes_empty_flatgeobuf(layer.wkbType()):
        assert column(run("apply", **given)["OUTPUT"], "row") == [1, 2]
    else:
        refused("apply", "without a geometry", "GeoPackage", **given)
