"""Moving data by projective steps, stored distributions, chains and geocentric CRSs."""

from dataclasses import replace

import numpy as np
import pytest
from harness import (
    ROOT,
    Feedback,
    fit,
    layer_of,
    moved,
    numbers,
    points,
    refused,
    run,
    transformation_file,
    vertices,
)
from helmert_toolbox.core import Projective, Record, Transformation
from helmert_toolbox.core.formats.transformation_file import read_record, record_text
from helmert_toolbox.core.transformations.crs import Area, Crs
from helmert_toolbox.core.transformations.pipeline import Pipeline
from helmert_toolbox.core.transformations.record import FitNote
from helmert_toolbox.gis.crs.conversions import with_proj
from helmert_toolbox.gis.crs.systems import System
from helmert_toolbox.gis.log import Log
from helmert_toolbox.gis.moving.move_settings import MoveSettings
from helmert_toolbox.gis.moving.mover import Mover
from helmert_toolbox.gis.moving.rasters.grid import PixelGrid
from helmert_toolbox.gis.moving.rasters.output_grid import pixel_mapping
from numpy.testing import assert_allclose, assert_array_equal
from osgeo import gdal
from pyproj import Transformer
from qgis.core import (
    QgsApplication,
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransformContext,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProject,
    QgsRectangle,
)

# These results are those of the release that introduced format version 2.
RELEASED = [
    (1, {}, (1100, 5100, 7), (512352.951865864, 5403331.074944315, 7.0)),
    (1, {"DISTRIBUTE": 2}, (1100, 5100, 7), (512352.95034671325, 5403331.076535084, 7.0)),
    (
        1,
        {"DISTRIBUTE": 2, "INVERSE": True},
        (512000, 5403000, 7),
        (645.5676937177777, 4933.10169699043, 7.0),
    ),
    (2, {}, (3500000, 5400000, 900), (499924.3313605791, 5398279.949347095, 900.0)),
    (
        2,
        {"Z_VALUES": 1},
        (3500000, 5400000, 900),
        (499924.3313605791, 5398279.949347095, 951.8845612620935),
    ),
    (2, {"INVERSE": True}, (500000, 5400000, 900), (3500075.684932296, 5401720.742931412, 900.0)),
]
# The horizon is the line x + y = 1000.
HOMOGRAPHY = np.array([[2, 0.3, 5000], [-0.2, 1.5, 7000], [-1e-3, -1e-3, 1]])
SITE = np.random.default_rng(1).uniform((0, 0, 100), (500, 500, 130), (10, 3))


@pytest.mark.parametrize(("version", "options", "point", "expected"), RELEASED)
def test_released_files_move_points_as_before(version, options, point, expected):
    result = moved([point], ROOT / f"tests/data/version-{version}.json", **options)
    assert_allclose(result[0], expected, rtol=0, atol=1e-8)


def written(folder, record, name="record"):
    (folder / f"{name}.json").write_text(record_text(record), encoding="utf-8")
    return folder / f"{name}.json"


def by_homography(plan):
    homogeneous = np.column_stack([plan, np.ones(len(plan))]) @ HOMOGRAPHY.T
    return homogeneous[:, :2] / homogeneous[:, 2:]


def by_proj(source, target, coordinates):
    transformer = Transformer.from_crs(source, target, always_xy=True)
    return np.column_stack(transformer.transform(*np.transpose(coordinates)))


def mover_of(file, crs="", output=None):
    record, shifts = with_proj(read_record(str(file))), QgsCoordinateTransformContext()
    settings = MoveSettings(
        record, False, None, 1.0, False, output and System.from_text(output), shifts
    )
    return Mover(Log(Feedback()), settings, "", QgsCoordinateReferenceSystem(crs), QgsRectangle())


def raster(path, placement):
    dataset = gdal.GetDriverByName("GTiff").Create(str(path), 12, 10, 1, gdal.GDT_Byte)
    dataset.WriteRaster(0, 0, 12, 10, bytes(range(120)))
    dataset.SetGeoTransform(placement)
    return path


