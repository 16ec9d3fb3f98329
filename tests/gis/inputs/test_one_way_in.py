"""The same synthetic points as text, as sheets and as layers."""

import numpy as np
import pytest
from harness import (
    TEMPORARY,
    column,
    fit,
    layer_of,
    opened,
    points,
    refused,
    run,
    transformation_file,
    vertices,
)
from helmert_toolbox.core import Notice, Reason
from helmert_toolbox.core.text.point_list import PointList
from helmert_toolbox.gis.inputs import coordinate_lists
from numpy.testing import assert_allclose
from osgeo import gdal, ogr
from qgis.core import QgsProcessingFeatureSourceDefinition, QgsProject

XY = np.array([(0.125, 0.5), (100.25, 0.5), (100.25, 80.75), (0.125, 80.75), (40.5, 30.25)])
SHIFT = [500000.0, 5200000.0]
IDS = ["P1", "P2", "P3", "P4", "P5"]
NORTH_FIRST = [[name, y, x] for name, (x, y) in zip(IDS, XY.tolist())]
TITLED = [["Site survey"], [], ["Point", "Northing", "Easting"], *NORTH_FIRST]
PLAIN = [[name, x, y] for name, y, x in NORTH_FIRST]


def workbook(path, **sheets):
    """Written without a header row; a column that holds only numbers is stored as numbers."""
    book = ogr.GetDriverByName(path.suffix[1:].upper()).CreateDataSource(str(path))
    for name, rows in sheets.items():
        sheet = book.CreateLayer(name)
        for index in range(max(map(len, rows))):
            cells = [row[index] for row in rows if row[index:]]
            numeric = all(isinstance(cell, float) for cell in cells)
            kind = ogr.OFTReal if numeric else ogr.OFTString
            sheet.CreateField(ogr.FieldDefn(f"Field{index + 1}", kind))
        for row in rows:
            feature = ogr.Feature(sheet.GetLayerDefn())
            for index, cell in enumerate(row):
                if cell is not None:
                    feature.SetField(index, str(cell))
            sheet.CreateFeature(feature)
    del sheet, book
    return path


def table(**columns):
    return layer_of("None", [None] * len(next(iter(columns.values()))), **columns)


def selected(layer, keys):
    QgsProject.instance().addMapLayer(layer)
    layer.selectByIds(keys)
    return QgsProcessingFeatureSourceDefinition(layer.id(), True)


def assert_shift(result, count=5):
    assert result["POINT_COUNT"] == count
    assert_allclose(result.file["translation"], SHIFT, rtol=0, atol=1e-6)
    assert_allclose(result.file["matrix"], np.eye(2), rtol=0, atol=1e-9)


@pytest.mark.parametrize("ending", ["xlsx", "ods"])
@pytest.mark.parametrize(
    "rows",
    [
        TITLED,
        PLAIN,
        [[], *([None, *row] for row in TITLED[2:])],
        [["id", "x", "y"], *([str(cell).replace(".", ",") for cell in row] for row in PLAIN)],
    ],
    ids=["title", "no header", "margins", "text"],
)
def test_a_sheet_is_read_by_its_path_and_as_a_layer(rows, ending, tmp_path):
    path = workbook(tmp_path / f"site.{ending}", Points=rows)
    assert vertices(run("importpoints", INPUT=path)["OUTPUT"]).tolist() == XY.tolist()
    assert_shift(fit(path, XY + SHIFT))
    assert_shift(fit(opened(path), XY + SHIFT))
    assert gdal.GetConfigOption("OGR_XLSX_HEADERS") is None


@pytest.mark.parametrize("ending", ["xlsx", "ods"])
def test_a_sheet_keeps_digits_and_line_breaks_and_errors_name_its_row(ending, tmp_path):
    rows = [[], ["id", "x", "y", "note"], ["A", 5200100.123456789, 0.1 + 0.2, "one\ntwo"]]
    path = workbook(tmp_path / f"a.{ending}", Good=rows, Bad=[*rows, ["B", "1.5", "2o"]])
    result = run("importpoints", INPUT=path)
    assert vertices(result["OUTPUT"]).tolist() == [[5200100.123456789, 0.1 + 0.2]]
    assert column(result["OUTPUT"], "note") == ["one\ntwo"]
    assert "“Good” was read. For another (Bad)" in result.warnings
    refused("importpoints", "(Bad): Line 4, column 3", INPUT=path, SHEET="Bad")
    refused("importpoints", "Line 4, column 3", INPUT=f"{path}|layername=Bad")
    refused("importpoints", "Good, Bad", INPUT=path, SHEET="Other")


