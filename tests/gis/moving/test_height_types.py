"""Every pair of height types gives PROJ's height, or a refusal that names the cause."""

import itertools
import json

import numpy as np
import pytest
from harness import fit, moved, opened, points, refused, run, saved, transformation_file, vertices
from numpy.testing import assert_allclose
from osgeo import gdal, ogr, osr
from pyproj import CRS, Transformer
from pyproj.transformer import TransformerGroup

FOOT = 1200 / 3937
UTM = np.array([500000, 5540000, 300]) + np.random.default_rng(1).uniform(-1, 1, (7, 3)) * [
    2e4,
    2e4,
    200,
]


def through(text, coordinates, direction="FORWARD"):
    way = Transformer.from_pipeline(text)
    return np.array(way.transform(*np.transpose(coordinates), direction=direction)).T


GNSS = through("+proj=utm +zone=32 +ellps=WGS84", UTM, "INVERSE")
UNDULATIONS = through("+proj=vgridshift +grids=egm96_15.gtx +multiplier=1", GNSS * [1, 1, 0])[:, 2]
EGM96 = GNSS - np.outer(UNDULATIONS, [0, 0, 1])
SITE = np.column_stack([UTM[:, :2] - [499000, 5539000], UTM[:, 2] - 200])
SHIFT = np.array([0.001, 0.002, 10])


def egm96_axis(direction, unit, size):
    vertical = (
        f'VERTCRS["EGM96 {direction} ({unit})",VDATUM["EGM96 geoid",ID["EPSG",5171]],'
        "CS[vertical,1],"
        f'AXIS["{"gravity-related height (H)" if direction == "up" else "depth (D)"}",{direction},'
        f'LENGTHUNIT["{unit}",{size!r}]]]'
    )
    return f'COMPOUNDCRS["WGS 84 + EGM96 {direction} ({unit})",{CRS(4326).to_wkt()},{vertical}]'


# Each type's CRS, its reference surface, and the size of its unit.
TYPES = {
    "ellipsoidal": ("EPSG:4979", "ellipsoid", 1),
    "egm96": ("EPSG:9707", "egm96", 1),
    "egm96 feet": (egm96_axis("up", "US survey foot", FOOT), "egm96", FOOT),
    "egm96 depths": (egm96_axis("down", "metre", 1), "egm96", -1),
    "egm2008": ("EPSG:9518", "egm2008", 1),
    "unstated": ("EPSG:4326", None, 1),
}
TYPES["unrelated"] = (
    egm96_axis("up", "metre", 1).replace("EGM96", "Harbour").replace(',ID["EPSG",5171]', ""),
    "unrelated",
    1,
)
HAS_EGM2008 = any(
    "vgridshift" in way.definition for way in TransformerGroup(4979, 9518).transformers
)


def converted(coordinates, start, end):
    """The points with the heights of another type, or the phrase that a refusal must have."""
    (_, old, old_unit), (_, new, new_unit) = TYPES[start], TYPES[end]
    metres = coordinates[:, 2] * old_unit
    if old != new and None not in (old, new):
        if "unrelated" in (old, new):
            return "PROJ knows no operation"
        if "egm2008" in (old, new):
            return "us_nga_egm08_25.tif is not installed"
        sign = 1 if new == "ellipsoid" else -1
        grid = f"+proj=vgridshift +grids=egm96_15.gtx +multiplier={sign}"
        metres = through(grid, np.column_stack([coordinates[:, :2], metres]))[:, 2]
    return np.column_stack([coordinates[:, :2], metres / new_unit])


def shift_file(folder, crs):
    file = transformation_file(folder, np.eye(3), SHIFT)
    entry = {"wkt" if "[" in crs else "authid": crs}
    file.write_text(
        json.dumps(json.loads(file.read_text()) | {"source_crs": entry, "target_crs": entry})
    )
    return file


def written(path, coordinates, crs):
    """A file, since a memory layer of QGIS 3.22 cannot have a compound CRS without a code."""
    reference = osr.SpatialReference()
    reference.SetFromUserInput(crs)
    reference.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    driver = {".gpkg": "GPKG", ".fgb": "FlatGeobuf"}[path.suffix]
    dataset = ogr.GetDriverByName(driver).CreateDataSource(str(path))
    layer = dataset.CreateLayer(path.stem, reference, ogr.wkbPoint25D, ["SPATIAL_INDEX=NO"])
    for row in coordinates.tolist():
        feature = ogr.Feature(layer.GetLayerDefn())
        feature.SetGeometry(ogr.CreateGeometryFromWkt("POINT Z ({!r} {!r} {!r})".format(*row)))
        layer.CreateFeature(feature)
    return path


