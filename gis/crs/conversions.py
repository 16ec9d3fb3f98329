"""Conversions between geographic, projected and geocentric coordinates on one datum.

A conversion is exact, unlike a change of datum. `core` stores it as a step of a transformation,
and `CONVERTER` computes that step with PROJ.
"""

from __future__ import annotations

from dataclasses import replace
from functools import lru_cache, partial
from typing import NamedTuple

import numpy as np
from qgis.core import QgsProcessingException

from ...core import Record
from ...core.base.arrays import Array
from ...core.base.differences import central_differences
from ...core.formats.exports import number
from ...core.formats.file_steps import check_crs_order
from ...core.transformations.crs import Crs
from ...core.transformations.steps import GeoidGrid, GeoidStep
from ..messages.language import tr
from . import proj
from .geoid_grids import exported_reference, local_reference
from .systems import System
from .vertical import height_factor

# Derivatives are central differences over this many metres to either side. Over that distance, the
# Earth's curvature and PROJ's rounding both stay below a part in 10⁹.
_DIFFERENCE = 10.0
_EARTH_RADIUS = 6.371e6


def steps_between(source: System | None, target: System | None) -> list[str]:
    """Find the PROJ steps that convert coordinates between two CRSs on one datum.

    Parameters
    ----------
    source, target : System or None
        The CRSs. None stands for geocentric X, Y, Z in metres on the datum of the other.

    Returns
    -------
    list[str]
        Steps for x and y in QGIS's order. To and from geocentric coordinates, z is the ellipsoidal
        height. Otherwise only its unit is converted, if both CRSs have one.

    Raises
    ------
    QgsProcessingException
        If the CRSs are on different datums, or one has no datum.
    """
    if source is not None and target is not None and source.same(target):
        return height_steps(source, target)
    _require_one_datum(source, target)
    before = [] if source is None else source.geocentric_steps
    after = [] if target is None else target.geocentric_steps
    if source is None or target is None or not before or not after:
        return [*before, *proj.reversed_steps(after)]
    before, after = _steps_to_greenwich(source), _steps_to_greenwich(target)
    return [*before, *proj.reversed_steps(after), *height_steps(source, target)]


def _steps_to_greenwich(system: System) -> list[str]:
    """List the PROJ steps from x and y to latitude and longitude from Greenwich, in radians."""
    steps = proj.steps_to_geocentric(system.wkt)[:-1]
    if system.facts.meridian == "Paris":
        # PROJ reprojects with its own meridian of Paris, which lies 0.2 mm from the registry's.
        steps[-1] = steps[-1].partition("+pm=")[0] + "+pm=paris"
    return steps


def height_steps(source: System, target: System) -> list[str]:
    """Find the PROJ step that converts the unit of heights between two CRSs.

    Parameters
    ----------
    source, target : System
        The CRSs.

    Returns
    -------
    list[str]
        One step, or none if the units are equal or one of them is unknown.
    """
    factor = height_factor(source, target) or 1
    return [] if factor == 1 else [f"+proj=affine +s33={number(factor)}"]


def with_heights(system: System | None, points: Array) -> tuple[System | None, Array]:
    """Express geocentric points by longitude, latitude and height, since their Z is no height.

    Parameters
    ----------
    system : System or None
        The CRS of the points.
    points : (n, 3) array
        The points.

    Returns
    -------
    system : System or None
        A geographic CRS on the same datum. Any CRS that is not geocentric is returned as it is.
    points : (n, 3) array
        The points in that CRS.
    """
    if system is None or system.facts.kind != "geocentric":
        return system, points
    geographic = System.from_text(proj.geographic_wkt(system.wkt) or "")
    return (
        (system, points) if geographic is None else (geographic, geographic.from_geocentric(points))
    )


def _require_one_datum(source: System | None, target: System | None) -> None:
    for system in (source, target):
        if system is not None and not system.has_datum:
            message = tr(
                "{crs} has no datum, so its coordinates cannot be converted to another CRS. Make "
                "the transformation again with the true CRS.",
                crs=system.name,
            )
            raise QgsProcessingException(message)
    if source is not None and target is not None and not source.same_datum(target):
        message = tr(
            "The transformation converts from {start} to {end} without a datum shift, but they "
            "are on different datums. Make its file again.",
            start=source.name,
            end=target.name,
        )
        raise QgsProcessingException(message)


class _Conversion(NamedTuple):
    """What is kept of a conversion. It holds no QGIS object, so any thread may use it.

    Attributes
    ----------
    steps : tuple of str
        The PROJ steps.
    plan_difference : float
        `_DIFFERENCE` in the source's unit of x and y.
    full_turn : float or None
        360° in the target's unit, if the target is geographic.
    """

    steps: tuple[str, ...]
    plan_difference: float
    full_turn: float | None


@lru_cache(maxsize=64)
def _conversion(source: Crs | None, target: Crs | None) -> _Conversion:
    start, end = System.from_record(source), System.from_record(target)
    metres = 1.0 if start is None else start.facts.unit_size
    if start is not None and start.facts.kind == "geographic":
        metres *= _EARTH_RADIUS
    full_turn = None
    if end is not None and end.facts.kind == "geographic":
        full_turn = end.full_circle
    return _Conversion(tuple(steps_between(start, end)), _DIFFERENCE / metres, full_turn)


