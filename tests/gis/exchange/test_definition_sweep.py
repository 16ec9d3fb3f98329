"""Every operation of PROJ's that `define` accepts, against pyproj.

A seeded share runs by default; `scripts/test --full` takes them all, and -s prints the counts.
"""

import collections
import random

import numpy as np
import pytest
from harness import Feedback
from helmert_toolbox.core import read_record, record_text
from helmert_toolbox.gis.crs.pipelines import proj_text
from helmert_toolbox.gis.crs.systems import Space
from helmert_toolbox.gis.exchange.definition import DefineSettings, define_record
from helmert_toolbox.gis.log import Log
from helmert_toolbox.gis.messages.error_messages import errors_as_messages
from pyproj import CRS, Geod, Transformer, proj_version_str
from pyproj.crs import CoordinateOperation
from pyproj.database import get_authorities, get_codes
from qgis.core import QgsProcessingException
from simulation import FULL

SHARE = 100
EPOCH = 2024.5
PARAMETERS = {8605: "x", 8606: "y", 8607: "z", 8608: "rx", 8609: "ry", 8610: "rz", 8611: "s"}
TIME_SPECIFIC = {"1065": "position_vector", "1066": "coordinate_frame"}


def codes():
    kinds = ("TRANSFORMATION", "CONCATENATED_OPERATION")
    found = {(a, c) for a in get_authorities() for k in kinds for c in get_codes(a, k, True)}
    return sorted(found) if FULL else random.Random(12).sample(sorted(found), SHARE)


def judge(operation, code):
    """PROJ does not run a time-specific operation, so it is given the seven parameters."""
    if operation.method_code not in TIME_SPECIFIC:
        return Transformer.from_pipeline("urn:ogc:def:coordinateOperation:{}::{}".format(*code))
    words = [f"+proj=helmert +convention={TIME_SPECIFIC[operation.method_code]}"]
    for parameter in operation.params:
        if name := PARAMETERS.get(int(parameter.code)):
            unit = {"r": np.radians(1 / 3600), "s": 1e-6}.get(name[0], 1)
            words.append(f"+{name}={parameter.value * parameter.unit_conversion_factor / unit}")
    return Transformer.from_pipeline(" ".join(words))


def places(operation, crs, rng):
    """Six random points of the area, in the authority's order."""
    west, south, east, north = operation.area_of_use.bounds
    longitude = (rng.uniform(west, east + 360 * (east < west), 6) + 180) % 360 - 180
    latitude, height = rng.uniform(south, north, 6), rng.uniform(0, 2000, 6)
    if crs.is_engineering:
        return rng.uniform(0, 5000, (3, 6))
    shape = f"+a={crs.ellipsoid.semi_major_metre} +b={crs.ellipsoid.semi_minor_metre}"
    if crs.is_geocentric:
        cart = Transformer.from_pipeline(f"+proj=cart {shape}")
        return np.array(cart.transform(longitude, latitude, height))
    onto = Transformer.from_crs(f"+proj=longlat {shape}", crs)
    return np.array([*onto.transform(longitude, latitude), height])


def metres_apart(crs, ours, theirs):
    first = crs.axis_info[0]
    if not crs.is_geographic:
        return np.linalg.norm(ours - theirs, axis=0).max() * first.unit_conversion_factor
    order = [1, 0] if first.direction == "north" else [0, 1]
    a, b = (np.degrees(side[order] * first.unit_conversion_factor) for side in (ours, theirs))
    return np.hypot(Geod(ellps="GRS80").inv(*a, *b)[2], ours[2] - theirs[2]).max()


@pytest.mark.usefixtures("plugin")
def test_what_define_accepts_is_within_a_millimetre_of_pyproj(tmp_path):
    rng, misses, refusals = np.random.default_rng(12), {}, collections.defaultdict(list)
    for code in codes():
        text = ":".join(code)
        settings = DefineSettings(
            text, (0,) * 7, "position_vector", False, (None, None), Space.AUTOMATIC, epoch=EPOCH
        )
        try:
            with errors_as_messages():
                written = record_text(define_record(Log(Feedback()), settings))
        except QgsProcessingException as error:
            refusals[str(error).replace(text, "")[:70]].append(text)
            continue
        (tmp_path / "file.json").write_text(written, encoding="utf-8")
        record = read_record(str(tmp_path / "file.json"))
        operation = CoordinateOperation.from_authority(*code)
        described = operation.to_json_dict()
        source, target = (CRS.from_json_dict(described[e]) for e in ("source_crs", "target_crs"))
        start = places(operation, source, rng)
        theirs = np.array(judge(operation, code).transform(*start, np.full(6, EPOCH))[:3])
        ours = np.array(Transformer.from_pipeline(proj_text(record, True)).transform(*start))
        misses[text] = metres_apart(target, ours, theirs)
    count = len(misses) + sum(map(len, refusals.values()))
    print(f"PROJ {proj_version_str}: {len(misses)} of {count}, within {max(misses.values()):.2g} m")
    for message, refused in sorted(refusals.items()):
        print(len(refused), refused[0], message)
    assert {code: miss for code, miss in misses.items() if not miss < 1e-3} == {}
    assert len(misses) > count / 2
