"""Each test image holds its own coordinates, so every output pixel tells where it came from."""

import itertools

import numpy as np
import pytest
from harness import Feedback, fit, moved, points, refused, run, transformation_file
from helmert_toolbox import core
from helmert_toolbox.core.models.catalogue import MODELS
from osgeo import gdal, osr
from pyproj import Transformer

BILINEAR, CUBIC = 1, 2
MAP = np.array([500_000.0, 5_400_000.0])
PROMISED = 0.125


def image(path, width, height, geotransform=None, crs=None):
    """Band 1 holds each pixel's x, and band 2 its y."""
    dataset = gdal.GetDriverByName("GTiff").Create(str(path), width, height, 2, gdal.GDT_Float64)
    rows, columns = np.mgrid[:height, :width] + 0.5
    placement = np.reshape(geotransform or (0, 1, 0, 0, 0, -1), (2, 3))
    values = np.einsum("ij,jrc->irc", placement, [np.ones(rows.shape), columns, rows])
    dataset.WriteRaster(0, 0, width, height, values.tobytes())
    if geotransform:
        dataset.SetGeoTransform(geotransform)
        dataset.SetProjection(osr.GetUserInputAsWKT(crs))
    return path


class Warped:
    """`origins` are the input coordinates in the filled pixels, and `centres` those pixels' own."""

    def __init__(self, source, file, resampling=BILINEAR, **options):
        output = source.with_name("out.tif")
        given = {"INPUT": source, "TRANSFORMATION": file, "OUTPUT": output, "NORTH_UP": True}
        self.warnings = run("applyraster", **given, RESAMPLING=resampling, **options).warnings
        dataset = gdal.Open(str(output))
        self.size = dataset.RasterXSize, dataset.RasterYSize
        values = np.frombuffer(dataset.ReadRaster()).reshape(2, *self.size[::-1])
        self.filled = np.isfinite(values[0])
        self.placement = np.reshape(dataset.GetGeoTransform(), (2, 3))
        self.pixel = np.abs(np.diag(self.placement[:, 1:]))
        rows, columns = np.nonzero(self.filled)
        self.origins = values[:, rows, columns].T
        self.centres = np.c_[np.ones(len(rows)), columns + 0.5, rows + 0.5] @ self.placement.T
        # At the input's very edge there is nothing to interpolate with.
        low, high = self.origins.min(axis=0), self.origins.max(axis=0)
        margin = 2 * np.abs(gdal.Open(str(source)).GetGeoTransform()[1])
        self.inner = ((self.origins > low + margin) & (self.origins < high - margin)).all(axis=1)

    def error(self, move, every=1):
        """The largest distance, in pixels, from a pixel to where `move` takes its origin."""
        origins, centres = self.origins[self.inner][::every], self.centres[self.inner][::every]
        assert len(origins) > 100
        return np.hypot(*((move(origins) - centres) / self.pixel).T).max()

    def covers(self, positions):
        columns, rows = ((positions - self.placement[:, 0]) / self.pixel * (1, -1)).astype(int).T
        return self.filled[rows, columns].all()


def lattice(x, y):
    return np.array(list(itertools.product(x, y)), dtype=float)


def oblique(source, strength=4e-4):
    """A photo whose top is further away than its bottom, and which is rotated on the map."""
    rotation = core.Rotation.from_euler(0, 0, 0.4).matrix[:2, :2]
    return 0.2 * (source / (1 - strength * source[:, 1:])) @ rotation.T + MAP


def saved(folder, record):
    (folder / "t.json").write_text(core.record_text(record), encoding="utf-8")
    return folder / "t.json"


@pytest.mark.parametrize(
    ("model", "distribution"),
    [*((index, 0) for index in range(len(MODELS))), *((0, method) for method in range(1, 7))],
)
def test_every_model_and_distribution_agrees_with_apply(model, distribution, tmp_path):
    rng = np.random.default_rng(0)
    source = lattice([30, 220, 410, 610], [-30, -170, -300, -430]) + rng.uniform(-20, 20, (16, 2))
    target = oblique(source, 2e-4) + rng.normal(0, 0.3, source.shape)
    file = fit(source, target, MODEL=model)["OUTPUT"]
    result = Warped(image(tmp_path / "in.tif", 640, 460), file, CUBIC, DISTRIBUTE=distribution)
    assert result.error(lambda xy: moved(xy, file, DISTRIBUTE=distribution), 211) < PROMISED
    # No tile is missing, and none has a seam: the whole area arrives, without a hole.
    assert result.covers(
        moved(lattice(range(3, 640, 13), range(-457, 0, 13)), file, DISTRIBUTE=distribution)
    )
    assert "fold" not in result.warnings and "horizon" not in result.warnings


