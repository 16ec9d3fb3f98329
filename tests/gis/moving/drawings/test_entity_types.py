"""Each of ezdxf's graphical entity types in a synthetic drawing, from millimetres to metres."""

import io

import ezdxf
import numpy as np
import pytest
from ezdxf.acis import api as acis
from ezdxf.entities import Body, DXFGraphic, factory
from ezdxf.math import Vec2, Vec3
from ezdxf.render import forms, mleader
from harness import SITE, run, transformation_file
from helmert_toolbox.gis.moving.drawings import entities, files
from numpy.testing import assert_allclose
from osgeo import gdal

SHIFT = np.array([2600000.0, 1200000.0])
TURN = np.array([[0.8, -0.6], [0.6, 0.8]]) / 1000
MIRROR = np.array([[-0.8, 0.6], [0.6, 0.8]]) / 1000
P, Q, R = Vec3(1000, 2000, 3000), Vec3(5000, 2000, 3000), Vec3(5000, 6000, 3000)
PLAN = [point.vec2 for point in (P, Q, R)]


def expected(point, matrix=TURN):
    x, y, z = Vec3(point)
    return [*(matrix @ [x, y] + SHIFT), z / 1000]


def assert_at(found, point, matrix=TURN):
    assert_allclose(Vec3(found).xyz, expected(point, matrix), rtol=0, atol=1e-7)


def findings(path):
    auditor = ezdxf.readfile(path).audit()
    return {each.message for each in (*auditor.errors, *auditor.fixes)}


def move(document, folder, matrix=TURN, edit=str, output="out.dxf", file=None, **parameters):
    """Also asserts that the audit finds nothing new. `edit` changes the text of the input."""
    source, output = folder / "in.dxf", folder / output
    document.saveas(source)
    source.write_text(edit(source.read_text()))
    file = file or transformation_file(folder, matrix, SHIFT, target="EPSG:2056")
    result = run("applydataset", INPUT=source, TRANSFORMATION=file, OUTPUT=output, **parameters)
    assert findings(output) <= findings(source)
    return result, ezdxf.readfile(output)


def new(version="R2018"):
    document = ezdxf.new(version, units=4)
    document.modelspace().add_point(R)
    return document, document.modelspace()


def plain(kind, **attributes):
    return lambda model: model.new_entity(kind, attributes)


def add_multileader(model, kind="MULTILEADER"):
    builder = mleader.MultiLeaderMTextBuilder(
        model.new_entity(kind, {"style_handle": model.doc.mleader_styles["Standard"].dxf.handle})
    )
    builder.set_content(r"{\H500;note}", char_height=250)
    builder.set_arrow_properties(size=250)
    builder.add_leader_line(mleader.ConnectionSide.left, [P.vec2])
    builder.build(R.vec2)
    builder.multileader.translate(0, 0, P.z)
    return builder.multileader


def add_filled(kind):
    def add(model):
        entity = model.new_entity(kind, {"elevation": (0, 0, P.z)})
        entity.paths.add_polyline_path(PLAN)
        return entity

    return add


def add_mesh(model):
    mesh = model.add_mesh()
    with mesh.edit_data() as data:
        data.add_face([P, Q, R])
    return mesh


def add_insert(model):
    model.doc.blocks.new("post").add_line((0, 0, 0), (0, 0, 500))
    insert = model.add_blockref("post", P)
    insert.add_attrib("A", "a", P)
    return insert


def add_body(kind):
    def add(model):
        body = model.new_entity(kind, {})
        acis.export_dxf(body, [acis.body_from_mesh(forms.cube().translate(*P))])
        return body

    return add


def add_underlay(kind, extension):
    def add(model):
        definition = model.doc.add_underlay_def(f"plan.{extension}", extension, "1")
        underlay = model.new_entity(kind, {"insert": P})
        underlay.set_underlay_def(definition)
        return underlay

    return add


def add_image(model):
    return model.add_image(model.doc.add_image_def("plan.png", (10, 10)), P, (500, 500))


