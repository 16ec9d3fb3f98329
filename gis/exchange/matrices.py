"""PROJ steps as one matrix. PROJ itself says what its text means."""

from __future__ import annotations

import math

import numpy as np

from ...core import InputError, Reason, Record, Rotation, Transformation
from ...core.base.arrays import Array
from ...core.formats import proj_definitions as definitions
from ...core.formats.exports import number
from ...core.formats.proj_definitions import DatumShift, Step
from ...core.transformations.record import Area
from ..crs import operations, proj
from ..crs.systems import System, stored_crs
from ..log import Log
from ..messages.language import tr

Systems = tuple["System | None", "System | None"]
SWAP = {"proj": "axisswap", "order": "2,1"}
FROM_DEGREES = {"proj": "unitconvert", "xy_in": "deg", "xy_out": "rad"}
# Up to this distortion, the small-angle form passes for a similarity.
CONFORMAL = 1e-6
# So far out that no translation is left in a point's last digit.
_FAR = 2.0**100
# Degrees. PROJ's Paris and EPSG's differ by two thirds of this, which is 0.3 mm.
_SAME_MERIDIAN = 5e-9
_PROBES_PER_SIDE = 5
_PROBE_HEIGHTS = (0.0, 3000.0)


def check_epoch(log: Log, steps: list[Step], epoch: float) -> None:
    if not definitions.changes_with_time(steps):
        if epoch:
            log.warn(
                tr("The definition does not change with time, so {control.epoch} has no effect.")
            )
    elif not epoch:
        raise InputError(Reason.TIME_DEPENDENT)
    else:
        log.info(tr("The file holds for coordinates of the epoch {epoch}.", epoch=number(epoch)))


def matrix_of_steps(steps: list[Step], size: int, epoch: float) -> Transformation:
    """For linear steps."""
    images = np.vstack([np.zeros(3), _FAR * np.eye(3)])
    if steps:
        images = operations.run_at_epoch(definitions.pipeline_of(steps), images, epoch)
    matrix = (images[1:] - images[0]).T / _FAR
    return Transformation(matrix[:size, :size] + 0.0, images[0, :size] + 0.0)


def added_longitude(steps: list[Step]) -> float:
    """The degrees that the steps' prime meridians add."""
    total = 0.0
    for step in steps:
        if "pm" in step:
            turn = {"inv": "", "proj": "longlat", "ellps": "GRS80", "pm": step["pm"]}
            text = f"{definitions.pipeline_of([FROM_DEGREES, turn])} +step {proj.TO_DEGREES}"
            east = float(proj.run_pipeline(text, np.zeros((1, 3)))[0, 0])
            total += east if "inv" in step else -east
    return total


def geocentric_matrix(
    shift: DatumShift, meridians: tuple[float, float], epoch: float
) -> Transformation:
    """Between Greenwich's axes, for a pipeline whose longitudes count from `meridians` (°)."""
    first = added_longitude(shift.before) - meridians[0]
    last = added_longitude(shift.after) + meridians[1]
    if not shift.steps:
        first, last = first + last, 0.0
    return _turn(first).then(matrix_of_steps(shift.steps, 3, epoch)).then(_turn(last))


def _turn(degrees: float) -> Transformation:
    angle = math.radians(degrees) if abs(degrees) > _SAME_MERIDIAN else 0.0
    return Transformation(Rotation.from_euler(0, 0, angle).matrix + 0.0, np.zeros(3))


def distortion(transformation: Transformation) -> float:
    stretches = np.linalg.svd(transformation.matrix, compute_uv=False)
    return float(stretches[0] / stretches[-1] - 1)


def record_from(
    transformation: Transformation, steps: list[Step], systems: Systems, geocentric: bool
) -> Record:
    small = definitions.is_helmert(steps) and definitions.has_small_angles(steps)
    return Record(
        transformation,
        "geocentric" if geocentric else "layer",
        stored_crs(systems[0]),
        stored_crs(systems[1]),
        "similarity" if small and distortion(transformation) <= CONFORMAL else None,
    )


def probes_across(area: Area, system: System) -> Array:
    """(n, 3) points in the system's coordinates, low and high, within the area's box."""
    shares = (np.arange(_PROBES_PER_SIDE) + 0.5) / _PROBES_PER_SIDE
    width = area.east - area.west + 360 * (area.east < area.west)
    longitudes = (area.west + shares * width + 180) % 360 - 180
    latitudes = area.south + shares * (area.north - area.south)
    grid = np.stack(np.meshgrid(longitudes, latitudes, _PROBE_HEIGHTS), axis=-1).reshape(-1, 3)
    major, minor = system.facts.ellipsoid or (1.0, 1.0)
    cart = {"proj": "cart", "a": number(major), "b": number(minor)}
    geocentric = proj.run_pipeline(definitions.pipeline_of([FROM_DEGREES, cart]), grid)
    return system.from_geocentric(geocentric)
