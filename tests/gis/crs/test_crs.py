"""The expected coordinates come from PROJ strings that are written out here."""

import numpy as np
import pytest
from harness import TEMPORARY, column, fit, moved, numbers, points, refused, run, saved, vertices
from helmert_toolbox.gis.compat import wkt_of
from helmert_toolbox.gis.crs.proj import shortest_text
from numpy.testing import assert_allclose
from pyproj import CRS, Geod, Transformer

SEVEN = [598.1, 73.7, 418.2, 0.202, 0.045, -2.455, 6.7]
SHIFT = "+proj=helmert +x={} +y={} +z={} +rx={} +ry={} +rz={} +s={}".format(*SEVEN)
SHIFT += " +exact +convention=position_vector"
TO_DEGREES = "+inv +proj=cart +ellps=WGS84"
# A CRS, a point in it, the points' spread, and the way to its geocentric coordinates.
SYSTEMS = {
    "EPSG:31467": (
        (3500000, 5400000),
        5e4,
        "+inv +proj=tmerc +lon_0=9 +x_0=3500000 +ellps=bessel +step +proj=cart +ellps=bessel",
    ),
    "EPSG:4314": (
        (9, 49),
        0.5,
        "+proj=unitconvert +xy_in=deg +xy_out=rad +step +proj=cart +ellps=bessel",
    ),
    "EPSG:4807": (
        (1, 52),
        0.5,
        "+proj=unitconvert +xy_in=grad +xy_out=deg +step +proj=affine +xoff=2.33722917 +step "
        "+proj=unitconvert +xy_in=deg +xy_out=rad +step +proj=cart +ellps=clrk80ign",
    ),
    "EPSG:27572": (
        (600000, 2200000),
        5e4,
        "+inv +proj=lcc +lat_1=46.8 +lat_0=46.8 +lon_0=2.33722917 +k_0=0.99987742 +x_0=600000 "
        "+y_0=2200000 +ellps=clrk80ign +step +proj=cart +ellps=clrk80ign",
    ),
    "EPSG:2236": (
        (700000, 900000),
        1e5,
        "+proj=unitconvert +xy_in=us-ft +xy_out=m +step +inv +proj=tmerc +lat_0=24.3333333333333 "
        "+lon_0=-81 +k=0.999941177 +x_0=200000.0001016 +ellps=GRS80 +step +proj=cart +ellps=GRS80",
    ),
    "PROJ:+proj=utm +zone=32 +ellps=intl +towgs84=-87,-98,-121 +units=m": (
        (500000, 5400000),
        5e4,
        "+inv +proj=utm +zone=32 +ellps=intl +step +proj=cart +ellps=intl",
    ),
}


def through(steps, coordinates):
    return np.column_stack(
        Transformer.from_pipeline(f"+proj=pipeline +step {steps}").transform(*coordinates.T)
    )


def shifted(crs="EPSG:31467", relief=900):
    centre, spread, steps = SYSTEMS[crs]
    old = np.random.default_rng(1).uniform([-spread, -spread, 0], [spread, spread, relief], (9, 3))
    old[:, :2] += centre
    return old, through(f"{steps} +step {SHIFT} +step {TO_DEGREES}", old)


def seven(result):
    values = result.parameters("tx", "ty", "tz", "rotation_x", "rotation_y", "rotation_z", "scale")
    return [*values[:3], *np.multiply(values[3:6], 3600), (values[6] - 1) * 1e6]


@pytest.mark.parametrize("crs", SYSTEMS)
def test_a_known_datum_shift_is_recovered_and_applied(crs):
    old, new = shifted(crs)
    result = fit(points(old, crs), points(new, "EPSG:4326"), ARROWS=TEMPORARY, REPORT=TEMPORARY)
    assert (result.file["space"], result["OUTLIER_COUNT"]) == ("geocentric", 0)
    assert_allclose(seven(result), SEVEN, rtol=0, atol=1e-4)
    assert_allclose((moved(old, result["OUTPUT"], crs) - new) * [1e5, 1e5, 1], 0, atol=1e-6)
    assert_allclose(moved(new, result["OUTPUT"], "EPSG:4326", INVERSE=True), old, rtol=0, atol=1e-6)
    by_proj = np.column_stack(Transformer.from_pipeline(result["PROJ"]).transform(*old.T))
    assert_allclose((by_proj - new) * [1e5, 1e5, 1], 0, atol=1e-6)