def add_dimension(kind):
    def add(model):
        block = model.doc.blocks.new_anonymous_block("D")
        block.add_line(P, Q)
        second = "jog_point" if kind == "LARGE_RADIAL_DIMENSION" else "defpoint2"
        points = {"defpoint": R, second: P, "text_midpoint": Q}
        return model.new_entity(kind, {"geometry": block.name, "dimstyle": "Standard", **points})

    return add


def add_wipeout(model):
    wipeout = model.add_wipeout([P.vec2, R.vec2])
    wipeout.dxf.insert = P
    return wipeout


def attribute(name):
    return lambda entity: entity.dxf.get(name)


CORNERS = {"vtx0": P, "vtx1": Q, "vtx2": R, "vtx3": R}
INSERT = attribute("insert")
# For each type: how to add one, and how to read the point that was at P.
EDITED = {
    "LINE": (lambda m: m.add_line(P, Q), attribute("start")),
    "POINT": (lambda m: m.add_point(P), attribute("location")),
    "CIRCLE": (lambda m: m.add_circle(P, 500), attribute("center")),
    "ARC": (lambda m: m.add_arc(P, 500, 10, 80), attribute("center")),
    "ELLIPSE": (lambda m: m.add_ellipse(P, (500, 0), 0.5), attribute("center")),
    "SHAPE": (lambda m: m.add_shape("BOX", P, 250), INSERT),
    **{k: (plain(k, **CORNERS), attribute("vtx0")) for k in ("SOLID", "TRACE", "3DFACE")},
    **{k: (plain(k, insert=P), INSERT) for k in ("TEXT", "MTEXT")},
    "TOLERANCE": (plain("TOLERANCE", insert=P, content="0.1"), INSERT),
    "ATTDEF": (lambda m: m.add_attdef("A", P), INSERT),
    "INSERT": (add_insert, INSERT),
    "ATTRIB": (add_insert, lambda e: e.attribs[0].dxf.insert),
    "LWPOLYLINE": (
        lambda m: m.add_lwpolyline(PLAN, dxfattribs={"elevation": P.z}),
        lambda e: next(e.vertices_in_wcs()),
    ),
    "POLYLINE": (
        lambda m: m.add_polyline2d(PLAN, dxfattribs={"elevation": (0, 0, P.z)}),
        lambda e: e.vertices[0].dxf.location.replace(z=e.dxf.elevation.z),
    ),
    # A polyline consists of these two.
    **dict.fromkeys(
        ("VERTEX", "SEQEND"), (lambda m: m.add_polyline3d([P, Q]), lambda e: next(iter(e.points())))
    ),
    **{k: (add_dimension(k), attribute("defpoint2")) for k in ("DIMENSION", "ARC_DIMENSION")},
    "LARGE_RADIAL_DIMENSION": (add_dimension("LARGE_RADIAL_DIMENSION"), attribute("jog_point")),
    **{k: (plain(k, start=P, unit_vector=(1, 0)), attribute("start")) for k in ("XLINE", "RAY")},
    "SPLINE": (lambda m: m.add_open_spline([P, Q, R, P]), lambda e: e.control_points[0]),
    "HELIX": (lambda m: m.add_helix(500, 200, 2).translate(*P), attribute("axis_base_point")),
    "MESH": (add_mesh, lambda e: e.vertices[0]),
    **{
        k: (add_filled(k), lambda e: (*e.paths[0].vertices[0][:2], e.dxf.elevation.z))
        for k in ("HATCH", "MPOLYGON")
    },
    "IMAGE": (add_image, INSERT),
    "WIPEOUT": (add_wipeout, INSERT),
    "LEADER": (lambda m: m.add_leader([P, Q], "Standard"), lambda e: e.vertices[0]),
    "MLINE": (lambda m: m.add_mline([P, Q]), lambda e: e.get_locations()[0]),
    **{
        k: (
            lambda m, k=k: add_multileader(m, k),
            lambda e: e.context.leaders[0].lines[0].vertices[0],
        )
        for k in ("MULTILEADER", "MLEADER")
    },
    "LIGHT": (plain("LIGHT", location=P, target=Q), attribute("location")),
}
BODIES = ("BODY", "REGION", "3DSOLID", "SURFACE", "PLANESURFACE", "EXTRUDEDSURFACE")
BODIES += ("LOFTEDSURFACE", "REVOLVEDSURFACE", "SWEPTSURFACE")
WRAPPED = {
    **{kind: add_body(kind) for kind in BODIES},
    **{
        f"{e.upper()}UNDERLAY": add_underlay(f"{e.upper()}UNDERLAY", e)
        for e in ("pdf", "dwf", "dgn")
    },
    "PDFREFERENCE": add_underlay("PDFREFERENCE", "pdf"),
    **{kind: plain(kind) for kind in ("ACAD_PROXY_ENTITY", "OLE2FRAME")},
}
GRAPHICAL = {
    kind for kind, type_ in factory.ENTITY_CLASSES.items() if issubclass(type_, DXFGraphic)
}


