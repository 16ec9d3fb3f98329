"""Synthetic drawings, read back by ezdxf and by GDAL."""

import sys
from contextlib import nullcontext

import ezdxf
import numpy as np
import pytest
from ezdxf import path as paths
from ezdxf.acis import api as acis
from ezdxf.math import Vec2
from ezdxf.render import forms
from harness import SITE, column, fit, moved, refused, run, transformation_file
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from osgeo import gdal, ogr
from qgis.core import QgsGeometry, QgsPointXY

SHIFT = np.array([2600000.0, 1200000.0])
TURN = np.array([[1.6, -1.2], [1.2, 1.6]])
MIRROR = np.array([[-1.6, 1.2], [1.2, 1.6]])
SHEAR = np.array([[1.0, 0.6], [0.6, 1.0]])


def drawing(folder, version="R2018"):
    document = ezdxf.new(version, setup=["linetypes"], units=4)
    model = document.modelspace()
    document.layers.add("walls", color=3, linetype="DASHED")
    model.add_line((0, 0, 5), (30, 10, 7), {"layer": "walls", "color": 1})
    model.add_circle((5, 5, 2), 3)
    model.add_arc((9, 5), 3, 20, 130)
    model.add_arc((-9, 15), 3, 300, 40, dxfattribs={"extrusion": (0, 0, -1)})
    model.add_polyline2d([(0, 0, 0.5), (4, 0, 0), (4, 4, 0)], format="xyb")
    model.add_polyline3d([(0, 0, 1), (4, 0, 2), (4, 4, 3)])
    model.add_solid([(1, 1), (2, 1), (1, 2)])
    model.add_text("well", dxfattribs={"insert": (3, 4), "height": 2, "rotation": 10})
    block = document.blocks.new("tree", base_point=(1, 0))
    block.add_line((0, 0), (2, 1))
    block.add_line((0, 0), (0, 3))
    tree = model.add_blockref("tree", (20, 20), {"rotation": 25, "xscale": 2})
    tree.add_attrib("KIND", "oak", (21, 22))
    model.add_linear_dim((0, -5), (0, 0), (10, 0), dimstyle="Standard").render()
    document.layout().add_line((1, 2), (3, 4))
    if version != "R12":
        model.add_lwpolyline(
            [(0, 0, -0.7), (8, 1, 0), (8, 9, 0)], "xyb", dxfattribs={"elevation": 4}
        )
        model.add_ellipse((7, 7), (3, 1), 0.4, 0.5, 4)
        model.add_open_spline([(0, 0), (3, 5), (6, -1), (9, 4)])
        model.add_mtext(r"a{\H3;b}", {"insert": (8, 9), "char_height": 1, "rotation": 10})
        hatch = model.add_hatch()
        hatch.set_pattern_fill("ANSI31")
        hatch.paths.add_polyline_path([(0, 0, 0.4), (20, 0, 0), (20, 20, 0)])
        edges = hatch.paths.add_edge_path()
        edges.add_line((12, 5), (16, 5))
        edges.add_arc((14, 5), 2, 0, 180)
    document.saveas(folder / "in.dxf")
    return folder / "in.dxf"


def move(source, transformation, **parameters):
    output = source.with_name("out.dxf")
    result = run(
        "applydataset", INPUT=source, TRANSFORMATION=transformation, OUTPUT=output, **parameters
    )
    after = ezdxf.readfile(output)
    assert not after.audit().has_errors
    return result, ezdxf.readfile(source), after


def by_matrix(source, matrix):
    return move(source, transformation_file(source.parent, matrix, SHIFT, target="EPSG:2056"))


def traces(entity):
    """Arrays of points along what the entity draws."""
    if entity.dxftype() in ("INSERT", "DIMENSION"):
        return [line for part in entity.virtual_entities() for line in traces(part)]
    if entity.dxftype() in ("TEXT", "MTEXT", "POINT"):
        return []
    found = paths.from_hatch(entity) if entity.dxftype() == "HATCH" else [paths.make_path(entity)]
    return [np.array([v.xyz for v in each.flattening(1e-3, 16)]) for each in found]


def gap(first, second):
    lines = [
        QgsGeometry.fromPolylineXY([QgsPointXY(*p[:2]) for p in line]) for line in (first, second)
    ]
    return lines[0].hausdorffDistance(lines[1])


