"""From GPX to GPX."""

from xml.etree import ElementTree

import numpy as np
import pytest
from harness import column, run, transformation_file, vertices
from numpy.testing import assert_allclose
from pyproj import Transformer

GPX = """<?xml version="1.0" encoding="ISO-8859-1"?>
<gpx version="1.1" creator="test" xmlns="http://www.topografix.com/GPX/1/1" xmlns:x="urn:x">
<metadata><name>Survey</name><bounds minlat="48" minlon="9" maxlat="48.1" maxlon="9.1"/></metadata>
<wpt lat="48" lon="9"><ele>401.5</ele><name>Brücke</name>
  <extensions><x:depth>3</x:depth></extensions></wpt>
<rte><name>Route</name><desc>By road</desc>
  <rtept lat="48.01" lon="9.01"><name>A</name></rtept><rtept lat="48.02" lon="9.02"/></rte>
<trk><name>Track</name><type>walk</type>
  <trkseg><trkpt lat="48.03" lon="9.03"><ele>7</ele><time>2024-05-01T10:00:00Z</time></trkpt>
    <trkpt lat="48.04" lon="9.04"/></trkseg>
  <trkseg><trkpt lat="48.05" lon="9.05"/><trkpt lat="48.1" lon="9.1"/></trkseg></trk>
</gpx>"""
LAYERS = ("waypoints", "routes", "tracks", "route_points", "track_points")


@pytest.fixture
def given(tmp_path):
    (tmp_path / "in.gpx").write_bytes(GPX.encode("latin-1"))
    shift = transformation_file(tmp_path, [[1, 0], [0, 1]], [100, 50], "EPSG:32632", "EPSG:32632")
    return {"TRANSFORMATION": shift, "OUTPUT": tmp_path / "out.gpx"}


def assert_moved(folder, layer):
    old, new = (vertices(f"{folder}/{name}.gpx|layername={layer}") for name in ("in", "out"))
    to_utm = Transformer.from_crs(4326, 32632, always_xy=True).transform
    (x, y), (east, north) = to_utm(*old.T), to_utm(*new.T)
    assert len(old)
    assert_allclose([east, north], [x + 100, y + 50], rtol=0, atol=1e-4)


@pytest.mark.parametrize("layer", LAYERS)
def test_a_layer_stays_the_same_kind_of_element(layer, given, tmp_path):
    source = f"{tmp_path}/in.gpx|layername={layer}"
    result = run("apply", INPUT=source, **given)
    assert_moved(tmp_path, layer)
    assert ("lacks the names" in result.warnings) == (layer in ("routes", "tracks"))
    for field in ("name", *["ele", "time"] * layer.endswith("points")):
        assert column(result["OUTPUT"], field) == column(source, field)


def test_a_whole_file_changes_only_in_its_positions(given, tmp_path):
    def content(name):
        elements = ElementTree.parse(tmp_path / name).iter()
        return [(each.tag, sorted(each.attrib), (each.text or "").strip()) for each in elements]

    assert not run("applydataset", INPUT=tmp_path / "in.gpx", **given).warnings
    for layer in LAYERS:
        assert_moved(tmp_path, layer)
    assert content("out.gpx") == content("in.gpx")
    bounds = ElementTree.parse(given["OUTPUT"]).find(".//{*}bounds")
    assert float(bounds.get("minlon")) == vertices(f"{given['OUTPUT']}|layername=waypoints")[0, 0]


@pytest.mark.parametrize("algorithm", ["apply", "applydataset"])
def test_elevations_follow_a_3d_transformation(algorithm, given, tmp_path):
    lift = transformation_file(tmp_path, np.eye(3), [0, 0, 2], "EPSG:32632", "EPSG:32632", "lift")
    source = f"{tmp_path}/in.gpx" + "|layername=track_points" * (algorithm == "apply")
    run(algorithm, INPUT=source, TRANSFORMATION=lift, OUTPUT=given["OUTPUT"])
    assert column(f"{given['OUTPUT']}|layername=track_points", "ele") == [9, None, None, None]
