"""Loads the checkout as `helmert_toolbox`, whatever its folder is called."""

import gc
import importlib.util
import sys
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

ROOT = Path(__file__).resolve().parents[1]
spec = importlib.util.spec_from_file_location(
    "helmert_toolbox", ROOT / "__init__.py", submodule_search_locations=[str(ROOT)]
)
sys.modules["helmert_toolbox"] = importlib.util.module_from_spec(spec)
spec.loader.exec_module(sys.modules["helmert_toolbox"])

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=100,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def plugin(qgis_app, qgis_processing):
    loaded = sys.modules["helmert_toolbox"].classFactory(None)
    loaded.initProcessing()
    yield loaded
    loaded.unload()
    # Layers must go before QGIS does.
    gc.collect()


@pytest.fixture(scope="session")
def profile(tmp_path_factory):
    from harness import Profile

    linked = Profile(tmp_path_factory.mktemp("profile"))
    (linked.plugins / "helmert_toolbox").symlink_to(ROOT)
    return linked.enable()


@pytest.fixture(autouse=True)
def _plugin_and_empty_project(request):
    """For the tests of the layers that stand on QGIS."""
    if request.path.relative_to(ROOT / "tests").parts[0] in ("core", "project"):
        yield
        return
    from qgis.core import QgsProject

    request.getfixturevalue("plugin")
    yield
    QgsProject.instance().clear()
