"""`define`, judged by PROJ or by the published figure."""

import numpy as np
import pytest
from harness import moved, refused, run
from helmert_toolbox.gis.exchange import matrices
from pyproj import Transformer
from pyproj.crs import CoordinateOperation
from pyproj.database import get_codes

CATALONIA = {"SOURCE_CRS": "EPSG:23031", "TARGET_CRS": "EPSG:25831"}
OSGB = "+proj=helmert +x=446.448 +y=-125.157 +z=542.06 +rx=0.15 +ry=0.247 +rz=0.842 +s=-20.489"
OSGB += " +convention=position_vector"
BARE = (
    f"+proj=pipeline +step +proj=cart +ellps=airy +step {OSGB} +step +inv +proj=cart +ellps=WGS84"
)
MILLIMETRE = 9e-9  # In degrees


def close(actual, expected, tolerance=1e-3):
    assert np.abs(np.subtract(actual, expected)).max() < tolerance


def by_proj(text, *coordinates, **options):
    return Transformer.from_pipeline(text).transform(*coordinates, **options)


def pipeline(code):
    return CoordinateOperation.from_epsg(code).to_proj4()


@pytest.mark.parametrize(
    ("code", "crs", "place"),
    [
        (5133, (5132, 4301), (127, 37)),
        (3913, (4805, 3906), (33, 45)),
        (1763, (4807, 4275), (1, 52)),
        (1764, (4807, 4275), (1, 52)),
        (8094, (4807, 4326), (1, 52)),
        (4837, (4289, 4230), (5, 52)),
        (1314, (4277, 4326), (-2, 52)),
    ],
)
def test_a_code_and_its_pipeline_move_as_proj_does(code, crs, place):
    expected = by_proj(f"EPSG:{code}", *place[::-1])[::-1]
    source, target = (f"EPSG:{end}" for end in crs)
    result = run("define", DEFINITION=f"EPSG:{code}")
    close(moved([place], result["OUTPUT"]), [expected], MILLIMETRE)
    assert result.file["z_values"] == "keep" and not result.warnings
    pasted = run("define", DEFINITION=pipeline(code), SOURCE_CRS=source, TARGET_CRS=target)
    close(moved([place], pasted["OUTPUT"]), [expected], MILLIMETRE)
    back = run("define", DEFINITION=f"EPSG:{code}", SOURCE_CRS=target, TARGET_CRS=source)
    close(moved([expected], back["OUTPUT"]), [place], 3 * MILLIMETRE)
    assert "inverted" in back.log and not back.warnings


@pytest.mark.parametrize("definition", ["EPSG:1193", "EPSG:8094", "pasted"])
def test_a_projected_crs_with_another_prime_meridian(definition):
    judge = Transformer.from_crs(27572, 32631)
    expected = judge.transform(6e5, 22e5)
    if definition == "pasted":
        steps = [f"+inv {pipeline(18082)} +ellps=clrk80ign +pm=paris", "+proj=push +v_3"]
        steps += ["+proj=cart +ellps=clrk80ign", "+proj=helmert +x=-168 +y=-60 +z=320"]
        steps += ["+inv +proj=cart", "+proj=pop +v_3", "+proj=utm +zone=31"]
        definition = " +step ".join(["+proj=pipeline +ellps=WGS84", *steps])
        close(by_proj(definition, 6e5, 22e5), expected)
    result = run("define", DEFINITION=definition, SOURCE_CRS="EPSG:27572", TARGET_CRS="EPSG:32631")
    close(moved([(6e5, 22e5)], result["OUTPUT"]), [expected])
    assert not result.warnings and result.file["z_values"] == "keep"


def test_a_geocentric_crs_whose_datum_names_paris():
    file = run("define", DEFINITION="IGNF:TSG681")["OUTPUT"]
    close(moved([(42e5, 2e5, 48e5)], file), [(42e5 + 1118, 2e5 + 23, 48e5 + 66)])


