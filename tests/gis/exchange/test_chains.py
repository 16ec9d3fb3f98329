"""Chains of every kind, against applying their parts one after the other, and against PROJ."""

import json
from dataclasses import replace

import numpy as np
import pytest
from harness import fit, moved, points, refused, run, transformation_file
from helmert_toolbox import core
from helmert_toolbox.core.formats.transformation_file import parse_record
from helmert_toolbox.core.transformations.steps import apply_steps
from helmert_toolbox.gis.crs.conversions import with_proj
from helmert_toolbox.gis.crs.pipelines import proj_text
from helmert_toolbox.gis.crs.systems import System, stored_crs
from helmert_toolbox.gis.exchange.chain import chain_records
from helmert_toolbox.gis.log import Log
from numpy.testing import assert_allclose
from pyproj import CRS, Transformer
from qgis.core import QgsProcessingFeedback
from scipy.spatial.transform import Rotation

# The CRSs on each of three datums. The first of each is geographic, and the last is projected.
DATUMS = [(4314, 31468, 31467), (4258, 4936, 25833, 25832), (4230, 23032)]
SITE = np.array([[0, 0, 300], [400, 50, 320], [150, 380, 280.0]])
SHIFT = "+proj=helmert +x=598.1 +y=73.7 +z=418.2 +rx=0.2 +ry=0.05 +rz=-2.5 +s=6.7 +exact"
SHIFT += " +convention=position_vector"


def close(actual, expected, tolerance=1e-4):
    assert_allclose(actual, expected, rtol=0, atol=tolerance)


def through(transformer, coordinates):
    return np.array(transformer.transform(*np.transpose(coordinates))).T


def converted(coordinates, start, end):
    ends = (CRS(code).to_3d() for code in (start, end))
    return through(Transformer.from_crs(*ends, always_xy=True), coordinates)


def entry(code):
    return stored_crs(System.from_text(f"EPSG:{code}"))


def random_part(rng, datum):
    """A transformation near 10° E, 50° N, the codes of its CRSs, and the datum where it ends."""
    kind = rng.choice(["2D", "3D", "projective", "residuals", "transform", "keep", "ignore"])
    if kind in ("transform", "keep", "ignore"):
        other = int(rng.integers(len(DATUMS)))
        choices = [
            [code for code in DATUMS[each] if code != 4936 or kind == "transform"]
            for each in (datum, other)
        ]
        codes = [int(rng.choice(each)) for each in choices]
        matrix = Rotation.from_rotvec(rng.normal(0, 5e-6, 3)).as_matrix()
        # As with real datums, the two ellipsoids lie close to each other at the site.
        before, after = (
            System.from_text(f"EPSG:{DATUMS[each][0]}").to_geocentric(np.array([[10, 50, 0.0]]))[0]
            for each in (datum, other)
        )
        shift = core.Transformation(matrix, after - matrix @ before + rng.normal(0, 50, 3))
        record = core.Record(shift, "geocentric", z_values=str(kind))
    else:
        other = datum
        code = int(rng.choice([each for each in DATUMS[datum][1:] if each != 4936]))
        codes, size = [code, code], 3 if kind == "3D" else 2
        centre = converted([[10, 50, 300]], DATUMS[datum][0], code)[0, :size]
        offsets = rng.uniform(-3000, 3000, (12, size))
        bent = offsets @ rng.normal(np.eye(size), 1e-3) + rng.normal(0, 0.05, offsets.shape)
        record = core.fit(centre + offsets, centre + bent + 20, "affine").to_record()
        if kind == "residuals":
            record = record.with_distribution(str(rng.choice(["thin_plate", "quadratic"])))
        if kind == "projective":
            record = core.Record(core.Projective(np.eye(2), rng.normal(0, 1e-6, 2), centre, centre))
    record = with_proj(replace(record, source_crs=entry(codes[0]), target_crs=entry(codes[1])))
    if other == datum and rng.random() < 0.5:
        return record.inverse(), codes[::-1], other
    return record, codes, other