def crs_in(path):
    if path.suffix == ".shp":
        # Newer versions of GDAL read only the horizontal part of some of these files.
        return CRS(path.with_suffix(".prj").read_text())
    dataset = ogr.Open(str(path))
    return CRS(dataset.GetLayer(0).GetSpatialRef().ExportToWkt(["FORMAT=WKT2"]))


def check(expected, **parameters):
    if isinstance(expected, str):
        refused("apply", expected, "Z cannot be converted", **parameters)
        return
    result = run("apply", **parameters)
    found = vertices(result["OUTPUT"], 3)
    assert_allclose(found[:, :2], expected[:, :2], rtol=0, atol=1e-9)
    assert_allclose(found[:, 2], expected[:, 2], rtol=0, atol=1e-5)
    assert result.warnings == ""


@pytest.mark.parametrize(("data", "own"), list(itertools.product(TYPES, repeat=2)))
def test_every_pair(data, own, tmp_path):
    if HAS_EGM2008 and "egm2008" in (data, own):
        pytest.skip("This pair stands for a missing grid, but the grid is installed.")
    file, crs = shift_file(tmp_path, TYPES[own][0]), TYPES[data][0]
    layer = written(tmp_path / "layer.fgb", GNSS, crs)
    entering = converted(GNSS, data, own)
    for inverse, shift in ((False, SHIFT), (True, -SHIFT)):
        given = {"TRANSFORMATION": file, "INVERSE": inverse}
        check(entering if isinstance(entering, str) else entering + shift, INPUT=layer, **given)
        check(converted(GNSS + shift, own, data), INPUT=points(GNSS), OUTPUT_CRS=crs, **given)


@pytest.fixture(scope="module")
def calibration():
    return fit(points(GNSS, "EPSG:4979"), SITE, DIMENSION=4)


def test_a_site_calibration_takes_levelled_heights(calibration):
    file = calibration["OUTPUT"]
    assert calibration.file["source_heights"] == {"kind": "ellipsoidal", "crs": None, "unit": 1}
    assert calibration.file["target_heights"]["kind"] == "local"
    assert UNDULATIONS.min() > 47
    result = run("apply", INPUT=points(EGM96, "EPSG:9707"), TRANSFORMATION=file)
    assert_allclose(vertices(result["OUTPUT"], 3), SITE, rtol=0, atol=1e-5)
    assert "EGM96 height (1)" in result.log and result.warnings == ""
    back = moved(SITE, file, INVERSE=True, OUTPUT_CRS="EPSG:9707")
    assert_allclose(back, EGM96, rtol=0, atol=1e-5)
    geocentric = through("+proj=cart +ellps=WGS84", GNSS)
    levelled = fit(points(EGM96, "EPSG:9707"), SITE - np.outer(UNDULATIONS, [0, 0, 1]))
    found = moved(geocentric, levelled["OUTPUT"], "EPSG:4978")
    assert_allclose(found[:, 2], SITE[:, 2] - UNDULATIONS, rtol=0, atol=1e-5)


def test_no_grid_is_needed_without_heights(calibration, tmp_path):
    file, crs = calibration["OUTPUT"], TYPES["unrelated"][0]
    flat = run("apply", INPUT=points(GNSS[:, :2], "EPSG:9518"), TRANSFORMATION=file)
    assert_allclose(vertices(flat["OUTPUT"]), SITE[:, :2], rtol=0, atol=1e-5)
    layer = written(tmp_path / "layer.fgb", GNSS, crs)
    kept = run("apply", INPUT=layer, TRANSFORMATION=file, Z_VALUES=2)
    assert_allclose(vertices(kept["OUTPUT"], 3)[:, 2], GNSS[:, 2], rtol=0, atol=0)
    plan = fit(points(GNSS[:, :2], "EPSG:9518"), points(UTM[:, :2], "EPSG:5555"), SPACE=3)
    assert plan.file["source_heights"]["kind"] == "none"
    passed = run("apply", INPUT=points(EGM96, "EPSG:9707"), TRANSFORMATION=plan["OUTPUT"])
    assert_allclose(vertices(passed["OUTPUT"], 3)[:, 2], EGM96[:, 2], rtol=0, atol=0)
    assert flat.warnings == kept.warnings == passed.warnings == ""