def test_a_bare_pipeline_transforms_heights_and_needs_no_crs():
    expected = by_proj(BARE, -2, 52, 100)
    for given in ({}, {"SOURCE_CRS": "EPSG:4277", "TARGET_CRS": "EPSG:4326"}):
        file = run("define", DEFINITION=BARE, **given)["OUTPUT"]
        for crs in (None, "EPSG:4277"):
            close(moved([(-2, 52, 100)], file, crs), [expected], 1e-7)


def test_catalonias_plane_similarity():
    shifts = {"TX": -129.549, "TY": -208.185, **CATALONIA}
    text = "+proj=helmert +x=-129.549 +y=-208.185 +rz=1.56504 +s=1.5504"
    for given in (
        {**shifts, "RZ": -1.56504, "PPM": 1.5504},
        {**shifts, "RZ": 1.56504, "PPM": 1.5504, "CONVENTION": 1},
        {**shifts, "ROTATION": -1.56504 / 3600, "SCALE": 1.0000015504},
        {**shifts, "ROTATION": -1.56504 / 3240, "SCALE": 1.0000015504, "ANGLE_UNIT": 1},
        {"DEFINITION": f"{text} +convention=coordinate_frame", **CATALONIA},
    ):
        result = run("define", **given)
        close(moved([(3e5, 45e5, 800)], result["OUTPUT"]), [(299905.060, 4499796.515, 800)])
        assert not result.warnings
    assert run("define", **shifts, SPACE=2).file["space"] == "geocentric"
    assert run("define", DEFINITION="+towgs84=-87,-98,0", **CATALONIA).file["space"] == "geocentric"
    assert "kilometres" in run("define", **{**shifts, "TARGET_CRS": "EPSG:25830"}).warnings


def test_rotation_is_counter_clockwise_and_a_shift_is_no_cause_for_a_warning():
    close(moved([(1, 0)], run("define", TX=10, ROTATION=90, SCALE=2)["OUTPUT"]), [(10, 2)], 1e-12)
    assert not run("define", TX=10, TY=5).warnings


def test_a_plane_operation_from_feet_and_back():
    expected = by_proj("EPSG:10087", 5e5, 4e5)
    close(moved([(5e5, 4e5)], run("define", DEFINITION="EPSG:10087")["OUTPUT"]), [expected])
    back = run("define", DEFINITION="EPSG:10087", SOURCE_CRS="EPSG:24200")
    close(moved([expected], back["OUTPUT"]), [(5e5, 4e5)])


def test_the_registered_similarity_where_the_database_has_it():
    if "5166" not in get_codes("EPSG", "TRANSFORMATION"):
        refused("define", "enter its parameters", DEFINITION="EPSG:5166")
        return
    # PROJ puts Astra Minas, in Argentina, at a northing of 2,610 km and an easting of 4,905 km.
    refused("define", "change places", DEFINITION="EPSG:1035")
    file = run("define", DEFINITION="EPSG:5166")["OUTPUT"]
    close(moved([(3e5, 45e5)], file), [(299905.060, 4499796.515)])


def test_a_plane_pipeline_with_north_first_and_feet():
    swap = "+step +proj=axisswap +order=2,1"
    text = f"+proj=pipeline {swap} +step +proj=affine +xoff=7 +s12=1e-5 {swap}"
    file = run("define", DEFINITION=text, SOURCE_CRS="EPSG:31467", TARGET_CRS="EPSG:31467")
    close(moved([(35e5, 54e5)], file["OUTPUT"]), [by_proj(text, 54e5, 35e5)[::-1]])
    text += " +step +proj=unitconvert +xy_in=us-ft +xy_out=m"
    close(moved([(3, 5)], run("define", DEFINITION=text)["OUTPUT"]), [by_proj(text, 3, 5)], 1e-9)