def assert_in_place(before, after, matrix, unless=""):
    # ezdxf's curves are Béziers within 3e-4 of the radius, and flattened to 1e-3.
    for old in before.modelspace():
        if f"#{old.dxf.handle} " not in unless:
            for was, now in zip(traces(old), traces(after.entitydb[old.dxf.handle]), strict=True):
                assert gap(was[:, :2] @ matrix.T + SHIFT, now) < 0.02, old
                assert_allclose(sorted(now[[0, -1], 2]), sorted(was[[0, -1], 2]), atol=1e-9)


@pytest.mark.parametrize("version", ["R12", "R2018"])
@pytest.mark.parametrize("matrix", [TURN, MIRROR])
def test_a_drawing_stays_a_drawing(tmp_path, matrix, version):
    result, before, after = by_matrix(drawing(tmp_path, version), matrix)
    assert not result.warnings and result["FEATURE_COUNT"] == len(before.modelspace())
    assert_in_place(before, after, matrix)
    for old, new in zip(before.modelspace(), after.modelspace(), strict=True):
        assert old.dxftype() == new.dxftype() and new.dxf.extrusion == old.dxf.extrusion
        assert (old.dxf.layer, old.dxf.color) == (new.dxf.layer, new.dxf.color)
    assert "holds no CRS" in result.log and "LV95" in result.log
    assert after.layers.get("walls").dxf.linetype == "DASHED"
    assert after.layout().query("LINE")[0].dxf.end == (3, 4)
    model = after.modelspace()
    text, attribute = model.query("TEXT")[0].dxf, model.query("INSERT")[0].attribs[0].dxf
    places = np.array([text.insert.xyz, attribute.insert.xyz])[:, :2]
    assert_allclose(places, [[3, 4], [21, 22]] @ matrix.T + SHIFT, rtol=0, atol=1e-8)
    angle = Vec2(matrix @ tuple(Vec2.from_deg_angle(10))).angle_deg + 180 * (matrix is MIRROR)
    assert (text.height, text.rotation, attribute.text) == pytest.approx((4, angle, "oak"))
    dimension = model.query("DIMENSION")[0]
    assert dimension.get_measurement() == pytest.approx(20) and "DIMLFAC" in result.log
    old_factor = before.modelspace().query("DIMENSION")[0].override().get("dimlfac", 1)
    assert dimension.override().get("dimlfac") == pytest.approx(old_factor / 2)
    drawn = np.vstack([line for entity in model for line in traces(entity)])
    low, high = np.array(after.header["$EXTMIN"]), np.array(after.header["$EXTMAX"])
    assert (low <= drawn.min(0) + 0.01).all() and (high >= drawn.max(0) - 0.01).all()
    assert (high - low < np.ptp(drawn, axis=0) + 15).all()
    assert_allclose(tuple(after.viewports.get("*Active")[0].dxf.center)[:2], (low + high)[:2] / 2)
    if version != "R12":
        assert after.units == 6 and model.query("MTEXT")[0].text == r"a{\H6;b}"
        was, now = (d.modelspace().query("HATCH")[0].pattern.lines[0] for d in (before, after))
        assert_allclose(tuple(now.offset), matrix @ tuple(was.offset), atol=1e-8)
        along = Vec2(matrix @ tuple(Vec2.from_deg_angle(was.angle)))
        assert now.angle == pytest.approx(along.angle_deg % 360)


@pytest.mark.parametrize("matrix", [TURN, MIRROR])
def test_gdal_finds_it_in_the_new_place(tmp_path, matrix):
    by_matrix(drawing(tmp_path), matrix)
    files = [gdal.OpenEx(str(tmp_path / name)) for name in ("in.dxf", "out.dxf")]
    shapes = [
        [f.GetGeometryRef().Clone() for f in file.GetLayer(0) if not f["PaperSpace"]]
        for file in files
    ]
    assert len(shapes[0]) >= 15
    for old, new in zip(*shapes, strict=True):
        centre = matrix @ old.Centroid().GetPoint_2D() + SHIFT
        assert_allclose(new.Centroid().GetPoint_2D(), centre, rtol=0, atol=0.02)


def test_unequal_scales_make_ellipses_and_name_the_rest(tmp_path):
    result, before, after = by_matrix(drawing(tmp_path), SHEAR)
    assert_in_place(before, after, SHEAR, result.warnings)
    for named in ("CIRCLE", "ARC", "INSERT", "LWPOLYLINE", "DIMENSION"):
        assert f" {named} #" in result.warnings
    for exact in ("HATCH", "ELLIPSE", "SPLINE", "LINE"):
        assert f" {exact} #" not in result.warnings
    ellipses = [traces(each)[0] for each in after.modelspace().query("ELLIPSE")]
    for old in before.modelspace().query("CIRCLE ARC"):
        assert min(gap(traces(old)[0][:, :2] @ SHEAR.T + SHIFT, e) for e in ellipses) < 0.02


