"""Synthetic scans, judged by what QGIS draws."""

import numpy as np
import pytest
import windows
from harness import TEMPORARY, Feedback, fit, refused, run, transformation_file, vertices
from numpy.testing import assert_allclose
from osgeo import gdal
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsMapRendererSequentialJob,
    QgsMapSettings,
    QgsProcessingContext,
    QgsProcessingOutputLayerDefinition,
    QgsProject,
    QgsRasterLayer,
)
from qgis.PyQt.QtCore import QSize
from qgis.PyQt.QtGui import QColor

MATRIX, SHIFT = np.array([[0.8, -0.6], [0.6, 0.8]]) * 1.5, np.array([2600000.0, 1200000.0])
PLACED = (2600000, 1.2, 0.9, 1200000, 0.9, -1.2)
PIXELS = np.array([[10.0, 8], [150, 12], [140, 110], [20, 100], [70, 50]])
WORLD = (PIXELS * (1, -1)) @ MATRIX.T + SHIFT
BACKGROUND, JPEG = (255, 0, 255), ["COMPRESS=JPEG", "PHOTOMETRIC=YCBCR"]


def scan(path, kind="rgb", full=False, options=()):
    """Black on the left, paper on the right. `full`: the top rows use all 256 values."""
    values = np.zeros((120, 160), np.uint8)
    values[:, 80:] = 1 if kind == "bilevel" else 200
    if full:
        values[:16, :128] = np.arange(256).reshape(2, 128).repeat(8, axis=0)
    count = 3 if kind == "rgb" else 1
    image = gdal.GetDriverByName("MEM").Create("", 160, 120, count)
    image.WriteRaster(0, 0, 160, 120, values.tobytes() * count)
    if kind in ("palette", "bilevel"):
        palette = gdal.ColorTable()
        for index in range(256 if kind == "palette" else 2):
            palette.SetColorEntry(index, (200, 200, 200) if index in (1, 200) else (index, 0, 0))
        image.GetRasterBand(1).SetColorTable(palette)
    options = ["NBITS=1", "COMPRESS=CCITTFAX4"] if kind == "bilevel" else list(options)
    gdal.Translate(str(path), image, creationOptions=options)
    return path


def applied(source, folder, name="out.tif", file=None, **options):
    file = file or transformation_file(folder, MATRIX, SHIFT, target="EPSG:2056")
    return run("applyraster", INPUT=source, TRANSFORMATION=file, OUTPUT=folder / name, **options)


def assert_placed(result):
    assert_allclose(gdal.Open(result["OUTPUT"]).GetGeoTransform(), PLACED, rtol=0, atol=1e-6)


def assert_drawn(result, layer=None):
    layer, settings = layer or QgsRasterLayer(result["OUTPUT"]), QgsMapSettings()
    settings.setLayers([layer])
    settings.setOutputSize(QSize(300, 300))
    settings.setExtent(layer.extent())
    settings.setBackgroundColor(QColor(*BACKGROUND))
    job = QgsMapRendererSequentialJob(settings)
    job.start()
    job.waitForFinished()

    def colour(column, row):
        place = settings.mapToPixel().transform(*(MATRIX @ (column, -row) + SHIFT))
        return job.renderedImage().pixelColor(int(place.x()), int(place.y())).getRgb()[:3]

    assert colour(80, -20) == colour(80, 140) == colour(-20, 60) == BACKGROUND
    assert max(colour(40, 60)) < 10
    assert min(colour(120, 60)) > 190 and np.ptp(colour(120, 60)) < 5


@pytest.mark.parametrize("north_up", [False, True])
@pytest.mark.parametrize(
    ("kind", "full", "ending"),
    [(kind, full, "tif") for kind in ("palette", "rgb", "grey") for full in (False, True)]
    + [("bilevel", False, "tif"), ("palette", False, "png"), ("palette", True, "png")]
    + [("rgb", True, "png"), ("grey", True, "png")],
)
def test_colours_stay_and_corners_are_clear(kind, full, ending, north_up, tmp_path):
    source = scan(tmp_path / f"in.{ending}", kind, full)
    result = applied(source, tmp_path, f"out.{ending}", NORTH_UP=north_up)
    assert not result.warnings
    assert_drawn(result)
    written = gdal.Open(result["OUTPUT"])
    palette = written.GetRasterBand(1).GetColorTable()
    assert palette is None or palette.GetCount() <= 512