def test_every_graphical_type_is_covered():
    # Viewports belong to paper space, and have their tests below.
    assert GRAPHICAL - {*EDITED, *WRAPPED} == {"VIEWPORT"}
    assert {k for k in GRAPHICAL if issubclass(factory.ENTITY_CLASSES[k], Body)} <= set(BODIES)


@pytest.mark.parametrize(("kind", "matrix"), [(k, m) for k in EDITED for m in (TURN, MIRROR)])
def test_an_entity_is_moved(tmp_path, kind, matrix):
    (document, model), (add, read) = new(), EDITED[kind]
    handle = add(model).dxf.handle
    result, after = move(document, tmp_path, matrix)
    assert not result.warnings and result["FEATURE_COUNT"] == len(after.modelspace()) == 2
    assert_at(read(after.entitydb[handle]), P, matrix)


@pytest.mark.parametrize("kind", sorted(GRAPHICAL & set(WRAPPED)))
def test_an_entity_that_cannot_be_edited_is_named_and_moved_in_a_block(tmp_path, kind):
    document, model = new()
    entity = WRAPPED[kind](model)
    result, after = move(document, tmp_path)
    assert f"{entity.dxftype()} #{entity.dxf.handle}" in result.warnings
    _, reference = after.modelspace()
    assert [each.dxf.handle for each in reference.block()] == [entity.dxf.handle]
    assert_at(reference.matrix44().transform(P), P)


def without_data(kind, handle):
    return f"0\n{kind}\n5\n{handle}\n100\nAcDbEntity\n8\n0\n" + "0\nSEQEND\n" * (kind == "POLYLINE")


def loads(kind):
    """ezdxf refuses to read some types without their data, and the run then says so."""
    text = f"0\nSECTION\n2\nENTITIES\n{without_data(kind, 'F000')}0\nENDSEC\n0\nEOF\n"
    try:
        return len(ezdxf.read(io.StringIO(text)).modelspace()) == 1
    except Exception:
        return False


@pytest.mark.parametrize("options", [None, {"DISTRIBUTE": 1}])
def test_entities_without_any_data_cause_no_traceback(tmp_path, options):
    document, _ = new()
    kinds = [kind for kind in sorted(GRAPHICAL - {"SEQEND", "VERTEX", "ATTRIB"}) if loads(kind)]
    assert len(kinds) > 20
    handles = {kind: f"{0xF000 + index:X}" for index, kind in enumerate(kinds)}
    bare = "".join(without_data(kind, handle) for kind, handle in handles.items())
    file = run("fit", **SITE, EXCLUDE_IDS="P4")["OUTPUT"] if options else None
    result, after = move(
        document,
        tmp_path,
        edit=lambda text: text.replace("ENTITIES\n", "ENTITIES\n" + bare, 1),
        file=file,
        **options or {},
    )
    assert result["FEATURE_COUNT"] == len(after.modelspace())
    for kind, handle in handles.items():
        assert handle in after.entitydb or f"#{handle}" in result.warnings, kind
    if not options:
        assert_at(after.entitydb[handles["POINT"]].dxf.location, (0, 0, 0))


