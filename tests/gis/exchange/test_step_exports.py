"""Exports of transformations that are more than one matrix, run by PROJ. The data is synthetic."""

from dataclasses import replace

import numpy as np
import pytest
from harness import EXAMPLES, fit, moved, refused, run, transformation_file, vertices
from helmert_toolbox import core
from helmert_toolbox.core.transformations.crs import Crs
from helmert_toolbox.core.transformations.pipeline import Pipeline
from helmert_toolbox.core.transformations.projective import Projective
from helmert_toolbox.core.transformations.steps import ConversionStep, MatrixStep, ProjectiveStep
from helmert_toolbox.gis.crs.conversions import with_proj
from helmert_toolbox.gis.crs.pipelines import proj_text
from numpy.testing import assert_allclose
from pyproj import CRS, Transformer
from qgis.core import QgsCoordinateReferenceSystem, QgsCoordinateTransform, QgsProject

RANDOM = np.random.default_rng(3)
SITE = RANDOM.uniform((0, 0, 440), (500, 400, 450), (12, 3))
PROBES = RANDOM.uniform(SITE.min(axis=0), SITE.max(axis=0), (800, 3))
TURN = np.array([[0.8, -0.6], [0.6, 0.8]])
ORIGIN = np.array([5e5, 54e5])
MAP = np.c_[SITE[:, :2] @ TURN.T + ORIGIN, SITE[:, 2] - 48] + RANDOM.normal(0, 0.02, (12, 3))
UTM, DEGREES, OTHER_DATUM = Crs("EPSG:25832"), Crs("EPSG:4258"), Crs("EPSG:4314")
PHOTO = np.array([[1.0, 0.2, 30], [-0.1, 0.9, 70], [2e-4, 5e-4, 1]])
CALIBRATION = EXAMPLES / "calibration"


def by_proj(result, coordinates, direction="FORWARD"):
    transformer = Transformer.from_pipeline(result["TEXT"])
    return np.column_stack(transformer.transform(*coordinates.T, direction=direction))


def gap(first, second):
    return np.linalg.norm(first - second, axis=1).max()


def through(homography, plan):
    homogeneous = np.c_[plan, np.ones(len(plan))] @ homography.T
    return homogeneous[:, :2] / homogeneous[:, 2:]


def written(folder, record):
    path = folder / "steps.json"
    path.write_text(core.record_text(record))
    return path


def export(file, format_index=0, **options):
    return run("export", TRANSFORMATION=file, FORMAT=format_index, **options)


def site_record(size=2):
    return replace(core.fit(SITE[:, :size], MAP[:, :size]).to_record(), target_crs=UTM)


def photo_record(homography=PHOTO, plan=SITE[:, :2]):
    pairs = replace(site_record().points, source=plan, target=through(homography, plan))
    return core.Record(Projective.from_homography(homography, plan.mean(axis=0)), points=pairs)


def with_datum_shift(record):
    """Continue from UTM by a geocentric translation, to degrees on another datum."""
    shift = MatrixStep(core.Transformation(np.eye(3), [-598.0, -73.0, -418.0]))
    steps = (*record.steps, ConversionStep(UTM, None), shift, ConversionStep(None, OTHER_DATUM))
    return core.Record(Pipeline(steps), target_crs=OTHER_DATUM)


def shifted_by_pyproj(on_map):
    text = (
        "+proj=pipeline +step +inv +proj=utm +zone=32 +ellps=GRS80 +step +proj=cart +ellps=GRS80 "
        "+step +proj=helmert +x=-598 +y=-73 +z=-418 +step +inv +proj=cart +ellps=bessel"
    )
    return by_proj({"TEXT": text}, on_map)


METRES_PER_DEGREE = np.array([73_400, 111_200, 1])


@pytest.mark.parametrize("size", [2, 3])
def test_a_chain_is_a_pipeline_but_no_matrix(tmp_path, size):
    record = site_record(size)
    file = written(tmp_path, with_datum_shift(record))
    result = export(file)
    expected = shifted_by_pyproj(record.transformation.apply(PROBES))
    assert gap(by_proj(result, PROBES) * METRES_PER_DEGREE, expected * METRES_PER_DEGREE) < 1e-4
    assert not result.warnings
    for index in range(1, 7):
        refused(
            "export", "chain with conversions", "PROJ pipeline", TRANSFORMATION=file, FORMAT=index
        )


@pytest.mark.parametrize("index", range(7))
def test_text_formats_name_what_they_cannot_hold(tmp_path, index):
    file = written(tmp_path, photo_record())
    refused("export", "projective", "FORMAT 7", TRANSFORMATION=file, FORMAT=index)
    file = written(tmp_path, site_record().with_distribution("multiquadric"))
    refused("export", "residuals", "FORMAT 7", "DISTRIBUTE 7", TRANSFORMATION=file, FORMAT=index)


