"""Reading a database never drops the locks that this process holds on it."""

import sqlite3
import subprocess
import sys
from contextlib import contextmanager, suppress

import pytest
from harness import column, opened, points, run, saved
from helmert_toolbox.gis.inputs import sqlite_files
from osgeo import gdal
from qgis.core import (
    QgsProcessingException,
    QgsProcessingOutputLayerDefinition,
    QgsProject,
    QgsProperty,
    QgsRemappingSinkDefinition,
)

TRY_TO_WRITE = "import sqlite3, sys; sqlite3.connect(sys.argv[1], 0).execute('BEGIN IMMEDIATE')"


def is_locked(path):
    command = [sys.executable, "-S", "-c", TRY_TO_WRITE, path]
    return "locked" in subprocess.run(command, capture_output=True, text=True).stderr


@contextmanager
def locked_by_gdal(path):
    """As QGIS holds a layer's file while it saves."""
    dataset = gdal.OpenEx(str(path), gdal.OF_VECTOR | gdal.OF_UPDATE, allowed_drivers=["GPKG"])
    dataset.StartTransaction()
    dataset.ExecuteSQL("UPDATE gpkg_contents SET description = 'unsaved'")
    yield
    dataset.RollbackTransaction()


@pytest.mark.parametrize("ending", ["gpkg", "db", "csv", "tif", "json", "dxf", "xlsx"])
def test_the_lock_survives_every_reader(ending, flat, tmp_path):
    layer = points([(0, 0), (9, 1), (3, 8)])
    path = saved(layer, tmp_path / "x.gpkg").rename(tmp_path / f"x.{ending}")
    with locked_by_gdal(path):
        for algorithm, given in (
            ("apply", {"INPUT": path, "TRANSFORMATION": flat, "OUTPUT": tmp_path / "a.gpkg"}),
            ("apply", {"INPUT": layer, "TRANSFORMATION": path}),
            ("fit", {"SOURCE": path, "TARGET": layer}),
            ("applydataset", {"INPUT": path, "TRANSFORMATION": flat, "OUTPUT": tmp_path / "b.dxf"}),
        ):
            with suppress(QgsProcessingException):
                run(algorithm, **given)
            assert is_locked(path), (algorithm, given)
        path.read_bytes()
        assert not is_locked(path)


@pytest.mark.parametrize("algorithm", ["apply", "applydataset"])
def test_the_lock_survives_another_spelling_of_the_path(algorithm, flat, tmp_path):
    path, link = saved(points([(0, 0)]), tmp_path / "x.gpkg"), tmp_path / "link"
    link.symlink_to(tmp_path)
    QgsProject.instance().addMapLayer(opened(path))
    with locked_by_gdal(path):
        run(algorithm, INPUT=link / "x.gpkg", TRANSFORMATION=flat, OUTPUT=tmp_path / "out.gpkg")
        assert is_locked(path)


def test_a_database_of_another_ending_is_appended_to_without_a_copy(flat, tmp_path):
    path = saved(points([(0, 0)]), tmp_path / "x.gpkg").rename(tmp_path / "x.data")
    mapping, inode = QgsRemappingSinkDefinition(), path.stat().st_ino
    mapping.addMappedField("id", QgsProperty.fromField("id"))
    output = QgsProcessingOutputLayerDefinition(str(path))
    output.setRemappingDefinition(mapping)
    run("apply", INPUT=points({"new": (1, 1)}), TRANSFORMATION=flat, OUTPUT=output)
    assert column(path, "id") == ["P1", "new"] and path.stat().st_ino == inode


def test_another_sqlite_library_reads_only_a_copy(flat, tmp_path, monkeypatch):
    assert sqlite_files.shares_sqlite_with_gdal()
    monkeypatch.setattr(sqlite_files, "shares_sqlite_with_gdal", lambda: False)
    path, asked, connect = saved(points([(0, 0)]), tmp_path / "x.gpkg"), [], sqlite3.connect
    monkeypatch.setattr(
        sqlite3, "connect", lambda name, **more: asked.append(str(name)) or connect(name, **more)
    )
    held = gdal.OpenEx(str(path))
    for algorithm in ("apply", "applydataset"):
        output = tmp_path / f"{algorithm}.gpkg"
        result = run(algorithm, INPUT=path, TRANSFORMATION=flat, OUTPUT=output)
        assert column(output, "id") == ["P1"] and not result.warnings
        assert "feature by feature" not in result.log
    assert held and asked and not any(str(path) in name for name in asked)
