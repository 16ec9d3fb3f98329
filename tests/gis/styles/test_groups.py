import pytest
from harness import SITE, TEMPORARY
from qgis.core import QgsProject


@pytest.fixture
def load(monkeypatch):
    import processing

    # pytest-qgis's stand-in for the window has no layer tree.
    monkeypatch.setattr("processing.gui.Postprocessing.iface", None, raising=False)

    def run_and_load(**more):
        given = {"OUTPUT": TEMPORARY, "RESIDUALS": TEMPORARY, "ARROWS": TEMPORARY, **SITE, **more}
        processing.runAndLoadResults("helmert:fit", {k: str(v) for k, v in given.items()})
        return QgsProject.instance().layerTreeRoot().children()

    return run_and_load


def test_each_run_has_its_group_and_hides_the_one_before(load):
    load(ARROW_SCALE=500)
    new, old = load(EXCLUDE_IDS="P4", ARROW_SCALE=2000)
    assert old.name().startswith("Fit 1: RMSE 0.0328 · ")
    assert new.name().startswith("Fit 2: RMSE 0.0082 · ")
    assert new.name().endswith("site_points.csv → map_points")
    assert (new.isVisible(), old.isVisible()) == (True, False)
    assert [node.name() for node in new.children()] == ["Residuals", "Residual arrows ×2000"]
    assert [node.name() for node in old.children()] == ["Residuals", "Residual arrows ×500"]
    assert len(QgsProject.instance().mapLayers()) == 4


def test_groups_are_known_after_the_project_is_reopened(load, tmp_path):
    load()[0].setName("Mine")
    project = QgsProject.instance()
    assert project.write(str(tmp_path / "p.qgs")) and project.read(str(tmp_path / "p.qgs"))
    new, old = load()
    assert (new.name()[:6], old.name(), old.isVisible()) == ("Fit 2:", "Mine", False)


def test_layers_of_overwritten_files_do_not_stay_under_the_old_name(load, tmp_path):
    files = {"RESIDUALS": tmp_path / "r.gpkg", "ARROWS": tmp_path / "a.gpkg"}
    load(**files, ARROW_SCALE=500)
    (group,) = load(**files, ARROW_SCALE=200)
    assert [node.name() for node in group.children()] == ["Residuals", "Residual arrows ×200"]
    assert len(QgsProject.instance().mapLayers()) == 2