@settings(max_examples=6)
@given(st.floats(0, 6.3), st.floats(0.3, 2), st.sampled_from([1, -1, 0.5, -1.5]))
def test_whatever_is_not_named_is_in_place(tmp_path_factory, angle, scale, other):
    cos, sin = np.cos(angle), np.sin(angle)
    matrix = scale * np.array([[cos, -sin], [sin, cos]]) * [1, other]
    result, before, after = by_matrix(drawing(tmp_path_factory.mktemp("any")), matrix)
    assert bool(result.warnings) == (abs(other) != 1)
    assert_in_place(before, after, matrix, result.warnings)


def test_under_a_3d_fit_zero_is_no_height_and_the_rest_goes_as_in_apply(tmp_path):
    source = np.array([[0, 0, 400], [90, 0, 410], [0, 90, 405], [90, 90, 395.0]])
    tilt = np.array([[1, 0, 1e-3], [0, 1, 0], [-1e-3, 0, 1]])
    file = fit(source, source @ tilt.T + [1000, 2000, 50])["OUTPUT"]
    document = ezdxf.new()
    for height in (0, 402):
        corners = [(0, 0), (80, 10), (30, 70)]
        document.modelspace().add_lwpolyline(corners, dxfattribs={"elevation": height})
    document.saveas(tmp_path / "in.dxf")
    result, before, after = move(tmp_path / "in.dxf", file)
    assert not result.warnings and "no height" in result.log
    for old, new in zip(before.modelspace(), after.modelspace()):
        was, now = ([v.xyz for v in each.vertices_in_wcs()] for each in (old, new))
        assert_allclose(now, moved(was, file), rtol=0, atol=1e-8)
    assert after.modelspace()[0].dxf.extrusion == (0, 0, 1)


@pytest.mark.parametrize("way", [{"DISTRIBUTE": 1}, {"OUTPUT_CRS": "EPSG:25833"}])
def test_without_one_matrix_vertices_go_as_in_apply(tmp_path, way):
    file = run("fit", **SITE, EXCLUDE_IDS="P4")["OUTPUT"]
    document = ezdxf.readfile(drawing(tmp_path))
    document.modelspace().add_underlay(document.add_underlay_def("plan.pdf", "pdf", "1"))
    document.save()
    result, before, after = move(tmp_path / "in.dxf", file, **way)
    assert "not one matrix" in result.log and "left out: PDF" in result.warnings
    was, now = (
        [m[0].dxf.start.xyz, m[0].dxf.end.xyz, m[1].dxf.center.xyz, m[8].dxf.insert.xyz]
        for m in (before.modelspace(), after.modelspace())
    )
    assert_allclose(now, moved(was, file, **way), rtol=0, atol=1e-8)
    assert len(after.modelspace()) == len(before.modelspace()) - 1


def test_rare_entities_and_what_still_points_at_the_old_place(tmp_path):
    document = ezdxf.new("R2010", setup=True)
    model = document.modelspace()
    model.add_mline([(0, 0), (9, 0)])
    model.add_xline((1, 2), (1, 0))
    model.add_wipeout([(0, 0), (4, 4)])
    model.add_leader([(1, 2), (5, 5)])
    model.add_polyface().append_face([(1, 2, 0), (1, 0, 0), (1, 1, 1)])
    leader = model.add_multileader_mtext("Standard")
    leader.set_content("note")
    leader.add_leader_line(ezdxf.render.mleader.ConnectionSide.left, [Vec2(1, 2)])
    leader.build(Vec2(9, 9))
    model.add_underlay(document.add_underlay_def("plan.pdf", "pdf", "1"), (1, 2))
    model.new_geodata()
    document.saveas(tmp_path / "in.dxf")
    # An entity of some add-on, which ezdxf does not know.
    unknown = "  0\nAECC_THING\n  5\nFFFF\n100\nAcDbEntity\n  8\n0\n100\nAeccThing\n 40\n1.0\n"
    text = (tmp_path / "in.dxf").read_text()
    (tmp_path / "in.dxf").write_text(text.replace("ENTITIES\n", "ENTITIES\n" + unknown, 1))
    result, _, after = by_matrix(tmp_path / "in.dxf", TURN)
    for phrase in ("AECC_THING #FFFF", "PDF", "geographic location"):
        assert phrase in result.warnings
    model = after.modelspace()
    found = [
        model.query("XLINE")[0].dxf.start,
        model.query("LEADER")[0].vertices[0],
        model.query("POLYLINE")[0].vertices[0].dxf.location,
        model.query("MULTILEADER MLEADER")[0].context.leaders[0].lines[0].vertices[0],
        *(each.matrix44().transform((1, 2, 0)) for each in model.query("INSERT")),
    ]
    assert_allclose([tuple(p)[:2] for p in found], [TURN @ [1, 2] + SHIFT] * 6, rtol=0, atol=1e-8)
    assert [each.dxftype() for each in after.blocks.get("MOVED_FFFF")] == ["AECC_THING"]
    assert model.query("MLINE")[0].dxf.scale_factor == pytest.approx(2)
    assert model.get_geodata() is None


