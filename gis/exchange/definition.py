"""A transformation from published parameters."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
from qgis.core import QgsProcessingException

from ...core import Record, Rotation, Transformation
from ...core.formats import proj_definitions as definitions
from ...core.formats.proj_definitions import Step
from ...core.transformations.record import Area
from ..crs.systems import Space, System
from ..log import Log
from ..messages.language import tr
from . import matrices
from .matrices import Systems
from .pasted_pipeline import record_from_pipeline
from .registered_operation import CODE, record_from_code, warn_of_another_datum

# An epoch outside these years is a slip, such as 24.5 or a day's number.
_FIRST_YEAR, _LAST_YEAR = 1900, 2200
# Metres. No two datums put one place further apart.
_LARGEST_DATUM_SHIFT = 5000.0


@dataclass(frozen=True)
class DefineSettings:
    """Either a `definition`, or `values`: three shifts, three angles in arc seconds, ppm.

    `rotation` (radians) and `scale` make a plane similarity with the first two values.
    `epoch` is a decimal year, or 0.
    """

    definition: str
    values: tuple[float, ...]
    convention: str
    exact: bool
    systems: Systems
    space: Space
    rotation: float = 0.0
    scale: float = 1.0
    epoch: float = 0.0

    @property
    def plain_similarity(self) -> bool:
        return self.rotation != 0 or self.scale != 1

    @property
    def turns_axes(self) -> bool:
        return self.convention != definitions.CONVENTIONS[0]


def define_record(log: Log, settings: DefineSettings) -> Record:
    if settings.epoch and not _FIRST_YEAR <= settings.epoch <= _LAST_YEAR:
        message = tr(
            "The epoch ({control.epoch}) is {epoch}. Give a decimal year, such as 2024.5.",
            epoch=f"{settings.epoch:.10g}",
        )
        raise QgsProcessingException(message)
    if settings.definition:
        return _from_text(log, settings)
    if settings.plain_similarity:
        matrices.check_epoch(log, [], settings.epoch)
        return _plain_similarity(settings)
    if not any(settings.values):
        log.warn(tr("All parameters are 0, so the transformation moves nothing."))
    step = definitions.seven_parameter_step(settings.values, settings.convention, settings.exact)
    # A plane similarity has no small-angle form.
    exact = {"exact": ""} if _is_plane([step], settings) else {}
    return _from_steps(log, [step | exact], settings)


def _are_grids(systems: Systems) -> bool:
    """Whether none is in degrees or geocentric."""
    return all(s is None or s.facts.kind in ("projected", "local") for s in systems)


def _plain_similarity(settings: DefineSettings) -> Record:
    if settings.scale <= 0:
        message = tr(
            "The scale ({control.plane_scale}) is {value}. Give a positive factor.",
            value=settings.scale,
        )
        raise QgsProcessingException(message)
    if any(settings.values[2:]) or settings.turns_axes:
        message = tr(
            "{control.plane_rotation} and {control.plane_scale} make a 2D similarity with TX and "
            "TY alone. Reset TZ, RX, RY, RZ, PPM and the convention, or give only those."
        )
        raise QgsProcessingException(message)
    if settings.space == Space.GEOCENTRIC or not (
        settings.space == Space.LAYER or _are_grids(settings.systems)
    ):
        message = tr(
            "{control.plane_rotation} and {control.plane_scale} act in a plane, and not on "
            "degrees or geocentric coordinates. Give projected CRSs or none, or use RZ and PPM "
            "for a datum shift."
        )
        raise QgsProcessingException(message)
    matrix = settings.scale * Rotation.from_euler(0, 0, settings.rotation).matrix[:2, :2]
    transformation = Transformation(matrix + 0.0, np.array(settings.values[:2]))
    return matrices.record_from(transformation, [], settings.systems, False)


def _from_text(log: Log, settings: DefineSettings) -> Record:
    text = settings.definition
    if any(settings.values) or settings.plain_similarity or settings.exact or settings.turns_axes:
        message = tr(
            "Both a definition and separate parameters are given. Empty the definition, or reset "
            "the numbers, the convention and “Exact rotation”."
        )
        raise QgsProcessingException(message)
    if code := CODE.fullmatch(text):
        return _in_space(
            record_from_code(log, code, settings.systems, settings.epoch), settings.space
        )
    if "=" not in text:
        message = tr(
            "“{text}” is not a definition. Give a PROJ string, a code such as EPSG:1314, or "
            "position-vector parameters after +towgs84=.",
            text=text[:80],
        )
        raise QgsProcessingException(message)
    steps = definitions.parse_definition(text)
    if definitions.is_geographic(steps):
        return _in_space(
            record_from_pipeline(log, steps, settings.systems, settings.epoch), settings.space
        )
    definitions.require_linear(steps)
    if "towgs84" in text:
        return _from_steps(log, steps, _towards_wgs84(log, settings))
    return _from_steps(log, _in_layer_order(log, steps, settings.systems), settings)


def _towards_wgs84(log: Log, settings: DefineSettings) -> DefineSettings:
    """A towgs84 list is a datum shift whatever its numbers, and implies its target."""
    (source, target), wgs84 = settings.systems, System.from_text("EPSG:4326")
    warn_of_another_datum(log, target, wgs84)
    shifts_datum = source is not None and settings.space != Space.LAYER
    systems = source, target or (wgs84 if shifts_datum else None)
    space = Space.GEOCENTRIC if shifts_datum and _have_datums(systems) else settings.space
    return replace(settings, systems=systems, space=space)


def _in_space(record: Record, space: Space) -> Record:
    """For a definition that says itself in which space it acts."""
    if space == Space.AUTOMATIC or record.geocentric == (space == Space.GEOCENTRIC):
        return record
    ends = [System.from_record(end) for end in (record.source_crs, record.target_crs)]
    if all(end is not None and end.facts.kind == "geocentric" for end in ends):
        return replace(record, space="layer", z_values="transform")
    message = tr(
        "The definition acts in another space than the one chosen. Set {control.space} to "
        "automatic."
    )
    raise QgsProcessingException(message)


def _in_layer_order(log: Log, steps: list[Step], systems: Systems) -> list[Step]:
    """Without the swaps that lead from and to a north-first CRS's order, which QGIS never uses."""
    first, last = (
        system is not None and system.facts.swapped and step == matrices.SWAP and len(steps) > 1
        for system, step in zip(systems, (steps[0], steps[-1]))
    )
    if first or last:
        log.info(tr("QGIS holds the easting first, so the pipeline's outer axisswap is left out."))
    return steps[first : len(steps) - last]