def test_two_sheets_are_source_and_target(tmp_path):
    far = [[name, x + SHIFT[0], y + SHIFT[1]] for name, x, y in PLAIN]
    path = workbook(tmp_path / "both.xlsx", Site=TITLED[2:], Map=far)
    result = run("fit", SOURCE=f"{path}|layername=Site", TARGET=f"{path}|layername=Map")
    assert_shift(result)
    assert_shift(fit(opened(path), opened(f"{path}|layerid=1")))
    path.write_bytes(path.read_bytes()[:200])
    refused("importpoints", "damaged", INPUT=path)


@pytest.mark.parametrize("ending", ["xlsx", "csv"])
def test_a_selection_or_a_filter_does_not_hide_the_header(ending, tmp_path):
    path = tmp_path / f"site.{ending}"
    if ending == "csv":
        path.write_text("Site,,\n" + "\n".join(",".join(map(str, row)) for row in TITLED[2:]))
    else:
        workbook(path, Points=TITLED)
    layer, target = opened(path), points(XY + SHIFT)
    first = layer.fields().names()[0]
    assert_shift(fit(layer, target, SOURCE_ID=first))
    keys = [feature.id() for feature in layer.getFeatures() if feature[0] in IDS[1:]]
    assert_shift(run("fit", SOURCE=selected(layer, keys), TARGET=target, SOURCE_ID=first), 4)
    layer.setSubsetString(f"\"{first}\" IN ('P1', 'P2', 'P4')")
    assert_shift(fit(layer, target), 3)


def test_a_table_keeps_its_types_and_its_chosen_ids(tmp_path):
    x, y = XY.T.tolist()
    layer = table(nr=[5, 4, 3, 2, 1], point_no=["#1", *IDS[1:]], x=x, y=y, weight=[1.5] * 5)
    target = points(XY + SHIFT, ids=["#1", *IDS[1:]])
    assert_shift(fit(layer, target, SOURCE_ID="point_no", WEIGHT="weight"))
    shift = transformation_file(tmp_path, np.eye(2), SHIFT)
    moved = run("apply", INPUT=layer, TRANSFORMATION=shift)["OUTPUT"]
    assert (column(moved, "nr"), column(moved, "weight")) == ([5, 4, 3, 2, 1], [1.5] * 5)
    assert vertices(moved).tolist() == (XY + SHIFT).tolist()
    bad = table(id=["A", "B"], x=["1.5", "2o"], y=[1.5, 2.5])
    refused("fit", "Line 2 (B)", SOURCE=bad, TARGET=target)


@pytest.mark.parametrize("way", ["object", "id", "sheet", "loaded sheet"])
def test_pairs_need_no_ids_and_disabled_rows_are_left_out(way, tmp_path):
    both = np.hstack([XY, XY + SHIFT])
    both[1, 2] += 50
    columns = dict(zip(["source_x", "source_y", "target_x", "target_y"], both.T.tolist()))
    columns["enabled"] = [1, 0, 1, 1, 1]
    given = table(**columns)
    if way == "id":
        given = QgsProject.instance().addMapLayer(given).id()
    elif way != "object":
        given = workbook(tmp_path / "p.xlsx", Pairs=[list(columns), *zip(*columns.values())])
        given = given if way == "sheet" else opened(given)
    result = run("fit", SOURCE=given, TARGET=given, RESIDUALS=TEMPORARY)
    assert_shift(result, 4)
    assert column(result["RESIDUALS"], "id") == ["1", "3", "4", "5"]
    assert "switched off" in result.warnings + result.log


def test_links_are_pairs():
    lines = [f"LineString({x} {y}, {x + SHIFT[0]} {y + SHIFT[1]})" for x, y in XY.tolist()]
    links = layer_of("LineString", lines, "EPSG:25832")
    result = fit(links, links, EXCLUDE_IDS="2")
    assert_shift(result, 4)
    assert result.file["target_crs"]["authid"] == "EPSG:25832"
    assert_shift(run("fit", SOURCE=selected(links, [1, 2, 3]), TARGET=links.id()), 3)
    named = layer_of("LineString", lines, name=IDS)
    assert column(fit(named, named)["RESIDUALS"], "id") == IDS
    parted = layer_of("MultiLineString", ["MultiLineString((0 0, 1 1), (2 2, 3 3))"], id=["L"])
    refused("fit", "not single lines: L", SOURCE=parted, TARGET=parted)