def test_a_stored_distribution_is_left_out_only_on_request(tmp_path):
    record = site_record().with_distribution("multiquadric")
    assert proj_text(record) == proj_text(photo_record()) == ""
    file = written(tmp_path, record)
    without, other = export(file, DISTRIBUTE=7), export(file, DISTRIBUTE=1)
    assert without["TEXT"] == other["TEXT"] == proj_text(site_record())
    assert not without.warnings and "leaves the residuals out" in other.warnings


@pytest.mark.parametrize("size", [2, 3])
@pytest.mark.parametrize("inverted", [False, True])
def test_the_triangulation_holds_a_stored_distribution(tmp_path, size, inverted):
    record = site_record(size).with_distribution("multiquadric")
    sides = [PROBES, record.transformation.apply(PROBES)]
    controls = [SITE[:, :size], MAP[:, :size]]
    if inverted:
        record, sides, controls = record.inverse(), sides[::-1], controls[::-1]
    result = export(written(tmp_path, record), 7)
    found = by_proj(result, sides[0])
    covered = np.isfinite(found).all(axis=1)
    assert covered.mean() > 0.9 and gap(found[covered], sides[1][covered]) <= 0.001
    assert gap(by_proj(result, controls[0]), controls[1]) < 1e-6
    assert not result.warnings


def test_the_triangulation_holds_a_projective_transformation(tmp_path):
    result = export(written(tmp_path, photo_record()), 7, TOLERANCE=0.02)
    assert gap(by_proj(result, PROBES[:, :2]), through(PHOTO, PROBES[:, :2])) <= 0.02
    assert not result.warnings and "horizon" not in result.log


def test_the_triangulation_stops_short_of_the_horizon(tmp_path):
    # The horizon x + y = 800 cuts off a corner of the control points' box.
    homography = np.array([[1, 0, 0], [0, 1, 0], [-1 / 800, -1 / 800, 1]])
    plan = SITE[:, :2] * np.minimum(1, 500 / SITE[:, :2].sum(axis=1))[:, None]
    plan[:2] = (500, 0), (0, 400)
    result = export(written(tmp_path, photo_record(homography, plan)), 7, TOLERANCE=1)
    probes = np.vstack([plan, RANDOM.uniform(-40, 540, (3000, 2))])
    found, sums = by_proj(result, probes), probes.sum(axis=1)
    covered = np.isfinite(found).all(axis=1)
    assert covered[(sums <= 500) & (probes[:, 1] < 440)].all() and not covered[sums > 790].any()
    assert gap(found[covered], through(homography, probes[covered])) <= 1
    assert "horizon" in result.log and not result.warnings


def test_the_triangulation_covers_a_box_that_is_clear_of_the_horizon(tmp_path):
    homography = np.array([[1, 0, 0], [0, 1, 0], [-1 / 1200, -1 / 1200, 1]])
    plan = SITE[:, :2] * np.minimum(1, 500 / SITE[:, :2].sum(axis=1))[:, None]
    plan[:2] = (500, 0), (0, 400)
    result = export(written(tmp_path, photo_record(homography, plan)), 7, TOLERANCE=0.2)
    corner = np.array([[499.0, 399.0]])
    assert gap(by_proj(result, corner), through(homography, corner)) <= 0.2


def test_a_projective_chain_without_points_covers_what_its_precision_implies(tmp_path):
    projective = photo_record().transformation
    design = projective.design(SITE[:, :2]).reshape(-1, 8)
    projective = replace(projective, covariance=np.linalg.inv(design.T @ design))
    steps = (ProjectiveStep(projective), MatrixStep(core.Transformation(10 * TURN, ORIGIN)))
    result = export(written(tmp_path, core.Record(Pipeline(steps))), 7, TOLERANCE=0.5)
    expected = through(PHOTO, SITE[:, :2]) @ (10 * TURN).T + ORIGIN
    assert gap(by_proj(result, SITE[:, :2]), expected) <= 0.5


@pytest.mark.parametrize("inverted", [False, True])
def test_a_chain_has_proj_steps_around_the_triangulation(tmp_path, inverted):
    record = site_record().with_distribution("thin_plate")
    chain = with_proj(with_datum_shift(record))
    probes = (PROBES + SITE.mean(axis=0)) / 2
    degrees = shifted_by_pyproj(record.transformation.apply(probes))
    if inverted:
        result = export(written(tmp_path, chain.inverse()), 7)
        assert gap(by_proj(result, degrees), probes) <= 0.001
    else:
        result = export(written(tmp_path, chain), 7)
        assert gap(by_proj(result, probes) * METRES_PER_DEGREE, degrees * METRES_PER_DEGREE) <= 1e-3
        assert "within 0.001 m" in result.log
    assert not result.warnings


