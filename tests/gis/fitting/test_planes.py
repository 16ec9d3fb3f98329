"""The ground is PROJ's topocentric plane at the site's height, which the plugin never uses."""

import numpy as np
import pytest
from harness import TEMPORARY, fit, moved, numbers, opened, points, run, vertices
from numpy.testing import assert_allclose
from pyproj import CRS, Proj, Transformer
from qgis.core import QgsCoordinateReferenceSystem, QgsCoordinateTransform, QgsProject

SITE = np.array([(-5, -5), (5, -4), (4, 5), (-5, 4), (1, 0), (0, -3), (0, 3.0)]) * 100
TURN = np.array([[0.8, 0.6], [-0.6, 0.8]])
RIGID, TRANSLATION, AFFINE = 1, 2, 5
FOOT = 1200 / 3937
SPHERE = "+proj=merc +a=6378137 +b=6378137 +lat_ts=0 +lon_0=0 +k=1 +units=m +nadgrids=@null +wktext"


def degrees(site=SITE @ TURN, at=(9.1, 48.0), height=1600.0, ellipsoid="WGS84"):
    way = Transformer.from_pipeline(
        f"+proj=pipeline +step +inv +proj=topocentric +lon_0={at[0]} +lat_0={at[1]} +h_0={height} "
        f"+ellps={ellipsoid} +step +inv +proj=cart +ellps={ellipsoid}"
    )
    return np.column_stack(way.transform(*site.T.copy(), np.zeros(len(site))))


def grid(code, places):
    crs = CRS(code)
    way = Transformer.from_crs(crs.geodetic_crs, crs, always_xy=True)
    return np.column_stack(way.transform(*places.T[:2].copy()))


def shown(layer):
    """Where QGIS draws it."""
    layer, wgs84 = opened(layer), QgsCoordinateReferenceSystem("EPSG:4326")
    way = QgsCoordinateTransform(layer.crs(), wgs84, QgsProject.instance())
    return np.array([list(way.transform(*row)) for row in vertices(layer).tolist()])


@pytest.mark.parametrize(
    "crs",
    [
        "EPSG:3857",
        "EPSG:900913",
        "ESRI:102100",
        "EPSG:3785",
        "ESRI:102113",
        f"PROJ:{SPHERE}",
        "WKT:" + CRS("EPSG:3857").to_wkt("WKT1_ESRI"),
    ],
    ids=lambda crs: crs[:12],
)
def test_web_mercator_goes_through_utm(crs):
    web = grid("EPSG:3857", degrees())
    result = fit(SITE, points(web, crs))
    assert (result.file["target_crs"]["authid"], result.warnings) == ("EPSG:32632", "")
    assert "Moved layers will be in WGS 84 / UTM zone 32N" in result.log
    assert_allclose(moved(SITE, result["OUTPUT"], OUTPUT_CRS=crs), web, rtol=0, atol=1e-3)
    back = fit(points(web, crs), SITE)
    assert_allclose(moved(web, back["OUTPUT"], crs), SITE, rtol=0, atol=1e-3)


def test_web_mercator_against_other_systems():
    places = degrees()
    web, utm = grid("EPSG:3857", places), grid("EPSG:25832", places)
    layer = points(web, "EPSG:3857")
    for source in (points(utm, "EPSG:25832"), points(places[:, :2], "EPSG:4326")):
        assert fit(source, layer)["RMSE"] < 1e-3
    same = fit(points(web + 3, "EPSG:3857"), layer)
    assert (same.file["target_crs"]["authid"], same.warnings) == ("EPSG:3857", "")
    assert fit(SITE, points(places, "EPSG:4326"), TARGET_CRS="EPSG:3857")["RMSE"] < 1e-3
    assert "not conformal" in fit(SITE, layer, SPACE=1).warnings
    assert "as it stands" in fit(points(SITE, "EPSG:3857"), points(utm, "EPSG:25832")).warnings


@pytest.mark.parametrize("crs", ["EPSG:3035", "EPSG:6933", "EPSG:4087"])
def test_other_crss_that_are_not_conformal(crs):
    target = points(grid(crs, degrees(height=0)), crs)
    assert "not conformal" in fit(SITE, target).warnings
    assert "not conformal" in fit(SITE[:2], target).warnings
    assert "not conformal" in run("compare", SOURCE=points(SITE), TARGET=target).warnings
    affine = fit(SITE, target, MODEL=AFFINE)
    assert ("not conformal" in affine.warnings) == (affine["RMSE"] > 0.002)
    result = fit(SITE, target, SPACE=3, MODEL=RIGID)
    assert (result["RMSE"] < 1e-3, result.warnings) == (True, "")


def test_a_grid_scale_is_warned_of_only_where_it_shows():
    utm = grid("EPSG:25832", degrees())
    target = points(utm, "EPSG:25832")
    assert "-650 ppm" in fit(SITE, target, MODEL=RIGID).warnings
    assert "ground plane" in fit(SITE, target, MODEL=RIGID, FIXED_SCALE=0.9996).warnings
    noise = np.random.default_rng(1).normal(0, 0.01, SITE.shape)
    small = points(grid("EPSG:25832", degrees(SITE / 100)) + noise, "EPSG:25832")
    for result in (
        fit(SITE, target),
        fit(SITE, target, MODEL=RIGID, FIXED_SCALE=0.99935),
        fit((utm - utm[0]) @ TURN + noise, target, MODEL=RIGID),
        fit(points(utm + 2 + noise, "EPSG:25832"), target, MODEL=TRANSLATION),
        fit(SITE / 100, small, MODEL=RIGID),
    ):
        assert "ground plane" not in result.warnings


