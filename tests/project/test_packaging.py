import configparser
import os
import shutil
import subprocess
import sys
import zipfile

import pytest
import tomllib
from harness import EXAMPLES, ROOT, SITE, SOURCES, Profile, column, vertices
from numpy.testing import assert_allclose

# The Help buttons need the manual.
SHIPPED = [*SOURCES, *ROOT.glob("gis/*/*.css"), *ROOT.glob("docs/**/*.*"), ROOT / "README.md"]


def call(*command, **options):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def assert_on_the_map(buildings):
    """The example's site grid has its point (1000, 5000) at (512300, 5403200), turned by 23°."""
    assert_allclose(vertices(buildings)[0], [512314.411, 5403230.007], rtol=0, atol=0.02)


def assert_fits_and_applies(profile, folder):
    pair = [f"{name}={path}" for name, path in SITE.items()]
    buildings = f"INPUT={EXAMPLES}/site/buildings.geojson"
    for arguments in (
        ["helmert:fit", "--", *pair, "ROBUST=1", "OUTPUT=t.json", "REPORT=r.html"],
        ["helmert:apply", "--", buildings, "TRANSFORMATION=t.json", "OUTPUT=moved.gpkg"],
    ):
        done = profile.call("run", *arguments, cwd=folder)
        assert done.returncode == 0, done.stderr
    assert_on_the_map(folder / "moved.gpkg")


def test_the_zip_runs_outside_the_checkout(tmp_path, qgis_app):
    profile = Profile(tmp_path / "profile")
    with zipfile.ZipFile(call(ROOT / "scripts/package", tmp_path).strip()) as archive:
        names = archive.namelist()
        archive.extractall(profile.plugins)
    assert not [name for name in names if "/tests/" in name or name.endswith(".pyc")]
    assert {"helmert_toolbox/LICENSE", "helmert_toolbox/i18n/helmert_de.qm"} <= set(names)
    assert {f"helmert_toolbox/{path.relative_to(ROOT)}" for path in SHIPPED} <= set(names)
    assert_fits_and_applies(profile.enable(), tmp_path)


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    ignored = shutil.ignore_patterns(".*", "tests", "build", "dist", "*.egg-info")
    shutil.copytree(ROOT, folder / "any name", ignore=ignored)
    call(sys.executable, "-m", "build", "--wheel", "--outdir", folder, folder / "any name")
    return next(folder.glob("*.whl"))


def test_the_wheel_is_the_plugin_and_the_core(wheel, tmp_path, qgis_app):
    profile = Profile(tmp_path / "profile")
    call(sys.executable, "-m", "pip", "install", "--no-deps", "--target", profile.plugins, wheel)
    for source in SHIPPED:
        assert (profile.plugins / "helmert_toolbox" / source.relative_to(ROOT)).exists()
    assert_fits_and_applies(profile.enable(), tmp_path)
    script = (
        "import sys; sys.modules.update(qgis=None, pyproj=None, osgeo=None, scipy=None)\n"
        "from helmert_toolbox import core; from helmert_toolbox.core import survey\n"
        "print(core.fit([[0, 0], [1, 0]], [[0, 0], [0, 2]]).transformation.matrix.round(9)[1, 0])"
    )
    assert call(sys.executable, "-c", script, cwd=profile.plugins).strip() == "2.0"


def test_the_versions_agree():
    metadata = configparser.ConfigParser(interpolation=None)
    metadata.read(ROOT / "metadata.txt", encoding="utf-8")
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    assert metadata["general"]["version"] == project["version"]


def test_the_demo(tmp_path, qgis_app):
    own = {**os.environ, "QGIS_CUSTOM_CONFIG_PATH": str(tmp_path / "own profile")}
    assert str(tmp_path / "out") in call(ROOT / "scripts/demo", tmp_path / "out", env=own)
    assert_on_the_map(tmp_path / "out/buildings_on_map.gpkg")
    for name in ("residuals.gpkg", "arrows.gpkg"):
        assert column(tmp_path / "out" / name, "role").index("rejected") == 3
    assert not (tmp_path / "own profile").exists()
