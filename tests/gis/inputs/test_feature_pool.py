"""A feature object that is filled again keeps nothing of the feature that it held before."""

import numpy as np
import pytest
from geometries import stored
from harness import column, layer_of, opened, run, saved, transformation_file
from helmert_toolbox.gis.inputs.feature_pool import FeaturePool
from osgeo import ogr
from qgis.core import QgsVectorLayer

COUNT = 1000
# These periods do not divide the length of a list, so an object meets every kind of row.
SHAPES = [None if row % 7 == 3 else f"Point ({row} 1)" for row in range(COUNT)]
NAMES = [None if row % 5 == 2 else f"P{row}" for row in range(COUNT)]


def test_only_features_that_were_given_back_are_overwritten():
    features, pool = layer_of("Point", SHAPES[:7], name=NAMES[:7]).getFeatures(), FeaturePool()
    first, second = pool.read(features, 2), pool.read(features, 2)
    pool.give_back(second)
    third = pool.read(features, 2)
    assert third[0] is second[0]
    assert [each["name"] for each in first + third] == ["P0", "P1", "P4", "P5"]
    pool.give_back(first)
    assert [each["name"] for each in pool.read(features, 2)] == ["P6"]


@pytest.mark.parametrize("output", ["out.gpkg", "out.shp"])
@pytest.mark.parametrize("source", ["memory", "gpkg", "shp", "geojson", "delimitedtext"])
def test_missing_geometries_and_values_stay_missing(source, output, tmp_path):
    layer = layer_of("Point", SHAPES, name=NAMES, row=list(range(COUNT)))
    if source == "delimitedtext":
        lines = (f"{row},{NAMES[row] or ''},{SHAPES[row] or ''}\n" for row in range(COUNT))
        (path := tmp_path / "in.csv").write_text("row,name,shape\n" + "".join(lines))
        layer = QgsVectorLayer(f"{path.as_uri()}?wktField=shape", "in", source)
    elif source != "memory":
        layer = opened(saved(layer, tmp_path / f"in.{source}"))
        layer.setSubsetString('"row" >= 0')
    shift = transformation_file(tmp_path, np.eye(2), [10, 20])
    result = run("apply", INPUT=layer, TRANSFORMATION=shift, OUTPUT=tmp_path / output)["OUTPUT"]
    assert column(result, "row") == list(range(COUNT))
    dataset = ogr.Open(result)
    assert [feature["name"] for feature in dataset.GetLayer(0)] == NAMES
    positions = [None if each.isEmpty() else tuple(each.asPoint()) for each in stored(result)]
    assert positions == [shape and (row + 10, 21) for row, shape in enumerate(SHAPES)]
