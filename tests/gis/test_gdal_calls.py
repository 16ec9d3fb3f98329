"""A GDAL failure raises unless it is ignored on purpose, and no other error is taken for one."""

import pytest
from helmert_toolbox.gis.gdal_calls import (
    GdalError,
    check_result,
    check_status,
    gdal_errors,
    ignored_gdal_errors,
)
from osgeo import gdal, ogr


@pytest.fixture(params=[False, True], ids=["quiet", "raising"])
def bindings(request):
    before = gdal.GetUseExceptions()
    (gdal.UseExceptions if request.param else gdal.DontUseExceptions)()
    yield
    (gdal.UseExceptions if before else gdal.DontUseExceptions)()


def missing_feature():
    dataset = gdal.GetDriverByName("Memory").Create("", 0, 0, 0, gdal.GDT_Unknown)
    check_status(dataset.CreateLayer("empty", geom_type=ogr.wkbPoint).DeleteFeature(7))


FAILURES = {
    "handler": lambda: gdal.Open("no such file.tif"),
    "none": lambda: check_result(gdal.OpenEx("no such file.tif")),
    "status": missing_feature,
}


@pytest.mark.parametrize("fail", FAILURES.values(), ids=FAILURES)
def test_a_failure_raises_unless_it_is_ignored(fail, bindings):
    with pytest.raises(GdalError), gdal_errors():
        fail()
    with ignored_gdal_errors() as failures:
        fail()
    assert failures


@pytest.mark.parametrize("block", [gdal_errors, ignored_gdal_errors])
@pytest.mark.parametrize("kind", [RuntimeError, RecursionError, NotImplementedError])
def test_other_errors_pass_through(block, kind):
    with pytest.raises(kind) as raised, block():
        raise kind("wrapped C/C++ object has been deleted")
    assert raised.type is kind
