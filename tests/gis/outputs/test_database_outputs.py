"""Tables in databases, and appends: all or nothing."""

import itertools
import json
import os
import re

import pytest
from harness import SITE, Feedback, column, points, refused, run, vertices
from helmert_toolbox.gis.outputs import postgis_transaction, sqlite_tables
from osgeo import gdal, ogr
from qgis.core import (
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingOutputLayerDefinition,
    QgsProcessingUtils,
    QgsProject,
    QgsProperty,
    QgsRemappingSinkDefinition,
    QgsVectorLayer,
)

OLD, NEW = ["old"], ["a", "b"]


def site(ids):
    return points([(0, row) for row in range(len(ids))], ids=ids)


def loaded(text):
    context = QgsProcessingContext()
    layer = QgsProcessingUtils.mapLayerFromString(text, context)
    return QgsVectorLayer(layer.source(), "result", layer.providerType())


def appending(text, field="id"):
    mapping = QgsRemappingSinkDefinition()
    mapping.addMappedField("id", QgsProperty.fromField(field))
    definition = QgsProcessingOutputLayerDefinition(text)
    definition.setRemappingDefinition(mapping)
    return definition


@pytest.fixture
def schema(postgis):
    postgis.sql("CREATE SCHEMA work")
    yield f'{postgis.uri} password=\'hush\' table="work"."{{}}" (geom)'
    left = postgis.sql("SELECT relname FROM pg_class WHERE relname ~ '^h[0-9a-f]{14}'")
    postgis.sql("DROP SCHEMA work CASCADE")
    assert not left


@pytest.fixture
def place(request, schema, tmp_path):
    """A destination with room for a table's name."""
    if request.param == "spatialite":
        path = tmp_path / "s.sqlite"
        gdal.GetDriverByName("SQLite").Create(str(path), 0, 0, 0, 0, ["SPATIALITE=YES"])
        return f"spatialite://dbname='{path}' table=\"{{}}\" (geom)"
    files = {"gpkg": f"{tmp_path}/x.gpkg|layername={{}}", "shp": f"{tmp_path}/{{}}.shp"}
    return files.get(request.param, f"postgres://{schema}")


DATABASES = pytest.mark.parametrize("place", ["postgres", "spatialite"], indirect=True)
EVERY = pytest.mark.parametrize("place", ["postgres", "spatialite", "gpkg", "shp"], indirect=True)


@DATABASES
@pytest.mark.parametrize("name", ["It's a %I $$ {x}", "ü" * 31 + "x"])
def test_a_table_is_replaced_and_its_layer_shows_that(place, name, flat):
    output = place.format(name)
    if "'" in name and place.startswith("spatialite"):
        refused("apply", "quotation marks", INPUT=site(OLD), TRANSFORMATION=flat, OUTPUT=output)
        output = place.format(name.replace("'", ""))
    layer = loaded(run("apply", INPUT=site(OLD), TRANSFORMATION=flat, OUTPUT=output)["OUTPUT"])
    QgsProject.instance().addMapLayer(layer)
    try:
        assert not run("apply", INPUT=site(NEW), TRANSFORMATION=flat, OUTPUT=output).warnings
        assert column(layer, "id") == NEW and layer.featureCount() == 2
        assert layer.crs().authid() == "EPSG:2056"
        assert vertices(layer)[0].tolist() == [2600000, 1200000]
        refused("apply", "would overwrite", INPUT=layer, TRANSFORMATION=flat, OUTPUT=output)
        run("apply", INPUT=layer, TRANSFORMATION=flat, OUTPUT=place.format("other"))
    finally:
        QgsProject.instance().removeAllMapLayers()


