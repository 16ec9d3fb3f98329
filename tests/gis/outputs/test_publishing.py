"""All outputs or none, under Windows's rules."""

import errno
import itertools
import json
import os
import sqlite3
import subprocess
import sys
from contextlib import closing, contextmanager

import numpy as np
import pytest
import windows
from harness import EXAMPLES, SITE, Feedback, column, points, refused, run, saved
from helmert_toolbox.algorithms.provider import ALGORITHMS
from helmert_toolbox.gis.gdal_calls import gdal_option
from helmert_toolbox.gis.outputs import changes
from osgeo import gdal
from qgis.core import (
    QgsApplication,
    QgsProcessingAlgRunnerTask,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProject,
    QgsRasterLayer,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QEventLoop, QTimer
from qgis.PyQt.QtGui import QColor


@pytest.fixture(autouse=True)
def _as_on_windows(monkeypatch):
    windows.imitate(monkeypatch)
    monkeypatch.setattr(changes, "_RETRY_PAUSES", ())


def contents(folder):
    """A database by its rows, since a transaction that is rolled back may leave other bytes."""
    found = {}
    for path in folder.rglob("*"):
        found[path] = path.is_file() and path.read_bytes()
        if path.suffix == ".gpkg":
            with closing(sqlite3.connect(path)) as database:
                found[path] = list(database.iterdump())
    return found


def outputs_in(folder, residuals="r.shp", arrows="a.gpkg"):
    names = {"OUTPUT": "t.json", "REPORT": "r.html", "RESIDUALS": residuals, "ARROWS": arrows}
    return {key: f"{folder}/{name}" for key, name in names.items()}


def raster(path):
    dataset = gdal.GetDriverByName("GTiff").Create(str(path), 40, 30)
    dataset.SetGeoTransform([1000, 1, 0, 5000, 0, -1])
    dataset.GetRasterBand(1).Fill(7)
    return path


@pytest.mark.parametrize(
    "names",
    [("r.shp", "a.csv"), ("r.gdb", "a.gpkg"), ("x.gpkg|layername=r", "x.gpkg|layername=a")],
)
def test_whichever_step_of_publishing_fails_the_older_data_stay(names, tmp_path, monkeypatch):
    if "gdb" in names[0] and int(gdal.VersionInfo()) < 3060000:
        pytest.skip("GDAL writes file geodatabases from 3.6 on")
    outputs = outputs_in(tmp_path, *names)
    run("fit", **SITE, **outputs)
    before, countdown = contents(tmp_path), [0]

    def failing(function, error):
        def call(*given, **options):
            countdown[0] -= 1
            if countdown[0] == 0:
                raise error
            return function(*given, **options)

        return call

    monkeypatch.setattr(os, "replace", failing(os.replace, OSError(errno.EIO, "Broken drive")))
    monkeypatch.setattr(
        gdal, "VectorTranslate", failing(gdal.VectorTranslate, RuntimeError("Broken drive"))
    )
    monkeypatch.setattr(
        gdal.Dataset,
        "CommitTransaction",
        failing(gdal.Dataset.CommitTransaction, RuntimeError("Broken drive")),
    )
    for step in itertools.count(1):
        countdown[0] = step
        try:
            run("fit", **SITE, **outputs, EXCLUDE_IDS="P4")
        except QgsProcessingException as error:
            assert "Broken drive" in str(error) and "space" not in str(error)
            assert contents(tmp_path) == before, step
        else:
            break
    assert step > 6 and contents(tmp_path).keys() >= {tmp_path / "t.json"}
    assert (
        column(outputs["RESIDUALS"], "role")[3]
        == column(outputs["ARROWS"], "role")[3]
        == "excluded"
    )
    assert not list(tmp_path.glob(".*"))


@contextmanager
def locked(path, statement):
    script = "import sqlite3, sys; c = sqlite3.connect(sys.argv[1], isolation_level=None)\n"
    script += f"c.executescript({statement!r}); print(flush=True); input()"
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", script, path], **pipes) as other:
        other.stdout.readline()
        try:
            yield
        finally:
            other.communicate(b"\n")


@pytest.mark.parametrize("statement", ["BEGIN EXCLUSIVE", "BEGIN; SELECT * FROM gpkg_contents"])
def test_a_locked_geopackage_changes_nothing(statement, tmp_path):
    outputs = outputs_in(tmp_path, "x.gpkg|layername=r")
    run("fit", **SITE, **outputs)
    before = contents(tmp_path)
    with locked(tmp_path / "x.gpkg", statement):
        refused("fit", "x.gpkg", "another program", **SITE, **outputs, ROBUST=1)
    assert contents(tmp_path) == before


def test_an_open_dbf_changes_nothing(tmp_path):
    run("fit", **SITE, **outputs_in(tmp_path))
    before = contents(tmp_path)
    with open(tmp_path / "r.dbf", "rb"):
        message = refused(
            "fit", "r.dbf", "another program", **SITE, **outputs_in(tmp_path), ROBUST=1
        )
    assert contents(tmp_path) == before and "permissions" not in message


def in_background(name, parameters):
    loop, context, feedback = QEventLoop(), QgsProcessingContext(), Feedback()
    algorithm = QgsApplication.processingRegistry().createAlgorithmById(f"helmert:{name}")
    task = QgsProcessingAlgRunnerTask(
        algorithm, {k: str(v) for k, v in parameters.items()}, context, feedback
    )
    task.executed.connect(loop.quit)
    QgsApplication.taskManager().addTask(task)
    watchdog = QTimer(timeout=loop.quit)
    watchdog.start(600_000)
    loop.exec()
    assert not feedback.errors


@pytest.mark.parametrize("background", [False, True])
@pytest.mark.parametrize("name", ["r.shp", "r.gpkg", "x.gpkg|layername=r", "r.geojson"])
def test_a_loaded_output_is_replaced_and_shows_the_new_content(name, background, tmp_path):
    outputs = outputs_in(tmp_path, name)
    layer = QgsVectorLayer(run("fit", **SITE, **outputs)["RESIDUALS"], "mine")
    layer.renderer().symbol().setColor(QColor("#123456"))
    QgsProject.instance().addMapLayer(layer)
    assert column(layer, "role")[3] == "control"
    if background:
        in_background("fit", {**SITE, **outputs, "EXCLUDE_IDS": "P4"})
    else:
        run("fit", **SITE, **outputs, EXCLUDE_IDS="P4")
    assert (column(layer, "role")[3], layer.name()) == ("excluded", "mine")
    assert layer.renderer().symbol().color().name() == "#123456"
    assert layer.startEditing()
    refused("fit", "being edited", **SITE, **outputs)
    layer.rollBack()


def test_a_loaded_raster_is_replaced(flat, tmp_path):
    given = {
        "INPUT": raster(tmp_path / "in.tif"),
        "TRANSFORMATION": flat,
        "OUTPUT": tmp_path / "out.tif",
    }
    layer = QgsRasterLayer(run("applyraster", **given)["OUTPUT"], "mine")
    QgsProject.instance().addMapLayer(layer)
    before = layer.extent()
    run("applyraster", **given, INVERSE=True)
    assert layer.isValid() and not layer.extent().intersects(before)


def test_a_cancelled_raster_leaves_nothing_and_says_so(flat, tmp_path):
    feedback, given = Feedback(), raster(tmp_path / "in.tif")
    feedback.progressChanged.connect(lambda share: share > 70 and feedback.cancel())
    refused(
        "applyraster",
        "Cancelled",
        feedback=feedback,
        INPUT=given,
        TRANSFORMATION=flat,
        NORTH_UP=True,
        OUTPUT=tmp_path / "out.tif",
    )
    assert list(tmp_path.iterdir()) == [given]


@pytest.mark.parametrize("kind", ALGORITHMS, ids=lambda kind: kind.NAME)
def test_every_algorithm_replaces_its_outputs(kind, flat, tmp_path):
    cloud = points(
        np.random.default_rng(1).uniform(0, 9, (6, 3)), d=[5.0, 6, 7, 6, 5, 4], ids=list("äöü漢字é")
    )
    given = {
        "fit": SITE,
        "estimate": {**SITE, "TARGET_SIGMA": 0.01},
        "compare": SITE,
        "match": SITE,
        "define": {"TX": 5},
        "importpoints": {"INPUT": SITE["SOURCE"]},
        "apply": {"INPUT": cloud, "TRANSFORMATION": flat},
        "applyraster": {
            "INPUT": raster(tmp_path / "in.tif"),
            "TRANSFORMATION": flat,
            "NORTH_UP": True,
        },
        "applydataset": {"INPUT": saved(cloud, tmp_path / "in.gpkg"), "TRANSFORMATION": flat},
        "combine": {"FIRST": flat},
        "export": {"TRANSFORMATION": flat},
        "polar": {"INPUT": EXAMPLES / "station/readings.csv", "ANGLE_UNIT": 1},
        "stakeout": {"INPUT": cloud},
        "trilaterate": {"INPUT": cloud, "DISTANCE": "d"},
        "fitshape": {"INPUT": cloud},
        "intersect": {"FIRST": cloud, "SECOND": points([(0, 0, 0), (9, 0, 1), (0, 9, 2)])},
    }[kind.NAME]
    (folder := tmp_path / "Größe 漢字").mkdir()
    algorithm = QgsApplication.processingRegistry().createAlgorithmById(f"helmert:{kind.NAME}")
    outputs = {
        output.name(): folder / f"{output.name()}.{output.defaultFileExtension()}"
        for output in algorithm.destinationParameterDefinitions()
        if output.createByDefault()
    }
    for _ in range(2):
        run(kind.NAME, **given, **outputs)
    assert set(outputs.values()) <= set(folder.iterdir()) and not list(folder.glob(".*"))
    assert not [file for file in windows.open_files() if file.startswith(str(folder))]


def test_destinations_are_checked_before_the_work(tmp_path):
    feedback = Feedback()
    refused("fit", "folder that exists", feedback=feedback, **SITE, REPORT=tmp_path / "no/r.html")
    assert not feedback.infos
    refused("fit", "is a folder", **SITE, OUTPUT=tmp_path)


def test_outputs_are_made_with_the_folders_permissions(tmp_path, monkeypatch):
    modes, mkdir = [], os.mkdir
    monkeypatch.setattr(
        os, "mkdir", lambda path, mode=0o777: modes.append(mode) or mkdir(path, mode)
    )
    run("fit", **SITE, OUTPUT=tmp_path / "t.json")
    assert set(modes) == {0o777}

    def denied(path, mode):
        modes.append(None)
        raise PermissionError(errno.EACCES, "Zugriff verweigert")

    monkeypatch.setattr(os, "mkdir", denied)
    refused("fit", "t.json", "permissions", **SITE, OUTPUT=tmp_path / "t.json")
    assert modes.count(None) == 1


def test_a_plain_geopackage_warns_of_its_other_tables(flat, tmp_path):
    file = saved(points([(1, 2)]), tmp_path / "x.gpkg", "roads")
    given = {"INPUT": points([(3, 4)]), "TRANSFORMATION": flat}
    result = run("apply", **given, OUTPUT=f"{file}|layername=moved")
    assert (result["OUTPUT"], result.warnings) == (f"{file}|layername=moved", "")
    assert column(f"{file}|layername=roads", "id") == column(result["OUTPUT"], "id")
    assert "roads, moved" in run("apply", **given, OUTPUT=file).warnings.replace(
        "moved, roads", "roads, moved"
    )
    assert run("apply", **given, OUTPUT=file).warnings == ""


@pytest.mark.parametrize("name", ["OUT.SHP", "OUT.GPKG", "Out.GeoJSON"])
def test_endings_in_capitals(name, flat, tmp_path):
    for count in (1, 2):
        result = run(
            "apply", INPUT=points([(1, 2)] * count), TRANSFORMATION=flat, OUTPUT=tmp_path / name
        )
        assert result["OUTPUT"] == str(tmp_path / name)
        assert len(column(tmp_path / name, "id")) == count


@pytest.mark.parametrize("table", ["", "|layername=moved"])
def test_a_local_time_stays_local(table, flat, tmp_path):
    source = tmp_path / "in.gpkg"
    point = {"type": "Point", "coordinates": [1, 2]}
    feature = {"type": "Feature", "properties": {"t": "2020-06-01T23:30:00"}, "geometry": point}
    (tmp_path / "in.json").write_text(json.dumps(feature))
    with gdal_option("OGR2OGR_USE_ARROW_API", "NO"):
        gdal.VectorTranslate(str(source), str(tmp_path / "in.json"), layerName="points")
    output = saved(points([(1, 2)]), tmp_path / "moved.gpkg", "other")
    run("apply", INPUT=source, TRANSFORMATION=flat, OUTPUT=f"{output}{table}")
    with closing(sqlite3.connect(output)) as database:
        (written,) = database.execute("SELECT t FROM moved").fetchone()
    # GeoPackage 1.4 lets GDAL leave out milliseconds that are zero.
    assert written in ("2020-06-01T23:30:00.000", "2020-06-01T23:30:00")