def _have_datums(systems: Systems) -> bool:
    return all(system is not None and system.has_datum for system in systems)


def _is_plane(steps: list[Step], settings: DefineSettings) -> bool:
    """Whether a Helmert's parameters are a similarity between two grids."""
    return (
        settings.space != Space.GEOCENTRIC
        and all(settings.systems)
        and _are_grids(settings.systems)
        and definitions.is_helmert(steps)
        and definitions.is_level(steps)
    )


def _from_steps(log: Log, steps: list[Step], settings: DefineSettings) -> Record:
    matrices.check_epoch(log, steps, settings.epoch)
    systems, plane = settings.systems, _is_plane(steps, settings)
    guessed = settings.space == Space.AUTOMATIC and definitions.is_helmert(steps)
    geocentric = settings.space == Space.GEOCENTRIC or (
        guessed and _have_datums(systems) and not plane
    )
    spatial = definitions.is_spatial(steps) and not plane
    transformation = matrices.matrix_of_steps(
        steps, 3 if spatial or geocentric else 2, settings.epoch
    )
    slides = definitions.is_level(steps) and definitions.only_shifts(steps) and _are_grids(systems)
    if guessed and spatial and not geocentric and not slides:
        log.warn(
            tr(
                "Without both CRSs, the parameters act on a layer's x, y and z as they stand. "
                "For a datum shift, give the source and the target CRS."
            )
        )
    if guessed and plane:
        _tell_of_plane(log, transformation, systems)
    distortion = matrices.distortion(transformation)
    if definitions.has_small_angles(steps) and distortion > matrices.CONFORMAL:
        log.warn(
            tr(
                "The angles are too large for the small-angle form, which distorts lengths by "
                "{ppm} ppm. Unless that is meant, switch on “Exact rotation” or add +exact.",
                ppm=f"{distortion * 1e6:.3g}",
            )
        )
    return matrices.record_from(transformation, steps, systems, geocentric)


def _tell_of_plane(log: Log, transformation: Transformation, systems: Systems) -> None:
    log.info(
        tr(
            "With no TZ, RX or RY between two projected CRSs, the parameters are a similarity in "
            "the plane. For a datum shift, set {control.space} to geocentric."
        )
    )
    source, target = systems
    if source is None or target is None or not _have_datums(systems):
        return
    box = source.crs.bounds()
    if box.isEmpty():
        return
    area = Area("", box.xMinimum(), box.yMinimum(), box.xMaximum(), box.yMaximum())
    probes = matrices.probes_across(area, source)
    apart = target.to_geocentric(transformation.apply(probes)) - source.to_geocentric(probes)
    distances = np.linalg.norm(apart, axis=1)
    if not (distances <= _LARGEST_DATUM_SHIFT).any():
        log.warn(
            tr(
                "As a similarity in the plane, the parameters move every place by kilometres. "
                "Check the CRSs, or set {control.space} to geocentric if they are a datum shift."
            )
        )
