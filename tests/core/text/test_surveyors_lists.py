"""Synthetic lists in the layouts, units and notations that surveyors use."""

import csv
import io
import math
import random

import numpy as np
import pytest
from errors import raises_reason
from helmert_toolbox.core import FileFormatError
from helmert_toolbox.core.text.named_table import parse_named_table
from helmert_toolbox.core.text.point_list import parse_points
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal

NAN = math.nan
E, N = 500100.12, 5200100.34
LON, LAT = 8 + 32 / 60 + 20.456 / 3600, 47 + 22 / 60 + 10.123 / 3600


def parsed(text, *more, **named):
    return parse_points(text.replace(" / ", "\n"), *more, **named)


def said(found):
    return {str(notice.reason): notice.details for notice in found.notices}


@pytest.mark.parametrize(
    ("text", "name", "point"),
    [
        (f"101;12;3;{E};{N}", "101", [E, N, NAN]),
        (f"P1 10 {E} {N} 450.1 / P2 10 500200.12 5200150.34 451.1", "P1", [E, N, 450.1]),
        (f"P1;TREE;{E};{N};450.1", "P1", [E, N, 450.1]),
        (f"{E} {N} 450.1 12 / 500200.12 5200150.34 451.1 12", "1", [E, N, 450.1]),
        ("100.12 200.34 50.12 TREE / 130.12 220.34 51.12 POLE", "1", [100.12, 200.34, 50.12]),
        ("1 10.55 20.55 / 2 31.55 41.55 / 2.1 12.55 22.55", "1", [10.55, 20.55, NAN]),
        ("1 10.5 20.5 / 2 31.5 41.5 / 3a 12.5 22.5", "1", [10.5, 20.5, NAN]),
        (f"67.150 {E} {N}", "67.150", [E, N, NAN]),
        (f"#Label,Y/Northing,X/Easting,Z/Altitude / A,{N},{E},4", "A", [E, N, 4]),
        (f"#1,{E},{N} / #2,{E},{N}", "#1", [E, N, NAN]),
        (f"Nr;Y Ost;X Nord;Höhe NHN / A;{E};{N};4", "A", [E, N, 4]),
        (f"Nr  Y Ost  X Nord  Höhe NHN / A {E} {N} 4", "A", [E, N, 4]),
        (f"Pt,Grid Northing (m),Grid Easting (m),Elev / A,{N},{E},?", "A", [E, N, NAN]),
        (f"id,UTM_N,UTM_E,H m ü. M. / A,{N},{E},4", "A", [E, N, 4]),
        (f"id,lat,lon,N_LV95,E_LV95 / A,47.1,8.1,{N},{E}", "A", [E, N, NAN]),
        (f"id,X/Easting,Y/Northing,X_est,Y_est,X error / A,{E},{N},1,2,3", "A", [E, N, NAN]),
        ("id,x [m],y [m],z [mm] / A,1.5,2.5,4500", "A", [1.5, 2.5, 4.5]),
        ("id;x;y;z / ;m;m;cm / A;1.5;2.5;450", "A", [1.5, 2.5, 4.5]),
        ("id x y z / [m] [m] [mm] / A 1.5 2.5 4500", "A", [1.5, 2.5, 4.5]),
        ("id,x_ft,y_ft,z_ft / A,1.5,2.5,10", "A", [1.5, 2.5, 10]),
        ("id,E (ft),N (ft),H (m) / A,1.5,2.5,3.048", "A", [1.5, 2.5, 10]),
        ("id,Longitude (gon),Latitude (gon),h (ft) / A,10,50,10", "A", [9, 45, 3.048]),
        (f"id,lon [rad],lat [rad] / A,{math.pi / 6},{math.pi / 4}", "A", [30, 45, NAN]),
        ("id,lon (DD.MMSS),lat (DD.MMSS) / A,-0.3,47.2210123", "A", [-0.5, LAT, NAN]),
        ("id,lon (DDMMSS),lat (DDMMSS) / A,83220.456,472210.123", "A", [LON, LAT, NAN]),
        ("id;lon;lat / A;-0 30 0;47:22:10,123", "A", [-0.5, LAT, NAN]),
        ("A,8°32'20.456\"W,47°22'10.123\"S,4", "A", [-LON, -LAT, 4]),
        ("A 47° 22' 10.123\" N 8° 32' 20.456\" E 4", "A", [LON, LAT, 4]),
        ("A N 47 22 10.123 W 8 32 20.456", "A", [-LON, LAT, NAN]),
        ("A 47 22 10.123 8 32 20.456", "A", [LON, LAT, NAN]),
        ("id Lon Lat H / A 8 32 20.456 47 22 10.123 4", "A", [LON, LAT, 4]),
        ("id,lon,lat,code / A,8.5,47.5,S", "A", [8.5, 47.5, NAN]),
        ("id,lat,NS,lon,EW / A,47.5,S,8.5,W", "A", [-8.5, -47.5, NAN]),
        ("id,Latitude,,,Longitude,,,Height / A,47,22,10.123,-0,30,0,4", "A", [-0.5, LAT, 4]),
        ("id,Lat,,,Lon,, / ,°,','',°,','' / A,47,22,10.123,8,32,20.456", "A", [LON, LAT, NAN]),
        (
            "id,lat_deg,lat_min,lat_sec,lon_deg,lon_min,lon_sec / A,47,22,10.123,8,32,20.456",
            "A",
            [LON, LAT, NAN],
        ),
    ],
)
def test_the_first_point(text, name, point):
    found = parsed(text)
    assert found.ids[0] == name
    assert_allclose(found.sides[0][0], point, rtol=1e-14)


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("id,x [m],y [m],z [fathom] / A,1.5,2.5,3", "unit unclear"),
        ("id,lon (grad),lat (grad) / A,1.5,2.5", "unit unclear"),
        ("id,x,y,z [mm] / A,1.5,2.5,3", "plan unit missing"),
        ("id,lon (DD.MMSS),lat (DD.MMSS) / A,8.75,47.1", "not an angle"),
        ("id,lon,lat / A,47°22'N,8°32'E", "not an angle"),
        ("id,Lat,,,Lon,,,H / A,47,,10.1,8,32,20.4,4", "not an angle"),
        ("id code x y z / A T 10.5 20.5 3.5 / B 11.5 21.5 3.5", "cell missing"),
        (f"A 450.12 {E} {N} / B 451.12 500200.12 5200150.34", "columns unclear"),
        ("id,dX,dY / A,1.5,2.5", "unknown header"),
        (" \n\n", "empty file"),
    ],
)
def test_refusals(text, reason):
    with raises_reason(FileFormatError, reason):
        parsed(text)