def add_cube(document, corner):
    cube = acis.body_from_mesh(forms.cube(center=False).scale_uniform(4).translate(*corner))
    acis.export_dxf(document.modelspace().add_3dsolid({"layer": "tanks"}), [cube])


def corners_of(solid):
    (mesh,) = acis.mesh_from_body(acis.load_dxf(solid)[0])
    return np.array([vertex.xyz for vertex in mesh.vertices])


@pytest.mark.parametrize("alone", [False, True])
@pytest.mark.parametrize(("version", "matrix"), [("R2010", TURN), ("R2018", MIRROR)])
def test_a_3d_solid_goes_in_a_block(tmp_path, version, matrix, alone):
    document = ezdxf.new(version)
    add_cube(document, (5000, 7000, 3))
    if not alone:
        document.modelspace().add_line((5000, 7000), (5002, 7001))
    document.saveas(tmp_path / "in.dxf")
    result, before, after = by_matrix(tmp_path / "in.dxf", matrix)
    assert "3DSOLID #" in result.warnings and "exact new shape" not in result.warnings
    (insert,), was = after.modelspace().query("INSERT"), corners_of(before.modelspace()[0])
    assert not after.modelspace().query("3DSOLID") and insert.dxf.layer == "tanks"
    (solid,) = insert.block()
    now = np.array([v.xyz for v in insert.matrix44().transform_vertices(corners_of(solid))])
    assert_allclose(now, np.c_[was[:, :2] @ matrix.T + SHIFT, was[:, 2]], rtol=0, atol=1e-8)
    for name, corner in (("$EXTMIN", now.min(axis=0)), ("$EXTMAX", now.max(axis=0))):
        assert_allclose(after.header[name][:2], corner[:2], rtol=0, atol=1e-6)


def test_what_has_no_known_place_does_not_stretch_the_extents(tmp_path):
    document = ezdxf.new("R2010")
    document.modelspace().add_3dsolid().sat = ["a solid that ezdxf cannot read"]
    document.modelspace().add_line((5000, 7000), (5010, 7000))
    document.saveas(tmp_path / "in.dxf")
    result, _, after = by_matrix(tmp_path / "in.dxf", TURN)
    assert "3DSOLID #" in result.warnings
    assert_allclose(after.header["$EXTMIN"][:2], TURN @ [5000, 7000] + SHIFT, rtol=0, atol=1e-6)


def assert_text_moved(text, place, angle, height):
    assert_allclose(text.dxf.insert.xyz[:2], TURN @ place + SHIFT, rtol=0, atol=1e-8)
    turned = Vec2(TURN @ tuple(Vec2.from_deg_angle(angle))).angle_deg
    # Programs differ in which of the two they heed.
    assert text.get_rotation() == pytest.approx(turned) == text.dxf.get("rotation", turned)
    assert text.dxf.char_height == pytest.approx(2 * height)


def test_multi_line_attributes(tmp_path):
    document = ezdxf.new("R2018")
    document.blocks.new("sign").add_circle((0, 0), 1)
    model = document.modelspace()
    style = {"insert": (21, 22), "char_height": 1.5, "width": 9, "rotation": 10}
    for holder in (model.add_blockref("sign", (20, 20)).add_attrib("A", ""), model.add_attdef("B")):
        holder.embed_mtext(model.add_mtext(r"one\Ptwo", style))
    document.saveas(tmp_path / "in.dxf")
    result, _, after = by_matrix(tmp_path / "in.dxf", TURN)
    assert not result.warnings
    insert, definition = after.modelspace()
    for holder in (insert.attribs[0], definition):
        assert_text_moved(text := holder.virtual_mtext_entity(), (21, 22), 10, 1.5)
        assert text.text == r"one\Ptwo"
        assert (text.dxf.width, holder.dxf.height) == pytest.approx((18, 3))
        assert holder.dxf.insert.isclose(text.dxf.insert)