@pytest.fixture
def photo(tmp_path):
    return written(tmp_path, Record(Projective.from_homography(HOMOGRAPHY)))


def test_a_projective_map_moves_points_and_their_measures(photo):
    plan = SITE[:, :2] * 0.8
    layer = points(np.column_stack([plan, SITE[:, 2]]), area=[1.0] * 10, angle=[0.0] * 10)
    options = {"AREA_FIELDS": "area", "ANGLE_FIELDS": "angle"}
    result = run("apply", INPUT=layer, TRANSFORMATION=photo, **options)["OUTPUT"]
    assert_allclose(vertices(result), by_homography(plan), rtol=0, atol=1e-9)
    assert_array_equal(vertices(result, 3)[:, 2], SITE[:, 2])
    areas = np.linalg.det(HOMOGRAPHY) / (1 - plan.sum(axis=1) / 1000) ** 3
    east, north = (by_homography(plan + np.array([0, 1])) - by_homography(plan)).T
    expected = np.column_stack([areas, np.degrees(np.arctan2(east, north))])
    assert_allclose(numbers(result, "area", "angle"), expected, rtol=1e-5)
    assert_allclose(moved(vertices(result), photo, INVERSE=True), plan, rtol=0, atol=1e-9)


def test_the_horizon_is_judged_by_the_vertices(photo):
    diagonal = np.array([(900.0, 0), (0, 900)])
    assert_allclose(moved(diagonal, photo), by_homography(diagonal))
    for beyond in ((700, 300), (900, 900)):
        refused("apply", "horizon", INPUT=points([(0, 0), beyond]), TRANSFORMATION=photo)


def test_editing_in_place_moves_nothing_if_a_feature_reaches_the_horizon(photo):
    from processing.gui.AlgorithmExecutor import execute_in_place_run

    layer = QgsProject.instance().addMapLayer(points([(1, 2), (900, 900)]))
    context = QgsProcessingContext()
    context.setProject(QgsProject.instance())
    algorithm = QgsApplication.processingRegistry().createAlgorithmById("helmert:apply")
    parameters, feedback = {"INPUT": layer, "TRANSFORMATION": str(photo)}, Feedback()
    with pytest.raises(QgsProcessingException):
        execute_in_place_run(algorithm, parameters, context, feedback, raise_exceptions=True)
    assert vertices(layer).tolist() == [[1, 2], [900, 900]]
    layer.rollBack()


def test_a_drawing_is_moved_up_to_the_horizon(photo, tmp_path):
    ezdxf = pytest.importorskip("ezdxf")
    document, path, output = ezdxf.new(), tmp_path / "in.dxf", tmp_path / "out.dxf"
    document.modelspace().add_line((900, 0), (0, 900))
    document.set_modelspace_vport(100, center=(890, 890))
    document.saveas(path)
    run("applydataset", INPUT=path, TRANSFORMATION=photo, OUTPUT=output)
    line = ezdxf.readfile(output).modelspace()[0].dxf
    assert_allclose([line.start.xyz[:2], line.end.xyz[:2]], by_homography([(900, 0), (0, 900)]))
    document.modelspace().add_point((600, 600))
    document.saveas(path)
    refused("applydataset", "horizon", INPUT=path, TRANSFORMATION=photo, OUTPUT=output)


def test_a_raster_is_moved_up_to_the_horizon(photo, tmp_path):
    options = {"TRANSFORMATION": photo, "OUTPUT": tmp_path / "out.tif"}
    run("applyraster", INPUT=raster(tmp_path / "near.tif", (0, 10, 0, 100, 0, -10)), **options)
    result = gdal.Open(str(options["OUTPUT"]))
    inverse = gdal.InvGeoTransform(result.GetGeoTransform())
    column, row = map(int, gdal.ApplyGeoTransform(inverse, *by_homography([(35, 55)])[0]))
    assert result.ReadRaster(column, row, 1, 1, band_list=[1])[0] == 4 * 12 + 3
    far = raster(tmp_path / "far.tif", (0, 50, 0, 500, 0, -50))
    assert "horizon" in run("applyraster", INPUT=far, **options).warnings
    beyond = raster(tmp_path / "beyond.tif", (2000, 50, 0, 500, 0, -50))
    refused("applyraster", "horizon", INPUT=beyond, **options)


