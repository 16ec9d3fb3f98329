"""The verdict in the log, the report, the file and the output."""

import json
import re
import runpy
from pathlib import Path

import numpy as np
import pytest
from harness import ROOT, SITE, TEMPORARY, Feedback, fit, points, refused, run
from helmert_toolbox.algorithms.framework.control_names import PARAMETERS
from helmert_toolbox.gis.messages import language
from helmert_toolbox.gis.messages.controls import PLACEHOLDER, naming_controls
from qgis.core import QgsApplication
from scipy import stats

TITLES = ["none is suspect", "read the remarks", "Do not use", "unproven"]
CLEAN = {"EXCLUDE_IDS": "P4"}


class Ordered(Feedback):
    def pushInfo(self, text):
        # Processing itself adds that line.
        if not text.startswith("Results:"):
            self.last = ("info", text)

    def pushWarning(self, text):
        self.last = ("warning", text)


@pytest.mark.parametrize(
    ("algorithm", "options", "verdict"),
    [
        ("fit", CLEAN, 0),
        ("fit", {"ROBUST": 1}, 1),
        ("fit", {}, 2),
        ("fit", {"EXCLUDE_IDS": "P3,P4,P5,P6,P7,P8,P9"}, 3),
        ("fit", {"SOURCE": SITE["TARGET"]}, 1),
        ("fit", {**CLEAN, "FIXED_SCALE": 2}, 1),
        ("fit", {**CLEAN, "MODEL": 5, "SOLVER": 1}, 0),
        ("fit", {**CLEAN, "TOLERANCE": 0.02}, 0),
        ("fit", {**CLEAN, "TOLERANCE": 0.01}, 2),
        ("fit", {"TOLERANCE": 0.2}, 1),
        ("estimate", {**CLEAN, "TARGET_SIGMA": 0.008}, 0),
        ("estimate", {**CLEAN, "TARGET_SIGMA": 0.008, "TOLERANCE": 0.01}, 2),
    ],
)
def test_all_four_places_agree_and_the_log_ends_with_it(algorithm, options, verdict):
    feedback = Ordered()
    result = run(algorithm, feedback, **{**SITE, **options}, REPORT=TEMPORARY, ARROWS=TEMPORARY)
    assert result["VERDICT"] == result.file["fits"][0]["verdict"] == verdict
    assert result.file["version"] == 1
    page = Path(result["REPORT"]).read_text(encoding="utf-8")
    assert TITLES[verdict] in re.search("<h2>(.*?)</h2>", page)[1]
    assert feedback.last[0] == ("warning" if verdict else "info")
    assert TITLES[verdict] in feedback.last[1]


def test_a_warning_about_an_output_counts_everywhere(tmp_path):
    square = np.array([(0, 0), (90, 0), (90, 90), (0, 90), (40, 50.0)])
    assert fit(square, square + 500)["VERDICT"] == 0
    target = points(square + 500, "PROJ:+proj=tmerc +lon_0=8.1 +ellps=GRS80")
    result = fit(square, target, RESIDUALS=tmp_path / "r.geojson")
    assert "GeoJSON" in result.warnings
    assert result["VERDICT"] == result.file["fits"][0]["verdict"] == 1


def test_a_negative_tolerance_is_refused():
    refused("fit", "“Tolerance” (TOLERANCE)", "not negative", **SITE, TOLERANCE=-1)


def test_the_report_gives_students_interval():
    triangle = np.array([(0, 0), (90, 0), (0, 90.0)])
    result = fit(triangle, triangle + np.eye(3, 2) * 0.05, REPORT=TEMPORARY)
    page = Path(result["REPORT"]).read_text(encoding="utf-8")
    sigma = result.file["parameters"]["tx"]["sigma"]
    assert f"<td>{sigma:.4f}</td><td>± {stats.t.isf(0.025, 2) * sigma:.4f}</td>" in page


def test_remarks_name_parameters_as_the_dialog_does_and_leave_ids_alone():
    source = np.random.default_rng(1).uniform(0, 500, (9, 2))
    target, ids = source + 100 + 5 * np.eye(9, 2) * (1, 0), ["MIRROR", *"abcdefgh"]
    warnings = fit(points(source, ids=ids), points(target, ids=ids)).warnings
    assert "first: MIRROR. " in warnings
    assert "(“Excluded points”, EXCLUDE_IDS)" in warnings


@pytest.mark.parametrize("code", ["en", "de", "fr"])
def test_every_parameter_in_every_text_gets_the_dialogs_label(code, plugin):
    texts = runpy.run_path(str(ROOT / "scripts/translations"))["source_texts"]()
    language.install(code)
    try:
        plugin.provider.refreshAlgorithms()
        mentions = [(text, key) for text in texts for key in PLACEHOLDER.findall(text)]
        found = set()
        for algorithm in plugin.provider.algorithms():
            own = QgsApplication.processingRegistry().createAlgorithmById(algorithm.id())
            for text, setting in mentions:
                name = re.split("[= ]", PARAMETERS[setting])[0]
                if (parameter := own.parameterDefinition(name)) is not None:
                    with naming_controls(own.control_name):
                        shown = language.tr(text)
                    assert parameter.description().casefold() in shown.casefold(), shown
                    assert name in shown
                    found.add(name)
        assert {"EXCLUDE_IDS", "ROBUST", "MIRROR", "DISTRIBUTE", "SPACE"} <= found
        fitting = QgsApplication.processingRegistry().createAlgorithmById("helmert:fit")
        applying = plugin.provider.algorithm("apply").parameterDefinition("DISTRIBUTE")
        assert fitting.control_name("distribution").label == applying.description()
        assert all(fitting.control_name(setting).label for setting in PARAMETERS)
    finally:
        language.uninstall()
        plugin.provider.refreshAlgorithms()


@pytest.mark.parametrize("broken", [2, [2], [{}], [{"point_count": 3, "rmse": 0, "verdict": 7}]])
def test_a_broken_verdict_in_a_file_is_refused(broken, tmp_path):
    (file := tmp_path / "t.json").write_text(json.dumps(run("fit", **SITE).file | {"fits": broken}))
    refused("apply", "fits", INPUT=SITE["TARGET"], TRANSFORMATION=file)