def test_an_entity_is_never_half_moved(tmp_path, monkeypatch):
    def fail_midway(entity, local):
        entity.dxf.start = local.points([entity.dxf.start])[0]
        raise ZeroDivisionError

    monkeypatch.setitem(entities._MOVE_FUNCTIONS, "LINE", fail_midway)
    document, model = new()
    line, dimension = model.add_line(P, Q), add_dimension("DIMENSION")(model)
    document.groups.new("pair").set_data([model[0], line])
    result, after = move(document, tmp_path)
    assert f"LINE #{line.dxf.handle}" in result.warnings
    assert f"DIMENSION #{dimension.dxf.handle}" in result.warnings
    point, first, second = after.modelspace()
    assert_at(point.dxf.location, R)
    for reference, part in (
        (first, first.block()[0]),
        (second, after.blocks[dimension.dxf.geometry][0]),
    ):
        assert_at(reference.matrix44().transform(part.dxf.start), P)
        assert_at(reference.matrix44().transform(part.dxf.end), Q)
    assert set(after.groups.get("pair")) == {point, first}


def test_an_entity_that_cannot_be_written_is_named(tmp_path, monkeypatch):
    document, model = new()
    handle = model.add_circle(P, 5).dxf.handle
    export = ezdxf.entities.Circle.export_entity

    def fail_once_moved(self, writer):
        if self.dxf.center != P:
            raise ezdxf.DXFValueError("incomplete")
        export(self, writer)

    monkeypatch.setattr(ezdxf.entities.Circle, "export_entity", fail_once_moved)
    result, after = move(document, tmp_path)
    assert f"left out: CIRCLE #{handle}" in result.warnings and len(after.modelspace()) == 1


@pytest.mark.parametrize("kind", ["SPLINE", "CIRCLE", "TEXT", "LWPOLYLINE", "INSERT", "HATCH"])
def test_a_normal_of_zero_counts_as_up(tmp_path, kind):
    (document, model), (add, read) = new(), EDITED[kind]
    entity = add(model)
    entity.dxf.extrusion = (0, 0, 77)
    result, after = move(document, tmp_path, edit=lambda t: t.replace("230\n77.0", "230\n0.0"))
    assert not result.warnings
    assert_at(read(after.entitydb[entity.dxf.handle]), P)


def test_a_multileader_without_a_landing(tmp_path):
    document, model = new()
    add_multileader(model).context.leaders[0].dogleg_length = 0
    result, after = move(document, tmp_path)
    context = after.modelspace()[1].context
    assert not result.warnings and context.leaders[0].dogleg_length == 0
    assert_at(context.leaders[0].lines[0].vertices[0], P)
    assert context.mtext.default_content == r"{\H0.5;note}"


@pytest.mark.parametrize("matrix", [TURN, MIRROR])
def test_a_shape_turns_scales_and_mirrors(tmp_path, matrix):
    document, model = new()
    model.add_shape("BOX", P, 250, {"rotation": 30, "xscale": 2, "thickness": 100})
    dxf = move(document, tmp_path, matrix)[1].modelspace()[1].dxf
    for angle, old, now in ((0, 500, dxf.size * dxf.xscale), (90, 250, dxf.size)):
        axis = Vec2.from_deg_angle(dxf.rotation + angle, now)
        assert_allclose(
            tuple(axis), matrix @ tuple(Vec2.from_deg_angle(30 + angle, old)), atol=1e-9
        )
    assert dxf.thickness == pytest.approx(0.1)