@pytest.mark.parametrize("at", [(9.1, 48), (180, -17), (-70, -33), (20, 86)])
def test_a_rigid_fit_closes_on_the_ground_plane(at, tmp_path):
    places = degrees(at=at)
    gnss = points(places, "EPSG:4326")
    assert "ground plane" in fit(SITE, gnss, MODEL=RIGID).warnings
    result = fit(SITE, gnss, MODEL=RIGID, SPACE=3, RESIDUALS=tmp_path / "residuals.gpkg")
    assert (result["RMSE"] < 1e-3, result.warnings) == (True, "")
    file = result["OUTPUT"]
    copy = run("apply", INPUT=points(SITE), TRANSFORMATION=file, OUTPUT=tmp_path / "moved.gpkg")
    for found in (
        shown(result["RESIDUALS"]),
        shown(copy["OUTPUT"]),
        moved(SITE, file, OUTPUT_CRS="EPSG:4326"),
    ):
        assert_allclose((found - places[:, :2] + 180) % 360 - 180, 0, atol=1e-7)
    assert_allclose(moved(places[:, :2], file, "EPSG:4326", INVERSE=True), SITE, atol=1e-3)


def test_one_point_calibration():
    places = degrees(SITE - SITE[0])
    base = points(places[:1], "EPSG:4326")
    assert "-650 ppm" in fit(SITE[:1], base, MODEL=TRANSLATION).warnings
    file = fit(base, SITE[:1], MODEL=TRANSLATION, SPACE=3)["OUTPUT"]
    assert_allclose(moved(places[:, :2], file, "EPSG:4326"), SITE, atol=1e-3)
    flat = points(places[:1, :2], "EPSG:4326")
    assert "Without heights" in fit(flat, SITE[:1], MODEL=TRANSLATION, SPACE=3).warnings


def test_an_inclined_plane_at_a_zones_edge():
    # Over 10 km a tangent plane is itself 4 mm from conformal; a stereographic one is conformal.
    ground = Proj("+proj=sterea +lon_0=11.9 +lat_0=30 +k=1.0002513 +ellps=WGS84")
    places = np.column_stack([*ground(*(SITE @ TURN * 10).T.copy(), inverse=True), [1600] * 7])
    site = np.column_stack([SITE * 10, places[:, 2] - 47 + SITE @ [3e-4, -1e-4]])
    gnss = points(places, "EPSG:4326")
    assert "ground plane" in fit(gnss, site, DIMENSION=4).warnings
    result = fit(gnss, site, DIMENSION=4, SPACE=3)
    assert (result["RMSE"] < 2e-3, result.warnings) == (True, "")


@pytest.mark.parametrize("space", [0, 3])
def test_degrees_onto_a_map_grid_with_levelled_heights(space):
    places = degrees()
    levelled = np.column_stack([grid("EPSG:25832", places), places[:, 2] - 47 + SITE @ [3e-5, 0]])
    result = fit(
        points(places, "EPSG:4326"), points(levelled, "EPSG:25832"), DIMENSION=4, SPACE=space
    )
    assert result.warnings == ""
    found = moved(places, result["OUTPUT"], "EPSG:4326", OUTPUT_CRS="EPSG:25832")
    assert_allclose(found, levelled, rtol=0, atol=1e-3)


@pytest.mark.parametrize("crs", ["EPSG:2227", "EPSG:8716"])
def test_a_grid_in_feet_keeps_its_unit(crs):
    places = degrees(at=(-121, 37.5), ellipsoid="GRS80")
    heights = places[:, 2:] / FOOT
    site, plan = np.hstack([SITE / FOOT, heights]), grid("EPSG:2227", places)
    for target in (np.hstack([plan, heights]), plan):
        result = fit(site, points(target, crs), MODEL=RIGID, SPACE=3)
        assert result["RMSE"] < 3e-3
        assert_allclose(
            moved(site, result["OUTPUT"], OUTPUT_CRS=crs)[:, :2], plan, rtol=0, atol=3e-3
        )


@pytest.mark.parametrize(
    ("crs", "centre"),
    [
        ("EPSG:31467", (3500000, 5400000)),
        ("EPSG:27572", (600000, 2200000)),
        ("EPSG:2056", (2600000, 1200000)),
        ("EPSG:27700", (400000, 300000)),
        ("EPSG:4807", (1, 52)),
        ("EPSG:4979", (9, 48)),
        ("PROJ:+proj=utm +zone=32 +ellps=intl +towgs84=-87,-98,-121 +units=m", (500000, 5400000)),
    ],
)
def test_the_ground_plane_is_drawn_where_the_layer_is(crs, centre):
    target = points(SITE * (1e-5 if centre[1] < 90 else 1) + centre, crs)
    result = fit(SITE, target, SPACE=3, MODEL=AFFINE)
    assert "datum" not in result.warnings
    assert np.abs(vertices(result["RESIDUALS"]).mean(axis=0)).max() < 0.1
    assert_allclose(shown(result["RESIDUALS"]), shown(target), rtol=0, atol=1e-8)


def test_precisions_and_free_bearings_reach_the_ground_plane():
    ground = SITE @ TURN
    ground[0] += [0.3, 0.4]
    gnss = points(degrees(ground), "EPSG:4326", b=[36.8699] + [None] * 6)
    given = {"SPACE": 3, "TARGET_SIGMA": 0.02, "ADJUSTED": TEMPORARY}
    assert fit(SITE, gnss, "estimate", FREE_BEARING="b", MODEL=RIGID, **given)["SIGMA0"] < 0.01
    result = fit(SITE, gnss, "estimate", SOURCE_SIGMA=9, **given)
    assert_allclose(numbers(result["ADJUSTED"], "sig_x", "sig_y"), 0.02, rtol=1e-3)
