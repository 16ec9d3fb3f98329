import numpy as np
import pytest
from harness import run, transformation_file
from osgeo import gdal

AUTOMATIC, ALWAYS, NEVER = range(3)


def stripes(path, width, bands=1, kind=gdal.GDT_Byte, palette=False):
    """Columns of 10 and of 200 take turns, so an average is 105."""
    dataset = gdal.GetDriverByName("MEM").Create("", width, 40, bands, kind)
    if bands == 3:
        for band in range(3):
            dataset.GetRasterBand(band + 1).SetColorInterpretation(gdal.GCI_RedBand + band)
    values = np.tile([10.0, 200.0], (bands, 40, width // 2))
    dataset.WriteRaster(0, 0, width, 40, values.tobytes(), buf_type=gdal.GDT_Float64)
    if palette:
        colours = gdal.ColorTable()
        colours.CreateColorRamp(0, (0, 0, 0), 255, (255, 0, 0))
        dataset.GetRasterBand(1).SetColorTable(colours)
    gdal.Translate(str(path), dataset)
    return path


def shifted(source, name="out.tif", **options):
    file = transformation_file(source.parent, np.eye(2), [1000, 2000])
    output = source.with_name(name)
    result = run("applyraster", INPUT=source, TRANSFORMATION=file, OUTPUT=output, **options)
    assert not result.warnings
    return gdal.Open(str(output))


@pytest.mark.parametrize(
    ("width", "choice", "count"),
    [(2048, AUTOMATIC, 0), (2050, AUTOMATIC, 4), (2050, NEVER, 0), (100, ALWAYS, 1)],
)
@pytest.mark.parametrize("ending", [".tif", ".png"])
def test_when_there_are_overviews(width, choice, count, ending, tmp_path):
    source = stripes(tmp_path / f"in{ending}", width)
    result = shifted(source, f"out{ending}", OVERVIEWS=choice)
    assert result.GetRasterBand(1).GetOverviewCount() == count
    assert result.ReadRaster() == gdal.Open(str(source)).ReadRaster()


@pytest.mark.parametrize(
    ("layout", "resampling", "blended"),
    [
        ({"palette": True}, 0, False),
        ({"palette": True}, 2, False),
        ({"kind": gdal.GDT_UInt16}, 0, False),
        ({"kind": gdal.GDT_Float32}, 6, False),
        ({"kind": gdal.GDT_UInt16}, 1, True),
        ({"kind": gdal.GDT_Float32}, 0, True),
        ({"bands": 3}, 0, True),
    ],
)
def test_classes_are_not_blended(layout, resampling, blended, tmp_path):
    source = stripes(tmp_path / "in.tif", 100, **layout)
    result = shifted(source, OVERVIEWS=ALWAYS, RESAMPLING=resampling)
    overview = result.GetRasterBand(1).GetOverview(0)
    values = set(np.frombuffer(overview.ReadRaster(buf_type=gdal.GDT_Float64)))
    assert values == {105} if blended else values <= {10, 200}


def test_the_overviews_of_an_older_output_do_not_survive(tmp_path):
    source = stripes(tmp_path / "in.png", 100)
    shifted(source, "out.png", OVERVIEWS=ALWAYS)
    result = shifted(source, "out.png")
    assert result.GetRasterBand(1).GetOverviewCount() == 0