def test_a_point_outside_the_operation_is_an_error(tmp_path):
    file = transformation_file(tmp_path, np.eye(3), [0, 0, 0], "EPSG:5555", "EPSG:5555")
    given = {"TRANSFORMATION": file, "OUTPUT_CRS": "EPSG:25832+7837"}
    way = Transformer.from_crs(5555, "EPSG:25832+7837")
    if "allpark" in TransformerGroup(5555, "EPSG:25832+7837").transformers[0].description:
        pytest.skip("This version of PROJ has no operation between the two.")
    expected = np.array(way.transform(*UTM.T)).T
    assert np.abs(expected - UTM).max() > 1e-4
    check(expected * [0, 0, 1] + UTM * [1, 1, 0], INPUT=points(UTM), **given)
    abroad = points(np.vstack([UTM, [500000, 4540000, 0]]))
    refused("apply", "latitude 41.0", "outside", INPUT=abroad, **given)


@pytest.mark.parametrize("source", ["memory", "gpkg"])
@pytest.mark.parametrize("suffix", [".gpkg", ".shp"])
@pytest.mark.parametrize("crs", ["EPSG:6428+6360", "EPSG:9707"])
def test_the_output_keeps_its_vertical_crs(crs, suffix, source, tmp_path):
    layer = points(GNSS) if source == "memory" else saved(points(GNSS), tmp_path / "in.gpkg")
    file, output = transformation_file(tmp_path, np.eye(3), [0, 0, 1]), tmp_path / f"out{suffix}"
    result = run("apply", INPUT=layer, TRANSFORMATION=file, OUTPUT_CRS=crs, OUTPUT=output)
    assert crs_in(output).sub_crs_list[1].to_epsg() == CRS(crs).sub_crs_list[1].to_epsg()
    assert_allclose(vertices(output, 3), GNSS + np.array([0, 0, 1]), rtol=0, atol=1e-9)
    assert result.warnings == ""


@pytest.mark.parametrize("algorithm", ["apply", "applydataset"])
def test_a_2d_transformation_passes_the_vertical_crs_on(algorithm, tmp_path):
    file = transformation_file(tmp_path, np.eye(2), [1, 2], "EPSG:32632", "EPSG:32632")
    given = {"INPUT": written(tmp_path / "in.gpkg", EGM96, "EPSG:9707"), "TRANSFORMATION": file}
    run(algorithm, OUTPUT=tmp_path / "kept.gpkg", **given)
    assert [part.to_epsg() for part in crs_in(tmp_path / "kept.gpkg").sub_crs_list] == [32632, 5773]
    assert_allclose(vertices(tmp_path / "kept.gpkg", 3)[:, 2], EGM96[:, 2], rtol=0, atol=0)
    run(algorithm, OUTPUT=tmp_path / "gnss.gpkg", OUTPUT_CRS="EPSG:4979", **given)
    assert_allclose(vertices(tmp_path / "gnss.gpkg", 3)[:, 2], GNSS[:, 2], rtol=0, atol=1e-5)
    as_json = run("apply", OUTPUT=tmp_path / "kept.geojson", **given)
    assert opened(as_json["OUTPUT"]).crs().authid() == "EPSG:32632" and as_json.warnings == ""


def test_a_height_model(tmp_path):
    dataset = gdal.GetDriverByName("GTiff").Create(
        str(tmp_path / "dem.tif"), 2, 2, 1, gdal.GDT_Float64
    )
    dataset.SetGeoTransform([9, 0.1, 0, 50, 0, -0.1])
    dataset.SetProjection(CRS(9707).to_wkt("WKT1_GDAL"))
    dataset.GetRasterBand(1).Fill(100)
    dataset = None
    centres = np.array([[x, y, 100] for y in (49.95, 49.85) for x in (9.05, 9.15)])
    given = {"INPUT": tmp_path / "dem.tif", "OUTPUT": tmp_path / "out.tif"}
    run("applyraster", TRANSFORMATION=shift_file(tmp_path, "EPSG:4979"), HEIGHTS=True, **given)
    found = np.frombuffer(gdal.Open(str(tmp_path / "out.tif")).ReadRaster())
    assert_allclose(found, converted(centres, "egm96", "ellipsoidal")[:, 2] + 10, rtol=0, atol=1e-5)
    run("applyraster", TRANSFORMATION=shift_file(tmp_path, "EPSG:9707"), HEIGHTS=True, **given)
    assert CRS(gdal.Open(str(tmp_path / "out.tif")).GetProjection()).to_epsg() == 9707
    file = shift_file(tmp_path, TYPES["unrelated"][0])
    refused("applyraster", "no operation", TRANSFORMATION=file, HEIGHTS=True, **given)
    assert run("applyraster", TRANSFORMATION=file, **given).warnings == ""