def calibration(**options):
    layers = CALIBRATION / "gnss_control.geojson", CALIBRATION / "site_control.csv"
    return fit(*layers, **{"MODEL": 1, "DIMENSION": 4, "SPACE": 3, **options})["OUTPUT"]


@pytest.mark.parametrize("options", [{}, {"SPACE": 0}, {"MODEL": 0, "DIMENSION": 2}])
def test_a_calibration_starts_from_the_users_coordinates(options):
    file, rover = calibration(**options), vertices(CALIBRATION / "rover.geojson", 3)
    expected = moved(rover, file, "EPSG:4326")
    assert "FROM_CRS" in export(file).log and "TO_CRS" not in export(file).log
    for crs in ("EPSG:4326", "EPSG:4979", "EPSG:4978", "EPSG:32613", "EPSG:3857"):
        for official in (False, True):
            result = export(file, FROM_CRS=crs, AUTHORITY_AXES=official)
            to_crs = Transformer.from_crs("EPSG:4979", crs, always_xy=True)
            given = np.column_stack(to_crs.transform(*rover.T))
            if official and CRS(crs).is_geographic:
                given = given[:, [1, 0, 2]]
            assert gap(by_proj(result, given), expected) < 1e-4
            assert "FROM_CRS" not in result.log and not result.warnings


def test_the_triangulation_starts_from_the_users_coordinates():
    file, rover = calibration(), vertices(CALIBRATION / "rover.geojson", 3)
    result = export(file, 7, DISTRIBUTE=2, FROM_CRS="EPSG:4326", AUTHORITY_AXES=True)
    expected = moved(rover, file, "EPSG:4326", DISTRIBUTE=2)
    assert gap(by_proj(result, rover[:, [1, 0, 2]]), expected) <= 0.001
    assert "Takes: latitude, longitude" in result.log


def test_an_export_ends_in_the_users_coordinates_and_unit_of_heights(tmp_path):
    file = transformation_file(tmp_path, np.eye(3), [4e5, 38e5, 5], target="EPSG:26911")
    on_map = SITE + np.array([4e5, 38e5, 5])
    to_feet = Transformer.from_crs("EPSG:26911", "EPSG:2229", always_xy=True)
    expected = np.c_[np.column_stack(to_feet.transform(*on_map.T[:2])), on_map[:, 2] * 3937 / 1200]
    assert gap(by_proj(export(file, TO_CRS="EPSG:8718"), SITE), expected) < 1e-4
    assert "no unit for heights" in export(file, TO_CRS="EPSG:2229").warnings


def test_a_crs_that_cannot_be_reached_is_refused(tmp_path):
    options = {"TRANSFORMATION": calibration()}
    refused("export", "same datum", "EPSG:4267", FROM_CRS="EPSG:4267", **options)
    refused("export", "ends in coordinates without a CRS", TO_CRS="EPSG:4326", **options)
    for index in range(1, 7):
        refused(
            "export", "cannot include a conversion", FORMAT=index, FROM_CRS="EPSG:4326", **options
        )
    file = written(tmp_path, site_record())
    refused("export", "starts in coordinates without", TRANSFORMATION=file, FROM_CRS="EPSG:4326")
    assert export(file, 2, TO_CRS="EPSG:25832")["TEXT"] == export(file, 2)["TEXT"]


@pytest.mark.parametrize(
    ("scale", "source", "target", "unit", "size"),
    [
        (0.9996, None, "EPSG:25832", "metre", 1),
        (0.3048 * 1.0002, None, "EPSG:25832", "foot", 0.3048),
        (1200 / 3937, None, "EPSG:25832", "US survey foot", 1200 / 3937),
        (0.001, None, "EPSG:31467", "millimetre", 0.001),
        (0.9999, None, "EPSG:2229", "US survey foot", 1200 / 3937),
        (3.2808, None, "EPSG:2229", "metre", 1),
        (0.3048, "EPSG:2229", "EPSG:26911", "US survey foot", 1200 / 3937),
        (0.37, None, "EPSG:25832", "metre", 1),
    ],
)
def test_a_site_crs_has_the_sites_unit(tmp_path, scale, source, target, unit, size):
    origin = np.array([35e5, 19e5]) if target != "EPSG:26911" else np.array([4e5, 38e5])
    origin = ORIGIN if target == "EPSG:25832" else origin
    result = export(transformation_file(tmp_path, scale * TURN, origin, source, target), 1)
    axis = CRS.from_wkt(result["TEXT"]).axis_info[0]
    assert (axis.unit_name, axis.unit_conversion_factor) == (unit, pytest.approx(size, rel=1e-12))
    assert ("no usual unit" in result.log) == (scale == 0.37)
    expected = SITE[:, :2] @ (scale * TURN).T + origin
    by_pyproj = Transformer.from_crs(result["TEXT"], target, always_xy=True)
    assert_allclose(np.column_stack(by_pyproj.transform(*SITE.T[:2])), expected, rtol=0, atol=1e-4)
    site = QgsCoordinateReferenceSystem.fromWkt(result["TEXT"])
    in_qgis = QgsCoordinateTransform(
        site, QgsCoordinateReferenceSystem(target), QgsProject.instance()
    )
    shown = in_qgis.transform(*SITE[0, :2].tolist())
    assert_allclose((shown.x(), shown.y()), expected[0], rtol=0, atol=1e-4)


