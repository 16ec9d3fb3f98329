"""A cloud-optimised GeoTIFF stays one, or a warning says that it does not."""

import numpy as np
import pytest
from harness import run
from osgeo import gdal


@pytest.mark.parametrize(
    ("codec", "north_up", "kept"),
    [("LZW", False, True), ("JPEG", True, True), ("JPEG", False, False)],
)
def test_the_layout_is_kept_or_its_loss_is_named(codec, north_up, kept, tmp_path):
    image = gdal.GetDriverByName("MEM").Create("", 300, 300)
    # Only a raster that is not north up already is resampled. This one has its rows upside down.
    image.SetGeoTransform([0, 1, 0, 0, 0, 1 if north_up else -1])
    image.WriteRaster(0, 0, 300, 300, np.random.default_rng(1).bytes(300 * 300))
    source, output = tmp_path / "in.tif", tmp_path / "out.tif"
    options = [f"COMPRESS={codec}", "BLOCKSIZE=128"]
    gdal.GetDriverByName("COG").CreateCopy(str(source), image, 0, options)
    shift = run("define", DEFINITION="+proj=affine +xoff=5")["OUTPUT"]
    result = run(
        "applyraster", INPUT=source, TRANSFORMATION=shift, OUTPUT=output, NORTH_UP=north_up
    )
    old, new = gdal.Open(str(source)), gdal.Open(str(output))
    assert new.GetGeoTransform()[0] == pytest.approx(5)
    assert ("cloud-optimised" in result.warnings) != kept
    if kept:
        assert new.GetMetadataItem("LAYOUT", "IMAGE_STRUCTURE") == "COG"
        assert b"KNOWN_INCOMPATIBLE_EDITION=NO" in output.read_bytes()[:300]
        assert new.GetRasterBand(1).GetOverviewCount() == 2
    if not north_up:
        assert new.ReadRaster() == old.ReadRaster()
        assert new.ReadRaster(buf_xsize=75, buf_ysize=75) == old.ReadRaster(
            buf_xsize=75, buf_ysize=75
        )
