import numpy as np
import pytest
from harness import Feedback, fit, moved, refused, run, transformation_file
from numpy.testing import assert_allclose, assert_array_equal
from osgeo import gdal
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsProcessingException,
    QgsRasterLayer,
    QgsRasterRange,
)

MATRIX, SHIFT = np.array([[0.8, -0.6], [0.6, 0.8]]) * 1.5, np.array([2600000.0, 1200000.0])
PLACEMENTS = [None, (1000, 2, 0, 5200, 0, -3), (1000, 2, 0.5, 5200, 0.25, -3)]
ROWS, COLUMNS = np.mgrid[:60, :90] + 0.5


def raster(path, bands, placement=None, crs=None, nodata=None, kind=gdal.GDT_Float64):
    dataset = gdal.GetDriverByName("GTiff").Create(str(path), 90, 60, len(bands), kind)
    dataset.WriteRaster(
        0, 0, 90, 60, np.array(bands, dtype=float).tobytes(), buf_type=gdal.GDT_Float64
    )
    if placement:
        dataset.SetGeoTransform(placement)
    if crs:
        dataset.SetProjection(QgsCoordinateReferenceSystem(crs).toWkt())
    if nodata is not None:
        dataset.GetRasterBand(1).SetNoDataValue(nodata)
    return path


def pixels(dataset):
    data = dataset.ReadRaster(buf_type=gdal.GDT_Float64)
    return np.frombuffer(data).reshape(-1, dataset.RasterYSize, dataset.RasterXSize)


def placed(placement, columns, rows):
    table = np.reshape(placement or (0, 1, 0, 0, 0, -1), (2, 3))
    return np.column_stack([np.ones(np.size(rows)), np.ravel(columns), np.ravel(rows)]) @ table.T


def applied(source, file, folder, **options):
    result = run(
        "applyraster", INPUT=source, TRANSFORMATION=file, OUTPUT=folder / "out.tif", **options
    )
    return gdal.Open(result["OUTPUT"])


