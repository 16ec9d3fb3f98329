"""Every algorithm, with the bindings of GDAL 3.3 imitated. All data is synthetic."""

import os
import sqlite3
import subprocess
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import numpy as np
import old_gdal
import pytest
from harness import (
    EXAMPLES,
    ROOT,
    SITE,
    column,
    fit,
    layer_of,
    moved,
    numbers,
    opened,
    points,
    run,
    saved,
    transformation_file,
    vertices,
)
from helmert_toolbox.gis.gdal_calls import gdal_option
from numpy.testing import assert_allclose
from osgeo import gdal, ogr
from qgis.core import QgsApplication, QgsRectangle

XY = np.array([(0, 0), (90, -4), (85, -60), (3, -52), (40, -21), (62, -37)], dtype=float)
MATRIX, SHIFT = np.array([[0.8, -0.6], [0.6, 0.8]]), np.array([2600000.0, 1200000.0])
ON_MAP = XY @ MATRIX.T + SHIFT
LEVEL = [(0, 0, 2), (10, 0, 2), (10, 10, 2), (0, 10, 2)]


@pytest.fixture(autouse=True)
def _gdal_3_3(monkeypatch):
    old_gdal.imitate(monkeypatch.setattr)


@pytest.fixture
def to_map(tmp_path):
    return transformation_file(tmp_path, MATRIX, SHIFT, target="EPSG:2056")


def close(found, expected):
    assert_allclose(found, expected, rtol=0, atol=1e-6)


def assert_leads_to_the_map(result):
    close(result.file["matrix"], MATRIX)
    close(result.file["translation"], SHIFT)


def test_every_algorithm_has_a_test_here():
    provider = QgsApplication.processingRegistry().providerById("helmert")
    names = {algorithm.name() for algorithm in provider.algorithms()}
    assert names and {name for name in names if f"test_{name}" not in globals()} == set()


@pytest.mark.parametrize(
    "code",
    [
        "gdal.SetThreadLocalConfigOption",
        "gdal.GDT_Int64",
        "ogr.Layer.Rename",
        "gdal.GetDriverByName('MEM').Create('', 1, 1).IsLayerPrivate",
        "with gdal.GetDriverByName('MEM').Create('', 1, 1): pass",
        "gdal.Translate('', '', overviewLevel=1)",
        "gdal.Translate('', '', options=['-ovr', '1'])",
        "gdal.OpenEx('', open_options=['NOLOCK=YES'])",
    ],
)
def test_the_imitation_refuses_what_is_newer(code):
    with pytest.raises(
        (AttributeError, TypeError), match=r"GDAL 3\.3|context manager|no attribute"
    ):
        exec(code, {"__name__": "helmert_toolbox.trial", "gdal": gdal, "ogr": ogr})


def test_an_option_holds_for_one_thread_and_is_put_back():
    name = "DXF_INLINE_BLOCKS"
    with gdal_option(name, "outer"), ThreadPoolExecutor(1) as other:
        with gdal_option(name, "inner"):
            assert gdal.GetConfigOption(name) == "inner"
            assert other.submit(gdal.GetConfigOption, name).result() is None
        assert gdal.GetConfigOption(name) == "outer"
    assert gdal.GetConfigOption(name) is None


def test_fit(tmp_path):
    package = tmp_path / "fit.gpkg"
    tables = {name: f"{package}|layername={name}" for name in ("RESIDUALS", "ARROWS")}
    assert_leads_to_the_map(fit(XY, ON_MAP, **tables, REPORT=tmp_path / "report.html"))
    close(vertices(tables["RESIDUALS"]), ON_MAP)


def test_estimate(tmp_path):
    given = {"SOURCE_SIGMA": 0.01, "TARGET_SIGMA": 0.01, "ADJUSTED": tmp_path / "adjusted.gpkg"}
    assert_leads_to_the_map(fit(XY, ON_MAP, "estimate", **given))
    close(vertices(given["ADJUSTED"]), ON_MAP)


def test_match():
    drawing = EXAMPLES / "drawing"
    given = {"SOURCE": drawing / "drawing.dxf", "TARGET": drawing / "map.geojson"}
    # The drawing is in millimetres.
    scale = np.linalg.det(run("match", **given).file["matrix"]) ** 0.5
    assert scale == pytest.approx(0.001, rel=0.01)


def test_compare(tmp_path):
    noise = np.random.default_rng(0).normal(0, 0.001, XY.shape)
    stretched = points(ON_MAP + XY * (0.1, 0) + noise)
    result = run("compare", SOURCE=points(XY), TARGET=stretched, OUTPUT=tmp_path / "models.gpkg")
    affine = fit(XY, stretched, MODEL=result["BEST_MODEL"]).file["matrix"]
    assert_allclose(affine, MATRIX + np.diag([0.1, 0]), rtol=0, atol=1e-4)