class ProjConverter:
    """Computes the conversion steps of a transformation. It implements `core`'s `Converter`.

    A CRS of None stands for geocentric X, Y, Z in metres on the datum of the other CRS.
    """

    def proj_steps(self, source: Crs | None, target: Crs | None) -> list[str]:
        """List the PROJ steps of a conversion.

        Parameters
        ----------
        source, target : Crs or None
            The CRSs before and after it.

        Returns
        -------
        list[str]
            The steps, as `steps_between` describes them.
        """
        return list(_conversion(source, target).steps)

    def convert(self, source: Crs | None, target: Crs | None, points: Array) -> Array:
        """Convert points.

        Parameters
        ----------
        source, target : Crs or None
            The CRSs before and after the conversion.
        points : (n, 3) array
            Points in the source CRS.

        Returns
        -------
        (n, 3) array
            The points in the target CRS, which are infinite where PROJ fails.
        """
        return proj.run_pipeline(proj.pipeline(self.proj_steps(source, target)), points)

    def derivatives(self, source: Crs | None, target: Crs | None, points: Array) -> Array:
        """Differentiate a conversion numerically.

        Parameters
        ----------
        source, target : Crs or None
            The CRSs before and after the conversion.
        points : (n, 3) array
            Points in the source CRS.

        Returns
        -------
        (n, 3, 3) array
            The Jacobian at each point.
        """
        _, plan, full_turn = _conversion(source, target)

        def subtract(ahead: Array, behind: Array) -> Array:
            with np.errstate(invalid="ignore"):
                difference = ahead - behind
                if full_turn is not None:
                    difference[:, 0] -= full_turn * np.round(difference[:, 0] / full_turn)
            return difference

        convert = partial(self.convert, source, target)
        return central_differences(convert, points, np.array([plan, plan, _DIFFERENCE]), subtract)

    def undulations(self, grid: GeoidGrid, crs: Crs, points: Array) -> Array:
        """Interpolate a geoid grid, with PROJ's `vgridshift`.

        Parameters
        ----------
        grid : GeoidGrid
            A grid that has been found on this computer.
        crs : Crs
            The CRS of the points.
        points : (n, 3) array
            The points, whose z does not matter.

        Returns
        -------
        (n,) array
            The geoid's heights above the ellipsoid in metres, which are NaN outside the grid.
        """
        shift = f"+proj=vgridshift +grids={local_reference(grid.path)} +multiplier=1"
        heights, known = np.full(len(points), np.nan), np.isfinite(points[:, :2]).all(axis=1)
        if known.any():
            on_ellipsoid = np.pad(points[known, :2], ((0, 0), (0, 1)))
            text = proj.pipeline([*_steps_to_grid(crs), shift])
            heights[known] = proj.run_pipeline(text, on_ellipsoid)[:, 2]
        return np.where(np.isfinite(heights), heights, np.nan)

    def same(self, first: Crs, second: Crs) -> bool:
        """Tell whether converting between two CRSs leaves x, y and z as they are.

        Parameters
        ----------
        first, second : Crs
            The CRSs.

        Returns
        -------
        bool
            True if they differ at most in names, official axis order and vertical datum.
        """
        return _same(first, second)


@lru_cache(maxsize=64)
def _same(first: Crs, second: Crs) -> bool:
    start, end = System.from_record(first), System.from_record(second)
    return (
        start is not None and end is not None and start.same(end) and not height_steps(start, end)
    )


CONVERTER = ProjConverter()


def geoid_steps(step: GeoidStep) -> list[str]:
    """Write a geoid as PROJ steps, for an export.

    Parameters
    ----------
    step : GeoidStep
        A step whose grid has been found on this computer.

    Returns
    -------
    list[str]
        A `vgridshift` between the conversions to longitude and latitude and back. x and y are
        restored afterwards, since not every projection has an exact inverse.
    """
    there, grid = list(_steps_to_grid(step.crs)), exported_reference(step.grid)
    shift = f"+proj=vgridshift +grids={grid} +multiplier={number(step.multiplier)}"
    back = proj.reversed_steps(there)
    return ["+proj=push +v_1 +v_2", *there, shift, *back, "+proj=pop +v_1 +v_2"]


@lru_cache(maxsize=64)
def _steps_to_grid(crs: Crs) -> tuple[str, ...]:
    """List the PROJ steps from x and y to the longitude and latitude of a grid, in radians."""
    system = System.from_record(crs)
    if system is None or system.facts.kind not in ("geographic", "projected"):
        message = tr(
            "The geoid in the transformation file has no geographic or projected CRS by which to "
            "locate points in its grid. Make the file again."
        )
        raise QgsProcessingException(message)
    return tuple(_steps_to_greenwich(system))


def with_proj(record: Record) -> Record:
    """Enable a record to compute its conversions between CRSs.

    Parameters
    ----------
    record : Record
        A record that was read from a file, or made by `core`.

    Returns
    -------
    Record
        The same record with `CONVERTER`.

    Raises
    ------
    FileFormatError
        If the CRSs of its steps contradict each other or the record's own.
    """
    if not record.geocentric:
        check_crs_order(record.steps, record.source_crs, record.target_crs, CONVERTER)
    return replace(record, converter=CONVERTER)
