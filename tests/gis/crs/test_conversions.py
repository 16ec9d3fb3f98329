"""Conversions between CRSs on one datum, against PROJ's own."""

import numpy as np
import pytest
from helmert_toolbox.core.transformations.crs import Crs
from helmert_toolbox.gis.crs.conversions import CONVERTER
from pyproj import CRS, Transformer
from qgis.core import QgsProcessingException


def crs(code):
    return Crs(f"EPSG:{code}")


@pytest.mark.parametrize(
    ("source", "target", "point"),
    [
        (7912, 7789, (9, 50, 300)),
        (25832, 4936, (5e5, 55e5, 300)),
        (25832, 25833, (7e5, 55e5, 300)),
        (4326, 3857, (9, 50, 300)),
        (27572, 4275, (6e5, 22e5, 300)),  # From the meridian of Paris to that of Greenwich.
        (4807, 27572, (1, 52, 300)),  # From grads.
        (31281, 31254, (2e4, 52e5, 300)),  # From the meridian of Ferro.
        (2263, 26918, (1e6, 2e5, 300)),
    ],
)
def test_a_conversion_agrees_with_proj(source, target, point):
    ends = [CRS(code).to_3d() for code in (source, target)]
    expected = Transformer.from_crs(*ends, always_xy=True).transform(*point)
    points = np.array([point], float)
    converted = CONVERTER.convert(crs(source), crs(target), points)
    assert converted[0] == pytest.approx(expected, abs=1e-9 if target == 4275 else 1e-4, rel=0)
    forward = CONVERTER.derivatives(crs(source), crs(target), points)
    backward = CONVERTER.derivatives(crs(target), crs(source), converted)
    assert np.diagonal(backward[0] @ forward[0]) == pytest.approx(1, abs=1e-6)


def test_between_two_maps_only_the_unit_of_z_changes():
    converted = CONVERTER.convert(crs(8767), crs(26918), np.array([[1e6, 2e5, 3937.0]]))
    assert converted[0, 2] == pytest.approx(1200, abs=1e-9)


def test_the_derivative_of_a_longitude_holds_at_180_degrees():
    jacobian = CONVERTER.derivatives(None, crs(4326), np.array([[-6378137.0, 0, 0]]))[0]
    assert jacobian[0, 1] == pytest.approx(-np.degrees(1 / 6378137))


@pytest.mark.parametrize("codes", [(4326, 4258), (4326, 9057), (31467, 25832)])
def test_a_conversion_never_changes_the_datum(codes):
    with pytest.raises(QgsProcessingException, match="different datums"):
        CONVERTER.convert(*map(crs, codes), np.zeros((1, 3)))
