"""A transformation from the code of an operation in PROJ's database."""

from __future__ import annotations

import re
from dataclasses import replace

import numpy as np
from qgis.core import QgsProcessingException

from ...core import InputError, Reason, Record, Transformation
from ...core.base.arrays import Array
from ...core.formats import proj_definitions as definitions
from ...core.formats.exports import number
from ...core.formats.proj_definitions import Step
from ...core.transformations.record import Area
from ..crs import operations, proj
from ..crs.operations import Operation
from ..crs.systems import System, stored_crs
from ..log import Log
from ..messages.language import tr
from . import matrices
from .matrices import Systems

CODE = re.compile(r"(?:urn:ogc:def:coordinateOperation:)?(?:([A-Za-z]\w*)\s*::?\s*)?(\w[\w-]*)")
# Metres by which the matrix may miss PROJ's own operation.
_AGREEMENT = 1e-3
_WORLD = Area("", -180, -90, 180, 90)
# How well a given CRS suits an operation's.
_UNRELATED, _OTHER_MERIDIAN, _SUITS = range(3)


def record_from_code(log: Log, code: re.Match[str], given: Systems, epoch: float) -> Record:
    found = operations.find_operation((code[1] or "EPSG").upper(), code[2])
    if found is None:
        message = tr(
            "“{code}” is not the code of an operation that this QGIS knows. Give that of a "
            "transformation, such as EPSG:1314, and not that of a CRS; or enter its parameters.",
            code=code[0],
        )
        raise QgsProcessingException(message)
    log.info(f"{code[0]}: {found.name}")
    if found.pipeline is None or not found.ends or any(end.levelled for end in found.ends):
        raise InputError(Reason.NOT_A_HELMERT, name=found.method)
    source, target = (
        (System.from_text(end.code) if end.code else None) or System.from_text(end.wkt)
        for end in found.ends
    )
    steps = definitions.parse_definition(found.pipeline)
    kinds = {proj.facts_of(end.wkt).kind for end in found.ends}
    if kinds <= {"projected", "local"} and target is not None:
        record = _plane(found, steps, (source, target))
        _require_right_axes(found, record.transformation, target)
        miss = _plane_miss(found, record.transformation, target)
    elif kinds <= {"geographic", "geocentric"} and source is not None and target is not None:
        record = _geocentric(found, steps, (source, target), epoch)
        miss = _geocentric_miss(found, record, source, target, epoch)
    else:
        raise InputError(Reason.NOT_A_HELMERT, name=found.name)
    _tell_of_epochs(log, found, steps, epoch)
    if not miss <= _AGREEMENT:
        message = tr(
            "One matrix cannot hold “{name}”: it would miss PROJ's result by up to {miss} m. Use "
            "QGIS's “Reproject layer” with this operation.",
            name=found.name,
            miss=f"{miss:.3g}",
        )
        raise QgsProcessingException(message)
    if found.deprecated:
        log.warn(
            tr(
                "“{name}” is deprecated: its authority has withdrawn it, often for an error. Look "
                "up its replacement, unless you must repeat earlier work.",
                name=found.name,
            )
        )
    record = replace(record, areas=() if found.area is None else (found.area,))
    return _between(log, record, (source, target), given)


def _tell_of_epochs(log: Log, found: Operation, steps: list[Step], epoch: float) -> None:
    if not found.epochs or definitions.changes_with_time(steps):
        matrices.check_epoch(log, steps, epoch)
    for own in found.epochs:
        (log.warn if epoch not in (0, own) else log.info)(
            tr(
                "The operation holds only for coordinates of the epoch {epoch}, and does not move "
                "them there from another.",
                epoch=number(own),
            )
        )


def _swapped(found: Operation) -> list[bool]:
    return [proj.facts_of(end.wkt).swapped for end in found.ends]


def _plane(found: Operation, steps: list[Step], systems: Systems) -> Record:
    definitions.require_linear(steps)
    first, last = ([matrices.SWAP] * swapped for swapped in _swapped(found))
    return matrices.record_from(
        matrices.matrix_of_steps(first + steps + last, 2, 0), [], systems, False
    )


def _require_right_axes(found: Operation, matrix: Transformation, target: System) -> None:
    """PROJ takes a site grid's published easting for the northing of a north-first target."""
    if proj.facts_of(found.ends[0].wkt).kind != "local" or not target.facts.swapped:
        return
    centre = matrices.probes_across(found.area or _WORLD, target).mean(axis=0)[:2]
    origin = matrix.translation
    if np.linalg.norm(origin[::-1] - centre) < np.linalg.norm(origin - centre):
        message = tr(
            "As PROJ reads “{name}”, easting and northing change places. Enter its parameters as "
            "numbers instead.",
            name=found.name,
        )
        raise QgsProcessingException(message)


