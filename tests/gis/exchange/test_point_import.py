import numpy as np
import pytest
from harness import SITE, TEMPORARY, column, fit, opened, refused, run, vertices
from helmert_toolbox.gis.compat import wkt_of
from numpy.testing import assert_array_equal
from qgis.core import QgsCoordinateReferenceSystem


def written(folder, text, name="list.txt", encoding="utf-8"):
    (folder / name).write_text(text, encoding=encoding)
    return folder / name


def test_a_list_becomes_points_and_the_log_names_the_columns(tmp_path):
    text = "Liste\nNr;Hoch;Rechts;Höhe;Art\n"
    text += "007;1'200'000,5;2'600'000,25;450;Stein\n8;1200001;2600002;;\n9;;;;weg\n"
    result = run(
        "importpoints",
        INPUT=written(tmp_path, text, encoding="cp1252"),
        CRS="EPSG:2056",
        OUTPUT=tmp_path / "p.gpkg",
    )
    layer = opened(result["OUTPUT"])
    assert (column(layer, "id"), column(layer, "Art")) == (
        ["007", "8", "9"],
        ["Stein", None, "weg"],
    )
    assert_array_equal(
        vertices(layer, 3)[:2], [(2600000.25, 1200000.5, 450), (2600002, 1200001, np.nan)]
    )
    assert layer.crs().authid() == "EPSG:2056"
    assert "y = column 2 “Hoch”, x = column 3 “Rechts”" in result.log
    assert "no geometry: 5" in result.warnings


def test_a_georeferencer_file_gives_both_layers_or_a_fit(tmp_path):
    crs = wkt_of(QgsCoordinateReferenceSystem("EPSG:2056"))
    rows = "2600000,1200000,0,0,1,0,0,0\n1,1,5,5,0,0,0,0\n"
    rows += "2600200,1200000,100,0,1,0,0,0\n2600000,1199900,0,-50,1,0,0,0"
    path = written(
        tmp_path,
        f"#CRS: {crs}\nmapX,mapY,sourceX,sourceY,enable,dX,dY,residual\n{rows}",
        "scan.points",
    )
    result = run("importpoints", INPUT=path, TARGET_OUTPUT=TEMPORARY)
    assert vertices(result["OUTPUT"]).tolist() == [[0, 0], [100, 0], [0, -50]]
    assert (result["TARGET_OUTPUT"].crs().authid(), result["OUTPUT"].crs().isValid()) == (
        "EPSG:2056",
        False,
    )
    assert column(result["TARGET_OUTPUT"], "id") == ["1", "3", "4"]
    direct = fit(path, path)
    assert (direct["SCALE"], direct.file["target_crs"]["authid"]) == (pytest.approx(2), "EPSG:2056")


@pytest.mark.parametrize("name", ["list.csv", "list.koo", "list", "list.xyz"])
def test_a_list_can_be_given_directly(name, tmp_path):
    clean = run("fit", **SITE).file["matrix"]
    text = (
        SITE["SOURCE"]
        .read_text()
        .replace(",", ";")
        .replace(".", ",")
        .replace("id;x;y", "Titel\nPunkt;Ost;Nord")
    )
    path = written(tmp_path, text, name, "utf-16")
    assert fit(path, SITE["TARGET"]).file["matrix"] == clean
    assert fit(path, SITE["TARGET"], SOURCE_ID="Punkt").file["matrix"] == clean


def test_a_loaded_csv_without_a_header_keeps_its_first_point(tmp_path):
    path = written(tmp_path, SITE["SOURCE"].read_text().split("\n", 1)[1], "bare.csv")
    assert fit(opened(path), SITE["TARGET"])["POINT_COUNT"] == 9


def test_longitude_and_latitude_are_never_fitted_as_metres(tmp_path):
    degrees = written(tmp_path, "id,lat,lon\nP1,48.7,9.1\nP2,48.7,9.102\nP5,48.702,9.103")
    result = fit(SITE["SOURCE"], degrees)
    assert (result.file["target_crs"]["authid"], "WGS 84 is assumed" in result.warnings) == (
        "EPSG:32632",
        True,
    )


def test_errors_name_the_file_and_the_line(tmp_path):
    path = written(tmp_path, "id,x,y\nA,1,2\nB,3,4o")
    refused("importpoints", "list.txt: Line 3, column 3: “4o”", INPUT=path)
    refused("fit", "list.txt: Line 3", SOURCE=path, TARGET=SITE["TARGET"])
    refused("importpoints", "no such file", INPUT=tmp_path / "nothing.csv")
    refused("importpoints", "COLUMNS", INPUT=path, COLUMNS="id,x")
    good = written(tmp_path, "A,1,2", "good.csv")
    refused("importpoints", "would overwrite", INPUT=good, OUTPUT=good)
