"""Defining a transformation from the code of an operation in PROJ's database, such as EPSG:1314.

The operation's pipeline is reduced to one matrix. That matrix is then compared with PROJ's own
result at test points across the area of use, and refused if the two disagree.
"""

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
from ...core.transformations.crs import Area
from ...core.transformations.epochs import Epochs, epochs_agree
from ..crs import operations, proj
from ..crs.operations import Operation
from ..crs.systems import System, stored_crs
from ..log import Log
from ..messages.language import tr
from . import matrices
from .matrices import Systems

# A code with or without its authority, or as a URN. The two groups are the authority and the code.
CODE = re.compile(r"(?:urn:ogc:def:coordinateOperation:)?(?:([A-Za-z]\w*)\s*::?\s*)?(\w[\w-]*)")
# The matrix may differ from PROJ's own operation by at most this many metres.
_AGREEMENT = 1e-3
_WORLD = Area("", -180, -90, 180, 90)
# The scores of how well a given CRS suits one of an operation's. The lowest is for another datum.
_UNRELATED = 0
# The CRS has the same datum but for its prime meridian.
_OTHER_MERIDIAN = 1
# The CRS suits the operation, or is not given.
_SUITS = 2


def record_from_code(log: Log, code: re.Match[str], given: Systems, epoch: float) -> Record:
    """Make a transformation from an operation in PROJ's database.

    Parameters
    ----------
    log : Log
        Receives the notes and warnings for the user.
    code : re.Match[str]
        A match of `CODE`. Without an authority, EPSG is assumed.
    given : Systems
        The source and the target CRS that the user gave. For None, the operation's own is used.
    epoch : float
        The epoch of the coordinates as a decimal year, or 0 if none was given.

    Returns
    -------
    Record
        The transformation with its area of use. It is inverted if the CRSs are given in reverse.

    Raises
    ------
    QgsProcessingException, InputError
        If the code is unknown, or one matrix cannot express the operation.
    """
    operation = operations.find_operation((code[1] or "EPSG").upper(), code[2])
    if operation is None:
        message = tr(
            "“{code}” is not the code of an operation that this QGIS knows. Give that of a "
            "transformation, such as EPSG:1314, and not that of a CRS; or enter its parameters.",
            code=code[0],
        )
        raise QgsProcessingException(message)
    log.info(f"{code[0]}: {operation.name}")
    if (
        operation.pipeline is None
        or not operation.ends
        or any(end.levelled for end in operation.ends)
    ):
        raise InputError(Reason.NOT_A_HELMERT, name=operation.method)
    source, target = (
        (System.from_text(end.code) if end.code else None) or System.from_text(end.wkt)
        for end in operation.ends
    )
    steps = definitions.parse_definition(operation.pipeline)
    kinds = {proj.facts_of(end.wkt).kind for end in operation.ends}
    if kinds <= {"projected", "local"} and target is not None:
        record = _plane_record(operation, steps, (source, target))
        _require_right_axes(operation, record.affine, target)
        error = _plane_error(operation, record.affine, target)
    elif kinds <= {"geographic", "geocentric"} and source is not None and target is not None:
        record = _geocentric_record(operation, steps, (source, target), epoch)
        error = _geocentric_error(operation, record, source, target, epoch)
    else:
        raise InputError(Reason.NOT_A_HELMERT, name=operation.name)
    record = record.with_epochs(_checked_epochs(log, operation, steps, epoch))
    if not error <= _AGREEMENT:
        message = tr(
            "One matrix cannot hold “{name}”: it would miss PROJ's result by up to {miss} m. Use "
            "QGIS's “Reproject layer” with this operation.",
            name=operation.name,
            miss=f"{error:.3g}",
        )
        raise QgsProcessingException(message)
    if operation.deprecated:
        log.warn(
            tr(
                "“{name}” is deprecated: its authority has withdrawn it, often for an error. Look "
                "up its replacement, unless you must repeat earlier work.",
                name=operation.name,
            )
        )
    record = replace(record, areas=() if operation.area is None else (operation.area,))
    return _with_given_systems(log, record, (source, target), given)


def _checked_epochs(log: Log, operation: Operation, steps: list[Step], epoch: float) -> Epochs:
    """Check the given epoch, and return those for which the operation holds at its two ends."""
    used = None
    if not operation.epochs or definitions.changes_with_time(steps):
        used = matrices.check_epoch(log, steps, epoch)
    for valid_epoch in operation.epochs:
        report = log.info if not epoch or epochs_agree(epoch, valid_epoch) else log.warn
        report(
            tr(
                "The operation holds only for coordinates of the epoch {epoch}, and does not move "
                "them there from another.",
                epoch=number(valid_epoch),
            )
        )
    epochs = (used,) if used else operation.epochs
    return (epochs[0], epochs[-1]) if epochs else None


def _swapped_ends(operation: Operation) -> list[bool]:
    return [proj.facts_of(end.wkt).swapped for end in operation.ends]


def _plane_record(operation: Operation, steps: list[Step], systems: Systems) -> Record:
    """Evaluate an operation between two grids, for x and y in QGIS's order."""
    definitions.require_linear(steps)
    first, last = ([matrices.SWAP] if swapped else [] for swapped in _swapped_ends(operation))
    return matrices.record_from(
        matrices.matrix_of_steps(first + steps + last, 2, 0), [], systems, False
    )