def test_a_site_crs_means_the_same_in_every_version_of_proj(tmp_path):
    # Versions differ in whether they look up the base CRS's feet, so all must assume metres.
    file = transformation_file(tmp_path, np.eye(2), [65e5, 19e5], target="EPSG:2229")
    parameters = CRS.from_wkt(export(file, 1)["TEXT"]).to_json_dict()["conversion"]["parameters"]
    assert parameters[1]["value"] == pytest.approx(3937 / 1200, rel=1e-12)


def test_ifc_names_the_us_survey_foot(tmp_path):
    file = transformation_file(tmp_path, TURN, [65e5, 19e5], target="EPSG:2229")
    assert "(US survey foot, to judge by the scale)" in export(file, 4).log


def test_the_text_of_a_geocentric_file_is_as_released(tmp_path):
    shift = core.Transformation(np.eye(3), [1.0, 2.0, 3.0])
    ends = {"source_crs": Crs("EPSG:4269"), "target_crs": Crs("EPSG:8718")}
    file = written(tmp_path, core.Record(shift, "geocentric", z_values="ignore", **ends))
    steps = export(file)["TEXT"].split(" +step ")
    assert steps[1:3] == ["+proj=push +v_3", "+proj=set +v_3=0"]
    assert steps[5] == "+proj=helmert +x=1 +y=2 +z=3"
    assert steps[-3:-1] == ["+proj=set +v_3=0", "+proj=pop +v_3"]
    assert float(steps[-1].removeprefix("+proj=affine +s33=")) == pytest.approx(3937 / 1200)


def test_a_datum_shift_starts_and_ends_in_map_projections():
    options = {"TX": 598, "TY": 73, "TZ": 418, "RZ": 0.001, "SPACE": 2}
    file = run("define", SOURCE_CRS="EPSG:4314", TARGET_CRS="EPSG:4258", **options)["OUTPUT"]
    old = SITE + np.array([35e5, 54e5, 0])
    expected = moved(old, file, "EPSG:31467", OUTPUT_CRS="EPSG:25832")
    result = export(file, FROM_CRS="EPSG:31467", TO_CRS="EPSG:25832", AUTHORITY_AXES=True)
    assert gap(by_proj(result, old[:, [1, 0, 2]]), expected) < 1e-4
    assert not result.warnings


@pytest.mark.parametrize("target", ["EPSG:4258", "EPSG:5555", "EPSG:4936"])
@pytest.mark.parametrize("method", [None, "multiquadric"])
def test_a_combined_file_is_exported_as_it_is_applied(tmp_path, target, method):
    on_map = MAP[:, :2] + (3e6, 0)
    record = replace(core.fit(SITE[:, :2], on_map).to_record(), target_crs=Crs("EPSG:31467"))
    record = record.with_distribution(method)
    options = {"TX": 598, "TY": 73, "TZ": 418, "SPACE": 2}
    shift = run("define", SOURCE_CRS="EPSG:4314", TARGET_CRS=target, **options)["OUTPUT"]
    file = run("combine", FIRST=written(tmp_path, record), SECOND=shift)["OUTPUT"]
    result = export(file, 7 if method else 0)
    metres = METRES_PER_DEGREE if target == "EPSG:4258" else 1
    expected = moved(PROBES, file)
    assert gap(by_proj(result, PROBES) * metres, expected * metres) <= (1e-3 if method else 1e-4)


def test_a_national_fit_before_a_site_is_covered_only_at_the_site(tmp_path):
    country = (SITE[:, :2] - 250) * 1000
    national = core.fit(country, country + RANDOM.normal(0, 0.1, (12, 2))).to_record()
    chain = national.then(site_record().with_distribution("thin_plate"))
    result = export(written(tmp_path, chain), 7)
    assert gap(by_proj(result, PROBES), chain.transformation.apply(PROBES)) <= 0.001
    assert np.isinf(by_proj(result, np.array([[5000.0, 0]]))).all()