@pytest.mark.parametrize("scales", [(2, 3), (-2, 3), (2, -3), (-2, -2)])
def test_a_raster_that_is_not_rotated_keeps_its_pixels(scales, tmp_path):
    file = transformation_file(tmp_path, np.diag(scales), [1000, 2000])
    source, output = raster(tmp_path / "in.tif", (0, 1 / 3, 0, 0, 0, -1)), tmp_path / "out.tif"
    run(
        "applyraster", INPUT=source, TRANSFORMATION=file, NORTH_UP=True, RESAMPLING=4, OUTPUT=output
    )
    result, (x, y) = gdal.Open(str(output)), scales
    expected = np.arange(120).reshape(10, 12)[:: np.sign(y), :: np.sign(x)]
    assert list(result.ReadRaster()) == expected.ravel().tolist()
    placement = (1000 + min(4 * x, 0), abs(x) / 3, 0, 2000 + max(-10 * y, 0), 0, -abs(y))
    assert_allclose(result.GetGeoTransform(), placement, rtol=1e-14)


def test_a_stored_distribution_is_used_replaced_or_left_out(tmp_path):
    source = SITE[:, :2]
    target = np.random.default_rng(2).normal(source + 1000, 0.05)
    plain = fit(source, target)["OUTPUT"]
    stored = written(tmp_path, read_record(plain).with_distribution("multiquadric"))
    result = run("apply", INPUT=points(source), TRANSFORMATION=stored)
    assert "as stored: Multiquadric" in result.log
    assert_allclose(vertices(result["OUTPUT"]), target, rtol=0, atol=1e-8)
    assert_allclose(moved(target, stored, INVERSE=True), source, rtol=0, atol=1e-8)
    assert_array_equal(moved(source, stored, DISTRIBUTE=7), moved(source, plain))
    assert_array_equal(moved(source, stored, DISTRIBUTE=5), moved(source, plain, DISTRIBUTE=5))


def site_then_shift(folder, size=3, z_values="transform", target="EPSG:4979"):
    """Write a site grid, a datum shift and their chain. The grid is known to 1, 2 and 3 cm."""
    covariance = np.diag([1e-4, 4e-4, 9e-4][:size] + [1e-14] * size**2)
    translation = [430000, 290000, 25][:size]
    grid = Transformation(np.eye(size), translation, covariance, np.full(size, 250.0))
    middle, end = Crs("EPSG:27700"), Crs(target)
    site = Record(grid, target_crs=middle, fits=(FitNote("a", "b", 8, 0.01, 0),))
    matrix = np.eye(3) + np.array([[-20, -4, 1], [4, -20, -0.7], [-1, 0.7, -20]]) * 1e-6
    datum = Transformation(matrix, [446, -125, 542])
    shift = with_proj(Record(datum, "geocentric", middle, end, z_values=z_values))
    chain = replace(site, transformation=Pipeline((*site.steps, *shift.steps)), target_crs=end)
    return [written(folder, each, f"{n}") for n, each in enumerate((site, shift, chain))]