def test_define():
    angle = np.degrees(np.arctan2(0.6, 0.8))
    assert_leads_to_the_map(run("define", TX=2600000, TY=1200000, ROTATION=float(angle)))


def test_combine(to_map):
    close(moved(ON_MAP, run("combine", FIRST=to_map, INVERT_FIRST=True)["OUTPUT"]), XY)


def test_export(to_map):
    text = run("export", TRANSFORMATION=to_map)["TEXT"]
    done = subprocess.run(
        ["cct", "-d", "8", *text.split()], input="90 -4 0 0\n", capture_output=True, text=True
    )
    close([float(word) for word in done.stdout.split()[:2]], ON_MAP[1])


@pytest.mark.parametrize("ending", ["xlsx", "ods"])
def test_importpoints(ending, tmp_path):
    book = saved(points(XY, x=XY[:, 0], y=XY[:, 1]), tmp_path / f"list.{ending}")
    result = run("importpoints", INPUT=book, OUTPUT=tmp_path / "points.gpkg")
    close(vertices(result["OUTPUT"]), XY)
    assert column(result["OUTPUT"], "id")[0] == "P1"


@pytest.mark.parametrize("ending", ["gpkg", "geojson"])
@pytest.mark.parametrize("name", ["moved", "SITE", "Süd 1", "it's", "a-b (2)"])
def test_apply(ending, name, to_map, tmp_path):
    """A GeoPackage's table is copied and renamed; any other layer goes feature by feature."""
    source = saved(points(XY), tmp_path / f"site.{ending}")
    (tmp_path / "out").mkdir()
    output = tmp_path / "out" / f"{name}.gpkg"
    run("apply", INPUT=source, TRANSFORMATION=to_map, OUTPUT=output)
    layer = opened(f"{output}|layername={name}")
    close(vertices(layer), ON_MAP)
    found = layer.getFeatures(QgsRectangle(*ON_MAP[1] - 1, *ON_MAP[1] + 1))
    assert [feature["id"] for feature in found] == ["P2"]
    with closing(sqlite3.connect(output)) as database:
        assert database.execute("SELECT table_name FROM gpkg_contents").fetchall() == [(name,)]
        (shape,) = database.execute("SELECT column_name FROM gpkg_geometry_columns").fetchone()
        assert len(database.execute(f'SELECT * FROM "rtree_{name}_{shape}"').fetchall()) == len(XY)


def test_a_table_is_replaced_and_the_others_stay(to_map, tmp_path):
    package, source = tmp_path / "project.gpkg", saved(points(XY), tmp_path / "site.gpkg")
    for table in ("kept", "replaced"):
        saved(points(XY[:2]), package, table)
    run("apply", INPUT=source, TRANSFORMATION=to_map, OUTPUT=f"{package}|layername=replaced")
    close(vertices(f"{package}|layername=replaced"), ON_MAP)
    close(vertices(f"{package}|layername=kept"), XY[:2])


@pytest.mark.parametrize("name", ["in.gpkg", "plain.sqlite", "spatialite.sqlite"])
def test_applydataset(name, to_map, tmp_path):
    package = saved(points(XY), tmp_path / "in.gpkg", "marks")
    saved(layer_of("None", [None], note=["kept"]), package, "notes")
    if name != package.name:
        spatialite = "YES" if "spatialite" in name else "NO"
        options = f"-f SQLite -dsco SPATIALITE={spatialite}"
        gdal.VectorTranslate(str(tmp_path / name), str(package), options=options)
    output = tmp_path / "out.gpkg"
    run("applydataset", INPUT=tmp_path / name, TRANSFORMATION=to_map, OUTPUT=output)
    close(vertices(f"{output}|layername=marks"), ON_MAP)
    assert column(f"{output}|layername=notes", "note") == ["kept"]
    with closing(sqlite3.connect(output)) as database:
        tables = database.execute("SELECT table_name FROM gpkg_contents").fetchall()
    assert sorted(tables) == [("marks",), ("notes",)]


def test_a_plain_table_of_gml_2_keeps_its_text_ids(to_map, tmp_path):
    package = saved(points(XY), tmp_path / "in.gpkg", "marks")
    saved(layer_of("None", [None], note=["kept"]), package, "notes")
    source, output = tmp_path / "in.gml", tmp_path / "out.gpkg"
    gdal.VectorTranslate(str(source), str(package), options="-f GML -dsco FORMAT=GML2")
    run("applydataset", INPUT=source, TRANSFORMATION=to_map, OUTPUT=output)
    close(vertices(f"{output}|layername=marks"), ON_MAP)
    (identifier,) = column(f"{output}|layername=notes", "fid")
    assert f'fid="{identifier}"' in source.read_text(encoding="utf-8")


