"""Features are grouped into batches, which are written one after another."""

import numpy as np
import pytest
from harness import column, layer_of, opened, refused, run, transformation_file
from helmert_toolbox.gis.outputs import writers
from helmert_toolbox.gis.outputs.batches import feature_batches, short_batches
from qgis.core import QgsFeature, QgsGeometry, QgsLineString

COUNT = 2500


@pytest.fixture
def job(tmp_path):
    (tmp_path / "out").mkdir()
    rows = list(range(COUNT))
    return {
        "INPUT": layer_of("Point", [f"Point ({row} 1)" for row in rows], row=rows),
        "TRANSFORMATION": transformation_file(tmp_path, np.eye(2), [10, 20]),
        "OUTPUT": tmp_path / "out" / "moved.gpkg",
    }


def test_features_with_many_vertices_come_in_smaller_batches():
    feature = QgsFeature()
    feature.setGeometry(QgsGeometry(QgsLineString(list(range(20_000)), [0] * 20_000)))
    assert [len(batch) for batch in feature_batches([feature] * 40)] == [16, 16, 8]
    assert [len(batch) for batch in feature_batches([QgsFeature()] * 40)] == [40]
    assert not list(feature_batches([]))


def test_short_batches_suit_the_size_of_their_features():
    large = QgsFeature()
    large.setGeometry(QgsGeometry(QgsLineString(list(range(90_000)), [0] * 90_000)))
    assert [len(batch) for batch in short_batches([large] * 10)] == [1, 2, 3, 3, 1]
    lengths = [len(batch) for batch in short_batches([QgsFeature()] * 1000)]
    assert sum(lengths) == 1000 and max(lengths) == 128
    assert not list(short_batches([]))


def test_all_batches_arrive_in_their_order(job):
    moved = opened(run("apply", **job)["OUTPUT"])
    assert list(column(moved, "row")) == list(range(COUNT))
    positions = [tuple(feature.geometry().asPoint()) for feature in moved.getFeatures()]
    assert positions == [(row + 10, 21) for row in range(COUNT)]


@pytest.mark.parametrize("failing_row", [0, 1500, COUNT - 1])
def test_a_failure_in_any_batch_fails_the_run(job, failing_row, monkeypatch):
    add = writers.Writer.add

    def add_or_fail(writer, batch):
        if any(feature["row"] == failing_row for feature in batch):
            raise writer.failure("the drive has gone")
        return add(writer, batch)

    monkeypatch.setattr(writers.Writer, "add", add_or_fail)
    refused("apply", "the drive has gone", **job)
    assert not list(job["OUTPUT"].parent.iterdir())
