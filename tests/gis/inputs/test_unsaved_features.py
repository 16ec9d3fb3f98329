"""A feature that is digitised and not yet saved has no key."""

import pytest
import qgis.core
from harness import TEMPORARY, column, fit, opened, points, run, saved, vertices
from qgis.core import QgsGeometry, QgsVectorLayer, QgsVectorLayerUtils

XY = [(0, 0), (90, 0), (90, 70), (10, 60)]


def digitised(layer, key=None):
    layer.startEditing()
    feature = QgsVectorLayerUtils.createFeature(layer, QgsGeometry.fromWkt("Point (10 60)"))
    feature["id"] = "P4"
    if key is not None:
        feature[0] = key
    assert layer.addFeature(feature)
    return layer


def assert_all_run(layer, key, flat, output):
    results = [
        run("apply", INPUT=layer, TRANSFORMATION=flat, OUTPUT=output())["OUTPUT"],
        fit(layer, XY, RESIDUALS=output())["RESIDUALS"],
        run("stakeout", INPUT=layer, STATION="-5,-5", OUTPUT=output())["OUTPUT"],
    ]
    for result in results:
        assert len(vertices(result)) == 4
        keys = dict(zip(column(result, "id"), column(result, key)))
        assert keys == {"P1": 1, "P2": 2, "P3": 3, "P4": None}
    layer.rollBack()


@pytest.mark.parametrize("suffix", [None, ".gpkg"])
def test_in_a_geopackage(suffix, flat, tmp_path):
    names = (tmp_path / f"{n}{suffix}" if suffix else TEMPORARY for n in range(3))
    layer = opened(saved(points(XY[:3]), tmp_path / "in.gpkg"))
    assert_all_run(digitised(layer), "fid", flat, lambda: next(names))


def test_an_unset_value(flat, tmp_path):
    unset = getattr(qgis.core, "QgsUnsetAttributeValue", str)("Autogenerate")
    layer = opened(saved(points(XY[:3]), tmp_path / "in.gpkg"))
    assert_all_run(digitised(layer, unset), "fid", flat, lambda: TEMPORARY)


def test_in_postgis(postgis, flat):
    postgis.sql(
        "CREATE TABLE unsaved (key serial PRIMARY KEY, id text, seen date DEFAULT now(), geom "
        "geometry(Point)); INSERT INTO unsaved (id, geom) VALUES ('P1', 'POINT(0 0)'), "
        "('P2', 'POINT(90 0)'), ('P3', 'POINT(90 70)')"
    )
    uri = f'{postgis.uri} key=\'key\' table="public"."unsaved" (geom)'
    layer = digitised(QgsVectorLayer(uri, "unsaved", "postgres"))
    assert_all_run(layer, "key", flat, lambda: TEMPORARY)
