"""What `applydataset` loads."""

import pytest
from harness import EXAMPLES, layer_of, opened, saved
from qgis.core import (
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingModelAlgorithm,
    QgsProcessingModelChildAlgorithm,
    QgsProcessingModelChildParameterSource,
    QgsProject,
)
from qgis.PyQt.QtGui import QColor


@pytest.fixture
def given(flat, tmp_path, monkeypatch):
    # pytest-qgis's stand-in for the window has no layer tree.
    monkeypatch.setattr("processing.gui.Postprocessing.iface", None, raising=False)
    path = tmp_path / "site.gpkg"
    saved(layer_of("Polygon", ["POLYGON ((0 0, 9 0, 9 9, 0 0))"]), path, "lots")
    saved(layer_of("None", [None], owner=["x"]), path, "owners")
    for name in ("wells", "Trees"):
        saved(layer_of("Point", ["POINT (1 2)"]), path, name)
    lots = opened(f"{path}|layername=lots")
    lots.renderer().symbol().setColor(QColor("#123456"))
    lots.saveStyleToDatabase("own", "", True, "")
    return {"INPUT": str(path), "TRANSFORMATION": str(flat), "OUTPUT": str(tmp_path / "moved.gpkg")}


def load(given, **more):
    import processing

    processing.runAndLoadResults("helmert:applydataset", {**given, **more})
    return QgsProject.instance().layerTreeRoot().children()


def test_the_layers_arrive_once_in_a_group_with_their_styles(given):
    assert load(given) == []
    for _ in range(2):
        (group,) = load(given, LOAD_LAYERS=True)
        assert group.name() == "moved.gpkg"
        assert [node.name() for node in group.children()] == ["Trees", "wells", "lots", "owners"]
        lots = group.children()[2].layer()
        assert lots.renderer().symbol().color().name() == "#123456"
        assert lots.crs().authid() == "EPSG:2056"
        assert len(QgsProject.instance().mapLayers()) == 4


@pytest.mark.parametrize("name", ["moved.dxf", "moved.gpkg"])
def test_a_drawing_arrives_whole_in_its_new_crs(name, given, tmp_path):
    drawing = EXAMPLES / "drawing/drawing.dxf"
    (group,) = load(given, INPUT=str(drawing), OUTPUT=str(tmp_path / name), LOAD_LAYERS=True)
    layers = [node.layer() for node in group.children()]
    assert sum(len(list(each.getFeatures())) for each in layers) == opened(drawing).featureCount()
    assert {layer.crs().authid() for layer in layers} == {"EPSG:2056"}


def test_a_step_of_a_model_loads_nothing(given, tmp_path):
    model, context = QgsProcessingModelAlgorithm(), QgsProcessingContext()
    context.setProject(QgsProject.instance())
    step = QgsProcessingModelChildAlgorithm("helmert:applydataset")
    for name, value in {**given, "LOAD_LAYERS": True}.items():
        source = QgsProcessingModelChildParameterSource.fromStaticValue(value)
        step.addParameterSources(name, [source])
    model.addChildAlgorithm(step)
    results, succeeded = model.run({}, context, QgsProcessingFeedback())
    assert succeeded and next(iter(results["CHILD_RESULTS"].values()))["FEATURE_COUNT"] == 3
    assert not context.layersToLoadOnCompletion()