@pytest.mark.parametrize("kind", ["LEADER", "MULTILEADER"])
def test_gdal_draws_arrows_at_the_new_scale(tmp_path, kind):
    document, model = new()
    document.dimstyles.get("Standard").dxf.update({"dimasz": 2.5, "dimscale": 100})
    EDITED[kind][0](model)
    move(document, tmp_path)
    areas = []
    for name in ("in.dxf", "out.dxf"):
        file = gdal.OpenEx(str(tmp_path / name))
        shapes = [feature.GetGeometryRef().Clone() for feature in file.GetLayer(0)]
        (arrow,) = (shape for shape in shapes if shape.GetGeometryName() == "POLYGON")
        areas.append(arrow.GetArea())
    assert areas[1] == pytest.approx(areas[0] / 1e6, rel=1e-4)


@pytest.mark.parametrize("kind", ["LEADER", "TOLERANCE", "DIMENSION"])
@pytest.mark.parametrize(("style", "scale"), [("Standard", 0.1), ("missing", 0.001)])
def test_sizes_from_a_dimension_style(tmp_path, kind, style, scale):
    document, model = new()
    document.dimstyles.get("Standard").dxf.dimscale = 100
    entity = EDITED[kind][0](model)
    entity.dxf.dimstyle = style
    entity.set_xdata_list("ACAD", "DSTYLE", [(1070, 140), (1040, 3.5)])
    result, after = move(document, tmp_path)
    values = [tag.value for tag in after.modelspace()[1].get_xdata("ACAD")]
    assert not result.warnings and values[:2] == ["DSTYLE", "{"] and values.count("{") == 1
    assert values[2:6] == pytest.approx([140, 3.5, 40, scale])


@pytest.mark.parametrize(("z_values", "factor"), [(0, 0.001), (3, 0.001), (2, 1)])
def test_all_that_is_vertical_changes_its_unit(tmp_path, z_values, factor):
    document, model = new()
    model.add_circle(P, 500, {"thickness": 2000})
    add_insert(model)
    model.add_helix(500, 200, 2)
    result, after = move(document, tmp_path, Z_VALUES=z_values)
    _, circle, insert, helix = (entity.dxf for entity in after.modelspace())
    found = [circle.center.z, circle.thickness, insert.zscale, helix.turn_height]
    assert not result.warnings and found == pytest.approx(np.array([3000, 2000, 1, 200]) * factor)


def test_a_file_without_a_header_keeps_its_newer_entities(tmp_path):
    text = (
        "0\nSECTION\n2\nENTITIES\n0\nLWPOLYLINE\n100\nAcDbEntity\n8\n0\n100\nAcDbPolyline\n90\n2\n"
    )
    text += "10\n1000\n20\n2000\n10\n0\n20\n0\n0\nENDSEC\n0\nEOF\n"
    result, after = move(ezdxf.new(), tmp_path, edit=lambda _: text)
    assert not result.warnings
    assert_at(next(after.modelspace()[0].vertices_in_wcs()), P.vec2)


def on_screen(point, target, direction, twist, centre, height):
    """As the DXF reference defines display coordinates, in units of the view's height."""
    z = Vec3(direction).normalize()
    x = Vec3(0, 0, 1).cross(z).normalize() if z.x or z.y else Vec3(1, 0, 0)
    offset = Vec3(point) - target
    seen = Vec2(offset.dot(x), offset.dot(z.cross(x))).rotate_deg(twist)
    return tuple((seen - Vec2(centre)) / height)


