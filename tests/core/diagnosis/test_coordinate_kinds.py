"""Seeded simulations of degrees and plate carrée maps, whose true positions come from PROJ."""

import os
from functools import partial

import numpy as np
import pyproj
import pytest
import simulation
from helmert_toolbox.core.diagnosis.coordinate_kinds import (
    find_degrees,
    find_plate_carree,
    looks_like_pixels,
)

RUNS = int(os.environ.get("HELMERT_RUNS", "40"))
rate = partial(simulation.rate, count=RUNS, seed=27)
assert_at_most = partial(simulation.assert_at_most, count=RUNS)
GEOD = pyproj.Geod(ellps="WGS84")


def turned(rng, plan):
    angle = rng.uniform(0, 2 * np.pi)
    return plan @ [[np.cos(angle), np.sin(angle)], [-np.sin(angle), np.cos(angle)]]


def noisy(rng, plan, share):
    return plan + rng.normal(0, share * np.ptp(plan, axis=0).max(), plan.shape)


def site(rng, count, size, lowest=0):
    """Points in metres about a random place, and their longitudes and latitudes."""
    plane = rng.uniform(-size / 2, size / 2, (count, 2))
    centre = rng.uniform(-170, 170), rng.choice([-1, 1]) * rng.uniform(lowest, 70)
    bearings, lengths = np.degrees(np.arctan2(*plane.T)), np.hypot(*plane.T)
    return plane, np.column_stack(
        GEOD.fwd(*np.broadcast_to(centre, (count, 2)).T.copy(), bearings, lengths)[:2]
    )


@pytest.mark.parametrize("count", [3, 4, 10])
@pytest.mark.parametrize("latitude_first", [False, True])
@pytest.mark.parametrize(("size", "unit"), [(200, 1), (2000, 0.3048), (200_000, 1)])
def test_degrees_are_found_with_their_order(request, count, latitude_first, size, unit):
    def trial(rng):
        plane, degrees = site(rng, count, size)
        values = degrees[:, ::-1] if latitude_first else degrees
        found = find_degrees(values, noisy(rng, turned(rng, plane), 1e-4) / unit)
        return found is not None and found[1] == latitude_first

    assert rate(request, trial) >= 0.95


@pytest.mark.parametrize("count", [2, 3, 4, 10, 100])
@pytest.mark.parametrize("stretch", [0, 0.3])
def test_small_site_coordinates_are_no_degrees(request, count, stretch):
    def trial(rng):
        size = rng.choice([1, 20, 80])
        source = rng.uniform(0, size, (count, 2)) + rng.choice([0, 1]) * rng.uniform(
            0, 90 - size, 2
        )
        scales = rng.choice([1, 0.3048, 25, 1000]) * rng.uniform(1 - stretch, 1 + stretch, 2)
        target = noisy(rng, turned(rng, source * scales), 10 ** rng.uniform(-5, -2))
        return find_degrees(source, target) is not None

    assert rate(request, trial) <= (0.005 if stretch else 0)


@pytest.mark.parametrize("count", [4, 6, 20])
@pytest.mark.parametrize("size", [2000, 1_000_000])
def test_a_plate_carree_is_found(request, count, size):
    def trial(rng):
        _, degrees = site(rng, count, size, lowest=20)
        found = find_plate_carree(noisy(rng, turned(rng, degrees * 300), 5e-4), degrees)
        return found is not None and found.factor is not None

    # Up to 3% may be missed, and chance adds to that in so few runs.
    assert_at_most(1 - rate(request, trial), 0.03)


@pytest.mark.parametrize("count", [3, 4, 10, 100])
@pytest.mark.parametrize("kind", ["true", "shrunk", "blunder", "mercator"])
def test_other_maps_are_no_plate_carree(request, count, kind):
    def trial(rng):
        # At the equator, Mercator's projection is the same as a plate carrée.
        lowest = 10 if kind == "mercator" else 0
        plane, degrees = site(rng, count, 10 ** rng.uniform(2, 6), lowest)
        if kind == "mercator":
            plane = np.column_stack(pyproj.Proj("+proj=merc +R=1")(*degrees.T))
        drawn = noisy(rng, turned(rng, plane), 10 ** rng.uniform(-4, -2))
        if kind == "shrunk":
            drawn *= [1, rng.uniform(0.98, 1)]
        if kind == "blunder":
            drawn[0] += rng.normal(0, 0.1 * np.ptp(drawn), 2)
        return find_plate_carree(drawn, degrees) is not None

    assert rate(request, trial) <= 0.005


@pytest.mark.parametrize("minutes", [(3, 3), (10, 6), (30, 20)])
def test_sheet_corners_clicked_on_whole_pixels_are_no_plate_carree(request, minutes):
    degrees = np.array([(0, 0), (1, 0), (1, 1), (0, 1)]) * minutes / 60 + (9, 48.7)
    plane = np.column_stack(pyproj.Proj("EPSG:25832")(*degrees.T))

    def trial(rng):
        on_screen = turned(rng, plane) * rng.uniform(300, 700) / np.ptp(plane[:, 1])
        return find_plate_carree(on_screen.round(), degrees) is not None

    assert rate(request, trial) == 0


def test_pixels_are_told_from_swapped_axes():
    rng = np.random.default_rng(1)
    values = rng.uniform(0, 4000, (6, 2))
    assert looks_like_pixels(values, values * [1, -1])
    assert looks_like_pixels(values, values * [0.42, -0.42] @ [[0.6, -0.8], [0.8, 0.6]])
    assert not looks_like_pixels(values, values[:, ::-1] * 0.3048)
    assert not looks_like_pixels(values, values[:, ::-1] @ [[0.6, -0.8], [0.8, 0.6]])
    assert not looks_like_pixels(values + 5e6, values * [0.42, -0.42])
