"""A datum shift from a PROJ pipeline that passes through longitude and latitude."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
from qgis.core import QgsProcessingException

from ...core import InputError, Reason, Record
from ...core.formats import proj_definitions as definitions
from ...core.formats.exports import number
from ...core.formats.proj_definitions import Step
from ..crs import operations, proj
from ..crs.systems import System
from ..log import Log
from ..messages.language import control_named, tr
from . import matrices
from .matrices import Systems

# Metres. GRS 80 and WGS 84, which differ by a tenth of this, pass for each other.
_SAME_ELLIPSOID = 1e-3
# Degrees. Up to this, a pipeline corrects a CRS's meridian; beyond it, it means another.
_LONGITUDE_CORRECTION = 0.1
_PLAIN_UNITS = {"m", "deg", "rad"}


def record_from_pipeline(log: Log, steps: list[Step], given: Systems, epoch: float) -> Record:
    """The steps at its ends only write positions as some CRS does; the given CRSs replace them."""
    shift = definitions.datum_shift(steps)
    for step in definitions.projections(shift.before + shift.after):
        options = (f"+{k}={v}" if v else f"+{k}" for k, v in step.items() if k != "inv")
        if not operations.is_projection(" ".join(options)):
            raise InputError(Reason.NOT_A_HELMERT, name=step["proj"])
    matrices.check_epoch(log, steps, epoch)
    turns_only = all(step["proj"] != "cart" for step in steps)
    source_control, target_control = control_named("source_crs"), control_named("target_crs")
    source = _system(log, shift.before, given[0], source_control)
    target = _system(log, shift.before if turns_only else shift.after, given[1], target_control)
    first, last = matrices.added_longitude(shift.before), -matrices.added_longitude(shift.after)
    if turns_only:
        last = operations.prime_meridian(target.wkt)
        meridians = _meridian(first + last, source, source_control), last
    else:
        meridians = (
            _meridian(first, source, source_control),
            _meridian(last, target, target_control),
        )
    matrix = matrices.geocentric_matrix(shift, meridians, epoch)
    record = matrices.record_from(matrix, shift.steps, (source, target), True)
    return replace(record, z_values="keep") if shift.keeps_z else record


def _mismatch(system: System, parameter: str) -> QgsProcessingException:
    message = tr(
        "The pipeline has another ellipsoid, prime meridian or height unit than {crs}, "
        "which was given as {parameter}. Check the CRSs and their order.",
        crs=system.name,
        parameter=parameter,
    )
    return QgsProcessingException(message)


def _meridian(stated: float, system: System, parameter: str) -> float:
    """From where the pipeline's longitudes count, in degrees. If it states none, from Greenwich."""
    own = operations.prime_meridian(system.wkt)
    if abs(stated - own) <= _LONGITUDE_CORRECTION:
        return own
    if abs(stated) > _LONGITUDE_CORRECTION:
        raise _mismatch(system, parameter)
    return 0.0


def _semi_axes(side: list[Step]) -> tuple[float, float] | None:
    """In metres; None at a geocentric end."""
    for name in ("cart", "longlat"):
        for step in (step for step in side if step["proj"] == name):
            cart = {k: v for k, v in step.items() if k not in ("inv", "pm")} | {"proj": "cart"}
            text = definitions.pipeline_of([matrices.FROM_DEGREES, cart])
            equator, pole = proj.run_pipeline(text, np.array([[0.0, 0, 0], [0, 90, 0]]))
            return float(equator[0]), float(pole[2])
    return None


def _system(log: Log, side: list[Step], given: System | None, parameter: str) -> System:
    """The given CRS if it suits this end of the pipeline, or else degrees on its ellipsoid."""
    axes = _semi_axes(side)
    units = {k: v for step in side for k, v in step.items() if k.endswith(("_in", "_out"))}
    if given is not None:
        shape = given.facts.ellipsoid
        metric = all(unit == "m" for key, unit in units.items() if key.startswith("z"))
        if (
            shape is None
            or (axes is not None and np.abs(np.subtract(shape, axes)).max() > _SAME_ELLIPSOID)
            or (not metric and given.facts.height_unit in (None, 1))
        ):
            raise _mismatch(given, parameter)
        return given
    plain = (
        not definitions.projections(side)
        and set(units.values()) <= _PLAIN_UNITS
        and not any("pm" in step or "-" in step.get("order", "") for step in side)
    )
    system = None
    if axes is not None and plain:
        system = System.from_text(f"PROJ:+proj=longlat +a={number(axes[0])} +b={number(axes[1])}")
    if system is None:
        message = tr(
            "A pipeline does not name its CRSs. Give the one at this end: {parameter}.",
            parameter=parameter,
        )
        raise QgsProcessingException(message)
    log.info(
        tr(
            "Without {parameter}, that end is longitude and latitude in degrees on the pipeline's "
            "ellipsoid, with no named datum.",
            parameter=parameter,
        )
    )
    return system