def _geocentric(found: Operation, steps: list[Step], systems: Systems, epoch: float) -> Record:
    shift = definitions.datum_shift(steps)
    for step in definitions.projections(shift.before + shift.after):
        raise InputError(Reason.NOT_A_HELMERT, name=step["proj"])
    # A geocentric CRS has no longitudes, whatever meridian its datum names.
    first, last = (
        operations.prime_meridian(end.wkt) if proj.facts_of(end.wkt).kind == "geographic" else 0.0
        for end in found.ends
    )
    matrix = matrices.geocentric_matrix(shift, (first, last), epoch)
    record = matrices.record_from(matrix, shift.steps, systems, True)
    # Where no geocentric step is needed, PROJ has no height to set aside.
    facts = proj.facts_of(found.ends[0].wkt)
    flat = facts.kind == "geographic" and facts.height_unit is None and not shift.after
    return replace(record, z_values="keep") if shift.keeps_z or flat else record


def _by_proj(found: Operation, probes: Array, epoch: float) -> Array:
    """(n, 3) to (n, 3), both with x and y as QGIS holds them."""
    first, last = ([1, 0, 2] if swapped else [0, 1, 2] for swapped in _swapped(found))
    return operations.run_at_epoch(found.pipeline or "", probes[:, first], epoch)[:, last]


def _plane_miss(found: Operation, matrix: Transformation, target: System) -> float:
    """In metres. The probes start from the target, since a site grid has no place on Earth."""
    ours = matrices.probes_across(found.area or _WORLD, target)
    theirs = _by_proj(found, matrix.inverse().apply(ours), 0)
    return float(np.linalg.norm(ours - theirs, axis=1).max()) * target.facts.unit_size


def _geocentric_miss(
    found: Operation, record: Record, source: System, target: System, epoch: float
) -> float:
    """In metres, going the way that `apply` goes."""
    probes = matrices.probes_across(found.area or _WORLD, source)
    ours = target.from_geocentric(record.transformation.apply(source.to_geocentric(probes)))
    if record.z_values == "keep":
        ours[:, 2] = probes[:, 2]
    apart = target.to_geocentric(ours) - target.to_geocentric(_by_proj(found, probes, epoch))
    return float(np.linalg.norm(apart, axis=1).max())


def _datum_at_greenwich(system: System) -> str:
    """Registries name a datum with another meridian as in "Monte Mario (Rome)"."""
    return (
        system.datum.partition(" (")[0] if operations.prime_meridian(system.wkt) else system.datum
    )


def _suitability(given: System | None, meant: System | None, geocentric: bool) -> int:
    if given is None or meant is None:
        return _SUITS
    if not geocentric:
        return _SUITS if given.same(meant) else _UNRELATED
    if given.datum == meant.datum:
        return _SUITS
    alike = _datum_at_greenwich(given) == _datum_at_greenwich(meant)
    return _OTHER_MERIDIAN if alike else _UNRELATED


def warn_of_another_datum(log: Log, given: System | None, meant: System | None) -> None:
    if given is not None and meant is not None and _suitability(given, meant, True) == _UNRELATED:
        log.warn(
            tr(
                "The definition is meant for {meant}, but {given} is on another datum. "
                "Check the CRSs and their order.",
                meant=meant.name,
                given=given.name,
            )
        )


def _between(log: Log, record: Record, meant: Systems, given: Systems) -> Record:
    """The record between the given CRSs, reversed if they ask for that."""
    forward, backward = (
        [_suitability(own, other, record.geocentric) for own, other in zip(given, ends)]
        for ends in (meant, meant[::-1])
    )
    if sum(backward) > sum(forward):
        record, meant = record.inverse(), (meant[1], meant[0])
        log.info(tr("The CRSs are given the other way round, so the operation is inverted."))
    for own, other in zip(given, meant):
        if record.geocentric:
            warn_of_another_datum(log, own, other)
        elif own is not None and other is not None and not own.same(other):
            message = tr(
                "The operation acts on the coordinates of {meant}, and not on those of {given}. "
                "Leave the CRSs out: “Apply transformation” reprojects a layer as needed.",
                meant=other.name,
                given=own.name,
            )
            raise QgsProcessingException(message)
    source, target = (stored_crs(own or other) for own, other in zip(given, meant))
    return replace(record, source_crs=source, target_crs=target)
