"""Turning linear PROJ steps into one matrix.

The steps are not interpreted here. PROJ runs them on a few points, and the matrix is read from the
results, so that conventions and units mean exactly what they mean in PROJ.
"""

from __future__ import annotations

import math

import numpy as np

from ...core import InputError, Reason, Record, Rotation, Transformation
from ...core.base.arrays import Array
from ...core.formats import proj_definitions as definitions
from ...core.formats.exports import number
from ...core.formats.proj_definitions import DatumShift, Step
from ...core.transformations.crs import Area
from ..crs import operations, proj
from ..crs.conversions import CONVERTER
from ..crs.systems import System, stored_crs
from ..log import Log
from ..messages.language import tr

# The source and the target CRS.
Systems = tuple["System | None", "System | None"]
SWAP = {"proj": "axisswap", "order": "2,1"}
FROM_DEGREES = {"proj": "unitconvert", "xy_in": "deg", "xy_out": "rad"}
# The small-angle form counts as a similarity if it distorts lengths by at most this share.
CONFORMAL = 1e-6
# The matrix is read from points this far along each axis, where the translation is lost in
# rounding. A power of two can be divided out exactly.
_FAR = 2.0**100
# Meridians within this many degrees are the same. PROJ's and EPSG's values for Paris differ by two
# thirds of it, which is 0.3 mm.
_SAME_MERIDIAN = 5e-9
# An operation is checked on a grid with this many points along each side of its area of use.
_PROBES_PER_SIDE = 5
# The grid is repeated at each of these heights in metres, to show a dependence on height.
_PROBE_HEIGHTS = (0.0, 3000.0)


def check_epoch(log: Log, steps: list[Step], epoch: float) -> float | None:
    """Check that an epoch is given if, and only if, the steps depend on time.

    Parameters
    ----------
    log : Log
        Receives the notes and warnings for the user.
    steps : list[Step]
        The PROJ steps, in the order in which they run.
    epoch : float
        The epoch of the coordinates as a decimal year, or 0 if none was given.

    Returns
    -------
    float or None
        The epoch, or None if the result does not depend on it.

    Raises
    ------
    InputError
        If a needed epoch is missing. A needless one only gets a warning.
    """
    if not definitions.changes_with_time(steps):
        if epoch:
            log.warn(
                tr("The definition does not change with time, so {control.epoch} has no effect.")
            )
        return None
    if not epoch:
        raise InputError(Reason.TIME_DEPENDENT)
    return epoch


def matrix_of_steps(steps: list[Step], size: int, epoch: float) -> Transformation:
    """Evaluate linear PROJ steps as a transformation.

    Parameters
    ----------
    steps : list[Step]
        The PROJ steps, in the order in which they run.
    size : int
        The dimension of the result, 2 or 3.
    epoch : float
        The epoch of the coordinates as a decimal year, or 0 if none was given.

    Returns
    -------
    Transformation
        The transformation, which is the identity if there are no steps.
    """
    images = np.vstack([np.zeros(3), _FAR * np.eye(3)])
    if steps:
        images = operations.run_at_epoch(definitions.pipeline_of(steps), images, epoch)
    matrix = (images[1:] - images[0]).T / _FAR
    return Transformation(matrix[:size, :size] + 0.0, images[0, :size] + 0.0)


def added_longitude(steps: list[Step]) -> float:
    """Sum the changes of longitude that the steps' prime meridians cause.

    Parameters
    ----------
    steps : list[Step]
        The PROJ steps, in the order in which they run.

    Returns
    -------
    float
        The degrees that the steps add to a longitude.
    """
    total = 0.0
    for step in steps:
        if "pm" in step:
            meridian_step = {"inv": "", "proj": "longlat", "ellps": "GRS80", "pm": step["pm"]}
            text = (
                f"{definitions.pipeline_of([FROM_DEGREES, meridian_step])} +step {proj.TO_DEGREES}"
            )
            east = float(proj.run_pipeline(text, np.zeros((1, 3)))[0, 0])
            total += east if "inv" in step else -east
    return total


def geocentric_matrix(
    shift: DatumShift, meridians: tuple[float, float], epoch: float
) -> Transformation:
    """Evaluate a datum shift as a transformation between geocentric axes through Greenwich.

    Parameters
    ----------
    shift : DatumShift
        The parts of the pipeline.
    meridians : tuple[float, float]
        The meridians from which the pipeline's input and output longitudes count, in degrees east
        of Greenwich.
    epoch : float
        The epoch of the coordinates as a decimal year, or 0 if none was given.

    Returns
    -------
    Transformation
        The 3D transformation, in which a change of longitude is a rotation about Z.
    """
    first = added_longitude(shift.before) - meridians[0]
    last = added_longitude(shift.after) + meridians[1]
    if not shift.steps:
        first, last = first + last, 0.0
    return (
        _polar_rotation(first)
        .then(matrix_of_steps(shift.steps, 3, epoch))
        .then(_polar_rotation(last))
    )


def _polar_rotation(degrees: float) -> Transformation:
    """Make the rotation about Z that adds these degrees to every longitude."""
    angle = math.radians(degrees) if abs(degrees) > _SAME_MERIDIAN else 0.0
    return Transformation(Rotation.from_euler(0, 0, angle).matrix + 0.0, np.zeros(3))


def distortion(transformation: Transformation) -> float:
    """Measure how far a transformation is from a similarity.

    Parameters
    ----------
    transformation : Transformation
        Any transformation.

    Returns
    -------
    float
        The ratio of its largest to its smallest scale, minus 1.
    """
    singular_values = np.linalg.svd(transformation.matrix, compute_uv=False)
    return float(singular_values[0] / singular_values[-1] - 1)


def record_from(
    transformation: Transformation, steps: list[Step], systems: Systems, geocentric: bool
) -> Record:
    """Make the record of a defined transformation.

    Parameters
    ----------
    transformation : Transformation
        The matrix and the translation.
    steps : list[Step]
        The steps that it came from. Small angles that distort little are labelled a similarity,
        although their matrix is not exactly one.
    systems : Systems
        The source and the target CRS.
    geocentric : bool
        Whether the matrix acts on geocentric coordinates.

    Returns
    -------
    Record
        The record.
    """
    small_angles = definitions.is_helmert(steps) and definitions.has_small_angles(steps)
    return Record(
        transformation,
        space="geocentric" if geocentric else "layer",
        source_crs=stored_crs(systems[0]),
        target_crs=stored_crs(systems[1]),
        model="similarity" if small_angles and distortion(transformation) <= CONFORMAL else None,
        converter=CONVERTER,
    )


def probes_across(area: Area, system: System) -> Array:
    """Spread test points over an area.

    Parameters
    ----------
    area : Area
        The bounds in degrees.
    system : System
        The CRS in which to return the points.

    Returns
    -------
    (n, 3) array
        A regular grid within the bounds, at a low and a high elevation.
    """
    shares = (np.arange(_PROBES_PER_SIDE) + 0.5) / _PROBES_PER_SIDE
    longitudes = (area.west + shares * area.width + 180) % 360 - 180
    latitudes = area.south + shares * (area.north - area.south)
    grid = np.stack(np.meshgrid(longitudes, latitudes, _PROBE_HEIGHTS), axis=-1).reshape(-1, 3)
    major, minor = system.facts.ellipsoid or (1.0, 1.0)
    cart = {"proj": "cart", "a": number(major), "b": number(minor)}
    geocentric = proj.run_pipeline(definitions.pipeline_of([FROM_DEGREES, cart]), grid)
    return system.from_geocentric(geocentric)