@pytest.mark.parametrize("size", [2, 3])
@pytest.mark.parametrize("rule", ["transform", "keep", "ignore"])
@pytest.mark.parametrize("z_values", [0, 1])
def test_a_chain_moves_points_as_its_parts_do(size, rule, z_values, tmp_path):
    site, shift, chain = site_then_shift(tmp_path, size, rule)
    expected = moved(moved(SITE, site), shift, Z_VALUES=z_values)
    result = run("apply", INPUT=points(SITE), TRANSFORMATION=chain, Z_VALUES=z_values)
    assert not result.warnings
    assert_allclose(vertices(result["OUTPUT"], 3), expected, rtol=1e-12)
    options = {"INVERSE": True, "Z_VALUES": z_values}
    back = moved(moved(expected, shift, **options), site, **options)
    assert_allclose(moved(expected, chain, **options), back, rtol=0, atol=1e-8)


@pytest.mark.parametrize("z_values", [0, 1])
def test_a_chain_changes_the_unit_of_heights_once(z_values, tmp_path):
    site = transformation_file(tmp_path, np.eye(3), [1e6, 2e5, 3000], target="EPSG:8767")
    crss = {"SOURCE_CRS": "EPSG:8767", "TARGET_CRS": "EPSG:32618"}
    shift = run("define", TX=100, TY=-50, TZ=30, SPACE=2, **crss)["OUTPUT"]
    chain = run("combine", FIRST=site, SECOND=shift)["OUTPUT"]
    expected = moved(moved(SITE, site), shift, Z_VALUES=z_values)
    assert_allclose(moved(SITE, chain, Z_VALUES=z_values), expected, rtol=0, atol=1e-7)
    options = {"INVERSE": True, "Z_VALUES": z_values}
    back = moved(moved(expected, shift, **options), site, **options)
    assert_allclose(moved(expected, chain, **options), back, rtol=0, atol=1e-7)


def test_levelled_heights_pass_the_shift_and_get_the_sites_offset(tmp_path):
    chain = site_then_shift(tmp_path, target="EPSG:4326")[2]
    result = moved([(-1.55, 52.5, 140)], chain, "EPSG:9707", INVERSE=True)
    assert result[0, 2] == pytest.approx(140 - 25, abs=1e-9)


def test_the_unit_of_z_is_converted_before_a_shift(tmp_path):
    site, shift, chain = site_then_shift(tmp_path, 2)
    millimetres = Record(Transformation(np.eye(2) / 1000, np.zeros(2)))
    scaled = written(tmp_path, millimetres.then(read_record(str(chain))))
    expected = moved(moved(SITE, site), shift)
    assert_allclose(moved(SITE * 1000, scaled, Z_VALUES=3), expected, rtol=1e-10)


def test_a_chain_that_ends_in_degrees_has_its_sigmas_in_metres(tmp_path):
    chain = site_then_shift(tmp_path)[2]
    result = run("apply", INPUT=points(SITE), TRANSFORMATION=chain, ADD_SIGMA=True)["OUTPUT"]
    assert_allclose(
        numbers(result, "sig_x", "sig_y", "sig_z"), [(0.01, 0.02, 0.03)] * 10, rtol=2e-3
    )


def test_a_chain_warns_of_extrapolation_and_of_its_area_of_use(tmp_path):
    chain = read_record(str(site_then_shift(tmp_path)[2]))
    file = written(tmp_path, replace(chain, areas=(Area("Midlands", -2, 52, -1, 53),)))
    assert not run("apply", INPUT=points(SITE), TRANSFORMATION=file).warnings
    far = points(SITE + np.array([0, 2e6, 0]))
    warnings = run("apply", INPUT=far, TRANSFORMATION=file).warnings
    assert "uncertain by up to" in warnings and "Midlands" in warnings


@pytest.fixture
def plate_motion():
    return run("define", DEFINITION="EPSG:8049", EPOCH=2010)["OUTPUT"]