def _require_right_axes(operation: Operation, matrix: Transformation, target: System) -> None:
    """Refuse an operation in which PROJ takes a published easting for the northing.

    That can happen from a site grid to a north-first CRS. It shows in the grid's origin, which is
    then nearer to the area of use with its coordinates exchanged.
    """
    if proj.facts_of(operation.ends[0].wkt).kind != "local" or not target.facts.swapped:
        return
    centre = matrices.probes_across(operation.area or _WORLD, target).mean(axis=0)[:2]
    origin = matrix.translation
    if np.linalg.norm(origin[::-1] - centre) < np.linalg.norm(origin - centre):
        message = tr(
            "As PROJ reads “{name}”, easting and northing change places. Enter its parameters as "
            "numbers instead.",
            name=operation.name,
        )
        raise QgsProcessingException(message)


def _geocentric_record(
    operation: Operation, steps: list[Step], systems: Systems, epoch: float
) -> Record:
    """Evaluate a datum shift between geographic or geocentric CRSs."""
    shift = definitions.datum_shift(steps)
    if projections := definitions.projections(shift.before + shift.after):
        raise InputError(Reason.NOT_A_HELMERT, name=projections[0]["proj"])
    # A geocentric CRS has no longitudes, whatever meridian its datum names.
    first, last = (
        operations.prime_meridian(end.wkt) if proj.facts_of(end.wkt).kind == "geographic" else 0.0
        for end in operation.ends
    )
    matrix = matrices.geocentric_matrix(shift, (first, last), epoch)
    record = matrices.record_from(matrix, shift.steps, systems, True)
    # A 2D operation without geocentric steps keeps heights too, although it needs no `push`.
    facts = proj.facts_of(operation.ends[0].wkt)
    is_2d = facts.kind == "geographic" and facts.height_unit is None and not shift.after
    return replace(record, z_values="keep") if shift.keeps_z or is_2d else record


def _transform_by_proj(operation: Operation, probes: Array, epoch: float) -> Array:
    """Run PROJ's own operation on (n, 3) points, with x and y in QGIS's order."""
    first, last = ([1, 0, 2] if swapped else [0, 1, 2] for swapped in _swapped_ends(operation))
    return operations.run_at_epoch(operation.pipeline or "", probes[:, first], epoch)[:, last]


def _plane_error(operation: Operation, matrix: Transformation, target: System) -> float:
    """Return the largest difference in metres between a plane matrix and PROJ's operation.

    The test points are generated in the target, since a site grid has no position on the Earth.
    """
    by_matrix = matrices.probes_across(operation.area or _WORLD, target)
    by_proj = _transform_by_proj(operation, matrix.inverse().apply(by_matrix), 0)
    return float(np.linalg.norm(by_matrix - by_proj, axis=1).max()) * target.facts.unit_size


def _geocentric_error(
    operation: Operation, record: Record, source: System, target: System, epoch: float
) -> float:
    """Return the largest difference in metres between the applied record and PROJ's operation."""
    probes = matrices.probes_across(operation.area or _WORLD, source)
    by_matrix = target.from_geocentric(record.transformation.apply(source.to_geocentric(probes)))
    if record.z_values == "keep":
        by_matrix[:, 2] = probes[:, 2]
    differences = target.to_geocentric(by_matrix) - target.to_geocentric(
        _transform_by_proj(operation, probes, epoch)
    )
    return float(np.linalg.norm(differences, axis=1).max())


def _datum_at_greenwich(system: System) -> str:
    """Return the datum's name without a prime meridian, as in "Monte Mario (Rome)"."""
    return (
        system.datum.partition(" (")[0] if operations.prime_meridian(system.wkt) else system.datum
    )


def _suitability(given: System | None, expected: System | None, geocentric: bool) -> int:
    """Score how well a given CRS suits the one that an operation expects."""
    if given is None or expected is None:
        return _SUITS
    if not geocentric:
        return _SUITS if given.same(expected) else _UNRELATED
    if given.datum == expected.datum:
        return _SUITS
    alike = _datum_at_greenwich(given) == _datum_at_greenwich(expected)
    return _OTHER_MERIDIAN if alike else _UNRELATED


def warn_of_another_datum(log: Log, given: System | None, expected: System | None) -> None:
    """Warn if a CRS is not on the datum that a definition is meant for.

    Parameters
    ----------
    log : Log
        Receives the notes and warnings for the user.
    given, expected : System or None
        The user's CRS and the definition's. Nothing is checked if either is None.
    """
    if (
        given is not None
        and expected is not None
        and _suitability(given, expected, True) == _UNRELATED
    ):
        log.warn(
            tr(
                "The definition is meant for {meant}, but {given} is on another datum. "
                "Check the CRSs and their order.",
                meant=expected.name,
                given=given.name,
            )
        )


def _with_given_systems(log: Log, record: Record, expected: Systems, given: Systems) -> Record:
    """Put the user's CRSs into the record, and invert it if they suit it better in reverse."""
    forward, backward = (
        [
            _suitability(given_crs, expected_crs, record.geocentric)
            for given_crs, expected_crs in zip(given, ends)
        ]
        for ends in (expected, expected[::-1])
    )
    if sum(backward) > sum(forward):
        record, expected = record.inverse(), (expected[1], expected[0])
        log.info(tr("The CRSs are given the other way round, so the operation is inverted."))
    for given_crs, expected_crs in zip(given, expected):
        if record.geocentric:
            warn_of_another_datum(log, given_crs, expected_crs)
        elif (
            given_crs is not None and expected_crs is not None and not given_crs.same(expected_crs)
        ):
            message = tr(
                "The operation acts on the coordinates of {meant}, and not on those of {given}. "
                "Leave the CRSs out: “Apply transformation” reprojects a layer as needed.",
                meant=expected_crs.name,
                given=given_crs.name,
            )
            raise QgsProcessingException(message)
    source, target = (
        stored_crs(given_crs or expected_crs) for given_crs, expected_crs in zip(given, expected)
    )
    return replace(record, source_crs=source, target_crs=target)
