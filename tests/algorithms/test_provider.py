"""The plugin as QGIS runs it: loading, dialogs' texts, tasks, models and loaded layers."""

import gc
import os
import sys
import threading
import time

import numpy as np
import pytest
from harness import EXAMPLES, SITE, TEMPORARY, Feedback, column, points, refused, run, vertices
from helmert_toolbox.algorithms.framework.job import Job
from helmert_toolbox.algorithms.provider import ALGORITHMS
from helmert_toolbox.gis.compat import OPTIONAL
from helmert_toolbox.gis.crs import proj
from numpy.testing import assert_allclose
from qgis.core import (
    QgsApplication,
    QgsProcessingAlgRunnerTask,
    QgsProcessingContext,
    QgsProcessingModelAlgorithm,
    QgsProject,
    QgsRenderContext,
)
from qgis.PyQt.QtCore import QEventLoop, QThreadPool, QTimer

MAIN = {"SOURCE", "TARGET", "INPUT", "TRANSFORMATION", "FIRST", "SECOND", "OUTPUT"}


def created(name):
    return QgsApplication.processingRegistry().createAlgorithmById(f"helmert:{name}")


@pytest.mark.parametrize("name", [kind.NAME for kind in ALGORITHMS])
def test_everything_has_help_and_only_the_main_inputs_are_needed(name):
    algorithm = created(name)
    assert "Example: " in algorithm.shortHelpString()
    assert algorithm.group() and algorithm.tags() and not algorithm.icon().pixmap(16).isNull()
    for parameter in algorithm.parameterDefinitions():
        assert parameter.help(), parameter.name()
        assert parameter.flags() & OPTIONAL or parameter.name() in MAIN


def test_the_plugin_unloads_and_reloads(plugin):
    plugin.unload()
    assert created("fit") is None
    plugin.initGui()
    plugin.initProcessing()
    assert run("fit", **SITE)["POINT_COUNT"] == 9


def test_a_missing_pyproj_is_explained(monkeypatch):
    proj.facts_of.cache_clear()
    monkeypatch.setitem(sys.modules, "pyproj", None)
    refused("fit", "python3-pyproj", **SITE)
    site = points([(0, 0), (1, 0), (0, 1)])
    assert run("fit", SOURCE=site, TARGET=site)["SCALE"] == pytest.approx(1)


def end_threads(native_ids):
    """Ends the task manager's idle threads, and waits until the system has removed them.

    Qt reports a thread as finished before its PROJ context has been destroyed.
    """
    manager = QgsApplication.taskManager()
    pool = manager.threadPool() if hasattr(manager, "threadPool") else QThreadPool.globalInstance()
    pool.waitForDone()
    deadline = time.monotonic() + 60
    while any(os.path.exists(f"/proc/self/task/{thread}") for thread in native_ids):
        assert time.monotonic() < deadline, "The worker threads did not end."
        time.sleep(0.01)


def test_forty_fits_run_as_background_tasks(monkeypatch):
    workers, check = set(), Job.check_destinations
    monkeypatch.setattr(
        Job, "check_destinations", lambda job: workers.add(threading.get_native_id()) or check(job)
    )
    given = {"SOURCE": "old_datum.geojson", "TARGET": "gnss.geojson"}
    given = {name: str(EXAMPLES / "datum" / file) for name, file in given.items()}
    loop, outcomes, alive = QEventLoop(), [], []
    for _ in range(40):
        alive.append((created("fit"), QgsProcessingContext(), Feedback()))
        task = QgsProcessingAlgRunnerTask(
            alive[-1][0], {**given, "OUTPUT": TEMPORARY}, *alive[-1][1:]
        )
        task.executed.connect(
            lambda _, results: outcomes.append(results) or (len(outcomes) == 40 and loop.quit())
        )
        QgsApplication.taskManager().addTask(task)
    watchdog = QTimer(timeout=loop.quit)
    watchdog.start(600_000)
    loop.exec()
    monkeypatch.undo()
    assert [results["RMSE"] for results in outcomes] == [run("fit", **given)["RMSE"]] * 40
    # Idle threads end after half a minute, and take with them what PROJ made there.
    end_threads(workers)
    assert run("fit", **given)["RMSE"] == outcomes[0]["RMSE"]


