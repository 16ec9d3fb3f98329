"""A transformation from published parameters."""

from __future__ import annotations

import re
from dataclasses import dataclass

import numpy as np
from qgis.core import QgsProcessingException

from ...core import InputError, Reason, Record, Transformation
from ...core.formats import proj_definitions as definitions
from ...core.formats.proj_definitions import Step
from ..crs import proj
from ..crs.systems import Space, System, record_of
from ..log import Log
from ..wording.language import tr

# Up to this distortion, the small-angle form passes for a similarity.
_CONFORMAL = 1e-6
_CODE = re.compile(r"(?:urn:ogc:def:coordinateOperation:)?(?:([A-Za-z]\w*)\s*::?\s*)?(\w+)")
# So far out that no translation is left in a point's last digit.
_FAR = 2.0**100


@dataclass(frozen=True)
class DefineSettings:
    """Either a `definition`, or `values`: three shifts in m, three angles in arc seconds, ppm."""

    definition: str
    values: tuple[float, ...]
    convention: str
    exact: bool
    systems: tuple[System | None, System | None]
    space: Space


def defined(log: Log, settings: DefineSettings) -> Record:
    steps, implied = _steps(log, settings)
    given = settings.systems
    source, target = (own or other for own, other in zip(given, implied))
    for own, other in zip(given, implied):
        if own is not None and other is not None and own.datum != other.datum:
            log.warn(
                tr(
                    "The definition is meant for {meant}, but {given} is on another datum. "
                    "Check the CRSs and their order.",
                    meant=other.name,
                    given=own.name,
                )
            )
    space = settings.space
    datums = all(system is not None and system.has_datum for system in (source, target))
    helmert = all(step["proj"] != "affine" and "theta" not in step for step in steps)
    spatial = definitions.is_spatial(steps) or not steps
    geocentric = space == Space.GEOCENTRIC or (
        space == Space.AUTOMATIC and datums and helmert and spatial
    )
    if not geocentric and given[0] is None and implied[0] is None:
        target = given[1]
    if space == Space.AUTOMATIC and helmert and spatial and not geocentric:
        log.warn(
            tr(
                "Without both CRSs, the parameters act on a layer's x, y and z as they stand. "
                "For a datum shift, give the source and the target CRS."
            )
        )
    transformation = _evaluated(steps, 3 if spatial or geocentric else 2)
    small_angles = any("rx" in s or "ry" in s or "rz" in s for s in steps if "exact" not in s)
    stretches = np.linalg.svd(transformation.matrix, compute_uv=False)
    distortion = stretches[0] / stretches[-1] - 1
    if small_angles and distortion > _CONFORMAL:
        log.warn(
            tr(
                "The angles are too large for the small-angle form, which distorts lengths by "
                "{ppm} ppm. Unless that is meant, switch on “Exact rotation” or add +exact.",
                ppm=f"{distortion * 1e6:.3g}",
            )
        )
    return Record(
        transformation,
        "geocentric" if geocentric else "layer",
        record_of(source),
        record_of(target),
        "similarity" if helmert and small_angles and distortion <= _CONFORMAL else None,
    )


def _steps(log: Log, settings: DefineSettings) -> tuple[list[Step], list[System | None]]:
    """The PROJ steps, and the source and target CRS that the definition itself implies."""
    text, values = settings.definition, settings.values
    convention, exact = settings.convention, settings.exact
    if not text:
        if not any(values):
            log.warn(tr("All parameters are 0, so the transformation moves nothing."))
        return [definitions.seven_parameter_step(values, convention, exact)], [None, None]
    if any(values) or exact or convention != definitions.CONVENTIONS[0]:
        message = tr(
            "Both a definition and separate parameters are given. Empty the definition, or reset "
            "the numbers, the convention and “Exact rotation”."
        )
        raise QgsProcessingException(message)
    code = _CODE.fullmatch(text)
    if code is None and "=" not in text:
        message = tr(
            "“{text}” is not a definition. Give a PROJ string, a code such as EPSG:1314, or "
            "position-vector parameters after +towgs84=.",
            text=text[:80],
        )
        raise QgsProcessingException(message)
    if code is None:
        listed = text.lstrip("+").startswith("towgs84")
        return definitions.parse_definition(text), [
            None,
            System.from_text("EPSG:4326") if listed else None,
        ]
    found = proj.operation((code[1] or "EPSG").upper(), code[2])
    if found is None:
        message = tr(
            "“{code}” is not the code of a known operation. Give that of a transformation, such as "
            "EPSG:1314, and not that of a CRS.",
            code=text,
        )
        raise QgsProcessingException(message)
    name, pipeline, ends = found
    log.info(f"{text}: {name}")
    systems = [System.from_text(end) if end else None for end in ends]
    if not all(system and system.facts.kind in ("geographic", "geocentric") for system in systems):
        raise InputError(Reason.NOT_A_HELMERT, name=name)
    return definitions.geocentric_steps(pipeline), systems


def _evaluated(steps: list[Step], size: int) -> Transformation:
    """PROJ itself says what its text means."""
    probes = np.vstack([np.zeros(3), _FAR * np.eye(3)])
    images = proj.run_pipeline(definitions.pipeline_of(steps), probes) if steps else probes
    matrix = (images[1:] - images[0]).T / _FAR
    return Transformation(matrix[:size, :size] + 0.0, images[0, :size] + 0.0)
