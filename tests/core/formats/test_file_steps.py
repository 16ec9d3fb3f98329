"""Transformation files of version 3, which hold a list of steps."""

import json

import numpy as np
import pytest
from helmert_toolbox import core
from helmert_toolbox.core.formats.transformation_file import parse_record
from numpy.testing import assert_allclose

SOURCE = np.random.default_rng(0).uniform(0, 100, (12, 2))
TARGET = SOURCE + np.sin(SOURCE[:, ::-1] / 30) + [5e5, 5e6]
PHOTO = core.Record(core.Projective(np.eye(2), [1e-3, 0], [5e5, 5e6], [0, 0], np.eye(8) * 1e-12))


def bent_then_projected():
    return core.fit(SOURCE, TARGET).to_record().with_distribution("thin_plate").then(PHOTO)


def test_a_stored_distribution_meets_the_control_points_in_both_directions():
    text = core.record_text(core.fit(SOURCE, TARGET).to_record().with_distribution("thin_plate"))
    assert json.loads(text)["version"] == 3 and "matrix" not in json.loads(text)
    record = parse_record(text)
    assert_allclose(record.transformation.apply(SOURCE), TARGET, rtol=0, atol=1e-7)
    assert_allclose(record.inverse().transformation.apply(TARGET), SOURCE, rtol=0, atol=1e-7)
    assert json.loads(core.record_text(record.with_distribution(None)))["version"] == 1


def test_writing_and_reading_changes_nothing():
    record = bent_then_projected().inverse()
    again = parse_record(text := core.record_text(record))
    assert core.record_text(again) == text
    assert np.array_equal(again.transformation.apply(SOURCE), record.transformation.apply(SOURCE))


def test_every_damaged_key_of_every_step_is_named():
    text = core.record_text(bent_then_projected())
    for number, step in enumerate(json.loads(text)["steps"]):
        for key in step:
            content = json.loads(text)
            content["steps"][number][key] = [[]]
            with pytest.raises(core.FileFormatError) as caught:
                parse_record(json.dumps(content))
            assert caught.value.details == {"number": number + 1, "key": key}


def test_an_unknown_step_is_never_skipped():
    content = json.loads(core.record_text(bent_then_projected()))
    content["steps"].insert(1, {"type": "wormhole"})
    with pytest.raises(core.FileFormatError, match=r"Step 2 .* “wormhole”"):
        parse_record(json.dumps(content))


def test_a_projective_file_lists_its_parameters():
    record = core.fit(SOURCE, TARGET, "projective").to_record()
    content = json.loads(text := core.record_text(record))
    assert content["model"] == "projective"
    assert sum("sigma" in entry for entry in content["parameters"].values()) == 8
    assert core.record_text(parse_record(text)) == text


def test_a_model_that_cannot_describe_the_steps_is_ignored():
    for record, model in ((PHOTO, "projective"), (bent_then_projected(), "chain")):
        content = json.loads(core.record_text(record)) | {"model": "similarity"}
        assert parse_record(json.dumps(content)).kind == (model, None)


def conversion(source, target):
    return {"type": "conversion", "source_crs": source, "target_crs": target}


def scale(size, factor=1.0):
    return {"type": "matrix", "matrix": (np.eye(size) * factor).tolist(), "translation": [0] * size}


TO_XYZ, FROM_XYZ = conversion("EPSG:4314", None), conversion(None, "EPSG:4258")


@pytest.mark.parametrize(
    ("steps", "message"),
    [
        ([TO_XYZ, scale(3)], "Step 2 .* CRS"),
        ([scale(3), FROM_XYZ], "Step 2 .* CRS"),
        ([TO_XYZ, scale(2), FROM_XYZ], "Step 2 .* CRS"),
        ([TO_XYZ, scale(3), TO_XYZ, FROM_XYZ], "Step 3 .* CRS"),
        ([TO_XYZ, scale(3), FROM_XYZ, conversion("EPSG:25832", "EPSG:25833")], "Step 4 .* CRS"),
        ([{"type": "horizontal", "at_height_zero": True, "steps": [TO_XYZ]}, FROM_XYZ], "Step 1"),
        ([scale(2), scale(2, 0)], "Step 2 .* “matrix”"),
        ([scale(2, 1e20)] * 20, "“steps”"),
        ([], "“steps”"),
    ],
)
def test_steps_that_do_not_fit_together_are_refused(steps, message):
    content = {"format": "helmert-transformation", "version": 3, "steps": steps}
    with pytest.raises(core.FileFormatError, match=message):
        parse_record(json.dumps(content))