@pytest.mark.parametrize(
    ("name", "output"),
    [("a.tif", "b.tif"), ("a.jpg", "b.jpg"), ("a.png", "b.png"), ("a.jpg", "b.tif")],
)
def test_compressed_pixels_are_kept(name, output, tmp_path):
    source = scan(tmp_path / name, options=JPEG * (name == "a.tif"))
    result = applied(source, tmp_path, output, WORLD_FILE=True)
    old, new = gdal.Open(str(source)), gdal.Open(result["OUTPUT"])
    assert new.ReadRaster() == old.ReadRaster() and not result.warnings
    assert new.GetSpatialRef().GetAuthorityCode(None) == "2056"
    if output == "b.tif":
        assert "JPEG" in new.GetMetadataItem("COMPRESSION", "IMAGE_STRUCTURE")
    if name[1:] == output[1:]:
        assert source.read_bytes()[-300:] in (tmp_path / output).read_bytes()
    assert_placed(result)
    assert_drawn(result)
    world = gdal.OpenEx(result["OUTPUT"], open_options=["GEOREF_SOURCES=WORLDFILE"])
    if output != "b.tif":
        (tmp_path / f"{output}.aux.xml").unlink()
        world = gdal.Open(result["OUTPUT"])
    assert_allclose(world.GetGeoTransform(), PLACED, rtol=0, atol=1e-8)
    applied(source, tmp_path, output)
    assert not list(tmp_path.glob("b.*w"))


@pytest.mark.parametrize(
    ("name", "output", "kind"),
    [("a.tif", "b.tif", "rgb"), ("a.jpg", "b.JPG", "rgb"), ("a.jpg", "b.tif", "grey")],
)
def test_a_jpeg_with_no_free_value_keeps_its_bytes_and_loads_with_clear_corners(
    name, output, kind, tmp_path, monkeypatch
):
    import processing

    monkeypatch.setattr("processing.gui.Postprocessing.iface", None, raising=False)
    codec = [*JPEG, "JPEG_QUALITY=100"] if name == "a.tif" else ["QUALITY=100"]
    source, feedback = scan(tmp_path / name, kind, True, codec), Feedback()
    pixels = gdal.Open(str(source)).ReadRaster()
    assert len(set(pixels)) == 256
    given = {"INPUT": str(source), "OUTPUT": str(tmp_path / output)}
    # The second run must not find the first one's layer in the old place.
    for shift in (SHIFT + 900, SHIFT):
        given["TRANSFORMATION"] = str(transformation_file(tmp_path, MATRIX, shift))
        result = processing.runAndLoadResults("helmert:applyraster", dict(given), feedback)
    assert not feedback.warnings and gdal.Open(result["OUTPUT"]).ReadRaster() == pixels
    if output == "b.tif":
        assert "JPEG" in gdal.Open(result["OUTPUT"]).GetMetadata("IMAGE_STRUCTURE")["COMPRESSION"]
    layers = list(QgsProject.instance().mapLayers().values())
    assert layers
    for layer in layers:
        assert_drawn(result, layer)
    QgsProject.instance().clear()
    applied(source, tmp_path, output, NORTH_UP=True)
    assert not list(tmp_path.glob("*.vrt"))
    (own := tmp_path / f"{output}.vrt").write_text("the user's own")
    applied(source, tmp_path, output)
    assert own.read_text() == "the user's own"


@pytest.mark.parametrize("name", ["a.tif", "a.png"])
def test_the_old_place_is_ignored_and_gone(name, tmp_path):
    source = tmp_path / name
    gdal.Translate(
        str(source),
        str(scan(tmp_path / "bare.tif")),
        outputBounds=[7, 48, 8, 47],
        outputSRS="EPSG:4326",
    )
    file = transformation_file(tmp_path, MATRIX, SHIFT)
    result = applied(source, tmp_path, f"b{source.suffix}", file, IGNORE_GEOREFERENCING=True)
    assert_placed(result)
    assert not gdal.Open(result["OUTPUT"]).GetProjection()


@pytest.mark.parametrize(
    ("points", "mirror", "said"),
    [
        (PIXELS * (1, -1), False, ""),
        (PIXELS, True, "downwards from the top"),
        (PIXELS * (1, -1) + (0, 120), False, "upwards from the bottom"),
    ],
)
def test_rows_are_taken_as_they_were_meant(points, mirror, said, tmp_path):
    source = scan(tmp_path / "in.tif")
    for sides, inverse in (((points, WORLD), False), ((WORLD, points), True)):
        file = fit(*sides, MIRROR=mirror)["OUTPUT"]
        result = applied(source, tmp_path, file=file, INVERSE=inverse)
        assert_placed(result)
        assert said in result.warnings and ("above" in result.warnings) == bool(said)
    assert_drawn(applied(source, tmp_path, file=file, INVERSE=True, DISTRIBUTE=1))