@pytest.mark.parametrize("seed", range(30))
def test_a_random_chain(seed):
    rng = np.random.default_rng(seed)
    chain, (source, target), datum = random_part(rng, 0)
    given = converted([10, 50, 300] + rng.uniform(-1, 1, (5, 3)) * [0.01, 0.01, 50], 4314, source)
    expected, keeps_z, joins_rules = apply_steps(chain.steps, given), False, False
    for _ in range(rng.integers(1, 4)):
        part, (start, end), datum = random_part(rng, datum)
        keeps_z |= {chain.z_values, part.z_values} != {"transform"}
        expected = apply_steps(part.steps, converted(expected, target, start))
        chain, target = chain_records(Log(QgsProcessingFeedback()), chain, part), end
        joins_rules |= chain.z_values != "transform"

    def metres(code):
        return [1e5, 1e5, 1] if CRS(code).is_geographic else 1

    result = apply_steps(chain.steps, given)
    # The product of two geocentric matrices has one rule for z, so it is not their sequence.
    if not joins_rules:
        close((result - expected) * metres(target), 0, 1e-5)
    # A shift that keeps z goes back from another height, which moves a point by millimetres.
    back = apply_steps(chain.inverse().steps, result)
    close((back - given) * metres(source), 0, 0.02 if keeps_z else 1e-5)

    again = with_proj(parse_record(text := core.record_text(chain)))
    assert np.array_equal(apply_steps(again.steps, given), result)
    assert core.record_text(again) == text
    if export := proj_text(chain):
        close(
            (through(Transformer.from_pipeline(export), given) - result) * metres(target), 0, 1e-5
        )


def site_grid(code, origin, size=2, **parameters):
    rng = np.random.default_rng(3)
    local = rng.uniform([0, 0, 250], [500, 500, 350], (9, 3))
    turned = local @ Rotation.from_rotvec([1e-4, 0, 0.3]).as_matrix() + rng.normal(0, 0.01, (9, 3))
    target = points(np.add(turned, [*origin, 0])[:, :size], f"EPSG:{code}")
    return fit(points(local[:, :size]), target, **parameters)["OUTPUT"]


def shift(source, target, definition=SHIFT):
    ends = {"SOURCE_CRS": f"EPSG:{source}", "TARGET_CRS": f"EPSG:{target}"}
    return run("define", DEFINITION=definition, **ends)["OUTPUT"]


def same_as_one_after_the_other(first, second, given, crs, between):
    chain = run("combine", FIRST=first, SECOND=second)
    expected = moved(moved(given, first, crs), second, f"EPSG:{between}")
    close(moved(given, chain["OUTPUT"], crs), expected)
    close(through(Transformer.from_pipeline(chain["PROJ"]), given), expected)
    return chain


@pytest.mark.parametrize("size", [2, 3])
@pytest.mark.parametrize(
    ("source", "target", "definition"),
    [(31467, 25832, SHIFT), (31468, 5555, SHIFT), (4314, 25832, "EPSG:1776"), (4314, 4936, SHIFT)],
)
def test_a_site_grid_followed_by_a_datum_shift(size, source, target, definition):
    first, second = site_grid(31467, (35e5, 55e5), size), shift(source, target, definition)
    chain = same_as_one_after_the_other(first, second, SITE, None, 31467)
    assert chain.file["version"] == 3 and "Conversion from" in chain.log
    assert len(chain.file["control_points"]) == 9 and len(chain.file["fits"]) == 1


@pytest.mark.parametrize("size", [2, 3])
@pytest.mark.parametrize(("end", "start"), [(8767, 26918), (8767, 2260), (2263, 26918)])
def test_heights_in_feet_cross_a_chain(tmp_path, size, end, start):
    first = transformation_file(tmp_path, np.eye(3), [1e6, 2e5, 5], None, f"EPSG:{end}", "first")
    ends = f"EPSG:{start}", "EPSG:26917"
    second = transformation_file(tmp_path, np.eye(size), [1, 2, 3][:size], *ends)
    same_as_one_after_the_other(first, second, SITE, None, end)