@pytest.mark.parametrize("source", ["EPSG:7912", "EPSG:7789"])
@pytest.mark.parametrize("target", [None, "EPSG:7843", "EPSG:7855"])
def test_a_shift_between_geocentric_crss_agrees_with_proj(plate_motion, source, target):
    given = by_proj(7912, source, [(147.1, -37.2, 350), (146.0, -36.5, 0)])
    x, y, z = by_proj(source, 7789, given).T
    operation = Transformer.from_pipeline("urn:ogc:def:coordinateOperation:EPSG::8049")
    expected = np.column_stack(operation.transform(x, y, z, [2010, 2010])[:3])
    result = run(
        "apply", INPUT=points(given, source), TRANSFORMATION=plate_motion, OUTPUT_CRS=target
    )
    assert not result.warnings
    found = vertices(result["OUTPUT"], 3)
    assert_allclose(by_proj(target or 7842, 7842, found), expected, rtol=0, atol=1e-4)
    back = moved(found, plate_motion, target or "EPSG:7842", INVERSE=True, OUTPUT_CRS=source)
    assert_allclose(by_proj(source, 7789, back), np.column_stack([x, y, z]), rtol=0, atol=1e-4)


def test_a_geocentric_output_needs_a_z_that_changes(plate_motion):
    flat = layer_of("Point", ["Point (147 -37)"], "EPSG:9000")
    refused("apply", "without Z", "OUTPUT_CRS", INPUT=flat, TRANSFORMATION=plate_motion)
    assert run("apply", INPUT=flat, TRANSFORMATION=plate_motion, OUTPUT_CRS="EPSG:7844")["OUTPUT"]
    layer = points([(147, -37, 350)], "EPSG:7912")
    refused("apply", "cannot be kept", INPUT=layer, TRANSFORMATION=plate_motion, Z_VALUES=2)
    kept = moved([(147, -37, 350)], plate_motion, "EPSG:7912", OUTPUT_CRS="EPSG:7855", Z_VALUES=2)
    assert kept[0, 2] == 350


def test_a_map_transformation_takes_and_gives_geocentric_layers(tmp_path):
    file = transformation_file(tmp_path, np.eye(2), [10, 20], "EPSG:32632", "EPSG:32632")
    utm = np.array([(5e5, 54e5, 300)])
    result = moved(by_proj(32632, 4978, utm), file, "EPSG:4978", OUTPUT_CRS="EPSG:4978")
    assert_allclose(result, by_proj(32632, 4978, utm + np.array([10, 20, 0])), rtol=0, atol=1e-6)


@pytest.mark.parametrize("rule", ["transform", "keep", "ignore"])
@pytest.mark.parametrize("output", [None, "EPSG:32630", "EPSG:4978"])
def test_a_rasters_mapping_is_inverted_exactly(rule, output, tmp_path):
    mover = mover_of(site_then_shift(tmp_path, 3, rule)[2], output=output)
    grid = PixelGrid(500, 500, np.array([[0.0, 1, 0], [0, 0, 1]]))
    mapping = pixel_mapping(grid, mover, 2000)
    targets = mover(np.column_stack([SITE[:, :2], np.full(10, 2000.0)]))[:, :2]
    tolerance = np.full(2, 1e-7 if output else 1e-12)
    pixels = mapping.invert(targets, mapping.backward(targets), tolerance)
    assert_allclose(pixels, SITE[:, :2], rtol=0, atol=1e-6)


def test_points_that_cannot_be_moved_become_nan(photo, tmp_path):
    mover = mover_of(photo)
    result = mover.where_possible(np.array([(10.0, 20, 5), (900, 900, 5), (np.nan, 0, 0)]))
    assert_allclose(result, [(*by_homography([(10, 20)])[0], 5), *[[np.nan] * 3] * 2])
    behind = np.array([(*by_homography([(900, 900)])[0], 5), result[0]])
    assert_allclose(mover.backwards(behind), [[np.nan] * 3, (10, 20, 5)])
    file = transformation_file(tmp_path, np.eye(2), [0, 0], "EPSG:32632", "EPSG:32632")
    result = mover_of(file, "EPSG:4326").where_possible(np.array([(9.0, 0, 0), (9, 100, 0)]))
    assert_allclose(result, [(5e5, 0, 0), [np.nan] * 3], atol=1e-6)
