"""The coordinate epoch, from a definition or a fit to the outputs. All data is synthetic."""

import json
from pathlib import Path

import numpy as np
import old_gdal
import pytest
from harness import TEMPORARY, fit, opened, points, refused, run, saved, vertices
from helmert_toolbox.core import FileFormatError
from helmert_toolbox.core.formats.transformation_file import parse_record
from numpy.testing import assert_allclose
from osgeo import gdal, osr
from pyproj import CRS, Transformer
from pyproj.crs import CoordinateOperation
from qgis.core import QgsCoordinateReferenceSystem

ITRF2014, GDA2020, UTM = "EPSG:7912", "EPSG:7843", "EPSG:32755"
PLACES = np.array([(147.1, -37.2, 350), (146.0, -36.5, 20)])
XYZ = np.array([(-4052052.0, 4212836.0, -2545105.0), (4027894.0, 307045.0, 4919475.0)])
SITE = np.array([(0, 0), (90, -4), (85, -60), (3, -52), (40, -21)], dtype=float)
GRID = SITE + np.array([500000, 5900000])
RATES = "+proj=helmert +x=0.1 +dx=0.01 +dz=0.02 +t_epoch=2010"
GEOCENTRIC = {"SOURCE_CRS": "EPSG:7789", "TARGET_CRS": "EPSG:7842"}
needs_epochs = pytest.mark.skipif(int(gdal.VersionInfo()) < 3040000, reason="needs GDAL 3.4")


def crs_at(code, epoch):
    crs = QgsCoordinateReferenceSystem(code)
    if epoch:
        crs.setCoordinateEpoch(epoch)
    return crs


def dated(coordinates, code, epoch):
    layer = points(coordinates, code)
    layer.setCrs(crs_at(code, epoch))
    return layer


def defined(code, epoch):
    return run("define", DEFINITION=f"EPSG:{code}", EPOCH=epoch)["OUTPUT"]


def by_proj(code, xyz, epoch, **options):
    operation = Transformer.from_pipeline(f"urn:ogc:def:coordinateOperation:EPSG::{code}")
    return np.column_stack(operation.transform(*xyz.T, np.full(len(xyz), epoch), **options)[:3])


def stored_epoch(path, table=None):
    dataset = gdal.OpenEx(str(path))
    holder = dataset if dataset.RasterCount else dataset.GetLayer(table or 0)
    return holder.GetSpatialRef().GetCoordinateEpoch() or None


def raster(path, epoch):
    dataset = gdal.GetDriverByName("GTiff").Create(str(path), 8, 8)
    reference = osr.SpatialReference()
    reference.SetFromUserInput(UTM)
    if epoch:
        reference.SetCoordinateEpoch(epoch)
    dataset.SetSpatialRef(reference)
    dataset.SetGeoTransform((500000, 5, 0, 5900000, 0, -5))
    dataset.FlushCache()
    return path


def shift(source_epoch, target_epoch, **parameters):
    source, target = dated(GRID, UTM, source_epoch), dated(GRID + 1, UTM, target_epoch)
    return fit(source, target, SPACE=1, MODEL=0, **parameters)


@pytest.mark.parametrize("code", [8049, 8366])
def test_the_file_and_its_pipeline_hold_the_epoch_and_agree_with_proj(code):
    result = run("define", DEFINITION=f"EPSG:{code}", EPOCH=2024.5)
    assert (result.file["epoch"], result.file["version"]) == (2024.5, 1)
    assert "epoch 2024.5" in result.log and not result.warnings
    *xyz, time = Transformer.from_pipeline(result["PROJ"]).transform(*XYZ.T, [0, 0])
    assert_allclose(np.transpose(xyz), by_proj(code, XYZ, 2024.5), rtol=0, atol=1e-6)
    assert list(time) == [2024.5, 2024.5]
    again = run("define", DEFINITION=result["PROJ"])
    assert again.file["epoch"] == 2024.5
    refused("define", "2024.5", "EPOCH", DEFINITION=result["PROJ"], EPOCH=2010)


