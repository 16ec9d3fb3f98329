"""The mesh by which the preview is warped onto the map."""

import numpy as np
from helmert_toolbox.core import Projective, Record
from helmert_toolbox.gis.moving.move_settings import MoveSettings
from helmert_toolbox.panel.maps.preview_mesh import preview_mesh
from numpy.testing import assert_allclose
from qgis.core import QgsCoordinateTransformContext, QgsMapSettings, QgsRectangle
from qgis.PyQt.QtCore import QSize
from qgis.PyQt.QtGui import QImage


def test_the_preview_ends_at_the_horizon():
    record = Record(Projective.from_homography([[1, 0, 0], [0, 1, 0], [0, -1e-2, 1]]))
    move = MoveSettings(record, False, None, 1.0, True, None, QgsCoordinateTransformContext())
    view = QgsMapSettings()
    view.setOutputSize(QSize(400, 400))
    view.setExtent(QgsRectangle(-200, -100, 200, 300))
    # The horizon is y = 100, so the middle of this extent lies beyond it.
    mesh = preview_mesh(move, QgsRectangle(-50, 0, 50, 300), view)
    to_raw = mesh.raw.mapToPixel().transform().inverted()[0].map
    x, y = np.array([to_raw(*node) for node in mesh.nodes.reshape(-1, 2).tolist()]).T
    found, near = mesh.map_nodes.reshape(-1, 2), y < 80
    expected = np.column_stack([200 + x / (1 - y / 100), 300 - y / (1 - y / 100)])
    assert near.any() and (y > 101).any()
    assert_allclose(found[near], expected[near], atol=0.01)
    assert np.isnan(found[y > 101]).all()
    drawn = QImage(mesh.raw.outputSize(), QImage.Format.Format_ARGB32)
    drawn.fill(0xFFFF0000)
    assert mesh.warp_onto_map(drawn).pixel(200, 250) == 0xFFFF0000