def test_nothing_in_an_extension_dictionary_keeps_the_old_place(tmp_path):
    document = ezdxf.new("R2010")
    document.appids.add("AcadAnnotative")
    document.blocks.new("sign").add_circle((0, 0), 1)
    attribute = document.modelspace().add_blockref("sign", (20, 20)).add_attrib("A_001", "one")
    stored = [(70, 2), (2, "A"), (10, (21, 22, 0)), (40, 1.5), (41, 9.0), (1, r"one\P{\H2;two}")]
    attribute.new_extension_dict().add_xrecord("ACAD_MLATT").reset(stored)
    text = document.modelspace().add_text("note")
    text.set_xdata("AcadAnnotative", [(1000, "AnnotativeData"), (1070, 1), (1070, 1)])
    scales = text.new_extension_dict().dictionary.add_new_dict("AcDbContextDataManager")
    scales.add_new_dict("ACDB_ANNOTATIONSCALES").add_xrecord("*A1").reset([(10, (4321, 5, 0))])
    document.saveas(tmp_path / "in.dxf")
    result, _, after = by_matrix(tmp_path / "in.dxf", TURN)
    assert f"no longer annotative: TEXT #{text.dxf.handle} (0)." in result.warnings
    insert, text = after.modelspace()
    assert not text.has_xdata("AcadAnnotative")
    assert "4321.0" not in (tmp_path / "out.dxf").read_text()
    tags = {t.code: t.value for t in insert.attribs[0].get_extension_dict()["ACAD_MLATT"].tags}
    assert_allclose(tags[10][:2], TURN @ [21, 22] + SHIFT, rtol=0, atol=1e-8)
    assert_allclose([*tags[11], tags[40], tags[41]], [0.8, 0.6, 0, 3, 18], atol=1e-9)
    assert tags[1] == r"one\P{\H4;two}"


@pytest.mark.parametrize("version", ["R2010", "R2018"])
def test_a_text_in_columns(tmp_path, version):
    document = ezdxf.new(version)
    style = {"insert": (8, 9), "char_height": 1.5}
    document.modelspace().add_mtext_static_columns(["a", "b", "c"], 10, 2, 30, style)
    document.saveas(tmp_path / "in.dxf")
    result, _, after = by_matrix(tmp_path / "in.dxf", TURN)
    (text,) = after.modelspace()
    columns = text.columns
    assert not result.warnings and len(columns.linked_columns) == 2 * (version == "R2010")
    for number, part in enumerate([text, *columns.linked_columns]):
        assert_text_moved(part, (8 + 12 * number, 9), 0, 1.5)
    sizes = (columns.width, columns.gutter_width, columns.defined_height, columns.total_width)
    assert (columns.count, *sizes) == pytest.approx((3, 20, 4, 60, 68))


def test_an_entity_that_gdal_cannot_read_is_named_and_the_rest_is_moved(tmp_path, flat):
    document = ezdxf.new()
    document.modelspace().add_spline([(0, 0), (1, 5), (7, 2), (9, 9)])
    document.modelspace().add_text("well", dxfattribs={"height": 2})
    document.saveas(source := tmp_path / "in.dxf")
    with ogr.ExceptionMgr(True) if hasattr(ogr, "ExceptionMgr") else nullcontext():
        result = run("applydataset", INPUT=source, TRANSFORMATION=flat, OUTPUT=tmp_path / "o.gpkg")
    assert "cannot read some entities" in result.warnings and ".cpp" not in result.warnings
    assert column(result["OUTPUT"], "Text") == ["well"]
    assert column(result["OUTPUT"], "text_size") != [None]


def test_refusals(tmp_path, flat, monkeypatch):
    source, output = drawing(tmp_path), tmp_path / "out.dxf"
    given = {"INPUT": source, "TRANSFORMATION": flat}
    refused("applydataset", "would overwrite an input", **given, OUTPUT=source)
    source.write_bytes(source.read_bytes()[:9000])
    refused("applydataset", "cannot be read as a drawing", **given, OUTPUT=output)
    monkeypatch.setitem(sys.modules, "ezdxf", None)
    monkeypatch.delitem(sys.modules, "helmert_toolbox.gis.moving.drawings.document")
    refused("applydataset", "pip install ezdxf", **given, OUTPUT=output)
    assert not output.exists()
