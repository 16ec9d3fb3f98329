"""Chaining two transformations, with the conversion between their CRSs that `core` cannot make.

A chain moves points as applying the two transformations one after the other does.
"""

from __future__ import annotations

from dataclasses import replace

import numpy as np
from qgis.core import QgsProcessingException

from ...core import Record, Transformation
from ...core.formats.exports import number
from ...core.transformations.crs import Crs
from ...core.transformations.epochs import epochs_agree
from ...core.transformations.pipeline import Pipeline
from ...core.transformations.steps import ConversionStep, HorizontalStep, MatrixStep, Step
from ..crs.conversions import CONVERTER
from ..crs.pipelines import geocentric_ends
from ..crs.systems import System
from ..crs.vertical import height_factor, height_type, same_surface, unit_warning, with_z_rule
from ..log import Log
from ..messages.language import tr
from .chain_heights import geoid_steps_between, meeting_systems, with_end_heights


def chain_records(log: Log, first: Record, second: Record) -> Record:
    """Combine two transformations of any kind into one, and warn of what is lost.

    Parameters
    ----------
    log : Log
        Receives the notes and warnings for the user.
    first, second : Record
        The transformations, in the order in which they are applied.

    Returns
    -------
    Record
        The chain. That of two similarities of the same dimension in one CRS is a similarity.

    Raises
    ------
    QgsProcessingException
        If the second does not start on the datum on which the first ends.
    """
    end, start = meeting_systems(first, second)
    _require_common_datum(log, end, start)
    _warn_of_different_epochs(log, first, second)
    if first.transformation.has_covariance != second.transformation.has_covariance:
        log.warn(
            tr(
                "One transformation has no covariance, so the precision of the result treats it "
                "as exact."
            )
        )
    if first.geocentric != second.geocentric:
        first, second = _as_geocentric(first), _as_geocentric(second)
    between: tuple[Step, ...] = ()
    geoids = geoid_steps_between(log, first, second)
    if not geoids and _join_geocentrically(first, second):
        if (first.z_values == "transform") != (second.z_values == "transform"):
            log.warn(
                tr(
                    "One transformation says nothing about heights, so the result keeps Z. For the "
                    "other's change of height, apply them one after the other."
                )
            )
        chain = first.then(second)
    else:
        if end is not None and start is not None:
            _report_conversion(log, end, start, first, second)
            cartesian = "geocentric" in (end.facts.kind, start.facts.kind)
            if second.geocentric and not cartesian and same_surface(end, start):
                # It can start from any CRS on its datum, whose kind of height decides about z.
                heights = height_type(end) or second.source_heights
                second = replace(second, source_crs=first.target_crs, source_heights=heights)
                second = with_z_rule(second)
                between = geoid_steps_between(log, first, second)
            elif end.facts.kind == "geocentric":
                between = (*_steps_between(end, start, first, second), *geoids)
            else:
                between = (*geoids, *_steps_between(end, start, first, second))
        chain = _in_layer_coordinates(first).then(_in_layer_coordinates(second), between)
        chain = with_end_heights(chain, first, second, between)

    if first.points is not None and second.points is not None and chain.points is not None:
        log.info(
            tr(
                "Both transformations have control points. The chain keeps those of the first, "
                "or of the second if only they have heights."
            )
        )
    if (
        first.kind == second.kind == ("similarity", None)
        and first.transformation.dimension == second.transformation.dimension
        and isinstance(chain.parametric, Transformation)
        and not between
    ):
        chain = replace(chain, model="similarity")
    return chain


def _require_common_datum(log: Log, end: System | None, start: System | None) -> None:
    """Check that the first transformation ends on the datum on which the second starts."""
    if end is None or start is None:
        if (known := end or start) is not None:
            log.warn(
                tr(
                    "Only one of the two names the CRS where they meet, {crs}, so that could not "
                    "be checked. Check their order and direction.",
                    crs=known.name,
                )
            )
    elif not (end.same(start) or end.same_datum(start)):
        message = tr(
            "The CRSs do not meet: the first transformation ends in {end} (datum: {end_datum}), "
            "and the second starts from {start} (datum: {start_datum}). Check their order, invert "
            "one, or put a datum shift between them.",
            end=end.name,
            end_datum=end.facts.datum or tr("none"),
            start=start.name,
            start_datum=start.facts.datum or tr("none"),
        )
        raise QgsProcessingException(message)


