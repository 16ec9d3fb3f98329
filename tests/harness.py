"""Runs the algorithms as a script would, and makes and reads their layers."""

import json
import os
import sqlite3
import subprocess
from contextlib import closing
from pathlib import Path

import numpy as np
import pytest
from helmert_toolbox.gis.compat import plain_value
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsGeometry,
    QgsPoint,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProject,
    QgsVectorFileWriter,
    QgsVectorLayer,
)

ROOT = Path(__file__).resolve().parents[1]
SOURCES = [path for init in ROOT.glob("*/__init__.py") for path in init.parent.rglob("*.py")]
EXAMPLES = ROOT / "examples"
SITE = {"SOURCE": EXAMPLES / "site/site_points.csv", "TARGET": EXAMPLES / "site/map_points.geojson"}
TEMPORARY = "TEMPORARY_OUTPUT"


class Feedback(QgsProcessingFeedback):
    def __init__(self):
        super().__init__()
        self.infos, self.warnings, self.errors = [], [], []

    def pushInfo(self, text):
        self.infos.append(text)

    def pushWarning(self, text):
        self.warnings.append(text)

    def reportError(self, text, fatalError=False):
        self.errors.append(text)


class Outcome(dict):
    """The results, with the log."""

    log = warnings = ""

    @property
    def file(self):
        return json.loads(Path(self["OUTPUT"]).read_text(encoding="utf-8"))

    def parameters(self, *names):
        return [self.file["parameters"][name]["value"] for name in names]


def run(name, feedback=None, **parameters):
    import processing

    feedback = feedback or Feedback()
    given = {
        key: str(value) if isinstance(value, Path) else value for key, value in parameters.items()
    }
    algorithm = name if ":" in name else f"helmert:{name}"
    outcome = Outcome(processing.run(algorithm, {"OUTPUT": TEMPORARY, **given}, feedback=feedback))
    outcome.log, outcome.warnings = "\n".join(feedback.infos), "\n".join(feedback.warnings)
    return outcome


def refused(name, *phrases, **parameters):
    with pytest.raises(QgsProcessingException) as caught:
        run(name, **parameters)
    message = str(caught.value)
    assert "Traceback" not in message
    for phrase in phrases:
        assert phrase in message
    return message


def query(path, sql):
    with closing(sqlite3.connect(path)) as database:
        return database.execute(sql).fetchall()


def layer_of(kind, geometries, crs=None, **columns):
    """A memory layer from WKT or geometries; None is no geometry."""
    types = {str: "string", int: "long", float: "double"}
    kinds = {n: types[type(next((v for v in c if v is not None), ""))] for n, c in columns.items()}
    layer = QgsVectorLayer(
        f"{kind}?" + "&".join(f"field={n}:{t}" for n, t in kinds.items()), "points", "memory"
    )
    layer.setCrs(QgsCoordinateReferenceSystem(crs or ""))
    features = []
    for row, geometry in enumerate(geometries):
        features.append(QgsFeature(layer.fields()))
        if geometry is not None:
            features[-1].setGeometry(
                QgsGeometry.fromWkt(geometry) if isinstance(geometry, str) else geometry
            )
        features[-1].setAttributes([column[row] for column in columns.values()])
    assert layer.dataProvider().addFeatures(features)[0]
    return layer


def points(coordinates, crs=None, ids=None, **columns):
    """From (n, 2) or (n, 3), or a dictionary by ID. The IDs are P1, P2 … unless `ids` is False."""
    if isinstance(coordinates, dict):
        ids, coordinates = list(coordinates), list(coordinates.values())
    rows = np.asarray(coordinates, dtype=float).tolist()
    if ids is not False:
        columns = {"id": ids or [f"P{row + 1}" for row in range(len(rows))], **columns}
    columns = {name: c.tolist() if isinstance(c, np.ndarray) else c for name, c in columns.items()}
    geometries = [QgsGeometry(QgsPoint(*row)) for row in rows]
    return layer_of("PointZ" if len(rows[0]) == 3 else "Point", geometries, crs, **columns)


def fit(source, target, algorithm="fit", **parameters):
    layers = [
        side if isinstance(side, (QgsVectorLayer, Path)) else points(side)
        for side in (source, target)
    ]
    return run(
        algorithm, SOURCE=layers[0], TARGET=layers[1], **{"RESIDUALS": TEMPORARY, **parameters}
    )


def opened(layer):
    layer = layer if isinstance(layer, QgsVectorLayer) else QgsVectorLayer(str(layer), "result")
    assert layer.isValid()
    return layer


def column(layer, name):
    return [plain_value(feature[name]) for feature in opened(layer).getFeatures()]


def numbers(layer, *names):
    return np.array([column(layer, name) for name in names], dtype=float).T


def vertices(layer, size=2):
    found = [v for feature in opened(layer).getFeatures() for v in feature.geometry().vertices()]
    return np.array([(v.x(), v.y(), v.z(), v.m())[:size] for v in found])


def saved(layer, path, table=None):
    options = QgsVectorFileWriter.SaveVectorOptions()
    options.driverName = QgsVectorFileWriter.driverForExtension(path.suffix)
    options.layerName = table or path.stem
    if path.exists():
        options.actionOnExistingFile = (
            QgsVectorFileWriter.ActionOnExistingFile.CreateOrOverwriteLayer
        )
    context = QgsProject.instance().transformContext()
    assert QgsVectorFileWriter.writeAsVectorFormatV3(layer, str(path), context, options)[0] == 0
    return path


def transformation_file(folder, matrix, translation, source=None, target=None, name="given"):
    content = {
        "format": "helmert-transformation",
        "version": 1,
        "matrix": np.asarray(matrix).tolist(),
    }
    content["translation"] = np.asarray(translation).tolist()
    content |= {
        key: code and {"authid": code}
        for key, code in (("source_crs", source), ("target_crs", target))
    }
    (folder / f"{name}.json").write_text(json.dumps(content))
    return folder / f"{name}.json"


def moved(coordinates, transformation, crs=None, **parameters):
    result = run(
        "apply", INPUT=points(coordinates, crs), TRANSFORMATION=transformation, **parameters
    )
    return vertices(result["OUTPUT"], np.shape(coordinates)[1])


class Profile:
    """A throwaway QGIS profile for `qgis_process`."""

    def __init__(self, folder):
        self.plugins = folder / "profiles/default/python/plugins"
        self.plugins.mkdir(parents=True)
        self.command = os.environ["QGIS_PROCESS"]
        self.environment = {**os.environ, "QGIS_CUSTOM_CONFIG_PATH": str(folder)}

    def call(self, *arguments, cwd=None):
        command = [self.command, *map(str, arguments)]
        return subprocess.run(
            command, env=self.environment, cwd=cwd, capture_output=True, text=True
        )

    def enable(self):
        done = self.call("plugins", "enable", "helmert_toolbox")
        assert done.returncode == 0, done.stderr
        return self

    def shell(self, script, cwd):
        """Runs commands that call `qgis_process` by that name."""
        prelude = 'set -e\nqgis_process() { command "$QGIS_PROCESS" "$@"; }\n'
        command = ["bash", "-c", prelude + script]
        return subprocess.run(
            command, env=self.environment, cwd=cwd, capture_output=True, text=True
        )