@pytest.mark.parametrize("version", ["R12", "R2018"])
@pytest.mark.parametrize(
    ("target", "direction", "twist"),
    [((0, 0, 0), (0, 0, 1), 0), ((700, 900, 0), (0, 0, 1), 25), (Q, (1, -1, 1), 10)],
)
def test_viewports_and_views_show_what_they_showed(tmp_path, version, target, direction, twist):
    document, _ = new(version)
    layout, old = document.layout(), (target, direction, twist, (3000, 4000), 8000)
    names = ("view_target_point", "view_direction_vector", "view_twist_angle")
    names += ("view_center_point", "view_height")
    view_names = ("target", "direction", "view_twist", "center", "height")
    for viewport in layout.query("VIEWPORT"):
        layout.delete_entity(viewport)
    layout.add_viewport((150, 100), (300, 200), (150, 100), 200).dxf.id = 1
    layout.add_viewport((150, 100), (200, 100), (0, 0), 1).dxf.update(dict(zip(names, old), id=2))
    document.views.new("site", dict(zip(view_names, old)))
    document.views.new("title", {"flags": 1, "center": (10, 20)})
    result, _ = move(document, tmp_path)
    # ezdxf alone does not read what the viewports of R12 show.
    after = files.read_document(result["OUTPUT"])
    sheet, viewport = after.layout().query("VIEWPORT")
    assert not result.warnings and (viewport.dxf.center, viewport.dxf.height) == ((150, 100), 100)
    assert Vec2(sheet.dxf.view_center_point) == Vec2(150, 100)
    assert Vec2(after.views.get("title").dxf.center) == Vec2(10, 20)
    for view, keys in ((viewport, names), (after.views.get("site"), view_names)):
        now = [getattr(view.dxf, key) for key in keys]
        for point in (P, Q, R):
            assert_allclose(on_screen(expected(point), *now), on_screen(point, *old), atol=1e-5)


def test_user_coordinate_systems_move_and_the_world_stays(tmp_path):
    document, _ = new()
    document.ucs.new("wall", {"origin": P, "xaxis": (0, 1, 0), "yaxis": (-1, 0, 0)})
    document.header["$UCSORG"] = Q.xyz
    after = move(document, tmp_path)[1]
    wall = after.ucs.get("wall").dxf
    assert_at(wall.origin, P)
    assert_at(after.header["$UCSORG"], Q)
    assert wall.xaxis.isclose((-0.6, 0.8, 0), abs_tol=1e-9)
    assert wall.yaxis.isclose((-0.8, -0.6, 0), abs_tol=1e-9)
    assert not any(after.modelspace().dxf.ucs_origin)


def test_the_sun_keeps_its_owner(tmp_path):
    document, _ = new()
    (active,) = document.viewports.get("*Active")
    sun = document.objects.add_dxf_object_with_reactor("SUN", {"owner": active.dxf.handle})
    active.dxf.sun_handle = sun.dxf.handle
    after = move(document, tmp_path)[1]
    assert after.entitydb[sun.dxf.handle].dxf.owner == after.viewports.get("*Active")[0].dxf.handle


def test_replaced_and_removed_entities_leave_no_loose_ends(tmp_path):
    document, model = new()
    circle, underlay = model.add_circle(P, 500), WRAPPED["PDFUNDERLAY"](model)
    for entity in (circle, underlay):
        entity.new_extension_dict().add_xrecord("NOTE")
        document.groups.new(entity.dxftype()).set_data([entity])
    after = move(document, tmp_path, TURN * [1, 2])[1]
    assert [each.dxftype() for each in after.groups.get("CIRCLE")] == ["ELLIPSE"]
    file = run("fit", **SITE, EXCLUDE_IDS="P4")["OUTPUT"]
    after = move(document, tmp_path, file=file, DISTRIBUTE=1)[1]
    assert [name for name, _ in after.groups] == ["CIRCLE"]


@pytest.mark.parametrize(("output", "prefix"), [("out.dxf", ""), ("moved/out.dxf", "../")])
def test_relative_paths_lead_to_the_same_files(tmp_path, output, prefix):
    document, model = new()
    (tmp_path / "moved").mkdir()
    add_image(model)
    document.add_image_def(r"C:\scans\old.png", (10, 10))
    WRAPPED["PDFUNDERLAY"](model)
    document.add_xref_def(r"refs\base.dwg", "base")
    document.add_xref_def("/data/roads.dwg", "roads")
    after = move(document, tmp_path, output=output)[1]
    names = {each.dxf.filename for each in after.objects.query("IMAGEDEF PDFDEFINITION")}
    assert names == {f"{prefix}plan.png", f"{prefix}plan.pdf", r"C:\scans\old.png"}
    paths = [after.blocks[name].block.dxf.xref_path for name in ("base", "roads")]
    assert paths == [f"{prefix}refs/base.dwg".replace("/", "\\"), "/data/roads.dwg"]