def test_open_options_count(tmp_path):
    source = tmp_path / "in.tif"
    gdal.Translate(str(source), str(scan(tmp_path / "bare.tif")), outputBounds=[7, 48, 8, 47])
    assert_placed(applied(f"{source}|option:GEOREF_SOURCES=WORLDFILE", tmp_path))


def test_creation_options(tmp_path):
    source = scan(tmp_path / "in.tif")
    result = applied(source, tmp_path, OPTIONS="|".join(JPEG), NORTH_UP=True)
    assert gdal.Open(result["OUTPUT"]).GetMetadata("IMAGE_STRUCTURE")["COMPRESSION"] == "YCbCr JPEG"
    assert_drawn(result)
    given = {
        "INPUT": source,
        "TRANSFORMATION": tmp_path / "given.json",
        "OUTPUT": tmp_path / "no.tif",
    }
    for options in ("COMPRES=LZW", "COMPRESS=ZAP", "LZW"):
        refused("applyraster", "OPTIONS", **given, OPTIONS=options)
    assert not list(tmp_path.glob(".helmert*")) and not given["OUTPUT"].exists()


@pytest.mark.parametrize("north_up", [False, True])
def test_cancelling_leaves_no_file_open(north_up, tmp_path, monkeypatch):
    source, feedback = scan(tmp_path / "in.tif", "palette", north_up), Feedback()
    given = {"TRANSFORMATION": transformation_file(tmp_path, MATRIX, SHIFT), "NORTH_UP": north_up}
    windows.imitate(monkeypatch)
    feedback.progressChanged.connect(lambda share: share > 70 and feedback.cancel())
    refused(
        "applyraster",
        "Cancelled",
        feedback=feedback,
        INPUT=source,
        OUTPUT=tmp_path / "out.tif",
        **given,
    )
    assert not list(tmp_path.glob(".helmert*"))
    assert not [file for file in windows.open_files() if ".helmert-" in file]


def test_control_points_inside_a_geotiff(tmp_path):
    source = scan(tmp_path / "in.tif", options=JPEG)
    refused("importpoints", "without control points", INPUT=source)
    dataset = gdal.Open(str(source), gdal.GA_Update)
    points = [gdal.GCP(*world, 0, *pixel) for world, pixel in zip(WORLD.tolist(), PIXELS.tolist())]
    dataset.SetGCPs(points, QgsCoordinateReferenceSystem("EPSG:2056").toWkt())
    del dataset
    pairs = run("importpoints", INPUT=source, TARGET_OUTPUT=TEMPORARY)
    assert_allclose(vertices(pairs["OUTPUT"]), PIXELS * (1, -1))
    assert pairs["TARGET_OUTPUT"].crs().authid() == "EPSG:2056" and not pairs.warnings
    for sides in ((pairs["OUTPUT"], pairs["TARGET_OUTPUT"]), (source, source)):
        file = fit(*sides)["OUTPUT"]
        result = applied(source, tmp_path, file=file)
        assert_placed(result)
        assert gdal.Open(result["OUTPUT"]).GetGCPCount() == 0
        assert QgsRasterLayer(result["OUTPUT"]).crs().authid() == "EPSG:2056"
    assert_drawn(applied(source, tmp_path, file=file, NORTH_UP=True))
    on_map = fit(WORLD, WORLD + 5)["OUTPUT"]
    refused("applyraster", "IGNORE_GEOREFERENCING", INPUT=source, TRANSFORMATION=on_map)


def test_the_loaded_output_has_the_inputs_name_and_style(tmp_path):
    import processing

    project, context = QgsProject.instance(), QgsProcessingContext()
    context.setProject(project)
    layer = project.addMapLayer(QgsRasterLayer(str(scan(tmp_path / "in.tif")), "Old plan"))
    layer.renderer().setOpacity(0.4)
    given = {
        "INPUT": layer,
        "TRANSFORMATION": str(transformation_file(tmp_path, MATRIX, SHIFT)),
        "NORTH_UP": True,
        "OUTPUT": QgsProcessingOutputLayerDefinition(TEMPORARY, project),
    }
    path = processing.run("helmert:applyraster", given, lambda *_: None, context=context)["OUTPUT"]
    details, new = context.layerToLoadOnCompletionDetails(path), QgsRasterLayer(path)
    details.postProcessor().postProcessLayer(new, context, Feedback())
    assert (details.name, details.forceName) == ("Old plan", True)
    assert (new.renderer().opacity(), new.renderer().alphaBand()) == (0.4, 4)
    project.removeMapLayer(layer.id())