@pytest.mark.parametrize("epoch", [1995, 2024.5])
def test_a_time_dependent_operation_at_an_epoch(epoch):
    start = (-3789470.710, 4841770.404, -1690893.952)
    expected = by_proj("EPSG:8049", *start, epoch)[:3]
    for definition in ("EPSG:8049", pipeline(8049)):
        close(moved([start], run("define", DEFINITION=definition, EPOCH=epoch)["OUTPUT"]), expected)
        refused("define", "EPOCH", DEFINITION=definition)


def test_a_time_specific_operation():
    text = "+proj=helmert +y=0.014 +z=-0.008 +rx=-0.000562 +ry=-0.000019 +rz=0.000053 +s=-0.0006"
    start = (2845455.0, 2160954.0, 5265993.0)
    result = run("define", DEFINITION="EPSG:7705")
    expected = by_proj(f"{text} +convention=coordinate_frame", *start)
    close(moved([start], result["OUTPUT"]), [expected], 1e-6)
    assert "2011" in result.log and not result.warnings and "z_values" not in result.file
    assert "2011" in run("define", DEFINITION="EPSG:7705", EPOCH=2020).warnings


def test_the_area_and_the_warnings():
    (area,) = run("define", DEFINITION="EPSG:1314").file["areas_of_use"]
    box = [area[side] for side in ("west", "south", "east", "north")]
    assert tuple(box) == CoordinateOperation.from_epsg(1314).area_of_use.bounds
    assert "deprecated" in run("define", DEFINITION="EPSG:1086").warnings
    assert "no effect" in run("define", DEFINITION="EPSG:1314", EPOCH=2020).warnings
    assert "arc seconds" in run("define", RZ=1, ANGLE_UNIT=1, **CATALONIA).warnings


def test_a_matrix_that_differs_from_projs_operation_is_refused(monkeypatch):
    monkeypatch.setattr(matrices, "added_longitude", lambda steps: 0.0)
    refused("define", "would miss PROJ's result", DEFINITION="EPSG:5133")


def inserted(step):
    return BARE.replace("+step", f"+step {step} +step", 1)


@pytest.mark.parametrize(
    ("given", "phrase"),
    [
        ({"DEFINITION": BARE, "SOURCE_CRS": "EPSG:4326", "TARGET_CRS": "EPSG:4277"}, "ellipsoid"),
        ({"DEFINITION": inserted("+inv +proj=utm +zone=30 +ellps=airy")}, "SOURCE_CRS"),
        ({"DEFINITION": inserted("+inv +proj=geogoffset +dlat=1")}, "geogoffset"),
        ({"DEFINITION": inserted("+inv +proj=molodensky +dx=1 +dy=1 +dz=1 +da=1 +df=0")}, "molod"),
        ({"DEFINITION": inserted("+inv +proj=utm +zone=30 +towgs84=1,2,3")}, "towgs84"),
        ({"DEFINITION": inserted("+proj=push +v_3")}, "pairs"),
        ({"DEFINITION": "+proj=longlat +ellps=airy"}, "longlat"),
        ({"DEFINITION": "+proj=helmert +dx=0.1", "EPOCH": 2020}, "t_epoch"),
        ({"DEFINITION": "EPSG:8049", "EPOCH": 24.5}, "decimal year"),
        ({"DEFINITION": "EPSG:1447"}, "geogoffset"),
        ({"DEFINITION": "EPSG:1314", "SPACE": 1}, "SPACE"),
        ({"DEFINITION": "EPSG:10087", "SPACE": 2}, "SPACE"),
        ({"DEFINITION": "EPSG:10087", "SOURCE_CRS": "EPSG:4241"}, "Leave the CRSs out"),
        ({"DEFINITION": "EPSG:1314", "SCALE": 2}, "Both"),
        ({"ROTATION": 1, "RZ": 1}, "TX and TY alone"),
        ({"ROTATION": 1, "SOURCE_CRS": "EPSG:4326"}, "in a plane"),
        ({"SCALE": 0}, ", SCALE)"),
        ({"TX": 1, "SPACE": 3}, ""),
    ],
)
def test_refusals(given, phrase):
    refused("define", phrase, **given)