def test_a_refusal_shows_the_row_and_proposes_columns_that_work():
    text = f"CP;1;{E};{N} / CP;2;500200.12;5200150.34"
    with pytest.raises(FileFormatError) as caught:
        parsed(text)
    assert caught.value.details == {"text": f"CP;1;{E};{N}", "columns": "id,-,x,y"}
    assert parsed(text, "id,-,x,y").sides[0][0, :2].tolist() == [E, N]


def test_columns_keep_the_units_of_the_header_unless_they_give_their_own():
    text = "a,b [m],c [m],d [mm] / A,1.5,2.5,4500"
    assert parsed(text, "id,x,y,z").sides[0][0, 2] == 4.5
    assert parsed(text, "id,x,y,z [cm]").sides[0][0, 2] == 45


def test_skipped_lines_are_named():
    found = parsed("#1,1.5,2.5 / #2,1.5,3.5 / 3,10.5,20.5 / 4,11.5,21.5 / Total,22,42")
    assert found.ids == ["3", "4"]
    assert said(found) == {"commented out": {"lines": [1, 2]}, "totals skipped": {"lines": [5]}}


@pytest.mark.parametrize("blank", ["", ",", ",?"])
def test_a_late_first_height(blank):
    rows = [f"P{n},{n}.5,{n}.25{blank}" for n in range(2000)]
    rows[1501] = "Q,1.5,2.5,7.5"
    assert parse_points("\n".join(rows)).sides[0][1501, 2] == 7.5


def test_remarks_keep_their_commas_and_lines():
    found = parsed('id,x,y,note / A,1.5,2.5,TREE,OAK,24 / B,1.5,2.5,"a\n\n# b\nc" / C,1,2')
    assert found.attributes == [("note", ["TREE,OAK,24", "a\n\n# b\nc", ""])]
    assert (found.lines, found.notices) == ([2, 3, 7], [])