@pytest.mark.parametrize("definition", [SHIFT, "EPSG:1188"])
def test_a_datum_shift_into_feet_followed_by_a_site_grid(tmp_path, definition):
    second = transformation_file(tmp_path, np.eye(2), [-1e6, -2e5], "EPSG:2260")
    first = run("combine", FIRST=shift(8767, 32618, definition), INVERT_FIRST=True)["OUTPUT"]
    same_as_one_after_the_other(first, second, np.add(SITE, [59e4, 451e4, 0]), "EPSG:32618", 8767)


def test_two_calibrations_on_different_ground_planes():
    rng, files = np.random.default_rng(5), []
    for longitude, height in ((9, 300), (9.02, 900)):
        gnss = [longitude, 50, height] + rng.uniform(-1, 1, (8, 3)) * [0.01, 0.01, 30]
        site = converted(gnss, 4258, 25832) - [5e5, 55e5, 47] + rng.normal(0, 0.01, (8, 3))
        files.append(fit(points(gnss, "EPSG:4937"), points(site), SPACE=3)["OUTPUT"])
    chain = run("combine", FIRST=files[0], INVERT_FIRST=True, SECOND=files[1])
    given = np.add(SITE, [0, 39e3, 0])
    degrees = moved(given, files[0], INVERSE=True, OUTPUT_CRS="EPSG:4937")
    close(moved(given, chain["OUTPUT"]), moved(degrees, files[1], "EPSG:4937"))
    assert not chain.warnings

    # The two planes are nearly parallel, so the variances of the two fits add up.
    back, forth = core.read_record(files[0]).inverse(), core.read_record(files[1])
    result = (whole := with_proj(core.read_record(chain["OUTPUT"])).transformation).apply(given)
    parts = back.transformation.point_covariances(given)
    parts += forth.transformation.point_covariances(forth.transformation.inverse().apply(result))
    variances = np.diagonal(whole.point_covariances(given), axis1=1, axis2=2)
    assert_allclose(variances, np.diagonal(parts, axis1=1, axis2=2), rtol=0.01)


@pytest.mark.parametrize("definition", [SHIFT, "EPSG:1776"], ids=["transforms z", "keeps z"])
@pytest.mark.parametrize("size", [2, 3])
def test_residuals_are_distributed_before_a_chain_turns_to_degrees(size, definition):
    first, second = site_grid(31467, (35e5, 55e5), size), shift(31467, 4258, definition)
    chain = run("combine", FIRST=first, SECOND=second)["OUTPUT"]
    expected = moved(moved(SITE, first, DISTRIBUTE=3), second, "EPSG:31467")
    close((moved(SITE, chain, DISTRIBUTE=3) - expected) * [1e5, 1e5, 1], 0)


@pytest.mark.parametrize("size", [2, 3])
def test_the_residuals_of_a_datum_fit_are_distributed_within_a_chain(tmp_path, size):
    rng = np.random.default_rng(4)
    old = rng.uniform([35e5, 55e5, 250], [35e5 + 500, 55e5 + 500, 350], (9, 3))
    new = converted(old + rng.normal(0, 0.02, old.shape), 31467, 4258)
    second = fit(points(old[:, :size], "EPSG:31467"), points(new[:, :size], "EPSG:4258"))["OUTPUT"]
    first = transformation_file(tmp_path, np.eye(2), [35e5, 55e5], None, "EPSG:31467")
    chain = run("combine", FIRST=first, SECOND=second)["OUTPUT"]
    expected = moved(moved(SITE, first), second, "EPSG:31467", DISTRIBUTE=3)
    close((moved(SITE, chain, DISTRIBUTE=3) - expected) * [1e5, 1e5, 1], 0)


def test_different_datums_are_named():
    files = {"FIRST": site_grid(25832, (5e5, 55e5)), "SECOND": shift(31467, 4326)}
    refused("combine", "Deutsches Hauptdreiecksnetz", "European Terrestrial", **files)


def test_a_file_whose_steps_contradict_its_crs_is_refused(tmp_path):
    chain = run("combine", FIRST=site_grid(31467, (35e5, 55e5)), SECOND=shift(31467, 25832))
    (file := tmp_path / "edited.json").write_text(
        json.dumps(chain.file | {"target_crs": "EPSG:25833"})
    )
    refused("combine", "Step 4", "edited.json", FIRST=file)