def test_between_two_map_grids_and_with_heights_in_feet():
    old, new = shifted()
    utm = through("+proj=utm +zone=32 +ellps=WGS84", new)
    assert fit(points(old, "EPSG:31467"), points(utm, "EPSG:32632")).file["space"] == "layer"
    result = fit(points(old, "EPSG:31467"), points(utm, "EPSG:32632"), SPACE=2)
    assert_allclose(seven(result), SEVEN, rtol=0, atol=1e-4)
    old, new = shifted("EPSG:2236")
    in_feet = points(old * [1, 1, 3937 / 1200], "WKT:" + CRS("EPSG:2236+6360").to_wkt())
    result = fit(in_feet, points(new, "EPSG:4326"))
    if "COMPOUNDCRS" in wkt_of(in_feet.crs()):
        assert_allclose(seven(result), SEVEN, rtol=0, atol=1e-4)
    else:  # QGIS 3.22 drops a compound CRS's vertical part.
        assert "taken as metres" in result.warnings


def test_geocentric_residuals_and_precisions_are_east_north_up():
    old, new = shifted()
    bumped = new.copy()
    bumped[0, :2] = Geod(ellps="WGS84").fwd(*new[0, :2], np.degrees(np.arctan2(3, 4)), 0.5)[:2]
    bumped[0, 2] -= 0.2
    layers = points(old, "EPSG:31467"), points(bumped, "EPSG:4326", b=[36.8699] + [None] * 8)
    result = fit(*layers, CHECK_IDS="P1")
    assert_allclose(
        numbers(result["RESIDUALS"], "res_x", "res_y", "res_z")[0], [0.3, 0.4, -0.2], atol=1e-4
    )
    precise = {"TARGET_SIGMA": 0.01, "TARGET_SIGMA_Z": 0.5, "ADJUSTED": TEMPORARY}
    result = fit(*layers, "estimate", CHECK_IDS="P1", SOURCE_SIGMA=5, **precise)
    assert_allclose(
        numbers(result["ADJUSTED"], "sig_x", "sig_y", "sig_z")[1:],
        [[0.01, 0.01, 0.5]] * 8,
        rtol=0.005,
    )
    freed = fit(*layers, "estimate", FREE_BEARING="b", **precise)
    assert numbers(freed["RESIDUALS"], "res_x", "res_y")[1:].max() < 1e-3


def test_missing_heights_are_zero_with_a_warning():
    old, new = shifted(relief=0)
    result = fit(points(old[:, :2], "EPSG:31467"), points(new, "EPSG:4326"))
    assert "height 0" in result.warnings
    assert_allclose(seven(result), SEVEN, rtol=0, atol=1e-4)
    old, new = shifted()
    result = fit(points(old[:, :2], "EPSG:31467"), points(new, "EPSG:4326"))
    assert "height 0" in result.warnings
    assert np.abs(moved(old[:, :2], result["OUTPUT"]) - new[:, :2]).max() * 1e5 < 0.05


@pytest.mark.parametrize("method", [1, 2, 3, 4])
def test_a_datum_shifts_residuals_can_be_distributed(method):
    old, new = shifted()
    new += np.random.default_rng(2).normal(0, [2e-6, 2e-6, 0.1], new.shape)
    file = fit(points(old, "EPSG:31467"), points(new, "EPSG:4326"))["OUTPUT"]
    assert_allclose((moved(old, file, DISTRIBUTE=method) - new) * [1e5, 1e5, 1], 0, atol=1e-6)
    assert_allclose(
        moved(moved(old + 900, file, DISTRIBUTE=method), file, DISTRIBUTE=method, INVERSE=True),
        old + 900,
        rtol=0,
        atol=1e-6,
    )


SITE = np.array([(0, 0), (300, 20), (280, 250), (10, 200.0)])