def test_a_long_line_of_words():
    found = parse_points("A  1.5  2.5\nB  2.5  3.5  " + "a " * 475_000)
    assert len(found.attributes[0][1][1]) == 949_999


@pytest.mark.parametrize("header", [[], [["", "No", "Easting\n(m)", "Northing\n(m)", "Code"]]])
def test_a_sheet(header):
    rows = [["", 7, E, N, "old pipe"], ["", 8, E + 1, N + 1, ""], ["", "Total", 1, 2, ""]]
    text = io.StringIO()
    csv.writer(text, delimiter="\t").writerows([[""] * 5, ["", "Job 12 2024"], *header, *rows])
    found = parse_points(text.getvalue())
    assert found.ids == ["7", "8"]
    assert_array_equal(found.sides[0][:, :2], [[E, N], [E + 1, N + 1]])


def test_words_switch_pairs_off():
    found = parsed("x1,y1,x2,y2,enabled / 1,2,3,4,no / 5,6,7,8,TRUE / 1,2,3,4,false", pairs=True)
    assert (found.ids, found.lines) == (["2"], [3])


@pytest.mark.parametrize(
    "top",
    [
        "Pt;Hz [gon];V (DD.MMSS);Dist",
        "sep=; / Station 1; day 2 / Pt;Hz;V;Dist / ;gon;DMS;m",
        "# Job / #Pt;Hz_gon;V [dms];Dist",
    ],
)
def test_a_named_table(top):
    table = parse_named_table(f"{top} / A;100,0;90,3000;12,5 / ;;;".replace(" / ", "\n"))
    assert (table.names[0], table.columns[0], table.lines) == ("Pt", ["A"], [top.count(" / ") + 2])
    assert_allclose([table.radians(1), table.radians(2)], np.radians([[90], [90.5]]))
    assert (table.radians(3), table.numbers(3).tolist()) == (None, [12.5])


HEADED = ["ixyz", "iyxz", "xyzi", "icxy", "izxy", "cixyz"]
BARE = ["ixy", "ixyz", "xy", "xyz", "xyzc", "ixyzc", "icxy", "icxyz", "iccxyz"]
NAMES = {"i": "Point", "x": "Easting", "y": "Northing", "z": "Height", "c": "Code"}


def random_list(seed):
    """Text, IDs and points."""
    rng = random.Random(seed)
    headed, count, digits = rng.random() < 0.3, rng.choice([3, 5, 12, 40]), rng.choice([2, 3, 4])
    order = rng.choice(HEADED if headed else BARE)
    origin = rng.choice([(0, 0), (1000, 5000), (2.6e6, 1.2e6), (5e5, 5.2e6), (-3e4, 2.5e5)])
    extent, separator = rng.choice([50, 500, 5000]), rng.choice([",", ";", "\t", " ", "   "])
    mark = "." if separator == "," else rng.choice(".,")
    form, first = rng.choice(["{}", "P{}", "{:04}"]), rng.choice([1, 101, 10663010])
    step, codes = rng.choice([1, 1, 10]), rng.choice([["12"], ["3", "12", "40"], ["TREE", "POLE"]])
    ids = [form.format(first + step * row) for row in range(count)]
    ranges = [(origin[0], extent), (origin[1], extent), (rng.choice([2, 450]), 20)]
    points = np.round([[a + rng.random() * b for a, b in ranges] for _ in ids], digits)
    rows = [[NAMES[role] for role in order]] * headed
    for name, point in zip(ids, points):
        cells = {axis: f"{v:.{digits}f}".replace(".", mark) for axis, v in zip("xyz", point)}
        rows.append([{**cells, "i": name, "c": rng.choice(codes)}[role] for role in order])
    top = rng.choice(["", "", "Control points\n", "# measured twice\n\n"])
    points[:, 2] = points[:, 2] if "z" in order else NAN
    ids = ids if "i" in order else [str(row + 1) for row in range(count)]
    return top + "\n".join(map(separator.join, rows)), ids, points


@settings(max_examples=400, derandomize=True)
@given(st.integers(0, 10**9))
def test_a_random_layout_gives_the_same_points_or_a_refusal(seed):
    text, ids, points = random_list(seed)
    try:
        found = parse_points(text)
    except FileFormatError:
        assert "Easting" not in text
        return
    assert found.ids == ids
    assert_array_equal(found.sides, [points])