@pytest.mark.parametrize("method", ["inverse_distance", "thin_plate"])
@pytest.mark.parametrize("inverse", [False, True])
def test_every_pixel_is_right_beside_two_close_control_points(method, inverse, tmp_path):
    source = np.vstack([lattice([20, 300, 580], [-20, -380]), [(200, -200), (212, -205)]])
    target = source + np.vstack([np.zeros((7, 2)), (2, 1)])
    record = core.fit(source, target).to_record().with_distribution(method)
    result = Warped(image(tmp_path / "in.tif", 600, 400), saved(tmp_path, record), INVERSE=inverse)
    assert result.error((record.inverse() if inverse else record).transformation.apply) < PROMISED


def folded_photo(degree):
    """Control points lie only in the top half, and the polynomial folds back in the bottom one."""
    source = lattice(np.linspace(40, 560, 5), np.linspace(-20, -200, 5))
    target = source + MAP
    depth = -source[:, 1]
    target[:, 1] += depth**2 / 600 if degree == "quadratic" else depth**2 / 360 - depth**3 / 486000
    return source, core.fit(source, target).to_record().with_distribution(degree)


@pytest.mark.parametrize(("degree", "fold"), [("quadratic", -300), ("cubic", -243)])
def test_the_part_at_the_control_points_wins_over_a_fold(degree, fold, tmp_path):
    _, record = folded_photo(degree)
    result = Warped(image(tmp_path / "in.tif", 600, 900), saved(tmp_path, record))
    assert "fold" in result.warnings and "cut off" in result.warnings
    assert result.origins[:, 1].min() > fold - 10
    assert result.covers(record.transformation.apply(lattice(range(5, 600, 7), range(-200, -3, 3))))
    assert result.error(record.transformation.apply) < PROMISED


def test_a_fold_in_a_vector_layer_is_named_only_if_a_feature_lies_beyond_it(tmp_path):
    source, record = folded_photo("quadratic")
    file = saved(tmp_path, record)
    assert "fold" not in run("apply", INPUT=points(source), TRANSFORMATION=file).warnings
    beyond = points([*source, (300, -420)])
    assert "fold" in run("apply", INPUT=beyond, TRANSFORMATION=file).warnings


@pytest.mark.parametrize("horizon", [-100, 10])
def test_a_photo_is_cut_off_before_its_horizon(horizon, tmp_path):
    """The horizon crosses the photo, or runs just above it."""
    centre = np.array([200.0, -400.0])
    photo = core.Projective([[0.8, -0.6], [0.6, 0.8]], [0, -1 / (horizon + 400)], centre, MAP)
    source = lattice([50, 350], [-330, -400, -470])
    record = core.fit(source, photo.apply(source), "projective").to_record()
    result = Warped(image(tmp_path / "in.tif", 400, 500), saved(tmp_path, record))
    assert "horizon" in result.warnings and max(result.size) < 3000
    assert result.covers(photo.apply(lattice(range(5, 400, 9), range(-495, -250, 9))))
    assert result.error(photo.apply) < PROMISED


def test_the_pixel_size_comes_from_the_control_points(tmp_path):
    """At the scan's centre, just before the fold, pixels are squeezed to almost nothing."""
    _, record = folded_photo("quadratic")
    result = Warped(image(tmp_path / "in.tif", 600, 596), saved(tmp_path, record))
    assert result.pixel == pytest.approx([1, 1 - 110 / 300], rel=0.01)


def reprojected(tmp_path, source, crs, output="EPSG:4326"):
    file = transformation_file(tmp_path, np.eye(2), [0, 0], crs, crs)
    return Warped(source, file, OUTPUT_CRS=output), Transformer.from_crs(
        crs, output, always_xy=True
    )


def degrees_near(result, transformer):
    def move(xy):
        longitudes, latitudes = transformer.transform(*xy.T)
        west = result.placement[0, 0]
        return np.c_[(longitudes - west) % 360 + west, latitudes]

    return move


def test_longitudes_stay_continuous_across_180_degrees(tmp_path):
    source = image(tmp_path / "in.tif", 100, 130, (770e3, 1e3, 0, 8200e3, 0, -1e3), "EPSG:32760")
    result, transformer = reprojected(tmp_path, source, "EPSG:32760")
    assert max(result.size) < 150 and result.filled.mean() > 0.9 and not result.warnings
    assert result.centres[:, 0].min() < 180 < result.centres[:, 0].max()
    assert result.error(degrees_near(result, transformer)) < PROMISED


def test_an_input_whose_longitudes_exceed_180_degrees(tmp_path):
    source = image(tmp_path / "in.tif", 100, 80, (179.5, 0.01, 0, -16, 0, -0.01), "EPSG:4326")
    result, transformer = reprojected(tmp_path, source, "EPSG:4326", "EPSG:32760")
    assert result.filled.mean() > 0.9
    assert result.error(lambda xy: np.transpose(transformer.transform(*xy.T))) < PROMISED