def test_pairing_by_order():
    source, target = points(XY, ids=False), points(XY + SHIFT, ids=False)
    refused("fit", "No IDs", "PAIRING=1", SOURCE=source, TARGET=target)
    empty = points(XY, ids=[None] * 5)
    refused("fit", "No IDs", "PAIRING=1", SOURCE=empty, TARGET=empty.clone())
    result = fit(source, target, PAIRING=1)
    assert_shift(result)
    assert (column(result["RESIDUALS"], "id"), result.warnings) == (list("12345"), "")
    assert column(fit(source, XY + SHIFT, PAIRING=1)["RESIDUALS"], "id") == IDS
    adjusted = fit(source, target, "estimate", PAIRING=1, TARGET_SIGMA=0.01, ADJUSTED=TEMPORARY)
    assert column(adjusted["ADJUSTED"], "id") == list("12345")
    assert "by their order: 5" in run("compare", SOURCE=source, TARGET=target, PAIRING=1).log
    refused("fit", "has 5 and the target 4", SOURCE=source, TARGET=points(XY[:4]), PAIRING=1)
    crossed = fit(XY, points(XY + SHIFT, ids=["P2", "P1", *IDS[2:]]), PAIRING=1)
    assert "different positions in the order: P1, P2" in crossed.warnings


def test_a_point_without_a_position_does_not_shift_the_order():
    places = [f"Point({x} {y})" for x, y in XY.tolist()]
    source = layer_of("Point", [places[0], None, *places[2:]])
    assert_shift(fit(source, points(XY + SHIFT, ids=False), PAIRING=1), 4)


def test_an_id_with_a_comma_is_quoted():
    ids = ["1,2", "1", "2", "3", "4"]
    result = fit(points(XY, ids=ids), points(XY + SHIFT, ids=ids), EXCLUDE_IDS='4, "1,2"')
    assert_shift(result, 3)


def test_a_file_without_an_ending_is_imported_and_moved(tmp_path):
    path = tmp_path / "list"
    path.write_text("Nr;Hoch;Rechts;Höhe;Art\n007;2,5;1,5;9,5;Stein\n8;4,5;3,5;;\n", "utf-16")
    assert vertices(run("importpoints", INPUT=path)["OUTPUT"]).tolist() == [[1.5, 2.5], [3.5, 4.5]]
    shift = transformation_file(tmp_path, np.eye(2), [10, 20], target="EPSG:2056")
    moved = opened(
        run("apply", INPUT=path, TRANSFORMATION=shift, OUTPUT=tmp_path / "m.gpkg")["OUTPUT"]
    )
    assert_allclose(vertices(moved, 3), [[11.5, 22.5, 9.5], [13.5, 24.5, np.nan]], rtol=0)
    assert (column(moved, "id"), column(moved, "Art")) == (["007", "8"], ["Stein", None])
    assert moved.crs().authid() == "EPSG:2056"


@pytest.mark.parametrize("ending", ["xml", "txt", "csv", "gsi", "kof", "wld"])
def test_a_programs_format_and_crs_are_logged(ending, tmp_path, monkeypatch):
    crs = "+proj=utm +zone=32 +datum=WGS84 +units=m +no_defs"
    places = np.column_stack([XY + SHIFT, np.full(5, np.nan)])
    aside = Notice(Reason.SOLVER_DOES_NOT_APPLY, solver="other")
    found = PointList(IDS, [places], (False,), [1, 2, 3, 4, 5], [], {}, [], crs, [aside], "Own")
    monkeypatch.setattr(coordinate_lists, "read_points", lambda *_: found)
    (tmp_path / f"own.{ending}").write_text("<LandXML>\n</LandXML>")
    result = fit(XY, tmp_path / f"own.{ending}")
    assert "in the format Own" in result.log
    assert "names its CRS" in result.log
    assert "UTM" in result.file["target_crs"]["wkt"]
    assert f"own.{ending}: " in result.log
    assert result.warnings == ""


def test_a_text_file_with_geometries_stays_a_layer(tmp_path):
    path = tmp_path / "lines.csv"
    path.write_text('WKT,name\n"LINESTRING (0 0, 1 2)",a\n', "utf-8-sig")
    shift = transformation_file(tmp_path, np.eye(2), [10, 20])
    moved = run("apply", INPUT=path, TRANSFORMATION=shift)["OUTPUT"]
    assert vertices(moved).tolist() == [[10, 20], [11, 22]]


def test_a_cover_sheet_is_passed_over(tmp_path):
    path = workbook(tmp_path / "site.xlsx", Cover=[["Survey", "2024"]], Points=TITLED[2:])
    result = fit(path, XY + SHIFT)
    assert_shift(result)
    assert ("“Points” was read" in result.log, result.warnings) == (True, "")