def model(path, **parameters):
    import processing

    algorithm = QgsProcessingModelAlgorithm()
    assert algorithm.fromFile(str(EXAMPLES / path))
    assert algorithm.validate() == (True, [])
    outputs = {output.name(): TEMPORARY for output in algorithm.destinationParameterDefinitions()}
    given = {name: str(value) for name, value in parameters.items()}
    results = processing.run(algorithm, given | outputs, feedback=Feedback())
    return {name.rpartition(":")[2]: value for name, value in results.items()}


def test_the_example_models_run_with_temporary_outputs():
    site = {name.lower(): path for name, path in SITE.items()}
    results = model(
        "site/fit_and_apply.model3", **site, layer=SITE["TARGET"].with_name("buildings.geojson")
    )
    assert_allclose(vertices(results["moved"])[0], [512314.411, 5403230.007], rtol=0, atol=0.02)
    folder = EXAMPLES / "station"
    given = {"readings": folder / "readings.csv", "known": folder / "known_points.geojson"}
    new = model("station/free_station.model3", **given)["points"]
    assert column(new, "id")[4] == "new1"
    assert_allclose(vertices(new, 3)[4], [512421, 5403364, 250.4], rtol=0, atol=0.005)


def test_dialogs_open_with_the_last_transformation_but_scripts_do_not():
    path = run("fit", **SITE)["OUTPUT"]
    parameter = (algorithm := created("apply")).parameterDefinition("TRANSFORMATION")
    assert (parameter.defaultValueForGui(), parameter.defaultValue()) == (path, None)
    refused(algorithm.id(), "TRANSFORMATION", INPUT=SITE["TARGET"])


def test_a_failed_run_lets_go_of_its_data():
    refused("fit", **SITE, EXCLUDE_IDS="nothing")
    gc.collect()
    assert not [thing for thing in gc.get_objects() if type(thing) is Job]


def test_the_same_layer_twice_is_noticed():
    assert "very same" in run("fit", SOURCE=SITE["TARGET"], TARGET=SITE["TARGET"]).warnings


@pytest.mark.parametrize("in_files", [False, True])
def test_loaded_outputs_are_named_and_styled(in_files, tmp_path, monkeypatch):
    import processing

    # pytest-qgis's stand-in for the window has no layer tree.
    monkeypatch.setattr("processing.gui.Postprocessing.iface", None, raising=False)
    outputs = {
        name: str(tmp_path / f"{name}.gpkg") if in_files else TEMPORARY
        for name in ("RESIDUALS", "ARROWS", "ADJUSTED")
    }
    given = {name: str(path) for name, path in SITE.items()} | outputs
    given |= {"TARGET_SIGMA": 0.008, "ROBUST": 1, "CHECK_IDS": "P9", "ARROW_SCALE": 250}
    processing.runAndLoadResults("helmert:estimate", {**given, "OUTPUT": TEMPORARY})
    layers = sorted(QgsProject.instance().mapLayers().values(), key=lambda layer: layer.name())
    adjusted, arrows, residuals = layers
    assert (arrows.name(), residuals.name()) == ("Residual arrows ×250", "Residuals")
    assert adjusted.renderer().symbol().symbolLayer(0).layerType() == "EllipseMarker"
    assert residuals.labeling().settings().fieldName == "id"
    assert residuals.fields().field("mdb").alias() == "Smallest detectable blunder"
    assert [category.value() for category in arrows.renderer().categories()] == [
        "control",
        "check",
        "rejected",
    ]
    renderer, context = residuals.renderer().clone(), QgsRenderContext()
    renderer.startRender(context, residuals.fields())
    shapes = {}
    for feature in residuals.getFeatures():
        context.expressionContext().setFeature(feature)
        shapes[feature["role"]] = renderer.symbolForFeature(feature, context).symbolLayer(0).shape()
    renderer.stopRender(context)
    assert len(np.unique([int(shape) for shape in shapes.values()])) == len(shapes) == 3