@pytest.mark.parametrize(
    ("crs", "left", "pole"), [("EPSG:3031", -48e3, -90), ("EPSG:3413", -31.3e3, 90)]
)
def test_a_raster_around_a_pole_becomes_a_full_circle(crs, left, pole, tmp_path):
    source = image(tmp_path / "in.tif", 96, 96, (left, 1e3, 0, 48e3, 0, -1e3), crs)
    result, transformer = reprojected(tmp_path, source, crs)
    assert max(result.size) < 500 and not result.warnings
    assert result.size[0] * result.pixel[0] == pytest.approx(360)
    assert result.filled[0 if pole > 0 else -1].all()
    assert np.abs(result.centres[:, 1] - pole).min() == pytest.approx(result.pixel[1] / 2)
    assert result.error(degrees_near(result, transformer)) < PROMISED


def test_a_runaway_size_is_refused_with_the_size_and_the_cause(tmp_path):
    source = image(tmp_path / "in.tif", 100, 130, (770e3, 1e3, 0, 8200e3, 0, -1e3), "EPSG:32760")
    file = transformation_file(tmp_path, np.eye(2), [0, 0], "EPSG:32760", "EPSG:32760")
    given = {"INPUT": source, "TRANSFORMATION": file, "OUTPUT": tmp_path / "out.tif"}
    refused("applyraster", "100 × 130", "8192", "OUTPUT_CRS", **given, OUTPUT_CRS="EPSG:3857")
    assert not (tmp_path / "out.tif").exists()


def test_a_long_thin_raster(tmp_path):
    source = lattice([100, 1000, 2000, 3900], [-5, -35])
    target = source + np.random.default_rng(2).normal(0, 0.5, source.shape) + MAP
    record = core.fit(source, target).to_record().with_distribution("thin_plate")
    result = Warped(image(tmp_path / "in.tif", 4000, 40), saved(tmp_path, record))
    assert result.error(record.transformation.apply) < PROMISED


def test_progress_rises_in_small_steps_and_a_cancel_leaves_nothing(tmp_path):
    _, record = folded_photo("quadratic")
    source = image(tmp_path / "in.tif", 5000, 250)
    given = {
        "INPUT": source,
        "TRANSFORMATION": saved(tmp_path, record),
        "OUTPUT": tmp_path / "a.tif",
    }
    feedback, shares, cache = Feedback(), [0], gdal.GetCacheMax()
    feedback.progressChanged.connect(shares.append)
    run("applyraster", feedback, **given)
    assert np.diff(shares).min() >= 0 and np.diff(shares).max() < 20 and shares[-1] == 100
    files = set(tmp_path.iterdir())
    for moment in (20, 60, 90):
        feedback = Feedback()
        feedback.progressChanged.connect(lambda now, f=feedback, m=moment: now > m and f.cancel())
        refused(
            "applyraster", "Cancelled", feedback=feedback, **given | {"OUTPUT": tmp_path / "b.tif"}
        )
        assert set(tmp_path.iterdir()) == files
    assert gdal.GetCacheMax() == cache


@pytest.mark.parametrize("kind", ["colour", "palette", "heights"])
def test_a_tiff_written_by_tiles_equals_one_that_is_encoded_afterwards(kind, tmp_path):
    count, value = (3 if kind == "colour" else 1), np.float32 if kind == "heights" else np.uint8
    path, driver = tmp_path / "in.tif", gdal.GetDriverByName("GTiff")
    source = driver.Create(str(path), 1500, 60, count, gdal.GDT_Float32 if kind == "heights" else 1)
    pixels = np.random.default_rng(5).integers(0, 9, (count, 60, 1500)).astype(value)
    source.SetMetadataItem("SHEET", "12")
    if kind == "palette":
        (palette := gdal.ColorTable()).CreateColorRamp(0, (0, 0, 0), 8, (255, 0, 0))
        source.GetRasterBand(1).SetColorTable(palette)
    if kind == "heights":
        source.GetRasterBand(1).SetNoDataValue(-9999)
        source.GetRasterBand(1).SetScale(0.1)
    source.WriteRaster(0, 0, 1500, 60, pixels.tobytes())
    del source
    file = transformation_file(tmp_path, [[0.8, -0.6], [0.6, 0.8]], MAP, target="EPSG:25832")
    given, found = {"INPUT": path, "TRANSFORMATION": file, "NORTH_UP": True}, []
    for name, options in (("tiles", ""), ("encoded", "COMPRESS=DEFLATE")):
        run("applyraster", **given, OPTIONS=options, OUTPUT=tmp_path / f"{name}.tif")
        dataset = gdal.Open(str(tmp_path / f"{name}.tif"))
        description = gdal.Info(dataset, format="json", showFileList=False)
        found.append(({**description, "description": ""}, dataset.ReadRaster()))
        # The top left block is empty, but programs other than GDAL need it to be stored.
        assert int(dataset.GetRasterBand(1).GetMetadataItem("BLOCK_OFFSET_0_0", "TIFF"))
    assert found[0][0] == found[1][0]
    assert found[0][1] == found[1][1]