def site_in_degrees(zone="+zone=32"):
    utm = SITE @ [[0.8, 0.6], [-0.6, 0.8]] + [510000, 5400000]
    return utm, through(f"+inv +proj=utm {zone} +ellps=WGS84", utm)


@pytest.mark.parametrize(
    ("zone", "code"), [("+zone=32", "EPSG:32632"), ("+zone=19 +south", "EPSG:32719")]
)
def test_degrees_against_a_site_grid_go_through_utm(zone, code):
    utm, degrees = site_in_degrees(zone)
    result = fit(SITE, points(degrees, "EPSG:4326"))
    assert (result.file["target_crs"]["authid"], code in result.log) == (code, True)
    assert_allclose(vertices(result["RESIDUALS"]), utm, rtol=0, atol=1e-6)
    assert_allclose(
        moved(SITE, result["OUTPUT"], OUTPUT_CRS="EPSG:4326"), degrees, rtol=0, atol=1e-10
    )
    back = fit(points(degrees, "EPSG:4326"), SITE)
    assert_allclose(moved(degrees, back["OUTPUT"], "EPSG:4326"), SITE, atol=1e-6)


def test_the_utm_zone_stays_on_the_layers_own_datum():
    degrees = site_in_degrees()[1]
    result = fit(SITE, points(degrees, "EPSG:4314"))
    assert "Deutsches Hauptdreiecksnetz" in result.file["target_crs"]["datum"]
    assert_allclose(
        vertices(result["RESIDUALS"]),
        through("+proj=utm +zone=32 +ellps=bessel", degrees),
        rtol=0,
        atol=1e-6,
    )


def test_target_crs_converts_points_and_precisions():
    utm, degrees = site_in_degrees()
    target = points(degrees, "EPSG:4326")
    result = fit(points(SITE + 5e5, "EPSG:31467"), target, TARGET_CRS="EPSG:32632")
    assert (result.file["space"], result["SCALE"]) == ("layer", pytest.approx(1, abs=1e-9))
    assert_allclose(vertices(result["RESIDUALS"]), utm, rtol=0, atol=1e-6)
    result = fit(SITE, target, "estimate", SOURCE_SIGMA=9, TARGET_SIGMA=0.02, ADJUSTED=TEMPORARY)
    assert_allclose(column(result["ADJUSTED"], "sig_x"), 0.02 * 0.9996, rtol=1e-4)


def test_a_wrong_crs_is_noticed(tmp_path):
    old, new = shifted()
    wrong = {"SOURCE": points(old, "EPSG:3857"), "TARGET": points(new, "EPSG:4326")}
    refused("fit", "CRS is wrong", **wrong)
    assert abs(run("fit", **wrong, SPACE=2)["SCALE"] - 1) > 0.01
    refused("fit", "datum", SOURCE=points(old), TARGET=wrong["TARGET"], SPACE=2)
    refused(
        "fit",
        "heights apart",
        SOURCE=points(old, "EPSG:31467"),
        TARGET=wrong["TARGET"],
        DIMENSION=3,
        SPACE=2,
    )
    small = {
        "SOURCE": saved(points(SITE / 5), tmp_path / "small.geojson"),
        "TARGET": points(SITE / 5 + 900),
    }
    refused("fit", "probably site coordinates", **small)
    assert run("fit", **small, SPACE=1)["SCALE"] == pytest.approx(1)


@pytest.mark.parametrize("code", ["IAU_2015:49912", "IAU_2015:49911"])
def test_a_crs_of_mars_is_moved_and_keeps_its_definition(code, tmp_path):
    places = np.array([(0, 0), (900, 50), (400, 700), (70, 330)])
    source, target = points(places), points(places + np.array([1000, 2000]), code)
    file = run("fit", SOURCE=source, TARGET=target, OUTPUT=tmp_path / "mars.json")["OUTPUT"]
    moved = run("apply", INPUT=source, TRANSFORMATION=file)["OUTPUT"]
    assert_allclose(vertices(moved)[:, :2] - places, [(1000, 2000)] * 4, rtol=0, atol=1e-9)
    assert "Mars" in shortest_text(CRS(code).to_wkt())
