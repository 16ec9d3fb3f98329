"""Writes and reads geometries through GDAL, past QGIS, and checks where they went."""

import numpy as np
from numpy.testing import assert_allclose
from osgeo import ogr
from qgis.core import (
    QgsGeometry,
)

FLAT = np.array([[0.8, -0.6], [0.6, 0.8]]), np.array([2600000.0, 1200000.0])


TILTED = (
    np.array([[0.8, -0.6, 0.1], [0.6, 0.8, -0.2], [0.01, 0.02, 1.5]]),
    np.array([2600000.0, 1200000.0, 400]),
)


def geopackage(path, wkts, kind=None):
    """Written by GDAL, which changes nothing."""
    shapes = [
        wkt and ogr.CreateGeometryFromWkb(QgsGeometry.fromWkt(wkt).asWkb().data()) for wkt in wkts
    ]
    dataset = ogr.GetDriverByName("GPKG").CreateDataSource(str(path))
    layer = dataset.CreateLayer(
        "things", None, shapes[0].GetGeometryType() if kind is None else kind
    )
    layer.StartTransaction()
    for shape in shapes:
        feature = ogr.Feature(layer.GetLayerDefn())
        feature.SetGeometry(shape)
        layer.CreateFeature(feature)
    layer.CommitTransaction()
    return path


def stored(path):
    dataset, shapes = ogr.Open(str(path)), []
    for feature in dataset.GetLayer(0):
        shapes.append(QgsGeometry())
        if feature.GetGeometryRef() is not None:
            shapes[-1].fromWkb(bytes(feature.GetGeometryRef().ExportToIsoWkb()))
    return shapes


def assert_moved(before, after, matrix, translation):
    assert len(before) == len(after)
    for old, new in zip(before, after):
        assert (new.wkbType(), new.isNull(), new.isEmpty()) == (
            old.wkbType(),
            old.isNull(),
            old.isEmpty(),
        )
        if not old.isEmpty():
            start, end = (
                np.array([(v.x(), v.y(), v.z(), v.m()) for v in g.vertices()]) for g in (old, new)
            )
            size = len(matrix)
            start[:, :size] = (
                np.nan_to_num(start[:, :size]) @ matrix.T + translation + 0 * start[:, :size]
            )
            assert_allclose(end, start, rtol=0, atol=1e-9)