@pytest.mark.parametrize("placement", PLACEMENTS)
def test_only_the_georeferencing_changes(placement, tmp_path):
    source = raster(
        tmp_path / "in.tif", [(ROWS * COLUMNS) // 1 % 7], placement, nodata=6, kind=gdal.GDT_Byte
    )
    dataset, palette = gdal.Open(str(source), gdal.GA_Update), gdal.ColorTable()
    palette.SetColorEntry(3, (10, 20, 30, 255))
    dataset.GetRasterBand(1).SetColorTable(palette)
    del dataset
    result = applied(
        source, transformation_file(tmp_path, MATRIX, SHIFT, target="EPSG:2056"), tmp_path
    )
    assert_array_equal(pixels(result), pixels(gdal.Open(str(source))))
    band = result.GetRasterBand(1)
    assert (band.DataType, band.GetNoDataValue(), band.GetColorTable().GetColorEntry(3)) == (
        gdal.GDT_Byte,
        6,
        (10, 20, 30, 255),
    )
    corners = [0, 90, 0], [0, 0, 60]
    expected = placed(placement, *corners) @ MATRIX.T + SHIFT
    assert_allclose(placed(result.GetGeoTransform(), *corners), expected, rtol=0, atol=1e-8)
    assert QgsRasterLayer(result.GetDescription()).crs().authid() == "EPSG:2056"


def test_a_scan_is_taken_as_qgis_shows_it(tmp_path):
    extent = QgsRasterLayer(str(raster(tmp_path / "in.tif", [ROWS]))).extent()
    assert (extent.xMinimum(), extent.xMaximum(), extent.yMinimum(), extent.yMaximum()) == (
        0,
        90,
        -60,
        0,
    )


def assert_resampled(result, placement, file, tolerance, **options):
    """The bands hold each source pixel's own column and row, so they say where it came from."""
    bands, geotransform = pixels(result), result.GetGeoTransform()
    assert geotransform[2] == geotransform[4] == 0
    inner = (np.abs(bands[0] - 45) < 42) & (np.abs(bands[1] - 30) < 27)
    assert inner.sum() > 0.7 * ROWS.size
    assert np.isnan(bands[0]).any()
    rows, columns = np.nonzero(inner)
    expected = moved(placed(placement, bands[0][inner], bands[1][inner]), file, **options)
    misses = (placed(geotransform, columns + 0.5, rows + 0.5) - expected) / [
        geotransform[1],
        geotransform[5],
    ]
    assert np.abs(misses).max() < tolerance


@pytest.mark.parametrize("placement", PLACEMENTS)
def test_north_up(placement, tmp_path):
    source, file = (
        raster(tmp_path / "in.tif", [COLUMNS, ROWS], placement),
        transformation_file(tmp_path, MATRIX, SHIFT),
    )
    assert_resampled(
        applied(source, file, tmp_path, NORTH_UP=True, RESAMPLING=1), placement, file, 0.02
    )


@pytest.mark.parametrize("method", [1, 2, 3, 4])
def test_distribution_moves_pixels_as_it_moves_points(method, tmp_path):
    control = placed(PLACEMENTS[2], [5, 85, 80, 8, 40], [5, 8, 55, 50, 30])
    file = fit(control, control @ MATRIX.T + SHIFT + np.random.default_rng(0).normal(0, 5, (5, 2)))[
        "OUTPUT"
    ]
    source = raster(tmp_path / "in.tif", [COLUMNS, ROWS], PLACEMENTS[2])
    result = applied(source, file, tmp_path, DISTRIBUTE=method, RESAMPLING=1)
    assert_resampled(result, PLACEMENTS[2], file, 0.05, DISTRIBUTE=method)


def test_a_datum_shift_and_a_reprojection(tmp_path):
    placement = (3500000, 20, 0, 5400000, 0, -20)
    source = raster(tmp_path / "in.tif", [COLUMNS, ROWS], placement, "EPSG:31467")
    file = run("define", DEFINITION="EPSG:1777", TARGET_CRS="EPSG:32633")["OUTPUT"]
    result = applied(source, file, tmp_path, RESAMPLING=1)
    assert_resampled(result, placement, file, 0.05, crs="EPSG:31467")
    result = applied(source, file, tmp_path, RESAMPLING=1, OUTPUT_CRS="EPSG:3035")
    assert_resampled(result, placement, file, 0.05, crs="EPSG:31467", OUTPUT_CRS="EPSG:3035")


def test_resampling_keeps_classes_and_marks_the_corners(tmp_path):
    source = raster(tmp_path / "in.tif", [COLUMNS // 30 * 100], kind=gdal.GDT_Byte)
    bands = pixels(
        applied(source, transformation_file(tmp_path, MATRIX, SHIFT), tmp_path, NORTH_UP=True)
    )
    assert set(bands[0][bands[1] > 0]) == {0, 100, 200}
    assert (bands[1] > 0).sum() == pytest.approx(ROWS.size, rel=0.01)


def test_heights(tmp_path):
    terrain = (ROWS + COLUMNS).round()
    terrain[3, 4] = -99
    source = raster(tmp_path / "in.tif", [terrain], PLACEMENTS[1], nodata=-99, kind=gdal.GDT_Int16)
    matrix = np.eye(3)
    matrix[:2, :2], matrix[2, :2] = MATRIX, (0.001, -0.002)
    result = applied(
        source, transformation_file(tmp_path, matrix, [*SHIFT, 400.25]), tmp_path, HEIGHTS=True
    )
    expected = (
        terrain + 400.25 + (placed(PLACEMENTS[1], COLUMNS, ROWS) @ [0.001, -0.002]).reshape(60, 90)
    )
    expected[3, 4] = result.GetRasterBand(1).GetNoDataValue()
    assert_allclose(pixels(result)[0], expected, rtol=0, atol=1e-4)
    matrix[0, 2] = 0.05
    tilted = transformation_file(tmp_path, matrix, [*SHIFT, 0])
    refused(
        "applyraster",
        "tilted",
        INPUT=source,
        TRANSFORMATION=tilted,
        HEIGHTS=True,
        OUTPUT=tmp_path / "no.tif",
    )


def test_an_integer_height_model_gets_no_false_heights_in_its_corners(tmp_path):
    source = raster(tmp_path / "in.tif", [400 + ROWS], kind=gdal.GDT_Int16)
    result = applied(source, transformation_file(tmp_path, MATRIX, SHIFT), tmp_path, NORTH_UP=True)
    assert (result.RasterCount, result.GetRasterBand(1).ComputeRasterMinMax()) == (1, (401, 460))
    assert result.GetGeoTransform()[1::4] == (1.5, -1.5)


def test_heights_keep_gaps_and_data_apart(tmp_path):
    lower = transformation_file(tmp_path, np.eye(3), [0, 0, -10.5])
    result = applied(raster(tmp_path / "a.tif", [ROWS], nodata=0), lower, tmp_path, HEIGHTS=True)
    assert set(result.GetRasterBand(1).GetMaskBand().ReadRaster()) == {255}
    layer = QgsRasterLayer(str(raster(tmp_path / "b.tif", [np.where(ROWS < 1, -9999, ROWS)])))
    layer.dataProvider().setUserNoDataValue(1, [QgsRasterRange(-9999, -9999)])
    result = applied(layer, lower, tmp_path, HEIGHTS=True)
    assert result.GetRasterBand(1).ComputeRasterMinMax() == (-9, 49)


def test_side_files_are_neither_overwritten_nor_left_stale(tmp_path):
    tile = raster(tmp_path / "tile.tif", [ROWS], PLACEMENTS[1], "EPSG:21781")
    gdal.Translate(str(tmp_path / "dem.bil"), str(tile), format="EHdr", outputType=gdal.GDT_Float32)
    gdal.BuildVRT(str(tmp_path / "all.vrt"), [str(tile)])
    given = {"TRANSFORMATION": transformation_file(tmp_path, np.eye(2), SHIFT, target="EPSG:2056")}
    refused(
        "applyraster", "dem.prj", **given, INPUT=tmp_path / "dem.bil", OUTPUT=tmp_path / "dem.asc"
    )
    refused("applyraster", "would overwrite", **given, INPUT=tmp_path / "all.vrt", OUTPUT=tile)
    given |= {"INPUT": tile, "IGNORE_CRS": True, "OUTPUT": tmp_path / "new.asc"}
    run("applyraster", **given)
    assert (tmp_path / "new.prj").exists()
    run("applyraster", **given, INVERSE=True)
    assert not (tmp_path / "new.prj").exists()


def test_failures_leave_nothing(tmp_path):
    given = {
        "INPUT": raster(tmp_path / "in.tif", [ROWS]),
        "TRANSFORMATION": transformation_file(tmp_path, MATRIX, SHIFT),
    }
    refused("applyraster", "would overwrite", **given, OUTPUT=given["INPUT"])
    refused("applyraster", **given, OUTPUT=tmp_path / "rotated.asc")
    refused("applyraster", "not a transformation", INPUT=given["INPUT"], TRANSFORMATION=__file__)
    feedback = Feedback()
    feedback.progressChanged.connect(feedback.cancel)
    with pytest.raises(QgsProcessingException, match="Cancelled"):
        run("applyraster", feedback, **given, OUTPUT=tmp_path / "out.tif")
    assert sorted(path.name for path in tmp_path.iterdir()) == ["given.json", "in.tif"]
    assert QgsRasterLayer(run("applyraster", **given)["OUTPUT"]).isValid()