@pytest.mark.parametrize(
    "options", [{}, {"NORTH_UP": True}, {"DISTRIBUTE": 1}], ids=["copied", "north up", "bent"]
)
def test_applyraster(options, tmp_path):
    """Each pixel holds its own position, and so says where it came from."""
    folder, size = tmp_path / "Süd +1 b", np.array([540, 360])
    folder.mkdir()
    rows, columns = np.mgrid[: size[1], : size[0]] + 0.5
    scan = gdal.GetDriverByName("GTiff").Create(
        str(folder / "in.tif"), *size.tolist(), 2, gdal.GDT_Float64
    )
    scan.WriteRaster(0, 0, *size.tolist(), np.array([columns, -rows]).tobytes())
    del scan
    noise = np.random.default_rng(0).normal(0, 2, XY.shape)
    file = fit(6 * XY, 6 * XY @ MATRIX.T + SHIFT + noise)["OUTPUT"]
    given = {"INPUT": folder / "in.tif", "TRANSFORMATION": file, "RESAMPLING": 1, **options}
    result = gdal.Open(run("applyraster", **given, OUTPUT=folder / "out.tif")["OUTPUT"])
    origins = np.frombuffer(result.ReadRaster()).reshape(2, -1).T
    assert np.isfinite(origins[:, 0]).sum() == pytest.approx(size.prod(), rel=0.02)
    # At the very edge there is nothing to interpolate with.
    inner = np.flatnonzero((np.abs(np.abs(origins) - size / 2) < size / 2 - 1).all(axis=1))[::97]
    rows, columns = np.divmod(inner, result.RasterXSize)
    placement = np.reshape(result.GetGeoTransform(), (2, 3))
    found = np.column_stack([np.ones(len(inner)), columns + 0.5, rows + 0.5]) @ placement.T
    expected = moved(origins[inner], file, DISTRIBUTE=options.get("DISTRIBUTE", 0))
    assert np.abs(found - expected).max() < 0.05


def test_polar(tmp_path):
    readings = layer_of("None", [None], direction=[90.0], zenith=[90.0], distance=[10.0])
    close(vertices(run("polar", INPUT=readings, OUTPUT=tmp_path / "a.gpkg")["OUTPUT"]), [(10, 0)])


def test_stakeout(tmp_path):
    result = run("stakeout", INPUT=points([(10, 0, 0)]), OUTPUT=tmp_path / "a.gpkg")
    close(numbers(result["OUTPUT"], "direction", "zenith", "distance"), [(90, 90, 10)])


def test_trilaterate(tmp_path):
    known = points([(0, 0), (6, 0)], distance=[5, 5])
    result = run("trilaterate", INPUT=known, OUTPUT=tmp_path / "a.gpkg")
    close(vertices(result["OUTPUT"]), [(3, -4), (3, 4)])


def test_fitshape(tmp_path):
    result = run("fitshape", INPUT=points(LEVEL), SHAPE=2, OUTPUT=tmp_path / "a.gpkg")
    close(result["RADIUS"], 50**0.5)


def test_intersect(tmp_path):
    line = points([(0, 0, 0), (4, 4, 4)])
    result = run("intersect", FIRST=line, SECOND=points(LEVEL), OUTPUT=tmp_path / "a.gpkg")
    close(vertices(result["OUTPUT"], 3), [(2, 2, 2)])


def test_the_demo(tmp_path, monkeypatch):
    (tmp_path / "sitecustomize.py").write_text(
        "import old_gdal\n"
        f"log = open({str(tmp_path / 'hidden')!r}, 'a', buffering=1)\n"
        "old_gdal.imitate(on_hiding=lambda name: print(name, file=log))\n"
    )
    paths = [str(tmp_path), str(ROOT / "tests"), *filter(None, [os.environ.get("PYTHONPATH")])]
    done = subprocess.run(
        [ROOT / "scripts/demo", tmp_path / "out"],
        env={**os.environ, "PYTHONPATH": os.pathsep.join(paths)},
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stderr
    # This shows that the imitation was at work inside qgis_process.
    assert "GetThreadLocalConfigOption" in (tmp_path / "hidden").read_text()
    monkeypatch.undo()
    usual = run(
        "apply",
        INPUT=EXAMPLES / "site/buildings.geojson",
        TRANSFORMATION=run("fit", **SITE, ROBUST=1)["OUTPUT"],
    )
    close(vertices(tmp_path / "out/buildings_on_map.gpkg"), vertices(usual["OUTPUT"]))
    assert column(tmp_path / "out/residuals.gpkg", "role").index("rejected") == 3