def test_a_fit_converts_to_its_target_crs():
    result = fit(SITE, points(EGM96, "EPSG:9707"), TARGET_CRS="EPSG:4979", DIMENSION=4)
    assert result["RMSE"] < 1e-5 and result.file["target_heights"]["kind"] == "ellipsoidal"
    levelled = SITE - np.outer(UNDULATIONS, [0, 0, 1])
    geocentric = points(through("+proj=cart +ellps=WGS84", GNSS), "EPSG:4978")
    for target in (points(GNSS, "EPSG:4979"), geocentric):
        result = fit(levelled, target, TARGET_CRS="EPSG:32632+5773", DIMENSION=4)
        assert_allclose(moved(levelled, result["OUTPUT"])[:, 2], EGM96[:, 2], rtol=0, atol=1e-5)
    given = {"SOURCE": points(SITE), "TARGET": points(GNSS, "EPSG:4979")}
    refused("fit", "no operation", TARGET_CRS=TYPES["unrelated"][0], **given)


def test_a_geocentric_fit_makes_levelled_heights_ellipsoidal():
    result = fit(points(GNSS, "EPSG:4979"), points(EGM96, "EPSG:9707"))
    assert result["RMSE"] < 1e-5 and result.warnings == ""
    assert_allclose(moved(GNSS, result["OUTPUT"]), EGM96, rtol=0, atol=1e-5)
    assert_allclose(moved(EGM96, result["OUTPUT"], INVERSE=True), GNSS, rtol=0, atol=1e-5)
    assert_allclose(through(result["PROJ"], GNSS), EGM96, rtol=0, atol=1e-5)
    assert_allclose(vertices(result["RESIDUALS"], 3), EGM96, rtol=0, atol=1e-5)


def test_defined_parameters_act_on_ellipsoidal_heights():
    result = run("define", TZ=100, SOURCE_CRS="EPSG:9707", TARGET_CRS="EPSG:4978", SPACE=2)
    expected = through("+proj=cart +ellps=WGS84", GNSS) + np.array([0, 0, 100])
    assert_allclose(moved(EGM96, result["OUTPUT"], "EPSG:9707"), expected, rtol=0, atol=1e-5)
    assert_allclose(through(result["PROJ"], EGM96), expected, rtol=0, atol=1e-5)


@pytest.mark.parametrize(("first", "second"), list(itertools.permutations(TYPES, 2)))
def test_a_chain_converts_between_its_parts(first, second, tmp_path):
    if HAS_EGM2008 and "egm2008" in (first, second):
        pytest.skip("This pair stands for a missing grid, but the grid is installed.")
    (tmp_path / "second").mkdir()
    files = {
        "FIRST": shift_file(tmp_path, TYPES[first][0]),
        "SECOND": shift_file(tmp_path / "second", TYPES[second][0]),
    }
    between = converted(GNSS + SHIFT, first, second)
    if isinstance(between, str):
        refused("combine", between, **files)
        return
    chain = run("combine", **files)["OUTPUT"]
    check(between + SHIFT, INPUT=points(GNSS), TRANSFORMATION=chain)
    check(GNSS, INPUT=points(between + SHIFT), TRANSFORMATION=chain, INVERSE=True)


def test_a_chain_that_starts_in_2d_takes_the_heights_of_its_second_part(calibration, tmp_path):
    plan = transformation_file(tmp_path, np.eye(2), [0, 0], "EPSG:32632", "EPSG:32632")
    chain = run("combine", FIRST=plan, SECOND=calibration["OUTPUT"])["OUTPUT"]
    assert_allclose(moved(EGM96, chain, "EPSG:9707"), SITE, rtol=0, atol=1e-5)
