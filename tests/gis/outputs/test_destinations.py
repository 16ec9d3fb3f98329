"""An output's real name, and the staging folders beside it."""

import os
import subprocess
import sys

import pytest
from harness import SITE, column, points, refused, run, saved
from helmert_toolbox.gis.outputs.staging_folders import StagingFolder
from qgis.core import QgsProject, QgsVectorLayer

HOLD_LOCK = """
import sys
from PyQt5.QtCore import QLockFile
lock = QLockFile(sys.argv[1])
print(lock.tryLock(0), flush=True)
sys.stdin.read()
"""


@pytest.mark.parametrize("name", ["project", "project."])
def test_a_name_without_an_ending_gets_the_usual_checks(name, flat, tmp_path):
    site = points([(0, 0)])
    package = saved(site, tmp_path / "project.gpkg", "trees")
    given = {"TRANSFORMATION": flat, "OUTPUT": f"{tmp_path}/{name}"}
    refused("apply", "would overwrite", INPUT=package, **given)
    refused("applydataset", "would overwrite", INPUT=package, **given)
    run("apply", INPUT=site, TRANSFORMATION=flat, OUTPUT=f"{tmp_path}/{name}|layername=wells")
    assert column(f"{package}|layername=trees", "id") == ["P1"]
    other = saved(site, tmp_path / "other.gpkg")
    layer = QgsProject.instance().addMapLayer(QgsVectorLayer(str(package), "edited"))
    try:
        layer.startEditing()
        refused("applydataset", "edited", INPUT=other, **given)
        layer.rollBack()
    finally:
        QgsProject.instance().removeAllMapLayers()
    result = run("apply", INPUT=site, **given)
    assert "trees" in result.warnings and "wells" in result.warnings
    assert result["OUTPUT"] == str(package)


def test_each_kind_of_output_gets_its_own_ending(tmp_path):
    names = {"OUTPUT": "t.json", "REPORT": "r.html", "RESIDUALS": "v.gpkg"}
    result = run("fit", **SITE, **{key: tmp_path / name[0] for key, name in names.items()})
    assert [result[key] for key in names] == [str(tmp_path / name) for name in names.values()]
    assert sorted(os.listdir(tmp_path)) == sorted(names.values())


@pytest.mark.parametrize("ending", ["json", "geojsonl", "mif"])
def test_no_second_ending_is_added(ending, flat, tmp_path):
    output = tmp_path / f"moved.{ending}"
    result = run("apply", INPUT=points([(0, 0)]), TRANSFORMATION=flat, OUTPUT=output)
    assert result["OUTPUT"] == str(output) and column(output, "id") == ["P1"]
    assert {file.stem for file in tmp_path.iterdir()} == {"moved"}


def test_only_abandoned_staging_folders_are_cleared(flat, tmp_path):
    def left_after_a_run():
        run("apply", INPUT=points([(0, 0)]), TRANSFORMATION=flat, OUTPUT=tmp_path / "moved.csv")
        return set(tmp_path.glob(".helmert-*"))

    killed, stranded, recent, aged = (tmp_path / f".helmert-{digit * 12}" for digit in "0123")
    foreign, ours = tmp_path / ".helmert-notes", StagingFolder(tmp_path / "other.gpkg")
    for folder in (killed, stranded, recent, aged, foreign):
        (folder / "old").mkdir(parents=True)
    (stranded / "old" / "only copy.gpkg").touch()
    for folder in (stranded, aged, foreign):
        for path in (folder, *folder.rglob("*")):
            os.utime(path, (0, 0))
    command = [sys.executable, "-c", HOLD_LOCK, killed / "lock"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as other:
        assert other.stdout.readline().strip() == b"True"
        assert left_after_a_run() == {killed, stranded, recent, foreign, ours.path}
        other.kill()
    assert left_after_a_run() == {stranded, recent, foreign, ours.path}
    ours.remove()