def _warn_of_different_epochs(log: Log, first: Record, second: Record) -> None:
    """Warn if the first transformation ends at another epoch than the second starts from."""
    if first.epochs and second.epochs and not epochs_agree(first.epochs[1], second.epochs[0]):
        log.warn(
            tr(
                "The first transformation holds for the epoch {first}, and the second for the "
                "epoch {second}. The result may be off by several centimetres for each year "
                "between them. Unless you mean to change the epoch, define or fit both for the "
                "epoch of your coordinates.",
                first=number(first.epochs[1]),
                second=number(second.epochs[0]),
            )
        )


def _report_conversion(log: Log, end: System, start: System, first: Record, second: Record) -> None:
    """Log the conversion between the two transformations, and what it cannot do for heights."""
    if not end.same(start):
        log.info(
            tr(
                "Between the two, coordinates are converted from {start} to {end}.",
                start=end.name,
                end=start.name,
            )
        )
    spatial = 3 in (first.transformation.dimension, second.transformation.dimension)
    if spatial and (warning := unit_warning(end, start)):
        log.warn(warning)


def _as_geocentric(record: Record) -> Record:
    """Label a 3D matrix between two geocentric CRSs as geocentric. Any other record is kept."""
    is_3d_matrix = _is_matrix(record) and record.transformation.dimension == 3
    if is_3d_matrix and _is_geocentric(record.source_crs) and _is_geocentric(record.target_crs):
        return replace(record, space="geocentric")
    return record


def _is_geocentric(crs: Crs | None) -> bool:
    system = System.from_record(crs)
    return system is not None and system.facts.kind == "geocentric"


def _is_matrix(record: Record) -> bool:
    return isinstance(record.transformation, Transformation)


def _join_geocentrically(first: Record, second: Record) -> bool:
    """Decide whether the chain stays in geocentric coordinates between its two parts.

    Two geocentric matrices do, so that their product is a datum shift with seven parameters.
    It has one rule for z, even if theirs differ.
    """
    if not (first.geocentric and second.geocentric):
        return False
    if first.z_values == second.z_values == "transform":
        return True
    # A geocentric Z cannot be kept like a height, so the product could not follow its rule.
    ends = (first.source_crs, second.target_crs)
    return _is_matrix(first) and _is_matrix(second) and not any(map(_is_geocentric, ends))


def _steps_between(end: System, start: System, first: Record, second: Record) -> tuple[Step, ...]:
    """List the steps from the CRS where the first ends to the one where the second starts."""
    conversion = ConversionStep(first.target_crs, second.source_crs, CONVERTER)
    if "geocentric" in (end.facts.kind, start.facts.kind):
        return () if end.same(start) else (conversion,)
    # A conversion knows only the units that the CRSs state, while a record may know better.
    converted = height_factor(*(replace(each, heights=None) for each in (end, start))) or 1.0
    wanted = height_factor(end, start) or 1.0
    if second.transformation.dimension == 2:
        if end.same(start) and (converted == 1 or first.transformation.dimension == 2):
            return ()
        # A 2D transformation leaves z alone, so z goes straight to the unit of its target CRS.
        target = System.from_record(second.target_crs)
        wanted = 1.0 if target is None else height_factor(end, target) or 1.0
    if end.same(start):
        return () if wanted == 1 else (_height_scale(wanted),)
    if wanted == converted == 1 and (end.height_unit or 1) == (start.height_unit or 1):
        return (conversion,)
    # Even with a factor of 1, this step marks the chain as 3D. It also keeps the conversion apart
    # from a geocentric one before it, which would take heights without a unit as metres.
    return _height_scale(wanted / converted), conversion


def _height_scale(factor: float) -> MatrixStep:
    return MatrixStep(Transformation(np.diag([1.0, 1.0, factor]), np.zeros(3)))


def _in_layer_coordinates(record: Record) -> Record:
    """Restate a geocentric record, with its control points, in the coordinates of its two CRSs."""
    if not record.geocentric:
        return record
    source, target = geocentric_ends(record)
    steps, points = record.steps, record.points
    factor = height_factor(source, target) or 1.0
    if isinstance(shift := steps[0], HorizontalStep) and factor != 1:
        # The inner steps end with z in the unit in which they got it. That matters to their
        # inverse, and if the user has them transform z after all.
        shift = replace(shift, steps=(*shift.steps, _height_scale(1 / factor)))
        steps = (shift, _height_scale(factor))
    if points is not None:
        before, after = source.from_geocentric(points.source), target.from_geocentric(points.target)
        if record.z_values != "transform":
            after[:, 2] = before[:, 2] * factor
        points = replace(points, source=before, target=after)
        if record.z_values == "ignore":
            points = replace(points, controls=np.full(len(before), "plan"))
    return replace(
        record,
        transformation=Pipeline(steps),
        space="layer",
        z_values="transform",
        points=points,
    )