@pytest.mark.parametrize(
    ("given", "epoch"),
    [
        ({"DEFINITION": RATES, "EPOCH": 2020, **GEOCENTRIC}, 2020),
        ({"DEFINITION": f"+proj=pipeline +step +proj=set +v_4=2021 +step {RATES}"}, 2021),
        ({"DEFINITION": CoordinateOperation.from_epsg(8366).to_proj4(), "EPOCH": 2001}, 2001),
        (
            {
                "DEFINITION": "+proj=pipeline +step +proj=cart +ellps=GRS80 "
                f"+step {RATES} +step +inv +proj=cart +ellps=GRS80",
                "EPOCH": 2015,
            },
            2015,
        ),
        ({"DEFINITION": "EPSG:8049", "EPOCH": 2030, "SOURCE_CRS": GDA2020}, 2030),
        ({"DEFINITION": "EPSG:7705"}, 2011),
        ({"DEFINITION": "EPSG:1314", "EPOCH": 2020}, None),
        ({"DEFINITION": "+proj=helmert +x=1 +dx=0 +t_epoch=2010", "EPOCH": 2020}, None),
        ({"TX": 1, "EPOCH": 2020}, None),
    ],
)
def test_the_epoch_is_stored_only_if_it_matters(given, epoch):
    assert run("define", **given).file.get("epoch") == epoch


@pytest.mark.parametrize(
    "keys",
    [
        {"epoch": "2020"},
        {"epoch": 24.5},
        {"epoch": True},
        {"epoch_change": [2020]},
        {"epoch": 2020, "epoch_change": [2010, 2020]},
    ],
)
def test_a_damaged_epoch_is_refused(keys):
    content = {"format": "helmert-transformation", "version": 1, "translation": [0, 0]}
    with pytest.raises(FileFormatError, match="epoch"):
        parse_record(json.dumps({**content, "matrix": [[1, 0], [0, 1]], **keys}))


@pytest.mark.parametrize(("second", "warns"), [(2024.5, False), (2024.55, False), (2010, True)])
def test_a_chain_keeps_the_epoch_and_warns_if_its_parts_disagree(second, warns):
    back = run("combine", FIRST=defined(8366, 2024.5), INVERT_FIRST=True)
    assert back.file["epoch"] == 2024.5
    chain = run("combine", FIRST=back["OUTPUT"], SECOND=defined(8049, second))
    if warns:
        assert "2024.5" in chain.warnings and "2010" in chain.warnings
        assert chain.file["epoch_change"] == [2024.5, 2010] and "epoch" not in chain.file
    else:
        assert chain.file["epoch"] == 2024.5 and not chain.warnings


def test_a_part_without_an_epoch_takes_the_others():
    plain = run("define", TX=1, SOURCE_CRS=UTM, TARGET_CRS=UTM)["OUTPUT"]
    dated_fit = shift(2020, 2020)["OUTPUT"]
    for first, second in ((plain, dated_fit), (dated_fit, plain)):
        chain = run("combine", FIRST=first, SECOND=second)
        assert chain.file["epoch"] == 2020 and "epoch" not in chain.warnings


@pytest.mark.parametrize(("own", "warns"), [(None, False), (2024.52, False), (2005.25, True)])
def test_a_layers_epoch_is_compared_and_a_static_result_has_none(own, warns):
    layer, file = dated(PLACES, ITRF2014, own), defined(8049, 2024.5)
    result = run("apply", INPUT=layer, TRANSFORMATION=file, OUTPUT_CRS=GDA2020)
    assert bool(result.warnings) == warns
    assert not warns or ("2005.25" in result.warnings and "2024.5" in result.warnings)
    assert np.isnan(result["OUTPUT"].crs().coordinateEpoch()) and "static" in result.log