@pytest.mark.parametrize("prefix", ["postgres://", "postgres:", "postgis:"])
def test_the_input_survives_every_spelling(prefix, postgis, schema, flat):
    output = prefix + schema.format("t")
    table = loaded(run("apply", INPUT=site(NEW), TRANSFORMATION=flat, OUTPUT=output)["OUTPUT"])
    same = run("define", DEFINITION="+proj=affine +xoff=1")["OUTPUT"]
    refused("apply", "would overwrite", INPUT=table, TRANSFORMATION=same, OUTPUT=output)
    source = f"{postgis.uri} key='id_0' table=\"(SELECT * FROM work.t)\" (geom)"
    run("apply", INPUT=QgsVectorLayer(source, "q", "postgres"), TRANSFORMATION=same, OUTPUT=output)
    assert postgis.sql("SELECT count(*), min(ST_X(geom)) > 2599990 FROM work.t") == "2|t"
    assert postgis.sql("SELECT ST_X(geom) FROM work.t WHERE id = 'a'") == "2600001"
    postgis.sql("CREATE VIEW work.seen AS SELECT * FROM work.t")
    said = refused("apply", "depend", "seen", INPUT=site(OLD), TRANSFORMATION=flat, OUTPUT=output)
    assert "hush" not in said and postgis.sql("SELECT count(*) FROM work.seen") == "2"


def test_no_message_holds_the_password(schema, flat):
    for address in (schema.replace("work", "none"), schema.replace("'postgres'", "'none'")):
        output = "postgres://" + address.format("t")
        assert "hush" not in refused("apply", INPUT=site(OLD), TRANSFORMATION=flat, OUTPUT=output)


@DATABASES
def test_mixed_types_keep_their_heights(place, flat, postgis, tmp_path):
    shapes = ["POINT Z(0 0 7)", "LINESTRING Z(0 0 8, 1 1 9)", None]
    mixed = tmp_path / "mixed.geojson"
    shapes = [
        shape and json.loads(ogr.CreateGeometryFromWkt(shape).ExportToJson()) for shape in shapes
    ]
    rows = [
        {"type": "Feature", "properties": {"name": n}, "geometry": s} for n, s in zip("abc", shapes)
    ]
    crs = {"type": "name", "properties": {"name": "EPSG:2056"}}
    mixed.write_text(json.dumps({"type": "FeatureCollection", "crs": crs, "features": rows}))
    run("apply", INPUT=mixed, TRANSFORMATION=flat, OUTPUT=place.format("t"))
    if place.startswith("postgres"):
        found = postgis.sql("SELECT ST_AsText(geom) FROM work.t WHERE name < 'c' ORDER BY name")
    else:
        file = gdal.OpenEx(str(tmp_path / "s.sqlite"))
        rows = list(file.GetLayer("t"))[:2]
        found = "\n".join(row.GetGeometryRef().ExportToIsoWkt() for row in rows)
    assert found.startswith("POINT Z (2600000 1200000 7)\nLINESTRING Z (2600000 1200000 8,")


@EVERY
@pytest.mark.parametrize("spell", [str, appending])
def test_a_cancel_changes_nothing(place, spell, flat):
    output = place.format("t")
    run("apply", INPUT=site(OLD), TRANSFORMATION=flat, OUTPUT=output)
    feedback = Feedback()
    feedback.progressChanged.connect(lambda percent: percent > 30 and feedback.cancel())
    with pytest.raises(QgsProcessingException):
        run("apply", feedback, INPUT=site(NEW * 2100), TRANSFORMATION=flat, OUTPUT=spell(output))
    assert column(loaded(output), "id") == OLD
    result = run("apply", INPUT=site(NEW), TRANSFORMATION=flat, OUTPUT=spell(output))["OUTPUT"]
    assert column(loaded(result), "id") == (NEW if spell is str else OLD + NEW)
    assert vertices(loaded(result))[-2].tolist() == [2600000, 1200000]


