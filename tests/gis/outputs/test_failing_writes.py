"""A write that fails, in any format, fails the run and leaves the older files as they were."""

import resource
import signal
from contextlib import contextmanager

import numpy as np
import pytest
from harness import SITE, layer_of, points, refused, run, saved
from helmert_toolbox.gis.outputs import staging
from osgeo import gdal
from qgis.core import QgsVectorFileWriter

COUNT = 120
VECTORS = (
    "gpkg shp csv geojson json geojsonl fgb gml kml kmz gpx xlsx ods dxf tab mif sqlite gxt sql"
)
CASES = [("apply", ending) for ending in [*VECTORS.split(), "gdb"]]
CASES += [("applydataset", ending) for ending in ("gpkg", "sqlite", "gml", "kml", "dxf")]
CASES += [("applyraster", ending) for ending in ("tif", "warped.tif", "png", "jpg", "img", "bmp")]
CASES += [("fit", "json"), ("fit", "html"), ("fit", "kml"), ("fit", "xlsx")]


@contextmanager
def files_limited_to(size):
    before = resource.getrlimit(resource.RLIMIT_FSIZE)
    handler = signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
    resource.setrlimit(resource.RLIMIT_FSIZE, (size, before[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, before)
        signal.signal(signal.SIGXFSZ, handler)


def contents(folder):
    return {path: path.is_file() and path.read_bytes() for path in folder.rglob("*")}


def skip_unless_offered(ending):
    if not QgsVectorFileWriter.driverForExtension(ending) or (
        ending == "gdb" and not gdal.GetDriverByName("OpenFileGDB").GetMetadataItem("DCAP_CREATE")
    ):
        pytest.skip(f"This QGIS cannot write .{ending}.")


def parameters_for(algorithm, ending, flat, tmp_path):
    (tmp_path / "out").mkdir()
    output = tmp_path / "out" / f"moved.{ending}"
    if algorithm == "fit":
        name = {"json": "OUTPUT", "html": "REPORT"}.get(ending, "RESIDUALS")
        return {**SITE, "OUTPUT": output.with_suffix(".json"), name: output}
    source = points([(row, row % 7) for row in range(COUNT)])
    if algorithm == "apply":
        skip_unless_offered(ending)
    if algorithm == "applyraster":
        path = tmp_path / "in.tif"
        image = gdal.GetDriverByName("GTiff").Create(str(path), 120, 120)
        image.SetGeoTransform([0, 1, 0, 0, 0, -1])
        image.WriteRaster(0, 0, 120, 120, np.random.default_rng(1).bytes(120 * 120))
        del image
        # Stretched and sheared, the raster spans several tiles, some of which stay empty.
        terms = "+s11=2 +s12=1.3 +s21=1.3 +s22=2" if ending == "warped.tif" else "+xoff=1"
        file = run("define", DEFINITION=f"+proj=affine {terms}")["OUTPUT"]
        given = {"INPUT": path, "TRANSFORMATION": file, "OUTPUT": output, "WORLD_FILE": True}
        return {**given, "NORTH_UP": ending == "warped.tif"}
    if algorithm == "applydataset" and ending == "dxf":
        drawing, source = pytest.importorskip("ezdxf").new(), tmp_path / "in.dxf"
        drawing.modelspace().add_line((0, 0), (1, 1))
        drawing.saveas(source)
    elif algorithm == "applydataset":
        source = saved(source, saved(source, tmp_path / "in.gpkg", "a"), "b")
    return {"INPUT": source, "TRANSFORMATION": flat, "OUTPUT": output}


@pytest.mark.parametrize(("algorithm", "ending"), CASES)
def test_a_failing_write_changes_nothing(algorithm, ending, flat, tmp_path, capfd):
    given, folder = parameters_for(algorithm, ending, flat, tmp_path), tmp_path / "out"
    run(algorithm, **given)
    before = contents(folder)
    assert folder / f"moved.{ending}" in before
    largest = max(len(data or b"") for data in before.values())
    # The size of a compressed file, or of one that holds the time, may differ by a few bytes.
    almost = largest - (30 if ending in ("kmz", "xlsx", "ods") else 1)
    for size in (largest // 10, largest // 2, almost):
        # The limit would also hold for the file in which pytest captures GDAL's messages.
        with capfd.disabled(), files_limited_to(size):
            gdal.PushErrorHandler("CPLQuietErrorHandler")
            try:
                message = refused(algorithm, **given)
            finally:
                gdal.PopErrorHandler()
        assert "limit the size of a file" in message and str(folder / "moved.") in message
        assert ".helmert-" not in message
        assert contents(folder) == before


@pytest.mark.parametrize(("algorithm", "ending"), [case for case in CASES if case[0] != "fit"])
def test_a_file_cut_short_is_noticed_though_there_is_room_again(
    algorithm, ending, flat, tmp_path, monkeypatch
):
    def cut(folder, _place):
        if folder.parent.parent == tmp_path / "out" and folder.name == "new":
            file = max(
                filter(lambda f: f.is_file(), folder.rglob("*")), key=lambda f: f.stat().st_size
            )
            file.write_bytes(file.read_bytes()[: file.stat().st_size * 2 // 3])

    given = parameters_for(algorithm, ending, flat, tmp_path)
    monkeypatch.setattr(staging, "require_room", cut)
    refused(algorithm, "nothing was changed", **given)
    assert not contents(tmp_path / "out")


@pytest.mark.parametrize("ending", VECTORS.split())
def test_a_file_without_features_is_whole(ending, flat, tmp_path):
    skip_unless_offered(ending)
    output = tmp_path / f"moved.{ending}"
    run("apply", INPUT=layer_of("Point", [], name=[]), TRANSFORMATION=flat, OUTPUT=output)
    assert output.exists()