@needs_epochs
@pytest.mark.parametrize("suffix", [None, "gpkg", "fgb"])
@pytest.mark.parametrize("in_package", [False, True])
def test_a_dynamic_result_gets_the_epoch(tmp_path, suffix, in_package):
    # GDA2020's own reference epoch says nothing about the date of the result.
    layer = dated(XYZ[:1], "EPSG:7842", 2020)
    result = run(
        "apply",
        INPUT=saved(layer, tmp_path / "in.gpkg") if in_package else layer,
        TRANSFORMATION=defined(8049, 2024.5),
        INVERSE=True,
        OUTPUT=tmp_path / f"out.{suffix}" if suffix else TEMPORARY,
    )
    assert not result.warnings
    assert opened(result["OUTPUT"]).crs().coordinateEpoch() == 2024.5
    expected = by_proj(8049, XYZ[:1], 2024.5, direction="INVERSE")
    assert_allclose(vertices(result["OUTPUT"], 3), expected, rtol=0, atol=1e-6)


def test_a_reprojection_to_a_static_crs_is_made_at_the_epoch():
    crss = {"SOURCE_CRS": "EPSG:9000", "TARGET_CRS": "EPSG:9000"}
    file = run(
        "define", DEFINITION="+proj=pipeline +step +proj=set +v_4=2035 +step +proj=helmert", **crss
    )
    layer = points(PLACES[:, :2], "EPSG:9000")
    result = run("apply", INPUT=layer, TRANSFORMATION=file["OUTPUT"], OUTPUT_CRS="EPSG:7844")
    operation = Transformer.from_crs(9000, 7844, always_xy=True)
    expected = operation.transform(*PLACES[:, :2].T, [0, 0], [2035, 2035])[:2]
    assert_allclose(vertices(result["OUTPUT"]), np.transpose(expected), rtol=0, atol=1e-9)


def test_a_format_without_room_warns_only_if_the_input_had_an_epoch(tmp_path):
    given = {"TRANSFORMATION": shift(2020.5, None)["OUTPUT"], "OUTPUT": tmp_path / "out.shp"}
    assert "2020.5 is not stored" in run("apply", INPUT=dated(GRID, UTM, 2020.5), **given).warnings
    result = run("apply", INPUT=points(GRID, UTM), **given)
    assert "2020.5 is not stored" in result.log and not result.warnings


def test_the_output_crs_cannot_relabel_the_epoch():
    file, chosen = shift(2020, 2020)["OUTPUT"], crs_at(UTM, 2010)
    result = run("apply", INPUT=points(GRID, UTM), TRANSFORMATION=file, OUTPUT_CRS=chosen)
    assert "2010" in result.warnings and result["OUTPUT"].crs().coordinateEpoch() == 2020


@needs_epochs
@pytest.mark.parametrize("epoch", [None, 2020])
def test_each_layer_of_a_file_keeps_its_own_epoch(tmp_path, epoch):
    epochs = {"plain": None, "old": 2005.5, "new": 2020}
    for table, own in epochs.items():
        path = saved(dated(GRID, UTM, own), tmp_path / "in.gpkg", table)
    given = {"INPUT": path, "TRANSFORMATION": shift(epoch, epoch)["OUTPUT"]}
    result = run("applydataset", OUTPUT=tmp_path / "out.gpkg", **given)
    for table, own in epochs.items():
        assert stored_epoch(result["OUTPUT"], table) == (own or epoch)
    assert [line[:5] for line in result.warnings.splitlines()] == (["“old”"] if epoch else [])
    converted = run("applydataset", OUTPUT=tmp_path / "out.gml", **given)
    assert "2005.5 is not stored" in converted.warnings


@needs_epochs
def test_a_layer_does_not_get_the_epoch_of_another_in_its_file(tmp_path):
    saved(dated(GRID, UTM, 2005.5), tmp_path / "in.gpkg", "dated")
    path = saved(points(GRID, "EPSG:32754"), tmp_path / "in.gpkg", "plain")
    file = run("define", TX=1, SOURCE_CRS=UTM, TARGET_CRS=UTM)["OUTPUT"]
    output = run("applydataset", INPUT=path, TRANSFORMATION=file, OUTPUT=tmp_path / "out.gpkg")
    assert [stored_epoch(output["OUTPUT"], table) for table in ("dated", "plain")] == [2005.5, None]
    assert opened(f"{output['OUTPUT']}|layername=plain").crs().authid() == UTM