@EVERY
@pytest.mark.parametrize("spell", [str, appending])
def test_whichever_step_fails_the_older_tables_stay(place, spell, tmp_path, monkeypatch):
    names = {"RESIDUALS": place.format("r"), "ARROWS": place.format("a")}
    run("fit", **SITE, **names, OUTPUT=tmp_path / "t.json")
    countdown = [0]

    def state():
        tables = [[f.attributes() for f in loaded(n).getFeatures()] for n in names.values()]
        return [*tables, (tmp_path / "t.json").read_text()]

    def fail(owner, name, error):
        function = getattr(owner, name)

        def call(*given, **options):
            countdown[0] -= 1
            if countdown[0] == 0:
                raise error
            return function(*given, **options)

        monkeypatch.setattr(owner, name, call)

    before = state()
    fail(os, "replace", OSError("Broken"))
    fail(sqlite_tables, "_copy", RuntimeError("Broken"))
    fail(gdal.Dataset, "CommitTransaction", RuntimeError("Broken"))
    for name in ("_execute_in_transaction", "commit"):
        fail(postgis_transaction.PostgisTransaction, name, QgsProcessingException("Broken"))
    outputs = {**names, "RESIDUALS": spell(names["RESIDUALS"]), "OUTPUT": tmp_path / "t.json"}
    for step in itertools.count(1, 5 if "shp" in place else 1):
        countdown[0] = step
        try:
            run("fit", **SITE, **outputs, EXCLUDE_IDS="P4")
        except QgsProcessingException as error:
            assert "Broken" in str(error) and state() == before, step
        else:
            break
    assert step > 3 and len(state()[0]) == len(before[0]) * (1 if spell is str else 2)
    assert state()[1] != before[1] and not list(tmp_path.glob(".*"))


def test_rows_that_a_trigger_swallows_are_missed(postgis, schema, flat):
    output = "postgres://" + schema.format("t")
    run("apply", INPUT=site(OLD), TRANSFORMATION=flat, OUTPUT=output)
    postgis.sql(
        "CREATE FUNCTION work.f() RETURNS trigger LANGUAGE plpgsql AS $$BEGIN IF NEW.id = 'b' THEN "
        "RETURN NULL; END IF; RETURN NEW; END$$; "
        "CREATE TRIGGER f BEFORE INSERT ON work.t FOR EACH ROW EXECUTE FUNCTION work.f()"
    )
    refused("apply", "1 of 2", INPUT=site(NEW), TRANSFORMATION=flat, OUTPUT=appending(output))
    assert postgis.sql("SELECT id FROM work.t") == "old"


def test_a_replaced_table_keeps_its_properties_or_names_them(postgis, schema, flat):
    given = {"TRANSFORMATION": flat, "OUTPUT": "postgres://" + schema.format("t")}
    run("apply", INPUT=site(OLD), **given)
    postgis.sql(
        """CREATE ROLE reader; CREATE ROLE keeper; ALTER TABLE work.t OWNER TO keeper;
        GRANT SELECT, UPDATE (id) ON work.t TO reader WITH GRANT OPTION;
        GRANT INSERT ON work.t TO PUBLIC; GRANT USAGE ON ALL SEQUENCES IN SCHEMA work TO reader;
        COMMENT ON TABLE work.t IS 'It''s 100% {ours}'; COMMENT ON COLUMN work.t.id IS 'Name';
        CREATE INDEX by_name ON work.t (lower(id)); COMMENT ON INDEX work.by_name IS 'Quick';
        ALTER TABLE work.t ADD CONSTRAINT once UNIQUE (id), ADD CONSTRAINT named CHECK (id <> ''),
          ALTER id SET NOT NULL, ALTER id SET DEFAULT 'new', ENABLE ROW LEVEL SECURITY;
        CREATE POLICY own ON work.t FOR SELECT TO reader USING (id = current_user);
        CREATE TRIGGER quiet BEFORE UPDATE ON work.t
          FOR EACH ROW EXECUTE FUNCTION suppress_redundant_updates_trigger()"""
    )

    def definition():
        dump = postgis.call(
            "pg_dump", "-h", postgis.folder, "-U", "tester", "-sn", "work", "postgres"
        )
        # PostgreSQL 18 names the key's NOT NULL after the staging table.
        dump = re.sub(r"CONSTRAINT h\w+_not_null ", "", dump)
        return sorted(line for line in dump.splitlines() if not line.startswith("\\"))

    before = definition()
    assert not run("apply", INPUT=site(NEW), **given).warnings
    assert definition() == before
    postgis.sql(
        "ALTER TABLE work.t ADD extra int, ADD CONSTRAINT short CHECK (length(id) = 1);"
        "CREATE INDEX by_extra ON work.t (extra)"
    )
    warnings = run("apply", INPUT=site(OLD), **given).warnings
    assert "gone: CONSTRAINT short, INDEX work.by_extra." in warnings
    assert definition() == before and postgis.sql("SELECT id FROM work.t") == "old"
