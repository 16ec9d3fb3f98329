"""Conversions between CRSs on one datum, against PROJ's own."""

import numpy as np
import pytest
from harness import fit, moved, points, refused, run
from helmert_toolbox.core.transformations.crs import Crs
from helmert_toolbox.gis.crs.conversions import CONVERTER
from numpy.testing import assert_allclose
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
    # Newer versions of PROJ would give a map in feet heights in feet, which its CRS does not state.
    ends = [CRS(code) if code == 2263 else CRS(code).to_3d() for code in (source, target)]
    expected = Transformer.from_crs(*ends, always_xy=True).transform(*point)
    given = np.array([point], float)
    converted = CONVERTER.convert(crs(source), crs(target), given)
    assert converted[0] == pytest.approx(expected, abs=1e-9 if target == 4275 else 1e-4, rel=0)
    forward = CONVERTER.derivatives(crs(source), crs(target), given)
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


GNSS = np.random.default_rng(2).uniform([9, 50, 250], [9.01, 50.01, 350], (12, 3))


def in_crs(code):
    transformer = Transformer.from_crs(4937, CRS(code).to_3d(), always_xy=True)
    return np.array(transformer.transform(*GNSS.T)).T


@pytest.mark.parametrize("size", [2, 3])
@pytest.mark.parametrize(("own", "wanted"), [(4936, 25832), (25832, 4936)])
def test_a_fit_converts_its_targets_from_and_to_a_geocentric_crs(own, wanted, size):
    site = (in_crs(wanted) - in_crs(wanted)[0] + 100)[:, :size]
    layers = {"SOURCE": points(site), "TARGET": points(in_crs(own), f"EPSG:{own}")}
    if (wanted, size) == (4936, 2):
        refused("fit", "no plan", TARGET_CRS="EPSG:4936", **layers)
        return
    result = run("fit", TARGET_CRS=f"EPSG:{wanted}", **layers)
    assert_allclose(moved(site, result["OUTPUT"]), in_crs(wanted)[:, :size], rtol=0, atol=1e-4)


def test_a_geocentric_layer_is_fitted_to_degrees_without_heights():
    result = fit(points(in_crs(4936), "EPSG:4936"), points(GNSS[:, :2], "EPSG:4258"))
    assert result["RMSE"] < 1e-4
    assert_allclose(moved(in_crs(4936), result["OUTPUT"])[:, :2], GNSS[:, :2], rtol=0, atol=1e-9)


@pytest.mark.parametrize("algorithm", ["fit", "match"])
def test_a_site_calibration_is_the_same_from_geocentric_coordinates(algorithm):
    site = points(np.subtract(in_crs(25832), [5e5, 55e5, 47]))
    files = [
        fit(points(in_crs(code), f"EPSG:{code}"), site, algorithm, SPACE=3).file
        for code in (4936, 4937)
    ]
    assert_allclose(files[0]["matrix"], files[1]["matrix"], rtol=0, atol=1e-9)
    assert_allclose(files[0]["translation"], files[1]["translation"], rtol=0, atol=1e-4)


@pytest.mark.parametrize(
    ("code", "start", "end", "cartesian"),
    [(8049, 7912, 7843, (7789, 7842)), (8366, 7912, 8403, (7789, 8401))],
)
def test_a_geocentric_operation_moves_a_layer_in_degrees(code, start, end, cartesian):
    given = np.array([[133.9, -23.7, 600.0], [151.2, -33.9, 40.0]])
    xyz = Transformer.from_crs(start, cartesian[0], always_xy=True).transform(*given.T)
    xyz = Transformer.from_pipeline(f"EPSG:{code}").transform(*xyz, [2030.0] * 2)[:3]
    expected = np.array(Transformer.from_crs(cartesian[1], end, always_xy=True).transform(*xyz)).T
    file = run("define", DEFINITION=f"EPSG:{code}", EPOCH=2030)["OUTPUT"]
    assert_allclose(moved(given, file, f"EPSG:{start}"), np.transpose(xyz), rtol=0, atol=1e-4)
    in_degrees = moved(given, file, f"EPSG:{start}", OUTPUT_CRS=f"EPSG:{end}")
    assert_allclose((in_degrees - expected) * [1e5, 1e5, 1], 0, atol=1e-4)