@needs_epochs
@pytest.mark.parametrize("how", [{}, {"OUTPUT_CRS": "EPSG:4326"}, {"suffix": "png"}])
@pytest.mark.parametrize(("own", "epoch"), [(None, 2020), (2005.5, None), (2005.5, 2020)])
def test_a_raster_is_compared_and_gets_the_epoch(tmp_path, own, epoch, how):
    result = run(
        "applyraster",
        INPUT=raster(tmp_path / "in.tif", own),
        TRANSFORMATION=shift(epoch, epoch)["OUTPUT"],
        OUTPUT=tmp_path / f"out.{how.get('suffix', 'tif')}",
        OUTPUT_CRS=how.get("OUTPUT_CRS"),
    )
    assert stored_epoch(result["OUTPUT"]) == (own or epoch)
    assert ("2005.5" in result.warnings) == bool(own and epoch)


@needs_epochs
def test_a_static_result_does_not_inherit_the_files_epoch(tmp_path):
    file = run("define", TX=1, SOURCE_CRS=UTM, TARGET_CRS="EPSG:7855")["OUTPUT"]
    package = saved(dated(GRID, UTM, 2020), tmp_path / "in.gpkg")
    for name, given in (("apply", package), ("applyraster", raster(tmp_path / "in.tif", 2020))):
        result = run(name, INPUT=given, TRANSFORMATION=file, OUTPUT=given.with_stem("out"))
        assert stored_epoch(result["OUTPUT"]) is None


def test_without_gdals_support_the_loss_is_reported(tmp_path, monkeypatch):
    layer, file = dated(GRID, UTM, 2020), shift(2020, 2020)["OUTPUT"]
    package, image = saved(layer, tmp_path / "in.gpkg"), raster(tmp_path / "in.tif", None)
    old_gdal.imitate(monkeypatch.setattr)
    for name, given in (("apply", package), ("applydataset", package), ("applyraster", image)):
        result = run(name, INPUT=given, TRANSFORMATION=file, OUTPUT=given.with_stem(name))
        assert "2020 is not stored" in result.log + result.warnings


def test_a_fit_between_two_epochs_takes_one_to_the_other():
    result = shift(2010, 2024.5, REPORT=TEMPORARY)
    assert result.file["epoch_change"] == [2010, 2024.5] and "epoch" not in result.file
    assert "epoch 2024.5" in Path(result["REPORT"]).read_text(encoding="utf-8")
    for inverse, start, end in ((False, 2010, 2024.5), (True, 2024.5, 2010)):
        layer = dated(GRID, UTM, start)
        applied = run("apply", INPUT=layer, TRANSFORMATION=result["OUTPUT"], INVERSE=inverse)
        assert applied["OUTPUT"].crs().coordinateEpoch() == end and not applied.warnings


@pytest.mark.parametrize("export", [0, 1, 2, 3, 4, 6, 7])
def test_exports_state_the_epoch(export):
    file = fit(points(SITE), dated(GRID, UTM, 2020.5))["OUTPUT"]
    result = run("export", TRANSFORMATION=file, FORMAT=export)
    assert "holds for coordinates of the epoch 2020.5" in result.log
    assert ("2020.5" in Path(result["OUTPUT"]).read_text()) == (export in (0, 1, 2, 7))
    if export == 1:
        assert CRS.from_wkt(result["TEXT"]).remarks == "Coordinate epoch 2020.5"
    if export in (0, 7):
        found = Transformer.from_pipeline(result["TEXT"]).transform(*SITE.T)
        assert_allclose(np.transpose(found), GRID, rtol=0, atol=1e-6)


def test_a_pipeline_between_degrees_runs_with_its_epoch():
    ends = {"FROM_CRS": ITRF2014, "TO_CRS": GDA2020}
    text = run("export", TRANSFORMATION=defined(8049, 2035), FORMAT=0, **ends)["TEXT"]
    expected = Transformer.from_crs(ITRF2014, GDA2020, always_xy=True).transform(*PLACES[0], 2035)
    found = Transformer.from_pipeline(text).transform(*PLACES[0], 0)
    assert_allclose(found, expected, rtol=0, atol=1e-7)
    assert_allclose(found[:2], expected[:2], rtol=0, atol=1e-10)
